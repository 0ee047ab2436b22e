# yaml-language-server: $schema=../schemas/theme.schema.json
name: Ledger
description: A financial statement. A rule over each total and a double rule at the foot.
palette:
  accent: "#1E4D3B"
header: { font: bold, color: accent }
units: { font: italic, color: black!70, size: small }
stub: { align: left }
data: { font: [] }
section: { font: smallcaps, color: accent }
total: { font: bold, background: accent!9 }
caption: { font: smallcaps, position: top }
notes: { size: footnotesize, color: black!70 }
rules:
  horizontal: { top: 0, header: 1, inner: 0, bottom: 2, section: 0, total: 1 }
  color: accent
  width: 0.6pt
  gap: 1.2pt
spacing: { stretch: 1.25, extraRowHeight: 0.5pt, columnSep: 8pt }
