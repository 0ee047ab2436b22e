import { parseCellRange } from '../range.js';
import {
  type CellXf,
  checkPlace,
  DEFAULT_XF,
  emptyContent,
  hideColumns,
  putCell,
  SHEET_SIZE,
  type SheetContent,
  type StoredCell,
  stringAt,
  type TextRun,
} from './stored.js';
import { placeOf } from './xlsx-styles.js';
import { childOf, childrenOf, elementsOf, isTrue, textIn, type XmlElement } from './xml.js';

/** What the cells of all sheets refer to. */
export interface Shared {
  strings: StoredCell['content'][];
  cellXfs: CellXf[];
  newerErrors: (string | undefined)[];
  isFrom1904: boolean;
  /** Set by programs that write formulas and leave it to Excel to calculate them. */
  awaitsCalculation: boolean;
}

const DAY = 86_400_000;

/** Characters that XML cannot hold are written as _x000D_. */
function unescaped(element: XmlElement | undefined): string {
  return textIn(element).replace(/_x([\da-fA-F]{4})_/g, (_, code) => String.fromCharCode(Number.parseInt(code, 16)));
}

/** A string is plain text, runs with fonts of their own, or the one followed by the others. */
export function readString(item: XmlElement | undefined): string | TextRun[] {
  const plain = unescaped(childOf(item, 't'));
  const runs = childrenOf(item, 'r').map((run): TextRun => {
    const [text, font] = [unescaped(childOf(run, 't')), childOf(run, 'rPr')];
    return font ? { text, place: placeOf(font) } : { text };
  });
  return runs.length > 0 ? [{ text: plain }, ...runs] : plain;
}

/** The number of days for a date or time in ISO form; undefined for other text. */
function serialOf(iso: string, isFrom1904: boolean): number | undefined {
  const [, date, time = '00:00'] = /^(\d{4}-\d\d-\d\d)?T?(\d\d:[\d:.]+)?Z?$/.exec(iso) ?? [];
  const epoch = isFrom1904 ? '1904-01-01' : '1899-12-30';
  const days = (Date.parse(`${date ?? epoch}T${time}Z`) - Date.parse(epoch)) / DAY;
  return Number.isNaN(days) || (!date && !iso.includes(':')) ? undefined : days;
}

function readCell(element: XmlElement, shared: Shared): StoredCell | undefined {
  const { t: type, s: style = 0, vm } = element.attributes;
  const xf = shared.cellXfs[Number(style)] ?? DEFAULT_XF;
  const inline = childOf(element, 'is');
  if (inline) return { content: readString(inline), xf };
  const saved = childOf(element, 'v');
  const value = textIn(saved).trim();
  if (type === 'str' && saved) return { content: unescaped(saved), xf };
  if (value === '') return childOf(element, 'f') && { content: '', xf, fault: 'unsaved' };
  if (value === '0' && shared.awaitsCalculation && childOf(element, 'f')) return { content: 0, xf, fault: 'stale' };
  if (type === 'e') return { content: shared.newerErrors[Number(vm) - 1] ?? value, xf, fault: 'error' };
  if (type === 'b') return { content: isTrue(value) ? 'TRUE' : 'FALSE', xf };
  if (type === 'd') return { content: serialOf(value, shared.isFrom1904) ?? value, xf };
  if (type === 's') return { content: stringAt(shared.strings, Number(value)), xf };
  return { content: type !== 'inlineStr' && Number.isFinite(Number(value)) ? Number(value) : value, xf };
}

/** The column, from 0, of an address such as AB12. */
function columnOf(address: string): number {
  let column = 0;
  for (let i = 0; address.charCodeAt(i) >= 65; i++) column = column * 26 + (address.charCodeAt(i) & 31);
  return column - 1;
}

function readRow(row: XmlElement, index: number, content: SheetContent, shared: Shared): void {
  if (isTrue(row.attributes.hidden)) content.hiddenRows[index] = true;
  let column = -1;
  for (const element of childrenOf(row, 'c')) {
    const address = element.attributes.r;
    column = address ? columnOf(address) : column + 1;
    const cell = readCell(element, shared);
    if (cell) putCell(content, index, column, cell);
  }
}

export function readSheetXml(xml: string, shared: Shared): SheetContent {
  const content = emptyContent();
  let row = -1;
  for (const element of elementsOf(xml, ['row'])) {
    const { name, attributes } = element;
    if (name === 'col' && isTrue(attributes.hidden))
      hideColumns(content, Number(attributes.min) - 1, Number(attributes.max) - 1);
    if (name === 'mergeCell' && /^[A-Z]{1,3}[1-9]\d*:[A-Z]{1,3}[1-9]\d*$/.test(attributes.ref ?? ''))
      content.merges.push(parseCellRange(attributes.ref ?? ''));
    // Buttons and pictures are anchored by elements of the same name, which hold a number.
    if (name !== 'row' || textIn(element).trim() !== '') continue;
    row = checkPlace(attributes.r ? Number(attributes.r) - 1 : row + 1, SHEET_SIZE.rows);
    readRow(element, row, content, shared);
  }
  return content;
}
