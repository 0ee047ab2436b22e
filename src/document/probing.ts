// Puts probes into a copy of a document, and has TeX run it.

import { basename, extname } from 'node:path';
import type { Host } from '../generated/types.js';
import type { SourceFile } from '../source/files.js';
import { type Measurement, measure, PREAMBLE_END, probe, probeOpening } from '../tex/measure.js';
import { copyOf, type Insertion } from './copy.js';
import { sourceFileAt } from './opener.js';
import { classOf, type Outline } from './outline.js';

const OTHER_UNICODE_ENGINE: Partial<Record<Host['engine'], Host['engine']>> = {
  lualatex: 'xelatex',
  xelatex: 'lualatex',
};

/** Whether the body inputs the file, or may do so through a macro of the author's. */
export function mayInput({ inputs, sources, preamble }: Outline, output: string): boolean {
  if (inputs.has(output)) return true;
  const argument = new RegExp(`[{/]${basename(output, extname(output)).replace(/\W/g, '.')}(?:\\.tex)?\\}`);
  return (
    /\\input\s*\{[^{}]*[#\\]/.test(preamble + [...sources.values()].join()) &&
    [...sources.values()].some((source) => argument.test(source))
  );
}

/** Probe 0 stands for tables that the document does not input yet, and for those that TeX does not reach. */
function inRunningText(outline: Outline, main: SourceFile, isAwaited: boolean): Insertion[] {
  const { preambleEnd, runningText } = outline;
  const code = probe(0, isAwaited);
  if (preambleEnd && /beamer/.test(classOf(outline).name + (/\\LoadClass.*/.exec(outline.preamble) ?? ''))) {
    const offset = preambleEnd.file.text.indexOf('}', preambleEnd.offset) + 1;
    return [{ file: preambleEnd.file, offset, code: `\\begin{frame}{Title}${code}\\end{frame}` }];
  }
  const { file, offset } = runningText ?? { file: main, offset: main.text.length };
  return [{ file, offset, code: `\n${code}\n` }];
}

/**
 * Measures where the document inputs each of `outputs`, as probes 1 and up. `blanked` are other files that are about
 * to be written. Gives nothing if there is no TeX.
 */
export async function probeDocument(
  outline: Outline,
  engine: Host['engine'],
  wanted: { outputs: readonly string[]; blanked: Iterable<string>; needsRunningText: boolean },
): Promise<Measurement | undefined> {
  const { preambleEnd } = outline;
  const main = sourceFileAt(outline.main, outline.sources.get(outline.main));
  const { outputs, blanked, needsRunningText } = wanted;
  const insertions = [
    { file: main, offset: 0, code: probeOpening(outputs.length + Number(needsRunningText)) },
    ...(preambleEnd ? [{ ...preambleEnd, code: PREAMBLE_END }] : []),
    ...inRunningText(outline, main, needsRunningText),
  ];
  const replaced = new Map([...blanked].map((path) => [path, '']));
  for (const [i, output] of outputs.entries()) replaced.set(output, probe(i + 1, true));
  const copy = copyOf(outline, insertions, replaced);
  const other = OTHER_UNICODE_ENGINE[engine];
  const first = await measure(copy, engine, outputs.length + 1);
  // Few documents say whether they need LuaLaTeX or XeLaTeX, so if one measures nothing, the other is tried.
  const deservesOther = other && !first?.isTimedOut && !first?.hosts.some(Boolean);
  return deservesOther ? ((await measure(copy, other, outputs.length + 1)) ?? first) : first;
}
