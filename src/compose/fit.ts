import type { Report } from '../diagnostics.js';
import type { Layout } from '../generated/types.js';
import { colSpanOf, textOf } from '../table/model.js';
import { parseLength, toPoints } from '../theme/length.js';
import type { Size } from '../theme/resolved.js';
import { type Outcome, reportOutcome } from './fit-report.js';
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
  /** Whether it is too wide for the assumed line, or may be for the real one. */
  mayNeedScaling: boolean;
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
const LARGER_TYPE = 0.955;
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

/** One of two columns, in points: the narrowest line that a table with prose is expected to meet. */
const NARROW_LINE = 220;
/** In ems. */
const PROSE = 16;

/** The steps that the spec allows. Whoever writes a column spec or a size has taken over the widths. */
function stepsAllowed({
  fit = 'auto',
  columnSpec,
  resize,
  resizeHeight,
}: Layout): Record<'wrap' | 'lengthen' | 'shrink' | 'split', boolean> {
  const wanted =
    (resize ?? resizeHeight) ? 0 : ['none', 'wrap', 'shrink', 'auto'].indexOf(fit === true ? 'auto' : fit || 'none');
  const level = columnSpec === undefined ? wanted : 0;
  return { wrap: level > 0, lengthen: wanted > 1, shrink: level > 1, split: level > 2 };
}

