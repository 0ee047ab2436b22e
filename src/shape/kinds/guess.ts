// Guesses the kind of a column or a row, from its title and its values together.

import { filledCount, isNearlyAll, type Tally } from './tally.js';
import type { Hint } from './titles.js';
import type { Verdict } from './verdict.js';

/** 1973.25 may be a year of a time series, but it may also be milliseconds. */
function asYears({ decimals }: Tally): Verdict {
  if (decimals > 0) return { kind: 'id', reason: 'taken for years with a fraction' };
  return { kind: 'id', reason: 'years or dates', isObvious: true };
}

/** The kinds that a title suggests, where the values agree. Rows and columns are judged alike. */
export function guessByTitle(hint: Hint | undefined, tally: Tally): Verdict | undefined {
  const { numbers, wholes, years, periods, probabilities, compounds, withMinus } = tally;
  if (numbers === 0) return undefined;
  if ((hint === 'year' || hint === 'time') && isNearlyAll(years + periods, numbers + periods)) return asYears(tally);
  if (hint === 'year' && wholes === numbers) return { kind: 'id', reason: 'the title is that of years or dates' };
  if (hint === 'p' && isNearlyAll(probabilities, numbers) && wholes - tally.padded < numbers)
    return { kind: 'p', reason: 'title and values are those of p-values' };
  if (hint === 'count' && isNearlyAll(wholes, numbers - compounds))
    return { kind: 'count', reason: 'the title names a count' };
  if (hint === 'ordinal' && wholes === numbers) return { kind: 'id', reason: 'ranks or row numbers', isObvious: true };
  // A version or a diagnosis may have a point, but a column called seed with decimals holds something else.
  if (
    (hint === 'code' || hint === 'dotted' || (hint === 'name' && wholes === numbers)) &&
    withMinus === 0 &&
    compounds === tally.ranges
  )
    return { kind: 'id', reason: 'the title names a code', isObvious: hint === 'code' };
  return undefined;
}

/** Regression tables put words such as "Yes" or "OLS" under their estimates, so those count for less. */
export function holdsNumbers(tally: Tally, isStub: boolean): boolean {
  const { codes, numericCodes, unread, indicators, labels, prose, decimals, nameLike, shortNames } = tally;
  const areNames = nameLike === tally.numbers && shortNames === nameLike;
  const numbers = areNames ? 0 : tally.numbers;
  if (isStub) return tally.ranges === 0 && numbers > nameLike && filledCount(tally) - numbers <= numbers / 3;
  const isOfEstimates = decimals > 0;
  const words = isOfEstimates ? Math.max(tally.distinctLabels / 2, labels / 4) : labels + indicators / 2;
  // One long remark is an odd cell, but several make a column of text.
  const others = codes + numericCodes + tally.bands + unread / 2 + Math.max(prose, 3 * prose - 2);
  return numbers > 0 && (isOfEstimates ? numbers >= words + others : numbers > words + others);
}

function guessOtherThanNumbers(tally: Tally, isStub: boolean): Verdict {
  const { numbers, codes, numericCodes, unread, bands, indicators, nameLike } = tally;
  const filled = filledCount(tally);
  if (2 * (codes + numericCodes) >= filled && filled > 0)
    return { kind: 'id', reason: 'codes or dates', isObvious: true };
  if (isStub) return { kind: 'text', reason: 'the names of the rows', isObvious: true };
  if (10 * (numbers + unread + bands) <= filled)
    return { kind: 'text', reason: filled === 0 ? 'no values' : 'words', isObvious: true };
  if (bands > numbers + unread) return { kind: 'text', reason: 'ranges, times or labels with digits' };
  const isDoubtful = 2 * (numbers - nameLike + unread) >= filled - indicators;
  return { kind: 'text', reason: 'too few cells are read as numbers', isDoubtful };
}

/** `isStub` is set for the first of several columns. */
export function guessColumn(hint: Hint | undefined, tally: Tally, isStub: boolean): Verdict {
  const { numbers, wholes, years, periods, codes, decimals } = tally;
  if (hint === 'year' && 2 * (years + periods) > filledCount(tally))
    return { ...asYears(tally), ...(isStub && { isObvious: true }) };
  if (!holdsNumbers(tally, isStub)) return guessOtherThanNumbers(tally, isStub);
  const titled = guessByTitle(hint, tally);
  if (titled?.kind === 'id' || titled?.kind === 'p') return isStub ? { ...titled, isObvious: true } : titled;
  // Whoever titles a first column "count" may expect it to be added up.
  if (isStub && decimals + tally.grouped === 0 && wholes > 0)
    return { kind: 'id', reason: 'the names of the rows', isObvious: hint !== 'count' && hint !== 'amount' };
  if (titled) return titled;
  if (wholes === numbers && codes > periods && (codes > 1 || 3 * codes > numbers))
    return { kind: 'id', reason: 'some numbers have leading zeros', isObvious: 3 * codes > numbers };
  if (hint !== 'amount' && wholes > 1 && years === numbers && wholes === numbers)
    return { kind: 'id', reason: 'all numbers could be years' };
  return { kind: 'amount', reason: 'numbers' };
}
