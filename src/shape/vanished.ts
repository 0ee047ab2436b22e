// Finds the columns and rows of which rounding has left nothing.

import type { Kind } from '../generated/types.js';
import { type Row, textOf } from '../table/model.js';
import type { Request } from './account/account.js';
import { OUTCOMES } from './account/outcomes.js';
import { shownText } from './cell-content.js';
import type { Shaping } from './shaping.js';

/** A number that was not zero, and prints as zero. */
export interface Vanished {
  request: Request;
  row: Row;
  column: number;
  text: string;
}

/** Whether the first number in the text has a digit other than zero. */
const hasSize = (text: string): boolean => /^\D*[\d.,·]*[1-9]/.test(text);

export const vanishes = (typed: string, printed: string): boolean => !hasSize(printed) && hasSize(typed);

/** Only data of one kind is compared, so that a count, an error or a total does not hide the loss. */
export function accountForZeros(
  { table, survey, account }: Shaping,
  vanished: readonly Vanished[],
  mainValues: ReadonlyMap<Row, string[]>,
): void {
  const survives = (row: Row, column: number, kind: Kind): boolean =>
    !row.kind &&
    !row.isAttached &&
    survey.verdictAt(row, column).kind === kind &&
    hasSize(mainValues.get(row)?.[column] ?? shownText(row.cells[column]));
  const lost = new Map<number, number>();
  for (const { row, column } of vanished) if (!row.isAttached) lost.set(column, (lost.get(column) ?? 0) + 1);
  const survivors = new Map<number, number>();
  for (const { request, row, column, text } of vanished) {
    if (row.isAttached) continue;
    const { kind } = survey.verdictAt(row, column);
    const left = survivors.get(column) ?? table.rows.filter((other) => survives(other, column, kind)).length;
    survivors.set(column, left);
    if (left === 0) account.add(request, column, row, OUTCOMES.allZero, text);
    else if (/\p{L}/u.test(textOf(row.cells[0])) && !row.cells.some((_, other) => survives(row, other, kind)))
      account.add(request, column, row, OUTCOMES.zeroRow, text);
    // Stars say that an estimate is not zero.
    else if ((lost.get(column) ?? 0) > left || text.endsWith('*'))
      account.add(request, column, row, OUTCOMES.someZero, text);
  }
}
