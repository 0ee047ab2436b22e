# yaml-language-server: $schema=../schemas/theme.schema.json
name: NYC
description: White on blue, with striped rows in a frame.
palette:
  accent: "#4E82BE"
header: { font: bold, color: white, background: accent, align: center }
data:
  background: { odd: accent!25, even: accent!10 }
rules:
  horizontal: [1, 1, 0]
  vertical: [1, 0, 0]
spacing: { extraRowHeight: 1pt }
