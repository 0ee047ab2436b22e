import { quote, type Report } from '../base/diagnostics.js';
import { type Row, type Table, textOf, titleOf } from '../table/model.js';

/** A float that is printed in full has 16 or 17 digits. Testing the length first spares most cells the pattern. */
const SHORTEST_NOISE = 16;
const NOISE = /^-?(?=[\d.,]{16})\d+[.,]\d{8,}(?:[eE][-+]?\d+)?$/;
/** Noise comes from arithmetic on whole columns, so in a long table evenly spaced rows will show it. */
const MOST_ROWS = 5000;

/** Suggests rounding where one of `columns` holds a number such as 0.30000000000000004. */
export function suggestRounding(table: Table, columns: readonly number[], report: Report): void {
  const step = Math.ceil(table.rows.length / MOST_ROWS);
  for (let r = 0; r < table.rows.length; r += step) {
    const { cells, line } = table.rows[r] as Row;
    for (const column of columns) {
      const text = textOf(cells[column]);
      if (text.length < SHORTEST_NOISE || !NOISE.test(text)) continue;
      report({
        severity: 'note',
        message: `unrounded numbers such as ${quote(text)} make the column ${titleOf(table, column)} wide`,
        hint: 'round them with --set numbers.decimals=2, or --set numbers.significant=3',
        file: table.source,
        line,
      });
      return;
    }
  }
}
