import type { RichText } from '../../base/vocabulary.js';
import type { GridCaption } from '../../compose/grid.js';
import { BAND_MARGIN } from '../../fit/height.js';
import { points, toPoints } from '../../theme/length.js';
import type { CaptionForm } from '../../theme/resolved.js';
import { captionLead, LABEL_ENDINGS, rounded, SIZE_FACTORS } from '../common.js';
import type { Losses } from '../losses.js';
import type { StyleSheet } from './style-sheet.js';
import { FONT_CSS, inFonts, writeRuns } from './text.js';

const COUNTER = 'tabtheme-table';

/** A page has no numbers for its tables, so only a theme that describes the label gets one. CSS counts them. */
function labelClass({ form, numbered, style }: GridCaption, sheet: StyleSheet): string | false {
  if (!form?.label || numbered === false) return false;
  const { fonts, color, letterCase, separator } = form.label;
  const word = letterCase ? { upper: 'TABLE', lower: 'table' }[letterCase] : 'Table';
  const declarations = [
    `content:"${word} " counter(${COUNTER}) "${LABEL_ENDINGS[separator]}"`,
    separator === 'newline' && 'display:block;margin-bottom:.3em',
    ...fonts.map((font) => FONT_CSS[font]),
    color && sheet.textColor(color, style),
  ];
  return sheet.classFor(declarations.filter(Boolean).join(';'), '::before');
}

/** What the table element needs, so that its caption gets the next number. */
export function counting(caption: GridCaption | undefined): string {
  const counts = caption?.form?.label && caption.numbered !== false && !caption.continued;
  return counts ? ` style="counter-increment:${COUNTER}"` : '';
}

function paddingClass({ style, padding }: GridCaption, sheet: StyleSheet): string | false {
  if (!style.background && !padding) return false;
  const [above, below] = [padding?.above, padding?.below].map((own) =>
    rounded(toPoints(own ?? points(BAND_MARGIN)) / 10 + (style.background ? 0 : 0.5)),
  );
  return sheet.classFor(`padding:${above}em ${style.background ? 0.6 : 0}em ${below}em`);
}

export function writeCaption(caption: GridCaption, sheet: StyleSheet, losses: Losses): string {
  const { style, form } = caption;
  const write = (text: RichText): string => writeRuns(losses.runs(text), losses);
  const subtitle = (html: string, { isOwnLine, fonts, color, size }: NonNullable<CaptionForm['text']>): string => {
    const declarations = [
      isOwnLine && 'display:block',
      color && sheet.textColor(color, style),
      size && `font-size:${rounded(SIZE_FACTORS[size] / SIZE_FACTORS[style.size ?? 'normalsize'])}em`,
    ].filter(Boolean);
    return `<span class="${sheet.classFor(declarations.join(';'))}">${inFonts(html, fonts)}</span>`;
  };
  const lead = captionLead(caption);
  const rest = caption.text && (form?.text ? subtitle(write(caption.text), form.text) : write(caption.text));
  const ending = [rest, caption.continued && '(continued)'];
  const parts = [lead && inFonts(write(lead), style.fonts), ...(form?.text?.isOwnLine ? ending.reverse() : ending)];
  const classes = [sheet.forStyle({ ...style, fonts: [] }), labelClass(caption, sheet), paddingClass(caption, sheet)];
  return `<caption class="${classes.filter(Boolean).join(' ')}">${parts.filter(Boolean).join(' ')}</caption>`;
}
