import type { Grid, GridCell, GridRow } from '../compose/grid.js';
import type { Host, Layout } from '../generated/types.js';
import { textOf } from '../table/model.js';
import { parseLength, toPoints } from '../theme/length.js';
import type { SizedGrid } from './fitted.js';
import { HeightGauge } from './height.js';
import { Ladder, LEGIBLE } from './ladder.js';
import type { Outcome } from './report.js';
import { type PageRooms, type Room, siteFor } from './site.js';
import { LARGER_TYPE, Sizer } from './sizer.js';
import { type Means, type Steps, stepsAllowed } from './steps.js';
import type { Setting } from './widths.js';

/** One way to set the table. */
export interface Fitting {
  panels: SizedGrid[];
  setting: Setting;
  room: Room;
  /** Whether it runs over pages, or comes in parts. */
  isLong: boolean;
  /** Whether it has smaller type for the sake of its height. */
  isLowered?: boolean;
  /** In points: the height that it has to be scaled down to. */
  mostHeight?: number;
}

/** Heights are estimates, and a float that is too tall loses its last rows. */
const USABLE_HEIGHT = { measured: 0.97, assumed: 0.9 };
/** In points: no row is lower, at any size and scale. */
const LOWEST_ROW = 3;

/** Tries the steps that make a table fit, the mildest first. */
export class Fitter {
  readonly site: PageRooms;
  private readonly may: Steps;
  private readonly ladder: Ladder;
  private readonly sizer: Sizer;

  constructor(
    private readonly grid: Grid,
    private readonly layout: Layout,
    private readonly means: Means,
    private readonly host: Host | undefined,
  ) {
    this.site = siteFor(layout, host);
    this.may = stepsAllowed(layout);
    this.ladder = new Ladder(grid, layout, host, this.may.shrink);
    this.sizer = new Sizer(grid, this.ladder.typography);
  }

  fit(): Fitting {
    const isSurelyLong = this.mayLengthen() && this.grid.body.length * LOWEST_ROW > this.site.usual.height;
    if (this.means.breaks === 'always' || isSurelyLong) return this.fitWidth(true);
    const whole = this.fitWidth(false);
    if (!this.isTooTall(whole)) return whole;
    if (this.mayLengthen()) return this.widened(whole) ?? this.fitWidth(true);
    return this.site.continuation === 'none' ? this.lowered(whole) : whole;
  }

  outcome(fitting: Fitting): Outcome {
    const { panels, setting, room, isLong, isLowered = false, mostHeight } = fitting;
    const share = (isLong ? room.width : this.allowed(room, false)) / Math.max(...panels.map(({ width }) => width));
    const overflows = this.may.wrap && share < 0.999;
    const forWidth = overflows && this.scales(isLong) ? share : 1;
    const forHeight = mostHeight ? mostHeight / this.gauge(panels[0] as SizedGrid, room).table() : 1;
    const scale = Math.min(forWidth, forHeight);
    return {
      room,
      isKnown: this.site.isKnown,
      size: setting.size,
      panelCount: panels.length,
      becameLong: isLong && this.means.breaks === 'if needed',
      isLowered,
      isTightened: setting !== this.ladder.own,
      isSmaller: setting.size !== this.ladder.own.size,
      scale,
      isIllegible: scale < 1 && scale * setting.type.points < LEGIBLE - 0.01,
      isTooWide: overflows && forWidth === 1,
      isTooTall: this.may.wrap && !isLong && !mostHeight && this.isTooTall(fitting),
      tallRow: this.may.wrap && isLong ? this.rowTallerThanPage(fitting) : undefined,
    };
  }

  gauge(panel: SizedGrid, room: Room): HeightGauge {
    return new HeightGauge(panel, room.width, this.host);
  }

  usable(height: number): number {
    return height * USABLE_HEIGHT[this.host?.isMeasured ? 'measured' : 'assumed'];
  }

  private mayLengthen(): boolean {
    return this.means.breaks === 'if needed' && this.may.lengthen && this.site.continuation !== 'none';
  }

  private scales(isLong: boolean): boolean {
    return this.means.canScale && this.may.shrink && !isLong;
  }

  /** In points. A long table cannot be scaled by LaTeX if the estimate falls short, so it keeps a reserve. */
  private allowed({ width: line }: Room, isLong: boolean): number {
    const { width } = this.layout;
    const isSure = !isLong || (this.site.isExact && !this.sizer.ruler.hasGuessed);
    return (width ? toPoints(parseLength(width), line) : line) * (isSure ? 1 : LARGER_TYPE);
  }

