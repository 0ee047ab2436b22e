# yaml-language-server: $schema=../schemas/theme.schema.json
name: Evanston
description: Booktabs with a bold header over a heavy rule.
extends: Meyrin
header: { font: bold }
rules:
  booktabs: null
  commands: ['\toprule', '\midrule[\heavyrulewidth]', '\midrule', '\bottomrule']
