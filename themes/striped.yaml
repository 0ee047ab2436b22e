# yaml-language-server: $schema=../schemas/theme.schema.json
name: striped
description: Adds light grey to every other row.
mixin: true
data:
  background: { odd: "#ededed", even: null }
