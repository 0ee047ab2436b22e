import { compose } from './compose/compose.js';
import { type Diagnostic, diagnosticsOf, fail, type Report, throwIfAny } from './diagnostics.js';
import type { Emitted, Emitter } from './emit/emitted.js';
import { EMITTERS, isPicture } from './emit/index.js';
import { packagesOf } from './emit/latex/document.js';
import { inlineSource } from './schema/source.js';
import { findFaults } from './schema/validate.js';
import type { Table } from './table/model.js';
import { type TableData, toTable } from './table/normalize.js';
import { shape } from './table/shape.js';
import type { TableSpec } from './table/spec.js';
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

function emitterFor({ to = 'latex' }: TableSpec): Emitter {
  if (isPicture(to))
    fail(`${to} needs TeX, which only the command runs`, { key: ['to'], hint: `use \`tabtheme FILE -o table.${to}\`` });
  return EMITTERS[to];
}

/** The pipeline from a table that has been read to its text. */
export function emitTable(table: Table, spec: TableSpec, theme: ResolvedTheme, report: Report): Emitted {
  return emitterFor(spec).table(compose(shape(table, spec, report), theme, spec.layout), spec, report);
}

export function emitFile(tables: readonly Emitted[], spec: TableSpec): string {
  const output = emitterFor(spec).file(tables, spec);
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
