// Excel's binary workbooks (BIFF12). Records have their names from Microsoft's [MS-XLSB].

import type { Archive } from './archive.js';
import type { WorkbookGlobals } from './binary.js';
import { BinaryStyles, boolText, errorCell, Fields } from './binary.js';
import { partPath, relationsOf } from './relations.js';
import {
  type CellXf,
  checkPlace,
  Damage,
  DEFAULT_XF,
  emptyContent,
  hideColumns,
  putCell,
  SHEET_SIZE,
  type SheetContent,
  type StoredCell,
  stringAt,
  type Workbook,
} from './stored.js';

const BOOK = { BrtWbProp: 153, BrtBundleSh: 156, BrtSSTItem: 19 };
const STYLES = { BrtFont: 43, BrtFmt: 44, BrtXF: 47, BrtBeginCellXFs: 617 };
const SHEET = { BrtRowHdr: 0, BrtColInfo: 60, BrtMergeCell: 176, BrtEndSheet: 130 };
/** BrtCellRk and so on, each with its BrtFmla... record for formulas and its BrtShort... one, which has no column. */
const CELLS = {
  Blank: [1, 12],
  Rk: [2, 13],
  Error: [3, 11, 14],
  Bool: [4, 10, 15],
  Real: [5, 9, 16],
  St: [6, 8, 17],
  Isst: [7, 18],
  RString: [62],
};
const CELL_KINDS = new Map(
  Object.entries(CELLS).flatMap(([kind, types]) => types.map((type) => [type, kind as keyof typeof CELLS])),
);
const isShort = (type: number): boolean => type >= 12 && type <= 18;

function* recordsIn(bytes: Uint8Array): Generator<{ type: number; fields: Fields }> {
  const all = new Fields(bytes);
  // Types and lengths take seven bits from each byte, for as long as its eighth is set.
  const number = (bytesLeft = 4): number => {
    const byte = all.uint(1);
    return byte < 128 || bytesLeft === 1 ? byte : byte - 128 + 128 * number(bytesLeft - 1);
  };
  while (all.left > 0) yield { type: number(), fields: new Fields(all.take(number())) };
}

function readWideString(fields: Fields): string {
  const length = fields.uint(4);
  return length === 0xffffffff ? '' : fields.characters(length, true);
}

function readRichStr(fields: Fields, styles: BinaryStyles): StoredCell['content'] {
  const [hasRuns, text] = [fields.uint(1) & 1, readWideString(fields)];
  return styles.runs(text, hasRuns ? fields.uint(4) : 0, () => fields);
}

function readStyles(bytes: Uint8Array): BinaryStyles {
  const styles = new BinaryStyles();
  // The XFs of named styles come first, in records of the same type.
  let isForCells = false;
  for (const { type, fields } of recordsIn(bytes)) {
    isForCells ||= type === STYLES.BrtBeginCellXFs;
    if (type === STYLES.BrtFont) styles.addFont(fields.skip(6).uint(2));
    else if (type === STYLES.BrtFmt) styles.formats.set(fields.uint(2), readWideString(fields));
    else if (type === STYLES.BrtXF && isForCells) {
      const [format, font] = [fields.skip(2).uint(2), fields.uint(2)];
      styles.addXf({ format, font, indent: fields.skip(5).uint(1), alignment: fields.uint(1) });
    }
  }
  return styles;
}

function readCell(kind: keyof typeof CELLS, fields: Fields, xf: CellXf, shared: WorkbookGlobals): StoredCell {
  if (kind === 'Error') return errorCell(fields.uint(1), xf);
  if (kind === 'Bool') return { content: boolText(fields.uint(1)), xf };
  if (kind === 'Rk') return { content: fields.rkNumber(), xf };
  if (kind === 'Real') return { content: fields.xnum(), xf };
  if (kind === 'Isst') return { content: stringAt(shared.strings, fields.uint(4)), xf };
  return { content: kind === 'RString' ? readRichStr(fields, shared.styles) : readWideString(fields), xf };
}

function readSheet(bytes: Uint8Array, shared: WorkbookGlobals): SheetContent {
  const content = emptyContent();
  let [row, column] = [0, -1];
  for (const { type, fields } of recordsIn(bytes)) {
    const kind = CELL_KINDS.get(type);
    if (kind) {
      column = isShort(type) ? column + 1 : fields.uint(4);
      const xf = shared.styles.cellXfs[fields.uint(3)] ?? DEFAULT_XF;
      if (kind !== 'Blank') putCell(content, row, column, readCell(kind, fields.skip(1), xf, shared));
    } else if (type === SHEET.BrtRowHdr) {
      [row, column] = [checkPlace(fields.uint(4), SHEET_SIZE.rows), -1];
      if (fields.skip(7).uint(1) & 0x10) content.hiddenRows[row] = true;
    } else if (type === SHEET.BrtColInfo) {
      const [first, last] = [fields.uint(4), fields.uint(4)];
      if (fields.skip(8).uint(1) & 1) hideColumns(content, first, last);
    } else if (type === SHEET.BrtMergeCell) content.merges.push(fields.range(4));
    else if (type === SHEET.BrtEndSheet) return content;
  }
  throw new Damage('a sheet is cut short');
}

/** Opens the binary twin of an .xlsx workbook, whose main part is at `main`. */
export function openXlsb(archive: Archive, main: string): Workbook {
  const relations = relationsOf(archive, main);
  const shared: WorkbookGlobals = {
    styles: readStyles(archive.bytes(partPath(relations, 'styles', 'bin'))),
    strings: [],
  };
  for (const { type, fields } of recordsIn(archive.bytes(partPath(relations, 'sharedStrings', 'bin'))))
    if (type === BOOK.BrtSSTItem) shared.strings.push(readRichStr(fields, shared.styles));
  const workbook: Workbook = { sheets: [], isFrom1904: false };
  for (const { type, fields } of recordsIn(archive.bytes(main))) {
    if (type === BOOK.BrtWbProp) workbook.isFrom1904 = (fields.uint(1) & 1) === 1;
    if (type !== BOOK.BrtBundleSh) continue;
    const [isHidden, id, name] = [fields.uint(4) > 0, readWideString(fields.skip(4)), readWideString(fields)];
    const { kind, path } = relations.find((relation) => relation.id === id) ?? {};
    const read = (): SheetContent => (kind === 'worksheet' ? readSheet(archive.bytes(path), shared) : emptyContent());
    workbook.sheets.push({ name, isHidden, seemsFilled: () => read().rows.length > 0, read });
  }
  return workbook;
}
