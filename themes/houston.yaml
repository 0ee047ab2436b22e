# yaml-language-server: $schema=../schemas/theme.schema.json
name: Houston
description: Dresden with a rule between all rows.
extends: Dresden
rules:
  horizontal: [1, 2, 1]
spacing: { extraRowHeight: 1pt }
