import { basename, dirname, extname, join, relative, resolve } from 'node:path';
import { throwIfAny } from '../base/diagnostics.js';
import { shownPath } from '../disk/files.js';
import type { Project } from '../project/project.js';
import { isPath } from '../project/themes/finder.js';
import { packAround } from '../project/themes/packs.js';
import { inlineSource } from '../schema/source.js';
import { findFaults } from '../schema/validate.js';
import { DEFAULT_THEME } from '../theme/built-in.js';
import { fileNameFor } from '../theme/pack-files.js';
import { resolveTheme } from '../theme/resolve.js';
import { schemaLine, starterTheme, writeNewFiles } from './scaffold.js';

interface NewTheme {
  parent?: string;
  output?: string;
  replace: boolean;
}

/** A path as a theme reference has it. */
function asReference(from: string, to: string): string {
  return relative(from, to)
    .replaceAll('\\', '/')
    .replace(/^(?!\.\.\/)/, './');
}

/** The path and text of a new theme. Unless told, it goes where it will be found by name, if there is such a place. */
function draftTheme(project: Project, given: string, { parent = DEFAULT_THEME, output }: NewTheme): [string, string] {
  const name = isPath(given) ? basename(given, extname(given)) : given;
  throwIfAny(findFaults('theme', inlineSource({ name })));
  // A parent that is missing or faulty is refused before anything is written.
  resolveTheme(project.themeAlone(parent));
  const [pack, themePath] = [packAround(project.disk, project.cwd), project.config.value.themePaths?.[0]];
  const home = pack
    ? join(pack.folder, 'themes')
    : themePath && resolve(project.config.folderOf(['themePaths', 0]), themePath);
  const path = resolve(output ?? (isPath(given) ? given : join(home ?? '.', fileNameFor(name))));
  const extended = isPath(parent) ? asReference(dirname(path), resolve(parent)) : parent;
  return [path, `${schemaLine(path)}\n${starterTheme(name, extended)}`];
}

/** Writes a starter. Gives its file, as messages show it, and the reference that selects it. */
export async function createTheme(
  project: Project,
  name: string,
  wanted: NewTheme,
): Promise<{ file: string; reference: string }> {
  const [path, text] = draftTheme(project, name, wanted);
  await writeNewFiles([[path, text]], wanted.replace);
  return { file: shownPath(path), reference: asReference(project.cwd, path) };
}