class Fitter {
  private readonly page: Page;
  private readonly own: Setting;
  private readonly may: ReturnType<typeof stepsAllowed>;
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
    const { columnSep } = grid.spacing;
    this.own = { size: grid.font.size ?? 'normalsize', columnSep: columnSep ? toPoints(columnSep) : 6 };
    this.may = stepsAllowed(layout);
    this.ruler = new Ruler(grid);
    this.measures = measureColumns(grid, this.ruler);
  }

  fit(): Fitting {
    if (this.layout.page === 'beamer' && !this.means.breaks) return this.fitSlide();
    if (!this.mayLengthen()) return this.fitWidth(this.means.breaks === true);
    const short = this.grid.body.length * LOWEST_ROW < this.page.height ? this.fitWidth(false) : undefined;
    return short && !this.isTooTall(short) ? short : this.fitWidth(true);
  }

  outcome(fitting: Fitting): Outcome {
    const { panels, setting, isLong } = fitting;
    const share = (isLong ? this.page.width : this.room(false)) / Math.max(...panels.map(({ width }) => width));
    const overflows = this.may.wrap && share < 0.999;
    const scale = overflows && this.scales(isLong) ? share : 1;
    return {
      becameLong: isLong && this.means.breaks === 'auto',
      isLowered: this.layout.page === 'beamer' && setting.size !== this.fitWidth(isLong).setting.size,
      isTightened: setting !== this.own,
      scale,
      isIllegible: scale < LEAST_SCALE,
      isTooWide: overflows && scale === 1,
      isTooTall: this.may.wrap && !isLong && !this.mayLengthen() && this.isTooTall(fitting),
      tallRow: this.may.wrap && isLong ? this.rowTallerThanPage(fitting) : undefined,
    };
  }

  private mayLengthen(): boolean {
    return this.means.breaks === 'auto' && this.may.lengthen;
  }

  private scales(isLong: boolean): boolean {
    return this.means.canScale && this.may.shrink && !isLong;
  }

  /** In points. A long table cannot be scaled by LaTeX if the estimate falls short, so it keeps a reserve. */
  private room(isLong: boolean): number {
    const { width } = this.layout;
    return (width ? toPoints(parseLength(width), this.page.width) : this.page.width) * (isLong ? LARGER_TYPE : 1);
  }

  /** A slide has no next page, so a table that is too tall gets smaller type. */
  private fitSlide(): Fitting {
    const first = this.fitWidth(false);
    if (!this.isTooTall(first)) return first;
    const smaller = this.settings([...TIGHTER, TIGHTEST]).map((setting) => this.fitWidth(false, [setting]));
    return smaller.find((fitting) => !this.isTooTall(fitting)) ?? first;
  }

  private fitWidth(isLong: boolean, settings = this.settings(TIGHTER)): Fitting {
    const room = this.room(isLong);
    const whole = new WidthPlanner(this.grid, this.measures, this.ruler);
    const least = (setting: Setting): number => whole.pointsAt(setting, 'least', room);
    const scales = this.scales(isLong);
    const last = (scales ? settings : this.settings([TIGHTEST])).at(-1) as Setting;
    const roomy = settings.find((setting) => least(setting) <= room);
    const needsPanels = this.may.split && !roomy && least(last) * (scales ? LEAST_SCALE : 1) > room;
    const split = needsPanels ? this.split(settings, room) : undefined;
    const setting = split?.setting ?? roomy ?? last;
    const panels = (split?.runs ?? [undefined]).map((columns) => this.panel(setting, isLong, columns));
    return { panels, setting, isLong, page: this.page };
  }

  private gauge({ grid, widths, width, leastWidth }: Panel, setting: Setting): HeightGauge {
    const { em } = SIZES[setting.size];
    const actual = widths.map(
      (own) => (own.fixed ? toPoints(own.fixed, this.page.width) : own.em * em + own.share * (width - leastWidth)) / em,
    );
    return new HeightGauge(grid, this.ruler, setting, actual);
  }

  private isTooTall({ panels, setting }: Fitting): boolean {
    const usable = this.page.height * USABLE_HEIGHT;
    return panels.some((panel) => {
      const scale = Math.min(1, this.page.width / panel.width);
      return this.gauge(panel, setting).total(this.page.width, usable / scale) * scale > usable;
    });
  }

  private rowTallerThanPage({ panels, setting }: Fitting): GridRow | undefined {
    const isLarge = (cell: GridCell): boolean => textOf(cell).length > 60;
    const tallestIn = (panel: Panel): GridRow | undefined => {
      const gauge = this.gauge(panel, setting);
      return panel.grid.body.find((row) => row.cells.some(isLarge) && gauge.row(row) > this.page.height);
    };
    return panels.map(tallestIn).find(Boolean);
  }

  /** The table's own setting, then the given ones as far as the spec allows them and they are tighter. */
  private settings(tighter: Setting[]): Setting[] {
    if (!this.may.shrink) return [this.own];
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
    // With a column to a panel, some may be too wide even so, and the smallest type is their best chance.
    const best = fewest >= columns.length - 1 ? options.at(-1) : options.find(({ runs }) => runs.length === fewest);
    return fewest > 1 ? best : undefined;
  }

  private panel(setting: Setting, isLong: boolean, columns: number[] | undefined): Panel {
    const room = this.room(isLong);
    const grid = columns ? pickColumns(this.grid, columns) : this.grid;
    const measures = columns?.map((column) => this.measures[column] as ColumnMeasure) ?? this.measures;
    const planner = new WidthPlanner(grid, measures, this.ruler);
    const widths = planner.plan(setting, { width: room, mayWrap: this.may.wrap, fills: this.means.fills });
    const { seps, rules } = gapsWithin(grid);
    const text = widths.reduce(
      (total, { em, fixed }) => total + (fixed ? toPoints(fixed, room) : em * SIZES[setting.size].em),
      0,
    );
    const leastWidth = text + seps * setting.columnSep + rules;
    const adapts = widths.some(({ share }) => share > 0);
    const hasProse = adapts || measures.some(({ body }) => body.natural > PROSE);
    const mayNeedScaling = this.scales(isLong) && leastWidth > (hasProse ? NARROW_LINE : this.page.width * LARGER_TYPE);
    return {
      grid,
      ruler: this.ruler,
      widths,
      width: adapts ? Math.max(room, leastWidth) : leastWidth,
      leastWidth,
      mayNeedScaling,
    };
  }
}

/** Makes the table fit the assumed page with as little change as it takes, and reports each step beyond wrapping. */
export function fitToPage(grid: Grid, layout: Layout, means: Means, report: Report): Fitting {
  const fitter = new Fitter(grid, layout, means);
  const fitting = fitter.fit();
  reportOutcome(fitting, fitter.outcome(fitting), report);
  return fitting;
}
