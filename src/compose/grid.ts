import type { Caption, CellValue, Note } from '../table/model.js';
import type { Color } from '../theme/color.js';
import type { Length } from '../theme/length.js';
import type { Align, CaptionForm, Family, FontStyle, Line, Padding, ResolvedTheme, Size } from '../theme/resolved.js';
import type { NumberLayout } from './number-layout.js';

/** All that there is to know about how a cell looks. Equal styles are one object. */
export interface GridStyle {
  fonts: readonly FontStyle[];
  /** Unset means the document's text colour. */
  color?: Color;
  background?: Color;
  align: Align;
  /** Unset means the table's size. */
  size?: Size;
}

/** Columns from `first` to `last`, counted from 0. */
export interface Range {
  first: number;
  last: number;
}

export type Stripe = 'odd' | 'even';

/** The edges between rows, by their keys in a theme. `asked` is one at which the table itself asks for a rule. */
export type HorizontalEdge = keyof ResolvedTheme['rules']['horizontal'] | 'asked';
export type VerticalEdge = keyof ResolvedTheme['rules']['vertical'];

/** How the rule on one edge looks. */
export interface Stroke {
  /** Parallel lines, `Grid.rules.gap` apart. */
  count: number;
  width: Length;
  /** Unset means the document's text colour. */
  color?: Color;
  dash?: Line['dash'];
  /** Whether the theme describes this edge, as opposed to counting its lines. */
  hasOwnLook?: boolean;
}

export interface Vertical extends Stroke {
  /** Unset, it stands beside all rows. */
  rows?: Line['rows'];
}

/** The horizontal rule on one edge. */
export interface Rule extends Stroke {
  /** The key that describes it. An edge whose own key is unset has the rule of another. */
  edge: HorizontalEdge;
  place: 'top' | 'header' | 'inner' | 'bottom' | 'spanner';
  /** Whether the rows beside it keep their distance, as in booktabs. */
  padded: boolean;
  /** The theme's own LaTeX for one line. Other formats draw what the keys above say. */
  command?: string;
  /** Set when it runs under some columns only. */
  ranges?: Range[];
  /** Whether each range stops short at both ends, so that neighbours stay apart. */
  trimmed?: boolean;
}

export type Role = 'header' | 'units' | 'data' | 'section' | 'total' | 'latex';

/** Null is a place that a span covers. */
export type GridCell = CellValue | null;

export interface GridRow {
  /** A section's one cell spans all columns. A `latex` row holds raw code in its first cell. */
  role: Role;
  cells: readonly GridCell[];
  /** Whether every cell is a string, as in most rows, so that there is no span or style to look for. */
  isPlain: boolean;
  /** One per column, and shared between rows. A covered place has the style of its span. */
  styles: readonly GridStyle[];
  /** The edge above it, whether or not that has a rule. There is none between titles and their units. */
  edge: HorizontalEdge | undefined;
  ruleAbove: Rule | undefined;
  /** Set for data and totals. Where stripes run down the columns, it does not show. */
  stripe: Stripe | undefined;
  isSubtotal?: boolean;
  /** Half a line: where it is asked for, and above a section that neither a rule nor a fill parts from the rest. */
  hasSpaceAbove?: boolean;
  padding?: Padding;
  /** Set for a heading that is said again, where a later part of the table starts. */
  isContinued?: boolean;
  /** No page may end after this row. */
  keepWithNext: boolean;
  line: number | undefined;
}

export interface GridColumn {
  name: string;
  align: Align;
  /** Set for a column of numbers; see `setNumber`. */
  numbers?: NumberLayout;
  /** Set where its numbers, which are flush right among themselves, stand as a block away from the right edge. */
  place?: 'left' | 'center';
  /** The width that the spec asks for. */
  width?: Length;
}

/** The style's fonts are for the main part; its colours and size are for the whole. */
export interface GridCaption extends Caption {
  position: 'top' | 'bottom';
  style: GridStyle;
  /** Unset, the document decides how a caption is set. */
  form?: CaptionForm;
  padding?: Padding;
}

export interface GridNote extends Note {
  /** The theme's word before it, as plain text. */
  lead?: { text: string; fonts: readonly FontStyle[] };
  /** Whether it goes on in the paragraph of the note before. */
  runsOn: boolean;
}

export interface Grid {
  columns: GridColumn[];
  /** Header rows, then the units. */
  head: GridRow[];
  body: GridRow[];
  /** The rule between head and body, which a repeated head takes along. The first body row does not have it. */
  headRule: Rule | undefined;
  bottomRule: Rule | undefined;
  /** The vertical rule at each edge, from left of the first column to right of the last. */
  verticals: (Vertical | undefined)[];
  /** `color` and `width` are those of lines with no look of their own; the gap is that of every double rule. Unset, they are LaTeX's. */
  rules: { color?: Color; width?: Length; gapColor?: Color; gap?: Length };
  /** Unset: no extra height, LaTeX's padding beside each cell, stretch 1, and as wide as the cells need. */
  spacing: { extraRowHeight?: Length; columnSep?: Length; stretch?: number; flushEdges: boolean; width?: string };
  font: { family?: Family; size?: Size };
  hasFills: boolean;
  /** Whether the first column names the rows, as opposed to holding numbers. */
  hasStub: boolean;
  /** The side of the line that the theme keeps it to, with its caption. */
  align?: 'left' | 'right';
  caption?: GridCaption;
  label?: string;
  notes: GridNote[];
  notesStyle: GridStyle;
  notesPadding?: Padding;
  /** Set if notes stand above the bottom rule, and between the side rules. */
  notesInside?: { ruleAbove: Rule | undefined };
  source?: string;
  /** The theme's keys, for an emitter to say which of them it does not carry. */
  themeKeys: ResolvedTheme['written'];
}
