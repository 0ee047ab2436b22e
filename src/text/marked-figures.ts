// Reads the numbers in a cell of LaTeX or maths, and changes their digits without touching its markup.

import type { RichText } from '../base/vocabulary.js';
import { formulaAsFigures } from './formula-figures.js';
import { runsOf } from './tex-runs.js';

const LONGEST = 300;

/** With one space on each side of a ± or ×, and a hyphen for a leading minus, as numbers are typed. */
export function tidyFigures(text: string): string {
  return text
    .trim()
    .replace(/^([(<>[]?)[−–]\s?/, '$1-')
    .replace(/(?<=\S)(?<!\()\s*±\s*/, ' ± ')
    .replace(/\s*×\s*(?=10)/, ' × ')
    .replace(/ {2,}/g, ' ');
}

/** What the text prints, if that needs no formula and no command that we do not know. */
export function figuresIn(rich: RichText): string | undefined {
  if (rich.text.length > LONGEST) return undefined;
  let shown = '';
  for (const { kind, text } of runsOf(rich)) {
    const isSign = kind === 'math' && /^(?:-|\\pm)$/.test(text);
    const own = isSign
      ? text.replace('\\pm', '±')
      : kind === 'math'
        ? formulaAsFigures(text, /\d\s*$/.test(shown))?.text
        : text;
    if (kind === 'code' || own === undefined) return undefined;
    shown += own;
  }
  return tidyFigures(shown);
}

const DIGITS = /(?:(?<!\d)[.,·])?\d(?:[\d.,·'’\u202f]*\d)?/g;
const DIGITS_IN_CODE = /(?:(?<![\d\\])[.,·])?\d(?:(?:[\d.,·'’\u202f]|\{[,.]\}|\\,)*\d)?/g;

const COLOR = /\\(?:cell|text)?color(?:\[\w+\])?\{[^{}]*\}/g;

/** In a formula, a comma or a dot would get the space of punctuation. */
function asCode(digits: string, { markup }: RichText, isInFormula: boolean): string {
  if (markup !== 'latex' && !isInFormula) return digits;
  return digits.replace(/[,·'’\u202f]/g, (separator) =>
    separator === '\u202f'
      ? '\\,'
      : separator === ','
        ? '{,}'
        : markup === 'latex'
          ? `\\mbox{${separator}}`
          : `{${separator}}`,
  );
}

/**
 * The source that prints `printed`, given that it prints `shown`. Undefined where more than the digits, their sign
 * and a new ending differ, or where the digits cannot be found for sure.
 */
export function withFigures(source: RichText, shown: string, printed: string): string | undefined {
  if (shown === printed) return source.text;
  const digitsOf = (text: string): string[] => text.match(DIGITS) ?? [];
  const [before, after] = [digitsOf(shown), digitsOf(printed)];
  const plain = (code: string): string => code.replace(/[{}]/g, '').replaceAll('\\,', '\u202f');
  const searched = source.text.replace(COLOR, (command) => ' '.repeat(command.length));
  const places = [...searched.matchAll(DIGITS_IN_CODE)].filter(([code]) => before.includes(plain(code)));
  if (places.map(([code]) => plain(code)).join(' ') !== before.join(' ')) return undefined;
  // siunitx reads separators by rules of its own.
  if (/\\(?:table)?num\b/.test(source.text) && after.some((digits) => /[^\d.]/.test(digits))) return undefined;

  const [[lead = '', ...gaps], [newLead = '', ...newGaps]] = [shown.split(DIGITS), printed.split(DIGITS)];
  const [, bound, unsigned] = /^([<>]?)(.*)$/s.exec(newLead) ?? [];
  const losesSign = lead === '-' && newLead === '';
  const gainsBound = lead === '' && unsigned === '';
  const last = gaps.length - 1;
  const isSameShape = gaps.every((gap, i) => (i < last ? gap === newGaps[i] : newGaps[i]?.startsWith(gap)));
  if (!isSameShape || !(lead === newLead || losesSign || gainsBound)) return undefined;

  let [code, at] = ['', 0];
  for (const [i, { 0: old, index }] of places.entries()) {
    const isInFormula =
      source.text
        .slice(0, index)
        .replace(/\\\$/g, '')
        .split(/\$|\\[()]/).length %
        2 ===
      0;
    code += source.text.slice(at, index);
    if (i === 0 && losesSign) {
      const bare = code.replace(/(?:\$-\$|-|−)\s*$/, '');
      if (bare === code) return undefined;
      code = bare;
    }
    if (i === 0 && gainsBound && bound)
      code += isInFormula ? `{${bound}}` : source.markup === 'latex' ? `\\ensuremath{${bound}}` : bound;
    code += asCode(after[i] ?? '', source, isInFormula);
    at = index + old.length;
  }
  const kept = newLead + before.map((_, i) => `${after[i]}${gaps[i]}`).join('');
  const ending = printed.slice(kept.length);
  return code + source.text.slice(at) + (source.markup === 'latex' ? ending.replaceAll('%', '\\%') : ending);
}
