import { isDataNumber } from '../number/content.js';
import { isMissing } from '../number/missing.js';
import { type CellValue, colSpanOf, type Row, rowSpanOf, textOf } from '../table/model.js';
import type { ReadContext } from './sheet.js';

const MOST_LEVELS = 5;
const SAMPLE_ROWS = 30;

/** The text over each column, as if every span were written out. */
function spread({ cells }: Row): string[] {
  const texts = cells.map(textOf);
  cells.forEach((cell, c) => {
    if (colSpanOf(cell) > 1) texts.fill(textOf(cell), c, c + colSpanOf(cell));
  });
  return texts;
}

/** The top of the table, without empty columns at its right. */
function sampleOf(rows: readonly Row[]): string[][] {
  const texts = rows.slice(0, SAMPLE_ROWS).map(spread);
  const width = Math.max(...texts.map((level) => level.findLastIndex(Boolean) + 1));
  return texts.map((level) => Array.from({ length: width }, (_, c) => level[c] ?? ''));
}

const hasRun = (texts: string[]): boolean => texts.some((text, c) => text !== '' && text === texts[c - 1]);
const areDistinct = (texts: string[]): boolean => new Set(texts).size === texts.length;

/** How many names of index columns a row holds, if it holds nothing else. pandas writes one under a stacked header. */
function countIndexNames(texts: string[] | undefined): number {
  const names = (texts?.findLastIndex(Boolean) ?? -1) + 1;
  return texts && names < texts.length && texts.slice(0, names).every((text) => !isDataNumber(text)) ? names : 0;
}

/** Whether the row after `depth` levels names the index, and is not the first of several sections or empty rows. */
function namesIndex(texts: string[][], depth: number): boolean {
  const names = countIndexNames(texts[depth]);
  const levels = texts.slice(0, depth);
  if (names === 0 || texts.length <= depth + 1) return false;
  if (!levels.every((level) => level.length > names && level.slice(names).every(Boolean))) return false;
  const stubs = levels.map((level) => level.slice(0, names).filter(Boolean));
  if (stubs.some(({ length }) => length > 1)) return false;
  const hasLevelName = stubs.at(-1)?.length === 1;
  // pandas may leave a level unnamed. The corner then holds a level's name only if the top headings repeat.
  const isNamedAbove = stubs.flat().length > 0 && hasRun(levels[0]?.slice(names) ?? []);
  if (!hasLevelName)
    return (stubs.flat().length === 0 || isNamedAbove) && !texts.slice(depth + 1).some(countIndexNames);
  const titles = levels.at(-1)?.slice(names) ?? [];
  const hasOpenCorner = stubs[0]?.length === 0;
  if (hasRun(levels[0]?.slice(names) ?? [])) return hasOpenCorner || !titles.some(isDataNumber) || !areDistinct(titles);
  // With no heading repeated, only labels or years over amounts tell these rows from data with a gap.
  const isOverAmounts = (title: string, c: number): boolean =>
    !isDataNumber(title) &&
    !isMissing(title) &&
    texts.slice(depth + 1).some((row) => isDataNumber(row[names + c] ?? ''));
  return hasOpenCorner && titles.every(isOverAmounts);
}

/** Whether `depth` rows are levels of labels over numbers, with no row of index names to prove it. */
function areLevels(texts: string[][], depth: number): boolean {
  const [top = [], titles = []] = [texts[0], texts[depth - 1]];
  const labels = titles.slice(1).filter(Boolean);
  const isCycle = !areDistinct(labels);
  const hasOpenCorner = top[0] === '' && titles[0] === '';
  if (labels.length === 0 || labels.some(isMissing)) return false;
  if (!top.every((text, c) => text !== '' || c === 0 || (top[c - 1] === '' && titles[c] === ''))) return false;
  if (labels.some(isDataNumber)) return top[0] === '' && hasRun(top) && labels.every((label) => /^\d+$/.test(label));
  const isOverNumbers = texts.slice(depth).some((row) => row.slice(1).some(isDataNumber));
  if (!hasRun(top)) return hasOpenCorner && isOverNumbers && titles.slice(1).every(Boolean);
  return hasOpenCorner || (isOverNumbers && (isCycle || top[0] === '' || titles[0] === '' || top[0] === top[1]));
}

