# yaml-language-server: $schema=../schemas/theme.schema.json
name: Duisburg
description: Small capitals on strong blue, boxed and striped.
extends: Dresden
palette:
  accent: blue
header: { font: smallcaps, color: white, background: accent }
data:
  background: { odd: accent!30, even: accent!10 }
caption: { font: smallcaps }
spacing: { extraRowHeight: 2pt }
