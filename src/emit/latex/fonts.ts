import type { FontStyle } from '../../compose/index.js';

const COMMANDS: Record<FontStyle, string> = {
  bold: '\\textbf',
  italic: '\\textit',
  smallcaps: '\\textsc',
  mono: '\\texttt',
  underline: '\\underline',
  strike: '\\sout',
};

export const isLine = (font: FontStyle): boolean => font === 'underline' || font === 'strike';

export function inFonts(code: string, fonts: readonly FontStyle[], wraps: boolean): string {
  if (code === '') return code;
  const apply = (inner: string, font: FontStyle): string => {
    if (font === 'underline' && wraps) return `\\uline{${inner}}`;
    const boldMath = font === 'bold' && /(?<!\\)\$|\\ensuremath/.test(inner) ? '\\boldmath ' : '';
    return `${COMMANDS[font]}{${boldMath}${inner}}`;
  };
  // Lines go innermost: ulem cannot break inside another command.
  return [...fonts.filter(isLine), ...fonts.filter((font) => !isLine(font))].reduce(apply, code);
}
