import { asCell, type Column, type Row, textOf } from '../table/model.js';
import type { Padding } from '../theme/resolved.js';
import type { GridRow, GridStyle, Role, Rule, Stripe } from './grid.js';
import type { Composition } from './head.js';
import { paddingsOf, type ValueRole, valueLayers } from './look.js';
import { RowPlacer } from './row-placer.js';
import { type BodyKind, type EdgeRules, edgeBetween, ruleBetween } from './rules.js';

const stripeAt = (number: number): Stripe => (number % 2 === 1 ? 'odd' : 'even');

/** The styles of a plain row: stripe, then role, then column. */
function rowStyles({ table, theme, book, columns }: Composition, role: ValueRole, stripe: Stripe): GridStyle[] {
  return columns.map(({ align: usual, numbers }, i) => {
    const { likeHeader, style, align: asked } = table.columns[i] as Column;
    // Numbers stay in line with those above them.
    const align = (role === 'total' && !numbers && !asked && theme.roles.total.align) || usual;
    const layers = valueLayers(theme, role, theme.stripes.by === 'column' ? stripeAt(i + 1) : stripe, i === 0);
    const own = book.resolve(style ? [style] : []);
    return book.settle(...layers, likeHeader ? theme.roles.header : undefined, ...own, { align });
  });
}

/** Gives each row of data or totals, in turn, the number of its stripe, counted from 1. */
function stripeCounter({ table, theme }: Composition): (row: Row, previous: Row['kind']) => number {
  let stripe = 0;
  if (theme.stripes.by !== 'group') return ({ isAttached }) => (isAttached ? stripe : ++stripe);
  const hasSections = table.rows.some(({ kind }) => kind === 'section');
  let name: string | undefined;
  return ({ cells, kind }, previous) => {
    const own = kind === 'subtotal' ? name : textOf(cells[0]) || name;
    const opensGroup = hasSections ? previous === 'section' || previous === 'total' : own !== name;
    name = own;
    return opensGroup || kind === 'total' || stripe === 0 ? ++stripe : stripe;
  };
}

const kindOf = (kind: Row['kind']): BodyKind =>
  kind === undefined || kind === 'latex' || kind === 'rule' ? 'data' : kind;

/** What a row asks for wins over the theme. Raw LaTeX may be a rule itself, so data after it gets none. */
function ruleAbove(
  rules: EdgeRules,
  { kind, ruleAbove: asked, isAttached }: Row,
  previous: Row['kind'],
): Rule | undefined {
  if (previous === 'rule') return rules.asked;
  if (asked === false || (!asked && (isAttached || (previous === 'latex' && !kind)))) return undefined;
  return ruleBetween(rules, kindOf(previous), kindOf(kind), asked);
}

export function composeBody(composition: Composition): GridRow[] {
  const { table, theme, book, columns, rules } = composition;
  const { section } = theme.roles;
  const looks: Partial<Record<Role, Record<Stripe, GridStyle[]>>> = {};
  const inStripe = (role: Role, stripe: Stripe): GridStyle[] =>
    role === 'section'
      ? Array(columns.length).fill(book.settle(section))
      : rowStyles(composition, role === 'total' ? role : 'data', stripe);
  // Only roles that occur are settled, so that an unused fill does not count as one.
  const stylesFor = (role: Role, stripe: Stripe): GridStyle[] => {
    looks[role] ??= { even: inStripe(role, 'even'), odd: inStripe(role, 'odd') };
    return looks[role][stripe];
  };
  const paddings: Partial<Record<Role, Padding>> = paddingsOf(theme);
  const stripeOf = stripeCounter(composition);
  const placer = new RowPlacer(book);
  const body: GridRow[] = [];
  let previous: Row['kind'];
  let previousPrinted: Row['kind'];
  for (const row of table.rows) {
    const { kind } = row;
    const above = body.at(-1);
    const rule = above && kind !== 'latex' ? ruleAbove(rules, row, previous) : undefined;
    previous = kind;
    if (kind === 'rule') continue;
    const role = kind === undefined ? 'data' : kind === 'subtotal' ? 'total' : kind;
    const stripe = role === 'data' || role === 'total' ? stripeAt(stripeOf(row, previousPrinted)) : undefined;
    const edge = above ? edgeBetween(kindOf(previousPrinted), kindOf(kind)) : 'header';
    if (kind !== 'latex') previousPrinted = kind;
    const own =
      role === 'section'
        ? { ...row, cells: row.cells.with(0, { ...asCell(row.cells[0]), colSpan: columns.length }) }
        : row;
    const placed = placer.place(own, stylesFor(role, stripe ?? 'even'), { role, edge, ruleAbove: rule, stripe });
    if (kind === 'subtotal') placed.isSubtotal = true;
    if (paddings[role]) placed.padding = paddings[role];
    if (role === 'section') {
      placed.keepWithNext = true;
      placed.hasSpaceAbove = above !== undefined && !rule && !placed.styles[0]?.background && !section.padding;
    }
    if (row.spaceAbove !== undefined) placed.hasSpaceAbove = row.spaceAbove && above !== undefined;
    if ((role === 'total' || row.isAttached) && above) above.keepWithNext = true;
    body.push(placed);
  }
  return body;
}
