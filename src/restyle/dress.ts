// Puts a theme's marks on a bare table. `bareTable` takes each of them off again, and leaves no trace.
import type { Stripe } from '../compose/grid.js';
import { colorId } from '../theme/color.js';
import type { BareTable } from './bare-table.js';
import { rowSpanIn } from './cell-facts.js';
import { CellDresser } from './dress-cells.js';
import { addSpannerLines, dressRow, fillMarkOf, stripeOf } from './dress-rows.js';
import type { PaperLook } from './look.js';
import { type Block, isHeadRole, Obstacle, type SourceCell, type SourceRow, writeBlocks } from './model.js';
import { Outfit } from './outfit.js';
import { hasMark } from './roles.js';
import { coveredBy, moveDown } from './row-spans.js';

export interface Dressed {
  spec: string;
  body: string;
  /** What the theme asks for and this table does not get, in words. */
  omissions: string[];
}

/** The fills of a block: by the index of the row, and of the cells that differ from their row. */
interface Fills {
  rows: (string | undefined)[];
  cells: Map<SourceCell, Stripe>;
}

function fillsOf(outfit: Outfit, { rows }: Block): Fills {
  const { stripesBy, body, data } = outfit.look;
  const cells = new Map<SourceCell, Stripe>();
  // The whole table has the text colour of the odd stripe, so the cells of the other say if theirs differs.
  const isEvenApart = colorId(body.data.even.other.color) !== colorId(data.color);
  for (const row of rows) {
    const stripe = stripeOf(outfit, row);
    for (const cell of stripe ? row.cells : [])
      if (stripesBy === 'column') cells.set(cell, cell.column % 2 === 0 ? 'odd' : 'even');
      else if (stripe === 'even' && isEvenApart) cells.set(cell, stripe);
  }
  return { rows: rows.map((row) => fillMarkOf(outfit, row)), cells };
}

/** A \multirow has the stripe of its first row throughout, and its text goes where no later fill covers it. */
function settleRowSpan(outfit: Outfit, cell: SourceCell, rows: readonly SourceRow[], r: number, fills: Fills): void {
  const { look } = outfit;
  const [row, ...later] = rows.slice(r, r + rowSpanIn(cell)) as [SourceRow, ...SourceRow[]];
  const covered = coveredBy(cell, rows, r);
  const stripe = stripeOf(outfit, row);
  const isStriped =
    stripe && later.every((own) => stripeOf(outfit, own)) && later.some((own) => stripeOf(outfit, own) !== stripe);
  const hasOwnFill = fills.cells.has(cell) || (cell.column === 0 && row.role === 'data' && look.ownFills.stub);
  if (!isStriped && !hasOwnFill && !fills.rows.slice(r + 1, r + 1 + later.length).some(Boolean)) return;
  if (moveDown(cell, rows, r)) {
    if (isStriped) for (const own of covered) fills.cells.set(own, stripe);
  } else if ([row, ...later].some(({ role }) => isHeadRole(role)) || look.data.color || hasOwnFill)
    throw new Obstacle("the theme's fills would cover the text of a \\multirow");
  else fills.rows.fill(undefined, r, r + 1 + later.length);
}

function dressBlock(outfit: Outfit, block: Block, cells: CellDresser): void {
  const { rows } = block;
  const fills = fillsOf(outfit, block);
  for (const r of rows.keys()) addSpannerLines(outfit, rows, r);
  for (const [r, row] of rows.entries())
    for (const cell of row.cells) if (rowSpanIn(cell) > 1) settleRowSpan(outfit, cell, rows, r, fills);
  let isInSection = false;
  for (const [r, row] of rows.entries()) {
    if (row.role === 'caption') continue;
    dressRow(outfit, row, rows[r - 1], fills.rows[r]);
    if (row.role !== 'data' || hasMark(row.above, 'TTgrouprule')) isInSection = row.role === 'section';
    for (const cell of row.cells)
      cells.dress(cell, row, { stripe: fills.cells.get(cell), isInSection: isInSection && row.role === 'data' });
  }
}

export function dress(table: BareTable, look: PaperLook, marksJoints: boolean): Dressed {
  const outfit = new Outfit(table, look, marksJoints);
  const cells = new CellDresser(outfit);
  for (const block of table.blocks) dressBlock(outfit, block, cells);
  const hasStripes = Object.values(look.body.data).some(({ other }) => other.background);
  if (outfit.whyUnstriped && hasStripes) outfit.omissions.add(`stripes, which ${outfit.whyUnstriped}`);
  return {
    spec: outfit.writeSpec(table.columns, outfit.edge),
    body: writeBlocks(table.blocks),
    omissions: [...outfit.omissions],
  };
}
