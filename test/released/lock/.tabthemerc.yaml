document: main.tex
tables:
  - { source: rain.csv, output: tables/plain.tex }
  - { source: rain.csv, output: tables/boxed.tex }
  - { source: rain.csv, output: tables/named.tex }
