# yaml-language-server: $schema=../schemas/theme.schema.json
name: Zurich
description: Booktabs rules with a bold, centred header.
extends: Meyrin
header: { font: bold, align: center }
