import type { DecimalMark } from '../../base/vocabulary.js';
import { compare, type Decimal, decimalText, parseDecimal, shift } from '../../number/decimal.js';
import { type NumberText, parseNumber, signedValue } from '../../number/number-text.js';
import { parseAmidWords, showsRounded } from '../../number/stored.js';
import type { CellValue } from '../../table/model.js';
import type { NumberFormat } from './number-format.js';

export interface ShownNumber {
  cell: CellValue;
  /** Whether we added a minus that the format leaves to colour. */
  isSignAdded: boolean;
  /** Set where the text can be read with one decimal mark only. */
  mark?: DecimalMark;
}

const countSigns = (text: string): number => text.match(/[-−–(]/g)?.length ?? 0;

/** The text with a minus, unless it has a sign or brackets that the positive number's text lacks, or shows zero. */
function withSign(text: string, value: number, positiveText: () => string): string {
  if (value >= 0 || !/[1-9]/.test(text.replace(/E[-+]\d+/, '')) || /^[-−]/.test(text)) return text;
  const signs = (own: string): number => countSigns(own.replace(/E-/, ''));
  if (signs(text) > 0 && signs(text) > signs(positiveText())) return text;
  return text.replace(/(?:[A-Z]{0,2}\p{Sc} ?)?[.,]?\d/u, '-$&');
}

/** Spreadsheets keep 15 digits, and what a float has beyond them is noise. */
const toDecimal = (value: number): Decimal => parseDecimal(String(Number(value.toPrecision(15))));

/** A plain string if that says all there is to say. */
function withValue(text: string, number: NumberText, value: Decimal, thousands: number, mark: DecimalMark): CellValue {
  if (thousands > 0) return { text, value: decimalText(value), thousands };
  const isExact = parseNumber(text, mark) !== undefined && compare(signedValue(number), value) === 0;
  return isExact ? text : { text, value: decimalText(value) };
}

const isDashFor = (text: string, value: number): boolean => value === 0 && /^\D{0,4}[-–—]\D{0,4}$/.test(text);

/** A number as its format displays it. */
export function formatNumberCell(value: number, format: NumberFormat): ShownNumber {
  const { kind, thousands, percents, hasPoint, hasGroups } = format.sectionFor(value);
  const shown = format.apply(value);
  const text = kind === 'date' ? shown : withSign(shown, value, () => format.apply(-value));
  const result = (cell: CellValue): ShownNumber => ({ cell, isSignAdded: text !== shown && kind === 'number' });
  if (kind !== 'number' || (text === String(value) && thousands === 0)) return result(text);
  if (isDashFor(text, value)) return result({ text, value: '0' });
  const number = parseAmidWords(text, '.');
  const scaled = shift(toDecimal(value), 2 * percents - 3 * thousands);
  // Q1 and ID-17 are names, but CHF 12.50 is an amount.
  const isName = number && /\p{L}[^\p{Sc}]*$/u.test(number.prefix) && !hasPoint && !hasGroups;
  if (!number || isName || !showsRounded(number, scaled)) return result(text);
  return result(withValue(text, number, scaled, thousands, '.'));
}

/** A number with the text that was saved for it, in its author's locale. Its scale is found by trying. */
export function savedNumberCell(value: number, shown: string): ShownNumber {
  const tidy = shown.replace(/[ \n]+/g, ' ').trim();
  const text = withSign(tidy, value, () => '');
  const isSignAdded = text !== tidy;
  if (isDashFor(text, value)) return { cell: { text, value: '0' }, isSignAdded };
  for (const thousands of [0, 1, 2, 3]) {
    const scaled = shift(toDecimal(value), (text.includes('%') ? 2 : 0) - 3 * thousands);
    const [reading, other] = (['.', ','] as const).flatMap((mark) => {
      const number = parseAmidWords(text, mark);
      return number && showsRounded(number, scaled) ? [{ mark, number }] : [];
    });
    if (!reading) continue;
    const cell = withValue(text, reading.number, scaled, thousands, reading.mark);
    return { cell, isSignAdded, mark: other ? undefined : reading.mark };
  }
  return { cell: text, isSignAdded };
}
