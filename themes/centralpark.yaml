# yaml-language-server: $schema=../schemas/theme.schema.json
name: CentralPark
description: White on park green, with striped rows.
extends: NYC
palette:
  accent: "#5D7F72"
