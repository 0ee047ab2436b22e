import type { Position } from '../base/diagnostics.js';
import {
  abs,
  compare,
  type Decimal,
  decimalText,
  parseDecimal,
  roundTo,
  roundToSignificant,
  shift,
} from './decimal.js';
import { measureOf, type NumberText, typedValue } from './number-text.js';

/** What is known of a p-value: that it is `value`, or below or above it. */
export interface Probability {
  value: Decimal;
  relation: '' | '<' | '≤' | '>' | '≥';
  /** The stars and other marks that were typed with it. */
  marks: string;
}

export interface ProbabilityFormat {
  decimals?: number;
  significant?: number;
  /** Caps the decimals that `significant` would take. */
  maxDecimals?: number;
  floor?: number;
  ceiling?: number;
  /** The levels below which a value gets one star more. */
  stars?: readonly number[];
}

const USUAL_LEVELS = [0.05, 0.01, 0.001];
const USUAL_DECIMALS = 3;
/** A value nearer to a level than these further digits can show is given by its side of the level. */
const MOST_EXTRA_DIGITS = 3;
const ONE: Decimal = { digits: 1n, places: 0 };

const toDecimal = (number: number): Decimal => parseDecimal(String(number));

/** From the highest, which earns one star. */
export function starLevels({ stars = USUAL_LEVELS }: ProbabilityFormat): Decimal[] {
  return [...new Set(stars)].sort((a, b) => b - a).map(toDecimal);
}

/** Undefined for a number that cannot be a probability. Brackets around one only set it apart. */
export function toProbability(number: NumberText, stored?: Decimal, position?: Position): Probability | undefined {
  const { relation = '', power = 0, negative, marks = '' } = number;
  if (relation === '≈' || negative === 'minus' || number.deviation || number.multiple || measureOf(number))
    return undefined;
  // Far below any floor the size is of no account, and may be beyond the limit on exponents.
  const typed = /^.[-−]\d{3}/.test(number.exponent) ? { digits: 1n, places: 99 } : typedValue(number, position);
  const value = shift(stored ? abs(stored) : typed, Math.max(-99, Math.min(99, power)));
  if (compare(value, ONE) > 0) return undefined;
  // 0.00 was rounded by another program, and is known no better than its last place.
  if (value.digits === 0n && !stored && value.places > 1 && number.exponent === '')
    return { value: { digits: 1n, places: value.places }, relation: '<', marks };
  return { value, relation, marks };
}

export function starsFor({ value, relation }: Probability, format: ProbabilityFormat): string {
  const isBelow = (level: Decimal): boolean => compare(value, level) < (relation === '<' ? 1 : 0);
  return /[>≥]/.test(relation) ? '' : '*'.repeat(starLevels(format).filter(isBelow).length);
}

function floorOf({ floor, decimals = USUAL_DECIMALS }: ProbabilityFormat): Decimal {
  return floor ? toDecimal(floor) : { digits: 1n, places: Math.max(decimals, USUAL_DECIMALS) };
}

/** With a decimal point and a leading zero. It takes more digits where fewer would print zero, or cross a level. */
export function formatProbability({ value, relation }: Probability, format: ProbabilityFormat): string {
  const floor = floorOf(format);
  if (!/[>≥]/.test(relation) && compare(value, floor) < (relation === '<' ? 1 : 0)) return `<${decimalText(floor)}`;
  const ceiling = format.ceiling ? toDecimal(format.ceiling) : ONE;
  if (!/[<≤]/.test(relation) && compare(value, ceiling) > 0) return `>${decimalText(ceiling)}`;
  if (relation) return relation + decimalText(value);

  const { significant, decimals = USUAL_DECIMALS, maxDecimals = Number.POSITIVE_INFINITY } = format;
  const places = Math.min(
    maxDecimals,
    significant ? roundToSignificant(value, significant).places : Math.max(1, decimals),
    // 0.003 was rounded by another program, and 0.0030 would claim a digit that nobody knows.
    significant ? Math.max(USUAL_DECIMALS, value.places) : Number.POSITIVE_INFINITY,
  );
  if (compare(value, ONE) < 0 && compare(roundTo(value, places), ONE) === 0)
    return `>0.${'9'.repeat(Math.max(2, places))}`;
  const levels = [...starLevels(format), ...starLevels({})];
  const crossedBy = (rounded: Decimal): Decimal | undefined =>
    levels.find((level) => compare(rounded, level) < 0 !== compare(value, level) < 0);
  let shown = places;
  while (roundTo(value, shown).digits === 0n) shown++;
  for (let extra = 0; extra <= MOST_EXTRA_DIGITS; extra++) {
    const rounded = roundTo(value, shown + extra);
    if (!crossedBy(rounded)) return decimalText(rounded);
  }
  const level = crossedBy(roundTo(value, shown + MOST_EXTRA_DIGITS)) as Decimal;
  return (compare(value, level) < 0 ? '<' : '>') + decimalText(level);
}
