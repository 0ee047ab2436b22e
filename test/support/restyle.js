import { paperLookOf } from '../../src/restyle/look.ts';
import { Paper } from '../../src/restyle/paper.ts';
import { byFile } from '../../src/restyle/splice.ts';
import { inlineSource } from '../../src/schema/source.ts';
import { spliced } from '../../src/source/extent.ts';
import { OPEN_NOTHING } from '../../src/source/files.ts';
import { collectLayers, findAmongBuiltIns } from '../../src/theme/layers.ts';
import { resolveTheme } from '../../src/theme/resolve.ts';

const tex = String.raw;

/** `theme` is the name of a built-in, or a theme object. */
export const resolved = (theme) => resolveTheme(collectLayers({ choice: inlineSource(theme) }, findAmongBuiltIns));

export function paperIn(text, theme) {
  const main = { path: 'main.tex', text, folder: '' };
  const paper = new Paper(main, OPEN_NOTHING, paperLookOf(theme.name ?? theme, resolved(theme)));
  paper.restyle({});
  return paper;
}

/** The document after each theme in turn, with no run of TeX. */
export const restyled = (text, ...themes) =>
  themes.reduce((own, theme) => spliced(own, byFile(paperIn(own, theme).edits()).get('main.tex') ?? []), text);

export const documentWith = (body, preamble = '', documentClass = '{article}') =>
  `\\documentclass${documentClass}\n${preamble}\n\\begin{document}\n${body}\n\\end{document}\n`;

export const tabular = (spec, rows) => `\\begin{tabular}{${spec}}\n${rows}\n\\end{tabular}`;

export const floating = (code, label = 'yields') =>
  `\\begin{table}[h]\n\\centering\n\\caption{Yields}\\label{${label}}\n${code}\n\\end{table}`;

export const PLAIN = tabular(
  '|l|r|r|',
  tex`\hline
Plot & Apples & Pears \\ \hline
North & 12 & 30 \\
South & 14 & 28 \\ \hline`,
);

export const OLD_PACKAGES = tex`\usepackage[T1]{fontenc}\usepackage{lmodern,booktabs,multirow,longtable,tabularx,dcolumn,siunitx,graphicx}
\usepackage[table]{xcolor}
\newcolumntype{d}{D{.}{.}{2.2}}\newcommand\mc[2]{\multicolumn{#1}{c}{#2}}`;

