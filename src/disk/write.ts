import {
  accessSync,
  chmodSync,
  chownSync,
  constants,
  lstatSync,
  mkdirSync,
  readFileSync,
  readlinkSync,
  realpathSync,
  renameSync,
  rmSync,
  type Stats,
  statSync,
  writeFileSync,
} from 'node:fs';
import { basename, dirname, join, resolve } from 'node:path';
import { fail } from '../base/diagnostics.js';
import { SIGNATURE } from '../base/signature.js';
import { failOnDisk, identityOf, isDevice, onDisk, shownPath, statOf } from './files.js';
import { uninterrupted } from './interrupts.js';
import { hasWindowsLineEnds, withUnixLineEnds, withWindowsLineEnds } from './line-ends.js';

export interface WriteOptions {
  /** What to do with a file that tabtheme did not write. Unset, it is left alone. */
  existing?: 'replace' | 'append';
  /** Says whether a path is one of the files that were read. */
  isInput(path: string): boolean;
  /** Gives the text to append as it can stand after what the file holds. */
  adapt?(before: Buffer, text: string, path: string): string;
}

export interface PlannedWrite {
  path: string;
  content: Uint8Array;
  isChanged: boolean;
  /** The file of which this is a copy, and whose rights it gets. Unset, a file keeps its own. */
  original?: string;
}

/** Writing more than this takes long enough for an interrupt to arrive in the middle. */
const LARGE = 1_000_000;

/** Knows files by their identity on the disk, so that links and other spellings of a path count too. */
export function amongFiles(paths: readonly string[]): (path: string) => boolean {
  const known = new Set(paths.map(identityOf));
  known.delete(undefined);
  return (path) => known.has(identityOf(path));
}

/** Text opens with the signature, in a comment. A PNG has it in its second chunk, an SVG on its second line, and a PDF at its end. */
function isGenerated(bytes: Buffer): boolean {
  const start = bytes.toString('latin1', 0, 200);
  if (start.startsWith('%PDF-'))
    return bytes.toString('latin1', Math.max(0, bytes.length - 100)).includes(`%${SIGNATURE}`);
  if (start.startsWith('\x89PNG')) return start.includes(SIGNATURE);
  return new RegExp(`^(?:\xef\xbb\xbf)?(?:<\\?xml.*\\r?\\n)?(?:%|//|<!--) ${SIGNATURE}`).test(start);
}

/** A second opening comment shows that something was appended, which no single run would write again. */
function hasAppendix(bytes: Buffer): boolean {
  return ['%', '//', '<!--'].some((opener) => bytes.includes(`\n\n${opener} ${SIGNATURE}`));
}

function isBinary(content: Buffer): boolean {
  return /^(?:%PDF-|\x89PNG)/.test(content.toString('latin1', 0, 5));
}

/** What the file holds now; nothing if it is empty, a device, or not there. */
function readExisting(path: string): Buffer | undefined {
  const stats = statOf(path);
  if (stats?.isDirectory())
    fail('this is a folder', {
      file: shownPath(path),
      hint: 'name a file in it, or use -oo for a file for each input',
    });
  if (!stats?.isFile() || stats.size === 0) return undefined;
  return onDisk('read', path, () => readFileSync(path));
}

function refuseToLose(before: Buffer, file: string): void {
  if (!isGenerated(before)) {
    fail('this file exists, and has no mark that tabtheme wrote it', {
      file,
      hint: 'use --replace to overwrite it, or --append to add to it',
    });
  }
  if (hasAppendix(withUnixLineEnds(before)))
    fail('this file holds tables that were appended to it', {
      file,
      hint: 'use --replace to start it anew, or --append',
    });
}

/**
 * Decides what a write would do, and refuses one that would lose anything. Nothing is written yet. A text file keeps
 * its own line ends, and is unchanged if it differs in nothing else.
 */
