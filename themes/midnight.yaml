# yaml-language-server: $schema=../schemas/theme.schema.json
name: Midnight
description: For slides on a dark background. Light sans serif on slate, with a bright header.
palette:
  accent: "#4FA8E8"
  slate: "#1B2330"
  ink: "#E8EDF4"
  # A tint, so that even a dark accent can be read on slate.
  glow: accent!50
header: { font: bold, color: glow, background: slate }
units: { color: ink!75!slate, size: small }
stub: { align: left }
data:
  color: ink
  background: { odd: ink!7!slate, even: slate }
section: { font: bold, color: ink, background: accent!30!slate }
total: { font: bold, background: ink!14!slate }
caption: { font: bold, position: top }
notes: { size: scriptsize, color: ink!75!slate, background: slate }
styles:
  best: { font: bold, color: "#FFD479" }
rules:
  horizontal: { top: 0, header: 1, inner: 0, bottom: 0, section: 0, total: 0 }
  color: glow
  width: 1pt
spacing: { stretch: 1.35, columnSep: 9pt }
font: { family: sans }