/** Tables as people and programs write them. */
export const OLD_TABLES = {
  sections: tabular(
    '|l|r|r|',
    tex`\hline
 & \multicolumn{2}{c|}{Harvest} \\ \cline{2-3}
Plot & Apples (kg) & Pears \\ \hline\hline
\multicolumn{3}{|l|}{Clay} \\
North & 12 & 30 \\ % weighed twice
South & \textbf{14} & 28 \\ \hline
\multicolumn{3}{|l|}{Sand} \\
East & $-2$ & \underline{3} \\
West & 4 & 8 \\ \hline
Total & 28 & 69 \\ \hline`,
  ),
  rowSpans: tabular(
    '@{}llrr@{}',
    tex`\toprule
\multirow{2}{*}{Soil} & \multirow{2}{*}{Tree} & \mc{2}{Crates} \\ \cmidrule(l){3-4}
 & & early & late \\ \midrule
\multirow{2}{*}{Loam} & Quince & 5 & 6 \\
 & Medlar & 7 & 9 \\ \midrule
\multirow{2}{*}{Chalk} & Quince & 1 & 2 \\
 & Medlar & 3 & 4 \\ \bottomrule`,
  ),
  regression: tabular(
    tex`@{\extracolsep{5pt}}l*{2}{c}`,
    tex`\\[-1.8ex]\hline \hline \\[-1.8ex]
 & (1) & (2) \\ \hline \\[-1.8ex]
Frost & $-$0.25$^{**}$ & 0.31 \\[-2pt]
 & (0.08) & (0.22) \\
Rain & 1.05 & 0.97 \\[-2pt]
 & (0.71) & (0.64) \\ \hline \\[-1.8ex]
Trees & 480 & 480 \\ \hline \hline \\[-1.8ex]
\textit{Note:} & \multicolumn{2}{r}{$^{**}$p$<$0.05} \\`,
  ),
  decimals: tabular(
    'lS[table-format=2.1]dr@{.}l',
    tex`\toprule
Gauge & {Rain} & \multicolumn{1}{c}{Snow} & \multicolumn{2}{c}{Hail} \\
 & {(mm)} & \multicolumn{1}{c}{(cm)} & \multicolumn{2}{c}{(cm)} \\ \midrule
Alby & 12.5 & 3.25 & 0&5 \\
Brill & 7.0 & 11.5 & 10&25 \\ \bottomrule`,
  ),
  filled: tabular(
    'lp{3cm}r',
    tex`\rowcolor{black}\color{white}Pest & \color{white}Sign & \color{white}Trees \\
\rowcolor{gray!20}Moth & Holes in the fruit, and frass around them & 4 \\
Aphid & Curled leaves & \cellcolor[HTML]{FFD54F}19 \\
\rowcolor{gray!20}Mite & Bronze leaves & 2 \\
Scale & Crust & 1 \\`,
  ),
  panels: tabular(
    'lrr',
    tex`\toprule
\multicolumn{3}{c}{Wet year} \\ \midrule
Row & Plums & Sloes \\ \midrule
First & 21 & 3 \\
Second & 22 & 5 \\ \midrule
\multicolumn{3}{c}{Dry year} \\ \midrule
Row & Figs & Limes \\ \midrule
First & 41 & 7 \\
Second & 43 & 9 \\ \bottomrule \\`,
  ),
  columnGroups: tabular(
    'l|rr|rr',
    tex`\hline
Bed & Sown & Up & Potted & Sold \\ \hline
Leek & 90 & 71 & 64 & 60 \\
Kale & 40 & 38 & \multicolumn{2}{c}{none} \\ \hline`,
  ),
  shortRows: tabular(
    tex`lr@{.}l<{\,kg}`,
    tex`\hline Crop & \multicolumn{2}{c}{Weight} \\ \hline
Bean & 1&5 \\
Fallow \\
Pea & 2&25 \\ \hline`,
  ),
  lineBreaks: tabular(
    tex`|>{\raggedright}p{2cm}|l|`,
    tex`\hline Kind of\\ tool & Shed \tabularnewline \hline
Spade\\ Fork & East \tabularnewline
Hoe & West \tabularnewline \hline`,
  ),
  settings: tabular('lr', tex`\hline Spacing & 4 m \\ {[}Depth] & 60 cm \\ Stakes & 2`),
  stretched: tex`\begin{tabular*}{8cm}{@{\extracolsep{\fill}}lrr@{}}
\hline Hive & Honey & Wax \\ \hline
Lime & 18 & 2 \\ \addlinespace
Heath & 25 & 3 \\
Rape & 31 & 4 \\ \hline
\end{tabular*}`,
  wrapping: tex`\begin{tabularx}{8cm}{|l|X|}
\hline \textbf{Task} & \textbf{When} \\ \hline
Prune & In late winter, before the buds have begun to swell \\ \hline
Thin & In June \\ \hline
\end{tabularx}`,
  long: tex`\begin{longtable}{|l|r|}
\caption{Grafts}\\ \hline Stock & Taken \\ \hline \endfirsthead
\hline Stock & Taken \\ \hline \endhead
\hline \multicolumn{2}{r}{continued} \endfoot
\hline \endlastfoot
Dwarf & 17 \\
Seedling & 23 \\
\end{longtable}`,
};

export const placed = (name) => (name === 'long' ? OLD_TABLES.long : floating(OLD_TABLES[name], name));

export const OLD_PAPER = documentWith(Object.keys(OLD_TABLES).map(placed).join('\n\n'), OLD_PACKAGES);
