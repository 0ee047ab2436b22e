// Makes Pandoc's inlines safe for the place that they have in our LaTeX.
import { literalOf, type Node, rawInline, rewritten } from './ast.js';
import type { Held } from './holder.js';
import { plainText } from './inline-text.js';
import { isLead } from './lines.js';

const tex = (code: string): Node => rawInline('latex', code);

/** Display maths cannot stand in a cell that is no paragraph. */
function withoutDisplays(nodes: Node[]): Node[] {
  return rewritten(nodes, (node) => {
    if (node.t === 'Note') return [node];
    if (node.t !== 'Math' || (node.c as [Node])[0].t !== 'DisplayMath') return undefined;
    return [{ t: 'Math', c: [{ t: 'InlineMath' }, `\\displaystyle ${literalOf(node).trim()}`] }];
  });
}

/** Where the cell is a paragraph, an item of a list becomes a box, whose lines hang behind its bullet. */
function hanging(nodes: Node[]): Node[] {
  const leads = nodes.filter(isLead);
  return [
    tex('\\leavevmode\\ifinner\\else\\vtop\\fi{\\noindent\\setbox0\\hbox{'),
    ...leads,
    tex('}\\hangindent\\wd0\\box0\\strut{}'),
    ...nodes.slice(leads.length),
    tex('\\strut}'),
  ];
}

export function inCell({ nodes: own, kind }: Held): Node[] {
  const nodes = withoutDisplays(own);
  // A ] would end the caption's short form.
  if (kind === 'caption') return [tex('{'), ...nodes, tex('}')];
  if (nodes.some(isLead)) return hanging(nodes);
  // A \\ or a rule would take a leading [, ( or * for its argument. A citation may later become one of these.
  return /^[[(*@]/.test(plainText(nodes)) ? [tex('{}'), ...nodes] : nodes;
}
