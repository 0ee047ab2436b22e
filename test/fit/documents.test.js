// What fitting chooses in a document that TeX has measured.
import { describe, expect, test } from 'vitest';
import { FILLER, inPaper, numbers, sizeOf, timesIn } from '../support/paper.js';
import { has } from '../support/project.js';
import { PROSE } from '../support/tables.js';
import { expectText, T1 } from '../support/tex.js';

const tex = String.raw;
const CAPTIONED = { caption: 'Yields', label: 'tab:y' };
const AROUND = { before: FILLER, after: tex`\par See Table~\ref{tab:y}. ${FILLER}` };
const TWO_COLUMNS = ['[twocolumn]{article}', '[conference]{IEEEtran}', '[reprint]{revtex4-2}', '[5p]{elsarticle}'];
const stubs = (rows) => rows.slice(1).map(([name]) => name);
const WORDY = [['name', 'remark'], ...['a', 'b'].map((name) => [`row${name}`, PROSE])];

describe.skipIf(!has.tex)('in two columns', () => {
  test('a table stays in its column while its type is 7.5 pt or more, and then spans both', () => {
    const [narrow, wide] = [5, 9].map((columns) =>
      inPaper(numbers(3, columns), { documentClass: '[twocolumn]{article}', spec: CAPTIONED, ...AROUND }),
    );
    expect([narrow, wide].map(({ code }) => /\\begin\{(table\*?)\}/.exec(code)[1])).toEqual(['table', 'table*']);
    expect(sizeOf(narrow, 'row1x')).toBeGreaterThanOrEqual(7.5);
    expect(sizeOf(wide, 'row1x')).toBeCloseTo(10, 0);
  });

  test("type is never larger than the class's floats have it", () => {
    const page = inPaper(numbers(2, 2), {
      documentClass: '[conference]{IEEEtran}',
      spec: { ...CAPTIONED, overrides: { font: { size: 'small' } } },
    });
    expect(sizeOf(page, 'row1x')).toBeCloseTo(8, 0);
  });

  test.each(TWO_COLUMNS)('a long table in %s comes in parts with one number, and leaves no gap', (documentClass) => {
    const rows = numbers(130, 2);
    const page = inPaper(rows, { documentClass, spec: { ...CAPTIONED, theme: 'Harbor' }, ...AROUND });
    expect(page.code).not.toMatch(/onecolumn|longtable/);
    expectText(page, stubs(rows));
    expect(page.box.read('host.aux').match(/\\newlabel\{tab:y\}|\\contentsline \{table\}/g)).toHaveLength(2);
    expect(page.text()).not.toMatch(/Table(2|II)/i);
    expect(page.pages()[0].join()).toMatch(/row1x|SeeTable/);
  });

  test('xtab would lose rows under REVTeX, so it gives way', () => {
    const rows = numbers(130, 2);
    const spec = { ...CAPTIONED, layout: { environment: 'xtab' } };
    const page = inPaper(rows, { documentClass: '[reprint]{revtex4-2}', spec, ...AROUND });
    expect(page.said).toMatch(/xtab loses rows in the class revtex4-2/);
    expectText(page, stubs(rows));
  });
});

describe.skipIf(!has.tex)('on one column', () => {
  test('a wide page is used', () => {
    const page = inPaper(numbers(3, 10), { preamble: tex`${T1}\usepackage[a4paper,margin=2cm]{geometry}` });
    expect(page.said).not.toMatch(/too wide/);
    expect(sizeOf(page, 'row1x')).toBeCloseTo(10, 0);
  });

  test('a table is turned before it is split', () => {
    const page = inPaper(numbers(3, 15), { spec: CAPTIONED, ...AROUND });
    expect(page.code).toContain(tex`\begin{sidewaystable}`);
    expect(timesIn(page, 'row1x')).toBe(1);
  });

  test('rows are single-spaced, unless the spec says otherwise', () => {
    const pitches = [undefined, 'document'].map((lineSpacing) => {
      const words = inPaper(numbers(2, 1), { preamble: tex`${T1}\linespread{2}`, spec: { layout: { lineSpacing } } });
      const [first, second] = words.words().filter(({ word }) => word.startsWith('row'));
      return Math.round(second.top - first.top);
    });
    expect(pitches).toEqual([12, 24]);
  });

  test.each([
    ['a minipage', tex`\noindent\begin{minipage}{5cm}`, tex`\end{minipage}`],
    ['multicols', tex`\begin{multicols}{2}${FILLER}`, tex`${FILLER}\end{multicols}`],
    ["the author's float", tex`\begin{table}`, tex`\end{table}`],
  ])('inside %s it takes that width, and does not float', (_, before, after) => {
    const page = inPaper(WORDY, { preamble: tex`${T1}\usepackage{multicol}`, before, after, spec: CAPTIONED });
    expect(page.code).not.toContain(tex`\begin{table`);
    expectText(page, ['Table 1: Yields', 'rowb']);
  });

  test('a long table runs through multicols', () => {
    const rows = numbers(90, 1);
    const [before, after] = [tex`\begin{multicols}{2}${FILLER}`, tex`${FILLER}\end{multicols}`];
    expectText(
      inPaper(rows, { preamble: tex`${T1}\usepackage{multicol}`, before, after, spec: CAPTIONED }),
      stubs(rows),
    );
  });
});

