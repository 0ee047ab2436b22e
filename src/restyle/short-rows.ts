// A fill and a frame reach only as far as a row's cells do, so a short row gets the cells that it lacks.
import type { SpecifiedColumn } from '../source/column-spec.js';
import { columnsIn, type SourceRow, type Span } from './model.js';

/** Declarations that are known to print nothing. */
const SILENT =
  /\\(?:centering|ragged(?:right|left)|arraybackslash|let\\newline\\\\|(?:bf|md)series|(?:it|sc|up)shape|(?:tt|sf|rm)family|small|(?:footnote|script)size|displaystyle|q?quad|fill|tabcolsep)|\\(?:hspace\*?|extracolsep|(?:column)?color(?:\[\w+\])?)\{[^{}]*\}|\\[,;:!]|[${}~\s]/gi;

/** Whether even an empty cell may print something, such as a unit or a row's number. */
const mayPrint = ({ before, after }: SpecifiedColumn): boolean => (before + after).replace(SILENT, '') !== '';

const bareSpan = (): Span => ({ columns: 1, opening: '\\multicolumn{1}{', spec: 'c', middle: '}{', closing: '}' });

/** `joined` are the edges that have something of the author's, such as the point of r@{.}l. */
export function fillUp(row: SourceRow, list: readonly SpecifiedColumn[], joined: ReadonlySet<number>): void {
  if (row.role === 'aside' || row.role === 'caption') return;
  for (let column = columnsIn(row); column < list.length; column++) {
    const span = joined.has(column + 1) || mayPrint(list[column] as SpecifiedColumn) ? bareSpan() : undefined;
    row.cells.push({ lead: ' ', content: '', trail: '', span, column });
  }
}
