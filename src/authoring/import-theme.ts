import { basename, join, resolve } from 'node:path';
import { count, type Report, usageError } from '../base/diagnostics.js';
import { LineIndex } from '../base/line-index.js';
import { Disk, shownPath } from '../disk/files.js';
import type { Theme } from '../generated/types.js';
import { readSettingsText } from '../project/settings-file.js';
import { isThemeFile } from '../project/themes/finder.js';
import { toYaml } from '../schema/write-settings.js';
import { fileNameFor } from '../theme/pack-files.js';
import { importPerlThemes } from '../theme/perl-module.js';
import { schemaLine, writeNewFiles } from './scaffold.js';

export function importModule(path: string, report: Report): Theme[] {
  const source = readSettingsText(new Disk(report), path);
  const lines = new LineIndex(source, shownPath(path));
  return importPerlThemes(source, (offset) => lines.positionAt(offset));
}

/** Writes the themes into a folder, or one into a file. Gives the files, as messages show them. */
export async function saveThemes(themes: readonly Theme[], target: string, replace: boolean): Promise<string[]> {
  const isFile = isThemeFile(basename(target));
  if (isFile && themes.length > 1)
    usageError(`the module has ${count(themes.length, 'theme')}, and a file holds one`, 'give -o a folder');
  const files = themes.map((theme): [string, string] => {
    const output = resolve(isFile ? target : join(target, fileNameFor(theme.name)));
    return [output, `${schemaLine(output)}\n${toYaml(theme)}`];
  });
  await writeNewFiles(files, replace);
  return files.map(([output]) => shownPath(output));
}
