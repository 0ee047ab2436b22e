# yaml-language-server: $schema=../schemas/theme.schema.json
name: plain
description: No rules and no emphasis.
stub: { align: left }
rules:
  horizontal: [0, 0, 0]
  vertical: [0, 0, 0]
