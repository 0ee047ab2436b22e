// The ink of rules that LaTeX's own commands cannot draw.

import type { Stroke } from '../../compose/grid.js';
import { points, toPoints } from '../../theme/length.js';
import type { Collectors } from './collectors.js';
import { mayBe } from './guards.js';
import { END_OF_DRAWING } from './internals.js';
import { writeLength } from './lengths.js';

/** One dash or dot, with half a gap on each side. `rule` is a rule command up to its length; by default it lies flat. */
export function dashOf({ width, dash }: Stroke, rule = `\\vrule height${writeLength(width)} width`): string {
  const thickness = toPoints(width);
  const [length, gap] =
    dash === 'dotted'
      ? [thickness, Math.max(1.2, 1.5 * thickness)]
      : [Math.max(3, 3 * thickness), Math.max(2, 2 * thickness)];
  const kern = `\\kern${writeLength(points(gap / 2))}`;
  return `${kern}${rule}${writeLength(points(length))}${kern}`;
}

/** What fills a line with the stroke, up to the glue that says how far. */
export function leadersOf(stroke: Stroke): string {
  return stroke.dash ? `\\xleaders\\hbox{${dashOf(stroke)}}` : `\\leaders\\hrule height${writeLength(stroke.width)}`;
}

/** A group in the stroke's colour. */
export function inked(code: string, { color }: Pick<Stroke, 'color'>, { colors }: Collectors): string {
  return `{${color ? `\\color${colors.argument(color, 'Rule')}` : ''}${code}}`;
}

export function asArtifact(code: string, { host }: Collectors): string {
  return host?.traits.includes('tagged') ? `\\tagmcbegin{artifact}${code}\\tagmcend` : code;
}

export function endOfDrawing({ macros, host }: Collectors): string {
  if (!mayBe('tagged', host)) return '\\cr';
  return macros?.name(END_OF_DRAWING, 'EndLine', 'a rule is no row of a tagged table') ?? END_OF_DRAWING;
}
