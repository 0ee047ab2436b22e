import type { KeyPath } from '../base/diagnostics.js';
import type * as Written from '../generated/types.js';
import { BLACK, type Color } from './color.js';
import { lengthOf } from './length.js';
import { expand } from './merge.js';
import type { Line, ResolvedTheme } from './resolved.js';

/** The colour that the merged theme has at a key. */
export type ColorAt = (...path: KeyPath) => Color | undefined;

type WrittenLine = Extract<Written.VerticalLine, object> & Extract<Written.SpannerLine, object>;

const NONE: Line = { count: 0 };

/** The edges that the theme names, in one direction. */
function linesOf(direction: string, written: unknown, colorAt: ColorAt): Partial<Record<string, Line>> {
  const toLine = (edge: string, value: unknown): Line => {
    const { count, width, style, rows, extent } = expand(`rules.${direction}.${edge}`, value) as WrittenLine;
    return {
      count: count ?? 1,
      width: lengthOf(width),
      color: colorAt('rules', direction, edge, 'color'),
      dash: style && style !== 'solid' ? style : undefined,
      rows: rows && rows !== 'all' ? rows : undefined,
      extent: extent ?? undefined,
    };
  };
  const edges = Object.entries(expand(`rules.${direction}`, written));
  return Object.fromEntries(edges.map(([edge, value]) => [edge, toLine(edge, value)]));
}

export function resolveRules(keys: Written.ThemeKeys, colorAt: ColorAt): ResolvedTheme['rules'] {
  const rules = keys.rules ?? {};
  const implied = rules.booktabs || rules.commands ? [1, 1, 0] : undefined;
  const named = linesOf('horizontal', rules.horizontal ?? implied, colorAt);
  const { top = NONE, header = NONE, inner = NONE, bottom = NONE } = named;
  const divider = { count: Math.max(inner.count, Math.min(1, top.count + header.count + bottom.count)) };
  const notes = inner.count > 0 ? undefined : divider;
  const innerColor = colorAt('rules', 'innerColor');
  // Once LaTeX has changed the colour of its rules, it needs one to change back to.
  const changesColor = innerColor !== undefined || Object.values(named).some((line) => line?.color);
  const vertical = linesOf('vertical', rules.vertical, colorAt);
  return {
    horizontal: {
      top,
      header,
      inner,
      bottom,
      section: divider,
      total: divider,
      spanner: { count: 1 },
      notes,
      ...named,
    },
    vertical: { left: NONE, stub: NONE, inner: NONE, right: NONE, ...vertical },
    booktabs: rules.booktabs === true,
    commands: rules.commands ?? undefined,
    color: colorAt('rules', 'color') ?? (changesColor ? BLACK : undefined),
    innerColor,
    gapColor: colorAt('rules', 'gapColor'),
    width: lengthOf(rules.width),
    outerWidth: lengthOf(rules.outerWidth),
    innerWidth: lengthOf(rules.innerWidth),
    gap: lengthOf(rules.gap),
  };
}
