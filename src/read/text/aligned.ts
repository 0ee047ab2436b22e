import { enforce, limit } from '../../base/limits.js';
import { isDataNumber } from '../../number/content.js';
import type { Row } from '../../table/model.js';
import { countFooterLines } from '../note-text.js';
import { reportRowNames } from '../row-names.js';
import type { ReadContext, Sheet } from '../sheet.js';
import type { Dialect } from '../split-delimited.js';
import { withIndexNamesFolded } from '../stacked-header.js';
import { distribute, findColumns, isRunTogether, textOfWords } from './gutters.js';
import {
  isBlank,
  isNarrow,
  type Line,
  MEASURES,
  type Measure,
  type Stretch,
  stretchAt,
  toLines,
  type Word,
  wordsOf,
} from './lines.js';
import { splitWrapped, stripPrintout } from './printout.js';

const SAMPLE_LINES = 200;
const MOST_HEADER_LINES = 5;

interface Block {
  rows: Row[];
  headerRows: number;
  /** Whether no title stands over the first column. */
  hasRowNames: boolean;
  /** Whether splitting at every space gives the same columns in every line. */
  isPlain: boolean;
}

/** The lines of the header, by the corner that they leave empty above the row names. */
function measureHeader(lines: readonly Word[][]): { levels: number; hasIndexNames: boolean } {
  const corner = lines[0]?.[0]?.start ?? 0;
  const stubEnd = lines.at(-1)?.[0]?.end ?? 0;
  const hasNumbers = (words: Word[] = []): boolean => words.some(({ text }) => isDataNumber(text));
  const isInCorner = (words: Word[]): boolean => (words.at(-1)?.end ?? 0) <= corner && !hasNumbers(words);
  const named = lines.slice(0, Math.min(MOST_HEADER_LINES, lines.length - 1)).findIndex(isInCorner);
  if (named > 0 && !lines.slice(named + 1).some(isInCorner)) return { levels: named, hasIndexNames: true };
  if (corner < stubEnd)
    return { levels: lines[0]?.every(({ text }) => isDataNumber(text)) ? 0 : 1, hasIndexNames: false };
  const levels = lines.findIndex((words, i) => i > 0 && ((words[0]?.start ?? 0) < corner || hasNumbers(words)));
  return { levels: levels > 0 && levels < MOST_HEADER_LINES ? levels : 1, hasIndexNames: false };
}

/** Headings over titles can be wider than a column, and stand over the first of theirs. */
function placeHeadings(words: readonly Word[], columns: readonly Stretch[]): string[] {
  const cells = columns.map(() => '');
  let phrase: Word[] = [];
  words.forEach((word, i) => {
    phrase.push(word);
    if (words[i + 1]?.start === word.end + 1 && !columns.some(({ end }) => end === word.end)) return;
    const column = stretchAt(columns, word.end - 1);
    cells[column] = `${cells[column]} ${textOfWords(phrase)}`.trim();
    phrase = [];
  });
  return cells;
}

function readBlock(lines: readonly Line[], measure: Measure): Block | undefined {
  const words = lines.map(({ text }) => wordsOf(text, measure));
  const { levels, hasIndexNames } = measureHeader(words);
  const headerRows = levels + Number(hasIndexNames);
  const titleLine = Math.max(0, levels - 1);
  const columns = findColumns(words.slice(titleLine, headerRows), words.slice(headerRows));
  if (columns.length < 2 || columns.length > limit('columns') || lines.length <= headerRows) return undefined;
  enforce('cells', columns.length * lines.length);
  const grid = words.slice(titleLine).map((line) => distribute(line, columns));
  if (grid.some((cells) => cells.some(isRunTogether))) return undefined;
  const [titles = []] = grid;
  // Only row names and significance stars go without a title; other values mean that the header is not lined up.
  const isUntitled = (title: Word[], c: number): boolean =>
    c > 0 && title.length === 0 && grid.some((cells) => /[^*. ]/.test(textOfWords(cells[c] ?? [])));
  if (levels > 0 && !hasIndexNames && titles.some(isUntitled)) return undefined;
  const texts = [
    ...words.slice(0, titleLine).map((line) => placeHeadings(line, columns)),
    ...grid.map((cells) => cells.map(textOfWords)),
  ];
  return {
    rows: texts.map((cells, r) => ({ cells, line: lines[r]?.number })),
    headerRows,
    hasRowNames: headerRows === 1 && titles[0]?.length === 0,
    isPlain: titleLine === 0 && grid.every((cells) => cells.every(({ length }, c) => length === titles[c]?.length)),
  };
}

/** R and pandas print a wide table as several blocks, each with the row names again. */
function joinBlocks([first, ...others]: (Block | undefined)[]): Block | undefined {
  if (!first) return undefined;
  for (const block of others) {
    if (!block || block.rows.some(({ cells }, r) => cells[0] !== first.rows[r]?.cells[0])) return undefined;
    const isStub = (c: number): boolean => block.rows.every(({ cells }, r) => cells[c] === first.rows[r]?.cells[c]);
    let stubs = 1;
    while (block.rows[0]?.cells[stubs] === '' && isStub(stubs)) stubs++;
    block.rows.forEach(({ cells }, r) => {
      first.rows[r]?.cells.push(...cells.slice(stubs));
    });
  }
  return first;
}

