// What --explain shows: every decision about a table, from the survey and the account.

import { count, printable, quote, type Report } from '../base/diagnostics.js';
import { inColumns } from '../base/lists.js';
import type { DecimalMark } from '../base/vocabulary.js';
import type { Kind } from '../generated/types.js';
import { labelOf, type Row, type Table, textOf } from '../table/model.js';
import type { Entry } from './account/account.js';
import type { Outcome } from './account/outcomes.js';
import type { HouseStyle } from './formats.js';
import { findGroups } from './kinds/groups.js';
import { isTotal } from './kinds/own-totals.js';
import { operate, prepare } from './shape.js';
import type { Shaping } from './shaping.js';
import type { TableSpec } from './spec.js';

interface ExplainedRequest {
  request: string;
  outcomes: { status: Outcome['status']; cells: number; reason?: string; example: string; line?: number }[];
}

interface ExplainedColumn {
  title: string;
  kind: Kind;
  reason: string;
  declared: boolean;
  /** Null unless it holds numbers. */
  decimalMark: DecimalMark | null;
  requests: ExplainedRequest[];
}

interface ExplainedRow {
  name: string;
  line?: number;
  kind: Kind | 'errors' | 'total';
  reason: string;
}

/** Its keys are public, as those of `--explain --json`. */
export interface Explanation {
  file?: string;
  headerRows: string[][];
  dataRows: number;
  sections: string[];
  /** What parts the rows for `per: group`; null if nothing does. */
  groupedBy: string | null;
  notes: string[];
  decimalMark: { mark: DecimalMark; reason: string };
  columns: ExplainedColumn[];
  /** Only the rows that are of a kind of their own. */
  rows: ExplainedRow[];
}

function requestsOf(entries: readonly Entry[]): ExplainedRequest[] {
  return [...new Set(entries.map(({ request }) => request))].map((request) => ({
    request: request.detail,
    outcomes: entries
      .filter((entry) => entry.request === request)
      .map(({ outcome: { status, why }, cells, text, line }) => ({ status, cells, reason: why, example: text, line })),
  }));
}

function explainRow(row: Row, { survey }: Shaping): ExplainedRow[] {
  const named = { name: labelOf(row), line: row.line };
  const verdict = survey.rowKinds.get(row);
  if (verdict) return [{ ...named, kind: verdict.kind, reason: verdict.reason }];
  if (isTotal(survey.ownTotals.get(row)))
    return [{ ...named, kind: 'total', reason: 'it equals the sum of other rows' }];
  if (row.isAttached)
    return [{ ...named, kind: 'errors', reason: 'it has no name, and its numbers stand in brackets' }];
  return row.kind === 'total' && row.line ? [{ ...named, kind: 'total', reason: 'the spec says so' }] : [];
}

export function explain(source: Table, spec: TableSpec, house: HouseStyle, report: Report): Explanation {
  const shaping = prepare(source, spec, report, house);
  const { table, survey, account, selection } = shaping;
  const rows = survey.rows.flatMap((row) => explainRow(row, shaping));
  const dataRows = survey.rows.filter((row) => !row.kind).length;
  const merged = selection.choices.flatMap((choice, i) => (choice.spec.mergeRepeats ? [i] : []));
  const groups = findGroups(survey.rows, merged);
  operate(shaping, report);
  return {
    file: source.source,
    headerRows: [...source.header, ...(source.units ? [source.units] : [])].map((cells) => cells.map(textOf)),
    dataRows,
    sections: table.rows.filter(({ kind }) => kind === 'section').map(labelOf),
    groupedBy: groups?.by ?? null,
    notes: (table.notes ?? []).map(({ text }) => text),
    decimalMark: { mark: survey.decimal.mark, reason: survey.decimal.reason },
    columns: table.columns.map(({ name }, i) => {
      const { verdict, decimal, isNumeric } = survey.column(i);
      return {
        ...{ title: name, kind: verdict.kind, reason: verdict.reason, declared: verdict.isDeclared === true },
        decimalMark: isNumeric && verdict.kind !== 'id' ? decimal.mark : null,
        requests: requestsOf(account.entries.filter(({ column }) => column === i)),
      };
    }),
    rows,
  };
}

const MOST_LISTED = 12;

function listOf(texts: readonly string[]): string {
  const more = texts.length > MOST_LISTED ? ` and ${texts.length - MOST_LISTED} more` : '';
  return texts.length === 0 ? 'none' : texts.slice(0, MOST_LISTED).map(quote).join(', ') + more;
}

function describeRequest({ request, outcomes }: ExplainedRequest): string {
  const parts = outcomes.map(({ status, cells, reason, example }) => {
    const detail = [reason, status === 'impossible' && `such as ${quote(example)}`].filter(Boolean).join(', ');
    return `${count(cells, 'cell')} ${status}${detail && ` (${detail})`}`;
  });
  return `        ${request} → ${parts.join('; ')}`;
}

export function describeExplanation(explanation: Explanation): string {
  const { file, headerRows, dataRows, sections, groupedBy, notes, decimalMark, columns, rows } = explanation;
  const facts = [
    ['Header', headerRows.length === 0 ? 'none' : count(headerRows.length, 'row')],
    ...headerRows.map((cells) => ['', listOf(cells)]),
    ['Data', count(dataRows, 'row') + (groupedBy ? `, grouped by ${groupedBy}` : '')],
    ['Sections', listOf(sections)],
    ['Notes', listOf(notes)],
    ['Decimal mark', `"${decimalMark.mark}" (${decimalMark.reason})`],
  ];
  const titles = inColumns(
    columns.map(({ title, kind, reason, decimalMark: mark }, i) => [
      ...[String(i + 1), quote(title), kind],
      reason + (mark ? `; decimal mark "${mark}"` : ''),
    ]),
  );
  const ownRows = rows.map(({ line, name, kind, reason }) => [line ? `line ${line}` : '', quote(name), kind, reason]);
  const lines = [
    ...[file ?? 'input', ...inColumns(facts), '', 'Columns'],
    ...columns.flatMap(({ requests }, i) => [titles[i] ?? '', ...requests.map(describeRequest)]),
    ...(rows.length > 0 ? ['', 'Rows of a kind of their own', ...inColumns(ownRows)] : []),
  ];
  return `${printable(lines.join('\n'))}\n`;
}
