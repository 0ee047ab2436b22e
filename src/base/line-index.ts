import type { Position } from './diagnostics.js';
import { countLeading } from './lists.js';

/** Turns offsets in a text into lines and columns. */
export class LineIndex {
  private readonly starts = [0];

  constructor(
    private readonly text: string,
    private readonly file: string,
  ) {
    for (let at = text.indexOf('\n'); at >= 0; at = text.indexOf('\n', at + 1)) this.starts.push(at + 1);
  }

  lineAt(offset: number): number {
    return countLeading(this.starts, (start) => start <= offset) || 1;
  }

  /** The offset at which a line starts. Lines before the first start at 0, and those after the last at the end. */
  startOf(line: number): number {
    return this.starts[Math.max(0, line - 1)] ?? this.text.length;
  }

  positionAt(offset: number): Position {
    const line = this.lineAt(offset);
    const start = this.starts[line - 1] ?? 0;
    const excerpt = this.text.slice(start, (this.starts[line] ?? this.text.length + 1) - 1);
    return { file: this.file, line, column: offset - start + 1, excerpt };
  }
}
