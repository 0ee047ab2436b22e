import { fail } from '../diagnostics.js';
import { loadCsvParse } from '../lazy.js';
import { enforce, limit } from '../limits.js';
import { type Row, textOf } from '../table/model.js';
import { parseNumber } from '../table/number-text.js';
import { blankLines, LineIndex } from './position.js';
import { detectSeparator, namedSeparator, WHITESPACE } from './separator.js';
import { extensionOf, type ReadContext, type Sheet } from './sheet.js';

/** No text has this, so a table of one column is split nowhere. */
const NO_SEPARATOR = '\uffff';

interface Dialect {
  separator: string;
  comment: string | undefined;
  quotes: boolean;
}

function lineEnd(text: string, from: number): number {
  const end = text.indexOf('\n', from);
  return end < 0 ? text.length : end;
}

function closingQuote(text: string, open: number): number {
  let at = text.indexOf('"', open + 1);
  while (at >= 0 && text[at + 1] === '"') at = text.indexOf('"', at + 2);
  return at;
}

/** A cell that opens with a quote, and so waits to be decoded. */
interface QuotedCell {
  row: Row;
  column: number;
}

/** Fills a row that has quotes with its cells as written, and gives where it ends, which may be lines further down. */
function splitQuoted(
  text: string,
  start: number,
  row: Row,
  separator: string,
  quoted: QuotedCell[],
  file: string,
): number {
  const skipSpaces = (from: number): number => {
    let at = from;
    while ((text[at] === ' ' || text[at] === '\t' || text[at] === '\u00a0') && text[at] !== separator) at++;
    return at;
  };
  let [at, end] = [start, lineEnd(text, start)];
  while (true) {
    const from = skipSpaces(at);
    at = from;
    if (text[from] === '"') {
      const close = closingQuote(text, from);
      const next = skipSpaces(close + 1);
      const endsCell = next >= text.length || text[next] === '\n' || text.startsWith(separator, next);
      // A quote that only some later cell's quote "closes" would swallow the rows between them.
      if (close < 0 || (close > end && !endsCell)) {
        fail('this quote is never closed', {
          ...new LineIndex(text, file).positionAt(from),
          hint: 'close it, or use --no-quotes if quotes are ordinary characters in this file',
        });
      }
      if (close > end) end = lineEnd(text, close);
      quoted.push({ row, column: row.cells.length });
      at = close + 1;
    }
    while (at < end && !text.startsWith(separator, at)) at++;
    row.cells.push(text.slice(from, at).trim());
    if (at >= end) return end;
    at += separator.length;
  }
}

function trimAll(cells: string[]): string[] {
  for (let i = 0; i < cells.length; i++) cells[i] = (cells[i] as string).trim();
  return cells;
}

/** Has csv-parse decode all quoted cells at once, as one record. */
function decodeQuoted(quoted: readonly QuotedCell[], separator: string, { file, report }: ReadContext): void {
  const record = quoted.map(({ row, column }) => row.cells[column]).join(separator);
  const options = { delimiter: separator, record_delimiter: '\n', relax_quotes: true, relax_column_count: true };
  const [cells = []] = loadCsvParse().parse(record, options) as string[][];
  if (cells.length !== quoted.length)
    fail('cannot tell where the quoted cells end', { file, line: quoted[0]?.row.line, hint: 'try --no-quotes' });
  quoted.forEach(({ row, column }, i) => {
    row.cells[column] = (cells[i] as string).trim();
  });
  // A ditto mark opens a cell that the next one closes, and the rows between them vanish into it.
  const isDitto = (cell: string): boolean =>
    cell.endsWith(separator) && cell.includes('\n') && [separator, '\n'].some((end) => cell.startsWith(end));
  const ditto = quoted[cells.findIndex(isDitto)];
  if (!ditto) return;
  const message = 'a lone " opens a cell here that runs on into the next row';
  report({ severity: 'warning', message, hint: 'if it is a ditto mark, use --no-quotes', file, line: ditto.row.line });
}

/**
 * csv-parse reads every cell that is quoted. The others are only split, which is several times faster, and going by
 * lines gives each row its line number.
 */
function splitDelimited(text: string, { separator, comment, quotes }: Dialect, context: ReadContext): Row[] {
  const { file } = context;
  const rows: Row[] = [];
  const quoted: QuotedCell[] = [];
  let nextQuote = quotes ? text.indexOf('"') : -1;
  const mostCells = limit('cells');
  let cells = 0;
  for (let start = 0, line = 1; start < text.length; line++) {
    let end = lineEnd(text, start);
    if (comment === undefined || !text.startsWith(comment, start)) {
      const hasQuote = nextQuote >= 0 && nextQuote < end;
      const row = { cells: hasQuote ? [] : trimAll(text.slice(start, end).split(separator, mostCells + 1)), line };
      const last = hasQuote ? splitQuoted(text, start, row, separator, quoted, file) : end;
      if (last > end) line += text.slice(end, last).split('\n').length - 1;
      end = last;
      rows.push(row);
      cells += row.cells.length;
      if (cells > mostCells) enforce('cells', cells, { file, line });
    }
    start = end + 1;
    if (nextQuote >= 0 && nextQuote < start) nextQuote = text.indexOf('"', start);
  }
  if (quoted.length > 0) decodeQuoted(quoted, separator, context);
  return rows;
}

