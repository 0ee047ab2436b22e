// The decimal mark belongs to the table. Every cell with a separator has a vote.

import type { DecimalMark } from '../../base/vocabulary.js';
import { mayBeTightPair } from '../../number/tight-pair.js';
import type { CellValue } from '../../table/model.js';
import { contentIn, shownText } from '../cell-content.js';

/** The cells that only one mark can explain, by that mark, and those such as 1,234 that either can. */
export type Votes = Record<DecimalMark | 'either', number>;

export interface MarkVerdict {
  mark: DecimalMark;
  reason: string;
  /** `guessed`: nothing settles what 1,234 means. `foreign`: a column goes against the rest of its table. */
  doubt?: 'guessed' | 'foreign';
}

const noVotes = (): Votes => ({ '.': 0, ',': 0, '·': 0, either: 0 });

function isReadable(cell: CellValue, mark: DecimalMark): boolean {
  const { type } = contentIn(cell, mark);
  return type === 'number' || type === 'compound';
}

/** The mark that the cell needs; undefined if it has no separator, or is no number. */
function voteOf(cell: CellValue): keyof Votes | undefined {
  const text = shownText(cell);
  if (!/[.,·]\d/.test(text)) return undefined;
  // The plainest case is settled here, which spares most tables the grammar's long pattern.
  if (/^-?(?:\d+\.(?:\d\d?|\d{4,})|0\.\d+)$/.test(text)) return '.';
  // A number with significance stars is an estimate, so the point in 1.234* is a decimal mark.
  if (/^[-−]?\d+\.\d{3}\*+$/.test(text)) return '.';
  if (text.includes('·')) return isReadable(cell, '·') ? '·' : undefined;
  if (/^[1-9]\d{0,2}[.,]\d{3}$/.test(text) && typeof cell === 'string') return 'either';
  const [withPoint, withComma] = [isReadable(cell, '.'), isReadable(cell, ',')];
  // "10,000 to 24,999" parses only with a decimal comma, but its commas group thousands. It gets no vote.
  const hasOnlyGroups = !/[.,]\d/.test(text.replace(/(?<![\d.,'’]|\d\s)[1-9]\d{0,2},\d{3}(?![\d.]|,\d)/g, ''));
  // Nor is 1.000-2.000 a proof of the point.
  if (/^[1-9]\d{0,2}\.\d{3} ?[-–] ?[1-9]\d{0,2}\.\d{3}$/.test(text)) return undefined;
  if (withPoint !== withComma) return withPoint ? '.' : hasOnlyGroups ? undefined : ',';
  // 68 [53,79] may have two bounds, but 64 (53,3) can only have a decimal comma.
  if (!withPoint || mayBeTightPair(text)) return undefined;
  return /[([]-?\d+,\d{1,2}%?[)\]]/.test(text) && !text.includes('.') ? ',' : 'either';
}

/** Whether the cell's value depends on a decimal mark that is only guessed. */
export function restsOnGuess(text: string, { doubt }: MarkVerdict): boolean {
  return doubt === 'guessed' && voteOf(text) === 'either';
}

export function countVotes(cells: readonly CellValue[]): Votes {
  const votes = noVotes();
  for (const cell of cells) {
    const vote = voteOf(cell);
    // 3,4 may be a slip, but 2.400,50 is none.
    if (vote) votes[vote] += vote === ',' && /^\D*\d+(?:\.\d{3})+,\d+\D*$/.test(shownText(cell)) ? 2 : 1;
  }
  return votes;
}

/** `likely` is what the file's format suggests: a semicolon between cells usually means a decimal comma. */
export function tableMark(columns: readonly Votes[], given?: DecimalMark, likely?: DecimalMark): MarkVerdict {
  if (given) return { mark: given, reason: 'it was given' };
  const sum = (key: keyof Votes): number => columns.reduce((total, votes) => total + votes[key], 0);
  const [points, commas, doubts] = [sum('.'), sum(','), sum('either')];
  if (sum('·') > points + commas) return { mark: '·', reason: 'the numbers show it' };
  const mark = commas > points || (commas === points && likely === ',') ? ',' : '.';
  const [proofs, against] = mark === ',' ? [commas, points] : [points, commas];
  const shown = { mark, reason: proofs > 0 ? 'the numbers show it' : 'no number has another' } as const;
  if (doubts === 0 || (proofs >= 2 && proofs >= 3 * against)) return shown;
  const isUsual =
    mark === '.' ? likely === '.' || (proofs > against && likely !== ',') : likely === ',' && proofs >= doubts;
  if (isUsual && (against === 0 || proofs > against || likely === '.'))
    return proofs > 0 ? shown : { mark, reason: 'the format of the file suggests it' };
  // A few cells such as 3,4 are too little proof to read 12,000 as twelve, unless the format suggests it.
  return { mark: likely === ',' ? mark : '.', reason: 'a guess, as nothing settles it', doubt: 'guessed' };
}

/**
 * The table's mark, unless most of a column's numbers cannot have that. If they may be pairs such as 2,57, one such
 * number is enough.
 */
export function columnMark(votes: Votes, table: MarkVerdict, isGiven: boolean, mayHoldPairs: boolean): MarkVerdict {
  const other = table.mark === ',' ? '.' : table.mark === '.' || votes[','] > votes['.'] ? ',' : '.';
  if (!isGiven && votes[other] > votes[table.mark] && (mayHoldPairs || votes[other] > votes.either))
    return { mark: other, reason: 'its numbers show it, against the rest of the table', doubt: 'foreign' };
  return votes.either > 0 ? table : { ...table, doubt: undefined };
}
