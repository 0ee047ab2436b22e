// Formats one cell: a number, a compound of several, or a p-value.

import type { Position } from '../base/diagnostics.js';
import type { DecimalMark } from '../base/vocabulary.js';
import { type Content, hasDigit } from '../number/content.js';
import { forCounts, formatCompound, holdsCounts } from '../number/format-compound.js';
import { formatNumber, printedMark } from '../number/format-number.js';
import { inNotation, type Notation } from '../number/notation.js';
import { measureOf, type NumberText, parseNumber } from '../number/number-text.js';
import { formatProbability, type Probability, toProbability } from '../number/p-value.js';
import { withMinus } from '../number/signs.js';
import type { CellNumber } from '../number/stored.js';
import type { CellValue } from '../table/model.js';
import { contentIn, numberIn, shownText } from './cell-content.js';
import { asksForFormat, type Format, type HouseStyle, overlaid } from './formats.js';
import { isWhole } from './kinds/tally.js';

export interface CellRequest {
  format: Format;
  /** All of the format's marks and signs, with the theme's where it says nothing. */
  notation: Notation;
  /** The decimal mark that the cell was typed with. */
  mark: DecimalMark;
  /** Whether a whole number here counts things. */
  counts?: boolean;
  /** Whether brackets around the number make it an error, and not a debt. */
  isError?: boolean;
  inLakhs?: boolean;
  error?: CellValue;
  position?: Position;
}

export interface Formatted {
  text: string;
  /** Why the cell is left as it is: what it holds instead of a number, or what is wrong with that number. */
  obstacle?: Exclude<Content['type'], 'number' | 'compound'> | 'form' | 'probability';
  /** Whether the error has been printed with it. */
  hasError?: boolean;
}

/** The spec's marks, and the theme's where they do not clash with those. */
export function notationFor(format: Format, house: HouseStyle, typed: DecimalMark): Notation {
  const { leadingZero = house.leadingZero, negative = house.negative } = format;
  const wanted = format.decimalMark ?? (house.decimalMark === format.grouping ? undefined : house.decimalMark);
  const grouping = format.grouping ?? house.grouping;
  const groupFrom = format.grouping === undefined && grouping ? house.groupFrom : undefined;
  const decimalMark = printedMark({ decimalMark: wanted, grouping }, typed);
  return { grouping, groupFrom, decimalMark, leadingZero, negative };
}

/** An error is used as a number only if it is nothing more: `<0.1` and `5%` say more than their digits. */
function parseError(cell: CellValue, value: NumberText, mark: DecimalMark): CellNumber | undefined {
  const error = numberIn(cell, mark);
  if (!error || error.number.relation || error.number.deviation || error.number.marks) return undefined;
  const { number } = error;
  const isBare = measureOf(number) === '' && !number.power;
  return isBare || (measureOf(number) === measureOf(value) && number.power === value.power) ? error : undefined;
}

/** A debt takes a minus sign where that is asked for, and where a negative factor is about to turn it round. */
function withSignInFront(value: CellNumber, text: string, { format, mark, isError }: CellRequest): CellNumber {
  const isWanted = format.negative === 'minus' || Number(format.scale) < 0;
  if (!isWanted || !value.number.negative || (isError && value.number.negative === 'brackets')) return value;
  return { ...value, number: parseNumber(withMinus(text, mark), mark) ?? value.number };
}

const textOfNumber = ({ prefix, whole, fraction, exponent, suffix }: NumberText): string =>
  prefix + whole + fraction + exponent + suffix;

function withDigitsFormatted(cell: CellValue, request: CellRequest): Formatted {
  const { format, mark, position, inLakhs } = request;
  const [content, text] = [contentIn(cell, mark, position), shownText(cell)];
  if (content.type !== 'number' && content.type !== 'compound') return { text, obstacle: content.type };
  const value = content.type === 'number' ? withSignInFront(content, text, request) : undefined;
  if (!asksForFormat(format)) return { text: value ? textOfNumber(value.number) : text };
  const { figures } = content;
  // A value with its uncertainty, such as 1.23 (0.04), is rounded as one.
  if (figures && format.error === undefined && (!value || holdsCounts(figures, format, mark))) {
    const compound = formatCompound(figures, format, mark, position);
    return compound === undefined ? { text, obstacle: 'form' } : { text: compound };
  }
  if (!value) return { text, obstacle: 'form' };
  const error = request.error === undefined ? undefined : parseError(request.error, value.number, mark);
  const isCount = request.counts && !error && isWhole(value.number) && !value.stored?.places;
  // An error is a size, which no factor makes negative.
  const isSize = request.isError && value.number.negative === 'brackets' && Number(format.scale) < 0;
  const scale = isSize ? String(format.scale).slice(1) : format.scale;
  const wanted = isCount ? { ...forCounts(format), scale, decimals: 0 } : isSize ? { ...format, scale } : format;
  const formatted = formatNumber(
    { number: value.number, stored: value.stored, error, mark, inLakhs, position },
    wanted,
  );
  return formatted === undefined ? { text, obstacle: 'form' } : { text: formatted, hasError: error !== undefined };
}

export function formatCell(cell: CellValue, request: CellRequest): Formatted {
  const result = withDigitsFormatted(cell, request);
  if (result.obstacle && result.obstacle !== 'form') return result;
  const { format, mark, notation } = request;
  const written = result.obstacle || !asksForFormat(format) ? mark : printedMark(format, mark);
  return { ...result, text: inNotation(result.text, written, notation) };
}

/** No p-value has thousands, so either mark in one is a decimal mark. */
export function probabilityIn(cell: CellValue, mark: DecimalMark, position?: Position): Probability | undefined {
  const value = numberIn(cell, mark, position) ?? numberIn(cell, mark === ',' ? '.' : ',', position);
  return value && toProbability(value.number, value.stored, position);
}

/** How p-values and their levels are written, from a decimal point and a leading zero. */
export function probabilityNotation(
  { format, notation }: Pick<CellRequest, 'format' | 'notation'>,
  house: HouseStyle,
): Notation {
  return {
    decimalMark: notation.decimalMark,
    leadingZero: format.leadingZero ?? house.p?.leadingZero ?? house.leadingZero,
  };
}

export function formatPValue(cell: CellValue, request: CellRequest, house: HouseStyle): Formatted {
  const text = shownText(cell);
  const probability = probabilityIn(cell, request.mark, request.position);
  if (!probability) return { text, obstacle: hasDigit(text) ? 'probability' : 'words' };
  const { decimals, significant } = request.format;
  const own = decimals === undefined && significant === undefined ? {} : { maxDecimals: Number.POSITIVE_INFINITY };
  const digits = formatProbability(probability, overlaid({ ...house.p, ...own }, { decimals, significant }));
  const [opening, closing] = /^[([]/.test(text) ? [text.charAt(0), text.startsWith('(') ? ')' : ']'] : ['', ''];
  const written = inNotation(digits, '.', probabilityNotation(request, house));
  return { text: opening + written + closing + probability.marks };
}
