import { fail, type KeyPath, quote, type Report, suggest } from '../base/diagnostics.js';
import type { ColumnRef, RowList } from '../generated/types.js';
import { toList } from '../schema/source.js';
import { type Column, holdsValues, type Row, textOf } from '../table/model.js';

function span(from: number, to: number): number[] {
  return Array.from({ length: Math.abs(to - from) + 1 }, (_, i) => from + i * Math.sign(to - from));
}

/** The indices, from 0, that `3`, `'3-5'` or `'3-'` stands for among `total`; undefined for other text. */
function parseRange(reference: string | number, total: number, noun: string, key: KeyPath): number[] | undefined {
  const [, from, dash, to] = /^(\d+)(?: ?([-–]) ?(\d*))?$/.exec(String(reference)) ?? [];
  if (from === undefined) return undefined;
  const [first, last] = [Number(from), dash ? Number(to || total) : Number(from)];
  if (Math.min(first, last) < 1 || Math.max(first, last) > total) {
    fail(`there is no ${noun} ${reference}`, { key, hint: `${noun}s are numbered from 1 to ${total}` });
  }
  return span(first - 1, last - 1);
}

/** Where titles are numbers, one number can mean two columns. Text is taken for the title, and a number for the place. */
function noteTwoMeanings(columns: readonly Column[], reference: ColumnRef, key: KeyPath, report: Report): void {
  const name = String(reference).trim();
  const [titled, placed] = [columns.findIndex((column) => column.name === name), columns[Number(name) - 1]];
  if (!/^\d+$/.test(name) || titled < 0 || !placed || placed.name === name) return;
  const [asTitle, asPlace] = [
    `the column with the title ${quote(name)}`,
    `the one at position ${name}, ${quote(placed.name)}`,
  ];
  report({
    severity: 'note',
    message: `${name} is taken for ${typeof reference === 'number' ? `${asPlace}, and not ${asTitle}` : `${asTitle}, and not ${asPlace}`}`,
    hint: `the range ${name}-${name} means the position, and ${titled + 1}-${titled + 1} the other column`,
    key,
  });
}

/** The file's columns that a name, number or range means. A name wins over a number that the file cannot have. */
export function findColumns(columns: readonly Column[], reference: ColumnRef, key: KeyPath, report?: Report): number[] {
  if (report) noteTwoMeanings(columns, reference, key, report);
  const name = String(reference).trim();
  const named = (same: (text: string) => boolean): number[] =>
    columns.flatMap((column, i) => (same(column.name) ? [i] : []));
  const exact = typeof reference === 'number' && reference <= columns.length ? [] : named((text) => text === name);
  const found = exact.length > 0 ? exact : undefined;
  const range = found ? undefined : parseRange(name, columns.length, 'column', key);
  if (range) return range;
  const matches = found ?? named((text) => text.toLowerCase() === name.toLowerCase());
  if (matches.length === 1) return matches;
  if (matches.length > 1) {
    fail(`several columns are called ${quote(name)}`, {
      key,
      hint: `choose by number: ${matches.map((i) => i + 1).join(' or ')}`,
    });
  }
  const names = columns.map((column) => column.name).filter(Boolean);
  const hint =
    names.length > 0 ? suggest(name, names, 'columns') : 'this table has no header, so choose columns by number';
  return fail(`there is no column ${quote(name)}`, { key, hint });
}

export function findColumn(columns: readonly Column[], reference: ColumnRef, key: KeyPath, report?: Report): number {
  const [column = 0, ...more] = findColumns(columns, reference, key, report);
  if (more.length > 0) fail(`${quote(String(reference))} is several columns`, { key, hint: 'name just one here' });
  return column;
}

const ROW_KINDS = new Map<unknown, Row['kind'][]>([
  ['section', ['section']],
  ['total', ['total', 'subtotal']],
]);

/** Rows by number among the data rows, by kind, or by their first cell. */
export function findRows(rows: readonly Row[], references: RowList, key: KeyPath): Row[] {
  const data = rows.filter((row) => row.kind === undefined);
  return toList(references).flatMap((reference) => {
    const kinds = ROW_KINDS.get(reference);
    if (kinds) return rows.filter((row) => kinds.includes(row.kind));
    const isNumber = typeof reference === 'number';
    const named =
      isNumber && reference <= data.length ? [] : rows.filter((row) => textOf(row.cells[0]) === String(reference));
    if (named.length > 0) return named;
    const position = isNumber && reference < 0 ? Math.max(0, data.length + 1 + reference) : reference;
    const range = parseRange(position, data.length, 'row', key);
    if (range) return range.map((i) => data[i] as Row);
    const stubs = rows.filter(holdsValues).map((row) => textOf(row.cells[0]));
    return fail(`no row starts with ${quote(String(reference))}`, {
      key,
      hint: suggest(String(reference), stubs, 'rows'),
    });
  });
}

/** Users' patterns are compiled here, so that a bad one is a message. */
export function compilePattern(pattern: string, key: KeyPath): RegExp {
  try {
    return new RegExp(pattern);
  } catch (error) {
    const reason = (error as Error).message.split(': ').at(-1)?.toLowerCase();
    return fail(`${quote(pattern)} is not a regular expression: ${reason}`, {
      key,
      hint: 'put \\ before ( ) [ ] * + ? . to match them as they are',
    });
  }
}
