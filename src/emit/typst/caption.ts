import type { Grid, GridCaption } from '../../compose/grid.js';
import type { Panel } from '../../fit/fitted.js';
import { BAND_MARGIN } from '../../fit/height.js';
import { parseLength, points, toPoints } from '../../theme/length.js';
import { captionLead, LABEL_ENDINGS, PLAIN_LABEL } from '../common.js';
import type { Losses } from '../losses.js';
import { ContentWriter, inFonts, joined, typstLength, typstString } from './content.js';

/** Whether a show rule of ours sets the caption, in place of the document's. */
export function isOwnCaption(caption: GridCaption | undefined): caption is GridCaption {
  return Boolean(caption && (caption.form ?? caption.style.background ?? caption.padding));
}

/** The figure's `caption` argument. */
export function captionOf(grid: Grid, losses: Losses, isLaterPanel: boolean): string[] {
  const { caption } = grid;
  if (!caption) return [];
  const { style, form } = caption;
  const isOwn = isOwnCaption(caption);
  const content = new ContentWriter({ ...grid, font: { size: isOwn ? style.size : undefined } }, losses);
  const lead = captionLead(caption);
  const main = lead && inFonts(content.text(lead), style.fonts);
  const rest =
    caption.text && content.painted(inFonts(content.text(caption.text), form?.text?.fonts ?? []), form?.text ?? {});
  const continued = (isLaterPanel || caption.continued) && '"(continued)"';
  const spaced = (...parts: (string | false | undefined)[]): string =>
    joined(parts.filter(Boolean).flatMap((part, i) => (i > 0 ? ['" "', part] : [part])));
  const words =
    rest && form?.text?.isOwnLine
      ? joined([spaced(main, continued), 'linebreak()', rest])
      : spaced(main, rest, continued);
  return [`caption: figure.caption(position: ${caption.position}, ${isOwn ? words : content.painted(words, style)}),`];
}

function labelled({ form, numbered }: GridCaption, content: ContentWriter): string {
  if (numbered === false) return 'it.body';
  const { fonts, color, letterCase, separator } = form?.label ?? PLAIN_LABEL;
  const word = letterCase ? `${letterCase}(it.supplement)` : 'it.supplement';
  const number = `${word} + sym.space.nobreak + context it.counter.display(it.numbering)`;
  if (!form) return `(${number}) + it.separator + it.body`;
  const label = content.painted(inFonts(`(${number}) + ${typstString(LABEL_ENDINGS[separator])}`, fonts), { color });
  return `${label}${separator === 'newline' ? ' + linebreak()' : ''} + it.body`;
}

/** The show rules for the caption. One above the table stays on its page. */
export function captionRules({ grid, frame, setting }: Panel, losses: Losses): string[] {
  const { caption } = grid;
  const isOnTop = caption?.position === 'top';
  if (!isOwnCaption(caption))
    return grid.caption?.position === 'top' ? ['#show figure.caption: it => block(sticky: true, it)'] : [];
  const { style, form, padding } = caption;
  const content = new ContentWriter({ ...grid, font: {} }, losses);
  const margin = points(style.background ? BAND_MARGIN : 0);
  const [side, top, bottom] = [
    points(style.background ? setting.columnSep : 0),
    padding?.above ?? margin,
    padding?.below ?? margin,
  ].map(typstLength);
  const settings = [
    `width: ${style.background && frame.width ? typstLength(parseLength(frame.width)) : '100%'}`,
    isOnTop && 'sticky: true',
    style.background && `fill: ${content.color(style.background)}`,
    (style.background || padding) && `inset: (x: ${side}, top: ${top}, bottom: ${bottom})`,
  ].filter(Boolean);
  // A band that adjoins the table would cover the outer half of its rule.
  const halfRule = !isOnTop && grid.bottomRule ? toPoints(grid.bottomRule.width) / 2 : 0;
  const words = content.painted(labelled(caption, content), style);
  const inFamily = form?.family && form.family !== 'serif' ? `in-${form.family}(${words})` : words;
  return [
    ...(style.background && frame.width ? [`#set figure(gap: ${typstLength(points(halfRule))})`] : []),
    `#show figure.caption: it => block(${settings.join(', ')}, align(${style.align}, ${inFamily}))`,
  ];
}
