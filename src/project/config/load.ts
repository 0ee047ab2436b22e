import { resolve } from 'node:path';
import { type KeyPath, throwIfAny } from '../../base/diagnostics.js';
import type { Disk } from '../../disk/files.js';
import { inlineSource, type Source } from '../../schema/source.js';
import { findFaults } from '../../schema/validate.js';
import type { Config } from '../public-types.js';
import { ConfigReader, folderMeantBy } from './files.js';
import { mergeConfigs } from './merge.js';
import { findConfig } from './search.js';

export interface LoadedConfig extends Source {
  value: Config;
  path?: string;
  /** The project's folder. */
  folder: string;
  /** What the paths at a key are relative to: the folder of the file that holds it. */
  folderOf(key: KeyPath): string;
}

/** `choice` is a path, false for no config, or unset to search upward from `cwd`. */
export async function loadConfig(disk: Disk, cwd: string, choice?: string | false): Promise<LoadedConfig> {
  if (choice === undefined) disk.track(cwd);
  const path = choice === undefined ? await findConfig(disk, cwd) : choice && resolve(cwd, choice);
  if (!path) return { ...inlineSource({}), value: {}, folder: cwd, folderOf: () => cwd };
  const folder = folderMeantBy(path);
  const isChosen = choice !== undefined || folder === cwd;
  const config = mergeConfigs(await new ConfigReader(disk, isChosen).read(path));
  throwIfAny(findFaults('config', config));
  return { ...config, value: config.value as Config, path, folder };
}
