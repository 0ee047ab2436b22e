import {
  type Color,
  colorId,
  HEAVY_RULE,
  type Length,
  LIGHT_RULE,
  PLAIN_RULE,
  type Range,
  type Rule,
  SPANNER_RULE,
  toPoints,
} from '../../compose/index.js';
import type { Context } from './context.js';
import { writeLength } from './lengths.js';

const BOOKTABS = {
  top: '\\toprule',
  header: '\\midrule',
  inner: '\\midrule',
  bottom: '\\bottomrule',
  spanner: '\\cmidrule',
};

const isSame = (a: Length, b: Length): boolean => Math.abs(toPoints(a) - toPoints(b)) < 0.001;

/** Writes horizontal rules, in the order in which they stand in the source. */
export class RuleWriter {
  private readonly context: Context;
  private current: Color | undefined;

  constructor(context: Context) {
    this.context = context;
    this.current = context.spec.latex?.fragment ? undefined : context.grid.rules.color;
  }

  /** `holds` forbids a page break at the rule. */
  write(rule: Rule | undefined, holds = false): string[] {
    if (!rule) return [];
    const { grid, environment, packages, spec } = this.context;
    const needsHolding = holds && environment.isLong && environment.name !== 'xtab';
    // A fill would cover \cline, and \cmidrule's space would cut through fills and vertical rules.
    const isSolid = grid.hasFills || grid.verticals.some(Boolean);
    if (needsHolding || (rule.ranges && isSolid)) return [packages.scan(this.draw(rule, needsHolding === true))];
    const lines = rule.ranges
      ? [rule.ranges.map((range) => this.partial(rule, range)).join(' ')]
      : Array<string>(rule.count).fill(this.full(rule));
    // A fragment leaves the colour to the tabular that it is read into.
    const code = spec.latex?.fragment ? lines : [this.switchTo(rule.color) + lines.join(''), this.switchBack()];
    return code.filter(Boolean).map((line) => packages.scan(line));
  }

  private switchTo(color: Color | undefined): string {
    if (!color || colorId(color) === colorId(this.current)) return '';
    this.current = color;
    return `\\arrayrulecolor${this.context.colors.argument(color, 'Rule')}`;
  }

  /** Vertical rules in a \multicolumn take the current colour, and xtab forgets it on each page. */
  private switchBack(): string {
    const { grid, environment } = this.context;
    return grid.verticals.some(Boolean) || environment.name === 'xtab' ? this.switchTo(grid.rules.color) : '';
  }

  private full({ command, place, width, padded }: Rule): string {
    const { grid, isSeamless } = this.context;
    if (command !== undefined)
      return isSeamless ? command.replace(/(\\specialrule\{[^{}]*\})\{[^{}]*\}\{[^{}]*\}/g, '$1{0pt}{0pt}') : command;
    if (padded)
      return (
        BOOKTABS[place] +
        (isSame(width, place === 'top' || place === 'bottom' ? HEAVY_RULE : LIGHT_RULE)
          ? ''
          : `[${writeLength(width)}]`)
      );
    return isSame(width, grid.rules.width ?? PLAIN_RULE) ? '\\hline' : `\\specialrule{${writeLength(width)}}{0pt}{0pt}`;
  }

  private partial({ width, padded, trimmed }: Rule, { first, last }: Range): string {
    const columns = `{${first + 1}-${last + 1}}`;
    if (!padded && !trimmed) return `\\cline${columns}`;
    const { grid } = this.context;
    const isFlush = grid.spacing.flushEdges;
    const trim = `${isFlush && first === 0 ? '' : 'l'}${isFlush && last === grid.columns.length - 1 ? '' : 'r'}`;
    return `\\cmidrule${isSame(width, SPANNER_RULE) ? '' : `[${writeLength(width)}]`}${trimmed && trim ? `(${trim})` : ''}${columns}`;
  }

  /** The rule as a row of its own. A partial one lies on the foot of the row above, so that it opens no gap. */
  private draw(rule: Rule, holds: boolean): string {
    const { grid, colors, isSeamless } = this.context;
    const width = writeLength(rule.width);
    const trim = rule.trimmed ? '\\kern.5em' : '';
    const line = `${trim}{${rule.color ? `\\color${colors.argument(rule.color, 'Rule')}` : ''}\\leaders\\hrule height${width}\\hfill}${trim}`;
    const cells: string[] = [];
    let next = 0;
    for (const { first, last } of rule.ranges ?? [{ first: 0, last: grid.columns.length - 1 }]) {
      if (first > next) cells.push(`\\multispan{${first - next}}`);
      cells.push(`\\multispan{${last - first + 1}}${line}`);
      next = last + 1;
    }
    const between = (skip: string | false): string =>
      holds || skip ? `\\noalign{${holds ? '\\nobreak' : ''}${skip ? `\\vskip${skip}` : ''}}` : '';
    const isSpaced = rule.padded && !isSeamless;
    const above = isSpaced ? '\\aboverulesep' : rule.ranges !== undefined && `-${width}`;
    const rows = Array<string>(rule.count).fill(`${cells.join('&')}\\cr`);
    return between(above) + rows.join(between('\\doublerulesep')) + between(isSpaced && '\\belowrulesep');
  }
}
