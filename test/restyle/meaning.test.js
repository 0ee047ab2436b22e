// What restyling keeps as it is, what it translates, and what it drops.
import { describe, expect, test } from 'vitest';
import { labelsOf } from '../../src/source/tables.ts';
import {
  documentWith,
  floating,
  OLD_PACKAGES,
  OLD_TABLES,
  PLAIN,
  paperIn,
  restyled,
  tabular,
} from '../support/restyle.js';

const tex = String.raw;

/** The tabular alone, on one line. */
function inTheme(code, theme = 'Zurich') {
  const text = restyled(documentWith(floating(code), OLD_PACKAGES), theme);
  return /\\begin\{tabtheme-[^}]*\}(.*)\\end\{tabtheme-/s.exec(text)[1].replace(/\s+/g, ' ');
}
const rulesIn = (code) => inTheme(code).match(/(?<=\\TT)(?:[a-z]+rule|space|closer)(?:(?:\([lr]+\))?\{[^}]*\})?/g);
const tableOf = (code, theme = 'NYC') => paperIn(documentWith(floating(code), OLD_PACKAGES), theme).tables[0];
const underHeader = (rows) => tabular('lr', tex`\toprule Plot & Yield \\ \midrule ${rows} \bottomrule`);

describe('which tables are restyled', () => {
  const outcomes = (body, preamble) =>
    paperIn(documentWith(body, preamble), 'NYC').tables.map(
      ({ skipped, obstacle }) => skipped ?? obstacle ?? 'restyled',
    );

  test.each(['table', 'table*', 'sidewaystable', 'wraptable'])('one in a %s', (name) => {
    expect(outcomes(`\\begin{${name}}${PLAIN}\\end{${name}}`)).toEqual(['restyled']);
  });

  test('a long one, and one with a \\captionof, but none in running text or in a figure', () => {
    const captioned = tex`\begin{center}${PLAIN}\captionof{table}{Yields}\end{center}`;
    expect(outcomes([OLD_TABLES.long, captioned, PLAIN, tex`\begin{figure}${PLAIN}\end{figure}`].join('\n'))).toEqual([
      'restyled',
      'restyled',
      'not in a table float',
      'not in a table float',
    ]);
  });

  test('one that is saved in a box for a table float, but not for a figure', () => {
    const shown = (float, label) => tex`\begin{${float}}\caption{A}\label{${label}}\usebox{\own}\end{${float}}`;
    const body = [
      tex`\savebox{\own}{${PLAIN}}${shown('figure', 'a')}`,
      tex`\savebox{\own}[5cm]{\small ${PLAIN}}${PLAIN}${shown('table', 'b')}`,
      tex`\sbox\own{${PLAIN}}${shown('table', 'c')}`,
      tex`\begin{lrbox}{\own}${PLAIN}\end{lrbox}${shown('table', 'd')}`,
    ].join('\n');
    expect(paperIn(documentWith(body), 'NYC').tables.map(({ restyled, site }) => restyled && labelsOf(site))).toEqual([
      undefined,
      ['b'],
      undefined,
      ['c'],
      ['d'],
    ]);
  });

  test.each([
    ['verbatim', (code) => `\\begin{verbatim}\n${code}\n\\end{verbatim}`],
    ['a listing', (code) => `\\begin{lstlisting}\n${code}\n\\end{lstlisting}`],
    ['comments', (code) => code.replace(/^/gm, '% ')],
    ['a comment environment', (code) => `\\begin{comment}\n${code}\n\\end{comment}`],
    ['\\iffalse', (code) => `\\iffalse\n${code}\n\\fi`],
    ['a macro', (code) => `\\newcommand\\yields{${code}}`],
    ['an environment', (code) => `\\newenvironment{yields}{${code}}{}`],
    ['what follows the document', (code) => `\\end{document}\n${code}`],
  ])('none in %s', (_, hide) => {
    const text = documentWith(hide(floating(PLAIN)));
    expect(restyled(text, 'NYC')).toBe(text);
  });

  test('none whose cells a macro makes', () => {
    const preamble = tex`\newcommand\bars{\begin{picture}(1,1)\end{picture} & 2}`;
    expect(outcomes(floating(tabular('lrr', tex`\hline a & \bars \\`)), preamble)).toEqual([
      tex`\bars makes some of its cells`,
    ]);
  });

  test('none between % tabtheme: off and on', () => {
    const float = floating(PLAIN);
    expect(outcomes([float, '% tabtheme: off', float, '% tabtheme: on', float].join('\n'))).toEqual([
      'restyled',
      'after % tabtheme: off',
      'restyled',
    ]);
  });

  test.each([
    [tex`\begin{deluxetable}{lr}\startdata a & 1 \enddata\end{deluxetable}`, /deluxetable draws its tables/],
    [floating(tabular(tex`\mycolumns`, tex`\hline a & 1 \\`)), /macro stands for some of its columns/],
    [floating(tabular('lr', tex`\hline a & 1 & 2 \\`)), /a row has 3 cells/],
    [floating(tabular('lr', tex`\hline \csvreader{a.csv}{}{} \\`)), /csvreader makes some of its cells/],
    [floating(tabular('c', tex`\includegraphics{a}`)), /only places text/],
  ])('one that cannot be read is left, with the reason: %#', (code, reason) => {
    expect(outcomes(code)).toEqual([expect.stringMatching(reason)]);
    expect(restyled(documentWith(code), 'NYC')).toBe(documentWith(code));
  });
});

