// A tabular without any look: the same for the author's original and for every theme that it has had since.
import { count } from '../base/diagnostics.js';
import type { SpecifiedColumn } from '../source/column-spec.js';
import type { Definitions } from '../source/definitions.js';
import { gapsIn } from './column-groups.js';
import { bareEdges, type Columns, dropUnused, joinedEdges, listOf, readColumns } from './columns.js';
import { has, removeDressing } from './edges.js';
import { dropOldFills } from './fills.js';
import { type Block, columnsIn, edgesOf, isHeadRole, Obstacle, type SourceRow, widthOf } from './model.js';
import { nameRows } from './roles.js';
import { clearCovered, moveUp } from './row-spans.js';
import { fillUp } from './short-rows.js';
import { splitRows } from './split-rows.js';
import { markStructure, settlePartialRules } from './structure.js';

export interface BareTable {
  columns: Columns;
  list: SpecifiedColumn[];
  blocks: Block[];
  /** Whether no rule marks the end of its header. */
  isHeaderGuessed: boolean;
  /** The edges between groups of columns. */
  gaps: Set<number>;
  /** The specifications of its \multicolumns. */
  spanColumns: Map<object, Columns>;
  /** What the old look had and the new one has not, in words. */
  losses: string[];
}

export const isParagraph = (column: SpecifiedColumn | undefined): boolean => column?.isParagraph === true;

/** With no rule left before it, TeX would take a [ or * that opens a row for a part of the \\ above. */
function guardOpening({ above, cells: [first] }: SourceRow): void {
  if (first && !first.span && /^[[*]/.test(first.content) && !has(above, 'rule', 'part', 'other'))
    first.content = `{}${first.content}`;
}

function readSpans(rows: readonly SourceRow[], width: number, definitions: Definitions): BareTable['spanColumns'] {
  const spans: BareTable['spanColumns'] = new Map();
  for (const cell of rows.flatMap(({ cells }) => cells)) {
    const spec = cell.span?.spec ?? cell.span?.hiddenSpec;
    if (!cell.span || spec === undefined) continue;
    const columns = readColumns(spec, definitions);
    bareEdges(columns, { left: cell.column === 0, right: cell.column + widthOf(cell) === width });
    spans.set(cell.span, columns);
  }
  return spans;
}

/** Rules between only some columns may have meant something, and so are named, unless a gap stands for them. */
function lostVerticals({ ruled }: Columns, width: number, gaps: ReadonlySet<number>): string[] {
  const lost = [...ruled.keys()].filter((edge) => !gaps.has(edge));
  const inner = lost.filter((edge) => edge > 0 && edge < width).sort((a, b) => a - b);
  if (inner.length === 0 || inner.length + gaps.size === width - 1)
    return lost.length > 0 ? ['the vertical rules'] : [];
  return [`the vertical ${inner.length > 1 ? 'rules after columns' : 'rule after column'} ${inner.join(', ')}`];
}

export function bareTable(spec: string, body: string, definitions: Definitions): BareTable {
  const columns = readColumns(spec, definitions);
  const specified = listOf(columns);
  const blocks = splitRows(body, definitions, (column) =>
    isParagraph(specified[column]) ? specified[column]?.before : undefined,
  );
  const rows = blocks.flatMap((block) => block.rows);
  const used = rows.reduce((most, row) => Math.max(most, columnsIn(row)), 0);
  if (used > specified.length)
    throw new Obstacle(`a row has ${count(used, 'cell')}, but there seem to be ${count(specified.length, 'column')}`);
  if (rows.length === 0) throw new Obstacle('it has no rows');
  dropUnused(columns, used);
  bareEdges(columns, { left: true, right: true });
  const list = listOf(columns);
  const width = list.length;

  for (const pieces of blocks.flatMap(edgesOf)) removeDressing(pieces);
  for (const block of blocks) moveUp(block.rows);
  settlePartialRules(blocks, width);
  nameRows(blocks, width);
  const isHeaderGuessed = rows.some(
    (row, r) =>
      row.role === 'data' &&
      isHeadRole(rows[r - 1]?.role ?? 'data') &&
      blocks.length === 1 &&
      !has(row.above, 'rule', 'part'),
  );
  const fills = dropOldFills(rows);
  markStructure(blocks, width);
  const joined = joinedEdges(columns);
  for (const row of rows) {
    fillUp(row, list, joined);
    guardOpening(row);
  }
  for (const block of blocks) clearCovered(block.rows);
  const isRestyled = body.includes('\\TT');
  const gaps = gapsIn(columns, blocks, width, isRestyled);
  return {
    columns,
    gaps,
    list,
    blocks,
    isHeaderGuessed,
    spanColumns: readSpans(rows, width, definitions),
    losses: [...fills, ...(isRestyled ? [] : lostVerticals(columns, width, gaps))],
  };
}
