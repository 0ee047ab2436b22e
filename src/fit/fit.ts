import type { Report } from '../base/diagnostics.js';
import type { Grid } from '../compose/grid.js';
import type { Host, Layout, SpecKeys } from '../generated/types.js';
import { checkLayout } from './check-layout.js';
import { environmentNamed, isSolid, meansOfEnvironment } from './environment.js';
import type { Abilities, Fitted, Frame, Panel, SizedGrid } from './fitted.js';
import { Fitter, type Fitting } from './fitter.js';
import { type Circumstances, frameFor } from './frame.js';
import type { HeightGauge } from './height.js';
import { layoutIn } from './host-layout.js';
import { runningLabels, withHeldEnds } from './labels.js';
import { Ladder } from './ladder.js';
import { Ruler } from './measure.js';
import { cutIntoParts } from './parts.js';
import { reportOutcome } from './report.js';
import { isOnSlide, type PageRooms, partHeight } from './site.js';
import type { Means } from './steps.js';

/** A layout that has its own way to a width takes none from the theme, and a bare tabular takes no side. */
function withThemeDefaults(layout: Layout, grid: Grid, host: Host | undefined): Layout {
  const { spacing, align, caption } = grid;
  const hasOwnWidth = (layout.width ?? layout.resize ?? layout.resizeHeight ?? layout.columnSpec) !== undefined;
  // A table may have to be scaled to its slide, which tabular* cannot be.
  const takesWidth = !hasOwnWidth && (isSolid(grid) || !isOnSlide(layout, host));
  const takesSide = layout.align === undefined && (layout.float !== false || caption !== undefined);
  return {
    ...layout,
    ...(spacing.width && takesWidth && { width: spacing.width }),
    ...(align && takesSide && { align }),
  };
}

/** A format without floats and environments takes from the layout only what it has a use for. */
function layoutWithoutFloats(layout: Layout, { defaultPage }: Abilities): Layout {
  const { page = defaultPage, fit, width, stubColumns, fontSize, landscape, sideways, align } = layout;
  return { page, fit, width, stubColumns, fontSize, align, landscape: landscape || sideways };
}

function meansFor(grid: Grid, layout: Layout, { breaks, scales }: Abilities): Means {
  if (breaks !== 'by environment') return { breaks, canScale: scales, fills: layout.width !== undefined };
  const means = meansOfEnvironment(grid, layout);
  return { ...means, canScale: scales && means.canScale };
}

/** Turned floats keep the text running, but beyond this many rows LaTeX would have to hold too many of them. */
const MOST_TURNED_ROWS = 300;

function runsOnAs(
  { isLong, room }: Fitting,
  grid: Grid,
  means: Means,
  { continuation }: PageRooms,
): Circumstances['runsOnAs'] {
  if (!isLong) return undefined;
  if (means.breaks === 'always') return 'longtable';
  const isTurnedByUs = room.placing?.sideways && grid.body.length <= MOST_TURNED_ROWS;
  return continuation === 'parts' || isTurnedByUs ? 'parts' : 'longtable';
}

type UnframedPanel = SizedGrid & Pick<Panel, 'labels' | 'isCutShort'>;

function withRunningLabels(panel: SizedGrid): UnframedPanel {
  const labels = runningLabels(panel.grid);
  return { ...panel, grid: withHeldEnds(panel.grid, labels), labels };
}

function inParts(panel: SizedGrid, gauge: HeightGauge, height: number): UnframedPanel[] {
  return cutIntoParts(panel, gauge, height).map((part, i, { length }) => ({ ...part, isCutShort: i < length - 1 }));
}

function toPanels(whole: Grid, pieces: UnframedPanel[], frame: Frame): Fitted['panels'] {
  const panels = pieces.map((piece, i): Panel => {
    const label = i === 0 ? whole.label : undefined;
    const notes = i === pieces.length - 1 ? whole.notes : [];
    return { ...piece, grid: { ...piece.grid, label, notes }, frame, isLater: i > 0 };
  });
  return panels as Fitted['panels'];
}

function unfitted(grid: Grid, host: Host | undefined): Fitted {
  const { own, typography } = new Ladder(grid, {}, host, false);
  const sizes = { setting: own, widths: [], width: 0, leastWidth: 0, mayNeedScaling: false };
  const frame = { environment: environmentNamed('tabular'), inherited: {} };
  return { grid, panels: [{ grid, ruler: new Ruler(typography), ...sizes, frame, isLater: false }] };
}

/** Makes the table fit its page with as little change as it takes, and reports each step beyond wrapping. */
export function fitToPage(
  grid: Grid,
  wanted: Pick<SpecKeys, 'layout' | 'host'>,
  abilities: Abilities,
  reportAnywhere: Report,
): Fitted {
  const asked = withThemeDefaults(wanted.layout ?? {}, grid, wanted.host);
  const report: Report = (diagnostic) =>
    reportAnywhere(diagnostic.key ? diagnostic : { file: grid.source, ...diagnostic });
  const hasEnvironments = abilities.breaks === 'by environment';
  const host = hasEnvironments ? wanted.host : undefined;
  if (hasEnvironments) checkLayout(grid, asked, report);
  if (!abilities.hasPages) return unfitted(grid, host);

  const layout = host ? layoutIn(host, asked, report) : hasEnvironments ? asked : layoutWithoutFloats(asked, abilities);
  const means = meansFor(grid, layout, abilities);
  const fitter = new Fitter(grid, layout, means, host);
  const fitting = fitter.fit();

  const way = runsOnAs(fitting, grid, means, fitter.site);
  const pieces = fitting.panels.flatMap((panel) => {
    if (way === 'parts')
      return inParts(panel, fitter.gauge(panel, fitting.room), fitter.usable(partHeight(fitting.room, layout, host)));
    return way === 'longtable' && hasEnvironments ? withRunningLabels(panel) : panel;
  });
  const partCount = way === 'parts' ? pieces.length : undefined;
  reportOutcome({ ...fitter.outcome(fitting), partCount }, grid.source, report);
  const frame = frameFor(grid, layout, fitting, { host, runsOnAs: way }, report);
  return { grid, panels: toPanels(grid, pieces, frame) };
}
