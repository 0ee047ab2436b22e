// Which format holds for a cell: the table's, under the column's, under the row's.

import { fail, type KeyPath } from '../base/diagnostics.js';
import type { NumberFormat, ThemeKeys } from '../generated/types.js';
import type { Choice } from './select.js';

type Written = NonNullable<ThemeKeys['numbers']>;
type WithoutNulls<T> = { [Key in keyof T]?: NonNullable<T[Key]> };

/** A theme's way to write numbers. */
export type HouseStyle = WithoutNulls<Omit<Written, 'align' | 'p'>> & { p?: WithoutNulls<NonNullable<Written['p']>> };

export type Format = Choice['spec'];

const FORMAT_KEYS = ['decimals', 'significant', 'scale', 'notation', 'grouping', 'decimalMark', 'error'] as const;

export function asksForFormat(format: Format): boolean {
  return FORMAT_KEYS.some((key) => format[key] !== undefined);
}

export function changesNotation({ decimalMark, grouping, leadingZero, negative, missing, p }: HouseStyle): boolean {
  return [decimalMark, grouping, leadingZero, negative, missing, p?.leadingZero].some((value) => value !== undefined);
}

export function movesDigits(format: Format): boolean {
  return rounds(format) || format.scale !== undefined || format.notation !== undefined;
}

const TOLD_KEYS = [...FORMAT_KEYS, 'leadingZero', 'negative', 'pattern', 'interval', 'stars'] as const;

/** What the format asks of numbers, as the spec would say it; empty if it asks nothing. */
export function describeFormat(format: Format): string {
  const asked = TOLD_KEYS.filter((key) => format[key] !== undefined).map(
    (key) => `${key}: ${JSON.stringify(format[key])}`,
  );
  return [...asked, ...(format.kind === 'p' ? ['kind: p'] : [])].join(', ');
}

export function rounds({ decimals, significant }: NumberFormat = {}): boolean {
  return decimals !== undefined || significant !== undefined;
}

export function checkFormat(format: NumberFormat, key: KeyPath): void {
  if (format.decimals !== undefined && format.significant !== undefined) {
    fail('`decimals` and `significant` contradict each other', { key, hint: 'keep one of them' });
  }
  if (format.grouping !== undefined && format.grouping === format.decimalMark) {
    fail('`grouping` and `decimalMark` are the same character', { key, hint: 'change one of them' });
  }
}

/** Either way of rounding replaces the other. */
export function overlaid<T extends NumberFormat>(weaker: T, stronger: Partial<T>): T {
  const kept = rounds(stronger) ? { ...weaker, decimals: undefined, significant: undefined } : weaker;
  return { ...kept, ...Object.fromEntries(Object.entries(stronger).filter(([, value]) => value !== undefined)) };
}
