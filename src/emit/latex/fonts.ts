// How LaTeX says each font. All three back ends take their commands from here.
import type { FontStyle } from '../../theme/resolved.js';

export const TEXT_COMMANDS: Record<FontStyle, string> = {
  bold: '\\textbf',
  italic: '\\textit',
  smallcaps: '\\textsc',
  mono: '\\texttt',
  underline: '\\underline',
  strike: '\\sout',
};

/** In LaTeX's default encoding, the typewriter font has other glyphs where dashes, curly quotes and some accents belong. */
const FULL_TYPEWRITER = '\\ifdefined\\Umathchar\\else\\fontencoding{T1}\\selectfont\\fi';
export const FAMILIES = { serif: '\\rmfamily', sans: '\\sffamily', mono: `\\ttfamily${FULL_TYPEWRITER}` };

/** The fonts that a switch turns on for text. */
export const SWITCHES: Partial<Record<FontStyle, string>> = {
  bold: '\\bfseries',
  italic: '\\itshape',
  smallcaps: '\\scshape',
};

/** Takes those away again. */
export const PLAIN_FONT = '\\mdseries\\upshape\\unboldmath';

/** For cells that we do not write, and that may therefore hold maths or dashes. Lines have no switch. */
export function lastingSwitches(fonts: readonly FontStyle[]): string {
  const switches = { ...SWITCHES, bold: `${SWITCHES.bold}\\boldmath`, mono: FAMILIES.mono };
  return fonts.map((font) => switches[font] ?? '').join('');
}

const BEYOND_TYPEWRITER = /\\(?:\.|[HlL](?![a-zA-Z])|text(?:e[nm]dash|quotedbl[lr]))|[^ -~]/;

export const hasMath = (code: string): boolean => /(?<!\\)\$|\\ensuremath/.test(code);
export const isLine = (font: FontStyle): boolean => font === 'underline' || font === 'strike';

export function inFonts(code: string, fonts: readonly FontStyle[], wraps: boolean): string {
  if (code === '') return code;
  const apply = (inner: string, font: FontStyle): string => {
    if (font === 'underline' && wraps) return `\\uline{${inner}}`;
    if (font === 'mono' && BEYOND_TYPEWRITER.test(inner)) return `\\texttt{${FULL_TYPEWRITER} ${inner}}`;
    const boldMath = font === 'bold' && hasMath(inner) ? '\\boldmath ' : '';
    return `${TEXT_COMMANDS[font]}{${boldMath}${inner}}`;
  };
  // Lines go innermost: ulem cannot break inside another command.
  return [...fonts.filter(isLine), ...fonts.filter((font) => !isLine(font))].reduce(apply, code);
}
