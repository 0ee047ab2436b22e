import {
  asCell,
  type Cell,
  type Color,
  type ColumnWidth,
  colorId,
  colSpanOf,
  type FontStyle,
  type GridRow,
  type GridStyle,
  PLUS_MINUS,
  rowSpanOf,
  type SetNumber,
  SIZES,
} from '../../compose/index.js';
import { quote } from '../../diagnostics.js';
import { changesDigitWidth, numberIn } from '../look.js';
import { type Columns, type LatexColumn, LETTERS, paragraphType } from './columns.js';
import type { Context } from './context.js';
import { escapeText } from './escape.js';
import { forSiunitx } from './siunitx.js';

export const STRUT_UP = '\\ttup';
export const STRUT_DOWN = '\\ttdown';

/** One cell to write, with what its row asks of it. */
interface Slot {
  cell: Cell;
  style: GridStyle;
  column: number;
  row: GridRow;
  rowColor: Color | undefined;
  /** The struts that keep the row away from the rules above and below it. One cell carries them, and all tall ones. */
  struts?: { up: boolean; down: boolean; isCarrier: boolean };
  /** False where \multicolumn cannot be used only to align. */
  mayRealign: boolean;
}

const FONTS: Record<FontStyle, string> = {
  bold: '\\textbf',
  italic: '\\textit',
  smallcaps: '\\textsc',
  mono: '\\texttt',
  underline: '\\underline',
  strike: '\\sout',
};
const DECLARED_FONTS: Partial<Record<FontStyle, string>> = { bold: '\\bfseries', italic: '\\itshape' };

export function inFonts(code: string, fonts: readonly FontStyle[], wraps: boolean): string {
  if (code === '') return code;
  const apply = (inner: string, font: FontStyle): string => {
    if (font === 'underline' && wraps) return `\\uline{${inner}}`;
    return `${FONTS[font]}{${font === 'bold' && /(?<!\\)\$|\\ensuremath/.test(inner) ? '\\boldmath ' : ''}${inner}}`;
  };
  // Lines go innermost: ulem cannot break inside another command.
  const isLine = (font: FontStyle): number => Number(font === 'underline' || font === 'strike');
  return fonts.toSorted((a, b) => isLine(b) - isLine(a)).reduce(apply, code);
}

export class CellWriter {
  private readonly context: Context;
  private readonly columns: Columns;

  constructor(context: Context, columns: Columns) {
    this.context = context;
    this.columns = columns;
  }

  /** Whether the column and the row already give a cell of this style all that it needs. */
  isPlain(style: GridStyle, column: number, rowColor: Color | undefined): boolean {
    const own = this.columns.list[column] as LatexColumn;
    const isUncolored = !style.color && colorId(style.background) === colorId(rowColor);
    return isUncolored && style.fonts.length === 0 && !style.size && style.align === own.align && !own.isSiunitx;
  }

  write(place: Omit<Slot, 'style'>): string {
    const slot = { ...place, style: place.row.styles[place.column] as GridStyle };
    const { cell, column, row } = slot;
    const { text, packages } = this.context;
    const own = this.columns.list[column] as LatexColumn;
    const isHead = row.role === 'header' || row.role === 'units';
    const name = this.context.grid.columns[column]?.name;
    text.line = row.line;
    text.place = `${isHead ? 'the header of ' : ''}column ${name ? quote(name) : column + 1}`;
    const siunitx = own.isSiunitx && !isHead ? this.inSiunitx(slot, own) : undefined;
    if (siunitx !== undefined) return packages.scan(siunitx);

    const type = this.ownType(slot, own, isHead);
    const wraps = type ? type.startsWith('>') : own.isParagraph && !cell.rotate;
    const body = this.body(slot, { wraps, isHead });
    const code = this.fill(slot) + body;
    if (!type) return packages.scan(code);
    const range = { first: column, last: column + colSpanOf(cell) - 1 };
    return packages.scan(`\\multicolumn{${colSpanOf(cell)}}{${this.columns.around(range, type)}}{${code}}`);
  }

