import type { Report } from '../base/diagnostics.js';
import { isNumber } from '../number/number-text.js';
import { asCell, type CellValue, colSpanOf, holdsValues, type Row, rowSpanOf, textOf } from '../table/model.js';

export function sectionRow(heading: CellValue, width: number, line?: number): Row {
  return { kind: 'section', line, cells: [heading, ...Array<string>(width - 1).fill('')] };
}

function holdsOnlyHeading({ kind, cells }: Row): boolean {
  const isAlone = cells.length > 1 && cells.every((cell, i) => (textOf(cell) === '') === i > 0);
  return kind === undefined && isAlone && rowSpanOf(cells[0]) === 1;
}

/**
 * A row with only a first cell may as well be data whose values are missing. It is taken for a heading when the
 * body opens with one, and each has rows under it, some more than one.
 */
function looksSectioned(rows: readonly Row[]): boolean {
  const [first] = rows;
  if (!first || !holdsOnlyHeading(first)) return false;
  const headings = rows.flatMap((row, i) => (holdsOnlyHeading(row) ? [{ row, next: rows[i + 1] }] : []));
  const heads = ({ row, next }: (typeof headings)[number]): boolean =>
    next !== undefined && !holdsOnlyHeading(next) && !isNumber(textOf(row.cells[0]));
  return headings.length > 1 && rows.length > 2 * headings.length && headings.every(heads);
}

/** Turns rows that hold only a heading into sections: always, never, or if the table looks that way. */
export function markSections(
  rows: readonly Row[],
  wanted: boolean | undefined,
  file: string | undefined,
  report: Report,
): readonly Row[] {
  if (!(wanted ?? looksSectioned(rows))) return rows;
  if (wanted === undefined) {
    const message = 'rows that hold only a first cell are set as section headings';
    report({ severity: 'note', message, hint: '`sections: false` keeps them as data', file, line: rows[0]?.line });
  }
  return rows.map((row) => (holdsOnlyHeading(row) ? { ...row, kind: 'section' } : row));
}

/** Repeats each merged cell in all its rows, so that the rows can be parted. */
function withoutRowSpans(rows: readonly Row[]): Row[] {
  const copies = rows.map((row) => ({ ...row, cells: [...row.cells] }));
  copies.forEach(({ cells }, r) => {
    cells.forEach((cell, c) => {
      if (rowSpanOf(cell) === 1) return;
      for (const row of copies.slice(r, r + rowSpanOf(cell))) row.cells[c] = { ...asCell(cell), rowSpan: 1 };
    });
  });
  return copies;
}

/** Pivot tables name each group in its first row alone. Where a name comes twice, a blank is a missing value. */
function fillGroupNames(rows: readonly Row[], column: number, file: string | undefined, report: Report): void {
  const data = rows.filter((row) => row.kind === undefined);
  const names = data.map(({ cells }) => textOf(cells[column]));
  const given = names.filter(Boolean);
  if (!names[0] || given.length === names.length || new Set(given).size < given.length) return;
  data.forEach(({ cells }, r) => {
    if (names[r] === '') cells[column] = data[r - 1]?.cells[column] ?? '';
  });
  report({
    severity: 'note',
    message: 'rows without a group are put into the group above them',
    hint: 'name the group in every row to decide otherwise',
    file,
    line: data[names.indexOf('')]?.line,
  });
}

/** Gathers rows under a heading for each value of a column, in the order in which the values first appear. */
export function groupRows(rows: readonly Row[], column: number, file: string | undefined, report: Report): Row[] {
  const parted = withoutRowSpans(rows);
  fillGroupNames(parted, column, file, report);
  const groups = new Map<string, Row[]>();
  const closing: Row[] = [];
  let current = closing;
  for (const row of parted) {
    const cell = row.cells[column] ?? '';
    const value = textOf(cell);
    if (row.kind === 'total' && !groups.has(value)) {
      // The grouping column is not printed, so a label that stood in it moves to the next one.
      if (textOf(row.cells[column + 1]) === '' && column + 1 < row.cells.length) row.cells[column + 1] = cell;
      closing.push(row);
      continue;
    }
    if (holdsValues(row)) {
      current = groups.get(value) ?? [sectionRow(value === '' ? '–' : cell, row.cells.length, row.line)];
      groups.set(value, current);
    }
    current.push(row);
  }
  return [...groups.values(), closing].flat();
}

/** Joins equal cells that follow each other into row spans, which end where a span to their left does. */
export function mergeRepeats(rows: readonly Row[], columns: readonly number[]): void {
  const starts = new Set<Row>();
  for (const column of columns) {
    let top: Row | undefined;
    for (const row of rows) {
      const cell = row.cells[column];
      const canMerge = row.kind === undefined && textOf(cell) !== '' && colSpanOf(cell) * rowSpanOf(cell) === 1;
      const above = top?.cells[column];
      const repeats = canMerge && !starts.has(row) && textOf(above) === textOf(cell) && !asCell(cell).marks;
      if (top && (repeats || (row.isAttached && textOf(cell) === ''))) {
        top.cells[column] = { ...asCell(above), rowSpan: rowSpanOf(above) + 1 };
        row.cells[column] = '';
      } else {
        top = canMerge ? row : undefined;
        starts.add(row);
      }
    }
  }
}
