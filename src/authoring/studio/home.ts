// The one theme file that the studio may write.
import { createHash } from 'node:crypto';
import { fail } from '../../base/diagnostics.js';
import { enforce } from '../../base/limits.js';
import { Disk, shownPath, statOf } from '../../disk/files.js';
import { commitWrite, planWrite } from '../../disk/write.js';
import { decode } from '../../read/decode.js';
import type { Opened } from '../../web/studio/model/workspace.js';

function versionOf(bytes: Uint8Array | undefined): string {
  return bytes ? createHash('sha256').update(bytes).digest('hex') : 'absent';
}

function bytesAt(disk: Disk, path: string): Uint8Array | undefined {
  disk.track(path);
  return statOf(path) && disk.read(path, 'settingsBytes');
}

/** `starter` is the text of a file that is not there yet. */
export function openHome(disk: Disk, path: string, starter: () => string): Opened {
  const [bytes, file] = [bytesAt(disk, path), shownPath(path)];
  return {
    text: bytes ? decode(bytes, { file, report: disk.report }) : starter(),
    home: { file, version: versionOf(bytes), exists: bytes !== undefined },
  };
}

/** Writes only over the version that the page has seen, and gives the new one. */
export async function saveHome(path: string, text: string, seen: string): Promise<string> {
  const file = shownPath(path);
  enforce('settingsBytes', Buffer.byteLength(text), { file });
  if (versionOf(bytesAt(new Disk(), path)) !== seen)
    fail('this file has changed on the disk, so it was not saved', {
      file,
      hint: 'load the file; Undo then brings your version back, to save or to copy from',
    });
  const plan = planWrite(path, text, { existing: 'replace', isInput: () => false });
  await commitWrite(plan);
  return versionOf(plan.content);
}
