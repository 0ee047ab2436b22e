// Regressions, summaries and p-values: read as they come, or built from tidy results.
import { describe, expect, test } from 'vitest';
import { render } from '../../dist/index.mjs';
import { cellsOf, faultsOf, readText } from '../support/tables.js';

/** The body's cells as a reader sees them, which CSV would not give: it takes no notation from a theme. */
function printed(data, spec = {}) {
  let rows;
  const transform = (table) => {
    rows = table.rows.map(({ cells }) => cells.map((cell) => cell.text ?? cell));
    return table;
  };
  const { warnings, output } = render(data, { ...spec, transform });
  return { rows, output, said: warnings.map(({ severity, message }) => `${severity}: ${message}`).join('\n') };
}

const column = (texts) => [['name', 'value'], ...texts.map((text, i) => [`r${'abcdefghij'[i]}`, text])];
const valuesOf = (texts, spec) => printed(column(texts), spec).rows.map((cells) => cells[1]);
const house = (numbers) => ({ overrides: { numbers } });

describe('a ready-made table', () => {
  test.each([
    ['0.41234***', '0.41***'],
    ['-0.08712+', '-0.09+'],
    ['0.412 **', '0.41 **'],
    ['(0.03121)', '(0.03)'],
    ['[0.3512, 0.4734]', '[0.35, 0.47]'],
    ['(-13.1602;-9.7521)', '(-13.16;-9.75)'],
    ['(0.351-0.473)', '(0.35-0.47)'],
    ['12.123 (3.456)', '12.12 (3.46)'],
    ['0.412*** (-2.134)', '0.41*** (-2.13)'],
    ['64 (53.333%)', '64 (53.33%)'],
    ['64 (53.333)', '64 (53.33)'],
    ['64 (50)', '64 (50)'],
    ['53.333% (64)', '53.33% (64)'],
    ['12/1,200 (1.001%)', '12/1,200 (1.00%)'],
    ['0.412 (0.351 to 0.473)', '0.41 (0.35 to 0.47)'],
    ['27.126 [24.001–31.255]', '27.13 [24.00–31.26]'],
    ['0.351 to 0.473', '0.35 to 0.47'],
  ])('rounds %s to %s', (typed, wanted) => {
    const { rows, said } = printed(column([typed, '1.5']), { numbers: { decimals: 2 } });
    expect([rows[0][1], said]).toEqual([wanted, '']);
  });

  test.each(['10 to 20', '1990–1995', '65+', '555 (0123)', 'Smith (2019)', '3 (see 4)'])('leaves %s as text', (text) =>
    expect(valuesOf([text, text], { numbers: { decimals: 1 } })).toEqual([text, text]),
  );

  test('keeps its numbers among words, with a true minus and no warning', () => {
    const { rows, said, output } = printed(column(['-0.412', '1.555', 'Yes', 'No', 'OLS']), {
      numbers: { decimals: 1 },
    });
    expect([rows.map((cells) => cells[1]), said]).toEqual([['-0.4', '1.6', 'Yes', 'No', 'OLS'], '']);
    expect(output).toContain('$-$0.4');
  });

  test('takes a comma between two bounds for no decimal mark', () => {
    expect(valuesOf(['68 [53,79]', '5 [2,8]', '1,204', '0.5'], { theme: 'Lancet' })).toEqual([
      '68 [53,79]',
      '5 [2,8]',
      '1204',
      '0·5',
    ]);
    expect(valuesOf(['68 [53,79]'], { numbers: { decimals: 0 } })).toEqual(['68 [53,79]']);
    expect(valuesOf(['50 (41,67)', '64 (53,33)'], { numbers: { decimals: 1 } })).toEqual(['50 (41,7)', '64 (53,3)']);
  });

  test.each(['120 [100,150]', '120 (100,150)', '[100,150]'])('leaves %s as typed, and says so', (text) => {
    const { rows, said } = printed(column(['1.5', '2.5', '3.5', text]), { theme: 'AMA', numbers: { decimals: 0 } });
    expect([rows[3][1], said]).toEqual([text, expect.stringMatching(/warning: .*skips 1 cell/)]);
    expect(printed(column([text]), { numbers: { decimals: 0 } }).said).toMatch(/warning: .*skips 1 cell/);
  });

  test('reads a share that is padded inside its bracket', () =>
    expect(valuesOf(['4 ( 2.6)', '32 (20.8)'], { theme: 'Lancet' })).toEqual(['4 ( 2·6)', '32 (20·8)']));

  test("spares pandas' margins, its counts under a heading, and what only names things", () => {
    const data = [
      ['cyl', 'mpg count', 'PMID', 'Version', 'mean'],
      ['4', '11', '31234567', '3.10', '26.66'],
      ['All', '11', '31234568', '3.9', '26.66'],
    ];
    const spec = { theme: 'APA', numbers: { decimals: 1 } };
    expect(printed(data, spec).rows[0]).toEqual(['4', '11', '31234567', '3.10', '26.7']);
    expect(printed(data, { totals: true }).said).toContain('totals in row "All" are not added again');
  });

  test.each([
    ['Pr(>|t|)', '0.2345', ['<0.001', '0.0496', '0.23']],
    ['P>|z|', '0.2345', ['<0.001', '0.0496', '0.23']],
    ['p.value', '0.2345', ['<0.001', '0.0496', '0.23']],
    ['p', '0.2345', ['<0.001', '0.0496', '0.23']],
    ['p', '0', ['<0.001', '0.0496', '<0.001']],
    ['Sig. (2-tailed)', '>0.9', ['<0.001', '0.0496', '>0.9']],
    ['adj.P.Val', 'n.s.', ['<0.001', '0.0496', 'n.s.']],
    ['P for trend', '1', ['<0.001', '0.0496', '1.00']],
    ['slope', '0.2345', ['0.00', '0.05', '0.23']],
  ])('rounds a column %s that ends in %s as %j', (title, last, wanted) => {
    const data = column(['2.6e-16', '0.0496', last]).with(0, ['term', title]);
    const { rows, said } = printed(data, { numbers: { decimals: 2 } });
    expect([rows.map((cells) => cells[1]), said.includes('as p-values')]).toEqual([wanted, wanted[0] !== '0.00']);
  });

  test('with decimal commas too', () => {
    expect(valuesOf(['0,412 (0,351; 0,473)', 'Ja'], { numbers: { decimals: 2 } })).toEqual(['0,41 (0,35; 0,47)', 'Ja']);
  });

  test('gives no decimals to a row or column of counts, unless they are asked for there', () => {
    const data = [
      ['', 'x', 'n'],
      ['mean', '5.843', '12'],
      ['count', '150.0', '7'],
      ['Observations', '1254', '3'],
    ];
    expect(printed(data, { numbers: { decimals: 2 } }).rows).toEqual([
      ['mean', '5.84', '12'],
      ['count', '150', '7'],
      ['Observations', '1254', '3'],
    ]);
    expect(printed(data, { numbers: { significant: 2 } }).rows[2][1]).toBe('1254');
    expect(printed(data, { rows: [{ match: 'count', decimals: 2 }] }).rows[1]).toEqual(['count', '150.00', '7.00']);
  });

  test('has no total under a mixed column, and says so', () => {
    const data = [
      ['k', 'a', 'b'],
      ['x', '1.5', '1'],
      ['y', '2.5', '2'],
      ['z', 'Yes', '3'],
    ];
    expect(printed(data, { totals: true })).toMatchObject({
      rows: expect.arrayContaining([['Total', '', '6']]),
      said: expect.stringMatching(/no total for column "a"/),
    });
  });

  test('ranks a compound cell by its estimate', () => {
    const spec = { styles: [{ where: 'max', style: 'best' }], to: 'markdown' };
    expect(render(column(['1.5 (1.0 to 9.0)', '2.5 (2.0 to 3.0)']), spec).output).toMatch(/\*\*2\.5 \(/);
  });

  test.each([
    ['a,b\nSex,\n  Female,1\n    Young,2\n  Male,3\nAge,4', [0, 1, 2, 1, 0]],
    ['a,b\n"Sex",""\n"   Female",1\n"   Male",2', [0, 1, 1]],
    ['a,b\nSex,\n\u00a0\u00a0Female,1', [0, 1]],
    ['a,b\nOne,1\n Two,2\nThree,3', [0, 0, 0]],
    ['a,b\n  One,1\n  Two,2', [0, 0]],
    ['a,b\nOne,1\n  Two,2\n     Three,3', [0, 0, 0]],
    ['a,b\n10000,1\n  100,2\n    1,3', [0, 0, 0]],
  ])('reads regular leading spaces as levels: %j', async (text, levels) => {
    const { rows } = await readText(text, { separator: ',' });
    expect(rows.map(({ cells }) => cells[0].indent ?? 0)).toEqual(levels);
    expect(rows.map(({ cells }) => cells[0].text ?? cells[0]).join()).not.toMatch(/\s/);
  });
});

describe('p-values', () => {
  const pOf = (text, p, own) =>
    valuesOf([text], { ...house({ p }), columns: ['name', { from: 'value', kind: 'p', ...own }] })[0];

  test.each([
    ['0.0342', {}, '0.034'],
    ['0.00004', {}, '<0.001'],
    ['0.00096', {}, '<0.001'],
    ['0.001', {}, '0.001'],
    ['0', {}, '<0.001'],
    ['0.00', {}, '<0.01'],
    ['< 2e-16', {}, '<0.001'],
    ['1e-3000', {}, '<0.001'],
    ['<0.05', {}, '<0.05'],
    ['0.0496', {}, '0.0496'],
    ['0.0504', {}, '0.050'],
    ['0.04999999', {}, '<0.05'],
    ['0.0996', { stars: [0.1] }, '0.0996'],
    ['0.9996', {}, '>0.999'],
    ['1', {}, '1.000'],
    ['0.004', { decimals: 2 }, '0.004'],
    ['0.0004', { floor: 0.00001 }, '0.0004'],
    ['0.0342', { leadingZero: false }, '.034'],
    ['0.00004', { significant: 2, floor: 0.0001 }, '<0.0001'],
    ['0.00456', { significant: 2, floor: 0.0001 }, '0.0046'],
    ['0.00045', { significant: 2, maxDecimals: 4, floor: 0.0001 }, '0.0005'],
    ['0.994', { decimals: 2, ceiling: 0.99 }, '>0.99'],
    ['1', { decimals: 2, ceiling: 0.99 }, '>0.99'],
    ['0.99', { decimals: 2, ceiling: 0.99 }, '0.99'],
    ['(0.0342)', {}, '(0.034)'],
    ['3.2 × 10⁻⁵', {}, '<0.001'],
    ['n.s.', {}, 'n.s.'],
  ])('%s with %j prints as %s', (typed, p, wanted) => expect(pOf(typed, p)).toBe(wanted));

  test("take the column's own rounding, and not the table's", () => {
    expect(pOf('0.2345', { significant: 3 }, { decimals: 2 })).toBe('0.23');
    expect(
      valuesOf(['0.2345'], { numbers: { decimals: 1, scale: 100 }, columns: [1, { from: 2, kind: 'p' }] }),
    ).toEqual(['0.235']);
  });

  test.each(['1.5', '-0.2', '5%'])('%s is none, and stays with a warning', (text) => {
    const { rows, said } = printed(column([text]), { columns: [1, { from: 2, kind: 'p' }] });
    expect([rows[0][1], said]).toEqual([text, expect.stringMatching(/warning: .*not a p-value/)]);
  });
});

describe('tidy results', () => {
  const TIDY = [
    ['term', 'b', 'se', 'p', 'lo', 'hi', 'n'],
    ['Tenure', '0.41234', '0.03121', '0.0004', '0.3512', '0.4734', '120'],
    ['Union', '-0.08712', '0.04553', '0.04996', '-0.1764', '0.0021', '64'],
  ];
  const joined = (own, spec, data = TIDY) =>
    printed(data, { ...spec, columns: ['term', { from: 'b', decimals: 2, ...own }] });
  const second = (own, spec, data) => joined(own, spec, data).rows.map((cells) => cells[1]);

  test('get stars before rounding, and a note in the words of the theme', () => {
    expect(second({ stars: 'p' })).toEqual(['0.41***', '-0.09*']);
    const p = { stars: [0.01, 0.1, 0.05], leadingZero: false, note: '{stars} P<{level} & co' };
    const { rows, output } = joined({ stars: 'p' }, { ...house({ p }), to: 'markdown', notes: ['First.'] });
    expect(rows.map((cells) => cells[1])).toEqual(['0.41***', '-0.09**']);
    expect(output.replace(/[\\$]/g, '').replaceAll('\u00a0', ' ')).toMatch(
      /First\.\s+\* P<\.1 & co, \*\* P<\.05 & co, \*\*\* P<\.01/,
    );
  });

  test.each([
    [{ pattern: '{b} ({se})' }, {}, '-0.09 (0.05)'],
    [{ pattern: '{b} ({se:3}), {p:p}' }, {}, '−0.09 (0.046), 0.04996'],
    [{ pattern: '{n} ({se}%)' }, {}, '64 (0.05%)'],
    [{ pattern: '{{{b}}}' }, {}, '{-0.09}'],
    [{ interval: ['lo', 'hi'] }, {}, '-0.09 (-0.18 to 0.00)'],
    [{ interval: ['lo', 'hi'] }, { interval: '[{low}, {high}]' }, '-0.09 [-0.18, 0.00]'],
    [{ interval: ['lo', 'hi'] }, { interval: '{low}, {high}', decimalMark: ',' }, '-0,09 (-0,18; 0,00)'],
    [{ interval: ['lo', 'hi'] }, { interval: '{low}–{high}', decimalMark: '·' }, '-0·09 (-0·18 to 0·00)'],
    [{ interval: ['lo', 'hi'], pattern: '{b} ({interval})' }, { interval: '[{low}, {high}]' }, '-0.09 (-0.18, 0.00)'],
  ])('are joined by %j, in %j', (own, numbers, wanted) => expect(second(own, house(numbers))[1]).toBe(wanted));

  test('a line break makes a row, and the columns that are used are not printed again', () => {
    const columns = [
      'term',
      { from: 'b', decimals: 1, stars: 'p', interval: ['lo', 'hi'], pattern: '{b}\n({se})\n{interval}' },
      '*',
    ];
    expect(cellsOf(TIDY, { columns }).slice(0, 4)).toEqual([
      ['term', 'b', 'n'],
      ['Tenure', '0.4***', '120'],
      ['', '(0.0)', ''],
      ['', '(0.4 to 0.5)', ''],
    ]);
  });

  test('a missing part is said, or has the text for missing values', () => {
    const data = [
      ['term', 'b', 'se', 'lo', 'hi'],
      ['A', '1', '', '', '2.5'],
      ['B', '2.5', 'NA', '', ''],
      ['C', '', '0.5', '', ''],
      ['D', 'Ref.', '', '', ''],
    ];
    const errors = joined({ pattern: '{b} ({se})' }, {}, data);
    expect(errors.rows.map((cells) => cells[1])).toEqual(['1.00', '2.50 (NA)', '', 'Ref.']);
    expect(errors.said).toMatch(/a part that has no values is left out[\s\S]*leaves out 1 cell such as "0.5"/);
    expect(second({ pattern: '{b} ({se})', missing: 'NR' }, {}, data)).toEqual([
      '1.00 (NR)',
      '2.50 (NR)',
      'NR',
      'Ref.',
    ]);
    const bounds = joined({ interval: ['lo', 'hi'] }, {}, data);
    expect([bounds.rows[0][1], bounds.rows[1][1]]).toEqual(['1.00 (– to 2.50)', '2.50']);
    expect(bounds.said).toMatch(/warning: .*a part of the pattern is missing/);
  });

  test.each([
    [{ pattern: '{b} ({sd})' }, /no column "sd"[\s\S]*`se`/],
    [{ pattern: '{b} ({se)' }, /lone "\{"/],
    [{ pattern: 'b (se)' }, /names no column/],
    [{ interval: ['lo'] }, /interval/],
    [{ stars: 'q' }, /no column "q"/],
    [{ from: '2-3', stars: 'p' }, /for one column/],
  ])('%j is refused', async (own, message) => expect(await faultsOf(() => joined(own))).toMatch(message));

  test('a count beside its share gains no decimals, and a measure of fit misses no error', () => {
    const rows = [
      ['Age', '62', '9.81'],
      ['Sex, n (%)', '', ''],
      [{ text: 'Female', indent: 1 }, '64', '53.333'],
      ['Mass', '70', '4'],
      ['R2', '0.412', ''],
    ];
    const data = [['term', 'b', 'se'], ...rows];
    const { rows: got, said } = joined({ pattern: '{b} ({se})', decimals: 1 }, {}, data);
    expect([got.map((cells) => cells[1]), said]).toEqual([['62.0 (9.8)', '', '64 (53.3)', '70.0 (4.0)', '0.4'], '']);
    expect(second({ pattern: '{b} ({se}%)', decimals: 1 }, {}, data)[0]).toBe('62 (9.8%)');
  });

  test('a merged cell takes in the rows of its errors', () => {
    const data = [
      ['g', 'k', 'b', 'se'],
      ['A', 'x', '1', '2'],
      ['A', 'y', '3', '4'],
    ];
    const columns = [{ from: 'g', mergeRepeats: true }, 'k', { from: 'b', pattern: '{b}\n({se})' }];
    expect(render(data, { columns, to: 'html' }).output).toContain('rowspan="4"');
  });
});

describe('`rows`', () => {
  const DATA = [
    ['term', 'a', 'b'],
    ['x', '0.412', '1.555'],
    ['', '(0.031)', '(0.25)'],
    ['Share', '0.5', ''],
  ];

  test("formats a row, with its errors, over the column's format", () => {
    const spec = {
      columns: [1, { from: 'a', decimals: 1 }, 'b'],
      rows: [
        { rows: 1, decimals: 2 },
        { match: '^Sh', scale: 100, decimals: 0, missing: 'none' },
      ],
    };
    expect(printed(DATA, spec).rows).toEqual([
      ['x', '0.41', '1.56'],
      ['', '(0.03)', '(0.25)'],
      ['Share', '50', 'none'],
    ]);
  });

  test('styles and indents it', () => {
    expect(render(DATA, { rows: [{ rows: [-1], font: 'italic', indent: 2 }] }).output).toContain(
      '\\hspace*{2em}\\textit{Share}',
    );
  });

  test('has to choose something', async () => {
    expect(await faultsOf(() => render(DATA, { rows: [{ indent: 1 }] }))).toMatch(/chooses no rows/);
    expect(printed(DATA, { rows: [{ match: 'nope', indent: 1 }] }).said).toMatch(/warning: no row matches "nope"/);
  });
});

describe("a theme's notation", () => {
  test.each([
    [
      { decimalMark: '·', grouping: ',' },
      ['12040.50', '1e-5', '-0.00', '1.5 ± 0.25'],
      ['12,040·50', '1e-5', '-0·00', '1·5 ± 0·25'],
    ],
    [{ decimalMark: ',' }, ['1,234.5', '0.4 [0.3, 0.5]'], ['1.234,5', '0,4 [0,3; 0,5]']],
    [{ grouping: false }, ['1,234.5'], ['1234.5']],
    [{ leadingZero: false }, ['0.5', '-0.25*', '0', '10.5'], ['.5', '-.25*', '0', '10.5']],
    [{ leadingZero: true }, ['.5', '(.25)'], ['0.5', '(0.25)']],
    [{ negative: 'parentheses' }, ['-7.25', '-$3', '1'], ['(7.25)', '($3)', '1']],
    [{ negative: 'parentheses' }, ['-7.25 (0.5)', '-1'], ['-7.25 (0.5)', '-1']],
    [{ missing: 'NR' }, ['1', '', 'NA', 'n.d.'], ['1', 'NR', 'NR', 'n.d.']],
    [{ grouping: ',' }, ['1999', '2020'], ['1999', '2020']],
  ])('%j writes %j as %j', (numbers, typed, wanted) => expect(valuesOf(typed, house(numbers))).toEqual(wanted));

  test('spares identifiers and text, gives way to the spec, and stays out of CSV', () => {
    const data = [
      ['no', 'zip', 'n', 'm', 'note'],
      ['10001', '10002', '10003', '10004', ''],
    ];
    const spec = { ...house({ grouping: ',', missing: 'NR' }), columns: [1, 2, 3, { from: 'm', grouping: false }, 5] };
    expect(printed(data, spec).rows).toEqual([['10001', '10002', '10,003', '10004', '']]);
    expect(cellsOf(data, spec)).toEqual(data);
  });

  test('leaves the data that it was given as it is', () => {
    const table = { columns: [{ name: 'a' }, { name: 'b' }], header: [['a', 'b']], rows: [{ cells: ['x', '1234.5'] }] };
    const before = structuredClone(table);
    render(table, house({ grouping: ',' }));
    expect(table).toEqual(before);
  });
});
