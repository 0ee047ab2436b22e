import { fail } from '../base/diagnostics.js';
import { enforce } from '../base/limits.js';
import type { RichText } from '../base/vocabulary.js';
import { columnNames } from '../table/header-spans.js';
import {
  asCell,
  type Caption,
  type CellValue,
  type Column,
  colSpanOf,
  type Row,
  rowSpanOf,
  type Table,
  textOf,
} from '../table/model.js';
import { type AstBody, type AstCell, type AstRow, type AstTable, type Node, rewritten, someNode } from './ast.js';
import { type Holder, withoutAnchors } from './holder.js';
import { linesOf } from './lines.js';
import { readCell } from './read-cell.js';

const ALIGNS: Record<string, 'left' | 'center' | 'right'> = {
  AlignLeft: 'left',
  AlignCenter: 'center',
  AlignRight: 'right',
};

export interface ReadOptions {
  holder: Holder;
  takesBlocks: boolean;
}

/** A cell's identifier becomes an anchor in its text. */
function blocksOf([[id], , , , blocks]: AstCell): Node[] {
  const [first = { t: 'Plain', c: [] }, ...rest] = blocks;
  if (id === '' || (first.t !== 'Plain' && first.t !== 'Para')) return blocks;
  return [{ t: first.t, c: [{ t: 'Span', c: [[id, [], []], first.c] }] }, ...rest];
}

function cellOf(source: AstCell, column: Column['align'], height: number, reading: ReadOptions): CellValue {
  const [, { t }, , colSpan] = source;
  const content = readCell(blocksOf(source), reading.holder, reading.takesBlocks);
  const align = ALIGNS[t] === column && colSpan === 1 ? undefined : ALIGNS[t];
  if (!align && colSpan === 1 && height === 1) return content;
  const cell = asCell(content);
  return {
    ...cell,
    ...(align && { styles: [...(cell.styles ?? []), { align }] }),
    ...(colSpan > 1 && { colSpan }),
    ...(height > 1 && { rowSpan: height }),
  };
}

/** Pandoc leaves out the places that a span covers, where our rows have empty cells. */
function layOut(rows: readonly AstRow[], aligns: readonly Column['align'][], reading: ReadOptions): CellValue[][] {
  const grid = rows.map(() => Array<CellValue | undefined>(aligns.length).fill(undefined));
  rows.forEach(([, cells], r) => {
    const places = grid[r] ?? [];
    for (const cell of cells) {
      const [column, [, , rowSpan, colSpan]] = [places.indexOf(undefined), cell];
      if (column < 0 || column + colSpan > aligns.length) fail('a row has more cells than the table has columns');
      const covered = grid.slice(r, r + Math.max(1, rowSpan));
      for (const row of covered) row.fill('', column, column + colSpan);
      places[column] = cellOf(cell, aligns[column], covered.length, reading);
    }
  });
  return grid.map((cells) => cells.map((cell) => cell ?? ''));
}

const isAcross = (cells: readonly CellValue[]): boolean =>
  cells.length > 1 && colSpanOf(cells[0]) === cells.length && rowSpanOf(cells[0]) === 1 && textOf(cells[0]) !== '';

function inBold(cell: CellValue): CellValue {
  return cell === '' ? cell : { ...asCell(cell), styles: [{ font: 'bold' }, ...(asCell(cell).styles ?? [])] };
}

/** A cell across the table, with rows under it, is a section's heading. */
function rowsOfBody([, , head, own]: AstBody, lay: (rows: AstRow[]) => CellValue[][]): Row[] {
  const all = [...lay(head), ...lay(own)];
  return all.map((cells, r) => {
    const next = all[r + 1];
    if (isAcross(cells) && next && !isAcross(next)) return { kind: 'section', cells };
    return { cells: r < head.length ? cells.map(inBold) : cells };
  });
}

export function captionOf([short, blocks]: AstTable[1], holder: Holder): Caption | undefined {
  const inlines = linesOf(blocks).flatMap((line, i) => (i > 0 ? [{ t: 'Space' }, ...line] : line));
  if (inlines.length === 0) return undefined;
  const held = (nodes: Node[]): RichText => ({ text: holder.hold({ nodes, kind: 'caption' }), markup: 'text' });
  // The list of tables, and the heads of later pages, must not repeat a footnote or a label.
  const mustNotRepeat = someNode(inlines, ({ t }) => ['Note', 'Span', 'RawInline'].includes(t));
  const bare = mustNotRepeat && withoutAnchors(rewritten(inlines, ({ t }) => (t === 'Note' ? [] : undefined)));
  const entry = short?.length ? short : bare;
  return { text: held(inlines), ...(entry && { short: held(entry) }) };
}

/** Pandoc's table as ours. Its foot holds totals, and a rule parts its bodies. */
export function readPandocTable([, caption, specs, [, head], bodies, [, foot]]: AstTable, reading: ReadOptions): Table {
  enforce('columns', specs.length);
  const aligns = specs.map(([{ t }]) => ALIGNS[t]);
  const lay = (rows: AstRow[]): CellValue[][] => layOut(rows, aligns, reading);
  const titles = lay(head);
  // A pipe table has to have a header, and an empty one is how it says that it has none.
  const header = titles.flat().some((cell) => textOf(cell) !== '') ? titles : [];
  const body = bodies.flatMap((own, i): Row[] => {
    const rows = rowsOfBody(own, lay);
    return i > 0 && rows[0] && !rows[0].kind ? [{ kind: 'rule', cells: specs.map(() => '') }, ...rows] : rows;
  });
  const totals = lay(foot).map((cells): Row => (isAcross(cells) ? { cells } : { kind: 'total', cells }));
  if (specs.length === 0 || header.length + body.length + totals.length === 0) fail('it has no cells');

  const columns = columnNames(header, specs.length).map((name, i) => ({ name, align: aligns[i] }));
  return { columns, header, rows: [...body, ...totals], caption: captionOf(caption, reading.holder) };
}
