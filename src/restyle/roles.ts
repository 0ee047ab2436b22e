// Says of each row what it is. In a table that was restyled before, the marks tell, so that the author can correct them.

import { findHeader } from '../source/header.js';
import { headingsIn, holdsUnits, isAllBold, isOneText } from '../source/row-facts.js';
import { factsOf, filledCells, holdsNumber, isBold, rowSpanIn, wordsOf } from './cell-facts.js';
import { has } from './edges.js';
import { type Block, type EdgePiece, edgesOf, type SourceRow, widthOf } from './model.js';

const TOTAL =
  /^(?:(?:grand |sub-?)?totale?s?|totaux|totaal|sum(?:me|ma)?|somme|gesamt\w*|insgesamt|overall|all|average|avg\.?|moyenne|ensemble des\b.*|total\b.{0,30}):?$/i;
const NOTE = /^\W*(?:notes?|sources?|anmerkung(?:en)?|quelle)\b/i;

export const hasMark = (pieces: readonly EdgePiece[], name: string): boolean =>
  pieces.some((piece) => piece.name === name);

export const isFoot = ({ endedBy }: Block): boolean => endedBy.endsWith('foot');
export const isHead = ({ endedBy }: Block): boolean => endedBy.endsWith('head');

function isCaption({ cells: [first], end }: SourceRow): boolean {
  return end === '\\kill' || /^\\(?:caption|label|insertTableNotes)(?![a-zA-Z])/.test(first?.content ?? '');
}

function isNote(row: SourceRow, width: number): boolean {
  const cells = filledCells(row);
  const texts = cells.map(wordsOf);
  const isWide = cells.length <= 2 && cells.some((cell) => widthOf(cell) > Math.max(1, (width - 1) / 2));
  return (
    (isWide && (cells.length === 1 || NOTE.test(texts[0] ?? '') || !/[a-z]/i.test(texts[0] ?? ''))) ||
    (row.cells.length === 1 && width > 1)
  );
}

/** The index of the first of the rows that stand under the table's last rule as notes. */
function firstNote({ rows, below }: Block, width: number): number {
  if (has(below, 'rule')) return rows.length;
  const start = rows.findLastIndex((row) => !isNote(row, width)) + 1;
  const ruled = rows.findLastIndex(({ above }) => has(above, 'rule'));
  if (ruled >= start && ruled > 0) return ruled;
  return start > 0 &&
    rows[start] &&
    NOTE.test(wordsOf(filledCells(rows[start])[0] ?? (rows[start].cells[0] as SourceRow['cells'][0])))
    ? start
    : rows.length;
}

function nameHead(rows: readonly SourceRow[], width: number): void {
  rows.forEach((row, r) => {
    const isLast = r === rows.length - 1;
    row.role =
      !isLast && headingsIn(factsOf(row), factsOf(rows[r + 1] as SourceRow), width).length > 0
        ? 'spanner'
        : isLast && rows[r - 1]?.role === 'header' && holdsUnits(factsOf(row))
          ? 'units'
          : 'header';
  });
}

/** A theme's bold would hide which of the row's values the author has made bold. */
function hasBoldValues(row: SourceRow): boolean {
  const values = filledCells(row).slice(1);
  const isStressed = (cell: SourceRow['cells'][0]): boolean =>
    isBold(cell) || /\\(?:textbf|mathbf|bm|boldsymbol|best)\b/.test(cell.content);
  return values.some(isStressed) && !values.every(isStressed);
}

export function isTotal(row: SourceRow): boolean {
  if (row.above.some(({ name }) => name?.startsWith('TT'))) return hasMark(row.above, 'TTtotalrule');
  const [label] = filledCells(row);
  return label !== undefined && has(row.above, 'rule') && TOTAL.test(wordsOf(label)) && !hasBoldValues(row);
}

