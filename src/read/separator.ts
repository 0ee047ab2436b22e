import { fail, quote } from '../base/diagnostics.js';
import { countFooterLines } from './note-text.js';

/** Stands for any run of spaces and tabs. */
export const WHITESPACE = ' ';

const NAMES: Record<string, string> = {
  ...{ t: '\t', tab: '\t', '\\t': '\t', s: ';', semi: ';', semicolon: ';', c: ',', comma: ',' },
  ...{ pipe: '|', space: WHITESPACE, whitespace: WHITESPACE },
};

/** In the order that settles a tie: a comma is the likeliest to be part of the data. */
const CANDIDATES = ['\t', ';', ',', '|'];
const SAMPLE_LINES = 100;
/** With a backslash before the quotes inside it, or with these doubled. */
const QUOTED_CELL =
  /(?<=^|[\t;,| =])"(?:(?:[^"\\\n]|\\.){0,10000}"(?=[\t;,| ]|$)|[^"]{0,10000}(?:""[^"]{0,10000}){0,1000}")/gm;

export function namedSeparator(name: string): string {
  const separator = Object.hasOwn(NAMES, name.toLowerCase()) ? (NAMES[name.toLowerCase()] as string) : name;
  if ([...separator].length === 1 && !/["\r\n]/.test(separator)) return separator;
  return fail(`${quote(name)} cannot separate cells`, {
    key: ['input', 'separator'],
    hint: 'give one character, or tab, semi, comma, pipe or space',
  });
}

/** How well a separator explains the lines, from 0 to 1, given how many cells it makes of each. */
function agreement(counts: number[]): number {
  const scoreFrom = (header: number): number => {
    const width = counts[header] ?? 0;
    if (width < 2) return 0;
    const rest = counts.slice(header);
    const score = rest.reduce((total, count) => total + (count === width ? 1 : count > 1 ? 0.5 : 0), 0);
    // Lines above the header are a title only if the rest agrees well, and is more than one line.
    if (header === 0) return Math.max(0.3, score / rest.length);
    return rest.length > 1 && score >= rest.length * 0.75 ? (0.9 * score) / (rest.length + header / 4) : 0;
  };
  if (scoreFrom(0) === 1) return 1;
  return Math.max(...counts.slice(0, 15).map((_, header) => scoreFrom(header)));
}

/** Whether the words of lines, with `q` for quoted text, make an even table. R's header is one short. */
function isSpacedTable([header = [], ...body]: string[][]): boolean {
  const width = body[0]?.length ?? 0;
  if (width < 2 || body.some(({ length }) => length !== width)) return false;
  const hasNumbers = body.at(-1)?.some((word) => /^[-+]?[\d.]/.test(word));
  if (header.every((word) => word === 'q')) return header.length === width || header.length === width - 1;
  return Boolean(hasNumbers) && (header.length === width || (header.length === width - 1 && width > 2));
}

/** The separator that makes the most even table of the first lines; undefined for a single column. */
export function detectSeparator(text: string, extension: string): string | undefined {
  const sample = text.slice(0, 200_000).replace(QUOTED_CELL, 'q');
  const written = sample.trimEnd().split('\n');
  const all = written
    .slice(0, written.length - countFooterLines(written))
    .filter((line) => line.trim() !== '')
    .slice(0, SAMPLE_LINES);
  const uncommented = all.filter((line) => !line.startsWith('#'));
  const lines = uncommented.length > 0 && (extension === 'dat' || /^#+ /.test(all[0] ?? '')) ? uncommented : all;
  if (lines.length === 0) return undefined;
  const scoreOf = (separator: string): number =>
    sample.includes(separator) ? agreement(lines.map((line) => line.split(separator).length)) : 0;
  const isCommaDecimals = !lines[0]?.includes(',') && lines.slice(1).every((line) => /^\s*-?\d+(,\d+)?\s*$/.test(line));
  const isProse = !lines[0]?.includes(',') && lines.slice(1).every((line) => !/,(?! )|,.*,/.test(line));
  const scored = CANDIDATES.map((separator) => ({
    separator,
    score: separator === ',' && (isCommaDecimals || (isProse && !/\d/.test(lines[2] ?? ''))) ? 0 : scoreOf(separator),
  }));
  const best = scored.reduce((a, b) => (b.score > a.score + 1e-9 ? b : a));

  if (best.score > 0 && extension !== 'dat') return best.separator;
  const words = lines.map((line) => line.trim().split(/[ \t]+/));
  const spaced = agreement(words.map(({ length }) => length));
  if (extension === 'dat') {
    const splitsNumbers = best.separator === ',' && lines.every((line) => !/(?<!\d),|,(?!\d)/.test(line));
    return spaced > 0 && (spaced > best.score || (splitsNumbers && spaced === 1))
      ? WHITESPACE
      : best.score > 0
        ? best.separator
        : undefined;
  }
  return extension !== 'csv' && extension !== 'tsv' && isSpacedTable(words) ? WHITESPACE : undefined;
}
