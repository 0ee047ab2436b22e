import type { Node } from 'jsonc-parser';
import { fail, quote } from '../base/diagnostics.js';
import { enforce } from '../base/limits.js';
import type { Row } from '../table/model.js';
import { fromMapOfMaps, fromSplit, fromTableSchema, headerOf, opensWithValues } from './json-frames.js';
import { entriesOf, JsonSource } from './json-source.js';
import type { ReadContext, Sheet } from './sheet.js';

const SHAPES = 'give a list of records, such as [{"item": "Bolt"}], or a list of rows with the header first';

function fromItems(items: Node[], source: JsonSource, context: ReadContext): Sheet {
  const type = items[0]?.type;
  const odd = items.find((item) => item.type !== type || (type !== 'array' && type !== 'object'));
  if (odd)
    fail('this is not a record or a row like the others', { ...source.lines.positionAt(odd.offset), hint: SHAPES });
  if (type === 'array') return fromRows(items, source, context);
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
  const head = context.options.headerRows === 0 ? [] : headerOf([...columns.keys()]);
  return { rows: head.concat(rows), headerRows: head.length, decimal: '.' };
}

function fromRows(items: Node[], source: JsonSource, { file, options, report }: ReadContext): Sheet {
  const rows = items.map((item) => source.row(item));
  const hasNoHeader = options.headerRows === undefined && opensWithValues(items, source);
  if (hasNoHeader)
    report({
      severity: 'note',
      message: 'the first row holds values like the others, so the table has no header',
      hint: '--header-rows 1 makes it one',
      file,
      line: rows[0]?.line,
    });
  return { rows, headerRows: hasNoHeader ? 0 : 1, decimal: '.' };
}

/** A map at the top holds one of pandas' frames, a list or a map for each column, or one list of records. */
function fromMap(root: Node, source: JsonSource, context: ReadContext): Sheet {
  const frame = fromSplit(root, source, context) ?? fromTableSchema(root, source, context);
  if (frame) return frame;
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
  if (entries.length > 0 && entries.every(([, value]) => isFlatMap(value)))
    return fromMapOfMaps(entries, source, context);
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
  const sheet = fromItems(data.children ?? [], source, titles ? { ...context, options: { headerRows: 1 } } : context);
  return titles ? { ...sheet, rows: [source.row(titles), ...sheet.rows] } : sheet;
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
