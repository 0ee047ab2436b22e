# yaml-language-server: $schema=../schemas/theme.schema.json
name: forest
description: Recolours a theme in forest green.
mixin: true
palette:
  accent: "#2A6140"
