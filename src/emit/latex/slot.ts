import type { GridRow, GridStyle, Range } from '../../compose/grid.js';
import { type Cell, colSpanOf } from '../../table/model.js';
import type { Color } from '../../theme/color.js';

/** Each is defined when it is first asked for. */
export interface Struts {
  up(): string;
  down(): string;
  /** Both in one, for a cell of one line. Only a theme's padding has it. */
  both?(): string;
}

/** One cell to write, with what its row asks of it. */
export interface Place {
  cell: Cell;
  column: number;
  row: GridRow;
  rowColor: Color | undefined;
  /** The struts that give the row room above and below. One cell carries them, and all tall ones. */
  struts?: Struts;
  isCarrier?: boolean;
  /** False where \multicolumn cannot be used only to align. */
  mayRealign: boolean;
}

export interface Slot extends Place {
  style: GridStyle;
  isHead: boolean;
}

export function rangeOf({ cell, column }: Slot): Range {
  return { first: column, last: column + colSpanOf(cell) - 1 };
}

export const STRUT_UP = '\\ttup';
export const STRUT_DOWN = '\\ttdown';
