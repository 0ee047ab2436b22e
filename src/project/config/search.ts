import { existsSync } from 'node:fs';
import { homedir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import type { Loader } from 'cosmiconfig';
import { type Disk, listFolder, statOf, upwardFrom } from '../../disk/files.js';
import { readManifest } from '../manifest.js';

const NAME = 'tabtheme';
const SCRIPTS = ['.js', '.mjs', '.cjs', '.ts'];
const CONFIG_NAMES = [
  ...['', '.json', '.yaml', '.yml', ...SCRIPTS].map((extension) => `.tabthemerc${extension}`),
  ...SCRIPTS.map((extension) => `tabtheme.config${extension}`),
];

/** The names in a folder that may hold a config. */
function candidatesIn(disk: Disk, folder: string): string[] {
  const hidden = existsSync(`${folder}/.config`) ? listFolder(`${folder}/.config`) : [];
  return [
    ...CONFIG_NAMES.filter((name) => existsSync(`${folder}/${name}`)),
    ...hidden.filter((name) => name.startsWith('tabthemerc')),
    ...(readManifest(disk, folder)?.[NAME] === undefined ? [] : ['package.json']),
  ];
}

/** The usual config: the only candidate in the working folder, and not empty. */
function obviousConfig(disk: Disk, cwd: string, [name = '', ...rivals]: string[]): string | undefined {
  const path = join(cwd, name);
  if (!CONFIG_NAMES.includes(name) || rivals.length > 0 || !statOf(path)?.isFile()) return undefined;
  return Buffer.from(disk.read(path, 'settingsBytes')).toString().trim() === '' ? undefined : path;
}

function mayHaveConfigAbove(disk: Disk, cwd: string): boolean {
  const { XDG_CONFIG_HOME, APPDATA } = process.env;
  const home = homedir();
  const ofUser = [XDG_CONFIG_HOME || join(home, '.config'), join(home, 'Library', 'Preferences'), APPDATA];
  const holdsConfig = (folder: string): boolean => folder !== cwd && candidatesIn(disk, folder).length > 0;
  return upwardFrom(cwd).some(holdsConfig) || ofUser.some((folder) => folder && statOf(join(folder, NAME)));
}

/**
 * The path of the nearest config, or else of the user's own. Nothing is run. cosmiconfig's public function is passed
 * over, because before anything else it reads and runs `.config/config.*` of the working folder, whoever that is for.
 */
export async function findConfig(disk: Disk, cwd: string): Promise<string | undefined> {
  // cosmiconfig takes longer to load than a small table to render, so it is loaded only where it has a choice to make.
  const candidates = candidatesIn(disk, cwd);
  const obvious = obviousConfig(disk, cwd, candidates);
  if (obvious || (candidates.length === 0 && !mayHaveConfigAbove(disk, cwd))) return obvious;
  const [{ Explorer }, { getDefaultSearchPlaces }] = await Promise.all([
    import('cosmiconfig/dist/Explorer.js'),
    import('cosmiconfig/dist/defaults.js'),
  ]);
  const accept: Loader = (path) =>
    basename(path) === 'package.json' ? { [NAME]: readManifest(disk, dirname(path))?.[NAME] ? {} : null } : {};
  const explorer = new Explorer({
    moduleName: NAME,
    searchStrategy: 'global',
    searchPlaces: getDefaultSearchPlaces(NAME),
    loaders: Object.fromEntries(['noExt', '.json', '.yaml', '.yml', ...SCRIPTS].map((kind) => [kind, accept])),
    ignoreEmptySearchPlaces: true,
    cache: false,
    transform: (result) => result,
    metaConfigFilePath: null,
    mergeImportArrays: true,
    mergeSearchPlaces: false,
  });
  return (await explorer.search(cwd))?.filepath;
}
