# yaml-language-server: $schema=../../schemas/table.schema.json
source: decay.dat
output: table.tex
theme: Zurich
caption: Count rate $R$ and lifetime $\tau$ at each distance $d$.
label: tab:decay
columns:
  - { from: d, title: $d$, unit: mm, align: decimal }
  - { from: rate, title: $R$, unit: s⁻¹, error: rate_err }
  - { from: tau, title: $\tau$, unit: ms, error: tau_err, scale: 1000, significant: 2 }
notes: [Errors are one standard deviation.]
layout: { placement: ht }
