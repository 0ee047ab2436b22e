// Settles what each column and row is. That is done once, before any operation, and all of them ask here.

import type { DecimalMark } from '../../base/vocabulary.js';
import type { Kind } from '../../generated/types.js';
import { hasDigit } from '../../number/content.js';
import { isMissing } from '../../number/missing.js';
import { asCell, type CellValue, colSpanOf, holdsValues, type Note, type Row, textOf } from '../../table/model.js';
import { shownText } from '../cell-content.js';
import { columnMark, countVotes, type MarkVerdict, tableMark } from './decimal-mark.js';
import { guessByTitle, guessColumn, holdsNumbers } from './guess.js';
import { findOwnTotals, type TotalVerdict } from './own-totals.js';
import { tallyOf } from './tally.js';
import {
  bracketOfP,
  type Hint,
  hintOf,
  namesFit,
  namesFreedom,
  namesStatistic,
  namesTally,
  totalHintOf,
} from './titles.js';
import { type ColumnFacts, declared, type Verdict } from './verdict.js';

/** A column to survey. It need not be printed: a pattern takes values from others. */
export interface Subject {
  /** The title that the spec gives it, and that of the file. */
  titles: string[];
  kind?: Kind;
  rows: readonly Row[];
  index: number;
  isStub: boolean;
}

/** In a longer column, evenly spaced cells show the kind. An operation still accounts for every cell. */
const MOST_CELLS = 500;

function sampleOf({ rows, index }: Subject): CellValue[] {
  const cells: CellValue[] = [];
  const step = Math.ceil(rows.length / MOST_CELLS);
  for (let r = 0; r < rows.length; r++) {
    const row = rows[r] as Row;
    const cell = row.cells[index] ?? '';
    if (!holdsValues(row) || isMissing(textOf(cell)) || (row.kind && !hasDigit(textOf(cell)))) continue;
    if (colSpanOf(cell) > 1 && !hasDigit(textOf(cell))) continue;
    cells.push(cell);
    r += step - 1;
  }
  return cells;
}

function hintsOf(subjects: readonly Subject[]): (Hint | undefined)[] {
  const has = (pattern: RegExp): boolean => subjects.some(({ titles }) => titles.some((title) => pattern.test(title)));
  // If a column is titled R, for recall, then one titled P holds precision and no p-values.
  const [hasRecall, hasYes] = [has(/(?:^| )R$/), has(/(?:^|[ _])yes$/i)];
  const isPaired = (title: string): boolean =>
    (hasRecall && /(?:^| )P$/.test(title)) || (hasYes && /(?:^|[ _])no$/i.test(title));
  const hints = subjects.map(({ titles }) =>
    titles.map((title) => (isPaired(title) ? undefined : hintOf(title))).find(Boolean),
  );
  // In a table with p-values, a column titled q holds adjusted p-values.
  return hints.map((hint, i) => (hints.includes('p') && subjects[i]?.titles.includes('q') ? 'p' : hint));
}

export class Survey {
  readonly decimal: MarkVerdict;
  /** The printed columns, and after them any that only feed a pattern. */
  readonly columns: ColumnFacts[];
  private readonly rowVerdicts = new Map<Row, Verdict>();
  private readonly bracketOfP: string | undefined;
  private areRowsSettled = false;
  private totals: Map<Row, TotalVerdict> | undefined;
  private tallies: Set<Row> | undefined;

  constructor(
    readonly rows: readonly Row[],
    subjects: readonly Subject[],
    marks: { given?: DecimalMark; likely?: DecimalMark },
    notes: readonly Note[] = [],
  ) {
    this.bracketOfP = notes.map(({ text }) => bracketOfP(text)).find(Boolean);
    const [samples, hints] = [subjects.map(sampleOf), hintsOf(subjects)];
    // A header row may have been read as data, so a title such as "p-value" in the first cells counts too.
    samples.forEach((cells, i) => {
      if (cells.slice(0, 2).some((cell) => hintOf(textOf(cell)) === 'p')) hints[i] ??= 'p';
    });
    const votes = samples.map(countVotes);
    // Versions and degrees of freedom have points and commas that are no decimal marks.
    const hasSay = ({ kind, titles }: Subject, i: number): boolean =>
      kind
        ? kind !== 'id' && kind !== 'text'
        : hints[i] !== 'code' && hints[i] !== 'dotted' && !titles.some(namesFreedom);
    const voters = votes.filter((_, i) => hasSay(subjects[i] as Subject, i));
    this.decimal = tableMark(voters, marks.given, marks.likely);
    this.columns = subjects.map(({ kind, isStub, titles }, i) => {
      const decimal = columnMark(
        votes[i] as (typeof votes)[number],
        this.decimal,
        marks.given !== undefined,
        titles.some(namesFreedom),
      );
      const tally = tallyOf(samples[i] ?? [], decimal.mark);
      const verdict = kind ? declared(kind) : guessColumn(hints[i], tally, isStub);
      const isNumeric =
        verdict.kind === 'id'
          ? tally.codes === tally.periods && (holdsNumbers(tally, isStub) || tally.numericCodes > 0)
          : verdict.kind !== 'text' && tally.numbers > 0;
      const holdsTotals = titles.some((title) => totalHintOf(title) === 'sure');
      return { verdict, decimal, tally, isNumeric, holdsTotals };
    });
  }

