// The spec's `totals`: which columns are added up, and the rows that hold the sums.

import { fail, quote } from '../base/diagnostics.js';
import { groupRuns } from '../base/lists.js';
import type { Text } from '../generated/types.js';
import { labelOf, type Row, textOf, titleOf } from '../table/model.js';
import type { Request } from './account/account.js';
import { NO_CHANGE, OUTCOMES, type Outcome, sparedAs } from './account/outcomes.js';
import { contentIn } from './cell-content.js';
import { toCell } from './cell-markup.js';
import { isTotal, type TotalVerdict } from './kinds/own-totals.js';
import { isQuantity } from './kinds/verdict.js';
import { compilePattern } from './references.js';
import type { Shaping } from './shaping.js';
import type { TableSpec } from './spec.js';
import { ColumnSum } from './sum.js';

type Totals = Exclude<TableSpec['totals'], boolean | undefined>;

const KEY = ['totals'];
const REQUEST: Request = { name: 'the total', detail: 'total' };

const OWN_TOTALS: Record<TotalVerdict, Outcome> = {
  total: OUTCOMES.ownTotal,
  unnamed: OUTCOMES.unnamedTotal,
  named: OUTCOMES.namedLikeTotal,
  chance: OUTCOMES.equalsSum,
};

/** Marks the rows that the spec says are totals, which no sum may count again. */
export function markTotals(rows: readonly Row[], totals: TableSpec['totals']): readonly Row[] {
  if (typeof totals !== 'object' || totals.match === undefined) return rows;
  const pattern = compilePattern(totals.match, [...KEY, 'match']);
  return rows.map((row) => (!row.kind && pattern.test(labelOf(row)) ? { ...row, kind: 'total' } : row));
}

/** Why `totals: true` passes over a column; undefined if it is to be added up. */
function reasonToSpare({ table, survey }: Shaping, column: number): Outcome | undefined {
  const { verdict, decimal, tally } = survey.column(column);
  if (verdict.kind === 'text' && verdict.isDoubtful && tally.numbers === 0) return OUTCOMES.noAmounts;
  if (!isQuantity(verdict)) return sparedAs(verdict);
  if (verdict.isDeclared) return undefined;
  if (column === 0 && table.columns.length > 1) return OUTCOMES.firstAmounts;
  return decimal.doubt === 'foreign' ? OUTCOMES.foreignMark : undefined;
}

/** Undefined if the column gets no total. One that the spec names must have one. */
function sumOf(shaping: Shaping, column: number, isNamed: boolean): ColumnSum | undefined {
  const { table, account, survey } = shaping;
  const data = table.rows.filter((row) => !row.kind);
  const spared = isNamed ? undefined : reasonToSpare(shaping, column);
  if (spared) {
    const { mark } = survey.column(column).decimal;
    const isWords = ({ cells }: Row): boolean => /words|missing/.test(contentIn(cells[column], mark).type);
    account.settle(REQUEST, column, data, (row) => (spared.severity && isWords(row) ? NO_CHANGE : spared));
    return undefined;
  }
  const sum = new ColumnSum(shaping, column);
  const { obstacle, outcomes } = sum;
  if (obstacle && isNamed) {
    const { row, outcome } = obstacle;
    fail(`cannot add up the column ${titleOf(table, column)}: ${quote(textOf(row.cells[column]))} ${outcome.why}`, {
      file: table.source,
      line: row.line,
      hint: outcome.hint,
    });
  }
  const fateOf = (row: Row): Outcome => outcomes.get(row) as Outcome;
  const unsummed = (row: Row): Outcome => (fateOf(row) === obstacle?.outcome ? fateOf(row) : OUTCOMES.withoutTotal);
  account.settle(REQUEST, column, data, obstacle ? unsummed : fateOf);
  return obstacle ? undefined : sum;
}

/** The rows with subtotals and a grand total, summed from the digits as typed or stored, before any rounding. */
export function addTotals(shaping: Shaping): Row[] {
  const { table, spec, selection, survey, account } = shaping;
  const totals: Totals | undefined = spec.totals === true ? {} : spec.totals || undefined;
  if (!totals || Object.keys(totals).join() === 'match') return table.rows;
  const named = totals.columns === undefined ? undefined : selection.find(totals.columns, [...KEY, 'columns']);
  const { groups = false, label = 'Total' } = totals;
  if (groups !== false && !table.rows.some((row) => row.kind === 'section'))
    fail('subtotals need sections', { key: [...KEY, 'groups'], hint: 'set `groupBy`, or `sections: true`' });

  const own = [...survey.ownTotals];
  const closing = table.rows.at(-1);
  for (const [row, verdict] of own) if (isTotal(verdict)) row.kind = row === closing ? 'total' : 'subtotal';
  const sums = table.columns.map((_, i) =>
    !named || named.includes(i) ? sumOf(shaping, i, Boolean(named)) : undefined,
  );
  if (!sums.some(Boolean)) {
    if (account.entries.some(({ outcome }) => outcome.status === 'impossible')) return table.rows;
    fail('there is no column of numbers to add up', { key: KEY, hint: 'name one in `totals.columns`' });
  }
  for (const [row, verdict] of own)
    for (const [i, sum] of sums.entries())
      if (sum) account.add(REQUEST, i, row, OWN_TOTALS[verdict], textOf(row.cells[i]));

  const labelColumn = sums.indexOf(undefined);
  const rowFor = (kind: Row['kind'], text: Text, rows: readonly Row[]): Row => ({
    kind,
    cells: sums.map((sum, i) => sum?.of(rows) ?? (i === labelColumn ? toCell(text) : '')),
  });
  // Where the file has the very row that would be added, that one serves.
  const withSum = (rows: Row[], added: Row, isLabelGiven: boolean): Row[] => {
    const last = rows.at(-1) as Row;
    const agrees = (_: unknown, i: number): boolean => !sums[i] || textOf(last.cells[i]) === textOf(added.cells[i]);
    return !isLabelGiven && isTotal(survey.ownTotals.get(last)) && sums.every(agrees) ? rows : [...rows, added];
  };
  const rows = groupRuns(table.rows, ({ kind }) => kind !== 'section').flatMap((run) =>
    groups !== false && run[0]?.kind === 'section'
      ? withSum(run, rowFor('subtotal', groups === true ? 'Subtotal' : groups, run), groups !== true)
      : run,
  );
  return label === false ? rows : withSum(rows, rowFor('total', label, table.rows), totals.label !== undefined);
}
