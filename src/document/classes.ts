// The pages of common classes, in points, for machines with no TeX to measure them. Found by measuring with it.

import { STANDARD_SIZES } from '../base/type-sizes.js';
import type { Host, HostType } from '../generated/types.js';
import { paperIn, type TextArea } from './geometry.js';

export interface ClassPage extends TextArea, Pick<Host, 'typeSizes' | 'baselines'> {
  /** The space between two columns, if there are two. */
  gutter?: number;
  floatSize?: HostType['size'];
}

type Options = ReadonlyMap<string, string>;

const INCH = 72.27;
const NINE_POINTS = { typeSizes: [5, 6, 7, 8, 9, 10, 10.95], baselines: [6, 7, 8, 10, 11, 12, 13] };
const SLIDE_WIDTHS: Record<string, [width: number, height: number]> = {
  169: [398, 228],
  1610: [398, 256],
  149: [341, 228],
  32: [327, 228],
  54: [299, 256],
};

function baseSize(options: Options, usual: 10 | 11 | 12): 10 | 11 | 12 {
  return (
    ([10, 11, 12] as const).find(
      (size) => options.has(`${size}pt`) || Number.parseInt(options.get('fontsize') ?? '', 10) === size,
    ) ?? usual
  );
}

function sized(
  options: Options,
  usual: 10 | 11 | 12,
  width: number,
  height: number,
  more: Partial<ClassPage> = {},
): ClassPage {
  return { ...STANDARD_SIZES[baseSize(options, usual)], width, height, ...more };
}

const inTwoIfAsked = (options: Options, gutter = 10): Partial<ClassPage> =>
  options.has('twocolumn') ? { gutter } : {};

function standard(options: Options): ClassPage {
  const paper = paperIn(options, 'letter');
  const line = { 10: 345, 11: 360, 12: 390 }[baseSize(options, 10)];
  const width = Math.floor(Math.min(paper.width - 2 * INCH, options.has('twocolumn') ? 2 * line : line));
  return sized(options, 10, width, paper.height - 3.5 * INCH, inTwoIfAsked(options));
}

function koma(options: Options): ClassPage {
  const paper = paperIn(options, 'a4');
  const share = 1 - 3 / (Number(options.get('DIV')) || { 10: 8, 11: 10, 12: 12 }[baseSize(options, 11)]);
  return sized(options, 11, paper.width * share, paper.height * share, inTwoIfAsked(options));
}

function acm(options: Options): ClassPage {
  const has = (format: string): boolean => options.has(format) || options.get('format') === format;
  if (['sigconf', 'siggraph', 'sigchi', 'acmtog'].some(has))
    return { ...NINE_POINTS, width: 506, height: 626, gutter: 24 };
  if (has('sigplan')) return sized(options, 10, 504, 646, { gutter: 24 });
  return ['acmsmall', 'acmlarge'].some(has)
    ? sized(options, 10, 395, 574)
    : { ...NINE_POINTS, width: 430, height: 560 };
}

function elsevier(options: Options): ClassPage {
  if (options.has('5p')) return sized(options, 10, 522, 682, { gutter: 18 });
  if (options.has('3p')) return sized(options, 10, 468, 622, inTwoIfAsked(options, 24));
  return options.has('1p') ? sized(options, 10, 384, 562) : standard(options);
}

function revtex(options: Options): ClassPage {
  if (options.has('preprint')) return sized(options, 12, 468, 665, { floatSize: 'small' });
  const isInTwo = (options.has('reprint') || options.has('twocolumn')) && !options.has('onecolumn');
  return sized(options, 10, 510, 672, { floatSize: 'small', ...(isInTwo && { gutter: 18 }) });
}

function slides(options: Options): ClassPage {
  return sized(options, 11, ...(SLIDE_WIDTHS[options.get('aspectratio') ?? ''] ?? [307, 240]));
}

const CLASSES: [names: RegExp, pageFor: (options: Options) => ClassPage][] = [
  [/^(?:article|report|book|memoir)$/, standard],
  [/^scr(?:artcl|article|reprt|report|book)$/, koma],
  [/^ams(?:art|book|proc)$/, (options) => sized(options, 10, 360, 584)],
  [
    /^IEEEtran$/,
    (options) =>
      sized(options, 10, 516, 672, { floatSize: 'footnotesize', ...(!options.has('onecolumn') && { gutter: 12 }) }),
  ],
  [/^acmart$/, acm],
  [/^llncs$/, (options) => sized(options, 10, 347, 549, { floatSize: 'small' })],
  [/^elsarticle$/, elsevier],
  [/^revtex4/, revtex],
  [/^aastex/, (options) => sized(options, 10, 513, 657, { floatSize: 'small', ...inTwoIfAsked(options, 28.6) })],
  [
    /^mnras$/,
    (options) => ({
      ...NINE_POINTS,
      width: 508,
      height: 682,
      floatSize: 'small',
      ...(!options.has('onecolumn') && { gutter: 20 }),
    }),
  ],
  [/^apa[67]$/, (options) => sized(options, options.has('man') || options.has('stu') ? 12 : 11, 469, 650)],
  [/^beamer$/, slides],
];

/** Nothing for a class that is not known. */
export function pageOfClass(name: string, options: Options): ClassPage | undefined {
  return CLASSES.find(([names]) => names.test(name))?.[1](options);
}

/** What a class that is not known most likely builds on. */
export const pageOfArticle: (options: Options) => ClassPage = standard;
