# yaml-language-server: $schema=../schemas/theme.schema.json
name: plum
description: Recolours a theme in plum.
mixin: true
palette:
  accent: "#643A85"
