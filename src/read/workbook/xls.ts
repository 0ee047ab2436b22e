import { fail } from '../../base/diagnostics.js';
import { BinaryStyles, errorCell, Fields, flagText } from './binary.js';
import { streamsOf } from './compound-file.js';
import {
  emptyContent,
  hideColumns,
  type Look,
  PLAIN_LOOK,
  putCell,
  refuseEncrypted,
  type SheetContent,
  type StoredCell,
  stringAt,
  type Workbook,
  type Worksheet,
} from './stored.js';
import { recordsFrom, type XlsRecord } from './xls-records.js';

const HEAD = { password: 0x2f, epoch: 0x22, font: 0x31, format: 0x41e, style: 0xe0, sheet: 0x85, strings: 0xfc };
const CELLS = { shared: 0xfd, number: 0x203, packed: 0x27e, flag: 0x205, text: 0x204, rich: 0xd6 };
const SHEET = { packedCells: 0xbd, formulaText: 0x207, row: 0x208, columns: 0x7d, merges: 0xe5 };
/** Some programs write formulas with the types of older versions. */
const FORMULAS = [0x06, 0x206, 0x406];
const CELL_TYPES = new Set([...Object.values(CELLS), ...FORMULAS]);
const EXCEL_97 = 0x600;

interface Shared {
  styles: BinaryStyles;
  strings: StoredCell['content'][];
}

/** A result that is no number has a kind in its first byte. Text comes in a record of its own. */
function formulaResult(result: Uint8Array, look: Look): StoredCell {
  if (result[6] !== 0xff || result[7] !== 0xff) return { content: new Fields(result).double(), look };
  const [kind, , value = 0] = result;
  return kind === 2 ? errorCell(value, look) : { content: kind === 1 ? flagText(value) : '', look };
}

function readCell(record: XlsRecord, look: Look, { styles, strings }: Shared): StoredCell {
  const { type, fields } = record;
  if (type === CELLS.shared) return { content: stringAt(strings, fields.whole(4)), look };
  if (type === CELLS.number) return { content: fields.double(), look };
  if (type === CELLS.packed) return { content: fields.packedNumber(), look };
  if (FORMULAS.includes(type)) return formulaResult(fields.take(8), look);
  if (type === CELLS.flag) {
    const value = fields.whole(1);
    return fields.whole(1) ? errorCell(value, look) : { content: flagText(value), look };
  }
  const text = record.string(styles);
  const hasRuns = type === CELLS.rich && typeof text === 'string';
  return { content: hasRuns ? styles.runs(text, record.fields.whole(2), () => record.fields) : text, look };
}

function readLayout({ type, fields }: XlsRecord, content: SheetContent): void {
  if (type === SHEET.row) {
    const row = fields.whole(2);
    if (fields.skip(10).whole(1) & 0x20) content.hiddenRows[row] = true;
  } else if (type === SHEET.columns) {
    const [first, last] = [fields.whole(2), fields.whole(2)];
    if (fields.skip(4).whole(1) & 1) hideColumns(content, first, last);
  } else if (type === SHEET.merges) {
    for (fields.skip(2); fields.left >= 8; )
      content.merges.push({
        top: fields.whole(2),
        bottom: fields.whole(2),
        left: fields.whole(2),
        right: fields.whole(2),
      });
  }
}

function readSheet(records: Iterable<XlsRecord>, shared: Shared): SheetContent {
  const content = emptyContent();
  let lastCell: StoredCell | undefined;
  for (const record of records) {
    const { type, fields } = record;
    const nextLook = (): Look => shared.styles.looks[fields.whole(2)] ?? PLAIN_LOOK;
    if (CELL_TYPES.has(type)) {
      const [row, column] = [fields.whole(2), fields.whole(2)];
      lastCell = readCell(record, nextLook(), shared);
      putCell(content, row, column, lastCell);
    } else if (type === SHEET.packedCells) {
      const row = fields.whole(2);
      for (let column = fields.whole(2); fields.left >= 6; column++)
        putCell(content, row, column, { look: nextLook(), content: fields.packedNumber() });
    } else if (type === SHEET.formulaText && lastCell) lastCell.content = record.string(shared.styles);
    else readLayout(record, content);
  }
  return content;
}

function readStyle(record: XlsRecord, styles: BinaryStyles): void {
  const { type, fields } = record;
  if (type === HEAD.font) {
    // No font has the number 4.
    if (styles.fonts.length === 4) styles.addFont(0);
    styles.addFont(fields.skip(8).whole(2));
  } else if (type === HEAD.format) styles.formats.set(fields.whole(2), String(record.string(styles)));
  else if (type === HEAD.style) {
    const [font, format] = [fields.whole(2), fields.whole(2)];
    styles.addLook({ font, format, alignment: fields.skip(2).whole(1), indent: fields.skip(1).whole(1) & 15 });
  }
}

function toSheet(record: XlsRecord, stream: Uint8Array, shared: Shared): Worksheet {
  const { fields } = record;
  const [start, isHidden, isWorksheet] = [fields.whole(4), (fields.whole(1) & 3) > 0, fields.whole(1) === 0];
  const read = (): SheetContent => (isWorksheet ? readSheet(recordsFrom(stream, start), shared) : emptyContent());
  return { name: String(record.string(shared.styles, 1)), isHidden, seemsFilled: () => read().rows.length > 0, read };
}

function workbookStream(bytes: Uint8Array, file: string): Uint8Array {
  const streams = streamsOf(bytes);
  if (streams.has('encryptedpackage')) refuseEncrypted(file);
  const stream = (streams.get('workbook') ?? streams.get('book'))?.();
  if (!stream)
    fail('this is a binary Office file, but not a workbook', { file, hint: 'save the table as CSV or .xlsx' });
  if (new Fields(stream).skip(4).whole(2) === EXCEL_97) return stream;
  return fail('workbooks of Excel 95 and older are not read', {
    file,
    hint: 'open it in a spreadsheet program, and save it as .xlsx',
  });
}

/** Opens a workbook of Excel 97 to 2003. Newer ones look like these from outside once they are encrypted. */
export function openXls(bytes: Uint8Array, file: string): Workbook {
  const stream = workbookStream(bytes, file);
  const workbook: Workbook = { sheets: [], isFrom1904: false };
  const shared: Shared = { styles: new BinaryStyles(), strings: [] };
  for (const record of recordsFrom(stream, 0)) {
    const { type, fields } = record;
    if (type === HEAD.password) refuseEncrypted(file);
    else if (type === HEAD.epoch) workbook.isFrom1904 = fields.whole(2) === 1;
    else if (type === HEAD.sheet) workbook.sheets.push(toSheet(record, stream, shared));
    else if (type === HEAD.strings) {
      // The counts that come first are wrong in some programs' files.
      for (fields.skip(8); record.fields.left > 0; ) shared.strings.push(record.string(shared.styles));
    } else readStyle(record, shared.styles);
  }
  return workbook;
}
