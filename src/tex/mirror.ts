import { mkdirSync, mkdtempSync, symlinkSync, writeFileSync } from 'node:fs';
import { basename, delimiter, dirname, extname, join, relative, resolve } from 'node:path';
import { isInside, statOf } from '../disk/files.js';
import { foldersBelow } from '../disk/folders.js';
import type { Host } from '../generated/types.js';
import {
  folderOf,
  inheritedPath,
  isPlainPath,
  PATH_VARIABLES,
  type SearchFolder,
  type SearchFolders,
  TREE_VARIABLES,
} from './search-paths.js';

/** A document as TeX is to see it. */
export interface DocumentCopy {
  /** The absolute path of the main file. */
  main: string;
  /** By their absolute paths: its sources, changed as the run needs, and files that it names by a relative path. */
  files: ReadonlyMap<string, Uint8Array>;
  /** Where its author has TeX look for other files, besides the main file's folder. */
  searchFolders: SearchFolders;
}

/** The folders that are made in the copy beforehand, for the document to write into. */
const SUBFOLDERS = { depth: 4, most: 200 };

/** A copy of a document in a temporary folder, so that nothing it writes can reach the user's files. */
export class Mirror {
  /** TeX's working folder. */
  readonly folder: string;
  /** The name that the document knows itself by, as far as a command line can take it. */
  readonly job: string;
  readonly environment: NodeJS.ProcessEnv;
  private readonly root: string;
  /** By the folder that each leads to. */
  private readonly links = new Map<string, string>();

  constructor(
    private readonly temporary: string,
    { main, files, searchFolders }: DocumentCopy,
    engine: Host['engine'],
  ) {
    this.root = join(temporary, 'copy');
    this.folder = this.mirrored(dirname(main));
    this.job = basename(main, extname(main)).replace(/[^\w.-]/g, '_');
    for (const [path, content] of files) {
      mkdirSync(dirname(this.mirrored(path)), { recursive: true });
      writeFileSync(this.mirrored(path), content);
    }
    for (const { path } of foldersBelow(dirname(main), { ...SUBFOLDERS, enters: (own) => own !== temporary }))
      mkdirSync(this.mirrored(path), { recursive: true });
    this.environment = { TABTHEME_WRITABLE: this.root, ...this.searchPaths(dirname(main), searchFolders, engine) };
  }

  write(name: string, content: string | Uint8Array): void {
    writeFileSync(join(this.folder, name), content);
  }

  /** Where a file that TeX has read lies outside the temporary folder. Nothing for a file of the copy. */
  originalOf(read: string): string | undefined {
    const path = resolve(this.folder, read);
    const [folder, link] = [...this.links].find(([, own]) => isInside(own, path)) ?? [];
    const original = folder && link ? join(folder, relative(link, path)) : path;
    return isInside(this.temporary, original) ? undefined : original;
  }

  /** The whole path is repeated, so that ../ leads to the same files as it does for the author. */
  private mirrored(path: string): string {
    return join(this.root, path.replace(/^([A-Za-z]):/, '$1'));
  }

  /** A relative entry means a folder of the author's, and not one of the copy. */
  private searchPaths(home: string, added: SearchFolders, engine: Host['engine']): NodeJS.ProcessEnv {
    const inherited = (name: string): string | undefined =>
      inheritedPath(name, engine, (entry) => {
        const folder = folderOf(entry, home);
        return folder ? this.entriesFor(folder).join(delimiter) : entry;
      });
    const own = (name: string): string[] => (added.get(name) ?? []).flatMap((folder) => this.entriesFor(folder));
    // An empty last entry stands for TeX's own folders.
    const paths = Object.keys(PATH_VARIABLES).map((name) => [
      name,
      ['.', this.spelled(home), ...own(name), inherited(name) ?? ''].join(delimiter),
    ]);
    const trees = TREE_VARIABLES.flatMap((name) => {
      const entries = [...own(name), ...(inherited(name)?.split(delimiter) ?? [])];
      return entries.length > 0 ? [[name, `{${entries.join()}}`]] : [];
    });
    return Object.fromEntries([...paths, ...trees]);
  }

  /** What the copy holds of a folder comes before the folder itself. */
  private entriesFor({ path, isRecursive }: SearchFolder): string[] {
    const folders = [this.mirrored(path), path].filter((own) => statOf(own)?.isDirectory());
    return (folders.length > 0 ? folders : [path]).map((own) => this.spelled(own) + (isRecursive ? '//' : ''));
  }

  /** A folder whose name kpathsea would misread is reached through a link, which lies where nothing may be written. */
  private spelled(folder: string): string {
    if (isPlainPath(folder)) return folder;
    const link = this.links.get(folder) ?? this.newLink(folder);
    return isPlainPath(link) ? link : relative(this.folder, link);
  }

  private newLink(folder: string): string {
    const link = join(mkdtempSync(join(this.temporary, 'link-')), 'folder');
    try {
      symlinkSync(folder, link, 'junction');
    } catch {
      // On a disk without links, TeX reports what it misses.
      return folder;
    }
    this.links.set(folder, link);
    return link;
  }
}
