import { asReference, draftTheme } from '../../project/authoring.js';
import { shownPath } from '../../project/files.js';
import { writeNewFiles } from '../../project/scaffold.js';
import { commandLine } from '../../project/showcase.js';
import { lastValue } from '../arguments.js';
import type { Run } from '../command-table.js';
import { openProject } from '../spec-from-flags.js';

export const run: Run = async (args, terminal) => {
  const project = await openProject(args, terminal);
  const [path, text] = draftTheme(project, args.positionals[0] ?? '', {
    parent: lastValue(args, 'extends'),
    output: lastValue(args, 'outfile'),
  });
  await writeNewFiles([[path, text]], args.flags.has('replace'));
  terminal.say(
    `wrote ${shownPath(path)}\ntry it: ${commandLine(['preview', 'data.csv', '-t', asReference(project.cwd, path)])}`,
  );
  return true;
};
