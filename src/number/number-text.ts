// The grammar of a cell that holds one number. Every reader and every operation takes its parts from here.

import type { Position } from '../base/diagnostics.js';
import { enforce } from '../base/limits.js';
import type { DecimalMark } from '../base/vocabulary.js';
import { type Decimal, parseDecimal, shift } from './decimal.js';
import {
  CURRENCY_BEFORE,
  groupedPattern,
  MEASURE,
  MULTIPLE,
  MULTIPLES,
  pointPattern,
  SPACE,
  SUPERSCRIPT_DIGITS,
  UNIT,
} from './patterns.js';
import { isUnreadablePair } from './tight-pair.js';

/** An uncertainty that was typed after a number, with the rest of that number's suffix on either side. */
export interface Deviation {
  before: string;
  number: NumberText;
  after: string;
  /** `relative` is a percentage of a value that is none, and `concise` counts last digits, as in 1.234(5). */
  kind: 'absolute' | 'relative' | 'concise';
  /** Whether it follows a ± that stands in no brackets. */
  isOpen: boolean;
}

/** A number as people write it. The first five parts, joined, give the text back; the others say what they mean. */
export interface NumberText {
  /** An opening bracket, a comparison, a sign and a currency, as far as there are any. */
  prefix: string;
  whole: string;
  /** With the decimal mark. */
  fraction: string;
  /** Such as `e-5`, or Fortran's `D+03`. */
  exponent: string;
  /** All that follows the digits. */
  suffix: string;
  /** What makes it negative. Accounts write (1,200) or 1,200.00-, but an error stands in brackets too. */
  negative?: 'minus' | 'brackets' | 'trailing';
  /** Set for a bound or an estimate. */
  relation?: '<' | '≤' | '>' | '≥' | '≈';
  /** A sign or code before the digits, with its space. */
  currency?: string;
  /** Such as the M of 350M, with its space. */
  multiple?: string;
  /** A unit, per cent sign or currency after the digits, with its space. */
  unit?: string;
  /** The power of ten of its multiple, or of a `× 10³`. */
  power?: number;
  /** Stars, daggers, raised letters and arrows, and a remark in brackets. */
  marks?: string;
  deviation?: Deviation;
}

/** Longer than any number that we print: the exponent's limit, with separators. */
const LONGEST_NUMBER = 3000;

const wholePattern = (mark: DecimalMark): string =>
  String.raw`${groupedPattern(mark)}|0|[1-9]\d*|(?=${pointPattern(mark)}\d)`;

/** The part of the long pattern that a text of FIGURES_ALONE can match. */
function shortPattern(mark: DecimalMark): RegExp {
  const digits = String.raw`(?<whole>${wholePattern(mark)})(?<fraction>${pointPattern(mark)}\d+)?`;
  return new RegExp(`^(?<prefix>-?)${digits}(?<before>(?<unit>%)?)$`);
}

function longPattern(mark: DecimalMark): RegExp {
  const [point, whole] = [pointPattern(mark), wholePattern(mark)];
  // Word processors and journals set an en dash for a minus.
  const sign = `(?:[-+]|[−–]${SPACE}?)`;
  const plusMinus = String.raw`(?:±|\+/?[-−])${SPACE}?`;
  const raised = '[ᵃᵇᶜᵈᵉᶠᵍʰ]';
  // These follow decimals only: 65+ means "or more", 10³ is a power, and 12b is a name.
  const afterDecimals = String.raw`(?<=${point}\d+)(?:[+⁺·]| \.|[¹²³⁴-⁹]| ?[a-f]{2,4}| ?[a-c])`;
  const marks = `(?: ?[*†‡§¶]{1,4}|${raised}(?:,?${raised})*| ?[↑↓▲▼]|${afterDecimals}){0,2}`;
  const deviation = String.raw`(?:${whole})(?:${point}\d+)?(?:[eE][-+]?\d+)?`;
  const parts = [
    String.raw`^(?<prefix>[(\[]?(?:(?<relation>[<>]=?|[≤≥≈~])${SPACE}?)?`,
    `(?:${sign}?(?<currency>${CURRENCY_BEFORE})?|(?<outerCurrency>${CURRENCY_BEFORE})[-−–+(]))`,
    String.raw`(?<whole>${whole})(?<fraction>${point}\d+)?(?<exponent>[eE][-−+]?\d+|(?<=\.\d+)D[-+]\d+)?`,
    `(?<before>(?<multiple>${MULTIPLE})?(?<unit>${UNIT})?(?<marks>${marks})`,
    String.raw`(?<joint>${SPACE}?(?:${plusMinus}|\((?:${plusMinus})?)(?=[\d.,·]))?)(?<deviation>(?<=[±(\-−]${SPACE}?)${deviation})?`,
    String.raw`(?<after>(?<ownMultiple>(?<=\d)${MULTIPLE})?(?<ownUnit>(?<=\S)${UNIT})?(?: ?\)|\])?(?<trailing>(?<=${point}\d\d)-)?`,
    `(?:${SPACE}?×${SPACE}?10(?<raised>⁻?[${SUPERSCRIPT_DIGITS}]+))?(?<lastUnit>${UNIT})?(?<lastMarks>${marks}`,
    String.raw`(?: (?:\((?:[A-Za-z][A-Za-z .,'-]{0,23}|(?:df|n|N) ?= ?\d+(?:; \d+)?)\)|\[[A-Za-z]{1,3}\]))?))$`,
  ];
  return new RegExp(parts.join(''), 'u');
}

