import { enforce } from '../../base/limits.js';
import { type Cell, type CellValue, type Row, textOf } from '../../table/model.js';
import type { CellReader } from './cell.js';
import { attribute, childrenOf, type Element, type IsHidden, isInvisible, lineOf } from './dom.js';

export interface HtmlRow extends Row {
  /** thead, tbody or tfoot. */
  group: string;
  /** Whether all its text is in th elements. */
  isHeading: boolean;
  elements: Element[];
}

const GROUPS = ['thead', 'tbody', 'tfoot'];

/** The groups of rows in the order in which they are shown. */
export function groupsOf(table: Element): Element[] {
  return GROUPS.flatMap((name) => childrenOf(table).filter(({ tagName }) => tagName === name));
}

export const rowsOf = (group: Element): Element[] => childrenOf(group).filter(({ tagName }) => tagName === 'tr');
export const cellsOf = (row: Element): Element[] => childrenOf(row).filter(({ tagName }) => /^t[dh]$/.test(tagName));

function spanOf(cell: Element, name: string): number {
  const span = Number.parseInt(attribute(cell, name) ?? '', 10);
  return span >= 0 ? span : 1;
}

const simplify = (cell: Cell): CellValue => (Object.keys(cell).length === 1 ? cell.text : cell);

/** A span often says "to the end" with a large number, so it stops at the last column in which any cell starts. */
function cutOverhang(rows: readonly HtmlRow[], width: number): void {
  for (const { cells } of rows) {
    cells.forEach((cell, c) => {
      if (typeof cell !== 'object' || c + (cell.colSpan ?? 1) <= width) return;
      const { colSpan, ...rest } = cell;
      cells[c] = width - c > 1 ? { ...rest, colSpan: width - c } : simplify(rest);
    });
    while (cells.length < width) cells.push('');
  }
}

/** Gives each cell its place, past those that cells from above cover. */
export function layOut(table: Element, reader: CellReader, isHidden: IsHidden, file: string): HtmlRow[] {
  const rows: HtmlRow[] = [];
  let width = 0;
  for (const group of groupsOf(table).filter((element) => !isHidden(element))) {
    const shown = rowsOf(group).filter((row) => !isHidden(row));
    const freeFrom: number[] = [];
    shown.forEach((row, r) => {
      const [line, elements] = [lineOf(row), cellsOf(row).filter((cell) => !isHidden(cell))];
      const cells: CellValue[] = [];
      let [column, isHeading] = [0, elements.some(({ tagName }) => tagName === 'th')];
      for (const element of elements) {
        while ((freeFrom[column] ?? 0) > r) column++;
        enforce('columns', column + 1, { file, line });
        const colSpan = Math.min(spanOf(element, 'colspan') || 1, 1000);
        const rowSpan = Math.min(spanOf(element, 'rowspan') || shown.length, shown.length - r);
        const content = isInvisible(element) ? { text: '' } : reader.read(element);
        while (cells.length < column) cells.push('');
        cells.push(simplify({ ...content, ...(colSpan > 1 && { colSpan }), ...(rowSpan > 1 && { rowSpan }) }));
        if (rowSpan > 1) for (let c = column; c < column + colSpan; c++) freeFrom[c] = r + rowSpan;
        isHeading &&= element.tagName === 'th' || textOf(content) === '';
        width = Math.max(width, column + 1);
        column += colSpan;
      }
      rows.push({ cells, line, group: group.tagName, isHeading, elements });
      enforce('cells', width * rows.length, { file, line });
    });
  }
  cutOverhang(rows, width);
  return rows;
}
