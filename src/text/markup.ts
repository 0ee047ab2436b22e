import type { RichText } from '../base/vocabulary.js';
import type { Markup, Text } from '../generated/types.js';

export interface Segment {
  isMath: boolean;
  /** For maths, without the dollars. */
  text: string;
}

/** Text from a spec. Its author typed it, so it may hold maths unless it says otherwise. */
export function toRichText(value: Text, markup: Markup = 'math'): RichText {
  if (typeof value !== 'object') return { text: String(value), markup };
  if (value.latex !== undefined) return { text: value.latex, markup: 'latex' };
  return value.math === undefined ? { text: value.plain ?? '', markup: 'text' } : { text: value.math, markup: 'math' };
}

function hasBalancedBraces(formula: string): boolean {
  let depth = 0;
  for (const [token] of formula.matchAll(/\\.|[{}]/gs)) {
    if (token === '{') depth++;
    else if (token === '}' && --depth < 0) return false;
  }
  return depth === 0;
}

/**
 * Splits `math` markup by Pandoc's rule: an opening $ has no space after it, and the closing one has no space
 * before it and no digit after it. `\$` is a dollar sign.
 */
export function splitMath(source: string): Segment[] {
  const dollars = [...source.matchAll(/\\[\\$]|\$/g)].filter(([token]) => token === '$').map(({ index }) => index);
  const segments: Segment[] = [];
  let start = 0;
  const addText = (end: number): void => {
    if (end > start) segments.push({ isMath: false, text: source.slice(start, end).replaceAll('\\$', '$') });
  };
  dollars.forEach((open, i) => {
    const close = dollars[i + 1];
    if (open < start || close === undefined) return;
    const formula = source.slice(open + 1, close);
    if (!formula || formula !== formula.trim() || /\d/.test(source.charAt(close + 1))) return;
    if (!hasBalancedBraces(formula)) return;
    addText(open);
    segments.push({ isMath: true, text: formula });
    start = close + 1;
  });
  addText(source.length);
  return segments;
}

/** Segments as `math` markup, in which no text is read as a formula, and no two formulas join to a new command. */
export function joinMath(segments: readonly Segment[]): string {
  let [markup, formula] = ['', ''];
  const extend = (tex: string): void => {
    formula += /\\[a-z]+$/i.test(formula.slice(-40)) && /^[a-z]/i.test(tex) ? ` ${tex}` : tex;
  };
  const write = (text: string): void => {
    markup += (formula && `$${formula}$`) + text.replaceAll('$', '\\$');
    formula = '';
  };
  for (const { isMath, text } of segments) {
    // The markup has no escape for a backslash, and a dollar that a digit follows does not close a formula.
    for (const part of isMath ? [text] : (text.match(/\\|\d+|[^\\\d]+/g) ?? [])) {
      if (isMath || (formula && /^\d/.test(part))) extend(part);
      else if (part === '\\') extend('\\backslash');
      else write(part);
    }
  }
  write('');
  return markup;
}

/** For a place that always takes the markup `math`, such as a note's mark. */
export function asMathMarkup({ text, markup }: RichText): string {
  return markup === 'text' ? joinMath([{ isMath: false, text }]) : text;
}
