import type { TableSpec } from '../compose/index.js';
import { csv } from './data/csv.js';
import { json } from './data/json.js';
import { markdown } from './data/markdown.js';
import type { Emitter } from './emitted.js';
import { html } from './html/index.js';
import { latex } from './latex/index.js';
import { typst } from './typst/index.js';

export type Format = NonNullable<TableSpec['to']>;
/** These are typeset from the LaTeX, by the local TeX. */
export type PictureFormat = 'pdf' | 'png' | 'svg';

export const EMITTERS: Record<Exclude<Format, PictureFormat>, Emitter> = { latex, html, typst, markdown, csv, json };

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
  return !(format in EMITTERS);
}