const [HYPHEN, DIGIT_0, DIGIT_9] = [45, 48, 57];

/**
 * For digits with at most a minus and a decimal mark, the length of the mark and what follows it; otherwise -1.
 * Nearly every number is of this kind, and a loop tells them several times faster than a pattern.
 */
export function plainTail(text: string, mark: DecimalMark): number {
  const start = text.charCodeAt(0) === HYPHEN ? 1 : 0;
  let point = text.length;
  for (let i = start; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code >= DIGIT_0 && code <= DIGIT_9) continue;
    if (code !== mark.charCodeAt(0) || point < i || i === text.length - 1) return -1;
    point = i;
  }
  const hasLeadingZero = text.charCodeAt(start) === DIGIT_0 && point > start + 1;
  return point === start || hasLeadingZero ? -1 : text.length - point;
}

type Groups = Partial<Record<string, string>>;

const RELATIONS: Record<string, NumberText['relation']> = { '<=': '≤', '>=': '≥', '~': '≈' };

function powerOf({ raised = '' }: Groups, multiple: string | undefined): number {
  const digits = [...raised].map((digit) => (digit === '⁻' ? '-' : SUPERSCRIPT_DIGITS.indexOf(digit)));
  return Number(digits.join('')) + (MULTIPLES.get(multiple?.trim() ?? '') ?? 0);
}

function deviationOf(groups: Groups, mark: DecimalMark): Deviation | undefined {
  const { before = '', joint = '', deviation = '', after = '', fraction, unit, ownUnit } = groups;
  const number = parseNumber(deviation, mark);
  if (!number) return undefined;
  const isConcise = before === '(' && fraction !== undefined && number.fraction === '' && !ownUnit;
  const isRelative = ownUnit?.trim() === '%' && unit?.trim() !== '%';
  const kind = isConcise ? 'concise' : isRelative ? 'relative' : 'absolute';
  return { before, number, after, kind, isOpen: !joint.includes('(') };
}

/** The pattern lets each part stand alone, so that it stays short. This refuses what they cannot be together. */
function isSound(text: string, groups: Groups): boolean {
  const { joint, deviation, multiple, ownMultiple, unit, ownUnit, lastUnit, trailing, prefix } = groups;
  const brackets = text.replace(/[^()[\]]/g, '');
  if (!/^(?:\(\)|\[\])*$/.test(brackets) || (joint === undefined) !== (deviation === undefined)) return false;
  if ((trailing && prefix !== '') || (multiple && ownMultiple && multiple.trim() !== ownMultiple.trim())) return false;
  if (isUnreadablePair(text)) return false;
  if (deviation === undefined) return [unit, ownUnit, lastUnit].filter(Boolean).length < 2;
  // In 1.2 s ± 30 ms, value and deviation cannot be rounded at one place.
  const units = [unit, ownUnit?.trim() === '%' ? undefined : ownUnit, lastUnit].flatMap((own) => own?.trim() ?? []);
  return new Set(units).size < 2;
}

function toNumber(groups: Groups, mark: DecimalMark): NumberText {
  const { prefix = '', whole = '', fraction = '', exponent = '', before = '', after = '', relation } = groups;
  const deviation = deviationOf(groups, mark);
  const multiple = groups.multiple ?? groups.ownMultiple;
  const isBracketed = prefix.includes('(') && !deviation;
  return {
    ...{ prefix, whole, fraction, exponent, suffix: before + (groups.deviation ?? '') + after },
    negative: /[-−–]/.test(prefix) ? 'minus' : isBracketed ? 'brackets' : groups.trailing ? 'trailing' : undefined,
    relation: relation ? (RELATIONS[relation] ?? (relation as NumberText['relation'])) : undefined,
    currency: groups.currency ?? groups.outerCurrency,
    multiple,
    unit: groups.unit ?? (deviation?.kind === 'relative' ? undefined : groups.ownUnit) ?? groups.lastUnit,
    power: powerOf(groups, multiple),
    marks: `${groups.marks ?? ''}${groups.lastMarks ?? ''}` || undefined,
    deviation,
  };
}

