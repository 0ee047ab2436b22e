import type { Report } from '../diagnostics.js';
import { loadYaml } from '../lazy.js';
import { emitFile, emitTable } from '../render.js';
import { inlineSource } from '../schema/source.js';
import { rowSpanOf, type Table } from '../table/model.js';
import type { TableSpec } from '../table/spec.js';
import { WHITE } from '../theme/color.js';
import { lightOrDark } from '../theme/resolve.js';
import type { Job, SpecLayer } from './project.js';

/** A word as a POSIX shell needs it, so that a copied command does only what it shows. */
export function shellWord(word: string): string {
  return /^[\w@%+=:,./-]+$/.test(word) ? word : `'${word.replaceAll("'", "'\\''")}'`;
}

export function commandLine(words: readonly string[]): string {
  return ['tabtheme', ...words].map(shellWord).join(' ');
}

export function inlineLayer(spec: TableSpec, folder: string): SpecLayer {
  return { ...inlineSource(spec), folder };
}

/** YAML as people write it: short lists on one line, and single quotes. */
export function toYaml(value: unknown, comment?: (path: string[]) => string | undefined): string {
  const { Document, isMap, isPair, isNode, visit } = loadYaml();
  const document = new Document(value);
  visit(document, {
    Seq(_, list) {
      list.flow = true;
    },
    Pair(_, pair, ancestors) {
      const path = [...ancestors.filter(isPair), pair].map(({ key }) => String(key));
      const text = isMap(pair.value) ? undefined : comment?.(path);
      if (text && isNode(pair.value)) pair.value.comment = ` ${text}`;
    },
  });
  return document.toString({ singleQuote: true, flowCollectionPadding: false, lineWidth: 0 });
}

/** The spec, cut down to the table's first rows. That comes last, so totals and ranks are those of the whole table. */
export function firstRows(spec: TableSpec, most: number): TableSpec {
  const transform = (shaped: Table): Table => {
    const table = spec.transform?.(shaped) ?? shaped;
    const rows = table.rows.slice(0, most).map((row, r) => ({
      ...row,
      cells: row.cells.map((cell) =>
        typeof cell === 'object' && r + rowSpanOf(cell) > most ? { ...cell, rowSpan: most - r } : cell,
      ),
    }));
    return { ...table, rows };
  };
  return { ...spec, transform };
}

/** One table as HTML for a page of ours, and as LaTeX. */
export function showcase(
  table: Table,
  { spec, theme }: Job,
  report: Report,
): { html: string; latex: string; isDark: boolean } {
  const [asHtml, asLatex] = [
    { ...spec, to: 'html' as const, label: undefined },
    { ...spec, to: 'latex' as const },
  ];
  return {
    latex: emitFile([emitTable(table, asLatex, theme, report)], asLatex),
    html: emitTable(table, asHtml, theme, () => {}).body,
    isDark: lightOrDark(theme.stripes.odd && theme.stripes.even) !== WHITE,
  };
}
