// A document's files are read as Latin-1, in which any encoding's commands are legible and every byte survives.
import { readFileSync } from 'node:fs';
import { limit } from '../base/limits.js';
import { SIGNATURE } from '../base/signature.js';
import { statOf } from '../disk/files.js';

const INERT = new RegExp(
  [
    String.raw`\\begin\{(verbatim\*?|[BL]?Verbatim|lstlisting|minted|comment|filecontents\*?)\}[^]*?(?:\\end\{\1\}|$)`,
    String.raw`\\verb\*?([^a-zA-Z\n])[^\n]*?(?:\2|\n|$)`,
    String.raw`(?<=(?:^|\n)[ \t]{0,20})\\iffalse\b[^]*?(?:\\(?:fi|else)\b|$)`,
    String.raw`(\\[\\%])`,
    '%[^\n]*',
  ].join('|'),
  'g',
);

/** Nothing for a file that cannot be read, or is too large to be written by hand. */
export function readTexSource(path: string): string | undefined {
  const stats = statOf(path);
  if (!stats?.isFile() || stats.size > limit('documentBytes')) return undefined;
  try {
    return readFileSync(path, 'latin1');
  } catch {
    return undefined;
  }
}

/** The source with spaces in place of comments and verbatim text, so that offsets stay as they are. */
export function liveText(source: string): string {
  return source.replace(INERT, (inert, _environment, _delimiter, escaped) => escaped ?? ' '.repeat(inert.length));
}

export function isGeneratedSource(source: string): boolean {
  return source.slice(0, 40).includes(`% ${SIGNATURE}`);
}

/** A file name as the disk has it. */
export function fileNameIn(written: string): string {
  return Buffer.from(written.replaceAll('"', '').trim(), 'latin1').toString();
}

/** The same for the same text, whatever its line ends and spacing. Quicker to start than node:crypto. */
export function fingerprintOf(text: string): string {
  const compact = text.replace(/\s+/g, ' ');
  let [low, high] = [0x811c9dc5, 0x2f6b3a11];
  for (let i = 0; i < compact.length; i++) {
    const code = compact.charCodeAt(i);
    low = Math.imul(low ^ code, 0x01000193);
    high = (Math.imul(high, 92_821) + code) | 0;
  }
  return [low, high].map((half) => (half >>> 0).toString(36).padStart(7, '0')).join('');
}
