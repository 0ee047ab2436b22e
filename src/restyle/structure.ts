// Replaces the rules and spaces of the old look by marks that say what they meant. No theme has a say here.

import type { Range } from '../compose/grid.js';
import { coversAll } from '../source/between-rows.js';
import { CLOSER_MARK } from '../source/restyle-marks.js';
import { headingsIn } from '../source/row-facts.js';
import { pointsIn } from './between-rows.js';
import { factsOf } from './cell-facts.js';
import { has, mark, remove, replaceRules } from './edges.js';
import { type Block, type EdgePiece, edgesOf, isHeadRole, type SourceRow } from './model.js';
import { isFoot, isHead } from './roles.js';

/** In points. A smaller space after a row only makes room for something deep in it. */
const LEAST_GROUP_SPACE = 4;
const CHOSEN_MARKS = ['TTgrouprule', 'TTmidrule', 'TTtotalrule', 'TTspace'];

const isOwn = ({ name }: EdgePiece): boolean => name?.startsWith('TT') === true;
const isInTable = ({ role }: SourceRow): boolean => role !== 'aside' && role !== 'caption';

function partMarks(name: string, ranges: readonly Range[], width: number): EdgePiece[] {
  const codes = ranges
    .filter(({ first }) => first < width)
    .map(({ first, last }) => `\\${name}{${first + 1}-${Math.min(width, last + 1)}}`);
  return [...new Set(codes)].map((code) => ({ ...mark(code, 'part'), ranges: [] }));
}

const rangesIn = (pieces: readonly EdgePiece[]): Range[] => pieces.flatMap(({ ranges = [] }) => ranges);

export function settlePartialRules(blocks: readonly Block[], width: number): void {
  for (const piece of blocks.flatMap(edgesOf).flat())
    if (!isOwn(piece) && coversAll(piece.ranges ?? [], width)) piece.kind = 'rule';
}

/** Vertical rules may have been all that showed how far a heading reaches, so each heading gets a rule under it. */
function markInHead(above: SourceRow, row: SourceRow, width: number, isRestyled: boolean): void {
  const own = rangesIn(row.above.filter(({ kind }) => kind === 'part'));
  const headings = isRestyled
    ? []
    : headingsIn(factsOf(above), factsOf(row), width).map(({ column, colSpan }) => ({
        first: column,
        last: column + colSpan - 1,
      }));
  const isUnderHeadings = own.every(
    ({ first, last }) =>
      headings.some((range) => range.first === first) && headings.some((range) => range.last === last),
  );
  const ranges =
    own.length === 0
      ? headings
      : isUnderHeadings
        ? headings.filter(({ first }) => own.some((range) => range.first <= first && first <= range.last))
        : own;
  replaceRules(row.above, partMarks('TTspanrule', ranges, width));
}

/** How strongly an edge parts two rows: by its number of rules, and by whether one is heavier than usual. */
function weightOf(pieces: readonly EdgePiece[]): number {
  const weigh = ({ name = '' }: EdgePiece): number =>
    /^(?:hdashline)$/.test(name) ? 0.5 : /^(?:hline|midrule|cline|cmidrule|colrule|hhline)$/.test(name) ? 1 : 1.5;
  return pieces.reduce((total, piece) => total + (piece.kind === 'rule' ? weigh(piece) : 0), 0);
}

function isGroupSkip({ kind, text }: EdgePiece): boolean {
  return kind === 'skip' && (pointsIn(text) ?? 0) >= LEAST_GROUP_SPACE;
}

