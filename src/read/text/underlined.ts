import { enforce } from '../../base/limits.js';
import { groupRuns } from '../../base/lists.js';
import { isDataNumber } from '../../number/content.js';
import { type CellValue, type Row, textOf } from '../../table/model.js';
import { countFooterLines, isRowCount } from '../note-text.js';
import type { ReadContext, Sheet } from '../sheet.js';
import { holdsSeveralRecords, joinLines } from './bands.js';
import { textOfWords } from './gutters.js';
import {
  type Drawn,
  isBlank,
  type Line,
  MEASURES,
  onScreen,
  overlap,
  type Stretch,
  stretchAt,
  type Word,
  wordsOf,
} from './lines.js';

const MOST_HEADER_LINES = 4;

const isDashes = (line: Line | undefined): boolean => /^ *[-=─][-=─ ]*$/.test(line?.text ?? '');
const isSolid = (line: Line | undefined): boolean => isDashes(line) && !line?.text.trim().includes(' ');
const isColumnRule = (line: Line | undefined): boolean => isDashes(line) && !isSolid(line);

/** Dashes also stand for missing values, and above totals. Then they follow data, or are shorter than the titles. */
function marksColumns(lines: readonly Line[], rule: number): boolean {
  const [line, above] = [lines[rule]?.text ?? '', lines[rule - 1]?.text ?? ''];
  if (!/[-=─]{2}/.test(line)) return line === above.replace(/[^\s\d]/g, '-');
  const followsData = above.split(' ').some(isDataNumber) && !isBlank(lines[rule - 2]) && !isDashes(lines[rule - 2]);
  return !followsData || /^\w+> /.test(lines[rule - 2]?.text ?? '');
}

/** Each word goes to the stretch of dashes that it overlaps most, by the measure with which the fewest stick out. */
function cut(text: string, columns: readonly Stretch[]): string[] {
  const place = (word: Word): number => {
    const c = stretchAt(columns, word.start);
    return overlap(word, columns[c + 1]) > Math.max(0, overlap(word, columns[c])) ? c + 1 : c;
  };
  const strays = (words: Word[]): number =>
    words.filter((word) => overlap(word, columns[place(word)]) < word.end - word.start).length;
  const shown = wordsOf(text, onScreen);
  const readings = strays(shown) === 0 ? [shown] : MEASURES.map((measure) => wordsOf(text, measure));
  const cells = columns.map((): Word[] => []);
  for (const word of readings.reduce((a, b) => (strays(b) < strays(a) ? b : a))) cells[place(word)]?.push(word);
  return cells.map(textOfWords);
}

/** In reStructuredText, dashes under a line join the columns that they run across. */
function cutWithSpans(text: string, underline: Line, columns: readonly Stretch[]): CellValue[] {
  const stretches = wordsOf(underline.text, onScreen);
  const covered = (c: number): boolean => stretches.some((stretch) => overlap(stretch, columns[c]) > 0);
  const groups = groupRuns(
    [...columns.keys()],
    (c) =>
      covered(c) && (stretches[stretchAt(stretches, columns[c]?.start ?? 0)]?.start ?? 0) < (columns[c - 1]?.end ?? 0),
  );
  const wide = groups.map((group) => ({
    start: columns[group[0] ?? 0]?.start ?? 0,
    end: columns[group.at(-1) ?? 0]?.end ?? 0,
  }));
  return cut(text, wide).flatMap((cell, g) => {
    const colSpan = groups[g]?.length ?? 1;
    return colSpan === 1 ? [cell] : [{ text: cell, colSpan }, ...Array<string>(colSpan - 1).fill('')];
  });
}

function rowsOf(lines: readonly Line[], columns: readonly Stretch[]): Row[] {
  return lines.flatMap((line, i): Row[] => {
    if (isBlank(line) || isDivider(line)) return [];
    const under = lines[i + 1];
    const cells = under && isDivider(under) ? cutWithSpans(line.text, under, columns) : cut(line.text, columns);
    return [{ cells, line: line.number }];
  });
}

/** A row whose cells each hold a dash or two, for a missing value, is no rule. */
const isDivider = (line: Line): boolean => isDashes(line) && /[-=─]{3}/.test(line.text);
const joinIfWrapped = (lines: Row[]): Row[] => (holdsSeveralRecords(lines) ? lines : [joinLines(lines)]);

