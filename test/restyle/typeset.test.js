// What TeX makes of restyled tables, read back from text and pixels.
import { describe, expect, test } from 'vitest';
import { HOUSE_STYLES, UNUSUAL_STYLES } from '../support/house-styles.js';
import { has, project } from '../support/project.js';
import {
  documentWith,
  floating,
  OLD_PACKAGES,
  OLD_PAPER,
  OLD_TABLES,
  PLAIN,
  restyled,
  tabular,
} from '../support/restyle.js';
import { THEMES } from '../support/tables.js';
import { compile, ENGINES, expectLines, expectText } from '../support/tex.js';

const tex = String.raw;
const RED = 'FF0000';
const SETUP = /% tabtheme: begin.*end set-up\n/s;

const typesetText = (text, engine) => compile(project({ 'a.tex': text }), 'a', engine);
const alone = (code, theme, preamble = OLD_PACKAGES) =>
  typesetText(restyled(documentWith(tex`\pagestyle{empty}\begin{table}[h]${code}\end{table}`, preamble), theme));
const picture = (code, keys) => alone(code, { name: 'Trial', extends: 'empty', ...keys }).inked(300)[0];
const column = (image, x) => Array.from({ length: image.height }, (_, y) => image.at(x, y));
const row = (image, y) => Array.from({ length: image.width }, (_, x) => image.at(x, y));
const runsOf = (pixels, hex) => pixels.filter((pixel, i) => pixel === hex && pixels[i - 1] !== hex).length;
const redRows = (image) => [...Array(image.height).keys()].filter((y) => row(image, y).includes(RED));

