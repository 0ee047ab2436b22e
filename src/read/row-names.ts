import { fail } from '../base/diagnostics.js';
import { isDataNumber } from '../number/content.js';
import { isMissing } from '../number/missing.js';
import { type Row, textOf } from '../table/model.js';
import { countFooterLines } from './note-text.js';
import type { ReadContext } from './sheet.js';

const SAMPLE_ROWS = 100;

const isFilled = ({ cells }: Row): boolean => cells.some((cell) => cell !== '');

/** Whether the first of these rows is a header itself, which makes the short line above it a title. */
function opensWithTitles([first = [], ...rest]: string[][]): boolean {
  const headsNumbers = (title: string, column: number): boolean =>
    !isMissing(title) && rest.length > 0 && rest.every((cells) => isDataNumber(cells[column] ?? ''));
  return !first.some(isDataNumber) && first.some(headsNumbers);
}

/** Whether the extra cell may come from a comma in numbers such as 1,200 or 2,05. */
function splitsNumbers(body: string[][]): boolean {
  return (body[0] ?? []).some((_, column) => {
    const pairs = body.map((cells) => `${cells[column]},${cells[column + 1]}`);
    return (
      pairs.every((pair) => /^\D?\d{1,3},\d{3}(?:\.\d+)?$/.test(pair)) || pairs.some((pair) => /\d,0\d/.test(pair))
    );
  });
}

/** R's row names are distinct, and are words or whole numbers. */
function areRowNames(names: string[]): boolean {
  return new Set(names).size === names.length && names.every((name) => name !== '' && !/^-?\d*[.,]\d+$/.test(name));
}

function hasRowNames(header: Row, body: string[][], lines: string[], separator: string): boolean {
  const names = body.map(([name = '']) => name);
  if (!areRowNames(names) || opensWithTitles(body)) return false;
  const isQuoted = lines.every((line) => line.startsWith('"'));
  // Rows may only end in a separator. R's write.table quotes titles and names, and writes no separator there.
  const endsEmpty = header.cells.at(-1) !== '' && body.every((cells) => cells.at(-1) === '');
  if (endsEmpty && !(isQuoted && lines.slice(1).some((line) => line.split(separator).some(isDataNumber)))) return false;
  const isCounted = names.every((name, r) => name === String(r + 1));
  // One cell above two columns is far more often a title.
  if (header.cells.length === 1)
    return isCounted || (isQuoted && (separator === ' ' || isDataNumber(body[0]?.[1] ?? '')));
  if (isQuoted) return true;
  // A comma too many is a common slip, so without quotes it takes several rows, and no sign of punctuation.
  return separator !== ',' || (body.length > 1 && !splitsNumbers(body) && !lines.some((line) => line.includes(', ')));
}

export function reportRowNames(line: number | undefined, { file, options, report }: ReadContext): void {
  if (options.rowNames) return;
  report({
    severity: 'note',
    message: 'the header is one cell short, so the first column is read as row names',
    hint: '--row-names confirms that, and --no-row-names starts the titles at the first column',
    file,
    line,
  });
}

/** Moves the titles one column to the right if the rows start with names, as R writes them. Tells whether it did. */
export function alignRowNames(rows: Row[], text: string, separator: string, context: ReadContext): boolean {
  const { rowNames, headerRows = 1, skipFooter } = context.options;
  if (rowNames === false || headerRows !== 1) return false;
  const top = rows.findIndex(isFilled);
  const header = rows[top];
  const isOneLonger = ({ cells }: Row): boolean => cells.length === (header?.cells.length ?? 0) + 1;
  if (!header || (!rowNames && !rows.slice(top + 1, top + 3).some(isOneLonger))) return false;

  const below = rows.slice(top + 1, rows.findLastIndex(isFilled) + 1);
  const lastLines = below.slice(-SAMPLE_ROWS).map(({ cells }) => cells.join(' '));
  const body = below.slice(0, below.length - countFooterLines(lastLines, skipFooter)).filter(isFilled);
  if (rowNames && !body.some(isOneLonger))
    fail('there are no row names, since no row is one cell longer than the header', {
      file: context.file,
      line: header.line,
      hint: 'leave out --row-names',
    });
  if (!rowNames) {
    if (body.length === 0 || !body.every(isOneLonger)) return false;
    const sample = body.slice(0, SAMPLE_ROWS);
    const source = text.split('\n', sample.at(-1)?.line);
    const lines = [header, ...sample].map(({ line = 1 }) => source[line - 1] ?? '');
    const cells = sample.map((row) => row.cells.map(textOf));
    if (!hasRowNames(header, cells, lines, separator)) return false;
  }
  header.cells.unshift('');
  reportRowNames(header.line, context);
  return true;
}
