import { readFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { listFolder } from '../disk/files.js';
import { spliced } from '../source/extent.js';
import { asTyped, type Place } from '../source/files.js';
import type { DocumentCopy } from '../tex/mirror.js';
import { latexmkFolders } from './latexmk.js';
import type { Outline } from './outline.js';
import { isDocumentFile } from './source-text.js';

export interface Insertion extends Place {
  /** In Latin-1, as the sources are. */
  code: string;
}

export const BYTE_ORDER_MARK = '\xef\xbb\xbf';

/** TeX looks for a name that starts with ./ or ../ nowhere else, so the copy has to hold those files. */
export const pathsNamedIn = (code: string, main: string): string[] =>
  [...code.matchAll(/\{(\.\.?\/[^{}]{1,200})\}/g)].map(([, path = '']) => resolve(dirname(main), asTyped(path)));

export function contentsOf(paths: readonly string[]): [string, Uint8Array][] {
  return [...new Set(paths)].filter(isDocumentFile).map((path) => [path, readFileSync(path)]);
}

/** fontspec looks for fonts only in their `Path`. */
function fontsNamedIn({ main, preamble }: Outline): string[] {
  return [...preamble.matchAll(/\bPath\s*=\s*\{?([^,\]{}\s]{1,200})/g)].flatMap(([, path = '']) => {
    const folder = resolve(dirname(main), asTyped(path));
    return listFolder(folder).flatMap((name) => (/\.[ot]t[fc]$/i.test(name) ? join(folder, name) : []));
  });
}

function withInsertions(source: string, insertions: readonly Insertion[]): string {
  const edits = insertions.map(({ offset, code }) => ({ start: offset, end: offset, text: code }));
  const changed = spliced(
    source,
    edits.sort((a, b) => a.start - b.start),
  );
  return source.startsWith(BYTE_ORDER_MARK) ? changed.replace(BYTE_ORDER_MARK, '') : changed;
}

/** The document with code put into its sources, and with `replaced` in place of some files. */
export function copyOf(
  outline: Outline,
  insertions: readonly Insertion[],
  replaced: ReadonlyMap<string, string>,
): DocumentCopy {
  const files = new Map(contentsOf([...pathsNamedIn(outline.preamble, outline.main), ...fontsNamedIn(outline)]));
  for (const [path, source] of outline.sources) {
    const own = insertions.filter(({ file }) => file.path === path);
    files.set(path, Buffer.from(withInsertions(source, own), 'latin1'));
  }
  for (const [path, content] of replaced) if (path !== outline.main) files.set(path, Buffer.from(content));
  return { main: outline.main, files, searchFolders: latexmkFolders(outline.main) };
}
