// The tables that the studio can show.
import { basename } from 'node:path';
import type { Diagnostic, KeyPath, Position } from '../../base/diagnostics.js';
import { readSource } from '../../project/output.js';
import type { Job, Project, SpecLayer } from '../../project/project.js';
import { jobsFor } from '../../project/tasks.js';
import type { TableSpec } from '../../shape/spec.js';
import { collectLayers, findAmongBuiltIns } from '../../theme/layers.js';
import { resolveTheme } from '../../theme/resolve.js';
import { attempt, faultsOf } from '../../web/studio/model/attempt.js';
import type { Subject, Workspace } from '../../web/studio/model/workspace.js';
import { SPECIMEN_SPEC, specimenTable } from '../specimen.js';

/** As in `columns[2].from`. */
const PLACES_DEPTH = 3;

/** A fault of the theme must not keep the table from being read: the page is where it gets mended. */
function jobOf(project: Project, layers: readonly SpecLayer[]): Job {
  return (
    attempt(() => project.job(layers)).value ?? {
      spec: project.merge(layers),
      theme: resolveTheme(collectLayers({}, findAmongBuiltIns)),
      place: (diagnostic) => diagnostic,
    }
  );
}

function placesIn(job: Job, value: unknown, key: KeyPath = []): [string, Position][] {
  const { file, line, column } = job.place({ severity: 'note', message: '', key });
  const inner = typeof value === 'object' && value && key.length < PLACES_DEPTH ? Object.entries(value) : [];
  const below = inner.flatMap(([name, own]) => placesIn(job, own, [...key, Array.isArray(value) ? +name : name]));
  return file === undefined ? below : [[key.join('.'), { file, line, column }], ...below];
}

/** Without the paths, which mean nothing to a page. */
function settingsOf(job: Job): Workspace['defaults'] {
  const { source, output, document, host, ...spec } = job.spec;
  const hasFunctions = [spec.formatCell, spec.transform, spec.finalize].some(Boolean);
  return { spec: { ...spec, host }, places: Object.fromEntries(placesIn(job, spec)), hasFunctions };
}

export function defaultsOf(project: Project): Workspace['defaults'] {
  return settingsOf(jobOf(project, []));
}

/** The config's defaults are for real tables, whose columns the specimen does not have. */
export function specimenOf(project: Project, layers: readonly SpecLayer[]): Subject {
  const own = project.merge([project.inlineLayer(SPECIMEN_SPEC), ...layers]);
  const isAskedFor = (key: string): boolean => layers.some(({ value }) => Object.hasOwn(value as object, key));
  const asked = Object.entries(own).filter(([key]) => isAskedFor(key) && !/^(?:source|output|document)$/.test(key));
  const spec: TableSpec = { ...SPECIMEN_SPEC, ...Object.fromEntries(asked) };
  return { title: 'Specimen', table: specimenTable(), spec, messages: [] };
}

/** The data at a path, in its document if the spec names one. */
export async function readGiven(
  project: Project,
  layers: readonly SpecLayer[],
  path: string,
): Promise<{ subject: Subject; document?: Job['document'] }> {
  const messages: Diagnostic[] = [];
  const report = (message: Diagnostic): void => void messages.push(message);
  const title = basename(path);
  try {
    const own = jobOf(project, layers);
    const table = await readSource(project, own, path, report);
    const asLatex: Job = { ...own, spec: { ...own.spec, to: 'latex' } };
    const task = { sources: [path], output: undefined };
    const [job = own] = await jobsFor(project, asLatex, [task], { report, progress() {} });
    return { subject: { ...settingsOf(job), title, table, messages }, document: job.document };
  } catch (error) {
    return { subject: { title, spec: {}, messages: [...messages, ...faultsOf(error)] } };
  }
}
