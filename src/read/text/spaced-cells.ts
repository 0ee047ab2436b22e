// Finds the columns of a statistics program's printout, in which rules mark the header and only spaces part the cells.

import { enforce } from '../../base/limits.js';
import { groupRuns } from '../../base/lists.js';
import { isNumber } from '../../number/number-text.js';
import { type CellValue, colSpanOf, type Row, textOf } from '../../table/model.js';
import { textOfWords } from './gutters.js';
import { type Line, onScreen, overlap, type Stretch, type Word, wordsOf } from './lines.js';

/** Words with single spaces between them. */
interface Phrase extends Stretch {
  words: Word[];
}

const isDashes = ({ text }: Line): boolean => /^[ \-=─]*[-=─]{3}[ \-=─]*$/.test(text);

function phrasesOf({ text }: Line): Phrase[] {
  let depth = 0;
  // Two wide numbers may have only one space between them.
  const continues = (word: Word, previous: Word): boolean => {
    depth = Math.max(0, depth + Number(/^[([]/.test(previous.text)) - Number(/[)\]]\**$/.test(previous.text)));
    const endsNumber = isNumber(previous.text) || /\d\)$/.test(previous.text);
    const startsNumber = isNumber(word.text) && /^-?\d*\.\d/.test(word.text);
    return word.start - previous.end === 1 && (depth > 0 || !(endsNumber && startsNumber));
  };
  return groupRuns(wordsOf(text, onScreen), continues).map((words) => ({
    start: words[0]?.start ?? 0,
    end: words.at(-1)?.end ?? 0,
    words,
  }));
}

const under = (columns: readonly Stretch[], own: Stretch): number[] =>
  columns.flatMap((column, c) => (overlap(column, own) > 0 ? [c] : []));

/** A phrase widens the one column that it touches, or opens a new one. One that touches several tells nothing. */
function addTo(columns: Stretch[], { start, end }: Phrase): void {
  const [only, ...others] = under(columns, { start, end }).map((c) => columns[c] as Stretch);
  if (only && others.length === 0)
    Object.assign(only, { start: Math.min(only.start, start), end: Math.max(only.end, end) });
  if (only) return;
  enforce('columns', columns.push({ start, end }));
  columns.sort((a, b) => a.start - b.start);
}

function nearest(columns: readonly Stretch[], word: Stretch): number {
  return columns.reduce((best, column, c) => (overlap(column, word) > overlap(columns[best], word) ? c : best), 0);
}

function cellsOf(phrases: readonly Phrase[], columns: readonly Stretch[]): string[] {
  const cells = columns.map((): Word[] => []);
  for (const phrase of phrases) {
    const [only, ...others] = under(columns, phrase);
    // A long name may come within one space of its first value.
    const nameLength = only === 0 ? phrase.words.findIndex(({ text }) => isNumber(text)) : 0;
    phrase.words.forEach((word, i) => {
      const staysWhole = only !== undefined && (others.length === 0 || i < nameLength);
      cells[staysWhole ? only : nearest(columns, word)]?.push(word);
    });
  }
  return cells.map(textOfWords);
}

function withSpan(cells: CellValue[], covered: readonly number[], text: string): void {
  const [first = 0] = covered;
  for (const c of covered) cells[c] = '';
  cells[first] = covered.length > 1 ? { text, colSpan: covered.length } : text;
}

const isCentredIn = (outer: Stretch, own: Stretch): boolean =>
  Math.abs(own.start - outer.start - (outer.end - own.end)) <= 2;

