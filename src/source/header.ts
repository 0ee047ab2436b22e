// Finds the header of a tabular, which only its rules, spans and fonts tell. Reading and restyling both ask here.
import {
  filledIn,
  hasNumbers,
  headingsIn,
  holdsUnits,
  isAllBold,
  isNumberCell,
  isOneText,
  type RowFacts,
} from './row-facts.js';

/** A rule further down than this sets off a group or a total. */
const DEEPEST_HEADER = 5;

const hasOpenCorner = ({ cells: [first] }: RowFacts): boolean => first?.isEmpty !== false;

const hasFigures = ({ cells }: RowFacts): boolean => cells.some(({ words }) => /^\W{0,3}\d/.test(words));

/** Whether the author has set the first row off as a header in another way than by a rule. */
function standsOut([first, second, third]: readonly RowFacts[]): boolean {
  if (!first || !second) return false;
  const { fill } = first;
  const isFilled = fill !== undefined && fill !== second.fill && (!third || fill !== third.fill);
  return isFilled || (filledIn(first).length > 1 && isAllBold(first) && !isAllBold(second));
}

/** Whether a row stands under spans of the row above, which then need it for their titles. */
function isUnderSpans(above: RowFacts, row: RowFacts, width: number): boolean {
  return headingsIn(above, row, width).length > 0 || above.cells.some(({ rowSpan }) => rowSpan > 1);
}

/** Whether row `r` carries on the header that reaches down to it. An empty first cell suggests so only if the rows below fill theirs. */
function continuesHeader(rows: readonly RowFacts[], r: number, width: number): boolean {
  const [above, row] = rows.slice(r - 1) as [RowFacts, RowFacts];
  if (isOneText(row, width) || r + 1 >= rows.length) return false;
  if (isUnderSpans(above, row, width)) return !hasNumbers(row) || hasOpenCorner(row);
  const isSetOff = hasOpenCorner(row) && !rows.slice(r, r + DEEPEST_HEADER).every(hasOpenCorner);
  return !hasNumbers(row) && (isSetOff || isOneText(above, width));
}

/** Whether the rows from `start` to the rule above row `end` are a header, rather than a first group. */
function isHeader(all: readonly RowFacts[], start: number, end: number, width: number): boolean {
  const rows = all.slice(start, end);
  const [first, ...later] = rows as [RowFacts, ...RowFacts[]];
  if (later.length === 0) return true;
  const isData = (row: RowFacts, r: number): boolean =>
    hasNumbers(row) && headingsIn(rows[r] as RowFacts, row, width).length === 0 && !hasOpenCorner(row);
  if (later.some(isData)) return false;
  if (rows.slice(0, -1).some(({ cells }) => cells.some(({ colSpan, rowSpan }) => colSpan * rowSpan > 1))) return true;
  // A first row of numbers is titles if its first cell is empty, or if the later rows only continue one title.
  if (hasNumbers(first))
    return hasOpenCorner(first) || later.every((row) => filledIn(row).length === 1 && !hasNumbers(row));
  // Three lines of words are titles only if they are bold, or have gaps and stand over something else than words.
  const hasGaps = rows.some((row) => filledIn(row).length < width);
  return (
    rows.length === 2 || rows.every(isAllBold) || (hasGaps && all.slice(end, end + DEEPEST_HEADER).some(hasFigures))
  );
}

/** Rows of words beside an empty corner can be nothing but titles, where a named row of numbers follows them. */
function titlesOverNumbers(rows: readonly RowFacts[], width: number): number {
  const depth = rows.slice(0, DEEPEST_HEADER).findIndex((row) => hasNumbers(row) || !hasOpenCorner(row));
  const next = rows[depth];
  return next && width > 2 && hasNumbers(next) && !hasOpenCorner(next) ? depth : 0;
}

/** Whether the first row has numbers just where the second has, and nothing sets it off. */
function opensWithData(rows: readonly RowFacts[]): boolean {
  const [first, second] = rows;
  if (!first || !second) return false;
  const pattern = ({ cells }: RowFacts): string => cells.map((cell) => Number(isNumberCell(cell))).join('');
  return hasNumbers(first) && !hasOpenCorner(first) && pattern(first) === pattern(second) && !standsOut(rows);
}

