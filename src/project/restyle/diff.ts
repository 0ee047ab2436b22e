// A unified diff, made edit by edit: comparing whole files would take quadratic time in the number of tables.

import { structuredPatch } from 'diff';
import { LineIndex } from '../../base/line-index.js';
import type { Edit } from '../../restyle/splice.js';
import { spliced } from '../../source/extent.js';
import type { FileChange } from './changes.js';

const CONTEXT = 3;
/** Beyond so many changed lines in one place, all of them are shown as replaced. */
const MOST_COMPARED = 300;

interface Region {
  start: number;
  end: number;
  edits: Edit[];
}

/** The lines of each edit with their context. Those that touch are one. */
function regionsOf({ before, edits, file }: FileChange): Region[] {
  const regions: Region[] = [];
  const lines = new LineIndex(before, file);
  for (const edit of edits) {
    const start = lines.startOf(lines.lineAt(edit.start) - CONTEXT);
    const end = lines.startOf(lines.lineAt(edit.end) + CONTEXT + 1);
    const last = regions.at(-1);
    if (last && start < last.end) Object.assign(last, { end: Math.max(end, last.end) }).edits.push(edit);
    else regions.push({ start, end, edits: [edit] });
  }
  return regions;
}

const linesOf = (text: string): string[] => text.match(/[^\n]*\n|[^\n]+/g) ?? [];

function signed(sign: string, text: string): string[] {
  return linesOf(text).flatMap((line) =>
    line.endsWith('\n') ? [sign + line.slice(0, -1)] : [sign + line, '\\ No newline at end of file'],
  );
}

function hunksOf(
  old: string,
  now: string,
): { oldStart: number; oldLines: number; newStart: number; newLines: number; lines: string[] }[] {
  const patch = structuredPatch('', '', old, now, '', '', { context: CONTEXT, maxEditLength: MOST_COMPARED });
  if (patch) return patch.hunks;
  const [before, after] = [linesOf(old), linesOf(now)];
  let [head, tail] = [0, 0];
  while (head < CONTEXT && before[head] === after[head]) head++;
  while (
    tail < CONTEXT &&
    head + tail < Math.min(before.length, after.length) &&
    before.at(-1 - tail) === after.at(-1 - tail)
  )
    tail++;
  const middle = (lines: string[]): string => lines.slice(head, lines.length - tail).join('');
  const lines = [
    signed(' ', before.slice(0, head).join('')),
    signed('-', middle(before)),
    signed('+', middle(after)),
    signed(' ', before.slice(before.length - tail).join('')),
  ];
  return [{ oldStart: 1, oldLines: before.length, newStart: 1, newLines: after.length, lines: lines.flat() }];
}

/** In Latin-1, as the texts are. */
export function diffOf(change: FileChange): string {
  const name = Buffer.from(change.file.replaceAll('\\', '/')).toString('latin1');
  let text = `--- ${name}\n+++ ${name}\n`;
  let [done, oldLine, newLine] = [0, 0, 0];
  for (const { start, end, edits } of regionsOf(change)) {
    const skipped = linesOf(change.before.slice(done, start)).length;
    const old = change.before.slice(start, end);
    const now = spliced(
      old,
      edits.map((edit) => ({ ...edit, start: edit.start - start, end: edit.end - start })),
    );
    for (const { oldStart, oldLines, newStart, newLines, lines } of hunksOf(old, now))
      text += `@@ -${oldLine + skipped + oldStart},${oldLines} +${newLine + skipped + newStart},${newLines} @@\n${lines.join('\n')}\n`;
    [done, oldLine, newLine] = [end, oldLine + skipped + linesOf(old).length, newLine + skipped + linesOf(now).length];
  }
  return text;
}
