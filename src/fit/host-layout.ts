// Changes what a layout asks for where the document cannot do it.

import type { Report } from '../base/diagnostics.js';
import type { Host, Layout } from '../generated/types.js';
import { environmentNamed } from './environment.js';
import { hasTwoColumns, type PageRooms, siteFor } from './site.js';

const PLACE_NAMES = { box: 'a box', float: 'a float', slide: 'a frame', multicols: 'multicols' };

/** Why the environment would fail here, or lose rows. */
function objectionTo(name: string, layout: Layout, host: Host): string | undefined {
  if (name === 'tabulary' && host.traits.includes('column-grid')) return `fails in the class ${host.documentClass}`;
  if (!environmentNamed(name).isLong) return undefined;
  if (host.place !== 'page') return `cannot run over pages inside ${PLACE_NAMES[host.place]}`;
  if (host.traits.includes('column-grid')) {
    return name === 'longtable'
      ? undefined
      : `${name === 'xtab' ? 'loses rows' : 'fails'} in the class ${host.documentClass}`;
  }
  if (name === 'xtab' || layout.landscape) return undefined;
  if (host.traits.includes('delays-floats')) return 'cannot be moved to the end with the other tables';
  return hasTwoColumns(host) ? 'cannot stand in two columns' : undefined;
}

function withWorkingEnvironment(layout: Layout, host: Host, report: Report): Layout {
  const name = layout.environment === 'xtabular' ? 'xtab' : (layout.environment ?? 'auto');
  const objection = objectionTo(name, layout, host);
  if (!objection) return layout;
  report({
    severity: 'note',
    message: `${name} ${objection}, so the environment is chosen as for \`auto\``,
    hint: '--no-document writes it all the same',
    key: ['layout', 'environment'],
  });
  return { ...layout, environment: 'auto' };
}

function withoutFloatKeys(layout: Layout, host: Host, report: Report): Layout {
  const { place } = host;
  const mayFloat = place === 'page' || (place === 'multicols' && layout.wide);
  if (mayFloat) return layout;
  const { placement, wide, sideways, landscape, ...rest } = layout;
  const dropped = Object.entries({ placement, wide, sideways, landscape }).find(([, value]) => value)?.[0];
  if (dropped) {
    const message = `nothing floats inside ${PLACE_NAMES[place]}, so \`${dropped}\` is left out`;
    report({ severity: 'note', message, key: ['layout', dropped] });
  }
  const isBoxed = rest.environment === 'ctable' && place !== 'slide';
  return { ...rest, ...(wide === false && { wide }), ...(isBoxed && { environment: 'auto' }) };
}

/** REVTeX has no landscape pages, and turns only floats. Each takes a whole page, and a long table comes in parts. */
function withTurnedFloat(layout: Layout, host: Host, report: Report): Layout {
  const { landscape, placement, float, environment = 'auto', ...rest } = layout;
  if (!(landscape || layout.sideways) || !host.traits.includes('column-grid')) return layout;
  if (landscape) {
    const message = `the class ${host.documentClass} has no landscape pages, so the table is a turned float`;
    report({ severity: 'note', message, key: ['layout', 'landscape'] });
  }
  const isOneBox = !environmentNamed(environment).isLong && environment !== 'ctable';
  return {
    ...rest,
    ...(typeof float === 'string' && { float }),
    environment: isOneBox ? environment : 'auto',
    sideways: true,
    wide: hasTwoColumns(host),
  };
}

function warnOfIdleFrames({ frames }: Layout, site: PageRooms, report: Report): void {
  if (!frames || site.continuation !== 'none') return;
  report({
    severity: 'warning',
    message: 'the table cannot end the frame or box that it stands in, so it stays on one slide',
    hint: 'write \\begin{frame}[allowframebreaks], or move the \\input out of the frame',
    key: ['layout', 'frames'],
  });
}

export function layoutIn(host: Host, asked: Layout, report: Report): Layout {
  const working = withoutFloatKeys(withWorkingEnvironment(asked, host, report), host, report);
  const layout = withTurnedFloat(working, host, report);
  warnOfIdleFrames(layout, siteFor(layout, host), report);
  return layout;
}
