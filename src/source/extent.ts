/** Offsets in a text, of which `end` is the first that is not in it. */
export interface Extent {
  start: number;
  end: number;
}

export function textIn(text: string, extent: Extent | undefined): string {
  return extent ? text.slice(extent.start, extent.end) : '';
}
