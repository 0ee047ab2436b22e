import type { Extent } from '../source/extent.js';

/** New text for a part of a file. With an empty extent it is an insertion. */
export interface Edit extends Extent {
  path: string;
  text: string;
}

export function byFile(edits: readonly Edit[]): Map<string, Edit[]> {
  const files = new Map<string, Edit[]>();
  for (const edit of edits)
    files
      .set(edit.path, files.get(edit.path) ?? [])
      .get(edit.path)
      ?.push(edit);
  for (const own of files.values()) own.sort((a, b) => a.start - b.start || a.end - b.end);
  return files;
}

/** Our own lines with the line ends of the file that they go into. */
export function inLineEndsOf(file: string, lines: string): string {
  return file[file.indexOf('\n') - 1] === '\r' ? lines.replaceAll('\n', '\r\n') : lines;
}
