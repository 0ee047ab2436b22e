import { formatPosition } from '../../diagnostics.js';
import { toYaml } from '../../project/showcase.js';
import { mergeLayers, originOf } from '../../theme/merge.js';
import { resolveTheme } from '../../theme/resolve.js';
import { usageError } from '../arguments.js';
import type { Run } from '../command-table.js';
import { openProject, specLayers } from '../spec-from-flags.js';
import { print } from '../terminal.js';

export const run: Run = async (args) => {
  if (args.flags.has('json') && args.flags.has('explain'))
    usageError('--explain writes comments, which JSON lacks', 'keep one of the two');
  const project = await openProject(args);
  if (args.positionals.length > 0) args.flags.set('theme', args.positionals);
  const stack = project.themeStack(specLayers(args, project));
  resolveTheme(stack);
  const merged = { ...stack.about, ...mergeLayers(stack.layers) };
  const origin = (path: string[]): string | undefined => {
    const { file, line } = originOf(stack.layers, path);
    return formatPosition({ file, line });
  };
  print(
    args.flags.has('json')
      ? `${JSON.stringify(merged, null, 2)}\n`
      : toYaml(merged, args.flags.has('explain') ? origin : undefined),
  );
  return undefined;
};
