// A look as the definition of a LaTeX environment. It has no # and no @, so that it may stand anywhere: in a beamer
// frame, or in the argument of a command.

import type { CellLook, RowLook } from '../compose/look.js';
import { ColorList } from '../emit/latex/colors.js';
import { FAMILIES, lastingSwitches, PLAIN_FONT } from '../emit/latex/fonts.js';
import {
  defineInternal,
  GAP_COLOR,
  internal,
  letInternal,
  NO_ROW_COLORS,
  RULE_COLOR,
  saveInternal,
} from '../emit/latex/internals.js';
import { writeLength } from '../emit/latex/lengths.js';
import { isSmaller } from '../fit/typography.js';
import type { Definitions } from '../source/definitions.js';
import { GAP_MARK, LOOK_PREFIX } from '../source/restyle-marks.js';
import { type Color, colorId } from '../theme/color.js';
import type { Size } from '../theme/resolved.js';
import { BOOKTABS, COLUMN_SEP } from '../theme/rule-commands.js';
import { hasPartVerticals, isPadded, type PaperLook, rowFillOf } from './look.js';
import { HELPERS } from './look-helpers.js';
import { isHeadRole } from './model.js';
import { BELOW_PART, type Mark, RuleWriter } from './write-rules.js';

/** The mark that opens each kind of row. `data` is a row with no stripe. */
export const ROW_MARK = {
  header: 'TTheadrow',
  spanner: 'TTspannerrow',
  units: 'TTunitsrow',
  section: 'TTsectionrow',
  total: 'TTtotalrow',
  odd: 'TTodd',
  even: 'TTeven',
  data: 'TTrow',
} as const;

const LENGTHS = [
  'tabcolsep',
  'extrarowheight',
  'arrayrulewidth',
  'doublerulesep',
  'aboverulesep',
  'belowrulesep',
  'cmidrulekern',
];
/** What puts stretch of its own into a cell. */
const STRETCHY = /\\(?:hfill|makecell|thead|multirow(?:cell|thead))(?![a-zA-Z])/;

const define = (name: string, code: string): string => `\\def\\${name}{${code}}`;

/** A smaller size always applies. A larger one gives way where the author, the class or fitting has made the type small. */
function sizeSwitch(size: Size | undefined, base: Size | undefined): string {
  if (!size || size === base) return '';
  const grows = isSmaller(base ?? 'normalsize', size);
  return `\\def\\TTsize{\\${size}}${grows ? `\\def\\TTbase{\\${base ?? 'normalsize'}}\\TTgrow` : '\\TTshrink'}`;
}

/** What a cell has to say where its look differs from that of the data, in which the whole table is set. */
function switchesFor(own: CellLook, { data, font }: PaperLook, colors: ColorList, use: string): string {
  const size = sizeSwitch(own.size ?? font.size ?? (data.size && 'normalsize'), data.size ?? font.size);
  const dropped = data.fonts.filter((style) => !own.fonts.includes(style));
  const family = font.family ? FAMILIES[font.family] : '\\normalfont';
  const reset = dropped.length === 0 ? '' : (dropped.includes('mono') ? family : '') + PLAIN_FONT;
  const type = own.fonts.join() === data.fonts.join() ? size : size + reset + lastingSwitches(own.fonts);
  const color = own.color ? `\\color${colors.argument(own.color, `${use}Ink`)}` : '\\normalcolor';
  // A colour at the start of a paragraph would leave a blank line.
  return (
    (type && `\\ifmmode\\else${type}\\fi`) + (colorId(own.color) === colorId(data.color) ? '' : `\\leavevmode${color}`)
  );
}

