// Compares the cells of a pool with each other.

import { compare, type Decimal } from '../number/decimal.js';
import { mayBeShare, measureOf, type NumberText } from '../number/number-text.js';
import type { Row } from '../table/model.js';

/** A cell that a rule of `styles` looks at. */
export interface Candidate {
  row: Row;
  column: number;
  /** As typed. */
  text: string;
  /** Unset for a cell that has none, or is spared. */
  value?: Decimal;
  number?: NumberText;
}

export interface Rank {
  direction: 1 | -1;
  place: number;
}

export const RANKS: ReadonlyMap<unknown, Rank> = new Map([
  ['max', { direction: -1, place: 0 }],
  ['secondMax', { direction: -1, place: 1 }],
  ['min', { direction: 1, place: 0 }],
  ['secondMin', { direction: 1, place: 1 }],
]);

/** A cell that says <0.05 is below 0.05. */
export function sideOf({ number }: Candidate): number {
  return number?.relation === '<' ? -1 : number?.relation === '>' ? 1 : 0;
}

const order = (a: Candidate, b: Candidate): number =>
  compare(a.value as Decimal, b.value as Decimal) || sideOf(a) - sideOf(b);

/** The first cell whose unit is not that of the others. A bare number goes with any unit, but 5M not with 5 MB. */
export function oddUnitIn(pool: readonly Candidate[]): Candidate | undefined {
  const hasWords = pool.some(({ number }) => number && /[A-Za-z]/.test(number.unit ?? '') && !number.multiple);
  const unitOf = ({ number }: Candidate): string =>
    (number && (measureOf(number) || (hasWords && number.multiple))) || '';
  const measured = pool.filter((candidate) => unitOf(candidate) !== '');
  return measured.find((candidate) => unitOf(candidate) !== unitOf(measured[0] as Candidate));
}

/** The bare numbers below 1 among per cents, which may be shares of one. */
export function fractionsIn(pool: readonly Candidate[]): Candidate[] {
  if (!pool.some(({ number }) => number?.unit?.includes('%'))) return [];
  return pool.filter(({ number, value }) => number && value?.digits !== 0n && mayBeShare(number));
}

/** The cells that share a place, and the bounds among the rest that might have beaten them. */
export function placed(
  pool: readonly Candidate[],
  { direction, place }: Rank,
): { winners: Candidate[]; open: Candidate[] } {
  const sorted = pool.filter(({ value }) => value).sort((a, b) => direction * order(a, b));
  const wanted = sorted.filter((own, i) => i === 0 || order(own, sorted[i - 1] as Candidate) !== 0)[place];
  if (!wanted) return { winners: [], open: [] };
  return {
    winners: sorted.filter((own) => order(own, wanted) === 0),
    open: sorted.filter((own) => direction * order(own, wanted) > 0 && sideOf(own) === -direction),
  };
}
