// Turns the account into as few messages as will name every column and row concerned.

import { count, type Diagnostic, quote } from '../../base/diagnostics.js';
import { labelOf, type Row, type Table } from '../../table/model.js';
import type { Account, Entry } from './account.js';
import type { Outcome, Wording } from './outcomes.js';

const MOST_NAMES = 8;

const KIND_HINT = '`kind` in `columns` or `rows` says what it is, and --explain shows each decision';

function listed(names: readonly string[]): string {
  const shown =
    names.length > MOST_NAMES ? [...names.slice(0, MOST_NAMES - 1), `${names.length - MOST_NAMES + 1} more`] : names;
  return shown.length > 1 ? `${shown.slice(0, -1).join(', ')} and ${shown.at(-1)}` : (shown[0] ?? '');
}

function groupedBy<Key>(entries: readonly Entry[], keyOf: (entry: Entry) => Key): Entry[][] {
  const groups = new Map<Key, Entry[]>();
  for (const entry of entries) {
    const group = groups.get(keyOf(entry)) ?? [];
    groups.set(keyOf(entry), group);
    group.push(entry);
  }
  return [...groups.values()];
}

function namesOfColumns({ columns }: Table, entries: readonly Entry[]): string {
  const indices = [...new Set(entries.map(({ column }) => column))].sort((a, b) => a - b);
  const names = indices.map((i) => (columns[i]?.name ? quote(columns[i].name) : `column ${i + 1}`));
  if (names.some((name) => name.startsWith('column')))
    return listed(names.map((name) => (name.startsWith('column') ? name : `column ${name}`)));
  return `${names.length > 1 ? 'columns' : 'column'} ${listed(names)}`;
}

function namesOfRows(table: Table, entries: readonly Entry[]): string {
  // A row under an estimate has no name of its own.
  const ownerOf = (row: Row): Row => {
    const above = row.isAttached ? table.rows[table.rows.indexOf(row) - 1] : undefined;
    return above ? ownerOf(above) : row;
  };
  const names = [...new Set(entries.flatMap(({ rows }) => [...rows].map((row) => quote(labelOf(ownerOf(row))))))];
  return `${names.length > 1 ? 'rows' : 'row'} ${listed(names)}`;
}

/** A row matters to a sum or a rank by the columns that it is left out of. */
function subjectOf(table: Table, entries: readonly Entry[]): string {
  const [{ outcome }] = entries as [Entry];
  if (!outcome.isOfRow) return namesOfColumns(table, entries);
  return outcome.message
    ? namesOfRows(table, entries)
    : `${namesOfRows(table, entries)} of ${namesOfColumns(table, entries)}`;
}

const usualMessage = ({ request, cells, columns }: Wording, { why }: Outcome): string =>
  `${request} skips ${cells} in ${columns}: ${why}`;

function ownMessage(table: Table, entries: readonly Entry[]): Diagnostic {
  const [{ request, outcome, text, line }] = entries as [Entry];
  const cells = entries.reduce((total, entry) => total + entry.cells, 0);
  const wording = {
    request: request.name,
    columns: subjectOf(table, entries),
    cells: `${count(cells, 'cell')} such as ${quote(text)}`,
    example: quote(text),
  };
  const message = outcome.message?.(wording) ?? usualMessage(wording, outcome);
  return { severity: outcome.severity ?? 'note', message, hint: outcome.hint, file: table.source, line };
}

/** All that one request spares is told in one message. */
function sparingMessage(table: Table, entries: readonly Entry[]): Diagnostic {
  const parts = groupedBy(entries, ({ outcome }) => `${outcome.isOfRow} ${outcome.why}`).map(
    (group) => `${subjectOf(table, group)}: ${group[0]?.outcome.why}`,
  );
  const message = `${entries[0]?.request.name} passes over ${parts.join('; and ')}`;
  const severity = entries.some(({ outcome }) => outcome.severity === 'warning') ? 'warning' : 'note';
  return { severity, message, hint: KIND_HINT, file: table.source };
}

export function messagesOf({ entries }: Account, table: Table): Diagnostic[] {
  const told = entries.filter(({ outcome }) => outcome.severity);
  const isSparing = ({ outcome }: Entry): boolean => outcome.status === 'spared' && !outcome.message;
  const own = groupedBy(
    told.filter((entry) => !isSparing(entry)),
    ({ outcome }) => outcome,
  ).flatMap((group) => groupedBy(group, ({ request }) => request.name).map((part) => ownMessage(table, part)));
  const notes = groupedBy(told.filter(isSparing), ({ request }) => request.name).map((part) =>
    sparingMessage(table, part),
  );
  // A doubt about the data is the same doubt for every request.
  return [...new Map([...own, ...notes].map((diagnostic) => [diagnostic.message, diagnostic])).values()];
}