/** The code of the marks that cells take. One that would do nothing is missing. */
export function cellMarksOf(look: PaperLook, colors = new ColorList(true)): Map<string, string> {
  const { head, body, data, sections } = look;
  const switches = (own: CellLook, use: string): string => switchesFor(own, look, colors, use);
  const filled = (own: CellLook, use: string, isFilled: boolean): string =>
    (isFilled && own.background ? `\\cellcolor${colors.argument(own.background, use)}` : '') + switches(own, use);
  // A \multirow has one stripe throughout, so where that has no fill it has to hide the fill of a later row.
  const isRowFilled = rowFillOf(look, 'odd') ?? rowFillOf(look, 'even');
  const striped = ({ other }: RowLook): string =>
    (isRowFilled && !other.background ? '\\cellcolor{white}' : '') + filled(other, 'Row', true);
  const marks = new Map([
    ['TThead', switches(head.header.other, 'Head')],
    ['TTspanner', switches(head.spanner.other, 'Head')],
    ['TTunits', switches(head.units.other, 'Units')],
    ['TTstub', filled(body.data.odd.stub, 'Stub', look.ownFills.stub)],
    ['TTsection', switches(look.section, 'Section')],
    ['TTtotal', switches(body.total.odd.other, 'Total')],
    ['TTtotalstub', filled(body.total.odd.stub, 'Stub', look.ownFills.stub && !look.ownFills.total)],
    ['TToddcell', striped(body.data.odd)],
    ['TTevencell', striped(body.data.even)],
    ['TTindent', sections.indent?.value ? `\\leavevmode\\kern${writeLength(sections.indent)}\\relax` : ''],
    // The author's own fills were chosen for the document's text colour.
    ['TTmarked', data.color ? '\\leavevmode\\normalcolor' : ''],
    ['TTnote', data.color ? '\\leavevmode\\normalcolor' : ''],
  ]);
  if (marks.get('TTtotalstub') === marks.get('TTtotal')) marks.delete('TTtotalstub');
  return new Map([...marks].filter(([, code]) => code !== ''));
}

class LookWriter {
  readonly colors = new ColorList(true);
  readonly rules: RuleWriter;
  readonly used: ReadonlySet<string>;
  private readonly overhang: string;

  /** `tables` is the code of the tables that have the look. */
  constructor(
    private readonly look: PaperLook,
    tables: string,
  ) {
    this.rules = new RuleWriter(look, this.colors);
    this.used = new Set(namesIn(tables));
    // REVTeX leaves gaps in a fill that names no overhang, and tabu stops at one that does.
    this.overhang = /\\begin\{(?:long)?tabu\}/.test(tables) ? '\\noalign{}' : '[\\tabcolsep][\\tabcolsep]';
  }

  /** An author's own \tabcolsep and \arraystretch win, since the table may not fit without them. */
  settings(): string[] {
    const { spacing, font, lines, verticals, isSolid, data, rules } = this.look;
    const { columnSep = isSolid ? COLUMN_SEP : undefined, stretch, extraRowHeight } = spacing;
    const sep = columnSep && writeLength(columnSep);
    // Rules cannot keep their distance from filled rows, so the rows are a little higher instead.
    const isRaised = isSolid && [rules.top, rules.header, rules.bottom].some((rule) => rule?.padded);
    const extra = [extraRowHeight && writeLength(extraRowHeight), isRaised && '.3ex'].filter(Boolean).join('+');
    const family = font.family ? FAMILIES[font.family] : '';
    const color = data.color ? `\\color${this.colors.argument(data.color, 'Ink')}` : '';
    const [above, below] = isSolid ? ['0pt', '0pt'] : [BOOKTABS.above, BELOW_PART];
    return [
      family || color ? '\\TTsparecaption' : '',
      sizeSwitch(data.size ?? font.size, undefined) + family + lastingSwitches(data.fonts) + color,
      sep ? `\\ifdim\\tabcolsep=\\TTusualsep\\relax\\setlength\\tabcolsep{${sep}}\\fi` : '',
      isSolid ? '\\ifdim\\tabcolsep=0pt\\setlength\\tabcolsep{3pt}\\fi' : '',
      stretch === undefined ? '' : `\\ifdim\\arraystretch pt=1pt\\def\\arraystretch{${stretch}}\\fi`,
      extra && `\\setlength\\extrarowheight{${isRaised && extraRowHeight ? `\\dimexpr${extra}\\relax` : extra}}`,
      Object.values(verticals).some(Boolean)
        ? `\\setlength\\arrayrulewidth{${lines.width ? writeLength(lines.width) : '.4pt'}}\\setlength\\doublerulesep{${this.rules.gap}}`
        : '',
      `\\setlength\\aboverulesep{${above}}\\setlength\\belowrulesep{${below}}\\setlength\\cmidrulekern{${BOOKTABS.trim}}`,
      `${define('TTrulecolor', this.rules.paint(lines.color))}${letInternal(RULE_COLOR, '\\TTrulecolor')}`,
      lines.gapColor ? defineInternal(GAP_COLOR, this.rules.paint(lines.gapColor)) : '',
      `${NO_ROW_COLORS}% no \\rowcolors here`,
    ].filter(Boolean);
  }

