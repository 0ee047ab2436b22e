// Tables with a solid rule above and below their header and at their foot, as jamovi, stargazer and esttab print them.

import { isNumber } from '../../number/number-text.js';
import { type Drawn, isBlank, type Line } from './lines.js';
import { readSpacedCells } from './spaced-cells.js';

const MOST_HEADER_LINES = 6;

const isSolid = (line: Line | undefined): boolean => /^ {0,3}(?:-{10,}|={10,}|─{10,})$/.test(line?.text ?? '');

/** The table whose top rule is this line. A line of text right above that is its title. */
export function ruledTableAt(lines: readonly Line[], top: number, floor: number): Drawn | undefined {
  const { text: drawn, number } = lines[top] as Line;
  if (!isSolid(lines[top])) return undefined;
  const isRule = (line: Line | undefined): boolean => line?.text.length === drawn.length && isSolid(line);
  const height = lines.slice(top + 1, top + 2 + MOST_HEADER_LINES).findIndex(isRule);
  const head = lines.slice(top + 1, top + 1 + height);
  if (height < 1 || head.some(isBlank) || head.some(({ text }) => text.includes('|') && !/\|[tz]\|/.test(text)))
    return undefined;

  const rule = top + 1 + height;
  // Where the top rule is double, the next such rule closes the table.
  const closesAtTwin = lines[rule]?.text !== drawn;
  let end: number | undefined;
  for (let i = rule + 1; i < lines.length && !(isBlank(lines[i]) && (end === i - 1 || isBlank(lines[i - 1]))); i++) {
    if (!isRule(lines[i])) continue;
    end = i;
    if (closesAtTwin && lines[i]?.text === drawn) break;
  }
  const body = lines.slice(rule + 1, end ?? 0);
  if (end === undefined || !body.some(({ text }) => /\S {2}/.test(text) && text.split(' ').some(isNumber)))
    return undefined;
  const hasTitle = top > floor && !isBlank(lines[top - 1]) && (top - 1 === floor || isBlank(lines[top - 2]));
  const title = hasTitle && !/^[.>] /.test(lines[top - 1]?.text ?? '') ? lines[top - 1]?.text.trim() : undefined;
  return { line: number, start: title ? top - 1 : top, end: end + 1, title, read: () => readSpacedCells(head, body) };
}
