// The marks of a look that draw rules.

import type { Rule, Vertical, VerticalEdge } from '../compose/grid.js';
import { ruleBetween } from '../compose/rules.js';
import type { ColorList } from '../emit/latex/colors.js';
import { defineInternal, END_OF_DRAWING } from '../emit/latex/internals.js';
import { writeLength } from '../emit/latex/lengths.js';
import { leadersOf } from '../emit/latex/strokes.js';
import { GAP_MARK, VERTICAL_MARKS } from '../source/restyle-marks.js';
import { type Color, colorId } from '../theme/color.js';
import { BOOKTABS, DOUBLE_RULE_GAP } from '../theme/rule-commands.js';
import { hasPartVerticals, type PaperLook } from './look.js';

/** A command without its backslash, and the code that it stands for. */
export type Mark = [name: string, code: string];

/**
 * The space under a partial rule. It differs from booktabs' by too little to be seen, so that the next partial rule can
 * tell from \lastskip that it belongs on the same line.
 */
export const BELOW_PART = BOOKTABS.below.replace('ex', '1ex');

/** It shrinks with the padding when a table is fitted. */
const COLUMN_GAP = '1.5\\tabcolsep';

/** Takes the braces after a mark between rows, and does nothing. */
const IDLE_WITH_ARGUMENT = '\\noalign\\bgroup\\afterassignment\\egroup\\def\\TTunused';

export class RuleWriter {
  constructor(
    private readonly look: PaperLook,
    private readonly colors: ColorList,
  ) {}

  get gap(): string {
    return writeLength(this.look.lines.gap ?? DOUBLE_RULE_GAP);
  }

  paint(color: Color | undefined): string {
    return color ? `\\color${this.colors.argument(color, 'Rule')}` : this.look.data.color ? '\\normalcolor' : '';
  }

  /** For the marks that say how a table is built. */
  structureMarks(): Mark[] {
    const { rules, isSolid } = this.look;
    const { asked: plain, inner, spanner } = rules;
    const [section, total] = [ruleBetween(rules, 'data', 'section'), ruleBetween(rules, 'data', 'total')];
    const isLike = (a: Rule | undefined, b: Rule | undefined): boolean => this.rule(a) === this.rule(b);
    // Where the theme has a rule under every row, a break shows only as a double one.
    const visible = isLike(plain, inner) ? { ...plain, count: 2 } : plain;
    const distinct = (rule: Rule | undefined): Rule | undefined => (isLike(rule, inner) ? undefined : rule);
    const group = distinct(section) ?? (inner || isSolid ? visible : undefined);
    const hairline = { ...plain, width: { value: 0.2, unit: 'pt' as const } };
    const closer = '\\def\\TTlift{\\vskip-\\TTlength\\relax\\egroup}\\afterassignment\\TTlift\\def\\TTlength';
    return [
      ['TTtoprule', this.rule(rules.top)],
      ['TTheadrule', (hasPartVerticals(this.look) ? '\\noalign{\\gdef\\TTinhead{0}}' : '') + this.rule(rules.header)],
      ['TTbottomrule', this.rule(rules.bottom)],
      ['TTgrouprule', group ? this.rule(group) : '\\addlinespace[.7em]\\noalign{}'],
      ['TTmidrule', this.rule(visible)],
      ['TTtotalrule', this.rule(distinct(total) ?? visible)],
      ['TTspace', inner ? this.rule(plain) : isSolid ? this.rule(hairline) : '\\addlinespace[.4em]\\noalign{}'],
      // A filled row that moved up would cover the text above it.
      ['TTcloser', isSolid ? IDLE_WITH_ARGUMENT : `\\noalign\\bgroup${closer}`],
      ['TTspanrule', spanner?.ranges ? this.partialRule(spanner) : IDLE_WITH_ARGUMENT],
      ['TTpartrule', this.partialRule(plain)],
    ];
  }

  /** For the rules that only some themes have. */
  ownMarks(): Mark[] {
    const { inner, afterSection, afterTotal, spanner } = this.look.rules;
    const marks: (Mark | false | undefined)[] = [
      inner && ['TTrowrule', this.rule(inner)],
      inner && ['TTrowpart', this.partialRule(inner)],
      afterSection?.edge === 'afterSection' && ['TTaftersection', this.rule(afterSection)],
      afterTotal?.edge === 'afterTotal' && ['TTaftertotal', this.rule(afterTotal)],
      spanner && (!spanner.ranges || spanner.count > 1) && ['TTheadpart', this.partialRule(spanner)],
      ...(spanner && spanner.count > 1 ? this.doubleSpannerMarks(spanner) : []),
    ];
    return marks.filter((mark) => Array.isArray(mark));
  }

