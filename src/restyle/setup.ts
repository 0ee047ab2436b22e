// The block that holds a paper's packages and looks. Each run writes it anew, from the tables that the paper then has.

import { internal } from '../emit/latex/internals.js';
import { inLoadOrder, PackageList, usePackage } from '../emit/latex/packages.js';
import type { Definitions } from '../source/definitions.js';
import type { Extent } from '../source/extent.js';
import { LOOK_PREFIX, SETUP_BLOCK, SETUP_CLOSING, SETUP_OPENING } from '../source/restyle-marks.js';
import type { PaperLook } from './look.js';
import { writeLook } from './write-look.js';

const LOOK = new RegExp(
  String.raw`^\\expandafter\\def\\csname ${LOOK_PREFIX}([\w-]+)\\endcsname[^]*?csname end${LOOK_PREFIX}\1\\endcsname.*\r?\n.*`,
  'gm',
);

/** Classes have rules of these names, which their own tables are to keep when booktabs comes. */
const CLASS_RULES = ['toprule', 'midrule', 'bottomrule'];

export function blocksIn(text: string): Extent[] {
  return [...text.matchAll(SETUP_BLOCK)].map(({ index, 0: block }) => ({ start: index, end: index + block.length }));
}

/** The definitions of the looks that a text holds, by their names. */
export function looksIn(text: string): [string, string][] {
  return blocksIn(text).flatMap(({ start, end }) =>
    [...text.slice(start, end).matchAll(LOOK)].map(([code, name = '']): [string, string] => [
      name,
      code.replaceAll('\r', ''),
    ]),
  );
}

export function packagesFor(code: string): string[] {
  const packages = new PackageList();
  packages.scan(code);
  return inLoadOrder([...packages.toArray(), 'array']);
}

export const asBlock = (lines: readonly string[]): string =>
  [`${SETUP_OPENING} (\`tabtheme restyle\` writes these lines anew)`, ...lines, SETUP_CLOSING, ''].join('\n');

export interface SetupNeeds {
  look: PaperLook;
  /** The code of the paper's restyled tables, by the names of their looks. */
  tables: Map<string, string>;
  /** The looks that earlier runs have defined. */
  earlier: Map<string, string>;
  macros: Definitions['macros'];
}

export function definitionsFor({ look, tables, earlier, macros }: SetupNeeds, isBrief: boolean): string[] {
  return [...tables.keys()]
    .sort()
    .flatMap((name) =>
      name === look.name ? writeLook(look, tables.get(name) ?? '', isBrief, macros) : (earlier.get(name) ?? []),
    );
}

/** `isUsed` says whether the rest of the paper has a command. */
export function loadingLines(packages: readonly string[], isUsed: (command: string) => boolean): string[] {
  const kept = packages.includes('booktabs') ? CLASS_RULES.filter(isUsed) : [];
  return [
    ...kept.map((name) => `\\let\\TTclass${name}\\${name}`),
    ...packages.map(usePackage),
    ...(packages.includes('colortbl')
      ? [`${internal('CT@start')}% for tabulars that the class sets as the document begins`]
      : []),
    ...kept.map((name) => `\\ifdefined\\TTclass${name}\\let\\${name}\\TTclass${name}\\fi`),
  ];
}

/** A table whose \tabcolsep differs from this has been given one of its own. */
export const USUAL_SEP = '\\AtBeginDocument{\\edef\\TTusualsep{\\the\\dimexpr\\tabcolsep\\relax}}';
