import type { Report } from '../../base/diagnostics.js';
import type { Grid } from '../../compose/grid.js';
import type { Fitted, Panel } from '../../fit/fitted.js';
import { parseLength } from '../../theme/length.js';
import { hasMidlineMark, MIDLINE_WIDTH, SIZE_FACTORS } from '../common.js';
import { type Emitted, type Emitter, signatureFor } from '../emitted.js';
import { Losses, warnOfIdleLabel } from '../losses.js';
import { captionOf, captionRules, isOwnCaption } from './caption.js';
import { typstLength, typstString } from './content.js';
import { helpersFor } from './helpers.js';
import { TableWriter } from './table.js';

/** Typst's own A4 page at 11pt holds as much as this does at 10pt. */
const DEFAULT_PAGE = { width: '430pt', height: '635pt' };

const STEP_BACK = '#counter(figure.where(kind: table)).update(n => calc.max(0, n - 1))';

/** A figure's settings and the lines around it, so that it takes a new number, repeats the last one, or has none. */
function numberingOf(
  { caption, label }: Grid,
  isLaterPanel: boolean,
): Partial<Record<'before' | 'settings' | 'after', string[]>> {
  const isNumbered = caption !== undefined && caption.numbered !== false;
  if (isNumbered && !isLaterPanel && !caption.continued) return {};
  if (isNumbered) return { before: [STEP_BACK], settings: ['outlined: false,'] };
  if (!label || isLaterPanel) return { settings: ['numbering: none,', 'outlined: false,'] };
  // A reference to a figure with no numbering at all would stop Typst, so this one's number is empty.
  return {
    before: isOwnCaption(caption) ? [] : ['#show figure.caption: it => it.body'],
    settings: ['numbering: _ => none,', 'outlined: false,'],
    after: [STEP_BACK],
  };
}

function labelOf({ label }: Grid): string {
  if (!label) return '';
  return /^[\w:.-]+$/.test(label) ? ` <${label}>` : ` #label(${typstString(label)})`;
}

/** More rows than any page holds, so that Typst need not measure them. */
const SURELY_LONG = 150;

/** A table that fits on a page stays whole with its caption. A longer one breaks. */
const KEEP_WHOLE =
  'it => layout(room => block(width: 100%, breakable: measure(it, width: room.width).height > room.height, it))';

function breakingRules({ body }: Grid): string[] {
  return [
    '#show figure: set block(breakable: true)',
    ...(body.length < SURELY_LONG ? [`#show figure: ${KEEP_WHOLE}`] : []),
  ];
}

function withoutFigure(table: string[], { grid, frame }: Panel): string[] {
  const keeping = grid.body.length < SURELY_LONG ? [`  show: ${KEEP_WHOLE}`] : [];
  return ['#{', ...keeping, `  show: align.with(${frame.align ?? 'center'})`, ...table.map((line) => `  ${line}`), '}'];
}

function writeFigure(panel: Panel, isBare: boolean, losses: Losses): string[] {
  const { grid, frame, isLater } = panel;
  const table = new TableWriter(panel, losses).write();
  const sized = frame.width
    ? [`block(width: ${typstLength(parseLength(frame.width))}, ${table[0]}`, ...table.slice(1, -1), '))']
    : table;
  if (isBare) return withoutFigure(sized, panel);
  const { before = [], settings = [], after = [] } = numberingOf(grid, isLater);
  const lines = [
    'kind: table,',
    ...captionOf(grid, losses, isLater),
    ...settings,
    ...sized.with(-1, `${sized.at(-1)},`),
  ];
  return [...before, '#figure(', ...lines.map((line) => `  ${line}`), `)${labelOf(grid)}`, ...after];
}

const NARROW_DOTS = `#show "·": dot => sym.wj + box(width: ${MIDLINE_WIDTH}em, align(center, dot)) + sym.wj`;

/** The set and show rules that all panels stand under. */
function writeRules(panel: Panel, isBare: boolean, losses: Losses): string[] {
  const { grid, frame, setting } = panel;
  const { family } = grid.font;
  return [
    ...(frame.landscape ? ['#set page(flipped: true)'] : []),
    ...(isBare ? [] : breakingRules(grid)),
    ...captionRules(panel, losses),
    ...(frame.align ? [`#show figure: set align(${frame.align})`] : []),
    `#show table: set text(size: ${SIZE_FACTORS[setting.size]}em, number-width: "tabular", hyphenate: false)`,
    ...(family && family !== 'serif' ? [`#show table: it => in-${family}(it)`] : []),
    '#show table: set par(justify: false, leading: 0.5em)',
    ...(hasMidlineMark(grid) ? [NARROW_DOTS] : []),
  ];
}

interface TypstOptions {
  /** No figure around the table, unless a caption or a label needs one. */
  fragment?: boolean;
}

function emitTable({ grid, panels }: Fitted, { fragment = false }: TypstOptions, report: Report): Emitted {
  const losses = new Losses('Typst', grid, report);
  warnOfIdleLabel(grid, report);
  losses.themeKeys('typst', grid);
  const isBare = fragment && !grid.caption && !grid.label;
  const code = [
    ...writeRules(panels[0], isBare, losses),
    ...panels.flatMap((panel) => writeFigure(panel, isBare, losses)),
  ];
  const lines = [...helpersFor(code), ...code];
  // The brackets keep the rules from the rest of the document.
  return { source: grid.source, body: ['#[', ...lines.map((line) => `  ${line}`), ']'].join('\n') };
}

export const typst: Emitter<TypstOptions> = {
  abilities: { hasPages: true, defaultPage: DEFAULT_PAGE, breaks: 'always', scales: false },
  table: emitTable,
  file: (tables) => `// ${signatureFor(tables)}\n${tables.map(({ body }) => body).join('\n\n')}\n`,
};
