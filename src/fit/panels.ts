import { groupRuns } from '../base/lists.js';
import type { Grid, GridRow, GridStyle, Range, Rule } from '../compose/grid.js';
import { pickCells } from '../table/pick-cells.js';

/** As few runs as the room allows, and as even as they can be. `deal` makes runs that are each at most so large. */
export function evenRuns<Run>(room: number, deal: (most: number) => Run[]): Run[] {
  let best = deal(room);
  for (let most = room * 0.97; most > room / 2; most *= 0.97) {
    const runs = deal(most);
    if (runs.length > best.length) break;
    best = runs;
  }
  return best;
}

/**
 * Deals the columns after the first `stubs` into the fewest runs that each fit beside those, and as evenly as that
 * allows. A run ends inside a spanner only if the spanner is too wide by itself.
 */
export function dealColumns(
  widths: readonly number[],
  stubs: number,
  room: number,
  joined: ReadonlySet<number>,
): number[][] {
  const repeated = [...widths.keys()].slice(0, stubs);
  const widthOf = (columns: number[]): number => columns.reduce((total, column) => total + (widths[column] ?? 0), 0);
  const free = room - widthOf(repeated);
  const blocks = groupRuns([...widths.keys()].slice(stubs), (column) => joined.has(column));
  const units = blocks.flatMap((block) => (widthOf(block) > free ? block.map((column) => [column]) : [block]));
  const deal = (most: number): number[][] => {
    const runs: number[][] = [];
    for (const unit of units) {
      const run = runs.at(-1);
      if (run && widthOf(run) + widthOf(unit) <= most) run.push(...unit);
      else runs.push([...unit]);
    }
    return runs;
  };
  return evenRuns(free, deal).map((run) => [...repeated, ...run]);
}

function pickRule(rule: Rule | undefined, columns: readonly number[]): Rule | undefined {
  if (!rule?.ranges) return rule;
  const ranges = rule.ranges.flatMap(({ first, last }): Range[] => {
    const inside = columns.flatMap((column, i) => (column >= first && column <= last ? [i] : []));
    return inside.length > 0 ? [{ first: inside[0] ?? 0, last: inside.at(-1) ?? 0 }] : [];
  });
  return ranges.length > 0 ? { ...rule, ranges } : undefined;
}

/** The grid with only some of its columns. Spans that are cut repeat their text. */
export function pickColumns(grid: Grid, columns: readonly number[]): Grid {
  const pickedStyles = new Map<readonly GridStyle[], GridStyle[]>();
  const pickRow = (row: GridRow): GridRow => {
    const styles = pickedStyles.get(row.styles) ?? columns.map((column) => row.styles[column] as GridStyle);
    pickedStyles.set(row.styles, styles);
    const texts = pickCells(
      row.cells.map((cell) => cell ?? ''),
      columns,
    );
    const cells = texts.map((cell, i) => (cell === '' && row.cells[columns[i] ?? 0] === null ? null : cell));
    return {
      ...row,
      cells: row.role === 'latex' ? row.cells : cells,
      styles,
      ruleAbove: pickRule(row.ruleAbove, columns),
    };
  };
  const inner = columns.slice(0, -1).map((column) => grid.verticals[column + 1]);
  return {
    ...grid,
    columns: columns.flatMap((column) => grid.columns[column] ?? []),
    head: grid.head.map(pickRow),
    body: grid.body.map(pickRow),
    verticals: [grid.verticals[0], ...inner, grid.verticals.at(-1)],
  };
}
