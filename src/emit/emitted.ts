import type { Report } from '../base/diagnostics.js';
import { SIGNATURE } from '../base/signature.js';
import type { Abilities, Fitted } from '../fit/fitted.js';

/** One table, without what a file needs only once. */
export interface Emitted {
  body: string;
  /** The name of the data, for the opening comment. */
  source: string | undefined;
  /** LaTeX packages that it needs, and colours that it expects the document to define. */
  packages?: string[];
  documentColors?: string[];
  /** In points, for notes that are wider than their LaTeX table. */
  notesWidth?: number;
  /** In points: the line that it was fitted to. */
  lineWidth?: number;
}

/** `Options` are the few keys of a spec that only this format knows. */
export interface Emitter<Options = undefined> {
  abilities: Abilities;
  table(fitted: Fitted, options: Options, report: Report): Emitted;
  /** The whole output, for one table or several. */
  file(tables: readonly Emitted[], options: Options): string;
}

/** Of a format that has no pages. */
export const PAGELESS: Abilities = { hasPages: false, breaks: 'never', scales: false };

/** The text of the opening comment. It holds nothing that could end a comment in any format. */
export function signatureFor(tables: readonly Emitted[]): string {
  const names = tables.flatMap(({ source }) => source?.split(/[\\/]/).at(-1) ?? []);
  const from = [...new Set(names)].join(', ').replace(/[^ -~\u00a0-\uffff]|[\u2028\u2029<>^]|-(?=-)/g, '_');
  return `${SIGNATURE}${from ? ` from ${from}` : ''}. Edits here are lost when it runs again.`;
}

/** Tells tables apart within a document, and is the same on every run. */
export function shortHash(text: string): string {
  let hash = 0;
  for (let i = 0; i < text.length; i++) hash = (Math.imul(hash, 31) + text.charCodeAt(i)) >>> 0;
  return hash.toString(36);
}
