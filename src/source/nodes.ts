import { fail, type Position } from '../base/diagnostics.js';
import { enforce } from '../base/limits.js';
import { type InertSpan, inertSpansIn } from './lexer.js';

/** `start` is an offset in the source. */
export type TexNode = { start: number } & (
  | { kind: 'text' | 'verbatim'; text: string }
  | { kind: 'space' }
  /** One of & $ [ ] ( ) * ~, which mean something only in some places. */
  | { kind: 'mark'; text: string }
  | { kind: 'command'; name: string; isSpaced: boolean }
  | { kind: 'group'; children: TexNode[] }
  | { kind: 'environment'; name: string; children: TexNode[] }
);

const TOKEN = /\s+|\\(?:[a-zA-Z]+|[\s\S]|$)|[{}&$[\]()*~]|[^%\s\\{}&$[\]()*~]+/y;
/** A comment takes the end of its line and the indent of the next along. */
const AFTER_COMMENT = /\n?[ \t]*/y;
const ENVIRONMENT_NAME = /\s*\{([^{}\\\s]{1,60})\}/y;

export function matchAt(pattern: RegExp, source: string, at: number): RegExpExecArray | null {
  pattern.lastIndex = at;
  return pattern.exec(source);
}

export const textGroup = (text: string, start: number): TexNode => ({
  kind: 'group',
  start,
  children: [{ kind: 'text', start, text }],
});

export const commandNode = (name: string, start: number): TexNode => ({
  kind: 'command',
  name,
  start,
  isSpaced: false,
});

/** Code and addresses stay a command with its argument, in which a % or # means nothing. */
function nodesOfSpan({ kind, start, end, text = '' }: InertSpan, source: string): TexNode[] {
  if (kind === 'verbatim') return [{ kind, start, text }];
  if (kind === 'skipped') return [];
  const [, name = '', rest = ''] = /^\\([a-zA-Z]+) ?(.*)$/.exec(source.slice(start, end)) ?? [];
  const argument: TexNode = /^\{[^{}]*\}$/.test(rest)
    ? textGroup(rest.slice(1, -1), end - rest.length)
    : { kind: 'text', start: end - rest.length, text: rest };
  return [commandNode(name, start), argument];
}

interface Level {
  nodes: TexNode[];
  start: number;
  /** The \begin commands in `nodes` that wait for their \end. */
  open: { name: string; index: number }[];
}

/**
 * Parses LaTeX into a tree of groups and environments, without comments. Braces must balance. An environment need
 * not, as inside a \newcommand: its \begin then stays a command.
 */
export function parseTex(source: string, positionAt: (offset: number) => Position = () => ({})): TexNode[] {
  const levels: Level[] = [{ nodes: [], start: 0, open: [] }];
  let depth = 0;
  const deepen = (at: number): void => {
    enforce('nesting', ++depth, () => positionAt(at));
  };
  const spans = inertSpansIn(source).reverse();

  const readCommand = (name: string, start: number, after: number, { nodes, open }: Level): number => {
    const argument = name === 'begin' || name === 'end' ? matchAt(ENVIRONMENT_NAME, source, after) : null;
    const opener = name === 'end' ? open.findLastIndex((begun) => begun.name === argument?.[1]) : -1;
    if (argument?.[1] && opener >= 0) {
      const closed = open.splice(opener);
      const [begin, , ...children] = nodes.splice(closed[0]?.index ?? 0);
      depth -= closed.length;
      nodes.push({ kind: 'environment', name: argument[1], start: begin?.start ?? start, children });
      // TeX reads nothing after the document, so people leave anything there.
      return argument[1] === 'document' ? source.length : after + argument[0].length;
    }
    const spaces = /^[a-zA-Z]/.test(name) && !argument ? (matchAt(/\s*/y, source, after)?.[0].length ?? 0) : 0;
    if (name === 'endinput' && /^$|\n/.test(source.charAt(start - 1))) return source.length;
    const index = nodes.push({ kind: 'command', name, start, isSpaced: spaces > 0 }) - 1;
    // In \multicolumn2c{Title}, each character is an argument.
    const bare = name === 'multicolumn' ? (matchAt(/\d[lcr]?/y, source, after + spaces)?.[0] ?? '') : '';
    for (const text of bare) nodes.push(textGroup(text, after));
    if (!argument) return after + spaces + bare.length;
    nodes.push(textGroup(argument[1] ?? '', after));
    if (name === 'begin') {
      deepen(start);
      open.push({ name: argument[1] ?? '', index });
    }
    return after + argument[0].length;
  };

  for (let start = 0; start < source.length; ) {
    const span = spans.at(-1)?.start === start ? spans.pop() : undefined;
    const text = matchAt(TOKEN, source, start)?.[0] ?? source.charAt(start);
    const level = levels.at(-1) as Level;
    let next = span?.end ?? start + text.length;
    if (span?.kind === 'comment') next += matchAt(AFTER_COMMENT, source, next)?.[0].length ?? 0;
    else if (span) level.nodes.push(...nodesOfSpan(span, source));
    else if (text.startsWith('\\')) next = readCommand(text.slice(1), start, next, level);
    else if (text === '{') {
      deepen(start);
      levels.push({ nodes: [], start, open: [] });
    } else if (text === '}') {
      if (levels.length === 1)
        fail('this } closes nothing', { ...positionAt(start), hint: 'remove it, or write \\} for a brace' });
      levels.pop();
      depth -= 1 + level.open.length;
      levels.at(-1)?.nodes.push({ kind: 'group', start: level.start, children: level.nodes });
    } else if (/^\s/.test(text)) level.nodes.push({ kind: 'space', start });
    else level.nodes.push({ kind: '&$[]()*~'.includes(text) ? 'mark' : 'text', start, text });
    start = next;
    while ((spans.at(-1)?.start ?? start) < start) spans.pop();
  }
  const last = levels.at(-1) as Level;
  if (levels.length > 1)
    fail('this { is never closed', {
      ...positionAt(last.start),
      hint: 'add the missing }, and check that no % hides it',
    });
  return last.nodes;
}

