import { resolve } from 'node:path';
import { type Diagnostic, fail, throwIfAny } from '../base/diagnostics.js';
import { Disk, shownPath } from '../disk/files.js';
import { engineOf } from '../document/engine.js';
import { outlineOf } from '../document/outline.js';
import { packagesOf } from '../emit/latex/document.js';
import type { Host, InputOptions, Theme } from '../generated/types.js';
import { readBytes } from '../read/index.js';
import { emitFile, emitTable, type RenderResult } from '../render.js';
import { inlineSource } from '../schema/source.js';
import { findFaults } from '../schema/validate.js';
import type { TableSpec } from '../shape/spec.js';
import type { Table } from '../table/model.js';
import { mergeLayers } from '../theme/merge.js';
import { flattenTheme } from '../theme/resolve.js';
import { hostsIn, inTheirDocuments, refuseUnreadable } from './hosts.js';
import { readSource, reportLackingPackages, texFilesFor } from './output.js';
import { Project, within } from './project.js';
import type { FileOptions, MeasureOptions, ThemeInfo } from './public-types.js';

function checked(spec: TableSpec): TableSpec {
  throwIfAny(findFaults('table', inlineSource(spec)));
  return spec;
}

function pathIn(cwd: string, path: unknown): string {
  return typeof path === 'string'
    ? resolve(cwd, path)
    : fail('the path of a file must be a string', { hint: 'for rows in memory, use `render`' });
}

/** Renders a data file with the project's config, theme files and packs. It writes nothing. */
export async function renderFile(
  path: string,
  { cwd, config, ...spec }: TableSpec & FileOptions = {},
): Promise<RenderResult> {
  const warnings: Diagnostic[] = [];
  const project = await Project.open({ cwd, config }, (warning) => warnings.push(warning));
  const unplaced = project.job([project.inlineLayer(checked(spec))]);
  const report = (warning: Diagnostic): void => void warnings.push(unplaced.place(warning));
  const destination = { job: unplaced, output: undefined, format: unplaced.spec.to ?? 'latex' };
  const [job = unplaced] = await inTheirDocuments(project, [destination], { listener: { report, progress() {} } });
  const table = await readSource(project, job, pathIn(project.cwd, path), report);
  return within(job, () => {
    const emitted = emitTable(table, job.spec, job.theme, report);
    reportLackingPackages([emitted], job, report);
    return { output: emitFile([emitted], job.spec), packages: packagesOf([emitted]), warnings };
  });
}

/**
 * Has TeX measure a document, as a `host` for `render`. Where TeX is missing or fails, the host is read from the source,
 * and `isMeasured` is false.
 */
export async function measureDocument(
  path: string,
  { cwd = '.', table, engine, onNote = () => {} }: MeasureOptions = {},
): Promise<Host> {
  const [main, output] = [pathIn(cwd, path), table === undefined ? undefined : pathIn(cwd, table)];
  checked({ latex: { engine } });
  refuseUnreadable(main);
  const written = new Set(output === undefined ? [] : [output]);
  const outline = outlineOf(main, written);
  const listener = { report: onNote, progress() {} };
  const [host] = await hostsIn(outline, [output], { engine: engine ?? engineOf(outline), written, listener });
  return host as Host;
}

/** Reads a file, or the bytes of one, as a Table for `render`. */
export async function readTable(
  source: string | Uint8Array,
  input: InputOptions = {},
): Promise<Table & { warnings: Diagnostic[] }> {
  checked({ input });
  const path = source instanceof Uint8Array ? undefined : pathIn('.', source);
  const bytes = path === undefined ? (source as Uint8Array) : new Disk().read(path, 'inputBytes');
  const warnings: Diagnostic[] = [];
  const table = await readBytes(bytes, {
    file: path === undefined ? 'input' : shownPath(path),
    options: input,
    report: (warning) => warnings.push(warning),
    texFiles: path === undefined ? undefined : texFilesFor(path, new Disk()),
  });
  return { ...table, warnings };
}

/** A theme, or several stacked, merged into one object that extends nothing. Mixins stay mixins, and the config's overrides are not in it. */
export async function loadTheme(theme: NonNullable<TableSpec['theme']>, options: FileOptions = {}): Promise<Theme> {
  const stack = (await Project.open(options)).themeAlone(checked({ theme }).theme);
  const whole = flattenTheme(stack);
  const { mixins } = stack;
  return mixins ? structuredClone({ name: mixins.name, mixin: true, ...mergeLayers(mixins.layers, true) }) : whole;
}

/** The themes that can be chosen: those of the config's folders, the built-ins, and those of packs. */
export async function listThemes(options: FileOptions = {}): Promise<ThemeInfo[]> {
  return (await Project.open(options)).themes.list(() => {});
}
