// Finds the branches that TeX skips whatever the document's settings are: those of \iffalse and its like.
// A switch such as \ifdraft has two live branches here, since its author may flip it at any time.
import type { Extent } from './extent.js';

const TOKEN = /%[^\n]*|[{}]|\\(?:(?<name>if[a-zA-Z@]*|else(?![a-zA-Z@])|fi(?![a-zA-Z@]))|[^a-zA-Z])/g;

/** After one of these, a conditional is only named, as in `\let\ifdraft\iffalse`. */
const NAMING = /\\(?:newif|noexpand|string|meaning|[egx]?def|(?:let|ifx)(?:\s*\\[a-zA-Z@]+\s*=?)?)\s*$/;
/** After one of these, an \iftrue or \iffalse is a value that other code acts on. */
const PASSING_ON = /\\(?:expandafter|endcsname|unless)[\s=]*$/;
const LONGEST_LOOK_BACK = 80;

const PRIMITIVE = /^if(?:true|false|x|num|dim|odd|case|cat|defined|csname|[hvm]mode|inner|void|[hv]box|eof|fontchar)?$/;
/** The symbol \iff, and the tests of ifthen and etoolbox, which take arguments and have no \fi. */
const MACRO = /^if(?:f$|thenelse|(?:cs)?(?:un)?def|cs|bool|toggle|str|blank|(?:num|dim)[a-z])/;

interface OpenConditional {
  /** Where its \if... starts and ends. */
  test: Extent;
  /** Unset where the outcome depends on the document. */
  outcome: boolean | undefined;
  otherwise?: Extent;
  /** The number of open groups around it. */
  depth: number;
}

/** `\if0` and a space compares the two, and is an old way to write \iffalse. */
function outcomeOf(name: string, following: string): boolean | undefined {
  // `\iffalse{\fi` only hides a brace from an alignment, and a definition still counts that brace.
  if (following.startsWith('{\\fi')) return undefined;
  if (name === 'iftrue') return true;
  return name === 'iffalse' || (name === 'if' && /^ ?0\s/.test(following)) ? false : undefined;
}

/** The test, the \else and the \fi go with the dead branch, so that the live one stands as plain text. */
function skippedParts({ test, outcome, otherwise }: OpenConditional, fi: Extent): Extent[] {
  if (outcome === undefined) return [];
  if (outcome) return [test, { start: (otherwise ?? fi).start, end: fi.end }];
  return otherwise ? [{ start: test.start, end: otherwise.end }, fi] : [{ start: test.start, end: fi.end }];
}

/** The end of each stretch that TeX skips, by its start. A conditional that never ends skips nothing. */
export function skippedBranchesIn(source: string): Map<number, number> {
  const skipped = new Map<number, number>();
  const switches = new Set(source.match(/(?<=\\(?:newif|let)\s{0,9}\\)if[a-zA-Z@]+/g));
  const open: OpenConditional[] = [];
  let depth = 0;
  for (const { index: start, 0: token, groups } of source.matchAll(TOKEN)) {
    const [name, extent] = [groups?.name, { start, end: start + token.length }];
    if (token === '{') depth++;
    else if (token === '}' && depth > 0) {
      depth--;
      // A conditional that is still open when its group ends is part of a definition, as in `\def\hide{\iffalse}`.
      while ((open.at(-1)?.depth ?? 0) > depth) open.pop();
    } else if (name === 'else') {
      const innermost = open.at(-1);
      if (innermost) innermost.otherwise ??= extent;
    } else if (name === 'fi') {
      const closed = open.pop();
      for (const part of closed ? skippedParts(closed, extent) : []) skipped.set(part.start, part.end);
    } else if (name) {
      const before = source.slice(Math.max(0, start - LONGEST_LOOK_BACK), start);
      const following = source.slice(extent.end, extent.end + 20);
      const isConditional =
        PRIMITIVE.test(name) || switches.has(name) || !(MACRO.test(name) || /^\s*\{/.test(following));
      const outcome = outcomeOf(name, following);
      const isOnlyNamed = NAMING.test(before) || (outcome !== undefined && PASSING_ON.test(before));
      if (isConditional && !isOnlyNamed) open.push({ test: extent, outcome, depth });
    }
  }
  return skipped;
}
