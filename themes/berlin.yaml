# yaml-language-server: $schema=../schemas/theme.schema.json
name: Berlin
description: Boxed, with a double rule after the header.
extends: Dresden
rules:
  vertical: [1, 1, 1]
