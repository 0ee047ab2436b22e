// Changes how a negative number shows its sign.

import type { DecimalMark } from '../base/vocabulary.js';
import { type NumberText, parseNumber } from './number-text.js';

/** The number without its sign, brackets and marks. */
function amountOf({ currency = '', whole, fraction, exponent, suffix, marks = '' }: NumberText): string {
  const tail = suffix.slice(0, suffix.length - marks.length).replace(/ ?\)|-/, '');
  return currency + whole + fraction + exponent + tail;
}

const isSimple = ({ deviation, relation, suffix, marks = '' }: NumberText): boolean =>
  !deviation && !relation && suffix.endsWith(marks);

/** (400) and 400.00- with a minus sign in front. Any other text comes back as it is. */
export function withMinus(text: string, mark: DecimalMark): string {
  const number = parseNumber(text, mark);
  if (!number?.negative || number.negative === 'minus' || !isSimple(number)) return text;
  return `-${amountOf(number)}${number.marks ?? ''}`;
}

/** -400 as (400). A bound, a number with a deviation and one that has brackets already come back as they are. */
export function withParentheses(text: string, mark: DecimalMark): string {
  const number = parseNumber(text, mark);
  if (!number?.negative || /[([]/.test(number.prefix) || !isSimple(number)) return text;
  return `(${amountOf(number)})${number.marks ?? ''}`;
}
