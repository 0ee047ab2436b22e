// What columns and rows are taken for, what follows from that, and how --explain shows it.
import { describe, expect, test } from 'vitest';
import { render } from '../../dist/index.mjs';
import { project } from '../support/project.js';
import { readText } from '../support/tables.js';

/** The body as it is printed, a row to a string, and the messages. */
async function shaped(text, spec) {
  let rows;
  const transform = (table) => {
    rows = table.rows.map(({ cells }) =>
      cells.map((cell) => (cell.styles ? `*${cell.text}*` : (cell.text ?? cell))).join('|'),
    );
    return table;
  };
  const { warnings } = render(await readText(text), { ...spec, transform });
  return { rows, said: warnings.map(({ severity, message }) => `${severity}: ${message}`) };
}

const explained = (text, ...args) =>
  JSON.parse(project({ 't.csv': text }).ok(['t.csv', '--explain', '--json', ...args]));
const best = (own) => ({ styles: [{ where: 'max', style: 'best', ...own }] });

test('a kind comes from title and values together, and one odd cell does not overturn it', () => {
  const columns = {
    Site: ['text', 'A', 'B', 'C'],
    Year: ['id', '1998', '2010a', '2011'],
    Founded: ['id', '1850', 'c. 1920', '1901'],
    Revenue: ['amount', '1850', '1901', '2004'],
    'ICD-9 code': ['id', '401.9', '410.71', '250'],
    'Lines of code': ['amount', '12000', '800', '45'],
    'Avg. rank': ['amount', '1.5', '2', '2.5'],
    Host: ['id', '192.168.100.200', '172.217.168.238', '10.0.0.1'],
    Ref: ['id', '[1]', '[12]', '[3]'],
    N: ['count', '120', '98', 'NA'],
    'Pr(>|t|)': ['p', '0.000', '>0.9', '0.03'],
    'Sig.': ['p', '.004', 'n.s.', '.046'],
    Pressure: ['amount', '0.5', '0.7', '0.1'],
    Acc: ['amount', '81.2', 'OOM', 'OOM'],
    Params: ['amount', '350M', '1.3B', '7B'],
    Class: ['text', '3B', '5B', '7M'],
    Age: ['text', '18-24', '25-34', '65+'],
  };
  const lines = [Object.keys(columns), ...[1, 2, 3].map((r) => Object.values(columns).map((own) => own[r]))];
  const found = explained(lines.join('\n')).columns.map(({ title, kind }) => [title, kind]);
  expect(found).toEqual(Object.entries(columns).map(([title, [kind]]) => [title, kind]));
});

test.each([
  ['amount', ['123,456.0', '0.0'], '123,456.0'],
  ['count', ['123,456', '0.0'], '123,456.0'],
  ['id', ['123456', '0.03'], ''],
  ['text', ['123456', '0.03'], ''],
])('a declared %s needs no note', async (kind, cells, total) => {
  const spec = {
    theme: 'APA',
    numbers: { decimals: 1 },
    totals: true,
    columns: ['k', { from: 'Year', kind }, { from: 'n', kind: 'count' }],
  };
  const { rows, said } = await shaped('k,Year,n\n1,123456,1\n2,0.03,1', spec);
  expect([rows, said]).toEqual([[`1|${cells[0]}|1`, `2|${cells[1]}|1`, `Total|${total}|2`], []]);
});

test('a format that names a column wins over a guess, and one for * does not', async () => {
  const text = 'k,Year,v\na,1998,2\nb,2004,3';
  expect((await shaped(text, { columns: ['k', { from: 'Year', decimals: 1 }] })).rows[0]).toBe('a|1998.0');
  expect((await shaped(text, { columns: ['k', { from: '*', decimals: 1 }] })).rows[0]).toBe('a|1998|2.0');
});

