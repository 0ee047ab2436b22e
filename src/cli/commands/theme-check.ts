import { examineTheme, themesNamedBy } from '../../authoring/check-theme.js';
import { count, type Diagnostic } from '../../base/diagnostics.js';
import type { Run } from '../command.js';
import { openProject } from '../spec-from-flags.js';
import { print } from '../terminal.js';

export const run: Run = async (args, terminal) => {
  const project = await openProject(args, terminal);
  const results: { theme: string; ok: boolean; diagnostics: Diagnostic[] }[] = [];
  for (const theme of await themesNamedBy(project, args.positionals)) {
    const diagnostics = await examineTheme(project, theme, args.flags.has('compile'));
    const ok = !diagnostics.some(
      ({ severity }) => severity === 'error' || (severity === 'warning' && terminal.isStrict),
    );
    results.push({ theme, ok, diagnostics });
    if (args.flags.has('json')) continue;
    diagnostics.forEach(terminal.report);
    print(
      `${theme}: ${ok ? 'ok' : 'failed'}${ok && diagnostics.length > 0 ? `, with ${count(diagnostics.length, 'warning')}` : ''}\n`,
    );
  }
  if (args.flags.has('json')) print(`${JSON.stringify(results, null, 2)}\n`);
  return results.every(({ ok }) => ok);
};
