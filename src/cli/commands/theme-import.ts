import { basename, join, resolve } from 'node:path';
import { count } from '../../diagnostics.js';
import { importModule } from '../../project/authoring.js';
import { Disk, shownPath } from '../../project/files.js';
import { fileNameFor, schemaLine, writeNewFiles } from '../../project/scaffold.js';
import { toYaml } from '../../project/settings-file.js';
import { isThemeFile } from '../../project/theme-finder.js';
import { lastValue, usageError } from '../arguments.js';
import type { Run } from '../command-table.js';
import { print } from '../terminal.js';

export const run: Run = async (args, terminal) => {
  const themes = importModule(new Disk(terminal.report), resolve(args.positionals[0] ?? ''));
  const target = lastValue(args, 'outfile');
  if (target === undefined) {
    if (themes.length > 1) terminal.say(`${themes.length} themes follow; -o FOLDER writes a file for each`);
    print(themes.map((theme) => toYaml(theme)).join('---\n'));
    return true;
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
  return true;
};
