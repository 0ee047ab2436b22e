// Writes numbers in a house's way. It changes marks and signs, and never a digit.

import type { DecimalMark } from '../base/vocabulary.js';
import type { NumberFormat } from '../generated/types.js';
import { digitsIn } from './compound.js';
import { groupDigits, printedMark, separatorFor } from './format-number.js';
import { withParentheses } from './signs.js';

export type Notation = Pick<NumberFormat, 'decimalMark' | 'grouping' | 'leadingZero' | 'negative'> & {
  /** The fewest digits that are grouped. */
  groupFrom?: number;
};

const DIGITS = /^(\D*?)(\d(?:[\d.,'’\s]*\d)?)?$/;

function renotated(number: string, typed: DecimalMark, notation: Notation): string {
  const [mantissa = '', exponent = ''] = number.split(/(?=[eE])/);
  const [before = '', fraction] = mantissa.split(typed);
  const [, sign = '', typedWhole = ''] = DIGITS.exec(before) ?? [];
  const mark = printedMark(notation, typed);
  const digits = typedWhole.replace(/\D/g, '');
  const typedSeparator = /\D/.exec(typedWhole)?.[0] ?? '';
  const separator = digits.length < (notation.groupFrom ?? 0) ? '' : separatorFor(notation, typedSeparator, mark);
  const whole = separator === typedSeparator ? typedWhole : groupDigits(digits, separator);
  if (fraction === undefined) return sign + whole + exponent;
  const isBelowOne = /^0?$/.test(digits) && notation.leadingZero !== undefined;
  return sign + (isBelowOne ? (notation.leadingZero ? '0' : '') : whole) + mark + fraction + exponent;
}

/** `text` is a number or a compound of them. */
export function inNotation(text: string, typed: DecimalMark, notation: Notation): string {
  // Beside a decimal comma, only a semicolon parts two bounds clearly.
  const parted = typed !== ',' && printedMark(notation, typed) === ',' ? text.replace(/, (?=\D?\d)/, '; ') : text;
  const written = parted.replace(digitsIn(typed), (number) => renotated(number, typed, notation));
  return notation.negative === 'parentheses' ? withParentheses(written, printedMark(notation, typed)) : written;
}
