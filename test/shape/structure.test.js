import { describe, expect, test } from 'vitest';
import { render } from '../../dist/index.mjs';
import { project } from '../support/project.js';
import { cellsOf, faultsOf, readText } from '../support/tables.js';

const SCORES = [
  ['set', 'model', 'p', 'q'],
  ['dev', 'A', 1, 9],
  ['dev', 'B', 5, 2],
  ['test', 'C', 5, 3],
  ['test', 'D', 7, 4],
];

/** The texts of the cells that a style makes bold. */
const bolded = (style, spec = {}, rows = SCORES) =>
  [...render(rows, { ...spec, to: 'markdown', styles: [{ ...style, font: 'bold' }] }).output.matchAll(/\*\*(.+?)\*\*/g)]
    .map(([, text]) => text)
    .join(' ');

describe('columns', () => {
  test('are chosen by name, number, range and *', () => {
    const rows = [
      ['a', '2024', 'c', 'd'],
      [1, 2, 3, 4],
    ];
    const titles = (columns) => cellsOf(rows, { columns })[0].join();
    expect([['D', '3-1'], [2024, 1], ['3-'], [{ from: 'c', title: 'C' }, '*']].map(titles)).toEqual([
      'd,c,2024,a',
      '2024,a',
      'c,d',
      'C,a,2024,d',
    ]);
  });

  test("a fault in the spec names the spec's line", () => {
    const box = project({
      'a.csv': 'x,x,mass\n1,2,3\n',
      's.yaml': 'columns:\n  - mass\n  - { from: mas }\n',
      't.yaml': 'columns: [x]',
      'u.yaml': '\nstyles: [{ style: bset }]',
    });
    expect(box.refused('a.csv --spec s.yaml')).toMatch(/s\.yaml:3:13: .*"mas"[\s\S]*`mass`/);
    expect(box.refused('a.csv --spec t.yaml')).toMatch(/choose by number: 1 or 2/);
    expect(box.refused('a.csv --spec u.yaml')).toMatch(/u\.yaml:2:19[\s\S]*`best`/);
    expect(box.refused('a.csv --columns 9')).toMatch(/--columns: .*no column 9/);
  });

  test('spans follow their columns', async () => {
    const table = await readText('m,Dev,,Test,\n,p,r,p,r\nA,1,2,3,4\n', { headerRows: 2 });
    expect(render(table).output).toMatch(
      /\\multicolumn\{2\}\{c\}\{Dev\}[\s\S]*\\cmidrule\(lr\)\{2-3\} \\cmidrule\(lr\)\{4-5\}/,
    );
    expect(cellsOf(table, { columns: ['m', 'Test r', 'Dev r'] })).toEqual([
      ['m', 'Test', 'Dev'],
      ['', 'r', 'r'],
      ['A', '4', '2'],
    ]);
  });

  test('a header can come from the spec, or be hidden', () => {
    expect(
      cellsOf(SCORES, {
        header: {
          rows: [
            ['', '', 'Both'],
            ['S', 'M', 'P', 'Q'],
          ],
        },
      }).slice(0, 2),
    ).toEqual([
      ['', '', 'Both', ''],
      ['S', 'M', 'P', 'Q'],
    ]);
    expect(cellsOf(SCORES, { header: { show: false }, columns: ['q'] })[0]).toEqual(['9']);
  });
});

describe('sections and totals', () => {
  const HEADED = 'item,qty\nFruit,\napple,1\npear,2\nNuts,\ncashew,4\n';

  test('rows that hold only a heading are sections, unless they look like data', async () => {
    const table = await readText(HEADED);
    expect(render(table).output).toContain('\\multicolumn{2}{l}{\\textit{Nuts}}');
    expect(render(table, { sections: false }).output).not.toContain('multicolumn');
    expect(render(await readText('item,qty\napple,1\npear,\nplum,3\n')).output).not.toContain('multicolumn');
    expect(
      cellsOf(table, { totals: { groups: true, label: 'All' } }).filter(([label]) => /Sub|All/.test(label)),
    ).toEqual([
      ['Subtotal', '3'],
      ['Subtotal', '4'],
      ['All', '7'],
    ]);
  });

  test('an empty row becomes a rule on request', async () => {
    expect(render(await readText('a,b\nx,1\n\ny,2\n', { emptyRows: 'rule' })).output).toMatch(
      /x & 1 \\\\\s+\\midrule\s+y/,
    );
  });

  test.each([
    [['0.1', '0.2'], '0.3'],
    [['$1,200.50', '-$0.75', 'NA'], '$1,199.75'],
    [['100', '(1,350)'], '(1,250)'],
    [['1,5', '2,25'], '3,75'],
    [['5%', '2.5%'], '7.5%'],
  ])('%j add up to %s', (values, total) => {
    expect(cellsOf([['k', 'v'], ...values.map((value) => ['x', value])], { totals: true }).at(-1)).toEqual([
      'Total',
      total,
    ]);
  });

  test('a sum is made before rounding, and of like things only', async () => {
    expect(
      cellsOf(
        [
          ['k', 'v'],
          ['a', 0.4],
          ['b', 0.4],
        ],
        { numbers: { decimals: 0 }, totals: true },
      ).at(-1),
    ).toEqual(['Total', '1']);
    for (const odd of ['€2', '<1', 'some']) {
      expect(
        await faultsOf(() =>
          render(
            [
              ['k', 'v'],
              ['a', '$1'],
              ['b', odd],
            ],
            { totals: { columns: ['v'] } },
          ),
        ),
      ).toMatch(/input:3: .*cannot add up/);
    }
  });

  test("the file's own totals are marked by a pattern, and not counted", () => {
    const rows = [
      ['k', 'v'],
      ['a', 1],
      ['b', 2],
      ['Sum', 3],
    ];
    expect(render(rows, { totals: { match: '^Sum' } }).output).toMatch(
      /\\midrule\s+\\textbf\{Sum\} +& \\textbf\{3\} +\\\\\s+\\bottomrule/,
    );
    expect(cellsOf(rows, { totals: { match: '^Sum', label: 'Check' } }).at(-1)).toEqual(['Check', '3']);
  });

  test('repeats merge, but never across a group or a span to their left', () => {
    const rows = [
      ['g', 'a', 'b'],
      [1, 'x', 'p'],
      [1, 'x', 'p'],
      [1, 'y', 'p'],
      [2, 'y', 'p'],
    ];
    const merged = cellsOf(rows, { groupBy: 'g', columns: ['a', 'b'].map((from) => ({ from, mergeRepeats: true })) });
    expect(merged.slice(1).map((row) => row.join(''))).toEqual(['1', 'xp', '', 'yp', '2', 'yp']);
  });
});

