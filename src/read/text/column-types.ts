// What polars and DuckDB print in a frame beside the data.

import { quote } from '../../base/diagnostics.js';
import type { ReadContext } from '../sheet.js';
import type { Line } from './lines.js';

const TYPE =
  /^(?:[iuf](?:8|16|32|64|128)|str|bool|cat|enum|null|binary|date|time|object|(?:datetime|duration|decimal|list|array|struct)[[(].*|varchar|double|float|boolean|u?int(?:8|16|32|64|128)|timestamp.*|interval|uuid|blob|json|\w+\[\])$/;

const textsOf = ({ text }: Line): string[] =>
  text
    .split(/[|│┆]/)
    .slice(1, -1)
    .map((cell) => cell.trim());

/** The lines of a framed table without the types under its titles, nor the count of rows in its foot. */
export function withoutColumnTypes(lines: readonly Line[], { file, report }: ReadContext): readonly Line[] {
  const rule = lines.findIndex(({ text }, i) => i > 0 && /^ *[+╞├]/.test(text));
  const [dashes, types] = [lines[rule - 2], lines[rule - 1]];
  if (rule < 3 || !dashes || !types || textsOf(types).length === 0) return lines;
  const isPolars = textsOf(dashes).some((text) => text === '---');
  // Where a title wraps, polars has the types of the other columns one line higher.
  const isFurniture = (text: string): boolean => text === '---' || text === '…' || TYPE.test(text);
  if (!textsOf(types).every((text) => isFurniture(text) || (isPolars && text === ''))) return lines;
  if (!isPolars && !types.text.includes('│')) return lines;

  const blanked = (line: Line): Line => ({
    ...line,
    text: line.text.replace(/(?<=[|│┆])[^|│┆]+/g, (cell) =>
      isFurniture(cell.trim()) ? ' '.repeat(cell.length) : cell,
    ),
  });
  const titles = lines
    .slice(2, rule)
    .map(blanked)
    .filter((line) => textsOf(line).some(Boolean));
  const foot = lines.findIndex(({ text }, i) => i > rule && /^│ +\d+ rows?\b/.test(text));
  const body = lines.slice(rule, foot < 0 ? undefined : foot);
  const cut = [lines[1] as Line, ...body].find((line) => textsOf(line).some((text) => /…$|^·$/.test(text)));
  if (cut)
    report({
      severity: 'warning',
      message: `this printout shows only a part of its table: ${quote(cut.text.trim())}`,
      hint: 'save all of it as CSV',
      file,
      line: cut.number,
    });
  return [...lines.slice(0, 2), ...titles, ...body];
}
