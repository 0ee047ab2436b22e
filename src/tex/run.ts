// Programs and their temporary folders. Neither outlives this process, however it ends.
import type { ChildProcess } from 'node:child_process';
import { mkdtempSync, realpathSync, rmSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fail } from '../base/diagnostics.js';
import { undoneIfEnded } from '../disk/interrupts.js';

const DEFAULT_SECONDS = 60;
const MOST_FONTS_MADE = 60;
/** Windows has no groups of processes, and there Node ends its children when it ends. */
const IS_POSIX = process.platform !== 'win32';

const KILL_GROUP = 'kill -s KILL -- "-$1"';
/** The second try comes when a program that was still writing there is gone. */
const REMOVE_FOLDER = 'command -p rm -rf -- "$1" || { command -p sleep 1; command -p rm -rf -- "$1"; }';

export interface Workplace {
  folder: string;
  /** Changes to the environment. An undefined value takes a variable out. */
  environment?: NodeJS.ProcessEnv;
}

export type Ending = number | 'not installed' | 'timed out';

type Spawn = typeof import('node:child_process').spawn;

/** node:child_process is loaded late, so that a run with cached measurements saves its milliseconds. */
const loadSpawn = async (): Promise<Spawn> => (await import('node:child_process')).spawn;

export function secondsAllowed(usual: number): number {
  return Number(process.env.TABTHEME_TEX_TIMEOUT) || usual;
}

/**
 * SIGKILL or a crash leaves no time to tidy up. So a shell waits for the end of a pipe from this process, and then runs
 * `script` with `argument` as $1. Killing the shell calls that off.
 */
function afterOurEnd(spawn: Spawn, script: string, argument: string): ChildProcess | undefined {
  if (!IS_POSIX) return undefined;
  const args = ['-c', `trap '' HUP INT TERM; read -r line; ${script}`, 'tabtheme', argument];
  return spawn('/bin/sh', args, { detached: true, stdio: ['pipe', 'ignore', 'ignore'] }).on('error', () => {});
}

/** The programs that are running, with their timers. */
const running = new Map<ChildProcess, NodeJS.Timeout>();

/** A program has a group of its own, so that the signal reaches what it has started too. */
function signalGroup({ pid }: ChildProcess, signal: NodeJS.Signals): void {
  try {
    if (pid !== undefined) process.kill(IS_POSIX ? -pid : pid, signal);
  } catch {
    // It has just ended.
  }
}

/** Ctrl+Z stops only our own group, and TeX would run on while its timer stands still. */
function suspend(): void {
  if (process.listenerCount('SIGTSTP') > 1) return;
  for (const child of running.keys()) signalGroup(child, 'SIGSTOP');
  process.kill(process.pid, 'SIGSTOP');
  for (const [child, timer] of running) {
    signalGroup(child, 'SIGCONT');
    setImmediate(() => running.has(child) && timer.refresh());
  }
}

async function endingOf(child: ChildProcess, seconds: number): Promise<Ending> {
  let isTimedOut = false;
  const timer = setTimeout(
    () => {
      isTimedOut = true;
      signalGroup(child, 'SIGKILL');
    },
    Math.min(seconds * 1000, 2 ** 31 - 1),
  );
  // TeX makes some fonts when they are first asked for, which is no slowness of the document.
  let fontsMade = 0;
  child.stderr?.on('data', (said: Buffer) => {
    if (said.includes('successfully generated') && ++fontsMade <= MOST_FONTS_MADE) timer.refresh();
  });
  running.set(child, timer);
  try {
    return await new Promise((settle) => {
      child
        .once('error', () => settle('not installed'))
        .once('exit', (status) => settle(isTimedOut ? 'timed out' : (status ?? 1)));
    });
  } finally {
    clearTimeout(timer);
    child.stderr?.destroy();
    running.delete(child);
    if (running.size === 0) process.off('SIGTSTP', suspend);
  }
}

/** Runs a program without a shell, and gives its exit status. */
export async function runProgram(
  program: string,
  args: readonly string[],
  { folder, environment, seconds }: Workplace & { seconds: number },
): Promise<Ending> {
  const spawn = await loadSpawn();
  const env = { ...process.env, ...environment };
  // This comes first, so that there is no moment in which Ctrl+Z would miss the program.
  if (IS_POSIX && !process.listeners('SIGTSTP').includes(suspend)) process.on('SIGTSTP', suspend);
  const child = spawn(program, args, { cwd: folder, env, detached: IS_POSIX, stdio: ['ignore', 'ignore', 'pipe'] });
  const watcher = child.pid === undefined ? undefined : afterOurEnd(spawn, KILL_GROUP, String(child.pid));
  return undoneIfEnded(
    () => {
      signalGroup(child, 'SIGKILL');
      watcher?.kill('SIGKILL');
    },
    () => endingOf(child, seconds).finally(() => watcher?.kill('SIGKILL')),
  );
}

/** For a program that has to finish in the usual time. Gives its exit status, or undefined if it is not installed. */
export async function finished(
  program: string,
  run: (seconds: number) => Promise<Ending>,
): Promise<number | undefined> {
  const seconds = secondsAllowed(DEFAULT_SECONDS);
  const ending = await run(seconds);
  if (ending === 'timed out')
    fail(`${program} did not finish in ${seconds} seconds`, {
      hint: 'look for a loop in raw LaTeX; TABTHEME_TEX_TIMEOUT sets the seconds',
    });
  return ending === 'not installed' ? undefined : ending;
}

function failOnTemporary(error: unknown): never {
  return fail(`the temporary folder ${tmpdir()} cannot be written to (${(error as NodeJS.ErrnoException).code})`, {
    hint: 'set TMPDIR, or TEMP on Windows, to a folder that can',
  });
}

function makeTemporaryFolder(): string {
  try {
    return realpathSync(mkdtempSync(join(tmpdir(), 'tabtheme-')));
  } catch (error) {
    return failOnTemporary(error);
  }
}

/** Fails with a message if the folder cannot be made, or its disk is full. */
export async function inTemporaryFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const spawn = await loadSpawn();
  const folder = makeTemporaryFolder();
  const watcher = afterOurEnd(spawn, REMOVE_FOLDER, folder);
  const remove = (): void => {
    try {
      rmSync(folder, { recursive: true, force: true, maxRetries: 3 });
      watcher?.kill('SIGKILL');
    } catch {
      // The watcher tries again.
      watcher?.stdin?.end();
    }
  };
  return undoneIfEnded(remove, async () => {
    try {
      return await work(folder);
    } catch (error) {
      if (/^(?:ENOSPC|EDQUOT|EFBIG)$/.test((error as NodeJS.ErrnoException).code ?? '')) failOnTemporary(error);
      throw error;
    } finally {
      remove();
    }
  });
}
