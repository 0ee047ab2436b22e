# yaml-language-server: $schema=../schemas/theme.schema.json
name: APA
description: After the APA manual. Three even rules, centred headings, an italic title and no colour.
header: { align: center }
units: { align: center }
stub: { align: left }
data: { font: [] }
section: { font: [], align: center }
total: { font: [] }
caption: { font: italic, position: top }
notes: { size: small }
styles:
  highlight: { font: bold }
  good: { font: bold }
  bad: { font: italic }
rules:
  horizontal: [1, 1, 0]
  booktabs: true
  width: 0.5pt
  outerWidth: 0.5pt
spacing: { stretch: 1.25, columnSep: 8pt }
