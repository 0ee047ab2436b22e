// On random tables of results, each request is carried out on each number, or a message names its column or its row.
import Big from 'big.js';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { render } from '../../dist/index.mjs';
import { effort } from '../support/project.js';

const SEEDED = { seed: 20261224, numRuns: effort(2000) };

const grouped = (digits, separator) => digits.replace(/(?<!\.\d*)\B(?=(?:\d{3})+(?!\d))/g, separator);

/** Ways to write digits in a cell. The test knows the value, so it needs no grammar of its own. */
const FORMS = [
  (digits) => digits,
  (digits) => digits,
  (digits) => `${digits}**`,
  (digits) => `${digits} ± 0.25`,
  (digits) => `${digits} +- 0.25`,
  (digits) => `${digits} (±0.25)`,
  (digits) => `${digits} ms`,
  (digits) => `${digits}%`,
  (digits) => `${digits} (ours)`,
  (digits) => `$${grouped(digits, ',')}`,
  (digits) => `CHF ${grouped(digits, "'")}`,
  (digits) => ({ text: `\\textbf{${digits}}`, markup: 'latex' }),
];
const ODD_CELLS = ['', 'NA', 'OOM', 'Yes', 'about 12', '3,4', '1.2.3', '12:30', '1 234,567.5', '0.5 ~ 0.1'];
const TITLES = ['Score', 'Cost', 'N', 'Count', 'p', 'Sig.', 'Year', 'Seed', 'df', 'Version', 'Rate'];
const NAMES = ['Ridge', 'Lasso', 'Tree', 'Net', 'N', 'p-value', 'Year', 'Total', 'K', 'Profit for the year', 'R2'];

const digits = fc.oneof(
  fc.integer({ min: 1, max: 99999 }).map(String),
  fc.integer({ min: 1990, max: 2024 }).map(String),
  fc.integer({ min: 1, max: 9999 }).map((n) => Big(n).div(10000).toFixed(4)),
  fc.integer({ min: 1, max: 999999 }).map((n) => Big(n).div(100).toFixed(2)),
);

const column = (height) =>
  fc.constantFrom(...FORMS).chain((usual) => {
    const number = (form) => digits.map((own) => ({ cell: form(own), value: Big(own) }));
    const cell = fc.oneof(
      { weight: 10, arbitrary: number(usual) },
      { weight: 1, arbitrary: fc.constantFrom(...FORMS).chain(number) },
      { weight: 1, arbitrary: fc.constantFrom(...ODD_CELLS).map((odd) => ({ cell: odd })) },
    );
    return fc.array(cell, { minLength: height, maxLength: height });
  });

const tables = fc
  .record({
    titles: fc.shuffledSubarray(TITLES, { minLength: 1, maxLength: 4 }),
    names: fc.shuffledSubarray(NAMES, { minLength: 2, maxLength: 7 }),
  })
  .chain(({ titles, names }) =>
    fc.tuple(...titles.map(() => column(names.length))).map((columns) => ({ titles, names, columns })),
  );

const textOf = (cell) => cell.text ?? cell;
const firstNumber = (cell) => /\d[\d,']*(?:\.\d+)?/.exec(textOf(cell))?.[0].replace(/[,']/g, '');
const isYear = (value) => value.gte(1500) && value.lt(2200);

/** For each column, its cells before and after, and whether a message speaks of the column or of a row. */
function outcome({ titles, names, columns }, spec) {
  let rows;
  const transform = (table) => {
    rows = table.rows;
    return table;
  };
  const data = [['Model', ...titles], ...names.map((name, r) => [name, ...columns.map((cells) => cells[r].cell)])];
  const { warnings } = render(data, { ...spec, input: { decimal: '.' }, transform });
  const said = warnings.map(({ message }) => message).join('\n');
  return columns.map((cells, c) => ({
    title: titles[c],
    isNamed: new RegExp(`columns? (?:"[^"]*"(?:, | and ))*"${titles[c]}"`).test(said),
    last: rows.at(-1).cells[c + 1],
    cells: cells.map((own, r) => ({
      ...own,
      after: rows[r].cells[c + 1],
      isRowNamed: new RegExp(`rows? (?:"[^"]*"(?:, | and ))*"${names[r]}"`).test(said),
      // Years under the name Year are what anyone would see.
      isExcused: names[r] === 'Year' && columns.some((others) => others[r].value && isYear(others[r].value)),
    })),
  }));
}

