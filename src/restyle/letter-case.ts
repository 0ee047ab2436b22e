// Marks the words of a cell that take a theme's letter case. The author's own letters stay in the source.
import { spliced, textIn } from '../source/extent.js';
import { maskOf } from '../source/lexer.js';
import { inCase } from '../text/letter-case.js';

/** The bytes of a Greek letter or a micro sign, in UTF-8 or Latin-1. */
const SYMBOL_BYTES = /[\xce\xcf][\x80-\xbf]|\xc2\xb5|(?<![\xc2-\xf4][\x80-\xbf]?)\xb5/g;
const LETTER = String.raw`\\["'\x60^~](?:[a-zA-Z]|\{[a-zA-Z]\})|\\[cvuH]\{[a-zA-Z]\}|"[aouAOUs]|[a-zA-Z]`;
/** A command, or a word with its accents. */
const TOKEN = new RegExp(`(?<word>(?<!\\d)(?:${LETTER})+)|\\\\[a-zA-Z@]+|\\\\.|[a-zA-Z]+`, 'g');
/** All of a \multirow but its text. */
const ROW_SPAN = /\\multirow(?:\[[a-z]\])?\{[^{}]*\}(?:\{[^{}]*\}|\*)(?:\[[^\]]*\])?/g;
/** As in pH, mAP or kWh. */
const CASE_MATTERS = /[a-z][A-Z]/;

/** `content` is in Latin-1, one character to a byte. As in `inCase`, maths and units in brackets are spared. */
export function withCaseMarked(content: string, wanted: 'upper' | 'lower'): string {
  const filler = wanted === 'upper' ? 'x' : 'X';
  const standIn = maskOf(content)
    .replace(ROW_SPAN, (opening) => ' '.repeat(opening.length))
    .replace(SYMBOL_BYTES, (bytes) => '\u03bc'.padStart(bytes.length))
    .replace(/[\x80-\xff]/g, filler)
    .replaceAll('\u03bc', '\xb5');
  const changed = inCase({ text: standIn, markup: 'latex' }, wanted);
  const runs: { start: number; end: number }[] = [];
  for (const { index, groups } of standIn.matchAll(TOKEN)) {
    const end = index + (groups?.word?.length ?? 0);
    if (changed.slice(index, end) === standIn.slice(index, end) || CASE_MATTERS.test(content.slice(index, end)))
      continue;
    const last = runs.at(-1);
    if (last && /^[ -]$/.test(content.slice(last.end, index))) last.end = end;
    else runs.push({ start: index, end });
  }
  const marks = runs.map((run) => ({ ...run, text: `\\TT${wanted}{${textIn(content, run)}}` }));
  return spliced(content, marks);
}