test('the N under a model is not scaled, summed or ranked, unless its kind says otherwise', async () => {
  const text = 'term,m\nx,0.5\n,(0.1)\nN,120';
  const note = (request) => `note: ${request} passes over row "N" of column "m": the number of observations`;
  expect(await shaped(text, { numbers: { scale: 100 } })).toEqual({
    rows: ['x|50', '|(10)', 'N|120'],
    said: [note('the format')],
  });
  expect(await shaped(text, best())).toEqual({ rows: ['x|*0.5*', '|(0.1)', 'N|120'], said: [note('the rank')] });
  expect((await shaped(text, { totals: true })).rows.at(-1)).toBe('Total|0.5');
  const declared = { numbers: { scale: 100 }, rows: [{ match: '^N$', kind: 'amount' }] };
  expect(await shaped(text, declared)).toEqual({ rows: ['x|50', '|(10)', 'N|12000'], said: [] });
});

test("a guessed p-value takes a theme's notation, and keeps its digits until rounding is asked for", async () => {
  const text = 'k,p\na,0.0004\nb,0.0321';
  expect(await shaped(text, { theme: 'APA' })).toEqual({ rows: ['a|.0004', 'b|.0321'], said: [] });
  expect((await shaped(text, { theme: 'APA', numbers: { decimals: 1 } })).rows).toEqual(['a|<.001', 'b|.032']);
  expect((await shaped(text, { columns: ['k', { from: 'p', decimals: 2 }] })).said).toEqual([
    'warning: in column "p", which seems to hold p-values, the format rounds 1 cell such as "0.0004" to zero',
  ]);
});

describe('the decimal mark', () => {
  test.each([
    ['k,a\nx,"12,000"\ny,"3,4"\nz,"15,000"', '.'],
    ['k;a\nx;1.234\ny;3,4', ','],
    ['k,a\nx,"1,5"\ny,"2,25"\nz,"1.200"', ','],
    ['k;a\nx;1.234\ny;0.5\nz;2.25', '.'],
    ['k,df,F\nx,"2,57",4.215\ny,"1,57",3.105', '.'],
    ['k,a\nx,"$10,000 to $24,999"\ny,"$25,000 to $49,999"', '.'],
    ['k,a\nx,1.200 €\ny,"2.400,50 €"', ','],
    ['k;a;b\nx;1.000-2.000;3,5\ny;2.000-3.000;4', ','],
    ['k,a\nx,"1,000-2,000"\ny,"2,000, 3,000"', '.'],
    ['k,a\nx,3·9\ny,12·25', '·'],
  ])('of %j is %s', (text, mark) => expect(explained(text).decimalMark.mark).toBe(mark));

  test('is never read anew by a theme on a guess', async () => {
    expect(await shaped('k;a\nx;1.234\ny;12000', { theme: 'Lancet' })).toEqual({
      rows: ['x|1.234', 'y|12000'],
      said: [
        `note: the theme's notation passes over column "a": the decimal mark is in doubt, which --decimal settles`,
      ],
    });
    const given = { theme: 'Lancet', input: { decimal: '.' } };
    expect((await shaped('k;a\nx;1.234', given)).rows).toEqual(['x|1·234']);
  });

  test('of a column that goes against its table holds only once that is confirmed', async () => {
    const text = 'k,a,b\nx,"2,57",4.21\ny,"1,57",3.10';
    const { rows, said } = await shaped(text, { numbers: { decimals: 1 } });
    expect([rows[0], said]).toEqual(['x|2,57|4.2', [expect.stringMatching(/^warning: .*"2,57" in column "a"/)]]);
    const confirmed = { numbers: { decimals: 1 }, columns: ['k', { from: 'a', kind: 'amount' }] };
    expect(await shaped(text, confirmed)).toEqual({ rows: ['x|2,6', 'y|1,6'], said: [] });
  });
});