describe('kept', () => {
  test('all outside the tabular, byte for byte', () => {
    const float = tex`\addtocounter{table}{-1}\begin{table*}[!tp] \small % wide
\begin{subtable}{.5\linewidth}\caption{Wet}\resizebox{\linewidth}{!}{%
TABULAR}\end{subtable}\begin{minipage}{4cm}\begin{threeparttable}
TABULAR
\begin{tablenotes}\item[a] In crates.\end{tablenotes}\end{threeparttable}\end{minipage}
\caption[Short]{Long}\label{both}\end{table*}`;
    const outside = restyled(documentWith(float.replaceAll('TABULAR', PLAIN)), 'NYC')
      .replace(/% tabtheme: begin.*end set-up\n/s, '')
      .replace(/\\begin\{tabtheme-NYC\}.*?\\end\{tabtheme-NYC\}/gs, 'TABULAR');
    expect(outside).toBe(documentWith(float));
  });

  test.each([
    tex`\num{1e5}`,
    '$-0.25$',
    'S"udh"ange',
    tex`\best{4}\tnote{a}`,
    tex`\rotatebox{90}{Rain}`,
    tex`\textbf{14} \underline{15}`,
    tex`\begin{tabular}{c}a\\b\end{tabular}`,
    tex`\verb|a&b%|`,
    tex`R\&D 5\%`,
  ])('the cell %s', (cell) => {
    expect(inTheme(underHeader(tex`North & ${cell} \\ South & 2 \\`), 'NYC')).toContain(`North & ${cell} \\\\`);
  });

  test('comments', () => {
    const code = underHeader('% a & b \\\\\nNorth & 1 \\\\ % twice \\hline\nSouth & % late\n2 \\\\');
    expect(inTheme(code, 'NYC').match(/% (?:a & b \\\\|twice \\hline|late)/g)).toHaveLength(3);
  });

  test('column types, without the frame around them', () => {
    const code = tabular(
      tex`|>{\raggedright}p{2cm}|S[table-format=2.1]||*{2}{d|}`,
      tex`\hline a & 1 & 2 & 3 \\ \hline`,
    );
    expect(inTheme(code)).toContain(tex`{>{\raggedright}p{2cm}S[table-format=2.1]!{\TTcolumngap}*{2}{d}}`);
  });
});

