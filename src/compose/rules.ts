import { type Column, colSpanOf, rowSpanOf, textOf } from '../table/model.js';
import { colorId } from '../theme/color.js';
import { points, toPoints } from '../theme/length.js';
import type { ResolvedTheme } from '../theme/resolved.js';
import { HEAVY_RULE, interpretCommand, LIGHT_RULE, PLAIN_RULE, SPANNER_RULE } from '../theme/rule-commands.js';
import type { GridRow, Range, Rule } from './grid.js';

const PLACES = ['top', 'header', 'inner', 'bottom'] as const;

/** The rule that a theme draws `count` times at a place; none for a count of 0. */
export function themeRule({ rules }: ResolvedTheme, place: (typeof PLACES)[number], count: number): Rule | undefined {
  if (count === 0) return undefined;
  const command = rules.commands?.[PLACES.indexOf(place)];
  if (command !== undefined) {
    const { width = points(0), padded = false } = interpretCommand(command) ?? {};
    return { place, count, command, width, padded, color: rules.color };
  }
  const isOuter = place === 'top' || place === 'bottom';
  const usual = rules.width ?? (rules.booktabs ? LIGHT_RULE : PLAIN_RULE);
  const heavy = rules.width ? points(toPoints(rules.width) * 1.6) : HEAVY_RULE;
  const width = isOuter ? (rules.outerWidth ?? (rules.booktabs ? heavy : usual)) : usual;
  return { place, count, width, padded: rules.booktabs, color: rules.color };
}

export function innerRule(theme: ResolvedTheme): Rule | undefined {
  const { horizontal, innerColor, innerWidth } = theme.rules;
  const rule = themeRule(theme, 'inner', horizontal.inner);
  return rule && { ...rule, color: innerColor ?? rule.color, width: innerWidth ?? rule.width };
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

/** The short rules under the headings of a header row that has more header rows below it. */
export function spannerRule(theme: ResolvedTheme, { cells, styles }: GridRow): Rule | undefined {
  const ranges = cells.flatMap((cell, first) =>
    textOf(cell) !== '' && rowSpanOf(cell) === 1 ? [{ first, last: first + colSpanOf(cell) - 1 }] : [],
  );
  const style = styles[ranges[0]?.first ?? -1];
  if (!style) return undefined;
  const { color, vertical, width } = theme.rules;
  const padded = themeRule(theme, 'header', 1)?.padded === true;
  const isBoxed = vertical.inner > 0;
  // On a fill, a short rule belongs to its heading, and so takes the colour of the text.
  const takesTextColor =
    style.background && (colorId(color) === colorId(style.background) || (!isBoxed && style.color));
  return {
    place: 'spanner',
    count: 1,
    width: padded ? SPANNER_RULE : isBoxed ? (width ?? PLAIN_RULE) : PLAIN_RULE,
    color: takesTextColor ? style.color : color,
    padded,
    ranges,
    trimmed: !isBoxed,
  };
}

/** How many vertical lines stand at each edge. The outer edges win, so one column gets a frame and no stub rule. */
export function verticalRules({ rules: { vertical } }: ResolvedTheme, columns: readonly Column[]): number[] {
  return Array.from({ length: columns.length + 1 }, (_, edge) => {
    const own = columns[edge - 1]?.rulesAfter ?? columns[edge]?.rulesBefore;
    if (own !== undefined) return own;
    if (edge === 0) return vertical.left;
    if (edge === columns.length) return vertical.right;
    return edge === 1 ? vertical.stub : vertical.inner;
  });
}
