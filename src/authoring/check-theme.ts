import { join, resolve } from 'node:path';
import { type Diagnostic, diagnosticsOf, fail, type Report } from '../base/diagnostics.js';
import { listFolder, shownPath, statOf } from '../disk/files.js';
import { expandWildcards } from '../disk/patterns.js';
import { drawPicture } from '../project/picture.js';
import type { Project } from '../project/project.js';
import type { ThemeInfo } from '../project/public-types.js';
import { isPath, isThemeFile } from '../project/themes/finder.js';
import { checkTheme } from '../theme/check.js';
import type { ThemeStack } from '../theme/layers.js';
import { originOf } from '../theme/merge.js';
import { resolveTheme } from '../theme/resolve.js';
import { SPECIMEN_SPEC, specimenTable } from './specimen.js';

/** A theme's name wins over a pack's, which stands for all its themes. */
function themesCalled({ themes }: Project, name: string): string[] {
  const inPack = isPath(name) ? undefined : themes.themesOfPack(name);
  const isTheme = (): boolean =>
    themes.list(() => {}).some(({ reference }) => reference.toLowerCase() === name.toLowerCase());
  return inPack?.length && !isTheme() ? inPack : [name];
}

/** A folder stands for its theme files, and a pack's for those in its themes/. */
function themesIn(project: Project, target: string): string[] {
  if (!statOf(target)?.isDirectory()) return themesCalled(project, target);
  const folder = resolve(statOf(join(target, 'themes'))?.isDirectory() ? join(target, 'themes') : target);
  const files = listFolder(folder).filter(isThemeFile);
  if (files.length === 0)
    fail(`there is no theme file in ${shownPath(folder)}`, { hint: 'a theme is a .yaml or .json file' });
  return files.map((file) => shownPath(join(folder, file)));
}

/** The themes that the words of a command line stand for. */
export async function themesNamedBy(project: Project, words: readonly string[]): Promise<string[]> {
  return (await expandWildcards(words)).flatMap((target) => themesIn(project, target));
}

/** `rules.commands` is the only raw LaTeX in a theme, so an error of TeX's is reported at that key. */
async function compileSpecimen(stack: ThemeStack, report: Report): Promise<void> {
  const theme = resolveTheme(stack);
  try {
    await drawPicture([specimenTable()], { spec: SPECIMEN_SPEC, theme }, 'pdf', report);
  } catch (error) {
    const blame = { ...originOf(stack.layers, ['rules', 'commands']), hint: 'check the spelling of `rules.commands`' };
    for (const fault of diagnosticsOf(error))
      report(theme.rules.commands && !/not installed/.test(fault.message) ? { ...fault, ...blame } : fault);
  }
}

/** All that is wrong with a theme. `compiles` has TeX typeset a specimen in it. */
export async function examineTheme(project: Project, reference: string, compiles: boolean): Promise<Diagnostic[]> {
  const diagnostics: Diagnostic[] = [];
  const report: Report = (diagnostic) => diagnostics.push(diagnostic);
  try {
    const stack = project.themeAlone(reference);
    checkTheme(stack).forEach(report);
    if (compiles) await compileSpecimen(stack, report);
  } catch (error) {
    diagnosticsOf(error).forEach(report);
  }
  return diagnostics;
}

/** Warns of each listed theme that would fail its check. */
export async function warnOfFailingThemes(
  project: Project,
  themes: readonly ThemeInfo[],
  report: Report,
): Promise<void> {
  for (const { reference } of themes.filter(({ source }) => source !== 'built-in')) {
    const fault = (await examineTheme(project, reference, false)).find(({ severity }) => severity === 'error');
    if (!fault) continue;
    const [message, hint] = [
      `${reference} fails its check: ${fault.message}`,
      `tabtheme theme check ${reference} tells all`,
    ];
    report({ ...fault, severity: 'warning', message, hint });
  }
}
