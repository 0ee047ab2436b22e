import type { Report } from '../base/diagnostics.js';
import type { Size } from '../theme/resolved.js';
import type { Room } from './site.js';

/** What fitting did to a table, and what it could not do. */
export interface Outcome {
  room: Room;
  /** Whether the room is the document's, and not one that was assumed or named. */
  isKnown: boolean;
  /** Set if the rows were cut into tables of their own. */
  partCount?: number;
  size: Size;
  panelCount: number;
  becameLong: boolean;
  isTightened: boolean;
  isSmaller: boolean;
  /** Whether that was for its height. */
  isLowered: boolean;
  /** The factor by which the table is scaled down; 1 if it is not. */
  scale: number;
  isIllegible: boolean;
  isTooWide: boolean;
  isTooTall: boolean;
  /** Set if a row is taller than a page. */
  tallRow?: { line: number | undefined };
}

/** One line for each step beyond wrapping, with the options that control it. */
export function reportOutcome(outcome: Outcome, file: string | undefined, report: Report): void {
  const { room, size, panelCount, partCount } = outcome;
  const about = { file, key: ['layout', 'fit'] };
  const area = `${Math.round(room.width)} × ${Math.round(room.height)} pt`;
  const hint = outcome.isKnown
    ? `the document has ${area} for it: see layout.fit`
    : `assuming ${area} of text: see --document, layout.page and layout.fit`;
  const fault = outcome.isLowered ? 'tall' : 'wide';
  const note = (message: string): void => report({ severity: 'note', message, hint, ...about });
  const warn = (message: string, remedy: string, line?: number): void =>
    report({ severity: 'warning', message, hint: `${remedy}; ${hint}`, line, ...about });
  const narrower = 'leave out columns, or set layout.landscape';
  const lower = 'leave out rows, or on slides see layout.frames';
  if (room.placing?.sideways) note('too wide for the page, so turned sideways');
  else if (room.placing?.wide) note('too large for a column, so set across both');
  if (outcome.becameLong)
    note(
      partCount
        ? `too tall, so set in ${partCount} parts under one number`
        : 'taller than a page, so set as a longtable',
    );
  if (outcome.isTightened) note(`too ${fault}, so set ${outcome.isSmaller ? `in ${size} ` : ''}with tighter columns`);
  if (panelCount > 1) note(`too wide for one table, so split into ${panelCount} panels that repeat the stub`);
  if (outcome.scale < 1) note(`still too ${fault}, so scaled to about ${Math.round(100 * outcome.scale)}%`);
  if (outcome.isIllegible) warn('the table is scaled too far to read well', outcome.isLowered ? lower : narrower);
  if (outcome.isTooWide) warn('the table is wider than the page', narrower);
  if (outcome.isTooTall)
    warn(
      'the table is taller than the page',
      'leave out rows, or outside slides use the environment longtable, xltabular or xtab',
    );
  if (outcome.tallRow)
    warn(
      'this row is taller than a page, and LaTeX cannot break a row',
      'split its longest cell over several rows',
      outcome.tallRow.line,
    );
}
