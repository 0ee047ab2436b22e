import type { Position } from '../base/diagnostics.js';
import type { DecimalMark } from '../base/vocabulary.js';
import { type Figure, isCount, joinFigures } from './compound.js';
import { formatNumber, type NumberFormat, printedMark } from './format-number.js';
import { parseNumber } from './number-text.js';

/** The format for a number that counts things, which is neither rounded nor given decimals. */
export function forCounts({ grouping, decimalMark }: NumberFormat): NumberFormat {
  return { grouping, decimalMark };
}

const isShare = ({ closing }: Figure): boolean => closing.includes('%');

/**
 * Whether the cell has a count, which is not rounded. In 1200 (30) it has none if the format scales or shortens whole
 * numbers.
 */
export function holdsCounts(figures: readonly Figure[], format: NumberFormat, mark: DecimalMark): boolean {
  const { scale, significant, notation, decimals = 0 } = format;
  const cutsWholes = (significant ?? notation) !== undefined || decimals < 0;
  const isMeasurement = scale !== undefined || (cutsWholes && !figures.some(isShare));
  return !isMeasurement && figures.some((_, i) => isCount(figures, i, mark));
}

function formatOf(figures: readonly Figure[], index: number, format: NumberFormat, mark: DecimalMark): NumberFormat {
  if (isCount(figures, index, mark) && holdsCounts(figures, format, mark)) return forCounts(format);
  const isShareOfOther = isShare(figures[index] as Figure) && !isShare(figures[0] as Figure);
  return isShareOfOther ? { ...format, scale: undefined, notation: undefined } : format;
}

/** Formats each of a cell's numbers. */
export function formatCompound(
  figures: readonly Figure[],
  format: NumberFormat,
  mark: DecimalMark,
  position?: Position,
): string | undefined {
  const hasComma = printedMark(format, mark) === ',';
  const formatted = figures.map((figure, i) => {
    const number = parseNumber(figure.digits, mark);
    const digits = number && formatNumber({ number, mark, position }, formatOf(figures, i, format, mark));
    return { ...figure, digits: digits ?? '', closing: hasComma ? figure.closing.replace(',', ';') : figure.closing };
  });
  // A negative factor would leave an interval's bounds the wrong way round.
  const isSound = formatted.every(({ digits }) => digits !== '') && !(Number(format.scale) < 0);
  return isSound ? joinFigures(formatted) : undefined;
}
