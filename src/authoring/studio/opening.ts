// Decides which theme the studio opens on.
import { basename, dirname, extname, relative, resolve } from 'node:path';
import { isInside, statOf } from '../../disk/files.js';
import type { Project, SpecLayer } from '../../project/project.js';
import { isPath } from '../../project/themes/finder.js';
import { toList, valueAt } from '../../schema/source.js';
import { toYaml } from '../../schema/write-settings.js';
import { DEFAULT_THEME } from '../../theme/built-in.js';
import { collectLayers, type FindTheme } from '../../theme/layers.js';
import { flattenTheme } from '../../theme/resolve.js';
import { partOf, type Referrer, type ThemeSource } from '../../theme/source.js';

/** For a start with no table and no theme: one with colours to play with. */
const SHOWPIECE = 'Harbor';
const NEW_NAME = 'House';

function choiceIn(layers: readonly SpecLayer[]): Referrer | undefined {
  return layers.map((layer) => partOf(layer, 'theme')).findLast(({ value }) => value !== undefined);
}

const projectChoice = (project: Project): Referrer | undefined =>
  choiceIn([project.configLayer(), project.configLayer('defaults')]);

/** The themes that a choice names, each with its reference as seen from a folder. */
function themesOf(project: Project, choice: Referrer | undefined, folder: string): [string, ThemeSource][] {
  const named: [string, ThemeSource][] = [];
  const find: FindTheme = (reference, from) => {
    const theme = project.themes.find(reference, from);
    const path = (): string => relative(folder, theme.id ?? '').replaceAll('\\', '/');
    if (from.id === undefined) named.push([isPath(reference) ? path().replace(/^(?!\.\.\/)/, './') : reference, theme]);
    return theme;
  };
  collectLayers({ choice }, find);
  return named;
}

export function baseOf(project: Project, folder: string): string[] {
  return themesOf(project, projectChoice(project), folder).map(([reference]) => reference);
}

/** The file that the layers choose, if it is one, and the user's own. An installed pack's would be lost at its next update. */
export function chosenFile(project: Project, layers: readonly SpecLayer[]): string | undefined {
  const choice = choiceIn(layers) ?? projectChoice(project);
  const [only, ...more] = toList(choice?.value);
  if (typeof only !== 'string' || more.length > 0 || only.includes(',')) return undefined;
  const from = { ...(choice as Referrer), folder: choice?.folder ?? project.cwd };
  const isInstalled = (path: string): boolean => /[\\/](?:node_modules|\.yarn)[\\/]/.test(path);
  const path = resolve(from.folder, only);
  if (isPath(only)) return isInstalled(path) || !statOf(path) ? undefined : path;
  const { id = '', isBuiltIn, pack } = project.themes.find(only, from);
  return isBuiltIn || isInstalled(id) || (pack && !isInside(pack.folder, project.cwd)) ? undefined : id;
}

function parentsFor(project: Project, layers: readonly SpecLayer[], folder: string, hasData: boolean): string[] {
  const own = choiceIn(layers);
  const themes = themesOf(project, own ?? projectChoice(project), folder);
  const lacksBase = (): boolean => valueAt(themes[0]?.[1].value, ['mixin']) === true;
  if (own && lacksBase()) themes.unshift(...themesOf(project, projectChoice(project), folder));
  const references = themes.map(([reference]) => reference);
  if (references.length === 0) return [hasData ? DEFAULT_THEME : SHOWPIECE];
  return lacksBase() ? [DEFAULT_THEME, ...references] : references;
}

function nameFor(path: string | undefined): string {
  const stem = path && basename(path, extname(path)).replace(/^[^\p{L}\p{N}]+|[^\p{L}\p{N} ._-]/gu, '');
  return stem ? stem.replace(/^./u, (first) => first.toUpperCase()) : NEW_NAME;
}

export const plainStarter = (path?: string): string => toYaml({ name: nameFor(path), extends: DEFAULT_THEME });

/** A new theme that looks as the chosen ones do. A theme that is written into a spec has no name to extend. */
export function starterFor(project: Project, layers: readonly SpecLayer[], hasData: boolean, path?: string): string {
  const name = nameFor(path);
  const choices = [choiceIn(layers), projectChoice(project)];
  if (toList(choices.find(Boolean)?.value).some((item) => typeof item !== 'string')) {
    const stack = collectLayers({ choice: choices[0], projectChoice: choices[1] }, project.themes.find);
    return toYaml({ ...flattenTheme(stack), name });
  }
  const parents = parentsFor(project, layers, path ? dirname(path) : project.cwd, hasData);
  return toYaml({ name, extends: parents.length > 1 ? parents : parents[0] });
}