/** The fewest levels that tell all columns apart. */
function distinctDepth(texts: string[][]): number {
  const width = texts[0]?.length ?? 0;
  let paths = Array<string>(width).fill('');
  const depth = texts.slice(0, MOST_LEVELS).findIndex((level) => {
    paths = paths.map((path, c) => (level[c] ? `${path}\n${level[c]}` : path));
    return areDistinct(paths.filter(Boolean));
  });
  return depth + 1;
}

/** The number of rows in a header that has a row for each level, as pandas writes a MultiIndex. */
export function stackedDepth(rows: readonly Row[], { file, report }: ReadContext): number | undefined {
  const top = rows[0] && spread(rows[0]);
  if (!top || rows.length < 3 || (top[0] !== '' && !hasRun(top))) return undefined;
  const texts = sampleOf(rows);
  const least = Math.max(2, distinctDepth(texts));
  const named = [least, least + 1].find((levels) => namesIndex(texts, levels));
  const depth = named ?? (texts.length > least && areLevels(texts, least) ? least : undefined);
  if (depth === undefined) return undefined;
  const isMerged = rows[0]?.cells.some((cell) => colSpanOf(cell) > 1);
  if (isMerged) return named;
  report({
    severity: 'note',
    message: `the first ${named ? depth + 1 : depth} rows are read as one header, with headings over titles`,
    hint: '--header-rows sets their number',
    file,
    line: rows[0]?.line,
  });
  return depth;
}

/** Empties each heading that repeats the one before it under the same headings, so that it is read as a span. */
export function withoutRepeats(head: readonly Row[]): Row[] {
  const texts = head.map(({ cells }) => cells.map(textOf));
  const repeats = (r: number, c: number): boolean =>
    c > 0 &&
    texts.slice(0, r + 1).every((level) => level[c] === level[c - 1] || level[c] === '') &&
    texts[r]?.[c] === texts[r]?.[c - 1] &&
    texts.slice(r + 1).some((level) => level[c] && level[c - 1]);
  return head.map((row, r) => ({ ...row, cells: row.cells.map((cell, c): CellValue => (repeats(r, c) ? '' : cell)) }));
}

/** Moves a last row that only names the index up beside the titles, if there is room. */
export function withIndexNamesFolded(head: readonly Row[]): Row[] {
  const [titles, last] = head.slice(-2);
  if (!titles || !last || head.some(({ cells }) => cells.some((cell) => rowSpanOf(cell) > 1))) return [...head];
  const above = spread(titles);
  const names = spread(last).findLastIndex(Boolean) + 1;
  if (names === 0 || names >= above.length || above.slice(0, names).some(Boolean)) return [...head];
  return [...head.slice(0, -2), { ...titles, cells: [...last.cells.slice(0, names), ...titles.cells.slice(names)] }];
}

/** Parts rows into a header of `depth` levels, with any row of index names under it, and the rest. */
export function splitHeader(rows: readonly Row[], depth: number): { head: Row[]; rest: Row[] } {
  if (depth < 2) return { head: rows.slice(0, depth), rest: rows.slice(depth) };
  const end = namesIndex(sampleOf(rows), depth) ? depth + 1 : depth;
  const head = end > 2 ? withIndexNamesFolded(rows.slice(0, end)) : rows.slice(0, end);
  const isMerged = head.some(({ cells }) => cells.some((cell) => colSpanOf(cell) * rowSpanOf(cell) > 1));
  return { head: isMerged ? head : withoutRepeats(head), rest: rows.slice(end) };
}
