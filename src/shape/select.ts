import { fail, type KeyPath, quote, type Report } from '../base/diagnostics.js';
import type { ColumnList, ColumnSpec } from '../generated/types.js';
import { toList } from '../schema/source.js';
import type { Column } from '../table/model.js';
import { toRichText } from '../text/markup.js';
import { fieldsOf, type Template, templateOf } from './pattern.js';
import { findColumn, findColumns } from './references.js';
import type { TableSpec } from './spec.js';

/** One printed column: where it comes from, and what the spec says about it. */
export interface Choice {
  source: number;
  errorSource?: number;
  /** Set if it prints from several of the file's columns. */
  template?: Template;
  spec: Omit<ColumnSpec, 'from'>;
  /** Whether it was chosen by `'*'`, and so not by its name. */
  isRest: boolean;
  key: KeyPath;
}

export interface Selection {
  choices: Choice[];
  /** The printed columns that a spec means. It names them as the file does, or by their titles. */
  find(references: ColumnList, key: KeyPath): number[];
}

const REST = '*';

function chooseColumns(columns: readonly Column[], spec: TableSpec, report: Report): Choice[] {
  const entries = (spec.columns ?? [REST]).map((entry, i) => {
    const { from, ...own } = typeof entry === 'object' ? entry : ({ from: entry } as ColumnSpec);
    const key = ['columns', i];
    const sources =
      from === REST
        ? undefined
        : findColumns(columns, from, typeof entry === 'object' ? [...key, 'from'] : key, report);
    const errorSource = own.error === undefined ? undefined : findColumn(columns, own.error, [...key, 'error'], report);
    const joined = templateOf(columns, sources?.[0] ?? 0, own, key);
    if (joined && sources?.length !== 1)
      fail('`pattern`, `interval` and `stars` are for one column', {
        key: [...key, 'from'],
        hint: 'give each an entry of its own',
      });
    return { sources, errorSource, template: joined, spec: own, key, isRest: from === REST };
  });
  const taken = new Set(
    entries.flatMap(({ sources = [], errorSource, template }) => [
      ...sources,
      errorSource,
      template?.stars,
      ...fieldsOf(template?.pieces ?? []).map(({ source }) => source),
    ]),
  );
  if (spec.groupBy !== undefined) taken.add(findColumn(columns, spec.groupBy, ['groupBy'], report));
  const rest = [...columns.keys()].filter((source) => !taken.has(source));
  const choices = entries.flatMap(({ sources = rest, ...choice }) => sources.map((source) => ({ source, ...choice })));
  if (choices.length === 0)
    fail('no column is left to print', { key: ['groupBy'], hint: 'group by a column that is not the only one' });
  return choices;
}

export function selectColumns(columns: readonly Column[], spec: TableSpec, report: Report): Selection {
  const choices = chooseColumns(columns, spec, report);
  const where = (test: (choice: Choice) => boolean): number[] =>
    choices.flatMap((choice, i) => (test(choice) ? [i] : []));
  const find: Selection['find'] = (references, key) =>
    toList(references).flatMap((reference, i) => {
      const at = Array.isArray(references) ? [...key, i] : key;
      const titled = where(({ spec: { title } }) => title !== undefined && toRichText(title).text === reference);
      if (titled.length > 0 && !columns.some(({ name }) => name === reference)) return titled;
      const shown = findColumns(columns, reference, at, report).flatMap((source) =>
        where((choice) => choice.source === source),
      );
      if (shown.length === 0)
        fail(`the column ${quote(String(reference))} is not printed`, { key: at, hint: 'add it to `columns`' });
      return shown;
    });
  return { choices, find };
}