describe('a rank', () => {
  const rules =
    '\\begin{tabular}{lr}\\toprule m&v\\\\\\midrule A&80\\\\B&84\\\\\\addlinespace C&70\\\\D&75\\\\\\bottomrule\\end{tabular}';
  test.each([
    ['rules', rules, []],
    [
      'merged cells',
      '<table><tr><th>d<th>v<tr><td rowspan=2>A<td>80<tr><td>84<tr><td rowspan=2>B<td>70<tr><td>75</table>',
      [],
    ],
    [
      'repeated labels',
      'd,v\nA,80\nA,84\nB,70\nB,75',
      ['note: the rank takes each run of one label in the first column for a group'],
    ],
  ])('knows groups by %s', async (_, text, messages) => {
    const { rows, said } = await shaped(text, best({ per: 'group' }));
    expect([rows.join().match(/\*\d+/g), said]).toEqual([['*84', '*75'], messages]);
  });

  test.each([
    [
      'm,v\nA,80\nB,84',
      { per: 'group' },
      'warning: the rows fall into no groups, so the rank compares all of column "v"',
    ],
    [
      'm,v\nA,12 ms\nB,1.5 s',
      {},
      'warning: the rank marks nothing in column "v": "1.5 s" has another unit than the rest',
    ],
    ['m,v\nA,>5\nB,84', {}, 'warning: the rank of column "v" may be wrong, since ">5" is only a bound'],
    ['m,v\nA,1:30\nB,2:45', {}, 'note: the rank passes over column "v": ranges, times or labels with digits'],
    ['m,v\nA,0.95\nB,91%', {}, 'warning: the rank of column "v" takes "0.95" as per cent'],
    ['m,v,CI\nA,0.5,0.39-1.85', {}, 'note: the rank passes over column "CI": an interval has no one value'],
    ['m,a,b,Total\nA,10,20,30', { per: 'row' }, 'note: the rank passes over column "Total": totals do not compete'],
    ['m,v\nA,low\nB,high', { columns: 'v' }, 'warning: the rank finds no number in column "v"'],
    ['m,v\nA,100\nB,250\nTotal,350', {}, 'note: the rank passes over row "Total" of column "v": totals do not compete'],
  ])('on %j says what it could not do', async (text, own, message) =>
    expect((await shaped(text, best(own))).said).toEqual([message]),
  );

  test('knows infinity', async () => {
    const text = 'm,v\nA,31.5\nB,inf\nC,-Inf\nD,28.5';
    expect(await shaped(text, best())).toEqual({ rows: ['A|31.5', 'B|*inf*', 'C|-Inf', 'D|28.5'], said: [] });
    expect((await shaped(text, best({ where: 'min' }))).rows[2]).toBe('C|*-Inf*');
  });

  test('goes by the main value of a pattern, as it is printed', async () => {
    const spec = { ...best(), columns: ['m', { from: 'v', pattern: 'ca. {v} [{e}]', decimals: 1 }] };
    expect(
      (await shaped('m,v,e\nA,5.21,9.5\nB,5.24,0.5\nC,4.5,1.5', spec)).rows.map((row) => row.includes('*')),
    ).toEqual([true, true, false]);
  });
});

test.each([
  ['\\textbf{84.31} $\\pm$ 0.22', '\\textbf{84.3} $\\pm$ 0.2'],
  ['$81.24_{\\pm 0.31}$', '$81.2_{\\pm 0.3}$'],
  ['\\cellcolor{gray!20}20', '\\cellcolor{gray!20}20.0'],
  ['\\textcolor{red}{$-0.004$}', '\\textcolor{red}{$0.0$}'],
  ['12.55\\%', '12.6\\%'],
  ['$1{,}234.56$', '$1{,}234.6$'],
])('the LaTeX %s keeps its markup, and gets new digits', (typed, wanted) => {
  const { output } = render(
    [
      ['k', 'v'],
      ['1', typed],
      ['2', '1.5'],
    ],
    { markup: 'latex', numbers: { decimals: 1 } },
  );
  expect(output).toContain(`& ${wanted}`);
});

test.each([
  ...['pval_corrected', 'pvalue_ttest', 'p (Wald)', 'p (Holm)', 'ptukey', 'p值'].map((title) => [title, 'p']),
  ...['Sig. F Change', 'Significance F', 'Joint test (p-val)', 'a = b [p-value]'].map((title) => [title, 'p']),
  ...['P (kPa)', 'pf', 'p_f', 'pcor', 'pH', 'Sig. level of noise'].map((title) => [title, 'amount']),
])('fractions under %s are of the kind %s', async (title, kind) => {
  const { rows } = await shaped(`k,${title}\na,0.019\nb,0.24`, { numbers: { decimals: 1 } });
  expect(rows[0]).toBe(kind === 'p' ? 'a|0.02' : 'a|0.0');
});

