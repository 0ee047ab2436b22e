import { count, fail, quote } from '../base/diagnostics.js';
import { enforce, limit } from '../base/limits.js';
import { columnNames, inferHeaderSpans } from '../table/header-spans.js';
import { indentBySpaces, leadingWidth } from '../table/indentation.js';
import { asCell, type CellValue, colSpanOf, type Row, rowSpanOf, type Table, textOf } from '../table/model.js';
import { splitFooter } from './footer.js';
import { headerDepth, modelsDepth } from './header-depth.js';
import { parseCellRange } from './range.js';
import type { ReadContext, Sheet, SheetRow } from './sheet.js';
import { splitHeader, stackedDepth } from './stacked-header.js';
import { countTitleRows, looksLikeTwoHeaderRows } from './title.js';

/** The number of columns up to the last that has text, or a span with text over it. */
function usedWidth(cells: readonly CellValue[]): number {
  let last = cells.length - 1;
  while (last >= 0 && textOf(cells[last]) === '') last--;
  return last < 0 ? 0 : last + colSpanOf(cells[last]);
}

const isEmpty = ({ cells }: Row): boolean => usedWidth(cells) === 0;

function withoutTitle(rows: Row[], { file, report }: ReadContext): Row[] {
  const titles = rows.slice(0, countTitleRows(rows));
  const first = titles.find((row) => !isEmpty(row));
  if (!first) return rows;
  const lines = (rows[titles.length]?.line ?? 1) - 1;
  report({
    severity: 'warning',
    message: `${quote(first.cells.map(textOf).filter(Boolean).join(' '))} looks like a title, not the header, and is left out${lines > 1 ? `, up to line ${lines}` : ''}`,
    hint: `--skip ${lines} confirms that, --skip 0 takes it for the header, and --caption prints a title`,
    file,
    line: first.line,
  });
  return rows.slice(titles.length);
}

function handleEmptyRows(rows: Row[], { isDelimited }: Sheet, { file, options, report }: ReadContext): Row[] {
  const { emptyRows } = options;
  let spanned = 0;
  const skipped: Row[] = [];
  const kept = rows.filter((row) => {
    const isCovered = spanned-- > 0;
    if (!isDelimited) for (const cell of row.cells) spanned = Math.max(spanned, rowSpanOf(cell) - 1);
    if (isCovered || !isEmpty(row) || emptyRows === 'keep') return true;
    if (emptyRows === 'rule') row.kind = 'rule';
    else skipped.push(row);
    return emptyRows === 'rule';
  });
  if (skipped.length > 0 && emptyRows === undefined) {
    const hint = '--empty-rows keep prints them, and --empty-rows rule draws a line';
    report({
      severity: 'note',
      message: `${count(skipped.length, 'empty row')} left out`,
      hint,
      file,
      line: skipped[0]?.line,
    });
  }
  return kept;
}

function measure(rows: readonly Row[], headerWidth: number | undefined, file: string): number {
  const longest = limit('cellLength');
  let width = 0;
  rows.forEach(({ cells, line }) => {
    const used = usedWidth(cells);
    if (headerWidth !== undefined && used > headerWidth) {
      const mayHaveRowNames = rows.length > 1 && rows.every((row) => row.cells.length === headerWidth + 1);
      fail(`this row has ${count(used, 'cell')}, but the header has ${headerWidth}`, {
        file,
        line,
        hint: mayHaveRowNames
          ? 'so has every row: if they start with row names, as R writes them, use --row-names; else put quotes around a cell that holds the separator, or keep the extra cells with --ragged'
          : 'put quotes around a cell that holds the separator; or name the separator with --sep, skip a title with --skip, or keep the extra cells with --ragged',
      });
    }
    if (used > width) width = used;
    for (let column = 0; column < used; column++) {
      const { length } = textOf(cells[column]);
      if (length > longest) enforce('cellLength', length, { file, line });
    }
  });
  return width;
}

/** Ends each row span where its part of the table does. */
function clampRowSpans(rows: readonly Row[]): void {
  rows.forEach(({ cells }, r) => {
    cells.forEach((cell, c) => {
      if (r + rowSpanOf(cell) > rows.length) cells[c] = { ...asCell(cell), rowSpan: rows.length - r };
    });
  });
}

function withoutMargins(rows: readonly Row[], { file, options }: ReadContext): Row[] {
  const first = rows.findIndex((row) => !isEmpty(row));
  if (first >= 0) return rows.slice(first, rows.findLastIndex((row) => !isEmpty(row)) + 1);
  if (options.range)
    fail(`the range ${quote(options.range)} is empty`, { file, hint: 'columns count from A, and rows from 1' });
  return fail('the file is empty: it has no rows', {
    file,
    hint: options.skip ? `--skip ${options.skip} may leave out too much` : 'check that it was saved',
  });
}

