# yaml-language-server: $schema=../schemas/theme.schema.json
name: AMA
description: After the AMA manual and JAMA. Hairlines, indented sections, and units after a comma.
header: { font: bold }
units: { form: ", {unit}", place: title }
stub: { align: left }
section: { font: [], indent: 1em }
total: { font: [] }
caption:
  position: top
  align: left
  family: sans
  size: small
  label: { font: bold, separator: period }
rules:
  horizontal: { top: 1, header: 1, inner: 1, bottom: 1, section: 0, total: 0 }
  width: 0.5pt
  outerWidth: 1pt
  innerColor: black!30
  innerWidth: 0.3pt
spacing: { stretch: 1.3, flushEdges: true }
font: { family: sans, size: small }
numbers:
  grouping: true
  groupFrom: 5
  leadingZero: true
  interval: "{low} to {high}"
  p: { decimals: 2, floor: 0.001, ceiling: 0.99, leadingZero: false, note: "{stars} P < {level}" }
