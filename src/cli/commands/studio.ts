import { existsSync } from 'node:fs';
import { resolve } from 'node:path';
import { offlineStudio } from '../../authoring/studio/offline.js';
import { kindOf } from '../../authoring/studio/operand.js';
import { serveStudio } from '../../authoring/studio/server.js';
import type { StudioRequest } from '../../authoring/studio/workspace.js';
import { usageError } from '../../base/diagnostics.js';
import { STANDARD_INPUT } from '../../project/output.js';
import { saveOutputs } from '../../project/save.js';
import { type Arguments, lastValue, wordsOf } from '../arguments.js';
import type { Run } from '../command.js';
import { fileOptions, openProject, specLayers } from '../spec-from-flags.js';
import { print, type Terminal } from '../terminal.js';

function requestOf(given: Arguments): StudioRequest {
  const [file] = given.positionals;
  if (file === STANDARD_INPUT)
    usageError('the studio cannot watch standard input', 'name a file, or paste the table into the page');
  const kind = file === undefined ? undefined : given.flags.has('from') ? 'data' : kindOf(resolve(file));
  if (kind === 'theme' && given.flags.has('theme') && existsSync(file ?? ''))
    usageError(
      `${file} is a theme, and -t names another`,
      'leave out -t; for a file that is not there yet, it names the parent',
    );
  const args = { positionals: kind === 'data' ? given.positionals : [], flags: new Map(given.flags) };
  if (file !== undefined && kind === 'spec') args.flags.set('spec', [file, ...(given.flags.get('spec') ?? [])]);
  return {
    ...(file !== undefined && kind !== 'spec' && { [kind === 'data' ? 'data' : 'theme']: resolve(file) }),
    layersIn: (project) => specLayers(args, project),
    words: wordsOf(args, ['port', 'theme', 'outfile', 'replace']),
  };
}

async function writePage(args: Arguments, terminal: Terminal, path: string): Promise<boolean> {
  if (!/\.html?$/i.test(path)) usageError('the studio is written as HTML', 'write -o studio.html');
  if (args.flags.has('port')) usageError('-o writes a file, which needs no --port', 'leave out one of them');
  const project = await openProject(args, terminal);
  const content = await offlineStudio(project, requestOf(args), terminal.report);
  terminal.failIfStrict();
  const [written] = await saveOutputs(project, [{ path: resolve(path), content }], {
    existing: () => (args.flags.has('replace') ? 'replace' : undefined),
  });
  terminal.say(`wrote ${written?.file}`);
  return true;
}

export const run: Run = (args, terminal) => {
  const output = lastValue(args, 'outfile');
  if (output !== undefined) return writePage(args, terminal, output);
  const port = Number(lastValue(args, 'port') ?? 0);
  if (!Number.isInteger(port) || port < 0 || port > 65_535) usageError('--port must be a number from 0 to 65535');
  return serveStudio(requestOf(args), {
    port,
    files: fileOptions(args),
    report: terminal.report,
    onListening(url) {
      print(`${url}\n`);
      terminal.say('open that in a browser; Ctrl+C stops');
    },
  });
};
