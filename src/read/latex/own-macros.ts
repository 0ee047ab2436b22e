import { commandName, sourceOf, type TexNode } from '../../source/nodes.js';

/** The names that tabtheme gives to the looks and rules of a table. */
const OWN_NAME = /^tt[A-Z][a-zA-Z]*$/;
/** A look may stand in the definition of a rule, but no deeper. */
const DEEPEST = 2;

function expandIn(nodes: readonly TexNode[], known: Map<string, readonly TexNode[]>, depth: number): TexNode[] {
  const expanded: TexNode[] = [];
  for (let i = 0; i < nodes.length; i++) {
    const [node, name, body] = [nodes[i] as TexNode, commandName(nodes[i + 1]), nodes[i + 2]];
    const meaning = depth < DEEPEST ? known.get(commandName(node)) : undefined;
    if (
      commandName(node) === 'def' &&
      OWN_NAME.test(name) &&
      body?.kind === 'group' &&
      sourceOf(body.children).length < 400
    ) {
      // One that only sets up tagging prints nothing.
      known.set(name, commandName(body.children[0]) === 'ifcsname' ? [] : body.children);
      i += 2;
    } else if (meaning)
      expanded.push(...expandIn(meaning, known, depth + 1).map((part) => ({ ...part, start: node.start })));
    else expanded.push('children' in node ? { ...node, children: expandIn(node.children, known, depth) } : node);
  }
  return expanded;
}

/** Our own output as it would be with each look written out, which is how any other table is read. */
export function withOwnMacrosExpanded(nodes: TexNode[], text: string): TexNode[] {
  return /\\def\\tt[A-Z]/.test(text) ? expandIn(nodes, new Map(), 0) : nodes;
}
