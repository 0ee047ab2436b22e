// What measuring needs to know of a document: its files, its preamble, and what is in force wherever it inputs one.
import type { Spot } from '../source/scopes.js';
import { type DocumentMap, mapDocument, type WalkOptions } from '../source/walk.js';
import { openerFor, sourceFileAt } from './opener.js';

export interface Outline extends Pick<DocumentMap, 'preamble' | 'preambleEnd' | 'runningText'> {
  main: string;
  /** The text of the document's own files, by their absolute paths. */
  sources: Map<string, string>;
  /** By every path that an \input may mean, whether it exists or not. */
  inputs: Map<string, Spot>;
}

/** `leftOut` are files that are about to be written, whose present content must not count. */
export function outlineOf(main: string, leftOut: ReadonlySet<string>, options: WalkOptions = {}): Outline {
  const file = sourceFileAt(main);
  const isLeftOut = (path: string): boolean => path !== main && leftOut.has(path);
  const open = openerFor(file, (path) => (isLeftOut(path) ? '' : undefined));
  const map = mapDocument(file, open, { skipsGenerated: true, ...options });
  const { sources, inputs, preamble, preambleEnd, runningText } = map;
  return {
    main,
    preamble,
    preambleEnd,
    runningText,
    sources: new Map([...sources].flatMap(([path, { text }]) => (isLeftOut(path) ? [] : [[path, text] as const]))),
    // The first \input of a file is the one that counts.
    inputs: new Map(inputs.toReversed().flatMap(({ tried, spot }) => tried.map((path) => [path, spot] as const))),
  };
}

/** The class as the source names it, with its options. */
export function classOf({ preamble }: Pick<Outline, 'preamble'>): { name: string; options: string } {
  const [, options = '', name = ''] = /\\documentclass\s*(?:\[([^\]]*)\])?\s*\{([^{}]*)\}/.exec(preamble) ?? [];
  return { name: name.trim().replace(/.*\//, ''), options };
}

/** The packages that the source names, with their options. */
export function packagesIn(preamble: string): Map<string, string> {
  const lines = preamble.matchAll(/\\(?:usepackage|RequirePackage)\s*(?:\[([^\]]{0,2000})\])?\s*\{([^{}]{1,600})\}/g);
  return new Map(
    [...lines].flatMap(([, options = '', names = '']) =>
      names.split(',').map((name): [string, string] => [name.trim(), options]),
    ),
  );
}
