import { type DefaultTreeAdapterMap, defaultTreeAdapter, parse, type TreeAdapter } from 'parse5';
import { fail, withCommas } from '../../base/diagnostics.js';
import { limit } from '../../base/limits.js';

export type Node = DefaultTreeAdapterMap['node'];
export type Element = DefaultTreeAdapterMap['element'];

/** An element takes about as much memory as this many cells. */
const CELLS_PER_ELEMENT = 10;
const UNSEEN_TAGS = new Set(['script', 'style', 'template', 'noscript', 'head', 'svg', 'rp', 'datalist']);
/** Keys for sorting, and text for screen readers, as common style sheets name them. */
const UNSEEN_CLASSES = ['sortkey', 'sr-only', 'visually-hidden', 'mw-editsection', 'navbar'];
const HIDING = /(?:^|[;\s])display\s?:\s*none/i;

export const isElement = (node: Node): node is Element => 'tagName' in node;
export const childrenOf = (node: Node): Element[] => ('childNodes' in node ? node.childNodes.filter(isElement) : []);
export const lineOf = (element: Element): number | undefined => element.sourceCodeLocation?.startLine;

export function attribute(element: Element, name: string): string | undefined {
  return element.attrs.find((candidate) => candidate.name === name)?.value;
}

export const classesOf = (element: Element): string[] => attribute(element, 'class')?.split(/\s+/) ?? [];

export function rawText(node: Node): string {
  if ('value' in node) return node.value;
  return 'childNodes' in node ? node.childNodes.map(rawText).join('') : '';
}

/** The elements of these names under a node, in the order of the page. */
export function findAll(node: Node, names: readonly string[], found: Element[] = []): Element[] {
  for (const child of childrenOf(node)) {
    if (names.includes(child.tagName)) found.push(child);
    findAll(child, names, found);
  }
  return found;
}

/** Parses as a browser does, but stops at a depth or size that would exhaust time or memory. */
export function parsePage(text: string, file: string): Node {
  const refuse = (most: number, what: string): never =>
    fail(`over the limit of ${withCommas(most)} ${what}`, { file, hint: 'save the table alone, or as CSV' });
  const [deepest, most] = [limit('nesting'), limit('cells') / CELLS_PER_ELEMENT];
  let [depth, elements] = [0, 0];
  const treeAdapter: TreeAdapter<DefaultTreeAdapterMap> = {
    ...defaultTreeAdapter,
    createElement: (...parts) =>
      ++elements > most ? refuse(most, 'HTML elements') : defaultTreeAdapter.createElement(...parts),
    onItemPush: () => void (++depth > deepest && refuse(deepest, 'levels of nested HTML elements')),
    onItemPop: () => void depth--,
    // Positions take more memory than the nodes, and only tables and rows need one.
    setNodeSourceCodeLocation: (node, location) => {
      if (node.nodeName === 'table' || node.nodeName === 'tr') node.sourceCodeLocation = location;
    },
    updateNodeSourceCodeLocation: () => {},
  };
  return parse(text, { treeAdapter, sourceCodeLocationInfo: true });
}

/** Classes and ids, with their dot or hash, that the page's own styles hide whatever the medium. */
function hiddenSelectors(page: Node): string[] {
  const selectors: string[] = [];
  let [depth, selector] = [0, ''];
  const css = findAll(page, ['style']).map(rawText).join('\n');
  for (const [piece] of css.matchAll(/[{}]|[^{}]+/g)) {
    if (piece === '{') depth++;
    else if (piece === '}') depth = Math.max(0, depth - 1);
    else if (depth === 0) selector = piece.split('*/').at(-1) ?? '';
    else if (depth === 1 && HIDING.test(piece)) for (const part of selector.split(',')) selectors.push(part.trim());
  }
  return selectors;
}

export type IsHidden = (element: Element) => boolean;

/** Tells the elements that a browser would not show. */
export function hidingIn(page: Node): IsHidden {
  const selectors = new Set([...UNSEEN_CLASSES.map((name) => `.${name}`), ...hiddenSelectors(page)]);
  return (element) => {
    if (UNSEEN_TAGS.has(element.tagName)) return true;
    if (element.attrs.length === 0) return false;
    const names = [`#${attribute(element, 'id')}`, ...classesOf(element).map((name) => `.${name}`)];
    return (
      attribute(element, 'hidden') !== undefined ||
      HIDING.test(attribute(element, 'style') ?? '') ||
      names.some((name) => selectors.has(name) || selectors.has(element.tagName + name))
    );
  };
}

/** An invisible element keeps its place, but shows no text. */
export function isInvisible(element: Element): boolean {
  return /visibility\s?:\s*hidden/i.test(attribute(element, 'style') ?? '');
}
