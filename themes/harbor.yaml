# yaml-language-server: $schema=../schemas/theme.schema.json
name: Harbor
description: A modern report. Sans serif, a deep header band and hairlines between rows.
palette:
  accent: "#17476B"
header: { font: bold, color: white, background: accent }
units: { color: accent!15, size: footnotesize }
stub: { align: left }
data: { font: [] }
section: { font: bold, color: accent, background: accent!12 }
total: { font: bold }
caption: { font: bold, position: top }
notes: { size: scriptsize, color: black!65 }
styles:
  best: { font: bold, color: accent }
rules:
  horizontal: { top: 0, header: 0, inner: 1, bottom: 1, section: 0, total: 1 }
  color: accent
  innerColor: accent!22
  width: 0.5pt
  outerWidth: 1pt
spacing: { stretch: 1.4, columnSep: 8pt }
font: { family: sans, size: small }
