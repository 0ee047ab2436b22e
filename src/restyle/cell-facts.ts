// What can be told about a cell or a row from its source.
import { TabthemeError } from '../base/diagnostics.js';
import { isDataNumber } from '../read/title.js';
import { BELOW_MARK } from '../text/restyle-marks.js';
import { parseTex } from '../text/tex-nodes.js';
import { plainOf } from '../text/tex-runs.js';
import { type SourceCell, type SourceRow, widthOf } from './model.js';

/** The number of rows is the second group, so that it can be replaced. */
export const MULTIROW = /(\\multirow(?:cell|thead)?\s*(?:\[[a-z]\]\s*)?\{\s*)(-?\d*\.?\d+)(?=\s*\})/;
export const MOVED_MULTIROW = new RegExp(String.raw`^\\${BELOW_MARK}\{([\d.]+)\}$`);
export const CELL_FILL = /\\cellcolor\s*(?:\[[^\]]*\]\s*)?\{[^{}]*\}/;

/** Whether the cell holds nothing but spaces. */
export const isBlank = ({ content }: SourceCell): boolean => /^(?:[ \t\r\n~]|\\[ ,]|\{\})*$/.test(content);

/** Whether it prints nothing, though it may be filled. */
export const isEmpty = (cell: SourceCell): boolean =>
  isBlank({ ...cell, content: cell.content.replace(CELL_FILL, '') });

/** The rows that a cell covers from its own downwards. */
export function rowSpanIn({ content }: SourceCell): number {
  return Math.max(1, Math.floor(Number(MOVED_MULTIROW.exec(content)?.[1] ?? MULTIROW.exec(content)?.[2] ?? 1)));
}

/** Roughly what the cell prints. */
export function wordsOf({ content }: SourceCell): string {
  try {
    return /[\\{$%]/.test(content) ? plainOf(parseTex(content)) : content.trim();
  } catch (error) {
    if (error instanceof TabthemeError) return content;
    throw error;
  }
}

export const holdsNumber = (cell: SourceCell): boolean => isDataNumber(wordsOf(cell).replace(/^[−–]|^--/, '-'));

export const isBold = ({ content }: SourceCell): boolean =>
  /^[\s{]*\\(?:textbf|bfseries|bf)\b/.test(content.replace(CELL_FILL, ''));

export const filledCells = ({ cells }: SourceRow): SourceCell[] => cells.filter((cell) => !isEmpty(cell));

/** The cells that head several cells of the next row, but not the whole table. */
export function headingsIn(row: SourceRow, next: SourceRow, width: number): SourceCell[] {
  const isDivided = (cell: SourceCell): boolean =>
    !next.cells.some((own) => own.column <= cell.column && own.column + widthOf(own) >= cell.column + widthOf(cell));
  return filledCells(row).filter(
    (cell) => widthOf(cell) > 1 && widthOf(cell) < width && rowSpanIn(cell) === 1 && isDivided(cell),
  );
}

/** Whether the row is one text across the whole table, or most of it. */
export function isOneText(row: SourceRow, width: number): boolean {
  const [first, ...others] = filledCells(row);
  return width > 1 && first?.column === 0 && others.length === 0 && widthOf(first) > Math.max(1, width / 2);
}
