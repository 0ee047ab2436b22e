# yaml-language-server: $schema=../schemas/theme.schema.json
name: Paris
description: Boxed, with a grey header.
extends: Berlin
palette:
  accent: "#B3B3B3"
header: { background: accent }
rules:
  horizontal: [1, 1, 0]
