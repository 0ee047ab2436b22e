// Who sets the caption of a table under Quarto or pandoc-crossref, and what it says.

import type { RichText } from '../base/vocabulary.js';
import { captionLead } from '../emit/common.js';
import type { Caption } from '../table/model.js';
import { runsOf } from '../text/tex-runs.js';
import { type Meta, NO_ATTR, type Node, rawInline, str } from './ast.js';
import { linesOf } from './lines.js';
import { captionLocation, type Float } from './quarto.js';
import type { Order } from './set-table.js';
import type { Find } from './walk.js';

const WRAPPERS: Record<string, string> = {
  bold: 'Strong',
  italic: 'Emph',
  underline: 'Underline',
  strike: 'Strikeout',
  smallcaps: 'SmallCaps',
};

function inlinesOf(text: RichText): Node[] {
  return runsOf(text).map(({ kind, text: own, fonts }) => {
    const inline =
      kind === 'math'
        ? { t: 'Math', c: [{ t: 'InlineMath' }, own] }
        : kind === 'code'
          ? rawInline('latex', own)
          : str(own);
    return fonts.reduce((inner: Node, font) => (WRAPPERS[font] ? { t: WRAPPERS[font], c: [inner] } : inner), inline);
  });
}

/** Makes a spec's caption that of the float. */
function handOver(caption: Caption | undefined, float: Float): undefined {
  const parts = caption ? [captionLead(caption), caption.text].flatMap((part) => part ?? []) : [];
  const inlines = parts.flatMap((part, i) => [...(i > 0 ? [{ t: 'Space' }] : []), ...inlinesOf(part)]);
  if (inlines.length > 0) float.caption.splice(0, float.caption.length, { t: 'Plain', c: inlines });
}

export function recaptioning({ node, float }: Find, isLatex: boolean, meta: Meta): Order['recaption'] {
  if (float && !float.isDissolved && node.t === 'CodeBlock') return (caption) => handOver(caption, float);
  // Outside LaTeX, both keep a count of their own, and number only the tables that have a label.
  if (!isLatex) return (caption) => caption && { ...caption, numbered: false };
  const position = captionLocation(float?.attr ?? NO_ATTR, meta);
  return position === 'top' || position === 'bottom' ? (caption) => caption && { position, ...caption } : undefined;
}

export const hasText = (blocks: readonly Node[]): boolean => linesOf(blocks).flat().length > 0;

/** Quarto numbers a labelled table even if it has no caption. */
export function captionBlocksOf({ caption }: Float): Node[] {
  return hasText(caption) ? caption : [{ t: 'Plain', c: [str('')] }];
}
