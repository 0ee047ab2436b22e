import { shownPath } from '../../disk/files.js';
import type { Paper } from '../../restyle/paper.js';
import { byFile, type Edit } from '../../restyle/splice.js';
import { spliced } from '../../source/extent.js';

/** The texts are in Latin-1, and so stand for bytes. */
export interface FileChange {
  path: string;
  /** The path as messages show it. */
  file: string;
  before: string;
  after: string;
  edits: Edit[];
}

/** The files of the paper that these edits leave with another text. */
export function changesBy(edits: readonly Edit[], { files }: Paper): FileChange[] {
  const changes = [...byFile(edits)].map(([path, own]): FileChange => {
    const before = files.get(path)?.text ?? '';
    return { path, file: shownPath(path), before, after: spliced(before, own), edits: own };
  });
  return changes.filter(({ before, after }) => before !== after);
}
