import { escapeTex } from '../inline.js';
import { annotatedTexOf } from './annotation.js';
import { childrenOf, type Element, rawText } from './dom.js';

const IN_MATHS: Record<string, string> = { '\\': '\\backslash{}', '^': '\\wedge{}', '~': '\\sim{}' };
const ACCENTS: Record<string, string> = { '^': 'hat', ˆ: 'hat', '‾': 'bar', '¯': 'bar', '~': 'tilde', '→': 'vec' };

function toArray(table: Element): string {
  const rows = childrenOf(table).map((row) => childrenOf(row).map((cell) => `{${toTex(cell)}}`));
  const width = rows.reduce((most, { length }) => Math.max(most, length), 1);
  return `\\begin{array}{${'c'.repeat(width)}}${rows.map((cells) => cells.join('&')).join('\\\\')}\\end{array}`;
}

function toTex(element: Element): string {
  if (element.tagName === 'mtable') return toArray(element);
  const children = childrenOf(element);
  const parts = children.map(toTex);
  const [a = '', b = '', c = ''] = parts;
  const own = children.length > 0 ? '' : rawText(element).replace(/\p{Cf}/gu, '');
  const text = escapeTex(own.trim(), IN_MATHS);
  const over = children[1] ? rawText(children[1]) : '';
  const accent = Object.hasOwn(ACCENTS, over) && ACCENTS[over];
  switch (element.tagName) {
    case 'mi':
      return /^[a-z]{2}/i.test(text) ? `\\mathrm{${text}}` : text;
    case 'mtext':
      return text && `\\textrm{${escapeTex(own)}}`;
    case 'mover':
    case 'msup':
      return element.tagName === 'mover' && accent ? `\\${accent}{${a}}` : `{${a}}^{${b}}`;
    case 'munder':
    case 'msub':
      return `{${a}}_{${b}}`;
    case 'munderover':
    case 'msubsup':
      return `{${a}}_{${b}}^{${c}}`;
    case 'mfrac':
      return `\\frac{${a}}{${b}}`;
    case 'msqrt':
      return `\\sqrt{${parts.join('')}}`;
    case 'mroot':
      return `\\sqrt[{${b}}]{${a}}`;
    case 'semantics':
      return a;
    case 'annotation':
    case 'annotation-xml':
    case 'mphantom':
      return '';
    default:
      return text + parts.join('');
  }
}

/** MathML as TeX: the source that the page keeps beside it, or else its common elements put back. */
export function formulaOf(math: Element): string {
  return annotatedTexOf(math) ?? toTex(math).replace(/\s+/g, ' ').trim();
}
