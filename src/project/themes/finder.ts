import { basename, dirname, extname, join, resolve } from 'node:path';
import {
  type Diagnostic,
  diagnosticsOf,
  fail,
  quote,
  type Report,
  suggest,
  TabthemeError,
  unlessFaulty,
} from '../../base/diagnostics.js';
import { type Disk, isInside, listFolder, resolvedPath, shownPath, statOf } from '../../disk/files.js';
import { valueAt } from '../../schema/source.js';
import { builtInThemes, findBuiltIn } from '../../theme/built-in.js';
import { packageNameOf, shortNameOf } from '../../theme/pack-name.js';
import type { ThemeSource } from '../../theme/source.js';
import type { LoadedConfig } from '../config/load.js';
import { nearestPackage } from '../manifest.js';
import type { ThemeInfo } from '../public-types.js';
import { readSettings } from '../settings-file.js';
import { findPack, ownFolder, type Pack, packAround, packsBesideUs, packsInManifest } from './packs.js';

/** A theme file in a folder. One that cannot be read keeps its faults until it is asked for. */
interface Entry {
  name: string;
  path: string;
  theme?: ThemeSource;
  faults?: Diagnostic[];
}

const THEME_FILE = /\.(?:ya?ml|json)$/i;

export function isThemeFile(name: string): boolean {
  return THEME_FILE.test(name) && !/^\.|^package(-lock)?\.json$/.test(name);
}

export function isPath(reference: string): boolean {
  return THEME_FILE.test(reference) || /^(?:\.{0,2}[\\/]|[a-z]:[\\/])/i.test(reference);
}

const isSame = (a: string, b: string): boolean => a.toLowerCase() === b.toLowerCase();

function infoOf(name: string, value: unknown, source: string, prefix = ''): ThemeInfo {
  const description = String(valueAt(value, ['description']) ?? '');
  return { name, reference: prefix + name, description, mixin: valueAt(value, ['mixin']) === true, source };
}

/** Finds themes in files, in the config's folders, among the built-ins and in packs. No file of a pack is ever run. */
export class ThemeFinder {
  private readonly folders = new Map<string, Entry[]>();

  constructor(
    private readonly disk: Disk,
    private readonly config: LoadedConfig,
    private readonly cwd: string,
  ) {}

  readonly find = (reference: string, from: ThemeSource): ThemeSource => {
    const folder = from.folder ?? this.cwd;
    if (from.isBuiltIn) return this.builtIn(reference) as ThemeSource;
    if (isPath(reference)) return this.readFile(resolve(folder, reference), from.pack);
    const slash = reference.lastIndexOf('/');
    if (slash < 0) return this.byName(reference, from);
    const pack = findPack(this.disk, packageNameOf(reference.slice(0, slash)), folder);
    const [name, entries] = [reference.slice(slash + 1), this.inPack(pack)];
    const hint = suggest(
      name,
      entries.map((entry) => entry.name),
      'themes',
    );
    return this.among(entries, name) ?? fail(`the pack ${pack.name} has no theme ${quote(name)}`, { hint });
  };

  /** Every theme there is. Broken packs and files are reported as warnings, and left out. */
  list(report: Report): ThemeInfo[] {
    const warn = (faults: Diagnostic[]): void => {
      for (const fault of faults) report({ ...fault, severity: 'warning' });
    };
    const readable = (entries: Entry[]): Entry[] => entries.filter(({ faults }) => !faults || warn(faults));
    const local = readable(this.local()).map(({ name, path, theme }) => infoOf(name, theme?.value, shownPath(path)));
    const builtIn = builtInThemes.filter(({ name }) => !local.some((own) => isSame(own.name, name)));
    const packed = this.packs(warn, packsBesideUs()).flatMap((pack) =>
      readable(this.inPack(pack)).map(({ name, theme }) =>
        infoOf(name, theme?.value, pack.name, `${shortNameOf(pack.name)}/`),
      ),
    );
    return [...local, ...builtIn.map(({ name, value }) => infoOf(name, value, 'built-in')), ...packed];
  }

  /** The references of a pack's themes; nothing if the name is not that of an installed pack. */
  themesOfPack(name: string): string[] | undefined {
    return unlessFaulty(() => {
      const pack = findPack(this.disk, packageNameOf(name), this.cwd);
      return this.inPack(pack).map((entry) => `${shortNameOf(pack.name)}/${entry.name}`);
    });
  }

  /** A built-in is compiled in, so its file is read only when someone asks for a line in it. */
  private builtIn(name: string): ThemeSource | undefined {
    const theme = findBuiltIn(name);
    if (!theme) return undefined;
    const locate: ThemeSource['locate'] = (path, part) => {
      const { line, column, excerpt } = readSettings(this.disk, join(ownFolder(), 'themes', theme.file)).locate(
        path,
        part,
      );
      return { file: `tabtheme/themes/${theme.file}`, line, column, excerpt };
    };
    return { ...theme, locate };
  }

