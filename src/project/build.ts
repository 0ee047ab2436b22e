import { resolve } from 'node:path';
import { type Diagnostic, diagnosticsOf, fail, type Report, TabthemeError } from '../base/diagnostics.js';
import type { Listener } from '../base/listener.js';
import { shownPath } from '../disk/files.js';
import { OutputNames } from '../disk/output-names.js';
import { amongFiles, commitWrite, planWrite, type WriteOptions } from '../disk/write.js';
import { Lock } from '../document/lock.js';
import type { Emitted } from '../emit/emitted.js';
import { preambleFile } from '../emit/latex/document.js';
import { isPicture } from '../formats.js';
import { exportFromConfig } from './export.js';
import { type Destination, inTheirDocuments, refuseUnreadable } from './hosts.js';
import { produce, readSource } from './output.js';
import { type Job, type Project, within } from './project.js';
import { type Target, targetsOf } from './targets.js';

export interface BuildOptions extends Listener {
  /** Compare only, and write nothing. */
  check: boolean;
  replace: boolean;
  /** Warnings fail their table. */
  strict: boolean;
}

export interface BuildResult {
  /** The outputs that were written, or with `check` would be. */
  changed: string[];
  unchanged: number;
  failed: number;
}

/** Runs a step for a target, so that its faults point into the config and name the file that is not built. */
async function blaming<T>({ layer, source, output }: Target, step: () => Promise<T>): Promise<T> {
  try {
    return await step();
  } catch (error) {
    const faults = diagnosticsOf(error).map((fault) =>
      fault.file ? fault : { ...fault, ...layer.locate(['source']) },
    );
    throw new TabthemeError([
      ...faults,
      { severity: 'note', message: `${shownPath(output)} is not built from ${shownPath(source)}` },
    ]);
  }
}

class Builder {
  readonly result: BuildResult = { changed: [], unchanged: 0, failed: 0 };
  readonly emitted: Emitted[] = [];
  /** A fault in a shared theme would otherwise be shown once for every table. */
  private readonly shown = new Set<string>();
  private readonly outputs = new OutputNames((warning) => this.report(warning));

  constructor(
    private readonly project: Project,
    private readonly options: BuildOptions,
  ) {}

  /** Runs one step; if it fails, says why, and lets the build go on. */
  async attempt<T>(step: () => Promise<T>): Promise<T | undefined> {
    try {
      return await step();
    } catch (error) {
      this.result.failed++;
      for (const fault of diagnosticsOf(error)) this.report(fault);
      return undefined;
    }
  }

  /** Claims the target's output, and gives its job. */
  prepare(target: Target): Promise<Job> {
    const { layer, source, output, name, format } = target;
    return blaming(target, async () => {
      const rival = this.outputs.claim(output, source);
      if (rival)
        fail(`${shownPath(output)} is also the output of ${shownPath(rival)}`, {
          hint: "give each table its own; in a glob's output, {name} stands for the source's name",
        });
      const job = this.project.job([layer]);
      const { label, document } = job.spec;
      if (document && (format === 'latex' || isPicture(format))) await within(job, () => refuseUnreadable(document));
      if (name !== undefined && label)
        job.spec.label += `${/[:-]$/.test(label) ? '' : '-'}${name.replace(/[^\p{L}\p{N}._-]/gu, '-')}`;
      return job;
    });
  }

  build(target: Target, job: Job, isInput: WriteOptions['isInput']): Promise<void> {
    const { source, output, format } = target;
    let warnings = 0;
    const report: Report = (diagnostic) => {
      warnings += Number(diagnostic.severity === 'warning');
      this.report(diagnostic);
    };
    return blaming(target, async () => {
      const table = await readSource(this.project, job, source, report);
      const { content, emitted } = await produce(job, [table], format, report);
      if (warnings > 0 && this.options.strict)
        fail('this table has warnings, and --strict is set', { file: shownPath(source) });
      this.emitted.push(...emitted);
      // These formats have no room for the signature; the config's word that they are outputs stands for it.
      await this.write(output, content, isInput, format === 'csv' || format === 'json');
    });
  }

