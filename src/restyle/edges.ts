// Changes what stands between two rows, and keeps the author's lines as they are around it.
import { hasSeam } from './inlined.js';
import type { EdgePiece } from './model.js';

export const has = (pieces: readonly EdgePiece[], ...kinds: EdgePiece['kind'][]): boolean =>
  pieces.some(({ kind }) => kinds.includes(kind));

export const mark = (code: string, kind: EdgePiece['kind'] = 'rule'): EdgePiece => ({
  kind,
  text: code,
  name: /[a-zA-Z]+/.exec(code)?.[0],
});

const blank = (text: string): EdgePiece => ({ kind: 'blank', text });
const blankAt = (pieces: readonly EdgePiece[], i: number): string =>
  pieces[i]?.kind === 'blank' ? (pieces[i]?.text ?? '') : '';

function joinBlanks(pieces: EdgePiece[]): void {
  for (let i = pieces.length - 1; i > 0; i--)
    if (pieces[i]?.kind === 'blank' && pieces[i - 1]?.kind === 'blank')
      pieces.splice(i - 1, 2, blank(blankAt(pieces, i - 1) + blankAt(pieces, i)));
}

/** The spaces and comments that are left when what stood between them goes. A line that it had to itself goes too. */
function closedUp(before: string, after: string): string {
  const [indent, rest] = [/\n[ \t]*$/.exec(before), /^[ \t]*\r?\n/.exec(after)];
  if (!rest) return before + (before === '' ? after : after.replace(/^[ \t]+/, ''));
  const isFileEnd = hasSeam(after.charAt(rest[0].length));
  if (indent && !isFileEnd) return before.slice(0, indent.index + 1) + after.slice(rest[0].length);
  return before.replace(/[ \t]+$/, '') + after;
}

export function remove(pieces: EdgePiece[], isGone: (piece: EdgePiece) => boolean): void {
  joinBlanks(pieces);
  for (let i = pieces.length - 1; i >= 0; i--) {
    if (!isGone(pieces[i] as EdgePiece)) continue;
    const [before, after] = [blankAt(pieces, i - 1), blankAt(pieces, i + 1)];
    const from = before ? i - 1 : i;
    const left = closedUp(before, after);
    pieces.splice(from, i - from + (after ? 2 : 1), ...(left ? [blank(left)] : []));
    i = from;
  }
}

/** Takes away marks that `putBeforeRow` and `putBefore` have put, so that the bytes are as they were. */
export function removeDressing(pieces: EdgePiece[]): void {
  for (let i = pieces.length - 1; i >= 0; i--) {
    const { kind, name = '' } = pieces[i] as EdgePiece;
    const after = blankAt(pieces, i + 1);
    if (kind === 'look' && name.startsWith('TT') && /^ (?![ \t]*\r?\n)/.test(after))
      pieces.splice(i, 2, ...(after.length > 1 ? [blank(after.slice(1))] : []));
  }
}

/** A rule after a \rowcolor would take that colour away again. */
function startOfRow(pieces: readonly EdgePiece[]): number {
  const fill = pieces.findIndex(({ kind }) => kind === 'fill');
  return fill < 0 ? pieces.length : fill;
}

export function putBeforeRow(pieces: EdgePiece[], code: string): void {
  pieces.splice(startOfRow(pieces), 0, mark(code, 'look'), blank(' '));
}

export function putBefore(pieces: EdgePiece[], piece: EdgePiece, ...codes: string[]): void {
  pieces.splice(pieces.indexOf(piece), 0, ...codes.flatMap((code) => [mark(code, 'look'), blank(' ')]));
}

/** Puts marks in the place of the rules and spaces that are there; or else on a line of their own, if the row has one. */
export function replaceRules(pieces: EdgePiece[], marks: readonly EdgePiece[]): void {
  const isOld = (piece: EdgePiece): boolean => /rule|part|space/.test(piece.kind) && !marks.includes(piece);
  const rule = pieces.findIndex(({ kind }) => kind === 'rule' || kind === 'part');
  const old = rule < 0 ? pieces.findIndex(isOld) : rule;
  if (marks.length > 0 && old >= 0 && old < startOfRow(pieces)) {
    pieces.splice(old, 1, ...marks);
    remove(pieces, isOld);
    // The mark would run into a letter after it.
    if (marks.at(-1) === pieces.at(-1) && /[a-z]$/.test(marks.at(-1)?.text ?? '')) pieces.push(blank(' '));
    return;
  }
  remove(pieces, isOld);
  const at = startOfRow(pieces);
  const line = /\r?\n[ \t]*$/.exec(blankAt(pieces, at - 1))?.[0];
  if (marks.length > 0) pieces.splice(at, 0, ...marks, blank(line ?? ' '));
}