  private readFile(path: string, within: Pack | undefined): ThemeSource {
    const real = resolvedPath(path);
    if (within && !isInside(within.folder, real)) {
      fail(`a theme of the pack ${within.name} names a file outside the pack`, {
        hint: 'a pack can extend its own files, built-in themes and other packs by name',
      });
    }
    const source = readSettings(this.disk, path);
    return { ...source, id: real, folder: dirname(real), pack: within ?? packAround(this.disk, dirname(real)) };
  }

  private entriesIn(folder: string, pack?: Pack): Entry[] {
    this.disk.track(folder);
    const read = (path: string): Entry => {
      const stem = basename(path, extname(path));
      try {
        const theme = this.readFile(path, pack);
        const name = valueAt(theme.value, ['name']);
        return { name: typeof name === 'string' ? name : stem, path, theme };
      } catch (error) {
        return { name: stem, path, faults: diagnosticsOf(error).map((fault) => ({ file: shownPath(path), ...fault })) };
      }
    };
    const entries =
      this.folders.get(folder) ??
      listFolder(folder)
        .filter(isThemeFile)
        .map((name) => read(join(folder, name)));
    this.folders.set(folder, entries);
    return entries;
  }

  private inPack(pack: Pack): Entry[] {
    return this.entriesIn(join(pack.folder, 'themes'), pack);
  }

  private local(): Entry[] {
    return (this.config.value.themePaths ?? []).flatMap((path, i) => {
      const folder = resolve(this.config.folderOf(['themePaths', i]), path);
      this.disk.track(folder);
      if (!statOf(folder)?.isDirectory())
        fail(`there is no folder ${quote(path)}`, {
          ...this.config.locate(['themePaths', i]),
          hint: 'create it, or remove it from `themePaths`',
        });
      return this.entriesIn(folder);
    });
  }

  /** The project's packs. One that is missing must not stop the others, so its faults go to `onMissing`. */
  private packs(onMissing: (faults: Diagnostic[]) => void, more: string[] = []): Pack[] {
    const root = nearestPackage(this.cwd);
    const wanted = [
      ...(this.config.value.packs ?? []).map((name, i) => ({
        name,
        from: this.config.folderOf(['packs', i]),
        key: ['packs', i],
      })),
      ...[...(root ? packsInManifest(this.disk, root) : []), ...more].map((name) => ({
        name,
        from: root ?? this.cwd,
        key: undefined,
      })),
    ];
    const found = new Map<string, Pack>();
    for (const { name, from, key } of wanted) {
      try {
        const pack = findPack(this.disk, packageNameOf(name), from);
        if (!found.has(pack.name)) found.set(pack.name, pack);
      } catch (error) {
        onMissing(diagnosticsOf(error).map((fault) => ({ ...fault, ...(key && this.config.locate(key)) })));
      }
    }
    return [...found.values()];
  }

  /** By the theme's name, else by its file's. A theme that extends its own name means another one. */
  private among(entries: Entry[], name: string, asker?: ThemeSource): ThemeSource | undefined {
    const others = entries.filter(({ theme }) => !theme || theme.id !== asker?.id);
    const entry =
      others.find((own) => isSame(own.name, name)) ??
      others.find(({ path }) => isSame(basename(path, extname(path)), name));
    if (entry?.faults) throw new TabthemeError(entry.faults);
    return entry?.theme;
  }

  private byName(name: string, from: ThemeSource): ThemeSource {
    // A pack's themes look the same in every project, so the project's folders and packs are closed to them.
    const near = from.pack ? this.inPack(from.pack) : this.local();
    const found = this.among(near, name, from) ?? this.builtIn(name);
    if (found) return found;
    const missing: Diagnostic[] = [];
    const packs = from.pack ? [] : this.packs((faults) => missing.push(...faults));
    const holders = packs.filter((pack) => this.inPack(pack).some((entry) => isSame(entry.name, name)));
    if (holders.length > 1) {
      const references = holders.map(
        (pack) => `${shortNameOf(pack.name)}/${this.inPack(pack).find((entry) => isSame(entry.name, name))?.name}`,
      );
      fail(`several packs have a theme ${quote(name)}`, { hint: `choose ${references.join(' or ')}` });
    }
    if (holders[0]) return this.among(this.inPack(holders[0]), name) as ThemeSource;
    const names = [...near, ...builtInThemes, ...packs.flatMap((pack) => this.inPack(pack))].map((entry) => entry.name);
    const beside = listFolder(from.folder ?? this.cwd).find(
      (file) => THEME_FILE.test(file) && isSame(basename(file, extname(file)), name),
    );
    const inPack = from.pack ? undefined : this.themesOfPack(name);
    const ofPack = inPack?.length ? `that is a pack: choose ${inPack.join(' or ')}` : undefined;
    const hint = beside ? `for the file, write ./${beside}` : (ofPack ?? suggest(name, names, 'themes'));
    throw new TabthemeError([{ severity: 'error', message: `unknown theme ${quote(name)}`, hint }, ...missing]);
  }
}