function withoutSkippedFooter(rows: Row[], sheet: Sheet, context: ReadContext): Row[] {
  const skipFooter = (context.options.skipFooter ?? 0) - (sheet.skippedFooter ?? 0);
  if (skipFooter === 0) return rows;
  if (skipFooter >= rows.length)
    fail(`there are only ${count(rows.length, 'row')}, so skipping ${skipFooter} leaves none`, {
      file: context.file,
      hint: 'lower --skip-footer',
    });
  return withoutMargins(rows.slice(0, -skipFooter), context);
}

function mayHaveTitle(sheet: Sheet, { options: { skip, range, headerRows = 1 } }: ReadContext): boolean {
  const isTopGiven = skip !== undefined || (range !== undefined && parseCellRange(range).top > 0);
  return !isTopGiven && sheet.headerRows === undefined && headerRows === 1;
}

function countHeaderRows(rows: readonly Row[], sheet: Sheet, context: ReadContext): number {
  const { file, options, report } = context;
  const given = options.headerRows ?? sheet.headerRows;
  const depth = given ?? (modelsDepth(rows) > 0 ? undefined : stackedDepth(rows, context)) ?? headerDepth(rows);
  if (depth > rows.length)
    fail(`there are only ${count(rows.length, 'row')}, so ${depth} cannot be the header`, {
      file,
      hint: 'lower --header-rows',
    });
  if (given === undefined && depth === 1 && looksLikeTwoHeaderRows(rows.slice(0, 10))) {
    report({
      severity: 'note',
      message: 'this row looks like part of the header, and is set as data',
      hint: '--header-rows 2 makes it one',
      file,
      line: rows[1]?.line,
    });
  }
  return depth;
}

/** Gives every row the same number of cells, and returns that number. */
function makeRectangular(head: Row[], body: Row[], sheet: Sheet, { file, options }: ReadContext): number {
  const isStrict = sheet.isDelimited && head.length > 0 && !options.ragged;
  const width = Math.max(
    measure(head, undefined, file),
    measure(body, isStrict ? Math.max(...head.map(({ cells }) => cells.length)) : undefined, file),
  );
  enforce('columns', width, { file });
  enforce('cells', width * (head.length + body.length), { file });
  for (const part of [head, body]) {
    for (const { cells } of part.filter((row) => row.cells.length !== width)) {
      if (cells.length > width) cells.length = width;
      while (cells.length < width) cells.push('');
    }
    if (!sheet.isDelimited) clampRowSpans(part);
  }
  return width;
}

function readIndentation(body: SheetRow[], { file, report }: ReadContext): void {
  const first = indentBySpaces(body, (row: SheetRow) => row.leadingSpaces ?? leadingWidth(textOf(row.cells[0])));
  for (const row of body) if (row.leadingSpaces) delete row.leadingSpaces;
  if (!first) return;
  const message = 'the spaces before names in the first column are set as levels of indentation';
  report({
    severity: 'note',
    message,
    hint: "`rows: [{ match: '', indent: 0 }]` takes them away",
    file,
    line: first.line,
  });
}

/** Makes a rectangular Table of a reader's rows. Whatever it leaves out, it reports, unless that is empty margin. */
export function assemble(sheet: Sheet, context: ReadContext): Table {
  const { file, options } = context;
  let rows = withoutSkippedFooter(withoutMargins(sheet.rows, context), sheet, context);
  if (mayHaveTitle(sheet, context)) rows = withoutTitle(rows, context);
  const depth = countHeaderRows(rows, sheet, context);
  const { head, rest } =
    sheet.headerRows === undefined ? splitHeader(rows, depth) : { head: rows.slice(0, depth), rest: rows.slice(depth) };
  const footer = splitFooter(rest, sheet, context);
  const body = handleEmptyRows(footer.body, sheet, context);
  const width = makeRectangular(head, body, sheet, context);
  readIndentation(body, context);

  const units = sheet.hasUnits && options.headerRows === undefined ? head.pop()?.cells : sheet.units?.slice(0, width);
  const header = inferHeaderSpans(head.map(({ cells }) => cells));
  const columns = columnNames(header, width).map((name, i) => ({
    name,
    ...(sheet.aligns?.[i] && { align: sheet.aligns[i] }),
  }));
  const notes = footer.notes.length > 0 ? [...footer.notes, ...(sheet.notes ?? [])] : sheet.notes;
  const { caption, label, decimal } = sheet;
  return { columns, header, units, rows: body, caption, label, notes, decimal, source: file };
}
