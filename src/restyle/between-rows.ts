// Takes what stands between two rows, be it a command that we know or a macro of the author's.
import { BETWEEN_ROWS, columnsUnder } from '../source/between-rows.js';
import type { Definitions } from '../source/definitions.js';
import type { Scanner } from '../source/scanner.js';
import { parseLength, toPoints } from '../theme/length.js';
import { type EdgePiece, Obstacle } from './model.js';

const UNIT = '(?:pt|mm|cm|in|em|ex|bp)';
const SKIP = /^\s*(?:\\(?:small|med|big)skip|\\(?:vskip|kern)[^\\]*|\\vspace\*?\{[^{}]*\})\s*$/;

/** In points; nothing for a length that is not written as a number. */
export function pointsIn(code: string): number | undefined {
  const [, sign, length] = new RegExp(String.raw`(-?)\s*(\d*\.?\d+\.? ?${UNIT})`).exec(code) ?? [];
  return length === undefined ? undefined : toPoints(parseLength(length)) * (sign ? -1 : 1);
}

function kindOfNoalign(code: string): EdgePiece['kind'] {
  if (/\\hrule/.test(code)) return 'rule';
  if (/^\s*\\global\s*(?:\\setlength\s*)?\{?\\arrayrulewidth/.test(code)) return 'look';
  return SKIP.test(code) ? ((pointsIn(code) ?? 1) > 0 ? 'space' : 'look') : 'other';
}

/** A macro of the author's counts as what it opens with, unless it goes on to make cells. */
function kindOfMacro(body: string): EdgePiece['kind'] | undefined {
  if (/&|\\\\|\\multicolumn/.test(body)) return undefined;
  const first = /^\s*\\([a-zA-Z]+)/.exec(body)?.[1] ?? '';
  const kind = BETWEEN_ROWS.get(first)?.kind;
  if (!kind) return undefined;
  if (/\\(?:cline|cmidrule|cdashline|hhline)/.test(body)) return 'other';
  if (/\\(?:hline|hrule|hdashline|Xhline|(?:top|mid|bottom|special)rule)/.test(body)) return 'rule';
  return kind === 'part' ? 'other' : kind;
}

function identify(name: string, { macros }: Definitions): [EdgePiece['kind'], signature: string] | undefined {
  const [known, macro] = [BETWEEN_ROWS.get(name), macros.get(name)];
  // Short names such as \mr are a class's rules in one paper and the author's macros in another.
  if (known && !(macro && name.length < 3)) return [known.kind, known.signature];
  const own = macro && kindOfMacro(macro.body);
  if (macro) return own && [own, macro.signature];
  return /.(?:hline|(?:top|mid|bottom)rule)$/i.test(name) ? ['rule', 'o'] : undefined;
}

/** Takes the command at the scanner with its arguments, if it is one that stands between rows. */
export function takePiece(scanner: Scanner, text: string, definitions: Definitions): EdgePiece | undefined {
  const start = scanner.at;
  const name = scanner.command();
  const [kind, signature] = identify(name, definitions) ?? [];
  if (!kind) {
    scanner.at = start;
    return undefined;
  }
  const values = scanner.takeTexts(signature ?? '');
  const piece: EdgePiece = { kind, name, text: text.slice(start, scanner.at) };
  if (kind === 'part') {
    const ranges = columnsUnder(scanner.mask.slice(start, scanner.at));
    if (ranges.length === 0 && name !== 'hhline')
      throw new Obstacle(`the columns of a \\${name} are not given as numbers`);
    return { ...piece, ranges };
  }
  if (name === 'addlinespace' && (pointsIn(values[0] ?? '') ?? 1) <= 0) return { ...piece, kind: 'look' };
  return name === 'noalign' ? { ...piece, kind: kindOfNoalign(values[0] ?? '') } : piece;
}
