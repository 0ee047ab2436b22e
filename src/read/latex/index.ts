import { count, fail } from '../../base/diagnostics.js';
import { enforce } from '../../base/limits.js';
import { LineIndex } from '../../base/line-index.js';
import {
  asCell,
  type Caption,
  type CellValue,
  colSpanOf,
  type Note,
  type Row,
  rowSpanOf,
  textOf,
} from '../../table/model.js';
import { parseColumnSpec, type SpecifiedColumn } from '../../text/column-spec.js';
import { commandName, isMark, parseTex, sourceOf } from '../../text/tex-nodes.js';
import { flatten, plainOf, runsOfNodes } from '../../text/tex-runs.js';
import { reportPartedDigits } from '../inline.js';
import { chooseTable, type Listed, type ReadContext, type Sheet } from '../sheet.js';
import { readCell, readText } from './cell.js';
import { type Affixes, affixesOf, mergeColumns, simplify, withAffixes } from './columns.js';
import { findTables, type TexNote, type TexTable, takeCaptions } from './find.js';
import { countHeaderRows, endsWithUnits } from './header.js';
import { firstNoteRow, isBoxed, isWide, notesAround, notesInRow, withoutFootnotes, withoutSetup } from './notes.js';
import { withOwnMacrosExpanded } from './own-macros.js';
import { withoutSetupBlocks, withRestyleMarksRead } from './restyled.js';
import { type Block, type SourceRow, splitRows } from './rows.js';

