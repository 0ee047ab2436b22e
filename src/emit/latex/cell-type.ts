import { type ColumnWidth, colSpanOf, type Range, SIZES } from '../../compose/index.js';
import type { Slot } from './cells.js';
import { type LatexColumn, LETTERS, paragraphType } from './columns.js';
import type { Context } from './context.js';

/** Takes back the reserve in the estimated widths, so that a wrapped span does not widen its last column. */
const INSIDE = 0.985;

export function rangeOf({ cell, column }: Slot): Range {
  return { first: column, last: column + colSpanOf(cell) - 1 };
}

/** A paragraph as wide as the slot's columns. Titles stand on a common last line. */
function box({ widths }: Context, slot: Slot, factor = 1): string {
  return paragraphType(slot.style.align, `${slot.isHead ? 'b' : 'p'}{${widths.of(rangeOf(slot), factor)}}`);
}

function spanWraps({ panel, fitting: { setting } }: Context, slot: Slot): boolean {
  const { first, last } = rangeOf(slot);
  const gaps = ((last - first) * 2 * setting.columnSep) / SIZES[setting.size].em;
  const room = panel.widths.slice(first, last + 1).reduce((total, { em }) => total + em, gaps);
  return panel.ruler.length(slot.cell, slot.style) > room + 0.01;
}

/** A title gets a box to wrap in; or, if no title of its column wraps, to widen the column under a span. */
function titleNeedsBox({ panel, grid }: Context, { cell, style, column }: Slot, own: LatexColumn): boolean {
  const { boxesTitle, em } = panel.widths[column] as ColumnWidth;
  if (!boxesTitle) return false;
  if (panel.ruler.length(cell, style) > em && !cell.rotate) return true;
  const wraps = ({ cells, styles }: (typeof grid.head)[number]): boolean =>
    colSpanOf(cells[column]) === 1 && panel.ruler.length(cells[column] ?? null, styles[column] ?? style) > em;
  return !own.isParagraph && !grid.head.some(wraps);
}

/** The column type for the \multicolumn of a cell that cannot use its column's; undefined if it can. */
export function ownType(context: Context, slot: Slot, own: LatexColumn): string | undefined {
  const { cell, style, isHead, mayRealign } = slot;
  const knowsWidths = context.layout.columnSpec === undefined && !context.spec.latex?.fragment;
  const letter = LETTERS[style.align];
  if (colSpanOf(cell) > 1) return knowsWidths && spanWraps(context, slot) ? box(context, slot, INSIDE) : letter;
  if (isHead && knowsWidths && titleNeedsBox(context, slot, own)) return box(context, slot);
  if (cell.text === '') return undefined;
  if (own.isSiunitx || (cell.rotate && own.isParagraph)) return letter;
  if (style.align === own.align || !mayRealign) return undefined;
  if (!own.isParagraph || (isHead && knowsWidths)) return letter;
  return knowsWidths ? box(context, slot) : undefined;
}
