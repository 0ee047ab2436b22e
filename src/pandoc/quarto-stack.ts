// A float of LaTeX's loses what is beyond its page, so tables that stand under each other in one share that height.
import type { AstTable, Node } from './ast.js';
import { plainText } from './inline-text.js';
import { linesOf } from './lines.js';
import { columnsOf, type Float, floatOf, tablesAndFloatsIn } from './quarto.js';

export interface Stack {
  /** How many stand under each other. */
  tiers: number;
  /** The part of the height that falls to this one. */
  share: number;
}

/** What a picture, or a table that is not read yet, is taken to have. */
const UNKNOWN_LINES = 12;
const LETTERS_PER_LINE = 60;

function linesInPart(table: Node | undefined, columns: number): number {
  if (table?.t !== 'Table') return UNKNOWN_LINES;
  const [, , , [, head], bodies, [, foot]] = table.c as AstTable;
  const rows = [...head, ...bodies.flatMap(([, , above, own]) => [...above, ...own]), ...foot];
  const texts = rows.map(([, cells]) => plainText(cells.flatMap((cell) => linesOf(cell[4]).flat())));
  return texts.reduce((sum, { length }) => sum + Math.max(1, (length * columns) / LETTERS_PER_LINE), 1);
}

/** By the table. It is empty if the float's parts all stand side by side. */
export function stacksIn({ attr, content }: Float, isTable: (node: Node) => boolean): Map<Node, Stack> {
  const parts = tablesAndFloatsIn(content, isTable).map((part) =>
    tablesAndFloatsIn(floatOf(part)?.content ?? [part], isTable).find(isTable),
  );
  const columns = (attr && columnsOf(attr, parts.length)) ?? 1;
  const tiers = Math.ceil(parts.length / columns);
  if (tiers < 2) return new Map();
  const heights = Array.from({ length: tiers }, (_, i) =>
    Math.max(...parts.slice(i * columns, (i + 1) * columns).map((part) => linesInPart(part, columns))),
  );
  const total = heights.reduce((sum, height) => sum + height);
  const stackAt = (i: number): Stack => ({ tiers, share: (heights[Math.floor(i / columns)] ?? total) / total });
  return new Map(parts.flatMap((table, i) => (table ? [[table, stackAt(i)]] : [])));
}
