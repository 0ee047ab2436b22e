// Says which parts of a source TeX does not read as commands. All that reads LaTeX starts from here.

import { skippedBranchesIn } from './conditionals.js';
import type { Extent } from './extent.js';
import { spliced } from './extent.js';

export interface InertSpan extends Extent {
  /**
   * TeX drops a `comment` and what is `skipped`. It prints `verbatim` text as it stands, and so it does the argument of
   * a command for `code` or for an `address`. A span includes its command.
   */
  kind: 'comment' | 'skipped' | 'verbatim' | 'code' | 'address';
  /** What verbatim text prints. */
  text?: string;
}

const LISTINGS = String.raw`verbatim\*?|[BL]?Verbatim\*?|lstlisting|minted|alltt|semiverbatim`;
/** An argument in braces, or between two of any other character. */
const literalArgument = (name: string): string =>
  String.raw`(?:\{[^}\n]{0,1000}\}|(?<${name}Fence>[^a-zA-Z\n ]|(?<=\*)[a-zA-Z])[^\n]{0,1000}?\k<${name}Fence>)`;

const INERT = new RegExp(
  [
    String.raw`(?<comment>%[^\n]*)`,
    String.raw`\\begin\{(?<hidden>comment|filecontents\*?)\}[^]*?(?:\\end\{\k<hidden>\}|$)`,
    String.raw`\\begin\{(?<listing>${LISTINGS})\}(?:\[[^\]\n]*\])?(?<listed>[^]*?)(?:\\end\{\k<listing>\}|$)`,
    // \verb@egroup and its like are commands of the kernel, and no \verb with @ for its delimiter.
    String.raw`\\[vV]erb(?!@(?:egroup|eol|balance))\*?(?<verb>${literalArgument('verb')})`,
    String.raw`(?<code>\\(?:lstinline(?!@)(?:\[(?:[^\]{\n]|\{[^{}\n]{0,200}\}){0,200}\])?|mintinline\{\w+\})${literalArgument('code')})`,
    String.raw`(?<address>\\(?:(?:url|nolinkurl|href|path) ?\{[^{}\n]*\}|url\|[^|\n]*\|))`,
    String.raw`\\(?:if|else|fi|[^a-zA-Z])`,
  ].join('|'),
  'g',
);

function spanOf({ index: start, 0: found, groups = {} }: RegExpExecArray): InertSpan | undefined {
  const { comment, hidden, listed, verb, code, address } = groups;
  const extent = { start, end: start + found.length };
  if (comment) return { ...extent, kind: 'comment' };
  if (hidden) return { ...extent, kind: 'skipped' };
  if (code || address) return { ...extent, kind: code ? 'code' : 'address' };
  const text = verb?.slice(1, -1) ?? listed?.trim();
  return text === undefined ? undefined : { ...extent, kind: 'verbatim', text };
}

/** In their order in the source. */
export function inertSpansIn(source: string): InertSpan[] {
  const spans: InertSpan[] = [];
  const branches = /\\if(?:true|false| ?0)/.test(source) ? skippedBranchesIn(source) : undefined;
  INERT.lastIndex = 0;
  for (let match = INERT.exec(source); match; match = INERT.exec(source)) {
    const end = branches?.get(match.index);
    const span = end === undefined ? spanOf(match) : { start: match.index, end, kind: 'skipped' as const };
    if (!span) continue;
    spans.push(span);
    INERT.lastIndex = span.end;
  }
  return spans;
}

/** A text of the same length, so that an offset in one is an offset in the other. */
function blanked(source: string, fillerFor: (kind: InertSpan['kind']) => string | undefined): string {
  const edits = inertSpansIn(source).flatMap(({ start, end, kind }) => {
    const text = fillerFor(kind)?.repeat(end - start);
    return text === undefined ? [] : { start, end, text };
  });
  return spliced(source, edits);
}

/** The source with spaces for all that holds no commands. An address stays, since it may be the value of a setting. */
export const liveText = (source: string): string => blanked(source, (kind) => (kind === 'address' ? undefined : ' '));

/** The source with spaces for what TeX drops, and NUL for what it prints unread. It serves to edit a table in place. */
export const maskOf = (source: string): string =>
  blanked(source, (kind) => (kind === 'comment' || kind === 'skipped' ? ' ' : '\0'));
