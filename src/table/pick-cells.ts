import { asCell, type CellValue, colSpanOf, holdsOnlyStrings } from './model.js';

/** A row with only the cells at `sources`, in that order. Spans shrink or split to cover what is left of them. */
export function pickCells(cells: readonly CellValue[], sources: readonly number[]): CellValue[] {
  if (holdsOnlyStrings(cells)) return sources.map((source) => cells[source] ?? '');
  const owners: number[] = [];
  while (owners.length < cells.length)
    owners.push(...Array<number>(colSpanOf(cells[owners.length])).fill(owners.length));
  const picked = sources.map((source) => owners[source] ?? source);
  return picked.map((owner, i) => {
    const cell = cells[owner] ?? '';
    if (colSpanOf(cell) === 1) return cell;
    if (picked[i - 1] === owner) return '';
    let colSpan = 1;
    while (picked[i + colSpan] === owner) colSpan++;
    return { ...asCell(cell), colSpan };
  });
}
