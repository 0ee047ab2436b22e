import {
  type Fitting,
  fitToPage,
  type Grid,
  type Layout,
  type Rule,
  SIZES,
  type TableSpec,
} from '../../compose/index.js';
import type { Report } from '../../diagnostics.js';
import type { Emitted, Emitter } from '../emitted.js';
import { writeCaption } from './caption.js';
import { ColorList } from './colors.js';
import { type Code, type Context, indented, writeCode } from './context.js';
import { writeFile } from './document.js';
import { checkLayout, chooseEnvironment, meansOf } from './environment.js';
import { writeCtable, writeFloating } from './floating.js';
import { WidthWriter } from './lengths.js';
import { writeLongtable, writeXtab } from './long.js';
import { overhangingWidth } from './notes.js';
import { PackageList } from './packages.js';
import { Parts } from './parts.js';
import { TextWriter } from './text.js';

function needsSeams(grid: Grid): boolean {
  const isPadded = (rule: Rule | undefined): boolean => rule?.padded === true;
  if (!grid.hasFills && !grid.verticals.some(Boolean)) return false;
  return (
    [grid.headRule, grid.bottomRule].some(isPadded) ||
    [grid.head, grid.body].some((rows) => rows.some((row) => isPadded(row.ruleAbove)))
  );
}

function writeFragment(context: Context): Code {
  const parts = new Parts(context);
  const { head, body } = context.grid;
  // \input has opened the first cell, where \multicolumn is too late; so that row is closed, and its height taken back.
  const opensWithSpan = (head[0] ?? body[0])?.cells[1] === null;
  return [opensWithSpan && '\\\\[-\\arraystretch\\normalbaselineskip]', parts.head(), parts.body()];
}

function writePanel(context: Context, index: number): Code {
  const { environment, packages, grid } = context;
  if (environment.package) packages.add(environment.package);
  const parts = new Parts(context);
  const caption = writeCaption(context, index > 0);
  const label = grid.label ? `\\label{${grid.label}}` : '';
  if (environment.name === 'ctable') return writeCtable(context, parts, caption);
  if (environment.name === 'xtab') return writeXtab(context, parts, caption, label);
  return (environment.isLong ? writeLongtable : writeFloating)(context, parts, caption, label);
}

/** A table that has turned out long cannot float, so what was asked of the float is dropped or translated. */
function layoutWhenLong(layout: Layout, report: Report): Layout {
  const { placement, wide, sideways, float, ...rest } = layout;
  if (placement || wide)
    report({
      severity: 'note',
      message: `a longtable does not float, so its ${placement ? 'placement' : '`wide`'} is left out`,
    });
  return { ...rest, landscape: layout.landscape || sideways };
}

function fitFor(grid: Grid, spec: TableSpec, report: Report): Fitting {
  const layout = spec.layout ?? {};
  if (spec.latex?.fragment)
    return fitToPage(grid, { fit: 'none' }, { breaks: false, canScale: false, fills: false }, report);
  return fitToPage(grid, layout, meansOf(grid, layout), report);
}

function emitTable(whole: Grid, spec: TableSpec, reportAnywhere: Report): Emitted {
  const { fragment = false, engine = 'pdflatex', font, indent = true } = spec.latex ?? {};
  const report: Report = (diagnostic) =>
    reportAnywhere(diagnostic.key ? diagnostic : { file: whole.source, ...diagnostic });
  checkLayout(whole, spec, report);
  if (fragment && (whole.caption || whole.notes.length > 0)) {
    report({
      severity: 'warning',
      message: 'a fragment has rows only, so the caption and the notes are left out',
      hint: 'put them into your own table',
    });
  }
  const fitting = fitFor(whole, spec, report);
  const layout = fitting.isLong ? layoutWhenLong(spec.layout ?? {}, report) : (spec.layout ?? {});
  const environment = fragment ? { name: 'tabular' } : chooseEnvironment(whole, layout, fitting.isLong);
  const packages = new PackageList();
  const text = new TextWriter(engine !== 'pdflatex' || font !== undefined, packages, report);
  const documentColors: string[] = [];
  let notesWidth = 0;

  const panels = fitting.panels.map((panel, i): Code => {
    const isLast = i === fitting.panels.length - 1;
    const grid = { ...panel.grid, label: i === 0 ? whole.label : undefined, notes: isLast ? whole.notes : [] };
    const colors = new ColorList(!fragment);
    const widths = new WidthWriter(panel, environment.stretches !== 'X' && environment.stretches !== 'L');
    const isSeamless = !fragment && needsSeams(grid);
    const context = { grid, panel, fitting, spec, layout, environment, text, colors, packages, widths, isSeamless };
    const code = fragment ? writeFragment(context) : writePanel(context, i);
    documentColors.push(...colors.documentColors);
    notesWidth = overhangingWidth(context) * SIZES[fitting.setting.size].em;
    return code;
  });
  text.finish();
  const isLandscape = layout.landscape && !fragment;
  if (isLandscape) packages.add('pdflscape');
  const code = isLandscape
    ? [
        '\\begingroup\\csname if@twocolumn\\endcsname\\onecolumn\\aftergroup\\twocolumn\\fi',
        '\\begin{landscape}',
        indented(panels),
        '\\end{landscape}',
        '\\endgroup',
      ]
    : panels;
  return {
    body: writeCode(code, indent ? '  ' : ''),
    source: whole.source,
    packages: packages.toArray(),
    documentColors,
    notesWidth,
  };
}

export const latex: Emitter = { table: emitTable, file: writeFile };
