// Pandoc reads every value of the metadata as Markdown. This gives back what was typed.
import { fail, type KeyPath } from '../base/diagnostics.js';
import { paperIn, type TextArea } from '../document/geometry.js';
import { formatPath } from '../schema/source.js';
import { innerOf, literalOf, type Meta, type Node } from './ast.js';

const SIGNS: Record<string, string> = { Superscript: '^', Subscript: '~', Strikeout: '~~' };

/** Nothing for markup whose source cannot be told. */
function typed(nodes: readonly Node[], joint = ''): string | undefined {
  const texts = nodes.map((node) => {
    const { t, c } = node;
    if (t === 'Str') return c as string;
    if (t === 'Space' || t === 'SoftBreak' || t === 'LineBreak') return ' ';
    if (['Code', 'RawInline', 'RawBlock', 'CodeBlock'].includes(t)) return literalOf(node);
    if (t === 'Math') return `$${literalOf(node)}$`;
    if (t === 'Plain' || t === 'Para') return typed(c as Node[]);
    // A comparison such as `> 5`.
    if (t === 'BlockQuote') return typed(c as Node[])?.replace(/^/, '>');
    const inner = typed(innerOf(node) ?? []);
    if (inner === undefined || t === 'Cite') return inner;
    if (t === 'Quoted') return (c as [Node])[0].t === 'SingleQuote' ? `‘${inner}’` : `“${inner}”`;
    return SIGNS[t] && SIGNS[t] + inner + SIGNS[t];
  });
  return texts.includes(undefined) ? undefined : texts.join(joint);
}

/** A value, or each of a list, as text. What has no plain text is left out. */
export function textsOf(value: Node | undefined): string[] {
  if (value?.t === 'MetaList') return (value.c as Node[]).flatMap(textsOf);
  if (value?.t === 'MetaString') return [value.c as string];
  if (value?.t === 'MetaInlines') return [typed(value.c as Node[]) ?? []].flat();
  return value?.t === 'MetaBlocks' ? (value.c as Node[]).flatMap((block) => typed([block]) ?? []) : [];
}

export function paperOf({ papersize }: Meta): TextArea {
  return paperIn(new Map([[textsOf(papersize)[0]?.replace(/^us-/, '') ?? '', '']]), 'letter');
}

/** The value as YAML would have it. Backticks keep a text as it is, be it a number. */
export function typedValue({ t, c }: Node, path: KeyPath): unknown {
  if (t === 'MetaBool') return c;
  if (t === 'MetaList') return (c as Node[]).map((item, i) => typedValue(item, [...path, i]));
  if (t === 'MetaMap')
    return Object.fromEntries(
      Object.entries(c as Meta).map(([key, own]) => [key, own && typedValue(own, [...path, key])]),
    );
  const text = t === 'MetaString' ? (c as string) : typed(c as Node[], t === 'MetaBlocks' ? '\n' : '');
  if (text === undefined)
    fail(`Pandoc has read \`${formatPath(path)}\` as Markdown`, {
      file: 'the metadata',
      hint: "put the value in backticks, as in '`*`', or into a file named by `spec`",
    });
  const isCode = t !== 'MetaString' && (c as Node[])[0]?.t === 'Code';
  return !isCode && /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?:e[-+]?\d+)?$/.test(text) ? Number(text) : text;
}

export function listOf(value: Node | undefined): Node[] {
  if (value === undefined) return [];
  return value.t === 'MetaList' ? (value.c as Node[]) : [value];
}
