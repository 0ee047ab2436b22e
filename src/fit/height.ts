import type { Grid, GridCell, GridNote, GridRow, GridStyle, Rule } from '../compose/grid.js';
import { paragraphsOf } from '../compose/notes.js';
import type { Host } from '../generated/types.js';
import { asCell, colSpanOf, textOf } from '../table/model.js';
import { toPoints } from '../theme/length.js';
import type { Padding } from '../theme/resolved.js';
import { DOUBLE_RULE_GAP, RULE_PADDING } from '../theme/rule-commands.js';
import type { SizedGrid } from './fitted.js';
import type { Ruler } from './measure.js';
import { countLines, standInFor, widthOf } from './text-width.js';
import type { Type } from './typography.js';

/** In ems of the document: booktabs' space on both sides of a rule, and a little for fonts with a larger ex. */
const RULE_ROOM = RULE_PADDING.above + RULE_PADDING.below + 0.03;
/** In ems: what a section with no rule adds above its text, and the first note above its own. */
const SECTION_SPACE = 0.8;
const NOTES_SPACE = 0.8;
/** In ems: under notes that stand on the bottom rule. */
const NOTES_FOOT = 0.3;
const LEAST_NOTES_WIDTH = 150;
/** In points: what the emitter puts under a caption that has none. */
const CAPTION_GAP = 5;

/** In points: the room above and below a caption on a fill, unless the theme pads it. */
export const BAND_MARGIN = 4;

export function heightOf(padding: Padding | undefined): number {
  return padding ? toPoints(padding.above) + toPoints(padding.below) : 0;
}

const USUAL: Pick<Host, 'caption' | 'tabular'> = {
  caption: { height: 23, gapBelow: 0, points: 10, baseline: 12 },
  tabular: { columnSep: 6, stretch: 1, extraRowHeight: 0 },
};

/** Estimates the heights of a table's parts, in points. */
export class HeightGauge {
  private readonly grid: Grid;
  private readonly ruler: Ruler;
  private readonly type: Type;
  private readonly host: Pick<Host, 'caption' | 'tabular'>;
  /** In ems. */
  private readonly widths: number[];

  constructor(
    { grid, ruler, setting: { type }, widths, width, leastWidth }: SizedGrid,
    private readonly lineWidth: number,
    host: Host | undefined,
  ) {
    this.grid = grid;
    this.ruler = ruler;
    this.type = type;
    this.host = host ?? USUAL;
    const spare = width - leastWidth;
    this.widths = widths.map(({ fixed, em, share }) =>
      fixed ? toPoints(fixed, lineWidth) / type.em : em + (share * spare) / type.em,
    );
  }

  /** The tabular with its notes, counted no further than `enough`. */
  table(enough = Number.POSITIVE_INFINITY): number {
    let height = this.frame() + this.notes();
    for (const row of this.grid.body) {
      if (height > enough) break;
      height += this.row(row);
    }
    return height;
  }

  /** What every page of the table has: the head, and the rules around the body. */
  frame(): number {
    const { head, headRule, bottomRule } = this.grid;
    return head.reduce((total, row) => total + this.row(row), this.rule(headRule) + this.rule(bottomRule));
  }

  caption(): number {
    const { caption } = this.grid;
    if (!caption) return 0;
    const { height, points, baseline } = this.host.caption;
    const { form, style } = caption;
    const [main, text] = [caption.main, caption.text].map((part) => (part ? standInFor(part.text, part.markup) : ''));
    const label = `Table 00:${form?.label?.separator === 'newline' ? '\n' : ' '}`;
    const paragraphs = `${label}${main} (continued)${form?.text?.isOwnLine && text ? '\n' : ' '}${text}`.split('\n');
    const own = form && this.ruler.typography.at(style.size ?? 'normalsize');
    // Classes set captions in bold, in capitals or in a narrower measure.
    const [metrics, measure] = [
      this.ruler.typography.metrics(['bold']),
      (0.9 * this.lineWidth) / (own?.points ?? points),
    ];
    const lines = paragraphs.reduce((total, paragraph) => total + countLines(paragraph, metrics, measure), 0);
    const margins = caption.padding ? heightOf(caption.padding) : style.background ? 2 * BAND_MARGIN : 0;
    return height + CAPTION_GAP + margins + (lines - 1) * Math.max(baseline, own?.baseline ?? 0);
  }

  notes(): number {
    const { notes, notesStyle, notesPadding, notesInside } = this.grid;
    if (notes.length === 0) return 0;
    const own = this.ruler.typography.at(notesStyle.size ?? 'footnotesize');
    const { em, baseline } = own.points < this.type.points ? own : this.type;
    const measure =
      Math.max(LEAST_NOTES_WIDTH, 0.85 * this.type.em * this.widths.reduce((total, width) => total + width, 0)) / em;
    const wordsOf = (note: GridNote): string =>
      `${note.lead ? `${note.lead.text} ` : ''}${this.ruler.textOf({ ...note, marks: [note.mark ?? ''] })}`;
    const lines = paragraphsOf(notes).reduce(
      (total, paragraph) => total + this.linesOf(paragraph.map(wordsOf).join(' '), notesStyle, measure),
      0,
    );
    const frame = notesInside ? this.rule(notesInside.ruleAbove) + NOTES_FOOT * em : 0;
    return NOTES_SPACE * em + lines * baseline + heightOf(notesPadding) + frame;
  }

  row({ cells, styles, ruleAbove, hasSpaceAbove, padding }: GridRow): number {
    const { em, baseline } = this.type;
    const { stretch = this.host.tabular.stretch, extraRowHeight } = this.grid.spacing;
    const first = (baseline + (extraRowHeight ? toPoints(extraRowHeight) : this.host.tabular.extraRowHeight)) * stretch;
    let tallest = first;
    cells.forEach((cell, column) => {
      const style = styles[column] as GridStyle;
      const angle = (asCell(cell ?? '').rotate ?? 0) * (Math.PI / 180);
      const measure = this.widths.slice(column, column + colSpanOf(cell)).reduce((total, width) => total + width, 0);
      // The lines of a stack are rows of their own, and so are stretched too.
      const lineHeight = textOf(cell).includes('\n') ? first : baseline;
      const extra = angle
        ? this.ruler.length(cell, style) * em * Math.sin(angle)
        : (this.linesOf(cell, style, measure) - 1) * lineHeight;
      tallest = Math.max(tallest, first + extra);
    });
    return tallest + heightOf(padding) + this.rule(ruleAbove) + (hasSpaceAbove ? SECTION_SPACE * em : 0);
  }

  private linesOf(cell: GridCell, style: GridStyle, measure: number): number {
    const metrics = this.ruler.metricsOf(style);
    const linesIn = (paragraph: string): number =>
      widthOf(paragraph, metrics) <= measure + 0.01 ? 1 : countLines(paragraph, metrics, measure);
    return this.ruler
      .textOf(cell)
      .split('\n')
      .reduce((total, paragraph) => total + linesIn(paragraph), 0);
  }

  private rule(rule: Rule | undefined): number {
    if (!rule) return 0;
    const padding = rule.padded ? RULE_ROOM * this.ruler.typography.at('normalsize').points : 0;
    return rule.count * toPoints(rule.width) + (rule.count - 1) * DOUBLE_RULE_GAP.value + padding;
  }
}
