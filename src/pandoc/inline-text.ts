// Inlines as text: once for what they say, and once for the room that they take.
import { standInFor } from '../fit/text-width.js';
import { asScript } from '../text/scripts.js';
import { flatten, runsOf } from '../text/tex-runs.js';
import { type Attr, innerOf, isRawTex, literalOf, type Node } from './ast.js';

const QUOTES: Record<string, string> = { SingleQuote: '‘’', DoubleQuote: '“”' };

function joined(inlines: readonly Node[], special: (inline: Node) => string | undefined): string {
  const write = (inline: Node): string => {
    const { t, c } = inline;
    if (t === 'Str') return c as string;
    if (t === 'Space' || t === 'SoftBreak' || t === 'LineBreak') return ' ';
    const [open = '', close = ''] = t === 'Quoted' ? (QUOTES[(c as [Node])[0].t] ?? '') : '';
    return special(inline) ?? open + joined(innerOf(inline) ?? [], special) + close;
  };
  return inlines.map(write).join('');
}

/** What a spec matches and sums. Markup that changes a value leaves a trace, so that 2^3^ is never 23. */
export function plainText(inlines: readonly Node[]): string {
  return joined(inlines, (inline) => {
    const inner = (): string => plainText(innerOf(inline) ?? []);
    switch (inline.t) {
      case 'Code':
        return literalOf(inline);
      case 'Math':
        return flatten(runsOf({ text: `$${literalOf(inline)}$`, markup: 'latex' }));
      case 'RawInline':
        return literalOf(inline);
      case 'Image':
        return `[${plainText((inline.c as [Attr, Node[]])[1])}]`;
      case 'Strikeout':
        return `~~${inner()}~~`;
      case 'Superscript':
        return asScript(inner().replace('−', '-'), 'raised') ?? `^${inner()}`;
      case 'Subscript':
        return asScript(inner(), 'lowered') ?? `_${inner()}`;
      default:
        return undefined;
    }
  });
}

/** An n is a little wider than a letter of a typewriter font, and about half an em. */
const filler = (length: number): string => 'n'.repeat(length);
const POINTS: Record<string, number> = { '': 0.75, px: 0.75, pt: 1, mm: 2.85, cm: 28.5, in: 72.3, em: 10, '%': 3.45 };
const UNSIZED_IMAGE = 60;
/** An author and a year, which citeproc may yet put in the place of a key. */
const CITATION = '(Surname et al. 2000)';

function imageFiller([, , pairs]: Attr): string {
  const { width, height } = Object.fromEntries(pairs);
  const [, size, unit = ''] = /^([\d.]+)([a-z%]*)$/.exec(width ?? height ?? '') ?? [];
  const points = Number(size) * (POINTS[unit] ?? Number.NaN) || UNSIZED_IMAGE;
  // Dashes an em wide, which fitting does not take for a place to break.
  return '—'.repeat(Math.min(30, Math.ceil(points / 12)));
}

/** Text of about the width that Pandoc's will have. */
export function textOfLikeWidth(inlines: readonly Node[]): string {
  return joined(inlines, (inline) => {
    switch (inline.t) {
      case 'Code':
        return literalOf(inline).replace(/[^ _/&=;|?]/g, 'n');
      case 'Strong':
        return textOfLikeWidth(inline.c as Node[]).replace(/\S{1,5}/g, '$&i');
      case 'Math':
        return standInFor(`$${literalOf(inline).trim()}$`, 'math');
      case 'RawInline':
        return isRawTex(inline) ? standInFor(literalOf(inline), 'latex') : '';
      case 'Image':
        return imageFiller((inline.c as [Attr])[0]);
      case 'Note':
        return filler(1);
      case 'Cite':
        return plainText(innerOf(inline) ?? []).includes('@')
          ? (inline.c as [unknown[]])[0].map(() => CITATION).join(' ')
          : undefined;
      default:
        return undefined;
    }
  });
}
