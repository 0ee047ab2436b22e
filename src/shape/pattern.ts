// Reads a column's `pattern`, `interval` and `stars` into one template.

import { fail, type KeyPath, quote } from '../base/diagnostics.js';
import type { ColumnSpec } from '../generated/types.js';
import type { Column } from '../table/model.js';
import { findColumn } from './references.js';

/** A place for the value of one of the file's columns. */
export interface Field {
  source: number;
  /** Its own decimals, or `p` for a p-value. */
  format?: number | 'p';
}

/** Plain text, a value, or the two bounds that the theme joins. */
export type PatternPart = string | Field | { low: Field; high: Field };

export interface Template {
  pieces: PatternPart[];
  /** The file's column of the p-values that give stars. */
  stars?: number;
}

const TOKEN = /\{\{|\}\}|\{([^{}]*)\}|[{}]|[^{}]+/g;

function toField(columns: readonly Column[], written: string, key: KeyPath): Field {
  const [, name = written, format] = columns.some((column) => column.name === written)
    ? []
    : (/^(.+):(p|\d{1,2})$/.exec(written) ?? []);
  const source = findColumn(columns, name, key);
  return format === undefined ? { source } : { source, format: format === 'p' ? 'p' : Number(format) };
}

export function fieldsOf(pieces: readonly PatternPart[]): Field[] {
  return pieces.flatMap((piece) =>
    typeof piece === 'string' ? [] : 'low' in piece ? [piece.low, piece.high] : [piece],
  );
}

/** Undefined for a column that prints only its own values. */
export function templateOf(
  columns: readonly Column[],
  source: number,
  { pattern, interval, stars }: Omit<ColumnSpec, 'from'>,
  key: KeyPath,
): Template | undefined {
  if (pattern === undefined && interval === undefined && stars === undefined) return undefined;
  const [low, high] = (interval ?? []).map((name, i) => ({
    source: findColumn(columns, name, [...key, 'interval', i]),
  }));
  const bounds = low && high && { low, high };
  const at = [...key, 'pattern'];
  // YAML reads \n as a line break only between double quotes.
  const pieces = [...(pattern?.replaceAll('\\n', '\n') ?? '').matchAll(TOKEN)].map(([text, name]): PatternPart => {
    if (text === '{' || text === '}')
      fail(`this pattern has a lone ${quote(text)}`, {
        key: at,
        hint: 'write {name} for a column, and {{ or }} for a brace',
      });
    if (name === undefined) return /^[{}]/.test(text) ? text.charAt(0) : text;
    return bounds && name === 'interval' ? bounds : toField(columns, name, at);
  });
  if (pattern === undefined) pieces.push({ source });
  else if (fieldsOf(pieces).length === 0)
    fail('this pattern names no column', {
      key: at,
      hint: `put a name in braces, such as {${columns[source]?.name || source + 1}}`,
    });
  if (bounds && !pieces.includes(bounds)) pieces.push(' ', bounds);
  return { pieces, stars: stars === undefined ? undefined : findColumn(columns, stars, [...key, 'stars']) };
}
