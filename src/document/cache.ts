import { mkdirSync, readFileSync, renameSync, writeFileSync } from 'node:fs';
import { homedir } from 'node:os';
import { dirname, join } from 'node:path';
import { statOf } from '../disk/files.js';
import { VERSION } from '../generated/data.js';
import type { Host } from '../generated/types.js';
import { fingerprintOf } from './source-text.js';

/** What a run of TeX found for one place. */
export interface Finding {
  /** Unset if TeX did not get as far as any running text. */
  host?: Host;
  /** Set if the place itself was not reached: why, and the seconds that TeX had. */
  problem?: string;
  seconds?: number;
}

interface Content {
  version: string;
  /** The size and age of each class and package that was read, which change when TeX is updated. */
  stamps: Record<string, string>;
  /** By the fingerprint of the place, oldest first. */
  findings: Record<string, Finding>;
}

const MOST_FINDINGS = 100;

function cacheFolder(): string {
  const { TABTHEME_CACHE, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const usual = process.platform === 'darwin' ? join(homedir(), 'Library', 'Caches') : join(homedir(), '.cache');
  return TABTHEME_CACHE || join(XDG_CACHE_HOME || LOCALAPPDATA || usual, 'tabtheme');
}

function stampOf(path: string): string {
  const stats = statOf(path);
  return stats ? `${stats.size} ${stats.mtimeMs}` : '';
}

function readCurrent(path: string): Content | undefined {
  try {
    const content: Content = JSON.parse(readFileSync(path, 'utf8'));
    const isCurrent =
      content.version === VERSION && Object.entries(content.stamps).every(([file, stamp]) => stampOf(file) === stamp);
    return isCurrent && content.findings ? content : undefined;
  } catch {
    return undefined;
  }
}

/** One document's measurements on this machine. A cache that cannot be read or written only costs time. */
export class MeasurementCache {
  private readonly path: string;
  private readonly content: Content;

  constructor(main: string) {
    this.path = join(cacheFolder(), `${fingerprintOf(main)}.json`);
    this.content = readCurrent(this.path) ?? { version: VERSION, stamps: {}, findings: {} };
  }

  get(fingerprint: string): Finding | undefined {
    return this.content.findings[fingerprint];
  }

  add(findings: ReadonlyMap<string, Finding>, dependencies: readonly string[]): void {
    const { content, path } = this;
    const older = Object.entries(content.findings).slice(-MOST_FINDINGS);
    content.findings = Object.fromEntries([...older, ...findings]);
    for (const file of dependencies) content.stamps[file] = stampOf(file);
    try {
      mkdirSync(dirname(path), { recursive: true });
      writeFileSync(`${path}.${process.pid}`, JSON.stringify(content));
      renameSync(`${path}.${process.pid}`, path);
    } catch {
      // The next run measures again.
    }
  }
}
