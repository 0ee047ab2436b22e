import { count, fail } from '../../base/diagnostics.js';
import { isDataNumber } from '../../number/content.js';
import { colSpanOf, type Note, type Row, richTextOf, rowSpanOf, textOf } from '../../table/model.js';
import { asMathMarkup } from '../../text/markup.js';
import { reportPartedDigits } from '../inline.js';
import { isLabelledNote } from '../note-text.js';
import { chooseTable, type Listed, type ReadContext, type Sheet } from '../sheet.js';
import { withIndexNamesFolded } from '../stacked-header.js';
import { CellReader } from './cell.js';
import {
  attribute,
  childrenOf,
  type Element,
  findAll,
  hidingIn,
  type IsHidden,
  isElement,
  lineOf,
  type Node,
  parsePage,
} from './dom.js';
import { cellsOf, groupsOf, type HtmlRow, layOut, rowsOf } from './grid.js';

const MOST_HEADER_ROWS = 6;

interface Found extends Listed {
  element: Element;
}

function ancestorsOf({ parentNode }: Element): Element[] {
  return parentNode && isElement(parentNode) ? [parentNode, ...ancestorsOf(parentNode)] : [];
}

/** A table that only places other things on the page. */
function isLayout(table: Element): boolean {
  const rows = groupsOf(table).flatMap(rowsOf).map(cellsOf);
  if (rows.flat().length === 0) return true;
  if (findAll(table, ['table']).length === 0) return false;
  const isGrid = rows.filter(({ length }) => length > 1).length > 1;
  return !isGrid || attribute(table, 'role') === 'presentation';
}

function captionOf(table: Element): Element | undefined {
  const parent = ancestorsOf(table)[0];
  const beside = parent?.tagName === 'figure' ? childrenOf(parent) : [];
  return [...childrenOf(table), ...beside].find(({ tagName }) => tagName === 'caption' || tagName === 'figcaption');
}

function pickTable(page: Node, isHidden: IsHidden, context: ReadContext): Element {
  const all = findAll(page, ['table']).filter((table) => !isLayout(table));
  const shown = all.filter((table) => ![table, ...ancestorsOf(table)].some(isHidden));
  const tables = new Set(shown.length > 0 ? shown : all);
  if (tables.size === 0)
    fail('there is no <table> with cells in this page', {
      file: context.file,
      hint: 'if a script draws the table, save the page from the browser once it shows',
    });
  const [outer, ...others] = [...tables].filter((table) => !ancestorsOf(table).some((above) => tables.has(above)));
  if (outer && others.length === 0 && context.options.table === undefined) return outer;
  const reader = new CellReader(isHidden);
  const describe = (table: Element): string => {
    const caption = captionOf(table);
    const parts = caption ? [caption] : findAll(table, ['tr']).slice(0, 1).flatMap(cellsOf);
    return parts
      .slice(0, 6)
      .map((part) => reader.read(part).text)
      .join(', ');
  };
  const listed = [...tables].map(
    (element): Found => ({
      element,
      line: lineOf(element) ?? 1,
      label: attribute(element, 'id'),
      title: describe(element),
    }),
  );
  return chooseTable(listed, context).element;
}

const isFullWidth = ({ cells }: Row): boolean =>
  cells.length > 1 && colSpanOf(cells[0]) === cells.length && rowSpanOf(cells[0]) === 1;

/** stargazer draws each rule as a row of empty cells with a border. Takes those out, and marks the rows under them. */
function withoutDrawnRules(rows: readonly HtmlRow[]): HtmlRow[] {
  const draws = (cell: Element): boolean =>
    /border-(?:top|bottom)/.test(attribute(cell, 'style') ?? '') || findAll(cell, ['hr']).length > 0;
  const isBlank = ({ cells }: Row): boolean => cells.every((cell) => textOf(cell) === '' && rowSpanOf(cell) === 1);
  const isRule = (row: HtmlRow | undefined): boolean =>
    row !== undefined && isBlank(row) && row.elements.some((cell) => draws(cell) && attribute(cell, 'colspan'));
  if (!rows.some(isRule) || rows.some(({ cells }) => cells.some((cell) => rowSpanOf(cell) > 1))) return [...rows];
  // In such a table, other empty rows are only space.
  return rows.flatMap((row, r) => {
    const above = rows[r - 1];
    return isBlank(row) ? [] : [above && isRule(above) && isFullWidth(above) ? { ...row, opensGroup: true } : row];
  });
}

/** The rows of thead or, without one, the first rows of th, or those above a drawn rule. Nothing if the page marks none. */
function countHeaderRows(rows: readonly HtmlRow[]): number | undefined {
  const marked = rows.filter(({ group }) => group === 'thead').length;
  if (marked > 0) return marked;
  const headings = rows.findIndex((row, r) => !row.isHeading || (r > 0 && isFullWidth(row)));
  if (headings > 0 && headings <= MOST_HEADER_ROWS) return headings;
  const ruled = rows.findIndex(({ opensGroup }, r) => r > 0 && opensGroup);
  const holdsData = rows.slice(0, ruled).some(({ cells }) => cells.some((cell) => isDataNumber(textOf(cell))));
  return ruled > 0 && ruled <= MOST_HEADER_ROWS && !holdsData ? ruled : undefined;
}

