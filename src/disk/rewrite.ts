// Rewrites the user's own files: all of them or none, and never without a way back.

import { accessSync, constants, lstatSync, readFileSync, realpathSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { fail } from '../base/diagnostics.js';
import { exclusively } from './exclusive.js';
import { onDisk, shownPath, statOf } from './files.js';
import { heldByGit } from './git.js';
import { writeNow } from './write.js';

export interface Rewrite {
  path: string;
  before: Buffer;
  after: Buffer;
}

function refuseUnfit({ path, before }: Rewrite): void {
  const present = onDisk('write', path, () => {
    accessSync(path, constants.W_OK);
    accessSync(dirname(realpathSync(path)), constants.W_OK);
    return readFileSync(path);
  });
  if (!present.equals(before))
    fail('this file has changed since it was read, so nothing is written', {
      file: shownPath(path),
      hint: 'run the command again',
    });
}

/** It uses lstat, because a broken symbolic link still occupies its name. */
function isFree(path: string): boolean {
  return onDisk('write', path, () => !lstatSync(path, { throwIfNoEntry: false }));
}

/** An earlier backup may be all that is left of the original, and so is never replaced. Nothing, if one holds this already. */
function backupPathFor({ path, before }: Rewrite): string | undefined {
  for (let n = 1; ; n++) {
    const backup = `${path}${n === 1 ? '' : `.${n}`}.orig`;
    if (isFree(backup)) return backup;
    if (statOf(backup)?.isFile() && readFileSync(backup).equals(before)) return undefined;
  }
}

function rewriteNow(rewrites: readonly Rewrite[]): string[] {
  for (const rewrite of rewrites) refuseUnfit(rewrite);
  const held = heldByGit(rewrites.map(({ path, before }) => ({ path, content: before })));
  const backups: string[] = [];
  const done: Rewrite[] = [];
  try {
    for (const rewrite of rewrites) {
      const backup = held.has(rewrite.path) ? undefined : backupPathFor(rewrite);
      if (backup === undefined) continue;
      writeNow({ path: backup, content: rewrite.before, isChanged: true, original: rewrite.path });
      backups.push(backup);
    }
    for (const rewrite of rewrites) {
      writeNow({ path: rewrite.path, content: rewrite.after, isChanged: true });
      done.push(rewrite);
    }
  } catch (error) {
    // Should this fail too, the backups stay.
    for (const { path, before } of done) writeNow({ path, content: before, isChanged: true });
    for (const backup of backups) rmSync(backup);
    throw error;
  }
  return backups;
}

/** Gives the paths of the backups, which it makes of the files that git does not hold as they are. */
export function rewriteAll(rewrites: readonly Rewrite[]): Promise<string[]> {
  return exclusively(
    rewrites.map(({ path }) => path),
    () => rewriteNow(rewrites),
  );
}