describe.skipIf(!has.tex)('restyled tables', () => {
  test('print the same characters as before, in every theme', () => {
    const themes = new Map([...THEMES, ...HOUSE_STYLES, ...UNUSUAL_STYLES].map((own) => [own.name ?? own, own]));
    const papers = [OLD_PAPER, ...[...themes.values()].map((theme) => restyled(OLD_PAPER, theme))];
    const bodyOf = (text) => /\\begin\{document\}(.*)\\end\{document\}/s.exec(text)[1].replace(/\\label\{\w+\}/g, '');
    const preamble = tex`${OLD_PACKAGES}\usepackage[paperheight=150cm,margin=2cm]{geometry}\pagestyle{empty}\hyphenpenalty10000\sloppy
\renewcommand\thetable{}${papers.map((text) => SETUP.exec(text)?.[0] ?? '').join('')}`;
    const text = typesetText(documentWith(papers.map(bodyOf).join('\\clearpage NEXT\\clearpage\n'), preamble)).text();
    const [before, ...after] = text.split('NEXT').map((part) => [...part.toLowerCase()].sort().join(''));
    expect(after).toHaveLength(themes.size);
    expect([...themes.keys()].filter((_, i) => after[i] !== before)).toEqual([]);
  });

  test('keep a \\\\ that only breaks a line, also in a title that the theme centres', () => {
    expectLines(alone(OLD_TABLES.lineBreaks, 'Zurich'), ['Kind of Shed', 'tool', 'Spade East', 'Fork', 'Hoe West']);
  });

  test("print no column's point or unit in the cells that a short row lacks", () => {
    expect(alone(OLD_TABLES.shortRows, 'NYC').lines().slice(1)).toEqual(['Bean1.5kg', 'Fallow', 'Pea2.25kg']);
  });

  test('hand a macro that collects cells nothing but their numbers', () => {
    const rows = tex`\hline Plot & \mc{1}{Yield} \\ \hline North & 1.5 \\ South & 2.5 \\ \hline Total & 4.0 \\ \hline`;
    const code = tabular(tex`l>{\collectcell\num}r<{\endcollectcell}`, rows);
    expectLines(alone(code, 'Journal', tex`${OLD_PACKAGES}\usepackage{collcell}`), ['South 2.5', 'Total 4.0']);
  });

  test.each(ENGINES)('need no package of the paper under %s', (engine) => {
    const page = typesetText(restyled(documentWith(floating(PLAIN)), 'NYC'), engine);
    expectLines(page, ['Plot Apples Pears', 'North 12 30']);
    expect(page.hasFill('4E82BE')).toBe(true);
  });

  test.each([
    ['{beamer}', '', (code) => tex`\begin{frame}${floating(code)}\end{frame}`],
    ['{memoir}', '', floating],
    ['{article}', tex`\usepackage{arydshln}`, floating],
    ['[reprint]{revtex4-2}', '', (code) => floating(tex`\begin{ruledtabular}${code}\end{ruledtabular}`)],
  ])('take their set-up in %s %s', (documentClass, preamble, place) => {
    const page = typesetText(restyled(documentWith(place(PLAIN), preamble, documentClass), 'NYC'));
    expectText(page, ['Plot Apples Pears', 'South 14 28']);
    expect(page.hasFill('4E82BE')).toBe(true);
  });

  test('leave the tables after them as they were', () => {
    const later = tex`\clearpage\pagestyle{empty}${PLAIN}`;
    const text = documentWith(floating(OLD_TABLES.sections) + OLD_TABLES.long + later, OLD_PACKAGES);
    const theme = { name: 'Trial', extends: 'Redmond', data: { padding: '4pt' }, rules: { color: 'red' } };
    const [before, after] = [text, restyled(text, theme)].map((own) => typesetText(own).inked(200).at(-1));
    expect(after.data.equals(before.data)).toBe(true);
  });

  test('print no length that the author has made a macro of', () => {
    const preamble = tex`\usepackage{booktabs}\renewcommand\aboverulesep{0pt}\renewcommand{\tabcolsep}{4pt}`;
    expect(alone(PLAIN, 'Journal', preamble).text().toLowerCase()).toBe('plotapplespearsnorth1230south1428');
  });

  test('keep the fill of a marked cell', () => {
    expect(alone(OLD_TABLES.filled, 'NYC').hasFill('FFD54F')).toBe(true);
  });

  test.each([tex`\makecell{a\\b}`, tex`\makecell[l]{a\\b}`, tex`a\hfill b`])(
    'fill the whole of the cell %s',
    (cell) => {
      const code = tabular('cl', tex`\hline ${cell} & ${cell} \\ \hline Harvest weight & Harvest weight \\ \hline`);
      const theme = { name: 'Trial', extends: 'empty', header: { background: `#${RED}` } };
      const [image] = alone(code, theme, tex`\usepackage{makecell}`).inked(300);
      expect(new Set(row(image, 2).slice(2, -2))).toEqual(new Set([RED]));
      expect(image.width).toBeLessThan(700);
    },
  );

  test('show all the text of a \\multirow among fills', () => {
    const code = tabular(
      'lr',
      tex`\hline a & b \\ \hline \multirow{2}{*}{\color{red}\rule{4pt}{18pt}} & 1 \\ & 2 \\ \hline`,
    );
    const heights = [{}, { data: { background: { odd: '#DDDDDD', even: '#EEEEEE' } } }].map(
      (keys) => redRows(picture(code, keys)).length,
    );
    expect(Math.abs(heights[1] - heights[0])).toBeLessThanOrEqual(1);
  });
});

