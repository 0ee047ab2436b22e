import { count, quote } from '../base/diagnostics.js';
import { enforce } from '../base/limits.js';
import type { RichText } from '../base/vocabulary.js';
import { holdsFigures, isDataNumber } from '../number/content.js';
import { isMissing } from '../number/missing.js';
import {
  asCell,
  type CellValue,
  colSpanOf,
  type Note,
  type Row,
  richTextOf,
  rowSpanOf,
  textOf,
} from '../table/model.js';
import { joinTexts } from '../text/template.js';
import {
  isBareMark,
  isDivider,
  isLabelledNote,
  isNotesHeading,
  isProse,
  isRowCount,
  isSentence,
  LONGEST_FOOTER,
  opensWithMark,
} from './note-text.js';
import type { ReadContext, Sheet } from './sheet.js';

const SAMPLE_ROWS = 50;

const filledCells = ({ cells }: Row): CellValue[] => cells.filter((cell) => textOf(cell) !== '');
const filledTexts = (row: Row): string[] => filledCells(row).map(textOf);
const firstFilled = ({ cells }: Row): number => cells.findIndex((cell) => textOf(cell) !== '');

/** What the table's own rows look like. A last row that looks the same is data, however few values it has. */
class Habits {
  /** The most cells that a row usually fills. */
  readonly filled: number;
  readonly length: number;
  readonly labelColumn: number;
  private readonly rows: Row[];

  constructor(sample: readonly Row[]) {
    const rows = sample.filter((row) => firstFilled(row) >= 0);
    const wide = rows.filter((row) => filledCells(row).length > 1);
    this.rows = wide.length > 0 ? wide : rows;
    this.filled = this.rows.map((row) => filledCells(row).length).sort((a, b) => a - b)[this.rows.length >> 1] ?? 0;
    this.length = this.rows[0]?.cells.length ?? 0;
    this.labelColumn = Math.min(...this.rows.map(firstFilled));
  }

  column(index: number): string[] {
    return this.rows.map(({ cells }) => textOf(cells[index])).filter((text) => !isMissing(text));
  }

  holdsNumbers(index: number): boolean {
    const texts = this.column(index);
    return texts.filter(holdsFigures).length >= Math.max(1, texts.length / 2);
  }
}

/** Whether the row has nothing that could be a value. A note without quotes is cut into cells at its commas. */
function lacksValues(row: Row, habits: Habits): boolean {
  if (row.kind !== undefined && row.kind !== 'section') return false;
  const [lead = '', ...rest] = filledTexts(row);
  if (rest.length === 0) return true;
  const holdsValue = (cell: CellValue, column: number): boolean =>
    column > firstFilled(row) &&
    (isDataNumber(textOf(cell)) || (holdsFigures(textOf(cell)) && habits.holdsNumbers(column)));
  if (row.cells.some(holdsValue)) return row.cells.length !== habits.length && isLabelledNote(lead);
  if (isLabelledNote(lead) || (rest.length === 1 && habits.filled > 2 && !isMissing(rest[0] ?? ''))) return true;
  const isOutOfPlace = (cell: CellValue, column: number): boolean => {
    const text = textOf(cell);
    return !isMissing(text) && !holdsFigures(text) && (column >= habits.length || habits.holdsNumbers(column));
  };
  return row.cells.slice(0, 20).some((cell, column) => column > firstFilled(row) && isOutOfPlace(cell, column));
}

/** Whether the row is a note beyond doubt. After an empty row, less is needed. */
function readsAsNote(row: Row, isSetApart: boolean, habits: Habits): boolean {
  const [lead, ...rest] = filledTexts(row);
  if (lead === undefined) return false;
  const column = firstFilled(row);
  const above = habits.column(column);
  const isUnusual = (test: (text: string) => boolean): boolean => test(lead) && !above.some(test);
  if (isUnusual(isLabelledNote) || isUnusual(isRowCount)) return true;
  if (habits.filled < 2 || (column > habits.labelColumn && !habits.holdsNumbers(column))) return false;
  if (rest.length === 0 && (row.kind === 'section' || colSpanOf(row.cells[column]) >= Math.max(2, habits.length)))
    return isSetApart || isProse(lead, 2) || opensWithMark(lead) || /[.:]/.test(lead);
  if (rest.length > 0 && isUnusual(isBareMark)) {
    // K may be potassium and 4 a group. In a row as full as the others, a letter or digit is a mark only before a sentence.
    const mayBeName = /^[a-z\d]+$/i.test(lead) && !isSetApart && rest.length + 1 >= habits.filled;
    return habits.holdsNumbers(column + 1) && (mayBeName ? isSentence(rest.join(' ')) : isProse(rest.join(' '), 2));
  }
  if (isSetApart && isNotesHeading(lead)) return true;
  if (isUnusual(opensWithMark) && (isSetApart || isProse(lead, 2))) return true;
  // Words in the other cells are values, unless the row is too short or too long to be one of the table's.
  if (rest.length > 0 && !isSetApart && row.cells.length === habits.length) return false;
  const text = [lead, ...rest].join(' ');
  if (isSentence(text) && (isSetApart || !above.some(isSentence))) return true;
  const isLong = text.length > 1.5 * Math.max(0, ...above.map(({ length }) => length));
  if (!isSetApart) return isLong && isProse(text, 8);
  return (isLong && (isProse(text, 3) || text.split(' ', 4).length > 3)) || /: \S| [a-z]{4,30}\.$|^https?:/.test(text);
}

