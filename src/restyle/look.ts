// A theme's look as a paper gets it: under a name, and with the few facts about it that decide how it is written.
import type { Stripe } from '../compose/grid.js';
import { type CellLook, describeLook, type RowRole, type ThemeLook } from '../compose/look.js';
import { type LostKey, lostKeys } from '../compose/routes.js';
import type { Color } from '../theme/color.js';
import type { ResolvedTheme } from '../theme/resolved.js';

export interface PaperLook extends ThemeLook {
  /** As it stands in the name of the environment. */
  name: string;
  /** For the compositor, which names the stripe and the edge of each row of a table. */
  theme: ResolvedTheme;
  /** The look of most cells. The whole table is set in it, and other cells say how they differ. */
  data: CellLook;
  /** Whether every table has fills or vertical rules, which a gap between rows would cut through. */
  isSolid: boolean;
}

export function paperLookOf(name: string, theme: ResolvedTheme): PaperLook {
  const look = describeLook(theme);
  const { odd, even } = look.body.data;
  const cells = [...Object.values(look.head), odd, even].flatMap((row) => Object.values(row));
  const spelled = name.replace(/[^a-zA-Z\d]+/g, '-').replace(/^-|-$/g, '');
  return {
    ...look,
    name: spelled.slice(0, 40) || 'theme',
    theme,
    data: odd.other,
    isSolid: cells.some(({ background }) => background) || Object.values(look.verticals).some(Boolean),
  };
}

/** The fill of a whole row. Stripes that run down the columns fill none, and a total without one has its stripe's. */
export function rowFillOf(look: PaperLook, kind: RowRole | Stripe): Color | undefined {
  if (kind === 'odd' || kind === 'even')
    return look.stripesBy === 'column' ? undefined : look.body.data[kind].other.background;
  if (kind === 'data') return undefined;
  if (kind === 'total') return look.ownFills.total ? look.body.total.odd.other.background : undefined;
  return (kind === 'section' ? look.section : look.head[kind].other).background;
}

export const isPadded = ({ paddings }: PaperLook): boolean => Object.values(paddings).some(Boolean);

/** Whether some vertical rule stands beside the header alone, or the body alone. */
export const hasPartVerticals = ({ verticals }: PaperLook): boolean =>
  Object.values(verticals).some((vertical) => vertical?.rows);

/** Dashes are a row of their own, which has to know how many columns it spans. */
export const hasDashes = ({ rules }: PaperLook): boolean => Object.values(rules).some((rule) => rule?.dash);

/** What the theme asks for that no restyled table gets. */
export const notApplied = ({ written, rules, isSolid }: PaperLook): LostKey[] =>
  lostKeys('restyle', written, { rules: Object.values(rules), isSolid });