describe.skipIf(!has.tex)("a theme's", () => {
  const LINE = { color: `#${RED}`, width: '1pt' };

  test('dashes run across the table, and past a \\multirow', () => {
    const image = picture(OLD_TABLES.rowSpans.replace('Medlar & 3 & 4', tex`Medlar & 3 & 4 \\ Peat & Fig & 1 & 2`), {
      rules: { horizontal: { inner: { ...LINE, style: 'dashed' } } },
    });
    const lines = redRows(image)
      .filter((y, i, all) => all[i - 1] !== y - 1)
      .map((y) => row(image, y + 1));
    expect(lines.map((pixels) => runsOf(pixels, RED) > 10)).toEqual([true, true, true]);
    expect(lines.map((pixels) => pixels.indexOf(RED) < 20)).toEqual([false, false, true]);
  });

  test('rule after a section stands under each heading', () => {
    const image = picture(OLD_TABLES.sections, { rules: { horizontal: { afterSection: LINE } } });
    expect(runsOf(column(image, 5), RED)).toBe(2);
  });

  test.each([
    [{ ...LINE, extent: 'trimmed' }, [false, true]],
    [{ ...LINE, extent: 'full' }, [true, true]],
    [{ ...LINE, count: 0 }, [false, false]],
  ])('rule under spanners, as %j', (spanner, reaches) => {
    const image = picture(OLD_TABLES.sections, { rules: { horizontal: { spanner } } });
    expect([5, image.width - 60].map((x) => column(image, x).includes(RED))).toEqual(reaches);
  });

  test.each([
    ['all', [true, true]],
    ['body', [false, true]],
    ['header', [true, false]],
  ])('vertical rule beside %s', (rows, shown) => {
    const image = picture(PLAIN, { rules: { vertical: { stub: { ...LINE, rows } } } });
    expect([10, image.height - 10].map((y) => row(image, y).includes(RED))).toEqual(shown);
  });

  test("frame closes beside a span that is the author's macro", () => {
    const image = picture(OLD_TABLES.rowSpans, { rules: { vertical: { right: LINE } } });
    expect(column(image, image.width - 2)[15]).toBe(RED);
  });

  test('fill runs through the gap between groups of columns', () => {
    const keys = { header: { background: `#${RED}` } };
    const words = alone(OLD_TABLES.columnGroups, { name: 'Trial', extends: 'empty', ...keys }).words();
    const [sown, up, potted] = ['Sown', 'Up', 'Potted'].map((text) => words.find(({ word }) => word === text));
    expect([up.left - sown.right, potted.left - up.right].map(Math.round)).toEqual([12, 21]);
    expect(new Set(row(picture(OLD_TABLES.columnGroups, keys), 2).slice(2, -2))).toEqual(new Set([RED]));
  });

  test('rule between columns is doubled between groups of them', () => {
    const image = picture(OLD_TABLES.columnGroups, { rules: { vertical: { inner: LINE, stub: LINE } } });
    expect(runsOf(row(image, 5), RED)).toBe(5);
  });

  test('padding goes to the rows of its role', () => {
    const steps = (keys) => {
      const words = alone(PLAIN, { name: 'Trial', extends: 'empty', ...keys }).words();
      const [head, first, second] = ['Plot', 'North', 'South'].map(
        (text) => words.find(({ word }) => word === text).top,
      );
      return [first - head, second - first];
    };
    const [plain, padded] = [steps({}), steps({ header: { padding: '5pt' }, data: { padding: ['2pt', '1pt'] } })];
    expect(padded.map((step, i) => Math.round(step - plain[i]))).toEqual([7, 3]);
  });

  test('letter case and indent', () => {
    const page = alone(OLD_TABLES.sections, { name: 'Trial', header: { case: 'upper' }, section: { indent: '10pt' } });
    expectLines(page, ['PLOT APPLES (kg) PEARS']);
    const left = (text) => page.words().find(({ word }) => word === text).left;
    expect(['North', 'Total'].map((text) => Math.round(left(text) - left('Clay')))).toEqual([10, 0]);
  });

  test.each([
    ['row', [2, 1]],
    ['group', [1, 1]],
    ['column', [1, 2]],
  ])('stripes by %s', (by, runs) => {
    const code = tabular(
      'llr',
      tex`\hline a & b & c \\ \hline x & p & 1 \\ x & q & 2 \\ y & p & 3 \\ y & q & 4 \\ \hline`,
    );
    const image = picture(code, { data: { background: { odd: `#${RED}`, by } } });
    expect([runsOf(column(image, 5), RED), runsOf(row(image, redRows(image)[2]), RED)]).toEqual(runs);
  });
});

