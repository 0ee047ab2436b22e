// Opens the files of a document as TeX would find them. They are read as Latin-1, in which the commands of any encoding
// are legible and every byte survives.

import { dirname, extname, resolve } from 'node:path';
import { fail } from '../base/diagnostics.js';
import { type Disk, resolvedPath, shownPath } from '../disk/files.js';
import { asTyped, type Open, type SourceFile } from '../source/files.js';
import { latexmkInputFolders } from './latexmk.js';
import { readTexSource } from './source-text.js';

/** The lexer ends a comment only at LF, so in such a file the first % would hide all the rest. */
const endsLinesInCr = (text: string): boolean => /\r[^\r\n]/.test(text) && !text.trimEnd().includes('\n');

/** Whether a text can be followed as LaTeX, byte by byte. */
export const isUsable = (text: string): boolean => !text.includes('\0') && !endsLinesInCr(text);

export const sourceFileAt = (path: string, text = readTexSource(path) ?? ''): SourceFile => ({
  path,
  text,
  folder: dirname(path),
});

export function readMain(disk: Disk, path: string): SourceFile {
  const text = Buffer.from(disk.read(path, 'documentBytes')).toString('latin1');
  if (text.includes('\0'))
    fail('this is no LaTeX source', {
      file: shownPath(path),
      hint: 'name the .tex file; if it is in UTF-16, save it as UTF-8',
    });
  if (endsLinesInCr(text))
    fail('the lines of this file end in CR alone', {
      file: shownPath(path),
      hint: 'save it with LF or CRLF line ends',
    });
  return sourceFileAt(path, text);
}

/** A file with two names is one file, and is changed once. */
export const realPathOf = ({ path }: { path: string }): string => resolvedPath(path);

/** `standIn` may give a text to take in place of what the disk holds, or lacks, at a path. */
export function openerFor(main: SourceFile, standIn?: (path: string) => string | undefined): Open {
  const known = new Map([[realPathOf(main), main]]);
  let searched: string[] | undefined;
  const fileAt = (path: string, folder: string): SourceFile | undefined => {
    const real = realPathOf({ path });
    if (known.has(real)) return known.get(real);
    const text = standIn?.(path) ?? readTexSource(path);
    if (text === undefined || !isUsable(text)) return undefined;
    known.set(real, { path, text, folder });
    return known.get(real);
  };
  return ({ command, name: written, folder: imported, inputPath = [] }, from) => {
    const [name, tried]: [string, string[]] = [asTyped(written), []];
    if (!name || /[\\#\0|]/.test(name)) return { tried };
    const base = command.startsWith('sub') ? from.folder : main.folder;
    const folder = imported === undefined ? from.folder : resolve(main.folder, base, asTyped(imported));
    searched ??= latexmkInputFolders(main.path);
    const folders = [folder, main.folder, ...searched, ...inputPath.map(asTyped)];
    const names = ['.tex', '.sty', '.cls'].includes(extname(name)) ? [name] : [`${name}.tex`, name];
    for (const path of new Set(folders.flatMap((own) => names.map((file) => resolve(main.folder, own, file))))) {
      tried.push(path);
      const file = fileAt(path, command === 'subfile' ? dirname(path) : folder);
      if (file) return { file, tried };
    }
    return { tried };
  };
}

/** For the LaTeX reader, which has the main file already. A file that a table is read from counts as an input. */
export function texFilesOf(main: string, disk: Disk): { open: Open; onRead(path: string): void } {
  const open = openerFor(sourceFileAt(main));
  const paths = new Map<string, string>();
  return {
    open(request, from) {
      const { file, tried } = open(request, from);
      if (file) paths.set(shownPath(file.path), file.path);
      return { file: file && { ...file, path: shownPath(file.path) }, tried };
    },
    onRead: (shown) => disk.track(paths.get(shown) ?? shown),
  };
}
