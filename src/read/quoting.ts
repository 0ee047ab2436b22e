import { closingQuote } from './split-delimited.js';

/** Finds where cells open and close, in a text whose way of quoting is not yet known. */
class QuoteScanner {
  constructor(
    private readonly text: string,
    private readonly separator: string,
  ) {}

  /** Whether a cell's edge lies at `from`, or past some spaces in the direction of `step`. */
  isEdge(from: number, step: 1 | -1): boolean {
    let at = from;
    while (this.text[at] === ' ' && this.separator !== ' ') at += step;
    return [undefined, '\n', this.separator].includes(this.text[at]);
  }

  /** Whether every quote is part of a cell that is quoted in the standard way. */
  isStandard(): boolean {
    for (let open = this.text.indexOf('"'); open >= 0; ) {
      const close = closingQuote(this.text, open);
      if (close < 0 || !this.isEdge(open - 1, -1) || !this.isEdge(close + 1, 1)) return false;
      open = this.text.indexOf('"', close + 1);
    }
    return true;
  }

  /**
   * The end of a cell whose inner quotes have a backslash, or -1. R does not escape the backslash itself, so the last
   * `\"` closes the cell if no plain quote does, as in "C:\dir\".
   */
  closeWithBackslashes(open: number): number {
    let lastAtEdge = -1;
    for (let at = this.text.indexOf('"', open + 1); at >= 0; at = this.text.indexOf('"', at + 1)) {
      const endsCell = this.isEdge(at + 1, 1);
      if (this.text[at - 1] !== '\\') return endsCell ? at : lastAtEdge;
      if (endsCell) lastAtEdge = at;
    }
    return lastAtEdge;
  }
}

/** Rewrites R's `"5\" nail"` and Stata's `="0.12"` as standard CSV. Lines keep their numbers. */
export function withStandardQuotes(text: string, separator: string): string {
  if (!text.includes('"') || (!text.includes('\\"') && !text.includes('="'))) return text;
  const scanner = new QuoteScanner(text, separator);
  if (scanner.isStandard()) return text;
  const pieces: string[] = [];
  let copied = 0;
  for (let open = text.indexOf('"'), close = open; open >= 0; open = text.indexOf('"', Math.max(open, close) + 1)) {
    const start = text[open - 1] === '=' ? open - 1 : open;
    if (!scanner.isEdge(start - 1, -1)) continue;
    const escapedClose = start === open ? scanner.closeWithBackslashes(open) : -1;
    close = escapedClose < 0 ? closingQuote(text, open) : escapedClose;
    if (close < 0) break;
    if (!scanner.isEdge(close + 1, 1)) continue;
    const content = text.slice(open + 1, close);
    pieces.push(text.slice(copied, start), `"${escapedClose < 0 ? content : content.replaceAll('\\"', '""')}"`);
    copied = close + 1;
  }
  return pieces.join('') + text.slice(copied);
}