describe('styles', () => {
  test.each([
    [{ where: 'max' }, '9 7'],
    [{ where: 'min', columns: 'p' }, '1'],
    [{ where: 'secondMax', columns: 'p' }, '5 5'],
    [{ where: 'secondMin', columns: 'q' }, '3'],
    [{ where: 'max', per: 'row' }, '9 5 5 7'],
    [{ where: 'max', per: 'table' }, '9'],
    [{ where: '>= 7' }, '9 7'],
    [{ where: '= B', wholeRow: true }, 'dev B 5 2'],
    [{ where: '!= 5', columns: 'p' }, '1 7'],
    [{ where: { matches: '^t' } }, 'test test'],
    [{ rows: [-1, '1-2'], columns: 'model' }, 'A B D'],
    [{ rows: 'test', columns: 'q' }, '3 4'],
  ])('%j', (style, expected) => expect(bolded(style)).toBe(expected));

  test('per group, and on values before rounding', () => {
    expect(bolded({ where: 'max', per: 'group', columns: 'p' }, { groupBy: 'set' })).toBe('5 7');
    expect(
      bolded({ where: '< 0.05' }, { numbers: { decimals: 2 } }, [
        ['k', 'v'],
        ['a', 0.049],
        ['b', 0.051],
      ]),
    ).toBe('0.05');
  });

  test('a change of theme restyles named highlights; later styles win', () => {
    const styles = [{ where: 'max', style: 'best' }];
    expect(render(SCORES, { styles, overrides: { styles: { best: { font: 'italic' } } } }).output).toContain(
      '\\textit{9}',
    );
    const { output } = render(SCORES, {
      columns: [{ from: 'q', background: '#111111' }],
      styles: [{ background: '#222222' }, { background: '#EEEEEE' }],
    });
    expect(output.match(/HTML\}\{\w+/g)).toEqual(['HTML}{EEEEEE']);
  });

  test('text on a heat scale stays readable', () => {
    const { output } = render(SCORES, { styles: [{ columns: 'q', heat: ['white', '#000080'] }] });
    expect(output).toMatch(/\\def\\ttMarked\{.*\\color\{white\}.*\\cellcolor\{\w+\}\\ttMarked\{9\}/s);
    expect(output).toMatch(/\\cellcolor\{white\}2/);
  });
});

describe('guesses about rows', () => {
  const bold = (rows, where) =>
    render(rows, { styles: [{ where, font: 'bold' }], to: 'markdown' }).output.match(/\*\*.+?\*\*/g);

  test("summing the file's own total is reported", () => {
    const { warnings } = render(
      [
        ['k', 'v'],
        ['a', 1],
        ['Total', 1],
      ],
      { totals: true },
    );
    expect(warnings).toMatchObject([{ line: 3, hint: expect.stringContaining('match') }]);
  });

  test('a standard error is not the least value, and a debt is', () => {
    expect(
      bold(
        [
          ['k', 'v'],
          ['a', '0.5'],
          ['', '(0.9)'],
          ['b', '0.2'],
        ],
        'min',
      ),
    ).toEqual(['**0.2**']);
    expect(
      bold(
        [
          ['k', 'v'],
          ['a', '5'],
          ['b', '(9)'],
        ],
        'min',
      ),
    ).toEqual(['**(9)**']);
  });

  test('<0.05 is below 0.05', () => {
    expect(
      bold(
        [
          ['k', 'p'],
          ['a', '<0.05'],
          ['b', '0.05'],
        ],
        '< 0.05',
      ),
    ).toHaveLength(1);
  });

  test('every other row without values makes no sections', () => {
    expect(
      render([
        ['k', 'v'],
        ['a', ''],
        ['b', 1],
        ['c', ''],
        ['d', 2],
      ]).warnings,
    ).toEqual([]);
  });

  test('groups named only in their first row take the rows below', () => {
    const rows = [
      ['g', 'k'],
      ['A', 'x'],
      ['', 'y'],
      ['B', 'z'],
    ];
    expect(cellsOf(rows, { groupBy: 'g' }).flat()).toEqual(['k', 'A', 'x', 'y', 'B', 'z']);
  });

  test("without a header, a column's note marks its first value", () => {
    const spec = { header: { show: false }, notes: [{ text: 'n', columns: ['v'] }] };
    expect(
      render(
        [
          ['k', 'v'],
          ['a', 'b'],
        ],
        spec,
      ).output,
    ).toContain('b\\textsuperscript{a}');
  });
});
