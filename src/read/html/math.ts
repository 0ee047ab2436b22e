import { escapeTex } from '../inline.js';
import { attribute, childrenOf, type Element, findAll, rawText } from './dom.js';

const ACCENTS: Record<string, string> = { '^': 'hat', ˆ: 'hat', '‾': 'bar', '¯': 'bar', '~': 'tilde', '→': 'vec' };

function toTex(element: Element): string {
  const children = childrenOf(element);
  const parts = children.map(toTex);
  const [a = '', b = '', c = ''] = parts;
  const text =
    children.length > 0
      ? ''
      : escapeTex(
          rawText(element)
            .replace(/[\u2061-\u2064]/g, '')
            .trim(),
        );
  const accent = children[1] && ACCENTS[rawText(children[1])];
  switch (element.tagName) {
    case 'mi':
      return /^[a-z]{2}/i.test(text) ? `\\mathrm{${text}}` : text;
    case 'mtext':
      return text && `\\textrm{${text}}`;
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
      return `\\sqrt[${b}]{${a}}`;
    case 'semantics':
      return a;
    case 'mphantom':
      return '';
    default:
      return text + parts.join('');
  }
}

/** MathML as TeX: the source that the page keeps beside it, or else its common elements put back. */
export function formulaOf(math: Element): string {
  const source = findAll(math, ['annotation']).find((note) => attribute(note, 'encoding') === 'application/x-tex');
  return (source ? rawText(source) : toTex(math)).replace(/\s+/g, ' ').trim();
}
