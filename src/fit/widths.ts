import type { Grid, GridStyle, Range, Vertical } from '../compose/grid.js';
import { colSpanOf } from '../table/model.js';
import { type Length, toPoints } from '../theme/length.js';
import type { Size } from '../theme/resolved.js';
import type { ColumnMeasure, Extent, Ruler } from './measure.js';
import { roomFor } from './overhang.js';
import type { Type } from './typography.js';

/** How densely a table is set. */
export interface Setting {
  size: Size;
  type: Type;
  /** In points. */
  columnSep: number;
}

/** A column is `em` wide, plus its `share` of the room that the line has to spare. That holds in any document. */
export interface ColumnWidth {
  em: number;
  share: number;
  /** The width that the spec asks for, in place of the two above. */
  fixed?: Length;
  /** Whether the body's cells are set as paragraphs. */
  wraps: boolean;
  /** Whether the title is set in a box of the column's width: to wrap it, or to widen the column under a span. */
  boxesTitle: boolean;
  /** The part of `em` that stays free after the text, for what hangs out of numbers. */
  hangingRoom: number;
  /** The part of `em` that the widest cell of the body takes. */
  bodyEm: number;
  /** Whether it keeps its width whatever it holds, so that the parts of a long table match. */
  isHeld?: boolean;
}

export interface Allowance {
  /** In points. */
  width: number;
  mayWrap: boolean;
  /** Whether the table is to be exactly as wide as the room. */
  fills: boolean;
}

/** Wrapping a title costs a line once; wrapping the body costs one in every row. */
const TITLE_WEIGHT = 0.3;
/** A spanner up to this long widens its columns instead of wrapping. */
const SHORT_SPAN = 14;

/** In ems: a difference that only rounding can have made. */
const HAIR = 0.01;

const sum = (values: number[]): number => values.reduce((total, value) => total + value, 0);

/** Turns the ems that columns get of the spare room into parts of the whole. */
function withSharesOfOne(widths: ColumnWidth[]): ColumnWidth[] {
  const emsOf = ({ share }: ColumnWidth): number => (share > HAIR ? share : 0);
  const shared = sum(widths.map(emsOf));
  return widths.map((width) => ({ ...width, share: emsOf(width) && emsOf(width) / shared }));
}

/** What cells that span the same columns ask of them. */
interface SpanNeed {
  range: Range;
  need: Extent;
}

/** In points: the lines of a vertical rule with the gaps between them. */
export function thicknessOf({ count, width }: Vertical, { rules }: Grid): number {
  return count * toPoints(width) + (count - 1) * (rules.gap ? toPoints(rules.gap) : 2);
}

/** A rule that leaves gaps, or leaves out some rows, lies on the margin of a cell, so that no fill is cut. */
export function takesRoom({ dash, rows }: Vertical, edge: number): boolean {
  return !dash && (!rows || edge === 0);
}

/** The cell margins and the points of vertical rules from the text of one column to that of another, or of the whole table. */
export function gapsWithin(grid: Grid, range?: Range): { seps: number; rules: number } {
  const all = grid.verticals.map((own, edge) => (own && takesRoom(own, edge) ? thicknessOf(own, grid) : 0));
  const edges = range ? all.slice(range.first + 1, range.last + 1) : all;
  const seps = range ? 2 * edges.length : 2 * grid.columns.length - (grid.spacing.flushEdges ? 2 : 0);
  return { seps, rules: sum(edges) };
}

export function hangingRoomOf({ overhang }: ColumnMeasure, { columnSep, type }: Setting): number {
  return roomFor(overhang, columnSep / type.em);
}

/** Shares out the room of one table among its columns. Lengths are in ems, unless they are called points. */
export class WidthPlanner {
  private spanNeeds: SpanNeed[] | undefined;

  constructor(
    private readonly grid: Grid,
    private readonly measures: readonly ColumnMeasure[],
    private readonly ruler: Ruler,
  ) {}

  pointsAt(setting: Setting, extent: 'natural' | 'least', lineWidth: number): number {
    const { seps, rules } = gapsWithin(this.grid);
    return sum(this.columnsAt(setting, extent, lineWidth)) * setting.type.em + seps * setting.columnSep + rules;
  }

  plan(setting: Setting, room: Allowance): ColumnWidth[] {
    const natural = this.columnsAt(setting, 'natural', room.width);
    const isRoomy = !room.mayWrap || this.pointsAt(setting, 'natural', room.width) <= room.width;
    const least = isRoomy ? natural : this.columnsAt(setting, 'least', room.width);
    const spare = isRoomy ? 0 : (room.width - this.pointsAt(setting, 'least', room.width)) / setting.type.em;
    const extras = this.shareOut(Math.max(0, spare), least, natural);
    const widths = least.map((own, i) =>
      this.settle(i, setting, { least: own, natural: natural[i] ?? 0 }, extras[i] ?? 0),
    );
    if (room.fills) this.stretch(widths);
    return withSharesOfOne(widths);
  }