/** A rule or space under every row is decoration, and goes. One under some rows parts groups, and is marked. */
function markBody(rows: readonly SourceRow[], width: number, isRestyled: boolean): void {
  const edges = rows.slice(1).map(({ above }) => above);
  const isThroughout = (holds: (pieces: EdgePiece[]) => boolean): boolean => !isRestyled && edges.every(holds);
  const usual = isThroughout((pieces) => has(pieces, 'rule'))
    ? edges.reduce((least, pieces) => Math.min(least, weightOf(pieces)), 9)
    : 0;
  const isSpaced = (pieces: EdgePiece[]): boolean => has(pieces, 'space') || pieces.some(isGroupSkip);
  const isAllSpaced = isThroughout((pieces) => isSpaced(pieces) || has(pieces, 'rule'));
  const isSpace = (pieces: EdgePiece[], r: number): boolean =>
    !isAllSpaced &&
    !has(pieces, 'rule', 'part') &&
    (has(pieces, 'space') || (!isRestyled && isSpaced(pieces) && !isDeep(rows[r] as SourceRow)));
  const spaces = edges.map(isSpace);
  const hasBoth = spaces.includes(true) && edges.some((pieces) => weightOf(pieces) > usual);
  // A space after every pair of rows, as under estimates and their errors, makes no sections.
  const areSpacesSlight =
    hasBoth || (spaces.filter(Boolean).length > 2 && spaces.filter(Boolean).length * 3 > rows.length);

  // \TTgrouprule may be only a space. Groups with spaces or partial rules inside need a line between them.
  const needsLines =
    hasBoth || rows.slice(1).some(({ role, above }) => role === 'data' && has(above, 'part') && !has(above, 'rule'));
  const lightest = edges.map(weightOf).reduce((least, weight) => (weight > usual ? Math.min(least, weight) : least), 9);

  const markFor = (pieces: EdgePiece[], r: number): string | undefined => {
    const [above, row] = [rows[r], rows[r + 1]] as [SourceRow, SourceRow];
    const chosen = pieces.find(({ name = '' }) => CHOSEN_MARKS.includes(name))?.name;
    if (isHeadRole(above.role)) return 'TTheadrule';
    if (chosen) return chosen;
    if (row.role === 'total') return 'TTtotalrule';
    if (row.role === 'section' && (above.role !== 'section' || has(pieces, 'rule'))) return 'TTgrouprule';
    if (above.role === 'section') return undefined;
    const weight = weightOf(pieces.filter((piece) => !isOwn(piece)));
    if (weight > usual) return needsLines || weight > lightest || r === edges.length - 1 ? 'TTmidrule' : 'TTgrouprule';
    return spaces[r] ? (areSpacesSlight ? 'TTspace' : 'TTgrouprule') : undefined;
  };
  edges.map(markFor).forEach((name, r) => {
    const [pieces, above, row] = [edges[r], rows[r], rows[r + 1]] as [EdgePiece[], SourceRow, SourceRow];
    if (isHeadRole(above.role) && isHeadRole(row.role)) {
      markInHead(above, row, width, isRestyled);
      return;
    }
    if (spaces[r]) remove(pieces, isGroupSkip);
    const parts = partMarks('TTpartrule', rangesIn(pieces.filter(({ kind }) => kind === 'part')), width);
    replaceRules(
      pieces,
      name && (parts.length === 0 || name === 'TTheadrule' || has(pieces, 'rule')) ? [mark(`\\${name}`)] : parts,
    );
  });
}

const isDeep = ({ cells }: SourceRow): boolean =>
  cells.some(({ content }) => /\\(?:d?frac|sum|int|displaystyle)\b/.test(content));

