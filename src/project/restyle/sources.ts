// Opens the files of a paper as TeX would find them.
import { realpathSync } from 'node:fs';
import { dirname, extname, resolve } from 'node:path';
import { fail } from '../../base/diagnostics.js';
import { type Disk, shownPath, statOf } from '../../disk/files.js';
import { latexmkInputFolders } from '../../document/latexmk.js';
import { inputPathIn } from '../../document/outline.js';
import { fileNameIn, readTexSource } from '../../document/source-text.js';
import type { Open, SourceFile } from '../../restyle/sites.js';

/** A comment would seem to run to the end of such a file. */
const endsLinesInCr = (text: string): boolean => /\r[^\r\n]/.test(text) && !text.trimEnd().includes('\n');

/** Whether a text can be followed as LaTeX, byte by byte. */
export const isUsable = (text: string): boolean => !text.includes('\0') && !endsLinesInCr(text);

/** As Latin-1, in which every byte of any encoding survives. */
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
  return { path, text, folder: dirname(path) };
}

const PATH_MACRO = /\\(?:def|newcommand\*?)\s{0,20}\{?\\([a-zA-Z]+)\}?\s{0,20}\{([^{}#\\]*)\}/g;

/** A macro without arguments may hold a part of a path, as in \input{\tables/one}. */
class PathMacros {
  /** Undefined for a macro that has several definitions. */
  private readonly values = new Map<string, string | undefined>();
  private readonly unread: SourceFile[] = [];

  learnFrom(file: SourceFile): void {
    this.unread.push(file);
  }

  expand(name: string): string {
    if (!name.includes('\\')) return name;
    for (const { text } of this.unread.splice(0))
      for (const [, macro = '', value] of text.replace(/(?<!\\)%.*/g, '').matchAll(PATH_MACRO))
        this.values.set(macro, this.values.has(macro) ? undefined : value);
    return name.replace(/\\([a-zA-Z]+) ?(?:\{\})?/g, (macro, own: string) => this.values.get(own) ?? macro);
  }
}

/** `changed` has texts that stand in for what the disk holds, by the real paths of their files. */
export function openerFor(main: SourceFile, changed: ReadonlyMap<string, string> = new Map()): Open {
  /** By their real paths, so that a file with two names is changed once. */
  const known = new Map([[realpathSync(main.path), main]]);
  const macros = new PathMacros();
  macros.learnFrom(main);
  const searched = [main.folder, ...latexmkInputFolders(main.path), ...inputPathIn(main.text, main.folder)];
  const fileAt = (path: string, folder: string): SourceFile | undefined => {
    if (!statOf(path)?.isFile()) return undefined;
    const real = realpathSync(path);
    if (known.has(real)) return known.get(real);
    const text = changed.get(real) ?? readTexSource(path);
    if (text === undefined || !isUsable(text)) return undefined;
    const file = { path, text, folder };
    known.set(real, file);
    macros.learnFrom(file);
    return file;
  };
  return ({ name: written, folder: imported, command }, from) => {
    const [name, inner] = [written, imported].map((own) => own && fileNameIn(macros.expand(own)));
    if (!name || /[\\#\0|]/.test(name)) return undefined;
    const folder =
      inner === undefined ? from.folder : resolve(command.startsWith('sub') ? from.folder : main.folder, inner);
    const names = ['.tex', '.sty'].includes(extname(name)) ? [name] : [`${name}.tex`, name];
    for (const path of [folder, ...searched].flatMap((own) => names.map((file) => resolve(own, file)))) {
      const file = fileAt(path, command === 'subfile' ? dirname(path) : folder);
      if (file) return file;
    }
    return undefined;
  };
}
