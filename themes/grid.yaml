# yaml-language-server: $schema=../schemas/theme.schema.json
name: grid
description: Every rule, once.
rules:
  horizontal: [1, 1, 1]
  vertical: [1, 1, 1]
  booktabs: false
