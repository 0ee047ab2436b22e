import jsonc, { type Node, type ParseError } from 'jsonc-parser';
import { fail, quote } from '../diagnostics.js';
import { enforce } from '../limits.js';
import type { Row } from '../table/model.js';
import { LineIndex } from './position.js';
import type { ReadContext, Sheet } from './sheet.js';

const SHAPES = 'give a list of records, such as [{"item": "Bolt"}], or a list of rows with the header first';

/** Reads from the source text, since JSON.parse would round 1.50 and long integers, and move keys such as "2024". */
class JsonSource {
  readonly lines: LineIndex;
  private readonly text: string;
  private readonly parsable: string;

  constructor(text: string, file: string) {
    this.text = text;
    // Python writes NaN and Infinity, which JSON lacks. Digits of the same length stand in while the text is parsed.
    this.parsable = text.replace(/"(?:[^"\\\n]|\\.)*"?|\b(?:NaN|Infinity)\b/g, (token) =>
      token.startsWith('"') ? token : '1'.repeat(token.length),
    );
    this.lines = new LineIndex(text, file);
  }

  /** Parses the text from `start` to `end`; offsets in the result count from the start of the file. */
  parse(start: number, end: number): Node {
    const part = this.parsable.slice(start, end);
    let depth = 0;
    for (const { 0: token, index } of part.matchAll(/"(?:[^"\\\n]|\\.)*"?|[[\]{}]/g)) {
      if (token === '[' || token === '{') enforce('nesting', ++depth, () => this.lines.positionAt(start + index));
      else if (token.length === 1 && depth > 0) depth--;
    }
    const errors: ParseError[] = [];
    const root = jsonc.parseTree(part, errors, { allowTrailingComma: true });
    const [error] = errors;
    if (error || !root) {
      const problem = error
        ? jsonc
            .printParseErrorCode(error.error)
            .replace(/\B[A-Z]/g, ' $&')
            .toLowerCase()
        : 'value expected';
      fail(`this is not valid JSON: ${problem}`, {
        ...this.lines.positionAt(start + (error?.offset ?? 0)),
        hint: 'check the quotes and commas here; for a record on each line, use --from jsonl',
      });
    }
    const move = (node: Node): void => {
      Object.assign(node, { offset: node.offset + start });
      node.children?.forEach(move);
    };
    if (start > 0) move(root);
    return root;
  }

  cell(node: Node | undefined): string {
    if (!node || node.type === 'null') return '';
    if (node.type === 'string') return (node.value as string).replace(/\r\n?/g, '\n').trim();
    return this.text.slice(node.offset, node.offset + node.length).replace(/\n\s*/g, ' ');
  }

  row(list: Node): Row {
    return { cells: (list.children ?? []).map((node) => this.cell(node)), line: this.lines.lineAt(list.offset) };
  }
}

function entriesOf(record: Node): [key: string, value: Node][] {
  return (record.children ?? []).map(({ children = [] }) => [children[0]?.value, children[1] as Node]);
}

function fromItems(items: Node[], source: JsonSource, { options }: ReadContext): Sheet {
  const type = items[0]?.type;
  const odd = items.find((item) => item.type !== type || (type !== 'array' && type !== 'object'));
  if (odd)
    fail('this is not a record or a row like the others', { ...source.lines.positionAt(odd.offset), hint: SHAPES });
  if (type === 'array') return { rows: items.map((item) => source.row(item)), headerRows: 1, decimal: '.' };
  const columns = new Map<string, number>();
  const rows = items.map((item): Row => {
    const cells: string[] = [];
    for (const [key, value] of entriesOf(item)) {
      const column = columns.get(key) ?? columns.size;
      enforce('columns', columns.set(key, column).size);
      if (column in cells)
        fail(`the key ${quote(key)} stands twice in this record`, {
          ...source.lines.positionAt(value.offset),
          hint: 'rename one of them',
        });
      cells[column] = source.cell(value);
    }
    return { cells: Array.from(cells, (cell) => cell ?? ''), line: source.lines.lineAt(item.offset) };
  });
  return {
    rows: options.headerRows === 0 ? rows : [{ cells: [...columns.keys()] }, ...rows],
    headerRows: 1,
    decimal: '.',
  };
}

