import { describe, expect, test } from 'vitest';
import { render } from '../../dist/index.mjs';
import { cellsOf } from '../support/tables.js';

/** Names, the column under test, and a column that can always be summed. */
const table = (values, title = 'v') => [['k', title, 'n'], ...values.map((value, i) => [`row ${i}`, value, 1])];
const totalOf = (values) => cellsOf(table(values), { totals: true }).at(-1)[1];
const said = (rows, spec) => render(rows, spec).warnings.map(({ severity, message }) => `${severity}: ${message}`);
const REQUESTS = [{ totals: true }, { numbers: { decimals: 1 } }];

test.each([
  [['$1,200.00', '$(300.00)', '$-', '$ -'], '$900.00'],
  [['12,50 €', '- €', '-   €'], '12,50 €'],
])('the Accounting dash in %j is zero', (values, total) => {
  expect(totalOf(values)).toBe(total);
  expect(said(table(values), { totals: true, numbers: { decimals: 2 } })).toEqual([]);
});

test('withheld values are left out of a total, with a warning', () => {
  const values = ['10', '[x]', 'np', '30'];
  expect(totalOf(values)).toBe('40');
  expect(said(table(values), { totals: true })).toEqual([
    'warning: the total of column "v" leaves out 2 cells such as "[x]"',
  ]);
});

test('a fraction among per cents is reported', () => {
  expect(said(table(['50%', '0.25']), { totals: true }).join()).toMatch(/takes "0.25" as per cent/);
});

test.each([
  [['12 kg', '7 kg'], '19 kg'],
  [['41.5%', '20.0', '38.5'], '100.0%'],
  [['10 [p]', '12 [r]', '9'], '31'],
  [['350M', '1.3B'], '1.65B'],
  [["CHF 1'200.00", 'CHF 455.25'], "CHF 1'655.25"],
  [['Rs. 500', 'Rs. 1,20,000'], 'Rs. 1,20,500'],
  [['$  1,452.4', '44.1'], '$ 1,496.5'],
  [['1.200,50', '300,00-'], '900,50'],
  [['–1.5', '4'], '2.5'],
])('%j add up to %s, with no message', (values, total) => {
  expect([totalOf(values), said(table(values), { totals: true })]).toEqual([total, []]);
});

test.each([
  [['1', 'pending', '2'], 'warning: there is no total for column "v": "pending" is not a number'],
  [['1,25', '2.5'], 'warning: there is no total for column "v": "1,25" is not a number'],
  [['1.5 ± 0.1', '2.5'], 'warning: there is no total for column "v": "1.5 ± 0.1" is not an exact number'],
  [['12 ms', '1.5 s'], 'warning: there is no total for column "v": "1.5 s" has another unit than the cells above'],
  [['$5M', '300', '$2M'], 'warning: there is no total for column "v": "300" has another unit than the cells above'],
  [['42', '4.5%', '(12)'], 'warning: there is no total for column "v": "4.5%" has another unit than the cells above'],
  [['1', 'x', 'x', '#DIV/0!'], 'warning: the total passes over column "v": too few cells are read as numbers'],
  [['36:00', '6:30'], 'note: the total passes over column "v": ranges, times or labels with digits'],
])('%j get no total', (values, message) => {
  expect([totalOf(values), said(table(values), { totals: true })]).toEqual(['', [message]]);
});

describe.each(REQUESTS)('%j', (spec) => {
  test.each([
    ['v', ['red', 'green', 'route 66']],
    ['v', ['2024-01-15', '2024-01-16']],
    ['v', ['007', '120']],
    ['v', ['12 High Street', '3 Mill Lane']],
    ['v', ['[1]', '[12]']],
    ['year', ['2020', '2021', '2010a']],
    ['released', ['2010-04-18', '2011-05-01']],
    ['id', ['17', '52']],
  ])('says nothing of %s %j', (title, values) => expect(said(table(values, title), spec)).toEqual([]));

  test('notes numbers that it takes for names, where that may surprise', () => {
    expect(said(table(['1999', '2050']), spec).join()).toMatch(/^note: .*column "v": all numbers could be years/);
    expect(said(table(['1999', '2050'], 'Sales per year'), spec)).toEqual([]);
    const startingWith = (title, ...values) => [[title, 'n'], ...values.map((value) => [value, 1])];
    expect(said(startingWith('count', 14, 9), spec).join()).toMatch(/^note: .*column "count": the names of the rows/);
    expect(said(startingWith('run', 14, 9), spec)).toEqual([]);
  });
});

describe("the file's own totals", () => {
  const summed = (text, spec) => {
    const rows = [['k', 'a', 'b'], ...text.split('; ').map((row) => row.split(','))];
    const own = { totals: true, ...spec };
    return [cellsOf(rows, own).slice(rows.length).join(), said(rows, own).map((message) => message.split(':')[0])];
  };

  test.each([
    ['A,100,1; B,200,2; TOTAL (all sites),300,3', '', ['note']],
    ['A,100,10.5; B,200,2.5; Gesamt,300,6.5', 'Total,300,13.0', ['note']],
    ['A,33.3; B,33.3; C,33.3; Total,100.0', 'Total,99.9', ['note']],
    ['Total,600; A,100; B,200; C,300', 'Total,600', ['note']],
    ['A,5; B,7; Subtotal,12; C,1; D,9; Subtotal,10', 'Total,22', ['note']],
    ['England,120,13; Wales,45,7; Britain,165,20', '', ['warning']],
    ['Sales,9001; Costs,-3340; Margin,5661; Rent,-100; Net profit,5561', '', ['warning', 'note']],
    ['A,100; B,200; C,300', 'Total,600', ['note']],
    ['A,1; B,2; C,3', 'Total,6', []],
    ['A,1250; B,2500; C,3750; D,5000', 'Total,12500', []],
    ['Shell,100; BP,250; Total,120', 'Total,470', ['warning']],
    ['Cash,100; Stock,250; Total current assets,380', 'Total,730', ['warning']],
    ['Sales,900; Costs,340; Gross profit,560', 'Total,1800', ['warning']],
    ['A,80.1; B,82.3; Average,81.2', 'Total,243.6', ['warning']],
    ['Net income,900; Depreciation,340; Share of total,15', 'Total,1255', []],
    ['North,26098,30737; South,11203,9114; Mainland,37302,39851; Isles,10,20', 'Total,37311,39871', ['warning']],
  ])('in %s leave %j to add', (text, added, severities) => {
    const [row, messages] = summed(text);
    expect([row.replace(/,$/, ''), messages]).toEqual([added, severities]);
  });

  test('are data once their kind is declared', () => {
    const spec = { rows: [{ match: 'Britain', kind: 'amount' }] };
    expect(summed('England,120,13; Wales,45,7; Britain,165,20', spec)).toEqual(['Total,330,40', []]);
  });
});

test('float noise brings a hint, until the column is rounded', () => {
  const rows = table(['0.1', String(0.1 + 0.2)]);
  expect(render(rows).warnings).toMatchObject([
    { severity: 'note', line: 3, hint: expect.stringContaining('--set numbers.decimals=2') },
  ]);
  for (const spec of [{ numbers: { decimals: 17 } }, { columns: [{ from: 'v', significant: 3 }] }, { to: 'csv' }])
    expect(said(rows, spec)).toEqual([]);
  expect(said(table(['12345678901234567890', '1234567890123456.50']))).toEqual([]);
});
