import type { Grid, GridStyle, Range } from '../../compose/grid.js';
import { type NumberLayout, tailOf } from '../../compose/number-layout.js';
import type { Panel } from '../../fit/fitted.js';
import type { Host } from '../../generated/types.js';
import { parseColumnSpec } from '../../source/column-spec.js';
import { type Color, colorId } from '../../theme/color.js';
import type { Align } from '../../theme/resolved.js';
import { changesDigitWidth } from '../common.js';
import type { Collectors } from './collectors.js';
import { WidthWriter } from './lengths.js';
import { LookWriter, sizeIn, type TextLook } from './looks.js';
import { withNarrowDots, writeFigures } from './numbers.js';
import { siunitxColumn } from './siunitx.js';
import type { TextWriter } from './text.js';
import { VerticalWriter } from './verticals.js';

/** What a column does by itself, so that a cell need only say where it differs. */
export interface LatexColumn {
  type: string;
  align: Align;
  isParagraph: boolean;
  isSiunitx: boolean;
  numbers?: NumberLayout;
  /** The colour and size that all its data have. */
  look?: TextLook;
  /** Whether it lines up the decimal marks of other fonts, or has none that need it. Unset if its type is not ours. */
  alignsPoint?: boolean;
}

export interface Columns {
  list: LatexColumn[];
  /** Unset where the user's own column specification decides the widths. */
  widths?: WidthWriter;
  /** Unset where that decides the vertical rules. */
  verticals?: VerticalWriter;
  /** The lines of the column specification. */
  spec: string[];
  /** A \multicolumn's specification: `type` with the rules and edges that belong to those columns, in the body or the head. */
  around(range: Range, type: string, head?: { fill: Color | undefined }): string;
}

export const LETTERS: Record<Align, string> = { left: 'l', center: 'c', right: 'r' };
export const DECLARATIONS: Record<Align, string> = {
  left: '\\raggedright',
  center: '\\centering',
  right: '\\raggedleft',
};

export function paragraphType(align: Align, type: string, before = ''): string {
  return `>{${before}${DECLARATIONS[align]}\\arraybackslash}${type}`;
}

/**
 * A column of one width that does not wrap. That is array's `w`, unless the document has its own. Nor does it work in
 * AASTeX, which runs its second argument as code, and prints a space for the \end in it.
 */
function heldType(align: Align, width: string, host: Host | undefined): string {
  const letter = LETTERS[align];
  if (!host?.traits.some((trait) => trait === 'own-w-column' || trait === 'column-grid'))
    return `w{${letter}}{${width}}`;
  const [before, after] = [align === 'left' ? '' : '\\hss', align === 'right' ? '' : '\\hss'];
  return `>{\\hbox to${width}\\bgroup${before}}${letter}<{${after}\\egroup}`;
}

/** The columns that tabularx or tabulary is to stretch: those that wrap, else the first that holds text. */
function stretchedColumns(panel: Panel): number[] {
  const { grid } = panel;
  const free = [...panel.widths.keys()].filter((i) => !panel.widths[i]?.fixed);
  const wrapping = free.filter((i) => panel.widths[i]?.wraps);
  return wrapping.length > 0 ? wrapping : [free.find((i) => !grid.columns[i]?.numbers) ?? free[0] ?? 0];
}

/** For a column in which some numbers have wider or narrower digits than the rest: what lines them up, and its ems. */
function pointAlignment({ grid, ruler }: Panel, column: number, text: TextWriter): [code: string, room: number] {
  const { numbers } = grid.columns[column] ?? {};
  const tail = numbers?.method === 'padding' || numbers?.method === 'siunitx' ? tailOf(numbers) : '';
  if (tail === '' || text.isRightToLeft) return ['', 0];
  const styles = new Set<GridStyle>();
  for (const row of grid.body)
    if (row.role !== 'section' && row.styles[column]?.fonts.length) styles.add(row.styles[column]);
  const shifting = [...styles].filter(
    (style) => changesDigitWidth(style) && ruler.typography.shifts(tail, style.fonts),
  );
  if (shifting.length === 0) return ['', 0];
  // Bold digits hang out by 0.075em each, and the gap between columns takes only the first few.
  const isLong = tail.length >= 6 && shifting.some(({ fonts }) => fonts.includes('bold'));
  return [`\\ttpoint{${writeFigures(tail, text)}}`, isLong ? 0.075 * (tail.length - 2) : 0];
}