describe('translated', () => {
  test('headings, the rule between their groups, a partial rule and a total', () => {
    expect(rulesIn(OLD_TABLES.sections)).toEqual([
      'toprule',
      'spanrule(lr){2-3}',
      'headrule',
      'grouprule',
      'totalrule',
      'bottomrule',
    ]);
  });

  test.each([
    ['a rule', tex`\midrule`, 'grouprule'],
    ['a space', tex`\addlinespace`, 'grouprule'],
    ['an empty row', tex`& \\`, 'grouprule'],
    ['a long skip', '[6pt]', 'grouprule'],
    ['a partial rule', tex`\cline{2-2}`, 'partrule{2-2}'],
  ])('%s between groups', (_, between, mark) => {
    const code = underHeader(tex`a & 1 \\ b & 2 \\${between} c & 3 \\ d & 4 \\`);
    expect(rulesIn(code)).toEqual(['toprule', 'headrule', mark, 'bottomrule']);
  });

  test('a double rule among single ones stays the stronger', () => {
    const code = underHeader(tex`a & 1 \\ b & 2 \\ \hline c & 3 \\ d & 4 \\ \hline\hline e & 5 \\ f & 6 \\`);
    expect(rulesIn(code)).toEqual(['toprule', 'headrule', 'grouprule', 'midrule', 'bottomrule']);
  });

  test.each(['', '[-1pt]'])('rows that a negative skip ties together, which share a stripe %s', (slight) => {
    const code = underHeader(tex`a & 1 \\[-3pt] & 2 \\${slight} b & 3 \\[-3pt] & 4 \\`);
    expect(
      inTheme(code, 'NYC')
        .match(/(?<=\\TT)(?:odd|even|closer\{3pt\})/g)
        .join(),
    ).toBe('odd,closer{3pt},odd,even,closer{3pt},even');
  });

  test('an empty row that keeps the caption away', () => {
    expect(inTheme(OLD_TABLES.panels)).toContain(tex`\TTbottomrule \noalign{\bigskip}`);
  });

  test('panels with titles of their own', () => {
    const roles = inTheme(OLD_TABLES.panels, 'NYC').match(/(?<=\\TT)(?:sectionrow|headrow|odd|even)/g);
    expect(roles.join()).toBe('sectionrow,headrow,odd,even,sectionrow,headrow,odd,even');
  });

  test('a header that is said again', () => {
    const part = (name) =>
      tex`& \multicolumn{2}{c}{${name}} \\ \cmidrule{2-3} & (Wet) & (Dry) \\ \midrule a & 1 & 2 \\ b & 3 & 4 \\`;
    const code = tabular('lrr', tex`\toprule ${part('Plums')} \midrule ${part('Figs')} \bottomrule`);
    expect(
      inTheme(code, 'NYC')
        .match(/(?<=\\TT)(?:[a-z]+row|[a-z]+rule)/g)
        .join(' '),
    ).toBe('toprule spannerrow spanrule headrow headrule grouprule spannerrow spanrule headrow headrule bottomrule');
  });

  test('a fill that marks a cell stays, while stripes and the fill of the header go', () => {
    const code = inTheme(OLD_TABLES.filled);
    expect(code).toContain(tex`\cellcolor[HTML]{FFD54F}19`);
    expect(code).not.toMatch(/rowcolor|white/);
    expect(tableOf(OLD_TABLES.filled).restyled).toMatchObject({
      losses: ['the fill of the header', 'the stripes'],
      omissions: ['stripes, which would hide its own fills'],
    });
  });

  test('a fill that marks one row stays', () => {
    const code = underHeader(tex`a & 1 \\ b & 2 \\ \rowcolor{yellow} Ours & 3 \\`);
    expect(inTheme(code)).toContain(tex`\rowcolor{yellow} Ours`);
  });

  test('rules under all rows, and a frame, go', () => {
    expect(rulesIn(OLD_TABLES.wrapping)).toEqual(['toprule', 'headrule', 'bottomrule']);
    expect(inTheme(OLD_TABLES.wrapping)).toContain('{8cm}{lX}');
  });

  test.each([
    ['l|rr|rr', tex`lrr!{\TTcolumngap}rr`, ['the vertical rule after column 1']],
    ['|l|r|r||r|r|', tex`lrr!{\TTcolumngap}rr`, ['the vertical rules']],
    ['l*{2}{rr|}', tex`l*{1}{rr!{\TTcolumngap}}*{1}{rr}`, ['the vertical rules']],
    ['|l|r|r|r|r|', 'lrrrr', ['the vertical rules']],
    ['ll|r|r|r', 'llrrr', ['the vertical rules after columns 2, 3, 4']],
    ['lrr@{~}|rr', 'lrr@{~}rr', ['the vertical rule after column 3']],
  ])('a vertical rule leaves a gap if it parts groups, and is else named as lost: %s', (spec, after, losses) => {
    const code = tabular(spec, tex`\hline a & b & c & d & e \\ \hline f & 1 & 2 & 3 & 4 \\ \hline`);
    expect(inTheme(code)).toContain(`{tabular}{${after}}`);
    expect(tableOf(code).restyled.losses).toEqual(losses);
  });

  test('the rules under spanners show their groups with no gap', () => {
    const rows = tex`\hline & \mc{2}{Wet} & \mc{2}{Dry} \\ a & b & c & d & e \\ \hline f & 1 & 2 & 3 & 4 \\ \hline`;
    expect(inTheme(tabular('l|rr|rr', rows))).toContain('{tabular}{lrrrr}');
  });

  test('groups that have partial rules within them are parted by a line', () => {
    const group = (name) => tex`${name} & 1 \\ \cline{2-2} & 2 \\`;
    expect(rulesIn(underHeader(tex`${group('North')} \hline ${group('South')}`)).slice(2, -1)).toEqual([
      'partrule{2-2}',
      'midrule',
      'partrule{2-2}',
    ]);
  });

  test('a first row with no rule under it is no header', () => {
    expect(inTheme(OLD_TABLES.settings, 'NYC')).not.toContain('TThead');
  });

  test.each([
    ['numbers beside a corner of two lines', tex`Rate & 20 & 10 \\ (K/min) & & \\ \hline a & 1 & 2 \\ b & 3 & 4 \\`, 2],
    ['equations over numbers', tex`Size & $k=1$ & $k=2$ \\ \hline a & 1 & 2 \\ b & 3 & 4 \\`, 1],
    [
      'equations over equations',
      tex`Start & $a=1$ & $b=2$ \\ \hline Step & $c=a$ & $d=b$ \\ End & $e=c$ & $f=d$ \\`,
      0,
    ],
  ])('the header among %s', (_, rows, depth) => {
    expect(inTheme(tabular('lrr', tex`\hline ${rows} \hline`), 'NYC').split(/\\TT(?:head|units)row/)).toHaveLength(
      depth + 1,
    );
  });

  test('units are units, and the second line of a title is none', () => {
    const withSecond = (line) =>
      inTheme(tabular('lr', tex`\hline Plot & Mean \\ & ${line} \\ \hline a & 1 \\ \hline`), 'NYC');
    expect(withSecond('(kg)')).toContain(tex`\TTunits (kg)`);
    expect(withSecond('yield')).toContain(tex`\TThead yield`);
  });
});

