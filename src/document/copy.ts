import { readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { limit } from '../base/limits.js';
import { listFolder, statOf } from '../disk/files.js';
import { asTyped, type Place } from '../source/files.js';
import type { DocumentCopy } from '../tex/mirror.js';
import { latexmkFolders } from './latexmk.js';
import type { Outline } from './outline.js';

export interface Insertion extends Place {
  /** In Latin-1, as the sources are. */
  code: string;
}

const BYTE_ORDER_MARK = '\xef\xbb\xbf';

/** TeX looks for a name that starts with ./ or ../ nowhere else, and fontspec for fonts only in their `Path`. */
function filesNamedByPath({ main, preamble }: Outline): string[] {
  const inRoot = (written: string): string => resolve(dirname(main), asTyped(written));
  const named = [...preamble.matchAll(/\{(\.\.?\/[^{}]{1,200})\}/g)].map(([, path = '']) => inRoot(path));
  const folders = [...preamble.matchAll(/\bPath\s*=\s*\{?([^,\]{}\s]{1,200})/g)].map(([, path = '']) => inRoot(path));
  const fonts = folders.flatMap((folder) =>
    listFolder(folder)
      .filter((name) => /\.[ot]t[fc]$/i.test(name))
      .map((name) => join(folder, name)),
  );
  return [...named, ...fonts].filter(
    (path) => statOf(path)?.isFile() && (statOf(path)?.size ?? 0) <= limit('documentBytes'),
  );
}

function withInsertions(source: string, insertions: readonly Insertion[]): string {
  const lastFirst = insertions.toReversed().sort((a, b) => b.offset - a.offset);
  const changed = lastFirst.reduce(
    (text, { offset, code }) => text.slice(0, offset) + code + text.slice(offset),
    source,
  );
  return source.startsWith(BYTE_ORDER_MARK) ? changed.replace(BYTE_ORDER_MARK, '') : changed;
}

/** The document with code put into its sources, and with `replaced` in place of some files. */
export function copyOf(
  outline: Outline,
  insertions: readonly Insertion[],
  replaced: ReadonlyMap<string, string>,
): DocumentCopy {
  const files = new Map<string, Uint8Array>(filesNamedByPath(outline).map((path) => [path, readFileSync(path)]));
  for (const [path, source] of outline.sources) {
    const own = insertions.filter(({ file }) => file.path === path);
    files.set(path, Buffer.from(withInsertions(source, own), 'latin1'));
  }
  for (const [path, content] of replaced) if (path !== outline.main) files.set(path, Buffer.from(content));
  return { main: outline.main, files, searchFolders: latexmkFolders(outline.main) };
}