  rowMarks(): Mark[] {
    const { look } = this;
    const marks = (Object.entries(ROW_MARK) as [keyof typeof ROW_MARK, string][]).map(([kind, name]): Mark => {
      const role = kind === 'odd' || kind === 'even' ? 'data' : kind;
      const fill = rowFillOf(look, kind);
      const padding = look.paddings[role];
      // Units that share the padding of their titles stand close under those.
      const isUnderTitles = role === 'units' && padding === look.paddings.header;
      const [above, below] = [isUnderTitles ? undefined : padding?.above, padding?.below].map((own) =>
        own ? writeLength(own) : '0pt',
      );
      const settings =
        (isPadded(look) ? `${define('TTover', above ?? '')}${define('TTunder', below ?? '')}\\TTpad` : '') +
        (hasPartVerticals(look) && isHeadRole(role) ? '\\gdef\\TTinhead{1}' : '');
      return [name, (settings && `\\noalign{${settings}}`) + (fill ? this.rowFill(fill, role) : '')];
    });
    return marks.filter(([, code]) => code !== '');
  }

  private rowFill(fill: Color, role: string): string {
    const color = this.colors.argument(fill, role === 'data' ? 'Row' : role);
    const band = `\\noalign{\\TTband{\\color${color}\\TTstrip}}\\rowcolor${color}[\\TToverhang][\\TToverhang]`;
    const code = this.used.has('TTbands') ? band : `\\rowcolor${color}${this.overhang}`;
    return code + (this.used.has('TTjoint') ? '\\noalign{\\TTjoined}' : '');
  }
}

/** Some authors make a macro of a length, with \renewcommand. Setting that would print it. */
function asRegister(name: string): string {
  const [own, register] = [`\\${name}`, `\\TT${name}`];
  return `\\ifdefined${register}\\else\\newdimen${register}\\fi${register}=${own}\\relax\\let${own}${register}`;
}

const namesIn = (code: string): string[] => code.match(/(?<=\\)TT[a-zA-Z]+/g) ?? [];

/**
 * `tables` is the code of the tables that have this look. Every mark of the theme is defined for the author to use,
 * unless `isBrief`. `macros` are the paper's own.
 */
export function writeLook(look: PaperLook, tables: string, isBrief: boolean, macros: Definitions['macros']): string {
  const writer = new LookWriter(look, tables);
  const { used } = writer;
  const settings = [...LENGTHS.filter((name) => macros.has(name)).map(asRegister), ...writer.settings()];
  if (look.hasFills && [tables, ...[...macros.values()].map(({ body }) => body)].some((code) => STRETCHY.test(code)))
    settings.push('\\TTcover');
  const cells = [...cellMarksOf(look, writer.colors), ...writer.rules.verticalMarks()];
  if (used.has(GAP_MARK)) cells.push(writer.rules.gapMark(look.hasFills || tables.includes('\\rowcolor')));
  const isWanted = ([name]: Mark): boolean => !isBrief || used.has(name);
  const unbolds = (name: string): string => (used.has('TTunbold') && /head|spanner/.test(name) ? '\\TTheadfont' : '');
  const marks = [
    ...[...writer.rules.structureMarks(), ...writer.rules.ownMarks(), ...writer.rowMarks()]
      .filter(isWanted)
      .map(([name, code]) => define(name, code)),
    // siunitx expands what stands before a number, unless it is protected.
    ...cells.filter(isWanted).map(([name, code]) => `\\protected${define(name, unbolds(name) + code)}`),
  ];
  const needed = new Set([...used, ...namesIn([...settings, ...marks].join())]);
  const helpers: string[] = [];
  for (const name of needed) {
    const code = HELPERS.get(name);
    if (code) for (const inner of namesIn(code.join())) needed.add(inner);
  }
  for (const [name, code] of HELPERS) if (needed.has(name)) helpers.push(...code);
  // A table that was left out of this run may still have a mark that the theme has no use for any more.
  const defined = [...helpers, ...marks].join();
  const idle = [...used]
    .filter((name) => !new RegExp(`def\\\\${name}\\b`).test(defined))
    .map((name) => define(name, ''));
  const saved = [RULE_COLOR, ...(look.lines.gapColor ? [GAP_COLOR] : [])].map((name, i) => ({
    name,
    copy: i ? '\\TTsavedgap' : '\\TTsavedrule',
  }));
  const opening = [
    ...writer.colors.definitions,
    ...saved.map(({ name, copy }) => saveInternal(name, copy)),
    ...helpers,
    ...settings,
    ...marks,
    ...idle,
  ];
  const environment = LOOK_PREFIX + look.name;
  return [
    `\\expandafter\\def${internal(environment)}{%`,
    ...opening.map((line) => `  ${line}${line.includes('% ') ? '' : '%'}`),
    '  \\ignorespaces}%',
    `\\expandafter\\def${internal(`end${environment}`)}{% colortbl's rule colours are global`,
    `  ${saved.map(({ name, copy }) => `\\global${letInternal(name, copy)}`).join('')}}%`,
  ].join('\n');
}
