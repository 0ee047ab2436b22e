// For changing LaTeX in place, where `parseTex` would lose comments and spacing. A mask has the length of its source,
// so an offset in one is an offset in the other.

const LITERAL_ENVIRONMENTS = String.raw`verbatim\*?|[BL]?Verbatim\*?|lstlisting|minted|alltt|semiverbatim|filecontents\*?`;

const INERT = new RegExp(
  [
    String.raw`(?<unset>%[^\n]*|\\begin\{comment\}[^]*?(?:\\end\{comment\}|$))`,
    String.raw`\\begin\{(?<literal>${LITERAL_ENVIRONMENTS})\}[^]*?(?:\\end\{\k<literal>\}|$)`,
    String.raw`\\(?:[vV]erb\*?|lstinline(?:\[[^\]\n]{0,200}\])?|mintinline\{\w+\})(?:\{[^}\n]{0,1000}\}|(?<fence>[^a-zA-Z\n@ ])[^\n]{0,1000}?\k<fence>)`,
    String.raw`\\(?:url|href|path)\{[^{}\n]*\}`,
    String.raw`(?<command>\\(?:iffalse(?![a-zA-Z])|[^a-zA-Z]))`,
  ].join('|'),
  'g',
);

/** Commands that are named like TeX's conditionals, but take arguments and have no \fi. */
const CONDITIONAL =
  /%[^\n]*|\\(?:(?<opens>iffalse(?![a-zA-Z])|if(?!f\b|thenelse)[a-zA-Z@]*(?![a-zA-Z@{]))|(?<closes>fi|else)(?![a-zA-Z])|.)/g;

/** Stands in a mask for each character of verbatim text. */
export const VERBATIM = '\0';

/** For the offset after each \iffalse, where the text that it switches off ends. One that never ends has no entry. */
function endsOfFalseBranches(source: string): Map<number, number> {
  const ends = new Map<number, number>();
  const open: number[] = [];
  for (const { index, 0: found, groups } of source.matchAll(CONDITIONAL)) {
    const [end, innermost] = [index + found.length, open.at(-1)];
    if (groups?.opens) open.push(end);
    else if (groups?.closes && innermost !== undefined && !ends.has(innermost)) ends.set(innermost, end);
    if (groups?.closes === 'fi') open.pop();
  }
  return ends;
}

/** The source with spaces for all that TeX skips, and `VERBATIM` for what it prints without reading it. */
export function maskOf(source: string): string {
  let [mask, done] = ['', 0];
  let falseBranches: Map<number, number> | undefined;
  INERT.lastIndex = 0;
  for (let match = INERT.exec(source); match; match = INERT.exec(source)) {
    const { unset, command } = match.groups ?? {};
    const isSwitchedOff =
      command === '\\iffalse' &&
      !/\\let[ \t]*\\[a-zA-Z@]+[ \t=]*$/.test(source.slice(Math.max(0, match.index - 60), match.index));
    if (isSwitchedOff) falseBranches ??= endsOfFalseBranches(source);
    const end = isSwitchedOff ? falseBranches?.get(INERT.lastIndex) : command ? undefined : INERT.lastIndex;
    if (end === undefined) continue;
    mask += source.slice(done, match.index) + (unset || isSwitchedOff ? ' ' : VERBATIM).repeat(end - match.index);
    done = end;
    INERT.lastIndex = end;
  }
  return mask + source.slice(done);
}

/** Offsets, of which `end` is the first that is not in it. */
export interface Extent {
  start: number;
  end: number;
}

/** Not `\s`, which takes a byte of a UTF-8 character for a space when a file is read as Latin-1. */
const SPACE = /[ \t\r\n]*/y;
const COMMAND = /\\(?:[a-zA-Z@]+|[\s\S])/y;
/** No optional argument is longer, and the bound keeps a line of opening brackets from taking quadratic time. */
const LONGEST_OPTION = 2000;

/** A longer group is looked up among all groups of the mask. */
const LONGEST_SEARCHED_GROUP = 500;
const EDGE = /\\(?:(begin|end)\s*\{([^{}]*)\}|[^a-zA-Z])/g;

/** The offset of each closing brace, by that of its opening one. */
function closingBracesIn(mask: string): Map<number, number> {
  const closing = new Map<number, number>();
  const open: number[] = [];
  for (let i = 0; i < mask.length; i++) {
    if (mask[i] === '\\') i++;
    else if (mask[i] === '{') open.push(i);
    else if (mask[i] === '}' && open.length > 0) closing.set(open.pop() as number, i);
  }
  return closing;
}

/** Each \end, by the offset after the \begin that it closes. */
function environmentEndsIn(mask: string): Map<number, Extent> {
  const ends = new Map<number, Extent>();
  const open = new Map<string, number[]>();
  for (const { index, 0: found, 1: edge, 2: name } of mask.matchAll(EDGE)) {
    if (name === undefined) continue;
    const starts = open.get(name) ?? [];
    open.set(name, starts);
    if (edge === 'begin') starts.push(index + found.length);
    else if (starts.length > 0) ends.set(starts.pop() as number, { start: index, end: index + found.length });
  }
  return ends;
}

/** Walks along a mask. */
export class Scanner {
  readonly mask: string;
  at: number;
  /** Each is found in one pass when it is first needed, so that no text is searched again for what is never closed. */
  private closingBraces: Map<number, number> | undefined;
  private environmentEnds: Map<number, Extent> | undefined;

  constructor(mask: string, at = 0) {
    this.mask = mask;
    this.at = at;
  }

  get isDone(): boolean {
    return this.at >= this.mask.length;
  }

  /** Takes what a sticky pattern matches here. */
  match(pattern: RegExp): string {
    pattern.lastIndex = this.at;
    const text = pattern.exec(this.mask)?.[0] ?? '';
    this.at += text.length;
    return text;
  }

  skipSpace(): void {
    this.match(SPACE);
  }

  /** Takes a command, and gives its name; or takes nothing, and gives an empty one. */
  command(): string {
    return this.match(COMMAND).slice(1);
  }

  /** Takes a command, a whole group or a character. */
  skipToken(): void {
    if (!this.command() && !this.between('{', '}')) this.at++;
  }

  /**
   * Takes arguments by a signature, as `Cursor.take` does. An extent is without its braces or brackets, and is missing
   * where the argument is.
   */
  take(signature: string): (Extent | undefined)[] {
    return [...signature].map((letter) => {
      const before = this.at;
      this.skipSpace();
      const argument = this.argument(letter);
      if (!argument) this.at = before;
      return argument;
    });
  }

  /** Goes past the \end of the environment whose \begin and name have just been taken, and gives the offset of that \end. */
  skipEnvironment(): number | undefined {
    this.environmentEnds ??= environmentEndsIn(this.mask);
    const end = this.environmentEnds.get(this.at);
    this.at = end?.end ?? this.at;
    return end?.start;
  }

  private argument(letter: string): Extent | undefined {
    const start = this.at;
    if (letter === 'o') return this.between('[', ']');
    if (letter === 'p') return this.between('(', ')');
    if (letter === 's') return this.match(/\*/y) ? { start, end: this.at } : undefined;
    if (this.isDone || this.mask[start] === '{') return this.between('{', '}');
    this.skipToken();
    return { start, end: this.at };
  }

  private between(open: string, close: string): Extent | undefined {
    const { mask, at } = this;
    if (mask[at] !== open) return undefined;
    const limit = Math.min(mask.length, at + (open === '{' ? LONGEST_SEARCHED_GROUP : LONGEST_OPTION));
    for (let [i, depth] = [at + 1, 0]; i < limit && depth >= 0; i++) {
      if (mask[i] === close && depth === 0) {
        this.at = i + 1;
        return { start: at + 1, end: i };
      }
      if (mask[i] === '\\') i++;
      else if (mask[i] === '{') depth++;
      else if (mask[i] === '}') depth--;
    }
    if (open !== '{') return undefined;
    this.closingBraces ??= closingBracesIn(mask);
    const end = this.closingBraces.get(at);
    if (end === undefined) return undefined;
    this.at = end + 1;
    return { start: at + 1, end };
  }
}

export function textIn(text: string, extent: Extent | undefined): string {
  return extent ? text.slice(extent.start, extent.end) : '';
}

/** The part of a mask that is left without the spaces at both its ends. The space of a `\ ` is none of them. */
export function trimmed(mask: string, { start, end }: Extent): Extent {
  const isSpace = (at: number): boolean => ' \t\r\n'.includes(mask.charAt(at));
  let [from, to] = [start, end];
  while (from < to && isSpace(from)) from++;
  while (to > from && isSpace(to - 1)) to--;
  return {
    start: from,
    end: to < end && to > from && /(?<!\\)\\$/.test(mask.slice(Math.max(from, to - 2), to)) ? to + 1 : to,
  };
}