/** reStructuredText's simple table: rules of = above, under the header, and below. */
function simpleTableAt(lines: readonly Line[], start: number, columns: Stretch[]): Parts | undefined {
  const isBorder = (line: Line | undefined): boolean =>
    isDashes(line) && Boolean(line?.text.includes('=')) && !isSolid(line);
  const borders: number[] = [];
  for (let i = start + 1; i < lines.length && borders.length < 2; i++) {
    if (!isBorder(lines[i])) continue;
    borders.push(i);
    if (isBlank(lines[i + 1])) break;
  }
  const [first, last = first] = borders;
  if (first === undefined || last === undefined) return undefined;
  const unwrap = (rows: Row[]): Row[] => groupRuns(rows, ({ cells }) => textOf(cells[0]) === '').flatMap(joinIfWrapped);
  return {
    start,
    end: last + 1,
    head: () => (first < last ? rowsOf(lines.slice(start + 1, first), columns) : []),
    body: () => unwrap(rowsOf(lines.slice(first < last ? first + 1 : start + 1, last), columns)),
  };
}

/** Pandoc's multiline table: solid rules above and below, and blank lines between rows that wrap. */
function multilineTableAt(lines: readonly Line[], top: number, rule: number, columns: Stretch[]): Parts | undefined {
  let end = rule + 1;
  while (end < lines.length && !isSolid(lines[end]) && !isColumnRule(lines[end])) end++;
  if (lines[end]?.text !== lines[top]?.text) return undefined;
  const paragraphs = groupRuns(lines.slice(rule + 1, end), (_, previous) => !isBlank(previous));
  const rows = (): Row[][] => paragraphs.map((part) => rowsOf(part, columns)).filter(({ length }) => length > 0);
  return {
    start: top,
    end: end + 1,
    head: () => [joinLines(rowsOf(lines.slice(top + 1, rule), columns))],
    body: () => (paragraphs.length > 1 ? rows().flatMap(joinIfWrapped) : rows().flat()),
  };
}

interface Parts {
  start: number;
  end: number;
  head: () => Row[];
  body: () => Row[];
}

/** Titles, dashes under each, and rows up to the next blank line, as sqlite, tabulate and astropy print them. */
function plainTableAt(lines: readonly Line[], top: number, rule: number, columns: Stretch[]): Parts | undefined {
  let end = rule + 1;
  while (!isBlank(lines[end]) && !isRowCount(lines[end]?.text ?? '')) end++;
  const texts = lines.slice(top, end).map(({ text }) => text);
  end -= Math.min(end - rule - 1, countFooterLines(texts));
  if (end === rule + 1) return undefined;
  const body = lines.slice(rule + 1, end).filter((line) => !isDivider(line));
  return { start: top, end, head: () => rowsOf(lines.slice(top, rule), columns), body: () => rowsOf(body, columns) };
}

/** The first line of the header above a rule. Text that runs across the gutters, as a prompt does, is none of it. */
function headerTop(lines: readonly Line[], rule: number, floor: number, columns: readonly Stretch[]): number {
  const fits = ({ text }: Line): boolean => {
    const words = wordsOf(text, onScreen);
    const crosses = (word: Word): boolean => overlap(word, columns[stretchAt(columns, word.start) + 1]) > 0;
    return !words.some(crosses) && !/^\w+> |^[\w ]+:$|;$/.test(text) && cut(text, columns).filter(Boolean).length > 1;
  };
  const isHeader = (i: number): boolean =>
    i >= floor && !isBlank(lines[i]) && !isDashes(lines[i]) && (i === rule - 1 || fits(lines[i] as Line));
  let top = rule;
  while (rule - top < MOST_HEADER_LINES && isHeader(top - 1)) top--;
  return top;
}

/** The table whose columns the dashes in this line mark. Its header lies above, but not before `floor`. */
export function underlinedTableAt(
  lines: readonly Line[],
  rule: number,
  floor: number,
  { file }: ReadContext,
): Drawn | undefined {
  const line = lines[rule];
  if (!line || !isColumnRule(line) || !marksColumns(lines, rule)) return undefined;
  const columns = wordsOf(line.text, onScreen);
  enforce('columns', columns.length, { file, line: line.number });
  const top = headerTop(lines, rule, floor, columns);
  const solid = lines.slice(Math.max(floor, rule - MOST_HEADER_LINES - 1), rule).findLast(isSolid);
  const opensSimple = line.text.includes('=') && (top === rule || /^ *(?:\.\. |:\w+:)/.test(lines[top]?.text ?? ''));
  const parts =
    (opensSimple ? simpleTableAt(lines, rule, columns) : undefined) ??
    (solid && top < rule ? multilineTableAt(lines, solid.number - 1, rule, columns) : undefined) ??
    plainTableAt(lines, top, rule, columns);
  if (!parts) return undefined;
  const read = (): Sheet => {
    enforce('cells', columns.length * (parts.end - parts.start), { file });
    const head = parts.head();
    return { rows: head.concat(parts.body()), headerRows: head.length };
  };
  return { line: parts.start + 1, start: parts.start, end: parts.end, read };
}
