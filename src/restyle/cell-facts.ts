// What can be told about a cell or a row from its source.

import { unlessFaulty } from '../base/diagnostics.js';
import { parseTex } from '../source/nodes.js';
import { BELOW_MARK } from '../source/restyle-marks.js';
import { isNumberCell, type RowFacts } from '../source/row-facts.js';
import { plainOf } from '../text/tex-runs.js';
import { has } from './edges.js';
import { type SourceCell, type SourceRow, widthOf } from './model.js';

/** The number of rows is the second group, so that it can be replaced. */
export const MULTIROW = /(\\multirow(?:cell|thead)?\s*(?:\[[a-z]\]\s*)?\{\s*)(-?\d*\.?\d+)(?=\s*\})/;
export const MOVED_MULTIROW = new RegExp(String.raw`^\\${BELOW_MARK}\{([\d.]+)\}$`);
export const CELL_FILL = /\\cellcolor\s*(?:\[[^\]]*\]\s*)?\{[^{}]*\}/;

/** Whether the cell holds nothing but spaces. */
export const isBlank = ({ content }: SourceCell): boolean => /^(?:[ \t\r\n~]|\\[ ,]|\{\})*$/.test(content);

/** Whether it prints nothing, though it may be filled. */
export const isEmpty = (cell: SourceCell): boolean =>
  isBlank({ ...cell, content: cell.content.replace(CELL_FILL, '') });

/** The rows that a cell covers from its own downwards. */
export function rowSpanIn({ content }: SourceCell): number {
  return Math.max(1, Math.floor(Number(MOVED_MULTIROW.exec(content)?.[1] ?? MULTIROW.exec(content)?.[2] ?? 1)));
}

/** Roughly what the cell prints. */
export function wordsOf({ content }: SourceCell): string {
  return /[\\{$%]/.test(content) ? (unlessFaulty(() => plainOf(parseTex(content))) ?? content) : content.trim();
}

export const holdsNumber = (cell: SourceCell): boolean => isNumberCell({ words: wordsOf(cell) });

export const isBold = ({ content }: SourceCell): boolean =>
  /^[\s{]*\\(?:textbf|bfseries|bf)\b/.test(content.replace(CELL_FILL, ''));

export const filledCells = ({ cells }: SourceRow): SourceCell[] => cells.filter((cell) => !isEmpty(cell));

export const colorIn = (code: string): string => /(?:\[[^\]]*\])?\{[^{}]*\}/.exec(code.replace(/\s/g, ''))?.[0] ?? code;

/** The colour of a row that is filled as a whole, by \rowcolor or cell by cell. */
export function fillOf({ above, cells }: SourceRow): string | undefined {
  const ofRow = above.findLast(({ kind }) => kind === 'fill');
  if (ofRow) return colorIn(ofRow.text);
  const fills = new Set(
    cells.filter((cell) => !isBlank(cell)).map(({ content }) => colorIn(CELL_FILL.exec(content)?.[0] ?? '')),
  );
  const [fill] = fills;
  const filled = cells.filter(({ content }) => CELL_FILL.test(content));
  return fills.size === 1 && fill && (filled.length > 1 || cells.length === 1) ? fill : undefined;
}

export function factsOf(row: SourceRow): RowFacts {
  const cells = row.cells.map((cell) => ({
    column: cell.column,
    colSpan: widthOf(cell),
    rowSpan: rowSpanIn(cell),
    isEmpty: isEmpty(cell),
    isBold: isBold(cell),
    // Few rows are asked for their words, which have to be parsed.
    get words() {
      return wordsOf(cell);
    },
  }));
  const rulesAbove = row.above.filter(({ kind }) => kind === 'rule').length;
  return { cells, rulesAbove, hasPartialRule: has(row.above, 'part'), fill: fillOf(row) };
}
