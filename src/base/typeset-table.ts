/** What TeX said from the start of one table to the start of the next. Lengths are in points. */
export interface TypesetTable {
  /** Within the table and its float. */
  errors: string[];
  /** After them. */
  laterErrors: string[];
  /** By how much each line or cell is too wide; those after the float apart. */
  overflows: number[];
  laterOverflows: number[];
  /** By how much floats or slides are too high. */
  excessHeight: number;
  /** The letters and digits that it printed, in lower case. A ? is one that LuaTeX lists without a name. */
  printed: string;
  missingGlyphs: number;
  columnSep?: number;
  width: number;
  lineWidth: number;
}
