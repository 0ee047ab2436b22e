import { warnOfFailingThemes } from '../../authoring/check-theme.js';
import { printable } from '../../base/diagnostics.js';
import { inColumns } from '../../base/lists.js';
import type { Run } from '../command.js';
import { openProject } from '../spec-from-flags.js';
import { print } from '../terminal.js';

export const run: Run = async (args, terminal) => {
  const project = await openProject(args, terminal);
  const themes = project.themes.list(terminal.report);
  await warnOfFailingThemes(project, themes, terminal.report);
  terminal.failIfStrict();
  const rows = themes.map(({ reference, source, description, mixin }) => [
    reference,
    source,
    `${mixin ? 'Mixin. ' : ''}${description.replaceAll('\n', ' ')}`,
  ]);
  print(`${args.flags.has('json') ? JSON.stringify(themes, null, 2) : printable(inColumns(rows, '').join('\n'))}\n`);
  return true;
};
