// Adds up one column, and writes the sum in the way of its terms.

import type { DecimalMark } from '../base/vocabulary.js';
import {
  add,
  compare,
  type Decimal,
  decimalText,
  magnitude,
  roundTo,
  roundToSignificant,
  shift,
  ZERO,
} from '../number/decimal.js';
import { groupingOf, isInLakhs, writeDigits } from '../number/format-number.js';
import { mayBeShare, measureOf, type NumberText, signedValue, typedValue } from '../number/number-text.js';
import type { CellNumber } from '../number/stored.js';
import { asCell, type CellValue, type Row, textOf } from '../table/model.js';
import { DONE, NO_CHANGE, OUTCOMES, type Outcome, sparedAs } from './account/outcomes.js';
import { contentIn, powerOf, shownText } from './cell-content.js';
import { restsOnGuess } from './kinds/decimal-mark.js';
import { isQuantity } from './kinds/verdict.js';
import type { Shaping } from './shaping.js';

interface Term extends CellNumber {
  /** What it adds to the sum: the stored value if there is one, with any thousands multiplied back in. */
  amount: Decimal;
  /** The power of ten by which its digits are smaller than that. */
  power: number;
  hasMarkup: boolean;
}

const BLOCKING: readonly Outcome[] = [OUTCOMES.notSummable, OUTCOMES.inexact, OUTCOMES.otherUnit];

function writeWithExponent(sum: Decimal, model: NumberText, mark: DecimalMark): string {
  const rounded = roundToSignificant(sum, Math.max(1, model.fraction.length));
  const power = magnitude(rounded);
  const exponent = `E${power < 0 ? '-' : '+'}${String(Math.abs(power)).padStart(2, '0')}`;
  return writeDigits(shift(rounded, -power), mark, '') + exponent;
}

/** What follows the digits, without the signs and marks that belong to one cell. */
function tailOf({ multiple = '', unit = '', suffix }: NumberText): string {
  return multiple + (/\s?×\s?10\S+?(?=[\s%*]|$)/.exec(suffix)?.[0] ?? '') + unit;
}

/** The sum has the unit, grouping and brackets of its largest terms, and as many decimals as the longest. */
function writeSum(terms: readonly Term[], mark: DecimalMark): CellValue {
  const power = terms.reduce((most, term) => Math.max(most, term.power), Number.NEGATIVE_INFINITY);
  const sum = shift(
    terms.reduce((total, { amount }) => add(total, amount), ZERO),
    -power,
  );
  const numbers = terms.filter((term) => term.power === power).map(({ number }) => number);
  const isStored = terms.some(({ stored }) => stored);
  let places = numbers.reduce((most, number) => Math.max(most, typedValue(number).places), Number.NEGATIVE_INFINITY);
  // 350M and 1.3B make 1.65B. A workbook's sum is rounded as its cells are.
  while (!isStored && compare(sum, roundTo(sum, places)) !== 0) places++;
  const rounded = roundTo(sum, places);
  const digits =
    isStored && numbers[0] && numbers.every(({ exponent }) => exponent !== '')
      ? writeWithExponent(sum, numbers[0], mark)
      : writeDigits(rounded, mark, numbers.map(groupingOf).find(Boolean) ?? '', numbers.some(isInLakhs));
  const model = numbers.findLast((number) => measureOf(number) !== '') ?? (numbers[0] as NumberText);
  const amount = (model.currency ?? '').replace(/ +/, ' ') + digits + tailOf(model);
  const negative = numbers.some((number) => number.negative === 'brackets') ? `(${amount})` : `-${amount}`;
  const text = sum.digits < 0n && /[1-9]/.test(digits) ? negative : amount;
  if (isStored) return { text, value: decimalText(sum) };
  // Among cells of LaTeX, the % and $ of a sum are still text.
  return terms.some(({ hasMarkup }) => hasMarkup) ? { text, markup: 'text' } : text;
}

