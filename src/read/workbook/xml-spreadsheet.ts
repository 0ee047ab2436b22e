// Excel's XML Spreadsheet 2003 (SpreadsheetML), which Stata's outreg2 and xml_tab write under the name .xls.

import { enforce } from '../../base/limits.js';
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
  type TextRun,
  type VertAlign,
  type Workbook,
} from './stored.js';
import { childOf, childrenOf, elementsOf, isTrue, type XmlElement } from './xml.js';

/** The formats that the file gives by name. */
const NAMED_FORMATS = new Map(
  Object.entries({
    ...{ 'General Number': 'General', Fixed: '0.00', Standard: '#,##0.00', Percent: '0.00%', Scientific: '0.00E+00' },
    ...{ Currency: '$#,##0.00', 'Euro Currency': '[$€] #,##0.00', 'General Date': 'yyyy-mm-dd hh:mm' },
    ...{ 'Short Date': 'yyyy-mm-dd', 'Medium Date': 'dd-mmm-yy', 'Long Date': 'dddd, mmmm d, yyyy' },
    ...{ 'Short Time': 'hh:mm', 'Medium Time': 'h:mm AM/PM', 'Long Time': 'h:mm:ss AM/PM' },
  }),
);

const PLACES: Record<string, VertAlign> = {
  Sup: 'raised',
  Superscript: 'raised',
  Sub: 'lowered',
  Subscript: 'lowered',
};
const MILLISECONDS_PER_DAY = 86_400_000;

function readStyle(style: XmlElement, parent: CellXf): CellXf {
  const format = childOf(style, 'NumberFormat')?.attributes.Format;
  return {
    format: format === undefined ? parent.format : (NAMED_FORMATS.get(format) ?? format),
    indent: Number(childOf(style, 'Alignment')?.attributes.Indent) || parent.indent,
    place: PLACES[childOf(style, 'Font')?.attributes.VerticalAlign ?? ''] ?? parent.place,
  };
}

function runsIn({ name, children }: XmlElement, outer?: VertAlign): TextRun[] {
  const place = Object.hasOwn(PLACES, name) ? PLACES[name] : outer;
  return children.flatMap((child) => (typeof child === 'string' ? [{ text: child, place }] : runsIn(child, place)));
}

/** Days as Excel counts them, with its 29 February 1900. */
function serialOf(written: string): number {
  const days = (Date.parse(`${written}Z`) - Date.UTC(1899, 11, 30)) / MILLISECONDS_PER_DAY;
  return days < 61 ? days - 1 : days;
}

function readCell(cell: XmlElement, xf: CellXf): StoredCell | undefined {
  const data = childOf(cell, 'Data');
  if (!data) return cell.attributes.Formula ? { content: '', xf, fault: 'unsaved' } : undefined;
  const runs = runsIn(data, xf.place);
  const text = runs.map((run) => run.text).join('');
  const type = data.attributes.Type;
  if (type === 'Error') return { content: text, xf, fault: 'error' };
  if (type === 'Boolean') return { content: isTrue(text.trim()) ? 'TRUE' : 'FALSE', xf };
  const value =
    type === 'DateTime' ? serialOf(text.trim()) : type === 'Number' && text.trim() !== '' ? Number(text) : Number.NaN;
  if (!Number.isFinite(value)) return { content: runs.some(({ place }) => place) ? runs : text, xf };
  return {
    content: value,
    xf: type === 'DateTime' && xf.format === 'General' ? { ...xf, format: 'yyyy-mm-dd' } : xf,
  };
}

/** `Index` jumps to a place, counted from 1. `Span`, `MergeAcross` and `MergeDown` count the further ones. */
const placeOf = ({ attributes }: XmlElement, next: number, size: number): number =>
  checkPlace(attributes.Index === undefined ? next : Number(attributes.Index) - 1, size);
const further = (written: string | undefined): number => Math.max(0, Math.floor(Number(written)) || 0);

class SheetBuilder {
  readonly content: SheetContent = emptyContent();
  private readonly columnStyles: (string | undefined)[] = [];
  private nextRow = 0;

  constructor(private readonly styles: ReadonlyMap<string | undefined, CellXf>) {}

  addColumn(column: XmlElement): void {
    const first = placeOf(column, this.columnStyles.length, SHEET_SIZE.columns);
    const last = checkPlace(first + further(column.attributes.Span), SHEET_SIZE.columns);
    this.columnStyles.length = last + 1;
    this.columnStyles.fill(column.attributes.StyleID, first);
    if (isTrue(column.attributes.Hidden)) hideColumns(this.content, first, last);
  }

  addRow(row: XmlElement): void {
    const top = placeOf(row, this.nextRow, SHEET_SIZE.rows);
    this.nextRow = top + further(row.attributes.Span) + 1;
    if (isTrue(row.attributes.Hidden)) this.content.hiddenRows[top] = true;
    let next = 0;
    for (const element of childrenOf(row, 'Cell')) {
      const { StyleID, MergeAcross, MergeDown } = element.attributes;
      const left = placeOf(element, next, SHEET_SIZE.columns);
      const [right, bottom] = [left + further(MergeAcross), top + further(MergeDown)];
      const style = StyleID ?? row.attributes.StyleID ?? this.columnStyles[left] ?? 'Default';
      const cell = readCell(element, this.styles.get(style) ?? DEFAULT_XF);
      if (cell) putCell(this.content, top, left, cell);
      if (right > left || bottom > top) this.content.merges.push({ top, left, bottom, right });
      next = right + 1;
    }
  }
}

export function openXmlSpreadsheet(xml: string, file: string): Workbook {
  const workbook: Workbook = { sheets: [], isFrom1904: false };
  const styles = new Map<string | undefined, CellXf>();
  let builder: SheetBuilder | undefined;
  let cells = 0;
  for (const element of elementsOf(xml, ['Style', 'Row', 'Visible'])) {
    const { name, attributes } = element;
    const sheet = workbook.sheets.at(-1);
    if (name === 'Style') styles.set(attributes.ID, readStyle(element, styles.get(attributes.Parent) ?? DEFAULT_XF));
    else if (name === 'Worksheet') {
      builder = new SheetBuilder(styles);
      const { content } = builder;
      const seemsFilled = (): boolean => content.rows.length > 0;
      workbook.sheets.push({ name: attributes.Name ?? '', isHidden: false, seemsFilled, read: () => content });
    } else if (name === 'Visible' && sheet) sheet.isHidden = /Hidden/.test(element.children.join(''));
    else if (name === 'Column') builder?.addColumn(element);
    else if (name === 'Row') {
      cells += element.children.length;
      enforce('cells', cells, { file });
      builder?.addRow(element);
    }
  }
  return workbook;
}