const isLift = ({ kind, text }: EdgePiece): boolean => kind === 'skip' && /^\[\s*-/.test(text);

const liftOf = ({ text }: EdgePiece): number => Math.abs(pointsIn(text) ?? 1);

/** The negative skips that pull some rows of the body together. What all rows have is only a tight look. */
function tiesIn({ rows }: Block): EdgePiece[] {
  const edges = rows
    .filter((row, r) => row.role === 'data' && rows[r - 1]?.role === 'data' && !has(row.above, 'rule', 'part', 'space'))
    .map(({ above }) => above);
  const ties = edges.flatMap((pieces) => pieces.filter(isLift));
  const least = ties.length < edges.length ? 0 : ties.reduce((most, tie) => Math.min(most, liftOf(tie)), Infinity);
  return ties.filter((tie) => liftOf(tie) > least);
}

/** A rule can follow the last row only once that has its \\. */
function closeLastRow({ rows, below }: Block): void {
  const last = rows.at(-1);
  const cell = last?.cells.at(-1);
  if (!last || !cell || last.end || !isInTable(last)) return;
  const blank = cell.trail || (cell.span || cell.content ? '' : cell.lead);
  if (!cell.trail && !cell.span && !cell.content) cell.lead = '';
  if (blank) below.unshift({ kind: 'blank', text: blank });
  [cell.trail, last.end] = [' ', rows[0]?.end === '\\tabularnewline' ? rows[0].end : '\\\\'];
}

/** Space under the last rule keeps the notes or the caption away, and is no part of the table. */
function keepSpaceUnder(block: Block): void {
  const pieces = edgesOf(block)[block.rows.findLastIndex(isInTable) + 1] ?? [];
  const rule = pieces.findLastIndex(({ kind }) => kind === 'rule');
  if (rule < 0 || block.endedBy) return;
  for (const piece of pieces.slice(rule)) {
    if (piece.kind !== 'space' || isOwn(piece)) continue;
    // A frame would run on beside an empty row.
    if (!piece.name && piece.text) piece.text = '\\noalign{\\bigskip}';
    if (piece.text) piece.kind = 'other';
  }
}

function markFoot(block: Block): void {
  const edges = edgesOf(block);
  const last = edges.findLastIndex((pieces) => has(pieces, 'rule'));
  const end = block.rows.findLastIndex(isInTable) + 1;
  edges.forEach((pieces, e) => {
    const name = last >= 0 && e === end ? '\\TTbottomrule' : e < end && has(pieces, 'rule') ? '\\TTmidrule' : '';
    replaceRules(pieces, name ? [mark(name)] : []);
  });
}

function markBlock(block: Block, width: number, ends: { opens: boolean; closes: boolean }): void {
  const edges = edgesOf(block);
  const isRestyled = edges.flat().some(isOwn);
  const [first, last] = [block.rows.findIndex(isInTable), block.rows.findLastIndex(isInTable)];
  const rows = block.rows.filter(isInTable);
  const start = rows.findIndex(({ role }) => !isHeadRole(role));
  const head = start < 0 ? rows : rows.slice(0, start);
  const body = rows.slice(head.length);
  head.slice(1).forEach((row, r) => {
    markInHead(head[r] as SourceRow, row, width, isRestyled);
  });
  markBody(body, width, isRestyled);
  if (head.length > 0 && body[0]) replaceRules(body[0].above, [mark('\\TTheadrule')]);
  const closing = isHead(block) ? '\\TTheadrule' : ends.closes && '\\TTbottomrule';
  edges.forEach((pieces, e) => {
    const name = e === first ? ends.opens && '\\TTtoprule' : e === last + 1 && first >= 0 && closing;
    if (first < 0 && isHead(block)) replaceRules(pieces, has(pieces, 'rule') ? [mark('\\TTtoprule')] : []);
    else if (e <= first || e > last) replaceRules(pieces, name ? [mark(name)] : []);
  });
}

export function markStructure(blocks: readonly Block[], width: number): void {
  const hasRules = (block: Block | undefined): boolean =>
    block !== undefined && edgesOf(block).some((pieces) => has(pieces, 'rule'));
  const named = (name: string): Block | undefined => blocks.find(({ endedBy }) => endedBy === name);
  const firstHead = named('\\endfirsthead') ?? named('\\endhead');
  const isOpened = firstHead !== undefined && (hasRules(firstHead) || firstHead.rows.some(isInTable));
  const isClosed = hasRules(named('\\endlastfoot') ?? named('\\endfoot'));
  for (const block of blocks) {
    closeLastRow(block);
    keepSpaceUnder(block);
    const ties = tiesIn(block);
    for (const pieces of edgesOf(block))
      remove(pieces, (piece) => piece.kind === 'look' || (isLift(piece) && !ties.includes(piece)));
    if (isFoot(block)) markFoot(block);
    else markBlock(block, width, { opens: isHead(block) || !isOpened, closes: !isClosed });
    for (const tie of ties)
      Object.assign(tie, mark(` \\${CLOSER_MARK}{${tie.text.replace(/^\[\s*-|\]$/g, '')}}`, 'other'));
  }
}
