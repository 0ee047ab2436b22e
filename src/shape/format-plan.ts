// Decides from a cell's kind which of the formats around it apply.

import type { NumberFormat } from '../generated/types.js';
import { DONE, OUTCOMES, type Outcome, ofRow, sparedAs } from './account/outcomes.js';
import { asksForFormat, type Format, type HouseStyle, movesDigits, overlaid, rounds } from './formats.js';
import type { Verdict } from './kinds/verdict.js';

export interface Plan {
  /** `typed` leaves the cell as it is. */
  as: 'amount' | 'count' | 'p' | 'typed';
  format: Format;
  house: HouseStyle;
  /** What it means for the request when the plan is carried out. */
  outcome: Outcome;
  /** What the kind holds back. It is told only where that makes a difference to the cell. */
  withheld?: { plan: Plan; outcome: Outcome };
}

/** The formats that reach a cell, from the weakest to the strongest. */
export interface Formats {
  /** `numbers`, and the format of `from: '*'`. */
  shared: Format;
  column: Format;
  row?: NumberFormat;
  house: HouseStyle;
}

const NO_DIGITS_MOVED = { decimals: undefined, significant: undefined, scale: undefined, notation: undefined };
/** With fewer decimals, most p-values would round to a threshold such as 0.1. */
const FEWEST_P_DECIMALS = 2;

const saidOf = ({ isOfRow }: Verdict, outcome: Outcome): Outcome => (isOfRow ? ofRow(outcome) : outcome);

const hasSigns = ({ leadingZero, negative }: Format): boolean => leadingZero !== undefined || negative !== undefined;

function forProbability(verdict: Verdict, all: Plan, named: Format): Plan {
  const { format, house } = all;
  const marks = { ...format, ...NO_DIGITS_MOVED };
  const isScaled = format.scale !== undefined || format.notation !== undefined;
  const unscaled = isScaled
    ? verdict.isDeclared && named.scale === undefined
      ? sparedAs(verdict)
      : saidOf(verdict, OUTCOMES.unscaledP)
    : undefined;
  const outcome = unscaled ?? DONE;
  if (verdict.isDeclared)
    return { as: 'p', format: { ...marks, decimals: named.decimals, significant: named.significant }, house, outcome };
  if (movesDigits(named)) return all;
  // A guess changes no digit unless the spec asks for rounding.
  if (!rounds(format))
    return {
      as: 'amount',
      format: { ...marks, leadingZero: format.leadingZero ?? house.p?.leadingZero },
      house,
      outcome,
    };
  const { significant, decimals = FEWEST_P_DECIMALS } = format;
  const rounding = rounds(house.p)
    ? {}
    : significant
      ? { significant }
      : { decimals: Math.max(FEWEST_P_DECIMALS, decimals) };
  return {
    as: 'p',
    format: { ...marks, ...rounding },
    house,
    outcome: unscaled ?? saidOf(verdict, OUTCOMES.roundedAsP),
  };
}

function forCount(verdict: Verdict, all: Plan, named: Format): Plan {
  const { format, house } = all;
  if (rounds(named) || named.notation !== undefined) return all;
  const scale = verdict.isSampleSize ? named.scale : format.scale;
  const outcome =
    scale === undefined || named.scale !== undefined || verdict.isDeclared
      ? DONE
      : saidOf(verdict, OUTCOMES.scaledCount);
  // Counted in thousands, it is whole no longer.
  if (scale !== undefined && !Number.isInteger(Number(scale))) return { ...all, outcome };
  const isCut = (format.significant ?? format.notation) !== undefined || (format.decimals ?? 0) < 0;
  const withheld = isCut || scale !== format.scale ? { plan: all, outcome: sparedAs(verdict) } : undefined;
  return { as: 'count', format: { ...format, scale }, house, outcome, withheld };
}

/** A format set on a column or row applies whatever its kind. One for the whole table obeys the kind. */
export function planFor(verdict: Verdict, { shared, column, row = {}, house }: Formats): Plan {
  const own = overlaid<Format>(column, row);
  const all: Plan = { as: 'amount', format: overlaid(shared, own), house, outcome: DONE };
  // A row's format is meant for the numbers that stand among the words of a column, too.
  const named = verdict.isOfRow ? row : verdict.kind === 'text' && !verdict.isDeclared ? own : column;
  if (verdict.kind === 'amount') return all;
  if (verdict.kind === 'p') return forProbability(verdict, all, named);
  if (verdict.kind === 'count') return forCount(verdict, all, named);
  if (asksForFormat(named) || hasSigns(named)) return { ...all, format: own };
  return {
    as: 'typed',
    format: { missing: verdict.isOfRow ? all.format.missing : own.missing },
    house: verdict.isOfRow ? { missing: house.missing } : {},
    outcome: verdict.isObvious ? sparedAs(verdict) : DONE,
    withheld: verdict.isObvious ? undefined : { plan: all, outcome: sparedAs(verdict) },
  };
}