/** Equations above a rule are titles only if what stands under it is something else. */
function opensWithEquations(rows: readonly RowFacts[], ruled: number): boolean {
  const hasEquation = (row: RowFacts | undefined): boolean =>
    row?.cells.some(({ words }) => /^\$[^$]*=[^$]*\$$/.test(words)) === true;
  return hasEquation(rows[0]) && hasEquation(rows[ruled]) && !hasOpenCorner(rows[0] as RowFacts) && !standsOut(rows);
}

/** Where no rule ends a header of this depth, a row of units under it belongs to it. */
export function withUnits(rows: readonly RowFacts[], depth: number): number {
  const [above, row, next] = rows.slice(depth - 1);
  return depth + Number(Boolean(above && row && next && !hasNumbers(above) && holdsUnits(row)));
}

/** For a table whose first rule, if it has one, ends no header. */
function headerWithoutRule(rows: readonly RowFacts[], width: number): number | undefined {
  // Some tables have partial rules under every row. Only a row that carries the header on gets past one.
  const isReached = (row: RowFacts, r: number): boolean =>
    r === 0 || !row.hasPartialRule || continuesHeader(rows, r, width);
  const parted = rows
    .slice(0, DEEPEST_HEADER + 1)
    .findLastIndex(
      (row, r) => r > 0 && row.hasPartialRule && rows.slice(0, r).every(isReached) && isHeader(rows, 0, r, width),
    );
  if (parted > 0) return withUnits(rows, parted + Number(continuesHeader(rows, parted, width)));
  const depth = titlesOverNumbers(rows, width) || Number(standsOut(rows) || withUnits(rows, 1) > 1);
  if (depth > 0) return withUnits(rows, depth);
  return rows.some(({ rulesAbove }) => rulesAbove > 0) && opensWithData(rows) ? 0 : undefined;
}

/** How many rows the header has. It is 0 where the first row is data, and undefined where nothing tells. */
export function findHeader(rows: readonly RowFacts[], width: number): number | undefined {
  const [first, ...later] = rows.slice(0, DEEPEST_HEADER + 1).flatMap((row, r) => (r > 0 && row.rulesAbove ? r : []));
  if (first === undefined || !isHeader(rows, 0, first, width)) return headerWithoutRule(rows, width);
  // The first rule may stand under the heading of a section, where only a fill sets the header off.
  const heading = rows.slice(0, first).findIndex((row, r) => r > 0 && isOneText(row, width));
  if (heading > 0 && !isOneText(rows[heading - 1] as RowFacts, width)) return heading;
  const isRuledThroughout = rows.length > 2 && rows.slice(1).every(({ rulesAbove }) => rulesAbove > 0);
  if ((isRuledThroughout && opensWithData(rows)) || opensWithEquations(rows, first)) return 0;
  let depth = first;
  // A double rule ends the header for good, unless it stands under the title of the whole table.
  const isClosed = (): boolean => (rows[depth]?.rulesAbove ?? 0) > 1 && !isOneText(rows[depth - 1] as RowFacts, width);
  const goesOn = (): boolean => !isClosed() && continuesHeader(rows, depth, width);
  for (const edge of later) {
    if (!goesOn() || !isHeader(rows, depth, edge, width)) return depth;
    depth = edge;
  }
  // The last rule may part the spanners from their titles, which then belong to the header too.
  const [above, row] = rows.slice(depth - 1) as [RowFacts, RowFacts];
  return depth + Number(goesOn() && headingsIn(above, row, width).length > 0 && hasOpenCorner(row) && !hasNumbers(row));
}

/** Whether a header of several rows rests on a rule alone, as where all rows are whole and hold nothing but words. */
export function isInDoubt(rows: readonly RowFacts[], depth: number, width: number): boolean {
  const isPlain = (row: RowFacts): boolean => filledIn(row).length === width && !holdsUnits(row) && !isAllBold(row);
  return (
    depth > 1 && rows.slice(0, depth).every(isPlain) && !rows.slice(depth, depth + DEEPEST_HEADER).some(hasFigures)
  );
}
