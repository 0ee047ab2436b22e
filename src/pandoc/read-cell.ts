import { quote, type Report } from '../base/diagnostics.js';
import type { FontStyle } from '../generated/types.js';
import { parseNumber } from '../number/number-text.js';
import type { Cell, CellValue } from '../table/model.js';
import { type Node, someNode } from './ast.js';
import type { Holder } from './holder.js';
import { plainText } from './inline-text.js';
import { type Line, linesOf, trimmed } from './lines.js';

/** The key is a symbol, so that copies of a cell keep it and validation, which sees only strings, does not. */
const CONTENT = Symbol('content');

/** What a cell's text stands for. It counts for as long as no spec has changed that text. */
interface Content {
  text: string;
  lines: Line[];
  /** Set where the format can take them as they are. */
  blocks?: Node[];
}

type RichCell = Cell & { [CONTENT]?: Content };

const FONTS: Record<string, FontStyle> = { Strong: 'bold', Emph: 'italic', Underline: 'underline' };

const isWords = ({ t, c }: Node): boolean =>
  t === 'Space' || t === 'SoftBreak' || (t === 'Str' && !/[\p{Cf}\p{Cc}\ufffd]/u.test(c as string));

const isMark = (inline: Node | undefined): boolean =>
  inline?.t === 'Superscript' && /^[a-z†‡§](?:,[a-z†‡§])*$/.test(plainText(inline.c as Node[]));

/** A number is ours to set, so that it lines up with the others, whatever its font and its footnotes. */
function asNumber(line: Line, holder: Holder): Cell | undefined {
  const [font, notes, marks]: [FontStyle[], Node[], string[]] = [[], [], []];
  let rest = line;
  for (let last = rest.at(-1); last; last = rest.at(-1)) {
    const whole = rest.length === 1 ? FONTS[last.t] : undefined;
    if (whole) font.push(whole);
    else if (last.t === 'Note') notes.unshift(last);
    else if (isMark(last)) marks.unshift(plainText(last.c as Node[]));
    else break;
    rest = trimmed(whole ? (last.c as Node[]) : rest.slice(0, -1));
  }
  if (!rest.every((inline) => isWords(inline) || inline.t === 'Math' || inline.t === 'Superscript')) return undefined;
  const text = plainText(rest);
  if (someNode(rest, ({ t }) => t === 'Note') || !(parseNumber(text, '.') ?? parseNumber(text, ','))) return undefined;
  if (notes.length > 0) marks.push(holder.hold({ nodes: notes, kind: 'marks' }));
  return { text, ...(font.length > 0 && { styles: [{ font }] }), ...(marks.length > 0 && { marks }) };
}

/** Plain words become a plain cell. `takesBlocks` is whether the format can have lists and paragraphs in any cell. */
export function readCell(blocks: Node[], holder: Holder, takesBlocks: boolean): CellValue {
  const lines = linesOf(blocks);
  const text = lines.map(plainText).join('\n');
  const isOneParagraph = blocks.length <= 1 && blocks.every(({ t }) => t === 'Plain' || t === 'Para');
  if (takesBlocks && !isOneParagraph) return { text, [CONTENT]: { text, lines, blocks } } as RichCell;
  if (lines.every((line) => line.every(isWords))) return text;
  const number = lines.length === 1 ? asNumber(lines[0] as Line, holder) : undefined;
  // A cell without text would count as empty.
  const shown = text || '?';
  return number ?? ({ text: shown, [CONTENT]: { text: shown, lines } } as RichCell);
}

/** The cell with a stand-in for what Pandoc is to write. Specs are done with its text by now. */
export function withStandIn(cell: CellValue, holder: Holder, report: Report): CellValue {
  if (typeof cell === 'string') return cell;
  const { [CONTENT]: content, ...own } = cell as RichCell;
  if (!content) return cell;
  const { text, lines, blocks } = content;
  if (text !== own.text) {
    const isLoss = someNode(lines, ({ t }) => ['Note', 'Cite', 'Link', 'Image'].includes(t));
    const message = `the spec replaces ${quote(text)} with ${quote(own.text)}, and its footnote, citation, link or image with it`;
    if (isLoss) report({ severity: 'warning', message, hint: 'make that change in the table itself' });
    return own;
  }
  if (blocks) return { ...own, text: holder.hold({ nodes: blocks, kind: 'blocks' }, lines), markup: 'text' };
  return { ...own, ...holder.holdLines(lines) };
}