/** Each paragraph of a cell across the foot is a note, and a raised start is its mark. */
function notesIn(cell: Element, reader: CellReader): Note[] {
  const paragraphs = findAll(cell, ['p', 'li']);
  const textIn = (parts: Element[]): string => parts.map((part) => reader.read(part).text).join('\n');
  const parts = textIn(paragraphs) === textIn([cell]) ? paragraphs : [cell];
  return parts.map((part) => {
    const [first, ...rest] = part.childNodes;
    if (!first || !isElement(first) || first.tagName !== 'sup') return noteOf(part, reader);
    return { ...noteOf({ ...part, childNodes: rest }, reader), mark: asMathMarkup(richTextOf(reader.read(first))) };
  });
}

function noteOf(element: Element, reader: CellReader): Note {
  const cell = reader.read(element);
  return richTextOf({ ...cell, text: cell.text + (cell.marks?.join() ?? '') });
}

/** Takes the rows across the foot out of the table. A source line right after it counts too. */
function takeNotes(rows: HtmlRow[], table: Element, reader: CellReader, { options }: ReadContext): Note[] {
  const isNote = (row: HtmlRow): boolean => row.group === 'tfoot' && isFullWidth(row);
  const start = options.skipFooter === undefined ? rows.findLastIndex((row) => !isNote(row)) + 1 : rows.length;
  const inside = rows.splice(start).flatMap(({ elements }) => elements.flatMap((cell) => notesIn(cell, reader)));
  const siblings = table.parentNode ? childrenOf(table.parentNode) : [];
  const next = siblings[siblings.indexOf(table) + 1];
  const after = next && /^(?:p|small|span)$/.test(next.tagName) ? [noteOf(next, reader)] : [];
  return [...inside, ...after.filter(({ text }) => isLabelledNote(text))].filter(({ text }) => text !== '');
}

/** The theme styles the header and the sections. */
function unstyled({ cells, line }: Row): Row {
  return { cells: cells.map((cell) => (typeof cell === 'object' ? { ...cell, styles: undefined } : cell)), line };
}

function reportLosses(table: Element, hiddenRows: number, reader: CellReader, { file, report }: ReadContext): void {
  const place = { file, line: lineOf(table) };
  const dropped = [
    hiddenRows > 0 && count(hiddenRows, 'hidden row'),
    reader.citations > 0 && `${count(reader.citations, 'link')} to the page's references`,
  ].filter(Boolean);
  if (dropped.length > 0) report({ severity: 'note', message: `${dropped.join(' and ')} left out`, ...place });
  if (reader.nestedTables === 0) return;
  const message = `${count(reader.nestedTables, 'table')} inside cells set as lines of text`;
  report({ severity: 'warning', message, hint: '--table reads one of them alone', ...place });
}

export function readHtml(text: string, context: ReadContext): Sheet {
  const page = parsePage(text, context.file);
  const isHidden = hidingIn(page);
  const table = pickTable(page, isHidden, context);
  const reader = new CellReader(isHidden);
  const shown = layOut(table, reader, isHidden, context.file);
  reportLosses(table, groupsOf(table).flatMap(rowsOf).length - shown.length, reader, context);
  const rows = withoutDrawnRules(shown);
  reportPartedDigits(reader.partedLines, context);
  const notes = takeNotes(rows, table, reader, context);

  const captionElement = captionOf(table);
  const [first, second] = rows;
  const hasTitleRow = !captionElement && first?.group === 'tbody' && isFullWidth(first) && second?.isHeading;
  const title = hasTitleRow && !context.options.range ? rows.shift()?.cells[0] : undefined;
  const caption = captionElement ? noteOf(captionElement, reader) : richTextOf(title);
  const depth = countHeaderRows(rows);
  const marked = rows.slice(0, depth ?? 1).map(unstyled);
  const head = context.options.headerRows === undefined ? withIndexNamesFolded(marked) : marked;
  const body = rows
    .slice(depth ?? 1)
    .map(
      (row): Row =>
        isFullWidth(row)
          ? { ...unstyled(row), kind: 'section' }
          : { cells: row.cells, line: row.line, ...(row.opensGroup && { opensGroup: true }) },
    );
  const lowest = head.length > 1 ? (head.at(-1)?.cells.map(textOf).filter(Boolean) ?? []) : [];
  return {
    rows: head.concat(body),
    headerRows: depth === undefined ? undefined : head.length,
    hasUnits: lowest.length > 0 && lowest.every((unit) => unit.startsWith('[') && unit.endsWith(']')),
    caption: caption.text === '' ? undefined : { text: caption },
    notes: notes.length > 0 ? notes : undefined,
  };
}
