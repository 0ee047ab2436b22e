# yaml-language-server: $schema=../schemas/theme.schema.json
name: AA
description: Astronomy & Astrophysics, with two rules above the header.
rules:
  horizontal: { top: 2, header: 1, inner: 0, bottom: 1 }
