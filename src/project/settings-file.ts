import { type Disk, shownPath } from '../disk/files.js';
import { decode } from '../read/decode.js';
import { parseSettings } from '../schema/parse-settings.js';
import type { Source } from '../schema/source.js';

export function readSettingsText(disk: Disk, path: string): string {
  return decode(disk.read(path, 'settingsBytes'), { file: shownPath(path), report: disk.report });
}

export function readSettings(disk: Disk, path: string): Source {
  return parseSettings(readSettingsText(disk, path), shownPath(path));
}
