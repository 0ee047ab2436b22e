import { SIZE_NAMES } from '../base/type-sizes.js';
import type { Grid } from '../compose/grid.js';
import type { Host, HostType, Layout } from '../generated/types.js';
import { toPoints } from '../theme/length.js';
import type { Size } from '../theme/resolved.js';
import { isSmaller, Typography } from './typography.js';
import type { Setting } from './widths.js';

/** In points: smaller print is hard to read. */
export const LEGIBLE = 6.4;
/** In points: for type smaller than this, a table leaves its column. */
export const COMFORTABLE = 7.5;

const USUAL_SEP = 6;
/** Some classes leave less than this between cells, and expect tables to set their own. */
const LEAST_SEP = 4;
/** A font's own extra leading, as Palatino likes it, is no line spacing to undo. */
const SINGLE_SPACED = 1.1;

const TIGHTER: [Size, columnSep: number][] = [
  ['small', 4],
  ['footnotesize', 3],
  ['scriptsize', 2.5],
];

/** What a table has without saying so. What is unset is not known, and has to be said. */
export interface Inherited {
  size?: Size;
  columnSep?: number;
  lineSpacing?: number;
}

export function inheritedFrom(host: Host | undefined, floats: boolean, { font, spacing }: Grid): Inherited {
  if (!host?.isMeasured) {
    const size = host ? (floats ? host.float : host.text).size : 'normalsize';
    return { size: font.size ? undefined : size, columnSep: spacing.columnSep ? undefined : USUAL_SEP };
  }
  const { size, spacing: lineSpacing } = floats ? host.float : host.text;
  return { size, columnSep: host.tabular.columnSep, lineSpacing: lineSpacing <= SINGLE_SPACED ? 1 : lineSpacing };
}

function sizeOf({ size, points }: HostType, { typeSizes }: Host): Size {
  return size ?? SIZE_NAMES.findLast((_, i) => (typeSizes[i] ?? 0) <= points) ?? 'tiny';
}

/** A theme's `small` is meant to be smaller than the text, and must not enlarge a float that is smaller still. */
function ownSize({ font }: Grid, layout: Layout, host: Host | undefined): Size {
  const wanted = font.size;
  if (!host || layout.fontSize || (wanted && isSmaller('normalsize', wanted))) return wanted ?? 'normalsize';
  const limits = [host.float, ...(layout.float === false ? [host.text] : [])].map((type) => sizeOf(type, host));
  return limits.reduce((least, size) => (isSmaller(size, least) ? size : least), wanted ?? 'Large');
}

function ownSep({ spacing: { columnSep } }: Grid, host: Host | undefined): number {
  if (columnSep) return toPoints(columnSep);
  return host && host.tabular.columnSep >= LEAST_SEP ? host.tabular.columnSep : USUAL_SEP;
}

function typographyFor(grid: Grid, { lineSpacing = 1, float }: Layout, host: Host | undefined): Typography {
  const around = float === false ? host?.text : host?.float;
  const kept = around && (lineSpacing === 'document' || (lineSpacing === 1 && around.spacing <= SINGLE_SPACED));
  const factor = kept ? around.spacing : Number(lineSpacing) || 1;
  return new Typography(host, grid.font.family ?? around?.family ?? 'serif', factor);
}

/** The settings that a table can have, from its own to the tightest. */
export class Ladder {
  readonly typography: Typography;
  readonly own: Setting;
  /** Down to the type from which the table is scaled. */
  readonly usual: Setting[];
  /** With a last one for a table that cannot be scaled. */
  readonly all: Setting[];

  constructor(grid: Grid, layout: Layout, host: Host | undefined, mayShrink: boolean) {
    const typography = typographyFor(grid, layout, host);
    const setting = (size: Size, columnSep: number): Setting => ({ size, type: typography.at(size), columnSep });
    const own = setting(ownSize(grid, layout, host), ownSep(grid, host));
    const all = [own];
    // Where the line is known, closer columns may be all that it takes.
    if (mayShrink && host && own.columnSep > LEAST_SEP) all.push(setting(own.size, LEAST_SEP));
    for (const [wanted, columnSep] of mayShrink ? TIGHTER : []) {
      const { size, type } = all.at(-1) as Setting;
      const { points } = typography.at(wanted);
      const isSmallerType = !layout.fontSize && points < type.points && points >= LEGIBLE;
      all.push(setting(isSmallerType ? wanted : size, Math.min(columnSep, own.columnSep)));
    }
    this.typography = typography;
    this.own = own;
    this.all = all;
    const reachesLast = !mayShrink || (host !== undefined && typography.at('scriptsize').points >= COMFORTABLE);
    this.usual = reachesLast ? all : all.slice(0, -1);
  }

  /** The table's own setting, and the others that need no effort to read. */
  comfortable(): Setting[] {
    return this.all.filter(({ size, type }) => size === this.own.size || type.points >= COMFORTABLE);
  }
}
