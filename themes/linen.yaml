# yaml-language-server: $schema=../schemas/theme.schema.json
name: Linen
description: Warm and bookish, for theses. Small capitals on cream, between rust rules.
palette:
  accent: "#8A3B1E"
  cream: "#F6EFE3"
header: { font: smallcaps, color: accent, background: cream }
units: { font: italic, color: black!70 }
stub: { align: left }
data: { font: [] }
section: { font: italic, color: accent, background: white }
total: { font: bold, background: cream }
caption: { font: smallcaps, position: top }
notes: { size: footnotesize, color: black!70 }
styles:
  best: { font: bold, color: accent }
rules:
  horizontal: { top: 1, header: 1, inner: 1, bottom: 1, section: 1, total: 1 }
  color: accent
  innerColor: accent!18
  width: 0.4pt
  outerWidth: 1pt
spacing: { stretch: 1.3, columnSep: 7pt }
