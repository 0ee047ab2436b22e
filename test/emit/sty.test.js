import { readdirSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { loadTheme, render } from '../../dist/index.mjs';
import { has, project } from '../support/project.js';
import { THEMES } from '../support/tables.js';
import { compile, ENGINES, expectLines, expectText, T1 } from '../support/tex.js';

const raw = String.raw;
const NYC_HEAD = '4E82BE';

const document = (preamble, body, documentClass = '{article}') =>
  `\\documentclass${documentClass}\n${preamble}\n\\begin{document}\n${body}\n\\end{document}\n`;
const themed = (columns, rows, options = '') =>
  `\\begin{themedtabular}${options}{${columns}}\n${rows}\n\\end{themedtabular}`;
const numbered = (length) => Array.from({ length }, (_, i) => `Row ${i + 1} & ${i * 3} \\\\`).join('\n');

/** A folder with `house.sty` and `a.tex`. A theme that is no name is the keys of one. */
function withPackage(theme, body, { preamble = '', documentClass, files, engine = 'pdflatex' } = {}) {
  const fonts = engine === 'pdflatex' ? T1 : '';
  const source = document(`${fonts}${preamble}\\usepackage{house}`, body, documentClass);
  const box = project({ 'a.tex': source, 'own.json': JSON.stringify({ name: 'Own', ...theme }), ...files });
  box.ok(['theme', 'export', typeof theme === 'string' ? theme : './own.json', '-o', 'house.sty']);
  return box;
}

const typesetWith = (theme, body, options = {}) => compile(withPackage(theme, body, options), 'a', options.engine);

const styled = (text, style) => ({ text, styles: [{ style }] });
const row = (kind, ...cells) => ({ kind, cells: [...cells, '', ''].slice(0, 3) });
const TABLE = {
  columns: ['left', 'right', 'right'].map((align, i) => ({ name: String(i), align })),
  header: [
    ['', { text: 'Weather', colSpan: 2 }, ''],
    ['Site', 'Rain', 'Days'],
  ],
  rows: [
    row('section', 'Coast'),
    row(undefined, 'Alder', styled('12', 'best'), '204'),
    row(undefined, 'Alder', styled('8', 'second'), styled('131', 'highlight')),
    row('rule'),
    row(undefined, 'Cedar', styled('5', 'muted'), styled('17', 'good')),
    row('subtotal', 'Both', '25', '352'),
    row('section', 'Inland'),
    row(undefined, 'Birch', styled('3', 'bad'), '76'),
    row('total', 'Total', '28', '428'),
  ],
};
const BY_HAND = themed(
  'lrr',
  raw`& \ttspanner{2}{Weather} \\ Site & Rain & Days \\
  \ttsection{Coast}
  Alder & \ttstyle{best}{12} & 204 \\
  Alder & \ttstyle{second}{8} & \ttstyle{highlight}{131} \\ \hline
  Cedar & \ttstyle{muted}{5} & \ttstyle{good}{17} \\
  \ttsubtotal Both & 25 & 352 \\
  \ttsection{Inland}
  Birch & \ttstyle{bad}{3} & 76 \\
  \tttotal Total & 28 & 428 \\`,
  '[header=2]',
);

const PACK = 'examples/pack/themes';
/** Keys that no theme of the project has. */
const OTHERS = [
  { rules: { horizontal: { section: 0, subtotal: { color: 'red' }, total: 2, afterTotal: { color: 'blue' } } } },
  { data: { background: { odd: 'red!20', even: 'blue!20', by: 'column' } }, stub: { font: 'italic', case: 'upper' } },
  {
    data: { background: { odd: 'red!20', by: 'group' } },
    section: { label: 'Panel {A} & {I}: {text}', indent: '1em' },
  },
  {
    extends: 'Dresden',
    rules: { gapColor: 'red', color: 'blue', width: '1pt' },
    total: { font: ['mono', 'underline'] },
  },
];

/** What a page shows: its words with their fonts and colours, and its rules and fills as TeX has drawn them. */
function marksOn(box, page) {
  const only = ['-f', String(page), '-l', String(page)];
  const xml = box.exec('pdftohtml', ['-xml', '-stdout', '-i', '-fontfullname', '-zoom', '3', ...only, 'a.pdf']).stdout;
  const fonts = new Map([...xml.matchAll(/<fontspec id="(\d+)" (.*)\/>/g)].map(([, id, font]) => [id, font]));
  const words = [...xml.matchAll(/<text top="(\d+)" left="(\d+)".* font="(\d+)">(.*)<\/text>/g)].flatMap(
    ([, top, , font, text]) =>
      text
        .replace(/<.*?>/g, '')
        .split(' ')
        .filter(Boolean)
        .map((word) => ({ word, font: fonts.get(font), top: top / 3 })),
  );
  const { stdout: image } = box.exec('pdftoppm', ['-r', '400', '-aaVector', 'no', '-aa', 'no', ...only, 'b.pdf'], {
    encoding: 'buffer',
  });
  return { words, image };
}

/** The colours that a line through the picture meets, each with its length in pixels. */
function runsAlong(image, { x, y }) {
  const [header, width, height] = /^P6\s(\d+) (\d+)\s255\s/.exec(image.toString('latin1', 0, 40));
  const runs = [];
  for (let i = 0; i < (x === undefined ? width : height); i++) {
    const start = header.length + 3 * (x === undefined ? y * width + i : i * width + x);
    const color = image.toString('hex', start, start + 3);
    if (runs.at(-1)?.color === color) runs.at(-1).length++;
    else runs.push({ color, length: 1 });
  }
  return runs.slice(0, -1);
}

const PIXELS_PER_POINT = 400 / 72;

test.skipIf(!has.tex)('every theme has the fills, rules and fonts of our own output', async () => {
  const files = readdirSync(PACK).map((name) => resolve(PACK, name));
  const box = project(
    Object.fromEntries(OTHERS.map((keys, i) => [`own${i}.json`, JSON.stringify({ name: 'Own', ...keys })])),
  );
  const themes = [...THEMES, ...files, ...OTHERS.map((_, i) => box.path(`own${i}.json`))];
  const pages = [];
  box.write(
    '.tabthemerc.json',
    JSON.stringify({ exports: themes.map((theme, i) => ({ theme, output: `t${i}.sty` })) }),
  );
  box.ok('build');
  for (const [i, theme] of themes.entries()) {
    // One run of TeX serves all: the part that is the same in every package is loaded once, and the rest for a page.
    const [own, shared] = box.read(`t${i}.sty`).split(/^(?=% The rest is the same)/m);
    box.write('house.sty', shared.replace(/\\tt@theme\n$/, ''));
    const settings = own
      .replace(/^(?:%|\\Needs|\\Provides|\\Require).*\n/gm, '')
      .replace('\\AtBeginDocument', '\\@firstofone');
    const spec = { theme: await loadTheme(theme), overrides: { spacing: { width: null } }, layout: { float: false } };
    pages.push(`{\\makeatletter ${settings}\\tt@theme\\setbox0\\hbox{\\ink${BY_HAND}}\\shipout\\box0}`);
    pages.push(`\\setbox0\\hbox{\\ink%\n${render(TABLE, spec).output}}\\shipout\\box0`);
  }
  const preamble = raw`${T1}\usepackage{array,booktabs,xcolor,colortbl,longtable,house}\hoffset-0.9in\voffset-0.9in`;
  // The second has no glyphs painted, so that only fills and rules are left.
  for (const [name, ink] of Object.entries({ a: '', b: '\\pdfliteral direct{3 Tr}' })) {
    box.write(
      `${name}.tex`,
      document(preamble, `\\def\\ink{${ink}}\\pdfpagewidth7cm\\pdfpageheight11cm\n${pages.join('\n')}`),
    );
    compile(box, name);
  }

  themes.forEach((theme, i) => {
    const [hand, ours] = [1, 2].map((page) => marksOn(box, 2 * i + page));
    const fontsOf = ({ words }) => words.map(({ word, font }) => `${word}: ${font}`).sort();
    expect.soft(fontsOf(hand), theme).toEqual(fontsOf(ours));
    expect(hand.words.length, theme).toBeGreaterThan(20);
    const rows = ['Rain', 'Birch', '131'].map((text) =>
      ours.words.find(({ word }) => word.toLowerCase() === text.toLowerCase()),
    );
    const lines = [
      ...[20, 75, 90].map((x) => ({ x: Math.round(x * PIXELS_PER_POINT) })),
      ...rows.map(({ top }) => ({ y: Math.round((top + 5) * PIXELS_PER_POINT) })),
    ];
    for (const line of lines) {
      const [got, wanted] = [hand, ours].map(({ image }) => runsAlong(image, line));
      const where = `${theme} along ${JSON.stringify(line)}`;
      expect
        .soft(
          got.map(({ color }) => color),
          where,
        )
        .toEqual(wanted.map(({ color }) => color));
      // Rules agree to a pixel, and rows and columns to a point and a half.
      const isOff = ({ length }, k) =>
        Math.abs(length - wanted[k]?.length) > (length < 12 ? 1 : 1.5 * PIXELS_PER_POINT);
      expect.soft(got.filter(isOff), `${where}: ${JSON.stringify(wanted)}`).toEqual([]);
    }
  });
});

describe.skipIf(!has.tex)('a table typed by hand', () => {
  const LONG = raw`\begin{themedlongtable}{lr}\caption{All rows}\label{t}\\ Name & Rain \\ ${numbered(70)} \end{themedlongtable}`;

  test.each(ENGINES)('runs over pages under %s, and takes a number only with a caption', (engine) => {
    const bare = raw`\begin{themedlongtable}{lr} A & B \\ x & 1 \end{themedlongtable}`;
    const page = typesetWith('NYC', `${BY_HAND}${bare}${LONG} See \\ref{t}.`, {
      engine,
      preamble: '\\usepackage{hyperref}',
    });
    expectLines(page, [
      'Table 1: All rows',
      'Name Rain',
      'Continued on next page',
      'Table 1: (continued)',
      'Name Rain',
      'Row 70 207',
      'See 1.',
    ]);
    expect(page.hasFill(NYC_HEAD)).toBe(true);
    expect(page.box.read('a.log')).not.toContain('same identifier');
  });

  test('keeps a heading with its rows, and a total with the row before it', () => {
    const sections = Array.from(
      { length: 40 },
      (_, i) => raw`\ttsection{Part ${i}} ${numbered(1 + (i % 3))} \ttsubtotal Sum & 1 \\`,
    );
    const pages = typesetWith(
      'Harbor',
      raw`\begin{themedlongtable}{lr} Name & Rain \\ ${sections.join('\n')} \end{themedlongtable}`,
    ).pages();
    expect(pages.length).toBeGreaterThan(4);
    for (const lines of pages.slice(0, -1)) expect(lines.at(-3)).not.toMatch(/^Part/);
    for (const lines of pages) expect(lines[1]).not.toMatch(/^Sum/);
  });

  test.each([
    ['[twocolumn]{article}'],
    ['[conference]{IEEEtran}'],
    ['{llncs}'],
    ['[5p,twocolumn]{elsarticle}'],
    ['[reprint,aps]{revtex4-2}'],
    ['[12pt]{scrreprt}', '\\usepackage[onehalfspacing]{setspace}\\usepackage[french,ngerman]{babel}'],
    ['{beamer}'],
  ])('works in %s', (documentClass, preamble = '') => {
    const float = `\\begin{table}\\caption{Short}${BY_HAND}\\end{table}`;
    const body = documentClass === '{beamer}' ? `\\begin{frame}${float}\\end{frame}` : `Text.${float}${LONG}`;
    const page = typesetWith('NYC', body, { documentClass, preamble });
    expectText(page, ['Birch 3 76', 'Total 28 428', ...(body.includes(LONG) ? ['Row 1 0', 'Row 70 207'] : [])]);
    expect(page.hasFill(NYC_HEAD)).toBe(true);
  });

  test('changes no other table, and takes no stripes from the document', () => {
    const other = raw`\begin{tabular}{|l|r|}\hline a & 1 \\ b & 2 \\ c & 3 \\ \hline\hline\end{tabular}`;
    const preamble = raw`\usepackage[table]{xcolor}\pagestyle{empty}`;
    const body = raw`\arrayrulecolor{red}\rowcolors{1}{green}{}${other}\newpage ${BY_HAND}${LONG}\newpage ${other}`;
    const pictures = typesetWith('Redmond', body, { preamble }).inked(200);
    expect(pictures.at(-1).data.equals(pictures[0].data)).toBe(true);
    const plain = compile(project({ 'a.tex': document(T1 + preamble, body.split('\\newpage')[0]) }), 'a').inked(200);
    expect(plain[0].data.equals(pictures[0].data)).toBe(true);
    expect(typesetWith('Meyrin', `\\rowcolors{1}{green}{green}${BY_HAND}`, { preamble }).hasFill('00FF00')).toBe(false);
  });

  test('may hold what a tabular may', () => {
    const rows = raw`\toprule & \multicolumn{2}{|c|}{Both} \\ \cmidrule(lr){2-3}
      Site & Rain & Days & A title that wraps \\ \ttunits & [mm] \\ \midrule

      Short \\ [2pt] \mine{across} & 3 \tabularnewline
      \begin{tabular}{@{}ll} a & b \\ c & d \end{tabular} & $\begin{matrix} 1 & 2 \end{matrix}$ \\*
      \rowcolor[HTML]{FF8800} R\&D & 4 & 5 & text \\ \cmidrule{2-3} \input{rows} \addlinespace
      \hline [1] & 6 \\ \bottomrule`;
    const preamble = raw`\usepackage{amsmath,array,booktabs}\newcommand\mine[1]{\multicolumn{2}{c}{#1}}\newcolumntype{R}{>{\raggedleft}p{2cm}}`;
    const page = typesetWith('NYC', themed('l*{2}{r}R', rows, '[header=2]'), {
      preamble,
      files: { 'rows.tex': numbered(2) },
    });
    expectText(page, ['[mm] Short across 3', 'a b c d', 'R&D 4 5 text Row 1 0 Row 2 3 [1] 6']);
    expect(page.hasFill('FF8800')).toBe(true);
  });

  test('lines up numbers in an S column, be they styled or totals', () => {
    const rows = raw`Site & Rain \\ a & \ttstyle{best}{12.5} \\ b & 1.25 \\ c & {n/a} \\ d \\ \tttotal All & 113.75`;
    const page = typesetWith('Harbor', themed('lS[table-format=3.2]', rows), { preamble: '\\usepackage{siunitx}' });
    const right = (number) => page.words().find(({ word }) => word === number).right;
    expect(Math.abs(right('1.25') - right('113.75'))).toBeLessThan(1);
    expect(right('113.75') - right('12.5')).toBeCloseTo(5, 0);
  });

  test('capitals spare maths and units, and stripes by group follow the first cell', () => {
    const theme = { header: { case: 'upper' }, data: { background: { odd: '#FF8800', by: 'group' } } };
    const page = typesetWith(
      theme,
      `\\pagestyle{empty}${themed('lr', raw`Site & Power $x$ (mW) \\ a & 1 \\ a & 2 \\ & 3 \\ b & 4`)}`,
    );
    expectText(page, ['SITE POWER x (mW)']);
    const [{ at, height }] = page.inked(72);
    const filled = Array.from({ length: height }, (_, y) => at(1, y)).filter((color) => color === 'FF8800');
    expect(Math.round(filled.length / 12)).toBe(3);
  });

  test.each(['pdflatex', 'lualatex'])('capitals change words, and no unit or argument, under %s', (engine) => {
    const titles = raw`Power \unit{mW} max & \makecell[l]{größe in µm\\caf\'e $\mu$g} & \textcolor{red}{dose \SI{3}{mg}} \(y\) too`;
    const theme = { header: { case: 'upper' }, section: { case: 'upper', label: 'Part {A}: {text}' } };
    const page = typesetWith(theme, themed('lll', raw`${titles} \\ \ttsection{Coast} a`), {
      preamble: '\\usepackage{siunitx,makecell}',
      engine,
    });
    expectText(page, ['POWER mW MAX', 'GRÖSSE IN µm', 'CAFÉ µg', 'DOSE 3 mg y TOO', 'PART A: COAST']);
  });

  describe('in a striped theme', () => {
    const [ODD, EVEN] = ['FFCC00', '00CCFF'];
    const STRIPED = { extends: 'Empty', data: { background: { odd: `#${ODD}`, even: `#${EVEN}` } } };
    const GRID = { ...STRIPED, rules: { horizontal: { inner: 1, top: 1, bottom: 1 } } };
    const preamble = raw`\usepackage{multirow,makecell,booktabs}\pagestyle{empty}\newcommand\mine[2]{#1 & #2 \\}`;
    /** A picture of each table. */
    const picturesOf = (theme, tables, files) =>
      typesetWith(theme, tables.join('\\newpage\n'), { preamble, files }).inked(300);
    const pixelsOf = ({ width, height, at }, hex) =>
      Array.from({ length: width * height }, (_, i) => at(i % width, Math.floor(i / width))).filter(
        (own) => own === hex,
      ).length;

    test('rows count the same from a macro, a file or a condition, and blank lines and @{} do nothing', () => {
      const plain = raw`A & B \\ a & 1 \\ b & 2 \\ c & 3`;
      const [wanted, ...others] = picturesOf(
        STRIPED,
        [
          themed('lp{1cm}', plain),
          themed('lp{1cm}', raw`A & B \\ \mine{a}{1} \mine{b}{2} \mine{c}{3}`),
          themed('lp{1cm}', 'A & B \\\\ \\input ended\n\\input{open} \\\\ c & 3 \\\\'),
          themed('lp{1cm}', raw`A & B \\ \iftrue a\else z\fi & 1 \\ \ifdefined\none x & 9 \\ \else b & 2 \\ \fi c & 3`),
          themed('lp{1cm}', 'A & B \\\\\n\n% x & 9 \\\\\na &\n\n1 \\\\ b & 2\n\n\\\\ c & 3\n\n'),
          themed('@{}lp{1cm}@{}', plain),
        ],
        { 'ended.tex': 'a & 1 \\\\\n', 'open.tex': 'b & 2\n' },
      );
      expect(others.map(({ data }) => data.equals(wanted.data))).toEqual(Array(5).fill(true));
    });

    test('no fill or rule hides a \\multirow, the point of r@{.}l or a \\cline', () => {
      const red = (text) => raw`\textcolor[HTML]{FF0000}{${text}}`;
      const block = red(raw`\rule{8pt}{8pt}`);
      const [whole, ...others] = picturesOf(GRID, [
        themed('ll', raw`A & B \\ ${block} & 1`),
        themed('ll', raw`A & B \\ \multirow{2}{*}{${block}} & 1 \\ & 2`),
        themed('ll', raw`A & B \\ \multicolumn{1}{c}{\multirow{4}{*}{${block}}} & 1 \\ & 2 \\ b & 3`),
        themed(`r@{${block}}l`, raw`\multicolumn{2}{c}{A} \\ 12 & 5`),
      ]);
      for (const picture of others)
        expect(pixelsOf(picture, 'FF0000') / pixelsOf(whole, 'FF0000')).toBeGreaterThan(0.92);
      // In neither direction does the rule between the rows cross the cell.
      const rulesDown = ({ height, at }, x) =>
        Array.from({ length: height }, (_, y) => (at(x, y) === '000000' ? '#' : ' '))
          .join('')
          .match(/#+/g)?.length ?? 0;
      const [up] = picturesOf(GRID, [themed('ll', raw`A & B \\ & 1 \\ \multirow{-2}{*}{x} & 2`)]);
      for (const picture of [others[0], up])
        expect(rulesDown(picture, picture.width - 5) - rulesDown(picture, 5)).toBe(1);
      const [ruled] = picturesOf(STRIPED, [themed('ll', raw`A & B \\ a & 1 \\ \cline{2-2} b & 2`)]);
      expect([rulesDown(ruled, 5), rulesDown(ruled, ruled.width - 5)]).toEqual([0, 1]);
    });

    test('space and a \\makecell leave no hole in the fills', () => {
      const rows = raw`\makecell{b\\c} & 2 \\ a & 1 \\[6pt] \addlinespace much wider & 3 \\ \\ d & 4`;
      const [plain, spaced] = picturesOf(
        STRIPED,
        [rows.replace(/\[6pt\]|\\addlinespace|(?<=\\\\) \\\\/g, ''), rows].map((own) =>
          themed('ll', own, '[header=0]'),
        ),
      );
      expect(pixelsOf(spaced, 'FFFFFF')).toBe(0);
      expect(((spaced.height - plain.height) / 300) * 72.27).toBeCloseTo(6 + 5 + 5, 0);
    });
  });

  test('a double rule under a spanner makes room for its second line', () => {
    const dropOf = (count) => {
      const theme = { rules: { gap: '5pt', horizontal: { spanner: { count, width: '1pt' } } } };
      const words = typesetWith(theme, BY_HAND).words();
      const topOf = (wanted) => words.find(({ word }) => word === wanted).top;
      return topOf('Rain') - topOf('Weather');
    };
    expect(dropOf(2) - dropOf(1)).toBeCloseTo(6, 1);
  });

  test('a style and a total are bold in maths too', () => {
    const rows = raw`A & B & C \\ 1.5 & 2 & $\ttstyle{best}{3}$ \\ \ttstyle{best}{4.5} & \ttstyle{best}{6} & 7 \\ \tttotal 8.5 & 9 & 0`;
    const { box } = typesetWith('Meyrin', `\\pagestyle{empty}${themed('D{.}{.}{1}>{$}r<{$}l', rows)}`, {
      preamble: '\\usepackage{dcolumn}',
    });
    const xml = box.exec('pdftohtml', ['-xml', '-stdout', '-i', 'a.pdf']).stdout;
    const bold = [...xml.matchAll(/<b>(.*?)<\/b>/g)].map(([, text]) => text.replace(/\D/g, ''));
    expect(bold.join('')).toBe('34568590');
  });

  test("a long table's caption and label come in any order, with or without a row's end", () => {
    const long = (opening) => raw`\begin{themedlongtable}{lr}${opening} Name & Rain \\ a & 1 \end{themedlongtable}`;
    const openings = [raw`\caption{One}\label{a}`, raw`\caption*{Bare}\\`, raw`\label{b}\caption[2]{Two}\\[4pt]`];
    const page = typesetWith('NYC', `${openings.map(long).join('\n')} See \\ref{a}, \\ref{b}.`);
    expectLines(page, ['Table 1: One', 'Name Rain', 'Bare', 'Name Rain', 'Table 2: Two', 'Name Rain', 'See 1, 2.']);
  });

  test("a theme's words stay text, and its colours may be the document's", () => {
    const theme = {
      section: { label: '\\fail #1 100% {text}' },
      header: { background: { document: 'brand' } },
      styles: { 'a}\\fail': { font: 'bold' }, gone: { font: 'strike' } },
    };
    const body = themed('l', raw`A \\ \ttsection{B} \ttstyle{gone}{c}`);
    const box = withPackage(theme, body);
    box.write('a.tex', box.read('a.tex').replace('{house}', '{house}\\definecolor{brand}{HTML}{FF8800}'));
    const page = compile(box, 'a');
    expectText(page, ['\\fail #1 100% B']);
    expect(page.hasFill('FF8800')).toBe(true);
  });

  test.each([
    [raw`A \\ \ttstyle{bset}{1}`, /no style 'bset'.*best, second/],
    [raw`A \\ x \tttotal`, /\\tttotal must open a row/],
    [raw`\caption{C} \\ A`, /A caption belongs outside/],
    [raw`A \\ a \\ R & D`, /Row 3 has 2 cells, but the table has room for 1: 'R & D'/],
    [raw`A \\ \endhead a`, /repeats its header by itself. Remove \\endhead/],
    ['A', /no option 'htb'/, 'l', '[htb]'],
    ['A & B', /no X column/, 'lX'],
  ])('is told its mistake: %s', (rows, message, columns = 'l', options = '') => {
    const box = withPackage('NYC', themed(columns, rows, options), { preamble: '\\usepackage{tabularx}' });
    box.exec('pdflatex', ['-interaction=batchmode', '-halt-on-error', 'a'], { env: { max_print_line: '500' } });
    expect(box.read('a.log').replace(/\n\(tabtheme\) +/g, ' ')).toMatch(message);
  });
});

describe('theme export', () => {
  test('takes a stack or the theme of the config, and lists what the package lacks', () => {
    const box = project({ '.tabthemerc.yaml': "theme: NYC\noverrides: { palette: { accent: '#7A1F3D' } }" });
    expect(box.ok('theme export')).toContain('7A1F3D');
    const { stdout, stderr } = box.run(
      'theme export Lancet grid --set spacing.width=100% --set units.place=title --no-config',
    );
    expect(stdout).toContain('\\tt@set{inner edge}');
    for (const item of ['fitting', 'decimalMark', "caption's look", 'units', 'width of 100%']) {
      expect(stderr).toContain(item);
      expect(stdout).toContain(item);
    }
    expect(box.run('theme export Meyrin --no-config').stderr).not.toContain('units');
  });

  test("names the package after its file, and replaces no file of another's", () => {
    const box = project({ 'mine.sty': '% mine' });
    box.ok('theme export NYC -o lab/our-lab.sty');
    expect(box.read('lab/our-lab.sty')).toContain('\\ProvidesPackage{our-lab}');
    box.ok('theme export Harbor -o lab/our-lab.sty');
    expect(box.refused('theme export NYC -o mine.sty')).toContain('--replace');
    expect(box.read('mine.sty')).toBe('% mine');
    expect(box.refused('theme export NYC -o house.tex')).toContain('end it in .sty');
    expect(box.refused('theme export Harbour')).toContain('did you mean `Harbor`');
  });

  test('`build` keeps packages current, with or without tables', () => {
    const theme = (accent) => `name: Lab\nextends: NYC\npalette: { accent: '${accent}' }`;
    const config = 'theme: ./lab.yaml\nexports: [house.sty, { output: talk/slides.sty, theme: Midnight }]';
    const box = project({ '.tabthemerc.yaml': config, 'lab.yaml': theme('#7A1F3D') });
    box.ok('build');
    expect(box.read('talk/slides.sty')).toContain('from the theme Midnight');
    box.ok('build --check');
    box.write('lab.yaml', theme('#1F7A3D'));
    expect(box.refused('build --check')).toMatch(/house\.sty: error: stale[\s\S]*1 file stale, 1 up to date/);
    box.ok('build');
    expect(box.read('house.sty')).toContain('1F7A3D');
    box.write('.tabthemerc.yaml', 'exports: [house.tex]');
    expect(box.refused('build')).toMatch(/\.tabthemerc\.yaml:1:11: error: "house.tex" is no name/);
  });
});
