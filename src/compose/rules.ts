import { hasHeadings } from '../table/header-spans.js';
import { type Column, colSpanOf, rowSpanOf, textOf } from '../table/model.js';
import { colorId } from '../theme/color.js';
import { points, toPoints } from '../theme/length.js';
import type { Line, ResolvedTheme } from '../theme/resolved.js';
import { HEAVY_RULE, interpretCommand, LIGHT_RULE, PLAIN_RULE, SPANNER_RULE } from '../theme/rule-commands.js';
import type { Grid, GridRow, GridStyle, HorizontalEdge, Range, Rule, Vertical, VerticalEdge } from './grid.js';

/** In the order of a theme's `rules.commands`. */
const PLACES = ['top', 'header', 'inner', 'bottom'] as const;

/** The rule that a theme has for each edge, but that under spanners, which depends on their fill. */
export type EdgeRules = Record<Exclude<HorizontalEdge, 'spanner'>, Rule | undefined> & { asked: Rule };

export const BODY_KINDS = ['data', 'section', 'subtotal', 'total'] as const;
export type BodyKind = (typeof BODY_KINDS)[number];

const hasOwnLook = ({ width, color, dash }: Line): boolean => Boolean(width ?? color ?? dash);

/** A rule as the keys for all of the theme's rules make it. */
function usualRule({ rules }: ResolvedTheme, edge: HorizontalEdge, count: number): Rule {
  const place = PLACES.find((own) => own === edge) ?? 'inner';
  const command = rules.commands?.[PLACES.indexOf(place)];
  if (command !== undefined) {
    const { width = points(0), padded = false } = interpretCommand(command) ?? {};
    return { edge, place, count, command, width, padded, color: rules.color };
  }
  const isOuter = place === 'top' || place === 'bottom';
  const usual = rules.width ?? (rules.booktabs ? LIGHT_RULE : PLAIN_RULE);
  const heavy = rules.width ? points(toPoints(rules.width) * 1.6) : HEAVY_RULE;
  const width = isOuter ? (rules.outerWidth ?? (rules.booktabs ? heavy : usual)) : usual;
  return { edge, place, count, width, padded: rules.booktabs, color: rules.color };
}

/** What the theme says of the edge itself wins. A command can be given another colour, but no width or dashes. */
function withLook(rule: Rule, line: Line): Rule {
  if (!hasOwnLook(line)) return rule;
  const { color = rule.color, width, dash } = line;
  if (!width && !dash) return { ...rule, color, hasOwnLook: true };
  const inherited = rule.width.value > 0 ? rule.width : PLAIN_RULE;
  return { ...rule, color, width: width ?? inherited, dash, command: undefined, hasOwnLook: true };
}

export function edgeRules(theme: ResolvedTheme): EdgeRules {
  const { horizontal, innerColor, innerWidth } = theme.rules;
  const ruleAt = (edge: keyof typeof horizontal, whereUnset?: Rule): Rule | undefined => {
    const line = horizontal[edge];
    if (!line) return whereUnset;
    if (line.count === 0) return undefined;
    const rule = usualRule(theme, edge, line.count);
    const own = edge === 'inner' && { color: innerColor ?? rule.color, width: innerWidth ?? rule.width };
    return withLook({ ...rule, ...own }, line);
  };
  const [inner, total] = [ruleAt('inner'), ruleAt('total')];
  return {
    top: ruleAt('top'),
    header: ruleAt('header'),
    inner,
    asked: usualRule(theme, 'asked', 1),
    section: ruleAt('section'),
    afterSection: ruleAt('afterSection', inner),
    subtotal: ruleAt('subtotal', total),
    total,
    afterTotal: ruleAt('afterTotal', inner),
    notes: ruleAt('notes', inner),
    bottom: ruleAt('bottom'),
  };
}

/** An edge is named after the row below it, unless that is data. */
export function edgeBetween(above: BodyKind, below: BodyKind): keyof EdgeRules {
  if (below !== 'data') return below;
  return above === 'data' ? 'inner' : above === 'section' ? 'afterSection' : 'afterTotal';
}

/** The rule between two rows of the body. A heading or a total that has none of its own gets what data would get there. */
export function ruleBetween(rules: EdgeRules, above: BodyKind, below: BodyKind, isAsked = false): Rule | undefined {
  const aboveData = isAsked ? rules.asked : rules[edgeBetween(above, 'data')];
  return below === 'data' ? aboveData : (rules[below] ?? aboveData);
}