  /** Among fills, each further line lies higher on the row above. Otherwise it comes under the last. */
  private doubleSpannerMarks({ width, count }: Rule): Mark[] {
    const step = `\\dimexpr${this.gap}+${writeLength(width)}\\relax`;
    const [gap, end] = this.look.isSolid
      ? [`\\vskip-${step}`, `\\vskip${count - 1}${step}`]
      : [`\\vskip\\dimexpr${this.gap}-\\belowrulesep-\\aboverulesep\\relax`, ''];
    return [
      ['TTspangap', `\\noalign{${gap}}`],
      ['TTspanend', `\\noalign{${end}}`],
    ];
  }

  /** For the vertical rules that a | cannot draw. */
  verticalMarks(): Mark[] {
    return Object.entries(this.look.verticals).flatMap(([edge, vertical]): Mark[] =>
      vertical?.hasOwnLook ? [[VERTICAL_MARKS[edge as VerticalEdge], this.vertical(vertical)]] : [],
    );
  }

  /** Among rules between all columns, it takes one rule more to part two groups. */
  gapMark(isFilled: boolean): Mark {
    const gap = isFilled ? `{\\dimen0=${COLUMN_GAP}\\TTground}` : `\\kern${COLUMN_GAP}`;
    const { inner } = this.look.verticals;
    return [GAP_MARK, inner ? this.vertical({ ...inner, count: inner.count + 1 }) : gap];
  }

  private vertical({ count, width, color, rows }: Vertical): string {
    const { gapColor } = this.look.lines;
    const bar = (length: string, ink: string): string => `{${ink}\\vrule width${length}\\relax}`;
    const gap = gapColor ? bar(this.gap, this.paint(gapColor)) : `\\kern${this.gap}\\relax`;
    const lines = (line: string, between: string): string => Array<string>(count).fill(line).join(between);
    const shown = lines(bar(writeLength(width), this.paint(color)), gap);
    if (!rows) return shown;
    const ground = (length: string): string => `{\\dimen0=${length}\\relax\\TTground}`;
    const hidden = lines(ground(writeLength(width)), ground(this.gap));
    return `\\ifnum\\TTinhead=${rows === 'header' ? 1 : 0} ${shown}\\else${hidden}\\fi`;
  }

  /** Gives the next rule a colour, and runs `code` before it is drawn. */
  private inked(color: Color | undefined, code = ''): string {
    const isUsual = colorId(color) === colorId(this.look.lines.color) && code === '';
    return isUsual ? '' : `\\noalign{\\gdef\\TTink{${this.paint(color)}${code}}\\TTinkonce}`;
  }

  /** The empty \noalign keeps a bracket that opens the next row from being taken for an argument. */
  private rule(rule: Rule | undefined): string {
    if (!rule) return '';
    const { isSolid, lines } = this.look;
    if (rule.command !== undefined && !isSolid)
      return `${(this.inked(rule.color) + rule.command).repeat(rule.count)}\\noalign{}`;
    const { gapColor } = lines;
    const space = (length: string, isOuter: boolean): string => (rule.padded && !isSolid && !isOuter ? length : '0pt');
    const line = (i: number): string => {
      const above = i === 0 ? space(BOOKTABS.above, rule.place === 'top') : gapColor ? '0pt' : this.gap;
      const below = i === rule.count - 1 ? space(BOOKTABS.below, rule.place === 'bottom') : '0pt';
      if (!rule.dash) return `${this.inked(rule.color)}\\specialrule{${writeLength(rule.width)}}{${above}}{${below}}`;
      // Dashes lie on the foot of the row above, so that they open no gap in fills.
      const skip = i === 0 && isSolid && rule.place !== 'top' ? `-${writeLength(rule.width)}` : above;
      const dashes = `\\multispan\\TTcount{${this.paint(rule.color)}${leadersOf(rule)}\\hfill\\kern0pt}`;
      return `\\noalign{\\nobreak\\vskip${skip}}${dashes}${END_OF_DRAWING}\\noalign{\\vskip${below}}`;
    };
    const gap = gapColor ? `${this.inked(gapColor)}\\specialrule{${this.gap}}{0pt}{0pt}` : '';
    return `${Array.from({ length: rule.count }, (_, i) => line(i)).join(gap)}\\noalign{}`;
  }

  /** Among fills, a partial rule overlaps the row above. Otherwise it moves up level with one that came before. */
  private partialRule(rule: Rule): string {
    const thickness = writeLength(rule.width);
    const back = this.look.isSolid
      ? `\\vskip-${thickness}`
      : `\\ifdim\\lastskip=\\belowrulesep\\vskip-\\dimexpr\\aboverulesep+${thickness}+\\belowrulesep\\relax\\fi`;
    // \cmidrule goes on with \leaders\hrule\@height\@thisrulewidth, in a group.
    const unsaid = ['hrule', '@height', '@thisrulewidth'].map((name) => defineInternal(name, ''));
    const dashes = rule.dash ? `\\def\\leaders{${leadersOf(rule)}}${unsaid.join('')}` : '';
    return `\\noalign{${back}}${this.inked(rule.color, dashes)}\\cmidrule[${thickness}]`;
  }
}