  /** The column type of a cell that cannot use its column's. */
  private ownType({ cell, style, column, mayRealign }: Slot, own: LatexColumn, isHead: boolean): string | undefined {
    const { panel, widths, layout, spec } = this.context;
    const range = { first: column, last: column + colSpanOf(cell) - 1 };
    const isPlanned = layout.columnSpec === undefined && !spec.latex?.fragment;
    const box = (factor: number): string =>
      paragraphType(style.align, `${isHead ? 'b' : 'p'}{${widths.of(range, factor)}}`);
    const planned = panel.widths.slice(range.first, range.last + 1) as [ColumnWidth];
    const room = planned.reduce((total, { em }) => total + em, 0);
    const length = panel.ruler.length(cell, style);
    if (range.last > column) {
      const gaps =
        ((planned.length - 1) * 2 * this.context.fitting.setting.columnSep) /
        SIZES[this.context.fitting.setting.size].em;
      return isPlanned && length > room + gaps + 0.01 ? box(0.985) : LETTERS[style.align];
    }
    if (isHead && isPlanned && planned[0].boxesTitle) {
      const widens =
        !own.isParagraph &&
        !this.context.grid.head.some(
          ({ cells, styles }) =>
            colSpanOf(cells[column]) === 1 && panel.ruler.length(cells[column] ?? null, styles[column] ?? style) > room,
        );
      if (widens || (length > room && !cell.rotate)) return box(1);
    }
    const keepsUsersBox = own.isParagraph && (!isPlanned || !isHead);
    if (own.isSiunitx || (cell.rotate && own.isParagraph)) return cell.text === '' ? undefined : LETTERS[style.align];
    if (style.align === own.align || cell.text === '' || !mayRealign) return undefined;
    if (keepsUsersBox) return isPlanned ? paragraphType(style.align, `p{${widths.of(range)}}`) : undefined;
    return LETTERS[style.align];
  }

  private fill({ style, rowColor, row }: Slot): string {
    if (!style.background || colorId(style.background) === colorId(rowColor)) return '';
    return `\\cellcolor${this.context.colors.argument(style.background, row.role === 'header' ? 'Head' : 'Cell')}`;
  }

  private body(slot: Slot, { wraps, isHead }: { wraps: boolean; isHead: boolean }): string {
    const { cell, style, struts, column } = slot;
    const { text, colors } = this.context;
    const numbers =
      isHead || colSpanOf(cell) > 1 || cell.markup === 'latex' ? undefined : this.columns.list[column]?.numbers;
    const number = numberIn(cell.text, numbers, style);
    const marks = (cell.marks ?? []).map((mark) => text.paragraph({ text: mark, markup: 'math' })).join(',');
    const raised = marks && `\\textsuperscript{${marks}}`;
    let lines = number ? [this.number(number, style, raised)] : this.words(cell, style, wraps, raised);

    const size = this.sizeOf(style);
    const { color } = style;
    lines = lines.map((line) => {
      const sized = size && line ? `{\\${size} ${line}}` : line;
      return color && line ? `\\textcolor${colors.argument(color, 'Text')}{${sized}}` : sized;
    });
    const isTall = wraps || lines.length > 1;
    const [up, down] = [struts?.up, struts?.down].map((wanted) => wanted && (isTall || struts?.isCarrier));
    if (slot.row.hasSpaceAbove) lines[0] = `\\rule{0pt}{1.6em}${lines[0]}`;
    const keepDistance = (): void => {
      if (up) lines[0] = `${STRUT_UP} ${lines[0]}`;
      if (down) lines[lines.length - 1] += STRUT_DOWN;
    };
    if (cell.rotate) lines = [`\\rotatebox{${cell.rotate}}{${this.stack(lines, slot, false)}\\,\\,}`];
    else if (!isTall && rowSpanOf(cell) > 1 && lines[0]) {
      // In a head the span is written in its last row; either way the text shares the baseline of that row.
      lines = [
        isHead
          ? `\\multirow[b]{-${rowSpanOf(cell)}}{*}{${lines[0]}}`
          : `\\multirow[t]{${rowSpanOf(cell)}}{*}{${lines[0]}}`,
      ];
    }
    keepDistance();
    return wraps ? lines.join('\\linebreak\\mbox{}') : this.stack(lines, slot, isHead);
  }

  private words(cell: Cell, style: GridStyle, wraps: boolean, marks: string): string[] {
    const lines = this.context.text.lines({ text: cell.text, markup: cell.markup ?? 'text' }, wraps);
    return lines.map((line, i) => inFonts(line, style.fonts, wraps) + (i === lines.length - 1 ? marks : ''));
  }

