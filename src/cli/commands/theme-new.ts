import { basename, dirname, extname, join, relative, resolve } from 'node:path';
import { throwIfAny } from '../../diagnostics.js';
import { shownPath } from '../../project/files.js';
import { packAround } from '../../project/packs.js';
import { fileNameFor, schemaLine, starterTheme, writeNewFiles } from '../../project/scaffold.js';
import { inlineLayer, shellWord } from '../../project/showcase.js';
import { isPath } from '../../project/theme-finder.js';
import { inlineSource } from '../../schema/source.js';
import { findFaults } from '../../schema/validate.js';
import { DEFAULT_THEME } from '../../theme/built-in.js';
import { resolveTheme } from '../../theme/resolve.js';
import { lastValue } from '../arguments.js';
import type { Run } from '../command-table.js';
import { openProject } from '../spec-from-flags.js';

export const run: Run = async (args, terminal) => {
  const [given = ''] = args.positionals;
  const name = isPath(given) ? basename(given, extname(given)) : given;
  throwIfAny(findFaults('theme', inlineSource({ name })));
  const project = await openProject(args);
  const parent = lastValue(args, 'extends') ?? DEFAULT_THEME;
  const { palette } = resolveTheme(
    project.themeStack([inlineLayer({ theme: parent }, project.cwd)], { withOverrides: false }),
  );

  // Where it will be found by name, if there is such a place.
  const [pack, themePath] = [packAround(project.disk, project.cwd), project.config.value.themePaths?.[0]];
  const home = pack ? join(pack.folder, 'themes') : themePath && resolve(project.config.folder, themePath);
  const chosen = lastValue(args, 'outfile') ?? (isPath(given) ? given : undefined);
  const path = resolve(chosen ?? join(home ?? '.', fileNameFor(name)));
  const asPath = (from: string, to: string): string =>
    relative(from, to)
      .replaceAll('\\', '/')
      .replace(/^(?!\.\.\/)/, './');
  const starter = starterTheme(
    name,
    isPath(parent) ? asPath(dirname(path), resolve(parent)) : parent,
    palette.used.has('accent'),
  );
  await writeNewFiles([[path, `${schemaLine(path)}\n${starter}`]], args.flags.has('replace'));
  terminal.say(
    `wrote ${shownPath(path)}\ntry it: tabtheme preview data.csv -t ${shellWord(asPath(project.cwd, path))}`,
  );
  return undefined;
};
