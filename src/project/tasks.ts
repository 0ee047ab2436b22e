import { resolve } from 'node:path';
import { count, type Report, usageError } from '../base/diagnostics.js';
import type { Listener } from '../base/listener.js';
import { shownPath, statOf } from '../disk/files.js';
import { OutputNames } from '../disk/output-names.js';
import { expandWildcards } from '../disk/patterns.js';
import type { TableSpec } from '../shape/spec.js';
import type { Table } from '../table/model.js';
import { formatOf, outputFor, produce, readSource, STANDARD_INPUT, withNumberedLabel } from './output.js';
import type { Job, Project } from './project.js';

/** An output, or standard output, and the inputs that go into it. */
export interface Task {
  sources: string[];
  output: string | undefined;
}

/** Smaller files are done before a line of progress could be read. */
const LARGE_FILE = 2_000_000;

/** The paths that the words of a command line stand for. */
export async function sourcesNamedBy(words: readonly string[]): Promise<string[]> {
  return (await expandWildcards(words)).map((path) => (path === STANDARD_INPUT ? path : resolve(path)));
}

/** A task for each source. `names` are their outputs, or a folder for all, or none for the sources' own names. */
export function separateTasks(sources: string[], names: string[], spec: TableSpec, report: Report): Task[] {
  const [first = ''] = names;
  const isFolder = names.length === 1 && (/[\\/]$/.test(first) || statOf(first)?.isDirectory());
  const isNamed = names.length > 0 && !isFolder;
  if (isNamed && names.length !== sources.length)
    usageError(
      `-oo has ${count(names.length, 'name')} for ${count(sources.length, 'input')}`,
      'give one each, a folder ending in /, or none',
    );
  if (!isNamed && sources.includes(STANDARD_INPUT))
    usageError('standard input has no name for -oo to use', 'use -o FILE');
  const outputs = sources.map((source, i) =>
    isNamed
      ? resolve(names[i] ?? '')
      : outputFor(source, { to: spec.to, output: isFolder ? `${resolve(first)}/` : undefined }),
  );
  const taken = new OutputNames(report);
  const twice = outputs.find((output, i) => taken.claim(output, sources[i] ?? '') !== undefined);
  if (twice) usageError(`two inputs would both be written to ${shownPath(twice)}`, 'give -oo a name for each');
  return sources.map((source, i) => ({ sources: [source], output: outputs[i] }));
}

export async function runTask(
  project: Project,
  job: Job,
  { sources, output }: Task,
  listener: Listener,
): Promise<string | Uint8Array> {
  const format = formatOf(job.spec, output);
  const tables: Table[] = [];
  for (const source of sources) {
    const isLarge = (statOf(source)?.size ?? 0) > LARGE_FILE;
    if (isLarge) listener.progress(`reading ${shownPath(source)}...`);
    const table = await readSource(project, job, source, listener.report);
    tables.push(table);
    if (isLarge || table.rows.length > 50_000) listener.progress(`setting ${count(table.rows.length, 'row')}...`);
  }
  const { content } = await produce(job, tables, format, listener.report);
  listener.progress('');
  return content;
}

/** A job for each task, with a label of its own if there are several, and in its document if one is known. */
export async function jobsFor(project: Project, job: Job, tasks: readonly Task[], listener: Listener): Promise<Job[]> {
  const destinations = tasks.map(({ output }, i) => ({
    job: tasks.length > 1 ? { ...job, spec: withNumberedLabel(job.spec, i) } : job,
    output,
    format: formatOf(job.spec, output),
  }));
  // Output that goes to no file has no document, unless one is named.
  if (!job.spec.document && tasks.every(({ output }) => output === undefined))
    return destinations.map((own) => own.job);
  const [{ inTheirDocuments }, { Lock }] = await Promise.all([import('./hosts.js'), import('../document/lock.js')]);
  const lock = project.config.path === undefined ? undefined : new Lock(project.config.folder, project.disk);
  return inTheirDocuments(project, destinations, { listener, lock });
}
