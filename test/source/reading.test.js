// Reading, restyling and measuring see the same paper.
import { describe, expect, test } from 'vitest';
import { liveText } from '../../src/source/lexer.ts';
import { has, project } from '../support/project.js';
import { documentWith, floating, OLD_TABLES, tabular } from '../support/restyle.js';
import { readText } from '../support/tables.js';

const tex = String.raw;
const plain = (name) => tabular('lr', tex`\hline Name & N \\ \hline ${name} & 1 \\ b & 2 \\ \hline`);
const table = (name) => floating(plain(name), name);
const listOf = (box, flags = '') => JSON.parse(box.ok(`restyle main.tex -t NYC --no-verify --json${flags}`)).tables;
const firstCellOf = (box, args) => box.ok(`main.tex ${args} --to csv`).split(/\r?\n/)[1].split(',')[0];

describe('what TeX skips', () => {
  test.each([
    tex`\iffalse DEAD \ifx a b\else\fi DEAD \fi LIVE`,
    tex`\iffalse DEAD \else LIVE \fi`,
    tex`\iftrue LIVE \else DEAD \fi`,
    tex`text \iffalse DEAD $a \iff b$ \ifthenelse{a}{b}{c} \ifdef\x{a}{b} \iftoggle {a}{b}{c} \fi LIVE`,
    tex`\newif\ifdraft \iffalse \ifdraft{DEAD}\fi DEAD \newif\ifother \fi LIVE`,
    '\\if0\nDEAD\n\\fi LIVE',
    '\\iffalse DEAD % \\fi\n DEAD \\fi LIVE',
    tex`\iffalse DEAD } \fi LIVE`,
    tex`\let\ifdraft\iffalse LIVE \ifdraft LIVE \fi`,
    '\\global\\let\\ifdraft =\n\\iffalse LIVE \\fi',
    tex`\expandafter\let\csname ifdraft\endcsname\iffalse LIVE \ifx a b\fi \fi`,
    tex`\def\hide{\iffalse} LIVE \def\show{\fi}`,
    tex`\iffalse LIVE, since it never ends`,
    tex`\url{a.org/x%20y} LIVE \href{a%b}{LIVE} \url|a%b| LIVE`,
    tex`\verb|%DEAD| LIVE \verb@\iffalse@ LIVE \lstinline[style={[a]b}]+%DEAD+ LIVE \fi`,
    tex`\% LIVE \\% DEAD`,
    tex`\begin{comment}DEAD\end{comment} LIVE \begin{lstlisting}[a]%DEAD\end{lstlisting} LIVE`,
  ])('%s', (source) => {
    const live = liveText(source);
    expect(live).toHaveLength(source.length);
    expect(live.match(/LIVE|DEAD/g)).toEqual(source.match(/LIVE/g));
  });

  test('rows in a dead branch are neither read nor marked, and stay in the source', () => {
    const rows = tex`\hline Name & N \\ \hline \iffalse old & 1 \\ \else new & 2 \\ \fi b & 3 \\ \hline`;
    const box = project({ 'main.tex': documentWith(floating(tabular('lr', rows))) });
    expect(box.ok('main.tex --to csv')).toMatch(/^Name,N\s+new,2\s+b,3\s*$/);
    box.ok('restyle main.tex -t NYC --no-verify --write --strict');
    expect(box.read('main.tex')).toContain(tex`\iffalse old & 1 \\ \else \TTodd new`);
  });
});

