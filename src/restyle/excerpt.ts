// Restyled tables without their document: a selection in an editor, or one float. They carry their own set-up.

import { shortHash } from '../emit/emitted.js';
import { PackageList, usePackage } from '../emit/latex/packages.js';
import type { Extent } from '../source/extent.js';
import { spliced } from '../source/extent.js';
import { isGenerated, type SourceFile } from '../source/files.js';
import { maskOf } from '../source/lexer.js';
import { EXCERPT_INFIX, LOOK_PREFIX } from '../source/restyle-marks.js';
import { floatOf } from '../source/tables.js';
import type { Paper, PaperTable } from './paper.js';
import { asBlock, blocksIn, definitionsFor, packagesFor } from './setup.js';
import { byFile, type Edit, inLineEndsOf } from './splice.js';

/** Packages that the author's own code around and in a table calls for, beyond those that `PackageList` knows. */
const BY_USE: [name: string, use: RegExp][] = [
  ...['longtable', 'tabularx', 'tabulary', 'xltabular', 'threeparttable', 'adjustbox'].map((name): [string, RegExp] => [
    name,
    new RegExp(String.raw`\\begin\{${name}\*?\}`),
  ]),
  ['float', /\\begin\{table\*?\}\[H\]/],
  ['rotating', /\\begin\{(?:sideways|turn)/],
  ['pdflscape', /\\begin\{landscape\}/],
  ['subcaption', /\\begin\{subtable\}|\\subcaption/],
  ['dcolumn', /D\{.\}\{/],
  ['siunitx', /\\begin\{(?:tabular|longtable)[^\n]*[{lcr| ]S[[Slcr| @}]/],
];

function authorsPackages(code: string): string[] {
  const packages = new PackageList();
  packages.scan(code);
  return [...packages.toArray(), ...BY_USE.flatMap(([name, use]) => (use.test(code) ? [name] : []))];
}

/** The text, with the looks of its tables defined at its start. `loaded` are the packages that need no line. */
export function excerptOf(paper: Paper, file: SourceFile, extent: Extent, loaded: readonly string[] = []): string {
  const isWithin = ({ start, end }: Extent): boolean => extent.start <= start && end <= extent.end;
  const tables = paper.tables.filter(({ site }: PaperTable) => site.file === file && isWithin(site));
  const removals = blocksIn(file.text).map((block): Edit => ({ path: file.path, ...block, text: '' }));
  const edits = (byFile([...paper.tableEdits(), ...removals]).get(file.path) ?? []).filter(isWithin);
  const moved = edits.map((edit) => ({ ...edit, start: edit.start - extent.start, end: edit.end - extent.start }));
  const body = spliced(file.text.slice(extent.start, extent.end), moved);
  const definitions = definitionsFor(paper.needs(tables), true);
  const packages = [...new Set([...packagesFor(definitions.join()), ...authorsPackages(maskOf(body))])];
  const lines = packages.filter((name) => !loaded.includes(name)).map((name) => `% ${usePackage(name)}`);
  const text = inLineEndsOf(file.text, asBlock([...lines, ...definitions])) + body;
  // This look has only the marks that these tables use, and so must not replace the one of the paper around it.
  const environment = LOOK_PREFIX + paper.look.name;
  const own = `${environment}${EXCERPT_INFIX}${shortHash(definitions.join()).slice(0, 4)}`;
  return text.replace(new RegExp(String.raw`${environment}(?=\}|\\endcsname)`, 'g'), own);
}

/** What is to come out for the tables of one float: the whole file if it holds no more, and else the float. */
export function extentOf(paper: Paper, tables: readonly PaperTable[]): Extent {
  const [{ site, wrapping }] = tables as [PaperTable];
  const { text } = site.file;
  if (!paper.document.preambleEnd && paper.tables.length === tables.length)
    return { start: isGenerated(site.file) ? text.indexOf('\n') + 1 : 0, end: text.length };
  const float = floatOf(site);
  const isWhole = float?.file === site.file && float.end?.file === site.file;
  const [start, end] = isWhole
    ? [float.offset, text.indexOf('}', float.end?.offset) + 1]
    : [(site.holder ?? wrapping).start, (site.holder ?? wrapping).end];
  // A table that continues another steps the counter back.
  const counters = /(?:\\(?:addto|set)counter\{table\}\{[^{}]*\}\s*)+$/.exec(
    maskOf(text).slice(Math.max(0, start - 200), start),
  );
  return { start: start - (counters?.[0].length ?? 0), end };
}
