import { homedir, tmpdir } from 'node:os';
import { basename, dirname, join } from 'node:path';
import type { Report } from '../base/diagnostics.js';
import { identityOf, listFolder, shownPath, statOf, upwardFrom } from '../disk/files.js';
import { foldersBelow } from '../disk/folders.js';
import { isGenerated } from '../source/files.js';
import { liveText } from '../source/lexer.js';
import { classOf, type Outline, outlineOf } from './outline.js';
import { readTexSource } from './source-text.js';

/** Their files look like documents, and are parts of one. */
const CLASSES_OF_PARTS = ['standalone', 'subfiles'];
const SOURCE_NAME = /^[^.].*\.(?:tex|ltx)$/i;
/** knitr, Sweave, Quarto and Org make LaTeX of these, and keep an \input as it is. */
const PRECURSOR_NAME = /^[^.].*\.(?:[rs]nw|rtex|rmd|qmd|org)$/i;
/** How far the search for other documents goes from each folder that it starts in. */
const NEARBY = { depth: 3, most: 500 };

/** The class of a document that someone has written; nothing for any other file. */
function classOfFile(path: string): string | undefined {
  const source = readTexSource(path);
  if (!source?.includes('{document}') || isGenerated({ text: source })) return undefined;
  const text = liveText(source);
  return /\\begin\s*\{document\}/.test(text) ? classOf({ preamble: text }).name : undefined;
}

function isMainFile(path: string): boolean {
  const name = classOfFile(path);
  return name !== undefined && !CLASSES_OF_PARTS.includes(name);
}

/** To typeset a document is to run it, which is safe only for the user's own. */
export const isUsersOwn = (path: string): boolean => statOf(path)?.uid === (process.getuid?.() ?? 0);

/** The folders of these files, those above them, and the root of their repository if that is near. */
function surroundingsOf(files: readonly string[]): Set<string> {
  const folders = [...new Set(files.map(dirname))];
  const above = folders.flatMap((folder) => {
    const ancestors = upwardFrom(folder).slice(0, NEARBY.depth + 1);
    const repository = ancestors.findIndex((own) => statOf(join(own, '.git')));
    return ancestors.slice(1, Math.max(1, repository) + 1);
  });
  // What else lies in these has nothing to do with the files.
  const isForAll = (folder: string): boolean => [tmpdir(), dirname(homedir()), dirname(folder)].includes(folder);
  return new Set([...folders, ...above.filter((folder) => !isForAll(folder))]);
}

/** Whether another program has to make LaTeX of the document first. */
export const isPrecursor = (path: string): boolean => PRECURSOR_NAME.test(basename(path));

/** The documents that lie in and below the surroundings of these files: precursors, and those with a preamble. */
export function documentsNear(files: readonly string[]): string[] {
  const visited = new Set<string>();
  const sources: string[] = [];
  for (const root of surroundingsOf(files)) {
    if (visited.has(root)) continue;
    for (const { path, files: names } of foldersBelow(root, { ...NEARBY, enters: (folder) => !visited.has(folder) })) {
      visited.add(path);
      for (const name of names) if (SOURCE_NAME.test(name) || isPrecursor(name)) sources.push(join(path, name));
    }
  }
  const documents = sources.filter((path) => isPrecursor(path) || (classOfFile(path) ?? 'subfiles') !== 'subfiles');
  return [...new Map(documents.toReversed().map((path) => [identityOf(path), path])).values()].reverse();
}

/** Finds the document that a table is for. It reads each folder and each document once. */
export class DocumentFinder {
  private readonly mainFiles = new Map<string, string[]>();
  private readonly outlines = new Map<string, Outline>();

  /** `outputs` are all files that this run writes. */
  constructor(
    private readonly cwd: string,
    private readonly outputs: ReadonlySet<string>,
    private readonly report: Report,
  ) {}

  outline(main: string): Outline {
    const outline = this.outlines.get(main) ?? outlineOf(main, this.outputs);
    this.outlines.set(main, outline);
    return outline;
  }

  /** The main file, in the output's folder or above, that inputs it; else the only one in the working folder. */
  find(output: string): string | undefined {
    const folders = upwardFrom(dirname(output));
    for (const folder of folders.slice(0, folders.indexOf(homedir()) + 1 || undefined)) {
      const takers = this.mainFilesIn(folder).filter((main) => this.outline(main).inputs.has(output));
      if (takers.length === 1) return takers[0];
      if (takers.length > 1) return this.declineToChoose(takers);
    }
    const [only, ...others] = this.mainFilesIn(this.cwd);
    return others.length === 0 ? only : undefined;
  }

  /** A table that is made for one of them could fail in the other. */
  private declineToChoose(mains: string[]): undefined {
    this.report({
      severity: 'note',
      message: `${mains.map(shownPath).join(' and ')} input the same table, so it is fitted to none of them`,
      hint: 'choose one with --document, or `document` in the config',
    });
  }

  /** Outside the working folder, only the user's own count. */
  private mainFilesIn(folder: string): string[] {
    const isTrusted = (path: string): boolean => folder === this.cwd || isUsersOwn(path);
    const mains =
      this.mainFiles.get(folder) ??
      listFolder(folder)
        .filter((name) => SOURCE_NAME.test(name))
        .map((name) => join(folder, name))
        .filter((path) => isTrusted(path) && isMainFile(path));
    this.mainFiles.set(folder, mains);
    return mains;
  }
}
