// The one place that knows how each request ended for each cell. Operations report nothing by themselves.

import { hasDigit } from '../../number/content.js';
import { type Row, textOf } from '../../table/model.js';
import type { Outcome } from './outcomes.js';

export interface Request {
  /** As messages name it, such as "the format". */
  name: string;
  /** What was asked, as --explain shows it. */
  detail: string;
}

/** The cells of one column for which one request ended in one way. */
export interface Entry {
  request: Request;
  column: number;
  outcome: Outcome;
  cells: number;
  /** The first such cell, as typed. */
  text: string;
  line?: number;
  /** Kept only for an outcome that is said of rows. */
  rows: Set<Row>;
}

export class Account {
  readonly entries: Entry[] = [];
  private readonly known = new Map<Request, Map<Outcome, Entry>[]>();

  /**
   * Has `decide` deal with each row's cell. It has to give an outcome, so it cannot pass over a cell in silence.
   * A cell with no digit counts only where something went wrong with it.
   */
  settle(request: Request, column: number, rows: readonly Row[], decide: (row: Row) => Outcome | Outcome[]): void {
    for (const row of rows) {
      const text = textOf(row.cells[column]);
      const decided = decide(row);
      for (const outcome of Array.isArray(decided) ? decided : [decided])
        if (hasDigit(text) || outcome.status === 'impossible') this.add(request, column, row, outcome, text);
    }
  }

  /** For what comes to light beside a cell's own outcome, such as a faulty error that goes with it. */
  add(request: Request, column: number, row: Row, outcome: Outcome, text: string): void {
    const columns = this.known.get(request) ?? [];
    if (columns.length === 0) this.known.set(request, columns);
    columns[column] ??= new Map();
    let entry = columns[column].get(outcome);
    if (!entry) {
      entry = { request, column, outcome, cells: 0, text, line: row.line, rows: new Set() };
      columns[column].set(outcome, entry);
      this.entries.push(entry);
    }
    entry.cells++;
    if (outcome.isOfRow) entry.rows.add(row);
  }
}