/** A heading covers the dashes next to it, or else the columns that it stands over or between. */
function headingsOf(phrases: readonly Phrase[], dashes: readonly Stretch[], columns: readonly Stretch[]): CellValue[] {
  const cells: CellValue[] = columns.map(() => '');
  for (const phrase of phrases) {
    const rule = dashes.find((own) => phrases.every((other) => overlap(own, other) > 0 === (other === phrase)));
    const touched = under(columns, rule ?? phrase);
    const next = columns.findIndex(({ start }) => start >= phrase.end);
    const covered = touched.length > 0 ? touched : next > 1 ? [next - 1, next] : [nearest(columns, phrase)];
    if (covered.every((c) => cells[c] === '')) withSpan(cells, covered, textOfWords(phrase.words));
    else return cellsOf(phrases, columns);
  }
  return cells;
}

function headerOf(lines: readonly Line[], columns: readonly Stretch[], bays: readonly Stretch[]): Row[] {
  const lowest = lines.findLastIndex((line) => !isDashes(line));
  if (lowest < 0) return [];
  const phrases = phrasesOf(lines[lowest] as Line);
  const titles: CellValue[] = cellsOf(phrases, columns);
  // Stata's [95% conf. interval] is one title over two columns.
  for (const phrase of phrases)
    if (/^\[[^\]]*\]$/.test(textOfWords(phrase.words)))
      withSpan(titles, under(columns, phrase), textOfWords(phrase.words));
  const rows: Row[] = [{ cells: titles, line: lines[lowest]?.number }];
  for (let i = lowest - 1; i >= 0; i--) {
    const line = lines[i] as Line;
    if (isDashes(line)) continue;
    const dashes = [lines[i + 1], lines[i - 1]].flatMap((own) =>
      own && isDashes(own) ? wordsOf(own.text, onScreen) : [],
    );
    const headings = phrasesOf(line);
    const headedBays = bays.filter((bay) => headings.some((heading) => isCentredIn(bay, heading)));
    const cells = headingsOf(headings, [...dashes, ...headedBays], columns);
    const isOwnRow = cells.some((cell) => colSpanOf(cell) > 1) || cells.slice(1).every((cell) => cell !== '');
    // A few words above some titles are their first line, as "Robust" is above "std. err.".
    cells.forEach((cell, c) => {
      if (cell === '' || (isOwnRow && c > 0) || typeof titles[c] !== 'string' || colSpanOf(cell) > 1) return;
      [titles[c], cells[c]] = [`${textOf(cell)} ${titles[c]}`.trim(), ''];
    });
    if (cells.some((cell) => cell !== '')) rows.unshift({ cells, line: line.number });
  }
  return rows;
}

/** Rules and blank lines in the body only set its rows apart. `bays` are the stretches between any bars. */
export function readSpacedCells(
  head: readonly Line[],
  body: readonly Line[],
  bays: readonly Stretch[] = [],
): { rows: Row[]; headerRows: number } {
  const written = body.flatMap((line, i) =>
    line.text.trim() === '' || isDashes(line) ? [] : [{ line, above: body[i - 1], phrases: phrasesOf(line) }],
  );
  const columns: Stretch[] = [];
  for (const { phrases } of written.toSorted((a, b) => b.phrases.length - a.phrases.length))
    for (const phrase of phrases) addTo(columns, phrase);
  enforce('cells', columns.length * written.length);
  const titles = head.findLast((line) => !isDashes(line));
  const phrases = titles ? phrasesOf(titles) : [];
  for (const phrase of phrases) {
    // jamovi sets a title flush left over numbers that stand flush right, so the two need not touch.
    const next = under(columns, phrase).length > 0 ? undefined : columns.find(({ start }) => start >= phrase.end);
    const isUntitled = next && !phrases.some((other) => other.start > phrase.start && other.start < next.end);
    addTo(columns, isUntitled ? { ...phrase, end: next.end } : phrase);
  }
  const header = headerOf(head, columns, bays);
  const rows = written.map(
    ({ line, above, phrases }): Row => ({
      cells: cellsOf(phrases, columns),
      line: line.number,
      ...(above && isDashes(above) && { opensGroup: true }),
    }),
  );
  return { rows: header.concat(rows), headerRows: header.length };
}
