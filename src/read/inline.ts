// Makes a cell of the styled pieces that HTML and Markdown have in one.

import { count } from '../base/diagnostics.js';
import type { FontStyle } from '../generated/types.js';
import { holdsFigures } from '../number/content.js';
import type { Cell } from '../table/model.js';
import { type Toned, withDigitsApart } from '../text/digits-apart.js';
import { formulaAsFigures } from '../text/formula-figures.js';
import { tidyFigures } from '../text/marked-figures.js';
import { joinMath } from '../text/markup.js';
import { asDeviation, asScript } from '../text/scripts.js';
import type { ReadContext } from './sheet.js';

export interface InlineStyle extends Pick<Toned, 'size' | 'color'> {
  fonts: readonly FontStyle[];
}

export interface Inline extends InlineStyle, Toned {
  kind: 'text' | 'math' | 'raised' | 'lowered';
}

const FONTS = new Map<string, FontStyle>(
  Object.entries({
    bold: 'b strong',
    italic: 'i em',
    underline: 'u ins',
    mono: 'code kbd tt',
    strike: 's del strike',
  }).flatMap(([font, tags]) => tags.split(' ').map((tag): [string, FontStyle] => [tag, font as FontStyle])),
);

/** The style inside an element. */
export function styleInside(
  outer: InlineStyle,
  tag: string,
  attribute: (name: string) => string | undefined,
): InlineStyle {
  const css = attribute('style') ?? '';
  const property = (name: string): string | undefined =>
    css === '' ? undefined : new RegExp(`(?:^|[;\\s])${name}\\s*:\\s*([^;]*[^;\\s])`, 'i').exec(css)?.[1];
  const font = FONTS.get(tag);
  const size =
    property('font-size') ?? (tag === 'font' ? attribute('size') : tag === 'small' || tag === 'big' ? tag : undefined);
  const color = property('opacity') === '0' ? 'transparent' : (property('color') ?? attribute('color'));
  return {
    fonts: font ? [...outer.fonts, font] : outer.fonts,
    size: size ? `${outer.size ?? ''} ${size}` : outer.size,
    color: color ?? outer.color,
  };
}

export const isVisible = ({ text }: Toned): boolean => text.trim() !== '';

const INVISIBLE = /[\u00ad\u200b\u2060\ufeff]/g;

export function tidy(text: string): string {
  const lines = text.replace(INVISIBLE, '').split('\n');
  return lines
    .map((line) => line.replace(/ {2,}/g, ' ').trim())
    .filter(Boolean)
    .join('\n');
}

const IN_TEXT: Record<string, string> = {
  '\\': '\\textbackslash{}',
  '^': '\\textasciicircum{}',
  '~': '\\textasciitilde{}',
};

/** Text for the argument of \textrm, unless `specials` are those of maths. */
export function escapeTex(text: string, specials = IN_TEXT): string {
  return text.replace(/[\\^~{}$%&#_]/g, (special) => specials[special] ?? `\\${special}`);
}

/** A piece as text or, where Unicode cannot raise or lower it, as a formula. */
function settle(piece: Inline): Inline {
  const { kind, text, fonts } = piece;
  // Without a sign, a value that was struck out would run into the one that replaces it.
  if (fonts.includes('strike') && isVisible(piece) && kind === 'text') return { ...piece, text: `~~${text}~~` };
  if (kind !== 'raised' && kind !== 'lowered') return piece;
  const script = asScript(text.replace('−', '-'), kind);
  if (script !== undefined) return { kind: 'text', text: script, fonts };
  return { kind: 'math', text: `${kind === 'raised' ? '^' : '_'}{\\textrm{${escapeTex(text)}}}`, fonts };
}

function join(pieces: readonly Inline[]): Cell {
  if (!pieces.some(({ kind }) => kind === 'math')) return { text: tidy(pieces.map(({ text }) => text).join('')) };
  const segments = pieces.map(({ kind, text }) => ({ isMath: kind === 'math', text: text.replace(INVISIBLE, '') }));
  return { text: tidy(joinMath(segments)), markup: 'math' };
}

/** A number in several looks is one text, in the font of its value. Undefined if only a later part has emphasis. */
export function asOneNumber(
  pieces: readonly Pick<Inline, 'text' | 'fonts'>[],
): { text: string; fonts: FontStyle[] } | undefined {
  const text = tidyFigures(tidy(pieces.map((piece) => piece.text).join('')));
  const [value, ...others] = pieces.filter((piece) => /\d/.test(piece.text));
  const isLed = value && others.every(({ fonts }) => fonts.every((font) => value.fonts.includes(font)));
  const isStruck = pieces.some(
    (piece) => isVisible(piece) && piece.fonts.includes('strike') !== value?.fonts.includes('strike'),
  );
  return isLed && !isStruck && text.length <= 100 && holdsFigures(text)
    ? { text, fonts: [...new Set(value.fonts)] }
    : undefined;
}

function onTheLine(pieces: readonly Inline[]): Inline[] | undefined {
  const lined: Inline[] = [];
  for (const piece of pieces) {
    const { kind, text, fonts } = piece;
    const followsNumber = /[\d%]\s*$/.test(lined.findLast(isVisible)?.text ?? '');
    const formula =
      kind === 'math'
        ? text === '\\pm'
          ? { text: '±', fonts: [] }
          : formulaAsFigures(text, followsNumber)
        : undefined;
    const script =
      kind === 'raised' || kind === 'lowered'
        ? (asDeviation(text, kind) ?? asScript(text.replace('−', '-'), kind))
        : undefined;
    const own = kind === 'text' ? text : (formula?.text ?? script);
    if (own === undefined) return undefined;
    lined.push({ ...piece, text: own, fonts: [...fonts, ...(formula?.fonts ?? [])] });
  }
  return lined;
}

export interface InlineCell {
  cell: Cell;
  /** Whether digits of different size or colour were set apart. */
  isParted: boolean;
  /** Whether emphasis on a part of the cell is gone. */
  losesEmphasis: boolean;
}

export function cellOfInlines(written: readonly Inline[]): InlineCell {
  const pieces =
    written.length > 1 && written.some(({ size, color }) => size ?? color) ? withDigitsApart(written) : written;
  const shown = pieces.filter(isVisible);
  const isParted = pieces.some((piece) => piece.isParted);
  const isMixed = shown.length > 1 || shown[0]?.kind === 'math';
  const lined = isMixed && shown.some(({ text }) => /\d/.test(text)) ? onTheLine(pieces) : undefined;
  const number = lined && asOneNumber(lined);
  const font =
    number?.fonts ?? [...new Set(shown[0]?.fonts)].filter((name) => shown.every(({ fonts }) => fonts.includes(name)));
  const content = number
    ? { text: number.text }
    : join(pieces.map((piece) => settle(font.includes('strike') ? { ...piece, fonts: [] } : piece)));
  const isLost = (name: FontStyle): boolean => !font.includes(name) && name !== 'mono' && name !== 'strike';
  return {
    cell: { ...content, ...(font.length > 0 && { styles: [{ font }] }) },
    isParted,
    losesEmphasis: !number && shown.some(({ fonts }) => fonts.some(isLost)),
  };
}

/** `lines` are those of the cells in which digits were set apart. */
export function reportPartedDigits(lines: readonly (number | undefined)[], { file, report }: ReadContext): void {
  if (lines.length === 0) return;
  report({
    severity: 'note',
    message: `digits of another size or colour are kept apart from those before them, in ${count(lines.length, 'cell')}`,
    hint: 'smaller ones are set in brackets, as a deviation; write ± before them if that is meant',
    file,
    line: lines[0],
  });
}
