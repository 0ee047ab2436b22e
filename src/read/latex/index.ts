import { count, fail } from '../../diagnostics.js';
import { enforce } from '../../limits.js';
import { parseColumnSpec, type SpecifiedColumn } from '../../table/column-spec.js';
import {
  asCell,
  type Caption,
  type Cell,
  type CellValue,
  colSpanOf,
  type Note,
  type Row,
  rowSpanOf,
  textOf,
} from '../../table/model.js';
import { Cursor, commandName, isMark, parseTex, type TexNode } from '../../table/tex-nodes.js';
import { flatten, runsOfNodes } from '../../table/tex-runs.js';
import { headerDepth } from '../assemble.js';
import { LineIndex } from '../position.js';
import { chooseTable, type ReadContext, type Sheet } from '../sheet.js';
import { isDataNumber } from '../title.js';
import { readCell, readText } from './cell.js';
import { findTables, type TexTable, takeCaptions } from './find.js';
import { type Block, type SourceRow, splitRows } from './rows.js';

/** A rule further down than this sets off a group or a total, not the header. */
const DEEPEST_HEADER = 4;

const plainOf = (nodes: readonly TexNode[] = []): string => flatten(runsOfNodes(nodes)).trim();

function simplify(cell: Cell): CellValue {
  return Object.keys(cell).length === 1 ? cell.text : cell;
}

function readRow(
  { cells: sources, start }: SourceRow,
  table: TexTable,
  columns: SpecifiedColumn[],
  lines: LineIndex,
): Row {
  const cells: CellValue[] = [];
  for (const [i, nodes] of sources.entries()) {
    const dollars = nodes.filter((node) => isMark(node, '$'));
    if (dollars.length % 2 === 1)
      fail('this $ has no partner in its cell', {
        ...lines.positionAt(dollars.at(-1)?.start ?? start),
        hint: 'close the formula, or write \\$ for a dollar sign',
      });
    if (table.keepsCoveredCells && cells.length > i) continue;
    const cell = readCell(nodes, columns[cells.length]);
    if (cell.colSpan && columns.length > cells.length)
      cell.colSpan = Math.min(cell.colSpan, columns.length - cells.length);
    enforce('columns', cells.push(simplify(cell), ...Array<string>(colSpanOf(cell) - 1).fill('')));
  }
  if (columns.length > 0 && cells.slice(columns.length).some((cell) => textOf(cell) !== '')) {
    fail(`this row has ${count(cells.length, 'cell')}, but the table has ${count(columns.length, 'column')}`, {
      ...lines.positionAt(start),
      hint: 'end each row with \\\\, and write \\& for an ampersand',
    });
  }
  return { cells, line: lines.lineAt(start) };
}

/** Moves spans that reach up to their first row, and lets none cover a cell that has text. */
function settleRowSpans(rows: readonly Row[]): void {
  rows.forEach(({ cells }, r) => {
    cells.forEach((cell, c) => {
      const wanted = rowSpanOf(cell);
      if (wanted === 1) return;
      const isFree = (row: Row | undefined): boolean =>
        row?.cells.slice(c, c + colSpanOf(cell)).every((own) => textOf(own) === '') === true;
      let height = 1;
      while (height < Math.abs(wanted) && isFree(rows[r + height * Math.sign(wanted)])) height++;
      const covered = rows.slice(wanted < 0 ? r - height + 1 : r).slice(0, height);
      for (const row of covered)
        while (row.cells.fill('', c, c + colSpanOf(cell)).length < c + colSpanOf(cell)) row.cells.push('');
      const { rowSpan, ...rest } = asCell(cell);
      (covered[0] as Row).cells[c] = simplify(height > 1 ? { ...rest, rowSpan: height } : rest);
    });
  });
}

const holdsUnits = ({ cells }: Row): boolean =>
  cells.some((cell) => textOf(cell) !== '') &&
  cells.every(
    (cell) => /^$|^\$\\mathrm\{|^\[.*\]$|^\((?!\d+\)).*\)$/.test(textOf(cell)) && !isDataNumber(textOf(cell)),
  );

/** The rules tell where the header ends; where they do not, its spans and its numbers do. */
function countHeaderRows(rows: readonly Row[], rules: readonly number[]): number {
  const hasNumbers = (row: Row | undefined): boolean => row?.cells.some((cell) => isDataNumber(textOf(cell))) === true;
  const bySpans = headerDepth(rows);
  const upper = rules.slice(1, DEEPEST_HEADER + 1);
  const ruled = upper.indexOf(Math.max(1, ...upper)) + 1;
  const isHeaderRow = (row: Row, r: number): boolean =>
    r < bySpans || (!hasNumbers(row) && colSpanOf(row.cells[0]) < row.cells.length);
  if (ruled > 0 && rows.slice(0, ruled).every(isHeaderRow)) return Math.max(ruled, bySpans);
  const opensWithData =
    rules.some(Boolean) &&
    bySpans === 1 &&
    hasNumbers(rows[0]) &&
    rows[0]?.cells.every((cell, c) => isDataNumber(textOf(cell)) === isDataNumber(textOf(rows[1]?.cells[c])));
  if (opensWithData) return 0;
  return (
    bySpans +
    Number(
      rows[bySpans] !== undefined &&
        holdsUnits(rows[bySpans]) &&
        textOf(rows[bySpans].cells[0]).length < 20 &&
        rows.length > bySpans + 1,
    )
  );
}

