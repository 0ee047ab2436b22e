// A cell's blocks as lines of inlines, which a column of any kind can take.

import { fail } from '../base/diagnostics.js';
import { romanNumeral } from '../text/marks.js';
import { type Attr, innerOf, literalOf, NO_ATTR, type Node, str, withInner } from './ast.js';

export type Line = Node[];

const NO_BREAK_SPACE = '\u00a0';
const NAMES: Record<string, string> = {
  Table: 'a table',
  Figure: 'a figure',
  HorizontalRule: 'a horizontal rule',
  RawBlock: 'a raw block',
};

const LEAD = 'tabtheme-lead';

/** Whether it is the bullet, the number or the indent that a line of a list opens with. */
export const isLead = ({ t, c }: Node): boolean => t === 'Span' && (c as [Attr])[0][1].includes(LEAD);

const isSpace = ({ t }: Node): boolean => t === 'Space' || t === 'SoftBreak';

/** A pipe table can break a line only with HTML's tag, which Pandoc would drop from other formats. */
const isBreak = (inline: Node): boolean =>
  inline.t === 'LineBreak' || (inline.t === 'RawInline' && /^<br\s*\/?>$/i.test(literalOf(inline)));

export function trimmed(inlines: readonly Node[]): Line {
  const isInk = (inline: Node): boolean => !isSpace(inline);
  return inlines.slice(Math.max(0, inlines.findIndex(isInk)), inlines.findLastIndex(isInk) + 1);
}

/** Emphasis that runs over a break is closed before it and opened again. */
function splitAtBreaks(inlines: readonly Node[]): Line[] {
  const lines: Line[] = [[]];
  for (const inline of inlines) {
    const inner = inline.t === 'Cite' || inline.t === 'Quoted' ? undefined : innerOf(inline);
    const pieces = inner ? splitAtBreaks(inner).map((part) => [withInner(inline, part)]) : [[inline]];
    const [first = [], ...rest] = isBreak(inline) ? [[], []] : pieces;
    lines.at(-1)?.push(...first);
    lines.push(...rest);
  }
  return lines;
}

function behind(marker: string, blocks: readonly Node[]): Line[] {
  const indent = NO_BREAK_SPACE.repeat(marker.length + 1);
  const lead = (text: string): Node => ({ t: 'Span', c: [['', [LEAD], []], [str(text)]] });
  return linesOf(blocks).map((line, i) => [lead(i === 0 ? marker + NO_BREAK_SPACE : indent), ...line]);
}

function itemNumber(number: number, { t: style }: Node, { t: delimiter }: Node): string {
  const letter = String.fromCharCode(97 + ((number - 1) % 26));
  const lower = style.endsWith('Roman')
    ? romanNumeral(number).toLowerCase()
    : style.endsWith('Alpha')
      ? letter
      : String(number);
  const numeral = style.startsWith('Upper') ? lower.toUpperCase() : lower;
  return { OneParen: `${numeral})`, TwoParens: `(${numeral})` }[delimiter] ?? `${numeral}.`;
}

const inBold = (line: Line): Line => [{ t: 'Strong', c: line }];

function linesOfBlock(block: Node): Line[] {
  const { t, c } = block;
  switch (t) {
    case 'Plain':
    case 'Para':
      return splitAtBreaks(c as Node[]).map(trimmed);
    case 'LineBlock':
      return c as Line[];
    case 'Header':
      return [inBold((c as [number, Attr, Line])[2])];
    case 'Div':
      return linesOf((c as [Attr, Node[]])[1]);
    case 'BlockQuote':
      return behind(NO_BREAK_SPACE, c as Node[]);
    case 'CodeBlock':
      return literalOf(block)
        .split('\n')
        .map((code) => [{ t: 'Code', c: [NO_ATTR, code] }]);
    case 'BulletList':
      return (c as Node[][]).flatMap((item) => behind('•', item));
    case 'OrderedList': {
      const [[start, style, delimiter], items] = c as [[number, Node, Node], Node[][]];
      return items.flatMap((item, i) => behind(itemNumber(start + i, style, delimiter), item));
    }
    case 'DefinitionList':
      return (c as [Line, Node[][]][]).flatMap(([term, texts]) => [
        inBold(term),
        ...behind(NO_BREAK_SPACE, texts.flat()),
      ]);
    case 'Null':
      return [];
    default:
      return fail(`a cell holds ${NAMES[t] ?? `a block of the kind ${t}`}`);
  }
}

export function linesOf(blocks: readonly Node[]): Line[] {
  return blocks.flatMap(linesOfBlock);
}
