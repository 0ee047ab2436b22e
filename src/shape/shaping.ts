import { type Row, type Table, textOf } from '../table/model.js';
import { toRichText } from '../text/markup.js';
import type { Account } from './account/account.js';
import type { HouseStyle } from './formats.js';
import { type Subject, Survey } from './kinds/survey.js';
import type { ColumnFacts } from './kinds/verdict.js';
import { fieldsOf } from './pattern.js';
import type { Choice, Selection } from './select.js';
import type { TableSpec } from './spec.js';

/** What every operation on numbers works with. */
export interface Shaping {
  table: Table;
  spec: TableSpec;
  house: HouseStyle;
  selection: Selection;
  /** The file's row for each printed one, if any column prints from others. */
  origins: ReadonlyMap<Row, Row>;
  survey: Survey;
  /** The facts of one of the file's columns that a pattern takes in. */
  factsOfSource(source: number): ColumnFacts;
  account: Account;
}

/** Surveys the printed `rows`, and those columns of the file that only feed a pattern or an error. */
export function surveyOf(
  file: Table,
  rows: readonly Row[],
  spec: TableSpec,
  choices: readonly Choice[],
): Pick<Shaping, 'survey' | 'factsOfSource'> {
  const titlesOf = (source: number): string[] => {
    // Under a heading, a title that repeats has that heading in its name.
    const lowest = file.header.map((cells) => textOf(cells[source])).findLast(Boolean) ?? '';
    return [...new Set([file.columns[source]?.name ?? '', lowest])];
  };
  const printed = choices.map(
    ({ source, spec: { title, kind } }, index): Subject => ({
      titles: [...(title === undefined ? [] : [toRichText(title).text]), ...titlesOf(source)],
      ...{ kind, rows, index, isStub: index === 0 && choices.length > 1 },
    }),
  );
  const sources = choices.map(({ source }) => source);
  const fields = choices.flatMap(({ template, errorSource }) =>
    fieldsOf(template?.pieces ?? [])
      .map(({ source }) => source)
      .concat(errorSource ?? []),
  );
  const unprinted = [...new Set(fields)].filter((source) => !sources.includes(source));
  const others = unprinted.map(
    (index): Subject => ({ titles: titlesOf(index), rows: file.rows, index, isStub: false }),
  );
  const survey = new Survey(
    rows,
    [...printed, ...others],
    { given: spec.input?.decimal, likely: file.decimal },
    file.notes,
  );
  const surveyed = [...sources, ...unprinted];
  return { survey, factsOfSource: (source) => survey.column(surveyed.indexOf(source)) };
}
