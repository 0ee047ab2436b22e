import type { Grid, GridCell, GridRow, GridStyle } from '../compose/grid.js';
import { type NumberLayout, PLUS_MINUS, setNumber } from '../compose/number-layout.js';
import { asCell, colSpanOf } from '../table/model.js';
import type { Size } from '../theme/resolved.js';
import { longestWord, type Metrics, standInFor, widthOf, withPoints } from './text-width.js';
import type { Typography } from './typography.js';

/** In ems of the table's font. */
export interface Extent {
  /** With no line wrapped. */
  natural: number;
  /** The narrowest that still reads well. */
  least: number;
}

export interface ColumnMeasure {
  head: Extent;
  body: Extent;
  /** How far marks and bold digits hang out of it. */
  overhang: number;
}

/** Text shorter than this looks broken, not wrapped, on two lines. */
const SHORT_TEXT = 7.5;
const WIDEST_NEED = 16;
const HEADER_LINES = 4;
/** Room for kerning, italic corrections and rounding. */
const SAFETY = 1.02;

/** Measures cells in their own fonts. */
export class Ruler {
  /** Whether it has met maths or LaTeX, whose width it can only guess. */
  hasGuessed = false;
  private readonly fonts = new Map<GridStyle, Metrics>();

  /** `size` is the table's as its theme has it, beside which a cell's may be larger. */
  constructor(
    readonly typography: Typography,
    private readonly size: Size = 'normalsize',
  ) {}

  metricsOf(style: GridStyle): Metrics {
    const known = this.fonts.get(style);
    if (known) return known;
    const { typography, size } = this;
    const enlargement = Math.max(1, typography.at(style.size ?? size).em / typography.at(size).em);
    const metrics = typography.metrics(style.fonts, enlargement * SAFETY);
    this.fonts.set(style, metrics);
    return metrics;
  }

  textOf(cell: GridCell): string {
    if (typeof cell === 'string' || cell === null) return cell ?? '';
    this.hasGuessed ||= cell.markup === 'math' || cell.markup === 'latex';
    return (
      '\u2003'.repeat(Math.ceil(cell.indent ?? 0)) + standInFor(cell.text, cell.markup) + (cell.marks?.join() ?? '')
    );
  }

  /** The length of the text, whichever way it is turned. */
  length(cell: GridCell, style: GridStyle): number {
    return widthOf(this.textOf(cell), this.metricsOf(style));
  }

  extent(cell: GridCell, style: GridStyle): Extent {
    const natural = this.length(cell, style);
    const angle = ((asCell(cell ?? '').rotate ?? 0) * Math.PI) / 180;
    if (angle === 0) return { natural, least: longestWord(this.textOf(cell), this.metricsOf(style)) };
    const across = natural * Math.cos(angle) + 1.2 * this.textOf(cell).split('\n').length * Math.sin(angle);
    return { natural: across, least: across };
  }
}

/** Takes the cells of one part of a column, one after the other. */
interface Meter {
  add(cell: GridCell, style: GridStyle): void;
  extent(): Extent;
}

function titleMeter(ruler: Ruler): Meter {
  const extent: Extent = { natural: 0, least: 0 };
  return {
    add(cell, style) {
      const { natural, least } = ruler.extent(cell, style);
      extent.natural = Math.max(extent.natural, natural);
      extent.least = Math.max(extent.least, least, Math.min(SHORT_TEXT, natural / HEADER_LINES));
    },
    extent: () => extent,
  };
}

function numberMeter(ruler: Ruler, numbers: NumberLayout): Meter {
  let natural = 0;
  // Digits are of one width, so among uniform numbers only a longer one can be wider.
  const longest = new Map<GridStyle, number>();
  return {
    add(cell, style) {
      let text = ruler.textOf(cell);
      if (numbers.isUniform) {
        const length = text.length + (text.charAt(0) === '-' ? 0.5 : 0);
        if (length <= (longest.get(style) ?? 0)) return;
        longest.set(style, length);
      }
      const number = setNumber(text, numbers);
      if (number) text = number.head + number.tail.map((piece) => piece.text.replace(PLUS_MINUS, '\u00a0+')).join('');
      natural = Math.max(natural, widthOf(numbers.mark === '·' ? withPoints(text) : text, ruler.metricsOf(style)));
    },
    extent: () => ({ natural, least: natural }),
  };
}

function textMeter(ruler: Ruler): Meter {
  let [natural, word] = [0, 0];
  return {
    add(cell, style) {
      const width = ruler.length(cell, style);
      if (width > natural) natural = width;
      if (width > SHORT_TEXT && width > word) word = Math.max(word, ruler.extent(cell, style).least);
    },
    extent: () => ({
      natural,
      least: Math.min(natural, Math.max(word, SHORT_TEXT, Math.min(WIDEST_NEED, natural / 7))),
    }),
  };
}

/** Row by row, since going down each column of a large table misses the processor's cache at every cell. */
function measureRows(rows: readonly GridRow[], meters: Meter[]): Extent[] {
  rows.forEach(({ role, cells, styles }) => {
    if (role === 'latex') return;
    for (let column = 0; column < cells.length; column++) {
      const cell = cells[column];
      if (cell && colSpanOf(cell) === 1) meters[column]?.add(cell, styles[column] as GridStyle);
    }
  });
  return meters.map((meter) => meter.extent());
}

export function measureColumns(
  { columns, head, body }: Grid,
  ruler: Ruler,
  overhangs: readonly number[],
): ColumnMeasure[] {
  const titles = measureRows(
    head,
    columns.map(() => titleMeter(ruler)),
  );
  const cells = measureRows(
    body,
    columns.map(({ numbers }) => (numbers ? numberMeter(ruler, numbers) : textMeter(ruler))),
  );
  return titles.map((title, column) => ({
    head: title,
    body: cells[column] as Extent,
    overhang: overhangs[column] ?? 0,
  }));
}
