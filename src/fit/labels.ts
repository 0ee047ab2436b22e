import type { Grid, GridRow, GridStyle } from '../compose/grid.js';
import { asCell, type Cell, rowSpanOf } from '../table/model.js';

/** A section's heading, or a merged cell, which a page that starts among its rows has to say again. */
export interface RunningLabel {
  cell: Cell;
  style: GridStyle;
  /** The indices of the row that holds it, and of the last that it stands for. */
  first: number;
  last: number;
}

function sectionsOf(body: readonly GridRow[]): RunningLabel[] {
  const labels: RunningLabel[] = [];
  body.forEach(({ role, cells, styles }, r) => {
    const open = labels.at(-1);
    if (role === 'section')
      labels.push({ cell: asCell(cells[0] ?? ''), style: styles[0] as GridStyle, first: r, last: r });
    else if (open) open.last = r;
  });
  return labels;
}

function mergedCellsOf(body: readonly GridRow[]): RunningLabel[] {
  const labels: RunningLabel[] = [];
  body.forEach(({ isPlain, cells, styles }, first) => {
    if (isPlain) return;
    cells.forEach((cell, column) => {
      const last = first + rowSpanOf(cell) - 1;
      if (last > first) labels.push({ cell: asCell(cell ?? ''), style: styles[column] as GridStyle, first, last });
    });
  });
  return labels;
}

/** Those inside which a page may end, from the top down, and a section before its merged cells. */
export function runningLabels({ body }: Grid): RunningLabel[] {
  const mayBreak = ({ first, last }: RunningLabel): boolean =>
    body.slice(first, last).some(({ keepWithNext }) => !keepWithNext);
  const labels = [...sectionsOf(body), ...mergedCellsOf(body)];
  return labels.filter((label) => label.cell.text !== '' && mayBreak(label)).sort((a, b) => a.first - b.first);
}

/** Keeps each label's first two rows together, and its last two. That leaves no row alone, and a place to note the change. */
export function withHeldEnds(grid: Grid, labels: readonly RunningLabel[]): Grid {
  if (labels.length === 0) return grid;
  const held = new Set(labels.flatMap(({ first, last }) => [first, last - 1]));
  return { ...grid, body: grid.body.map((row, r) => (held.has(r) ? { ...row, keepWithNext: true } : row)) };
}
