import { count, fail } from '../base/diagnostics.js';
import { enforce } from '../base/limits.js';
import { type CellValue, type Row, richTextOf, textOf } from '../table/model.js';
import { reportPartedDigits } from './inline.js';
import { readMarkdownCell } from './markdown-cell.js';
import { findTables } from './markdown-tables.js';
import { chooseTable, type ReadContext, type Sheet } from './sheet.js';

/** marked's own cells are not used, since it drops those of a row that is too long. */
function splitRow(line: string): string[] {
  const cells = [''];
  for (const [piece] of line.trim().matchAll(/\\.|\||[^\\|]+|\\/g)) {
    if (piece === '|') cells.push('');
    else cells[cells.length - 1] += piece === '\\|' ? '|' : piece;
  }
  if (line.trim().startsWith('|')) cells.shift();
  if (cells.length > 1 && cells.at(-1) === '') cells.pop();
  return cells.map((cell) => cell.trim());
}

export function readMarkdown(text: string, context: ReadContext): Sheet {
  const { file } = context;
  const tables = findTables(text, file);
  if (tables.length === 0)
    fail('there is no pipe table in this file', {
      file,
      hint: 'a table has a line such as |---|---| under its header, with as many cells',
    });
  const { lines, line: first, aligns, title, notes } = chooseTable(tables, context);
  const [flattened, parted]: [number[], number[]] = [[], []];
  const readCell = (source: string, line: number): CellValue => {
    const { cell, isParted, losesEmphasis } = readMarkdownCell(source);
    if (losesEmphasis) flattened.push(line);
    if (isParted) parted.push(line);
    return Object.keys(cell).length === 1 ? cell.text : cell;
  };
  const rows = lines.flatMap((source, i): Row[] => {
    if (i === 1) return [];
    const [cells, line] = [splitRow(source), first + i];
    enforce('columns', cells.length, { file, line });
    if (cells.slice(aligns.length).some(Boolean) && !context.options.ragged) {
      fail(`this row has ${count(cells.length, 'cell')}, but the table has ${aligns.length}`, {
        file,
        line,
        hint: 'write \\| for a bar inside a cell, or keep the extra cells with --ragged',
      });
    }
    // The theme styles the header.
    return [
      {
        cells: cells
          .map((cell) => readCell(cell, line))
          .map((cell) => (i === 0 && typeof cell === 'object' ? { ...cell, styles: undefined } : cell)),
        line,
      },
    ];
  });
  const caption = title === undefined ? undefined : richTextOf(readCell(title, first));
  const noteTexts = notes.map((note) => richTextOf(readMarkdownCell(note).cell));
  reportPartedDigits(parted, context);
  if (flattened.length > 0) {
    const message = `emphasis on a part of a cell is left out, in ${count(flattened.length, 'cell')}`;
    context.report({ severity: 'warning', message, hint: 'emphasise the whole cell', file, line: flattened[0] });
  }
  return {
    rows,
    headerRows: rows[0]?.cells.some((cell) => textOf(cell) !== '') ? 1 : 0,
    aligns: aligns.map((align) => (align === 'right' ? 'decimal' : (align ?? undefined))),
    caption: caption && { text: caption },
    notes: noteTexts.length > 0 ? noteTexts : undefined,
  };
}
