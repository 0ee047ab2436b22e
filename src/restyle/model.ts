// A tabular as its author wrote it, cut into pieces that give the same bytes again when they are joined.

import type { Range } from '../compose/grid.js';
import type { HeadRole, RowRole } from '../compose/look.js';
import type { EdgeKind } from '../source/between-rows.js';

/** Something between two rows. */
export interface EdgePiece {
  /** `blank` is spaces and comments, and `skip` the [2pt] after a \\. */
  kind: EdgeKind | 'blank' | 'skip';
  text: string;
  /** The command, without its backslash. */
  name?: string;
  ranges?: Range[];
}

/** A \multicolumn, or a macro of the author's for one. The cell reads `opening`, `spec`, `middle`, content, `closing`. */
export interface Span {
  columns: number;
  opening: string;
  /** Unset where a macro hides it. */
  spec?: string;
  /** What such a macro has for it, if that can be told. */
  hiddenSpec?: string;
  middle: string;
  closing: string;
  /** Set where a macro hides the text too, so that nothing can be put in front of it. */
  isSealed?: boolean;
}

export interface SourceCell {
  /** Spaces and comments. */
  lead: string;
  content: string;
  trail: string;
  span?: Span;
  /** Counted from 0. */
  column: number;
}

/** An `aside` is in the tabular, but not of the table: a note under it, or the line that says that it continues. */
type SourceRole = RowRole | 'aside' | 'caption';

export interface SourceRow {
  above: EdgePiece[];
  cells: SourceCell[];
  /** The \\ or its like; empty for a last row that has none. */
  end: string;
  role: SourceRole;
}

/** All the rows of a tabular; or those of a longtable up to one of its \end... commands. */
export interface Block {
  rows: SourceRow[];
  below: EdgePiece[];
  /** Such as `\endhead`; empty for the body. */
  endedBy: string;
}

/** Why a table cannot be restyled. It is no fault of the input, so the run goes on. */
export class Obstacle extends Error {}

export const widthOf = (cell: SourceCell): number => cell.span?.columns ?? 1;

export function columnsIn({ cells }: SourceRow): number {
  const last = cells.at(-1);
  return last ? last.column + widthOf(last) : 0;
}

export const isHeadRole = (role: SourceRole): role is HeadRole =>
  role === 'header' || role === 'spanner' || role === 'units';

/** What stands above each row, and then what stands below the last. */
export const edgesOf = ({ rows, below }: Block): EdgePiece[][] => [...rows.map(({ above }) => above), below];

function writeCell({ lead, content, trail, span }: SourceCell): string {
  return lead + (span ? span.opening + (span.spec ?? '') + span.middle + content + span.closing : content) + trail;
}

const writePieces = (pieces: readonly EdgePiece[]): string => pieces.map(({ text }) => text).join('');

export function writeBlocks(blocks: readonly Block[]): string {
  const writeRow = ({ above, cells, end }: SourceRow): string =>
    writePieces(above) + cells.map(writeCell).join('&') + end;
  return blocks.map(({ rows, below, endedBy }) => rows.map(writeRow).join('') + writePieces(below) + endedBy).join('');
}
