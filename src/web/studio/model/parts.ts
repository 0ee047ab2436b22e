// Which of a theme's keys stands behind each cell and edge of a Grid.

import type { Grid, GridRow } from '../../../compose/grid.js';
import { isAboveTitles } from '../../../compose/head.js';
import { edgeAbove, verticalEdgeAt, verticalIn } from '../../../compose/rules.js';
import { asCell, colSpanOf, rowSpanOf, type Table } from '../../../table/model.js';

export type Side = 'top' | 'bottom' | 'left' | 'right';

export interface CellParts {
  path: string[];
  edges: Partial<Record<Side, { path: string[]; isDrawn: boolean }>>;
}

function horizontalEdge(grid: Grid, rows: GridRow[], r: number): CellParts['edges'][Side] {
  const { edge, ruleAbove } = edgeAbove(grid, rows, r);
  return edge && { path: ['rules', 'horizontal', edge], isDrawn: ruleAbove !== undefined };
}

function verticalEdge(grid: Grid, edge: number, isHead: boolean): CellParts['edges'][Side] {
  const name = verticalEdgeAt(edge, grid.columns.length);
  return { path: ['rules', 'vertical', name], isDrawn: !!verticalIn(grid, edge, isHead ? 'header' : 'body') };
}

/** For each row that HTML shows, and each cell in it. */
export function partsOf(grid: Grid, { header }: Table): CellParts[][] {
  const rows = [...grid.head, ...grid.body].filter(({ role }) => role !== 'latex');
  const roleOf = ({ role }: GridRow, r: number, column: number): string => {
    if (role === 'header') return isAboveTitles(header, r, column) ? 'spanner' : role;
    return role === 'data' && column === 0 && grid.hasStub ? 'stub' : role;
  };
  return rows.map((row, r) =>
    row.cells.flatMap((cell, column) => {
      if (cell === null) return [];
      const named = asCell(cell).styles?.findLast(({ style }) => style)?.style;
      const isHead = r < grid.head.length;
      const edges = {
        top: horizontalEdge(grid, rows, r),
        bottom: horizontalEdge(grid, rows, r + rowSpanOf(cell)),
        left: verticalEdge(grid, column, isHead),
        right: verticalEdge(grid, column + colSpanOf(cell), isHead),
      };
      return [{ path: named ? ['styles', named] : [roleOf(row, r, column)], edges }];
    }),
  );
}
