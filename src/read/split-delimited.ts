import { fail } from '../base/diagnostics.js';
import { loadCsvParse } from '../base/lazy.js';
import { enforce, limit } from '../base/limits.js';
import { LineIndex } from '../base/line-index.js';
import { leadingWidth } from '../table/indentation.js';
import type { Row } from '../table/model.js';
import { Repeats } from './repeats.js';
import type { ReadContext, SheetRow } from './sheet.js';

export interface Dialect {
  separator: string;
  comment: string | undefined;
  quotes: boolean;
}

function lineEnd(text: string, from: number): number {
  const end = text.indexOf('\n', from);
  return end < 0 ? text.length : end;
}

export function closingQuote(text: string, open: number): number {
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
  let at = start;
  let end = lineEnd(text, start);
  while (true) {
    const from = skipSpaces(at);
    at = from;
    let isWrapped = false;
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
      isWrapped = endsCell && close < end && next === close + 1 && close === text.indexOf('"', from + 1);
      if (close > end) end = lineEnd(text, close);
      if (!isWrapped) quoted.push({ row, column: row.cells.length });
      at = close + 1;
    }
    const opener = separator.charCodeAt(0);
    while (at < end && !(text.charCodeAt(at) === opener && text.startsWith(separator, at))) at++;
    row.cells.push((isWrapped ? text.slice(from + 1, at - 1) : text.slice(from, at)).trim());
    if (at >= end) return end;
    at += separator.length;
  }
}

const [SPACE, NO_BREAK_SPACE] = [32, 160];

function noteLeadingSpaces(row: SheetRow, line: string, separator: string): void {
  const width = leadingWidth(line.replace(/^"/, '').split(separator, 1)[0] ?? '');
  if (width > 0) row.leadingSpaces = width;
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
 * csv-parse reads every quoted cell that holds a quote or a line break, or goes on after its quotes. The others are only
 * cut out, which is several times faster, and going by lines gives each row its line number.
 */
export function splitDelimited(
  text: string,
  { separator, comment, quotes }: Dialect,
  context: ReadContext,
): SheetRow[] {
  const { file } = context;
  const rows: SheetRow[] = [];
  const quoted: QuotedCell[] = [];
  const repeats = new Repeats();
  let nextQuote = quotes ? text.indexOf('"') : -1;
  const mostCells = limit('cells');
  let cells = 0;
  for (let start = 0, line = 1; start < text.length; line++) {
    let end = lineEnd(text, start);
    if (comment === undefined || !text.startsWith(comment, start)) {
      const hasQuote = nextQuote >= 0 && nextQuote < end;
      const row: SheetRow = {
        cells: hasQuote ? [] : repeats.share(text.slice(start, end).split(separator, mostCells + 1)),
        line,
      };
      const last = hasQuote ? splitQuoted(text, start, row, separator, quoted, file) : end;
      // A list that has grown cell by cell keeps room for as many again.
      if (hasQuote) row.cells = repeats.share(row.cells.slice() as string[]);
      if (last > end) line += text.slice(end, last).split('\n').length - 1;
      end = last;
      const first = text.charCodeAt(start + Number(text[start] === '"' && quotes));
      if (first <= SPACE || first >= NO_BREAK_SPACE) noteLeadingSpaces(row, text.slice(start, end), separator);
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
