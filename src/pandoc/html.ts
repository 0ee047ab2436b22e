import { MARGIN } from '../emit/html/paper.js';
import { div, rawBlock } from './ast.js';
import { type Dialect, splice, unraised } from './dialect.js';

const FRAME = 'tabtheme-frame';

/** Matches everything, with the weight of an id, so that the page's own rules for tables do not win over ours. */
const WEIGHT = ':not(#\\#)';

/**
 * Takes back what the style sheets of Pandoc, Quarto and reveal.js do to tables, and lets a wide one scroll. A table's own
 * rules come later, and weigh at least as much.
 */
const RESET = [
  `{overflow-x:auto;margin:1em 0;padding:${MARGIN}px}`,
  '>:where(table){display:table;width:auto;border:0}',
  '>:where(table)>:where(thead,tbody,tfoot){border:0}',
  '>:where(table)>*>:where(tr){border:0;background:none}',
  '>:where(table)>:where(caption){margin:0}',
  ' :where(table) :where(a,code){color:inherit;background:none}',
  ' :where(table) :where(a:not(.footnote-ref)){text-decoration:underline}',
  ' :where(th,td)>:where(p,ul,ol,dl,pre,blockquote){margin-block:0 .3em}',
]
  .map((rule) => `.${FRAME}${WEIGHT}${rule}`)
  .join('\n');

/** Without this, the emitter's count of the tables would start anew in each frame. */
const COUNT = ':where(html){counter-reset:tabtheme-table}';

const withWeight = (html: string): string =>
  html.replace(/<style>.*?<\/style>/s, (sheet) => sheet.replace(/^\.tabtheme-\w+/gm, (scope) => scope + WEIGHT));

/** Bootstrap would take a frame with one of these classes for a table. */
const isForTables = (name: string): boolean => /^(?:table(?:-|$)|cell$|data-?frame$)/.test(name);

export function htmlDialect(isQuarto: boolean): Dialect {
  let hasReset = false;
  return {
    takesBlocks: true,
    placed: (spec) => ({ ...spec, to: 'html', latex: { fragment: true } }),
    labelFor: (id) => id,
    write({ pieces, attr: [id, classes, pairs] }) {
      // In the body, since --include-in-header displaces what a filter adds to the head.
      const reset = hasReset ? [] : [rawBlock('html', `<style>\n${RESET}\n${COUNT}\n</style>`)];
      hasReset = true;
      const table = splice(unraised(pieces.with(0, withWeight(pieces[0] as string)), '<sup>', '</sup>'), 'html');
      const own = classes.filter((name) => !isQuarto || !isForTables(name));
      return [div([id, [FRAME, ...own], pairs], [...reset, ...table])];
    },
  };
}
