// What a cell holds: the one answer that kinds, formats, sums and ranks all work from.

import type { DecimalMark } from '../base/vocabulary.js';
import { type Figure, parseCompound } from './compound.js';
import type { Decimal } from './decimal.js';
import { isCurrencyDash, isMissing, isWithheld } from './missing.js';
import { isNumber, parseNumber, parseWithEitherMark } from './number-text.js';
import type { CellNumber } from './stored.js';

export type Content =
  /** `figures` is set where the text is a compound too, as `12 (3)` is. */
  | ({ type: 'number'; figures?: Figure[] } & CellNumber)
  | { type: 'compound'; figures: Figure[] }
  /**
   * `zero` is the dash of accounts. A `band` has whole numbers, as 18-24, 3/4, 12:30 and 5 apples have, and is as
   * likely to be a label as an amount. `unreadable` looks like an amount that the grammar does not know, and `words` does not.
   */
  | { type: 'missing' | 'withheld' | 'zero' | 'code' | 'band' | 'unreadable' | 'words' };

const YEAR = /^(?:1[5-9]|2[01])\d\d$/;

export const isYear = (text: string): boolean => YEAR.test(text);

/** The digits of other scripts are not read as numbers, but a request has to answer for them too. */
export const hasDigit = (text: string): boolean => /\p{Nd}/u.test(text);

/** For `inf`, `-Infinity` and `∞`, a value beyond any number that can be typed. It serves to compare, and no more. */
export function infinityIn(text: string): Decimal | undefined {
  const sign = /^([-−+]?)(?:inf|infinity|∞)$/i.exec(text)?.[1];
  return sign === undefined ? undefined : { digits: /[-−]/.test(sign) ? -1n : 1n, places: -10_000 };
}

const CODES = [
  // Leading zeros, and ordinals.
  /^0\d[\d .-]*$|^\d+(?:st|nd|rd|th)$/,
  // Dates, and periods such as 2019/20, 2019Q1, 1990s and 2010a.
  /^\d{1,4}([-/.])\d{1,2}\1\d{1,4}(?:[ T]\d.*)?$|^\d{1,2}[-/ ][A-Za-z]{3,9}(?:[-/ ]\d{2,4})?$/,
  /^(?:1[5-9]|2[01])\d\d(?:[-/–]\d{2,4}|[- ]?[QMHW]\d\d?|[a-z])$|^\d\d?\/\d{4}$/,
  // Versions, IP addresses and telephone numbers. Thousands have three digits each.
  /^(?![1-9]\d{0,2}(?:\.\d{3})+$)\d+(?:\.\d+){2,}$|^(?:(?:1?\d?\d|2[0-4]\d|25[0-5])\.){3}(?:1?\d?\d|2[0-4]\d|25[0-5])$/,
  /^\+\d\d? \d{2,4} \d{4}[\d ]*$|^\d+(?:-\d+){2,}$/,
  // Citations.
  /^\[[1-9]\d{0,2}\]$/,
];

/** Whether it names something. A few such texts are numbers too, and then their column decides. */
export function isCode(text: string): boolean {
  return text.length < 40 && CODES.some((pattern) => pattern.test(text));
}

/** Digits first, and at most one word, which is in lower case or short. */
const LIKE_AN_AMOUNT =
  /^(?:[A-Za-z]{1,3}\.? |[pPnN] ?[=<>] ?)?[^A-Za-z\d]{0,4}\d[^A-Za-z]*(?:(?:[a-z]{1,10}|[A-Za-z]{1,2})[^A-Za-z]*)?$/;
/** 12b, 3A and No. 5 name things. */
const LIKE_A_NAME = /^\d+[A-Za-z][\w-]*$|^[A-Za-z.]+ \d+$|^#|^\d+[.:)] ?[A-Za-z]/;
/** Decimals, a deviation or nothing but digits and separators make it a measurement. */
const MEASURED = /\d\.\d|\d,\d\d?(?!\d)|±|\+\/?-|^[\d.,'’\s]+$|\d,\d{3}[)\]]/;

function typeOfText(typed: string): Exclude<Content['type'], 'number' | 'compound'> {
  if (!hasDigit(typed))
    return isMissing(typed) ? 'missing' : isWithheld(typed) ? 'withheld' : isCurrencyDash(typed) ? 'zero' : 'words';
  // Only the shape counts here, so any digit can stand for one of another script.
  const text = typed.replace(/[^\P{Nd}\d]/gu, '1').replace(/[．，٫٬]/g, '.');
  if (isCode(text)) return 'code';
  if (text.length > 60 || !LIKE_AN_AMOUNT.test(text) || LIKE_A_NAME.test(text)) return 'words';
  return MEASURED.test(text) ? 'unreadable' : 'band';
}

export function contentOf(text: string, mark: DecimalMark): Content {
  const number = parseNumber(text, mark);
  if (number && !number.deviation) return { type: 'number', number };
  const figures = parseCompound(text, mark);
  if (number) return { type: 'number', number, figures };
  return figures ? { type: 'compound', figures } : { type: typeOfText(text) };
}

/** For a reader: whether the text is a number of any form or several of them, with either decimal mark. */
export function holdsFigures(text: string): boolean {
  return (parseWithEitherMark(text) ?? parseCompound(text, '.') ?? parseCompound(text, ',')) !== undefined;
}

/** Years, and the numbers of models such as (1), stand in headers as often as in data. */
export function isDataNumber(text: string): boolean {
  return !isYear(text) && !/^\(\d{1,2}\)$/.test(text) && isNumber(text);
}
