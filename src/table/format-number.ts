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
import { typedUncertainty } from './uncertainty.js';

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

type Rounder = (value: Decimal, error: Decimal | undefined) => [Decimal, Decimal | undefined];

/** Rounds value and error at the same place. `errorDigits` of the error are kept unless the format says otherwise. */
function rounderFor({ decimals, significant }: NumberFormat, errorDigits: number | undefined): Rounder {
  return (value, error) => {
    if (decimals !== undefined) return [roundTo(value, decimals), error && roundTo(error, decimals)];
    const digits = significant ?? errorDigits;
    if (!error || error.digits === 0n || !digits)
      return [significant ? roundToSignificant(value, significant) : value, error];
    const rounded = roundToSignificant(error, digits);
    return [roundTo(value, rounded.places), rounded];
  };
}

function roundWithPower(
  value: Decimal,
  error: Decimal | undefined,
  round: Rounder,
  step: number,
): [number, Decimal, Decimal | undefined] {
  const powerFor = (size: number): number => Math.floor(size / step) * step;
  const at = (power: number): [Decimal, Decimal | undefined] =>
    round(shift(value, -power), error && shift(error, -power));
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

const MIRRORED: Record<string, string> = { '<': '>', '>': '<', '≤': '≥', '≥': '≤' };

/**
 * Formats the digits, those of a typed uncertainty too, and keeps what stands around them: currency, brackets, per
 * cent, stars. Undefined where the result would say something else than the cell did.
 */
export function formatNumber(measurement: Measurement, wanted: NumberFormat): string | undefined {
  const { number, mark: typedMark, position } = measurement;
  // Rounded, <0.001 would become <0.00.
  const format = /[<>≤≥]/.test(number.prefix) ? { ...wanted, decimals: undefined, significant: undefined } : wanted;
  const typed = typedUncertainty(number, typedMark);
  const inline = typed?.kind === 'absolute' ? typed : undefined;
  const usesPower = format.notation
    ? format.notation !== 'plain'
    : number.exponent !== '' && format.decimals === undefined;
  const movesDigits = usesPower || [format.decimals, format.significant, format.scale].some((set) => set !== undefined);
  if ((typed?.kind === 'concise' && movesDigits) || (typed && measurement.error)) return undefined;
  if (usesPower && (number.suffix.includes('×') || (typed && !/^\s?[±+]/.test(inline?.before ?? '')))) return undefined;

  const error = inline?.error ?? measurement.error;
  const exact = applyScale(typedValue(number, position), format.scale);
  const errorScale = inline ? format.scale : (format.errorScale ?? format.scale);
  const exactError = error && abs(applyScale(typedValue(error, position), errorScale));
  const round = rounderFor(format, inline ? undefined : 1);
  const [power, value, roundedError] = usesPower
    ? roundWithPower(exact, exactError, round, format.notation === 'engineering' ? 3 : 1)
    : [0, ...round(exact, exactError)];

  const mark = printedMark(format, typedMark);
  const write = (decimal: Decimal): string => writeDigits(decimal, mark, separatorFor(format, number, mark));
  const prefix =
    Number(format.scale) < 0 ? number.prefix.replace(/[<>≤≥]/, (sign) => MIRRORED[sign] ?? sign) : number.prefix;
  const digits =
    withSign(prefix, value) + write(value) + (roundedError ? (inline?.before ?? ' ± ') + write(roundedError) : '');
  const suffix =
    inline?.after ?? (typed ? typed.before + write(typedValue(typed.error, position)) + typed.after : number.suffix);
  if (!usesPower || exact.digits === 0n) return digits + suffix;
  return (roundedError ? `(${digits})` : digits) + powerOfTen(power) + suffix;
}
