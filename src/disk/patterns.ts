import { resolve } from 'node:path';
import { fail, quote } from '../base/diagnostics.js';
import { statOf } from './files.js';

const IS_WINDOWS = process.platform === 'win32';

/** In a glob a backslash escapes, but on Windows people part folders with it. */
export function withSlashes(pattern: string): string {
  return IS_WINDOWS ? pattern.replaceAll('\\', '/') : pattern;
}

/** The absolute paths that a glob matches, in order. */
export async function matchGlob(pattern: string, folder: string, kind: 'files' | 'folders'): Promise<string[]> {
  const { glob } = await import('tinyglobby');
  const paths = await glob(pattern, {
    cwd: folder,
    absolute: true,
    expandDirectories: false,
    onlyDirectories: kind === 'folders',
    caseSensitiveMatch: !IS_WINDOWS,
    ignore: ['**/node_modules/**'],
  });
  return paths.map((path) => resolve(path)).sort();
}

async function expandWord(word: string): Promise<string[]> {
  if (!/[*?]/.test(word) || statOf(word)) return [word];
  const wildcardsOnly = withSlashes(word).replace(/[()[\]{}!+@|]/g, '\\$&');
  const paths = await matchGlob(wildcardsOnly, process.cwd(), 'files');
  return paths.length > 0
    ? paths
    : fail(`no file matches ${quote(word)}`, { hint: 'check the folder and the pattern' });
}

/** Does for * and ? what Windows' shells leave to the program. A file that has such a name is meant itself. */
export async function expandWildcards(words: readonly string[]): Promise<string[]> {
  return (await Promise.all(words.map(expandWord))).flat();
}
