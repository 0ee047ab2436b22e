# yaml-language-server: $schema=../schemas/theme.schema.json
name: crimson
description: Recolours a theme in crimson.
mixin: true
palette:
  accent: "#A01C35"
