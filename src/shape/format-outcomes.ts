// Tells how a format ended for one cell: what it spared, what it could not do, and what it guessed on the way.

import { hasDigit } from '../number/content.js';
import { inNotation } from '../number/notation.js';
import { parseNumber } from '../number/number-text.js';
import type { Row } from '../table/model.js';
import { NO_CHANGE, OUTCOMES, type Outcome, unremarked } from './account/outcomes.js';
import { type Formatted, notationFor } from './cell-format.js';
import type { Plan } from './format-plan.js';
import { asksForFormat, type HouseStyle } from './formats.js';
import { type MarkVerdict, restsOnGuess } from './kinds/decimal-mark.js';
import type { Verdict } from './kinds/verdict.js';
import { vanishes } from './vanished.js';

/** A plan that was carried out on a cell. */
export interface Attempt {
  row: Row;
  typed: string;
  plan: Plan;
  result: Formatted;
  verdict: Verdict;
  decimal: MarkVerdict;
  /** Whether the spec gives the column or the row a format of its own, and so takes it for amounts. */
  isNamed: boolean;
  /** The theme's wish, even where it has given way. */
  themeNegative: HouseStyle['negative'];
  /** What another plan would have made of the cell. */
  resultOf(plan: Plan): Formatted;
}

/** Whether the plan's notation would change the text, with one decimal mark or the other. */
function mightChange({ typed, decimal }: Attempt, { format, house }: Plan): boolean {
  const notation = notationFor(format, house, decimal.mark);
  return (['.', ','] as const).some((mark) => inNotation(typed, mark, notation) !== typed);
}

function outcomeOfSparing(attempt: Attempt, { plan, outcome }: NonNullable<Plan['withheld']>): Outcome {
  const other = attempt.resultOf(plan);
  const isAsked = asksForFormat(plan.format);
  if (other.obstacle === 'unreadable' && isAsked) return OUTCOMES.unreadable;
  if (outcome === OUTCOMES.markInDoubt) return mightChange(attempt, plan) ? outcome : NO_CHANGE;
  // Rounding would leave the whole numbers of a label as they are, but a scale would not.
  const wouldChange = other.obstacle === 'band' ? plan.format.scale !== undefined : other.text !== attempt.result.text;
  if (!wouldChange) return NO_CHANGE;
  // Nobody misses a theme's separators in a year or a code, or among words.
  return isAsked ? outcome : unremarked(outcome);
}

function mainOutcome(attempt: Attempt): Outcome {
  const { row, typed, plan, result } = attempt;
  if (result.obstacle === 'form' || result.obstacle === 'probability') return OUTCOMES[result.obstacle];
  if (!result.obstacle) return plan.withheld ? outcomeOfSparing(attempt, plan.withheld) : plan.outcome;
  const isLabelOfTotal = row.kind !== undefined && /\p{L}{3}/u.test(typed);
  if (!hasDigit(typed) || isLabelOfTotal) return NO_CHANGE;
  if (asksForFormat(plan.format)) return OUTCOMES.unreadable;
  return mightChange(attempt, plan) ? OUTCOMES.notANumber : NO_CHANGE;
}

const separatorsIn = (text: string, mark: string): string =>
  (text.match(/(?<=\d)[.,'’\s](?=\d{3})/g) ?? []).filter((separator) => separator !== mark).join('');

function isGroupedOnGuess(
  { row, typed, plan, result, verdict, decimal, isNamed }: Attempt,
  printedMark: string,
): boolean {
  const isByTheme = plan.house.grouping !== undefined && plan.format.grouping === undefined;
  // A number with decimals is an amount to anyone, and so is a sum.
  if (!isByTheme || isNamed || verdict.isDeclared || row.kind || typed.includes(decimal.mark)) return false;
  return separatorsIn(typed, decimal.mark) !== separatorsIn(result.text, printedMark);
}

function remarksOn(attempt: Attempt): Outcome[] {
  const { row, typed, plan, result, verdict, decimal, themeNegative } = attempt;
  const { format } = plan;
  const mark = notationFor(format, plan.house, decimal.mark).decimalMark ?? '.';
  const remarks: Outcome[] = [];
  if (restsOnGuess(typed, decimal)) remarks.push(OUTCOMES.guessedMark);
  if (verdict.kind === 'p' && vanishes(typed, result.text)) remarks.push(OUTCOMES.zeroP);
  if (format.scale !== undefined && !attempt.isNamed && parseNumber(typed, decimal.mark)?.unit?.includes('%'))
    remarks.push(OUTCOMES.scaledShare);
  if (isGroupedOnGuess(attempt, mark)) remarks.push(OUTCOMES.grouped);
  if ((format.negative ?? themeNegative) === 'parentheses' && /^(?![([])\D*[-−–]/.test(result.text))
    remarks.push(format.negative ? OUTCOMES.sign : OUTCOMES.bracketsTaken);
  if (format.negative === 'minus' && !row.isAttached && parseNumber(result.text, mark)?.negative === 'brackets')
    remarks.push(OUTCOMES.sign);
  return remarks;
}

export function outcomesOf(attempt: Attempt): Outcome[] {
  const main = mainOutcome(attempt);
  const remarks = attempt.result.obstacle || attempt.plan.as === 'typed' ? [] : remarksOn(attempt);
  // A remark says more than a bare "done".
  return remarks.length > 0 && main.status === 'done' && !main.severity ? remarks : [main, ...remarks];
}
