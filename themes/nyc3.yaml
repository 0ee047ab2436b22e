# yaml-language-server: $schema=../schemas/theme.schema.json
name: NYC3
description: NYC in tiles, parted by white rules.
extends: NYC
rules:
  horizontal: [1, 2, 1]
  vertical: [1, 1, 1]
  color: white
  gapColor: black
  width: 1pt
  gap: 0pt
