import type { DecimalMark } from '../base/vocabulary.js';
import { type Figure, isInterval, parseCompound } from '../number/compound.js';
import { isMissing } from '../number/missing.js';
import { parseNumber, plainTail } from '../number/number-text.js';
import { holdsValues, type Row, textOf } from '../table/model.js';

/** A number in a cell, cut at its decimal mark. */
interface Part {
  /** What parts it from the one before. */
  joint: string;
  whole: string;
  after: string;
}

/**
 * How a column of numbers lines up. Set flush right, they meet at the decimal mark once all have the same characters
 * after it, so each is padded with invisible ones. That is exact in any font whose digits are of one width.
 */
export interface NumberLayout {
  mark: DecimalMark;
  /** The characters that each value is padded to, and each error or bound after it. Every digit is written 0. */
  values: Part[];
  /** The same for cells that are an interval alone. They are centred on the values, as words are. */
  intervals: Part[];
  /** Whether all numbers are plain and have as many decimals, so that none needs padding. */
  isUniform: boolean;
  /** `none` for a column that is aligned left, right or centre. */
  method: 'padding' | 'siunitx' | 'none';
}

export interface NumberPiece {
  text: string;
  /** Takes up the room of its text, and shows nothing. */
  isPadding: boolean;
}

export interface SetNumber {
  /** All that comes before the decimal mark. */
  head: string;
  tail: NumberPiece[];
}

export const PLUS_MINUS = '\u2009±\u2009';
const EMPTY: Part = { joint: '', whole: '', after: '' };

const toZeros = (text: string): string => text.replace(/\d/g, '0').replace(/[⁰¹²³⁴-⁹]/g, '⁰');

/** The characters of `wanted` that `own` lacks, counting repeats. */
function lacking(wanted: string, own: string): string {
  let rest = wanted;
  for (const character of toZeros(own)) rest = rest.replace(character, '');
  return rest;
}

const union = (wanted: string, own: string): string => wanted + lacking(toZeros(own), wanted);

function widen(template: Part[], parts: readonly Part[]): void {
  parts.forEach((part, i) => {
    const { joint, whole, after } = template[i] ?? EMPTY;
    template[i] = { joint: union(joint, part.joint), whole: union(whole, part.whole), after: union(after, part.after) };
  });
}

function figureParts(figures: readonly Figure[], mark: DecimalMark): Part[] {
  const parts: Part[] = [];
  for (const { joint, opening, digits, closing } of figures) {
    const number = digits.replace(/(?<![eE])-/, '−');
    const point = number.includes(mark) ? number.indexOf(mark) : number.search(/[eE]|$/);
    const previous = parts.at(-1);
    const [whole, after] = [opening + number.slice(0, point), number.slice(point) + closing.replace(' ', '\u00a0')];
    // Without a space between them, two numbers read as one word, which padding must not part.
    if (previous && !joint.includes(' ')) previous.after += joint + whole + after;
    else parts.push({ joint: joint === ' ± ' ? PLUS_MINUS : joint.replaceAll(' ', '\u00a0'), whole, after });
  }
  return parts;
}

function numberParts(text: string, mark: DecimalMark): Part[] | undefined {
  const number = parseNumber(text, mark);
  if (!number) return undefined;
  const value = { joint: '', whole: number.prefix.replace('-', '−') + number.whole };
  const tail = number.fraction + number.exponent + number.suffix;
  // A typed +/- and a (±0.2) stay as they are, and so count as part of the value.
  const [after = '', error] = number.deviation?.isOpen ? tail.split(/\s?±\s?/) : [tail];
  if (error === undefined) return [{ ...value, after }];
  const end = error.search(mark === ',' ? /[^\d.'’\u202f]|$/ : /[^\d,'’\u202f]|$/);
  return [
    { ...value, after },
    { joint: PLUS_MINUS, whole: error.slice(0, end), after: error.slice(end) },
  ];
}

function split(text: string, mark: DecimalMark): { parts: Part[]; block: 'values' | 'intervals' } | undefined {
  const figures = parseCompound(text, mark);
  const parts = figures ? figureParts(figures, mark) : numberParts(text, mark);
  return parts && { parts, block: figures && isInterval(figures) ? 'intervals' : 'values' };
}

