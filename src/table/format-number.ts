import type { Position } from '../diagnostics.js';
import type { ColumnSpec, Factor } from '../generated/types.js';
import {
  abs,
  type Decimal,
  magnitude,
  parseDecimal,
  roundTo,
  roundToSignificant,
  scaleBy,
  shift,
  splitDigits,
} from './decimal.js';
import type { DecimalMark } from './model.js';
import { type NumberText, SUPERSCRIPT_DIGITS, typedValue } from './number-text.js';

export type NumberFormat = Pick<
  ColumnSpec,
  'decimals' | 'significant' | 'scale' | 'errorScale' | 'notation' | 'grouping' | 'decimalMark'
>;

export interface Measurement {
  number: NumberText;
  error?: NumberText;
  /** The decimal mark that they were typed with. */
  mark: DecimalMark;
  position?: Position;
}

const THIN_SPACE = '\u202f';

export function applyScale(value: Decimal, factor: Factor | undefined): Decimal {
  return factor === undefined ? value : scaleBy(value, parseDecimal(String(factor)));
}

/** The separator of thousands that a number was typed with, or an empty string. */
export function groupingOf({ whole }: NumberText): string {
  return /\D/.exec(whole)?.[0] ?? '';
}

/** The mark to print: the one asked for, else the typed one, unless the grouping has taken that. */
export function printedMark(format: NumberFormat, typed: DecimalMark): DecimalMark {
  return format.decimalMark ?? (format.grouping === typed ? (typed === '.' ? ',' : '.') : typed);
}

export function writeDigits(value: Decimal, mark: DecimalMark, separator: string): string {
  const [whole, fraction] = splitDigits(value);
  const lead = whole.length % 3 || 3;
  const grouped = whole.slice(0, lead) + whole.slice(lead).replace(/\d{3}/g, `${separator}$&`);
  return fraction ? grouped + mark + fraction : grouped;
}

function separatorFor(format: NumberFormat, number: NumberText, mark: DecimalMark): string {
  if (format.grouping === true || format.grouping === ' ') return THIN_SPACE;
  const separator = format.grouping === undefined ? groupingOf(number) : format.grouping || '';
  return separator === mark ? (mark === '.' ? ',' : '.') : separator;
}

/** Rounds value and error at the same place. */
function round(value: Decimal, error: Decimal | undefined, format: NumberFormat): [Decimal, Decimal | undefined] {
  const { decimals, significant } = format;
  if (decimals !== undefined) return [roundTo(value, decimals), error && roundTo(error, decimals)];
  if (!error || error.digits === 0n) return [significant ? roundToSignificant(value, significant) : value, error];
  const rounded = roundToSignificant(error, significant ?? 1);
  return [roundTo(value, rounded.places), rounded];
}

function roundWithPower(
  value: Decimal,
  error: Decimal | undefined,
  format: NumberFormat,
): [number, Decimal, Decimal | undefined] {
  const step = format.notation === 'engineering' ? 3 : 1;
  const powerFor = (size: number): number => Math.floor(size / step) * step;
  const at = (power: number): [Decimal, Decimal | undefined] =>
    round(shift(value, -power), error && shift(error, -power), format);
  const first = powerFor(magnitude(value));
  // Rounding can carry the mantissa up to the next power.
  const power = Math.max(first, powerFor(first + magnitude(at(first)[0])));
  return [power, ...at(power)];
}

function powerOfTen(power: number): string {
  const raised = [...String(Math.abs(power))].map((digit) => SUPERSCRIPT_DIGITS[Number(digit)]).join('');
  return ` × 10${power < 0 ? '⁻' : ''}${raised}`;
}

/** The prefix with the sign that the rounded value calls for, so that there is no -0.00. */
function withSign(prefix: string, value: Decimal): string {
  const hasMinus = /[-−]/.test(prefix);
  if (value.digits >= 0n) return prefix.replace(/[-−]/, '');
  return hasMinus ? prefix : prefix.replace('+', '').replace(/[A-Z]*\p{Sc}|$/u, '-$&');
}

/** Formats the digits, and keeps what was typed around them: currency, brackets, per cent, stars. */
export function formatNumber({ number, error, mark: typedMark, position }: Measurement, wanted: NumberFormat): string {
  // Rounded, <0.001 would become <0.00.
  const format = /[<>≤≥]/.test(number.prefix) ? { ...wanted, decimals: undefined, significant: undefined } : wanted;
  const exact = applyScale(typedValue(number, position), format.scale);
  const exactError = error && abs(applyScale(typedValue(error, position), format.errorScale ?? format.scale));
  const keepsPower = number.exponent !== '' && format.decimals === undefined;
  const usesPower = format.notation ? format.notation !== 'plain' : keepsPower;
  const [power, value, roundedError] = usesPower
    ? roundWithPower(exact, exactError, format)
    : [0, ...round(exact, exactError, format)];
  const mark = printedMark(format, typedMark);
  const write = (decimal: Decimal): string => writeDigits(decimal, mark, separatorFor(format, number, mark));
  const digits = withSign(number.prefix, value) + write(value) + (roundedError ? ` ± ${write(roundedError)}` : '');
  if (!usesPower || exact.digits === 0n) return digits + number.suffix;
  return (roundedError ? `(${digits})` : digits) + powerOfTen(power) + number.suffix;
}
