import { count, fail, quote, type Report } from '../diagnostics.js';
import { formatNumber, type NumberFormat, printedMark } from './format-number.js';
import { holdsYears, type NumberColumn } from './infer.js';
import { toRichText } from './markup.js';
import { asCell, type Column, holdsValues, type Row, type Table, textOf, withText } from './model.js';
import { isMissing, parseNumber } from './number-text.js';
import type { Choice } from './select.js';
import type { TableSpec } from './spec.js';

export interface ColumnJob {
  index: number;
  choice: Choice;
  inferred: NumberColumn | undefined;
  /** A row's cell in the column of errors, which is not printed. */
  errorOf(row: Row): string;
}

const FORMAT_KEYS = ['decimals', 'significant', 'scale', 'notation', 'grouping', 'decimalMark', 'error'] as const;

function asksForFormat(format: Choice['spec']): boolean {
  return FORMAT_KEYS.some((key) => format[key] !== undefined);
}

function checkFormat(format: NumberFormat, key: Choice['key']): void {
  if (format.decimals !== undefined && format.significant !== undefined) {
    fail('`decimals` and `significant` contradict each other', { key, hint: 'keep one of them' });
  }
  if (format.grouping !== undefined && format.grouping === format.decimalMark) {
    fail('`grouping` and `decimalMark` are the same character', { key, hint: 'change one of them' });
  }
}

/** The column's own format, on top of the table's if it holds numbers. */
function formatFor(table: Table, spec: TableSpec, { index, choice, inferred }: ColumnJob): Choice['spec'] {
  const own = choice.spec;
  const takesShared = spec.numbers && inferred && !holdsYears(table.rows, index, table.columns[index]?.name ?? '');
  const { decimals, significant, ...shared } = (takesShared && spec.numbers) || {};
  const setsRounding = own.decimals !== undefined || own.significant !== undefined;
  const format = { ...shared, ...(setsRounding ? {} : { decimals, significant }), ...own };
  checkFormat(format, asksForFormat(own) ? choice.key : ['numbers']);
  return format;
}

/** Applies a column's number format and its text for missing values. */
export function formatColumn(table: Table, spec: TableSpec, job: ColumnJob, report: Report): void {
  const { index, inferred } = job;
  const format = formatFor(table, spec, job);
  const formats = asksForFormat(format);
  if (!formats && format.missing === undefined) return;
  const column = table.columns[index] as Column;
  const mark = inferred?.mark ?? spec.input?.decimal ?? '.';
  const unread: { text: string; line?: number }[] = [];
  for (const row of table.rows.filter(holdsValues)) {
    const cell = row.cells[index] ?? '';
    const text = textOf(cell);
    const number = formats ? parseNumber(text, mark) : undefined;
    if (number) {
      const errorText = job.errorOf(row);
      const error = parseNumber(errorText, mark) ?? parseNumber(errorText, mark === '.' ? ',' : '.');
      if (!error && !isMissing(errorText)) unread.push({ text: errorText, line: row.line });
      const position = { file: table.source, line: row.line };
      row.cells[index] = withText(cell, formatNumber({ number, error, mark, position }, format));
      column.decimal = printedMark(format, mark);
    } else if (row.kind === undefined && isMissing(text)) {
      if (format.missing !== undefined) row.cells[index] = { ...asCell(cell), ...toRichText(format.missing) };
    } else if (row.kind === undefined && formats) unread.push({ text, line: row.line });
  }
  if (!unread[0]) return;
  report({
    severity: 'warning',
    message: `the format of column ${quote(column.name || String(index + 1))} skips ${count(unread.length, 'cell')} such as ${quote(unread[0].text)}: not a number`,
    hint: 'correct the data, or set `input.decimal` if it has another decimal mark',
    file: table.source,
    line: unread[0].line,
  });
}
