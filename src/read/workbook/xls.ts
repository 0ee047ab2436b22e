// Excel 97 to 2003 (BIFF8). Records and structures have their names from Microsoft's [MS-XLS].

import { fail } from '../../base/diagnostics.js';
import type { WorkbookGlobals } from './binary.js';
import { BinaryStyles, boolText, errorCell, Fields } from './binary.js';
import { streamsOf } from './compound-file.js';
import {
  type CellXf,
  DEFAULT_XF,
  emptyContent,
  hideColumns,
  putCell,
  refuseEncrypted,
  type SheetContent,
  type StoredCell,
  stringAt,
  type Workbook,
  type Worksheet,
} from './stored.js';
import { recordsFrom, type XlsRecord } from './xls-records.js';

const GLOBALS = { FilePass: 0x2f, Date1904: 0x22, Font: 0x31, Format: 0x41e, XF: 0xe0, BoundSheet8: 0x85, SST: 0xfc };
const CELLS = { LabelSst: 0xfd, Number: 0x203, RK: 0x27e, BoolErr: 0x205, Label: 0x204, RString: 0xd6 };
const SHEET = { MulRk: 0xbd, String: 0x207, Row: 0x208, ColInfo: 0x7d, MergeCells: 0xe5 };
/** The Formula record. Some programs write it with the numbers that it had in BIFF3 and BIFF4. */
const FORMULAS = [0x06, 0x206, 0x406];
const CELL_TYPES = new Set([...Object.values(CELLS), ...FORMULAS]);
const BIFF8 = 0x600;

/** A FormulaValue that is no number has its kind in the first byte. Text follows in a String record. */
function formulaValue(result: Uint8Array, xf: CellXf): StoredCell {
  if (result[6] !== 0xff || result[7] !== 0xff) return { content: new Fields(result).xnum(), xf };
  const [kind, , value = 0] = result;
  return kind === 2 ? errorCell(value, xf) : { content: kind === 1 ? boolText(value) : '', xf };
}

function readCell(record: XlsRecord, xf: CellXf, { styles, strings }: WorkbookGlobals): StoredCell {
  const { type, fields } = record;
  if (type === CELLS.LabelSst) return { content: stringAt(strings, fields.uint(4)), xf };
  if (type === CELLS.Number) return { content: fields.xnum(), xf };
  if (type === CELLS.RK) return { content: fields.rkNumber(), xf };
  if (FORMULAS.includes(type)) return formulaValue(fields.take(8), xf);
  if (type === CELLS.BoolErr) {
    const value = fields.uint(1);
    return fields.uint(1) ? errorCell(value, xf) : { content: boolText(value), xf };
  }
  const text = record.unicodeString(styles);
  const hasRuns = type === CELLS.RString && typeof text === 'string';
  return { content: hasRuns ? styles.runs(text, record.fields.uint(2), () => record.fields) : text, xf };
}

function readLayout({ type, fields }: XlsRecord, content: SheetContent): void {
  if (type === SHEET.Row) {
    const row = fields.uint(2);
    if (fields.skip(10).uint(1) & 0x20) content.hiddenRows[row] = true;
  } else if (type === SHEET.ColInfo) {
    const [first, last] = [fields.uint(2), fields.uint(2)];
    if (fields.skip(4).uint(1) & 1) hideColumns(content, first, last);
  } else if (type === SHEET.MergeCells) {
    for (fields.skip(2); fields.left >= 8; ) content.merges.push(fields.range(2));
  }
}

function readSheet(records: Iterable<XlsRecord>, shared: WorkbookGlobals): SheetContent {
  const content = emptyContent();
  let lastCell: StoredCell | undefined;
  for (const record of records) {
    const { type, fields } = record;
    const nextXf = (): CellXf => shared.styles.cellXfs[fields.uint(2)] ?? DEFAULT_XF;
    if (CELL_TYPES.has(type)) {
      const [row, column] = [fields.uint(2), fields.uint(2)];
      lastCell = readCell(record, nextXf(), shared);
      putCell(content, row, column, lastCell);
    } else if (type === SHEET.MulRk) {
      const row = fields.uint(2);
      for (let column = fields.uint(2); fields.left >= 6; column++)
        putCell(content, row, column, { xf: nextXf(), content: fields.rkNumber() });
    } else if (type === SHEET.String && lastCell) lastCell.content = record.unicodeString(shared.styles);
    else readLayout(record, content);
  }
  return content;
}

function readStyle(record: XlsRecord, styles: BinaryStyles): void {
  const { type, fields } = record;
  if (type === GLOBALS.Font) {
    // A FontIndex skips the number 4.
    if (styles.fonts.length === 4) styles.addFont(0);
    styles.addFont(fields.skip(8).uint(2));
  } else if (type === GLOBALS.Format) styles.formats.set(fields.uint(2), String(record.unicodeString(styles)));
  else if (type === GLOBALS.XF) {
    const [font, format] = [fields.uint(2), fields.uint(2)];
    styles.addXf({ font, format, alignment: fields.skip(2).uint(1), indent: fields.skip(1).uint(1) & 15 });
  }
}

function toSheet(record: XlsRecord, stream: Uint8Array, shared: WorkbookGlobals): Worksheet {
  const { fields } = record;
  const [start, isHidden, isWorksheet] = [fields.uint(4), (fields.uint(1) & 3) > 0, fields.uint(1) === 0];
  const read = (): SheetContent => (isWorksheet ? readSheet(recordsFrom(stream, start), shared) : emptyContent());
  return {
    name: String(record.unicodeString(shared.styles, 1)),
    isHidden,
    seemsFilled: () => read().rows.length > 0,
    read,
  };
}

function workbookStream(bytes: Uint8Array, file: string): Uint8Array {
  const streams = streamsOf(bytes);
  if (streams.has('encryptedpackage')) refuseEncrypted(file);
  const stream = (streams.get('workbook') ?? streams.get('book'))?.();
  if (!stream)
    fail('this is a binary Office file, but not a workbook', { file, hint: 'save the table as CSV or .xlsx' });
  if (new Fields(stream).skip(4).uint(2) === BIFF8) return stream;
  return fail('workbooks of Excel 95 and older are not read', {
    file,
    hint: 'open it in a spreadsheet program, and save it as .xlsx',
  });
}

/** Opens a workbook of Excel 97 to 2003. Newer ones look like these from outside once they are encrypted. */
export function openXls(bytes: Uint8Array, file: string): Workbook {
  const stream = workbookStream(bytes, file);
  const workbook: Workbook = { sheets: [], isFrom1904: false };
  const shared: WorkbookGlobals = { styles: new BinaryStyles(), strings: [] };
  for (const record of recordsFrom(stream, 0)) {
    const { type, fields } = record;
    if (type === GLOBALS.FilePass) refuseEncrypted(file);
    else if (type === GLOBALS.Date1904) workbook.isFrom1904 = fields.uint(2) === 1;
    else if (type === GLOBALS.BoundSheet8) workbook.sheets.push(toSheet(record, stream, shared));
    else if (type === GLOBALS.SST) {
      // The SST's counts are wrong in some programs' files.
      for (fields.skip(8); record.fields.left > 0; ) shared.strings.push(record.unicodeString(shared.styles));
    } else readStyle(record, shared.styles);
  }
  return workbook;
}
