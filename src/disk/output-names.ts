import { dirname } from 'node:path';
import type { Report } from '../base/diagnostics.js';
import { shownPath, statOf, upwardFrom } from './files.js';

/** Windows and macOS take two such names for one. */
const folded = (path: string): string => path.normalize('NFC').toLowerCase();

/** Asks the nearest folder that exists whether it answers to its name in the other case. */
function ignoresCase(path: string): boolean {
  if (process.platform === 'win32') return true;
  const folder = upwardFrom(dirname(path)).find(statOf) ?? path;
  const swapped = folder.replace(/[a-z](?=[^a-z]*$)/i, (letter) =>
    letter < 'a' ? letter.toLowerCase() : letter.toUpperCase(),
  );
  return swapped !== folder && statOf(swapped)?.ino === statOf(folder)?.ino;
}

/** Keeps two tables of one run from being written to one file. */
export class OutputNames {
  private readonly claims = new Map<string, { output: string; source: string }[]>();

  constructor(private readonly report: Report) {}

  /** Gives the source that has this output already, if there is one. */
  claim(output: string, source: string): string | undefined {
    const alike = this.claims.get(folded(output)) ?? [];
    const [first] = alike;
    const rival = first && ignoresCase(output) ? first : alike.find((claim) => claim.output === output);
    if (rival) return rival.source;
    if (first) {
      this.report({
        severity: 'warning',
        message: `${shownPath(first.output)} and ${shownPath(output)} differ only in case, and are one file on Windows and macOS`,
        hint: 'rename one of them',
      });
    }
    this.claims.set(folded(output), [...alike, { output, source }]);
    return undefined;
  }
}
