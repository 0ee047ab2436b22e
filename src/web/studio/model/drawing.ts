// A table in a theme: as HTML with its parts, and as LaTeX.

import { type Diagnostic, TabthemeError, withCommas } from '../../../base/diagnostics.js';
import { compose } from '../../../compose/compose.js';
import { inThemeWording } from '../../../compose/wording.js';
import { html } from '../../../emit/html/index.js';
import { lackingPackages } from '../../../emit/latex/document.js';
import { usePackage } from '../../../emit/latex/packages.js';
import { fitToPage } from '../../../fit/fit.js';
import { emitFile, emitTable } from '../../../render.js';
import { firstRows } from '../../../shape/first-rows.js';
import { shape } from '../../../shape/shape.js';
import type { Table } from '../../../table/model.js';
import { WHITE } from '../../../theme/color.js';
import { lightOrDark } from '../../../theme/resolve.js';
import type { ResolvedTheme } from '../../../theme/resolved.js';
import { faultsOf } from './attempt.js';
import { type CellParts, partsOf } from './parts.js';
import type { Subject } from './workspace.js';

export const MOST_ROWS_SHOWN = 500;

export type Readable = Subject & { table: Table };

export interface Drawing {
  html: string;
  parts: CellParts[][];
  isDark: boolean;
  messages: Diagnostic[];
}

export interface Latex {
  /** As the command writes it, with the package lines in its opening comment. */
  code: string;
  packageLines: string;
  messages: Diagnostic[];
}

/** Gathers the messages of a step, each with the line of the spec that it is about. */
function reported<T>({ places = {} }: Subject, step: (report: (message: Diagnostic) => void) => T): [T, Diagnostic[]] {
  const place = (message: Diagnostic): Diagnostic => {
    const paths = message.file ? [] : (message.key ?? []).map((_, i, key) => key.slice(0, i + 1).join('.'));
    return { ...message, ...paths.map((path) => places[path]).findLast(Boolean) };
  };
  const messages: Diagnostic[] = [];
  try {
    return [step((message) => void messages.push(place(message))), messages];
  } catch (error) {
    throw new TabthemeError(faultsOf(error).map(place));
  }
}

const lastShaped = new WeakMap<Subject, { notation: string; shaped: [Table, Diagnostic[]] }>();

/** Shaping reads all rows, but knows nothing of a theme beyond its numbers, so most edits need not repeat it. */
function shapeOnce(subject: Readable, { numbers }: ResolvedTheme): [Table, Diagnostic[]] {
  const [notation, last] = [JSON.stringify(numbers), lastShaped.get(subject)];
  if (last?.notation === notation) return last.shaped;
  const isLong = subject.table.rows.length > MOST_ROWS_SHOWN;
  const spec = { ...(isLong ? firstRows(subject.spec, MOST_ROWS_SHOWN) : subject.spec), label: undefined };
  const shaped = reported(subject, (report) => {
    const message = `showing the first ${MOST_ROWS_SHOWN} of ${withCommas(subject.table.rows.length)} rows`;
    if (isLong) report({ severity: 'note', message, hint: 'the LaTeX has them all' });
    return shape(subject.table, spec, report, numbers);
  });
  lastShaped.set(subject, { notation, shaped });
  return shaped;
}

export function draw(subject: Readable, theme: ResolvedTheme): Drawing {
  const { layout } = subject.spec;
  const [shaped, ofShaping] = shapeOnce(subject, theme);
  const [drawn, ofDrawing] = reported(subject, (report) => {
    const worded = inThemeWording({ ...shaped, label: undefined }, theme);
    const fitted = fitToPage(compose(worded, theme, layout), { layout }, html.abilities, () => {});
    return { html: html.table(fitted, {}, report).body, parts: partsOf(fitted.panels[0].grid, worded) };
  });
  const isDark = lightOrDark(theme.stripes.odd && theme.stripes.even) !== WHITE;
  // What the page cannot show is no fault of the LaTeX.
  const losses = ofDrawing.map((message): Diagnostic => ({ ...message, severity: 'note' }));
  return { ...drawn, isDark, messages: [...ofShaping, ...losses] };
}

export function writeLatex(subject: Readable, theme: ResolvedTheme): Latex {
  const spec = { ...subject.spec, to: 'latex' as const };
  const [latex, messages] = reported(subject, (report) => {
    const tables = [emitTable(subject.table, spec, theme, report)];
    return {
      code: emitFile(tables, spec),
      packageLines: lackingPackages(tables, spec.host).map(usePackage).join('\n'),
    };
  });
  return { ...latex, messages };
}
