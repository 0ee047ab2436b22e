# yaml-language-server: $schema=../schemas/theme.schema.json
name: Muenchen
description: Pale blue stripes and no rules.
palette:
  accent: "#4E82BE"
header: { font: bold }
stub: { align: left }
data:
  background: { even: accent!20 }
caption: { font: bold }
rules:
  horizontal: [0, 0, 0]
  vertical: [0, 0, 0]
  booktabs: true
spacing: { extraRowHeight: 1pt }
