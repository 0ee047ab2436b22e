import type { Grid, GridCell, GridNote, GridRow, GridStyle, Rule } from '../../compose/grid.js';
import { paragraphsOf } from '../../compose/notes.js';
import { ruleUnderBody } from '../../compose/rules.js';
import type { Panel } from '../../fit/fitted.js';
import { withBreakPoints } from '../../fit/text-width.js';
import { asCell, type Cell, colSpanOf, rowSpanOf } from '../../table/model.js';
import { RULE_PADDING } from '../../theme/rule-commands.js';
import { cellMargins, indentOf, inEms, numberIn, placeOf, rounded } from '../common.js';
import type { Losses } from '../losses.js';
import { ContentWriter, inFonts, joined, typstLength, typstString } from './content.js';
import { withHeldRows } from './held-rows.js';
import { isSubheading, startOfFoot } from './page-breaks.js';
import { RuleWriter } from './rules.js';

/** What a line of LaTeX has above its capitals and below its baseline, which is where Typst's text ends. */
const STRUT = { top: 0.19, bottom: 0.36 };

/** A number flush right in a box of its column's widest. One that is wider than estimated reaches out to the left. */
function inBlock(number: string, ems: number): string {
  return `box(width: ${rounded(ems)}em, pad(left: -5em, align(right, ${number})))`;
}

/** Writes one panel as a call of Typst's `table`. */
export class TableWriter {
  private readonly grid: Grid;
  private readonly content: ContentWriter;
  private readonly margins: ReturnType<typeof cellMargins>;
  private holders: ReadonlySet<GridCell> = new Set();
  private readonly spare: number;
  private readonly rules: RuleWriter;

  constructor(
    private readonly panel: Panel,
    private readonly losses: Losses,
  ) {
    const { setting } = panel;
    this.grid = panel.grid;
    this.content = new ContentWriter(panel.grid, losses);
    this.rules = new RuleWriter(panel.grid, this.content, losses);
    const { top, bottom } = cellMargins(panel.grid);
    this.margins = {
      top: rounded(top + STRUT.top),
      bottom: rounded(bottom + STRUT.bottom),
      side: rounded(setting.columnSep / setting.type.em),
    };
    this.spare = (panel.width - panel.leastWidth) / setting.type.em;
  }

  write(): string[] {
    const { grid, margins, rules } = this;
    const underBody = ruleUnderBody(grid);
    const hasNotesInside = grid.notesInside && grid.notes.length > 0;
    const { rows: body, holders } = withHeldRows(this.losses.rows(grid.body));
    this.holders = holders;
    const head = this.rows(grid.head, undefined, body.length > 0 ? grid.headRule : underBody);
    const kept = startOfFoot(body, grid.notes);
    const foot = [
      ...this.rows(body.slice(kept), undefined, underBody),
      ...rules.horizontal(underBody),
      ...this.notes(),
      ...(hasNotesInside ? rules.horizontal(grid.bottomRule) : []),
    ];
    const lines = [
      `columns: (${this.columns().join(', ')},),`,
      `align: (${grid.columns.map(({ align }) => align).join(', ')},),`,
      `inset: (x: ${margins.side}em, top: ${margins.top}em, bottom: ${margins.bottom}em),`,
      'stroke: none,',
      ...rules.verticals(),
      ...(head.length > 0
        ? ['table.header(', ...[...head, ...rules.horizontal(grid.headRule)].map((line) => `  ${line}`), '),']
        : []),
      ...this.rows(body.slice(0, kept), grid.headRule, kept < body.length ? body[kept]?.ruleAbove : underBody),
      ...(kept < body.length ? ['table.footer(repeat: false,', ...foot.map((line) => `  ${line}`), '),'] : foot),
    ];
    return ['table(', ...lines.map((line) => `  ${line}`), ')'];
  }

  private columns(): string[] {
    return this.panel.widths.map(({ em, share, fixed, wraps, boxesTitle }) => {
      if (fixed) return `${typstLength(fixed)} + ${2 * this.margins.side}em`;
      if (share > 0) return `${rounded(em + share * this.spare + 2 * this.margins.side)}fr`;
      return wraps || boxesTitle ? `${rounded(em + 2 * this.margins.side)}em` : 'auto';
    });
  }

  private rows(rows: readonly GridRow[], above: Rule | undefined, below: Rule | undefined): string[] {
    return rows.flatMap((row, r) => {
      const cells = row.cells.flatMap((cell, column) => {
        const end = r + rowSpanOf(cell);
        const around = {
          above: row.ruleAbove ?? (r === 0 ? above : undefined),
          below: end < rows.length ? rows[end]?.ruleAbove : below,
        };
        return cell === null ? [] : [`${this.cell(asCell(cell), row, column, around)},`];
      });
      const line = cells.join(' ');
      return [...this.rules.horizontal(row.ruleAbove), isSubheading(rows, r) ? `..subheading(${line}),` : line];
    });
  }

