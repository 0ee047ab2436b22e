// The names that `restyle` leaves in a paper. Papers keep them for years, so none may ever change its meaning.
import { signatures } from './vocabulary.js';

/** A restyled tabular stands in an environment that is named after its theme, as in `tabtheme-NYC`. */
export const LOOK_PREFIX = 'tabtheme-';

/** A look that is defined beside its table has this and a hash after its name, as in `tabtheme-NYC-own3f2a`. */
export const EXCERPT_INFIX = '-own';

/** The lines around the set-up. */
export const SETUP_OPENING = '% tabtheme: begin set-up';
export const SETUP_CLOSING = '% tabtheme: end set-up';

/** An opening line that has lost its closing one starts no block, so the text up to the next block stays. */
export const SETUP_BLOCK = new RegExp(
  String.raw`${SETUP_OPENING}(?:(?!${SETUP_OPENING})[^])*?${SETUP_CLOSING}[ \t]*(?:\r?\n|$)`,
  'g',
);

/** Between rows. They say how the table is built, and so stay when the theme changes. */
export const STRUCTURE_MARKS = signatures(
  'TTtoprule= TTheadrule= TTbottomrule= TTgrouprule= TTmidrule= TTtotalrule= TTspace= TTspanrule=pm TTpartrule=m',
);

/** `\TTcloser{4pt}` stands for the `[-4pt]` that ties a row to the one above. */
export const CLOSER_MARK = 'TTcloser';

/**
 * Between rows too, but only where the theme has a fill, a padding or a rule of its own to put there. \TTinstead passes
 * over the mark after it, whose place such a rule takes. \TTspangap and \TTspanend part the lines of a double rule.
 */
export const ROW_MARKS = signatures(
  'TTheadrow= TTspannerrow= TTunitsrow= TTsectionrow= TTtotalrow= TTodd= TTeven= TTrow= TTrowrule= TTrowpart=m TTheadpart=pm TTaftersection= ' +
    'TTaftertotal= TTinstead= TTspangap= TTspanend=',
);

/** Switches at the start of a cell. */
export const CELL_MARKS = signatures(
  'TThead= TTspanner= TTunits= TTstub= TTsection= TTtotal= TTtotalstub= TTnote= TTmarked= TTleft= TTcenter= TTright= TTapart= TTindent= TToddcell= TTevencell=',
);

/** Around a cell's text or some of its words, as their one argument. */
export const TEXT_MARKS = signatures('TTmath=m TTupper=m TTlower=m');

/** As `!{\TTstubrule}` among the columns, for a vertical rule that a | cannot draw. */
export const VERTICAL_MARKS = { left: 'TTleftrule', stub: 'TTstubrule', inner: 'TTcolumnrule', right: 'TTrightrule' };

/** As `!{\TTcolumngap}` between groups of columns. It says how the table is built, and so stays under any theme. */
export const GAP_MARK = 'TTcolumngap';

/** `\TTalign{c}{text}` is a \multicolumn of one column that the theme has asked for. */
export const ALIGN_MARK = 'TTalign';

/** `\TTspan{2}{c|}{\TTinside \mc{2}{text}}` gives the theme's edges to a \multicolumn that a macro hides. */
export const [SPAN_MARK, INSIDE_MARK] = ['TTspan', 'TTinside'];

/** `\TTbelow{3}` holds the place of a \multirow that stands in its last row, where no fill covers it. */
export const BELOW_MARK = 'TTbelow';

/** `@{\TTjoint{.}\TTabut}` keeps fills off what stands between two columns. The second mark is for an `@`, not a `!`. */
export const [JOINT_MARK, ABUT_MARK] = ['TTjoint', 'TTabut'];

/** Between the two \begin commands: how the table was fitted, and what its look has to do for it alone. */
export const OPTION_MARKS = signatures(
  'TTsep=m TTsmaller= TTcompact= TTcolumns=m TTbands= TTnatural= TTcentered= TTunbold= TTunruled= TTinput=',
);

/** Every mark that a paper's tables may hold, with its arguments. */
export const ALL_MARKS: ReadonlyMap<string, string> = new Map([
  ...STRUCTURE_MARKS,
  ...ROW_MARKS,
  ...CELL_MARKS,
  ...TEXT_MARKS,
  ...OPTION_MARKS,
  ...[...Object.values(VERTICAL_MARKS), GAP_MARK, INSIDE_MARK, ABUT_MARK].map((name): [string, string] => [name, '']),
  [CLOSER_MARK, 'm'],
  [BELOW_MARK, 'm'],
  [JOINT_MARK, 'm'],
  [ALIGN_MARK, 'mm'],
  [SPAN_MARK, 'mmm'],
]);
