import { hasHeadings } from '../table/header-spans.js';
import { asCell, type CellValue, rowSpanOf, type Table, textOf } from '../table/model.js';
import { points } from '../theme/length.js';
import type { ResolvedTheme } from '../theme/resolved.js';
import type { GridColumn, GridRow, GridStyle } from './grid.js';
import { type HeadRole, paddingsOf, titleAlign } from './look.js';
import { RowPlacer } from './row-placer.js';
import { type EdgeRules, spannerRule } from './rules.js';
import type { StyleBook } from './styles.js';

export interface Composition {
  table: Table;
  theme: ResolvedTheme;
  book: StyleBook;
  columns: GridColumn[];
  rules: EdgeRules;
}

/** Whether a place of the header is in a row of spanners, and is no title that reaches up into it. */
export function isAboveTitles(header: Table['header'], r: number, column: number): boolean {
  const cells = header[r] ?? [];
  return hasHeadings([cells]) && r + rowSpanOf(cells[column]) < header.length;
}

export function composeHead({ table, theme, book, columns }: Composition): GridRow[] {
  const { roles } = theme;
  const paddings = paddingsOf(theme);
  // An empty place among spanners has their look, but stands over a title.
  const styleFor = (role: HeadRole, { align, place }: GridColumn, i: number): GridStyle => {
    const wanted = titleAlign(theme, role === 'units' ? role : 'header', i === 0);
    return book.settle({ ...roles[role], align: wanted ?? (i === 0 && roles.stub.align ? align : (place ?? align)) });
  };
  const placer = new RowPlacer(book);
  const head: GridRow[] = [];
  for (const [r, own] of table.header.entries()) {
    const isUpper = (column: number): boolean => isAboveTitles(table.header, r, column);
    const aligned = (cell: CellValue, column: number): CellValue =>
      isUpper(column) && textOf(cell) !== ''
        ? { ...asCell(cell), styles: [{ align: roles.spanner.align }, ...(asCell(cell).styles ?? [])] }
        : cell;
    const styles = columns.map((column, i) => styleFor(isUpper(i) ? 'spanner' : 'header', column, i));
    const above = head.at(-1);
    const names = { role: 'header', edge: 'spanner', ruleAbove: above && spannerRule(theme, above) } as const;
    const row = placer.place({ cells: own.map(aligned) }, styles, names);
    head.push({ ...row, padding: paddings[columns.some((_, i) => isUpper(i)) ? 'spanner' : 'header'] });
  }
  if (!table.units) return head;
  const styles = columns.map((column, i) => styleFor('units', column, i));
  const [titles, row] = [head.at(-1), placer.place({ cells: table.units }, styles, { role: 'units' })];
  if (roles.units.padding || !titles?.padding) return [...head, { ...row, padding: paddings.units }];
  // A title and its unit are padded as one.
  return [
    ...head.slice(0, -1),
    { ...titles, padding: { ...titles.padding, below: points(0) } },
    { ...row, padding: { ...titles.padding, above: points(0) } },
  ];
}
