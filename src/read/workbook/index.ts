import { count, fail, quote } from '../../base/diagnostics.js';
import { enforce } from '../../base/limits.js';
import { countLeading } from '../../base/lists.js';
import { leadingWidth } from '../../table/indentation.js';
import { asCell, type CellValue, type Row, textOf } from '../../table/model.js';
import { type CellRange, parseCellRange } from '../range.js';
import type { ReadContext, Sheet, SheetRow } from '../sheet.js';
import { chooseSheet } from './choose-sheet.js';
import { Display } from './display.js';
import { openWorkbook } from './open.js';
import { Damage, isFilled, type SheetContent } from './stored.js';

/** The rows and columns of the sheet that are read, in order. */
interface Window {
  lines: number[];
  columns: number[];
}

/** The part of the asked range that has cells. What a file declares as its size can be the whole sheet. */
function boundsOf({ rows }: SheetContent, { file, options }: ReadContext): CellRange {
  const asked = parseCellRange(options.range ?? 'A1');
  const top = Math.max(asked.top, options.skip ?? 0);
  const bounds = { top, left: Number.POSITIVE_INFINITY, bottom: -1, right: -1 };
  rows.forEach((cells, r) => {
    if (r < top || r > asked.bottom) return;
    cells.forEach((cell, c) => {
      if (c < asked.left || c > asked.right || !(isFilled(cell) || cell?.fault)) return;
      bounds.left = Math.min(bounds.left, c);
      bounds.right = Math.max(bounds.right, c);
      bounds.bottom = r;
    });
  });
  if (bounds.bottom < 0 && options.range !== undefined) {
    fail(`the sheet has nothing in the range ${quote(options.range)}`, {
      file,
      hint: 'check the range, and choose the sheet with --sheet',
    });
  }
  return bounds;
}

function visibleBetween(first: number, last: number, hidden: readonly boolean[]): number[] {
  const indices: number[] = [];
  for (let index = first; index <= last; index++) if (!hidden[index]) indices.push(index);
  return indices;
}

function reportHidden({ top, left, bottom, right }: CellRange, window: Window, { file, report }: ReadContext): void {
  const [rows, columns] = [bottom - top + 1 - window.lines.length, right - left + 1 - window.columns.length];
  const parts = [rows > 0 && count(rows, 'hidden row'), columns > 0 && count(columns, 'hidden column')].filter(Boolean);
  if (parts.length === 0) return;
  const hint = 'unhide them in the workbook to print them';
  report({ severity: 'note', message: `${parts.join(' and ')} left out`, hint, file });
}

/** How many of the sorted numbers are below `limit`. */
const countBelow = (sorted: readonly number[], limit: number): number => countLeading(sorted, (own) => own < limit);

/** Lays in each merge as a span over what the window shows of it, with the text of its first cell. */
function layInMerges(
  rows: Row[],
  merges: readonly CellRange[],
  { lines, columns }: Window,
  cellAt: (r: number, c: number) => CellValue,
  file: string,
): void {
  let area = 0;
  for (const { top, left, bottom, right } of merges) {
    const [firstRow, first, end] = [countBelow(lines, top), countBelow(columns, left), countBelow(columns, right + 1)];
    const covered = rows.slice(firstRow, countBelow(lines, bottom + 1));
    if (!covered[0] || end <= first) continue;
    area += covered.length * (end - first);
    enforce('cells', area, { file });
    const origin = lines[firstRow] === top && columns[first] === left ? covered[0].cells[first] : cellAt(top, left);
    for (const { cells } of covered) cells.fill('', first, end);
    const spans = {
      ...(end - first > 1 && { colSpan: end - first }),
      ...(covered.length > 1 && { rowSpan: covered.length }),
    };
    covered[0].cells[first] = Object.keys(spans).length > 0 ? { ...asCell(origin), ...spans } : (origin ?? '');
  }
}

/** Below the header, a cell that is merged across the table heads a section. */
function markSections(rows: readonly Row[], width: number): void {
  const header = rows.findIndex(({ cells }) => cells.filter((cell) => textOf(cell) !== '').length > 1);
  for (const row of rows.slice(header + 1)) {
    const { colSpan, rowSpan } = asCell(row.cells[0]);
    if (colSpan === width && !rowSpan) row.kind = 'section';
  }
}

function toSheet(content: SheetContent, display: Display, context: ReadContext): Sheet {
  const { file } = context;
  const bounds = boundsOf(content, context);
  const lines = visibleBetween(bounds.top, bounds.bottom, content.hiddenRows);
  const columns = visibleBetween(bounds.left, bounds.right, content.hiddenColumns);
  enforce('columns', columns.length, { file });
  enforce('cells', lines.length * columns.length, { file });
  const cellAt = (r: number, c: number): CellValue => display.show(content.rows[r]?.[c], r, c);
  const rows = lines.map((r): SheetRow => {
    const first = content.rows[r]?.[columns[0] ?? 0]?.content;
    const leadingSpaces = typeof first === 'string' ? leadingWidth(first) : 0;
    return { cells: columns.map((c) => cellAt(r, c)), line: r + 1, ...(leadingSpaces > 0 && { leadingSpaces }) };
  });
  layInMerges(rows, content.merges, { lines, columns }, cellAt, file);
  markSections(rows, columns.length);
  reportHidden(bounds, { lines, columns }, context);
  display.report(context);
  return { rows, decimal: display.mark };
}

/** Reads one sheet of an .xlsx, .xlsb, .xls, .ods or XML Spreadsheet file. */
export async function readWorkbook(bytes: Uint8Array, context: ReadContext): Promise<Sheet> {
  try {
    const { sheets, isFrom1904 } = await openWorkbook(bytes, context);
    return toSheet(chooseSheet(sheets, context), new Display(isFrom1904), context);
  } catch (error) {
    if (!(error instanceof Damage)) throw error;
    return fail(`cannot read this workbook: ${error.message}`, {
      file: context.file,
      hint: 'it may be damaged: open it in a spreadsheet program, and save it again as .xlsx',
    });
  }
}
