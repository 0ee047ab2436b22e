// Finds the groups that a table's rows fall into, by what a reader would go by.

import { type Row, rowSpanOf, textOf } from '../../table/model.js';

export interface Groups {
  /** Each row's group, counted from 0. */
  of: Map<Row, number>;
  by: 'headings' | 'merged labels' | 'rules' | 'the labels in the first column';
}

/** Tells whether a row opens a group. */
type Opens = (row: Row, r: number) => boolean;

/** A label holds until another comes. A blank one, as under a merged cell, goes on with the one above. */
function byLabels(column: number): Opens {
  let label = '';
  return ({ cells, kind }) => {
    const [previous, own] = [label, kind ? '' : textOf(cells[column])];
    label = own || label;
    return own !== '' && (own !== previous || rowSpanOf(cells[column]) > 1);
  };
}

/** `merged` are the columns whose repeats the spec merges. Undefined if nothing parts the rows. */
export function findGroups(rows: readonly Row[], merged: readonly number[]): Groups | undefined {
  const spanned = rows[0]?.cells.findIndex((_, column) => rows.some(({ cells }) => rowSpanOf(cells[column]) > 1)) ?? -1;
  const labelled = merged[0] ?? spanned;
  const ways: [Groups['by'], Opens][] = [
    ['headings', ({ kind }) => kind === 'section'],
    ['merged labels', labelled >= 0 ? byLabels(labelled) : () => false],
    [
      'rules',
      ({ kind, ruleAbove, spaceAbove, opensGroup }) =>
        kind === 'rule' || Boolean(ruleAbove ?? (spaceAbove || opensGroup)),
    ],
    ['the labels in the first column', byLabels(0)],
  ];
  const data = rows.filter((row) => !row.kind && !row.isAttached);
  for (const [by, opens] of ways) {
    let group = 0;
    const of = new Map(rows.map((row, r): [Row, number] => [row, opens(row, r) ? ++group : group]));
    const { size } = new Set(data.map((row) => of.get(row)));
    // A rule or a new label on every row makes no groups.
    if (by === 'headings' ? group > 0 : size > 1 && size < data.length) return { of, by };
  }
  return undefined;
}
