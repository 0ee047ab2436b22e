import type { Report } from '../diagnostics.js';
import type { Layout } from '../generated/types.js';
import { colSpanOf, textOf } from '../table/model.js';
import { parseLength, toPoints } from '../theme/length.js';
import type { Size } from '../theme/resolved.js';
import type { Grid, GridCell, GridRow } from './grid.js';
import { HeightGauge } from './height.js';
import { type ColumnMeasure, measureColumns, Ruler } from './measure.js';
import { type Page, pageFor } from './page.js';
import { dealColumns, pickColumns } from './panels.js';
import { SIZES } from './text-width.js';
import { type ColumnWidth, gapsWithin, type Setting, WidthPlanner } from './widths.js';

/** What the output format can do with a table. */
export interface Means {
  /** Whether the table runs over pages: always, never, or if it has to. */
  breaks: boolean | 'auto';
  canScale: boolean;
  /** Whether the compositor has to make the table exactly `layout.width` wide. */
  fills: boolean;
}

export interface Panel {
  grid: Grid;
  ruler: Ruler;
  widths: ColumnWidth[];
  /** In points, on the assumed page: the width, and the least that the columns can shrink to in a narrower one. */
  width: number;
  leastWidth: number;
}

export interface Fitting {
  /** The table, or the runs of columns that it was split into. */
  panels: Panel[];
  setting: Setting;
  isLong: boolean;
  page: Page;
}

/** \footnotesize times this is 6.4pt, below which print is hard to read. */
const LEAST_SCALE = 0.8;
/** At 11pt and 12pt, a line of article holds this much of what it holds at 10pt. */
export const LARGER_TYPE = 0.955;
/** Heights are estimates, and a float that is too tall loses its last rows. */
const USABLE_HEIGHT = 0.93;

/** In points: no row is lower, at any size and scale. */
const LOWEST_ROW = 3;

const TIGHTER: Setting[] = [
  { size: 'small', columnSep: 4 },
  { size: 'footnotesize', columnSep: 3 },
];
/** For tables that run over pages, and so cannot be scaled. */
const TIGHTEST: Setting = { size: 'scriptsize', columnSep: 2.5 };

class Fitter {
  readonly page: Page;
  readonly own: Setting;
  private readonly mode: 'auto' | 'shrink' | 'wrap' | 'none';
  private readonly ruler: Ruler;
  private readonly measures: ColumnMeasure[];
  private readonly grid: Grid;
  private readonly layout: Layout;
  private readonly means: Means;

  constructor(grid: Grid, layout: Layout, means: Means) {
    this.grid = grid;
    this.layout = layout;
    this.means = means;
    this.page = pageFor(layout);
    this.own = {
      size: grid.font.size ?? 'normalsize',
      columnSep: grid.spacing.columnSep ? toPoints(grid.spacing.columnSep) : 6,
    };
    const { fit = 'auto' } = layout;
    const isUsersJob =
      layout.columnSpec !== undefined || layout.resize !== undefined || layout.resizeHeight !== undefined;
    this.mode = isUsersJob || fit === false ? 'none' : fit === true ? 'auto' : fit;
    this.ruler = new Ruler(grid);
    this.measures = measureColumns(grid, this.ruler);
  }

  /** In points. A long table cannot be scaled by LaTeX if the estimate falls short, so it keeps a reserve. */
  room(isLong: boolean): number {
    const { width } = this.layout;
    return (width ? toPoints(parseLength(width), this.page.width) : this.page.width) * (isLong ? LARGER_TYPE : 1);
  }

  fit(isLong: boolean): Fitting {
    const room = this.room(isLong);
    const whole = new WidthPlanner(this.grid, this.measures, this.ruler);
    const settings = this.settings(TIGHTER);
    const scales = this.means.canScale && !isLong;
    const last = scales ? (settings.at(-1) as Setting) : (this.settings([TIGHTEST]).at(-1) as Setting);
    const least = (setting: Setting): number => whole.pointsAt(setting, 'least', room);
    const fitting = settings.find((setting) => least(setting) <= room);
    const lastFits = least(last) * (scales ? LEAST_SCALE : 1) <= room;
    const split = fitting || lastFits || this.mode !== 'auto' ? undefined : this.split(settings, room);
    const setting = split?.setting ?? fitting ?? last;
    const panels = split?.runs.map((columns) => this.panel(setting, room, columns)) ?? [this.panel(setting, room)];
    return { panels, setting, isLong, page: this.page };
  }

  private gauge({ grid, widths, width, leastWidth }: Panel, setting: Setting): HeightGauge {
    const { em } = SIZES[setting.size];
    const actual = widths.map(
      (own) => (own.fixed ? toPoints(own.fixed, this.page.width) : own.em * em + own.share * (width - leastWidth)) / em,
    );
    return new HeightGauge(grid, this.ruler, setting, actual);
  }

  isTooTall({ panels, setting }: Fitting): boolean {
    const usable = this.page.height * USABLE_HEIGHT;
    return panels.some((panel) => {
      const scale = Math.min(1, this.page.width / panel.width);
      return this.gauge(panel, setting).total(this.page.width, usable / scale) * scale > usable;
    });
  }

  rowTallerThanPage({ panels, setting }: Fitting): GridRow | undefined {
    const isLarge = (cell: GridCell): boolean => textOf(cell).length > 60;
    const tallestIn = (panel: Panel): GridRow | undefined => {
      const gauge = this.gauge(panel, setting);
      return panel.grid.body.find((row) => row.cells.some(isLarge) && gauge.row(row) > this.page.height);
    };
    return panels.map(tallestIn).find(Boolean);
  }

