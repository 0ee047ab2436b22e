import type { SpecifiedColumn } from '../../source/column-spec.js';
import { asCell, type Cell, type CellValue, colSpanOf, type Row, textOf } from '../../table/model.js';
import { runsOf } from '../../text/tex-runs.js';

export function simplify(cell: Cell): CellValue {
  return Object.keys(cell).length === 1 ? cell.text : cell;
}

/** What a piece of a column spec prints. One that also sets lengths or colours is taken to print nothing. */
function inkOf(code: string): string {
  const runs = runsOf({ text: code, markup: 'latex' });
  const text = runs.map((run) => run.text).join('');
  return runs.every(({ kind }) => kind === 'text') && text.trim() !== '' ? text : '';
}

/** The parts as one cell, which looks like the first that is more than text. */
function concat(parts: CellValue[]): CellValue {
  const cells = parts.map(asCell);
  const markup = (['latex', 'math'] as const).find((kind) => cells.some((cell) => cell.markup === kind));
  const special = markup === 'latex' ? /[$%&#_{}]/g : /\$/g;
  const text = cells.map((cell) => (markup && !cell.markup ? cell.text.replace(special, '\\$&') : cell.text)).join('');
  return simplify({ ...asCell(parts.find((part) => typeof part === 'object')), text, ...(markup && { markup }) });
}

/** The text that a column puts before and after its cells, as `>{\$}r<{\%}` does. */
export type Affixes = [before: string, after: string];

export function affixesOf({ before, after }: SpecifiedColumn): Affixes {
  return [inkOf(before), inkOf(after)];
}

export function withAffixes(cell: CellValue, [before, after]: Affixes = ['', '']): CellValue {
  return textOf(cell) === '' || before + after === '' ? cell : concat([before, cell, after]);
}

/** Takes a place out of a row. A span over it gets narrower, and one that starts in it moves on. */
function removePlace(cells: CellValue[], place: number): void {
  const start = cells.findIndex((cell, c) => c <= place && colSpanOf(cell) > 1 && c + colSpanOf(cell) > place);
  if (start >= 0) {
    const { colSpan = 1, ...rest } = asCell(cells[start]);
    cells[start] = simplify(colSpan > 2 ? { ...rest, colSpan: colSpan - 1 } : rest);
  }
  cells.splice(start === place ? place + 1 : place, 1);
}

/** Makes one column of `r@{.}l` and the like, and takes out hidden ones. Gives the columns that remain. */
export function mergeColumns(
  rows: readonly Row[],
  headerRows: number,
  columns: readonly SpecifiedColumn[],
): SpecifiedColumn[] {
  const remaining = [...columns];
  for (let c = columns.length - 1; c >= 0; c--) {
    const joint = c > 0 ? inkOf(columns[c - 1]?.joint ?? '').replace(/\s*±\s*/, ' ± ') : '';
    if (!joint && !columns[c]?.isHidden) continue;
    rows.forEach(({ cells }, r) => {
      const right = cells[c];
      if (joint && textOf(right) !== '') {
        const owner = cells.findLastIndex((cell, at) => at < c && at + colSpanOf(cell) >= c);
        const between = textOf(cells[owner]) === '' ? '' : r < headerRows || owner < c - 1 ? ' ' : joint;
        const { colSpan, ...moved } = asCell(right);
        cells[owner] = concat([cells[owner] ?? '', between, simplify(moved)]);
        cells[c] = colSpan ? { text: '', colSpan } : '';
      }
      removePlace(cells, c);
    });
    remaining.splice(c, 1);
    if (joint) remaining[c - 1] = { ...(columns[c - 1] as SpecifiedColumn), align: undefined };
  }
  return remaining;
}
