import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join, resolve } from 'node:path';
import type { Loader } from 'cosmiconfig';
import { fail, TabthemeError, throwIfAny } from '../diagnostics.js';
import { inlineSource, type Source, valueAt } from '../schema/source.js';
import { findFaults } from '../schema/validate.js';
import { type Disk, listFolder, shownPath, statOf, upwardFrom } from './files.js';
import { readManifest } from './packs.js';
import type { Config } from './public-types.js';
import { readSettings } from './settings-file.js';

export interface LoadedConfig extends Source {
  value: Config;
  /** Its paths are relative to this. */
  folder: string;
  path?: string;
}

const SCRIPTS = ['.js', '.mjs', '.cjs', '.ts'];
const CONFIG_NAMES = [
  ...['', '.json', '.yaml', '.yml', ...SCRIPTS].map((extension) => `.tabthemerc${extension}`),
  ...SCRIPTS.map((extension) => `tabtheme.config${extension}`),
];

/** cosmiconfig takes longer to load than a small table to render, so it is loaded only if it could find something. */
function mayHaveConfig(disk: Disk, cwd: string): boolean {
  const home = homedir();
  const global = [process.env.XDG_CONFIG_HOME ?? join(home, '.config'), join(home, 'Library', 'Preferences')].map(
    (folder) => join(folder, 'tabtheme'),
  );
  if (process.env.APPDATA) global.push(join(process.env.APPDATA, 'tabtheme'));
  const holdsConfig = (folder: string): boolean =>
    CONFIG_NAMES.some((name) => existsSync(`${folder}/${name}`)) ||
    (existsSync(`${folder}/.config`) &&
      listFolder(`${folder}/.config`).some((name) => name.startsWith('tabthemerc'))) ||
    readManifest(disk, folder)?.tabtheme !== undefined;
  return upwardFrom(cwd).some(holdsConfig) || global.some(statOf);
}

async function importConfig(disk: Disk, path: string): Promise<unknown> {
  disk.read(path, 'settingsBytes');
  const { importAnew } = await import('./import-file.js');
  try {
    return (await importAnew(path)).default ?? {};
  } catch (error) {
    return fail(`this config stops with an error: ${(error as Error)?.message ?? error}`, {
      file: shownPath(path),
      hint: 'run it with node to see where',
    });
  }
}

/** Our own loaders keep the position of every key, which cosmiconfig's do not. */
function loadersFor(disk: Disk, sources: Map<string, Source>): Record<string, Loader> {
  const data: Loader = (path) => {
    const isManifest = basename(path) === 'package.json';
    if (isManifest && !readManifest(disk, dirname(path))?.tabtheme) return {};
    const source = readSettings(disk, path);
    sources.set(
      path,
      isManifest ? { ...source, locate: (key, part) => source.locate(['tabtheme', ...key], part) } : source,
    );
    return source.value;
  };
  const code: Loader = (path) => importConfig(disk, path);
  const typed: Loader = (path) =>
    fail('a TypeScript config cannot be run', { file: shownPath(path), hint: 'write it in JavaScript or YAML' });
  const dataLoaders = ['.json', '.yaml', '.yml']
    .flatMap((extension) => [extension, extension.toUpperCase()])
    .map((extension) => [extension, data]);
  return { ...Object.fromEntries(dataLoaders), noExt: data, '.js': code, '.mjs': code, '.cjs': code, '.ts': typed };
}

/** `choice` is a path, false for no config, or unset to search upward from `cwd`. */
export async function loadConfig(disk: Disk, cwd: string, choice?: string | false): Promise<LoadedConfig> {
  const none = { ...inlineSource({}), value: {}, folder: cwd };
  if (choice === undefined) disk.track(cwd);
  if (choice === false || (choice === undefined && !mayHaveConfig(disk, cwd))) return none;
  if (choice !== undefined) disk.read(resolve(cwd, choice), 'settingsBytes');
  const { cosmiconfig } = await import('cosmiconfig');
  const sources = new Map<string, Source>();
  try {
    const explorer = cosmiconfig('tabtheme', {
      searchStrategy: 'global',
      cache: false,
      loaders: loadersFor(disk, sources),
    });
    const result = await (choice === undefined ? explorer.search(cwd) : explorer.load(resolve(cwd, choice)));
    if (!result) return none;
    const { filepath: path } = result;
    const source = { ...(sources.get(path) ?? inlineSource({}, shownPath(path))), value: result.config ?? {} };
    throwIfAny(findFaults('config', source));
    // A config tucked away in .config/ speaks of the folder above.
    return { ...source, path, folder: basename(dirname(path)) === '.config' ? dirname(dirname(path)) : dirname(path) };
  } catch (error) {
    if (error instanceof TabthemeError) throw error;
    const file = valueAt(error, ['filepath']);
    return fail(`cannot load the config: ${(error as Error).message.split('\n').slice(0, 2).join(' ')}`, {
      file: typeof file === 'string' ? shownPath(file) : undefined,
      hint: 'mend that file, or use --no-config',
    });
  }
}
