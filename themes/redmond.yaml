# yaml-language-server: $schema=../schemas/theme.schema.json
name: Redmond
description: White on black, over blue stripes parted by white rules.
extends: NYC3
header: { background: black, align: null }
stub: { align: left }
rules:
  horizontal: [0, 2, 1]
  vertical: [0, 0, 0]
