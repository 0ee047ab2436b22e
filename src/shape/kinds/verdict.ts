import type { Kind } from '../../generated/types.js';
import type { MarkVerdict } from './decimal-mark.js';
import type { Tally } from './tally.js';

/** What a column or a row was taken for, and why. */
export interface Verdict {
  kind: Kind;
  /** A few words that fit one column or several, for messages and for --explain. */
  reason: string;
  isDeclared?: boolean;
  /** Whether anyone would see it, so that a request may pass over it without a word. */
  isObvious?: boolean;
  /** Whether it was a near thing, so that passing over it deserves a warning. */
  isDoubtful?: boolean;
  /** Set where a row decides, and not a column. */
  isOfRow?: boolean;
  /** Set for the count of a model's observations, which no scale applies to. */
  isSampleSize?: boolean;
}

export interface ColumnFacts {
  verdict: Verdict;
  decimal: MarkVerdict;
  tally: Tally;
  /** Whether it is set as numbers. Years and other ids may be, too. */
  isNumeric: boolean;
  /** Whether its title says that it adds up the other columns. */
  holdsTotals: boolean;
}

/** Whether things of this kind can be added up and compared. The N under a model belongs to no sum. */
export function isQuantity({ kind, isSampleSize }: Verdict): boolean {
  return kind === 'amount' || (kind === 'count' && !isSampleSize);
}

export function declared(kind: Kind): Verdict {
  return { kind, reason: 'the spec says so', isDeclared: true, isObvious: true };
}
