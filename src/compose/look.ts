// What a theme looks like, apart from any table. A Grid is made of these parts, and the routes that have no Grid
// (restyle and the exported package) paint from this description alone.
import { toPoints } from '../theme/length.js';
import type { Align, LetterCase, Padding, PartialStyle, ResolvedTheme } from '../theme/resolved.js';
import type { GridStyle, Rule, Stripe, Vertical, VerticalEdge } from './grid.js';
import { type EdgeRules, edgeRules, spannerLine, verticalOf } from './rules.js';
import { StyleBook } from './styles.js';

export type HeadRole = 'spanner' | 'header' | 'units';
export type ValueRole = 'data' | 'total';
export type RowRole = HeadRole | ValueRole | 'section';

export interface CellLook extends Omit<GridStyle, 'align'> {
  /** Unset, it is aligned as its column is. */
  align?: Align;
  letterCase?: Exclude<LetterCase, 'none'>;
}

/** The first cell of a row, and all others. */
export type RowLook = Record<'stub' | 'other', CellLook>;

export interface ThemeLook extends Pick<ResolvedTheme, 'spacing' | 'font' | 'sections' | 'written'> {
  head: Record<HeadRole, RowLook>;
  section: CellLook;
  /** Where stripes run down the columns, `odd` and `even` are those of a column. */
  body: Record<ValueRole, Record<Stripe, RowLook>>;
  stripesBy: ResolvedTheme['stripes']['by'];
  /** Whether these have a fill of their own, in place of the stripe's. */
  ownFills: Record<'stub' | 'total', boolean>;
  /** What each named style adds to a cell, and what a cell of data looks like with it. */
  named: Map<string, { added: PartialStyle; onData: GridStyle }>;
  paddings: Record<RowRole, Padding | undefined>;
  /** Whether a heading gets space above it where it has no rule, since neither a fill nor padding sets it apart. */
  spacesSections: boolean;
  /** The rule under spanners has `ranges`, though empty ones, unless it runs across the table. */
  rules: EdgeRules & { spanner: Rule | undefined };
  verticals: Record<VerticalEdge, Vertical | undefined>;
  /** As `Grid.rules`. */
  lines: Pick<ResolvedTheme['rules'], 'color' | 'width' | 'gapColor' | 'gap'>;
  hasFills: boolean;
}

/** The styles of a cell in a row of values, weakest first. */
export function valueLayers(
  { roles, stripes }: ResolvedTheme,
  role: ValueRole,
  stripe: Stripe,
  isStub: boolean,
): [PartialStyle, ...PartialStyle[]] {
  return [
    { ...roles.data, background: stripes[stripe] },
    isStub ? roles.stub : {},
    role === 'total' ? roles.total : {},
  ];
}

/** The first column's title follows its column if the theme aligns that. */
export function titleAlign({ roles }: ResolvedTheme, role: HeadRole, isStub: boolean): Align | undefined {
  return isStub && roles.stub.align ? undefined : roles[role].align;
}

export function letterCaseOf({ roles }: ResolvedTheme, role: RowRole, isStub: boolean): LetterCase | undefined {
  if (role !== 'data' && role !== 'total') return roles[role].letterCase;
  return (role === 'total' && roles.total.letterCase) || (isStub && roles.stub.letterCase) || roles.data.letterCase;
}

/** A row is as tall as the most padded of its cells. */
function widest(a: Padding | undefined, b: Padding | undefined): Padding | undefined {
  if (!a || !b) return a ?? b;
  const most = (side: keyof Padding): Padding['above'] => (toPoints(a[side]) > toPoints(b[side]) ? a : b)[side];
  return { above: most('above'), below: most('below') };
}

export function paddingsOf({ roles }: ResolvedTheme): ThemeLook['paddings'] {
  const { spanner, header, units, stub, data, section, total } = roles;
  return {
    spanner: spanner.padding,
    header: header.padding,
    units: units.padding ?? header.padding,
    section: section.padding ?? data.padding,
    data: widest(data.padding, stub.padding),
    total: widest(total.padding, stub.padding),
  };
}

/** A fill or a frame needs the padding at the table's edges. */
export function hasFlushEdges({ spacing }: ResolvedTheme, hasFills: boolean, frame: (Vertical | undefined)[]): boolean {
  return spacing.flushEdges && !hasFills && !frame.some(Boolean);
}

export function describeLook(theme: ResolvedTheme): ThemeLook {
  const { roles, rules, spacing, font, sections, written } = theme;
  const book = new StyleBook(theme);
  const cell = (role: RowRole, isStub: boolean, style: GridStyle, align?: Align): CellLook => {
    const letterCase = letterCaseOf(theme, role, isStub);
    return { ...style, align, letterCase: letterCase === 'none' ? undefined : letterCase };
  };
  const row = (lookOf: (isStub: boolean) => CellLook): RowLook => ({ stub: lookOf(true), other: lookOf(false) });
  const titles = (role: HeadRole): RowLook =>
    row((isStub) =>
      cell(role, isStub, book.settle(roles[role]), titleAlign(theme, role, isStub && role !== 'spanner')),
    );
  const values = (role: ValueRole, stripe: Stripe): RowLook =>
    row((isStub) => cell(role, isStub, book.settle(...valueLayers(theme, role, stripe, isStub))));
  const stripes = (role: ValueRole): Record<Stripe, RowLook> => ({
    odd: values(role, 'odd'),
    even: values(role, 'even'),
  });

  const head = { spanner: titles('spanner'), header: titles('header'), units: titles('units') };
  const section = cell('section', false, book.settle(roles.section), roles.section.align);
  const body = { data: stripes('data'), total: stripes('total') };
  // The fills of named styles count only in a table that uses them.
  const { hasFills } = book;
  const vertical = (edge: VerticalEdge): Vertical | undefined => verticalOf(theme, edge);
  const verticals = {
    left: vertical('left'),
    stub: vertical('stub'),
    inner: vertical('inner'),
    right: vertical('right'),
  };
  const onData = (added: PartialStyle): GridStyle => book.settle(body.data.odd.other, added);
  return {
    head,
    section,
    body,
    stripesBy: theme.stripes.by,
    ownFills: { stub: Boolean(roles.stub.background), total: Boolean(roles.total.background) },
    named: new Map([...theme.styles].map(([name, added]) => [name, { added, onData: onData(added) }])),
    paddings: paddingsOf(theme),
    spacesSections: !section.background && !roles.section.padding,
    rules: { ...edgeRules(theme), spanner: spannerLine(theme, head.spanner.other, []) },
    verticals,
    lines: rules,
    hasFills,
    spacing: { ...spacing, flushEdges: hasFlushEdges(theme, hasFills, [verticals.left, verticals.right]) },
    font,
    sections,
    written,
  };
}