function splitWords(line: string, quotes: boolean): string[] {
  const words = line.match(quotes ? /"[^"]{0,100000}"(?!\S)|[^ \t]+/g : /[^ \t]+/g) ?? [];
  return words.map((word) => (quotes && /^".*"$/.test(word) ? word.slice(1, -1) : word));
}

/** Splits at every space, unless only the wider gaps make an even table, as with `New York   8.3`. */
function splitSpaced(text: string, { comment = '#', quotes }: Dialect, { file, report }: ReadContext): Row[] {
  const lines = text.split('\n');
  const splitAll = (split: (line: string) => string[]): Row[] =>
    lines.flatMap((line, i) => {
      if (line.trimStart().startsWith(comment)) return [];
      const words = split(line);
      return [{ cells: words.includes(comment) ? words.slice(0, words.indexOf(comment)) : words, line: i + 1 }];
    });
  const unevenRow = (rows: Row[]): Row | undefined => {
    const filled = rows.filter(({ cells }) => cells.length > 0);
    return filled.find(({ cells }) => cells.length !== filled[0]?.cells.length);
  };
  const rows = splitAll((line) => splitWords(line, quotes));
  const uneven = unevenRow(rows);
  if (!uneven) return rows;
  const byGaps = splitAll((line) => trimAll(line.split(/\t| {2}/)).filter(Boolean));
  if (!unevenRow(byGaps) && byGaps.some(({ cells }) => cells.length > 1)) return byGaps;
  report({
    severity: 'warning',
    message: 'this row has another number of cells than the first, and spaces cannot show which are missing',
    hint: 'write NA or - for a missing value, and put quotes around text with spaces',
    file,
    line: uneven.line,
  });
  return rows;
}

/** Data files keep their header, if they have one, in the comment above the first numbers. */
function withCommentedHeader(
  rows: Row[],
  text: string,
  { separator, quotes }: Dialect,
  { file, report }: ReadContext,
): Sheet {
  const first = rows.find(({ cells }) => cells.some(Boolean));
  if (!first?.line) return { rows };
  const isNumber = (cell: Row['cells'][number]): boolean =>
    Boolean(parseNumber(textOf(cell), '.') ?? parseNumber(textOf(cell), ','));
  if (!first.cells.some(isNumber)) return { rows };
  const comments = text.split('\n', first.line - 1).map((line) => /^\s*#+(.*)/.exec(line)?.[1] ?? '');
  const line = comments.findLastIndex((comment) => /[\p{L}\d]/u.test(comment));
  const written = comments[line] ?? '';
  const candidates = [
    trimAll(written.split(separator === WHITESPACE ? /\t| {2,}/ : separator)).filter(Boolean),
    splitWords(written, quotes),
  ];
  const titles = candidates.find(({ length }) => length === first.cells.length);
  if (titles) return { rows: [{ cells: titles, line: line + 1 }, ...rows], headerRows: 1 };
  if (!first.cells.every(isNumber)) return { rows };
  report({
    severity: 'note',
    message: 'the first row is all numbers, so the table has no header',
    hint: '--header-rows 1 makes it one',
    file,
    line: first.line,
  });
  return { rows, headerRows: 0 };
}

export function readCsv(source: string, context: ReadContext): Sheet {
  const { file, options } = context;
  const extension = extensionOf(file);
  const declared = /^"?sep=(.)"?[\t;, ]*(?:\n|$)/i.exec(source)?.[1];
  const text = blankLines(source, Math.max(options.skip ?? 0, declared ? 1 : 0));
  const uncommented = (): string =>
    options.comment
      ? text
          .slice(0, 200_000)
          .split('\n')
          .filter((line) => !line.startsWith(options.comment ?? ''))
          .join('\n')
      : text;
  const separator =
    options.separator === undefined
      ? (declared ?? detectSeparator(uncommented(), extension))
      : namedSeparator(options.separator);
  const isDataFile = extension === 'dat' || separator === WHITESPACE;
  const dialect = {
    separator: separator ?? NO_SEPARATOR,
    comment: (options.comment ?? (isDataFile ? '#' : '')) || undefined,
    quotes: options.quotes ?? true,
  };
  const rows = separator === WHITESPACE ? splitSpaced(text, dialect, context) : splitDelimited(text, dialect, context);
  const sheet =
    isDataFile && options.headerRows === undefined ? withCommentedHeader(rows, text, dialect, context) : { rows };
  // Where the comma is free to separate cells, it is not the decimal mark; where a semicolon has to, it usually is.
  return { ...sheet, isDelimited: true, decimal: separator === ';' ? ',' : separator === ',' ? '.' : undefined };
}
