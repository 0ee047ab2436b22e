import { isNumber } from '../../number/number-text.js';
import { type Row, textOf, withText } from '../../table/model.js';

/** Whether the lines are rows of their own: two numbers in a column are never one cell. */
export function holdsSeveralRecords(lines: readonly Row[]): boolean {
  const width = lines.length > 1 ? (lines[0]?.cells.length ?? 0) : 0;
  return Array.from({ length: width }).some(
    (_, c) => lines.filter(({ cells }) => isNumber(textOf(cells[c]))).length > 1,
  );
}

/** One row of lines whose cells wrap. */
export function joinLines(lines: readonly Row[], glue = ' '): Row {
  const [first = { cells: [] }] = lines;
  if (lines.length === 1) return first;
  const textAt = (c: number): string =>
    lines
      .map(({ cells }) => textOf(cells[c]))
      .filter(Boolean)
      .join(glue);
  return { ...first, cells: first.cells.map((cell, c) => withText(cell, textAt(c))) };
}
