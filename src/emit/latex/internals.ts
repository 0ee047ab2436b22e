// Code that reaches into LaTeX's packages, and that all three back ends write. It needs no \makeatletter.

/** A command whose name has an @ or a hyphen in it. */
export const internal = (name: string): string => `\\csname ${name}\\endcsname`;
export const defineInternal = (name: string, code: string): string => `\\expandafter\\def${internal(name)}{${code}}`;
export const letInternal = (name: string, meaning: string): string => `\\expandafter\\let${internal(name)}${meaning}`;
export const saveInternal = (name: string, copy: string): string =>
  `\\expandafter\\let\\expandafter${copy}${internal(name)}`;

/** colortbl keeps the colours of rules, and of the gaps in double ones, in these. It sets them globally. */
export const [RULE_COLOR, GAP_COLOR] = ['CT@arc@', 'CT@drsc@'];

/** Keeps the document's \rowcolors off a table. */
export const NO_ROW_COLORS = defineInternal('@rowc@lors', `\\noalign{${internal('@norowcolor')}}`);

/** REVTeX would leave gaps in the fills. This copies \tabcolsep, and so has to come after that is set. */
export const CLOSED_FILLS = `${internal('col@sep')}\\tabcolsep`;

/** Ends a row that only draws a rule. Tagging counts the rows of a table, of which this is none. */
export const END_OF_DRAWING = `${internal('tbl_gdecr_row_count:')}\\cr`;