  /** A column whose text fits into its part of the spare room takes what it needs, and depends on the line no more. */
  private settle(column: number, setting: Setting, { least, natural }: Extent, extra: number): ColumnWidth {
    const measure = this.measures[column] as ColumnMeasure;
    const hangingRoom = hangingRoomOf(measure, setting);
    const [head, body] = [measure.head.natural + hangingRoom, measure.body.natural + hangingRoom];
    const fixed = this.grid.columns[column]?.width;
    const granted = least + extra;
    const holds = (width: number): boolean => granted >= width - HAIR;
    const em = holds(natural) ? natural : holds(body) ? Math.max(least, body) : least;
    const wraps = fixed !== undefined || em < body;
    const titleWraps = head > em;
    const isWidenedBySpan = !wraps && em > Math.max(head, body) + HAIR;
    return {
      em,
      share: Math.max(0, granted - em),
      fixed,
      wraps,
      hangingRoom,
      bodyEm: measure.body.natural,
      boxesTitle: titleWraps || isWidenedBySpan,
    };
  }

  /** Gives every column a definite width, so that together they make up the room exactly. */
  private stretch(widths: ColumnWidth[]): void {
    const hasShares = widths.some(({ share }) => share > HAIR);
    widths.forEach((width, i) => {
      if (this.grid.columns[i]?.numbers?.method === 'siunitx' || width.fixed) return;
      width.wraps = true;
      if (!hasShares) width.share = width.em + 3;
    });
  }

  /** Spare room goes to the columns in step with what they lack, and first fills those that lack little. */
  private shareOut(spare: number, least: number[], natural: number[]): number[] {
    const needs = this.measures.map(({ body }, i) => {
      const [from = 0, to = 0] = [least[i], natural[i]];
      return {
        i,
        need: to - from,
        weight: Math.sqrt(Math.max(0, to - from)) * (body.natural > from ? 1 : TITLE_WEIGHT),
      };
    });
    const open = needs.filter(({ need }) => need > 0).sort((a, b) => a.need / a.weight - b.need / b.weight);
    const extras = least.map(() => 0);
    let [left, weights] = [spare, sum(open.map(({ weight }) => weight))];
    for (const { i, need, weight } of open) {
      extras[i] = Math.min(need, (left * weight) / weights);
      left -= extras[i];
      weights -= weight;
    }
    // The real page may be wider than the assumed one, so each column that wraps gets a small share to grow by.
    return spare > 0 ? extras : needs.map(({ need }) => (need > 0.1 ? 0.02 : 0));
  }

  private columnsAt(setting: Setting, extent: 'natural' | 'least', lineWidth: number): number[] {
    const { em } = setting.type;
    const widths = this.measures.map((measure, i) => {
      const fixed = this.grid.columns[i]?.width;
      return fixed
        ? toPoints(fixed, lineWidth) / em
        : Math.max(measure.head[extent], measure.body[extent]) + hangingRoomOf(measure, setting);
    });
    for (const { range, need } of this.spans()) {
      const { seps, rules } = gapsWithin(this.grid, range);
      const size = range.last - range.first + 1;
      const lack =
        need[extent] - sum(widths.slice(range.first, range.last + 1)) - (seps * setting.columnSep + rules) / em;
      for (let i = range.first; i <= range.last && lack > 0; i++) widths[i] = (widths[i] ?? 0) + lack / size;
    }
    return widths;
  }

  /** What the cells that span columns ask of them, the narrowest span first. */
  private spans(): SpanNeed[] {
    if (this.spanNeeds) return this.spanNeeds;
    const needs = new Map<string, SpanNeed>();
    for (const { cells, styles } of [...this.grid.head, ...this.grid.body.filter(({ isPlain }) => !isPlain)]) {
      cells.forEach((cell, first) => {
        if (colSpanOf(cell) === 1) return;
        const range = { first, last: first + colSpanOf(cell) - 1 };
        const { natural, least } = this.ruler.extent(cell, styles[first] as GridStyle);
        const { need } = needs.get(`${first}-${range.last}`) ?? { need: { natural: 0, least: 0 } };
        need.natural = Math.max(need.natural, least, Math.min(natural, SHORT_SPAN));
        need.least = Math.max(need.least, least);
        needs.set(`${first}-${range.last}`, { range, need });
      });
    }
    this.spanNeeds = [...needs.values()].sort((a, b) => a.range.last - a.range.first - (b.range.last - b.range.first));
    return this.spanNeeds;
  }
}
