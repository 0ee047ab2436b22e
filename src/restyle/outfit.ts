// What a look comes to on one table: the facts that both its rows and its cells are dressed by.

import { compose } from '../compose/compose.js';
import type { Grid, GridRow } from '../compose/grid.js';
import { verticalEdgeAt } from '../compose/rules.js';
import { CLOSER_MARK, VERTICAL_MARKS } from '../source/restyle-marks.js';
import { type CellValue, type Row, textOf } from '../table/model.js';
import type { BareTable } from './bare-table.js';
import { filledCells, wordsOf } from './cell-facts.js';
import { type Columns, GAP, joinedEdges, writeColumns } from './columns.js';
import { has } from './edges.js';
import { isMarked } from './fills.js';
import { withMarkedJoints } from './joints.js';
import type { PaperLook } from './look.js';
import { type Block, type SourceRow, widthOf } from './model.js';
import { hasMark } from './roles.js';
import { coveredBy } from './row-spans.js';

const isOfBody = ({ role }: SourceRow): boolean => role === 'data' || role === 'section' || role === 'total';

/** Standard errors and intervals belong to the estimates above them, and so share their stripe. */
function continuesRowAbove(row: SourceRow, index: number): boolean {
  const cells = filledCells(row);
  if (index > 0 && hasMark(row.above, CLOSER_MARK)) return true;
  if (index === 0 || row.role !== 'data' || (cells[0]?.column ?? 0) === 0 || has(row.above, 'rule', 'part'))
    return false;
  return cells.every(({ content }) => /^(?:[\s{$]|\\[a-z]+)*[([].*\d.*[)\]]/s.test(content));
}

/** The rows as the compositor takes them. All that matters to it is where the spans are, and the names of groups. */
function toRows(rows: readonly SourceRow[], width: number, namesGroups: boolean): Row[] {
  return rows.flatMap((row, r): Row[] => {
    if (continuesRowAbove(row, r)) return [];
    const cells = Array<CellValue>(width).fill('');
    cells[0] = namesGroups && row.cells[0] ? wordsOf(row.cells[0]) : '';
    for (const cell of row.cells) {
      const covered = rows.slice(r + 1, r + 1 + coveredBy(cell, rows, r).length);
      const rowSpan = covered.filter((own) => !continuesRowAbove(own, 1)).length + 1;
      if (rowSpan > 1) cells[cell.column] = { text: textOf(cells[cell.column]), rowSpan, colSpan: widthOf(cell) };
    }
    return [{ cells, kind: row.role === 'section' || row.role === 'total' ? row.role : undefined }];
  });
}

export class Outfit {
  readonly width: number;
  readonly body: SourceRow[];
  /** What the compositor makes of each row of the body. */
  readonly composed = new Map<SourceRow, GridRow>();
  /** The inner edges that have something of the author's in place of the usual padding. */
  readonly joined: Set<number>;
  readonly isFlush: boolean;
  readonly marksJoints: boolean;
  /** What the theme asks for and this table does not get, in words. */
  readonly omissions = new Set<string>();
  /** Why the table goes without the theme's stripes, if it does. */
  readonly whyUnstriped?: string;
  private readonly grid: Grid;

  constructor(
    readonly table: BareTable,
    readonly look: PaperLook,
    marksJoints: boolean,
  ) {
    this.width = table.list.length;
    this.body = (table.blocks.at(-1) as Block).rows.filter(isOfBody);
    const columns = table.list.map(() => ({ name: '' }));
    const rows = toRows(this.body, this.width, look.stripesBy === 'group');
    this.grid = compose({ columns, header: [Array(this.width).fill('')], rows }, look.theme);
    let index = -1;
    for (const [r, row] of this.body.entries()) {
      const isOwnRow = !continuesRowAbove(row, r);
      const own = this.grid.body[isOwnRow ? ++index : index] as GridRow;
      this.composed.set(row, isOwnRow ? own : { ...own, ruleAbove: undefined });
    }
    this.joined = joinedEdges(table.columns);
    const hasOwnFills = this.body.some(isMarked) || table.list.some(({ before }) => before.includes('\\columncolor'));
    this.isFlush = this.grid.spacing.flushEdges && !hasOwnFills;
    this.marksJoints = marksJoints && !this.isFlush;
    // Stripes would hide which cells the author has shaded. Light text cannot be read without its fill, though.
    if (hasOwnFills && !look.data.color) this.whyUnstriped = 'would hide its own fills';
    else if (look.stripesBy === 'column' && [...this.joined].some((edge) => edge < this.width))
      this.whyUnstriped = 'would cover text where two columns touch';
  }

  /** What the column specification has at an edge. */
  readonly edge = (at: number): string => {
    if (this.isFlush && (at === 0 || at === this.width)) return '@{}';
    if (this.table.gaps.has(at)) return GAP;
    const vertical = this.grid.verticals[at];
    return vertical?.hasOwnLook
      ? `!{\\${VERTICAL_MARKS[verticalEdgeAt(at, this.width)]}}`
      : '|'.repeat(vertical?.count ?? 0);
  };

  writeSpec(columns: Columns, edge: (at: number) => string): string {
    const spec = writeColumns(columns, edge);
    return this.marksJoints ? withMarkedJoints(spec) : spec;
  }
}
