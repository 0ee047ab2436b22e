import type { RichText } from '../../base/vocabulary.js';
import type { Grid, GridStyle } from '../../compose/grid.js';
import type { Panel } from '../../fit/fitted.js';
import type { Host } from '../../generated/types.js';
import { captionLead } from '../common.js';
import { shortHash } from '../emitted.js';
import { type CaptionLook, captionLookOf } from './caption-form.js';
import { type Code, explained, folded } from './code.js';
import type { Collectors } from './collectors.js';
import type { ColorList } from './colors.js';
import { inFonts } from './fonts.js';
import { mayLoad } from './guards.js';

export interface CaptionCode {
  text: string;
  /** The entry in the list of tables, if it differs from the text. */
  short: string | undefined;
  /** For later pages: the main part or the short form, and that it continues. */
  repeated: string;
  /** A continued caption keeps the number of the table before it, and has no list entry. */
  kind: 'numbered' | 'continued' | 'unnumbered';
  isOnTop: boolean;
  look: CaptionLook;
}

function styled(code: string, { color, size }: Pick<GridStyle, 'color' | 'size'>, colors: ColorList): string {
  const sized = size ? `{\\${size} ${code}}` : code;
  return color ? `\\textcolor${colors.argument(color, 'Caption')}{${sized}}` : sized;
}

export function writeCaption(panel: Panel, collectors: Collectors): CaptionCode | undefined {
  const { grid, isLater } = panel;
  const { text: writer, colors, packages } = collectors;
  const { caption } = grid;
  if (!caption) return undefined;
  const { form, style } = caption;
  // A caption is also written to a file and to one line of a box, where breaks have no place.
  const write = (part: RichText | undefined): string | undefined =>
    part &&
    writer
      .paragraph(
        { ...part, text: part.markup === 'latex' ? part.text : part.text.replaceAll('\n', ' ') },
        'the caption',
      )
      .replaceAll('\\allowbreak{}', '');
  const [main, rest, short] = [write(caption.main), write(caption.text), write(caption.short)];
  const lead = main && inFonts(captionLead(caption) === caption.main ? main : `${main}.`, caption.style.fonts, true);
  // The theme's opening has the colour and size of a caption that it sets.
  const join = (...parts: (string | undefined)[]): string =>
    packages.scan(styled(parts.filter(Boolean).join(' '), form ? {} : style, colors));
  const repeated = join(main ? inFonts(main, style.fonts, true) : (short ?? rest), writer.continued());
  const continues = isLater || caption.continued;
  const continued = continues ? writer.continued() : undefined;
  const subtitle = rest && form?.text ? styled(inFonts(rest, form.text.fonts, true), form.text, colors) : rest;
  const whole =
    subtitle && form?.text?.isOwnLine
      ? `${join(lead, continued)}\\linebreak\\mbox{}${join(subtitle)}`
      : join(lead, subtitle, continued);
  const text = isLater ? repeated : whole;
  const entry = short ?? main ?? rest;
  return {
    text,
    short: entry === text || continues ? undefined : entry,
    repeated,
    kind: caption.numbered === false ? 'unnumbered' : continues ? 'continued' : 'numbered',
    isOnTop: caption.position === 'top',
    look: captionLookOf(caption, panel, collectors),
  };
}

/** The arguments of \caption. Braces keep a ] in the short form from ending it. */
export function captionArguments({ text, short }: CaptionCode): string {
  return folded(`${short === undefined ? '' : `[${short.includes(']') ? `{${short}}` : short}]`}{${text}}`);
}

/** Gives a table that shares or lacks a number its own anchor, which hyperref would otherwise define twice. */
export function ownAnchor(grid: Grid, host: Host | undefined): string | false {
  const hash = shortHash(
    JSON.stringify([grid.body.length, grid.head[0]?.cells, grid.body[0]?.cells, grid.body.at(-1)?.cells]),
  );
  return (
    mayLoad('hyperref', host) &&
    explained(`\\def\\theHtable{tt.\\arabic{table}.${hash}}`, 'an anchor of its own, for hyperref')
  );
}

/** Local settings that make the next caption repeat the last number and stay out of the list of tables. */
export function continuing(grid: Grid, host: Host | undefined): Code {
  return [
    explained(
      '\\addtocounter{table}{-1}\\renewcommand\\addcontentsline[3]{}',
      'the same number, and no second list entry',
    ),
    ownAnchor(grid, host),
  ];
}

/** In points: a class that leaves less under a caption expects it below the table. */
const LEAST_GAP = 3;

export function gapUnderCaption(host: Host | undefined): string | false {
  return !(host?.isMeasured && host.caption.gapBelow >= LEAST_GAP) && '\\vspace{5pt}';
}

export function writeLabel({ label }: Grid): string {
  return label ? `\\label{${label}}` : '';
}