/** pandas' default: a map for each column, by the rows' labels. Labels that only count the rows are left out. */
function fromColumnMaps(entries: [string, Node][], source: JsonSource): Sheet {
  enforce('columns', entries.length);
  const columns = entries.map(([, column]) => new Map(entriesOf(column)));
  const labels = [...new Set(columns.flatMap((column) => [...column.keys()]))];
  enforce('cells', labels.length * columns.length);
  const isCounted = labels.every((label, i) => label === String(i));
  const stub = (text: string): string[] => (isCounted ? [] : [text]);
  const rows = labels.map((label) => ({
    cells: [...stub(label), ...columns.map((column) => source.cell(column.get(label)))],
  }));
  return { rows: [{ cells: [...stub(''), ...entries.map(([key]) => key)] }, ...rows], headerRows: 1, decimal: '.' };
}

/** A map at the top holds pandas' `columns` and `data`, a list or a map for each column, or one list of records. */
function fromMap(root: Node, source: JsonSource, context: ReadContext): Sheet {
  const entries = entriesOf(root);
  const lists = entries.filter(([, value]) => value.type === 'array');
  const nested = lists.filter(([, { children = [] }]) => children[0]?.children);
  if (nested.length === 0 && lists.length === entries.length && lists.length > 0) {
    const height = Math.max(...lists.map(([, { children = [] }]) => children.length));
    const rows = Array.from({ length: height }, (_, r) => ({
      cells: lists.map(([, { children = [] }]) => source.cell(children[r])),
    }));
    return { rows: [{ cells: lists.map(([key]) => key) }, ...rows], headerRows: 1, decimal: '.' };
  }
  const isFlatMap = (node: Node): boolean =>
    node.type === 'object' && entriesOf(node).every(([, value]) => !value.children);
  if (entries.length > 0 && entries.every(([, value]) => isFlatMap(value))) return fromColumnMaps(entries, source);
  const [name, data] = nested[0] ?? [];
  if (!data && entries.every(([, value]) => value.type !== 'object')) return fromItems([root], source, context);
  if (!data || nested.length > 1)
    fail('cannot tell which part of this JSON is the table', { ...source.lines.positionAt(root.offset), hint: SHAPES });
  const titles = data.children?.[0]?.type === 'array' ? lists.find(([key]) => key === 'columns')?.[1] : undefined;
  const others = entries.filter(([, value]) => value !== data && value !== titles).map(([key]) => key);
  if (others.length > 0)
    context.report({
      severity: 'note',
      message: `the table is read from ${quote(name ?? '')}; ${quote(others.join(', '))} is left out`,
      file: context.file,
    });
  return fromItems([...(titles ? [titles] : []), ...(data.children ?? [])], source, context);
}

export function readJson(text: string, context: ReadContext): Sheet {
  if (text.trim() === '') return { rows: [] };
  const source = new JsonSource(text, context.file);
  const root = source.parse(0, text.length);
  if (root.type === 'object') return fromMap(root, source, context);
  return fromItems(root.type === 'array' ? (root.children ?? []) : [root], source, context);
}

export function readJsonLines(text: string, context: ReadContext): Sheet {
  const source = new JsonSource(text, context.file);
  if (/^\s*\[\s*(?:\n|\{)/.test(text)) return readJson(text, context);
  const items = [...text.matchAll(/\S[^\n]*/g)]
    .filter(([line]) => !/^(?:#|\/\/)/.test(line))
    .map(({ 0: line, index }) => source.parse(index, index + line.length));
  return fromItems(items, source, context);
}
