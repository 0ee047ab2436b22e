# yaml-language-server: $schema=../schemas/theme.schema.json
name: NYC4
description: NYC between heavy rules, open at the sides.
extends: NYC
rules:
  vertical: [0, 0, 0]
  color: black
  gapColor: black
  width: 1pt
  gap: 0pt
