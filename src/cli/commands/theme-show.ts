import { showTheme } from '../../authoring/show-theme.js';
import { usageError } from '../../base/diagnostics.js';
import type { Run } from '../command.js';
import { openProject, specLayers } from '../spec-from-flags.js';
import { print } from '../terminal.js';

export const run: Run = async (args, terminal) => {
  const { flags, positionals } = args;
  if (flags.has('json') && flags.has('explain'))
    usageError('--explain writes comments, which JSON lacks', 'keep one of the two');
  const project = await openProject(args, terminal);
  if (positionals.length > 0) flags.set('theme', positionals);
  print(
    showTheme(
      project,
      specLayers(args, project),
      flags.has('json') ? 'json' : flags.has('explain') ? 'explained' : 'yaml',
    ),
  );
  return true;
};
