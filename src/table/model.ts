import { type KeyPath, quote } from '../base/diagnostics.js';
import type { DecimalMark, RichText } from '../base/vocabulary.js';
import type { Color, Markup, Style } from '../generated/types.js';

/** A look that the table asks for. The compositor resolves its names and colours against the theme. */
export interface CellStyle extends NonNullable<Style> {
  /** One of the theme's named styles; the other keys win over it. */
  style?: string;
  /** A fill at `position` (0 to 1) on a scale of colours, or on the theme's own scale. */
  heat?: { position: number; colors?: Color[] };
  /** The spec key that asked for it, for messages. */
  key?: KeyPath;
}

export interface Cell {
  text: string;
  /** `text` when unset. */
  markup?: Markup;
  /** The places that a span covers stay in their rows, as empty strings. */
  colSpan?: number;
  rowSpan?: number;
  /** Weakest first. */
  styles?: CellStyle[];
  /** Marks of notes, printed as superscripts. */
  marks?: string[];
  /** Degrees anticlockwise. */
  rotate?: number;
  /** Levels of indentation, each an em deep. */
  indent?: number;
  /** The number in full, where `text` shows it rounded or among words: `12.345` for 12.3%. Sums and formats use it. */
  value?: string;
  /** How many times the stored number was divided by a thousand to give `value`. */
  thousands?: number;
}

/** A string is a cell of plain text. Most cells are, and need no object. */
export type CellValue = string | Cell;

export interface Row {
  /** One per column. A section's heading and a `latex` row's code are in the first. */
  cells: CellValue[];
  /** Unset for data. A `rule` row is a line across the table. */
  kind?: 'section' | 'subtotal' | 'total' | 'rule' | 'latex';
  /** Whether it is a further line of the row above, as standard errors are: no stripe, rule or page parts them. */
  isAttached?: boolean;
  /** True draws a rule above it, and false takes the theme's away. */
  ruleAbove?: boolean;
  spaceAbove?: boolean;
  /** Whether its file sets it apart from the row above, as by a rule. That draws nothing, but ranks go by it. */
  opensGroup?: boolean;
  /** Where the row starts in its file. */
  line?: number;
}

export interface Column {
  /** What specs call it: its text in the header, or an empty string. */
  name: string;
  align?: 'left' | 'center' | 'right' | 'decimal';
  /** A length or a share of the line, at which its cells wrap. */
  width?: string;
  likeHeader?: boolean;
  style?: CellStyle;
  /** The decimal mark, if it is a column of numbers. */
  decimal?: DecimalMark;
  /** Whether many words, or cells of several numbers, stand among those. */
  isMixed?: boolean;
  /** Numbers of vertical rules beside it, in place of the theme's. */
  rulesBefore?: number;
  rulesAfter?: number;
}

export interface Caption {
  main?: RichText;
  text?: RichText;
  short?: RichText;
  position?: 'top' | 'bottom';
  continued?: boolean;
  numbered?: boolean;
}

export interface Note extends RichText {
  mark?: string;
  /** Whether it was given the next letter for want of a mark, so that a theme may choose another. */
  isLettered?: boolean;
}

export interface Table {
  columns: Column[];
  /** Header rows, top to bottom; none for a table without a header. */
  header: CellValue[][];
  units?: CellValue[];
  rows: Row[];
  caption?: Caption;
  label?: string;
  notes?: Note[];
  /** The file it came from, for messages. */
  source?: string;
  /** What its format suggests for numbers such as 1,234 that could be read either way. */
  decimal?: DecimalMark;
}

export function textOf(cell: CellValue | null | undefined): string {
  return typeof cell === 'string' ? cell : (cell?.text ?? '');
}

/** A column as messages name it. */
export function titleOf({ columns }: Table, column: number): string {
  return quote(columns[column]?.name || String(column + 1));
}

/** A row as messages name it: by its first text. */
export function labelOf({ cells }: Row): string {
  return textOf(cells.find((cell) => textOf(cell) !== ''));
}

/** The cell with other text, and all else kept. */
export function withText(cell: CellValue, text: string): CellValue {
  return typeof cell === 'string' ? text : { ...cell, text };
}

export function asCell(cell: CellValue | undefined): Cell {
  return typeof cell === 'object' ? cell : { text: cell ?? '' };
}

export function richTextOf(cell: CellValue | undefined): RichText {
  return { text: textOf(cell), markup: asCell(cell).markup ?? 'text' };
}

export function colSpanOf(cell: CellValue | null | undefined): number {
  return typeof cell === 'object' ? (cell?.colSpan ?? 1) : 1;
}

export function rowSpanOf(cell: CellValue | null | undefined): number {
  return typeof cell === 'object' ? (cell?.rowSpan ?? 1) : 1;
}

export function holdsOnlyStrings(cells: readonly CellValue[]): boolean {
  for (const cell of cells) if (typeof cell !== 'string') return false;
  return true;
}

/** Whether the row has a value per column, as opposed to a heading, a rule or raw code. */
export function holdsValues(row: Row): boolean {
  return row.kind === undefined || row.kind === 'subtotal' || row.kind === 'total';
}