function readRow(
  { cells: sources, start }: SourceRow,
  table: TexTable,
  columns: SpecifiedColumn[],
  affixes: Affixes[],
  lines: LineIndex,
  partedLines: number[],
): Row {
  const cells: CellValue[] = [];
  let place = 0;
  for (const nodes of sources) {
    const dollars = nodes.filter((node) => isMark(node, '$'));
    if (dollars.length % 2 === 1)
      fail('this $ has no partner in its cell', {
        ...lines.positionAt(dollars.at(-1)?.start ?? start),
        hint: 'close the formula, or write \\$ for a dollar sign',
      });
    if (table.keepsCoveredCells && cells.length > place++) continue;
    const cell = readCell(nodes, columns[cells.length], () => partedLines.push(lines.lineAt(start)));
    if (cell.colSpan && columns.length > cells.length)
      cell.colSpan = Math.min(cell.colSpan, columns.length - cells.length);
    const ownsColumn = !nodes.some((node) => commandName(node) === 'multicolumn');
    // Even where a span leaves the & of its columns standing, \multicolumn takes them away.
    if (!ownsColumn) place += colSpanOf(cell) - 1;
    enforce(
      'columns',
      cells.push(
        withAffixes(simplify(cell), ownsColumn ? affixes[cells.length] : undefined),
        ...Array<string>(colSpanOf(cell) - 1).fill(''),
      ),
    );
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

/** The rows of the table in their order, and the notes that stand in rows or in footnotes. */
function gatherRows(table: TexTable, blocks: Block[]): { sources: SourceRow[]; headerRows?: number; notes: TexNote[] } {
  const block = (name: string): Block | undefined => blocks.find(({ endedBy }) => endedBy === name);
  const head = table.head ? splitRows(table.head).blocks[0] : (block('endfirsthead') ?? block('endhead'));
  const [main, lastFoot] = [blocks.at(-1) as Block, block('endlastfoot')?.rows ?? []];
  const rows = [...(head?.rows ?? []), ...main.rows];
  const isFootNote = (row: SourceRow): boolean =>
    isWide(row) || (row.cells.length === 1 && rows.some(({ cells }) => cells.length > 1));
  const mayEndInNotes = main.rulesBelow === 0 || isBoxed(rows.at(-1));
  const noteRows = [...(mayEndInNotes ? rows.splice(firstNoteRow(rows)) : []), ...lastFoot.filter(isFootNote)];
  const notes = [...noteRows.flatMap(notesInRow), ...table.notes, ...notesAround(table)];
  const sources = [...rows, ...lastFoot.filter((row) => !isFootNote(row))].map((row) => ({
    ...row,
    cells: row.cells.map((nodes) => withoutFootnotes(nodes, notes)),
  }));
  return { sources, headerRows: head?.rows.length, notes };
}

function readTable(table: TexTable, blocks: Block[], lines: LineIndex, context: ReadContext): Sheet {
  const { sources, headerRows: marked, notes } = gatherRows(table, blocks);
  const specified = parseColumnSpec(table.columnSpec, table.isDeluxe);
  const affixes = specified.map(affixesOf);
  const partedLines: number[] = [];
  const rows = sources.map((row) => readRow(row, table, specified, affixes, lines, partedLines));
  reportPartedDigits(partedLines, context);
  settleRowSpans(rows);
  const headerRows =
    marked ??
    countHeaderRows(
      rows,
      sources.map(({ rulesAbove }) => rulesAbove),
    );
  const columns = mergeColumns(rows, headerRows, specified);
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  rows.forEach((row, r) => {
    if (r > headerRows && sources[r]?.isSetApart) row.opensGroup = true;
    if (r >= headerRows && width > 1 && colSpanOf(row.cells[0]) === width && rowSpanOf(row.cells[0]) === 1)
      row.kind = 'section';
    if (r < headerRows || row.kind)
      row.cells = row.cells.map((cell) => (({ styles, ...rest }) => simplify(rest))(asCell(cell)));
  });
  return {
    rows,
    headerRows,
    hasUnits: endsWithUnits(rows.slice(0, headerRows)),
    aligns: columns.map(({ align }) => (align === 'right' ? 'decimal' : align)),
    caption: readCaption(table),
    label: table.label,
    notes: notes
      .map(({ mark, text }): Note => ({ ...readText(withoutSetup(text)), mark: plainOf(mark) || undefined }))
      .filter(({ text }) => text !== ''),
  };
}

/** What the old float did for the table, and the new one will not. */
function reportFloat({ float }: TexTable, { rows }: Sheet, lines: LineIndex, { file, report }: ReadContext): void {
  if (!float) return;
  const at = { file, line: lines.lineAt(float.start) };
  const keys = [float.name.endsWith('*') && 'wide', float.name.startsWith('sideways') && 'sideways'].filter(Boolean);
  if (keys.length > 0) {
    const hint = `${keys.map((key) => `--set layout.${key}=true`).join(' ')} does that`;
    report({ severity: 'note', message: `the new table is not a ${float.name} unless you ask for one`, hint, ...at });
  }
  const defined = sourceOf(float.children).matchAll(/\\(?:(?:new|provide)command\*?|def) ?\{?(\\[a-zA-Z]+)/g);
  const used = new Set(
    rows.flatMap(({ cells }) =>
      cells.flatMap((cell) => (asCell(cell).markup && textOf(cell).match(/\\[a-zA-Z]+/g)) || []),
    ),
  );
  for (const [, macro = ''] of defined) {
    if (!used.has(macro)) continue;
    const message = `the cells use ${macro}, whose definition stands in the old ${float.name} and is not carried over`;
    report({ severity: 'warning', message, hint: "move it to your document's preamble", ...at });
  }
}

interface ListedTable extends Listed {
  table: TexTable;
  blocks: Block[];
}

export function listLatexTables(text: string, file: string, lines = new LineIndex(text, file)): ListedTable[] {
  const positionAt = lines.positionAt.bind(lines);
  const nodes = withRestyleMarksRead(withOwnMacrosExpanded(parseTex(withoutSetupBlocks(text), positionAt), text), text);
  const tables = findTables(nodes, positionAt);
  if (tables.length === 0 && nodes.some((node) => isMark(node, '&') || commandName(node) === '\\'))
    tables.push({ start: 0, columnSpec: '', body: nodes, notes: [] });
  if (tables.length === 0) {
    fail('there is no table in this file', {
      file,
      hint: 'it needs a tabular, tabularx, tabulary, longtable, xtabular, ctable, deluxetable, NiceTabular or tblr, or bare rows',
    });
  }
  return tables.map((table) => {
    const { blocks, front } = splitRows(table.body);
    takeCaptions([table], front);
    return { table, blocks, label: table.label, title: plainOf(table.caption), line: lines.lineAt(table.start) };
  });
}

export function readLatex(text: string, context: ReadContext): Sheet {
  const lines = new LineIndex(text, context.file);
  const { table, blocks } = chooseTable(listLatexTables(text, context.file, lines), context);
  const sheet = readTable(table, blocks, lines, context);
  reportFloat(table, sheet, lines, context);
  return sheet;
}
