// Tells the fills of the old look, which go, from those that mark something, which stay.
import { CELL_FILL, colorIn, fillOf, isBlank } from './cell-facts.js';
import { has, remove } from './edges.js';
import { isHeadRole, type SourceRow } from './model.js';

const TEXT_COLOR = /\\(?:text)?color\s*(?:\[[^\]]*\]\s*)?\{[^{}]*\}[ \t]*/g;
const WHITE = /\{\s*(?:white|FFFFFF|1(?:, *1, *1)?|255, *255, *255)\s*\}/i;

/** Whether the row has a fill of the author's. */
export const isMarked = ({ above, cells }: SourceRow): boolean =>
  has(above, 'fill') || cells.some(({ content }) => CELL_FILL.test(content));

/** Removes a row's fill, and the text colours chosen for it, since white text would vanish without it. */
function unfill(row: SourceRow, isWhole: boolean): void {
  const fill = fillOf(row);
  remove(row.above, ({ kind }) => kind === 'fill');
  for (const cell of row.cells) {
    const own = CELL_FILL.exec(cell.content)?.[0];
    if (own && !isWhole && colorIn(own) !== fill) continue;
    const bare = cell.content.replace(new RegExp(`${CELL_FILL.source}[ \\t]*`), '');
    const hadFill = fill !== undefined || own !== undefined;
    const content = bare.replace(TEXT_COLOR, (code) => ((isWhole && hadFill) || WHITE.test(code) ? '' : code));
    if (content !== cell.content) cell.content = content.replace(/(?<!\\)[ \t]+$/, '');
  }
}

/** A stripe is the colour of every other row, or of all rows, but for a few that are marked in another. */
function stripesAmong(rows: readonly SourceRow[]): Set<string> {
  const fills = rows.map(fillOf);
  const isStripe = (color: string): boolean => {
    const own = [...fills.keys()].filter((r) => fills[r] === color);
    const parities = new Set(own.map((r) => r % 2));
    const due = fills.filter((_, r) => parities.has(r % 2));
    const isOfPair = fills.length <= 3 && !fills.includes(undefined);
    return (own.length > 1 || isOfPair) && !due.includes(undefined) && own.length * 2 > due.length;
  };
  return new Set(
    [...new Set(fills)].filter(
      (color): color is string => color !== undefined && (WHITE.test(color) || isStripe(color)),
    ),
  );
}

/** A fill in a few titles marks their columns, as it does in the body. */
function isHeaderFilled(head: readonly SourceRow[]): boolean {
  const cells = head.flatMap((row) => row.cells.filter((cell) => !isBlank(cell)));
  return (
    head.some(({ above }) => has(above, 'fill')) ||
    cells.filter(({ content }) => CELL_FILL.test(content)).length * 2 > cells.length
  );
}

/** Removes stripes, and the fills of the header and of headings. Gives the names of what has gone. */
export function dropOldFills(rows: readonly SourceRow[]): string[] {
  const head = rows.filter(({ role }) => isHeadRole(role));
  const values = rows.filter(({ role }) => role === 'data' || role === 'total');
  const stripes = stripesAmong(values);
  const gone: [string, SourceRow[], boolean][] = [
    ['the fill of the header', isHeaderFilled(head) ? head : [], true],
    ['the fills of the headings', rows.filter((row) => row.role === 'section' && fillOf(row)), true],
    ['the stripes', values.filter((row) => stripes.has(fillOf(row) ?? '')), false],
  ];
  for (const [, own, isWhole] of gone) for (const row of own) unfill(row, isWhole);
  return gone.flatMap(([name, own]) => (own.length > 0 ? [name] : []));
}
