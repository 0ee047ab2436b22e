import { count, fail, quote } from '../../base/diagnostics.js';
import { type Note, type Row, textOf } from '../../table/model.js';
import { readCsv } from '../csv.js';
import { isLabelledNote, isRowCount } from '../note-text.js';
import { chooseTable, extensionOf, type ReadContext, type Sheet } from '../sheet.js';
import { readAligned } from './aligned.js';
import { barredTableAt } from './barred.js';
import { type Language, readInline } from './inline.js';
import { type Drawn, isBlank, type Line, toLines } from './lines.js';
import { ruledTableAt } from './ruled.js';
import { underlinedTableAt } from './underlined.js';

const CAPTION = /^ *(?:#\+caption:|\.\. table::|Table:|:) +(.+)/i;
const LABEL = /^ *(?:#\+(?:name|label):|:name:) +(\S+)|^ *\.\. _([^:]+):$/i;
/** Prompts, timings, sizes and the settings of Org and reStructuredText. */
const CHATTER = /^(?:\w+(?: \[\w+\])?(?:>|[=-][#>]) |Time: \d|\. [a-z]+\b|shape: \(\d| *#\+| *:\w+:| *\.\. )/;

/** Adds the caption and the label that stand right above the table, or Pandoc's caption below it. `floor` is where the last table ended. */
function withTitle(table: Drawn, lines: readonly Line[], floor: number): Drawn {
  const near: string[] = [];
  for (let i = table.start - 1; i >= Math.max(floor, table.start - 8); i--) {
    const { text } = lines[i] as Line;
    const belongsAbove =
      /^ *(?:#\+caption|Table)?:\s/i.test(text) && isBlank(lines[i + 1]) && i < floor + 2 && floor > 0;
    if (belongsAbove || (text !== '' && !CHATTER.test(text) && !CAPTION.test(text))) break;
    near.push(text);
  }
  const below = lines.slice(table.end, table.end + 2).filter(({ text }) => /^ *(?:Table)?: /.test(text));
  // Pandoc writes Org's caption under the table too.
  const trailing = lines.slice(table.end, table.end + 1).filter(() => isBlank(lines[table.end + 1]));
  const title = [...near, ...[...below, ...trailing].map(({ text }) => text)]
    .map((text) => CAPTION.exec(text)?.[1])
    .find(Boolean);
  const label = near.map((text) => LABEL.exec(text)?.slice(1).find(Boolean)).find(Boolean);
  return { ...table, title: title ?? table.title, label };
}

function findTables(lines: readonly Line[], context: ReadContext): Drawn[] {
  const tables: Drawn[] = [];
  // In a document, solid rules set off the titles of sections.
  const isPrintout = !['rst', 'org'].includes(extensionOf(context.file));
  let isQuoted = false;
  for (let i = 0; i < lines.length; i++) {
    const { text } = lines[i] as Line;
    const block = /^ *#\+(begin|end)_(?:src|example)/i.exec(text)?.[1];
    if (block) isQuoted = block.toLowerCase() === 'begin';
    if (isQuoted || text === '') continue;
    const floor = tables.at(-1)?.end ?? 0;
    const table =
      barredTableAt(lines, i, context) ??
      underlinedTableAt(lines, i, floor, context) ??
      (isPrintout ? ruledTableAt(lines, i, floor) : undefined);
    if (!table) continue;
    tables.push(withTitle(table, lines, floor));
    i = table.end - 1;
  }
  return tables;
}

function languageOf(text: string, file: string): Language | undefined {
  const extension = extensionOf(file);
  if (extension === 'org' || extension === 'rst') return extension;
  return /^#\+\w+:/m.test(text) ? 'org' : /^\.\. table::/m.test(text) ? 'rst' : undefined;
}

/** Org's rows that only set alignments, widths or groups of columns. */
function isOrgSetting({ cells }: Row): boolean {
  const texts = cells.map(textOf).filter(Boolean);
  return (
    texts.length > 0 &&
    texts.every((text, c) => /^<[lcr]?\d*>$/.test(text) || (texts[0] === '/' && (c === 0 || /^[<>]$/.test(text))))
  );
}

function withoutMarkup(sheet: Sheet, language: Language | undefined): Sheet {
  const isKept = (row: Row): boolean => language === 'rst' || !isOrgSetting(row);
  const headerRows = sheet.headerRows && sheet.rows.slice(0, sheet.headerRows).filter(isKept).length;
  const rows = sheet.rows.filter(isKept);
  if (language)
    rows.forEach((row, r) => {
      row.cells = row.cells.map((cell) => readInline(cell, language, r < (headerRows ?? 1)));
    });
  return { ...sheet, rows, headerRows };
}

/** In a document, only a paragraph under the table that calls itself a note or a source is one. */
function labelledNoteUnder(table: Drawn, lines: readonly Line[]): string[] {
  const below = lines.slice(table.end, table.end + 20).filter(({ text }) => !CHATTER.test(text));
  const rest = below.slice(below.findIndex((line) => !isBlank(line)));
  const end = rest.findIndex(isBlank);
  const paragraph = (end < 0 ? rest : rest.slice(0, end)).map(({ text }) => text.trim()).join(' ');
  return isLabelledNote(paragraph) ? [paragraph] : [];
}

const isProper = ({ text }: Line): boolean =>
  text !== '' && !CHATTER.test(text) && !CAPTION.test(text) && !isRowCount(text);

/** In a file that is one table, text above it is reported, and text below it is its notes. */
function notesAround(table: Drawn, lines: readonly Line[], { file, options, report }: ReadContext): string[] {
  const title = lines.slice(0, table.start).find(isProper);
  if (title)
    report({
      severity: 'warning',
      message: `${quote(title.text.trim())} stands above the table, and is left out`,
      hint: `--skip ${table.start} confirms that, and --caption prints a title`,
      file,
      line: title.number,
    });
  const below = lines.slice(table.end).filter(isProper);
  const kept = below.slice(0, Math.max(0, below.length - (options.skipFooter ?? 0)));
  if (kept[0] && options.skipFooter === undefined)
    report({
      severity: 'note',
      message: `${count(kept.length, 'line')} under the table set as notes, from ${quote(kept[0].text.trim())}`,
      hint: `--skip-footer ${kept.length} leaves them out`,
      file,
      line: kept[0].number,
    });
  return kept.map(({ text }) => text.trim().replace(/ {2,}/g, ' '));
}

/** Without a drawn table, the columns are held apart by spaces alone. */
async function readUndrawn(text: string, context: ReadContext): Promise<Sheet> {
  const { file, options } = context;
  if (languageOf(text, file))
    fail('there is no table in this file', {
      file,
      hint: 'tables with bars and rules of = are read; the list-table and csv-table directives are not',
    });
  if (options.format !== 'text') return readCsv(text, context);
  const dialect = { separator: ' ', comment: options.comment ?? '#', quotes: options.quotes ?? true };
  return (
    readAligned(text, dialect, context) ?? readCsv(text, { ...context, options: { separator: 'space', ...options } })
  );
}

/** Tables that are drawn in plain text, by a console or in Org or reStructuredText. */
export async function readText(text: string, context: ReadContext): Promise<Sheet> {
  const { file, options } = context;
  const lines = toLines(text);
  const record = lines.find((line) => line.text.startsWith('-[ RECORD 1 ]'));
  if (record)
    fail("this is psql's expanded display, not a table", { file, line: record.number, hint: 'turn it off with \\x' });
  const tables = findTables(lines, context);
  if (tables.length === 0) return readUndrawn(text, context);
  const table = chooseTable(tables, context);
  const language = languageOf(text, file);
  const sheet = withoutMarkup(table.read(), language);
  const isDocument = language !== undefined || tables.length > 1;
  const texts = isDocument ? labelledNoteUnder(table, lines) : notesAround(table, lines, context);
  const notes = texts.map((note): Note => ({ text: note, markup: 'text' }));
  const linesBelow = isDocument ? 0 : lines.slice(table.end).filter(isProper).length;
  return {
    ...sheet,
    skippedFooter: Math.min(linesBelow, options.skipFooter ?? 0),
    label: table.label,
    caption: table.title === undefined ? undefined : { text: { text: table.title, markup: 'text' } },
    notes: notes.length > 0 ? notes : undefined,
  };
}
