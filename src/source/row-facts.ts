// What can be told about a row of a tabular, whether it was read as data or cut up to be restyled.
import { isDataNumber } from '../number/content.js';

export interface CellFacts {
  /** Counted from 0. */
  column: number;
  colSpan: number;
  rowSpan: number;
  isEmpty: boolean;
  isBold: boolean;
  /** Roughly what it prints, with formulas between dollars. */
  readonly words: string;
}

export interface RowFacts {
  /** Without the places that a span of columns covers. */
  cells: CellFacts[];
  /** The number of rules across the table above it. */
  rulesAbove: number;
  hasPartialRule: boolean;
  /** The code of its fill. */
  fill?: string;
}

export const filledIn = ({ cells }: RowFacts): CellFacts[] => cells.filter(({ isEmpty }) => !isEmpty);

export const isNumberCell = ({ words }: Pick<CellFacts, 'words'>): boolean =>
  isDataNumber(words.replace(/^[−–]|^--/, '-'));

export const hasNumbers = ({ cells }: RowFacts): boolean => cells.some(isNumberCell);

export function isAllBold(row: RowFacts): boolean {
  const cells = filledIn(row);
  return cells.length > 0 && cells.every(({ isBold }) => isBold);
}

/** The cells that head several cells of the next row, but not the whole table. */
export function headingsIn(row: RowFacts, next: RowFacts, width: number): CellFacts[] {
  const isDivided = ({ column, colSpan }: CellFacts): boolean =>
    !next.cells.some((own) => own.column <= column && own.column + own.colSpan >= column + colSpan);
  return filledIn(row).filter(
    (cell) => cell.colSpan > 1 && cell.colSpan < width && cell.rowSpan === 1 && isDivided(cell),
  );
}

/** Whether the row is one text across the whole table, or most of it. */
export function isOneText(row: RowFacts, width: number): boolean {
  const [first, ...others] = filledIn(row);
  return width > 1 && first?.column === 0 && others.length === 0 && first.colSpan > Math.max(1, width / 2);
}

/** Units stand in brackets. The second line of a title does not, and a model's number is no unit. */
export function holdsUnits(row: RowFacts): boolean {
  const cells = filledIn(row);
  const isUnit = (cell: CellFacts): boolean =>
    /^\$\\mathrm\{|^\[.*\]$|^\((?!\d+\)|[IVX]+\)).*\)$/.test(cell.words) && !isNumberCell(cell);
  const lettersPanels = cells[0]?.words === '(a)' && cells[1]?.words === '(b)';
  return cells.length > 0 && cells.every(isUnit) && !lettersPanels;
}
