// Cuts a long table into tables of their own, for places where no environment can run over pages.

import type { Grid, GridCell, GridRow } from '../compose/grid.js';
import { asCell, colSpanOf, rowSpanOf } from '../table/model.js';
import type { SizedGrid } from './fitted.js';
import type { HeightGauge } from './height.js';
import { type RunningLabel, runningLabels, withHeldEnds } from './labels.js';
import { evenRuns } from './panels.js';

/** Rows from `start` up to `end`. */
interface RowRun {
  start: number;
  end: number;
}

/** The row that says a label again. */
function resumption({ cell, style, first }: RunningLabel, { columns: { length: width }, body }: Grid): GridRow {
  return {
    role: 'section',
    cells: [{ text: cell.text, markup: cell.markup, colSpan: width }, ...Array<null>(width - 1).fill(null)],
    styles: Array(width).fill({ ...style, align: 'left' }),
    isPlain: false,
    isContinued: true,
    padding: body[first]?.padding,
    edge: 'section',
    ruleAbove: undefined,
    stripe: undefined,
    keepWithNext: true,
    line: undefined,
  };
}

/** The rows with their row spans ended, or emptied, where the run cuts them. */
function sliceRows(body: readonly GridRow[], { start, end }: RowRun): GridRow[] {
  const rows = body.slice(start, end);
  const lastCovered: number[] = [];
  return rows.map((row, r) => {
    if (row.isPlain) return row;
    const cells = row.cells.map((cell, column): GridCell => {
      if (cell === null) return (lastCovered[column] ?? -1) >= r ? null : '';
      const rowSpan = Math.min(rowSpanOf(cell), rows.length - r);
      for (let i = 0; i < colSpanOf(cell); i++) lastCovered[column + i] = r + rowSpan - 1;
      return rowSpan < rowSpanOf(cell) ? { ...asCell(cell), rowSpan } : cell;
    });
    return { ...row, cells };
  });
}

class Cutter {
  private readonly grid: Grid;
  private readonly labels: RunningLabel[];
  private readonly heights: number[];

  constructor(
    grid: Grid,
    private readonly gauge: HeightGauge,
  ) {
    this.labels = runningLabels(grid);
    this.grid = withHeldEnds(grid, this.labels);
    // The notes go with the last row.
    this.heights = grid.body.map((row, r) => gauge.row(row) + (r === grid.body.length - 1 ? gauge.notes() : 0));
  }

  gridOf(run: RowRun): Grid {
    const { grid } = this;
    const body = [...this.resumptionsAt(run.start), ...sliceRows(grid.body, run)];
    // With no head, the top rule belongs to the first row.
    const [first] = body;
    return {
      ...grid,
      body: first ? body.with(0, { ...first, ruleAbove: grid.body[0]?.ruleAbove, hasSpaceAbove: false }) : body,
    };
  }

  private resumptionsAt(start: number): GridRow[] {
    const running = this.labels.filter(({ first, last }) => first < start && start <= last);
    return running.map((label) => resumption(label, this.grid));
  }

  runsOfAtMost(room: number): RowRun[] {
    const runs: RowRun[] = [];
    for (let start = 0; start < this.heights.length || runs.length === 0; ) {
      const end = this.endOfRun(start, room);
      runs.push({ start, end });
      start = end;
    }
    return runs;
  }

  /** Rows that are held together are parted only if they fill more than a run. */
  private endOfRun(start: number, room: number): number {
    let used = this.resumptionsAt(start).reduce((total, row) => total + this.gauge.row(row), 0);
    let lastBreak: number | undefined;
    for (let r = start; r < this.heights.length; r++) {
      used += this.heights[r] ?? 0;
      if (used > room && r > start) return lastBreak ?? r;
      if (!this.grid.body[r]?.keepWithNext) lastBreak = r + 1;
    }
    return this.heights.length;
  }
}

/** `height` is that of each part, with its caption. All get the column widths of the whole. */
export function cutIntoParts(whole: SizedGrid, gauge: HeightGauge, height: number): SizedGrid[] {
  const cutter = new Cutter(whole.grid, gauge);
  const runs = evenRuns(height - gauge.caption() - gauge.frame(), (most) => cutter.runsOfAtMost(most));
  const widths = whole.widths.map((width) => ({ ...width, isHeld: runs.length > 1 }));
  return runs.map((run) => ({ ...whole, widths, grid: cutter.gridOf(run) }));
}
