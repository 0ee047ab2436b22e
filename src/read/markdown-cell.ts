// Reads the inline Markdown of one cell, with the HTML tags that GitHub shows as styling.

import { decodeHTMLStrict } from 'entities/decode';
import { Lexer, type Token } from 'marked';
import { splitMath } from '../text/markup.js';
import { cellOfInlines, type Inline, type InlineCell, type InlineStyle, styleInside } from './inline.js';

/** The tags that stand for Markdown's own emphasis. */
const TAGS: Record<string, string> = { strong: 'b', em: 'i', del: 's', codespan: 'code' };
/** Any other tag is text, as in List<T> or <unk>. */
const STYLING =
  /^<(\/?)(b|strong|i|em|u|ins|s|del|strike|sub|sup|small|big|span|font|mark|code|kbd|tt|nobr|center)(\s[^<>]*)?>$/i;
/** Emphasis is not looked for in longer cells, where a run of stars can take the parser quadratic time. */
const LONGEST_PARSED = 2000;
/** From Unicode's private use. It holds the place of a formula, whose stars and underscores are no emphasis. */
const FORMULA = '\ue000';

type Setting = InlineStyle & Pick<Inline, 'kind'>;

class InlineReader {
  readonly pieces: Inline[] = [];
  private readonly source: string;

  constructor(
    source: string,
    private readonly formulas: string[],
  ) {
    this.source = source.toLowerCase();
  }

  read(tokens: readonly Token[], outer: Setting): void {
    const open: { tag: string; setting: Setting }[] = [];
    for (const token of tokens) {
      const setting = open.at(-1)?.setting ?? outer;
      const [, closes, written, attributes = ''] = (token.type === 'html' && STYLING.exec(token.raw)) || [];
      const tag = written?.toLowerCase();
      const opener = open.findLastIndex((own) => own.tag === tag);
      // A tag without its partner, such as the <s> that starts a sentence for a model, is text.
      if (tag && closes && opener >= 0) open.length = opener;
      else if (tag && !closes && this.source.includes(`</${tag}>`))
        open.push({ tag, setting: inside(setting, tag, attributes) });
      else this.readToken(token, setting);
    }
  }

  private readToken(token: Token, setting: Setting): void {
    const tag = TAGS[token.type];
    const inner = tag ? inside(setting, tag, '') : setting;
    if (token.type === 'html' || token.type === 'br')
      this.add(/^<br\s*\/?>$/i.test(token.raw) ? '\n' : token.raw, setting);
    else if (token.type === 'codespan' || token.type === 'escape') this.add(token.text, inner);
    // 2*3*4 is arithmetic, whatever Markdown makes of it.
    else if (token.type === 'em' && /^\d/.test(token.text) && /\w$/.test(this.pieces.at(-1)?.text ?? ''))
      this.add(token.raw, setting);
    else if ('tokens' in token && token.tokens) this.read(token.tokens, inner);
    else this.add(decodeHTMLStrict(token.raw), setting);
    if (token.type === 'link' && token.raw.startsWith('[') && token.text !== token.href)
      this.add(` (${token.href})`, setting);
  }

  private add(written: string, setting: Setting): void {
    const parts = this.formulas.length > 0 ? written.split(FORMULA) : [written];
    parts.forEach((text, i) => {
      if (i > 0) this.pieces.push({ ...setting, kind: 'math', text: this.formulas.shift() ?? '' });
      if (text !== '') this.pieces.push({ ...setting, text });
    });
  }
}

function inside(outer: Setting, tag: string, attributes: string): Setting {
  const attribute = (name: string): string | undefined =>
    new RegExp(`\\s${name}\\s*=\\s*(?:"([^"]*)"|'([^']*)'|([^\\s"']+))`, 'i').exec(attributes)?.slice(1).find(Boolean);
  return {
    ...styleInside(outer, tag, attribute),
    kind: tag === 'sup' ? 'raised' : tag === 'sub' ? 'lowered' : outer.kind,
  };
}

export function readMarkdownCell(source: string): InlineCell {
  const asItIs = (text: string): InlineCell => ({ cell: { text }, isParted: false, losesEmphasis: false });
  if (!/[\\*_`~<&[$]/.test(source)) return asItIs(source);
  if (source.length > LONGEST_PARSED) return asItIs(decodeHTMLStrict(source));
  const segments = source.includes('`') || source.includes(FORMULA) ? [] : splitMath(source);
  const formulas = segments.flatMap(({ isMath, text }) => (isMath ? [text] : []));
  const held = formulas.length > 0 ? segments.map(({ isMath, text }) => (isMath ? FORMULA : text)).join('') : source;
  const reader = new InlineReader(source, formulas);
  reader.read(Lexer.lexInline(held, { gfm: true }), { kind: 'text', fonts: [] });
  return cellOfInlines(reader.pieces);
}