describe.skipIf(!has.tex)('on slides', () => {
  const slide = (rows, [before, after], spec) => inPaper(rows, { documentClass: '{beamer}', before, after, spec });
  const FRAME = [tex`\begin{frame}{Title}`, tex`\end{frame}`];

  test('a stated page is never taken for taller than the frame', () => {
    const rows = numbers(16, 3);
    expectText(
      slide(rows, FRAME, { ...CAPTIONED, layout: { page: { width: '300pt', height: '270pt' } } }),
      stubs(rows),
    );
  });

  test('a tall table is made to fit one', () => {
    const rows = numbers(24, 2);
    const page = slide(rows, FRAME, { ...CAPTIONED, theme: 'Harbor' });
    expect(page.pages()).toHaveLength(1);
    expectText(page, stubs(rows));
  });

  test("a column's width is used", () => {
    const [before, after] = [tex`\begin{columns}\column{.5\textwidth}`, tex`\column{.5\textwidth}Side\end{columns}`];
    const words = slide(WORDY, [FRAME[0] + before, after + FRAME[1]]).words();
    const side = words.find(({ word }) => word === 'Side');
    expect(words.filter(({ word, right }) => word !== 'Side' && right > side.left)).toEqual([]);
  });

  test.each([
    ['allowframebreaks', [tex`\begin{frame}[allowframebreaks]{Title}`, FRAME[1]], {}],
    ['`frames` between frames', [FRAME.join(''), ''], { layout: { frames: true } }],
  ])('it goes on over further frames with %s', (_, around, spec) => {
    const rows = numbers(30, 2);
    const page = slide(rows, around, { ...CAPTIONED, ...spec });
    expectText(page, stubs(rows));
    expect(page.pages().filter((lines) => /row\d/.test(lines.join())).length).toBeGreaterThan(2);
    expect(sizeOf(page, 'row1x')).toBeCloseTo(11, 0);
  });
});

describe.skipIf(!has.tex)('after a page break', () => {
  const rows = [
    ['group', 'name'],
    ...Array.from({ length: 120 }, (_, i) => [i < 100 ? 'Oaks' : 'Elms', `row${i}x of the wood`]),
  ];
  const labels = {
    section: { groupBy: 'group' },
    'merged cell': { columns: [{ from: 'group', mergeRepeats: true }, 'name'] },
  };
  const ways = {
    longtable: {},
    xtab: { spec: { layout: { environment: 'xtab' } } },
    parts: { documentClass: '[twocolumn]{article}' },
  };
  const pairs = Object.keys(labels).flatMap((label) => Object.keys(ways).map((way) => [label, way]));

  test.each(pairs)('a %s is said again in %s', (label, way) => {
    const page = inPaper(rows, { ...ways[way], spec: { theme: 'Harbor', ...labels[label], ...ways[way].spec } });
    const heads = timesIn(page, 'name');
    expect(heads).toBeGreaterThan(2);
    const starts = [...page.text().matchAll(/name(.{0,20}?)row(\d+)x/g)].map(([, said, row]) => [said, Number(row)]);
    const wanted = (row) => `${row < 100 ? 'Oaks' : 'Elms'}${row % 100 ? '(continued)' : ''}`;
    expect(starts).toEqual(starts.map(([, row]) => [wanted(row), row]));
    expect(starts).toHaveLength(heads);
  });

  test.each(['{llncs}', '[onecolumn]{IEEEtran}', '{amsart}', '{scrartcl}', '{elsarticle}', '{memoir}'])(
    "a long table's caption looks like a float's in %s",
    (documentClass) => {
      const before = tex`\begin{table}[h]\caption{Yields}x\end{table}`;
      const { box } = inPaper(numbers(70, 1), { documentClass, before, spec: { ...CAPTIONED, theme: 'Harbor' } });
      const xml = box.exec('pdftohtml', ['-xml', '-stdout', '-l', '1', '-i', 'host.pdf']).stdout;
      const captions = [...xml.matchAll(/font="(\d+)">((?:<.>)*(?:Table|TABLE|Yields).*)</g)].map(([, font, text]) =>
        [font, text.replace(/[\d.]*\d|\bII?\b/, '#').trim()].join(),
      );
      expect(captions.slice(captions.length / 2)).toEqual(captions.slice(0, captions.length / 2));
      expect(captions.length).toBeGreaterThan(1);
    },
  );
});

