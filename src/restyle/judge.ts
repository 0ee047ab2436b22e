// Compares what TeX made of a table before and after, and says what to try next.

import type { TypesetTable } from '../base/typeset-table.js';
import { COLUMN_SEP } from '../theme/rule-commands.js';
import type { Fit } from './fit-options.js';

export type Verdict = { fit: Fit } | { obstacle: string } | undefined;

/** In points. Less than this cannot be seen. */
const TOLERANCE = 1;
const LEAST_COMFORTABLE_SEP = 2.5;
const LEAST_SEP = 1;
const MOST_STEPS_SMALLER = 2;

/** The items of `wanted` that `own` lacks, counting repeats. */
export function lacking(wanted: Iterable<string>, own: Iterable<string>): string[] {
  const counts = new Map<string, number>();
  for (const item of own) counts.set(item, (counts.get(item) ?? 0) + 1);
  return [...wanted].filter((item) => (counts.set(item, (counts.get(item) ?? 0) - 1).get(item) ?? 0) < 0);
}

/** By how much the worst of the overflows has grown. */
function growth(before: readonly number[], after: readonly number[]): number {
  return after.reduce((most, amount, i) => Math.max(most, amount - (before[i] ?? 0)), 0);
}

export interface Circumstances {
  fit: Fit;
  columns: number;
  /** Whether it stands in a box that hides its overflow from TeX, as \makebox does. */
  isUnbounded: boolean;
  /** Whether it stands in running text, whose lines end after it. */
  isInText: boolean;
  /** Whether an earlier run has given it a look. */
  hadLook?: boolean;
  /** The overflow at the last try, if that narrowed the columns. */
  lastOverflow?: number;
}

export function overflowsOf(reading: TypesetTable, { isUnbounded, isInText }: Circumstances): number[] {
  const hidden = isUnbounded ? [reading.width - reading.lineWidth] : [];
  return [...reading.overflows, ...(isInText ? reading.laterOverflows : []), ...hidden]
    .filter((amount) => amount > 0)
    .sort((a, b) => b - a);
}

function narrower(before: TypesetTable, after: TypesetTable, circumstances: Circumstances): Verdict {
  const { fit, columns, lastOverflow, isInText } = circumstances;
  const [old, now] = [overflowsOf(before, circumstances), overflowsOf(after, circumstances)];
  const [sep, overflow, added] = [after.columnSep ?? COLUMN_SEP.value, now[0] ?? 0, growth(old, now)];
  const sepToSave = (amount: number): number => Math.floor((sep - amount / (2 * columns)) * 2) / 2;
  const helps = lastOverflow === undefined || overflow < lastOverflow - 0.1;
  // Where spacing alone cures an overflow that was there before, it is cured, whichever look the table comes from.
  if (overflow > TOLERANCE && lastOverflow === undefined && !isInText && sepToSave(overflow) >= LEAST_COMFORTABLE_SEP)
    return { fit: { ...fit, columnSep: sepToSave(overflow) } };
  if (added <= TOLERANCE)
    return helps || fit.columnSep === undefined ? undefined : { fit: { ...fit, columnSep: undefined } };
  if (helps && sepToSave(added) >= LEAST_COMFORTABLE_SEP) return { fit: { ...fit, columnSep: sepToSave(added) } };
  if (fit.smaller < MOST_STEPS_SMALLER) return { fit: { ...fit, columnSep: undefined, smaller: fit.smaller + 1 } };
  if (helps && sep > LEAST_SEP && sepToSave(added) >= LEAST_SEP)
    return { fit: { ...fit, columnSep: sepToSave(added) } };
  return { obstacle: `it would stick out by ${Math.ceil(added)} pt more, even in smaller type` };
}

function lower(excess: number, fit: Fit): Verdict {
  if (!fit.isCompact) return { fit: { ...fit, isCompact: true } };
  if (fit.smaller < MOST_STEPS_SMALLER) return { fit: { ...fit, smaller: fit.smaller + 1 } };
  return { obstacle: `it would be ${Math.ceil(excess)} pt too high for its page, even in smaller type` };
}

function changeOfText(before: string, after: string): string | undefined {
  const [lost, gained] = [lacking(before, after), lacking(after, before)].map((own) => own.join('')) as [
    string,
    string,
  ];
  const loss = `it would lose some of its text (${lost.slice(0, 20)})`;
  // Small capitals and old-style digits have no names under LuaTeX, and so can only be counted.
  if ((before + after).includes('?')) return lost.length > gained.length ? loss : undefined;
  if (lost) return loss;
  // In upper case ß becomes SS, so a further s is no new text.
  return /[^s]/.test(gained) ? `it would print text that it does not have (${gained.slice(0, 20)})` : undefined;
}

/** Gives nothing if the table is as sound as it was. */
export function judge(before: TypesetTable, after: TypesetTable, circumstances: Circumstances): Verdict {
  const [error] = lacking(after.errors, before.errors);
  if (error !== undefined || after.errors.length > before.errors.length)
    return { obstacle: `TeX would stop at it (${error})` };
  // A look whose packages were never loaded has printed its own code, and the new set-up cures that.
  const isCured = circumstances.hadLook && before.errors.length > 0 && after.errors.length === 0;
  const change = isCured ? undefined : changeOfText(before.printed, after.printed);
  if (change) return { obstacle: change };
  if (after.missingGlyphs > before.missingGlyphs) return { obstacle: "the theme's font lacks some of its characters" };
  const excess = after.excessHeight - before.excessHeight;
  return narrower(before, after, circumstances) ?? (excess > TOLERANCE ? lower(excess, circumstances.fit) : undefined);
}
