// Counts what the cells of a column or a row hold.

import type { DecimalMark } from '../../base/vocabulary.js';
import { isInterval } from '../../number/compound.js';
import { isCode, isYear } from '../../number/content.js';
import { isInLakhs } from '../../number/format-number.js';
import { mayBeName, type NumberText } from '../../number/number-text.js';
import type { CellValue } from '../../table/model.js';
import { contentIn, estimateIn, shownText } from '../cell-content.js';

const NO_CELLS = {
  /** Numbers and compounds. The counts from here to `inLakhs` are parts of these. */
  numbers: 0,
  compounds: 0,
  /** Compounds such as 18.5–24.9, which may be classes or codes too. */
  ranges: 0,
  /** Digits with no sign, unit or decimals. */
  wholes: 0,
  /** Those among them that are written as .000 and 1.000 are. */
  padded: 0,
  decimals: 0,
  /** With a separator of thousands. */
  grouped: 0,
  years: 0,
  /** From 0 to 1, or bounded so. */
  probabilities: 0,
  /** Whole numbers with letters, such as 3M and 1 (poor). */
  nameLike: 0,
  /** Those of one digit among them. */
  shortNames: 0,
  withMinus: 0,
  inLakhs: 0,
  codes: 0,
  /** Codes that start like a year, such as 2010a and 2019/20. */
  periods: 0,
  /** Codes that could be numbers too, such as [12]. They are counted here alone. */
  numericCodes: 0,
  bands: 0,
  /** What looks like an amount, but cannot be read. */
  unread: 0,
  /** Words that tables of results put in the place of a number. */
  indicators: 0,
  /** Other short words. */
  labels: 0,
  /** The number of different labels. One label in many cells, such as "OOM", does not make a text column. */
  distinctLabels: 0,
  prose: 0,
};

export type Tally = typeof NO_CELLS;

const INDICATOR =
  /^(?:y(?:es)?|no?|x|✓|✔|ja|nein|oui|non|s[ií]|included|n\.?s\.?|\(?(?:ref(?:\.|erence)?|omitted|base|\.)\)?)$/i;
const LONGEST_LABEL = 16;

/** pandas writes a count among means as 150.0. */
export function isWhole({ prefix, fraction, exponent, suffix }: NumberText): boolean {
  return prefix + exponent + suffix === '' && /^(?:.0+)?$/.test(fraction);
}

function countNumber(tally: Tally, number: NumberText): void {
  const { whole, fraction, exponent, negative, currency, unit } = number;
  tally.numbers++;
  if (isWhole(number)) tally.wholes++;
  else if (fraction !== '' || exponent !== '') tally.decimals++;
  else if (mayBeName(number) && !number.deviation && !/^\s[A-Za-zµμ°]/.test(number.suffix)) {
    tally.nameLike++;
    if (whole.length === 1 || number.marks) tally.shortNames++;
  }
  if (isWhole(number) && fraction.length > 3) tally.padded++;
  if (isYear(whole) && number.prefix + exponent === '' && !unit && !number.multiple) tally.years++;
  if (/\D/.test(whole)) tally.grouped++;
  if (negative === 'minus') tally.withMinus++;
  if (isInLakhs(number)) tally.inLakhs++;
  const isBare = negative !== 'minus' && !currency && !unit && !number.multiple && !number.deviation;
  const size = Number(`${whole}.${fraction.slice(1)}${exponent.replace('−', '-')}`) * 10 ** (number.power ?? 0);
  if (isBare && size <= 1) tally.probabilities++;
}

export function tallyOf(cells: readonly CellValue[], mark: DecimalMark): Tally {
  const tally = { ...NO_CELLS };
  const labels = new Set<string>();
  for (const cell of cells) {
    const [content, text] = [contentIn(cell, mark), shownText(cell)];
    if (content.type === 'number') {
      if (/^\[|\..*\..*\./.test(text) && isCode(text)) tally.numericCodes++;
      else countNumber(tally, content.number);
    } else if (content.type === 'compound') {
      tally.numbers++;
      tally.compounds++;
      if (isInterval(content.figures) && content.figures[0]?.opening === '') tally.ranges++;
      if (text.includes(mark)) tally.decimals++;
      if (estimateIn(content, mark)?.number.negative === 'minus') tally.withMinus++;
    } else if (content.type === 'zero') tally.numbers++;
    else if (content.type === 'code') {
      tally.codes++;
      if (isYear(text.slice(0, 4))) tally.periods++;
    } else if (content.type === 'band') tally.bands++;
    else if (content.type === 'unreadable') tally.unread++;
    else if (content.type === 'words') {
      const kind = INDICATOR.test(text) ? 'indicators' : text.length <= LONGEST_LABEL ? 'labels' : 'prose';
      tally[kind]++;
      if (kind === 'labels') tally.distinctLabels = labels.add(text).size;
    }
  }
  return tally;
}

/** The cells that are neither missing nor withheld. */
export function filledCount({ numbers, codes, numericCodes, bands, unread, indicators, labels, prose }: Tally): number {
  return numbers + codes + numericCodes + bands + unread + indicators + labels + prose;
}

/** Whether `part` is so much of `all` that the rest are odd cells: one in three or more, or a tenth of many. */
export function isNearlyAll(part: number, all: number): boolean {
  return part > 0 && all - part <= (all < 3 ? 0 : Math.max(1, all / 10));
}