describe.skipIf(!has.tex)('a turned table under REVTeX', () => {
  const front = tex`\title{T}\author{A}\maketitle\section{Data}${FILLER}`;

  test.each([
    ['[reprint]{revtex4-2}', 3, { landscape: true, float: false }],
    ['[preprint]{revtex4-2}', 70, { landscape: true, environment: 'longtable' }],
    ['[reprint]{revtex4-1}', 70, { sideways: true }],
  ])('is whole, and the text stays upright: %s, %i rows, %j', (documentClass, length, layout) => {
    const rows = numbers(length, 11);
    const page = inPaper(rows, { documentClass, ...AROUND, before: front, spec: { ...CAPTIONED, layout } });
    const words = page.words();
    const isUpright = ({ left, right, top, bottom }) => right - left > bottom - top;
    const named = (wanted) => words.filter(({ word }) => wanted.includes(word));
    expect(named(['around']).map(isUpright)).not.toContain(false);
    expect(named(stubs(rows)).map(isUpright)).toEqual(stubs(rows).map(() => false));
    expect(named(['col11']).length).toBeGreaterThan(0);
    expect(words.filter(({ left, top, right, bottom }) => left < 0 || top < 0 || right > 612 || bottom > 792)).toEqual(
      [],
    );
    expect(/has no landscape pages/.test(page.said)).toBe(layout.landscape === true);
  });
});

test.skipIf(!has.tex).each([
  ['[reprint]{revtex4-2}', { environment: 'tabulary' }],
  ['{mnras}', { environment: 'longtable', landscape: true }],
])('%s, which has its own ways with tables, takes %j', (documentClass, layout) => {
  expectText(inPaper(WORDY, { documentClass, spec: { ...CAPTIONED, layout } }), ['Yields', 'rowa', 'rowb']);
});

test.skipIf(!has.tex)('numbers are lined up without siunitx under AASTeX, where that would stop TeX', () => {
  const rows = numbers(3, 3);
  const page = inPaper(rows, { documentClass: '{aastex631}', spec: { overrides: { numbers: { align: 'siunitx' } } } });
  expectText(
    page,
    rows.map((row) => row.join('')),
  );
});

describe.skipIf(!has.tex)("a document's own column types", () => {
  const rows = numbers(120, 2);

  test.each([
    ['[twocolumn]{aastex631}', T1],
    ['[twocolumn]{article}', tex`${T1}\usepackage{array}\newcolumntype{w}[1]{>{\itshape}p{#1}}`],
  ])('leave the columns of a table in parts whole, in %s', (documentClass, preamble) => {
    const titled = rows.with(0, ['name', 'beer_servings_per_head', 'spirit_servings_per_head']);
    const before = tex`\title{T}\author{A}\section{Data}Text.`;
    const page = inPaper(titled, { documentClass, preamble, before, spec: { ...CAPTIONED, theme: 'Harbor' } });
    expectText(
      page,
      rows.slice(1).map((row) => row.join('')),
    );
  });

  test.each([
    ['L', { layout: { environment: 'tabulary' } }],
    ['S', { overrides: { numbers: { align: 'siunitx' } } }],
  ])('do not take the place of our %s', (letter, spec) => {
    const preamble = tex`${T1}\usepackage{array}\newcolumntype{${letter}}[1]{>{OWN}p{#1}}`;
    const page = inPaper(
      [
        ['name', 'remark', 'yield'],
        ['north', PROSE, '1.25'],
        ['south', 'dry', '12.5'],
      ],
      { preamble, spec },
    );
    expectText(page, ['1.25', '12.5']);
    expect(page.text()).not.toContain('OWN');
  });
});