/** The room that ends each cell of a column. A paragraph would drop a space there, so room that must stay is a kern. */
function roomAfter({ isParagraph }: LatexColumn, forDigits: number, forOverhang: number, forBlock?: string): string {
  const ems = `${Math.max(forDigits, forOverhang).toFixed(2)}em`;
  if (!forBlock && forOverhang === 0) return forDigits > 0 ? `\\hspace{${ems}}` : '';
  // In an empty paragraph, a kern would go downwards.
  return `${isParagraph ? '\\leavevmode' : ''}\\kern${forBlock ?? ems}`;
}

/** A colour or size that the column's first rows of data share is said once, in its type. */
function sharedLook(panel: Panel, column: number): TextLook | undefined {
  const rows = panel.grid.body.slice(0, 20).filter(({ role }) => role === 'data');
  const styles = rows.map((row) => row.styles[column] as GridStyle).filter(({ fonts }) => fonts.length === 0);
  const [first] = styles;
  const size = first && sizeIn(panel, first);
  const isShared =
    styles.length >= rows.length / 4 &&
    styles.every((style) => colorId(style.color) === colorId(first?.color) && style.size === first?.size);
  return isShared && (first?.color || size) ? { fonts: [], color: first?.color, size, use: 'Data' } : undefined;
}

/** The weight of each X column, whose mean has to be 1. */
function stretchWeights(panel: Panel): Map<number, number> {
  const { stretches } = panel.frame.environment;
  const stretched = stretches === 'X' || stretches === 'L' ? stretchedColumns(panel) : [];
  const spare = (panel.width - panel.leastWidth) / panel.setting.type.em;
  const emOf = (i: number): number => (panel.widths[i]?.em ?? 0) + (panel.widths[i]?.share ?? 0) * spare;
  const mean = stretched.reduce((total, i) => total + emOf(i), 0) / stretched.length;
  return new Map(stretched.map((i) => [i, Math.floor((emOf(i) / mean) * 1000) / 1000]));
}

function bareColumns(panel: Panel, widths: WidthWriter, host: Host | undefined): LatexColumn[] {
  const { grid } = panel;
  // AASTeX counts the columns by making & a command, at which an S column does not stop reading its number.
  const hasSiunitx = !host?.traits.some((trait) => trait === 'own-s-column' || trait === 'counts-columns');
  const { stretches } = panel.frame.environment;
  const weights = stretchWeights(panel);
  return grid.columns.map(({ align, numbers }, i): LatexColumn => {
    const column = { align, numbers, isParagraph: true, isSiunitx: false };
    const width = widths.of({ first: i, last: i });
    if (weights.has(i) && stretches === 'L') return { ...column, type: LETTERS[align].toUpperCase() };
    if (weights.has(i))
      return { ...column, type: paragraphType(align, 'X', weights.size > 1 ? `\\hsize${weights.get(i)}\\hsize` : '') };
    if (panel.widths[i]?.wraps) return { ...column, type: paragraphType(align, `p{${width}}`) };
    const siunitx =
      numbers?.method === 'siunitx' && hasSiunitx && !panel.widths[i]?.hangingRoom
        ? siunitxColumn(grid, i, numbers)
        : undefined;
    if (siunitx) return { ...column, isParagraph: false, isSiunitx: true, type: siunitx };
    // tabulary does not measure a \multicolumn, which is what most titles are, so it is told the width.
    const isHeld = stretches === 'L' || panel.widths[i]?.isHeld;
    return { ...column, isParagraph: false, type: isHeld ? heldType(align, width, host) : LETTERS[align] };
  });
}

