import { fail, type Position, quote, throwIfAny } from '../base/diagnostics.js';
import type { Theme } from '../generated/types.js';
import { isMap, type Source } from '../schema/source.js';
import { findFaults } from '../schema/validate.js';
import { mergeKeys } from './merge.js';
import { isUpperCaseKey, toNativeKeys } from './upper-case.js';

interface Token {
  text: string;
  start: number;
  /** Set for a literal: a string, a number, a list of words, or null for undef. */
  value?: string | number | string[] | null;
}

const TOKEN =
  /^=[a-z][\s\S]*?(?:^=cut\b|$(?![\s\S]))|^__(?:END|DATA)__\b[\s\S]*|#.*|'(?:[^'\\]|\\[\s\S])*'|"(?:[^"\\]|\\[\s\S])*"|\bq[qw]?(?:\{(?:[^{}]|\{[^{}]*\})*\}|\([^()]*\)|\/[^/]*\/)|\d+(?:\.\d+)?(?!\w)|[$@%]?[\w:]+|=>|\S/gm;

function literalValue(text: string): Token['value'] {
  if (text === 'undef') return null;
  if (/^[\d.]+$/.test(text) && text !== '.') return Number(text);
  const [, opener, body] = /^(['"]|q[qw]?[{(/])([\s\S]*).$/.exec(text) ?? [];
  if (opener === undefined || body === undefined) return undefined;
  if (opener.startsWith('qw')) return body.split(/\s+/).filter(Boolean);
  if (opener !== '"' && !opener.startsWith('qq')) return body.replace(/\\([\\'])/g, '$1');
  // A variable in a string could only be known by running the module.
  if (/[$@]\w/.test(body.replace(/\\./gs, ''))) return undefined;
  return body.replace(/\\(.)/gs, (_, character) => ({ n: '\n', t: '\t' })[character as string] ?? character);
}

class PerlParser {
  private readonly tokens: Token[];
  private readonly positionAt: (offset: number) => Position;
  private at = 0;

  constructor(source: string, positionAt: (offset: number) => Position) {
    const isCode = (text: string): boolean => !/^(?:#|=[a-z]|__END__|__DATA__)/.test(text);
    this.tokens = [...source.matchAll(TOKEN)].flatMap(({ 0: text, index }) =>
      isCode(text) ? [{ text, start: index, value: literalValue(text) }] : [],
    );
    this.positionAt = positionAt;
  }

  /** Every hash that opens with one of LaTeX::Table's keys. */
  themes(): Source[] {
    const themes: Source[] = [];
    for (; this.at < this.tokens.length; this.at++) {
      const opensHash =
        ['{', '('].includes(this.word(0)) && isUpperCaseKey(this.word(1)) && ['=>', ','].includes(this.word(2));
      if (opensHash) themes.push(this.hash());
    }
    return themes;
  }

  private word(offset: number): string {
    const token = this.tokens[this.at + offset];
    return String(token?.value ?? token?.text ?? '');
  }

  /** `Name => {`, `$themes->{Name} = {`, or else the last word of the package's name. */
  private name(): string {
    if (this.word(-1) === '=>') return this.word(-2);
    if (this.word(-1) === '=' && this.word(-2) === '}') return this.word(-3);
    return (
      this.tokens[this.tokens.findIndex(({ text }) => text === 'package') + 1]?.text.split('::').at(-1) ?? 'Imported'
    );
  }

  private hash(): Source {
    const entries = new Map<string, unknown>([['name', this.name()]]);
    const starts = new Map<unknown, number>();
    const start = this.tokens[this.at++]?.start ?? 0;
    while (!this.skip('}') && !this.skip(')')) {
      const key = this.word(0);
      starts.set(key, this.tokens[this.at++]?.start ?? start);
      if (!this.skip('=>') && !this.skip(',')) this.refuse();
      entries.set(key, this.skip('[') ? this.list() : this.scalar());
      if (!this.skip(',') && !['}', ')'].includes(this.word(0))) this.refuse();
    }
    this.at--;
    return { value: Object.fromEntries(entries), locate: ([key]) => this.positionAt(starts.get(key) ?? start) };
  }

  private list(): unknown[] {
    const items: unknown[] = [];
    while (!this.skip(']')) {
      items.push(this.scalar());
      this.skip(',');
    }
    return items.flat().map((item) => (/^\d+$/.test(String(item)) ? Number(item) : item));
  }

  private scalar(): Token['value'] {
    const literal = (): Token['value'] =>
      this.tokens[this.at]?.value === undefined ? this.refuse() : this.tokens[this.at++]?.value;
    let value = literal();
    while (this.skip('.')) value = `${value}${literal()}`;
    return value === '' ? null : value;
  }

  private skip(text: string): boolean {
    const isThere = this.tokens[this.at]?.text === text;
    if (isThere) this.at++;
    return isThere;
  }

  private refuse(): never {
    const token = this.tokens[this.at];
    return fail(token ? `cannot read ${quote(token.text)} without running Perl` : 'the file ends inside a theme', {
      ...this.positionAt((token ?? this.tokens.at(-1))?.start ?? 0),
      hint: 'write the value out as a string, a number or a list',
    });
  }
}

/** Renames the first colour to `accent`, as every built-in has it, so that palette mixins work. */
function withAccent(theme: Theme): Theme {
  const [main] = Object.keys(theme.palette ?? {});
  if (main === undefined || theme.palette?.accent) return theme;
  const rename = (mix: string): string =>
    mix
      .split('!')
      .map((part) => (part === main ? 'accent' : part))
      .join('!');
  const visit = (value: unknown): unknown =>
    isMap(value)
      ? Object.fromEntries(Object.entries(value).map(([key, inner]) => [key, visit(inner)]))
      : typeof value === 'string'
        ? rename(value)
        : value;
  const palette = Object.fromEntries(Object.entries(theme.palette ?? {}).map(([name, color]) => [rename(name), color]));
  return { ...(visit({ ...theme, palette }) as Theme), name: theme.name };
}

/** The themes of a LaTeX::Table theme module, in native keys. The module is parsed, never run. */
export function importPerlThemes(source: string, positionAt: (offset: number) => Position): Theme[] {
  const found = new PerlParser(source, positionAt).themes();
  if (found.length === 0) {
    fail('there is no LaTeX::Table theme in this file', {
      file: positionAt(0).file,
      hint: "a theme is a hash such as Name => { HEADER_FONT_STYLE => 'bf', ... }",
    });
  }
  throwIfAny(found.flatMap((theme) => findFaults('theme', theme)));
  const translated = found.map(toNativeKeys);
  throwIfAny(translated.flatMap(({ faults = [] }) => faults));
  return translated.map(({ value }) => {
    if (value.rules?.booktabs === false) delete value.rules.booktabs;
    return withAccent(mergeKeys({ name: value.name, palette: {} }, value) as Theme);
  });
}
