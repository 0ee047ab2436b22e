// Rows without a tabular, as LaTeX::Table's ltpretty takes them: `Item:2c` spans, and an empty line for a rule.

import { fail, quote, suggest } from '../base/diagnostics.js';
import { maskOf } from '../source/lexer.js';
import { holdsNumber } from './cell-facts.js';
import { columnsIn, Obstacle } from './model.js';
import { splitRows } from './split-rows.js';

const OPTIONS = ['theme', 'label', 'position', 'caption', 'maincaption', 'shortcaption', 'coldef', 'star'];
const OPTION_LINE = /^\s*[a-z_]+\s*=[^&]*$/;
const SPAN = /(?<=^|&)([ \t]*)([^&]*?):(\d{1,3})([lcr])(?=[ \t]*(?:&|$|\\\\))/g;
const BETWEEN_ROWS = /^\s*(?:\\(?:hline|[a-z]*rule|cline|addlinespace)\b(?:\([a-z]*\)|\[[^\]]*\]|\{[^{}]*\})*\s*)*$/;

export interface LazyTable {
  /** From the line of options. */
  theme?: string;
  code: string;
}

function readOptions(line: string): Map<string, string> {
  const pairs = line.split(';').filter((pair) => pair.trim() !== '');
  return new Map(
    pairs.map((pair) => {
      const [, key = pair.trim(), value] = /^\s*(\w+)\s*=[ \t]*(.*?)[ \t\r]*$/s.exec(pair) ?? [];
      if (value === undefined || !OPTIONS.includes(key))
        fail(`the line of options has no key ${quote(key)}`, {
          file: 'stdin',
          line: 1,
          hint: suggest(key, OPTIONS, 'keys'),
        });
      return [key, value];
    }),
  );
}

/** Where some line has a \\ of its own and another ends in &, a row runs over several lines, and none is added. */
function withRowEnds(lines: readonly string[]): string[] {
  const masks = lines.map(maskOf);
  const hasOwnEnds = masks.some((mask) => /\\\\/.test(mask)) && masks.some((mask) => /&\s*$/.test(mask));
  return lines.map((line, i) => {
    const code = (masks[i] ?? '').replace(/[ \t]+$/, '');
    if (line.trim() === '') return '\\midrule';
    const cells = line.slice(0, code.length).replace(SPAN, '$1\\multicolumn{$3}{$4}{$2}');
    return (
      cells +
      (hasOwnEnds || BETWEEN_ROWS.test(code) || /\\\\|\\tabularnewline/.test(code) ? '' : ' \\\\') +
      line.slice(code.length)
    );
  });
}

/** Numbers stand flush right, and all else left. */
function columnsFor(body: string): string {
  const rows = splitRows(body, { macros: new Map(), columnTypes: new Map() }, () => undefined).flatMap(
    (block) => block.rows,
  );
  const width = rows.reduce((most, row) => Math.max(most, columnsIn(row)), 1);
  const balance = Array<number>(width).fill(0);
  for (const cell of rows.slice(1).flatMap(({ cells }) => cells))
    if (!cell.span && cell.content !== '')
      balance[cell.column] = (balance[cell.column] ?? 0) + (holdsNumber(cell) ? 1 : -1);
  return balance.map((numbers) => (numbers > 0 ? 'r' : 'l')).join('');
}

function inFloat(tabular: string[], options: Map<string, string>): string[] {
  const wrapped = (key: string, before: string, after: string): string =>
    options.get(key) ? before + options.get(key) + after : '';
  const caption = [wrapped('maincaption', '', '.'), options.get('caption')].filter(Boolean).join(' ');
  const name = Number(options.get('star')) ? 'table*' : 'table';
  return [
    `\\begin{${name}}${wrapped('position', '[', ']')}`,
    '\\centering',
    ...tabular,
    caption && `\\caption${wrapped('shortcaption', '[', ']') || wrapped('maincaption', '[', ']')}{${caption}}`,
    wrapped('label', '\\label{', '}'),
    `\\end{${name}}`,
  ].filter(Boolean);
}

/** The first row is the header, unless the rows have rules of their own. A line of options asks for a float. */
export function fromLazyRows(text: string): LazyTable {
  const lines = text.replace(/^(?:[ \t]*\r?\n)+|[ \t\r\n]+$/g, '').split(/\r?\n/);
  const options = OPTION_LINE.test(lines[0] ?? '') ? readOptions(lines.shift() ?? '') : undefined;
  const hasRules = /\\(?:hline|midrule)/.test(maskOf(lines.join('\n')));
  const rows = withRowEnds(lines);
  const header = rows.findIndex((row) => /\\\\/.test(maskOf(row)));
  if (!hasRules && header < rows.length - 1 && rows[header + 1] !== '\\midrule')
    rows.splice(header + 1, 0, '\\midrule');
  try {
    const spec = options?.get('coldef') ?? columnsFor(rows.join('\n'));
    const tabular = [`\\begin{tabular}{${spec}}`, '\\toprule', ...rows, '\\bottomrule', '\\end{tabular}'];
    return { theme: options?.get('theme'), code: `${(options ? inFloat(tabular, options) : tabular).join('\n')}\n` };
  } catch (error) {
    if (!(error instanceof Obstacle)) throw error;
    return fail(`these rows cannot be read as a table: ${error.message}`, {
      file: 'stdin',
      hint: 'write cells with & between them, a row to a line',
    });
  }
}
