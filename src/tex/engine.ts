// Runs TeX so that it writes only into its own folder and logs as we read it, whatever the user's settings say.
import { constants } from 'node:buffer';
import { mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { dirname, join, resolve } from 'node:path';
import { isInside, statOf } from '../disk/files.js';
import type { Host } from '../generated/types.js';
import { LUA_GUARD } from './lua-guard.js';
import { type Ending, runProgram, type Workplace } from './run.js';

export interface TexRun {
  engine: Host['engine'];
  /** The file to read, and the name of those to write. */
  source: string;
  job: string;
  flags: readonly string[];
  seconds: number;
}

export const NO_OUTPUT = { pdflatex: '-draftmode', lualatex: '-draftmode', xelatex: '-no-pdf' };

/** The environment wins over texmf.cnf, but only with a value that is not empty. */
const SETTINGS = {
  openout_any: 'p',
  // TeX may write anywhere below this folder, and does when it cannot write into its own.
  TEXMFOUTPUT: '.',
  TEXMF_OUTPUT_DIRECTORY: undefined,
  MISSFONT_LOG: 'missfont.log',
  file_line_error_style: 'f',
  max_print_line: '10000',
};

const GUARD_FILE = 'tabtheme-guard.lua';
/** TeX has to run again after each missing folder is made, so their number is limited. */
const MOST_FOLDERS_MADE = 5;

/** kpathsea prefers a variable that has the program's name after its own, so those are taken out. */
function environmentFor({ engine }: TexRun, { folder, environment }: Workplace): NodeJS.ProcessEnv {
  const settings = { TABTHEME_WRITABLE: folder, ...environment, ...SETTINGS };
  const rivals = Object.keys(settings).flatMap((name) => [`${name}.${engine}`, `${name}_${engine}`]);
  return { ...settings, ...Object.fromEntries(rivals.map((name) => [name, undefined])) };
}

/** Empty if TeX has not written it, or has looped until it is longer than a string can be. */
export function writtenIn(folder: string, name: string): string {
  const stats = statOf(join(folder, name));
  return stats?.isFile() && stats.size < constants.MAX_STRING_LENGTH ? readFileSync(join(folder, name), 'utf8') : '';
}

/** TeX makes no folders, and stops where it misses one. Gives whether there was such a folder to make. */
function makeMissingFolder(folder: string, log: string): boolean {
  const name = /^! I can't write on file `(.*)'/m.exec(log)?.[1]?.replaceAll('"', '');
  const missing = name === undefined ? folder : dirname(resolve(folder, name));
  if (statOf(missing) || !isInside(folder, missing)) return false;
  try {
    mkdirSync(missing, { recursive: true });
    return true;
  } catch {
    return false;
  }
}

/** There is never a shell escape. */
export async function runTex(run: TexRun, workplace: Workplace): Promise<{ ending: Ending; log: string }> {
  const { engine, source, job, flags, seconds } = run;
  const { folder } = workplace;
  const guard = engine === 'lualatex' ? [`--lua=${GUARD_FILE}`] : [];
  const args = ['-interaction=batchmode', '-no-shell-escape', ...guard, ...flags, `-jobname=${job}`, source];
  for (let foldersMade = 0; ; foldersMade++) {
    if (guard.length > 0) writeFileSync(join(folder, GUARD_FILE), LUA_GUARD);
    writeFileSync(join(folder, `${job}.log`), '');
    const ending = await runProgram(engine, args, { folder, environment: environmentFor(run, workplace), seconds });
    const log = writtenIn(folder, `${job}.log`);
    if (foldersMade === MOST_FOLDERS_MADE || !makeMissingFolder(folder, log)) return { ending, log };
  }
}
