import { basename, dirname, extname, resolve } from 'node:path';
import { fail, quote } from '../base/diagnostics.js';
import { statOf } from '../disk/files.js';
import { matchGlob, withSlashes } from '../disk/patterns.js';
import type { Format } from '../formats.js';
import { valueAt } from '../schema/source.js';
import { formatOf, outputFor } from './output.js';
import type { Project, SpecLayer } from './project.js';

/** One table that the config lists. */
export interface Target {
  layer: SpecLayer;
  source: string;
  output: string;
  format: Format;
  /** What stands for {name} in the label. Unset unless the source is a glob. */
  name?: string;
}

const GLOB = /[*?[{]/;

async function expand(project: Project, pattern: string, folder: string): Promise<string[]> {
  // A watcher sees a new file as a change of its folder.
  const fixed = resolve(folder, dirname(`${pattern.split(GLOB)[0]}x`));
  const folders = GLOB.test(dirname(pattern)) ? await matchGlob(dirname(pattern), folder, 'folders') : [];
  for (const own of [fixed, ...folders]) project.disk.track(own);
  return matchGlob(pattern, folder, 'files');
}

/** The tables that an entry of the config stands for. */
export async function targetsOf(project: Project, index: number): Promise<Target[]> {
  const entry = project.configLayer('tables', index);
  const layer = typeof entry.value === 'string' ? project.readSpec(resolve(entry.folder, entry.value)) : entry;
  const spec = project.merge([layer]);
  const written = valueAt(layer.value, ['source']);
  if (typeof written !== 'string' || !spec.source)
    fail('this table has no `source`', { ...layer.locate([]), hint: 'name its data, as in `source: data/runs.csv`' });
  const isGlob = GLOB.test(written) && !statOf(spec.source);
  const sources = isGlob ? await expand(project, withSlashes(written), layer.folder) : [spec.source];
  if (sources.length === 0)
    fail(`no file matches ${quote(written)}`, {
      ...layer.locate(['source']),
      hint: 'a pattern is relative to the file that holds it',
    });
  const targets = sources.map((source): Target => {
    const output = outputFor(source, spec);
    const name = isGlob ? basename(source, extname(source)) : undefined;
    return { layer, source, output, format: formatOf(spec, output), name };
  });
  // What one match writes is not a source, even where the pattern matches that too.
  const outputs = new Set(targets.filter(({ source, output }) => output !== source).map(({ output }) => output));
  return targets.filter(({ source }) => !outputs.has(source));
}

/** Whether the config lists the path as the output of one of its tables. */
export async function isListedOutput(project: Project, path: string): Promise<boolean> {
  const lists = await Promise.allSettled((project.config.value.tables ?? []).map((_, i) => targetsOf(project, i)));
  return lists.some((list) => list.status === 'fulfilled' && list.value.some(({ output }) => output === path));
}
