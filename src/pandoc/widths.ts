import { quote, type Report } from '../base/diagnostics.js';
import { siteFor } from '../fit/site.js';
import { withBreakPoints } from '../fit/text-width.js';
import { parseNumber } from '../number/number-text.js';
import type { Job } from '../project/project.js';
import { colSpanOf, type Table, textOf, titleOf } from '../table/model.js';
import { toPoints } from '../theme/length.js';
import type { AstTable } from './ast.js';

/** In points, for each column: the usual space on a side, and the most that a theme's vertical rules take. */
const COLUMN_SEP = 6;
const RULES = 1.5;
/** In ems, and on the low side: a word that only just stands out does no harm. */
const LETTER = 0.45;

function unbreakablePartsOf(text: string): string[] {
  const isNumber = (parseNumber(text, '.') ?? parseNumber(text, ',')) !== undefined;
  return isNumber ? [text] : withBreakPoints(text).split(/[ \n\u200b]|(?<=[a-z]-)/);
}

function longestWordIn({ header, rows }: Table, column: number): string {
  let longest = '';
  for (const cells of [...header, ...rows.map((row) => row.cells)]) {
    const text = colSpanOf(cells[column]) === 1 ? textOf(cells[column]) : '';
    // The source of a formula, or of raw markup, is longer than what it prints.
    const words = /[$\\<]/.test(text) ? [] : unbreakablePartsOf(text);
    for (const word of words) if (word.length > longest.length) longest = word;
  }
  return longest;
}

/** Pandoc's widths are shares of the line for whole columns, and ours are for their text. */
export function withGivenWidths(table: Table, [, , specs]: AstTable, { spec, theme }: Job, report: Report): Table {
  const given = specs.map(([, { c }]) => (typeof c === 'number' ? c : 0));
  const { columnSep } = theme.spacing;
  const line = siteFor({ ...spec.layout, float: false }, spec.host).usual.width;
  const gaps = given.length * (2 * (columnSep ? toPoints(columnSep) : COLUMN_SEP) + RULES);
  const total = given.reduce((sum, own) => sum + own, 0);
  const shares = given.map((own) => (own / Math.max(1, total)) * Math.max(0, 1 - gaps / line));

  // A browser widens a column by itself, where TeX and Typst print its words over the next.
  const em = spec.host?.text.points ?? 10;
  const isTooNarrow = (share: number, i: number): boolean =>
    share > 0 && longestWordIn(table, i).length * LETTER * em > share * line;
  const narrow = spec.to === 'html' ? -1 : shares.findIndex(isTooNarrow);
  if (narrow >= 0) {
    report({
      severity: 'note',
      message: `column ${titleOf(table, narrow)} is too narrow for ${quote(longestWordIn(table, narrow))}, so the widths are chosen by content`,
      hint: 'give it more dashes, or confirm with `widths=auto`',
    });
    return table;
  }
  const columns = table.columns.map((column, i) => {
    const percent = Math.floor((shares[i] ?? 0) * 1000) / 10;
    return percent > 0 ? { ...column, width: `${percent}%` } : column;
  });
  return { ...table, columns };
}