  /** The table's own setting, then the given ones as far as the spec allows them and they are tighter. */
  private settings(tighter: Setting[]): Setting[] {
    if (this.mode === 'none' || this.mode === 'wrap') return [this.own];
    const sizeFor = (size: Size): Size =>
      this.layout.fontSize || SIZES[size].em > SIZES[this.own.size].em ? this.own.size : size;
    return [
      this.own,
      ...tighter.map(({ size, columnSep }) => ({
        size: sizeFor(size),
        columnSep: Math.min(columnSep, this.own.columnSep),
      })),
    ];
  }

  /** The fewest panels, at the largest size that gives so few. */
  private split(settings: Setting[], room: number): { setting: Setting; runs: number[][] } | undefined {
    const { columns, head } = this.grid;
    const joined = new Set(
      head.flatMap(({ cells }) =>
        cells.flatMap((cell, i) => Array.from({ length: colSpanOf(cell) - 1 }, (_, k) => i + k + 1)),
      ),
    );
    const rules = gapsWithin(this.grid).rules / columns.length + 0.3;
    const options = settings.map((setting) => {
      const widths = this.measures.map(({ head: title, body }, i) => {
        const fixed = columns[i]?.width;
        const text = fixed ? toPoints(fixed, room) : Math.max(title.least, body.least) * SIZES[setting.size].em;
        return text + 2 * setting.columnSep + rules;
      });
      return { setting, runs: dealColumns(widths, this.layout.stubColumns ?? 1, room - 3, joined) };
    });
    const fewest = Math.min(...options.map(({ runs }) => runs.length));
    return fewest > 1
      ? options.findLast(
          ({ runs }, i) =>
            runs.length === fewest && (options[i - 1]?.runs.length !== fewest || runs.length >= columns.length - 1),
        )
      : undefined;
  }

  private panel(setting: Setting, room: number, columns?: number[]): Panel {
    const grid = columns ? pickColumns(this.grid, columns) : this.grid;
    const measures = columns?.map((column) => this.measures[column] as ColumnMeasure) ?? this.measures;
    const planner = new WidthPlanner(grid, measures, this.ruler);
    const widths = planner.plan(setting, { width: room, mayWrap: this.mode !== 'none', fills: this.means.fills });
    const { seps, rules } = gapsWithin(grid);
    const text = widths.reduce(
      (total, { em, fixed }) => total + (fixed ? toPoints(fixed, room) : em * SIZES[setting.size].em),
      0,
    );
    const leastWidth = text + seps * setting.columnSep + rules;
    const width = widths.some(({ share }) => share > 0) ? Math.max(room, leastWidth) : leastWidth;
    return { grid, ruler: this.ruler, widths, width, leastWidth };
  }
}

function mayBreak({ fit = 'auto' }: Layout, { breaks }: Means): boolean {
  return breaks === 'auto' && fit !== 'none' && fit !== 'wrap' && fit !== false;
}

function reportSteps(fitter: Fitter, fitting: Fitting, layout: Layout, means: Means, report: Report): void {
  const { panels, setting, isLong, page } = fitting;
  const file = panels[0]?.grid.source;
  const key = ['layout', 'fit'];
  const hint = `assuming ${Math.round(page.width)} × ${Math.round(page.height)} pt of text: see layout.page and layout.fit`;
  const note = (message: string): void => report({ severity: 'note', message, hint, file, key });
  const warn = (message: string, remedy: string): void =>
    report({ severity: 'warning', message, hint: `${remedy}; ${hint}`, file, key });
  if (isLong && means.breaks === 'auto') note('taller than a page, so set as a longtable');
  if (setting !== fitter.own) note(`too wide, so set in ${setting.size} with tighter columns`);
  if (panels.length > 1) note(`too wide for one table, so split into ${panels.length} panels that repeat the stub`);
  if (layout.fit === false || layout.fit === 'none' || layout.columnSpec || layout.resize || layout.resizeHeight)
    return;
  const excess = Math.max(...panels.map(({ width }) => width)) / (isLong ? page.width : fitter.room(false));
  const isScaled = means.canScale && !isLong && layout.fit !== 'wrap';
  if (excess > 1.001 && isScaled) note(`still too wide, so scaled to about ${Math.round(100 / excess)}%`);
  if (excess > (isScaled ? 1 / LEAST_SCALE : 1.001)) {
    warn(
      isScaled ? 'the table is scaled too far to read well' : 'the table is wider than the page',
      'leave out columns, or set layout.landscape',
    );
  }
  if (!isLong && !mayBreak(layout, means) && fitter.isTooTall(fitting))
    warn('the table is taller than the page', 'use the environment longtable, xltabular or xtab');
  const row = isLong ? fitter.rowTallerThanPage(fitting) : undefined;
  if (row) {
    const message = 'this row is taller than a page, and LaTeX cannot break a row';
    report({ severity: 'warning', message, hint: 'split its longest cell over several rows', file, line: row.line });
  }
}

/** Makes the table fit the assumed page with as little change as it takes, and reports each step beyond wrapping. */
export function fitToPage(grid: Grid, layout: Layout, means: Means, report: Report): Fitting {
  const fitter = new Fitter(grid, layout, means);
  const isSurelyLong = mayBreak(layout, means) && grid.body.length * LOWEST_ROW > fitter.page.height;
  let fitting = fitter.fit(means.breaks === true || isSurelyLong);
  if (mayBreak(layout, means) && !isSurelyLong && fitter.isTooTall(fitting)) fitting = fitter.fit(true);
  reportSteps(fitter, fitting, layout, means, report);
  return fitting;
}
