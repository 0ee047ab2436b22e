// What a theme does to the words of a table, before any cell gets a style.

import type { RichText } from '../base/vocabulary.js';
import { parseNumber } from '../number/number-text.js';
import {
  asCell,
  type CellValue,
  colSpanOf,
  holdsValues,
  type Row,
  richTextOf,
  rowSpanOf,
  type Table,
  textOf,
  withText,
} from '../table/model.js';
import { inCase } from '../text/letter-case.js';
import { letterMark, romanNumeral } from '../text/marks.js';
import { fillTemplate, joinTexts } from '../text/template.js';
import { toPoints } from '../theme/length.js';
import type { LetterCase, ResolvedTheme } from '../theme/resolved.js';
import { isAboveTitles } from './head.js';
import { letterCaseOf } from './look.js';
import { withThemeMarks } from './notes.js';

function withRichText(cell: CellValue, words: RichText): CellValue {
  return typeof cell === 'string' && words.markup === 'text' ? words.text : { ...asCell(cell), ...words };
}

function cased(cell: CellValue, letterCase: LetterCase | undefined): CellValue {
  return letterCase && letterCase !== 'none' ? withText(cell, inCase(asCell(cell), letterCase)) : cell;
}

function inLetterCases(table: Table, theme: ResolvedTheme): Table {
  const { roles } = theme;
  if (!Object.values(roles).some(({ letterCase }) => letterCase)) return table;
  const { header, spanner, units, section } = roles;
  const inBody = (row: Row): Row => {
    if (row.kind === 'section') return { ...row, cells: row.cells.map((cell) => cased(cell, section.letterCase)) };
    if (!holdsValues(row)) return row;
    const cells = row.cells.map((cell, i) => {
      const { likeHeader, decimal } = table.columns[i] ?? {};
      const wanted = (likeHeader && header.letterCase) || letterCaseOf(theme, row.kind ? 'total' : 'data', i === 0);
      return wanted && decimal && parseNumber(textOf(cell), decimal) ? cell : cased(cell, wanted);
    });
    return { ...row, cells };
  };
  return {
    ...table,
    header: table.header.map((cells, r) =>
      cells.map((cell, i) => cased(cell, (isAboveTitles(table.header, r, i) ? spanner : header).letterCase)),
    ),
    units: table.units?.map((cell) => cased(cell, units.letterCase)),
    rows: table.rows.map(inBody),
  };
}

const IN_BRACKETS = /^\[([^[\]]+)\]$|^\(([^()]+)\)$/;
/** What parts a unit from its title, and has no place at the start of a cell. */
const JOINT = /^[\s,;:/]+/;

/** The unit in the theme's form. A cell that has no brackets may be more than a unit, and stays as it is. */
function inForm(cell: CellValue, form: string | undefined): RichText {
  const own = richTextOf(cell);
  const [, square, round] = IN_BRACKETS.exec(own.text) ?? [];
  const text = square ?? round;
  return form && text ? fillTemplate(form, { unit: { ...own, text } }) : own;
}

function titleWithUnit(title: CellValue, unit: CellValue, form: string | undefined): CellValue {
  const hasTitle = textOf(title) !== '';
  const after = inForm(unit, hasTitle ? form : form?.replace(JOINT, ''));
  const space = hasTitle && !JOINT.test(after.text) ? ' ' : '';
  const joined = withRichText(title, joinTexts([richTextOf(title), { text: space, markup: 'text' }, after]));
  const { marks } = asCell(unit);
  return marks ? { ...asCell(joined), marks: [...(asCell(title).marks ?? []), ...marks] } : joined;
}

/** Units stay in their row unless each has a title of its own to follow. */
function withUnitsPlaced(table: Table, { form, place }: ResolvedTheme['units']): Table {
  const { units } = table;
  if (!units || (form === undefined && place === 'row')) return table;
  const header = table.header.map((cells) => [...cells]);
  const titleRowOf = (column: number): CellValue[] | undefined => {
    const cells = header.find((own, r) => r + rowSpanOf(own[column]) === header.length);
    return cells?.slice(0, column + 1).every((cell, i) => colSpanOf(cell) === 1 || i + colSpanOf(cell) <= column)
      ? cells
      : undefined;
  };
  const given = [...units.entries()].filter(([, unit]) => textOf(unit) !== '');
  if (place === 'row' || !given.every(([i, unit]) => colSpanOf(unit) === 1 && titleRowOf(i)))
    return { ...table, units: units.map((unit) => withRichText(unit, inForm(unit, form?.replace(JOINT, '')))) };
  for (const [column, unit] of given) {
    const cells = titleRowOf(column) as CellValue[];
    cells[column] = titleWithUnit(cells[column] ?? '', unit, form);
  }
  return { ...table, header, units: undefined };
}

function withSectionLabels(table: Table, label: string | undefined): Table {
  if (label === undefined) return table;
  let count = 0;
  const labelled = (row: Row): Row => {
    const [heading = ''] = row.cells;
    const [letter, roman] = [letterMark(count), romanNumeral(++count)];
    const numbers = { A: letter.toUpperCase(), a: letter, 1: String(count), I: roman, i: roman.toLowerCase() };
    const words = fillTemplate(label, { ...numbers, text: richTextOf(heading) });
    return { ...row, cells: row.cells.with(0, withRichText(heading, words)) };
  };
  return { ...table, rows: table.rows.map((row) => (row.kind === 'section' ? labelled(row) : row)) };
}

/** The table's total belongs to no section. */
function withSectionsIndented(table: Table, { indent }: ResolvedTheme['sections']): Table {
  const ems = indent ? Number((toPoints(indent) / 10).toFixed(2)) : 0;
  if (ems === 0) return table;
  let isInSection = false;
  const rows = table.rows.map((row) => {
    if (row.kind === 'section' || row.kind === 'total') isInSection = row.kind === 'section';
    const first = asCell(row.cells[0]);
    if (!isInSection || !holdsValues(row) || first.text === '') return row;
    return { ...row, cells: row.cells.with(0, { ...first, indent: (first.indent ?? 0) + ems }) };
  });
  return { ...table, rows };
}

/** Section labels take the case of their heading, and units never take that of their title. */
export function inThemeWording(table: Table, theme: ResolvedTheme): Table {
  const labelled = withSectionsIndented(withSectionLabels(table, theme.sections.label), theme.sections);
  return withThemeMarks(withUnitsPlaced(inLetterCases(labelled, theme), theme.units), theme.notes);
}
