import { count, fail, quote } from '../../base/diagnostics.js';
import { enforce } from '../../base/limits.js';
import { STANDARD_STYLES } from '../../base/vocabulary.js';
import { parseColumnSpec, type SpecifiedColumn } from '../../source/column-spec.js';
import { commandName, isMark, sourceOf } from '../../source/nodes.js';
import { foremostOf, labelsOf, type TableSite, tablesNamed } from '../../source/tables.js';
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
import { flatten, plainOf, runsOfNodes } from '../../text/tex-runs.js';
import { reportPartedDigits } from '../inline.js';
import { chooseTable, type Listed, type ReadContext, type Sheet } from '../sheet.js';
import { readCell, readText } from './cell.js';
import { type Affixes, affixesOf, mergeColumns, simplify, withAffixes } from './columns.js';
import { type TexNote, type TexTable, takeCaptions } from './describe.js';
import { TexDocument } from './document.js';
import { headerOf } from './header.js';
import { firstNoteRow, isBoxed, isWide, notesAround, notesInRow, withoutFootnotes, withoutSetup } from './notes.js';
import { type RowBlock, splitRows, type TexRow } from './rows.js';

function readRow(
  { cells: sources, start }: TexRow,
  table: TexTable,
  columns: SpecifiedColumn[],
  affixes: Affixes[],
  document: TexDocument,
  partedLines: number[],
): Row {
  const cells: CellValue[] = [];
  let place = 0;
  for (const nodes of sources) {
    const dollars = nodes.filter((node) => isMark(node, '$'));
    if (dollars.length % 2 === 1)
      fail('this $ has no partner in its cell', {
        ...document.positionAt(dollars.at(-1)?.start ?? start),
        hint: 'close the formula, or write \\$ for a dollar sign',
      });
    if (table.keepsCoveredCells && cells.length > place++) continue;
    const cell = readCell(nodes, columns[cells.length], () => partedLines.push(document.lineAt(start)));
    // A D column of AASTeX takes one cell of data, but counts for two under a title.
    for (let i = 0; table.isDeluxe && cell.colSpan && i < cell.colSpan - 1; i++)
      if (columns[cells.length + i]?.type === 'D') cell.colSpan--;
    if (cell.colSpan && columns.length > cells.length)
      cell.colSpan = Math.min(cell.colSpan, columns.length - cells.length);
    const ownsColumn = !nodes.some((node) => /^(?:multicolumn|ttspanner)$/.test(commandName(node)));
    // In tabularray and nicematrix, covered columns keep their &. A \multicolumn has none, so they count here.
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
      ...document.positionAt(start),
      hint: 'end each row with \\\\, and write \\& for an ampersand',
    });
  }
  return { cells, line: document.lineAt(start) };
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
  // If the caption starts with its short form, that is its main part. The theme then sets its font.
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
function gatherRows(table: TexTable, blocks: RowBlock[]): { sources: TexRow[]; headerRows?: number; notes: TexNote[] } {
  const block = (name: string): RowBlock | undefined => blocks.find(({ endedBy }) => endedBy === name);
  const head = table.head ? splitRows(table.head).blocks[0] : (block('endfirsthead') ?? block('endhead'));
  const [main, lastFoot] = [blocks.at(-1) as RowBlock, block('endlastfoot')?.rows ?? []];
  const rows = [...(head?.rows ?? []), ...main.rows];
  const isFootNote = (row: TexRow): boolean =>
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

function readTable(table: TexTable, blocks: RowBlock[], document: TexDocument, context: ReadContext): Sheet {
  const { sources, headerRows: marked, notes } = gatherRows(table, blocks);
  const specified = parseColumnSpec(table.columnSpec, table.isDeluxe);
  const affixes = specified.map(affixesOf);
  const partedLines: number[] = [];
  const rows = sources.map((row) => readRow(row, table, specified, affixes, document, partedLines));
  reportPartedDigits(partedLines, context);
  settleRowSpans(rows);
  const header = headerOf(rows, sources, marked ?? table.titleRows, context);
  const { headerRows } = header;
  const columns = mergeColumns(rows, headerRows, specified);
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  rows.forEach((row, r) => {
    if (r > headerRows && sources[r]?.isSetApart) row.opensGroup = true;
    if (r >= headerRows && width > 1 && colSpanOf(row.cells[0]) === width && rowSpanOf(row.cells[0]) === 1)
      row.kind = 'section';
    if (r < headerRows || row.kind)
      row.cells = row.cells.map((cell) => (({ styles, ...rest }) => simplify(rest))(asCell(cell)));
    const kind = sources[r]?.kind;
    if (r >= headerRows && kind && kind !== 'units') row.kind = kind;
  });
  return {
    rows,
    ...header,
    aligns: columns.map(({ align }) => (align === 'right' ? 'decimal' : align)),
    caption: readCaption(table),
    label: table.label,
    notes: notes
      .map(({ mark, text }): Note => ({ ...readText(withoutSetup(text)), mark: plainOf(mark) || undefined }))
      .filter(({ text }) => text !== ''),
  };
}

/** A style that only the table's own theme has would stop every other. */
function dropOwnStyles({ rows }: Sheet, { file, report }: ReadContext): void {
  const dropped = new Set<string>();
  for (const { cells, line } of rows)
    for (const look of cells.flatMap((cell) => asCell(cell).styles ?? [])) {
      const { style } = look;
      if (style === undefined || STANDARD_STYLES.some((name) => name === style)) continue;
      const message = `the style ${quote(style)} belongs to the theme of the package, and is not read`;
      if (!dropped.has(style))
        report({ severity: 'warning', message, hint: 'give it to those cells with `styles` in a spec', file, line });
      dropped.add(style);
      delete look.style;
    }
}

/** What the old float did for the table, and the new one will not. */
function reportFloat({ float }: TexTable, { rows }: Sheet, document: TexDocument, { report }: ReadContext): void {
  if (!float) return;
  const { file, line } = document.positionAt(float.start);
  const at = { file, line };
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

/** A file with no environment may hold bare rows. */
function bareRowsIn(document: TexDocument, { file }: ReadContext): TexTable {
  const body = document.treeOf(document.map.main);
  if (body.some((node) => isMark(node, '&') || commandName(node) === '\\'))
    return { start: 0, columnSpec: '', body, notes: [] };
  return fail('there is no table in this file', {
    file,
    hint: 'it needs a tabular, tabularx, tabulary, longtable, xtabular, ctable, deluxetable, NiceTabular or tblr, or bare rows',
  });
}

interface ListedTable extends Listed {
  site?: TableSite;
  /** Unset for one that has no \end, or that stands in another file and is not asked for. */
  parts?: { table: TexTable; blocks: RowBlock[] };
}

function listed(table: TexTable | undefined, line: number): ListedTable {
  if (!table) return { line };
  const { blocks, front } = splitRows(table.body);
  takeCaptions([table], front);
  return { parts: { table, blocks }, label: table.label, title: plainOf(table.caption), line };
}

function chosenIn(document: TexDocument, context: ReadContext): ListedTable {
  const { tables, main } = document.map;
  const { table: choice } = context.options;
  const foremost = foremostOf(tables, main);
  if (foremost.length === 0) return chooseTable([listed(bareRowsIn(document, context), 1)], context);
  const meant = new Set(choice === undefined ? foremost : tablesNamed(tables, String(choice)));
  const list = tables.map((site): ListedTable => {
    const isOwn = site.file === main;
    const isWanted = meant.has(site) && (choice !== undefined || meant.size === 1);
    const entry = listed(isOwn || isWanted ? document.describe(site) : undefined, document.lineOf(site));
    return { ...entry, site, label: entry.label ?? labelsOf(site)[0], file: isOwn ? undefined : site.file.path };
  });
  const only = meant.size === 1 ? list.find(({ site }) => site && meant.has(site)) : undefined;
  // Where a float has several tables and as many labels, each label is one table's.
  return only ?? chooseTable(list, context);
}

export async function readLatex(text: string, context: ReadContext): Promise<Sheet> {
  const document = new TexDocument(text, context, await context.texFiles?.());
  const { site, parts } = chosenIn(document, context);
  if (!parts) return document.refuseUnclosed(site as TableSite);
  const { table, blocks } = parts;
  if (site) document.acknowledge(site);
  const file = site?.file.path ?? context.file;
  const sheet = readTable(table, blocks, document, { ...context, file });
  dropOwnStyles(sheet, { ...context, file });
  reportFloat(table, sheet, document, context);
  return { ...sheet, file };
}
