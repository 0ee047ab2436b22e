// TeX drops a \footnote that stands in a tabular or a float, and sets one twice in a long caption. So a table gets only
// marks, whose numbers are put aside before it, and the texts follow it.
import { type Node, rawBlock, rawInline, rewritten, someNode } from './ast.js';

const numberOf = (index: number): string => `[\\the\\numexpr\\ttfootnotes+${index + 1}\\relax]`;

/** Quarto's notes in the margin have a counter of their own, which holds the next number and not the last. */
const KINDS = {
  footnote: { last: '\\value{footnote}', size: '' },
  sidenote: { last: '\\numexpr\\value{sidenote}-1\\relax', size: '\\footnotesize ' },
};

export type NoteKind = keyof typeof KINDS;

export class Footnotes {
  /** A head that is repeated has the same notes again. */
  private readonly texts: string[] = [];

  constructor(private readonly kind: NoteKind) {}

  withMarks(nodes: Node[]): Node[] {
    return rewritten(nodes, (node) => {
      const { t, c } = node;
      if (t !== 'Note') return undefined;
      // Verbatim text cannot stand in the argument of \footnotetext.
      if (someNode(c, (inner) => inner.t === 'CodeBlock')) return [node];
      const text = JSON.stringify(c);
      if (!this.texts.includes(text)) this.texts.push(text);
      return [rawInline('latex', `{\\protect\\${this.kind}mark${numberOf(this.texts.indexOf(text))}}`)];
    });
  }

  before(isSlide: boolean): string {
    const { length } = this.texts;
    if (length === 0) return '';
    // Beamer would set a mark in black, even on a dark header.
    const color = isSlide ? '\\setbeamercolor{footnote mark}{fg=.}' : '';
    return `${color}\\edef\\ttfootnotes{\\the${KINDS[this.kind].last}}\\addtocounter{${this.kind}}{${length}}\n`;
  }

  after(): Node[] {
    return this.texts.flatMap((text, i) => {
      const blocks: Node[] = JSON.parse(text);
      const opening = `\\${this.kind}text${numberOf(i)}{${KINDS[this.kind].size}`;
      const isText = (block: Node | undefined): boolean => block?.t === 'Para' || block?.t === 'Plain';
      const inlinesOf = (block: Node | undefined): Node[] => block?.c as Node[];
      // A blank line just inside the braces would be an empty line of the note.
      const opened = isText(blocks[0])
        ? blocks.with(0, { t: 'Plain', c: [rawInline('latex', opening), ...inlinesOf(blocks[0])] })
        : [rawBlock('latex', opening), ...blocks];
      return isText(opened.at(-1))
        ? opened.with(-1, { t: 'Plain', c: [...inlinesOf(opened.at(-1)), rawInline('latex', '}')] })
        : [...opened, rawBlock('latex', '}')];
    });
  }
}
