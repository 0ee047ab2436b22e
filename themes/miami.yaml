# yaml-language-server: $schema=../schemas/theme.schema.json
name: Miami
description: A bold header over a single rule.
extends: Dresden
stub: { align: left }
rules:
  horizontal: [0, 1, 0]
  vertical: [0, 0, 0]
