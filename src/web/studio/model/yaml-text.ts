// Changes single keys of a YAML text, and leaves its comments and its other lines as their author wrote them.
import {
  type Document,
  isAlias,
  isCollection,
  isMap,
  isNode,
  isScalar,
  isSeq,
  type Node,
  parseDocument,
  visit,
  type YAMLMap,
} from 'yaml';
import { fail, type KeyPath } from '../../../base/diagnostics.js';
import { carryOver } from './carry-over.js';

const parse = (text: string): Document => parseDocument(text, { merge: true, logLevel: 'silent' });
const joined = (comments: (string | null | undefined)[]): string | undefined =>
  comments.filter(Boolean).join('\n') || undefined;

function commentsIn(node: unknown): (string | null | undefined)[] {
  const found: (string | null | undefined)[] = [];
  if (isNode(node)) visit(node, { Node: (_, inner) => void found.push(inner.commentBefore, inner.comment) });
  return found;
}

export class YamlText {
  private readonly document: Document;

  constructor(private readonly text: string) {
    this.document = parse(text);
    this.document.contents ??= this.document.createNode({});
  }

  get value(): Record<string, unknown> {
    return this.document.toJS();
  }

  set(path: KeyPath, value: unknown): void {
    const [map, key] = [this.mapAt(path.slice(0, -1)), path.at(-1)];
    const [old, node] = [map.get(key, true), this.nodeFor(value, path.length)];
    const comment = joined(commentsIn(old));
    // After a value a comment has room for one line only.
    if (comment && (comment.includes('\n') || (isMap(node) && !node.flow))) node.commentBefore = comment;
    else node.comment = comment;
    if (isScalar(old) && isScalar(node) && typeof value === 'string' && old.type === 'QUOTE_DOUBLE')
      node.type = old.type;
    if (isNode(old) && !isAlias(node)) node.anchor = old.anchor;
    map.set(old === undefined ? this.document.createNode(key) : key, node);
  }

  /** Removes a key, and the maps that it leaves empty. Its comments go to what follows it. */
  remove(path: KeyPath): void {
    if (!this.document.hasIn(path)) return;
    const map = this.mapAt(path.slice(0, -1));
    if (map.items.length === 1 && path.length > 1) {
      this.remove(path.slice(0, -1));
      return;
    }
    const index = map.items.findIndex(({ key }) => (isScalar(key) ? key.value : key) === path.at(-1));
    const [pair] = map.items.splice(index, 1);
    const comments = [...commentsIn(pair?.key), ...commentsIn(pair?.value)];
    const next = map.items[index]?.key;
    if (isNode(next)) next.commentBefore = joined([...comments, next.commentBefore]);
    else map.comment = joined([...comments, map.comment]);
  }

  /** The library prints every line in its own way. The author's way is kept wherever it means the same. */
  toString(): string {
    if (/^\s*\{\s*"/.test(this.text) && !/^\s*#/m.test(this.text)) return `${JSON.stringify(this.value, null, 2)}\n`;
    const plain = this.print(this.document);
    const tidy = carryOver(this.text, this.print(parse(this.text)), plain);
    return this.print(parse(tidy)) === this.print(parse(plain)) ? tidy : plain;
  }

  private print(document: Document): string {
    const indent = /^( +)\w/m.exec(this.text)?.[1]?.length ?? 2;
    try {
      return document.toString({ singleQuote: true, lineWidth: 0, indent });
    } catch {
      return fail('an alias in the YAML refers to this key', { hint: 'change it in the YAML' });
    }
  }

  /** A map of plain values fits on a line. */
  private nodeFor(value: unknown, depth: number): Node {
    const node = this.document.createNode(value, { aliasDuplicateObjects: false }) as Node;
    visit(node, {
      Collection(_, inner) {
        const isFlat = isMap(inner) && !inner.items.some((pair) => isMap(pair.value));
        inner.flow = isSeq(inner) || (isFlat && (depth > 1 || inner !== node));
      },
    });
    return node;
  }

  /** Makes the maps that are missing. One that is an alias becomes a copy, so that its anchor stays as it is. */
  private mapAt(path: KeyPath): YAMLMap {
    let map = this.document.contents as YAMLMap;
    for (const [depth, key] of path.entries()) {
      const node: unknown = map.get(key, true);
      const copy = isAlias(node) && isCollection(node.resolve(this.document)) ? node.toJS(this.document) : {};
      if (!isMap(node)) this.set(path.slice(0, depth + 1), copy);
      map = map.get(key, true) as unknown as YAMLMap;
      if (!isMap(node) && depth < path.length - 1) map.flow = false;
    }
    return map;
  }
}
