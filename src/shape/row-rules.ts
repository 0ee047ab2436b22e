// The spec's `rows`: a look, a place and a number format for the rows that an entry chooses.

import { fail, type KeyPath, quote, type Report } from '../base/diagnostics.js';
import type { NumberFormat, RowRule } from '../generated/types.js';
import { asCell, type Row, type Table, textOf } from '../table/model.js';
import { checkFormat, overlaid } from './formats.js';
import { compilePattern, findRows } from './references.js';
import type { Shaping } from './shaping.js';

function chosenRows({ rows }: Table, { rows: references, match }: RowRule, key: KeyPath, report: Report): Row[] {
  if (references === undefined && match === undefined)
    fail('this entry of `rows` chooses no rows', {
      key,
      hint: "add `rows: [2, '4-6']`, or `match: '^N$'` for a first cell",
    });
  const among = references === undefined ? rows : findRows(rows, references, [...key, 'rows']);
  if (match === undefined) return among;
  const pattern = compilePattern(match, [...key, 'match']);
  const found = among.filter(
    (row) => row.kind !== 'rule' && row.kind !== 'latex' && pattern.test(textOf(row.cells[0])),
  );
  if (found.length === 0) {
    const hint = 'it is a regular expression, and is compared with the first printed cell';
    report({ severity: 'warning', message: `no row matches ${quote(match)}`, hint, key: [...key, 'match'] });
  }
  return found;
}

function withAttached({ rows }: Table, chosen: readonly Row[]): Row[] {
  const all = new Set(chosen);
  rows.forEach((row, r) => {
    if (row.isAttached && all.has(rows[r - 1] as Row)) all.add(row);
  });
  return [...all];
}

/** The kinds that the spec gives to rows. They are needed before any sum, and so before the other keys. */
export function declareRowKinds({ table, spec, survey }: Shaping): void {
  spec.rows?.forEach((rule, i) => {
    const { kind } = rule;
    // An entry that chooses no row is reported with the other keys.
    if (kind) for (const row of chosenRows(table, rule, ['rows', i], () => {})) survey.declareRow(row, kind);
  });
}

/** Applies all but the kinds and the number formats, which it gives by row. Later entries win. */
export function applyRowRules({ table, spec }: Shaping, report: Report): Map<Row, NumberFormat> {
  const formats = new Map<Row, NumberFormat>();
  spec.rows?.forEach((rule, i) => {
    const key = ['rows', i];
    const { rows, match, kind, ruleAbove, spaceAbove, indent, style, font, color, background, size, ...format } = rule;
    checkFormat(format, key);
    const chosen = chosenRows(table, rule, key, report);
    for (const row of chosen) {
      if (ruleAbove !== undefined) row.ruleAbove = ruleAbove;
      if (spaceAbove !== undefined) row.spaceAbove = spaceAbove;
      if (indent !== undefined) row.cells[0] = { ...asCell(row.cells[0]), indent };
    }
    const isStyled = [style, font, color, background, size].some((value) => value !== undefined);
    const look = { style, font, color, background, size, key };
    for (const row of withAttached(table, chosen)) {
      if (Object.keys(format).length > 0) formats.set(row, overlaid(formats.get(row) ?? {}, format));
      if (isStyled)
        row.cells = row.cells.map(asCell).map((cell) => ({ ...cell, styles: [...(cell.styles ?? []), look] }));
    }
  });
  return formats;
}