  private fitWidth(isLong: boolean): Fitting {
    const { site, ladder, may } = this;
    const wide = may.shrink && this.means.breaks !== 'always' ? site.wide : undefined;
    const sideways = may.split && this.means.breaks !== 'always' ? site.sideways : undefined;
    const widest = wide ?? site.usual;
    return (
      (wide && this.unscaled(ladder.comfortable(), site.usual, isLong)) ??
      (wide && this.unscaled(ladder.comfortable(), wide, isLong)) ??
      this.legible(widest, isLong) ??
      (sideways && this.legible(sideways, isLong)) ??
      this.inPanels(widest, isLong) ??
      this.setIn(widest, this.tightest(isLong), isLong)
    );
  }

  private tightest(isLong: boolean): Setting {
    return (this.scales(isLong) ? this.ladder.usual : this.ladder.all).at(-1) as Setting;
  }

  private unscaled(settings: Setting[], room: Room, isLong: boolean): Fitting | undefined {
    const width = this.allowed(room, isLong);
    const setting = settings.find((own) => this.sizer.leastWidth(own, width) <= width);
    return setting && this.setIn(room, setting, isLong);
  }

  /** In one piece, and scaled no further than can be read. */
  private legible(room: Room, isLong: boolean): Fitting | undefined {
    const [width, tightest] = [this.allowed(room, isLong), this.tightest(isLong)];
    const leastScale = this.scales(isLong) ? Math.min(1, LEGIBLE / tightest.type.points) : 1;
    const fitsTightest = this.sizer.leastWidth(tightest, width) * leastScale <= width;
    return (
      this.unscaled(this.ladder.usual, room, isLong) ?? (fitsTightest ? this.setIn(room, tightest, isLong) : undefined)
    );
  }

  /** Panels stand under each other, for which a slide or a box has no room. */
  private inPanels(room: Room, isLong: boolean): Fitting | undefined {
    if (!this.may.split || this.site.continuation === 'none') return undefined;
    const settings = this.site.wide ? this.ladder.comfortable() : this.ladder.usual;
    const split = this.sizer.split(settings, this.allowed(room, isLong), this.layout.stubColumns ?? 1);
    return split && this.setIn(room, split.setting, isLong, split.runs);
  }

  /** Prose that makes a table too tall for a column may leave it one float across both. */
  private widened({ room }: Fitting): Fitting | undefined {
    const { wide, usual } = this.site;
    const across =
      wide && room === usual && this.may.shrink ? this.unscaled([this.ladder.own], wide, false) : undefined;
    return across && !this.isTooTall(across) ? across : undefined;
  }

  /** A slide has no next page, so a table that is too tall gets smaller type, and is scaled if that is not enough. */
  private lowered(whole: Fitting): Fitting {
    const { room } = whole;
    const tighter = this.ladder.all.slice(this.ladder.all.indexOf(whole.setting) + 1);
    const attempts = tighter.map((setting) => ({ ...this.setIn(room, setting, false), isLowered: true }));
    const fitting = attempts.find((attempt) => !this.isTooTall(attempt));
    if (fitting || !this.scales(false)) return fitting ?? whole;
    const last = attempts.at(-1) ?? whole;
    const left = this.usable(room.height) - this.gauge(last.panels[0] as SizedGrid, room).caption();
    return left > 0 ? { ...last, isLowered: true, mostHeight: Math.floor(left) || 1 } : last;
  }

  private setIn(room: Room, setting: Setting, isLong: boolean, runs?: number[][]): Fitting {
    const becomesLongtable = isLong && this.means.breaks === 'if needed' && this.site.continuation !== 'parts';
    const target = {
      width: this.allowed(room, isLong),
      lineWidth: room.width,
      isExact: this.site.isExact && !this.means.stretchesItself,
      mayWrap: this.may.wrap,
      // A longtable cannot widen its gaps, as the tabular* that it replaces would have.
      fills: this.means.fills || (becomesLongtable && this.layout.width !== undefined),
      canScale: this.scales(isLong),
    };
    const panels = (runs ?? [undefined]).map((columns) => this.sizer.size(setting, target, columns));
    return { panels, setting, room, isLong };
  }

  private isTooTall({ panels, room }: Fitting): boolean {
    return panels.some((panel) => {
      const gauge = this.gauge(panel, room);
      const scale = this.scales(false) ? Math.min(1, room.width / panel.width) : 1;
      const left = (this.usable(room.height) - gauge.caption()) / scale;
      return gauge.table(left) > left;
    });
  }

  private rowTallerThanPage({ panels, room }: Fitting): GridRow | undefined {
    const isLarge = (cell: GridCell): boolean => textOf(cell).length > 60;
    const tallestIn = (panel: SizedGrid): GridRow | undefined => {
      const gauge = this.gauge(panel, room);
      const left = room.height - gauge.frame();
      return panel.grid.body.find((row) => row.cells.some(isLarge) && gauge.row(row) > left);
    };
    return panels.map(tallestIn).find(Boolean);
  }
}
