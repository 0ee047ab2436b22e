// What a latexmkrc sets, as far as that can be told without running its Perl.

import { dirname, isAbsolute, join } from 'node:path';
import { foldersBelow } from '../disk/folders.js';
import { folderOf, type SearchFolder, type SearchFolders } from '../tex/search-paths.js';
import { readTexSource } from './source-text.js';

/** Stands for a value that only Perl could tell. */
const UNKNOWN = '\0';
/** Stands for the document's folder, whose own name may hold a colon. */
const HERE = '.';
const LONGEST_VALUE = 10_000;

const VARIABLE = String.raw`\$ENV\{\s*['"]?\w+['"]?\s*\}|\$\{?\w+\}?`;
/** The calls that give the working folder, or that of the latexmkrc itself. */
const OWN_FOLDER = String.raw`(?:Cwd::)?(?:get)?cwd\b|(?:File::Basename::)?dirname\((?:[\w:>-]+\()?__FILE__`;
/** The calls that give another path to the same place. */
const SAME_PLACE = String.raw`(?:Cwd::)?(?:abs_path|realpath)\b|File::Spec->rel2abs\b`;
const TOKEN = new RegExp(
  [
    '#.*',
    String.raw`'[^']*'|"(?:[^"\\]|\\[^])*"|q[qw]?(?:\([^()]*\)|\{[^{}]*\}|/[^/]*/)`,
    VARIABLE,
    OWN_FOLDER,
    SAME_PLACE,
    String.raw`\w+|\.=|[=!]~|[=!<>]=|\|\|=?|//=?|\S`,
  ].join('|'),
  'g',
);
const WORKING_FOLDER = new RegExp(`^(?:${OWN_FOLDER})$`);
const TRANSPARENT = new RegExp(`^(?:[.()]|${SAME_PLACE})$`);

/** The name of `$x` is x, and that of `$ENV{'X'}` is ENV X. */
const nameOf = (variable: string): string => variable.match(/\w+/g)?.join(' ') ?? '';

class Settings {
  readonly values = new Map<string, string>([
    ['ENV PWD', HERE],
    ['ENV HOME', process.env.HOME ?? UNKNOWN],
  ]);

  constructor(source: string) {
    let statement: string[] = [];
    for (const token of [...(source.match(TOKEN) ?? []), ';']) {
      if (/^(?:[;{}]|if|unless)$/.test(token)) {
        this.follow(statement);
        statement = [];
      } else if (!/^(?:#.*|my|our|local|&)$/.test(token)) statement.push(token);
    }
  }

  private follow([first = '', ...rest]: string[]): void {
    if (first === 'ensure_path') {
      const [name, ...entries] = this.listOf(rest);
      this.values.set(`ENV ${name}`, [...entries, this.values.get(`ENV ${name}`)].join(';'));
    } else if (first.startsWith('$') && /^(?:\.|\|\||\/\/)?=$/.test(rest[0] ?? '')) {
      const before = rest[0] === '.=' ? this.valueOf(first) : '';
      this.values.set(nameOf(first), (before + this.listOf(rest.slice(1)).join('')).slice(0, LONGEST_VALUE));
    }
  }

  /** Each branch of a `||` or a `?:` counts, since a folder too many does no harm. */
  private listOf(tokens: readonly string[]): string[] {
    const items = [''];
    for (const token of tokens) {
      if (token === ',') items.push('');
      else if (/^qw\W/.test(token)) items.splice(-1, 1, ...token.slice(3, -1).trim().split(/\s+/));
      else items[items.length - 1] += /^(?:\|\||\/\/|[?:])$/.test(token) ? ';' : this.valueOf(token);
    }
    return items;
  }

  private valueOf(token: string): string {
    const quoted = /^(?:qq?\W|['"])/.exec(token)?.[0];
    if (quoted) {
      const text = token.slice(quoted.length, -1);
      return /^(?:"|qq)/.test(quoted) ? text.replace(new RegExp(VARIABLE, 'g'), (own) => this.valueOf(own)) : text;
    }
    if (/^\$(?:search_path_separator|Config)$/.test(token)) return ';';
    // TeX gets the user's own environment in any case.
    if (token.startsWith('$')) return this.values.get(nameOf(token)) ?? (/^\$ENV\W+TEX/.test(token) ? ';' : UNKNOWN);
    if (/^\d+$/.test(token)) return token;
    return WORKING_FOLDER.test(token) ? HERE : TRANSPARENT.test(token) ? '' : UNKNOWN;
  }
}

/** The values of its variables, such as `pdf_mode`, and of `ENV TEXINPUTS` and the like. */
export function latexmkSettings(main: string): ReadonlyMap<string, string> {
  const sources = ['latexmkrc', '.latexmkrc'].map((name) => readTexSource(join(dirname(main), name)) ?? '');
  return new Settings(Buffer.from(sources.join('\n;'), 'latin1').toString()).values;
}

/** By the name of the variable. A command such as $pdflatex may set one too, in front of the program's name. */
function pathEntries(main: string): Map<string, string[]> {
  const entries = new Map<string, string[]>();
  const add = (name: string, path: string): void =>
    void entries.set(name, [...(entries.get(name) ?? []), ...path.split(/;|(?<!(?:^|;)[A-Z]):/)]);
  for (const [key, value] of latexmkSettings(main)) {
    if (key.startsWith('ENV ')) add(key.slice(4), value);
    else if (key.endsWith('latex'))
      for (const [, name = '', path = ''] of value.matchAll(/\b([A-Z]+)=("[^"]*"|\S+)/g))
        add(name, path.replaceAll('"', ''));
  }
  return entries;
}

const foldersIn = (entries: readonly string[], main: string): SearchFolder[] =>
  entries.flatMap((entry) => (entry.includes(UNKNOWN) ? [] : (folderOf(entry, dirname(main)) ?? [])));

/** The folders that the latexmkrc adds to TeX's paths. */
export function latexmkFolders(main: string): SearchFolders {
  return new Map([...pathEntries(main)].map(([name, entries]) => [name, foldersIn(entries, main)]));
}

/** The folders of the document's own in which the latexmkrc has TeX look for sources. An absolute one is the machine's. */
export function latexmkInputFolders(main: string): string[] {
  const entries = (pathEntries(main).get('TEXINPUTS') ?? []).filter((entry) => !isAbsolute(entry));
  return foldersIn(entries, main).flatMap(({ path, isRecursive }) =>
    [...foldersBelow(path, { depth: isRecursive ? 8 : 0, most: 200 })].map((folder) => folder.path),
  );
}
