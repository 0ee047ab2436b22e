# yaml-language-server: $schema=../schemas/theme.schema.json
name: Dresden
description: Boxed, with double rules after the header and the first column.
header: { font: bold, align: center }
caption: { font: bold }
rules:
  horizontal: [1, 2, 0]
  vertical: [1, 2, 1]
