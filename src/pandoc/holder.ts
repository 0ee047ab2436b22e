// What only Pandoc can write is held back while a table is set, and put into the emitter's text afterwards.

import type { RichText } from '../base/vocabulary.js';
import { withBreakPoints } from '../fit/text-width.js';
import { inCase } from '../text/letter-case.js';
import { type Attr, isRawTex, literalOf, type Node, rewritten, someNode, str } from './ast.js';
import { textOfLikeWidth } from './inline-text.js';
import type { Line } from './lines.js';

export interface Held {
  nodes: Node[];
  /** `marks` are footnotes that the emitter has raised, as it does the marks of a table's own notes. */
  kind: 'inlines' | 'marks' | 'caption' | 'blocks';
}

/** The emitter's code, or what was held back. */
export type TextOrHeld = string | Held;

// A stand-in lies between two joiners with variation selectors on them, which take no room in fitting and which no
// emitter changes. The selectors of the first spell a number.
const OPEN = '\u200d\ufe0d';
const CLOSE = '\u200d\ufe0c';
const FIRST_SELECTOR = 0xfe00;
const STAND_IN = new RegExp(`${OPEN}([\\ufe00-\\ufe09]+)(.*?)${CLOSE}`, 'gs');

const inSelectors = (number: number): string =>
  String(number).replace(/\d/g, (digit) => String.fromCharCode(FIRST_SELECTOR + Number(digit)));
const fromSelectors = (selectors: string): number =>
  Number([...selectors].map((selector) => selector.charCodeAt(0) - FIRST_SELECTOR).join(''));

const BREAK_POINT = /\\allowbreak|\\u\{200b\}/;

/** Fitting has counted on long words and code to break where the stand-in does. */
function breakable(nodes: Node[]): Node[] {
  return rewritten(nodes, (node) => {
    if (node.t === 'Str') return [str(withBreakPoints(node.c as string))];
    if (node.t === 'Code') return [{ t: 'Code', c: [(node.c as [Attr])[0], withBreakPoints(literalOf(node))] }];
    // Pandoc knows a bare URL by its text, and has TeX break that.
    const [, text, [target] = []] = node.t === 'Link' ? (node.c as [Attr, Node[], string[]]) : [];
    return node.t === 'Note' || node.t === 'Cite' || (text && text[0]?.c === target) ? [node] : undefined;
  });
}

/** For a head or a caption that is printed again: a second anchor of the same name would be an error. */
export function withoutAnchors(nodes: Node[]): Node[] {
  return rewritten(nodes, (node) => {
    if (isRawTex(node) && /^\\label\{[^{}]*\}$/.test(literalOf(node))) return [];
    if (node.t !== 'Span') return undefined;
    const [[, classes, pairs], inner] = node.c as [Attr, Node[]];
    return [{ t: 'Span', c: [['', classes, pairs], withoutAnchors(inner)] }];
  });
}

/** The case into which a theme has put a stand-in, told by its letters outside the emitter's escapes. */
function caseOf(standIn: string, emitted: string): 'upper' | 'lower' | undefined {
  const letters = emitted.replace(/\\[a-zA-Z]+(?:\{[\da-f]+\})?|&\w+;/g, '');
  const gain = (kind: RegExp): number => letters.split(kind).length - standIn.split(kind).length;
  const [upper, lower] = [gain(/[A-Z]/), gain(/[a-z]/)];
  return upper * lower < 0 ? (upper > 0 ? 'upper' : 'lower') : undefined;
}

/** Code, maths, citations and footnotes keep their case. */
function withCase(nodes: Node[], wanted: 'upper' | 'lower' | undefined): Node[] {
  if (!wanted) return nodes;
  return rewritten(nodes, (node) => {
    if (node.t === 'Str') return [str(inCase({ text: node.c as string }, wanted))];
    return ['Note', 'Cite', 'Superscript', 'Subscript'].includes(node.t) ? [node] : undefined;
  });
}

const hasUnknownWidth = (node: Node): boolean => ['Math', 'Image', 'RawInline'].includes(node.t);

export class Holder {
  private readonly entries: { held: Held; standIn: string }[] = [];

  constructor(private readonly isForLatex: boolean) {}

  /** Text to set in the place of `held`, as wide as `lines`. It is the same in the markups `text` and `math`. */
  hold(held: Held, lines: readonly Line[] = [held.nodes]): string {
    const texts = lines.map((line) => textOfLikeWidth(line).replace(/[\p{Cf}\p{Cc}\p{M}]/gu, ''));
    const standIn = texts.join('\n').replace(/[$\\\ufffd]/g, 'n');
    return OPEN + inSelectors(this.entries.push({ held, standIn }) - 1) + standIn + CLOSE;
  }

  /** The lines of a cell, each held by itself, so that the emitter stacks them in its own way. */
  holdLines(lines: readonly Line[]): RichText {
    const texts = lines.map((nodes) => (nodes.length > 0 ? this.hold({ nodes, kind: 'inlines' }) : ''));
    if (!this.isForLatex || !someNode(lines, hasUnknownWidth)) return { text: texts.join('\n'), markup: 'text' };
    // An empty formula tells fitting that the width is a guess, and gets a bold cell its \boldmath.
    return { text: texts.map((text) => text.replace(CLOSE, () => `\${}$${CLOSE}`)).join('\n'), markup: 'math' };
  }

  /** The emitter's text, cut at the stand-ins. */
  release(output: string): TextOrHeld[] {
    const pieces: TextOrHeld[] = [];
    const seen = new Set<Held>();
    let end = 0;
    for (const { 0: whole, 1: selectors = '', 2: emitted = '', index } of output.matchAll(STAND_IN)) {
      const { held, standIn = '' } = this.entries[fromSelectors(selectors)] ?? {};
      if (!held) continue;
      const nodes = withCase(seen.has(held) ? withoutAnchors(held.nodes) : held.nodes, caseOf(standIn, emitted));
      pieces.push(output.slice(end, index), { ...held, nodes: BREAK_POINT.test(emitted) ? breakable(nodes) : nodes });
      seen.add(held);
      end = index + whole.length;
    }
    return [...pieces, output.slice(end)];
  }
}
