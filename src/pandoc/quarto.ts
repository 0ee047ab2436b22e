// Quarto's own nodes, as a filter sees them: a div of some type, with a div for each of its parts.
import type { Layout } from '../generated/types.js';
import { type Attr, div, isRawTex, literalOf, type Meta, type Node, rewritten } from './ast.js';
import { textsOf } from './metadata.js';

/** The class of the div in which our extension shows a float's label and attributes. */
const SHOWN_FLOAT = 'tabtheme-float';

/** What Quarto numbers, and puts a caption on. */
export interface Float {
  /** Unset without our extension. */
  attr: Attr | undefined;
  content: Node[];
  /** The caption's own list of blocks, so that a change to it is one to the document. */
  caption: Node[];
}

const partsOf = ({ c }: Node): [Attr, Node[]] => c as [Attr, Node[]];
const valueIn = ([, , pairs]: Attr, key: string): string | undefined => new Map(pairs).get(key);

export const quartoTypeOf = (attr: Attr): string | undefined => valueIn(attr, '__quarto_custom_type');

export function floatOf(node: Node): Float | undefined {
  if (node.t !== 'Div') return undefined;
  const [attr, [first, second]] = partsOf(node);
  const inner = attr[1].includes(SHOWN_FLOAT) && first && floatOf(first);
  if (inner) return { ...inner, attr };
  if (quartoTypeOf(attr) !== 'FloatRefTarget' || first?.t !== 'Div') return undefined;
  return { attr: undefined, content: partsOf(first)[1], caption: second?.t === 'Div' ? partsOf(second)[1] : [] };
}

/** The float with other content. */
export function withContent(float: Node, content: Node[]): Node {
  const [attr, [first, ...rest]] = partsOf(float) as [Attr, [Node, ...Node[]]];
  const inner = attr[1].includes(SHOWN_FLOAT) ? withContent(first, content) : div(partsOf(first)[0], content);
  return div(attr, [inner, ...rest]);
}

/** The tables in some blocks, and the floats, which are not looked into. */
export function tablesAndFloatsIn(blocks: Node[], isTable: (node: Node) => boolean): Node[] {
  const found: Node[] = [];
  rewritten(blocks, (node) =>
    node.t === 'Note' || ((isTable(node) || floatOf(node)) && found.push(node)) ? [] : undefined,
  );
  return found;
}

/** How many stand side by side in a div or a float, if it is laid out. */
export function columnsOf(attr: Attr, children: number): number | undefined {
  const [columns, rows, layout] = ['layout-ncol', 'layout-nrow', 'layout'].map((key) => valueIn(attr, key));
  if (columns) return Number(columns) || 1;
  if (rows) return Math.ceil(children / (Number(rows) || 1));
  const lengths = layout?.match(/\[[^[\]]*\]/g)?.map((row) => row.split(',').length);
  return lengths && Math.max(...lengths);
}

export const isInMargin = ([, classes]: Attr): boolean =>
  classes.includes('column-margin') || classes.includes('aside');

/** Quarto sets these across the margin, in a float that cannot break. */
export const isWidened = ([, classes]: Attr): boolean => classes.some((name) => /^column-(?:screen|page)/.test(name));

export function captionLocation(attr: Attr, meta: Meta): string | undefined {
  const keys = ['tbl-cap-location', 'cap-location'];
  return [...keys.map((key) => valueIn(attr, key)), ...keys.flatMap((key) => textsOf(meta[key]))].find(Boolean);
}

export function layoutOf(attr: Attr): Layout {
  const placement = valueIn(attr, 'tbl-pos');
  return placement ? { placement } : {};
}

/** Pandoc takes widths from the dashes under a header. In a code cell's output those are only padding. */
export function hasChanceWidths(around: readonly Attr[], meta: Meta): boolean {
  const areGiven = meta['tbl-colwidths'] !== undefined || around.some((attr) => valueIn(attr, 'tbl-colwidths'));
  return !areGiven && around.some(([, classes]) => classes.includes('cell-output-display'));
}

/** The PDF of a book is made from one document, in which a comment opens each chapter. Gives that chapter's folder. */
export function chapterFolderOf(node: Node): string | undefined {
  const encoded = node.t === 'RawBlock' && /^<!-- quarto-file-metadata: (\S+) -->/.exec(literalOf(node))?.[1];
  const folder = encoded && /"resourceDir":("(?:[^"\\]|\\.)*")/.exec(Buffer.from(encoded, 'base64').toString())?.[1];
  return folder ? JSON.parse(folder) : undefined;
}

/** The HTML of gt, great_tables, kableExtra, tinytable, flextable, huxtable or a pandas Styler has a look of its own. */
export function hasOwnLook([id, classes, pairs]: Attr): boolean {
  const isFromHtml = pairs.some(([key]) => key.endsWith('quarto-postprocess'));
  const isStyled = (name: string): boolean => /^(?:gt_table|table|lightable.*|tinytable|cl-\w+|huxtable)$/.test(name);
  return isFromHtml && (id.startsWith('T_') || classes.some(isStyled));
}

const PLAIN_TABULAR =
  /^\s*\\begin\{tabular\}\{[lcr]+\}\s*\\toprule\b(?!.*(?:color|\\begin\{)).*\\bottomrule\s*\\end\{tabular\}\s*$/s;

/** The output of a cell, if that is a tabular with no look of its own. pandas 1 writes a data frame so for a PDF. */
export function plainTabularOf(node: Node): string | undefined {
  const [[, classes], [only, ...more]] = node.t === 'Div' ? partsOf(node) : [[], []];
  const isRaw = classes?.includes('cell-output-display') && only && more.length === 0 && isRawTex(only);
  return isRaw && PLAIN_TABULAR.test(literalOf(only)) ? literalOf(only) : undefined;
}
