import { fail, type Position, withCommas } from './diagnostics.js';

const MB = 1024 * 1024;

/** Far above real use, so that a wrong or hostile file is refused before it exhausts time or memory. */
const LIMITS = {
  inputBytes: [256 * MB, 'bytes in an input file'],
  workbookBytes: [256 * MB, 'bytes in an unpacked workbook'],
  cells: [20_000_000, 'cells in a table'],
  columns: [2000, 'columns in a table'],
  cellLength: [100_000, 'characters in a cell'],
  settingsBytes: [MB, 'bytes in a theme, spec or config file'],
  documentBytes: [32 * MB, 'bytes in a file of a LaTeX document'],
  aliases: [100, 'expansions of YAML aliases'],
  extendsDepth: [32, 'levels of `extends`'],
  themeLayers: [500, 'themes merged into one'],
  configFiles: [100, 'files in one config, with those that it imports'],
  nesting: [200, 'levels of nested braces or brackets'],
  exponent: [1000, "as a number's exponent"],
} as const;

export type Limit = keyof typeof LIMITS;

export function limit(name: Limit): number {
  return LIMITS[name][0];
}

/** `position` can be a function, where finding it takes work. */
export function enforce(name: Limit, amount: number, position: Position | (() => Position) = {}): void {
  const [most, what] = LIMITS[name];
  if (amount <= most) return;
  fail(`over the limit of ${withCommas(most)} ${what}`, {
    ...(typeof position === 'function' ? position() : position),
    hint: 'check that this is the right file; if it is, split or simplify it',
  });
}
