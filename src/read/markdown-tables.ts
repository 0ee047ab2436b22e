import { Lexer, type Token, type Tokens } from 'marked';
import { fail } from '../base/diagnostics.js';
import { isLabelledNote } from './note-text.js';
import type { Listed } from './sheet.js';

const CAPTION = /^(?:Table)?: (.+)/;

export interface Found extends Listed {
  /** As written, without the signs of a quotation or the indent of a list. */
  lines: string[];
  aligns: Tokens.Table['align'];
  notes: string[];
}

/** The blocks of a document in their order, with those in quotations and lists. Inline markup is left unparsed. */
function blocksOf(text: string, file: string): Token[] {
  const flatten = (token: Token): Token[] => {
    if (token.type === 'list') return (token as Tokens.List).items.flatMap(({ tokens }) => tokens.flatMap(flatten));
    if (token.type === 'blockquote') return (token as Tokens.Blockquote).tokens.flatMap(flatten);
    return token.type === 'space' ? [] : [token];
  };
  try {
    return new Lexer({ gfm: true }).blockTokens(text, []).flatMap(flatten);
  } catch (error) {
    if (!(error instanceof RangeError)) throw error;
    return fail('this Markdown is too long or too deeply nested to parse', { file, hint: 'save the table as CSV' });
  }
}

const paragraphOf = (token: Token | undefined): string => (token?.type === 'paragraph' ? token.raw.trim() : '');

function describe(table: Tokens.Table, line: number, before: Token | undefined, after: Token[]): Found {
  const lines = table.raw.trimEnd().split('\n');
  // With no blank line above it, Pandoc's caption is a last row to marked.
  const captionAt = lines.findIndex((row, i) => i > 1 && CAPTION.test(row) && !row.includes('|'));
  const attached = captionAt < 0 ? [] : lines.splice(captionAt);
  const below = [...attached, ...after.map(paragraphOf)];
  const title = [below[0], paragraphOf(before)].map((near) => CAPTION.exec(near ?? '')?.[1]).find(Boolean);
  const rest = CAPTION.test(below[0] ?? '') ? below.slice(1) : below;
  const end = rest.findIndex((paragraph) => !isLabelledNote(paragraph.slice(0, 100).replace(/^[*_]+|[*_]+(?=:)/g, '')));
  const notes = (end < 0 ? rest : rest.slice(0, end)).map((paragraph) => paragraph.replaceAll('\n', ' '));
  return { line, lines, aligns: table.align, title, notes };
}

/** marked keeps no positions, so each block is looked up in the source, from where the last one ended. */
export function findTables(text: string, file: string): Found[] {
  const source = text.split('\n');
  const blocks = blocksOf(text, file);
  const tables: Found[] = [];
  let next = 0;
  blocks.forEach((block, b) => {
    const lines = block.raw.trim().split('\n');
    const opening = (lines[0] ?? '').trim().split(/\s/, 1)[0] ?? '';
    let at = next;
    while (at < source.length && !source[at]?.includes(opening)) at++;
    if (block.type === 'table')
      tables.push(describe(block as Tokens.Table, at + 1, blocks[b - 1], blocks.slice(b + 1, b + 6)));
    if (at < source.length) next = at + lines.length;
  });
  return tables;
}
