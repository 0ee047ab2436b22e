// What is to happen if the process is ended in the middle of some work.
import { setImmediate as nextTurn } from 'node:timers/promises';

const SIGNALS = ['SIGINT', 'SIGTERM', 'SIGHUP', 'SIGQUIT'] as const;

/** One entry for each piece of work that is under way, oldest first. */
const pending = new Set<{ undo(): void }>();

function undoAll(): void {
  for (const { undo } of [...pending].reverse()) undo();
  pending.clear();
  listen('off');
}

/** A program that uses the library may handle the signal itself. It then either lives on, or exits, which undoes all. */
function endBy(signal: NodeJS.Signals): void {
  if (process.listenerCount(signal) > 1) return;
  undoAll();
  process.kill(process.pid, signal);
  // The first process of a container is not ended by a signal that it has no handler for.
  process.exit(1);
}

function listen(verb: 'prependListener' | 'off'): void {
  for (const signal of SIGNALS) process[verb](signal, endBy);
  process[verb]('exit', undoAll);
}

/** Runs `work`. If a signal or `process.exit` ends the process meanwhile, `undo` runs first. */
export async function undoneIfEnded<T>(undo: () => void, work: () => T | Promise<T>): Promise<T> {
  const entry = { undo };
  if (pending.size === 0) listen('prependListener');
  pending.add(entry);
  try {
    return await work();
  } finally {
    entry.undo = () => {};
    // A signal that came during synchronous work is delivered within two turns, and is lost if none listens by then.
    await nextTurn();
    await nextTurn();
    pending.delete(entry);
    if (pending.size === 0) listen('off');
  }
}

/** Holds signals back until a synchronous step is done. */
export function uninterrupted<T>(step: () => T): Promise<T> {
  return undoneIfEnded(() => {}, step);
}
