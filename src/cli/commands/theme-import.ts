import { resolve } from 'node:path';
import { importModule, saveThemes } from '../../authoring/import-theme.js';
import { toYaml } from '../../schema/write-settings.js';
import { lastValue } from '../arguments.js';
import type { Run } from '../command.js';
import { print } from '../terminal.js';

export const run: Run = async (args, terminal) => {
  const themes = importModule(resolve(args.positionals[0] ?? ''), terminal.report);
  const target = lastValue(args, 'outfile');
  if (target === undefined) {
    if (themes.length > 1) terminal.say(`${themes.length} themes follow; -o FOLDER writes a file for each`);
    print(themes.map((theme) => toYaml(theme)).join('---\n'));
    return true;
  }
  for (const file of await saveThemes(themes, target, args.flags.has('replace'))) terminal.say(`wrote ${file}`);
  return true;
};
