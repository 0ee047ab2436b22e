# yaml-language-server: $schema=../../schemas/table.schema.json
source: results.csv
output: table.tex
theme: Journal
caption: { main: Test results, text: "Mean of $n=5$ runs; the best is bold, the second underlined." }
label: tab:results
groupBy: family
columns:
  - { from: model, title: Model }
  - { from: news_acc, title: Acc., scale: 100, decimals: 1 }
  - { from: news_f1, title: $F_1$, scale: 100, decimals: 1 }
  - { from: web_acc, title: Acc., scale: 100, decimals: 1 }
  - { from: web_f1, title: $F_1$, scale: 100, decimals: 1 }
  - { from: ms, title: Time }
spanners:
  - { title: News, columns: [news_acc, news_f1] }
  - { title: Web, columns: [web_acc, web_f1] }
styles:
  - { columns: 4-7, where: max, style: best }
  - { columns: 4-7, where: secondMax, style: second }
notes:
  - { text: Milliseconds per document on one core., columns: ms }
layout: { placement: ht }
