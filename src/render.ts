import { type Diagnostic, diagnosticsOf, fail, type Report, throwIfAny } from './base/diagnostics.js';
import { compose } from './compose/compose.js';
import type { Grid } from './compose/grid.js';
import { inThemeWording } from './compose/wording.js';
import type { Emitted } from './emit/emitted.js';
import { packagesOf } from './emit/latex/document.js';
import { Losses } from './emit/losses.js';
import { fitToPage } from './fit/fit.js';
import { isPicture, TEXT_FORMATS, type TextFormat } from './formats.js';
import { inlineSource } from './schema/source.js';
import { findFaults } from './schema/validate.js';
import { shape } from './shape/shape.js';
import type { TableSpec } from './shape/spec.js';
import type { Table } from './table/model.js';
import { type TableData, toTable } from './table/normalize.js';
import { collectLayers, findAmongBuiltIns, NEEDS_DISK } from './theme/layers.js';
import { resolveTheme } from './theme/resolve.js';
import type { ResolvedTheme } from './theme/resolved.js';

export interface RenderResult {
  output: string;
  /** The LaTeX packages that the output needs, in the order in which to load them. */
  packages: string[];
  /** Warnings, and notes on the steps that were taken. */
  warnings: Diagnostic[];
}

function textFormatOf({ to = 'latex' }: TableSpec): TextFormat {
  if (isPicture(to))
    fail(`${to} needs TeX, which only the command runs`, { key: ['to'], hint: `use \`tabtheme FILE -o table.${to}\`` });
  return TEXT_FORMATS[to];
}

function warnOfHooks({ hooks = {}, to = 'latex' }: TableSpec, format: TextFormat, grid: Grid, report: Report): void {
  if (to !== 'latex' && Object.keys(hooks).length > 0)
    new Losses(format.title, grid, report).warn('hooks', 'the raw LaTeX of `hooks`', 'it is left out');
}

/** Table ─shape─▶ Table ─compose─▶ Grid ─fit─▶ Fitted ─emit─▶ text */
export function emitTable(table: Table, spec: TableSpec, theme: ResolvedTheme, report: Report): Emitted {
  const format = textFormatOf(spec);
  const writer = format.writerFor(spec);
  const shaped = shape(table, spec, report, theme.numbers);
  const grid = compose(format.holdsData ? shaped : inThemeWording(shaped, theme), theme, spec.layout);
  const fitted = fitToPage(
    grid,
    { layout: spec.layout, host: spec.latex?.document ? undefined : spec.host },
    writer.abilities,
    report,
  );
  warnOfHooks(spec, format, grid, report);
  return writer.table(fitted, report);
}

export function emitFile(tables: readonly Emitted[], spec: TableSpec): string {
  const output = textFormatOf(spec).writerFor(spec).file(tables);
  const finalized = spec.finalize ? spec.finalize(output) : output;
  return typeof finalized === 'string'
    ? finalized
    : fail('`finalize` must return a string', { key: ['finalize'], hint: 'end it with `return output`' });
}

/** Renders rows, records or a Table. It knows the built-in themes and theme objects, and touches no disk. */
export function render(data: TableData, options: TableSpec = {}): RenderResult {
  throwIfAny(findFaults('table', inlineSource(options)));
  const request = { choice: inlineSource(options.theme), overrides: [inlineSource(options.overrides)] };
  const theme = resolveTheme(collectLayers(request, findAmongBuiltIns));
  const warnings = Object.keys(options.input ?? {})
    .filter((key) => key !== 'headerRows' && key !== 'decimal')
    .map(
      (key): Diagnostic => ({
        severity: 'warning',
        message: `\`input.${key}\` is for files, and does nothing to rows in memory`,
        hint: 'pass it to `readTable` or `renderFile`',
        key: ['input', key],
      }),
    );
  if (options.document && !options.host) {
    const message = '`document` names a file, which `render` cannot read';
    warnings.push({
      severity: 'warning',
      message,
      hint: 'pass `host: await measureDocument(path)`, or use `renderFile`',
      key: ['document'],
    });
  }
  const emitted = emitTable(toTable(data, options.input?.headerRows), options, theme, (warning) =>
    warnings.push(warning),
  );
  return { output: emitFile([emitted], options), packages: packagesOf([emitted]), warnings };
}

/** The faults of a theme object; none if it is valid. Its colours are checked too, unless it extends a file or a pack. */
export function validateTheme(theme: unknown): Diagnostic[] {
  const source = { ...inlineSource(theme), id: 'the theme' };
  try {
    resolveTheme(collectLayers({ overrides: [source] }, findAmongBuiltIns));
    return [];
  } catch (error) {
    return diagnosticsOf(error).filter(({ hint }) => hint !== NEEDS_DISK);
  }
}
