import { count, fail, type Report } from '../base/diagnostics.js';
import {
  asCell,
  type Caption,
  type Column,
  holdsValues,
  type Row,
  type Table,
  textOf,
  withText,
} from '../table/model.js';
import { checkTable } from '../table/normalize.js';
import { pickCells } from '../table/pick-cells.js';
import { toRichText } from '../text/markup.js';
import { Account } from './account/account.js';
import { messagesOf } from './account/messages.js';
import { attachErrorRows } from './attached-rows.js';
import { withoutValues } from './cell-content.js';
import { probabilityNotation } from './cell-format.js';
import { withMarkup } from './cell-markup.js';
import { suggestRounding } from './float-noise.js';
import { ColumnFormatter, type Formatting } from './format-cells.js';
import { changesNotation, type HouseStyle, rounds } from './formats.js';
import { withFurtherLines } from './further-lines.js';
import { shapeHeader, shapeUnits } from './header.js';
import { Highlight } from './highlights.js';
import { attachNotes } from './notes.js';
import { findColumn } from './references.js';
import { applyRowRules, declareRowKinds } from './row-rules.js';
import { groupRows, markSections, mergeRepeats, sectionRow } from './sections.js';
import { type Choice, selectColumns } from './select.js';
import { type Shaping, surveyOf } from './shaping.js';
import type { TableSpec } from './spec.js';
import { starsNote } from './stars-note.js';
import { addTotals, markTotals } from './totals.js';
import { accountForZeros } from './vanished.js';

const LETTERS: Record<string, Column['align']> = { l: 'left', c: 'center', r: 'right' };

const HARMLESS_KEYS = new Set([
  'source',
  'output',
  'to',
  'theme',
  'overrides',
  'input',
  'caption',
  'label',
  'align',
  'units',
  'layout',
  'latex',
]);

/** Most specs change no cell, and a large table is then spared a copy of its rows. */
const leavesCellsAlone = ([key, value]: [string, unknown]): boolean => value === undefined || HARMLESS_KEYS.has(key);

/** tably's and csv2tex's letters, such as `l|rr`. */
function parseAlignLetters(letters: string | undefined, width: number): Partial<Column>[] {
  if (letters === undefined) return [];
  const columns = [...letters.matchAll(/(\|*)([lcr])(\|*)/g)].map(([, before, letter = '', after]) => ({
    align: LETTERS[letter],
    ...(before && { rulesBefore: Math.min(before.length, 5) }),
    ...(after && { rulesAfter: Math.min(after.length, 5) }),
  }));
  if (columns.length === 1) return Array(width).fill(columns[0]);
  if (columns.length !== width) {
    fail(`${count(columns.length, 'alignment letter')} for ${count(width, 'column')}`, {
      key: ['align'],
      hint: 'give one letter for all columns, or one for each',
    });
  }
  return columns;
}

function shapeColumn(column: Column, { spec, key }: Choice): Column {
  const {
    align = column.align,
    width = column.width,
    likeHeader = column.likeHeader,
    style,
    font,
    color,
    background,
    size,
  } = spec;
  const isStyled = [style, font, color, background, size].some((value) => value !== undefined);
  const { name, rulesBefore, rulesAfter } = column;
  return {
    name,
    rulesBefore,
    rulesAfter,
    align,
    width,
    likeHeader,
    style: isStyled ? { style, font, color, background, size, key } : column.style,
  };
}

function shapeCaption(own: Caption | undefined, spec: TableSpec): Caption | undefined {
  const { caption } = spec;
  const markup = spec.markup === 'latex' ? 'latex' : 'math';
  if (caption === undefined) return own;
  if (typeof caption !== 'object' || 'latex' in caption || 'plain' in caption || 'math' in caption) {
    return caption === '' ? undefined : { text: toRichText(caption, markup) };
  }
  const { main, text, short, ...flags } = caption as Exclude<typeof caption, { latex?: string }>;
  const parts = Object.entries({ main, text, short }).flatMap(([part, value]) =>
    value === undefined ? [] : [[part, toRichText(value, markup)]],
  );
  const merged: Caption = {
    ...(main === undefined && text === undefined && own),
    ...flags,
    ...Object.fromEntries(parts),
  };
  return merged.main || merged.text || merged.continued ? merged : undefined;
}

/** The columns of numbers whose width the user has not settled. In CSV and JSON, width does not matter. */
function unroundedColumns({ columns }: Table, spec: TableSpec, choices: readonly Choice[]): number[] {
  if (spec.to === 'csv' || spec.to === 'json' || rounds(spec.numbers)) return [];
  return choices.flatMap((choice, i) =>
    columns[i]?.decimal && !rounds(choice.spec) && (choice.spec.kind ?? 'amount') === 'amount' ? [i] : [],
  );
}

function applyMarkup(rows: Row[], choices: Choice[], spec: TableSpec): void {
  choices.forEach(({ spec: { markup = spec.markup } }, column) => {
    if (markup === undefined || markup === 'text') return;
    for (const { cells } of rows) cells[column] = withMarkup(cells[column] ?? '', markup);
  });
}

function applyFormatCell(table: Table, typed: string[][], formatCell: NonNullable<TableSpec['formatCell']>): void {
  let position = 0;
  table.rows.forEach((own, r) => {
    if (!holdsValues(own)) return;
    const row = own.kind ? undefined : ++position;
    own.cells = own.cells.map((cell, c) => {
      const result = formatCell(textOf(cell), {
        row,
        column: c + 1,
        name: table.columns[c]?.name ?? '',
        value: typed[r]?.[c] ?? '',
      });
      if (result === undefined || result === null) return cell;
      if (result instanceof Promise)
        fail('`formatCell` cannot be async', { key: ['formatCell'], hint: 'fetch what it needs beforehand' });
      if (typeof result !== 'object') return withText(cell, String(result));
      return { ...asCell(cell), ...result, styles: [...(asCell(cell).styles ?? []), ...(result.styles ?? [])] };
    });
  });
}