export function layOutNumbers(
  rows: readonly Row[],
  column: number,
  mark: DecimalMark,
  method: NumberLayout['method'],
): NumberLayout {
  const layout: NumberLayout = { mark, values: [], intervals: [], isUniform: true, method };
  let [shortest, longest, digits, signedDigits] = [Number.POSITIVE_INFINITY, 0, 0, 0];
  for (const row of rows) {
    if (!holdsValues(row)) continue;
    const text = textOf(row.cells[column]);
    if (text === '') continue;
    const tail = plainTail(text, mark);
    if (tail >= 0) {
      if (tail < shortest) shortest = tail;
      if (tail > longest) longest = tail;
      if (text.charAt(0) === '-') signedDigits = Math.max(signedDigits, text.length - tail - 1);
      else digits = Math.max(digits, text.length - tail);
      continue;
    }
    layout.isUniform = false;
    const cell = split(text, mark);
    if (cell) widen(layout[cell.block], cell.parts);
  }
  const [own = EMPTY] = layout.values;
  const whole = signedDigits >= digits && signedDigits > 0 ? `−${'0'.repeat(signedDigits)}` : '0'.repeat(digits);
  const after = longest > 0 ? union(mark.padEnd(longest, '0'), own.after) : own.after;
  layout.values[0] = { joint: '', whole: roughWidth(whole) > roughWidth(own.whole) ? whole : own.whole, after };
  if (shortest < longest) layout.isUniform = false;
  return layout;
}

/** In ems, and only good enough for centring. */
function roughWidth(text: string): number {
  const widthOf = (character: string): number =>
    /[\s.,;·[\]ijl]/.test(character)
      ? 0.28
      : /[()frst]/.test(character)
        ? 0.39
        : /[−<>+±%A-Zmw]/.test(character)
          ? 0.75
          : 0.5;
  return [...text].reduce((total, character) => total + widthOf(character), 0);
}

const joined = (parts: readonly Part[]): string =>
  parts.map(({ joint, whole, after }) => joint + whole + after).join('');

/** The padding on its right that centres text in the widest of the column's blocks. */
function centring(text: string, { values, intervals, mark }: NumberLayout): string {
  const widest = Math.max(roughWidth(joined(values)), roughWidth(joined(intervals)));
  const quarters = Math.max(0, Math.round(2 * (widest - roughWidth(text))));
  return '0'.repeat(quarters >> 1) + (quarters % 2 ? mark : '');
}

/** All that follows the whole part of a column's values, once they are padded. */
export function tailOf(layout: NumberLayout): string {
  const [first = EMPTY, ...rest] = layout.values;
  return first.after + joined(rest) + centring(joined(layout.values), layout);
}

/** A word such as Yes, as opposed to a formula, a sentence or a mark for a missing value. */
function isWord(text: string, { values, intervals }: NumberLayout): boolean {
  const hasCompounds = values.length > 1 || intervals.length > 0;
  return /^[^$\n]{1,24}$/.test(text) && (hasCompounds || !isMissing(text));
}

function padded(parts: readonly Part[], template: readonly Part[]): NumberPiece[] {
  return template.flatMap((wanted, i) => {
    const { joint, whole, after } = parts[i] ?? EMPTY;
    const lead: NumberPiece[] = [
      { text: joint, isPadding: false },
      { text: lacking(wanted.joint, joint) + lacking(wanted.whole, whole), isPadding: true },
      { text: whole, isPadding: false },
    ];
    return [
      ...(i > 0 ? lead : []),
      { text: after, isPadding: false },
      { text: lacking(wanted.after, after), isPadding: true },
    ];
  });
}

/** A number with a true minus and its padding, or a word with what centres it among them; undefined for other text. */
export function setNumber(text: string, layout: NumberLayout): SetNumber | undefined {
  const isPadded = layout.method !== 'none';
  // A dash for a missing value stands under the units digit.
  const cell = /^[-–—]$/.test(text)
    ? { parts: [{ ...EMPTY, whole: text }], block: 'values' as const }
    : split(text, layout.mark);
  if (!cell) {
    const padding = isPadded && isWord(text, layout) ? centring(text, layout) : '';
    return padding ? { head: text, tail: [{ text: padding, isPadding: true }] } : undefined;
  }
  const template = layout[cell.block];
  const pieces = padded(cell.parts, [...template, ...cell.parts.slice(template.length).map(() => EMPTY)]);
  if (layout.intervals.length > 0) pieces.push({ text: centring(joined(template), layout), isPadding: true });
  const tail: NumberPiece[] = [];
  for (const piece of pieces) {
    if (piece.text === '' || (piece.isPadding && !isPadded)) continue;
    const last = tail.at(-1);
    if (last?.isPadding === piece.isPadding) last.text += piece.text;
    else tail.push(piece);
  }
  return { head: cell.parts[0]?.whole ?? '', tail };
}
