# yaml-language-server: $schema=../schemas/theme.schema.json
name: ocean
description: Recolours a theme in deep blue.
mixin: true
palette:
  accent: "#0B5F8A"