/** Formats, styles and notes, once the totals are among the rows. Gives the rows with the further lines of patterns. */
function dress(shaping: Shaping, report: Report): Row[] {
  const { table, spec, house, selection } = shaping;
  const { choices } = selection;
  const rowFormats = applyRowRules(shaping, report);
  const highlights = (spec.styles ?? []).map((rule, i) => new Highlight(shaping, rule, i));
  if (spec.notes) table.notes = attachNotes(table, spec.notes, selection);
  const typed = spec.formatCell ? table.rows.map(({ cells }) => cells.map(textOf)) : [];
  const formatting: Formatting = { ...shaping, rowFormats, linesBelow: new Map(), mainValues: new Map(), vanished: [] };
  const { linesBelow, mainValues, vanished } = formatting;
  const formatters = choices.map((choice, i) => new ColumnFormatter(formatting, i, choice));
  for (const formatter of formatters) formatter.apply();
  accountForZeros(shaping, vanished, mainValues);
  for (const highlight of highlights) highlight.apply((row, column) => formatters[column]?.scaleAt(row), mainValues);
  const starred = choices.findIndex(({ template }) => template?.stars !== undefined);
  if (starred >= 0 && spec.to !== 'csv' && spec.to !== 'json') {
    const marks = { format: {}, notation: { decimalMark: table.columns[starred]?.decimal } };
    table.notes = [...(table.notes ?? []), starsNote(house, probabilityNotation(marks, house))];
  }
  applyMarkup(table.rows, choices, spec);
  const withLines = linesBelow.size > 0 ? withFurtherLines(table.rows, linesBelow) : table.rows;
  if (spec.formatCell) applyFormatCell(table, typed, spec.formatCell);
  return withLines.map(withoutValues);
}

/** Chooses the columns and rows, and settles what each is. No number is touched yet. */
export function prepare(source: Table, spec: TableSpec, report: Report, notation: HouseStyle): Shaping {
  // CSV and JSON are read by programs, to which a journal's notation means nothing.
  const house = spec.to === 'csv' || spec.to === 'json' ? { p: { stars: notation.p?.stars } } : notation;
  const selection = selectColumns(source.columns, spec, report);
  const { choices } = selection;
  const sources = choices.map((choice) => choice.source);

  let sourceRows = markTotals(source.rows, spec.totals);
  sourceRows =
    spec.groupBy === undefined
      ? markSections(sourceRows, spec.sections, source.source, report)
      : groupRows(sourceRows, findColumn(source.columns, spec.groupBy, ['groupBy']), source.source, report);
  const copy = (row: Row): Row => {
    const { cells, kind, line } = row;
    if (kind === 'section' || kind === 'latex') return { ...sectionRow(cells[0] ?? '', sources.length, line), kind };
    return { ...row, cells: pickCells(cells, sources) };
  };
  const isLeftAlone = Object.entries(spec).every(leavesCellsAlone) && !changesNotation(house);
  const rows = isLeftAlone ? [...sourceRows] : sourceRows.map(copy);
  // The grammar reads a cell by its markup. Cells that formats and sums write get theirs afterwards.
  applyMarkup(rows, choices, spec);
  attachErrorRows(rows);
  const joins = choices.some(({ errorSource, template }) => errorSource !== undefined || template !== undefined);
  const origins = new Map(joins ? rows.map((row, i) => [row, sourceRows[i] as Row]) : []);

  const { survey, factsOfSource } = surveyOf({ ...source, rows: sourceRows as Row[] }, rows, spec, choices);
  const letters = parseAlignLetters(spec.align, choices.length);
  const table: Table = {
    columns: choices.map((choice, i) => {
      const { isNumeric, decimal, tally } = survey.column(i);
      const isMixed = tally.compounds > 0 || 3 * (tally.indicators + tally.labels + tally.prose) > tally.numbers;
      return {
        ...shapeColumn(source.columns[choice.source] as Column, choice),
        ...letters[i],
        decimal: isNumeric ? decimal.mark : undefined,
        ...(isNumeric && isMixed && { isMixed }),
      };
    }),
    header: shapeHeader(source, spec, selection),
    units: shapeUnits(source, spec, selection, report),
    rows,
    caption: shapeCaption(source.caption, spec),
    label: spec.label ?? source.label,
    notes: source.notes,
    source: source.source,
  };
  const shaping: Shaping = { table, spec, house, selection, origins, survey, factsOfSource, account: new Account() };
  declareRowKinds(shaping);
  return shaping;
}

/** Carries out the requests, and tells how they ended. */
export function operate(shaping: Shaping, report: Report): void {
  const { table, spec, selection } = shaping;
  const { choices } = selection;
  // Sums see the digits as typed, so they come before the formats.
  table.rows = addTotals(shaping);
  table.rows = dress(shaping, report);
  for (const message of messagesOf(shaping.account, table)) report(message);
  suggestRounding(table, unroundedColumns(table, spec, choices), report);
  mergeRepeats(
    table.rows,
    choices.flatMap((choice, i) => (choice.spec.mergeRepeats ? [i] : [])),
  );
}

/** Does to the table what the spec says. The table that is passed in stays as it is. */
export function shape(source: Table, spec: TableSpec, report: Report, notation: HouseStyle = {}): Table {
  const shaping = prepare(source, spec, report, notation);
  operate(shaping, report);
  const { table } = shaping;
  if (spec.transform) return checkTable(spec.transform(table), '`transform` must return a table');
  return spec.formatCell ? checkTable(table, '`formatCell` must return text or a cell') : table;
}
