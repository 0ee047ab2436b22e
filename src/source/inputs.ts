import { countLeading } from '../base/lists.js';
import type { Extent } from './extent.js';
import type { SourceFile } from './files.js';
import { maskOf } from './lexer.js';
import type { Input } from './walk.js';

const ROWS = /(?<!\\)&|\\\\|\\(?:tabularnewline|hline|(?:top|mid|bottom)rule|TT[a-z]+)\b/;

/** Whether a file that a table inputs has rows for it, and not only the text of one cell. */
export const holdsRows = ({ text }: SourceFile): boolean =>
  ROWS.test(maskOf(text).replace(/\\begin\{(tabular|array)\}[\s\S]*\\end\{\1\}/, ''));

/** Finds the inputs that the walk has met in a part of a file. */
export class InputIndex {
  private readonly byFile = new Map<SourceFile, Input[]>();

  constructor(inputs: readonly Input[]) {
    const live = inputs.filter(({ zone }) => zone === 'text' || zone === 'table');
    for (const input of live) {
      const own = this.byFile.get(input.spot.file) ?? [];
      // A file may be walked twice, and then has the same inputs again.
      if (input.start > (own.at(-1)?.start ?? -1)) own.push(input);
      this.byFile.set(input.spot.file, own);
    }
  }

  within(file: SourceFile, { start, end }: Extent = { start: 0, end: file.text.length }): Input[] {
    const own = this.byFile.get(file) ?? [];
    return own.slice(...[start, end].map((offset) => countLeading(own, (input) => input.start < offset)));
  }

  /** The files that those inputs have found. */
  filesWithin(file: SourceFile, extent?: Extent): SourceFile[] {
    return this.within(file, extent).flatMap((input) => input.file ?? []);
  }
}
