import jsonc, { type Node, type ParseError } from 'jsonc-parser';
import { fail } from '../base/diagnostics.js';
import { enforce } from '../base/limits.js';
import { LineIndex } from '../base/line-index.js';
import type { Row } from '../table/model.js';

/** Reads from the source text, since JSON.parse would round 1.50 and long integers, and move keys such as "2024". */
export class JsonSource {
  readonly lines: LineIndex;
  private readonly parsable: string;

  constructor(
    private readonly text: string,
    file: string,
  ) {
    // Python writes NaN and Infinity, which JSON lacks. Digits of the same length stand in while the text is parsed.
    this.parsable = text.replace(/"(?:[^"\\\n]|\\.)*"?|\b(?:NaN|Infinity)\b/g, (token) =>
      token.startsWith('"') ? token : '1'.repeat(token.length),
    );
    this.lines = new LineIndex(text, file);
  }

  /** Parses the text from `start` to `end`; offsets in the result count from the start of the file. */
  parse(start: number, end: number): Node {
    const part = this.parsable.slice(start, end);
    let depth = 0;
    for (const { 0: token, index } of part.matchAll(/"(?:[^"\\\n]|\\.)*"?|[[\]{}]/g)) {
      if (token === '[' || token === '{') enforce('nesting', ++depth, () => this.lines.positionAt(start + index));
      else if (token.length === 1 && depth > 0) depth--;
    }
    const errors: ParseError[] = [];
    const root = jsonc.parseTree(part, errors, { allowTrailingComma: true });
    const [error] = errors;
    if (error || !root) {
      const problem = error
        ? jsonc
            .printParseErrorCode(error.error)
            .replace(/\B[A-Z]/g, ' $&')
            .toLowerCase()
        : 'value expected';
      fail(`this is not valid JSON: ${problem}`, {
        ...this.lines.positionAt(start + (error?.offset ?? 0)),
        hint: 'check the quotes and commas here; for a record on each line, use --from jsonl',
      });
    }
    const move = (node: Node): void => {
      Object.assign(node, { offset: node.offset + start });
      node.children?.forEach(move);
    };
    if (start > 0) move(root);
    return root;
  }

  cell(node: Node | undefined): string {
    if (!node || node.type === 'null') return '';
    if (node.type === 'string') return (node.value as string).replace(/\r\n?/g, '\n').trim();
    return this.text.slice(node.offset, node.offset + node.length).replace(/\n\s*/g, ' ');
  }

  row(list: Node): Row {
    return { cells: (list.children ?? []).map((node) => this.cell(node)), line: this.lines.lineAt(list.offset) };
  }
}

export function entriesOf(record: Node): [key: string, value: Node][] {
  return (record.children ?? []).map(({ children = [] }) => [children[0]?.value, children[1] as Node]);
}
