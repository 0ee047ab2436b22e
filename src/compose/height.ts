import { asCell, colSpanOf } from '../table/model.js';
import { toPoints } from '../theme/length.js';
import type { Grid, GridRow, GridStyle, Rule } from './grid.js';
import type { Ruler } from './measure.js';
import { metricsFor, SIZES, standInFor, widthOf } from './text-width.js';
import type { Setting } from './widths.js';

/** Ragged lines are not full. */
const LINE_FILL = 0.85;
const RULE_PADDING = 4.6;
const CAPTION_SKIP = 16;

/** Estimates heights, in points, for columns of the given widths in ems. */
export class HeightGauge {
  private readonly grid: Grid;
  private readonly ruler: Ruler;
  private readonly setting: Setting;
  private readonly widths: readonly number[];

  constructor(grid: Grid, ruler: Ruler, setting: Setting, widths: readonly number[]) {
    this.grid = grid;
    this.ruler = ruler;
    this.setting = setting;
    this.widths = widths;
  }

  /** The height of the whole table with caption and notes, counted no further than `enough`. */
  total(lineWidth: number, enough: number): number {
    const { head, body, headRule, bottomRule, caption, notes } = this.grid;
    const linesOf = (texts: (Grid['notes'][number] | undefined)[], em: number, width: number): number => {
      const text = texts.map((part) => (part ? standInFor(part.text, part.markup) : '')).join(' ');
      return Math.ceil((widthOf(text.replaceAll('\n', ' '), metricsFor([])) * em) / (width * LINE_FILL));
    };
    const tableWidth = Math.max(
      150,
      this.widths.reduce((total, width) => total + width, 0) * SIZES[this.setting.size].em,
    );
    let height = this.rule(headRule) + this.rule(bottomRule);
    if (caption)
      height +=
        CAPTION_SKIP + 12 * linesOf([{ text: 'Table 00:', markup: 'text' }, caption.main, caption.text], 10, lineWidth);
    for (const note of notes) height += 4 + 11 * linesOf([note], 9, tableWidth);
    for (const rows of [head, body]) {
      for (const row of rows) {
        if (height > enough) return height;
        height += this.row(row);
      }
    }
    return height;
  }

  row({ cells, styles, ruleAbove, hasSpaceAbove }: GridRow): number {
    const { em, baseline } = SIZES[this.setting.size];
    const { stretch = 1, extraRowHeight } = this.grid.spacing;
    const first = (baseline + (extraRowHeight ? toPoints(extraRowHeight) : 0)) * stretch;
    let tallest = first;
    cells.forEach((cell, column) => {
      const style = styles[column] as GridStyle;
      const room = this.widths.slice(column, column + colSpanOf(cell)).reduce((total, width) => total + width, 0);
      const angle = ((asCell(cell ?? '').rotate ?? 0) * Math.PI) / 180;
      const lengths = this.ruler
        .textOf(cell)
        .split('\n')
        .map((line) => this.ruler.length(line, style));
      const lines = lengths.reduce(
        (total, length) => total + (length > room + 0.01 ? Math.ceil(length / room / LINE_FILL) : 1),
        0,
      );
      const own = angle
        ? first + Math.max(...lengths) * em * Math.sin(angle)
        : first + (lines - 1) * (lengths.length > 1 ? first : baseline);
      tallest = Math.max(tallest, own);
    });
    return tallest + this.rule(ruleAbove) + (hasSpaceAbove ? baseline / 2 : 0);
  }

  private rule(rule: Rule | undefined): number {
    return rule ? rule.count * toPoints(rule.width) + (rule.count - 1) * 2 + (rule.padded ? RULE_PADDING : 0) : 0;
  }
}
