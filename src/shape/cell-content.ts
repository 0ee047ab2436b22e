// Asks the grammar what a cell of the table holds, whatever its markup and its stored value.

import type { Position } from '../base/diagnostics.js';
import type { DecimalMark } from '../base/vocabulary.js';
import { isInterval } from '../number/compound.js';
import { type Content, contentOf, hasDigit } from '../number/content.js';
import { type Decimal, parseDecimal, shift } from '../number/decimal.js';
import { fullValue, parseNumber } from '../number/number-text.js';
import { type CellNumber, parseAmidWords, showsRounded } from '../number/stored.js';
import { type Cell, type CellValue, holdsOnlyStrings, type Row, textOf } from '../table/model.js';
import { figuresIn } from '../text/marked-figures.js';

/** Spaces of no width and marks of direction, which come along when a table is copied from a web page. */
const INVISIBLE = /[\u200b\u200e\u200f\u2060\ufeff]/g;

/** The text that a reader sees: `84.3 ± 0.2` for `\textbf{84.3}$\pm$0.2`. */
export function shownText(cell: CellValue | undefined): string {
  if (typeof cell !== 'object' || !cell.markup || cell.markup === 'text') return textOf(cell).replace(INVISIBLE, '');
  return figuresIn({ text: cell.text, markup: cell.markup }) ?? cell.text;
}

/** A value that no longer fits the text, which a program may have changed since, is not believed. */
function storedContent({ text, value = '' }: Cell, mark: DecimalMark, position?: Position): Content | undefined {
  if (value === '0' && !hasDigit(text)) return { type: 'zero' };
  const [number, stored] = [parseAmidWords(text, mark), parseDecimal(value)];
  return number && showsRounded(number, stored, position) ? { type: 'number', number, stored } : undefined;
}

export function contentIn(cell: CellValue | undefined, mark: DecimalMark, position?: Position): Content {
  const stored = typeof cell === 'object' && cell.value !== undefined ? storedContent(cell, mark, position) : undefined;
  return stored ?? contentOf(shownText(cell), mark);
}

export function numberIn(cell: CellValue | undefined, mark: DecimalMark, position?: Position): CellNumber | undefined {
  const content = contentIn(cell, mark, position);
  return content.type === 'number' ? content : undefined;
}

/** The number that a cell is judged by: its only one, or the first of several unless that is a bound of an interval. */
export function estimateIn(content: Content, mark: DecimalMark): CellNumber | undefined {
  if (content.type === 'number') return content;
  const [first] = content.type === 'compound' && !isInterval(content.figures) ? content.figures : [];
  const number = first && parseNumber(first.digits + (first.closing.includes('%') ? '%' : ''), mark);
  return number && { number };
}

/** The power of ten by which a cell's digits are smaller than its amount, as 1.2K is. */
export function powerOf(cell: CellValue | undefined, { number, stored }: CellNumber): number {
  const thousands = stored && typeof cell === 'object' ? (cell.thousands ?? 0) : 0;
  return thousands > 0 ? 3 * thousands : (number.power ?? 0);
}

/** The amount of a number. Thousands that a workbook's format takes away count only where the text names them. */
export function amountOf(cell: CellValue | undefined, value: CellNumber, position?: Position): Decimal {
  const { number, stored } = value;
  if (!stored) return fullValue(number, position);
  return shift(stored, /\p{L}/u.test(number.suffix) ? powerOf(cell, value) : 0);
}

function withoutValue(cell: CellValue): CellValue {
  if (typeof cell === 'string' || cell.value === undefined) return cell;
  const { value, thousands, ...printed } = cell;
  return Object.keys(printed).length === 1 ? printed.text : printed;
}

/** Once all is computed, cells that were objects only for their values become strings, which are set faster. */
export function withoutValues(row: Row): Row {
  return holdsOnlyStrings(row.cells) ? row : { ...row, cells: row.cells.map(withoutValue) };
}
