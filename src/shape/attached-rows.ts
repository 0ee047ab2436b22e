import { isInterval } from '../number/compound.js';
import { contentOf } from '../number/content.js';
import { type CellValue, type Row, textOf } from '../table/model.js';
import { shownText } from './cell-content.js';

function isErrorOrInterval(text: string): boolean {
  return (['.', ','] as const).some((mark) => {
    const content = contentOf(text, mark);
    return content.type === 'compound' ? isInterval(content.figures) : content.type === 'number' && /^[([]/.test(text);
  });
}

function qualifies(cells: readonly CellValue[]): boolean {
  const texts = cells.map(shownText).filter((text) => text !== '');
  // Stata prints (.) for the error of an omitted term.
  return texts.length > 0 && texts.every((text) => /^\((?:\.|NA|omitted)\)$/.test(text) || isErrorOrInterval(text));
}

/** Marks each unnamed row of errors or intervals as a part of the row above. */
export function attachErrorRows(rows: Row[]): void {
  for (let r = 1; r < rows.length; r++) {
    const row = rows[r] as Row;
    if (textOf(row.cells[0]) === '' && !row.kind && !rows[r - 1]?.kind && qualifies(row.cells))
      rows[r] = { ...row, isAttached: true };
  }
}
