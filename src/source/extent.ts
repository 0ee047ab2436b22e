/** Offsets in a text, of which `end` is the first that is not in it. */
export interface Extent {
  start: number;
  end: number;
}

export function textIn(text: string, extent: Extent | undefined): string {
  return extent ? text.slice(extent.start, extent.end) : '';
}

/** The edits are in order, and do not overlap. */
export function spliced(text: string, edits: readonly (Extent & { text: string })[]): string {
  return (
    edits.map((edit, i) => text.slice(edits[i - 1]?.end ?? 0, edit.start) + edit.text).join('') +
    text.slice(edits.at(-1)?.end ?? 0)
  );
}
