# yaml-language-server: $schema=../schemas/theme.schema.json
name: graphite
description: Recolours a theme in dark grey, for printing without colour.
mixin: true
palette:
  accent: "#444B54"
