// Takes commands and their arguments from a mask or a live text, by offsets. `parseTex` would lose comments and spacing.
import { type Extent, textIn } from './extent.js';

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
  /** Each is found in one pass when it is first needed, so that no text is searched again for what is never closed. */
  private closingBraces: Map<number, number> | undefined;
  private environmentEnds: Map<number, Extent> | undefined;

  constructor(
    readonly mask: string,
    public at = 0,
  ) {}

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

  /** The text of the arguments that `take` would give. */
  takeTexts(signature: string): string[] {
    return this.take(signature).map((extent) => textIn(this.mask, extent));
  }

  /** Gives what `read` finds from here on, and stays here. */
  peek<T>(read: () => T): T {
    const { at } = this;
    const found = read();
    this.at = at;
    return found;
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
