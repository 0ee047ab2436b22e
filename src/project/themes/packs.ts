import { realpathSync } from 'node:fs';
import { createRequire } from 'node:module';
import { basename, delimiter, dirname, join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { closest, fail } from '../../base/diagnostics.js';
import { type Disk, listFolder, resolvedPath, statOf, upwardFrom } from '../../disk/files.js';
import { isMap } from '../../schema/source.js';
import { isPackName, shortNameOf } from '../../theme/pack-name.js';
import { nearestPackage, readManifest } from '../manifest.js';

export interface Pack {
  /** The npm package's name. */
  name: string;
  /** Its real path. */
  folder: string;
}

/** Where tabtheme itself is installed. */
export function ownFolder(): string {
  return (
    upwardFrom(dirname(fileURLToPath(import.meta.url))).find((folder) =>
      statOf(join(folder, 'schemas', 'theme.schema.json')),
    ) ?? '.'
  );
}

/** The pack that a folder lies in. */
export function packAround(disk: Disk, inner: string): Pack | undefined {
  for (const folder of upwardFrom(inner)) {
    const name = readManifest(disk, folder)?.name;
    if (isPackName(name)) return { name, folder: realpathSync(folder) };
  }
  return undefined;
}

/** Where packages lie beside tabtheme: many LaTeX users install both globally. The command's link tells the global folder. */
function foldersBesideUs(): string[] {
  const command = process.argv[1] ?? '';
  const global = /[\\/]bin[\\/]tabtheme$/.test(command) ? [join(command, '..', '..', 'lib', 'node_modules')] : [];
  const own = ownFolder();
  // pnpm keeps each package apart in its store, and links those that were asked for from a folder beside that.
  const [, store] = /^(.*)[\\/]\.pnpm[\\/]/.exec(own) ?? [];
  const linked = store === undefined ? [] : [basename(store) === 'node_modules' ? store : join(store, 'node_modules')];
  return [...(basename(dirname(own)) === 'node_modules' ? [dirname(own)] : []), ...linked, ...global];
}

/** Yarn's Plug'n'Play has no node_modules. It tells where a package lies, and lets `fs` read inside its archives. */
function inPlugAndPlay(name: string, from: string): string[] {
  if (!process.versions.pnp) return [];
  try {
    const yarn = createRequire(import.meta.url)('pnpapi');
    return [yarn.resolveToUnqualified(name, join(from, 'package.json'))];
  } catch {
    return [];
  }
}

function notInstalled(disk: Disk, name: string, from: string): never {
  const installed = [...packsInManifest(disk, nearestPackage(from) ?? from), ...packsIn(packFolders(from))];
  const likely = closest(shortNameOf(name), installed.filter((other) => other !== name).map(shortNameOf));
  const usesYarn = !process.versions.pnp && upwardFrom(from).some((folder) => statOf(join(folder, '.pnp.cjs')));
  const remedy = usesYarn
    ? `this project uses Plug'n'Play: yarn add --dev tabtheme ${name}, and run \`yarn tabtheme\``
    : `npm install ${name}, with --global if tabtheme is installed that way`;
  return fail(`the pack ${name} is not installed`, { hint: likely ? `did you mean \`${likely}\`?` : remedy });
}

/** Where Node would look. Resolving name/package.json instead would throw for a pack whose `exports` leave it out. */
function moduleFolders(from: string): string[] {
  const global = process.env.NODE_PATH?.split(delimiter).filter(Boolean) ?? [];
  return [...upwardFrom(from).map((folder) => join(folder, 'node_modules')), ...global];
}

/** From the real path of a folder, so that pnpm's links lead to a pack's own dependencies. */
function packFolders(from: string): string[] {
  return [...moduleFolders(resolvedPath(from)), ...foldersBesideUs(), ...moduleFolders(ownFolder())];
}

export function findPack(disk: Disk, name: string, from: string): Pack {
  const around = packAround(disk, from);
  if (around?.name === name) return around;
  const folders = packFolders(from);
  const candidates = [...inPlugAndPlay(name, from), ...folders.map((folder) => join(folder, name))];
  const found = candidates.find((folder) => statOf(folder)?.isDirectory());
  if (found) return { name, folder: realpathSync(found) };
  disk.track(folders[0] ?? from);
  return notInstalled(disk, name, from);
}

/** The packs that the nearest package.json depends on, or is. */
export function packsInManifest(disk: Disk, folder: string): string[] {
  const manifest = readManifest(disk, folder) ?? {};
  const lists = ['dependencies', 'devDependencies', 'optionalDependencies'].map((key) => manifest[key]).filter(isMap);
  return [manifest.name, ...lists.flatMap((list) => Object.keys(list))].filter(isPackName);
}

function packsIn(folders: readonly string[]): string[] {
  const namesIn = (folder: string): string[] =>
    listFolder(folder).flatMap((name) =>
      name.startsWith('@') ? listFolder(join(folder, name)).map((inner) => `${name}/${inner}`) : [name],
    );
  return folders.flatMap(namesIn).filter(isPackName);
}

export function packsBesideUs(): string[] {
  return packsIn(foldersBesideUs());
}
