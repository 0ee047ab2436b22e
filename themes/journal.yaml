# yaml-language-server: $schema=../schemas/theme.schema.json
name: Journal
description: Quiet and exact, for papers. Fine rules, flush edges and room to breathe.
palette:
  accent: "#1F3A5F"
  quiet: "#595959"
header: { font: smallcaps }
units: { color: quiet }
stub: { align: left }
data: { font: [] }
section: { font: italic, color: accent }
total: { font: bold }
caption: { font: bold, position: top }
notes: { size: footnotesize, color: quiet }
styles:
  best: { font: bold, color: accent }
rules:
  horizontal: { top: 1, header: 1, inner: 0, bottom: 1, section: 0, total: 1 }
  booktabs: true
  width: 0.35pt
  outerWidth: 0.8pt
spacing: { stretch: 1.15, columnSep: 7pt, flushEdges: true }
