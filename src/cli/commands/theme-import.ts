import { basename, join, resolve } from 'node:path';
import { count } from '../../diagnostics.js';
import { Disk, shownPath } from '../../project/files.js';
import { fileNameFor, schemaLine, writeNewFiles } from '../../project/scaffold.js';
import { readSettingsText } from '../../project/settings-file.js';
import { toYaml } from '../../project/showcase.js';
import { isThemeFile } from '../../project/theme-finder.js';
import { LineIndex } from '../../read/position.js';
import { importPerlThemes } from '../../theme/perl-module.js';
import { lastValue, usageError } from '../arguments.js';
import type { Run } from '../command-table.js';
import { print } from '../terminal.js';

export const run: Run = async (args, terminal) => {
  const path = resolve(args.positionals[0] ?? '');
  const source = readSettingsText(new Disk(), path);
  const lines = new LineIndex(source, shownPath(path));
  const themes = importPerlThemes(source, (offset) => lines.positionAt(offset));
  const target = lastValue(args, 'outfile');
  if (target === undefined) {
    if (themes.length > 1) terminal.say(`${themes.length} themes follow; -o FOLDER writes a file for each`);
    return void print(themes.map((theme) => toYaml(theme)).join('---\n'));
  }
  const isFile = isThemeFile(basename(target));
  if (isFile && themes.length > 1)
    usageError(`the module has ${count(themes.length, 'theme')}, and a file holds one`, 'give -o a folder');
  const files = themes.map((theme): [string, string] => {
    const output = resolve(isFile ? target : join(target, fileNameFor(theme.name)));
    return [output, `${schemaLine(output)}\n${toYaml(theme)}`];
  });
  await writeNewFiles(files, args.flags.has('replace'));
  for (const [output] of files) terminal.say(`wrote ${shownPath(output)}`);
  return undefined;
};
