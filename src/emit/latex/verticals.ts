import type { Grid, Range, Vertical } from '../../compose/grid.js';
import { verticalIn } from '../../compose/rules.js';
import type { Panel } from '../../fit/fitted.js';
import { takesRoom, thicknessOf } from '../../fit/widths.js';
import type { Color } from '../../theme/color.js';
import { points } from '../../theme/length.js';
import { drawingRow } from './code.js';
import type { Collectors } from './collectors.js';
import { writeLength } from './lengths.js';
import { asArtifact, dashOf, endOfDrawing, inked } from './strokes.js';

type Part = 'header' | 'body';

/** After a box that stands on a row's baseline: notes how far up the dashes beside that row have to reach. */
export const RISE = '\\ttrise';

/** No box can stretch to the height of its row, so dashes are drawn upwards from a row of no height after it. */
const DASH_SETUP = [
  '% Dashed vertical rules are drawn after each row, when its height and depth are known.',
  '\\def\\ttlevel{\\gdef\\ttheight{\\ht\\csname @arstrutbox\\endcsname}}\\ttlevel',
  `\\def${RISE}{\\setbox0\\lastbox\\ifdim\\ht0>\\ttheight\\xdef\\ttheight{\\the\\ht0}\\fi\\box0 }`,
  '\\def\\ttmeasure{\\noalign{\\nobreak\\xdef\\ttreach{\\the\\dimexpr\\ttheight+\\prevdepth}\\ttlevel}}',
];

/** A row's depth is lost where longtable starts a new chunk, and TeX has no room for more rows in one. */
const MOST_DASHED_ROWS = 1000;

/** Why a table cannot have dashed vertical rules. */
function obstacleToDashes({ grid, frame: { environment } }: Panel): string | undefined {
  if (environment.name === 'xtab') return 'in an xtab';
  return environment.isLong && grid.body.length > MOST_DASHED_ROWS
    ? `beside more than ${MOST_DASHED_ROWS} rows`
    : undefined;
}

/** Writes the vertical rules of a table whose column specification is ours. */
export class VerticalWriter {
  readonly drawsDashes: boolean;
  private readonly grid: Grid;
  private readonly isLong: boolean;
  private readonly isTabulary: boolean;

  constructor(
    panel: Panel,
    private readonly collectors: Collectors,
  ) {
    this.grid = panel.grid;
    this.isLong = panel.frame.environment.isLong === true;
    this.isTabulary = panel.frame.environment.stretches === 'L';
    const [hasDashes, obstacle] = [this.grid.verticals.some((vertical) => vertical?.dash), obstacleToDashes(panel)];
    this.drawsDashes = hasDashes && !obstacle;
    if (hasDashes && obstacle && !panel.isLater) {
      const message = `LaTeX cannot draw dashed or dotted vertical rules ${obstacle}, so they are solid`;
      collectors.report({
        severity: 'warning',
        message,
        hint: "set the rule's `style` to solid, or use a shorter longtable",
      });
    }
  }

  setup(): string[] {
    return this.drawsDashes ? [...DASH_SETUP, ...(this.isLong ? ['\\LTchunksize=\\maxdimen'] : [])] : [];
  }

  /** The rule at an edge that is one line from the top of a row to its bottom. */
  solidAt(edge: number, part: Part): Vertical | undefined {
    const vertical = verticalIn(this.grid, edge, part);
    return vertical?.dash && this.drawsDashes ? undefined : vertical;
  }

  /** Whether header cells over these columns have other rules than the column specification gives them. */
  differsInHead({ first, last }: Range): boolean {
    const edges = first === 0 ? [0, last + 1] : [last + 1];
    return edges.some((edge) => this.solidAt(edge, 'header') !== this.solidAt(edge, 'body'));
  }

  /** An edge in a column specification. Where a rule that takes room is left out, `fill` takes its place. */
  spec(edge: number, part: Part, fill?: Color): string {
    const [vertical, shown] = [this.grid.verticals[edge], this.solidAt(edge, part)];
    if (shown) return shown.hasOwnLook ? `!{${this.bar(shown, edge)}}` : '|'.repeat(shown.count);
    if (!vertical || !takesRoom(vertical, edge)) return '';
    const width = writeLength(points(thicknessOf(vertical, this.grid)));
    return `!{${this.named(fill ? this.upright(width, fill) : `\\kern${width}\\relax`, 'NoBar')}}`;
  }

  /** A solid rule as tall as the row that it stands in. */
  bar(vertical: Vertical, edge: number): string {
    const { gapColor } = this.grid.rules;
    const line = this.upright(writeLength(vertical.width), vertical.color);
    const gap = gapColor ? this.upright('\\doublerulesep', gapColor) : '\\kern\\doublerulesep';
    const back = takesRoom(vertical, edge) ? '' : `\\kern-${writeLength(points(thicknessOf(vertical, this.grid)))}`;
    return this.named(back + Array<string>(vertical.count).fill(line).join(gap), 'Bar');
  }

  /** What follows a row, of whose cells those that a span covers are null. */
  dashesAfter(cells: readonly unknown[], part: Part): string {
    if (!this.drawsDashes) return '';
    const dashesAt = (edge: number): string => {
      const vertical = verticalIn(this.grid, edge, part);
      return vertical?.dash && cells[edge] !== null ? this.dashes(vertical, edge === 0 ? 'rlap' : 'llap') : '';
    };
    const pieces = cells.map((_, i) => (i === 0 ? dashesAt(0) : '') + (dashesAt(i + 1) && `\\hfill${dashesAt(i + 1)}`));
    const row = drawingRow(pieces.map((piece) => `\\omit${piece}`));
    return this.named(`\\ttmeasure${row}${endOfDrawing(this.collectors)}`, 'Sides');
  }

  /** While tabulary measures a column specification, \color does nothing, and a colour's name would count as text. */
  private upright(width: string, color: Color | undefined): string {
    const rule = `\\vrule width${width}`;
    if (!color || !this.isTabulary) return inked(rule, { color }, this.collectors);
    return `{\\ifx\\color\\relax\\else\\color${this.collectors.colors.argument(color, 'Rule')}\\fi${rule}}`;
  }

  private dashes(vertical: Vertical, lap: 'llap' | 'rlap'): string {
    const dash = dashOf(vertical, `\\hrule width${writeLength(vertical.width)} height`);
    const lines = Array<string>(vertical.count).fill(`\\vbox to\\ttreach{\\xleaders\\vbox{${dash}}\\vfil}`);
    const code = `\\smash{\\${lap}${inked(lines.join('\\kern\\doublerulesep'), vertical, this.collectors)}}`;
    return this.named(asArtifact(code, this.collectors), 'Dash');
  }

  private named(code: string, use: string): string {
    return this.collectors.macros?.name(this.collectors.packages.scan(code), use) ?? code;
  }
}
