import { fail, type Report } from '../../base/diagnostics.js';
import type { Host, Layout, SpecKeys } from '../../generated/types.js';

export type Hooks = NonNullable<SpecKeys['hooks']>;

/** What a page of a long table says when the table goes on. */
export type ContinuedWords = Pick<Layout, 'continuedHead' | 'continuedFoot'>;

export interface LatexOptions extends NonNullable<SpecKeys['latex']>, ContinuedWords {
  hooks?: Hooks;
  /** The document, if it is known. */
  host?: Host;
  /** The page of a whole document. */
  page?: Layout['page'];
}

export function checkFont({ font, engine, document }: LatexOptions, report: Report): void {
  if (!font) return;
  const key = ['latex', 'font'];
  if (engine === 'pdflatex')
    fail('pdflatex cannot load system fonts', { key, hint: 'use --engine lualatex or xelatex' });
  if (document) return;
  const hint = 'add --preamble, or set it in your own preamble';
  report({ severity: 'warning', message: 'the font is set only in a whole document', hint, key });
}
