import { count, diagnosticsOf, usageError } from '../../base/diagnostics.js';
import { buildProject } from '../../project/build.js';
import { Project } from '../../project/project.js';
import type { Arguments } from '../arguments.js';
import type { Run } from '../command.js';
import { fileOptions, openProject } from '../spec-from-flags.js';
import type { Terminal } from '../terminal.js';

async function buildOnce(args: Arguments, terminal: Terminal, project: Project): Promise<boolean> {
  const check = args.flags.has('check');
  const { changed, unchanged, failed } = await buildProject(project, {
    check,
    replace: args.flags.has('replace'),
    strict: terminal.isStrict,
    report: terminal.report,
    progress: (message) => terminal.progress(message),
  });
  for (const file of changed) {
    if (check) terminal.report({ severity: 'error', message: 'stale: tabtheme build would change this file', file });
    else terminal.say(`wrote ${file}`);
  }
  terminal.say(
    `${count(changed.length, 'file')} ${check ? 'stale' : 'written'}, ${unchanged} up to date${failed > 0 ? `, ${failed} failed` : ''}`,
  );
  return failed === 0 && !(check && changed.length > 0);
}

export const run: Run = async (args, terminal) => {
  if (!args.flags.has('watch')) return buildOnce(args, terminal, await openProject(args, terminal));
  if (args.flags.has('check')) usageError('--check and --watch contradict each other', 'keep one of them');
  return Project.watch(fileOptions(args), terminal.report, async (open) => {
    await open()
      .then((project) => buildOnce(args, terminal, project))
      .catch((error) => diagnosticsOf(error).forEach(terminal.report));
    terminal.say('watching for changes; Ctrl+C stops');
  });
};
