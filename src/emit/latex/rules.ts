import type { Grid, GridRow, Range, Rule } from '../../compose/grid.js';
import { ruleUnderBody } from '../../compose/rules.js';
import { type Environment, isSolid } from '../../fit/environment.js';
import type { Panel } from '../../fit/fitted.js';
import { type Color, colorId } from '../../theme/color.js';
import { type Length, toPoints } from '../../theme/length.js';
import { HEAVY_RULE, LIGHT_RULE, PLAIN_RULE, SPANNER_RULE } from '../../theme/rule-commands.js';
import type { Collectors } from './collectors.js';
import { crossingsOf, type Neighbours, RuleDrawer } from './drawn-rules.js';
import { containsRuleColor } from './guards.js';
import { writeLength } from './lengths.js';
import type { LatexOptions } from './options.js';
import type { VerticalWriter } from './verticals.js';

const RULE_COMMANDS = {
  top: '\\toprule',
  header: '\\midrule',
  inner: '\\midrule',
  bottom: '\\bottomrule',
  spanner: '\\midrule',
};

const isSame = (a: Length, b: Length): boolean => Math.abs(toPoints(a) - toPoints(b)) < 0.001;

/** Whether the space around booktabs rules is moved into the rows, so that fills and vertical rules meet them. */
export function isSeamless(grid: Grid): boolean {
  const isPadded = (rule: Rule | undefined): boolean => rule?.padded === true;
  const hasPadded = (rows: GridRow[]): boolean => rows.some((row) => isPadded(row.ruleAbove));
  return (
    isSolid(grid) &&
    ([grid.headRule, grid.bottomRule, ruleUnderBody(grid)].some(isPadded) || [grid.head, grid.body].some(hasPadded))
  );
}

/** A fill would cover \cline, which has one width, and \cmidrule's space would cut through fills and vertical rules. */
function lacksCommand({ ranges, count, dash, command, padded, trimmed, hasOwnLook }: Rule, grid: Grid): boolean {
  if (dash) return true;
  if (ranges) return isSolid(grid) || count > 1 || (hasOwnLook === true && !padded && !trimmed);
  return hasOwnLook === true && count > 1 && command === undefined;
}

/** Writes horizontal rules, in the order in which they stand in the source. */
export class RuleWriter {
  private readonly grid: Grid;
  private readonly environment: Environment;
  private readonly isFragment: boolean;
  private readonly drawer: RuleDrawer;
  readonly isSeamless: boolean;
  hasSwitchedColor = false;
  private current: Color | undefined;

  constructor(
    panel: Panel,
    private readonly collectors: Collectors,
    private readonly verticals: VerticalWriter | undefined,
    { fragment: isFragment = false, host }: LatexOptions,
  ) {
    const { grid, frame } = panel;
    this.drawer = new RuleDrawer(grid, collectors, verticals);
    this.grid = grid;
    this.environment = frame.environment;
    this.isFragment = isFragment;
    this.isSeamless = !isFragment && isSeamless(grid);
    this.current = isFragment || containsRuleColor(panel, host) ? undefined : grid.rules.color;
  }

  /** `holds` forbids a page break at the rule. */
  write(rule: Rule | undefined, holds = false, rows: Neighbours = [undefined, undefined]): string[] {
    if (!rule) return [];
    const { grid, environment } = this;
    const { packages } = this.collectors;
    const mayBreak = environment.isLong === true && environment.name !== 'xtab';
    const crossings = crossingsOf(rule, rows, grid, this.verticals);
    const isCrossed = crossings.lines.size + crossings.gaps.size > 0;
    // With some releases of colortbl, a longtable prints two \hline as one.
    const mayMerge = mayBreak && rule.count > 1 && !rule.padded && !rule.command && !grid.rules.gapColor;
    if ((holds && mayBreak) || isCrossed || mayMerge || lacksCommand(rule, grid)) {
      const isSpaced = rule.padded && !this.isSeamless;
      const drawing = { crossings, holdsAbove: mayBreak, holdsBelow: holds && mayBreak, isSpaced };
      return [packages.scan(this.drawer.draw(rule, drawing))];
    }
    const lines = rule.ranges
      ? [rule.ranges.map((range) => this.partial(rule, range)).join(' ')]
      : Array<string>(rule.count).fill(this.full(rule));
    // A fragment leaves the colour to the tabular that it is read into.
    const code = this.isFragment ? lines : [this.switchTo(rule.color) + lines.join(''), this.switchBack()];
    return code.filter(Boolean).map((line) => packages.scan(line));
  }

  private switchTo(color: Color | undefined): string {
    if (!color || colorId(color) === colorId(this.current)) return '';
    this.current = color;
    this.hasSwitchedColor = true;
    return `\\arrayrulecolor${this.collectors.colors.argument(color, 'Rule')}`;
  }

  /** Vertical rules in a \multicolumn take the current colour, and xtab forgets it on each page. */
  private switchBack(): string {
    const { grid, environment } = this;
    return grid.verticals.some(Boolean) || environment.name === 'xtab' ? this.switchTo(grid.rules.color) : '';
  }

  private full({ command, place, width, padded }: Rule): string {
    const { grid, isSeamless } = this;
    if (command !== undefined)
      return isSeamless ? command.replace(/(\\specialrule\{[^{}]*\})\{[^{}]*\}\{[^{}]*\}/g, '$1{0pt}{0pt}') : command;
    if (padded)
      return (
        RULE_COMMANDS[place] +
        (isSame(width, place === 'top' || place === 'bottom' ? HEAVY_RULE : LIGHT_RULE)
          ? ''
          : `[${writeLength(width)}]`)
      );
    return isSame(width, grid.rules.width ?? PLAIN_RULE) ? '\\hline' : `\\specialrule{${writeLength(width)}}{0pt}{0pt}`;
  }

  private partial({ width, padded, trimmed }: Rule, { first, last }: Range): string {
    const columns = `{${first + 1}-${last + 1}}`;
    if (!padded && !trimmed) return `\\cline${columns}`;
    const { grid } = this;
    const isFlush = grid.spacing.flushEdges;
    const trim = `${isFlush && first === 0 ? '' : 'l'}${isFlush && last === grid.columns.length - 1 ? '' : 'r'}`;
    return `\\cmidrule${isSame(width, SPANNER_RULE) ? '' : `[${writeLength(width)}]`}${trimmed && trim ? `(${trim})` : ''}${columns}`;
  }
}
