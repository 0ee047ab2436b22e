import type { GridStyle } from '../../compose/grid.js';
import type { Panel } from '../../fit/fitted.js';
import type { ColumnWidth } from '../../fit/widths.js';
import { colSpanOf } from '../../table/model.js';
import { type Columns, type LatexColumn, LETTERS, paragraphType } from './columns.js';
import type { WidthWriter } from './lengths.js';
import { sizeIn } from './looks.js';
import { rangeOf, type Slot } from './slot.js';

/** Takes back the reserve in the estimated widths, so that a wrapped span does not widen its last column. */
const INSIDE = 0.985;
/** In ems: the words that mark a heading as continued. */
const CONTINUED = 7;

/** A paragraph as wide as the slot's columns. Titles stand on a common last line. */
function box(widths: WidthWriter, slot: Slot, factor = 1): string {
  return paragraphType(slot.style.align, `${slot.isHead ? 'b' : 'p'}{${widths.of(rangeOf(slot), factor)}}`);
}

function spanWraps(panel: Panel, slot: Slot): boolean {
  const { setting } = panel;
  const { first, last } = rangeOf(slot);
  const gaps = ((last - first) * 2 * setting.columnSep) / setting.type.em;
  const room = panel.widths.slice(first, last + 1).reduce((total, { em }) => total + em, gaps);
  return panel.ruler.length(slot.cell, slot.style) + (slot.row.isContinued ? CONTINUED : 0) > room + 0.01;
}

/** A title gets a box to wrap in; or, if no title of its column wraps, to widen the column under a span. */
function titleNeedsBox(panel: Panel, { cell, style, column }: Slot, own: LatexColumn): boolean {
  const { grid } = panel;
  const { boxesTitle, em } = panel.widths[column] as ColumnWidth;
  if (!boxesTitle) return false;
  if (panel.ruler.length(cell, style) > em && !cell.rotate) return true;
  const wraps = ({ cells, styles }: (typeof grid.head)[number]): boolean =>
    colSpanOf(cells[column]) === 1 && panel.ruler.length(cells[column] ?? null, styles[column] ?? style) > em;
  return !own.isParagraph && !grid.head.some(wraps);
}

/** Whether the column has a colour or a size that the cell is not to have. */
function escapesLook(panel: Panel, style: GridStyle, { look }: LatexColumn): boolean {
  return Boolean((look?.color && !style.color) || (look?.size && !sizeIn(panel, style)));
}

/** The column type for the \multicolumn of a cell that cannot use its column's; undefined if it can. */
export function ownType(panel: Panel, { list, widths, verticals }: Columns, slot: Slot): string | undefined {
  const { cell, style, isHead, mayRealign } = slot;
  const own = list[slot.column] as LatexColumn;
  const letter = LETTERS[style.align];
  if (colSpanOf(cell) > 1) return widths && spanWraps(panel, slot) ? box(widths, slot, INSIDE) : letter;
  if (isHead && widths && titleNeedsBox(panel, slot, own)) return box(widths, slot);
  if (isHead && verticals?.differsInHead(rangeOf(slot))) return letter;
  if (cell.text === '') return undefined;
  if (isHead && widths && panel.grid.columns[slot.column]?.place) return letter;
  if (own.isSiunitx || (cell.rotate && own.isParagraph)) return letter;
  if ((style.align === own.align && !escapesLook(panel, style, own)) || !mayRealign) return undefined;
  if (!own.isParagraph || (isHead && widths)) return letter;
  return widths ? box(widths, slot) : undefined;
}
