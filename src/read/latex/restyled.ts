// Reads a table that `restyle` has marked as the plain LaTeX that its marks stand for.

import { Cursor, commandName, commandNode, type TexNode } from '../../source/nodes.js';
import {
  ALIGN_MARK,
  ALL_MARKS,
  JOINT_MARK,
  LOOK_PREFIX,
  SETUP_BLOCK,
  SPAN_MARK,
  STRUCTURE_MARKS,
  TEXT_MARKS,
} from '../../source/restyle-marks.js';

/** Their last argument is the author's own code. */
const WRAPPERS = new Set([...TEXT_MARKS.keys(), ALIGN_MARK, SPAN_MARK, JOINT_MARK]);

/** Those that say how the table is built stay, as the rules that they are. */
function withoutMarks(nodes: readonly TexNode[]): TexNode[] {
  const cursor = new Cursor(nodes);
  const plain: TexNode[] = [];
  for (let node = cursor.next(); node; node = cursor.next()) {
    const name = commandName(node);
    if (node.kind === 'environment' && node.name.startsWith(LOOK_PREFIX)) plain.push(...withoutMarks(node.children));
    else if ('children' in node) plain.push({ ...node, children: withoutMarks(node.children) });
    else if (!name.startsWith('TT') || STRUCTURE_MARKS.has(name)) plain.push(node);
    else if (name === 'TTmath') plain.push(commandNode('ensuremath', node.start));
    else {
      const parts = cursor.take(ALL_MARKS.get(name) ?? '');
      if (WRAPPERS.has(name)) plain.push(...withoutMarks(parts.at(-1) ?? []));
    }
  }
  return plain;
}

/** The text with spaces for the set-up, so that all else keeps its line and column. */
export function withoutSetupBlocks(text: string): string {
  return text.replace(SETUP_BLOCK, (block) => block.replace(/[^\n]/g, ' '));
}

export function withRestyleMarksRead(nodes: TexNode[], text: string): TexNode[] {
  return text.includes('\\TTtoprule') || text.includes(`{${LOOK_PREFIX}`) ? withoutMarks(nodes) : nodes;
}
