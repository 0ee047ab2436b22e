import type { Position } from '../base/diagnostics.js';
import type { DecimalMark } from '../base/vocabulary.js';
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
import { isBound, type NumberText, typedValue } from './number-text.js';
import { SUPERSCRIPT_DIGITS } from './patterns.js';
import type { CellNumber } from './stored.js';

export type NumberFormat = Pick<
  ColumnSpec,
  'decimals' | 'significant' | 'scale' | 'errorScale' | 'notation' | 'grouping' | 'decimalMark'
>;

export interface Measurement extends CellNumber {
  error?: CellNumber;
  /** The decimal mark that they were typed with. */
  mark: DecimalMark;
  /** Whether its column is grouped in lakhs, which a small number cannot show by itself. */
  inLakhs?: boolean;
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

export function isInLakhs({ whole }: NumberText): boolean {
  return /,\d\d,/.test(whole);
}

export function groupDigits(whole: string, separator: string, size = 3): string {
  const lead = whole.length % size || size;
  return whole.slice(0, lead) + whole.slice(lead).replace(size === 3 ? /\d{3}/g : /\d\d/g, `${separator}$&`);
}

export function writeDigits(value: Decimal, mark: DecimalMark, separator: string, inLakhs = false): string {
  const [whole, fraction] = splitDigits(value);
  const grouped =
    inLakhs && separator === ',' && whole.length > 3
      ? `${groupDigits(whole.slice(0, -3), separator, 2)},${whole.slice(-3)}`
      : groupDigits(whole, separator);
  return fraction ? grouped + mark + fraction : grouped;
}

/** `typed` is the separator that the number had. */
export function separatorFor(format: NumberFormat, typed: string, mark: DecimalMark): string {
  if (format.grouping === true || format.grouping === ' ') return THIN_SPACE;
  const separator = format.grouping === undefined ? typed : format.grouping || '';
  return separator === mark ? (mark === '.' ? ',' : '.') : separator;
}

type Rounder = (value: Decimal, error: Decimal | undefined) => [Decimal, Decimal | undefined];

/** Rounds value and error at the same place: the one that the format asks for, or else the error's first digit. */
function rounderFor({ decimals, significant }: NumberFormat, roundsAtError: boolean): Rounder {
  return (value, error) => {
    if (decimals !== undefined) return [roundTo(value, decimals), error && roundTo(error, decimals)];
    if (!error || error.digits === 0n || !(significant || roundsAtError))
      return [significant ? roundToSignificant(value, significant) : value, error];
    // The place is that of the error as given, so one of 96 becomes 100 and still leaves the value its tens.
    const rounded = significant ? roundToSignificant(error, significant) : roundTo(error, -magnitude(error));
    return [roundTo(value, rounded.places), rounded];
  };
}

/**
 * The scaled number, from its stored value if it has one, so that nothing is rounded twice. Unless it is about to be
 * rounded, it keeps the precision that it was shown with.
 */
function scaledValue(
  { number, stored }: CellNumber,
  scale: Factor | undefined,
  isRounded: boolean,
  position?: Position,
): Decimal {
  const typed = applyScale(typedValue(number, position), scale);
  if (!stored) return typed;
  // Brackets and a trailing minus stay in the text, and go on giving the sign.
  const isSignedElsewhere = number.negative === 'brackets' || number.negative === 'trailing';
  const exact = applyScale(isSignedElsewhere ? abs(stored) : stored, scale);
  return isRounded ? exact : roundTo(exact, number.exponent ? typed.places : Math.max(0, typed.places));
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
function withSign(prefix: string, { negative, currency = '' }: NumberText, value: Decimal): string {
  if (value.digits >= 0n) return prefix.replace(/-|[−–]\s?/, '');
  if (negative === 'minus') return prefix;
  const unsigned = prefix.replace('+', '');
  const at = unsigned.lastIndexOf(currency);
  return `${unsigned.slice(0, at)}-${unsigned.slice(at)}`;
}

const hasSize = (error: CellNumber | undefined): boolean =>
  error !== undefined && (error.stored ?? typedValue(error.number)).digits !== 0n;

const MIRRORED: Record<string, string> = { '<': '>', '>': '<', '≤': '≥', '≥': '≤' };

/**
 * Formats the digits, those of a typed uncertainty too, and keeps what stands around them: currency, brackets, per
 * cent, stars. Undefined where the result would say something else than the cell did.
 */
export function formatNumber(measurement: Measurement, wanted: NumberFormat): string | undefined {
  const { number, mark: typedMark, position } = measurement;
  // Rounded, <0.001 would become <0.00.
  const format = isBound(number) ? { ...wanted, decimals: undefined, significant: undefined } : wanted;
  const typed = number.deviation;
  const inline = typed?.kind === 'absolute' ? typed : undefined;
  const usesPower = format.notation
    ? format.notation !== 'plain'
    : number.exponent !== '' && format.decimals === undefined;
  const movesDigits = usesPower || [format.decimals, format.significant, format.scale].some((set) => set !== undefined);
  if ((typed?.kind === 'concise' && movesDigits) || (typed && measurement.error)) return undefined;
  if (usesPower && (number.power || (typed && !/^\s?[±+]/.test(inline?.before ?? '')))) return undefined;

  const error = inline ? { number: inline.number } : measurement.error;
  const isRounded = format.decimals !== undefined || format.significant !== undefined || hasSize(measurement.error);
  const exact = scaledValue(measurement, format.scale, isRounded, position);
  const errorScale = inline ? format.scale : (format.errorScale ?? format.scale);
  const exactError = error && abs(scaledValue(error, errorScale, isRounded, position));
  const round = rounderFor(format, !inline);
  const [power, value, roundedError] = usesPower
    ? roundWithPower(exact, exactError, round, format.notation === 'engineering' ? 3 : 1)
    : [0, ...round(exact, exactError)];

  const mark = printedMark(format, typedMark);
  const write = (decimal: Decimal): string =>
    writeDigits(decimal, mark, separatorFor(format, groupingOf(number), mark), measurement.inLakhs);
  const prefix =
    Number(format.scale) < 0 ? number.prefix.replace(/[<>≤≥]/, (sign) => MIRRORED[sign] ?? sign) : number.prefix;
  const digits =
    withSign(prefix, number, value) +
    write(value) +
    (roundedError ? (inline?.before ?? ' ± ') + write(roundedError) : '');
  const suffix =
    inline?.after ?? (typed ? typed.before + write(typedValue(typed.number, position)) + typed.after : number.suffix);
  if (!usesPower || exact.digits === 0n) return digits + suffix;
  return (roundedError ? `(${digits})` : digits) + powerOfTen(power) + suffix;
}