  private cell(
    cell: Cell,
    { role, styles, hasSpaceAbove, padding }: GridRow,
    column: number,
    { above, below }: Record<'above' | 'below', Rule | undefined>,
  ): string {
    const { grid, margins, content } = this;
    const style = styles[column] as GridStyle;
    const isHead = role === 'header' || role === 'units';
    const number =
      isHead || cell.markup === 'latex' ? undefined : numberIn(cell.text, grid.columns[column]?.numbers, style);
    const wraps = this.panel.widths[column]?.[isHead ? 'boxesTitle' : 'wraps'] && !cell.rotate;
    const words = (): string =>
      joined([
        inFonts(content.text(cell, wraps ? withBreakPoints : undefined), style.fonts),
        content.marks(cell.marks),
      ]);
    let body =
      cell.text === '' && !cell.marks
        ? '[]'
        : content.painted(number ? content.number(number, style, content.marks(cell.marks)) : words(), style);
    const place = isHead ? undefined : placeOf(cell, grid.columns[column], style);
    if (place && number) body = inBlock(body, this.panel.widths[column]?.bodyEm ?? 0);
    if (indentOf(cell, style) > 0) body = `pad(left: ${indentOf(cell, style)}em, ${body})`;
    if (cell.rotate) body = `rotate(-${cell.rotate}deg, reflow: true, ${body})`;
    const top = margins.top + (above?.padded ? RULE_PADDING.below : 0) + inEms(padding?.above, grid);
    const bottom = rounded(margins.bottom + (below?.padded ? RULE_PADDING.above : 0) + inEms(padding?.below, grid));
    if (below?.trimmed && below.ranges?.some(({ first }) => first === column))
      body = `${body} + ${this.rules.trimmed(below, bottom)}`;
    const isFlushRight = grid.spacing.flushEdges && column + colSpanOf(cell) === grid.columns.length;
    const room = colSpanOf(cell) === 1 && this.panel.widths[column]?.hangingRoom;
    const insets = [
      hasSpaceAbove ? 'top: 0.95em' : (above?.padded || padding) && `top: ${rounded(top)}em`,
      (below?.padded || padding) && `bottom: ${bottom}em`,
      grid.spacing.flushEdges && column === 0 && 'left: 0pt',
      room ? `right: ${rounded(room + (isFlushRight ? 0 : margins.side))}em` : isFlushRight && 'right: 0pt',
    ].filter(Boolean);
    const align = place ?? style.align;
    const settings = [
      colSpanOf(cell) > 1 && `colspan: ${cell.colSpan}`,
      rowSpanOf(cell) > 1 && `rowspan: ${cell.rowSpan}`,
      this.holders.has(cell) && 'breakable: false',
      isHead ? `align: ${align} + bottom` : align !== grid.columns[column]?.align && `align: ${align}`,
      style.background && `fill: ${content.color(style.background)}`,
      insets.length > 0 && `inset: (${insets.join(', ')})`,
    ].filter(Boolean);
    return settings.length > 0 ? `table.cell(${settings.join(', ')}, ${body})` : body;
  }

  private note(note: GridNote): string {
    const { lead, mark } = note;
    return joined([
      lead && inFonts(typstString(`${lead.text} `), lead.fonts),
      mark && this.content.marks([mark]),
      mark && typstString('\u2009'),
      inFonts(this.content.text(note), this.grid.notesStyle.fonts),
    ]);
  }

  /** Measured at the width that the columns end up with, the notes wrap there and widen none of them. */
  private notes(): string[] {
    const { grid } = this;
    const { notes, notesStyle: style, notesInside, notesPadding: padding } = grid;
    if (notes.length === 0) return [];
    const paragraphs = paragraphsOf(notes).map((own) => own.map((note) => this.note(note)).join(' + " " + '));
    const text = this.content.painted(paragraphs.join(' + linebreak() + '), style);
    const insets = [
      !style.background && (!notesInside || grid.spacing.flushEdges) && 'x: 0pt',
      `top: ${rounded(0.6 + inEms(padding?.above, grid))}em`,
      (padding || notesInside) && `bottom: ${rounded(0.5 + inEms(padding?.below, grid))}em`,
    ].filter(Boolean);
    const fill = style.background ? `fill: ${this.content.color(style.background)}, ` : '';
    const body = `layout(size => align(left, block(width: 0pt, block(width: size.width, align(${style.align}, ${text})))))`;
    return [`table.cell(colspan: ${grid.columns.length}, ${fill}inset: (${insets.join(', ')}), ${body}),`];
  }
}