/** Where the notes start among the rows; their number if there are none. */
function findFooter(rows: readonly Row[]): number {
  // The top of the table shows its habits, as long as the notes are not most of that.
  const hasNumbers = (row: Row): boolean => filledTexts(row).slice(1).some(isDataNumber);
  const top = rows.slice(0, Math.min(SAMPLE_ROWS, rows.length - 1));
  const sample = top.some(hasNumbers) ? top.filter(hasNumbers) : top.slice(0, Math.ceil(top.length / 2));
  const usual = new Habits(sample);
  let first = rows.length;
  while (first > 1 && rows.length - first < LONGEST_FOOTER && lacksValues(rows[first - 1] as Row, usual)) first--;
  if (first === rows.length) return first;

  const above = rows.slice(Math.max(0, first - SAMPLE_ROWS), first);
  const habits = new Habits(above);
  const isEmptyAt = (r: number): boolean => firstFilled(rows[r] as Row) < 0;
  const isDoubleSpaced = above.filter((row) => firstFilled(row) < 0).length * 2 + 1 >= Math.max(3, above.length);
  const spannedUntil = Math.max(
    ...above.map(({ cells }, r) => first - above.length + r + Math.max(1, ...cells.slice(0, 20).map(rowSpanOf))),
  );
  let afterGap: number | undefined;
  for (let r = Math.max(first, spannedUntil); r < rows.length; r++) {
    const row = rows[r] as Row;
    if (isEmptyAt(r)) afterGap = isDoubleSpaced ? undefined : r + 1;
    else if (filledTexts(row).every(isDivider)) afterGap = r;
    if (!readsAsNote(row, afterGap !== undefined, habits)) continue;
    let start = afterGap ?? r;
    while (start > first && (isEmptyAt(start - 1) || isNotesHeading(filledTexts(rows[start - 1] as Row).join(' '))))
      start--;
    return start;
  }
  return rows.length;
}

function toNote(row: Row, separator: string | undefined): Note {
  const cells = filledCells(row).map(asCell);
  const lead = textOf(cells[0]);
  const standsAlone = isBareMark(lead) || lead.endsWith(':');
  const glue = separator === ',' || separator === ';' ? `${separator} ` : ' ';
  const before = (i: number): RichText => ({ text: i === 1 && standsAlone ? ' ' : glue, markup: 'text' });
  const parts = cells.flatMap((cell, i) => (i === 0 ? [richTextOf(cell)] : [before(i), richTextOf(cell)]));
  const mark = cells[0]?.marks?.join(',');
  return { ...joinTexts(parts), ...(mark && { mark }) };
}

/** Parts the rows under a header into the table's body, and the notes and source lines below it. */
export function splitFooter(rows: Row[], sheet: Sheet, context: ReadContext): { body: Row[]; notes: Note[] } {
  const { file, options, report } = context;
  const start = options.skipFooter === undefined && rows.length > 1 ? findFooter(rows) : rows.length;
  const footer = rows.slice(start).filter((row) => firstFilled(row) >= 0);
  const [first] = footer;
  if (!first) return { body: rows, notes: [] };
  const notes = footer
    .map((row) => toNote(row, sheet.separator))
    .filter(({ text }) => !isDivider(text) && !isRowCount(text));
  if (notes.length === 0) return { body: rows.slice(0, start), notes };
  for (const { text } of notes) enforce('cellLength', text.length, { file, line: first.line });
  report({
    severity: 'note',
    message: `${count(footer.length, 'row')} under the table set as notes, from ${quote(notes[0]?.text ?? '')}`,
    hint: `--skip-footer 0 keeps them as rows, and --skip-footer ${rows.length - rows.indexOf(first)} leaves them out`,
    file,
    line: first.line,
  });
  return { body: rows.slice(0, start), notes };
}
