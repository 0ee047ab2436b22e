// Cells that hold several numbers: `12.1 (3.4)`, `64 (53.3%)`, `[0.35, 0.47]`, `0.41 (0.35 to 0.47)`.

import type { DecimalMark } from '../base/vocabulary.js';
import { groupedPattern, pointPattern } from './patterns.js';
import { isUnreadablePair } from './tight-pair.js';

/** One of a cell's numbers. Joined in this order, the parts of all give the cell back. */
export interface Figure {
  /** What parts it from the figure before, such as a space or ` to `. */
  joint: string;
  /** An opening bracket, with the spaces that R's tableone pads it with. */
  opening: string;
  /** With its sign, and any comparison or currency. */
  digits: string;
  /** A per cent sign, stars, a closing bracket and a comma, as far as there are any. */
  closing: string;
}

const LONGEST = 120;

function digitsPattern(mark: DecimalMark): RegExp {
  const point = pointPattern(mark);
  const whole = String.raw`(?:${groupedPattern(mark)})(?!\d)|\d+|(?<!\d)(?=${point}\d)`;
  // A hyphen or an en dash after a number is the dash of a range.
  const sign = String.raw`(?:(?<![\d%*])[-−+]|(?<![\d%*] ?)–)?`;
  return new RegExp(String.raw`[<>≤≥]?${sign}[$€£¥₹]?(?:${whole})(?:${point}\d+)?(?:[eE][-−+]?\d+)?`, 'g');
}

const patterns: Partial<Record<DecimalMark, RegExp>> = {};

/** Finds each number in a text. */
export function digitsIn(mark: DecimalMark): RegExp {
  patterns[mark] ??= digitsPattern(mark);
  return patterns[mark];
}

// In these, # stands for a number.
const STARS = '(?: ?[*†‡]{1,4}|\\+)?';
const PAIR = '#%?(?:[,;] ?| ?[-–—] ?| [a-zà]{1,3} )#%?';
const BRACKETED = `[(\\[] {0,3}(?:${PAIR}|#%?|#/#)[)\\]]`;
const COMPOUND = new RegExp(
  `^(?:(?:#/)?#%?${STARS}(?: ${BRACKETED}){1,2}|[(\\[]${PAIR}[)\\]]|#%?${STARS} ± #%? ${BRACKETED})${STARS}$`,
);
/** A range without brackets. It counts only if a bound has decimals, since 18–24 may be an age group. */
const BARE_RANGE = /^#%?(?:–| to )#%?$/;
/** Only decimals at both ends tell this from a version or a list. gtsummary writes the comma. */
const LOOSE_RANGE = /^#%?(?: ?- ?|[,;] )#%?$/;
const MAY_BE_COMPOUND = /^[^a-zA-Z#]{0,3}\d[^#]*(?:[)\]*†‡+]|(?:–| to |(?<=[.,·]\d+%?)(?: ?-|[,;] )).*[\d%])$/;
const BETWEEN = /^([%*†‡+)\],;]*(?: [*†‡]+)?)(.*?)((?:[([] *)?)$/;

/** Undefined for a cell with one number or none, and for text that only has numbers in it. */
export function parseCompound(text: string, mark: DecimalMark): Figure[] | undefined {
  if (text.length > LONGEST || !MAY_BE_COMPOUND.test(text)) return undefined;
  if (isUnreadablePair(text)) return undefined;
  const numbers = text.match(digitsIn(mark)) ?? [];
  const skeleton = text.replace(digitsIn(mark), '#');
  const hasMark = (digits: string): boolean => digits.includes(mark);
  const isRange =
    (BARE_RANGE.test(skeleton) && numbers.some(hasMark)) || (LOOSE_RANGE.test(skeleton) && numbers.every(hasMark));
  if (!(isRange || COMPOUND.test(skeleton)) || numbers.some((digits) => /^\D*0\d/.test(digits.split(mark)[0] ?? '')))
    return undefined;
  const gaps = skeleton.split('#').map((gap) => BETWEEN.exec(gap) ?? []);
  return numbers.map((digits, i) => ({
    joint: gaps[i]?.[2] ?? '',
    opening: gaps[i]?.[3] ?? '',
    digits,
    closing: gaps[i + 1]?.[1] ?? '',
  }));
}

export function joinFigures(figures: readonly Figure[]): string {
  return figures.map(({ joint, opening, digits, closing }) => joint + opening + digits + closing).join('');
}

/** Whether the cell is an interval and nothing else. */
export function isInterval(figures: readonly Figure[]): boolean {
  return figures.length === 2 && figures[1]?.opening === '';
}

/** Whether a figure counts things: a whole number beside a percentage, in a fraction, or in a pair that does not open with decimals. */
export function isCount(figures: readonly Figure[], index: number, mark: DecimalMark): boolean {
  const [own, next] = [figures[index], figures[index + 1]];
  if (!own || own.digits.includes(mark) || !/^\d[^eE]*$/.test(own.digits) || own.closing.includes('%')) return false;
  if (own.joint === '/' || next?.joint === '/') return true;
  if (figures.length !== 2 || isInterval(figures)) return false;
  return figures.some(({ closing }) => closing.includes('%')) || !figures[0]?.digits.includes(mark);
}
