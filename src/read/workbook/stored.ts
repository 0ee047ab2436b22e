import { fail } from '../../base/diagnostics.js';
import type { CellRange } from '../range.js';

export type VertAlign = 'raised' | 'lowered';

export interface TextRun {
  text: string;
  place?: VertAlign;
}

/** What we use of a cell's style, which Excel's formats call an XF (extended format). */
export interface CellXf {
  /** A number format such as `#,##0.00`; unset if the file names one that we do not know. */
  format?: string;
  indent?: number;
  /** Set where the font of the whole cell is raised or lowered. */
  place?: VertAlign;
}

export const DEFAULT_XF: CellXf = { format: 'General' };

/** A cell as its file holds it, whichever kind of workbook that is. */
export interface StoredCell {
  content: number | string | TextRun[];
  xf: CellXf;
  /** The number's text, in files that save it. */
  shown?: string;
  /** `unsaved` is a formula with no value, and `stale` one whose 0 may only hold the place of its value. */
  fault?: 'error' | 'unsaved' | 'stale';
}

/** Rows and columns count from 0, and the lists have holes. */
export interface SheetContent {
  rows: (StoredCell | undefined)[][];
  merges: CellRange[];
  hiddenRows: boolean[];
  hiddenColumns: boolean[];
}

export interface Worksheet {
  name: string;
  isHidden: boolean;
  /** A quick look, for sheets that are not going to be read. */
  seemsFilled(): boolean;
  read(): SheetContent;
}

export interface Workbook {
  sheets: Worksheet[];
  /** Whether dates count from 1904, as on old Macs. */
  isFrom1904: boolean;
}

/** The largest sheet that spreadsheet programs make. */
export const SHEET_SIZE = { rows: 2 ** 20, columns: 2 ** 14 };

export const emptyContent = (): SheetContent => ({ rows: [], merges: [], hiddenRows: [], hiddenColumns: [] });

export function isFilled(cell: StoredCell | undefined): boolean {
  const content = cell?.content ?? '';
  if (typeof content === 'object') return content.some(({ text }) => text.trim() !== '');
  return typeof content === 'number' || content.trim() !== '';
}

/** Thrown where a file is not what its format demands. The message completes "cannot read this workbook: ". */
export class Damage extends Error {}

export function refuseEncrypted(file: string): never {
  return fail('this workbook is encrypted', { file, hint: 'save a copy without a password' });
}

export function checkPlace(index: number, size: number): number {
  if (!Number.isInteger(index) || index < 0 || index >= size) throw new Damage('a cell lies outside its sheet');
  return index;
}

export function putCell({ rows }: SheetContent, row: number, column: number, cell: StoredCell): void {
  const cells = rows[checkPlace(row, SHEET_SIZE.rows)] ?? [];
  cells[checkPlace(column, SHEET_SIZE.columns)] = cell;
  rows[row] = cells;
}

export function hideColumns({ hiddenColumns }: SheetContent, first: number, last: number): void {
  hiddenColumns.length = SHEET_SIZE.columns;
  hiddenColumns.fill(true, first, last + 1);
}

/** Cells name their text by its number in a list that all sheets share. */
export function stringAt(strings: readonly StoredCell['content'][], index: number): StoredCell['content'] {
  const content = strings[index];
  if (content === undefined) throw new Damage('the text of a cell is missing');
  return content;
}
