// Carries out a plan, in place or in a copy of the paper.

import { mkdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { fail, type Report, withCommas } from '../../base/diagnostics.js';
import { identityOf, isInside, onDisk, shownPath, statOf, upwardFrom } from '../../disk/files.js';
import { foldersBelow } from '../../disk/folders.js';
import { rewriteAll } from '../../disk/rewrite.js';
import { commitWrite, giveRights } from '../../disk/write.js';
import { readTexSource } from '../../document/source-text.js';
import { SETUP_OPENING } from '../../source/restyle-marks.js';
import type { Plan } from './plan.js';

/** A folder with more is no paper's own, but a home folder or a whole project's. */
const MOST_FILES = 5000;
const DEEPEST = 12;

const bytesOf = (text: string): Buffer => Buffer.from(text, 'latin1');

/** Gives the paths of the backups. */
export async function saveInPlace({ changes }: Plan): Promise<string[]> {
  const rewrites = changes.map(({ path, before, after }) => ({ path, before: bytesOf(before), after: bytesOf(after) }));
  return (await rewriteAll(rewrites)).map(shownPath);
}

/**
 * Whether the folder holds the paper once more, as `-o` leaves it: its main file under the same name, and either that
 * unchanged or a theme set up. The paper itself reads nothing from such a folder.
 */
function isEarlierCopy(folder: string, root: string, { main, sources }: Plan): boolean {
  const counterpartOf = (path: string): string | undefined => readTexSource(join(folder, relative(root, path)));
  const mainThere = counterpartOf(main);
  if (mainThere === undefined || sources.some((path) => isInside(folder, path))) return false;
  return mainThere === readTexSource(main) || sources.some((path) => counterpartOf(path)?.includes(SETUP_OPENING));
}

/** What the paper's folder holds, or nothing if that is too much. TeX may need an empty folder to write into. */
function contentsOf(
  paperFolder: string,
  enters: (folder: string) => boolean,
): { files: string[]; emptyFolders: string[] } | undefined {
  const isOwn = (name: string): boolean => name === '.latexmkrc' || !/^\.|\.orig$/.test(name);
  const files: string[] = [];
  const emptyFolders: string[] = [];
  for (const folder of foldersBelow(paperFolder, { depth: DEEPEST, enters })) {
    if (folder.isEmpty) emptyFolders.push(folder.path);
    for (const name of folder.files.filter(isOwn)) files.push(join(folder.path, name));
    if (files.length + emptyFolders.length > MOST_FILES) return undefined;
  }
  return { files, emptyFolders };
}

/** A folder may be all that keeps its files private, so a new one gets the rights of its original. */
function copyFolder(original: string, copy: string, target: string): void {
  if (statOf(copy)) return;
  if (copy !== target) copyFolder(dirname(original), dirname(copy), target);
  const rights = statOf(original);
  onDisk('write', copy, () => {
    mkdirSync(copy, { recursive: true });
    if (rights) giveRights(copy, { ...rights, mode: rights.mode | 0o700 });
  });
}

function contentOf(path: string): Buffer {
  return onDisk('read', path, () => readFileSync(path));
}

/** Copies the main file's folder and any sources outside it, with the changes. */
export async function saveCopy(plan: Plan, target: string, mayReplace: boolean, report: Report): Promise<void> {
  const { main, changes, sources } = plan;
  if (statOf(target)?.isFile())
    fail('this is a file', { file: shownPath(target), hint: '-o takes a folder for the copy of the paper' });
  const root =
    upwardFrom(dirname(main)).find((folder) => sources.every((path) => isInside(folder, path))) ?? dirname(main);
  const others = contentsOf(dirname(main), (folder) => {
    if (folder === target) return false;
    if (!isEarlierCopy(folder, root, plan)) return true;
    report({ severity: 'note', message: 'this is a copy of the paper too, and is left out', file: shownPath(folder) });
    return false;
  });
  if (!others) {
    const message = `the paper's folder has over ${withCommas(MOST_FILES)} files, so only its LaTeX sources are copied`;
    report({ severity: 'warning', message, hint: 'copy its pictures and bibliography yourself' });
  }
  const changed = new Map(changes.map(({ path, after }) => [path, bytesOf(after)]));
  const copyOf = (path: string): string => join(target, relative(root, path));
  // A PDF of the old tables beside the new source would only mislead.
  const paths = [...new Set([...sources, ...(others?.files ?? [])])].filter(
    (path) => path !== main.replace(/\.\w+$/, '.pdf'),
  );
  const originals = new Set(paths.map(identityOf));
  const stale = paths.filter((path) => {
    const [copy, file] = [copyOf(path), shownPath(copyOf(path))];
    if (!statOf(copy)) return true;
    if (originals.has(identityOf(copy)))
      fail('the copy would overwrite the paper itself', { file, hint: 'choose another folder, or use --write' });
    const differs = !contentOf(copy).equals(changed.get(path) ?? contentOf(path));
    if (differs && !mayReplace)
      fail('this file exists, with other content', { file, hint: 'choose an empty folder, or use --replace' });
    return differs || statOf(copy)?.mode !== statOf(path)?.mode;
  });
  for (const folder of [...stale.map(dirname), ...(others?.emptyFolders ?? [])])
    copyFolder(folder, copyOf(folder), target);
  for (const path of stale) {
    const content = changed.get(path) ?? contentOf(path);
    await commitWrite({ path: copyOf(path), content, isChanged: true, original: path });
  }
}
