import { PROBE_TEX } from '../generated/probe.js';
import type { Host } from '../generated/types.js';
import { inlineSource } from '../schema/source.js';
import { findFaults } from '../schema/validate.js';
import { NO_OUTPUT, runTex, writtenIn } from './engine.js';
import { type DocumentCopy, Mirror } from './mirror.js';
import { hostFrom } from './readings.js';
import { inTemporaryFolder, secondsAllowed } from './run.js';

/** In points: what LaTeX has for a width until a class sets one. */
const WIDTH_WITHOUT_CLASS = 8000;

export interface Measurement {
  /** By the number of its probe; nothing for one that TeX did not reach. */
  hosts: (Host | undefined)[];
  /** Why TeX may not have reached a probe. */
  problem: string;
  isTimedOut: boolean;
  /** What the preamble asks for in vain, without which the document may look different. */
  missingFiles: string[];
  /** The files of the TeX installation, and of the author's, that were read from outside the copy. */
  dependencies: string[];
}

const USUAL_SECONDS = 20;
/** As in probe.tex. */
const FILLER_HEIGHT = 2000;

export const measuringSeconds = (): number => secondsAllowed(USUAL_SECONDS);

/** What a main file has to open with, and to say just before \begin{document}. */
export const probeOpening = (awaited: number): string => `\\input{tabtheme-probe}\\tabthemepending${awaited}\\relax`;
export const PREAMBLE_END = '\\tabthemepreambleend';

/** TeX stops once it has passed all probes that are awaited. */
export const probe = (number: number, isAwaited: boolean): string => `\\tabthemeprobe{${number}}{${Number(isAwaited)}}`;

/** The free height at each probe on a slide, told by how far its filler overflows. Stacked probes share it. */
function roomOnSlides(log: string): Map<number, number> {
  const rooms = new Map<number, number>();
  let waiting: number[] = [];
  for (const [, number, excess] of log.matchAll(/^tabtheme fills (\d+)|^Overfull \\vbox \((\d{4,}\.\d+)pt/gm)) {
    if (number !== undefined) waiting.push(Number(number));
    if (excess === undefined) continue;
    const stacked = Math.min(waiting.length, Math.ceil(Number(excess) / FILLER_HEIGHT));
    for (const own of waiting) rooms.set(own, Math.max(0, Math.floor(FILLER_HEIGHT - Number(excess) / stacked)));
    waiting = [];
  }
  return rooms;
}

/** Where a frame gives no figure of its own, it has the room of probe 0, which stands under a title and nothing else. */
function withRoomOnSlide(host: Host, number: number, rooms: Map<number, number>): Host {
  const room = rooms.get(number) ?? rooms.get(0);
  return room === undefined ? host : { ...host, textHeight: room };
}

function firstError(log: string): string {
  const errors = [...log.matchAll(/^! (.*)/gm)].map(([, message = '']) => message.replace(/\.$/, ''));
  return errors.find((message) => !/Emergency stop|Fatal error/.test(message)) ?? 'it ends too early';
}

function dependenciesIn(record: string, mirror: Mirror): string[] {
  const read = [...record.matchAll(/^INPUT (.*\.(?:cls|clo|sty|cfg|def|tex|fmt))\r?$/gm)].map(([, path = '']) => path);
  return [...new Set(read)].flatMap((path) => mirror.originalOf(path) ?? []);
}

/** Runs a document that has probes in it. Gives nothing if the engine is not installed. */
export function measure(copy: DocumentCopy, engine: Host['engine'], probes: number): Promise<Measurement | undefined> {
  return inTemporaryFolder(async (temporary) => {
    const mirror = new Mirror(temporary, copy, engine);
    const { job, folder } = mirror;
    mirror.write('tabtheme-main.tex', copy.files.get(copy.main) ?? '');
    mirror.write('tabtheme-probe.tex', PROBE_TEX);
    // The author's own .aux would be found otherwise, and may be from a run that broke off.
    for (const name of ['tabtheme-empty.tex', `${job}.aux`]) mirror.write(name, '');
    const [flags, seconds] = [['-recorder', NO_OUTPUT[engine]], measuringSeconds()];
    const { ending, log } = await runTex({ engine, source: 'tabtheme-main.tex', job, flags, seconds }, mirror);
    if (ending === 'not installed') return undefined;

    const [logOfPreamble = ''] = log.split(/^tabtheme ends the preamble/m, 1);
    const missing = [...logOfPreamble.matchAll(/^tabtheme misses (.*?)\.?\r?$/gm)].map(([, file = '']) => file);
    const missingClass = missing.find((file) => file.endsWith('.cls'));
    const rooms = roomOnSlides(log);
    const measured = Array.from({ length: missingClass ? 0 : probes }, (_, number) => {
      const host = hostFrom(writtenIn(folder, `tabtheme-${number}.txt`), engine);
      const isSound = host && findFaults('host', inlineSource(host)).length === 0;
      return isSound ? withRoomOnSlide(host, number, rooms) : undefined;
    });
    const isTimedOut = ending === 'timed out';
    const hasNoClass = measured.some((host) => host && host.textWidth >= WIDTH_WITHOUT_CLASS);
    const stop = hasNoClass ? 'finds no \\documentclass' : `stops (${firstError(log)})`;
    const fault = missingClass ? `cannot find ${missingClass}` : stop;
    return {
      hosts: hasNoClass ? [] : measured,
      problem: `${engine} ${isTimedOut ? `takes over ${seconds} seconds` : fault}`,
      isTimedOut,
      missingFiles: missing,
      dependencies: dependenciesIn(writtenIn(folder, `${job}.fls`), mirror),
    };
  });
}