describe('one list of tables', () => {
  const files = {
    'main.tex': documentWith(
      [
        tex`\input{parts/first}`,
        tex`\iffalse${table('dead')}\fi`,
        table('own'),
        floating(tex`\begin{tabular}{cc}${plain('left')} & ${plain('right')}\end{tabular}`, 'pair'),
        tex`\begin{table}\begin{tabu} to 5cm {lr}\hline Name & N \\ \hline tabu & 1 \\ b & 2 \\ \hline\end{tabu}\end{table}`,
        tex`\begin{table}\caption{Apart}\label{apart}\input{\folder/outer}\end{table}`,
      ].join('\n'),
      tex`\author{${plain('author')}}\newcommand\folder{parts}\newcommand\unused{${plain('defined')}}`,
    ),
    'parts/first.tex': table('input'),
    'parts/outer.tex': tex`\input{parts/inner}`,
    'parts/inner.tex': tabular('lr', tex`\hline Name & N \\ \hline \input{parts/rows} \hline`),
    'parts/rows.tex': Buffer.from('inner & 1 \\\\\ncaf\xe9 & 2 \\\\\n', 'latin1'),
  };

  test("the main file's own come first, and every command means the same by a number", () => {
    const box = project(files);
    const numbers = listOf(box, ' --all').map(({ number }) => number);
    expect(numbers).toEqual([1, 3, 4, 5, 6, 7, 8]);
    const names = numbers.map((number) => firstCellOf(box, `--table ${number}`));
    expect(names).toEqual(['own', 'tabu', 'input', 'inner', 'author', 'left', 'right']);
    expect(listOf(box, ' --table 2').flatMap(({ number, status }) => (status === 'restyled' ? number : []))).toEqual([
      7, 8,
    ]);
    expect(box.ok('main.tex --table 4 -t NYC --no-document')).toMatch(/\\label\{input\}[\s\S]*\\TTodd input/);
  });

  test('a table in other files keeps its caption, its rows and their warnings', () => {
    const { stdout, stderr } = project(files).run('main.tex --table apart --to markdown');
    expect(stdout).toMatch(/café[\s\S]*Apart/);
    expect(stderr).toMatch(/parts.rows\.tex:2: warning: this is not UTF-8/);
  });

  test('with no choice they are listed, each with its file', () => {
    expect(project(files).refused('main.tex --to csv')).toMatch(
      / 1: line \d+, own[\s\S]* 4: parts.first\.tex, line 4, input/,
    );
  });

  test('the file of a table is an input, and is not overwritten', () => {
    const box = project(files);
    box.refused('main.tex --table input --columns Name -o parts/first.tex --replace');
    expect(box.read('parts/first.tex')).toBe(files['parts/first.tex']);
  });

  test('files of rows that input each other many times over come to an end', () => {
    const rows = Array.from({ length: 12 }, (_, i) => [`r${i}.tex`, `a & 1 \\\\${`\\input{r${i + 1}}`.repeat(8)}`]);
    const box = project({ 'main.tex': tabular('lr', tex`Name & N \\ \input{r0}`), ...Object.fromEntries(rows) });
    expect(box.run('main.tex --to csv').stderr).not.toMatch(/^\s+at /m);
  });
});

describe('one header', () => {
  const depthOf = async (code) => {
    const { header, units } = await readText(code, { format: 'latex' });
    return header.length + Number(units !== undefined);
  };
  const cases = {
    'a double rule over rows with an empty corner': [
      1,
      tex`\hline & Code & Name \\ \hline\hline & a & b \\ \hline & c & d \\ \hline & e & f \\ \hline`,
    ],
    'titles under a rule under spanners': [
      2,
      tex`\hline Row & \multicolumn{2}{c}{Block} \\ \hline & A & B \\ x & 1 & 2 \\ y & 3 & 4 \\ \hline`,
    ],
    'titles of two lines': [
      2,
      tex`\hline Feed & Growth & Milk \\ type & rate & intake \\ \hline x & 1 & 2 \\ y & 3 & 4 \\ \hline`,
    ],
    'a heading above the first rule': [
      1,
      tex`Site & Rain & Days \\ \multicolumn{3}{l}{Coast} \\ \hline x & 1 & 2 \\ y & 3 & 4`,
    ],
    'units and no rule': [2, tex`Site & Rain & Wind \\ & (mm) & (m per s) \\ x & 1 & 2 \\ y & 3 & 4`],
    'data under every rule': [0, tex`\hline x & 1 & 2 \\ \hline y & 3 & 4 \\ \hline z & 5 & 6 \\ \hline`],
  };

  test.each(Object.keys(cases))('%s', async (name) => {
    const [depth, code] = [cases[name][0], tabular('lrr', cases[name][1])];
    expect(await depthOf(code)).toBe(depth);
    const [{ found }] = listOf(project({ 'main.tex': documentWith(floating(code)) }));
    expect(found[1]).toMatch(depth === 0 ? /^no header/ : new RegExp(`^${depth} header row`));
  });

  test('rows of words above a rule are data, or else the reader says what it has guessed', async () => {
    const rows = (count) =>
      tabular('ll', tex`\hline Name & City \\ ${'Ann & Rome \\\\ '.repeat(count)} \hline Cy & Bern \\ \hline`);
    expect(await depthOf(rows(2))).toBe(1);
    expect((await readText(rows(1), { format: 'latex' })).warnings[0].hint).toContain('--header-rows 1');
    expect((await readText(OLD_TABLES.decimals, { format: 'latex' })).warnings).toEqual([]);
  });

  test("the author's correction of a restyled table holds for the reader too", async () => {
    expect(await depthOf(tabular('lr', tex`\TTtoprule a & 1 \\ b & 2 \\ \TTheadrule c & 3 \\ \TTbottomrule`))).toBe(2);
  });
});

