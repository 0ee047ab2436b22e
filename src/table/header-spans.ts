import { asCell, type CellValue, colSpanOf, rowSpanOf, textOf } from './model.js';

/** Whether any cell is a heading over columns, be it over just one. */
export function hasHeadings(header: readonly (readonly (CellValue | null)[])[]): boolean {
  return header.some((cells) => cells.some((cell) => typeof cell === 'object' && cell?.colSpan !== undefined));
}

/**
 * Reads the empty cells of a header of several rows as spans. A heading with titles under it runs on to the right,
 * until the next heading or the end of the span above; a title with nothing under it runs down.
 */
export function inferHeaderSpans(header: readonly CellValue[][]): CellValue[][] {
  const rows = header.map((cells) => [...cells]);
  if (rows.some((cells) => cells.some((cell) => colSpanOf(cell) * rowSpanOf(cell) > 1))) return rows;
  const edges = new Set<number>();
  rows.slice(0, -1).forEach((cells, r) => {
    const hasTextBelow = (column: number): boolean => header.slice(r + 1).some((below) => textOf(below[column]) !== '');
    cells.forEach((cell, column) => {
      if (textOf(cell) === '') return;
      let end = column + 1;
      if (hasTextBelow(column)) {
        while (end < cells.length && textOf(cells[end]) === '' && !edges.has(end)) end++;
        if (end > column + 1) cells[column] = { ...asCell(cell), colSpan: end - column };
      } else cells[column] = { ...asCell(cell), rowSpan: rows.length - r };
      edges.add(column).add(end);
    });
  });
  // With no heading over several columns, the lower rows only add to the titles, as units do.
  return hasHeadings(rows) ? rows : header.map((cells) => [...cells]);
}

/** Each column's title; where titles repeat, with the headings above it, as in "Test F1". */
export function columnNames(header: readonly CellValue[][], width: number): string[] {
  const paths = Array.from({ length: width }, (): string[] => []);
  for (const cells of header) {
    cells.forEach((cell, column) => {
      if (textOf(cell) === '') return;
      for (const path of paths.slice(column, column + colSpanOf(cell))) path.push(textOf(cell).replaceAll('\n', ' '));
    });
  }
  const at = hasHeadings(header) ? -1 : 0;
  const titles = paths.map((path) => path.at(at) ?? '');
  return titles.map((title, i) =>
    titles.indexOf(title) === titles.lastIndexOf(title) ? title : (paths[i] ?? []).join(' '),
  );
}
