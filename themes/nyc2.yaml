# yaml-language-server: $schema=../schemas/theme.schema.json
name: NYC2
description: NYC without the rule after the header.
extends: NYC
rules:
  horizontal: [1, 0, 0]
