// The environments that hold a table.

/**
 * `plain` ones have the rows and rules of a tabular. `themed` ones are those of the exported package. Each of the others
 * belongs to a package or class with a syntax of its own: AASTeX, xtab and supertabular, tabularray, nicematrix, ctable.
 */
export type TableFamily = 'plain' | 'themed' | 'deluxe' | 'xtab' | 'tabularray' | 'nice' | 'ctable';

export interface TableEnvironment {
  family: TableFamily;
  /** Its arguments, in the letters of `Scanner.take`. Except in a \ctable, the last `m` is the column specification. */
  signature: string;
}

const ENVIRONMENTS: [family: TableFamily, signature: string, names: string][] = [
  ['plain', 'om', 'tabular longtable longtable*'],
  ['plain', 'omom', 'tabular* tabularx tabulary xltabular'],
  ['plain', 'm', 'tabu longtabu'],
  ['themed', 'om', 'themedtabular themedlongtable'],
  ['deluxe', 'om', 'deluxetable deluxetable* splitdeluxetable splitdeluxetable* planotable'],
  ['xtab', 'om', 'xtabular mpxtabular supertabular mpsupertabular'],
  ['xtab', 'omom', 'xtabular* mpxtabular* supertabular* mpsupertabular*'],
  ['tabularray', 'om', 'tblr longtblr talltblr booktabs longtabs talltabs'],
  ['nice', 'omo', 'NiceTabular'],
  ['nice', 'momo', 'NiceTabular* NiceTabularX'],
  ['ctable', 'ommm', 'ctable'],
];

/** \ctable is a command, and counts as one of them. */
export const TABLE_ENVIRONMENTS: ReadonlyMap<string, TableEnvironment> = new Map(
  ENVIRONMENTS.flatMap(([family, signature, names]) =>
    names.split(' ').map((name): [string, TableEnvironment] => [name, { family, signature }]),
  ),
);

export const familyOf = (environment: string): TableFamily | undefined => TABLE_ENVIRONMENTS.get(environment)?.family;

/** Whether it can run over pages. */
export const isLong = (environment: string): boolean => /long|xltab|xtab|supertab|deluxe/.test(environment);

/** tabu has its width before its columns, and outside any braces: `to 5cm {ll}`. */
export const hasBareWidth = (environment: string): boolean => environment.endsWith('tabu');
