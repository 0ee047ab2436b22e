import { unlessFaulty } from '../base/diagnostics.js';
import type { RichText } from '../base/vocabulary.js';
import { Cursor, commandName, isMark, parseTex, type TexNode } from '../source/nodes.js';
import { CHARACTERS, FONT_COMMANDS, fontSwitchOf, LAYOUT, STACKS, WRAPPERS } from '../source/vocabulary.js';
import { splitMath } from './markup.js';
import { ACCENTS } from './symbols.js';

type Case = 'upper' | 'lower';

const UNIT = String.raw`[pnµμumcdhkMGT]?(?:mol|min|bit|Pa|Hz|eV|Wh|Gy|Sv|Bq|Da|Hg|IU|[mgslLMWVAJNKBbhdtaU]|°[CF])[-⁻^]?[\d¹²³]?`;
/** What the other case would give another meaning: units in brackets, Greek symbols, and raised or lowered letters. */
const SPARED = String.raw`[([](?:1/)?${UNIT}(?:[/· ]${UNIT}){0,3}[)\]]|\(mmHg\)|µ\p{L}*|(?<!\p{sc=Greek})\p{sc=Greek}(?!\p{sc=Greek})`;

let pieces: RegExp | undefined;

function plainInCase(text: string, wanted: Case): string {
  pieces ??= new RegExp(SPARED, 'gu');
  const change = (words: string): string => (wanted === 'upper' ? words.toUpperCase() : words.toLowerCase());
  const spared = text.match(pieces) ?? [];
  return text
    .split(pieces)
    .map((words, i) => change(words) + (spared[i] ?? ''))
    .join('');
}

/** Where the printed words of some LaTeX stand: not in maths, nor in arguments such as keys and colours. */
function wordsOf(nodes: readonly TexNode[], found: [start: number, end: number][]): void {
  const cursor = new Cursor(nodes);
  let isMath = false;
  for (let node = cursor.next(); node; node = cursor.next()) {
    const name = commandName(node);
    const wrapper = WRAPPERS.get(name) ?? STACKS.get(name);
    if (isMark(node, '$') || name === '(' || name === ')') isMath = !isMath;
    else if (isMath) continue;
    else if (node.kind === 'text' || node.kind === 'mark') found.push([node.start, node.start + node.text.length]);
    else if (node.kind === 'group') wordsOf(node.children, found);
    else if (wrapper !== undefined) wordsOf(cursor.take(wrapper).at(-1) ?? [], found);
    else if (LAYOUT.has(name)) cursor.take(LAYOUT.get(name) ?? '');
    else if (node.kind === 'command' && !leavesTextAlone(node)) skipArguments(cursor);
  }
}

function leavesTextAlone(command: TexNode): boolean {
  const name = commandName(command);
  const isAccent = [...ACCENTS.values()].includes(name);
  return isAccent || CHARACTERS.has(name) || FONT_COMMANDS.has(name) || fontSwitchOf(command) !== undefined;
}

function skipArguments(cursor: Cursor): void {
  cursor.take('soo');
  while (cursor.peek()?.kind === 'group') cursor.next();
}

function latexInCase(code: string, wanted: Case): string {
  const found: [number, number][] = [];
  // The emitter reports LaTeX that cannot be parsed.
  wordsOf(unlessFaulty(() => parseTex(code)) ?? [], found);
  let [changed, from, to] = ['', 0, 0];
  for (const [start, end] of found) {
    if (start > to)
      [changed, from] = [changed + plainInCase(code.slice(from, to), wanted) + code.slice(to, start), start];
    to = end;
  }
  return changed + plainInCase(code.slice(from, to), wanted) + code.slice(to);
}

/** The source of the text with its words in capitals or in lower case. */
export function inCase({ text, markup }: { text: string; markup?: RichText['markup'] }, wanted: Case): string {
  if (markup === 'latex') return latexInCase(text, wanted);
  if (markup !== 'math') return plainInCase(text, wanted);
  return splitMath(text)
    .map((part) => (part.isMath ? `$${part.text}$` : plainInCase(part.text, wanted).replaceAll('$', '\\$')))
    .join('');
}