/** The nodes as LaTeX again, on one line. */
export function sourceOf(nodes: readonly TexNode[]): string {
  const write = (node: TexNode, i: number): string => {
    const next = nodes[i + 1];
    switch (node.kind) {
      case 'space':
        return ' ';
      case 'command': {
        const runsOn = /^[a-zA-Z]/.test(node.name) && next?.kind === 'text' && /^[a-zA-Z]/.test(next.text);
        return `\\${node.name.replace(/\s/, ' ')}${(node.isSpaced && next) || runsOn ? ' ' : ''}`;
      }
      case 'group':
        return `{${sourceOf(node.children)}}`;
      case 'environment':
        return `\\begin{${node.name}}${sourceOf(node.children)}\\end{${node.name}}`;
      case 'verbatim':
        return `\\texttt{${node.text.replace(/[\\{}$&#%_^~]/g, (character) => `\\symbol{${character.charCodeAt(0)}}`)}}`;
      default:
        return node.text;
    }
  };
  return nodes.map(write).join('');
}

export function isMark(node: TexNode | undefined, text: string): boolean {
  return node?.kind === 'mark' && node.text === text;
}

export function commandName(node: TexNode | undefined): string {
  return node?.kind === 'command' ? node.name : '';
}

export function trimNodes(nodes: readonly TexNode[]): TexNode[] {
  const isContent = (node: TexNode): boolean => node.kind !== 'space';
  return nodes.slice(Math.max(0, nodes.findIndex(isContent)), nodes.findLastIndex(isContent) + 1);
}

/** Walks along a list of nodes and takes commands' arguments. */
export class Cursor {
  index = 0;

  constructor(readonly nodes: readonly TexNode[]) {}

  peek(): TexNode | undefined {
    return this.nodes[this.index];
  }

  next(): TexNode | undefined {
    return this.index < this.nodes.length ? this.nodes[this.index++] : undefined;
  }

  rest(): TexNode[] {
    return this.nodes.slice(this.index);
  }

  /** Takes arguments by a signature: `m` must be there, `o` may be in [], `p` may be in (), and `s` may be a star. */
  take(signature: string): (TexNode[] | undefined)[] {
    return [...signature].map((letter) => {
      const before = this.index;
      while (this.peek()?.kind === 'space') this.index++;
      const argument =
        letter === 'm'
          ? this.mandatory()
          : letter === 's'
            ? this.between('*', '')
            : letter === 'o'
              ? this.between('[', ']')
              : this.between('(', ')');
      if (!argument) this.index = before;
      return argument;
    });
  }

  private mandatory(): TexNode[] | undefined {
    const node = this.next();
    return node && (node.kind === 'group' ? node.children : [node]);
  }

  private between(open: string, close: string): TexNode[] | undefined {
    if (!isMark(this.peek(), open)) return undefined;
    const start = ++this.index;
    if (close === '') return [];
    // The bound keeps a line of opening brackets from taking quadratic time.
    const length = this.nodes.slice(start, start + 500).findIndex((node) => isMark(node, close));
    if (length < 0) return undefined;
    this.index += length + 1;
    return this.nodes.slice(start, start + length);
  }
}
