import { fail } from '../../base/diagnostics.js';
import type { Grid, GridCell } from '../../compose/grid.js';
import { asCell, colSpanOf, rowSpanOf } from '../../table/model.js';
import { flatten } from '../../text/tex-runs.js';
import type { Emitted } from '../emitted.js';
import type { Losses } from '../losses.js';

export function plainText(cell: GridCell, losses: Losses): string {
  return typeof cell === 'string' ? cell : flatten(losses.runs(asCell(cell ?? '')));
}

export function warnOfSpans({ head, body }: Grid, losses: Losses): void {
  const isSpan = (cell: GridCell): boolean => colSpanOf(cell) * rowSpanOf(cell) > 1;
  if ([head, body].some((rows) => rows.some(({ role, cells }) => role !== 'section' && cells.some(isSpan)))) {
    losses.warn('spans', 'merged cells', 'their text stands in the first, and the others are empty');
  }
}

/** Every row as plain text, for formats that hold nothing but cells. */
export function plainRows(grid: Grid, losses: Losses): string[][] {
  warnOfSpans(grid, losses);
  if (grid.caption) losses.warn('caption', 'the caption', 'it is left out');
  if (grid.notes.length > 0) losses.warn('notes', 'notes and their marks', 'they are left out');
  else if (
    [...grid.head, ...grid.body].some(
      ({ isPlain, cells }) => !isPlain && cells.some((cell) => asCell(cell ?? '').marks),
    )
  )
    losses.warn('notes', 'raised marks', 'they are left out');
  return [...grid.head, ...losses.rows(grid.body)].map(({ cells }) => cells.map((cell) => plainText(cell, losses)));
}

export function onlyTable(format: string, tables: readonly Emitted[]): string {
  if (tables.length > 1)
    fail(`a ${format} file holds one table, not ${tables.length}`, { hint: 'write a file for each with -oo' });
  return `${tables[0]?.body}\n`;
}
