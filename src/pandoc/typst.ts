import { pointsIn } from '../document/geometry.js';
import { div, type Meta, rawBlock } from './ast.js';
import { type Dialect, splice, unraised } from './dialect.js';
import type { TextOrHeld } from './holder.js';
import { linesIn } from './latex-page.js';
import { paperOf, textsOf } from './metadata.js';

/** In points, as in Pandoc's template. */
const USUAL_MARGIN = 90;
const USUAL_TYPE = 11;
const GUTTER = 0.04;
/** In points. The margin has small type. */
const ROW_HEIGHTS = { 'the margin': 12, 'a callout': 16 };

const BREAKING_FIGURE =
  '#[#show figure: set block(breakable: true)\n#show figure.caption: it => block(sticky: it.position == top, it)';

/** The text area, as it would be in type of 10pt, for which fitting measures. */
function pageOf(meta: Meta, share: number): { width: string; height: string } {
  const first = (keys: Meta, ...names: string[]): string | undefined => names.flatMap((name) => textsOf(keys[name]))[0];
  const paper = paperOf(meta);
  const margins = meta.margin?.t === 'MetaMap' ? (meta.margin.c as Meta) : {};
  const margin = (side: string, axis: string): number =>
    pointsIn(first(margins, side, axis, 'rest'), 0) ?? USUAL_MARGIN;
  const columns = Number(first(meta, 'columns')) || 1;
  const across = paper.width - margin('left', 'x') - margin('right', 'x');
  const zoom = (pointsIn(first(meta, 'fontsize'), 0) ?? USUAL_TYPE) / 10;
  const inPoints = (length: number): string => `${Math.floor(Math.max(50, length / zoom))}pt`;
  return {
    width: inPoints((share * across * (1 - GUTTER * (columns - 1))) / columns),
    height: inPoints(paper.height - margin('top', 'y') - margin('bottom', 'y')),
  };
}

/** The emitter has put each stand-in into a string, which is closed before the content and opened again after it. */
function outOfStrings(pieces: readonly TextOrHeld[]): TextOrHeld[] {
  return pieces.map((piece, i) => {
    if (typeof piece !== 'string') return piece;
    const [before, next] = [pieces[i - 1], pieces[i + 1]];
    // At the start of content, "1." or "-" would open a list.
    const first = typeof next === 'object' && next.kind !== 'blocks' ? next.nodes[0] : undefined;
    const guard = first?.t === 'Str' && /^(?:[-+=/]+|\d+\.)$/.test(first.c as string) ? '#"";' : '';
    const code = `${before ? '] + "' : ''}${piece}${next ? `" + [${guard}` : ''}`;
    return code.replace(/^\] \+ ""/, ']').replace(/(?<!\\)"" \+ (\[(?:#"";)?)$/, '$1');
  });
}

export function typstDialect(meta: Meta): Dialect {
  return {
    takesBlocks: true,
    // Quarto counts any figure inside one of its own as a part of that.
    placed: (spec, { box, share }) => ({
      ...spec,
      to: 'typst',
      latex: { fragment: box !== undefined },
      layout: { page: pageOf(meta, box ? share : 1), ...spec.layout },
    }),
    suitedTo(table, spec, { unbroken }, report) {
      const message = `it is too long for ${unbroken}, where rows may run off the page`;
      if (unbroken && linesIn(table) * ROW_HEIGHTS[unbroken] > Number.parseFloat(pageOf(meta, 1).height))
        report({ severity: 'warning', message, hint: 'move it into the text' });
      return spec;
    },
    labelFor: (id) => id,
    write({ pieces, attr: [id], position }) {
      const table = splice(outOfStrings(unraised(pieces, 'super("', '")', '"')), 'typst');
      return id || position.isEnclosed ? [div([id, [], []], table)] : table;
    },
    // Quarto's figure does not break, and so would lose the end of a long table. Ours inside it decides.
    enclose: ({ node, isQuartoFloat }) =>
      isQuartoFloat ? [rawBlock('typst', BREAKING_FIGURE), node, rawBlock('typst', ']')] : [node],
  };
}
