import { quote } from '../../base/diagnostics.js';
import type { GridStyle, Role } from '../../compose/grid.js';
import type { Panel } from '../../fit/fitted.js';
import { overhangsOf, roomFor } from '../../fit/overhang.js';
import { colSpanOf, rowSpanOf } from '../../table/model.js';
import { type Color, colorId } from '../../theme/color.js';
import { changesDigitWidth, indentOf, numberIn } from '../common.js';
import { ownType } from './cell-type.js';
import type { Collectors } from './collectors.js';
import { type Columns, type LatexColumn, LETTERS } from './columns.js';
import { SWITCHES } from './fonts.js';
import { ifTagging, mayBe } from './guards.js';
import { LookWriter, sizeIn, type TextLook } from './looks.js';
import { hanging, type NumberCode, toNumberCode, withHangingDigits, withNarrowDots } from './numbers.js';
import { forSiunitx } from './siunitx.js';
import { type Place, rangeOf, type Slot } from './slot.js';
import { RISE } from './verticals.js';

const ROLE_NAMES: Record<Role, string> = {
  header: 'Head',
  units: 'Unit',
  data: 'Data',
  section: 'Section',
  total: 'Total',
  latex: 'Data',
};

export class CellWriter {
  private readonly looks: LookWriter;
  /** For each column: whether what hangs out of it would be covered, and its type is not ours to widen. */
  private readonly isCramped: boolean[];

  constructor(
    private readonly panel: Panel,
    private readonly collectors: Collectors,
    private readonly columns: Columns,
  ) {
    this.looks = new LookWriter(collectors);
    const { grid, ruler, setting } = panel;
    const overhangs = columns.widths ? [] : overhangsOf(grid, ruler);
    this.isCramped = overhangs.map((overhang) => roomFor(overhang, setting.columnSep / setting.type.em) > 0);
  }

  /** Whether the column and the row already give a cell of this style all that it needs. */
  isPlain(style: GridStyle, column: number, rowColor: Color | undefined): boolean {
    const own = this.columns.list[column] as LatexColumn;
    const hasOwnType =
      style.fonts.length > 0 ||
      colorId(style.color) !== colorId(own.look?.color) ||
      sizeIn(this.panel, style) !== own.look?.size;
    return (
      !hasOwnType && colorId(style.background) === colorId(rowColor) && style.align === own.align && !own.isSiunitx
    );
  }

  write(place: Place): string {
    const { cell, column, row } = place;
    const { text, packages } = this.collectors;
    const isHead = row.role === 'header' || row.role === 'units';
    const slot = { ...place, isHead, style: row.styles[column] as GridStyle };
    const own = this.columns.list[column] as LatexColumn;
    const name = this.panel.grid.columns[column]?.name;
    text.line = row.line;
    text.place = `${isHead ? 'the header of ' : ''}column ${name ? quote(name) : column + 1}`;
    const siunitx = own.isSiunitx && !isHead ? this.inSiunitx(slot, own) : undefined;
    if (siunitx !== undefined) return packages.scan(siunitx);

    const type = ownType(this.panel, this.columns, slot);
    const wraps = type ? type.startsWith('>') : own.isParagraph && !cell.rotate;
    const content = this.arrange(slot, this.lines(slot, type ? undefined : own, wraps), wraps);
    const code = this.fill(slot, '\\cellcolor') + withNarrowDots(content, this.panel.grid, this.collectors);
    return packages.scan(type ? `\\multicolumn{${colSpanOf(cell)}}{${this.specFor(slot, type)}}{${code}}` : code);
  }

  /** A title that wraps rises above its row, and dashes beside it have to know how far. */
  private specFor(slot: Slot, type: string): string {
    const { around, verticals, list } = this.columns;
    const range = rangeOf(slot);
    if (!slot.isHead) return around(range, type);
    const margin = this.panel.grid.spacing.flushEdges && range.last === list.length - 1 ? '' : '\\hskip\\tabcolsep';
    const probe = verticals?.drawsDashes && type.startsWith('>') ? `@{\\unskip${RISE}\\hfil${margin}}` : '';
    return around(range, type + probe, { fill: slot.style.background });
  }

