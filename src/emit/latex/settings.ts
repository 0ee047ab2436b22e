import type { Panel } from '../../fit/fitted.js';
import type { Host } from '../../generated/types.js';
import { type Length, points, toPoints } from '../../theme/length.js';
import { BOOKTABS } from '../../theme/rule-commands.js';
import { explained } from './code.js';
import type { Columns } from './columns.js';
import { FAMILIES } from './fonts.js';
import { fillGuards, mayLoad } from './guards.js';
import { targetWidth, writeLength } from './lengths.js';
import { POINT_SETUP } from './numbers.js';
import { isSeamless } from './rules.js';
import { siunitxSetup } from './siunitx.js';
import { STRUT_DOWN, STRUT_UP } from './slot.js';

const SEAMLESS = [
  '% The space around rules is moved into the rows, so that fills and vertical rules meet them.',
  '\\setlength\\aboverulesep{0pt}\\setlength\\belowrulesep{0pt}',
  `\\def${STRUT_UP}{\\rule{0pt}{\\dimexpr\\arraystretch\\dimexpr\\ht\\strutbox+\\extrarowheight\\relax+${BOOKTABS.below}\\relax}}`,
  `\\def${STRUT_DOWN}{\\rule[-\\dimexpr\\arraystretch\\dp\\strutbox+${BOOKTABS.above}\\relax]{0pt}{0pt}}`,
];

function fontSettings({ grid, setting, frame: { inherited, lineSpacing } }: Panel): string {
  const font = `${setting.size === inherited.size ? '' : `\\${setting.size}`}${grid.font.family ? FAMILIES[grid.font.family] : ''}`;
  if (lineSpacing === undefined || lineSpacing === inherited.lineSpacing) return font;
  const code = `\\linespread{${lineSpacing}}${font || '\\selectfont'}`;
  return lineSpacing === 1 ? explained(code, 'single-spaced, whatever the text is') : code;
}

function columnSepOf({ grid, setting, frame }: Panel): Length | undefined {
  const { columnSep } = grid.spacing;
  if (columnSep && toPoints(columnSep) === setting.columnSep) return columnSep;
  return setting.columnSep === frame.inherited.columnSep ? undefined : points(setting.columnSep);
}

/** tabulary would squeeze a column to less than its longest word. */
function leastColumnWidth({ frame, widths, setting: { type, columnSep } }: Panel): Length | undefined {
  if (frame.environment.stretches !== 'L') return undefined;
  const leastWord = Math.max(0, ...widths.map(({ em, wraps }) => (wraps ? em : 0)));
  if (leastWord === 0) return undefined;
  return { value: Number(((leastWord * type.em + 2 * columnSep) / type.quad).toFixed(1)), unit: 'em' };
}

/** Fonts and lengths. They are local, so the table's group contains them. */
export function localSettings(panel: Panel, columns: Columns, host: Host | undefined): string[] {
  const { grid, frame } = panel;
  const { extraRowHeight, stretch } = grid.spacing;
  const set = (register: string, length: Length | undefined): string =>
    length ? `\\setlength\\${register}{${writeLength(length)}}` : '';
  const lines = [
    fontSettings(panel),
    set('tabcolsep', columnSepOf(panel)),
    set('extrarowheight', extraRowHeight),
    stretch === undefined ? '' : `\\renewcommand\\arraystretch{${stretch}}`,
    set('arrayrulewidth', grid.rules.width) + set('doublerulesep', grid.rules.gap),
    ...(isSeamless(grid) ? SEAMLESS : []),
    ...fillGuards(grid, host),
    ...(columns.verticals?.setup() ?? []),
    ...(columns.list.some(({ isSiunitx }) => isSiunitx) ? siunitxSetup(mayLoad('siunitx', host)) : []),
    ...(columns.list.some(({ alignsPoint }) => alignsPoint) ? POINT_SETUP : []),
    set('tymin', leastColumnWidth(panel)),
    ...(columns.widths?.defineSpare(targetWidth(frame)) ?? []),
  ];
  return lines.filter(Boolean);
}