// The long pattern takes 10 ms to compile. These spare most tables that cost.
const FIGURES_ALONE = /^-?[\d.,]+%?$/;
const LAST_WORD = /(?<= )[a-z]{3,}$/;
const UNIT_OR_MARKS = new RegExp(`^(?:${MEASURE}|[a-f]+)$`);
const MAY_BE_NUMBER = /^(?![A-Z]+\d|\d+[-/:]\d|\d{3}0s$)(?:[^a-z]{0,24}|[-−–(]?(?:Rs|kr|Fr|zł|Kč)[-−–(. ]{1,3})\d/;

const patterns: Record<'short' | 'long', Partial<Record<DecimalMark, RegExp>>> = { short: {}, long: {} };

function mayBeNumber(text: string): boolean {
  if (!MAY_BE_NUMBER.test(text)) return false;
  const word = LAST_WORD.exec(text)?.[0];
  return word === undefined || MULTIPLES.has(word) || UNIT_OR_MARKS.test(word);
}

/** Dates, versions and digits with leading zeros are not numbers. */
export function parseNumber(text: string, mark: DecimalMark): NumberText | undefined {
  if (text.length > LONGEST_NUMBER) return undefined;
  const tail = plainTail(text, mark);
  if (tail >= 0) {
    const [prefix, point] = [text.startsWith('-') ? '-' : '', text.length - tail];
    const [whole, fraction] = [text.slice(prefix.length, point), text.slice(point)];
    return { prefix, whole, fraction, exponent: '', suffix: '', negative: prefix ? 'minus' : undefined };
  }
  if (!mayBeNumber(text)) return undefined;
  const isShort = FIGURES_ALONE.test(text);
  const known = isShort ? patterns.short : patterns.long;
  known[mark] ??= (isShort ? shortPattern : longPattern)(mark);
  const groups = known[mark].exec(text)?.groups;
  return groups && isSound(text, groups) ? toNumber(groups, mark) : undefined;
}

/** For a reader, which does not know the table's decimal mark yet. */
export function parseWithEitherMark(text: string): NumberText | undefined {
  return parseNumber(text, '.') ?? parseNumber(text, ',');
}

/** Whether it may as well be a name or a title, as 3M, 5 mg and 1 (poor) may. Money never is. */
export function mayBeName({ currency, multiple = '', unit = '', marks = '' }: NumberText): boolean {
  return !currency && !/\p{Sc}/u.test(unit) && /[A-Za-z]/.test(multiple + unit + marks);
}

/** Whether the text is a number beyond doubt, with either decimal mark. */
export function isNumber(text: string): boolean {
  const number = parseWithEitherMark(text);
  return number !== undefined && (number.suffix === '' || !mayBeName(number));
}

/** Among per cents, a bare 0.25 may stand for 25%. */
export function mayBeShare({ unit, whole }: NumberText): boolean {
  return !unit && /^0?$/.test(whole);
}

export function isBound({ relation }: NumberText): boolean {
  return relation !== undefined && relation !== '≈';
}

/** What the digits, a leading minus and the exponent say. Brackets and suffixes are left to the caller. */
export function typedValue({ negative, whole, fraction, exponent }: NumberText, position?: Position): Decimal {
  const power = Number(exponent.slice(1).replace('−', '-'));
  enforce('exponent', Math.abs(power), position);
  const sign = negative === 'minus' ? '-' : '';
  return shift(parseDecimal(`${sign}${whole.replace(/\D/g, '') || '0'}.${fraction.slice(1)}`), power);
}

export function signedValue(number: NumberText, position?: Position): Decimal {
  const { digits, places } = typedValue(number, position);
  return { digits: number.negative && number.negative !== 'minus' ? -digits : digits, places };
}

/** The amount that the text stands for, with `$5M` and `× 10³` worked out. */
export function fullValue(number: NumberText, position?: Position): Decimal {
  const { power = 0 } = number;
  enforce('exponent', Math.abs(power), position);
  return shift(signedValue(number, position), power);
}

/** What it counts or measures in. Two numbers that differ in this cannot be added or compared. */
export function measureOf({ currency = '', unit = '' }: NumberText): string {
  return currency.trim() + unit.trim();
}