  /** The command with the cell's fill, if that is not the row's. */
  private fill({ style, rowColor, row }: Slot, command: string): string {
    if (!style.background || colorId(style.background) === colorId(rowColor)) return '';
    return command + this.collectors.colors.argument(style.background, row.role === 'header' ? 'Head' : 'Cell');
  }

  /** What the cell has to say beyond the look of its column. `own` is unset for a cell that has left its column's type. */
  private lookOf({ cell, style, row, column }: Slot, own: LatexColumn | undefined): TextLook {
    const size = sizeIn(this.panel, style);
    const isStub = row.role === 'data' && column === 0;
    const usual = cell.styles && row.role === 'data' ? 'Marked' : isStub ? 'Stub' : ROLE_NAMES[row.role];
    return {
      fonts: style.fonts,
      color: colorId(style.color) === colorId(own?.look?.color) ? undefined : style.color,
      size: size === own?.look?.size ? undefined : size,
      use: cell.styles?.findLast((added) => added.style)?.style ?? usual,
    };
  }

  /** The cell's lines, each in its font, size and colour. */
  private lines(slot: Slot, own: LatexColumn | undefined, wraps: boolean): string[] {
    const { cell, style, isHead, row, column } = slot;
    const { text } = this.collectors;
    const look = this.lookOf(slot, own);
    const marks = (cell.marks ?? []).map((mark) => text.paragraph({ text: mark, markup: 'math' })).join(',');
    const raised = marks && `\\textsuperscript{${marks}}`;
    const mayBeNumber = !isHead && colSpanOf(cell) === 1 && cell.markup !== 'latex';
    const number = mayBeNumber ? numberIn(cell.text, this.columns.list[column]?.numbers, style) : undefined;
    if (number) {
      const room = !own && style.align === 'right' ? this.roomAfterNumbers(column) : '';
      return [this.number(toNumberCode(number, text), slot, look, own, raised) + room];
    }
    const after = raised + (row.isContinued ? ` ${text.continued()}` : '');
    const lines = text.lines({ text: cell.text, markup: cell.markup ?? 'text' }, wraps);
    return lines.map((line, i) => this.looks.text(line, look, wraps, i === lines.length - 1 ? after : ''));
  }

  /** What a number that has left its column's type has to say for itself, to stay in line. */
  private roomAfterNumbers(column: number): string {
    const hanging = this.panel.widths[column]?.hangingRoom;
    const room = this.columns.widths?.afterBlock(column) ?? (hanging && `${hanging}em`);
    return room ? `\\kern${room}` : '';
  }

  private number(
    code: NumberCode,
    { style, column }: Slot,
    look: TextLook,
    own: LatexColumn | undefined,
    marks: string,
  ): string {
    const { looks, collectors } = this;
    const inOrder = (number: string): string => collectors.text.leftToRight(number);
    if (this.isCramped[column]) return inOrder(looks.text(code.head + code.digits, look, false, marks + code.padding));
    const [number, after] = [code.head + code.digits, hanging(marks, style) + code.padding];
    const isShifted = changesDigitWidth(style) && code.digits + code.padding !== '';
    const isLeftToColumn =
      own?.alignsPoint !== undefined && !look.fonts.includes('mono') && !collectors.text.isRightToLeft;
    if (isShifted && isLeftToColumn && own.alignsPoint) return looks.digits(number, look, after);
    if (isShifted && !isLeftToColumn && code.digits !== '')
      return inOrder(looks.painted(withHangingDigits(code, look.fonts, marks), look));
    return inOrder(looks.text(number, look, false, after));
  }

  /** Turns, spans or stacks the lines, and gives them their struts. */
  private arrange(slot: Slot, written: string[], wraps: boolean): string {
    const { cell, row, isHead } = slot;
    const rise = this.columns.verticals?.drawsDashes ? RISE : '';
    const isTall = wraps || written.length > 1;
    const height = rowSpanOf(cell);
    let lines = this.indented(slot, written, wraps);
    if (cell.rotate) lines = [`\\rotatebox{${cell.rotate}}{${this.stack(slot, lines)}\\,\\,}${rise}`];
    // In a head the span is written in its last row; either way the text shares the baseline of that row.
    else if (!isTall && height > 1 && lines[0])
      lines = [`\\multirow${isHead ? `[b]{-${height}}` : `[t]{${height}}`}{*}{${lines[0]}}`];
    if (row.hasSpaceAbove && slot.isCarrier) lines[0] = `\\rule{0pt}{1.6em}${rise}${rise && ' '}${lines[0]}`;
    lines = this.withStruts(slot, lines, isTall, rise);
    if (wraps) return lines.join('\\linebreak\\mbox{}');
    const stacked = this.stack(slot, lines);
    return rise && lines.length > 1 ? `\\mbox{${stacked}}${rise}` : stacked;
  }

