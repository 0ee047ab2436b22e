import type * as Written from '../generated/types.js';
import type { Color } from './color.js';
import type { Length } from './length.js';
import type { Palette } from './palette.js';

export type FontStyle = Written.FontStyle;
export type Align = NonNullable<Written.Align>;
export type Size = NonNullable<Written.Size>;
export type Family = NonNullable<Written.Family>;

/** Merging removes every null. */
type Merged<Keys> = { [Key in keyof Keys]?: NonNullable<Keys[Key]> };
type WrittenNumbers = NonNullable<Written.ThemeKeys['numbers']>;

export type NumberNotation = Merged<Omit<WrittenNumbers, 'align' | 'place' | 'p'>> & {
  p?: Merged<NonNullable<WrittenNumbers['p']>>;
};

export type LetterCase = NonNullable<Written.LetterCase>;

/** An unset key leaves the choice to a weaker style. */
export interface PartialStyle {
  fonts?: readonly FontStyle[];
  color?: Color;
  /** Null takes a weaker style's fill away. */
  background?: Color | null;
  align?: Align;
  size?: Size;
}

/** Room that is added to what a row has anyway. */
export interface Padding {
  above: Length;
  below: Length;
}

export interface RoleStyle extends PartialStyle {
  letterCase?: LetterCase;
  padding?: Padding;
}

export const ROLES = ['header', 'spanner', 'units', 'stub', 'data', 'section', 'total', 'caption', 'notes'] as const;
export type RoleName = (typeof ROLES)[number];

/** What a theme says of one edge. What is unset is as for all its rules. */
export interface Line {
  count: number;
  width?: Length;
  color?: Color;
  /** Unset for a solid line. */
  dash?: 'dashed' | 'dotted';
  /** Of a vertical rule that does not stand beside all rows. */
  rows?: 'body' | 'header';
  /** Of the rule under spanners. */
  extent?: 'trimmed' | 'full';
}

export type LabelSeparator = 'colon' | 'period' | 'space' | 'dash' | 'emdash' | 'bar' | 'newline';

/** How a theme sets a caption, where it does not leave that to the document. */
export interface CaptionForm {
  family?: Family;
  /** Unset, it is plain and ends with a colon. */
  label?: { fonts: readonly FontStyle[]; color?: Color; letterCase?: 'upper' | 'lower'; separator: LabelSeparator };
  /** The text after the main part. */
  text?: { isOwnLine: boolean; fonts: readonly FontStyle[]; color?: Color; size?: Size };
}

/** A theme with its colours and lengths worked out, and its unset roles derived. */
export interface ResolvedTheme {
  /** Its keys as they were written, after merging. Each route is held against these. */
  written: Written.ThemeKeys;
  palette: Palette;
  /** The data's fill is in `stripes`. */
  roles: Record<RoleName, RoleStyle>;
  stripes: { odd?: Color; even?: Color; by: 'row' | 'group' | 'column' };
  styles: ReadonlyMap<string, PartialStyle>;
  captionPosition: 'top' | 'bottom';
  captionForm?: CaptionForm;
  /** The texts here are plain, with places in braces. */
  units: { form?: string; place: 'row' | 'title' };
  sections: { label?: string; indent?: Length };
  notes: {
    label?: string;
    labelFonts: readonly FontStyle[];
    marks: 'letters' | 'numbers' | 'symbols';
    markForm?: string;
    flow: 'lines' | 'paragraph' | 'kinds';
    isInside: boolean;
  };
  rules: {
    /** Without `subtotal`, the rule of a total stands there; without another optional one, the inner rule. */
    horizontal: Record<'top' | 'header' | 'inner' | 'bottom' | 'section' | 'total' | 'spanner', Line> &
      Partial<Record<'afterSection' | 'subtotal' | 'afterTotal' | 'notes', Line>>;
    vertical: Record<'left' | 'stub' | 'inner' | 'right', Line>;
    booktabs: boolean;
    commands?: string[];
    color?: Color;
    innerColor?: Color;
    gapColor?: Color;
    width?: Length;
    outerWidth?: Length;
    innerWidth?: Length;
    gap?: Length;
  };
  /** `width` is written as a layout's is. */
  spacing: { extraRowHeight?: Length; columnSep?: Length; stretch?: number; flushEdges: boolean; width?: string };
  font: { family?: Family; size?: Size };
  numberAlign: 'decimal' | 'right' | 'center' | 'siunitx';
  /** Where the block of numbers that line up stands in its column. */
  numberPlace: Align;
  /** Defaults for the spec's number formats. */
  numbers: NumberNotation;
}
