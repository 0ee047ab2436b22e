import type { Cell } from '../../table/model.js';
import { cellOfInlines, type Inline, type InlineStyle, isVisible, styleInside, tidy } from '../inline.js';
import type { Node } from './dom.js';
import { attribute, classesOf, type Element, findAll, type IsHidden, isElement, isInvisible } from './dom.js';
import { formulaOf } from './math.js';

const BLOCKS = new Set('p div li dt dd tr table ul ol dl h1 h2 h3 h4 h5 h6 hr pre blockquote caption'.split(' '));

type Shown = Inline & { isPicture?: boolean };

/** Reads elements as a browser shows them, and counts what it has to leave out. */
export class CellReader {
  citations = 0;
  nestedTables = 0;
  /** The lines of the cells in which digits were set apart. */
  readonly partedLines: (number | undefined)[] = [];

  constructor(private readonly isHidden: IsHidden) {}

  read(element: Element): Cell {
    const all = this.piecesOf(element, { fonts: [] });
    // A picture's description stands in only where there is no text, since a flag's repeats the name beside it.
    const hasText = all.some((piece) => !piece.isPicture && isVisible(piece));
    const pieces = all.filter(({ isPicture }) => !isPicture || !hasText);
    const shown = pieces.filter(isVisible);
    const last = shown.at(-1);
    // As a mark, a raised letter leaves the number before it a number.
    const mark =
      shown.length > 1 && last?.kind === 'raised' && /^[a-z](?:, ?[a-z])*$/.test(last.text) ? last : undefined;
    const { cell, isParted } = cellOfInlines(pieces.filter((piece) => piece !== mark));
    if (isParted) this.partedLines.push(element.parentNode?.sourceCodeLocation?.startLine);
    return mark ? { ...cell, marks: [mark.text] } : cell;
  }

  private piecesOf(parent: Element, style: InlineStyle): Shown[] {
    return parent.childNodes.flatMap((node) => this.piecesFor(node, style));
  }

  private piecesFor(node: Node, style: InlineStyle): Shown[] {
    const piece = (text: string, kind: Inline['kind'] = 'text'): Inline => ({ ...style, kind, text });
    if ('value' in node) return [piece(node.value.replace(/[ \t\n\f\r]+/g, ' '))];
    if (!isElement(node) || this.isHidden(node) || isInvisible(node)) return [];
    const { tagName } = node;
    const isFormula = tagName === 'math' || classesOf(node).some((name) => /^(?:katex|mwe-math-element)$/.test(name));
    const math = isFormula ? (findAll(node, ['math'])[0] ?? node) : undefined;
    if (math) return [piece(formulaOf(math), 'math')].filter(isVisible);
    if (tagName === 'br') return [piece('\n')];
    if (tagName === 'img') return [{ ...piece(attribute(node, 'alt') ?? ''), isPicture: true }];
    if (tagName === 'table') this.nestedTables++;
    const inner = this.piecesOf(
      node,
      styleInside(style, tagName, (name) => attribute(node, name)),
    );
    if (tagName === 'sup' || tagName === 'sub') return this.script(node, inner, style);
    if (tagName === 'td' || tagName === 'th') return [...inner, piece(' ')];
    return BLOCKS.has(tagName) ? [piece('\n'), ...inner, piece('\n')] : inner;
  }

  private script(element: Element, inner: readonly Inline[], style: InlineStyle): Inline[] {
    const text = tidy(inner.map((piece) => piece.text).join(''));
    if (/^\[.*\]$/.test(text) && (classesOf(element).includes('reference') || findAll(element, ['a']).length > 0)) {
      this.citations++;
      return [];
    }
    return text === '' ? [] : [{ ...style, kind: element.tagName === 'sup' ? 'raised' : 'lowered', text }];
  }
}
