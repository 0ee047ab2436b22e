import type { Grid, GridRow, Rule, Stroke, Vertical } from '../../compose/grid.js';
import { ruleUnderBody, verticalEdgeAt } from '../../compose/rules.js';
import { toPoints } from '../../theme/length.js';
import { DOUBLE_RULE_GAP } from '../../theme/rule-commands.js';
import { rounded } from '../common.js';
import type { Losses } from '../losses.js';
import { type ContentWriter, typstLength } from './content.js';

/** The rows that some rows take in Typst, with those that part double rules. */
function tracksOf(rows: readonly GridRow[], below: Rule | undefined): number {
  const shown = rows.filter(({ role }) => role !== 'latex');
  const rules = [below, ...shown.map(({ ruleAbove }) => ruleAbove)];
  return rules.reduce((total, rule) => total + (rule && !rule.trimmed ? rule.count - 1 : 0), shown.length);
}

export class RuleWriter {
  constructor(
    private readonly grid: Grid,
    private readonly content: ContentWriter,
    private readonly losses: Losses,
  ) {}

  /** Typst has no double lines, so a thin empty row stands between two. */
  horizontal(rule: Rule | undefined): string[] {
    if (!rule || rule.trimmed) return [];
    const stroke = `stroke: ${this.stroke(rule)}`;
    const line =
      rule.ranges?.map(({ first, last }) => `table.hline(start: ${first}, end: ${last + 1}, ${stroke}),`).join(' ') ??
      `table.hline(${stroke}),`;
    const { gapColor } = this.grid.rules;
    const fill = gapColor ? ` fill: ${this.content.color(gapColor)},` : '';
    const spacer = `table.cell(colspan: ${this.grid.columns.length}, inset: 0pt,${fill} v(${this.gap(rule)}pt)),`;
    return [line, ...Array.from({ length: rule.count - 1 }, () => [spacer, line]).flat()];
  }

  /** A short rule at the foot of a cell, whose text ends `inset` ems above that. */
  trimmed(rule: Rule, inset: number): string {
    const lines = Array.from({ length: rule.count }, (_, i) => {
      const rise = rounded(toPoints(rule.width) + i * this.gap(rule));
      return `place(bottom, dy: ${inset}em - ${rise}pt, line(length: 100%, stroke: ${this.stroke(rule)}))`;
    });
    return lines.join(' + ');
  }

  /** A double rule between columns is a gutter with a line on each side. */
  verticals(): string[] {
    const { verticals, columns } = this.grid;
    const isDouble = (edge: number): boolean => (verticals[edge]?.count ?? 0) > 1 && edge > 0 && edge < columns.length;
    const lines = verticals.flatMap((vertical, edge) => {
      if (!vertical || (vertical.rows === 'header' && this.grid.head.length === 0)) return [];
      // A column may ask for these too. If it is the theme that does, they have been reported under this key.
      if (vertical.count > (isDouble(edge) ? 2 : 1))
        this.losses.warn(
          `rules.vertical.${verticalEdgeAt(edge, columns.length)}.count`,
          'so many vertical rules at one edge',
          'it draws fewer',
        );
      const settings = `${this.extent(vertical)}stroke: ${this.stroke(vertical)}`;
      return [
        `table.vline(x: ${edge}, ${settings}),`,
        ...(isDouble(edge) ? [`table.vline(x: ${edge - 1}, position: end, ${settings}),`] : []),
      ];
    });
    const gutters = verticals.slice(1, -1).map((own, i) => `${own && isDouble(i + 1) ? this.gap(own) : 0}pt`);
    return verticals.some((_, edge) => isDouble(edge)) ? [`column-gutter: (${gutters.join(', ')},),`, ...lines] : lines;
  }

  private extent({ rows }: Vertical): string {
    const { head, body, headRule, notes, notesInside } = this.grid;
    const headEnd = tracksOf(head, headRule);
    if (rows === 'header') return `end: ${headEnd}, `;
    const stopsAtNotes = notes.length > 0 && !notesInside;
    const end = stopsAtNotes ? `end: ${headEnd + tracksOf(body, ruleUnderBody(this.grid))}, ` : '';
    return (rows === 'body' ? `start: ${headEnd}, ` : '') + end;
  }

  private stroke({ width, color, dash }: Stroke): string {
    const [thickness, paint] = [typstLength(width), color && this.content.color(color)];
    if (!dash) return thickness + (paint ? ` + ${paint}` : '');
    return `(thickness: ${thickness}, ${paint ? `paint: ${paint}, ` : ''}dash: "${dash}")`;
  }

  private gap({ width }: Stroke): number {
    return rounded(toPoints(this.grid.rules.gap ?? DOUBLE_RULE_GAP) + toPoints(width));
  }
}
