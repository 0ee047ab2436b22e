// Lets runs that change the same file take turns, as under `make -j`.
import { closeSync, lstatSync, mkdirSync, openSync, rmSync } from 'node:fs';
import { dirname } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { failOnDisk } from './files.js';
import { undoneIfEnded } from './interrupts.js';
import { followLinks, hiddenBeside } from './write.js';

const PAUSE_MS = 15;
/** A turn takes milliseconds, so a lock that stands this long was left by a run that was killed. */
const ABANDONED_AFTER_MS = 10_000;

function tryToCreate(lock: string): boolean {
  try {
    closeSync(openSync(lock, 'wx'));
    return true;
  } catch (error) {
    if ((error as NodeJS.ErrnoException).code === 'EEXIST') return false;
    throw error;
  }
}

/** The lock's age is counted on our own clock, since that of a file server may differ. */
async function acquire(lock: string, held: string[]): Promise<void> {
  let [holder, since] = ['', 0];
  while (!tryToCreate(lock)) {
    const stats = lstatSync(lock, { throwIfNoEntry: false });
    const present = `${stats?.ino} ${stats?.ctimeMs}`;
    if (present !== holder) [holder, since] = [present, performance.now()];
    else if (performance.now() - since > ABANDONED_AFTER_MS) rmSync(lock, { force: true });
    await sleep(PAUSE_MS * (1 + Math.random()));
  }
  held.push(lock);
}

/** Runs a synchronous step while no other run has a turn on these files. Signals wait until the step is done. */
export function exclusively<T>(paths: readonly string[], step: () => T): Promise<T> {
  const held: string[] = [];
  const release = (): void => {
    for (const lock of held.splice(0)) rmSync(lock, { force: true });
  };
  return undoneIfEnded(release, async () => {
    try {
      // All runs take their locks in one order, so that no two wait for each other.
      for (const path of paths.toSorted()) {
        try {
          const lock = hiddenBeside(followLinks(path), 'tabtheme-turn');
          mkdirSync(dirname(lock), { recursive: true });
          if (!held.includes(lock)) await acquire(lock, held);
        } catch (error) {
          failOnDisk(error, 'write', path);
        }
      }
      return step();
    } finally {
      release();
    }
  });
}
