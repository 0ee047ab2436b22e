import { enforce } from '../../base/limits.js';
import type { Archive } from './archive.js';
import {
  type CellXf,
  Damage,
  DEFAULT_XF,
  emptyContent,
  SHEET_SIZE,
  type SheetContent,
  type StoredCell,
  type TextRun,
  type VertAlign,
  type Workbook,
} from './stored.js';
import { childOf, childrenOf, elementsOf, type XmlElement } from './xml.js';

type Styles = ReadonlyMap<string | undefined, CellXf>;

const POINTS: Record<string, number> = { pt: 1, mm: 72 / 25.4, cm: 72 / 2.54, in: 72 };
/** One press of the button for indents. */
const POINTS_PER_LEVEL = 10;
const NUMBER_TYPES = ['float', 'percentage', 'currency'];

const timesOf = (attribute: string | undefined): number => Math.max(1, Math.floor(Number(attribute)) || 1);
const isHidden = ({ attributes }: XmlElement): boolean => (attributes.visibility ?? 'visible') !== 'visible';

function readStyle(style: XmlElement): CellXf {
  const position = childOf(style, 'text-properties')?.attributes['text-position'] ?? '';
  const place = /^(?:super|[1-9])/.test(position) ? 'raised' : /^(?:sub|-[1-9])/.test(position) ? 'lowered' : undefined;
  const { 'margin-left': margin = '', 'text-align': align } = childOf(style, 'paragraph-properties')?.attributes ?? {};
  const points = Number.parseFloat(margin) * (POINTS[margin.slice(-2)] ?? 0);
  const indent = align === 'end' ? 0 : Math.round(points / POINTS_PER_LEVEL);
  return { ...DEFAULT_XF, place, indent: indent > 0 ? indent : undefined };
}

function runsIn({ name, attributes, children }: XmlElement, styles: Styles, outer?: VertAlign): TextRun[] {
  if (name === 's' || name === 'tab') return [{ text: ' ' }];
  if (name === 'line-break') return [{ text: '\n' }];
  const place = (name === 'span' ? styles.get(attributes['style-name'])?.place : undefined) ?? outer;
  return children.flatMap((child) =>
    typeof child === 'string' ? [{ text: child, place }] : runsIn(child, styles, place),
  );
}

/** The file holds each cell's text as it was displayed, so no format has to be applied. */
function readCell(element: XmlElement, xf: CellXf, styles: Styles): StoredCell | undefined {
  const { 'value-type': type = '', value, formula, ...others } = element.attributes;
  const paragraphs = childrenOf(element, 'p');
  const runs = paragraphs.flatMap((paragraph) => [{ text: '\n' }, ...runsIn(paragraph, styles, xf.place)]).slice(1);
  const shown = runs.map(({ text }) => text).join('');
  if (formula && /^(?:#[A-Z/0]+[!?]|#N\/A|Err:\d+)$/.test(shown)) return { content: shown, xf, fault: 'error' };
  if (NUMBER_TYPES.includes(type) && value && Number.isFinite(Number(value)))
    return { content: Number(value), xf, shown: paragraphs.length > 0 ? shown : undefined };
  if (paragraphs.length > 0) return { content: runs, xf };
  const saved = others[`${type}-value`];
  if (saved !== undefined) return { content: saved, xf };
  return formula && !type ? { content: '', xf, fault: 'unsaved' } : undefined;
}

/** Collects one sheet. A row or cell may stand for a million like it, which only count if they are filled. */
class SheetBuilder {
  readonly content: SheetContent = emptyContent();
  private readonly columnStyles: (string | undefined)[] = [];
  private nextRow = 0;
  private readonly countCells: (amount: number) => void;

  constructor(
    private readonly styles: Styles,
    countCells: (amount: number) => void,
  ) {
    this.countCells = countCells;
  }

  addColumns(element: XmlElement): void {
    const { columnStyles, content } = this;
    const end = Math.min(
      SHEET_SIZE.columns,
      columnStyles.length + timesOf(element.attributes['number-columns-repeated']),
    );
    while (columnStyles.length < end) {
      content.hiddenColumns.push(isHidden(element));
      columnStyles.push(element.attributes['default-cell-style-name']);
    }
  }

  addRows(element: XmlElement): void {
    const cells = this.cellsOf(element);
    const [first, times] = [this.nextRow, timesOf(element.attributes['number-rows-repeated'])];
    this.nextRow += times;
    if (cells.length === 0 && !isHidden(element)) return;
    if (this.nextRow > SHEET_SIZE.rows) throw new Damage('a cell lies outside its sheet');
    this.countCells(times * Math.max(1, cells.length));
    for (let row = first; row < this.nextRow; row++) {
      if (cells.length > 0) this.content.rows[row] = cells;
      if (isHidden(element)) this.content.hiddenRows[row] = true;
    }
  }

  private cellsOf(row: XmlElement): StoredCell[] {
    const cells: StoredCell[] = [];
    let next = 0;
    for (const element of row.children) {
      if (typeof element === 'string') continue;
      const { attributes } = element;
      const first = next;
      next += timesOf(attributes['number-columns-repeated']);
      const [height, width] = [
        timesOf(attributes['number-rows-spanned']),
        timesOf(attributes['number-columns-spanned']),
      ];
      if (height * width > 1)
        this.content.merges.push({
          top: this.nextRow,
          left: first,
          bottom: this.nextRow + height - 1,
          right: first + width - 1,
        });
      const style = attributes['style-name'] ?? row.attributes['default-cell-style-name'] ?? this.columnStyles[first];
      const cell = readCell(element, this.styles.get(style) ?? DEFAULT_XF, this.styles);
      if (cell && next > SHEET_SIZE.columns) throw new Damage('a cell lies outside its sheet');
      for (let column = first; cell && column < next; column++) cells[column] = cell;
    }
    return cells;
  }
}

/** Opens an OpenDocument spreadsheet, which has all its sheets in one part. */
export function openOds(archive: Archive, file: string): Workbook {
  const workbook: Workbook = { sheets: [], isFrom1904: false };
  const styles = new Map<string | undefined, CellXf>();
  const hiddenStyles = new Set<string | undefined>();
  let cells = 0;
  const countCells = (amount: number): void => {
    cells += amount;
    enforce('cells', cells, { file });
  };
  let builder: SheetBuilder | undefined;
  // Charts and links to other files hold tables too, which are no sheets.
  for (const element of elementsOf(archive.text('content.xml'), ['style', 'table-row', 'shapes', 'dde-links'])) {
    const { name, attributes } = element;
    if (name === 'style') {
      styles.set(attributes.name, readStyle(element));
      if (childOf(element, 'table-properties')?.attributes.display === 'false') hiddenStyles.add(attributes.name);
    } else if (name === 'table') {
      builder = new SheetBuilder(styles, countCells);
      const { content } = builder;
      workbook.sheets.push({
        name: attributes.name ?? '',
        isHidden: hiddenStyles.has(attributes['style-name']),
        seemsFilled: () => content.rows.length > 0,
        read: () => content,
      });
    } else if (name === 'table-column') builder?.addColumns(element);
    else if (name === 'table-row') builder?.addRows(element);
  }
  return workbook;
}