export function planWrite(path: string, text: string | Uint8Array, options: WriteOptions): PlannedWrite {
  const { existing, isInput, adapt } = options;
  const file = shownPath(path);
  if (isInput(path)) fail('this is an input, and is never overwritten', { file, hint: 'choose another output' });
  const content = Buffer.from(text);
  const before = readExisting(path);
  if (!before) return { path, content, isChanged: true };
  const isText = !isBinary(content);
  const inOwnLineEnds = (bytes: Buffer): Buffer =>
    isText && hasWindowsLineEnds(before) ? withWindowsLineEnds(bytes) : bytes;
  if (existing === 'append') {
    const blankLine = Buffer.from(before.at(-1) === 10 ? '\n' : '\n\n');
    const added = adapt ? Buffer.from(adapt(before, content.toString(), path)) : content;
    const appendix = inOwnLineEnds(Buffer.concat([blankLine, added]));
    return { path, content: Buffer.concat([before, appendix]), isChanged: true };
  }
  const isSame = isText ? withUnixLineEnds(before).equals(withUnixLineEnds(content)) : before.equals(content);
  if (isSame) return { path, content: before, isChanged: false };
  if (existing === undefined) refuseToLose(before, file);
  return { path, content: inOwnLineEnds(content), isChanged: true };
}

/** The file at the end of any symbolic links, which need not exist yet. The links themselves stay. */
export function followLinks(path: string): string {
  if (!lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink()) return path;
  // statSync throws if the links run in a circle.
  statSync(path, { throwIfNoEntry: false });
  return followLinks(resolve(realpathSync(dirname(path)), readlinkSync(path)));
}

/** A name for a file that serves another for a moment. */
export function hiddenBeside(path: string, ending: string): string {
  return join(dirname(path), `.${basename(path).slice(0, 50)}.${ending}`);
}

function tryToChown(path: string, uid: number, gid: number): boolean {
  try {
    chownSync(path, uid, gid);
    return true;
  } catch {
    return false;
  }
}

/** Only root can change the owner. If the group cannot be kept either, it gets no more rights than all users. */
export function giveRights(path: string, { uid, gid, mode }: Pick<Stats, 'uid' | 'gid' | 'mode'>): void {
  const own = statSync(path);
  const hasOwners = (own.uid === uid && own.gid === gid) || tryToChown(path, uid, gid);
  const hasGroup = hasOwners || own.gid === gid || tryToChown(path, -1, gid);
  const wanted = hasGroup ? mode : (mode & ~0o070) | (mode & (mode << 3) & 0o070);
  // Some disks have no rights to set, and refuse the attempt.
  if (own.mode !== wanted) chmodSync(path, wanted);
}

/** Writes beside the file and renames, so that the old file stays whole until the new one is. */
export function writeNow({ path, content, isChanged, original }: PlannedWrite): void {
  if (!isChanged) return;
  let temporary: string | undefined;
  try {
    if (isDevice(path)) {
      writeFileSync(path, content);
      return;
    }
    const [stats, target] = [statOf(path), followLinks(path)];
    // A copy is read-only because its original is, and not to protect it.
    if (stats && original === undefined) accessSync(target, constants.W_OK);
    else if (!statOf(dirname(target))) mkdirSync(dirname(target), { recursive: true });
    const rights = original === undefined ? stats : statOf(original);
    temporary = hiddenBeside(target, `${process.pid}.tmp`);
    // What is private must not be readable for a moment either.
    writeFileSync(temporary, content, rights && { mode: 0o600 });
    if (rights) giveRights(temporary, rights);
    renameSync(temporary, target);
  } catch (error) {
    if (temporary && statOf(temporary)) rmSync(temporary);
    failOnDisk(error, 'write', path);
  }
}

/** As `writeNow`, and an interrupt leaves no half-written file beside it. A pipe may block, and so stays interruptible. */
export async function commitWrite(plan: PlannedWrite): Promise<void> {
  if (plan.content.length > LARGE && !isDevice(plan.path)) await uninterrupted(() => writeNow(plan));
  else writeNow(plan);
}