/** The rule that the last row of the body stands on. */
export function ruleUnderBody({ notes, notesInside, bottomRule }: Grid): Rule | undefined {
  return notesInside && notes.length > 0 ? notesInside.ruleAbove : bottomRule;
}

/** The edge above one of `rows`, which are the head and then the body. After the last, it is that under the body. */
export function edgeAbove(grid: Grid, rows: readonly GridRow[], r: number): Pick<GridRow, 'edge' | 'ruleAbove'> {
  const row = rows[r];
  if (!row)
    return { edge: grid.notesInside && grid.notes.length > 0 ? 'notes' : 'bottom', ruleAbove: ruleUnderBody(grid) };
  return r > 0 && r === grid.head.length ? { edge: 'header', ruleAbove: grid.headRule } : row;
}

/** The rule above a row that starts inside row spans, which it must not cross. */
export function avoidingSpans(rule: Rule, isCrossed: readonly boolean[]): Rule | undefined {
  const ranges: Range[] = [];
  isCrossed.forEach((crossed, column) => {
    if (crossed) return;
    const open = ranges.at(-1);
    if (open?.last === column - 1) open.last = column;
    else ranges.push({ first: column, last: column });
  });
  return ranges.length > 0 ? { ...rule, count: 1, command: undefined, ranges } : undefined;
}

/** The rule under spanners of this style: short ones under the columns in `ranges`, or one across the table. */
export function spannerLine(
  theme: ResolvedTheme,
  style: Pick<GridStyle, 'background' | 'color'>,
  ranges: Range[],
): Rule | undefined {
  const { color, horizontal, vertical, width } = theme.rules;
  const { count, extent } = horizontal.spanner;
  if (count === 0) return undefined;
  const { padded } = usualRule(theme, 'header', 1);
  const trimmed = extent ? extent === 'trimmed' : vertical.inner.count === 0 || vertical.inner.rows === 'body';
  // On a fill, a short rule belongs to its heading, and so takes the colour of the text.
  const takesTextColor = style.background && (colorId(color) === colorId(style.background) || (trimmed && style.color));
  const rule: Rule = {
    edge: 'spanner',
    place: 'spanner',
    count,
    width: padded ? SPANNER_RULE : trimmed ? PLAIN_RULE : (width ?? PLAIN_RULE),
    color: takesTextColor ? style.color : color,
    padded,
    ...(extent !== 'full' && { ranges, trimmed }),
  };
  return withLook(rule, horizontal.spanner);
}

/** The rule under a header row that has more header rows below it. */
export function spannerRule(theme: ResolvedTheme, { cells, styles }: GridRow): Rule | undefined {
  const ranges = cells.flatMap((cell, first) =>
    textOf(cell) !== '' && rowSpanOf(cell) === 1 ? [{ first, last: first + colSpanOf(cell) - 1 }] : [],
  );
  const style = styles[ranges[0]?.first ?? -1];
  const rule = style && spannerLine(theme, style, ranges);
  return rule?.ranges && !hasHeadings([cells]) ? undefined : rule;
}

/** `at` counts from 0, at the left of the table. The outer edges win, so one column gets a frame and no stub rule. */
export function verticalEdgeAt(at: number, columns: number): VerticalEdge {
  return at === 0 ? 'left' : at === columns ? 'right' : at === 1 ? 'stub' : 'inner';
}

/** `asked` is the number of lines that a column wants there, in place of the theme's. */
export function verticalOf({ rules }: ResolvedTheme, edge: VerticalEdge, asked?: number): Vertical | undefined {
  const line = rules.vertical[edge];
  const count = asked ?? line.count;
  if (count === 0) return undefined;
  const { width = rules.width ?? PLAIN_RULE, color = rules.color, dash } = line;
  const rows = asked === undefined ? line.rows : undefined;
  return { count, width, color, dash, rows, hasOwnLook: hasOwnLook(line) || rows !== undefined };
}

export function verticalRules(theme: ResolvedTheme, columns: readonly Column[]): Grid['verticals'] {
  return Array.from({ length: columns.length + 1 }, (_, at) =>
    verticalOf(theme, verticalEdgeAt(at, columns.length), columns[at - 1]?.rulesAfter ?? columns[at]?.rulesBefore),
  );
}

/** The vertical rule that stands at an edge in one part of the table. */
export function verticalIn({ verticals }: Grid, edge: number, part: 'header' | 'body'): Vertical | undefined {
  const vertical = verticals[edge];
  return (vertical?.rows ?? part) === part ? vertical : undefined;
}