test('p-values that all print as .000 are still p-values', async () =>
  expect((await shaped('k,F,Sig.\na,12.55,.000\nb,9.25,.000', { numbers: { decimals: 1 } })).rows).toEqual([
    'a|12.6|<0.001',
    'b|9.3|<0.001',
  ]));

test("the second row of SPSS's correlations holds p-values, though its first cell is empty", async () => {
  const text = 'v,stat,a,b\nSleep,Pearson Correlation,.636,.312\n,Sig. (2-tailed),.004,.046\n,N,100,100';
  expect((await shaped(text, { numbers: { decimals: 2 } })).rows[1]).toBe('|Sig. (2-tailed)|0.004|0.046');
});

test('No beside Yes, and amounts of this year and the last, are added up', async () =>
  expect(await shaped('k,Yes,No,This year,Prior year\na,120,30,4200,3900\nb,100,55,300,280', { totals: true })).toEqual(
    {
      rows: ['a|120|30|4200|3900', 'b|100|55|300|280', 'Total|220|85|4500|4180'],
      said: [],
    },
  ));

test.each([
  ['m,lr,acc\nA,1e-4,0.81\nB,0.1,0.85\nC,5e-6,0.87', '2 cells such as "1e-4" in column "lr"'],
  ['m,a,b\npop,0.0027***,0.011***\nage,0.26,0.19', '1 cell such as "0.0027***" in column "a"'],
  ['m,a,b\npop,0.0027,0.011\nage,0.26,0.19', undefined],
])('zeros get a note where most of a column vanishes, or an estimate with stars: %j', async (text, cells) =>
  expect((await shaped(text, { numbers: { decimals: 2 } })).said).toEqual(
    cells ? [`note: the format rounds ${cells} to zero`] : [],
  ),
);

test('a scale that is meant for all says when it reaches per cents', async () => {
  const text = 'k,Sales,Growth\na,4200,4.5%\nb,3900,12%';
  expect((await shaped(text, { numbers: { scale: 0.001 } })).said).toEqual([
    'note: `scale` also applies to per cents such as "4.5%" in column "Growth"',
  ]);
  for (const own of [{ columns: ['k', { from: 'Growth', scale: 12 }] }, { rows: [{ rows: [1], scale: 12 }] }])
    expect((await shaped(text, own)).said).toEqual([]);
});

describe('an interval without brackets', () => {
  test.each([
    ['1.014-1.526', '1.01-1.53'],
    ['0.704 - 1.106', '0.70 - 1.11'],
    ['-0.391, 1.856', '-0.39, 1.86'],
    ['-0.526--0.204', '-0.53--0.20'],
  ])('%s is rounded to %s', async (typed, wanted) =>
    expect(await shaped(`k,OR,CI\na,0.5,"${typed}"`, { numbers: { decimals: 2 } })).toEqual({
      rows: [`a|0.50|${wanted}`],
      said: [],
    }),
  );

  test('stays as typed where it names a class of rows, or codes', async () => {
    const text = 'BMI,ICD-9 code,Risk\n<18.5,401.1-401.9,1.25\n18.5–24.9,"410.1, 410.7",2.5\n25.0-29.9,250.5,3.75';
    expect(await shaped(text, { numbers: { decimals: 0 } })).toEqual({
      rows: ['<18.5|401.1-401.9|1', '18.5–24.9|410.1, 410.7|3', '25.0-29.9|250.5|4'],
      said: [],
    });
  });
});

test('a subtotal that is named in the second column is neither added again nor ranked', async () => {
  const text = 'Region,City,v\nN,a,10\nN,b,20\nN,Total,30\nS,c,5\nS,d,7\nS,All,12';
  expect((await shaped(text, { totals: true })).rows.at(-1)).toBe('Total||42');
  expect((await shaped(text, best())).rows[1]).toBe('N|b|*20*');
  const records = 'Model,Layers,v\nA,top,10\nA,all,10\nB,top,5\nB,all,7';
  expect(await shaped(records, { totals: true })).toMatchObject({ rows: { 4: 'Total||32' }, said: [] });
});

