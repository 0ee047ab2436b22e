import { loadTex2Typst } from '../../base/lazy.js';
import type { Grid, GridStyle } from '../../compose/grid.js';
import type { SetNumber } from '../../compose/number-layout.js';
import type { Run } from '../../text/tex-runs.js';
import { isRelative, type Length, toPoints } from '../../theme/length.js';
import type { FontStyle } from '../../theme/resolved.js';
import { changesDigitWidth, rounded, sizeFactor } from '../common.js';
import type { Losses } from '../losses.js';

const FONTS: Record<FontStyle, string> = {
  bold: 'strong(',
  italic: 'emph(',
  smallcaps: 'smallcaps(',
  mono: 'in-mono(',
  underline: 'underline(',
  strike: 'strike(',
};

export function typstLength(length: Length): string {
  return isRelative(length) ? `${rounded(length.value * 100)}%` : `${rounded(toPoints(length))}pt`;
}

/** Text goes into strings, where Typst knows no markup, so only these characters need escaping. */
export function typstString(text: string): string {
  const escaped = text.replace(/["\\]|[\p{Cc}\u2028\u2029\u200b]/gu, (character) =>
    character === '"' || character === '\\'
      ? `\\${character}`
      : character === '\n'
        ? '\\n'
        : `\\u{${character.charCodeAt(0).toString(16)}}`,
  );
  return `"${escaped}"`;
}

export function joined(parts: (string | undefined | false)[]): string {
  const present = parts.filter((part): part is string => Boolean(part));
  // Two strings side by side read better as one.
  const fuses = (i: number): boolean => present[i - 1]?.endsWith('"') === true && present[i]?.startsWith('"') === true;
  return (
    present
      .map((part, i) => (i > 0 && !fuses(i) ? ' + ' : '') + part.slice(fuses(i) ? 1 : 0, fuses(i + 1) ? -1 : undefined))
      .join('') || '""'
  );
}

export function inFonts(content: string, fonts: readonly FontStyle[]): string {
  return fonts.reduce((inner, font) => `${FONTS[font]}${inner})`, content);
}

/** Writes cells' content as Typst expressions. */
export class ContentWriter {
  constructor(
    private readonly grid: Grid,
    private readonly losses: Losses,
  ) {}

  color(color: NonNullable<GridStyle['color']>): string {
    return `rgb("${this.losses.hex(color)}")`;
  }

  text(text: Parameters<Losses['runs']>[0], change = (words: string): string => words): string {
    const write = ({ kind, text: own }: Run): string =>
      kind === 'math' ? this.formula(own) : typstString(change(own));
    return joined(this.losses.runs(text).map((run) => inFonts(write(run), run.fonts)));
  }

  marks(marks: string[] | undefined): string | undefined {
    return marks && `super(${marks.map((text) => this.text({ text, markup: 'math' })).join(' + "," + ')})`;
  }

  /** Colour and size, around content that already has its fonts. */
  painted(content: string, { color, size }: Pick<GridStyle, 'color' | 'size'>): string {
    const settings = [color && `fill: ${this.color(color)}`, size && `size: ${sizeFactor(size, this.grid)}em`].filter(
      Boolean,
    );
    return settings.length > 0 ? `text(${settings.join(', ')}, ${content})` : content;
  }

  number({ head, tail }: SetNumber, style: GridStyle, marks: string | undefined): string {
    const hidden = (text: string): string => `hide(${typstString(text)})`;
    const pieces = tail.map(({ text, isPadding }) => (isPadding ? hidden(text) : typstString(text)));
    const hangs = (tail.length > 0 && changesDigitWidth(style)) || (marks && style.align === 'right');
    if (!hangs) {
      const content = joined([inFonts(joined([typstString(head), ...pieces]), style.fonts), marks]);
      return tail.some(({ text }) => /\s/.test(text)) ? `box(${content})` : content;
    }
    // The digits after the mark hang in a box of no width, so that a bolder font does not shift the mark.
    const shown = inFonts(joined(pieces.slice(0, tail.findLastIndex(({ isPadding }) => !isPadding) + 1)), style.fonts);
    const hanging = `box(width: 0pt, align(left, box(width: 20em, ${joined([shown, marks])})))`;
    return joined([
      inFonts(typstString(head), style.fonts),
      'sym.wj',
      hanging,
      'sym.wj',
      hidden(tail.map(({ text }) => text).join('')),
    ]);
  }

  private formula(formula: string): string {
    try {
      const converted = loadTex2Typst().tex2typst(
        // A bare comma would get a space after it, which 1{,}000 is written to avoid.
        formula
          .replace(/\\.|[%#]/gs, (token) => (token.length > 1 ? token : `\\${token}`))
          .replace(/(?<!\d)\d{1,20}(?:\{,\}\d+)+(?:\.\d+)?/g, (number) => `\\text{${number.replaceAll('{,}', ',')}}`),
        { nonStrict: false },
      );
      // Inside a formula, # starts code; the converter needs it only for settings and colours.
      const bare = converted.replace(/\\.|#(?:none|true|false)\b|#(?:text\(fill: \w+\)|h\([\d.]+em\))/g, '');
      const isSafe = !/[#$]|\/[/*]/.test(bare) && !formula.includes('"') && bare.split('"').length % 2 === 1;
      if (isSafe) return `described($${converted.trim()}$, ${typstString(formula)})`;
    } catch {
      // Reported below.
    }
    this.losses.formula(formula);
    return typstString(`$${formula}$`);
  }
}
