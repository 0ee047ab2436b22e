import type { Size } from '../generated/types.js';

/** LaTeX's size commands, in the order of a Host's lists. */
export const SIZE_NAMES: readonly NonNullable<Size>[] = [
  'tiny',
  'scriptsize',
  'footnotesize',
  'small',
  'normalsize',
  'large',
  'Large',
];

export const NORMAL_SIZE = SIZE_NAMES.indexOf('normalsize');

/** The type sizes and line distances of the standard classes, by their size option. */
export const STANDARD_SIZES: Record<10 | 11 | 12, { typeSizes: number[]; baselines: number[] }> = {
  10: { typeSizes: [5, 7, 8, 9, 10, 12, 14.4], baselines: [6, 8, 9.5, 11, 12, 14, 18] },
  11: { typeSizes: [6, 8, 9, 10, 10.95, 12, 14.4], baselines: [7, 9.5, 11, 12, 13.6, 14, 18] },
  12: { typeSizes: [6, 8, 10, 10.95, 12, 14.4, 17.28], baselines: [7, 9.5, 12, 13.6, 14.5, 18, 22] },
};
