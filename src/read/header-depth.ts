import { holdsFigures, isDataNumber } from '../number/content.js';
import { type CellValue, colSpanOf, type Row, rowSpanOf, textOf } from '../table/model.js';

const DEEPEST_HEADING = 5;

const hasNumbers = (row: Row | undefined): boolean => row?.cells.some((cell) => isDataNumber(textOf(cell))) === true;
const startsWithDigit = (cell: CellValue | undefined): boolean => /^[-−]?\d/.test(textOf(cell));

/** Whether the row divides the columns from `start` to `end`, as titles do, and a label that is merged alike does not. */
function divides({ cells }: Row, start: number, end: number): boolean {
  return !cells.some((cell, column) => column <= start && column + colSpanOf(cell) >= end);
}

/** Whether `row` holds data, judged by what it has under the titles above it that are complete. */
function holdsData(above: Row, row: Row, next: Row | undefined): boolean {
  const isTitle = (cell: CellValue): boolean => textOf(cell) !== '' && colSpanOf(cell) * rowSpanOf(cell) === 1;
  const titled = above.cells.flatMap((cell, column) => (isTitle(cell) ? [column] : []));
  const filled = titled.filter((column) => !/^$|^\[.*\]$|^\(.*\)$/.test(textOf(row.cells[column])));
  if (filled.length === 0) return false;
  if (hasNumbers(row)) return true;
  const hasDates = filled.some((column) => startsWithDigit(row.cells[column]) && startsWithDigit(next?.cells[column]));
  // Among words, nothing but its gaps would set a second row of titles apart.
  const isAllWords = !next?.cells.some(startsWithDigit) && !hasNumbers(next);
  return hasDates || (isAllWords && filled.length === titled.length);
}

function hasTitlesUnder(rows: readonly Row[], r: number): boolean {
  const [above, row, next] = rows.slice(r, r + 3);
  if (!above || !row) return false;
  const isHeading = (cell: CellValue, column: number): boolean =>
    colSpanOf(cell) > 1 && divides(row, column, column + colSpanOf(cell));
  return above.cells.some(isHeading) && !holdsData(above, row, next);
}

/** Under several header rows, pandas gives the titles of the row names a row of their own. */
function namesStubs(header: readonly Row[], { cells }: Row): boolean {
  const titled = cells.findLastIndex((cell) => textOf(cell) !== '') + 1;
  const isOnlyTitle = (cell: CellValue, column: number): boolean =>
    textOf(cell) !== '' && !startsWithDigit(cell) && header.every((above) => textOf(above.cells[column]) === '');
  return header.length > 1 && titled > 1 && cells.slice(0, titled).every(isOnlyTitle);
}

/** Whether the row numbers a table's models, as (1) (2) (3) does. */
function numbersModels({ cells }: Row): boolean {
  const texts = cells.slice(1).map(textOf).filter(Boolean);
  return texts.length > 0 && texts.every((text, i) => text === `(${i + 1})`);
}

/** The header of a table of models runs through their numbers, and through any unnamed rows of words under those. */
export function modelsDepth(rows: readonly Row[]): number {
  const numbered = rows.slice(0, DEEPEST_HEADING).findIndex(numbersModels);
  if (numbered < 0 || rows.slice(0, numbered).some(hasNumbers)) return 0;
  const namesModels = ({ cells }: Row): boolean =>
    /^(?:variables?)?$/i.test(textOf(cells[0])) &&
    cells.slice(1).some((cell) => textOf(cell) !== '') &&
    !cells.some((cell) => holdsFigures(textOf(cell)));
  let depth = numbered + 1;
  while (depth < Math.min(DEEPEST_HEADING, rows.length - 1) && namesModels(rows[depth] as Row)) depth++;
  return depth;
}

/** How many rows the header takes up, if its spans tell: a heading over columns has titles under it. */
export function headerDepth(rows: readonly Row[]): number {
  let depth = Math.max(1, modelsDepth(rows));
  for (let r = 0; r < depth && r < Math.min(rows.length - 1, DEEPEST_HEADING); r++) {
    for (const cell of rows[r]?.cells ?? []) depth = Math.max(depth, r + rowSpanOf(cell));
    if (hasTitlesUnder(rows, r)) depth = Math.max(depth, r + 2);
  }
  const next = rows[depth];
  if (next && namesStubs(rows.slice(0, depth), next)) depth++;
  return Math.max(1, Math.min(depth, rows.length - 1));
}
