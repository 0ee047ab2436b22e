// The TeX that a page keeps beside a formula. No reader of the page sees it, so it is taken only if it is that formula.
import { loadTemml } from '../../base/lazy.js';
import { inertSpansIn } from '../../source/lexer.js';
import { parseTex, type TexNode } from '../../source/nodes.js';
import { MATH_SYMBOLS, TEXT_SYMBOLS_IN_MATH } from '../../text/symbols.js';
import { attribute, childrenOf, type Element, findAll, parsePage, rawText } from './dom.js';

/** Commands that only print maths, and that LaTeX has, or a package that the emitter asks for. */
const PLAIN_COMMANDS = new Set([
  ...[...MATH_SYMBOLS.values(), ...TEXT_SYMBOLS_IN_MATH.values()].flatMap((tex) => /^\\([a-z]+)/i.exec(tex)?.[1] ?? []),
  ...' ,;:!{}|%$&#_',
  ...`frac dfrac tfrac binom sqrt left right big Big bigg Bigg bigl bigr Bigl Bigr biggl biggr quad qquad displaystyle
textstyle scriptstyle limits nolimits mathrm mathbf mathit mathsf mathtt mathcal mathfrak boldsymbol bm operatorname text
textrm textbf textit mbox hat widehat tilde widetilde bar overline underline vec dot ddot check breve acute grave
overrightarrow overbrace underbrace stackrel not leq geq neq to gets iff lnot land lor setminus backslash prime dots ddots
vert Vert lbrace rbrace colon bmod pmod oint coprod bigcup bigcap bigoplus bigotimes varnothing checkmark imath jmath
arccos arcsin arctan arg cos cosh cot coth csc deg det dim exp gcd hom inf ker lg lim liminf limsup ln log max min Pr sec
sin sinh sup tan tanh`.split(/\s/),
]);

/** TeX reads ^^5c as a backslash. What the lexer passes over would reach the output unchecked. */
const hidesCode = (source: string): boolean => /\^\^|\\$/.test(source) || inertSpansIn(source).length > 0;

function isPlainMaths(node: TexNode): boolean {
  if (node.kind === 'command') return PLAIN_COMMANDS.has(node.name);
  if (node.kind === 'group') return node.children.every(isPlainMaths);
  if (node.kind === 'text' || node.kind === 'mark') return !/[$&#\p{Cc}\p{Cf}]/u.test(node.text);
  return node.kind === 'space';
}

/** The sign before each part of an element. Limits stand beside an operator or over it, as the converter likes. */
const SIGNS = new Map([
  ['mfrac', 'nd'],
  ['mroot', 'ri'],
  ['msup', ' ^'],
  ['mover', ' ^'],
  ['msub', ' _'],
  ['munder', ' _'],
  ['msubsup', ' _^'],
  ['munderover', ' _^'],
]);

/** What a formula says, without what converters write in different ways: accents, spaces, fences and fonts. */
function gistOf(element: Element): string {
  const { tagName } = element;
  const children = childrenOf(element);
  if (tagName.startsWith('annotation') || tagName === 'mphantom') return '';
  if (children.length === 0)
    return rawText(element)
      .normalize('NFKC')
      .replaceAll('−', '-')
      .replace(/[^\p{Lu}\p{Ll}\p{Lo}\p{N}\p{Sm}.,\-/%!]|[|∣∥⋅⋯∗∖∅]/gu, '');
  const isAccented = (tagName === 'mover' || tagName === 'munder') && children[1]?.tagName === 'mo';
  const parts = children.slice(0, isAccented ? 1 : undefined).map((child, i) => {
    const [sign, gist] = [SIGNS.get(tagName)?.[i]?.trim(), gistOf(child)];
    return sign && gist ? `${sign}(${gist})` : gist;
  });
  return tagName === 'msqrt' ? `r(${parts.join('')})` : parts.join('');
}

function printsAs(source: string, math: Element): boolean {
  const page = parsePage(loadTemml().renderToString(source, { throwOnError: true, trust: false }), 'a formula');
  const [printed] = findAll(page, ['math']);
  return printed !== undefined && gistOf(printed) === gistOf(math);
}

export function annotatedTexOf(math: Element): string | undefined {
  const note = findAll(math, ['annotation']).find((own) => attribute(own, 'encoding') === 'application/x-tex');
  const source = note && rawText(note).replace(/\s+/g, ' ').trim();
  if (!source || hidesCode(source)) return undefined;
  try {
    return parseTex(source).every(isPlainMaths) && printsAs(source, math) ? source : undefined;
  } catch {
    // What cannot be parsed is no formula.
    return undefined;
  }
}