/** The notes in a row under the bottom rule: its paragraphs, each perhaps after a raised mark. */
function notesIn(nodes: readonly TexNode[]): TexTable['notes'] {
  const cursor = new Cursor(nodes);
  for (let node = cursor.next(); node; node = cursor.next()) {
    const signature = { multicolumn: 'mmm', makebox: 'oom', parbox: 'ooomm' }[commandName(node)];
    if (typeof signature === 'string') return notesIn(cursor.take(signature).at(-1) ?? []);
  }
  const notes: TexTable['notes'] = [{ text: [] }];
  cursor.index = 0;
  for (let node = cursor.next(); node; node = cursor.next()) {
    const note = notes.at(-1) as TexTable['notes'][number];
    if (['par', 'endgraf'].includes(commandName(node))) notes.push({ text: [] });
    else if (
      commandName(node) === 'textsuperscript' &&
      !note.mark &&
      note.text.length < 30 &&
      plainOf(note.text) === ''
    )
      [note.mark] = cursor.take('m');
    else note.text.push(node);
  }
  return notes;
}

function readCaption({ caption, shortCaption }: TexTable): Caption | undefined {
  if (!caption || plainOf(caption) === '') return undefined;
  const short = plainOf(shortCaption);
  const runs = runsOfNodes(caption);
  const whole = flatten(runs).trim();
  // A list entry that the caption opens with is its main part, whose font is the theme's business.
  const isLed = short !== '' && (whole === short || whole.startsWith(`${short}. `));
  if (isLed && runs.every(({ kind, fonts }, i) => kind !== 'code' && (i === 0 || fonts.length === 0))) {
    const rest = whole.slice(short.length + 2);
    return {
      main: readText(shortCaption ?? []),
      ...(rest && { text: { text: rest, markup: runs.some(({ kind }) => kind === 'math') ? 'math' : 'text' } }),
    };
  }
  return { text: readText(caption), ...(short && { short: readText(shortCaption ?? []) }) };
}

function readTable(table: TexTable, blocks: Block[], lines: LineIndex): Sheet {
  const block = (name: string): Block | undefined => blocks.find(({ endedBy }) => endedBy === name);
  const head = table.head ? splitRows(table.head).blocks[0] : (block('endfirsthead') ?? block('endhead'));
  const [main, lastFoot] = [blocks.at(-1) as Block, block('endlastfoot')];
  const sources = [...(head?.rows ?? []), ...main.rows];
  const opensNotes = (row: SourceRow, r: number): boolean =>
    r > 1 &&
    (row.rulesAbove > 0 ||
      row.cells[0]?.some((node) => node.kind === 'group' && commandName(node.children[0]) === 'makebox') === true);
  const isWide = ({ cells }: SourceRow): boolean =>
    cells.length === 1 && cells[0]?.some((node) => commandName(node) === 'multicolumn') === true;
  const afterData = sources.findLastIndex((row) => !isWide(row)) + 1;
  const hasNotes =
    main.rulesBelow === 0 && sources[afterData] !== undefined && opensNotes(sources[afterData], afterData);
  const [footNotes, footRows] = [true, false].map(
    (wide) => lastFoot?.rows.filter((row) => isWide(row) === wide) ?? [],
  ) as [SourceRow[], SourceRow[]];
  const noteRows = [...(hasNotes ? sources.splice(afterData) : []), ...footNotes];
  sources.push(...footRows);

  const columns = parseColumnSpec(table.columnSpec);
  const rows = sources.map((row) => readRow(row, table, columns, lines));
  settleRowSpans(rows);
  const headerRows =
    head?.rows.length ??
    countHeaderRows(
      rows,
      sources.map(({ rulesAbove }) => rulesAbove),
    );
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  rows.forEach((row, r) => {
    if (r >= headerRows && width > 1 && colSpanOf(row.cells[0]) === width && rowSpanOf(row.cells[0]) === 1)
      row.kind = 'section';
    if (r < headerRows || row.kind)
      row.cells = row.cells.map((cell) => (({ styles, ...rest }) => simplify(rest))(asCell(cell)));
  });
  const [above, last] = [rows[headerRows - 2], rows[headerRows - 1]];
  const notes = [...noteRows.flatMap(({ cells }) => notesIn(cells[0] ?? [])), ...table.notes].map(
    ({ mark, text }): Note => ({ ...readText(text), mark: plainOf(mark) || undefined }),
  );
  return {
    rows,
    headerRows,
    hasUnits:
      above &&
      last &&
      (holdsUnits(last) ||
        above.cells.every((cell) => (typeof cell === 'string' ? cell !== '' : !cell.colSpan && !cell.rowSpan))),
    aligns: columns.map(({ align }) => (align === 'right' ? 'decimal' : align)),
    caption: readCaption(table),
    label: table.label,
    notes: notes.filter(({ text }) => text !== ''),
  };
}

export function readLatex(text: string, context: ReadContext): Sheet {
  const lines = new LineIndex(text, context.file);
  const positionAt = lines.positionAt.bind(lines);
  const nodes = parseTex(text, positionAt);
  const tables = findTables(nodes, positionAt);
  if (tables.length === 0 && nodes.some((node) => isMark(node, '&') || commandName(node) === '\\'))
    tables.push({ start: 0, columnSpec: '', body: nodes, notes: [] });
  if (tables.length === 0) {
    fail('there is no table in this file', {
      file: context.file,
      hint: 'it needs a tabular, tabularx, tabulary, longtable, xtabular, ctable, deluxetable or tblr, or bare rows',
    });
  }
  const listed = tables.map((table) => {
    const { blocks, front } = splitRows(table.body);
    takeCaptions([table], front);
    return { table, blocks, label: table.label, title: plainOf(table.caption), line: lines.lineAt(table.start) };
  });
  const { table, blocks } = chooseTable(listed, context);
  return readTable(table, blocks, lines);
}
