// The marks between rows that only a theme asks for: its fills, its padding and its own rules.
import type { HorizontalEdge, Range, Rule, Stripe } from '../compose/grid.js';
import { avoidingSpans, ruleBetween } from '../compose/rules.js';
import { columnsUnder } from '../source/between-rows.js';
import { colorId } from '../theme/color.js';
import { rowSpanIn } from './cell-facts.js';
import { has, putBefore, putBeforeRow } from './edges.js';
import { hasPartVerticals, isPadded, rowFillOf } from './look.js';
import { isHeadRole, type SourceRow, widthOf } from './model.js';
import type { Outfit } from './outfit.js';
import { ROW_MARK } from './write-look.js';

/** The marks for the rules that a theme draws by itself, by their edges. The other edges have a mark of the table's own. */
const RULE_MARKS: Partial<Record<HorizontalEdge, string>> = {
  inner: 'TTrowrule',
  afterSection: 'TTaftersection',
  afterTotal: 'TTaftertotal',
};
const BREAKS = ['TTgrouprule', 'TTmidrule', 'TTspace'];

/** Nothing for a row that is not among the stripes. Where both stripes have one fill, all rows have the same mark. */
export function stripeOf({ look, composed, whyUnstriped }: Outfit, row: SourceRow): Stripe | undefined {
  const isStriped = row.role === 'data' || (row.role === 'total' && !look.ownFills.total);
  if (!isStriped || whyUnstriped || has(row.above, 'fill')) return undefined;
  const isOneFill = colorId(rowFillOf(look, 'odd')) === colorId(rowFillOf(look, 'even'));
  return isOneFill ? 'odd' : (composed.get(row)?.stripe ?? 'odd');
}

/** The mark that fills a row, if the theme does. */
export function fillMarkOf(outfit: Outfit, row: SourceRow): string | undefined {
  const { role, above } = row;
  if (has(above, 'fill') || role === 'aside' || role === 'caption') return undefined;
  const kind = stripeOf(outfit, row) ?? role;
  return rowFillOf(outfit.look, kind) && ROW_MARK[kind];
}

/** A row with no fill needs a mark too if the theme pads rows, or gives the header other vertical rules. */
function rowMarksOf({ look }: Outfit, { role, above }: SourceRow, fill: string | undefined): string[] {
  if (role === 'aside' || role === 'caption') return [];
  if (role === 'total' && fill && isPadded(look)) return [...new Set([fill, ROW_MARK.total])];
  if (fill) return [fill];
  if (!isPadded(look) && !(hasPartVerticals(look) && isHeadRole(role))) return [];
  return [rowFillOf(look, role) && has(above, 'fill') ? ROW_MARK.data : ROW_MARK[role]];
}

/** The rule that the compositor has for the edge above a row. It does not know the titles that a panel has of its own. */
function composedRule({ look, composed }: Outfit, row: SourceRow, previous: SourceRow | undefined): Rule | undefined {
  if (previous?.role === 'section' && row.role === 'header') return ruleBetween(look.rules, 'section', 'data');
  return composed.get(row)?.ruleAbove;
}

function addRule(outfit: Outfit, row: SourceRow, previous: SourceRow | undefined): void {
  const rule = row === outfit.body[0] ? undefined : composedRule(outfit, row, previous);
  const name = rule && RULE_MARKS[rule.edge];
  if (!rule || !name) return;
  const ownBreak = row.above.find((piece) => BREAKS.includes(piece.name ?? ''));
  // The break that the author has put under a total is the edge that the theme describes.
  if (rule.edge === 'afterTotal' && ownBreak) putBefore(row.above, ownBreak, `\\${name}`, '\\TTinstead');
  else if (has(row.above, 'rule')) return;
  else if (!rule.ranges) putBeforeRow(row.above, `\\${name}`);
  else if (!has(row.above, 'part'))
    for (const range of rule.ranges) putBeforeRow(row.above, `\\TTrowpart${writeRange(range)}`);
}

const writeRange = ({ first, last }: Range): string => `{${first + 1}-${last + 1}}`;

/** The columns that no \multirow crosses above a row. */
function uncrossedRanges(rule: Rule, rows: readonly SourceRow[], r: number, width: number): Range[] {
  const isCrossed = Array<boolean>(width).fill(false);
  rows.slice(0, r).forEach(({ cells }, start) => {
    for (const cell of cells)
      if (start + rowSpanIn(cell) > r) isCrossed.fill(true, cell.column, cell.column + widthOf(cell));
  });
  return avoidingSpans(rule, isCrossed)?.ranges ?? [];
}

/**
 * Trims the rules under spanners, except at a flush edge, which has no padding to stop short of. One rule across the
 * table stands in for them, and each further line of a double rule is drawn after the first.
 */
export function addSpannerLines({ look, width, isFlush }: Outfit, rows: readonly SourceRow[], r: number): void {
  const [rule, { above }] = [look.rules.spanner, rows[r] as SourceRow];
  const own = above.filter(({ name }) => name === 'TTspanrule');
  if (!rule || own.length === 0) return;
  const argumentsOf = (range: Range): string => {
    const trim = `${isFlush && range.first === 0 ? '' : 'l'}${isFlush && range.last === width - 1 ? '' : 'r'}`;
    return (rule.trimmed && trim ? `(${trim})` : '') + writeRange(range);
  };
  const ranges = rule.ranges ? own.flatMap(({ text }) => columnsUnder(text)) : uncrossedRanges(rule, rows, r, width);
  const line = ranges.map((range) => `\\TTheadpart${argumentsOf(range)}`);
  if (rule.ranges)
    for (const [i, piece] of own.entries()) piece.text = `\\TTspanrule${argumentsOf(ranges[i] as Range)}`;
  const further = Array.from({ length: rule.count - 1 }, () => ['\\TTspangap', ...line]).flat();
  for (const code of [...(rule.ranges ? [] : line), ...further, ...(rule.count > 1 ? ['\\TTspanend'] : [])])
    putBeforeRow(above, code);
}

export function dressRow(
  outfit: Outfit,
  row: SourceRow,
  previous: SourceRow | undefined,
  fill: string | undefined,
): void {
  addRule(outfit, row, previous);
  for (const mark of rowMarksOf(outfit, row, fill)) putBeforeRow(row.above, `\\${mark}`);
}
