import { type Dirent, readdirSync } from 'node:fs';
import { join } from 'node:path';
import { isInside, resolvedPath, statOf } from './files.js';

export interface Folder {
  path: string;
  /** The names of its files, hidden ones too. */
  files: string[];
  isEmpty: boolean;
}

export interface Reach {
  /** How many levels below the root are listed. */
  depth: number;
  /** How many folders are listed at most. */
  most?: number;
  enters?(folder: string): boolean;
}

function entriesOf(folder: string): Dirent[] {
  try {
    return readdirSync(folder, { withFileTypes: true }).sort((a, b) => (a.name < b.name ? -1 : 1));
  } catch {
    return [];
  }
}

/** A folder and those below it, the nearest first. It passes over hidden folders, node_modules and links that lead back up. */
export function* foldersBelow(root: string, { depth, most = Infinity, enters }: Reach): Generator<Folder> {
  const queue = [{ path: root, level: 0 }];
  for (const { path, level } of queue) {
    const entries = entriesOf(path);
    const files: string[] = [];
    for (const entry of entries) {
      const inner = join(path, entry.name);
      const kind = entry.isSymbolicLink() ? statOf(inner) : entry;
      if (kind?.isFile()) files.push(entry.name);
      if (!kind?.isDirectory() || level >= depth || queue.length >= most || /^\.|^node_modules$/.test(entry.name))
        continue;
      const leadsUp = entry.isSymbolicLink() && isInside(resolvedPath(inner), resolvedPath(path));
      if (!leadsUp && (enters?.(inner) ?? true)) queue.push({ path: inner, level: level + 1 });
    }
    yield { path, files, isEmpty: entries.length === 0 };
  }
}
