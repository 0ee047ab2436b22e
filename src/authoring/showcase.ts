import type { Report } from '../base/diagnostics.js';
import type { Job } from '../project/project.js';
import { emitFile, emitTable } from '../render.js';
import type { Table } from '../table/model.js';
import { WHITE } from '../theme/color.js';
import { lightOrDark } from '../theme/resolve.js';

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
