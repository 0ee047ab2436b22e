import type { Report } from '../../base/diagnostics.js';
import type { Grid } from '../../compose/grid.js';
import type { Fitted, Panel } from '../../fit/fitted.js';
import type { Emitted, Emitter } from '../emitted.js';
import { Losses, warnOfIdleLabel } from '../losses.js';
import { inAscii } from './ascii.js';
import { writeCaption } from './caption.js';
import { type Code, writeCode } from './code.js';
import type { Collectors } from './collectors.js';
import { ColorList } from './colors.js';
import { writeCtable } from './ctable.js';
import { writeFile } from './document.js';
import { writeFloating } from './floating.js';
import { writeLongtable } from './long.js';
import { MacroList } from './macros.js';
import { overhangingWidth } from './notes.js';
import { checkFont, type LatexOptions } from './options.js';
import { hasRivalOf, PackageList } from './packages.js';
import { Parts } from './parts.js';
import { inSequence, type PanelCode } from './sequence.js';
import { TextWriter } from './text.js';
import { writeXtab } from './xtab.js';

function collectorsFor(options: LatexOptions, grid: Grid, report: Report): Collectors {
  const packages = new PackageList();
  const reportHere: Report = (diagnostic) => report({ file: grid.source, ...diagnostic });
  const text = new TextWriter(options, packages, reportHere);
  return {
    text,
    packages,
    report: reportHere,
    colors: new ColorList(!options.fragment),
    host: options.host,
    macros: options.fragment ? undefined : new MacroList(),
  };
}

function finish(
  code: Code,
  { text, packages, colors }: Collectors,
  grid: Grid,
  { indent = true, host }: LatexOptions,
): Emitted {
  text.finish();
  const body = writeCode(code, indent ? '  ' : '');
  const isUtf8 = !host || text.isUnicode || host.inputEncoding.startsWith('utf8');
  return {
    body: isUtf8 ? body : inAscii(body),
    source: grid.source,
    packages: packages.toArray().filter((name) => !hasRivalOf(name, host)),
    documentColors: [...colors.documentColors],
  };
}

function writePanel(panel: Panel, collectors: Collectors, options: LatexOptions): PanelCode {
  const { environment } = panel.frame;
  if (environment.package) collectors.packages.add(environment.package);
  collectors.colors.startGroup();
  collectors.macros?.startGroup();
  const parts = new Parts(panel, collectors, options);
  const caption = writeCaption(panel, collectors);
  if (environment.name === 'ctable') return { start: writeCtable(parts, caption) };
  if (environment.name === 'xtab') return { start: writeXtab(parts, caption, options) };
  return environment.isLong
    ? { start: writeLongtable(parts, caption, options) }
    : writeFloating(parts, caption, options);
}

function emitTable({ grid, panels }: Fitted, options: LatexOptions, report: Report): Emitted {
  checkFont(options, report);
  warnOfIdleLabel(grid, report);
  new Losses('LaTeX', grid, report).themeKeys('latex', grid);
  const collectors = collectorsFor(options, grid, report);
  const written = panels.map((panel) => writePanel(panel, collectors, options));
  const last = panels.at(-1) as Panel;
  const code = inSequence(written, last.frame, collectors.packages, options.host);
  const notesWidth = overhangingWidth(last) * last.setting.type.em;
  return { ...finish(code, collectors, grid, options), notesWidth, lineWidth: last.frame.lineWidth };
}

function emitRows({ grid, panels: [panel] }: Fitted, options: LatexOptions, report: Report): Emitted {
  checkFont(options, report);
  if (grid.caption || grid.notes.length > 0) {
    report({
      file: grid.source,
      severity: 'warning',
      message: 'a fragment has rows only, so the caption and the notes are left out',
      hint: 'put them into your own table',
    });
  }
  const collectors = collectorsFor(options, grid, report);
  const parts = new Parts(panel, collectors, options);
  // \input has opened the first cell, where \multicolumn is too late; so that row is closed, and its height taken back.
  const opensWithSpan = (grid.head[0] ?? grid.body[0])?.cells[1] === null;
  const code = [opensWithSpan && '\\\\[-\\arraystretch\\normalbaselineskip]', parts.head(), parts.body()];
  return finish(code, collectors, grid, options);
}

export const latex: Emitter<LatexOptions> = {
  abilities: { hasPages: true, breaks: 'by environment', scales: true },
  table: emitTable,
  file: writeFile,
};

/** Rows only, for a tabular of the user's own. */
export const latexRows: Emitter<LatexOptions> = {
  abilities: { hasPages: false, breaks: 'by environment', scales: false },
  table: emitRows,
  file: writeFile,
};
