// The output formats, and which keys of a spec each one gets.

import type { Report } from './base/diagnostics.js';
import { csv } from './emit/data/csv.js';
import { json } from './emit/data/json.js';
import { markdown } from './emit/data/markdown.js';
import type { Emitted, Emitter } from './emit/emitted.js';
import { html } from './emit/html/index.js';
import { latex, latexRows } from './emit/latex/index.js';
import type { LatexOptions } from './emit/latex/options.js';
import { typst } from './emit/typst/index.js';
import type { Abilities, Fitted } from './fit/fitted.js';
import type { TableSpec } from './shape/spec.js';

export type Format = NonNullable<TableSpec['to']>;
/** These are typeset from the LaTeX, by the local TeX. */
export type PictureFormat = 'pdf' | 'png' | 'svg';

/** An emitter that has been given its options. */
export interface Writer {
  abilities: Abilities;
  table(fitted: Fitted, report: Report): Emitted;
  file(tables: readonly Emitted[]): string;
}

export interface TextFormat {
  /** As messages name it. */
  title: string;
  /** Whether programs read it, so that a theme must leave its names and values alone. */
  holdsData?: boolean;
  writerFor(spec: TableSpec): Writer;
}

function writerOf<Options>({ abilities, table, file }: Emitter<Options>, options: Options): Writer {
  return {
    abilities,
    table: (fitted, report) => table(fitted, options, report),
    file: (tables) => file(tables, options),
  };
}

export function latexOptions({ latex: own, hooks, host, layout = {} }: TableSpec): LatexOptions {
  const { page, continuedHead, continuedFoot } = layout;
  return { ...own, hooks, host: own?.document ? undefined : host, page, continuedHead, continuedFoot };
}

export const TEXT_FORMATS: Record<Exclude<Format, PictureFormat>, TextFormat> = {
  latex: {
    title: 'LaTeX',
    writerFor: (spec) => writerOf(spec.latex?.fragment ? latexRows : latex, latexOptions(spec)),
  },
  html: { title: 'HTML', writerFor: (spec) => writerOf(html, { fragment: spec.latex?.fragment }) },
  typst: { title: 'Typst', writerFor: (spec) => writerOf(typst, { fragment: spec.latex?.fragment }) },
  markdown: { title: 'Markdown', writerFor: () => writerOf(markdown, undefined) },
  csv: { title: 'CSV', holdsData: true, writerFor: (spec) => writerOf(csv, spec.csv ?? {}) },
  json: { title: 'JSON', holdsData: true, writerFor: () => writerOf(json, undefined) },
};

export const EXTENSIONS: Record<Format, string> = {
  latex: 'tex',
  html: 'html',
  typst: 'typ',
  markdown: 'md',
  csv: 'csv',
  json: 'json',
  pdf: 'pdf',
  png: 'png',
  svg: 'svg',
};

export function isPicture(format: Format): format is PictureFormat {
  return !(format in TEXT_FORMATS);
}
