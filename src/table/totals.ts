import { fail, quote, type Report } from '../diagnostics.js';
import type { Text } from '../generated/types.js';
import { add, ZERO } from './decimal.js';
import { groupingOf, writeDigits } from './format-number.js';
import { holdsLabels } from './infer.js';
import { toCell } from './markup.js';
import { type Row, type Table, textOf } from './model.js';
import { isBracketed, isMissing, type NumberText, parseNumber, signedValue } from './number-text.js';
import { compilePattern } from './references.js';
import { splitAtSections } from './sections.js';
import type { Selection } from './select.js';
import type { TableSpec } from './spec.js';

type Totals = Exclude<TableSpec['totals'], boolean | undefined>;

const KEY = ['totals'];

const labelOf = ({ cells }: Row): string => textOf(cells.find((cell) => textOf(cell) !== ''));

/** Marks the file's own totals, which no sum may count again. */
export function markTotals(rows: readonly Row[], totals: TableSpec['totals']): readonly Row[] {
  if (typeof totals !== 'object' || totals.match === undefined) return rows;
  const pattern = compilePattern(totals.match, [...KEY, 'match']);
  return rows.map((row) => (!row.kind && pattern.test(labelOf(row)) ? { ...row, kind: 'total' } : row));
}

/** What stands around the digits, apart from the sign, brackets and stars. */
function unitOf({ prefix, suffix }: NumberText): [before: string, after: string] {
  return [prefix.replace(/[-−+([]/g, ''), suffix.replace(/[)\]*†‡]/g, '')];
}

function sumOf(table: Table, rows: readonly Row[], column: number): string {
  const { name, decimal: mark = '.' } = table.columns[column] ?? { name: '' };
  let [sum, separator, usesBrackets] = [ZERO, '', false];
  let unit: string[] | undefined;
  for (const row of rows) {
    const text = textOf(row.cells[column]);
    if (row.kind || isMissing(text)) continue;
    const position = { file: table.source, line: row.line };
    const refuse = (reason: string): never =>
      fail(`cannot add up the column ${quote(name || String(column + 1))}: ${quote(text)} ${reason}`, {
        ...position,
        hint: 'correct the cell, or list the columns to add in `totals.columns`',
      });
    const number = parseNumber(text, mark) ?? refuse('is not a number');
    const own = unitOf(number);
    if (/[<>≤≥≈~\d]/.test(own.join())) refuse('is not an exact number');
    if (own.join('') !== '') {
      if (unit && unit.join().replace(/\s/g, '') !== own.join().replace(/\s/g, ''))
        refuse('has another unit than the cells above');
      unit = own;
    }
    sum = add(sum, signedValue(number, position));
    separator ||= groupingOf(number);
    usesBrackets ||= isBracketed(number);
  }
  if (sum === ZERO) return '';
  const amount = `${unit?.[0] ?? ''}${writeDigits(sum, mark, separator)}${unit?.[1] ?? ''}`;
  if (sum.digits >= 0n) return amount;
  return usesBrackets ? `(${amount})` : `-${amount}`;
}

function summedColumns(table: Table, totals: Totals, selection: Selection): number[] {
  if (totals.columns !== undefined) return selection.find(totals.columns, [...KEY, 'columns']);
  const { columns } = table;
  const found = columns.flatMap(({ decimal }, i) =>
    decimal && (i > 0 || columns.length === 1) && !holdsLabels(table, i) ? [i] : [],
  );
  if (found.length === 0)
    fail('there is no column of numbers to add up', { key: KEY, hint: 'name one in `totals.columns`' });
  return found;
}

function warnOfOwnTotals({ rows, source }: Table, report: Report): void {
  const row = rows.find((own) => !own.kind && /^(?:(?:grand |sub-?)?totals?|summe?|gesamt):?$/i.test(labelOf(own)));
  if (!row) return;
  report({
    severity: 'warning',
    message: `the row ${quote(labelOf(row))} looks like a total, and is added up as data`,
    hint: `if it is one, set \`totals: { match: '^${labelOf(row)}' }\``,
    file: source,
    line: row.line,
  });
}

/** The rows with subtotals and a grand total, summed from the digits as typed, before any rounding. */
export function addTotals(table: Table, wanted: TableSpec['totals'], selection: Selection, report: Report): Row[] {
  const totals = wanted === true ? {} : wanted;
  if (!totals || Object.keys(totals).join() === 'match') return table.rows;
  const summed = summedColumns(table, totals, selection);
  warnOfOwnTotals(table, report);
  const labelColumn = table.columns.findIndex((_, i) => !summed.includes(i));
  const rowFor = (kind: Row['kind'], label: Text, rows: readonly Row[]): Row => ({
    kind,
    cells: table.columns.map((_, i) =>
      summed.includes(i) ? sumOf(table, rows, i) : i === labelColumn ? toCell(label) : '',
    ),
  });
  const { groups = false, label = 'Total' } = totals;
  if (groups !== false && !table.rows.some((row) => row.kind === 'section')) {
    fail('subtotals need sections', { key: [...KEY, 'groups'], hint: 'set `groupBy`, or `sections: true`' });
  }
  const rows = splitAtSections(table.rows).flatMap((run) =>
    groups !== false && run[0]?.kind === 'section'
      ? [...run, rowFor('subtotal', groups === true ? 'Subtotal' : groups, run)]
      : run,
  );
  return label === false ? rows : [...rows, rowFor('total', label, table.rows)];
}
