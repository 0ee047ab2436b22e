import { fail, quote } from '../base/diagnostics.js';

/** Counted from 0, with both ends included. An open end is infinite. */
export interface CellRange {
  top: number;
  left: number;
  bottom: number;
  right: number;
}

const KEY = ['input', 'range'];

function parseCorner(written: string): { row?: number; column?: number } {
  const [, letters, digits] = /^([A-Z]*)(\d*)$/.exec(written.replaceAll('$', '').toUpperCase()) ?? [];
  const column = [...(letters ?? '')].reduce((total, letter) => total * 26 + letter.charCodeAt(0) - 64, 0);
  return { row: digits ? Number(digits) - 1 : undefined, column: letters ? column - 1 : undefined };
}

/** Reads a range that the schema has accepted. A lone corner, such as B3, runs to the end of the sheet. */
export function parseCellRange(written: string): CellRange {
  const [first, last] = written.split(':').map(parseCorner);
  const range = {
    top: first?.row ?? 0,
    left: first?.column ?? 0,
    bottom: last?.row ?? Number.POSITIVE_INFINITY,
    right: last?.column ?? Number.POSITIVE_INFINITY,
  };
  if (range.top < 0 || range.top > range.bottom || range.left > range.right) {
    fail(`the range ${quote(written)} holds no cells`, {
      key: KEY,
      hint: 'name the top left cell first, and count rows from 1, as in A3:F20',
    });
  }
  return range;
}
