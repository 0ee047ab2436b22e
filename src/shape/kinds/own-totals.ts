// Finds the rows of a file that are totals already, by their sums and their names together.

import { abs, add, compare, type Decimal, decimalText, negate, ZERO } from '../../number/decimal.js';
import { labelOf, type Row, textOf } from '../../table/model.js';
import { amountOf, contentIn } from '../cell-content.js';
import { namesSummary, totalHintOf } from './titles.js';
import { type ColumnFacts, isQuantity, type Verdict } from './verdict.js';

/**
 * `total` is a row whose name and numbers agree. An `unnamed` one has so many digits of the sum that chance is ruled
 * out. The other two are data: one is only `named` like a total, and the last row may match by `chance`.
 */
export type TotalVerdict = 'total' | 'unnamed' | 'named' | 'chance';

/** So many matching digits come about by chance in one row of ten thousand. */
const TELLING_DIGITS = 4;
const SMALLEST_TELLING_SUM = 50n;
/** A longer table is a list of records, and is searched only if one of them is named like a total. */
const MOST_ROWS = 500;

type Amounts = (Decimal | undefined)[];

/** The sums of a run of rows. */
class Run {
  readonly sums: Decimal[] = [];
  readonly terms: number[] = [];
  first: Amounts = [];

  add(amounts: Amounts): void {
    if (this.sums.length === 0) this.first = amounts;
    amounts.forEach((amount, i) => {
      this.sums[i] = add(this.sums[i] ?? ZERO, amount ?? ZERO);
      this.terms[i] = (this.terms[i] ?? 0) + Number(amount !== undefined && amount.digits !== 0n);
    });
  }

  /** The amounts that equal their sum. With `isRounded`, each term may have been off by half a unit. */
  matches(amounts: Amounts, isRounded: boolean): Decimal[] {
    return amounts.filter((amount, i): amount is Decimal => {
      const terms = this.terms[i] ?? 0;
      if (!amount || amount.digits === 0n || terms < (isRounded ? 1 : 2)) return false;
      const difference = abs(add(amount, negate(this.sums[i] ?? ZERO)));
      const units = isRounded ? Math.min(Math.ceil(terms / 2), Math.floor(Number(abs(amount).digits) / 50)) : 0;
      return compare(difference, { digits: BigInt(units), places: amount.places }) <= 0;
    });
  }

  /** In a series such as 5, 10, 15, the third row equals the sum above it, but is no total. */
  isSteps(): boolean {
    return this.first.every(
      (amount, i) => !amount || compare(add(amount, add(amount, amount)), this.sums[i] ?? ZERO) === 0,
    );
  }
}

const digitsOf = (amount: Decimal): number =>
  decimalText(amount)
    .replace(/\D/g, '')
    .replace(/^0+|0+$/g, '').length;

/** Rounded terms leave the last digits of each sum in doubt, so more of them have to match. */
function isRoundedSum(matches: readonly Decimal[], filled: number): boolean {
  const digits = new Map(matches.map((amount) => [decimalText(amount), digitsOf(amount) - 1]));
  return matches.length === filled && [...digits.values()].reduce((a, b) => a + b, 0) >= 2 * TELLING_DIGITS;
}

/** In a pivot table, the name of a subtotal follows that of its group. */
function nameOf(row: Row, firstAmount: number): string {
  const labels = row.cells.slice(0, firstAmount).map(textOf);
  return labels.find((label) => totalHintOf(label) === 'sure') ?? labelOf(row);
}

function judge(
  row: Row,
  name: string,
  amounts: Amounts,
  runs: readonly Run[],
  isLast: boolean,
): TotalVerdict | undefined {
  const hint = totalHintOf(name) ?? (textOf(row.cells[0]) === '' && isLast ? 'likely' : undefined);
  const isInner = name !== labelOf(row);
  const filled = amounts.filter((amount) => amount && amount.digits !== 0n).length;
  for (const run of runs) {
    const matches = run.matches(amounts, hint !== undefined);
    // Beside its sums, a total may have means and shares.
    const isSure = hint === 'sure' && !isInner;
    const isSum = isSure || Math.max(...run.terms) > 1;
    if (hint && isSum && matches.length > 0 && (isSure || 2 * matches.length >= filled)) return 'total';
    if (!hint && isSum && isRoundedSum(run.matches(amounts, true), filled) && !run.isSteps()) return 'unnamed';
    if (hint || matches.length === 0 || matches.length < filled) continue;
    const digits = [...new Map(matches.map((amount) => [decimalText(amount), digitsOf(amount)])).values()];
    const isNotable = isLast && matches.some((amount) => abs(amount).digits >= SMALLEST_TELLING_SUM);
    // The last row is where a total is expected, so there several terms or several columns are proof enough.
    const isTelling =
      digits.reduce((a, b) => a + b) >= TELLING_DIGITS ||
      (isNotable && (digits.length > 1 || Math.max(...run.terms) > 2));
    if (isTelling && !run.isSteps()) return 'unnamed';
    if (isNotable) return 'chance';
  }
  if (filled > 0 && runs.some(({ sums }) => sums.length > 0) && namesSummary(name)) return 'named';
  return hint === 'sure' && ((isLast && !isInner) || !/^all$/i.test(name)) ? 'named' : undefined;
}

/** A row whose kind is declared is data. */
export function findOwnTotals(
  rows: readonly Row[],
  rowKinds: ReadonlyMap<Row, Verdict>,
  facts: readonly ColumnFacts[],
): Map<Row, TotalVerdict> {
  const found = new Map<Row, TotalVerdict>();
  const columns = (rows[0]?.cells ?? []).flatMap((_, i) => (isQuantity((facts[i] as ColumnFacts).verdict) ? [i] : []));
  const amountsOf = ({ cells }: Row): Amounts =>
    columns.map((column) => {
      const content = contentIn(cells[column], (facts[column] as ColumnFacts).decimal.mark);
      return content.type === 'number' && content.number.exponent.length < 5
        ? amountOf(cells[column], content)
        : undefined;
    });
  const data = rows.filter(
    (row) => !row.kind && !row.isAttached && isQuantity(rowKinds.get(row) ?? { kind: 'amount', reason: '' }),
  );
  const [top, last] = [data[0], data.at(-1)];
  if (data.length > MOST_ROWS && !data.some((row) => /\D/.test(labelOf(row)) && totalHintOf(labelOf(row))))
    return found;

  const isData = new Set(data);
  const opensWithTotal = top !== undefined && !rowKinds.has(top) && totalHintOf(labelOf(top)) !== undefined;
  const [all, underTop] = [new Run(), new Run()];
  let recent = new Run();
  for (const row of rows) {
    if (row.kind) recent = new Run();
    if (!isData.has(row)) continue;
    const amounts = amountsOf(row);
    const name = nameOf(row, columns[0] ?? 0);
    const verdict = rowKinds.get(row)?.isDeclared ? undefined : judge(row, name, amounts, [recent, all], row === last);
    if (verdict) found.set(row, verdict);
    if (verdict === 'total' || verdict === 'unnamed') recent = new Run();
    else for (const run of opensWithTotal && row !== top ? [all, recent, underTop] : [all, recent]) run.add(amounts);
  }
  // Statistics offices put the total first.
  if (opensWithTotal && judge(top, labelOf(top), amountsOf(top), [underTop], false) === 'total')
    found.set(top, 'total');
  return found;
}

export const isTotal = (verdict: TotalVerdict | undefined): boolean => verdict === 'total' || verdict === 'unnamed';
