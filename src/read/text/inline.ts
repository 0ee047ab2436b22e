import type { FontStyle } from '../../generated/types.js';
import { asCell, type CellValue, textOf, withText } from '../../table/model.js';
import { asScript } from '../../text/scripts.js';

export type Language = 'org' | 'rst';

/** Markup is not looked for in longer cells, which bounds the work of the patterns. */
const LONGEST_PARSED = 2000;

const FONTS: Record<Language, [mark: string, font: FontStyle][]> = {
  org: [
    ['*', 'bold'],
    ['/', 'italic'],
    ['=', 'mono'],
    ['~', 'mono'],
    ['+', 'strike'],
  ],
  rst: [
    ['**', 'bold'],
    ['*', 'italic'],
    ['``', 'mono'],
  ],
};

function plainOrg(text: string): string {
  return text
    .replace(/\[\[([^[\]]+)\](?:\[([^[\]]+)\])?\]/g, (_, address, label) => label ?? address)
    .replace(/(?<=^|[\s(])([=~])(\S|\S[^=~]*\S)\1(?=$|[\s,.;)])/g, '$2')
    .replace(/\\vert(?:\{\}|\b)/g, '|');
}

function plainRst(text: string): string {
  const interpreted = (role: string | undefined, content: string): string => {
    if (role === 'sup' || role === 'sub')
      return asScript(content, role === 'sup' ? 'raised' : 'lowered') ?? `(${content})`;
    return role === 'math' ? `$${content}$` : content.replace(/^(.+) <[^<>]+>$/, '$1');
  };
  if (text === '..' || text === '\\') return '';
  return text.replace(
    /``(.+?)``|(?::([\w:]{1,30}):)?`([^`]+)`_{0,2}|\\([ *`_|\\])/g,
    (_, literal, role, content, escaped) => literal ?? (content ? interpreted(role, content) : escaped.trim()),
  );
}

/** A cell without its markup. Emphasis is kept where it covers the whole cell, unless the theme is to style it. */
export function readInline(cell: CellValue, language: Language, isHeader: boolean): CellValue {
  const source = textOf(cell);
  if (source.length > LONGEST_PARSED || !/[*/=~+`[\\]|^\.\.$/.test(source)) return cell;
  const [mark = '', font] =
    FONTS[language].find(([mark]) => {
      const inner = source.slice(mark.length, -mark.length);
      const isWrapped = source.startsWith(mark) && source.endsWith(mark);
      return isWrapped && inner !== '' && inner === inner.trim() && !inner.includes(mark);
    }) ?? [];
  const inner = source.slice(mark.length, source.length - mark.length);
  const text = font === 'mono' ? inner : language === 'org' ? plainOrg(inner) : plainRst(inner);
  const hasMath = language === 'rst' && font !== 'mono' && inner.includes(':math:`');
  const plain = hasMath ? { ...asCell(cell), text, markup: 'math' as const } : withText(cell, text);
  return font && !isHeader ? { ...asCell(plain), styles: [{ font: [font] }] } : plain;
}