  private number({ head, tail }: SetNumber, style: GridStyle, marks: string): string {
    const write = (text: string): string =>
      escapeText(text.replace(PLUS_MINUS, '±'), this.context.text).replace('±', '\\,$\\pm$\\,');
    const pieces = tail.map(({ text, isPadding }) => (isPadding ? `\\phantom{${write(text)}}` : write(text)));
    const shown = tail.findLastIndex(({ isPadding }) => !isPadding) + 1;
    const [digits, padding] = [pieces.slice(0, shown).join(''), pieces.slice(shown).join('')];
    const isAligned = style.align === 'right';
    const hangingMarks = marks && isAligned ? `\\rlap{${marks}}` : marks;
    if (digits === '' || !changesDigitWidth(style)) {
      return inFonts(write(head) + digits, style.fonts, false) + hangingMarks + padding;
    }
    // Digits of another font have another width. Only the whole part takes up room, so the decimal mark stays in line.
    const room = write(tail.map(({ text }) => text).join(''));
    if (style.fonts.some((font) => font === 'underline' || font === 'strike')) {
      return `${inFonts(write(head), style.fonts, false)}\\rlap{${inFonts(digits, style.fonts, false)}${marks}}\\phantom{${room}}`;
    }
    return `${inFonts(`${write(head)}\\rlap{${digits}${marks}}`, style.fonts, false)}\\phantom{${room}}`;
  }

  /** Several lines in a cell that is not a paragraph. */
  private stack(lines: string[], slot: Slot, onLastLine: boolean): string {
    if (lines.length === 1) return lines[0] ?? '';
    const { style, cell } = slot;
    // An inner tabular paints the row's colour again, over the cell's.
    const fill =
      style.background && this.fill(slot) ? `\\rowcolor${this.context.colors.argument(style.background, 'Cell')}` : '';
    const rows = lines.map((line) => `${fill}${/^[[*]/.test(line) ? '{}' : ''}${line}`);
    const position = cell.rotate ? '' : onLastLine ? '[b]' : '[t]';
    return `\\begin{tabular}${position}{@{}${cell.rotate ? 'l' : LETTERS[style.align]}@{}}${rows.join('\\\\')}\\end{tabular}`;
  }

  /** A style's size, unless fitting has made the table as small or smaller. */
  private sizeOf({ size }: GridStyle): string | undefined {
    const { fitting, grid } = this.context;
    if (!size) return undefined;
    const isShrunk = fitting.setting.size !== (grid.font.size ?? 'normalsize');
    return isShrunk && SIZES[size].em >= SIZES[fitting.setting.size].em ? undefined : size;
  }

  /** A number that an S column can set by itself. */
  private inSiunitx(slot: Slot, own: LatexColumn): string | undefined {
    const { cell, style, struts } = slot;
    const number = own.numbers && forSiunitx(cell.text, own.numbers);
    const fonts = style.fonts.map((font) => DECLARED_FONTS[font]);
    const needsStruts = struts?.isCarrier && (struts.up || struts.down);
    const isSimple = !cell.marks && !style.size && colSpanOf(cell) === 1 && style.align === own.align && !needsStruts;
    if (number === undefined || !isSimple || fonts.includes(undefined)) return undefined;
    const color = style.color ? `\\color${this.context.colors.argument(style.color, 'Text')}` : '';
    return `${this.fill(slot)}${color}${fonts.join('')}${fonts.length > 0 ? ' ' : ''}${number}`;
  }
}

/** A head's row spans move to their last row, since a later row's fill would paint over their text. */
export function withSpansAtBottom(head: readonly GridRow[]): GridRow[] {
  const rows = head.map((row) => ({ ...row, cells: [...row.cells] }));
  head.forEach(({ cells }, r) => {
    cells.forEach((cell, column) => {
      const [top, bottom] = [rows[r], rows[r + rowSpanOf(cell) - 1]];
      if (!top || !bottom || top === bottom) return;
      bottom.cells[column] = cell;
      top.cells[column] = { text: '', colSpan: asCell(cell ?? '').colSpan };
    });
  });
  return rows;
}
