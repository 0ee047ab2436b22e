// How much tighter than its theme a table is set. It stands in the source, between the two \begin commands.
import { OPTION_MARKS } from '../source/restyle-marks.js';

export interface Fit {
  /** In points. */
  columnSep?: number;
  /** Steps down in type size. */
  smaller: number;
  /** Whether its rows have no extra height. */
  isCompact?: boolean;
}

export const LOOSE: Fit = { smaller: 0 };

const OPTIONS = [...OPTION_MARKS].map(
  ([name, signature]) => name + (signature ? '\\{[\\d.]+(?:pt)?\\}' : '(?![a-zA-Z])'),
);
const OURS = new RegExp(`\\\\(?:${OPTIONS.join('|')})`, 'g');

export function writeFit({ columnSep, smaller, isCompact }: Fit): string {
  return (
    '\\TTsmaller'.repeat(smaller) +
    (isCompact ? '\\TTcompact' : '') +
    (columnSep === undefined ? '' : `\\TTsep{${columnSep}pt}`)
  );
}

export function readFit(options: string): Fit {
  const sep = /\\TTsep\{([\d.]+)pt\}/.exec(options)?.[1];
  return {
    columnSep: sep === undefined ? undefined : Number(sep),
    smaller: options.split('\\TTsmaller').length - 1,
    isCompact: options.includes('\\TTcompact'),
  };
}

/** What the author has added there. */
export const withoutOurOptions = (options: string): string => options.replace(OURS, '');

export function describeFit({ columnSep, smaller, isCompact }: Fit): string[] {
  return [
    ...(columnSep === undefined ? [] : [`${columnSep}pt beside each cell`]),
    ...(smaller > 0 ? [`type ${smaller === 1 ? 'one size' : 'two sizes'} smaller`] : []),
    ...(isCompact ? ['lower rows'] : []),
  ];
}
