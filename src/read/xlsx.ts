import { type CellObject, read, utils, type WorkBook, type WorkSheet } from '@e965/xlsx';
import { strFromU8, strToU8, unzipSync, zipSync } from 'fflate';
import { count, fail, quote, suggest, TabthemeError } from '../diagnostics.js';
import { enforce } from '../limits.js';
import { asCell, type Row, textOf } from '../table/model.js';
import type { ReadContext, Sheet } from './sheet.js';
import { displayed, withImpliedFormats, withScripts } from './xlsx-cell.js';

function openWorkbook(bytes: Uint8Array, file: string): WorkBook {
  let unpacked = 0;
  try {
    // fflate never unpacks more than an entry declares, so repacking its result bounds what the parser can be made to do.
    const entries = unzipSync(bytes, {
      filter: ({ originalSize, name }) => {
        unpacked += originalSize;
        enforce('workbookBytes', unpacked, { file });
        return !/\/media\//.test(name);
      },
    });
    for (const [name, content] of Object.entries(entries)) {
      const xml = strFromU8(content);
      if (name === 'xl/styles.xml') entries[name] = strToU8(withImpliedFormats(xml));
      else if (xml.includes('vertAlign')) entries[name] = strToU8(withScripts(xml));
    }
    return read(zipSync(entries, { level: 0 }), {
      dense: true,
      cellNF: true,
      cellStyles: true,
      cellText: false,
      cellHTML: false,
      sheetStubs: true,
    });
  } catch (error) {
    if (error instanceof TabthemeError) throw error;
    return fail('cannot open this as an .xlsx workbook', {
      file,
      hint: 'it may be damaged, encrypted or in the old .xls format: save it again as .xlsx',
    });
  }
}

function chooseSheet(workbook: WorkBook, { file, options: { sheet: choice }, report }: ReadContext): WorkSheet {
  const names = workbook.SheetNames;
  const visible = names.filter((name, i) => !workbook.Workbook?.Sheets?.[i]?.Hidden && workbook.Sheets[name]?.['!ref']);
  const named = names.find((name) => name.toLowerCase() === String(choice).toLowerCase());
  const name = choice === undefined ? (visible[0] ?? names[0]) : (named ?? names[Number(choice) - 1]);
  const sheet = workbook.Sheets[name ?? ''];
  if (!sheet)
    fail(`there is no sheet ${quote(String(choice ?? 1))}`, { file, hint: suggest(String(choice), names, 'sheets') });
  if (choice === undefined && visible.length > 1) {
    report({
      severity: 'note',
      message: `reading the sheet ${quote(name ?? '')}`,
      hint: `--sheet chooses among ${visible.join(', ')}`,
      file,
    });
  }
  return sheet;
}

/** The rows or columns, from `first` to `last`, that are not hidden. */
function shown(first: number, last: number, properties: ({ hidden?: boolean } | undefined)[] = []): number[] {
  return Array.from({ length: Math.max(0, last - first + 1) }, (_, i) => first + i).filter(
    (index) => !properties[index]?.hidden,
  );
}

export function readXlsx(bytes: Uint8Array, context: ReadContext): Sheet {
  const { file, options, report } = context;
  const workbook = openWorkbook(bytes, file);
  const sheet = chooseSheet(workbook, context);
  const data: (CellObject | undefined)[][] = sheet['!data'] ?? [];
  const isFrom1904 = workbook.Workbook?.WBProps?.date1904 === true;

  // The declared range can be the whole sheet, so the cells with something in them set the bounds.
  let [left, right, bottom] = [Number.POSITIVE_INFINITY, -1, -1];
  const uncached: string[] = [];
  data.forEach((cells, r) => {
    cells?.forEach((cell, c) => {
      if (cell?.f && (cell.v === undefined || cell.t === 'z')) uncached.push(utils.encode_cell({ r, c }));
      if (cell?.v !== undefined && cell.t !== 'z') [left, right, bottom] = [Math.min(left, c), Math.max(right, c), r];
    });
  });
  const top = options.skip ?? 0;
  const [lines, columns] = [shown(top, bottom, sheet['!rows']), shown(left, right, sheet['!cols'])];
  enforce('columns', columns.length, { file });
  enforce('cells', lines.length * columns.length, { file });
  const textAt = (r: number, c: number): string => (data[r]?.[c] ? displayed(data[r][c], isFrom1904) : '');
  const rows = lines.map((r): Row => ({ cells: columns.map((c) => textAt(r, c)), line: r + 1 }));

  const byLine = new Map(rows.map((row) => [(row.line ?? 0) - 1, row]));
  for (const { s: start, e: end } of sheet['!merges'] ?? []) {
    const covered = shown(start.r, Math.min(end.r, bottom)).flatMap((r) => byLine.get(r) ?? []);
    const [first, width] = [
      columns.findIndex((c) => c >= start.c),
      columns.filter((c) => c >= start.c && c <= end.c).length,
    ];
    if (!covered[0] || width === 0) continue;
    for (const { cells } of covered) cells.fill('', first, first + width);
    covered[0].cells[first] = {
      text: textAt(start.r, start.c),
      ...(width > 1 && { colSpan: width }),
      ...(covered.length > 1 && { rowSpan: covered.length }),
    };
  }
  const body = rows.slice(rows.findIndex(({ cells }) => cells.filter((cell) => textOf(cell) !== '').length > 1) + 1);
  for (const row of body)
    if (columns.length > 1 && asCell(row.cells[0]).colSpan === columns.length && !asCell(row.cells[0]).rowSpan)
      row.kind = 'section';

  const [hiddenRows, hiddenColumns] = [bottom - top + 1 - lines.length, right - left + 1 - columns.length];
  const hidden = [
    hiddenRows > 0 && count(hiddenRows, 'hidden row'),
    hiddenColumns > 0 && count(hiddenColumns, 'hidden column'),
  ].filter(Boolean);
  if (hidden.length > 0)
    report({
      severity: 'note',
      message: `${hidden.join(' and ')} left out`,
      hint: 'unhide them in the workbook to print them',
      file,
    });
  if (uncached.length > 0) {
    const message = `${count(uncached.length, 'formula')} without a saved value, such as ${uncached[0]}, left empty`;
    report({ severity: 'warning', message, hint: 'open the workbook in a spreadsheet program and save it', file });
  }
  return { rows, decimal: '.' };
}
