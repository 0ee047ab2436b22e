# yaml-language-server: $schema=../schemas/theme.schema.json
name: Meyrin
description: Three booktabs rules and nothing else. The default.
stub: { align: left }
rules:
  horizontal: [1, 1, 0]
  vertical: [0, 0, 0]
  booktabs: true
