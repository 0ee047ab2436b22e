import { closeSync, fstatSync, openSync, readdirSync, readSync, realpathSync, type Stats, statSync } from 'node:fs';
import { basename, dirname, isAbsolute, join, relative } from 'node:path';
import { closest, fail, type Position, type Report } from '../base/diagnostics.js';
import { enforce, type Limit, limit } from '../base/limits.js';

const REASONS: Record<string, [reason: string, hint: string]> = {
  ENOENT: ['there is no such file', 'check the path'],
  EISDIR: ['it is a folder', 'name a file'],
  ENOTDIR: ['a part of its path is not a folder', 'check the path'],
  EEXIST: ['a part of its path is not a folder', 'check the path'],
  EACCES: ['permission is denied', 'check the rights of the file and its folder'],
  EPERM: ['permission is denied', 'check the rights of the file, and close programs that have it open'],
  EBUSY: ['another program has it open', 'close it there'],
  EROFS: ['the disk is read-only', 'choose another folder'],
  ENOSPC: ['the disk is full', 'free some space; an earlier version of the file is untouched'],
  EDQUOT: ['the disk quota is used up', 'free some space; an earlier version of the file is untouched'],
  EFBIG: ['the file would be too large', 'raise the limit on file size; an earlier version of the file is untouched'],
  ELOOP: ['its symbolic links run in a circle', 'repair the link'],
  ENAMETOOLONG: ['its name is too long', 'choose a shorter one'],
};

/** A path as messages show it: relative to the working folder, unless it lies far from there. */
export function shownPath(path: string): string {
  const near = relative(process.cwd(), path) || '.';
  return near.startsWith(join('..', '..', '..')) || isAbsolute(near) ? path : near;
}

export function listFolder(folder: string): string[] {
  try {
    return readdirSync(folder).sort();
  } catch {
    return [];
  }
}

export function statOf(path: string): Stats | undefined {
  try {
    return statSync(path, { throwIfNoEntry: false });
  } catch {
    return undefined;
  }
}

/** The path without its links. One that leads nowhere stays as it is, since a file may vanish at any time. */
export function resolvedPath(path: string): string {
  try {
    return realpathSync(path);
  } catch {
    return path;
  }
}

/** A device or a pipe, which can be written to, but not replaced. */
export function isDevice(path: string): boolean {
  const stats = statOf(path);
  return stats !== undefined && !stats.isFile() && !stats.isDirectory();
}

/** Identifies a file under any of its names. Two Windows file ids can round to one number, hence the bigints. */
export function identityOf(path: string): string | undefined {
  try {
    const stats = statSync(path, { bigint: true, throwIfNoEntry: false });
    return stats?.isFile() ? `${stats.dev} ${stats.ino || realpathSync(path)}` : undefined;
  } catch {
    return undefined;
  }
}

/** The folder and those above it. */
export function upwardFrom(folder: string): string[] {
  return dirname(folder) === folder ? [folder] : [folder, ...upwardFrom(dirname(folder))];
}

export function isInside(folder: string, path: string): boolean {
  const way = relative(folder, path);
  return way.split(/[\\/]/)[0] !== '..' && !isAbsolute(way);
}

/** Turns an error of the file system into a message. Other errors go on up. */
export function failOnDisk(error: unknown, verb: 'read' | 'write', path: string): never {
  const { code, syscall } = error as NodeJS.ErrnoException;
  if (!code || !syscall) throw error;
  const [reason, hint] = REASONS[code] ?? [`the system reports ${code}`, 'check the file and its disk'];
  const likely = code === 'ENOENT' && verb === 'read' ? closest(basename(path), listFolder(dirname(path))) : undefined;
  return fail(`cannot ${verb} ${shownPath(path)}: ${reason}`, { hint: likely ? `did you mean \`${likely}\`?` : hint });
}

/** Reads a pipe to its end, or to the limit. */
export async function readStream(stream: AsyncIterable<Uint8Array>, file: string): Promise<Uint8Array> {
  const chunks: Uint8Array[] = [];
  let size = 0;
  for await (const chunk of stream) {
    size += chunk.length;
    enforce('inputBytes', size, { file });
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

/**
 * A device or a named pipe has no size to check beforehand. Nor would `readFileSync` serve for a plain file: under Yarn's
 * Plug'n'Play it takes no descriptor of one that lies in a pack's archive.
 */
function readBounded(descriptor: number, expected: number, most: number): Buffer {
  const chunks: Buffer[] = [];
  for (let size = 0; size <= most; ) {
    const chunk = Buffer.allocUnsafe(expected > size ? expected - size : expected > 0 ? 512 : 65_536);
    const length = readSync(descriptor, chunk, 0, chunk.length, null);
    if (length === 0) break;
    chunks.push(chunk.subarray(0, length));
    size += length;
  }
  return chunks.length === 1 ? (chunks[0] as Buffer) : Buffer.concat(chunks);
}

function fingerprint(path: string): string {
  const stats = statOf(path);
  return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs}` : '';
}

/** Runs a step on a file, and words any failure of it. */
export function onDisk<T>(verb: 'read' | 'write', path: string, step: () => T): T {
  try {
    return step();
  } catch (error) {
    return failOnDisk(error, verb, path);
  }
}

/** Reads files and remembers them: they are never to be overwritten, and a watcher has to follow them. */
export class Disk {
  private readonly seen = new Map<string, string>();
  private readonly followed = new Map<string, string>();

  constructor(
    /** Gets the warnings about settings files, which are read far from whoever shows them. */
    readonly report: Report = () => {},
  ) {}

  get paths(): string[] {
    return [...this.seen.keys()];
  }

  /** Notes a file or folder that the result depends on, even if it is not there. */
  track(path: string): void {
    if (!this.seen.has(path)) this.seen.set(path, fingerprint(path));
  }

  /** Watches a file without protecting it as an input, since a table may be appended to a document. */
  follow(path: string): void {
    if (!this.followed.has(path)) this.followed.set(path, fingerprint(path));
  }

  hasChanged(): boolean {
    return [...this.seen, ...this.followed].some(([path, before]) => fingerprint(path) !== before);
  }

  read(path: string, kind: Limit): Uint8Array {
    this.track(path);
    let descriptor: number | undefined;
    try {
      descriptor = openSync(path, 'r');
      const { size } = fstatSync(descriptor);
      const position = (): Position => ({ file: shownPath(path) });
      enforce(kind, size, position);
      const bytes = readBounded(descriptor, size, limit(kind));
      enforce(kind, bytes.length, position);
      return bytes;
    } catch (error) {
      return failOnDisk(error, 'read', path);
    } finally {
      if (descriptor !== undefined) closeSync(descriptor);
    }
  }
}