test('the numbers of notes and invoices are not added up', async () =>
  expect((await shaped('k,Note,Invoice #,v\na,4,100234,5\nb,12,100235,7', { totals: true })).rows.at(-1)).toBe(
    'Total|||12',
  ));

test.each([
  ['p-values in parentheses', ['|(0.02)|(0.003)', '|[0.0]|[0.3]']],
  ['Standard errors in parentheses and p-values in brackets', ['|(0.0)|(0.0)', '|[0.046]|[0.25]']],
  ['Standard errors in parentheses', ['|(0.0)|(0.0)', '|[0.0]|[0.3]']],
])('the note "%s" tells which rows under an estimate hold p-values', async (note, wanted) => {
  const text = `,(1),(2)\nx,0.52,0.61\n,(0.019),(0.003)\n,[0.046],[0.25]\nN,120,190\n\n${note},,\n`;
  expect((await shaped(text, { numbers: { decimals: 1 } })).rows.slice(1, 3)).toEqual(wanted);
});

test('a message names a row of p-values by the estimate above it', async () => {
  const text = ',(1),(2)\nx,0.52,0.61\n,(0.019),(0.003)\n\np-values in parentheses,,\n';
  expect(
    (await shaped(text, { numbers: { decimals: 1 }, ...best() })).said.filter((own) => /0\.019|rank/.test(own)),
  ).toEqual(['note: numbers such as "(0.019)" in row "x" are rounded as p-values: never to zero, nor across a level']);
});

test('significant digits add no fourth decimal to a p-value that was given with three', async () => {
  const spec = { theme: 'Lancet', columns: ['k', { from: 'p', kind: 'p' }] };
  const { rows } = await shaped('k,p\na,0.003\nb,0.0030\nc,0.00304\nd,0.5\ne,0.04', spec);
  expect(rows).toEqual(['a|0·003', 'b|0·0030', 'c|0·0030', 'd|0·50', 'e|0·040']);
});

describe('--explain', () => {
  const TEXT = 'Site,Year,Rain\nNorth,,\nA,1998,12.55\nB,2004,about 9\nSouth,,\nC,2010,1.5\n\nSource: own survey.\n';

  test('prints the header, sections, notes, kinds and the end of each request, and writes no file', () => {
    const box = project({ 't.csv': TEXT });
    const output = box.ok('t.csv --explain --set numbers.decimals=1 -o t.tex').replace(/ +/g, ' ');
    for (const line of [
      'Header 1 row\n "Site", "Year", "Rain"',
      'Sections "North", "South"',
      'Notes "Source: own survey."',
      '2 "Year" id years or dates\n decimals: 1 → 3 cells spared',
      '3 "Rain" amount numbers; decimal mark "."\n decimals: 1 → 2 cells done; 1 cell impossible (not read as a number, such as "about 9")',
    ])
      expect(output).toContain(line);
    expect(() => box.read('t.tex')).toThrow();
  });

  test('gives the same as JSON', () => {
    expect(explained(TEXT, '--set', 'totals={columns: [Year]}').columns[1]).toEqual({
      title: 'Year',
      kind: 'id',
      reason: 'years or dates',
      declared: false,
      decimalMark: null,
      requests: [{ request: 'total', outcomes: [{ status: 'done', cells: 3, example: '1998', line: 3 }] }],
    });
    expect(project({ 't.csv': TEXT }).refused('t.csv --json', 2)).toContain('--to json');
  });
});

test('--set caption=null takes the caption away', () => {
  const box = project({
    't.md': 'Table: Rain\n\n| a | b |\n|---|---|\n| x | 1 |\n',
    's.yaml': 'caption: { main: Snow }',
  });
  expect(box.ok('t.md')).toContain('\\caption');
  for (const spec of [[], ['--spec', 's.yaml']])
    expect(box.ok(['t.md', ...spec, '--set', 'caption=null'])).not.toContain('\\caption');
});
