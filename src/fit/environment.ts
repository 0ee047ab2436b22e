import type { Grid } from '../compose/grid.js';
import type { Layout } from '../generated/types.js';
import { parseColumnSpec } from '../source/column-spec.js';
import type { Means } from './steps.js';

interface Traits {
  package?: string;
  /** Runs over pages. */
  isLong?: boolean;
  /** How it reaches the width that it takes as an argument. */
  stretches?: 'gaps' | 'X' | 'L';
}

const KNOWN: Record<string, Traits> = {
  tabular: {},
  'tabular*': { stretches: 'gaps' },
  tabularx: { package: 'tabularx', stretches: 'X' },
  tabulary: { package: 'tabulary', stretches: 'L' },
  longtable: { package: 'longtable', isLong: true },
  xltabular: { package: 'xltabular', isLong: true, stretches: 'X' },
  xtab: { package: 'xtab', isLong: true },
  ctable: { package: 'ctable' },
};

export interface Environment extends Traits {
  name: string;
}

export const ENVIRONMENT_NAMES: readonly string[] = Object.keys(KNOWN);

export function environmentNamed(name: string): Environment {
  return { name, ...(Object.hasOwn(KNOWN, name) && KNOWN[name]) };
}

/** The environment for a table that is, or is not, to run over pages. */
export function chooseEnvironment(grid: Grid, layout: Layout, isLong: boolean): Environment {
  const asked = layout.environment === 'xtabular' ? 'xtab' : (layout.environment ?? 'auto');
  const hasX = parseColumnSpec(layout.columnSpec ?? '').some(({ type }) => type === 'X');
  if (asked === 'longtable' || (asked === 'auto' && isLong)) return environmentNamed(hasX ? 'xltabular' : 'longtable');
  if (asked !== 'auto') return environmentNamed(asked);
  if (hasX) return environmentNamed('tabularx');
  return environmentNamed(layout.width && !isSolid(grid) ? 'tabular*' : 'tabular');
}

/** tabular* widens the gaps between columns, which would show as stripes in a fill and set rules off centre. */
export function isSolid(grid: Grid): boolean {
  return grid.hasFills || grid.verticals.some(Boolean);
}

export function meansOfEnvironment(grid: Grid, layout: Layout): Means {
  const { name, isLong = false, stretches } = chooseEnvironment(grid, layout, false);
  const isOursToChoose = (layout.environment ?? 'auto') === 'auto';
  return {
    breaks: isOursToChoose ? 'if needed' : isLong ? 'always' : 'never',
    canScale: !isLong && name !== 'ctable' && stretches === undefined,
    stretchesItself: stretches !== undefined,
    fills: stretches === 'gaps' ? isSolid(grid) : stretches === undefined && layout.width !== undefined,
  };
}
