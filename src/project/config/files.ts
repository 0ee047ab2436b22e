import { lstatSync } from 'node:fs';
import { basename, dirname, extname, resolve } from 'node:path';
import { diagnosticsOf, fail, TabthemeError } from '../../base/diagnostics.js';
import { enforce } from '../../base/limits.js';
import { type Disk, shownPath, statOf } from '../../disk/files.js';
import { inlineSource, isMap, type Source, subSource, toList } from '../../schema/source.js';
import { readSettings } from '../settings-file.js';

/** One file of a config, without its `$import`. */
export interface ConfigFile extends Source {
  /** Its paths are relative to this. */
  folder: string;
}

const SCRIPT = /^\.[cm]?js$/i;
const ROOT = 0;

/** A config tucked away in .config/ speaks of the folder above. */
export function folderMeantBy(path: string): string {
  return basename(dirname(path)) === '.config' ? dirname(dirname(path)) : dirname(path);
}

/** Whether someone else could have put the file there. Windows has no such owners. */
function isForeign(path: string): boolean {
  const me = process.getuid?.();
  if (me === undefined) return false;
  const folderOwner = statOf(dirname(path))?.uid;
  return lstatSync(path).uid !== me || statOf(path)?.uid !== me || (folderOwner !== me && folderOwner !== ROOT);
}

/** Reads a config and the files that it imports. */
export class ConfigReader {
  private filesRead = 0;

  /** `isChosen` says that the user has named the config or works in its folder, and so may run it whoever owns it. */
  constructor(
    private readonly disk: Disk,
    private readonly isChosen: boolean,
  ) {}

  /** The files, weakest first. */
  async read(path: string, importers: readonly string[] = []): Promise<ConfigFile[]> {
    enforce('configFiles', ++this.filesRead, { file: shownPath(path) });
    const chain = [...importers, path];
    const source = await this.load(path, chain);
    const folder = folderMeantBy(path);
    if (!isMap(source.value)) return [{ ...source, folder }];
    const { $import: imports, ...value } = source.value;
    const files: ConfigFile[] = [];
    for (const [i, name] of toList(imports).entries()) {
      try {
        files.push(...(await this.readImport(name, chain)));
      } catch (error) {
        const position = source.locate(Array.isArray(imports) ? ['$import', i] : ['$import']);
        throw new TabthemeError(diagnosticsOf(error).map((fault) => (fault.file ? fault : { ...fault, ...position })));
      }
    }
    return [...files, { ...source, value, folder }];
  }

  private readImport(name: unknown, chain: readonly string[]): Promise<ConfigFile[]> {
    if (typeof name !== 'string')
      fail('`$import` must be a path, or a list of paths', { hint: 'for example `$import: ../base.yaml`' });
    const path = resolve(dirname(chain.at(-1) ?? ''), name);
    if (chain.includes(path)) {
      fail(`configs import each other in a circle: ${[...chain, path].map(shownPath).join(' -> ')}`, {
        hint: 'remove one of these `$import`s',
      });
    }
    return this.read(path, chain);
  }

  private async load(path: string, chain: readonly string[]): Promise<Source> {
    if (extname(path) === '.ts')
      fail('a TypeScript config cannot be run', { file: shownPath(path), hint: 'write it in JavaScript or YAML' });
    if (SCRIPT.test(extname(path))) return inlineSource(await this.run(path, chain), shownPath(path));
    const source = readSettings(this.disk, path);
    if (basename(path, extname(path)) !== 'package') return source;
    const ours = subSource(source, 'tabtheme');
    return { ...ours, value: ours.value ?? {} };
  }

  private async run(path: string, chain: readonly string[]): Promise<unknown> {
    this.disk.read(path, 'settingsBytes');
    const foreign = this.isChosen ? undefined : chain.find(isForeign);
    if (foreign) {
      fail(`this JavaScript config is not run, because another user owns ${shownPath(foreign)} or its folder`, {
        file: shownPath(path),
        hint: `if you trust it, name it with --config ${shownPath(chain[0] ?? path)}; else use --no-config`,
      });
    }
    const { importAnew } = await import('./import-file.js');
    try {
      return (await importAnew(path)).default ?? {};
    } catch (error) {
      return fail(`this config stops with an error: ${(error as Error)?.message ?? error}`, {
        file: shownPath(path),
        hint: 'run it with node to see where',
      });
    }
  }
}
