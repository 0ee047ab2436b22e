import type { Flag } from './arguments.js';

/** A flag that sets one key of the table spec. */
export interface SpecFlag extends Flag {
  key?: string;
  /** What a switch sets; true by default. */
  sets?: unknown;
  isNumber?: boolean;
}

export const THEME_FLAGS: SpecFlag[] = [
  {
    name: 'theme',
    short: 't',
    value: 'NAME',
    help: 'a theme, pack/Name or ./file.yaml; several, with commas, are stacked',
  },
  {
    name: 'set',
    value: 'KEY=VALUE',
    help: 'override a theme key (palette.accent=teal) or set a spec key (layout.fit=wrap)',
  },
];

export const INPUT_FLAGS: SpecFlag[] = [
  {
    name: 'from',
    value: 'FORMAT',
    key: 'input.format',
    help: 'csv, latex, xlsx (any workbook), json, jsonl, markdown, html or text; by default from the extension',
  },
  {
    name: 'sep',
    short: 's',
    value: 'CHAR',
    key: 'input.separator',
    help: 'a character, or t/tab, s/semi, c/comma, pipe, space; detected when absent',
  },
  {
    name: 'encoding',
    value: 'NAME',
    key: 'input.encoding',
    help: 'for text that is not UTF-8, UTF-16 or Windows-1252',
  },
  { name: 'decimal', value: 'MARK', key: 'input.decimal', help: "the data's decimal mark; detected when absent" },
  { name: 'skip', short: 'k', value: 'N', key: 'input.skip', isNumber: true, help: 'skip the first N lines' },
  { name: 'skip-footer', value: 'N', key: 'input.skipFooter', isNumber: true, help: 'skip the last N rows' },
  { name: 'range', value: 'A3:F20', key: 'input.range', help: 'read only these cells' },
  { name: 'no-header', short: 'n', key: 'input.headerRows', sets: 0, help: 'the first row is data' },
  {
    name: 'header-rows',
    value: 'N',
    key: 'input.headerRows',
    isNumber: true,
    help: 'the header has N rows; empty cells continue a span',
  },
  { name: 'empty-rows', value: 'WHAT', key: 'input.emptyRows', help: 'skip them, keep them, or draw a rule' },
  { name: 'ragged', key: 'input.ragged', help: 'accept rows that are longer than the header' },
  { name: 'row-names', key: 'input.rowNames', help: 'the header is one cell short, as R writes it' },
  { name: 'no-row-names', key: 'input.rowNames', sets: false, help: 'titles start at the first column' },
  { name: 'orient', value: 'WHAT', key: 'input.orient', help: "a JSON map's outer keys: columns or index" },
  { name: 'no-quotes', key: 'input.quotes', sets: false, help: 'double quotes are ordinary characters' },
  { name: 'sheet', value: 'NAME|N', key: 'input.sheet', help: "the workbook's sheet" },
  { name: 'table', value: 'N|LABEL', key: 'input.table', help: 'the table of a document that has several' },
];

export const TABLE_FLAGS: SpecFlag[] = [
  { name: 'spec', value: 'FILE', help: "a table spec in YAML or JSON, or csv2tex's .conf" },
  { name: 'caption', short: 'c', value: 'TEXT', key: 'caption', help: 'the caption; may hold $maths$' },
  {
    name: 'label',
    short: 'l',
    value: 'LABEL',
    key: 'label',
    help: 'the label; with several files, -1, -2 and so on are added',
  },
  { name: 'columns', value: 'LIST', help: 'select and order by name, number or range: name,3,5-7' },
  {
    name: 'align',
    short: 'a',
    value: 'LETTERS',
    key: 'align',
    help: 'l, c or r: one letter for all columns, or one each',
  },
  { name: 'units', short: 'u', value: 'UNIT...', help: 'a row of units; -, / and 0 mean none' },
  { name: 'markup', value: 'MODE', key: 'markup', help: 'read cells as text (the default), math or latex' },
  { name: 'no-escape', short: 'e', key: 'markup', sets: 'latex', help: 'the same as --markup latex' },
  {
    name: 'environment',
    value: 'NAME',
    key: 'layout.environment',
    help: 'tabular, tabular*, tabularx, tabulary, longtable, xltabular, xtab, ctable or your own',
  },
  {
    name: 'document',
    value: 'FILE',
    key: 'document',
    help: 'the LaTeX document to fit; looked for when -o writes LaTeX',
  },
  { name: 'no-document', key: 'document', sets: false, help: 'fit no document' },
  { name: 'placement', value: 'HTBP', key: 'layout.placement', help: "the float's placement" },
  {
    name: 'engine',
    value: 'NAME',
    key: 'latex.engine',
    help: 'lualatex or xelatex: pass all scripts through untouched',
  },
  { name: 'font', value: 'NAME', key: 'latex.font', help: 'the font of a whole document or picture' },
];

