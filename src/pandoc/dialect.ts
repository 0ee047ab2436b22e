import type { Report } from '../base/diagnostics.js';
import type { Emitted } from '../emit/emitted.js';
import type { TableSpec } from '../shape/spec.js';
import type { Table } from '../table/model.js';
import { type Attr, type Meta, type Node, rawBlock, rawInline } from './ast.js';
import type { TextOrHeld } from './holder.js';
import type { Stack } from './quarto-stack.js';

/** Where in the document a table stands. */
export interface Position {
  /** Lists and quotations around it. */
  depth: number;
  /** The part of the line that its column has. */
  share: number;
  /** Set in a figure, a footnote or a panel, where it can neither float nor run over pages. */
  box?: 'float' | 'box';
  /** Whether it is in an Enclosure. */
  isEnclosed?: boolean;
  /** Set where tables stand under each other in one float. */
  stack?: Stack;
  /** What it stands in that Quarto never breaks in Typst. */
  unbroken?: 'the margin' | 'a callout';
  isLandscape?: boolean;
  /** Whether its slide may go on in another. */
  mayBreakFrame?: boolean;
}

/** A figure, or a float, panel, margin or callout of Quarto's, with tables of ours in it. */
export interface Enclosure {
  node: Node;
  isQuartoFloat: boolean;
}

export interface SetTable {
  pieces: TextOrHeld[];
  emitted: Emitted;
  /** What the table had beyond our own attributes. The identifier is empty where the emitter has written it. */
  attr: Attr;
  label: string | undefined;
  position: Position;
}

/** What the filter does differently for each of Pandoc's output formats. One serves one document. */
export interface Dialect {
  /** Whether any cell can hold paragraphs and lists. If not, they are set as lines. */
  takesBlocks: boolean;
  /** The spec with what the format and the place call for. */
  placed(spec: TableSpec, position: Position): TableSpec;
  /** The same for what depends on the table itself. */
  suitedTo?(table: Table, spec: TableSpec, position: Position, report: Report): TableSpec;
  /** Fails for content that would not work in a table of ours. */
  check?(table: Node): void;
  labelFor(id: string): string;
  write(table: SetTable): Node[];
  /** What has to stand around an enclosure, for the sake of the tables in it. */
  enclose?(enclosure: Enclosure): Node[];
  /** The metadata, with what the tables that were written need of the template. */
  finish?(): Meta;
}

/** Raw code with Pandoc's own nodes in it. */
export function splice(pieces: readonly TextOrHeld[], format: string): Node[] {
  const blocks: Node[] = [];
  let run: Node[] = [];
  const close = (): void => {
    const [only] = run;
    blocks.push(run.length === 1 && only ? rawBlock(format, (only.c as string[])[1] ?? '') : { t: 'Plain', c: run });
    run = [];
  };
  for (const piece of pieces) {
    if (typeof piece === 'string') run.push(rawInline(format, piece));
    else if (piece.kind !== 'blocks') run.push(...piece.nodes);
    else {
      close();
      blocks.push(...piece.nodes);
    }
  }
  close();
  return blocks;
}

/** A footnote raises its own mark, so the emitter's code for that is taken from around it. */
export function unraised(pieces: readonly TextOrHeld[], opening: string, closing: string, quote = ''): TextOrHeld[] {
  const result = [...pieces];
  result.forEach((piece, i) => {
    const [before, after] = [result[i - 1], result[i + 1]];
    if (typeof piece === 'string' || piece.kind !== 'marks') return;
    if (typeof before !== 'string' || !before.endsWith(opening)) return;
    if (typeof after !== 'string' || !after.startsWith(closing)) return;
    result[i - 1] = before.slice(0, -opening.length) + quote;
    result[i + 1] = quote + after.slice(closing.length);
  });
  return result;
}
