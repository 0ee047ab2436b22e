// The words of the grammar of numbers, as sources of regular expressions.

import type { DecimalMark } from '../base/vocabulary.js';

export const SUPERSCRIPT_DIGITS = '⁰¹²³⁴⁵⁶⁷⁸⁹';

export const SPACE = '[ \\u00a0\\u2009\\u202f]';

const anyOf = (words: string): string => `(?:${words.trim().replaceAll('.', '\\.').split(/\s+/).join('|')})`;

/** Codes that are also common words or abbreviations, such as ALL, TOP and TRY, are left out. */
const CURRENCY_NAME = anyOf(`USD EUR GBP CHF JPY CNY RMB INR CAD AUD NZD SEK NOK DKK ISK PLN CZK HUF RON BGN RUB UAH BRL
MXN ARS CLP ZAR NGN KES EGP AED SAR ILS KRW SGD HKD TWD THB IDR MYR PHP VND PKR BDT Rs. Rs kr. kr Fr. zł Kč`);
const CURRENCY_SIGN = String.raw`[A-Z]{0,2}\p{Sc}`;

/** Accounts pad the gap after the currency. */
export const CURRENCY_BEFORE = `(?:${CURRENCY_SIGN}${SPACE}{0,20}|${CURRENCY_NAME}${SPACE}{1,20}|Rs\\.(?=\\d))`;

const SYMBOL = `(?:[pnµμumcdkMGT]?${anyOf('m g s L l W Wh Hz Pa V J eV mol N Ω bps FLOPs FLOPS')}|[KkMGT]i?B|[nµμm]M)`;
const NAME =
  anyOf(`sec secs min mins h hr hrs d day days wk week weeks mo month months y yr yrs year years t lb lbs oz ft mi
mph ha K °C °F dB ppm ppb pp bp kb px mmHg kcal fps FPS IU bit bits`);
export const MEASURE = `(?:${SYMBOL}|${NAME})[²³]?`;

/** Only units that we know count, since `12 High` and `7 May` are no quantities. */
export const UNIT = `${SPACE}?(?:[%‰°x×](?!${SPACE}?10)|${CURRENCY_SIGN}|${CURRENCY_NAME}|${MEASURE}(?:/${MEASURE})?)`;

/** The powers of ten that follow a number, as in 350M. */
export const MULTIPLES: ReadonlyMap<string, number> = new Map(
  Object.entries({ 3: 'k K thousand', 6: 'M mn million Mio.', 9: 'B G bn billion Mrd.', 12: 'T tn trillion' }).flatMap(
    ([power, names]) => names.split(' ').map((name): [string, number] => [name, Number(power)]),
  ),
);

/** After a space, K is the kelvin. */
export const MULTIPLE = `(?:K|${SPACE}?${anyOf([...MULTIPLES.keys()].filter((name) => name !== 'K').join(' '))})(?![A-Za-z])`;

export function pointPattern(mark: DecimalMark): string {
  return `[${mark}]`;
}

/** Whole digits with separators, all of one kind. India groups in twos above the thousands. */
export function groupedPattern(mark: DecimalMark): string {
  const threes = [mark === ',' ? '\\.' : ',', "['’]", SPACE].map((separator) => `(?:${separator}\\d{3})+`);
  const lakhs = mark === ',' ? '' : String.raw`[1-9]\d?(?:,\d\d)+,\d{3}|`;
  return String.raw`${lakhs}[1-9]\d{0,2}(?:${threes.join('|')})`;
}