export const OUTFILE: Flag = {
  name: 'outfile',
  short: 'o',
  value: 'FILE',
  help: 'write here; replaces only what tabtheme has written',
};
export const REPLACE: Flag = { name: 'replace', short: 'r', help: 'overwrite other files too' };
export const JSON_FLAG: Flag = { name: 'json', help: 'print JSON' };

export const OUTPUT_FLAGS: SpecFlag[] = [
  OUTFILE,
  {
    name: 'separate-outfiles',
    short: 'oo',
    value: '[PATH...]',
    help: "a file for each input: these names, a folder, or each input's name with .tex",
  },
  REPLACE,
  { name: 'append', help: 'add to the end of the file' },
  {
    name: 'to',
    value: 'FORMAT',
    key: 'to',
    help: 'latex, html, typst, markdown, csv, json, pdf, png or svg; by default from the extension',
  },
  { name: 'preamble', short: 'p', key: 'latex.document', help: 'write a whole document' },
  { name: 'fragment', short: 'f', key: 'latex.fragment', help: 'write rows only; in HTML, the table without a page' },
  { name: 'fragment-skip-header', short: 'ff', help: 'the same as -f -k 1 -n' },
  { name: 'no-indent', short: 'i', key: 'latex.indent', sets: false, help: 'do not indent the source' },
  {
    name: 'keep-formulas',
    key: 'csv.formulas',
    sets: 'keep',
    help: 'in CSV, leave cells that a spreadsheet would run',
  },
];

export const EXPLAIN_FLAGS: Flag[] = [
  {
    name: 'explain',
    help: 'in place of the table, print what each column was taken for, and what became of each request',
  },
  { ...JSON_FLAG, help: 'print that as JSON' },
];

export const RESTYLE_FLAGS: Record<'tables' | 'output', SpecFlag[]> = {
  tables: [
    { name: 'table', value: 'N|LABEL', help: 'only this table, by its number in the list or its label' },
    { name: 'all', help: 'tabulars outside floats too' },
    { name: 'no-verify', help: 'do not typeset the paper before and after' },
    { name: 'engine', value: 'NAME', help: 'pdflatex, lualatex or xelatex; by default what the paper asks for' },
  ],
  output: [
    { name: 'write', help: 'rewrite the files; with none of these flags, list the tables and show the diff' },
    { name: 'check', help: 'write nothing, and exit 1 if a file would change' },
    { ...OUTFILE, value: 'DIR', help: 'write a restyled copy of the paper into this folder' },
    { ...REPLACE, help: 'overwrite files in that folder' },
    JSON_FLAG,
  ],
};

export const GENERAL_FLAGS: Flag[] = [
  { name: 'config', value: 'FILE', help: 'use this config instead of searching for one' },
  { name: 'no-config', help: 'use no config' },
  { name: 'quiet', short: 'q', help: 'print errors only' },
  { name: 'strict', help: 'fail on warnings' },
  { name: 'help', short: 'h', help: 'show this help' },
  { name: 'version', short: 'V', help: 'show the version' },
];