describe('letter case', () => {
  const bytes = (text) => Buffer.from(text).toString('latin1');
  test.each([
    ['Mean power (mW)', tex`\TTupper{Mean power} (mW)`],
    [tex`Soil pH $x_i$ \cite{key}`, tex`\TTupper{Soil} pH $x_i$ \cite{key}`],
    [tex`\textit{H\"ohe} 1e5`, tex`\textit{\TTupper{H\"ohe}} 1e5`],
    ['Récolte α µg', tex`\TTupper{Récolte} α µg`],
  ])('spares what would change its meaning in %s', (title, marked) => {
    const code = tabular('lr', tex`\hline N & ${bytes(title)} \\ \hline a & 1 \\ \hline`);
    expect(inTheme(code, { name: 'Loud', header: { case: 'upper' } })).toContain(` ${bytes(marked)} \\\\`);
  });
});

describe('the set-up', () => {
  const packagesAdded = (preamble) =>
    /% tabtheme: begin.*end set-up/s
      .exec(restyled(documentWith(floating(PLAIN), preamble), 'NYC'))[0]
      .match(/(?<=usepackage\{)\w+/g);

  test('stands once, however many tables there are', () => {
    const text = restyled(documentWith(floating(PLAIN).repeat(3)), 'NYC');
    expect(text.match(/4E82BE|\\usepackage\{colortbl\}|\\begin\{tabtheme-NYC\}/g).join(' ')).toBe(
      tex`\usepackage{colortbl} 4E82BE \begin{tabtheme-NYC} \begin{tabtheme-NYC} \begin{tabtheme-NYC}`,
    );
  });

  test('loads only what is missing', () => {
    expect(packagesAdded('')).toEqual(['array', 'booktabs', 'xcolor', 'colortbl']);
    expect(packagesAdded(tex`\usepackage[svgnames]{xcolor}\usepackage{tabularx, booktabs}`)).toEqual(['colortbl']);
  });

  test('has the line ends of its file', () => {
    const text = documentWith(floating(PLAIN));
    expect(restyled(text.replaceAll('\n', '\r\n'), 'NYC')).toBe(restyled(text, 'NYC').replaceAll('\n', '\r\n'));
  });
});
