import { count, fail, type Report } from '../base/diagnostics.js';
import type { Text } from '../generated/types.js';
import { inferHeaderSpans } from '../table/header-spans.js';
import { asCell, type CellValue, colSpanOf, rowSpanOf, type Table, textOf } from '../table/model.js';
import { pickCells } from '../table/pick-cells.js';
import { toRichText } from '../text/markup.js';
import { toCell, withMarkup } from './cell-markup.js';
import type { Selection } from './select.js';
import type { TableSpec } from './spec.js';

const emptyRow = (width: number): CellValue[] => Array<CellValue>(width).fill('');

function headerFromSpec(rows: (Text | null)[][], width: number): CellValue[][] {
  const cells = rows.map((row, i) => {
    if (row.length > width) {
      fail(`this header row has ${count(row.length, 'cell')}, but the table has ${count(width, 'column')}`, {
        key: ['header', 'rows', i],
        hint: 'give one cell for each printed column',
      });
    }
    return emptyRow(width).map((_, column) => toCell(row[column] ?? ''));
  });
  return inferHeaderSpans(cells);
}

/** Applies `change` to the cell that holds each column's own title. */
function changeTitles(header: CellValue[][], change: (title: CellValue, column: number) => CellValue): void {
  for (const column of header[0]?.keys() ?? []) {
    const cells = header.find((row, r) => r + rowSpanOf(row[column]) === header.length);
    if (cells) cells[column] = change(cells[column] ?? '', column);
  }
}

/** Rows of spanners, top to bottom. Narrow ones sit lowest, and one that covers others goes above them. */
function spannerRows(spec: TableSpec, selection: Selection): CellValue[][] {
  const spanners = (spec.spanners ?? []).map(({ title, columns }, i) => {
    const key = ['spanners', i, 'columns'];
    const covered = new Set(selection.find(columns, key));
    const [first, last] = [Math.min(...covered), Math.max(...covered)];
    if (last - first + 1 !== covered.size) {
      fail('the columns of a spanner must stand next to each other', { key, hint: 'reorder them with `columns`' });
    }
    return { title, first, size: covered.size };
  });
  const width = selection.choices.length;
  const rows: CellValue[][] = [];
  const heights = Array<number>(width).fill(0);
  for (const { title, first, size } of spanners.sort((a, b) => a.size - b.size)) {
    const level = Math.max(...heights.slice(first, first + size));
    heights.fill(level + 1, first, first + size);
    const cells = rows[level] ?? emptyRow(width);
    cells[first] = { ...asCell(toCell(title)), colSpan: size };
    rows[level] = cells;
  }
  return rows.reverse();
}

export function shapeHeader(table: Table, spec: TableSpec, selection: Selection): CellValue[][] {
  const { choices } = selection;
  const { rows, rotate, show, markup = spec.markup } = spec.header ?? {};
  if (show === false) return [];
  const sources = choices.map(({ source }) => source);
  const header = rows
    ? headerFromSpec(rows, choices.length)
    : table.header.map((cells) => pickCells(cells, sources).map((cell) => withMarkup(cell, markup)));
  if (header.length === 0 && choices.some((choice) => choice.spec.title !== undefined))
    header.push(emptyRow(choices.length));
  changeTitles(header, (own, column) => {
    const { title, rotate: angle = column > 0 ? rotate : 0 } = choices[column]?.spec ?? {};
    const cell = title === undefined ? own : { ...asCell(own), ...toRichText(title) };
    return angle && colSpanOf(cell) === 1 && textOf(cell) !== '' ? { ...asCell(cell), rotate: angle } : cell;
  });
  return [...spannerRows(spec, selection), ...header];
}

function unitCell(unit: Text | null | undefined, markup: TableSpec['markup']): CellValue | undefined {
  if (unit === undefined) return undefined;
  const written = toRichText(unit ?? '', markup === 'latex' && String(unit).includes('\\') ? 'latex' : 'math');
  return ['', '-', '/', '0'].includes(written.text) ? '' : withMarkup(`[${written.text}]`, written.markup);
}

export function shapeUnits(
  table: Table,
  spec: TableSpec,
  { choices }: Selection,
  report: Report,
): CellValue[] | undefined {
  const { units = [] } = spec;
  if (units.length > 0 && units.length !== choices.length) {
    const fault = { message: `${count(units.length, 'unit')} for ${count(choices.length, 'column')}`, key: ['units'] };
    const hint = 'give one per column, with / for none; on the command line, put files before --units';
    if (units.length > choices.length) fail(fault.message, { ...fault, hint });
    report({ severity: 'warning', ...fault, hint });
  }
  const cells = choices.map(
    ({ source, spec: own }, i) => unitCell(units[i] ?? own.unit, spec.markup) ?? table.units?.[source] ?? '',
  );
  return cells.some((cell) => textOf(cell) !== '') ? cells : undefined;
}