  private withStruts(slot: Slot, lines: string[], isTall: boolean, rise: string): string[] {
    const { struts, isCarrier, isHead } = slot;
    if (!struts || !(isTall || isCarrier)) return lines;
    const opened = (strut: string): string[] => (strut ? lines.with(0, `${strut}${rise} ${lines[0]}`) : lines);
    // Padding is in every row, so it is written no more often than it has to be.
    if (struts.both && !(isTall && this.mayRunOn(slot, lines))) return isCarrier ? opened(struts.both()) : lines;
    const own = !struts.both || isCarrier || isHead ? opened(struts.up()) : lines;
    return own.with(-1, own.at(-1) + struts.down());
  }

  /** Whether a cell that is set as a paragraph or a stack may take more than one line. */
  private mayRunOn({ cell, style, column }: Slot, lines: string[]): boolean {
    const { widths, ruler, frame } = this.panel;
    const { em = 0, fixed } = widths[column] ?? {};
    const isWidthKnown = this.columns.widths && !frame.environment.stretches && !fixed && colSpanOf(cell) === 1;
    const isWord = !cell.markup && /^[^\s]{0,8}$/.test(cell.text);
    return lines.length > 1 || !(isWord || (isWidthKnown && !cell.markup && ruler.length(cell, style) <= em + 0.01));
  }

  private indented({ cell, style }: Slot, lines: string[], wraps: boolean): string[] {
    const ems = indentOf(cell, style);
    if (ems === 0) return lines;
    if (!wraps) return lines.map((line) => `\\hspace*{${ems}em}${line}`);
    // tabulary measures a cell as one line, in which \leftskip would not count.
    const isMeasured = this.panel.frame.environment.stretches === 'L';
    const skip = isMeasured
      ? `\\hspace*{${ems}em}\\setlength\\hangindent{${ems}em}`
      : `\\setlength\\leftskip{${ems}em}`;
    const name = this.collectors.macros?.name(skip, 'Indent');
    return lines.with(0, `${name ? `${name} ` : skip}${lines[0]}`);
  }

  /** Several lines in a cell that is not a paragraph. */
  private stack(slot: Slot, lines: string[]): string {
    if (lines.length === 1) return lines[0] ?? '';
    const { style, cell, isHead } = slot;
    // An inner tabular paints the row's colour again, over the cell's.
    const rows = lines.map((line) => `${this.fill(slot, '\\rowcolor')}${/^[[*]/.test(line) ? '{}' : ''}${line}`);
    const [position, letter] = cell.rotate ? ['', 'l'] : [isHead ? '[b]' : '[t]', LETTERS[style.align]];
    const code = `\\begin{tabular}${position}{@{}${letter}@{}}${rows.join('\\\\')}\\end{tabular}`;
    const { host, macros } = this.collectors;
    if (!macros || !mayBe('tagged', host)) return code;
    return `{${macros.name(ifTagging('table/tagging=false'), 'Lines', 'in tagged PDF, the lines of a cell are no table')}${code}}`;
  }

  /** A number that an S column can set by itself. */
  private inSiunitx(slot: Slot, own: LatexColumn): string | undefined {
    const { cell, style, isCarrier } = slot;
    const number = own.numbers && forSiunitx(cell.text, own.numbers);
    const fonts = style.fonts.map((font) => (font === 'bold' || font === 'italic' ? `${SWITCHES[font]} ` : undefined));
    const isSimple = !cell.marks && !style.size && colSpanOf(cell) === 1 && style.align === own.align && !isCarrier;
    if (number === undefined || !isSimple || fonts.includes(undefined)) return undefined;
    const color = style.color ? `\\color${this.collectors.colors.argument(style.color, 'Ink')}` : '';
    return `${this.fill(slot, '\\cellcolor')}${color}${fonts.join('')}${number}`;
  }
}
