// Pandoc's syntax tree as JSON, in the versions 1.22 (Pandoc 2.11) and 1.23 (Pandoc 3).

/** An inline, a block or a value of the metadata. What `c` holds depends on `t`. */
export interface Node {
  t: string;
  c?: unknown;
}

export type Attr = [id: string, classes: string[], pairs: [key: string, value: string][]];
export type Meta = Record<string, Node | undefined>;

export interface Document {
  'pandoc-api-version': number[];
  meta: Meta;
  blocks: Node[];
}

export type AstCell = [attr: Attr, align: Node, rowSpan: number, colSpan: number, blocks: Node[]];
export type AstRow = [attr: Attr, cells: AstCell[]];
export type AstBody = [attr: Attr, rowHeadColumns: number, head: AstRow[], rows: AstRow[]];
export type AstTable = [
  attr: Attr,
  caption: [short: Node[] | null, blocks: Node[]],
  columns: [align: Node, width: Node][],
  head: [attr: Attr, rows: AstRow[]],
  bodies: AstBody[],
  foot: [attr: Attr, rows: AstRow[]],
];

export const NO_ATTR: Attr = ['', [], []];

export const str = (text: string): Node => ({ t: 'Str', c: text });
export const rawInline = (format: string, code: string): Node => ({ t: 'RawInline', c: [format, code] });
export const rawBlock = (format: string, code: string): Node => ({ t: 'RawBlock', c: [format, code] });
export const div = (attr: Attr, blocks: Node[]): Node => ({ t: 'Div', c: [attr, blocks] });

const WRAPPERS = ['Emph', 'Strong', 'Underline', 'Strikeout', 'SmallCaps', 'Superscript', 'Subscript'];
const WRAPPERS_WITH_SETTINGS = ['Quoted', 'Cite', 'Link', 'Span'];

/** The inlines that an inline is set around; nothing for one that is not. */
export function innerOf({ t, c }: Node): Node[] | undefined {
  if (WRAPPERS.includes(t)) return c as Node[];
  return WRAPPERS_WITH_SETTINGS.includes(t) ? (c as [unknown, Node[]])[1] : undefined;
}

export function withInner({ t, c }: Node, inner: Node[]): Node {
  return { t, c: WRAPPERS.includes(t) ? inner : (c as unknown[]).with(1, inner) };
}

/** The text of a formula, of code, or of raw markup. */
export const literalOf = ({ c }: Node): string => (c as [unknown, string])[1];

export function isRawTex({ t, c }: Node): boolean {
  return (t === 'RawInline' || t === 'RawBlock') && /^(?:la)?tex$/.test((c as [string])[0]);
}

const isNode = (value: unknown): value is Node => typeof (value as Node | null)?.t === 'string';

/** Whether any node passes the test, at any depth. */
export function someNode(tree: unknown, test: (node: Node) => boolean): boolean {
  if (Array.isArray(tree)) return tree.some((branch) => someNode(branch, test));
  return isNode(tree) && (test(tree) || someNode(tree.c, test));
}

/** A copy of the tree. `replace` gives what stands for a node, or nothing to go on into it. */
export function rewritten<T>(tree: T, replace: (node: Node) => Node[] | undefined): T {
  if (!Array.isArray(tree)) return tree;
  return tree.flatMap((branch) =>
    isNode(branch)
      ? (replace(branch) ?? [branch.c === undefined ? branch : { ...branch, c: rewritten(branch.c, replace) }])
      : [rewritten(branch, replace)],
  ) as T;
}