const isOfYears = ({ title, cells }) => title === 'Year' && cells.some(({ value }) => value && isYear(value));
const numbersOf = ({ cells }) => cells.filter(({ value }) => value);
const unexplained = (table, spec) =>
  outcome(table, spec).filter((own) => !own.isNamed && !isOfYears(own) && 2 * numbersOf(own).length > own.cells.length);

function expectEachCell(spec, isRight) {
  let checked = 0;
  const holds = (table) => {
    for (const own of unexplained(table, spec)) {
      for (const cell of own.cells.filter(({ cell }) => /\d/.test(textOf(cell)))) {
        if (cell.isRowNamed || cell.isExcused || (!cell.value && own.title === 'Version')) continue;
        checked++;
        expect(isRight(cell), `${textOf(cell.cell)} became ${textOf(cell.after)}`).toBe(true);
      }
    }
  };
  fc.assert(fc.property(tables, holds), SEEDED);
  // Messages about everything would pass as well.
  expect(checked).toBeGreaterThan(2 * SEEDED.numRuns);
}

test('a scale multiplies every number', () =>
  expectEachCell(
    { numbers: { scale: 1000 } },
    ({ value, after }) => value?.times(1000).eq(firstNumber(after)) ?? false,
  ));

test('every number is rounded, unless it is whole', () =>
  expectEachCell({ numbers: { decimals: 1 } }, ({ value, after }) => {
    const shown = firstNumber(after);
    return /^\d+(?:\.\d)?$/.test(shown) && value?.round(1).eq(shown);
  }));

test("a theme's notation changes no value", () => {
  const keepsValues = (table) => {
    for (const { cells } of outcome(table, { theme: 'Lancet' })) {
      for (const { cell, after } of cells.filter(({ value }) => value)) {
        const bare = (own) =>
          textOf(own)
            .replace(/\\mbox\{·\}|·/g, '.')
            .replace(/\\,|[,'\u202f]/g, '');
        expect(bare(after)).toBe(bare(cell));
      }
    }
  };
  fc.assert(fc.property(tables, keepsValues), SEEDED);
});

test('a total is the sum of its column', () => {
  let checked = 0;
  const addsUp = (table) => {
    const withAmounts = {
      ...table,
      titles: [...table.titles, 'Items'],
      columns: [...table.columns, table.names.map((_, r) => ({ cell: `${7 + r * r}`, value: Big(7 + r * r) }))],
    };
    for (const own of unexplained(withAmounts, { totals: { label: 'Sum' } })) {
      if (own.cells.some(({ isRowNamed, isExcused }) => isRowNamed || isExcused)) continue;
      const sum = numbersOf(own).reduce((total, { value }) => total.plus(value), Big(0));
      checked++;
      expect(own.cells.filter(({ value, cell }) => !value && /\d/.test(cell))).toEqual([]);
      expect(Big(firstNumber(own.last)).toString()).toBe(sum.toString());
    }
  };
  fc.assert(fc.property(tables, addsUp), SEEDED);
  expect(checked).toBeGreaterThan(SEEDED.numRuns / 2);
});

test('a rank marks the largest number, and all that equal it', () => {
  let checked = 0;
  const marksWinner = (table) => {
    for (const own of unexplained(table, { styles: [{ columns: table.titles, where: 'max', style: 'best' }] })) {
      if (own.cells.some(({ isExcused }) => isExcused)) continue;
      const best = numbersOf(own).reduce((most, { value }) => (value.gt(most) ? value : most), Big(0));
      checked++;
      expect(own.cells.filter(({ value, cell }) => !value && /\d/.test(cell))).toEqual([]);
      expect(own.cells.map(({ after }) => after.styles !== undefined)).toEqual(
        own.cells.map(({ value }) => value?.eq(best) ?? false),
      );
    }
  };
  fc.assert(fc.property(tables, marksWinner), SEEDED);
  expect(checked).toBeGreaterThan(SEEDED.numRuns / 2);
});