describe.runIf(has.tex)('what a theme asks for shows in a restyled table', () => {
  const SUMS = tabular(
    'lrr',
    tex`\hline & \multicolumn{2}{c}{Crop} \\ \cline{2-3} Plot & $x$ & Pears -- late \\ \hline North & 12 & 30 \\ \hline
Total & 12 & 30 \\ \hline South & 1 & 2 \\ East & 3 & 4 \\ \hline`,
  );
  const typeset = (keys, code = SUMS) => alone(code, { name: 'Trial', extends: 'empty', ...keys });
  const fontsIn = ({ box }) => box.exec('pdffonts', ['a.pdf']).stdout;
  const heightOf = (page, text) =>
    page.words().flatMap(({ word, top, bottom }) => (word === text ? bottom - top : []))[0];
  const linesIn = (image) => redRows(image).filter((y, i, all) => all[i - 1] !== y - 1).length;

  test('bold maths', () => {
    expect(fontsIn(typeset({ header: { font: 'bold' } }))).toMatch(/MathItalic\d+-Bold/);
  });

  test("a larger size, unless the author's is small", () => {
    const large = typeset({ header: { size: 'Large' } });
    expect(heightOf(large, 'Plot') / heightOf(large, 'North')).toBeGreaterThan(1.3);
    expect(heightOf(typeset({ font: { size: 'large' } }), 'North')).toBeGreaterThan(heightOf(large, 'North'));
    const small = typeset({ header: { size: 'Large' } }, `\\small${SUMS}`);
    expect(heightOf(small, 'Plot')).toBeCloseTo(heightOf(small, 'North'));
  });

  test('a header that keeps its size over smaller data', () => {
    const page = typeset({ data: { size: 'scriptsize' } });
    expect(heightOf(page, 'Plot') / heightOf(page, 'North')).toBeGreaterThan(1.3);
  });

  test.each([{ font: { family: 'mono' } }, { header: { font: 'mono' } }])('dashes in a typewriter font: %o', (keys) => {
    const code = SUMS.replace('--', '\\textendash{}');
    expectText(alone(code, { name: 'Trial', extends: 'empty', ...keys }, '\\usepackage{lmodern}'), ['Pears – late']);
  });

  test.each([
    [{}, {}],
    [{ extent: 'full' }, {}],
    [{}, { header: { background: '#DDDDDD' } }],
  ])('a double rule under spanners: %o %o', (line, keys) => {
    const rules = { horizontal: { spanner: { count: 2, color: `#${RED}`, width: '1pt', ...line } } };
    expect(linesIn(picture(SUMS, { ...keys, rules }))).toBe(2);
  });

  test("the stub's look in a total", () => {
    const page = typeset({ stub: { font: 'italic' }, total: { font: 'bold' } });
    expect(fontsIn(page)).toMatch(/BoldItalic/);
  });

  test('the rule under a total, in place of the break there, and no trace of it under the next theme', () => {
    const keys = { rules: { horizontal: { afterTotal: { count: 2, color: `#${RED}`, width: '1pt' } } } };
    expect(linesIn(picture(SUMS, keys))).toBe(2);
    const paper = documentWith(floating(SUMS));
    const double = {
      name: 'Trial',
      rules: { horizontal: { ...keys.rules.horizontal, spanner: 2 } },
      stub: { font: 'italic' },
    };
    expect(restyled(paper, double, 'Zurich')).toBe(restyled(paper, 'Zurich'));
    expect(restyled(paper, double, double)).toBe(restyled(paper, double));
  });

  test('light text on a dark stripe', () => {
    const image = picture(SUMS, { data: { background: { even: '#000080' } }, total: { background: '#EEEEEE' } });
    const dark = [...Array(image.height).keys()].filter((y) => row(image, y).includes('000080'));
    expect(dark.some((y) => runsOf(row(image, y), 'FFFFFF') > 2)).toBe(true);
  });
});
