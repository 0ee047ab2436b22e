import { asCell, colSpanOf } from '../table/model.js';
import type { Grid, GridCell, GridColumn, GridRow, GridStyle } from './grid.js';
import { PLUS_MINUS, setNumber } from './number-layout.js';
import { longestWord, type Metrics, metricsFor, SIZES, standInFor, widthOf } from './text-width.js';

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
}

/** Text shorter than this looks broken, not wrapped, on two lines. */
const SHORT_TEXT = 7.5;
const WIDEST_NEED = 16;
const HEADER_LINES = 4;
/** Room for kerning, italic corrections and rounding. */
const SAFETY = 1.02;

/** Measures cells in their own fonts. */
export class Ruler {
  private readonly grid: Grid;
  private readonly fonts = new Map<GridStyle, Metrics>();

  constructor(grid: Grid) {
    this.grid = grid;
  }

  metricsOf(style: GridStyle): Metrics {
    const known = this.fonts.get(style);
    if (known) return known;
    const { family, size = 'normalsize' } = this.grid.font;
    const enlargement = Math.max(1, SIZES[style.size ?? size].em / SIZES[size].em);
    const metrics = metricsFor(family === 'mono' ? ['mono'] : style.fonts).map((width) => width * enlargement * SAFETY);
    this.fonts.set(style, metrics);
    return metrics;
  }

  textOf(cell: GridCell): string {
    if (typeof cell === 'string' || cell === null) return cell ?? '';
    return standInFor(cell.text, cell.markup) + (cell.marks?.join() ?? '');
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

function ownCells(rows: readonly GridRow[], column: number, visit: (cell: GridCell, style: GridStyle) => void): void {
  for (const { role, cells, styles } of rows) {
    const cell = cells[column];
    if (cell && role !== 'latex' && colSpanOf(cell) === 1) visit(cell, styles[column] as GridStyle);
  }
}

function measureNumbers(grid: Grid, ruler: Ruler, column: number): Extent {
  const { numbers } = grid.columns[column] as GridColumn;
  let natural = 0;
  // Digits are of one width, so only a longer cell can be wider. This spares parsing every number.
  const longest = new Map<GridStyle, number>();
  ownCells(grid.body, column, (cell, style) => {
    let text = ruler.textOf(cell);
    if (numbers?.isUniform) {
      const length = text.length + (text.startsWith('-') ? 0.5 : 0);
      if (length <= (longest.get(style) ?? 0)) return;
      longest.set(style, length);
    }
    const number = numbers && setNumber(text, numbers);
    if (number) text = number.head + number.tail.map((piece) => piece.text.replace(PLUS_MINUS, '\u00a0+')).join('');
    natural = Math.max(natural, widthOf(text, ruler.metricsOf(style)));
  });
  return { natural, least: natural };
}

function measureText(grid: Grid, ruler: Ruler, column: number): Extent {
  let natural = 0;
  let word = 0;
  ownCells(grid.body, column, (cell, style) => {
    const width = ruler.length(cell, style);
    if (width > natural) natural = width;
    if (width > SHORT_TEXT && width > word) word = Math.max(word, ruler.extent(cell, style).least);
  });
  return { natural, least: Math.min(natural, Math.max(word, SHORT_TEXT, Math.min(WIDEST_NEED, natural / 7))) };
}

export function measureColumns(grid: Grid, ruler: Ruler): ColumnMeasure[] {
  return grid.columns.map(({ numbers }, column) => {
    const head: Extent = { natural: 0, least: 0 };
    ownCells(grid.head, column, (cell, style) => {
      const { natural, least } = ruler.extent(cell, style);
      head.natural = Math.max(head.natural, natural);
      head.least = Math.max(head.least, least, Math.min(SHORT_TEXT, natural / HEADER_LINES));
    });
    return { head, body: numbers ? measureNumbers(grid, ruler, column) : measureText(grid, ruler, column) };
  });
}
