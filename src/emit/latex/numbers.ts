import type { Grid, GridStyle } from '../../compose/grid.js';
import { PLUS_MINUS, type SetNumber } from '../../compose/number-layout.js';
import type { FontStyle } from '../../theme/resolved.js';
import { hasMidlineMark, MIDLINE_WIDTH } from '../common.js';
import type { Collectors } from './collectors.js';
import { escapeText, type Typesetter } from './escape.js';
import { inFonts, isLine } from './fonts.js';

/** `\ttpoint{.00}` ends each cell of a column, and takes back what the cell's font adds to the width of that text. */
export const POINT_SETUP = [
  '% \\ttpoint keeps the decimal marks in line where digits are bold or italic.',
  '\\def\\ttpoint{\\afterassignment\\ttshift\\def\\tttail}',
  '\\def\\ttshift{\\sbox0{\\tttail}\\kern-\\wd0\\phantom{\\mdseries\\upshape\\unboldmath\\tttail}}',
];

/** `code` with each centred dot as narrow as a full stop, if the table has that for a decimal mark. */
export function withNarrowDots(code: string, grid: Grid, { macros }: Collectors): string {
  if (!code.includes('·') || !hasMidlineMark(grid)) return code;
  const dot = `\\makebox[${MIDLINE_WIDTH}em]{·}`;
  const name = macros?.name(dot, 'Dot', 'a midline decimal mark');
  return code.replace(/·(?=([\d\\$}·])?)/g, (_, endsName) => (name ? name + (endsName ? '' : '{}') : dot));
}

/** A number's parts as LaTeX. */
export interface NumberCode {
  head: string;
  /** What is printed after the decimal mark, and the invisible text that lines it up. */
  digits: string;
  padding: string;
  /** The text of both. */
  tail: string;
}

export function writeFigures(text: string, typesetter: Typesetter): string {
  return escapeText(text.replace(PLUS_MINUS, '±'), typesetter).replace(/(\(?)±/, (_, bracket) =>
    bracket ? '($\\pm$' : '\\,$\\pm$\\,',
  );
}

export function toNumberCode({ head, tail }: SetNumber, typesetter: Typesetter): NumberCode {
  const write = (text: string): string => writeFigures(text, typesetter);
  const pieces = tail.map(({ text, isPadding }) => (isPadding ? `\\phantom{${write(text)}}` : write(text)));
  const shown = tail.findLastIndex(({ isPadding }) => !isPadding) + 1;
  return {
    head: write(head),
    digits: pieces.slice(0, shown).join(''),
    padding: pieces.slice(shown).join(''),
    get tail() {
      return write(tail.map(({ text }) => text).join(''));
    },
  };
}

/** Marks hang out to the right of numbers that stand flush there. */
export function hanging(marks: string, { align }: GridStyle): string {
  return marks && align === 'right' ? `\\rlap{${marks}}` : marks;
}

/** For a column whose specification is not ours to add to: only the whole part takes up room in its own font. */
export function withHangingDigits(
  { head, digits, tail }: NumberCode,
  fonts: readonly FontStyle[],
  marks: string,
): string {
  const styled = (code: string): string => inFonts(code, fonts, false);
  const number = fonts.some(isLine)
    ? `${styled(head)}\\rlap{${styled(digits)}${marks}}`
    : styled(`${head}\\rlap{${digits}${marks}}`);
  return `${number}\\phantom{${tail}}`;
}
