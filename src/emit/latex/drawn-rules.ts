// Horizontal rules as rows of their own, for all that \hline and booktabs cannot do.

import type { Grid, GridRow, Rule, Vertical } from '../../compose/grid.js';
import { colSpanOf } from '../../table/model.js';
import { BLACK, colorId, luminance } from '../../theme/color.js';
import { toPoints } from '../../theme/length.js';
import { BOOKTABS } from '../../theme/rule-commands.js';
import { CONTINUATION, drawingRow } from './code.js';
import type { Collectors } from './collectors.js';
import { writeLength } from './lengths.js';
import { asArtifact, endOfDrawing, inked, leadersOf } from './strokes.js';
import type { VerticalWriter } from './verticals.js';

/** The rows on both sides of a rule. Notes, and what lies outside the table, are no row. */
export type Neighbours = [above: GridRow | undefined, below: GridRow | undefined];

/** The vertical rules, by their edges, that run on through the lines of a rule, and through the gaps between those. */
export type Crossings = Record<'lines' | 'gaps', Map<number, Vertical>>;

export interface Drawing {
  crossings: Crossings;
  /** Whether no page may end before the rule, and after it. */
  holdsAbove: boolean;
  holdsBelow: boolean;
  /** Whether booktabs' space stands around it. */
  isSpaced: boolean;
}

function isInsideSpan(row: GridRow | undefined, edge: number): boolean {
  return !row || row.cells.some((cell, first) => first < edge && edge < first + colSpanOf(cell));
}

/** Of two colours that meet, the wider line's shows, or else the darker. */
function prevails(vertical: Vertical, rule: Rule): boolean {
  const [own, other] = [vertical.color ?? BLACK, rule.color ?? BLACK];
  const lead = toPoints(vertical.width) - toPoints(rule.width) || luminance(other) - luminance(own);
  return colorId(own) !== colorId(other) && lead > 0;
}

export function crossingsOf(
  rule: Rule,
  rows: Neighbours,
  grid: Grid,
  verticals: VerticalWriter | undefined,
): Crossings {
  const crossings: Crossings = { lines: new Map(), gaps: new Map() };
  if (!verticals || rule.trimmed || rule.command !== undefined) return crossings;
  const isOuter = rule.place === 'top' || rule.place === 'bottom';
  const partOf = (row: GridRow | undefined): 'header' | 'body' =>
    row?.role === 'header' || row?.role === 'units' ? 'header' : 'body';
  const parts = rule.place === 'top' ? [partOf(rows[1])] : rows.map(partOf);
  grid.verticals.forEach((vertical, edge) => {
    if (!vertical || !(vertical.hasOwnLook || rule.hasOwnLook)) return;
    const isSide = edge === 0 || edge === grid.columns.length;
    const meets = rule.ranges?.some(({ first, last }) => first <= edge && edge <= last + 1) ?? true;
    const runsOn = isSide || !rows.some((row) => isInsideSpan(row, edge));
    if (!meets || !runsOn || !parts.every((part) => verticals.solidAt(edge, part))) return;
    if (rule.count > 1) crossings.gaps.set(edge, vertical);
    if (!isOuter && prevails(vertical, rule)) crossings.lines.set(edge, vertical);
  });
  return crossings;
}

export class RuleDrawer {
  constructor(
    private readonly grid: Grid,
    private readonly collectors: Collectors,
    private readonly verticals: VerticalWriter | undefined,
  ) {}

  /** A partial or dashed rule lies on the foot of the row above, so that it opens no gap in fills. */
  draw(rule: Rule, { crossings, holdsAbove, holdsBelow, isSpaced }: Drawing): string {
    const { macros, packages } = this.collectors;
    const width = writeLength(rule.width);
    const between = (skip: string | false, holds: boolean): string =>
      holds || skip ? `\\noalign{${holds ? '\\nobreak' : ''}${skip ? `\\vskip${skip}` : ''}}` : '';
    const isOnRow = rule.ranges !== undefined || (rule.dash !== undefined && rule.place !== 'top');
    const back =
      rule.ranges && rule.count > 1
        ? `\\dimexpr(${width}+\\doublerulesep)*${rule.count}-\\doublerulesep\\relax`
        : width;
    const gapRow = this.gapRow(rule, crossings.gaps);
    const gap = gapRow
      ? between(false, holdsAbove) + gapRow + between(false, holdsAbove)
      : between('\\doublerulesep', holdsAbove);
    const lines = Array<string>(rule.count).fill(this.row(rule, this.line(rule), crossings.lines));
    const code =
      between(isSpaced ? '\\aboverulesep' : isOnRow && `-${back}`, holdsAbove) +
      lines.join(`${macros ? CONTINUATION : ''}${gap}`) +
      between(isSpaced && '\\belowrulesep', holdsBelow);
    const use = `${holdsBelow ? 'Kept' : ''}${rule.dash ? 'Dashes' : rule.count > 1 ? 'Rules' : 'Rule'}`;
    return (rule.ranges ? undefined : macros?.name(packages.scan(code), use)) ?? code;
  }

  private line(rule: Rule): string {
    const trim = rule.trimmed ? `\\kern${BOOKTABS.trim}` : '';
    return this.named(`${trim}${inked(`${leadersOf(rule)}\\hfill`, rule, this.collectors)}${trim}`, 'Line');
  }

  /** The gap of a double rule, if there is anything to draw in it. */
  private gapRow(rule: Rule, crossing: Crossings['gaps']): string | undefined {
    const color = rule.ranges ? undefined : this.grid.rules.gapColor;
    if (rule.count === 1 || (crossing.size === 0 && !(color && rule.hasOwnLook))) return undefined;
    const code = color
      ? inked('\\leaders\\hrule height\\doublerulesep\\hfill', { color }, this.collectors)
      : '\\vrule width0pt height\\doublerulesep\\hfill';
    const row = this.row(rule, this.named(code, 'Gap'), crossing);
    return this.collectors.macros?.name(row, 'GapRow') ?? row;
  }

  /** `line` under the rule's columns, in pieces between the vertical rules that cross it. */
  private row({ ranges }: Rule, line: string, crossing: Crossings['lines']): string {
    const all = ranges ?? [{ first: 0, last: this.grid.columns.length - 1 }];
    const bar = (edge: number): string => {
      const vertical = crossing.get(edge);
      return vertical && this.verticals ? asArtifact(this.verticals.bar(vertical, edge), this.collectors) : '';
    };
    const ends = new Set([...all.flatMap(({ first, last }) => [first, last + 1]), ...crossing.keys()]);
    const edges = [...ends].filter((edge) => edge > 0).sort((a, b) => a - b);
    const cells = edges.map((end, i) => {
      const start = edges[i - 1] ?? 0;
      const isRuled = all.some(({ first, last }) => first <= start && start <= last);
      return `\\multispan{${end - start}}${start === 0 ? bar(0) : ''}${isRuled ? line : bar(end) && '\\hfill'}${bar(end)}`;
    });
    return (this.collectors.macros ? drawingRow(cells) : cells.join('&')) + endOfDrawing(this.collectors);
  }

  private named(code: string, use: string): string {
    const marked = asArtifact(code, this.collectors);
    return this.collectors.macros?.name(this.collectors.packages.scan(marked), use) ?? marked;
  }
}
