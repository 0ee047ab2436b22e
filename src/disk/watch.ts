import { setTimeout as sleep } from 'node:timers/promises';
import type { Report } from '../base/diagnostics.js';
import { Disk } from './files.js';

const INTERVAL_MS = 200;

/**
 * Runs `work` now, and again whenever a file that it read has changed, for as long as the process lives. It polls,
 * because events get lost when an editor saves by renaming, and on network and synced folders.
 */
export async function watch(report: Report, work: (disk: Disk) => Promise<void>): Promise<never> {
  while (true) {
    const disk = new Disk(report);
    await work(disk);
    do await sleep(INTERVAL_MS);
    while (!disk.hasChanged());
    // Lets an editor finish saving.
    await sleep(INTERVAL_MS / 4);
  }
}
