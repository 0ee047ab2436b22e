import type { GridStyle } from '../../compose/grid.js';
import type { Panel } from '../../fit/fitted.js';
import { isSmaller } from '../../fit/typography.js';
import type { Color } from '../../theme/color.js';
import type { FontStyle, Size } from '../../theme/resolved.js';
import type { Collectors } from './collectors.js';
import { hasMath, inFonts, isLine, SWITCHES, TEXT_COMMANDS } from './fonts.js';

/** What a cell has to say of its own type. */
export interface TextLook {
  fonts: readonly FontStyle[];
  color?: Color;
  size?: Size;
  /** What it is for, to name it after. */
  use: string;
}

const hasSwitch = (font: FontStyle): boolean => SWITCHES[font] !== undefined;
const boldMathFor = (code: string, { fonts }: TextLook): string =>
  fonts.includes('bold') && hasMath(code) ? '\\boldmath ' : '';

/** Puts cells into their looks. One that takes more than a font command is defined once, and then called by its name. */
export class LookWriter {
  constructor(private readonly collectors: Collectors) {}

  /** `after` has the colour and size, but not the font. */
  text(code: string, look: TextLook, wraps: boolean, after = ''): string {
    const switched = look.fonts.filter(hasSwitch);
    const isSimple = !look.color && !look.size && switched.length < 2;
    if (code + after === '' || isSimple || !this.collectors.macros)
      return this.painted(inFonts(code, look.fonts, wraps) + after, look);
    // The last font is a command, which takes the cell's braces and adds the italic correction.
    const last = switched.at(-1);
    const name = this.named({ ...look, fonts: switched.slice(0, -1) }, last ? TEXT_COMMANDS[last] : '');
    const inner = inFonts(
      code,
      look.fonts.filter((font) => !hasSwitch(font)),
      wraps,
    );
    return `${name}{${boldMathFor(code, look)}${inner}}${after}`;
  }

  /** The font stays on to the end of the cell, where \ttpoint sees it. */
  digits(code: string, look: TextLook, after: string): string {
    const switched = look.fonts.filter(hasSwitch);
    const inner = boldMathFor(code + after, look) + inFonts(code, look.fonts.filter(isLine), false);
    if (!look.color && !look.size) return `${switched.map((font) => SWITCHES[font]).join('')} ${inner}${after}`;
    return `${this.named({ ...look, fonts: switched, use: `${look.use}Number` }, '')}{${inner}}${after}`;
  }

  /** The name of switches that hold to the end of the cell. */
  named({ fonts, color, size, use }: TextLook, ending: string): string {
    const { colors, macros, packages } = this.collectors;
    // A colour at the start of a paragraph would leave a blank line.
    const paint = color ? `\\leavevmode\\color${colors.argument(color, `${use}Ink`)}` : '';
    const code = packages.scan(
      paint + (size ? `\\${size}` : '') + fonts.map((font) => SWITCHES[font]).join('') + ending,
    );
    return macros?.name(code, use) ?? code;
  }

  /** Colour and size around code that has its fonts. */
  painted(code: string, { color, size, use }: TextLook): string {
    const sized = size && code ? `{\\${size} ${code}}` : code;
    return color && code ? `\\textcolor${this.collectors.colors.argument(color, `${use}Ink`)}{${sized}}` : sized;
  }
}

/** A style's size, unless fitting or the document has made the table as small or smaller. */
export function sizeIn({ grid, setting }: Panel, { size }: GridStyle): Size | undefined {
  const isShrunk = setting.size !== (grid.font.size ?? 'normalsize');
  return size && isShrunk && !isSmaller(size, setting.size) ? undefined : size;
}
