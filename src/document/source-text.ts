import { readFileSync } from 'node:fs';
import { limit } from '../base/limits.js';
import { statOf } from '../disk/files.js';

/** Whether it is a file, and small enough to be a part of a document. */
export function isDocumentFile(path: string): boolean {
  const stats = statOf(path);
  return stats?.isFile() === true && stats.size <= limit('documentBytes');
}

/** As Latin-1. Nothing for a file that cannot be read, or is too large to be written by hand. */
export function readTexSource(path: string): string | undefined {
  if (!isDocumentFile(path)) return undefined;
  try {
    return readFileSync(path, 'latin1');
  } catch {
    return undefined;
  }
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