/** Many write a heading into the first cell, in another font, and leave the rest of its row empty. */
function isStressedLabel(row: SourceRow, width: number): boolean {
  const [label, ...others] = filledCells(row);
  if (width < 3 || label?.column !== 0 || others.length > 0 || rowSpanIn(label) > 1) return false;
  return isBold(label) || /^[\s{]*(?:\\(?:textit|emph|textsc|itshape|it|em)\b|Panel\b)/.test(label.content);
}

const isHeading = (row: SourceRow | undefined, width: number): boolean =>
  row !== undefined && (isOneText(factsOf(row), width) || isStressedLabel(row, width));

/** Whether the row gives a panel titles of its own, between the panel's heading and its numbers. */
function isPanelHeader(rows: readonly SourceRow[], r: number, width: number): boolean {
  const [row, next] = [rows[r], rows[r + 1]];
  if (!row || !next || !isHeading(rows[r - 1], width)) return false;
  if (rows[r - 1]?.above.some(({ name }) => name?.startsWith('TT'))) return hasMark(next.above, 'TTheadrule');
  const isSetOff =
    isAllBold(factsOf(row)) || (has(next.above, 'rule') && !has(rows[r + 2]?.above ?? next.above, 'rule'));
  return isSetOff && filledCells(row).length > 1 && !row.cells.some(holdsNumber) && next.cells.some(holdsNumber);
}

/** Such a table has no header above its first heading. */
function isAllPanels(rows: readonly SourceRow[], width: number): boolean {
  return isPanelHeader(rows, 1, width) && rows.some((_, r) => r > 2 && isPanelHeader(rows, r, width));
}

function nameBody(rows: readonly SourceRow[], width: number, mayHaveTitles: boolean): void {
  const isRuledThroughout = rows.slice(1).every(({ above }) => has(above, 'rule'));
  rows.forEach((row, r) => {
    const next = rows[r + 1];
    // "All" or "Average" may as well open a group of rows, or be one among many.
    const endsGroup =
      !next || hasMark(row.above, 'TTtotalrule') || (!isRuledThroughout && has(next.above, 'rule', 'space'));
    if (next && isHeading(row, width)) row.role = 'section';
    else if (mayHaveTitles && isPanelHeader(rows, r, width)) row.role = 'header';
    else if (r > 0 && endsGroup && isTotal(row)) row.role = 'total';
  });
}

/** A second table under the first says the header again, perhaps with other spanners. */
function nameRepeatedHeads(head: readonly SourceRow[], body: readonly SourceRow[], width: number): void {
  const titlesOf = (row: SourceRow): string[] => filledCells(row).map(({ column, content }) => `${column} ${content}`);
  const titles = head.slice(-1).flatMap(titlesOf);
  if (titles.length < 2) return;
  for (let end = head.length + 1; end < body.length; end++) {
    if (titlesOf(body[end - 1] as SourceRow).join() !== titles.join()) continue;
    const rows = body.slice(end - head.length, end);
    if (rows.every(({ role }) => role === 'data') && !rows.slice(0, -1).some(({ cells }) => cells.some(holdsNumber)))
      nameHead(rows, width);
  }
}

function nameRowsOfHead(rows: readonly SourceRow[], width: number): void {
  const ruled = rows.findIndex(({ above }) => has(above, 'rule'));
  const asides = rows.slice(0, ruled < 0 ? undefined : ruled).findIndex((row) => !isNote(row, width));
  const start = asides < 0 ? (ruled < 0 ? rows.length : ruled) : asides;
  for (const row of rows.slice(0, start)) row.role = 'aside';
  nameHead(rows.slice(start), width);
}

function headerRowsIn(block: Block, rows: readonly SourceRow[], width: number): number {
  const isRestyled = edgesOf(block).some((pieces) => hasMark(pieces, 'TTtoprule'));
  return isRestyled
    ? Math.max(
        0,
        rows.findIndex(({ above }) => hasMark(above, 'TTheadrule')),
      )
    : (findHeader(rows.map(factsOf), width) ?? 0);
}

export function nameRows(blocks: readonly Block[], width: number): void {
  for (const row of blocks.flatMap(({ rows }) => rows)) if (isCaption(row)) row.role = 'caption';
  let hasHead = false;
  for (const block of blocks) {
    const rows = block.rows.filter(({ role }) => role !== 'caption');
    if (isHead(block)) {
      nameRowsOfHead(rows, width);
      hasHead ||= rows.some(({ role }) => role !== 'aside');
    } else if (isFoot(block)) {
      for (const row of rows) if (isNote(row, width)) row.role = 'aside';
    } else {
      const end = firstNote({ ...block, rows }, width);
      const isPanelled = isAllPanels(rows.slice(0, end), width);
      const start = hasHead || isPanelled ? 0 : headerRowsIn(block, rows.slice(0, end), width);
      for (const row of rows.slice(end)) row.role = 'aside';
      nameHead(rows.slice(0, start), width);
      nameBody(rows.slice(start, end), width, hasHead || isPanelled || start > 0);
      nameRepeatedHeads(rows.slice(0, start), rows.slice(start, end), width);
    }
  }
}
