import { createTheme } from '../../authoring/new-theme.js';
import { commandLine } from '../../base/command-line.js';
import { lastValue } from '../arguments.js';
import type { Run } from '../command.js';
import { openProject } from '../spec-from-flags.js';

export const run: Run = async (args, terminal) => {
  const project = await openProject(args, terminal);
  const { file, reference } = await createTheme(project, args.positionals[0] ?? '', {
    parent: lastValue(args, 'extends'),
    output: lastValue(args, 'outfile'),
    replace: args.flags.has('replace'),
  });
  terminal.say(`wrote ${file}\ntry it: ${commandLine(['studio', reference])}`);
  return true;
};
