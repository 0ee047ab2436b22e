import type { Position } from '../base/diagnostics.js';
import type { DecimalMark } from '../base/vocabulary.js';
import { abs, add, compare, type Decimal, negate } from './decimal.js';
import { type NumberText, parseNumber, typedValue } from './number-text.js';

/** The number in a cell, as it is printed and as it is stored. */
export interface CellNumber {
  number: NumberText;
  /** The cell's `value`, if it has one. */
  stored?: Decimal;
}

const DIGITS_AMID_WORDS = /^(\D*?)([.,]?\d(?:[\d.,'’\s]*\d)?(?:E[-+]\d+)?)(\D*)$/;

/** For text that is known to show a number, whatever stands around it: `Sfr 12.50`, `1.5 crates`. */
export function parseAmidWords(text: string, mark: DecimalMark): NumberText | undefined {
  const usual = parseNumber(text, mark);
  if (usual) return usual;
  const [, prefix = '', digits = '', suffix = ''] = DIGITS_AMID_WORDS.exec(text) ?? [];
  const number = parseNumber(digits, mark);
  if (!number) return undefined;
  const isBracketed = prefix.includes('(') && suffix.includes(')');
  const negative = /[-−]/.test(prefix)
    ? 'minus'
    : isBracketed
      ? 'brackets'
      : /^\s?[-−]$/.test(suffix)
        ? 'trailing'
        : undefined;
  const [currency, unit] = [prefix.replace(/[-−+([]/g, ''), suffix.replace(/[-−)\]*†‡]/g, '')];
  return { ...number, prefix, suffix, negative, currency: currency || undefined, unit: unit || undefined };
}

/** Whether the digits could be those of the value, rounded. */
export function showsRounded(number: NumberText, value: Decimal, position?: Position): boolean {
  const shown = abs(typedValue(number, position));
  const difference = abs(add(shown, negate(abs(value))));
  return compare(difference, { digits: 1n, places: shown.places }) < 0;
}
