import { isNumber } from '../number/number-text.js';
import { type Row, textOf } from '../table/model.js';
import { countFooterLines } from './note-text.js';
import { WHITESPACE } from './separator.js';
import type { ReadContext, Sheet } from './sheet.js';
import type { Dialect } from './split-delimited.js';

function trimAll(cells: string[]): string[] {
  for (let i = 0; i < cells.length; i++) cells[i] = (cells[i] as string).trim();
  return cells;
}

const WORD_OR_QUOTED = /"[^"]{0,100000}(?:""[^"]{0,100000}){0,1000}"(?!\S)|[^ \t]+/g;

export function splitWords(line: string, quotes: boolean): string[] {
  if (!quotes || !line.includes('"')) return line.match(/[^ \t]+/g) ?? [];
  const words = line.match(WORD_OR_QUOTED) ?? [];
  return words.map((word) => (/^".*"$/.test(word) ? word.slice(1, -1).replaceAll('""', '"') : word));
}

/** The first row with another number of cells than those before it. The header may be one short, for row names. */
function unevenRow(rows: readonly Row[]): Row | undefined {
  const filled = rows.filter(({ cells }) => cells.length > 0);
  const width = filled[0]?.cells.length ?? 0;
  if (filled.every(({ cells }, r) => r === 0 || cells.length === width + 1)) return undefined;
  return filled.find(({ cells }) => cells.length !== width);
}

/** Splits at every space, unless only the wider gaps make an even table, as with `New York   8.3`. */
export function splitSpaced(text: string, { comment = '#', quotes }: Dialect, context: ReadContext): Row[] {
  const { file, options, report } = context;
  const lines = text.trimEnd().split('\n');
  const footer = lines.splice(lines.length - countFooterLines(lines, options.skipFooter));
  const splitAll = (part: string[], firstLine: number, split: (line: string) => string[]): Row[] =>
    part.flatMap((line, i) => {
      if (line.trimStart().startsWith(comment)) return [];
      const words = split(line);
      const cells = words.includes(comment) ? words.slice(0, words.indexOf(comment)) : words;
      return [{ cells, line: firstLine + i }];
    });
  const notes = splitAll(footer, lines.length + 1, (line) => [line.trim()]);
  const byWords = splitAll(lines, 1, (line) => splitWords(line, quotes));
  const widthAt = (rows: Row[]): number | undefined => rows.find(({ cells }) => cells.length > 0)?.cells.length;
  const uneven = unevenRow(byWords);
  if (!uneven && widthAt(byWords) === byWords.at(-1)?.cells.length) return byWords.concat(notes);
  const byGaps = splitAll(lines, 1, (line) => trimAll(line.split(/\t| {2}/)).filter(Boolean));
  if (!unevenRow(byGaps) && (widthAt(byGaps) ?? 0) > 1) return byGaps.concat(notes);
  if (uneven)
    report({
      severity: 'warning',
      message: 'this row has another number of cells than the first, and spaces cannot show which are missing',
      hint: 'write NA or - for a missing value, and put quotes around text with spaces',
      file,
      line: uneven.line,
    });
  return byWords.concat(notes);
}

/** Data files keep their header, if they have one, in the comment above the first numbers. */
export function withCommentedHeader(
  rows: Row[],
  text: string,
  { separator, quotes }: Dialect,
  { file, report }: ReadContext,
): Sheet {
  const first = rows.find(({ cells }) => cells.some(Boolean));
  if (!first?.line) return { rows };
  const texts = first.cells.map(textOf);
  if (!texts.some(isNumber)) return { rows };
  const comments = text.split('\n', first.line - 1).map((line) => /^\s*#+(.*)/.exec(line)?.[1] ?? '');
  const line = comments.findLastIndex((comment) => /[\p{L}\d]/u.test(comment));
  const written = comments[line] ?? '';
  const candidates = [
    trimAll(written.split(separator === WHITESPACE ? /\t| {2,}/ : separator)).filter(Boolean),
    splitWords(written, quotes),
  ];
  const titles = candidates.find(({ length }) => length === first.cells.length);
  if (titles) return { rows: [{ cells: titles, line: line + 1 }, ...rows], headerRows: 1 };
  if (!texts.every(isNumber)) return { rows };
  report({
    severity: 'note',
    message: 'the first row is all numbers, so the table has no header',
    hint: '--header-rows 1 makes it one',
    file,
    line: first.line,
  });
  return { rows, headerRows: 0 };
}
