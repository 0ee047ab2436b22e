import { readFileSync } from 'node:fs';
import { basename, delimiter, dirname, join, relative } from 'node:path';
import { fail, quote, type Report } from '../base/diagnostics.js';
import { listFolder, shownPath, statOf, upwardFrom } from '../disk/files.js';
import { ownFolder } from '../project/themes/packs.js';
import { packFiles } from '../theme/pack-files.js';
import { isPackName, packageNameOf, shortNameOf } from '../theme/pack-name.js';
import { starterTheme, THEME_SCHEMA, writeNewFiles } from './scaffold.js';

function packageNameFor(folder: string, wanted: string | undefined): string {
  const scope = basename(dirname(folder));
  const base = basename(folder)
    .toLowerCase()
    .replace(/[^a-z0-9._-]+/g, '-');
  const short = wanted ?? (scope.startsWith('@') ? `${scope}/${base}` : base);
  return isPackName(short) ? short : packageNameOf(short);
}

/** Whether a script of npm's in this folder will find `tabtheme`. What npx has put on the PATH will be gone by then. */
function isCommandFound(folder: string): boolean {
  const local = join('node_modules', '.bin');
  const lasting = (process.env.PATH ?? '').split(delimiter).filter((entry) => !entry.endsWith(local));
  return [...upwardFrom(folder).map((above) => join(above, local)), ...lasting].some((bin) =>
    statOf(join(bin, 'tabtheme')),
  );
}

/** Run from a clone, tabtheme has no command, and the pack could be neither tested nor packed. */
function commandFor(folder: string, report: Report): string | undefined {
  if (isCommandFound(folder)) return undefined;
  const path = relative(folder, join(ownFolder(), 'dist', 'cli.js')).replaceAll('\\', '/');
  // No quoting of these characters holds in both sh and cmd.
  const command = /["$%`!]/.test(path) ? undefined : `node "${path}"`;
  report({
    severity: 'note',
    message: `there is no \`tabtheme\` command here${command ? ", so the pack's scripts name this copy by its path" : " for the pack's scripts"}`,
    hint: 'install it globally to share the work on the pack',
  });
  return command;
}

/** Makes a package that is ready for `npm publish`. Gives its name, and its theme's reference and file. */
export async function createPack(
  folder: string,
  wantedName: string | undefined,
  report: Report,
): Promise<{ name: string; reference: string; file: string }> {
  const name = packageNameFor(folder, wantedName);
  if (listFolder(folder).some((entry) => entry !== '.git'))
    fail(`${quote(shownPath(folder))} is not empty`, { hint: 'name a new folder' });
  const yaml = `# yaml-language-server: $schema=../${basename(THEME_SCHEMA)}\n${starterTheme('House', 'Harbor')}`;
  const files: [string, string][] = [
    ...packFiles({ name, theme: { name: 'House', yaml }, command: commandFor(folder, report) }),
    // A copy, so that editors can explain the keys before anything is installed. It is not published.
    [basename(THEME_SCHEMA), readFileSync(join(ownFolder(), THEME_SCHEMA), 'utf8')],
    ['.gitignore', 'node_modules\ngallery.html\n*.tgz\n'],
  ];
  await writeNewFiles(
    files.map(([path, content]) => [join(folder, path), content]),
    false,
  );
  return { name, reference: `${shortNameOf(name)}/House`, file: shownPath(join(folder, 'themes', 'house.yaml')) };
}
