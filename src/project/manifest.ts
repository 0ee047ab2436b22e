import { join } from 'node:path';
import { type Disk, statOf, upwardFrom } from '../disk/files.js';
import { isMap } from '../schema/source.js';

/** A folder's package.json as data. One that cannot be read counts as none. */
export function readManifest(disk: Disk, folder: string): Record<string, unknown> | undefined {
  const path = join(folder, 'package.json');
  try {
    const manifest = statOf(path) && JSON.parse(new TextDecoder().decode(disk.read(path, 'settingsBytes')));
    return isMap(manifest) ? manifest : undefined;
  } catch {
    return undefined;
  }
}

export function nearestPackage(folder: string): string | undefined {
  return upwardFrom(folder).find((candidate) => statOf(join(candidate, 'package.json')));
}
