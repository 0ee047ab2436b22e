import { type Diagnostic, quote, type Report } from '../base/diagnostics.js';
import type { Grid, GridRow } from '../compose/grid.js';
import { lostKeys, type Route } from '../compose/routes.js';
import { textOf } from '../table/model.js';
import { type Run, runsOf } from '../text/tex-runs.js';
import { type Color, isKnown } from '../theme/color.js';

/** Reports, once for each kind, what a format cannot show. */
export class Losses {
  private readonly reported = new Set<string>();
  private readonly file: string | undefined;

  constructor(
    private readonly format: string,
    grid: Grid,
    private readonly report: Report,
  ) {
    this.file = grid.source;
  }

  warn(kind: string, what: string, outcome: string, severity: Diagnostic['severity'] = 'warning'): void {
    if (this.reported.has(kind)) return;
    this.reported.add(kind);
    this.report({
      severity,
      message: `${this.format} cannot show ${what}; ${outcome}`,
      hint: 'LaTeX output has all of it',
      file: this.file,
    });
  }

  /** The rows without those of raw LaTeX. */
  rows(rows: readonly GridRow[]): GridRow[] {
    const raw = rows.find(({ role }) => role === 'latex');
    if (raw) this.warn('row', `the raw LaTeX row ${quote(textOf(raw.cells[0]))}`, 'it is left out');
    return rows.filter(({ role }) => role !== 'latex');
  }

  themeKeys(route: Route, { head, body, headRule, bottomRule, verticals, rules: { gap }, themeKeys }: Grid): void {
    const rules = new Set([headRule, bottomRule, ...verticals]);
    for (const rows of [head, body]) for (const { ruleAbove } of rows) rules.add(ruleAbove);
    for (const { key, part, isSlight } of lostKeys(route, themeKeys, { rules: [...rules], gap }))
      this.warn(
        key,
        `${part ? `${part} in ` : ''}the theme's \`${key}\``,
        'it is left out',
        isSlight ? 'note' : 'warning',
      );
  }

  runs(text: Parameters<typeof runsOf>[0]): Run[] {
    const runs = runsOf(text);
    const code = runs.find(({ kind }) => kind === 'code');
    if (code) this.warn('code', `LaTeX such as ${quote(code.text.trim())}`, 'it is printed as it is typed');
    return runs;
  }

  formula(formula: string): void {
    this.warn('formula', `the formula ${quote(formula)}`, 'it is printed as it is typed');
  }

  hex(color: Color): string {
    if (!isKnown(color)) this.warn('color', 'a colour that your LaTeX document defines', 'grey stands in for it');
    return `#${color.hex}`;
  }
}

export function warnOfIdleLabel({ label, caption }: Grid, report: Report): void {
  if (!label || (caption && caption.numbered !== false)) return;
  const message = 'without a numbered caption, the label has no table number to refer to';
  report({ severity: 'warning', message, hint: 'add a caption', key: ['label'] });
}
