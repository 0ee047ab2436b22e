import { count, diagnosticsOf } from '../../diagnostics.js';
import { buildProject } from '../../project/build.js';
import { Disk } from '../../project/files.js';
import { watch } from '../../project/watch.js';
import { type Arguments, usageError } from '../arguments.js';
import type { Run } from '../command-table.js';
import { openProject } from '../spec-from-flags.js';
import type { Terminal } from '../terminal.js';

async function buildOnce(args: Arguments, terminal: Terminal, disk: Disk): Promise<boolean> {
  const check = args.flags.has('check');
  const { changed, unchanged, failed } = await buildProject(await openProject(args, disk), {
    check,
    replace: args.flags.has('replace'),
    strict: terminal.isStrict,
    report: terminal.report,
    onProgress: (done, total) => terminal.progress(`table ${done + 1} of ${total}`),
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

export const run: Run = (args, terminal) => {
  if (!args.flags.has('watch')) return buildOnce(args, terminal, new Disk(terminal.report));
  if (args.flags.has('check')) usageError('--check and --watch contradict each other', 'keep one of them');
  return watch(terminal.report, async (disk) => {
    await buildOnce(args, terminal, disk).catch((error) => diagnosticsOf(error).forEach(terminal.report));
    terminal.say('watching for changes; Ctrl+C stops');
  });
};