describe('a table that is typed for the package', () => {
  const code = tex`\begin{themedtabular}[header=2]{lrr} & \ttspanner{2}{Seen} \\ Site & Rain & Days \\ \ttunits & mm & \\
\ttsection{Coast} Alder & \ttstyle{best}{12.5} & \ttstyle{alert}{204} \\ \ttsubtotal Coast & 12.5 & 204 \\
\tttotal All & 12.5 & 204 \\ \end{themedtabular}`;

  test('is read with its header, its kinds of row and its styles', async () => {
    const { header, units, rows, warnings } = await readText(code, { format: 'latex' });
    expect([header[0][1], header[1], units]).toEqual([
      { text: 'Seen', colSpan: 2 },
      ['Site', 'Rain', 'Days'],
      ['', 'mm', ''],
    ]);
    expect(rows.map(({ kind }) => kind)).toEqual(['section', undefined, 'subtotal', 'total']);
    expect(rows[1].cells[1]).toEqual({ text: '12.5', styles: [{ style: 'best' }] });
    expect(warnings.map(({ message }) => message)).toEqual([expect.stringContaining('"alert"')]);
  });

  test('has its number, and restyle passes over it without a warning', () => {
    const box = project({ 'main.tex': documentWith(floating(code) + table('plain')) });
    expect(listOf(box, ' --strict').map(({ status }) => status)).toEqual(['skipped', 'restyled']);
    expect(firstCellOf(box, '--table 2')).toBe('plain');
  });
});

test.each([
  [tex`l@{\ }r`, tex`a & b \\`, ['a', 'b']],
  ['ll', tex`\multicolumn2c{Title} \\ a & b \\`, [{ text: 'Title', colSpan: 2 }, '']],
])('arguments are taken as TeX takes them: %s %s', async (spec, rows, cells) => {
  expect((await readText(tabular(spec, rows), { format: 'latex' })).header[0]).toEqual(cells);
});

test('partial rules under every row leave the header one row deep', async () => {
  const rule = tex`\\ \cmidrule(r){1-1}\cmidrule(l){2-2}`;
  const code = tex`\begin{tabular}{ll}Key & Use ${rule} a & first ${rule} b & second ${rule} c & third\end{tabular}`;
  expect((await readText(code, { format: 'latex' })).header).toEqual([['Key', 'Use']]);
});

test.each(['decimals', 'decimalcolnumbers'])("a title spans one of AASTeX's D columns after \\%s", async (name) => {
  const head = tex`\tablehead{\colhead{Name} & \multicolumn2c{Distance} & \colhead{Kind}}${`\\${name}`}`;
  const code = tex`\begin{deluxetable}{lDl}${head}\startdata M1 & 2.5 & Remnant \enddata\end{deluxetable}`;
  expect((await readText(code, { format: 'latex' })).columns.map(({ name }) => name)).toEqual([
    'Name',
    'Distance',
    'Kind',
  ]);
});

test.runIf(has.tex)('an \\input is measured after a per cent sign in an address, and through a macro', () => {
  const body = tex`\begin{minipage}{123pt}\url{a.org/x%20y}\par\input{\folder/t}\end{minipage}`;
  const box = project({
    'main.tex': documentWith(body, tex`\usepackage{url}\newcommand\folder{out}`),
    'a.csv': 'a,b\n1,2\n',
    '.tabthemerc.yaml': 'tables: [{ source: a.csv, output: out/t.tex }]',
  });
  box.ok('build');
  expect(box.read('tabtheme.lock')).toContain('lineWidth: 123');
});
