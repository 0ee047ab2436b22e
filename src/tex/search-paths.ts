// kpathsea's variables, which tell TeX where to look for files.
import { delimiter, isAbsolute, resolve } from 'node:path';

/** A folder to search. */
export interface SearchFolder {
  path: string;
  /** Whether the folders below it count too, as after a //. */
  isRecursive: boolean;
}

/** By the name of the variable. */
export type SearchFolders = ReadonlyMap<string, readonly SearchFolder[]>;

/** Those that have TeX's working folder among their defaults, each with the variable that stands in if it is not set. */
export const PATH_VARIABLES: Record<string, string | undefined> = {
  TEXINPUTS: undefined,
  LUAINPUTS: undefined,
  OPENTYPEFONTS: 'TEXFONTS',
  TTFONTS: 'TEXFONTS',
  TFMFONTS: 'TEXFONTS',
  VFFONTS: 'TEXFONTS',
  T1FONTS: 'TEXFONTS',
  ENCFONTS: 'TEXFONTS',
  TEXFONTMAPS: 'TEXFONTS',
};

/** These name whole trees, and an empty entry in them does not stand for the default. */
export const TREE_VARIABLES = ['TEXMFHOME', 'TEXMFDOTDIR'];

/** kpathsea parts a path at commas, colons and semicolons, expands braces, $ and ~, and has no way to escape them. */
export const isPlainPath = (path: string): boolean => /^(?:[A-Za-z]:\\)?[\w ./\\+@-]*$/.test(path);

/** The folder that an entry of a path means to a TeX that runs in `cwd`. Nothing if kpathsea has to expand it first. */
export function folderOf(entry: string, cwd: string): SearchFolder | undefined {
  if (/^$|^[!~]|[${}]/.test(entry)) return undefined;
  return { path: resolve(cwd, entry), isRecursive: entry.endsWith('//') };
}

/** A variable as the user's environment has it for this engine, with `rewrite` applied to each relative entry. */
export function inheritedPath(name: string, engine: string, rewrite: (entry: string) => string): string | undefined {
  const names = [name, PATH_VARIABLES[name]].flatMap((own) =>
    own ? [`${own}.${engine}`, `${own}_${engine}`, own] : [],
  );
  const value = names.map((own) => process.env[own]).find(Boolean);
  // The entries of a list in braces are not entries of the path.
  return value?.replace(new RegExp(`(?:\\{[^{}]*\\}|[^;${delimiter}])+`, 'g'), (entry) =>
    isAbsolute(entry) ? entry : rewrite(entry),
  );
}
