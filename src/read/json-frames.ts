import type { Node } from 'jsonc-parser';
import { count, fail } from '../base/diagnostics.js';
import { enforce } from '../base/limits.js';
import { isYear } from '../number/content.js';
import type { Row } from '../table/model.js';
import { entriesOf, type JsonSource } from './json-source.js';
import type { ReadContext, Sheet } from './sheet.js';
import { withoutRepeats } from './stacked-header.js';

/** The name of a row or a column, with a part for each level of a MultiIndex. */
type Label = string[];

interface Frame {
  columns: Label[];
  index: Label[];
  rows: Row[];
}

const TUPLE_ITEM = /'((?:[^'\\]|\\.)*)'|"((?:[^"\\]|\\.)*)"|(-?\d[\d.]*)/g;

const onlyCounts = (labels: readonly string[]): boolean => labels.every((label, i) => label === String(i));
const depthOf = (labels: readonly Label[]): number => labels.reduce((most, { length }) => Math.max(most, length), 1);

/** As keys, pandas writes the labels of a MultiIndex like Python's tuples: ('mass', 'mean'). */
function labelsOfKeys(keys: readonly string[]): Label[] {
  const isTuple = (key: string): boolean => key.length < 1000 && /^\(_(?:, _)+\)$/.test(key.replace(TUPLE_ITEM, '_'));
  // An interval such as (0, 5) looks the same, but has no text in it.
  if (!keys.every(isTuple) || !keys.some((key) => /['"]/.test(key))) return keys.map((key) => [key]);
  return keys.map((key) =>
    Array.from(key.matchAll(TUPLE_ITEM), ([, a, b, c]) => (a ?? b ?? c ?? '').replace(/\\(.)/g, '$1')),
  );
}

function levelRows(columns: readonly Label[], stubs: number): Row[] {
  const levels = Array.from({ length: depthOf(columns) }, (_, level) => ({
    cells: [...Array<string>(stubs).fill(''), ...columns.map((label) => label[level] ?? '')],
  }));
  return withoutRepeats(levels);
}

export const headerOf = (keys: readonly string[]): Row[] => levelRows(labelsOfKeys(keys), 0);

/** Row names that only count the rows are left out. */
function toSheet({ columns, index, rows }: Frame, { file, options }: ReadContext): Sheet {
  const stubs = onlyCounts(index.map(String)) ? 0 : depthOf(index);
  enforce('columns', stubs + columns.length, { file });
  const head = options.headerRows === 0 ? [] : levelRows(columns, stubs);
  const stubOf = (r: number): string[] => Array.from({ length: stubs }, (_, level) => index[r]?.[level] ?? '');
  const body = rows.map((row, r) => ({ ...row, cells: [...stubOf(r), ...row.cells] }));
  return { rows: head.concat(body), headerRows: head.length, decimal: '.' };
}

/** `orient="split"`: columns, index and data. A Series has a name in the place of the columns. */
export function fromSplit(root: Node, source: JsonSource, context: ReadContext): Sheet | undefined {
  const parts = new Map(entriesOf(root));
  const [columns, index, data, name] = ['columns', 'index', 'data', 'name'].map((key) => parts.get(key));
  const items = data?.type === 'array' ? (data.children ?? []) : undefined;
  const isSeries = name !== undefined && !name.children && !columns && index?.type === 'array';
  const isFrame = columns?.type === 'array' && items?.every(({ type }) => type === 'array') && !name;
  if (!items || !(isSeries || isFrame) || parts.size > (index ? 3 : 2)) return undefined;
  const labelsOf = (list: Node | undefined): Label[] =>
    (list?.children ?? []).map((label) =>
      (label.type === 'array' ? (label.children ?? []) : [label]).map((part) => source.cell(part)),
    );
  if (index && labelsOf(index).length !== items.length)
    fail(`the index has ${count(labelsOf(index).length, 'name')}, but the data has ${count(items.length, 'row')}`, {
      ...source.lines.positionAt(index.offset),
      hint: 'give one name for each row, or remove the index',
    });
  const rows = items.map((item) => (isSeries ? { cells: [source.cell(item)] } : source.row(item)));
  return toSheet(
    { columns: isSeries ? [[source.cell(name)]] : labelsOf(columns), index: labelsOf(index), rows },
    context,
  );
}

/** `orient="table"`: records, and a schema that lists their fields. An index with no name is called "index". */
export function fromTableSchema(root: Node, source: JsonSource, context: ReadContext): Sheet | undefined {
  const member = (node: Node | undefined, key: string): Node | undefined =>
    node?.type === 'object' ? entriesOf(node).find(([name]) => name === key)?.[1] : undefined;
  const [schema, records] = [member(root, 'schema'), member(root, 'data')?.children];
  const fields = member(schema, 'fields')?.children?.map((field) => source.cell(member(field, 'name')));
  if (!fields || !records?.every(({ type }) => type === 'object')) return undefined;
  const maps = records.map((record) => new Map(entriesOf(record)));
  const names = [...new Set([...fields, ...maps.flatMap((map) => [...map.keys()])])];
  enforce('cells', names.length * records.length, { file: context.file });
  const keys = member(schema, 'primaryKey')?.children?.map((key) => source.cell(key)) ?? [];
  const unnamed = keys.every((key) => /^(?:index|level_\d+)$/.test(key)) ? keys : [];
  const titles = names.filter((name) => !unnamed.includes(name));
  const valuesOf = (map: Map<string, Node>, wanted: string[]): string[] =>
    wanted.map((key) => source.cell(map.get(key)));
  const rows = maps.map((map, r) => ({
    cells: valuesOf(map, titles),
    line: source.lines.lineAt(records[r]?.offset ?? 0),
  }));
  const index = unnamed.length > 0 ? maps.map((map) => valuesOf(map, unnamed)) : [];
  return toSheet({ columns: titles.map((title) => [title]), index, rows }, context);
}

/** How many lines of values mix kinds, such as text with numbers, or 3 with 3.0. A column of a frame never does. */
function countMixed(lines: (Node | undefined)[][], source: JsonSource): number {
  const kindOf = (node: Node): string => (node.type === 'number' ? String(/[.eN]/.test(source.cell(node))) : node.type);
  const kindsOf = (nodes: (Node | undefined)[]): string[] =>
    nodes.flatMap((node) => (node && node.type !== 'null' ? [kindOf(node)] : []));
  return lines.filter((nodes) => new Set(kindsOf(nodes)).size > 1).length;
}

function guessOrient(
  outer: string[],
  inner: string[],
  values: (Node | undefined)[][],
  source: JsonSource,
  context: ReadContext,
): 'columns' | 'index' {
  if (onlyCounts(inner)) return 'columns';
  if (onlyCounts(outer)) return 'index';
  const areRowNumbers = (keys: string[]): boolean => keys.every((key) => /^\d+$/.test(key) && !isYear(key));
  const across = inner.map((_, i) => values.map((nodes) => nodes[i]));
  const [mixedWithin, mixedAcross] = [countMixed(values, source), countMixed(across, source)];
  const isIndex =
    mixedWithin + mixedAcross === 0
      ? areRowNumbers(outer) && !areRowNumbers(inner)
      : mixedWithin > 0 && mixedAcross * outer.length < mixedWithin * inner.length;
  if (isIndex || mixedAcross === 0 || mixedWithin > 0)
    context.report({
      severity: 'note',
      message: `the outer keys are read as the names of ${isIndex ? 'rows' : 'columns'}`,
      hint: `--orient ${isIndex ? 'columns' : 'index'} turns the table the other way`,
      file: context.file,
    });
  return isIndex ? 'index' : 'columns';
}

/** `orient="columns"` and `orient="index"`, which differ only in what the outer keys name. */
export function fromMapOfMaps(entries: [string, Node][], source: JsonSource, context: ReadContext): Sheet {
  const outer = entries.map(([key]) => key);
  const maps = entries.map(([, map]) => new Map(entriesOf(map)));
  const inner = [...new Set(maps.flatMap((map) => [...map.keys()]))];
  enforce('cells', outer.length * inner.length, { file: context.file });
  const values = maps.map((map) => inner.map((key) => map.get(key)));
  const isByRow = (context.options.orient ?? guessOrient(outer, inner, values, source, context)) === 'index';
  const lines = isByRow ? values : inner.map((_, i) => values.map((nodes) => nodes[i]));
  const rows = lines.map((nodes) => ({ cells: nodes.map((node) => source.cell(node)) }));
  const [columns, index] = isByRow ? [inner, outer] : [outer, inner];
  return toSheet({ columns: labelsOfKeys(columns), index: labelsOfKeys(index), rows }, context);
}

/** `orient="values"` has no titles: its first row has numbers where the second has, and they are not years over amounts. */
export function opensWithValues([first, second]: readonly Node[], source: JsonSource): boolean {
  const pairs = (first?.children ?? []).map((node, c): [Node, Node | undefined] => [node, second?.children?.[c]]);
  const holdsYear = (node: Node | undefined): boolean => isYear(source.cell(node));
  const isAlike = ([a, b]: [Node, Node | undefined]): boolean =>
    a.type === b?.type || a.type === 'null' || b?.type === 'null';
  const isValue = ([a, b]: [Node, Node | undefined]): boolean =>
    a.type === 'boolean' || (a.type === 'number' && (!holdsYear(a) || holdsYear(b)));
  return pairs.every(isAlike) && pairs.some(isValue);
}
