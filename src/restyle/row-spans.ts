// The fill of a row covers the text of a \multirow from above. So in filled rows that text moves to its last row.
import { BELOW_MARK } from '../source/restyle-marks.js';
import { isBlank, MOVED_MULTIROW, MULTIROW, rowSpanIn } from './cell-facts.js';
import { type SourceCell, type SourceRow, widthOf } from './model.js';

const cellAt = (row: SourceRow | undefined, column: number): SourceCell | undefined =>
  row?.cells.find((cell) => cell.column === column);

/** The empty cells under the one in row `r` that its \multirow reaches into. */
export function coveredBy(cell: SourceCell, rows: readonly SourceRow[], r: number): SourceCell[] {
  const covered: SourceCell[] = [];
  for (let below = r + 1; below < r + rowSpanIn(cell); below++) {
    const under = cellAt(rows[below], cell.column);
    if (!under || !isBlank(under) || rows[below]?.role === 'aside') break;
    covered.push(under);
  }
  return covered;
}

/** Gives false if the text has nowhere to go. */
export function moveDown(cell: SourceCell, rows: readonly SourceRow[], r: number): boolean {
  const covered = coveredBy(cell, rows, r);
  const last = covered.at(-1);
  const written = MULTIROW.exec(cell.content)?.[2] ?? '';
  if (!last) return true;
  if (widthOf(last) !== widthOf(cell) || cell.span?.isSealed || last.span?.isSealed) return false;
  const count = covered.length + 1 === rowSpanIn(cell) ? written : covered.length + 1;
  last.content = cell.content.replace(MULTIROW, `$1-${count}`);
  if (!last.span) last.trail = ' ';
  cell.content = `\\${BELOW_MARK}{${written}}`;
  return true;
}

/** Undoes `moveDown`. */
export function moveUp(rows: readonly SourceRow[]): void {
  rows.forEach((row, r) => {
    for (const cell of row.cells) {
      const written = MOVED_MULTIROW.exec(cell.content)?.[1];
      if (written === undefined) continue;
      let below = r + 1;
      while (below < rows.length && isBlank(cellAt(rows[below], cell.column) ?? { ...cell, content: '' })) below++;
      const last = cellAt(rows[below], cell.column);
      const isMoved = last !== undefined && MULTIROW.exec(last.content)?.[2]?.startsWith('-') === true;
      cell.content = isMoved ? last.content.replace(MULTIROW, (_, opening: string) => opening + written) : '';
      if (isMoved) emptied(last);
    }
  });
}

function emptied(cell: SourceCell): void {
  cell.content = '';
  if (!cell.span) [cell.lead, cell.trail] = [cell.lead + cell.trail.replace(/^ /, ''), ''];
}

/** Covered cells hold nothing at all, so that text can move there and back without leaving a trace. */
export function clearCovered(rows: readonly SourceRow[]): void {
  rows.forEach((row, r) => {
    for (const under of row.cells.flatMap((cell) => coveredBy(cell, rows, r))) if (under.content !== '') emptied(under);
  });
}
