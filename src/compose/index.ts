/** All that an emitter may use: the Grid, and what it takes to read its cells. */
export type { Layout } from '../generated/types.js';
export { parseColumnSpec } from '../table/column-spec.js';
export { splitMath, toRichText } from '../table/markup.js';
export { asCell, type Cell, colSpanOf, type Note, type RichText, rowSpanOf, textOf } from '../table/model.js';
export { parseNumber } from '../table/number-text.js';
export type { TableSpec } from '../table/spec.js';
export { ACCENTS, DINGBATS, MATH_SYMBOLS, SUBSCRIPTS, SUPERSCRIPTS, TEXT_SYMBOLS_IN_MATH } from '../table/symbols.js';
export { flatten, type Run, runsOf } from '../table/tex-runs.js';
export { type Color, colorId, isKnown } from '../theme/color.js';
export { isRelative, type Length, parseLength, toPoints } from '../theme/length.js';
export type { Align, FontStyle, Size } from '../theme/resolved.js';
export { HEAVY_RULE, LIGHT_RULE, PLAIN_RULE, SPANNER_RULE } from '../theme/rule-commands.js';
export { type Fitting, fitToPage, type Means, type Panel } from './fit.js';
export type * from './grid.js';
export { type NumberLayout, PLUS_MINUS, type SetNumber, setNumber } from './number-layout.js';
export { uprightPage } from './page.js';
export { SIZES, withBreakPoints } from './text-width.js';
export { type ColumnWidth, gapsWithin } from './widths.js';
