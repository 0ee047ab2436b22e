import type { GridRow } from '../../compose/grid.js';
import type { Length } from '../../theme/length.js';
import { BOOKTABS } from '../../theme/rule-commands.js';
import { CONTINUATION } from './code.js';
import type { Collectors } from './collectors.js';
import { writeLength } from './lengths.js';
import { STRUT_DOWN, STRUT_UP, type Struts } from './slot.js';

/** Whether a row has to make the space of a booktabs rule above it, and of one below. */
export interface RuleSpace {
  above: boolean;
  below: boolean;
}

const plus = (length: Length): string => `+${writeLength(length)}`;

/** The struts that give a row its padding and its distance from rules. A fragment leaves spacing to its tabular. */
export function strutsFor(
  { padding, role }: GridRow,
  space: RuleSpace,
  { macros, packages }: Collectors,
): Struts | undefined {
  if (!padding || !macros || padding.above.value + padding.below.value === 0)
    return space.above || space.below
      ? { up: () => (space.above ? STRUT_UP : ''), down: () => (space.below ? STRUT_DOWN : '') }
      : undefined;
  const height = `\\arraystretch\\dimexpr\\ht\\strutbox+\\extrarowheight\\relax${plus(padding.above)}${space.above ? `+${BOOKTABS.below}` : ''}`;
  const depth = `\\arraystretch\\dp\\strutbox${plus(padding.below)}${space.below ? `+${BOOKTABS.above}` : ''}`;
  const [up, down] = [`\\rule{0pt}{\\dimexpr${height}\\relax}`, `\\rule[-\\dimexpr${depth}\\relax]{0pt}{0pt}`];
  const named = (code: string, use: string): string =>
    macros.name(packages.scan(code), (role === 'header' || role === 'units' ? 'Head' : 'Row') + use);
  return {
    up: () => named(up, 'Up'),
    down: () => named(down, 'Down'),
    both: () => named(`${down}%${CONTINUATION}${up}`, 'Pad'),
  };
}
