import { count, fail, suggest } from '../base/diagnostics.js';
import { enforce } from '../base/limits.js';
import { isMap } from '../schema/source.js';
import { columnNames, inferHeaderSpans } from './header-spans.js';
import { indentBySpaces } from './indentation.js';
import { type Cell, type CellValue, colSpanOf, type Row, rowSpanOf, type Table, textOf } from './model.js';

export type DataValue = string | number | bigint | boolean | Date | null | undefined | Cell;

/** Values; a line across the table; a section heading; or raw LaTeX between rows. */
export type DataRow = readonly DataValue[] | { rule: true } | { section: string | Cell } | { latex: string };

/** Rows, of which the first is the header; or records; or a Table. */
export type TableData = readonly DataRow[] | readonly Record<string, DataValue>[] | Table;

const SHAPE_HINT = "pass rows such as [['Item', 'Qty'], ['Bolt', 4]], records such as [{ item: 'Bolt' }], or a Table";

const CELL_KEYS: readonly string[] = [
  'text',
  'markup',
  'colSpan',
  'rowSpan',
  'styles',
  'marks',
  'rotate',
  'indent',
  'value',
  'thousands',
] satisfies (keyof Cell)[];

function checkStoredValue({ value, thousands = 0 }: Record<string, unknown>, line: number | undefined): void {
  if (value !== undefined && !(typeof value === 'string' && /^-?\d{1,999}(?:\.\d{1,999})?$/.test(value)))
    fail("a cell's `value` is not a string of digits", { line, hint: "for example { text: '1.2', value: '1.234' }" });
  if (!/^\d$/.test(String(thousands)))
    fail("a cell's `thousands` is not a whole number from 0 to 9", {
      line,
      hint: 'use 1 for thousands, 2 for millions',
    });
}

function toCellValue(value: unknown, line: number | undefined): CellValue {
  if (value === null || value === undefined) return '';
  if (value instanceof Date)
    return Number.isNaN(value.getTime()) ? '' : value.toISOString().replace('T00:00:00.000Z', '');
  const isCell = isMap(value) && ['string', 'number'].includes(typeof value.text);
  if (!isCell && (typeof value === 'object' || typeof value === 'function')) {
    fail('a cell is neither text, a number, a date nor { text }', { line, hint: 'turn it into a string first' });
  }
  const stray = isCell ? Object.keys(value).find((key) => !CELL_KEYS.includes(key)) : undefined;
  if (stray) fail(`unknown key \`${stray}\` in a cell`, { line, hint: suggest(stray, CELL_KEYS, 'keys') });
  if (isCell) checkStoredValue(value, line);
  const text = String(isCell ? value.text : value);
  enforce('cellLength', text.length, { line });
  const lines = text.includes('\r') ? text.replace(/\r\n?/g, '\n') : text;
  return isCell ? { ...(value as object), text: lines } : lines;
}

/** Makes room for spans, as in HTML: a row need not mention the places that they cover, but may with empty cells. */
function padSpans(rows: CellValue[][], width: number): void {
  rows.forEach((cells, r) => {
    for (let c = 0; c < cells.length; c++) {
      const [columns, height] = [colSpanOf(cells[c]), rowSpanOf(cells[c])];
      if (columns === 1 && height === 1) continue;
      if (![columns, height].every((size) => Number.isInteger(size) && size > 0) || r + height > rows.length) {
        fail('a span does not fit into the table', {
          hint: 'colSpan and rowSpan are whole numbers from 1, within the header or the body',
        });
      }
      enforce('columns', c + columns);
      rows.slice(r, r + height).forEach((covered, down) => {
        for (let at = c + (down === 0 ? 1 : 0); at < c + columns; at++) {
          while (covered.length <= at) covered.push('');
          if (textOf(covered[at]) !== '' || (covered.length < width && at < covered.length - 1))
            covered.splice(at, 0, '');
        }
      });
    }
  });
}

/** A table from users' code, checked and with every row as wide as the widest. */
export function checkTable(table: Table, complaint: string): Table {
  const isTable = isMap(table) && [table.columns, table.header, table.rows].every(Array.isArray);
  if (!isTable || !table.header.every(Array.isArray) || !table.rows.every((row) => Array.isArray(row?.cells))) {
    fail(complaint, { hint: 'a Table has the lists `columns`, `header` and `rows`, and each row has `cells`' });
  }
  const clean = (cells: unknown[], line?: number): CellValue[] => Array.from(cells, (cell) => toCellValue(cell, line));
  const header = table.header.map((cells) => clean(cells));
  const rows = table.rows.map((row) => ({ ...row, cells: clean(row.cells, row.line) }));
  const all = [...header, ...rows.map((row) => row.cells)];
  const widest = (): number => all.reduce((most, cells) => Math.max(most, cells.length), table.columns.length);
  padSpans(header, widest());
  padSpans(all.slice(header.length), widest());
  const width = widest();
  if (width === 0 || all.length === 0) fail('the table is empty', { hint: SHAPE_HINT });
  enforce('columns', width);
  enforce('cells', width * all.length);
  const units = table.units && clean(table.units);
  for (const cells of [...all, units ?? []]) while (cells.length < width) cells.push('');
  const columns = columnNames(header, width).map((name, i) => table.columns[i] ?? { name });
  return { ...table, columns, header, units, rows };
}

function toRow(row: unknown, index: number): Row {
  const line = index + 1;
  if (Array.isArray(row)) return { cells: row, line };
  if (isMap(row) && row.rule === true) return { kind: 'rule', cells: [], line };
  if (isMap(row) && 'section' in row) return { kind: 'section', cells: [row.section as CellValue], line };
  if (isMap(row) && typeof row.latex === 'string') return { kind: 'latex', cells: [row.latex], line };
  return fail(`row ${line} is not a list of cells`, { hint: SHAPE_HINT });
}

/** The Table for what a program passes in. Its rows count as lines, for messages. */
export function toTable(data: TableData, headerRows = 1): Table {
  if (!Array.isArray(data)) return checkTable(data as Table, `the data is not a table; ${SHAPE_HINT}`);
  if (data.length > 0 && data.every(isMap)) {
    const keys = new Set<string>();
    for (const record of data) for (const key of Object.keys(record)) keys.add(key);
    const names = [...keys];
    const rows = data.map((record) => names.map((name) => (Object.hasOwn(record, name) ? record[name] : undefined)));
    return toTable([names, ...rows] as DataRow[], Math.min(headerRows, 1));
  }
  const rows = data.map(toRow);
  const head = rows.slice(0, headerRows);
  if (head.some((row) => row.kind))
    fail(`the first ${count(headerRows, 'row')} must be the header`, { hint: 'or set input: { headerRows: 0 }' });
  const table = checkTable(
    { columns: [], header: head.map((row) => row.cells), rows: rows.slice(headerRows) },
    SHAPE_HINT,
  );
  indentBySpaces(table.rows);
  const header = inferHeaderSpans(table.header);
  // A program's own numbers have a decimal point, so 1.234 among them is in no doubt.
  const hasFloats = rows.some(({ cells }) =>
    cells.some((cell: unknown) => typeof cell === 'number' && !Number.isInteger(cell)),
  );
  return {
    ...table,
    ...(hasFloats && { decimal: '.' }),
    header,
    columns: columnNames(header, table.columns.length).map((name) => ({ name })),
  };
}