function plannedColumns(panel: Panel, widths: WidthWriter, collectors: Collectors): LatexColumn[] {
  const looks = new LookWriter(collectors);
  return bareColumns(panel, widths, collectors.host).map((column, i) => {
    if (column.isSiunitx) return column;
    const [look, [point, room]] = [sharedLook(panel, i), pointAlignment(panel, i, collectors.text)];
    const ending =
      withNarrowDots(point, panel.grid, collectors) +
      roomAfter(column, room, panel.widths[i]?.hangingRoom ?? 0, widths.afterBlock(i));
    // A paragraph is aligned before its colour starts it.
    const opening = look ? looks.named(look, '') : '';
    const opened = column.type.includes('\\arraybackslash')
      ? column.type.replace('\\arraybackslash', (own) => own + opening)
      : `${opening && `>{${opening}}`}${column.type}`;
    return { ...column, look, alignsPoint: point !== '', type: opened + (ending && `<{${ending}}`) };
  });
}

/** Columns whose vertical rules are so many plain bars. */
function columnsWith(list: LatexColumn[], bars: readonly number[]): Omit<Columns, 'spec'> {
  const edge = (at: number): string => '|'.repeat(bars[at] ?? 0);
  return { list, around: ({ first, last }, type) => `${first === 0 ? edge(0) : ''}${type}${edge(last + 1)}` };
}

function edgesOf({ spacing, columns }: Grid, verticals: VerticalWriter): Columns['around'] {
  return ({ first, last }, type, head) => {
    const edge = (at: number): string =>
      spacing.flushEdges && (at === 0 || at === columns.length)
        ? '@{}'
        : verticals.spec(at, head ? 'header' : 'body', head?.fill);
    return `${first === 0 ? edge(0) : ''}${type}${edge(last + 1)}`;
  };
}

function usersColumns(grid: Grid, columnSpec: string): Columns {
  const specified = parseColumnSpec(columnSpec);
  const list = specified.map(({ type, align = 'left', isParagraph }, i): LatexColumn => {
    const numbers = grid.columns[i]?.numbers;
    const method = align === 'right' && numbers?.method !== 'none' ? 'padding' : 'none';
    return {
      type,
      isParagraph,
      isSiunitx: type === 'S',
      align: grid.columns[i]?.align ?? 'left',
      numbers: numbers && { ...numbers, method },
    };
  });
  const verticals = [specified[0]?.rulesBefore ?? 0, ...specified.map(({ rulesAfter }) => rulesAfter)];
  return { ...columnsWith(list, verticals), spec: [columnSpec] };
}

/** The user's own column spec decides here, so there is nothing to rely on, and no side to pad. */
export function fragmentColumns(grid: Grid): Columns {
  const list = grid.columns.map(({ align, numbers }) => ({
    type: LETTERS[align],
    align,
    numbers,
    isParagraph: false,
    isSiunitx: false,
  }));
  const bars = grid.verticals.map((vertical) => vertical?.count ?? 0);
  return { ...columnsWith(list, bars), spec: [] };
}

export function planColumns(panel: Panel, collectors: Collectors): Columns {
  const { packages } = collectors;
  const { grid, frame } = panel;
  if (frame.columnSpec !== undefined) {
    if (/[<>!mb]\s*\{/.test(frame.columnSpec)) packages.add('array');
    return usersColumns(grid, packages.scan(frame.columnSpec));
  }
  const widths = new WidthWriter(panel);
  const verticals = new VerticalWriter(panel, collectors);
  const columns = { list: plannedColumns(panel, widths, collectors), around: edgesOf(grid, verticals), verticals };
  const types = columns.list.map(({ type }, i) => columns.around({ first: i, last: i }, packages.scan(type)));
  if (types.some((type) => /[<>w]\{/.test(type)) || grid.verticals.some((vertical) => vertical?.hasOwnLook))
    packages.add('array');
  if (frame.environment.stretches === 'gaps') {
    const glue = `@{\\extracolsep{\\fill}${grid.spacing.flushEdges ? '' : '\\hspace{\\tabcolsep}'}}`;
    types[0] = (types[0] ?? '').replace(/^(!\{\\\w+\}|\|*)(?:@\{\})?/, `$1${glue}`);
  }
  return { ...columns, widths, spec: types.join('').length > 70 ? types : [types.join('')] };
}
