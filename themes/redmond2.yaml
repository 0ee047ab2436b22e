# yaml-language-server: $schema=../schemas/theme.schema.json
name: Redmond2
description: Redmond without rules between the rows.
extends: Redmond
rules:
  horizontal: [0, 2, 0]
