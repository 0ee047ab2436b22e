import { loadTemml } from '../../base/lazy.js';
import type { Run } from '../../text/tex-runs.js';
import type { FontStyle } from '../../theme/resolved.js';
import type { Losses } from '../losses.js';

const ENTITIES: Record<string, string> = { '&': '&amp;', '<': '&lt;', '>': '&gt;', '"': '&quot;', "'": '&#39;' };

export const FONT_CSS: Record<FontStyle, string> = {
  bold: 'font-weight:bold',
  italic: 'font-style:italic',
  smallcaps: 'font-variant-caps:small-caps',
  mono: 'font-family:"Latin Modern Mono",monospace',
  underline: 'text-decoration:underline',
  strike: 'text-decoration:line-through',
};

export function escapeHtml(text: string): string {
  return text.replace(/[&<>"']|[^\P{Cc}\n\t]/gu, (character) => ENTITIES[character] ?? '\ufffd');
}

/** Innermost first. Digits that hang take their line from the element just around them. */
const FONT_TAGS: Partial<Record<FontStyle, string>> = { underline: 'u', strike: 's', italic: 'i', bold: 'b' };

/** Elements, unlike styles, are kept when the table is pasted or converted. Fonts that have none are left out. */
export function inFontElements(html: string, fonts: readonly FontStyle[]): string {
  if (fonts.length === 0 || html === '') return html;
  const tags = Object.entries(FONT_TAGS).filter(([font]) => fonts.includes(font as FontStyle));
  return tags.reduce((inner, [, tag]) => `<${tag}>${inner}</${tag}>`, html);
}

export function inFonts(html: string, fonts: readonly FontStyle[]): string {
  const style = fonts.flatMap((font) => (FONT_TAGS[font] ? [] : FONT_CSS[font])).join(';');
  return inFontElements(style ? `<span style="${escapeHtml(style)}">${html}</span>` : html, fonts);
}

function mathMl(formula: string, losses: Losses): string {
  try {
    return loadTemml().renderToString(
      formula.replace(/\\.|[%#]/gs, (token) => (token.length > 1 ? token : `\\${token}`)),
      { throwOnError: true, trust: false },
    );
  } catch {
    losses.formula(formula);
    return `<code>${escapeHtml(`$${formula}$`)}</code>`;
  }
}

export function writeRuns(runs: readonly Run[], losses: Losses): string {
  const write = ({ kind, text }: Run): string => {
    if (kind === 'math') return mathMl(text, losses);
    return kind === 'code' ? `<code>${escapeHtml(text)}</code>` : escapeHtml(text).replaceAll('\n', '<br>');
  };
  return runs.map((run) => inFonts(write(run), run.fonts)).join('');
}
