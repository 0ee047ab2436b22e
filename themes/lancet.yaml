# yaml-language-server: $schema=../schemas/theme.schema.json
name: Lancet
description: After The Lancet. A tinted panel with its caption at the foot, and a midline decimal point.
palette:
  accent: "#A6192E"
  tint: accent!10
header: { font: bold, background: tint, padding: 1pt }
units: { form: "({unit})", place: title }
stub: { align: left }
data: { background: tint }
section: { font: bold, background: tint, indent: 1em }
total: { font: [] }
caption:
  font: bold
  position: bottom
  align: left
  family: sans
  size: footnotesize
  background: tint
  label: { font: [bold, italic], separator: colon }
notes: { background: tint, marks: symbols, flow: paragraph, inside: true }
rules:
  horizontal:
    top: { width: 0.8pt, color: accent }
    header: 1
    section: 0
    total: 0
    notes: 0
    bottom: 1
spacing: { stretch: 1.25, width: 100% }
font: { family: sans, size: small }
numbers:
  decimalMark: ·
  grouping: true
  groupFrom: 5
  missing: ··
  leadingZero: true
  interval: "{low} to {high}"
  p: { significant: 2, maxDecimals: 4, floor: 0.0001, leadingZero: true }
