// What the emitters have in common: LaTeX's proportions, and the parts of a number and of a caption.

import { SIZE_NAMES, STANDARD_SIZES } from '../base/type-sizes.js';
import type { RichText } from '../base/vocabulary.js';
import type { Grid, GridCaption, GridColumn, GridStyle } from '../compose/grid.js';
import { type NumberLayout, type SetNumber, setNumber } from '../compose/number-layout.js';
import { type Cell, colSpanOf } from '../table/model.js';
import { type Length, toPoints } from '../theme/length.js';
import type { CaptionForm, LabelSeparator, Size } from '../theme/resolved.js';
import { COLUMN_SEP } from '../theme/rule-commands.js';

export const rounded = (value: number): number => Number(value.toFixed(3));

/** LaTeX's sizes as parts of the normal one. */
export const SIZE_FACTORS = Object.fromEntries(
  SIZE_NAMES.map((name, i) => [name, rounded((STANDARD_SIZES[10].typeSizes[i] ?? 0) / 10)]),
) as Record<Size, number>;

export function sizeFactor(size: Size | undefined, grid: Grid): number {
  return size ? rounded(SIZE_FACTORS[size] / SIZE_FACTORS[grid.font.size ?? 'normalsize']) : 1;
}

/** The room around a line of text that makes a row as tall as LaTeX's, in ems. */
export function cellMargins({
  spacing: { stretch = 1, extraRowHeight, columnSep },
  font,
}: Grid): Record<'top' | 'bottom' | 'side', number> {
  const em = 10 * SIZE_FACTORS[font.size ?? 'normalsize'];
  const extra = extraRowHeight ? toPoints(extraRowHeight) / em : 0;
  return {
    top: rounded((0.84 + extra) * stretch - 0.84),
    bottom: rounded(0.36 * stretch - 0.36),
    side: rounded(toPoints(columnSep ?? COLUMN_SEP) / em),
  };
}

/** A body cell's text as a number, padded only where it stands flush right. */
export function numberIn(text: string, layout: NumberLayout | undefined, style: GridStyle): SetNumber | undefined {
  return layout && setNumber(text, style.align === 'right' ? layout : { ...layout, method: 'none' });
}

/** Where a cell of the body stands with the block of its column's numbers, if that is not at the right edge. */
export function placeOf(cell: Cell, column: GridColumn | undefined, { align }: GridStyle): GridColumn['place'] {
  return align === 'right' && colSpanOf(cell) === 1 ? column?.place : undefined;
}

/** Whether a number's digits are wider or narrower than those of the padding in other rows. */
export function changesDigitWidth({ fonts, align }: GridStyle): boolean {
  return align === 'right' && fonts.some((font) => font === 'bold' || font === 'italic' || font === 'mono');
}

/** In ems. Only text that starts at the left edge has an indent to show. */
export function indentOf({ indent = 0 }: Cell, { align }: GridStyle): number {
  return align === 'left' ? indent : 0;
}

/** A length in ems of the table's font. */
export function inEms(length: Length | undefined, { font }: Grid): number {
  if (!length) return 0;
  const isOfFont = length.unit === 'em' || length.unit === 'ex';
  return rounded(toPoints(length) / 10 / (isOfFont ? 1 : SIZE_FACTORS[font.size ?? 'normalsize']));
}

/** A caption's main part, with the full stop that parts it from more text in its line. */
export function captionLead({ main, text, form }: Pick<GridCaption, 'main' | 'text' | 'form'>): RichText | undefined {
  const needsStop = main && text && !form?.text?.isOwnLine && !/[.:!?]$/.test(main.text);
  return needsStop ? { ...main, text: `${main.text}.` } : main;
}

export const PLAIN_LABEL: NonNullable<CaptionForm['label']> = { fonts: [], separator: 'colon' };

/** What parts a caption's number from its title, unless a new line does. */
export const LABEL_ENDINGS: Record<LabelSeparator, string> = {
  colon: ': ',
  period: '. ',
  space: '\u2002 ',
  dash: ' – ',
  emdash: '—',
  bar: ' | ',
  newline: '',
};

/** Latin Modern's centred dot is as wide as a plus sign, so that 12·5 would read as a product unless it is narrowed. */
export function hasMidlineMark({ columns }: Grid): boolean {
  return columns.some(({ numbers }) => numbers?.mark === '·');
}

/** In ems: the room that a midline decimal mark gets, which is that of a full stop. */
export const MIDLINE_WIDTH = 0.28;
