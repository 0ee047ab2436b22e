import type { Report } from '../base/diagnostics.js';
import type { Grid } from '../compose/grid.js';
import type { Host, Layout } from '../generated/types.js';
import { chooseEnvironment } from './environment.js';
import type { Frame } from './fitted.js';
import type { Fitting } from './fitter.js';
import { inheritedFrom } from './ladder.js';
import { hasOwnFrames } from './site.js';

/** Parts are too tall for the share of a page that LaTeX usually gives to floats. */
const PLACEMENT_OF_PARTS = '!tp';

/** A longtable cannot float, so what was asked of the float is dropped or translated. */
function asLongtable(layout: Layout, report: Report): Layout {
  const { placement, wide, sideways, float, ...rest } = layout;
  if (placement || wide) {
    const message = `a longtable does not float, so its ${placement ? 'placement' : '`wide`'} is left out`;
    report({ severity: 'note', message });
  }
  return { ...rest, landscape: layout.landscape || sideways };
}

function placementFor(
  { placement, wide, sideways, float }: Layout,
  isInParts: boolean,
  host: Host,
  report: Report,
): string | undefined {
  if (host.place === 'slide' || float === false) return undefined;
  if (host.traits.includes('no-placement') && placement !== 'H') {
    if (placement)
      report({
        severity: 'note',
        message: `the class ${host.documentClass} takes no placement, so it is left out`,
        key: ['layout', 'placement'],
      });
    return undefined;
  }
  if (isInParts && placement !== 'H') return sideways ? undefined : PLACEMENT_OF_PARTS;
  // A float across two columns can only go to the top of a page, or onto a page of its own.
  return wide && !/[tp]/.test(placement ?? '') ? undefined : placement;
}

function inHost(layout: Layout, isInParts: boolean, host: Host, report: Report): Layout {
  const { place } = host;
  const mayFloat = place === 'page' || place === 'slide' || (place === 'multicols' && layout.wide);
  const placed = mayFloat ? layout : { ...layout, float: false };
  return { ...placed, placement: placementFor(placed, isInParts, host, report) };
}

function slidesFor(layout: Layout, host: Host | undefined): Frame['slides'] {
  if (hasOwnFrames(layout, host)) return 'own frames';
  return host?.traits.includes('frame-breaks') ? 'frame breaks' : undefined;
}

export interface Circumstances {
  host: Host | undefined;
  /** How the table goes on, if it is too tall for one piece. */
  runsOnAs: 'longtable' | 'parts' | undefined;
}

/** What stands around the table, once it is known where it goes. */
export function frameFor(
  grid: Grid,
  asked: Layout,
  { room, mostHeight }: Fitting,
  { host, runsOnAs }: Circumstances,
  report: Report,
): Frame {
  const placed = { ...asked, ...room.placing };
  const isLongtable = runsOnAs === 'longtable';
  const floating = host ? inHost(placed, runsOnAs === 'parts', host, report) : placed;
  const layout = isLongtable ? asLongtable(room.placing ? { ...placed, wide: asked.wide } : placed, report) : floating;
  const { lineSpacing = 1 } = asked;
  return {
    ...layout,
    environment: chooseEnvironment(grid, layout, isLongtable),
    isInFloat: host?.place === 'float',
    slides: slidesFor(asked, host),
    mostHeight,
    lineWidth: room.width,
    lineSpacing: lineSpacing === 'document' ? undefined : lineSpacing,
    inherited: inheritedFrom(host, !isLongtable && layout.float !== false, grid),
  };
}
