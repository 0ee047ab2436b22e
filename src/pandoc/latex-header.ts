// Gets the packages that the tables need into the preamble.
import { inLoadOrder, usePackage } from '../emit/latex/packages.js';
import { type Meta, type Node, rawBlock } from './ast.js';
import { listOf, textsOf } from './metadata.js';

const ON: Node = { t: 'MetaBool', c: true };

/** The variables that make Pandoc's template load a package. */
const SWITCHES: Record<string, string> = { multirow: 'multirow', graphicx: 'graphics' };

/**
 * Ours go after the author's, whose options then count. --include-in-header displaces all of `header-includes`, and no
 * filter can see that. So the usual packages are asked for through the template's variables as well: `tables` brings
 * array, booktabs and longtable, and the option `table` has xcolor load colortbl.
 */
export function withPackages(meta: Meta, packages: ReadonlySet<string>, colors: ReadonlySet<string>): Meta {
  const lines = [
    ...inLoadOrder(packages).map(usePackage),
    ...[...colors].map((name) => `\\AtBeginDocument{\\providecolor{${name}}{gray}{0.4}}`),
  ];
  const ours: Node[] = lines.length > 0 ? [{ t: 'MetaBlocks', c: [rawBlock('latex', lines.join('\n'))] }] : [];
  const switches = Object.entries(SWITCHES).flatMap(([name, variable]) => (packages.has(name) ? [[variable, ON]] : []));
  const needsOption = packages.has('colortbl') && !textsOf(meta.classoption).includes('table');
  return {
    tables: ON,
    ...Object.fromEntries(switches),
    ...meta,
    ...(needsOption && {
      classoption: { t: 'MetaList', c: [...listOf(meta.classoption), { t: 'MetaString', c: 'table' }] },
    }),
    'header-includes': { t: 'MetaList', c: [...listOf(meta['header-includes']), ...ours] },
  };
}

/** Stops TeX with a message that helps, where the header has not arrived. */
export function packageCheck(packages: readonly string[]): string {
  if (packages.length === 0) return '';
  const message = "Add \\string\\usepackage{\\ttpackage} to your header. Pandoc's -H displaces the lines of a filter";
  return [
    `\\csname @for\\endcsname\\ttpackage:=${packages.join()}\\do{\\ifcsname ver@\\ttpackage.sty\\endcsname\\else`,
    `  \\PackageError{tabtheme}{${message}}{}\\fi}\n`,
  ].join('\n');
}