  /** The lock counts as changed only if a table's host has. A new fingerprint alone changes no output. */
  async writeLock(lock: Lock): Promise<void> {
    const text = lock.text();
    if (text === undefined) return;
    const plan = planWrite(lock.path, text, { isInput: () => false, existing: 'replace' });
    if (!this.options.check) await commitWrite(plan);
    if (lock.isOutdated) this.result.changed.push(shownPath(lock.path));
  }

  async write(
    path: string,
    content: string | Uint8Array,
    isInput: WriteOptions['isInput'],
    isOurs: boolean,
  ): Promise<void> {
    const { check, replace } = this.options;
    const plan = planWrite(path, content, { isInput, existing: isOurs || replace ? 'replace' : undefined });
    if (!check) await commitWrite(plan);
    if (plan.isChanged) this.result.changed.push(shownPath(path));
    else this.result.unchanged++;
  }

  report(diagnostic: Diagnostic): void {
    const id = JSON.stringify(diagnostic);
    if (!this.shown.has(id)) this.options.report(diagnostic);
    this.shown.add(id);
  }
}

/** Renders every table of the config. A table that fails keeps its old output, and does not stop the others. */
export async function buildProject(project: Project, options: BuildOptions): Promise<BuildResult> {
  const {
    value: { tables = [], exports = [], preamble },
    path,
    folder,
    folderOf,
  } = project.config;
  if (tables.length + exports.length === 0) {
    fail(path ? 'the config lists no tables' : 'there is no config here or in a folder above', {
      file: path && shownPath(path),
      hint: 'write a .tabthemerc.yaml with `tables: [{ source: data.csv, output: table.tex }]`',
    });
  }
  const builder = new Builder(project, options);
  const targets: Target[] = [];
  for (const index of tables.keys()) targets.push(...((await builder.attempt(() => targetsOf(project, index))) ?? []));
  const ready: (Target & Destination)[] = [];
  for (const target of targets) {
    const job = await builder.attempt(() => builder.prepare(target));
    if (job) ready.push({ ...target, job });
  }
  const isInput = amongFiles([...project.disk.paths, ...targets.map(({ source }) => source)]);

  // A document may load these, and has to be measured as it will be.
  for (const index of exports.keys())
    await builder.attempt(() => {
      const exported = exportFromConfig(project, index, (diagnostic) => builder.report(diagnostic));
      return builder.write(exported.path, exported.content, isInput, false);
    });

  const lock = new Lock(folder, project.disk);
  const packageList = preamble && resolve(folderOf(['preamble']), preamble);
  const listener = { report: builder.report.bind(builder), progress: options.progress };
  const jobs = await inTheirDocuments(project, ready, { listener, lock, isBuild: true, preambleFile: packageList });
  const placed = ready.map((target, i) => ({ ...target, job: jobs[i] ?? target.job }));
  // Such a picture is set after its document's preamble, which may input the list of packages.
  const needsPreamble = ({ format, job }: Destination): boolean => isPicture(format) && job.document !== undefined;
  let done = 0;
  const buildAll = async (own: typeof placed): Promise<void> => {
    for (const target of own) {
      options.progress(`table ${++done} of ${placed.length}`);
      await builder.attempt(() => builder.build(target, target.job, isInput));
    }
  };
  await buildAll(placed.filter((target) => !needsPreamble(target)));
  // After a failure, the list and the lock would lack what that table's old output still needs.
  if (packageList && builder.result.failed === 0)
    await builder.attempt(() => builder.write(packageList, preambleFile(builder.emitted), isInput, false));
  await buildAll(placed.filter(needsPreamble));
  if (builder.result.failed === 0) await builder.attempt(() => builder.writeLock(lock));
  return builder.result;
}