  column(index: number): ColumnFacts {
    return this.columns[index] as ColumnFacts;
  }

  declareRow(row: Row, kind: Kind): void {
    this.rowVerdicts.set(row, { ...declared(kind), isOfRow: true });
  }

  /** The rows that are of a kind of their own. Most tables ask nothing of their numbers, and never need them. */
  get rowKinds(): ReadonlyMap<Row, Verdict> {
    if (!this.areRowsSettled) this.settleRows();
    return this.rowVerdicts;
  }

  /** The rows that are totals already, or look as if they might be. */
  get ownTotals(): ReadonlyMap<Row, TotalVerdict> {
    this.totals ??= findOwnTotals(this.rows, this.rowKinds, this.columns);
    return this.totals;
  }

  /** What is declared wins over a guess, and a row over its column. A row's guess holds among quantities only. */
  verdictAt(row: Row, column: number): Verdict {
    const { verdict } = this.column(column);
    const own = this.rowKinds.get(row);
    if (!own || (column === 0 && row.cells.length > 1)) return verdict;
    return own.isDeclared || (!verdict.isDeclared && (verdict.kind === 'amount' || verdict.kind === 'count'))
      ? own
      : verdict;
  }

  /** Whether brackets around a number make it an error, and not a debt. */
  bracketsMeanError(row: Row, column: number): boolean {
    return row.isAttached === true || this.column(column).tally.withMinus > 0;
  }

  /** Whether the row gives "n (%)", by its own name or by that of the row which it stands under. */
  isTally(row: Row): boolean {
    this.tallies ??= this.findTallies();
    return this.tallies.has(row);
  }

  private findTallies(): Set<Row> {
    const tallies = new Set<Row>();
    let headingLevel: number | undefined;
    for (const row of this.rows) {
      const level = row.kind === 'section' ? -1 : (asCell(row.cells[0]).indent ?? 0);
      if (headingLevel !== undefined && level <= headingLevel) headingLevel = undefined;
      if (namesTally(textOf(row.cells[0]))) headingLevel ??= level;
      if (headingLevel !== undefined) tallies.add(row);
    }
    return tallies;
  }

  /** Names stand in the first column, or in the second under a variable's name, as SPSS prints them. */
  private settleRows(): void {
    this.areRowsSettled = true;
    const width = this.rows[0]?.cells.length ?? 0;
    const isText = (column: number): boolean => this.columns[column]?.verdict.kind === 'text';
    const nameColumns = isText(0) ? (isText(1) && width > 2 ? [0, 1] : [0]) : [];
    const valueColumns = [...Array(width).keys()].filter((column) => this.column(column).isNumeric);
    // A table that has its variables in rows is short. In a long one, a row named "Count" is a record like any other.
    if (this.rows.length > MOST_CELLS) return;
    const namesOf = ({ cells }: Row): string[] => nameColumns.map((column) => textOf(cells[column]));
    const describesSample =
      this.rows.some((row) => row.isAttached || namesOf(row).some((name) => namesFit(name) || namesStatistic(name))) ||
      this.columns.some(({ tally }) => tally.compounds > 0);
    const areAmounts = valueColumns.every((column) => this.column(column).verdict.kind !== 'id');
    for (const [r, row] of this.rows.entries()) {
      // Unnamed years at the top are titles that were taken for data.
      const mayBeTitles = r < 2 && areAmounts && valueColumns.length > 1 && /^$|^\(.*\)$/.test(textOf(row.cells[0]));
      const isP = row.isAttached && row.cells.some((cell) => shownText(cell).charAt(0) === this.bracketOfP);
      const named = isP ? 'p' : namesOf(row).map(hintOf).findLast(Boolean);
      const hint = row.kind || this.rowVerdicts.has(row) ? undefined : (named ?? (mayBeTitles ? 'time' : undefined));
      // No, Phone and Seed are ordinary names for rows, so a row is an id only if it holds years.
      if (hint !== 'p' && hint !== 'count' && hint !== 'year' && hint !== 'time') continue;
      const tally = tallyOf(
        valueColumns.map((column) => row.cells[column] ?? ''),
        this.decimal.mark,
      );
      const verdict = guessByTitle(hint, tally);
      if (!verdict || (verdict.kind === 'id' && !verdict.isObvious)) continue;
      const isSampleSize = verdict.kind === 'count' && describesSample;
      const reason = isSampleSize ? 'the number of observations' : verdict.reason.replace('title', 'name');
      this.rowVerdicts.set(row, { ...verdict, reason, isOfRow: true, isSampleSize, isObvious: hint === 'year' });
    }
  }
}
