import { join, resolve } from 'node:path';
import { count, type Diagnostic, diagnosticsOf, fail, type Report } from '../../diagnostics.js';
import { listFolder, shownPath, statOf } from '../../project/files.js';
import { drawPicture } from '../../project/picture.js';
import type { Project } from '../../project/project.js';
import { inlineLayer } from '../../project/showcase.js';
import { SPECIMEN_SPEC, specimenTable } from '../../project/specimen.js';
import { isThemeFile } from '../../project/theme-finder.js';
import { checkTheme } from '../../theme/check.js';
import { resolveTheme } from '../../theme/resolve.js';
import type { Run } from '../command-table.js';
import { openProject } from '../spec-from-flags.js';
import { print } from '../terminal.js';

/** A folder stands for its theme files, and a pack's for those in its themes/. */
function themesIn(target: string): string[] {
  if (!statOf(target)?.isDirectory()) return [target];
  const folder = resolve(statOf(join(target, 'themes'))?.isDirectory() ? join(target, 'themes') : target);
  const files = listFolder(folder).filter(isThemeFile);
  if (files.length === 0)
    fail(`there is no theme file in ${shownPath(folder)}`, { hint: 'a theme is a .yaml or .json file' });
  return files.map((file) => shownPath(join(folder, file)));
}

async function check(project: Project, theme: string, compiles: boolean): Promise<Diagnostic[]> {
  const diagnostics: Diagnostic[] = [];
  const report: Report = (diagnostic) => diagnostics.push(diagnostic);
  try {
    const stack = project.themeStack([inlineLayer({ theme }, project.cwd)], { withOverrides: false });
    checkTheme(stack).forEach(report);
    if (compiles)
      await drawPicture(
        [specimenTable()],
        { spec: SPECIMEN_SPEC, theme: resolveTheme(stack), place: (own) => own },
        'pdf',
        report,
      );
  } catch (error) {
    diagnosticsOf(error).forEach(report);
  }
  return diagnostics;
}

export const run: Run = async (args, terminal) => {
  const project = await openProject(args);
  const results: { theme: string; ok: boolean; diagnostics: Diagnostic[] }[] = [];
  for (const theme of args.positionals.flatMap(themesIn)) {
    const diagnostics = await check(project, theme, args.flags.has('compile'));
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
