# yaml-language-server: $schema=../schemas/theme.schema.json
name: doublelines
description: Two rules above the header, below it and at the foot.
rules:
  horizontal: [2, 2, 0]
