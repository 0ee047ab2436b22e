import type { Grid } from '../compose/grid.js';
import { colSpanOf } from '../table/model.js';
import { type Length, toPoints } from '../theme/length.js';
import type { SizedGrid } from './fitted.js';
import { type ColumnMeasure, measureColumns, Ruler } from './measure.js';
import { overhangsOf } from './overhang.js';
import { dealColumns, pickColumns } from './panels.js';
import type { Typography } from './typography.js';
import { type Allowance, type ColumnWidth, gapsWithin, hangingRoomOf, type Setting, WidthPlanner } from './widths.js';

/** At 11pt and 12pt, a line of article holds this much of what it holds at 10pt. */
export const LARGER_TYPE = 0.955;
/** One of two columns, in points: the narrowest line that a table with prose is expected to meet. */
const NARROW_LINE = 220;
/** In ems. */
const PROSE = 16;
/** A table with guessed widths that fills more of its line than this may turn out too wide. */
const NEARLY_FULL = 0.85;

export interface Target extends Allowance {
  /** The width of the line, of which the table may be allowed less. */
  lineWidth: number;
  /** Whether the line is known to be so. */
  isExact: boolean;
  canScale: boolean;
}

/** Where the line is known, a column's part of the spare room can be said as a plain part of the line. */
function inKnownLine(sized: SizedGrid, lineWidth: number): SizedGrid {
  const spare = sized.width - sized.leastWidth;
  const widths = sized.widths.map((width): ColumnWidth => {
    if (width.share === 0 || spare < 1) return { ...width, share: 0 };
    const points = width.em * sized.setting.type.em + width.share * spare;
    const fixed: Length = { value: Math.floor((1000 * points) / lineWidth) / 1000, unit: 'line' };
    return { ...width, em: points / sized.setting.type.em, share: 0, fixed };
  });
  return { ...sized, widths, leastWidth: sized.width };
}

/** Measures a grid once, and gives it widths for any setting and room. */
export class Sizer {
  readonly ruler: Ruler;
  private readonly measures: ColumnMeasure[];
  private readonly planner: WidthPlanner;

  constructor(
    private readonly grid: Grid,
    typography: Typography,
  ) {
    this.ruler = new Ruler(typography, grid.font.size);
    this.measures = measureColumns(grid, this.ruler, overhangsOf(grid, this.ruler));
    this.planner = new WidthPlanner(grid, this.measures, this.ruler);
  }

  /** In points, with everything wrapped as far as it reads well. */
  leastWidth(setting: Setting, room: number): number {
    return this.planner.pointsAt(setting, 'least', room);
  }

  /** The fewest runs of columns that each fit, at the largest size that gives so few. Nothing if one run is all. */
  split(settings: Setting[], room: number, stubs: number): { setting: Setting; runs: number[][] } | undefined {
    const { columns, head } = this.grid;
    const joined = new Set(
      head.flatMap(({ cells }) =>
        cells.flatMap((cell, i) => Array.from({ length: colSpanOf(cell) - 1 }, (_, k) => i + k + 1)),
      ),
    );
    const options = settings.map((setting) => ({
      setting,
      runs: dealColumns(this.leastColumns(setting, room), stubs, room - 3, joined),
    }));
    const fewest = Math.min(...options.map(({ runs }) => runs.length));
    // A panel of one column may still be too wide, so the tightest setting is used.
    const best = fewest >= columns.length - 1 ? options.at(-1) : options.find(({ runs }) => runs.length === fewest);
    return fewest > 1 ? best : undefined;
  }

  /** The whole grid, or some of its columns. */
  size(setting: Setting, target: Target, columns?: number[]): SizedGrid {
    const { ruler } = this;
    const grid = columns ? pickColumns(this.grid, columns) : this.grid;
    const measures = columns?.map((column) => this.measures[column] as ColumnMeasure) ?? this.measures;
    const widths = (columns ? new WidthPlanner(grid, measures, ruler) : this.planner).plan(setting, target);
    const { seps, rules } = gapsWithin(grid);
    const text = widths.reduce(
      (total, { em, fixed }) => total + (fixed ? toPoints(fixed, target.width) : em * setting.type.em),
      0,
    );
    const leastWidth = text + seps * setting.columnSep + rules;
    const adapts = widths.some(({ share }) => share > 0);
    const width = adapts ? Math.max(target.width, leastWidth) : leastWidth;
    const hasProse = adapts || measures.some(({ body }) => body.natural > PROSE);
    const mayNeedScaling = target.canScale && leastWidth > this.safeWidth(target, hasProse);
    const sized = { grid, ruler, setting, widths, width, leastWidth, mayNeedScaling };
    return target.isExact && !target.fills ? inKnownLine(sized, target.lineWidth) : sized;
  }

  /** Up to this width, a table is sure to fit the real line. */
  private safeWidth({ isExact, width, lineWidth }: Target, hasProse: boolean): number {
    if (isExact) return width * (this.ruler.hasGuessed ? NEARLY_FULL : 1);
    return Math.min(hasProse ? NARROW_LINE : lineWidth, lineWidth * LARGER_TYPE);
  }

  private leastColumns(setting: Setting, room: number): number[] {
    const { columns } = this.grid;
    const rules = gapsWithin(this.grid).rules / columns.length + 0.3;
    return this.measures.map((measure, i) => {
      const fixed = columns[i]?.width;
      const least = Math.max(measure.head.least, measure.body.least) + hangingRoomOf(measure, setting);
      const text = fixed ? toPoints(fixed, room) : least * setting.type.em;
      return text + 2 * setting.columnSep + rules;
    });
  }
}