function readLines(lines: readonly Line[]): Block | undefined {
  const blocks = splitWrapped(lines);
  for (const measure of lines.every(({ text }) => isNarrow(text)) ? MEASURES.slice(0, 1) : MEASURES) {
    const block = joinBlocks(blocks.map((part) => readBlock(part, measure)));
    if (block) return block;
  }
  return undefined;
}

/** Lines without a wide gap at the top may be a title, which would hide the gutters. */
function readUnderTitle(lines: readonly Line[]): { titles: Line[]; block: Block } | undefined {
  const top = lines.findIndex(({ text }) => /^ |\S {2}/.test(text));
  const isSetApart = top > 0 && (lines[top]?.number ?? 0) - (lines[top - 1]?.number ?? 0) > 1;
  for (const start of new Set(isSetApart ? [top, 0] : [0, top])) {
    const block = start >= 0 && start <= MOST_HEADER_LINES ? readLines(lines.slice(start)) : undefined;
    if (block && start > 0 && block.rows[0]?.cells.some((cell) => isDataNumber(String(cell)))) continue;
    if (block) return { titles: lines.slice(0, start), block };
  }
  return undefined;
}

/** Whether the separator or the quotes of the dialect divide these cells, and the spaces only pad them. */
function isDelimited(rows: readonly Row[], { separator, quotes }: Dialect): boolean {
  const cells = rows.slice(0, 20).flatMap((row) => row.cells.map(String));
  const isMarked = (cell: string): boolean => cell.endsWith(separator) || cell.startsWith(separator) || cell === '#';
  return cells.some((cell) => isMarked(cell) || / # /.test(cell) || (quotes && /^"[^"]*$/.test(cell)));
}

const unquoted = (cell: unknown): string => String(cell).replace(/^"([^"]*)"$/, '$1');
const asRow = ({ text, number }: Line): Row => ({ cells: [text.trim()], line: number });

/** Reads columns by where they stand. Gives nothing if they do not line up, or if any space would divide them too. */
export function readAligned(text: string, dialect: Dialect, context: ReadContext): Sheet | undefined {
  const { options } = context;
  const printout = stripPrintout(toLines(text.trimEnd()), dialect.comment);
  const texts = printout.lines.map((line) => line.text);
  const end = texts.length - countFooterLines(texts, options.skipFooter);
  const lines = printout.lines.slice(0, end).filter((line) => !isBlank(line));
  const isLeftToSpaces = (block: Block | undefined): boolean =>
    Boolean(block?.isPlain) && dialect.separator === ' ' && !printout.isStripped;
  const wordCount = (line: Line | undefined): number | undefined => line?.text.trimStart().split(/ +/).length;
  // A long file of bare numbers is settled by its top, and split far faster at its spaces.
  if (lines.length > SAMPLE_LINES && isLeftToSpaces(readLines(lines.slice(0, SAMPLE_LINES)))) {
    const width = wordCount(lines[0]);
    if (lines.every((line) => wordCount(line) === width)) return undefined;
  }
  const found = readUnderTitle(lines);
  if (!found || isDelimited(found.block.rows, dialect)) return undefined;
  const { titles, block } = found;
  if (titles.length === 0 && isLeftToSpaces(block)) return undefined;
  if (block.hasRowNames && options.rowNames === false) return undefined;

  for (const row of block.rows) if (dialect.quotes) row.cells = row.cells.map(unquoted);
  if (printout.isNumbered && block.hasRowNames) for (const { cells } of block.rows) cells.shift();
  else if (block.hasRowNames) reportRowNames(block.rows[0]?.line, context);
  for (const warning of printout.warnings) context.report({ ...warning, file: context.file });
  const head = withIndexNamesFolded(block.rows.slice(0, block.headerRows));
  const rows = [...titles.map(asRow), ...head, ...block.rows.slice(block.headerRows)];
  const isMarked = titles.length === 0 && (block.headerRows > 1 || block.hasRowNames);
  return {
    rows: withEmptyRows(rows, printout.lines.slice(0, end), head.at(-1)).concat(printout.lines.slice(end).map(asRow)),
    headerRows: isMarked ? head.length : undefined,
  };
}

/** Puts the blank lines back, since they set a title or notes apart, and can be asked for as rules. */
function withEmptyRows(rows: Row[], lines: readonly Line[], header: Row | undefined): Row[] {
  const [first = 0, last = 0] = [rows[0]?.line, rows.at(-1)?.line];
  const isKept = ({ number }: Line): boolean => number > first && number !== (header?.line ?? 0) + 1;
  const blanks = lines.filter((line) => isBlank(line) && isKept(line));
  const kept = blanks.filter(({ number }) => number < last || number === lines.at(-1)?.number);
  return kept.length === 0 ? rows : rows.concat(kept.map(asRow)).sort((a, b) => (a.line ?? 0) - (b.line ?? 0));
}
