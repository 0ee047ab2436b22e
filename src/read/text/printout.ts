import { type Diagnostic, quote } from '../../base/diagnostics.js';
import type { Line } from './lines.js';

const TIBBLE = /^# A tibble: /;
const COLUMN_TYPES = /^ *<[\w[\],+ ]{2,12}>(?: +<[\w[\],+ ]{2,12}>)*$/;
const RULE = /^ *[-=_─━═]{4}[-=_─━═ ]*$|^ *[-=_─━═]{3}$/;
const SIZE = /^\[\d+ rows x \d+ columns\]$/;
const CUT_SHORT = /^# \S+ (?:with )?[\d,]+ more (?:row|variable)|^ \[ reached |^\.{2,3} +\.\.\.|\S +\.\.\. +\S/;

export interface Printout {
  lines: Line[];
  /** Whether any line other than a comment was taken out. */
  isStripped: boolean;
  /** Whether its rows carry numbers that are no part of the data. */
  isNumbered: boolean;
  warnings: Diagnostic[];
}

/** Takes out comments, and what R and pandas print around the values: sizes, types and rules. */
export function stripPrintout(all: readonly Line[], comment: string | undefined): Printout {
  const isTibble = all.slice(0, 5).some(({ text }) => TIBBLE.test(text));
  const prefix = isTibble ? '#' : comment;
  const isComment = ({ text }: Line): boolean => prefix !== undefined && text.trimStart().startsWith(prefix);
  const isFurniture = ({ text }: Line): boolean =>
    COLUMN_TYPES.test(text) || RULE.test(text) || SIZE.test(text) || text.startsWith(' [ reached ');
  const written = all.filter((line) => !isComment(line));
  const lines = written.filter((line) => !isFurniture(line));
  const isStripped = lines.length < written.length;
  const isCut = ({ text }: Line): boolean => CUT_SHORT.test(text) || (isTibble && text.includes('…'));
  const cut = isStripped ? all.find(isCut) : undefined;
  const warnings = (cut ? [cut] : []).map(
    ({ text, number }): Diagnostic => ({
      severity: 'warning',
      message: `this printout shows only a part of its table: ${quote(text.trim())}`,
      hint: "save all of it with R's write.csv or pandas' to_csv",
      line: number,
    }),
  );
  return { lines, isStripped, isNumbered: isTibble, warnings };
}

/** The blocks of a printout that was too wide for its console: all have the same height and row names. */
export function splitWrapped(lines: readonly Line[]): Line[][] {
  const nameAt = (i: number): string | undefined => /^ *(\S+)/.exec(lines[i]?.text ?? '')?.[1];
  const indentAt = (i: number): number => lines[i]?.text.search(/\S/) ?? 0;
  const lastName = nameAt(lines.length - 1);
  const stubEnd = indentAt(lines.length - 1) + (lastName?.length ?? 0);
  const opensBlock = (i: number): boolean => indentAt(i) >= stubEnd;
  const height = opensBlock(0) ? lines.findIndex((_, i) => i > 1 && opensBlock(i) && nameAt(i - 1) === lastName) : -1;
  if (height < 0 || lines.length % height !== 0) return [[...lines]];
  const unmarked = lines.map((line) => (line.text.endsWith(' \\') ? { ...line, text: line.text.slice(0, -2) } : line));
  return Array.from({ length: lines.length / height }, (_, b) => unmarked.slice(b * height, (b + 1) * height));
}
