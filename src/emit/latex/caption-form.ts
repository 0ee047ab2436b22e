// A caption that the theme sets, or puts on a fill. It stays a \caption, which counts, lists and makes anchors.

import type { GridCaption } from '../../compose/grid.js';
import type { Frame, Panel } from '../../fit/fitted.js';
import { BAND_MARGIN } from '../../fit/height.js';
import { points, toPoints } from '../../theme/length.js';
import { PLAIN_LABEL } from '../common.js';
import { CONTINUATION, type Code, indented } from './code.js';
import type { Collectors } from './collectors.js';
import { DECLARATIONS, LETTERS } from './columns.js';
import { FAMILIES, inFonts } from './fonts.js';
import { targetWidth, writeLength } from './lengths.js';

export interface CaptionLook {
  /** Starts the paragraph in the theme's type, with the label. Unset, the class sets the caption. */
  opening?: string;
  /** The lines around a caption that has a fill or padding. */
  box?: { open: string[]; close: string };
  /** Whether its fill and the table make one panel, with no space between them. */
  adjoins: boolean;
}

/** What ends the label in its font, and what parts it from the title. */
const SEPARATORS = {
  colon: [':', '\\ '],
  period: ['.', '\\ '],
  space: ['', '\\quad'],
  dash: ['~--', '\\ '],
  emdash: ['\\textemdash', '\\allowbreak{}'],
  bar: ['~\\textbar', '\\ '],
  newline: ['', '\\endgraf\\nobreak\\smallskip\\noindent'],
} as const;

const internal = (name: string): string => `\\csname ${name}\\endcsname`;

const CASES = { upper: '\\MakeUppercase', lower: '\\MakeLowercase' };

function labelOf({ form }: GridCaption, { float }: Frame, { colors }: Collectors): string {
  const { fonts, color, letterCase, separator } = form?.label ?? PLAIN_LABEL;
  const cased = (word: string): string => (letterCase ? `${CASES[letterCase]}{${word}}` : word);
  const number =
    typeof float === 'string' ? cased(internal(`fnum@${internal('@captype')}`)) : `${cased('\\tablename')}~\\thetable`;
  const [ending, after] = SEPARATORS[separator];
  const label = inFonts(number + ending, fonts, false);
  return (color ? `\\textcolor${colors.argument(color, 'Label')}{${label}}` : label) + after;
}

function openingOf(caption: GridCaption, frame: Frame, collectors: Collectors): string {
  const { form, style, numbered } = caption;
  const { colors, macros, packages } = collectors;
  const paint = style.color ? `\\color${colors.argument(style.color, 'Caption')}` : '';
  const type = `\\normalfont${form?.family ? FAMILIES[form.family] : ''}\\${style.size ?? 'normalsize'}`;
  const label = numbered === false ? '' : CONTINUATION + labelOf(caption, frame, collectors);
  const code = packages.scan(`${type}${DECLARATIONS[style.align]}\\noindent${paint}${label && `%${label}`}`);
  return macros?.name(code, 'Caption') ?? code;
}

function boxOf(
  { style: { background, color }, padding, form }: GridCaption,
  { frame, setting: { columnSep } }: Panel,
  { colors, packages }: Collectors,
): CaptionLook['box'] {
  if (!background && !padding) return undefined;
  // The text of a band lines up with that of the cells.
  const margin = background ? columnSep : 0;
  const skip = (wanted = points(background ? BAND_MARGIN : 0)): string =>
    toPoints(wanted) === margin ? '' : `\\vspace*{${writeLength(points(toPoints(wanted) - margin))}}`;
  const band = background
    ? `\\fboxsep${writeLength(points(margin))}\\colorbox${colors.argument(background, 'Caption')}`
    : '\\mbox';
  const forClass = [
    '\\ifdefined\\abovecaptionskip\\abovecaptionskip0pt \\belowcaptionskip0pt \\fi',
    color ? `\\color${colors.argument(color, 'Caption')}` : '',
  ];
  const inside = (form ? '' : forClass.join('')) + skip(padding?.above);
  // A band that adjoins its table is as wide as that, and stands on the same side.
  const width = background ? targetWidth(frame) : '\\linewidth';
  const place = width === '\\linewidth' ? '' : `\\makebox[\\linewidth][${LETTERS[frame.align ?? 'center']}]`;
  const open = [
    `\\noindent${place}{${band}{\\parbox{\\dimexpr${width}-${writeLength(points(2 * margin))}}{%`,
    ...(inside ? [`  ${inside}%`] : []),
  ];
  return { open: open.map((line) => packages.scan(line)), close: `\\endgraf${skip(padding?.below)}}}}\\endgraf` };
}

export function captionLookOf(caption: GridCaption, panel: Panel, collectors: Collectors): CaptionLook {
  const { frame } = panel;
  return {
    opening: caption.form && openingOf(caption, frame, collectors),
    box: boxOf(caption, panel, collectors),
    adjoins: caption.style.background !== undefined && frame.width !== undefined,
  };
}

export function inBox({ box }: CaptionLook, ...code: Code[]): Code {
  return box ? [box.open, indented(code), box.close] : code;
}

const REASON = "% The caption in the theme's form.";

/** A # is an error in a beamer frame, so only the form for tagged PDF, which slides never get, has parameters. */
export function takeOverCaption({ opening }: CaptionLook, { host }: Collectors): Code {
  if (!opening) return false;
  const isOnSlide = host?.place === 'slide';
  const define = (name: string, meaning: string): string => `\\expandafter\\def${internal(name)}${meaning}`;
  const plain = `{${opening}${internal('@secondoftwo')}}`;
  const tagged = `#1#2{\\UseTaggingSocket{caption/begin}{${internal('@current@float@struct')}}%${CONTINUATION}${opening} #2\\par\\UseTaggingSocket{caption/end}}`;
  return [
    REASON,
    define('@makecaption', host?.traits.includes('tagged') && !isOnSlide ? tagged : plain),
    (isOnSlide || !host) && define('beamer@makecaption', plain),
  ];
}

/** For packages that call \caption themselves, so that nothing can be written around it. */
export function takeOverPackageCaption(look: CaptionLook, before: string): Code {
  const { opening, box } = look;
  if (!opening && !box) return false;
  return [
    REASON,
    !opening && `\\expandafter\\let\\expandafter\\ttclasscaption${internal('@makecaption')}`,
    `\\expandafter\\def${internal('@makecaption')}#1#2{${before}%`,
    indented(inBox(look, opening ? `${opening} #2%` : '\\ttclasscaption{#1}{#2}%')),
    '}',
  ];
}

/** A longtable's caption is a row, from which it reaches across the line. The code needs \makeatletter. */
export function takeOverLongCaption(look: CaptionLook, { align = 'center' }: Frame, isOnTop: boolean): Code {
  const side = LETTERS[align];
  const words = look.opening ? `${look.opening} #3%` : '\\normalfont\\normalsize\\centering#1{#2: }#3%';
  return [
    REASON,
    `\\def\\LT@makecaption#1#2#3{\\LT@mcol\\LT@cols{@{}${side}@{}}{\\makebox[0pt][${side}]{\\parbox[t]{\\linewidth}{%`,
    indented(inBox(look, words), `\\endgraf${isOnTop && !look.adjoins ? '\\vspace{7pt}' : ''}}}}}`),
  ];
}
