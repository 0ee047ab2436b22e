// Keeps headings, totals and notes with their rows: Typst ends no page after a header, or inside a footer.

import type { GridNote, GridRow } from '../../compose/grid.js';
import { rowSpanOf, textOf } from '../../table/model.js';

/** A shorter table seldom runs over pages. */
const LEAST_LONG = 15;

/** In characters. Typst never breaks a footer, so one that a page cannot hold would lose its end. */
const LONGEST_FOOT = 600;

/** The first of the rows that stay on one page with the notes or the total; past the last, if there are none. */
export function startOfFoot(body: readonly GridRow[], notes: readonly GridNote[]): number {
  const start = body.slice(0, -1).findLastIndex(({ keepWithNext }) => !keepWithNext) + 1;
  if (start < LEAST_LONG || (start === body.length - 1 && notes.length === 0)) return body.length;
  const cutsSpan = body.some(
    ({ cells, isPlain }, r) => !isPlain && r < start && cells.some((cell) => r + rowSpanOf(cell) > start),
  );
  const texts = [...body.slice(start).flatMap(({ cells }) => cells.map(textOf)), ...notes.map(({ text }) => text)];
  const hasHeading = body.slice(start).some(({ role }) => role === 'section');
  return cutsSpan || hasHeading || texts.join().length > LONGEST_FOOT ? body.length : start;
}

export function isSubheading(rows: readonly GridRow[], index: number): boolean {
  return rows[index]?.role === 'section' && index < rows.length - 1 && rows.length >= LEAST_LONG;
}