/** The terms of one column, and how each of its cells fares. */
export class ColumnSum {
  readonly outcomes = new Map<Row, Outcome>();
  /** The first cell that leaves the column without a total. */
  readonly obstacle: { row: Row; outcome: Outcome } | undefined;
  private readonly mark: DecimalMark;
  private readonly terms = new Map<Row, Term>();
  private readonly measures = new Map<number, string>();
  private zero: string | undefined;

  constructor(
    private readonly shaping: Shaping,
    private readonly column: number,
  ) {
    this.mark = shaping.survey.column(column).decimal.mark;
    const data = shaping.table.rows.filter((row) => !row.kind);
    for (const row of data) this.outcomes.set(row, this.take(row));
    this.checkAgainstEachOther();
    const row = data.find((own) => BLOCKING.includes(this.outcomes.get(own) as Outcome));
    this.obstacle = row && { row, outcome: this.outcomes.get(row) as Outcome };
  }

  /** The exact sum of the terms among `rows`. */
  of(rows: readonly Row[]): CellValue {
    const terms = rows.flatMap((row) => this.terms.get(row) ?? []);
    if (terms.length > 0) return writeSum(terms, this.mark);
    return this.zero === undefined ? '' : { text: this.zero, value: '0' };
  }

  private take(row: Row): Outcome {
    const { survey, table } = this.shaping;
    const [cell, position] = [row.cells[this.column], { file: table.source, line: row.line }];
    const content = contentIn(cell, this.mark, position);
    if (content.type === 'zero') this.zero ??= textOf(cell);
    if (content.type === 'missing' || content.type === 'zero') return NO_CHANGE;
    if (row.isAttached) return OUTCOMES.errors;
    const verdict = survey.verdictAt(row, this.column);
    if (verdict.isOfRow && !isQuantity(verdict)) return sparedAs(verdict);
    if (content.type === 'withheld') return OUTCOMES.withheld;
    if (content.type !== 'number') return content.type === 'compound' ? OUTCOMES.inexact : OUTCOMES.notSummable;
    const { number, stored } = content;
    if (number.relation || number.deviation) return OUTCOMES.inexact;
    const power = powerOf(cell, content);
    // A workbook may print one suffix for thousands and another for millions, so only like sizes are compared.
    const [size, measure] = [stored ? power : 0, measureOf(number)];
    if (measure !== '' && measure !== (this.measures.get(size) ?? measure)) return OUTCOMES.otherUnit;
    if (measure !== '') this.measures.set(size, measure);
    const amount = shift(stored ?? signedValue(number, position), power);
    this.terms.set(row, { number, stored, power, amount, hasMarkup: Boolean(asCell(cell).markup) });
    if (restsOnGuess(shownText(cell), survey.column(this.column).decimal)) return OUTCOMES.guessedMark;
    return number.negative === 'brackets' && survey.bracketsMeanError(row, this.column) ? OUTCOMES.asNegative : DONE;
  }

  /** A bare number takes the unit of the others, as in accounts. Among millions and per cents that is in doubt. */
  private checkAgainstEachOther(): void {
    const terms = [...this.terms];
    const hasMultiple = terms.some(([, { number, stored }]) => number.multiple && !stored);
    const hasPerCent = terms.some(([, { number }]) => number.unit?.includes('%'));
    // Accounts give the sign to the first row. One that comes later is a ratio among amounts.
    const bare = terms.filter(([, { number, amount }]) => !number.unit && amount.digits !== 0n);
    const areAmounts =
      bare.some(([, { number }]) => number.whole.length > 3) ||
      (bare[0] === terms[0] && 2 * bare.length > terms.length);
    for (const [row, { number, amount, stored }] of terms) {
      if (areAmounts && number.unit?.includes('%')) this.outcomes.set(row, OUTCOMES.otherUnit);
      if (amount.digits === 0n || stored) continue;
      if (hasMultiple && !number.multiple) this.outcomes.set(row, OUTCOMES.otherUnit);
      else if (hasPerCent && mayBeShare(number)) this.outcomes.set(row, OUTCOMES.asPerCent);
    }
  }
}
