// The page of a LaTeX document that Pandoc has yet to write, and the way in which a table stands on it.

import { estimateHost } from '../document/estimate.js';
import { hasTwoColumns, siteFor } from '../fit/site.js';
import type { Host, Layout } from '../generated/types.js';
import { liveText } from '../source/lexer.js';
import { type Table, textOf } from '../table/model.js';
import type { Meta } from './ast.js';
import type { Position } from './dialect.js';
import { textsOf } from './metadata.js';

/** In points: what a list or a quotation takes of the line. */
const INDENT = 28;

/** The lines of Pandoc's template that bear on the page. */
function preambleOf(meta: Meta, isSlides: boolean): string {
  const [name = 'article'] = isSlides ? ['beamer'] : textsOf(meta.documentclass);
  const options = [
    ...textsOf(meta.fontsize),
    ...textsOf(meta.papersize).map((size) => `${size}paper`),
    ...textsOf(meta.aspectratio).map((ratio) => `aspectratio=${ratio}`),
    ...textsOf(meta.classoption),
  ];
  const geometry = textsOf(meta.geometry);
  return [
    `\\documentclass[${options.join()}]{${name}}`,
    '\\usepackage[T1]{fontenc}',
    ...(geometry.length > 0 ? [`\\usepackage[${geometry.join()}]{geometry}`] : []),
    ...textsOf(meta['header-includes']).map(liveText),
  ].join('\n');
}

/** `isKnown` is false for a class whose page is only assumed to be that of article. */
export function hostOfMetadata(meta: Meta, isSlides: boolean): { host: Host; isKnown: boolean } {
  const outline = { main: '', sources: new Map(), inputs: new Map(), preamble: preambleOf(meta, isSlides) };
  return estimateHost(outline, undefined, 'pdflatex');
}

/** In lines: a frame's title, which Pandoc's slides nearly always have. */
const TITLE_LINES = 2;

function turned(page: Host): Host {
  const { textWidth, textHeight } = page;
  return { ...page, lineWidth: textHeight, columnWidth: textHeight, textWidth: textHeight, textHeight: textWidth };
}

/** In lines: a part's caption, and the space around it. */
const PART_LINES = 3;

export function hostAt(upright: Host, position: Position): Host {
  const { depth, share, stack, box, isLandscape, mayBreakFrame } = position;
  const page = isLandscape ? turned(upright) : upright;
  const isSlide = page.place === 'slide';
  const lineWidth = Math.max(page.lineWidth / 4, page.lineWidth * (isSlide || box ? share : 1) - depth * INDENT);
  const { baseline } = page.caption;
  const height = page.textHeight - (isSlide ? TITLE_LINES * baseline : 0);
  return {
    ...page,
    lineWidth,
    place: box && !isSlide ? box : page.place,
    textHeight: stack ? Math.max(height / 3, height - stack.tiers * PART_LINES * baseline) * stack.share : height,
    traits: isSlide && mayBreakFrame ? [...page.traits, 'frame-breaks'] : page.traits,
  };
}

/** A table of more lines would leave too large a gap, if it had to move to the next page whole. */
const MOST_UNBROKEN_LINES = 15;
const LETTERS_PER_LINE = 60;

export function linesIn({ header, rows }: Table): number {
  const linesOf = (letters: number): number => Math.max(1, letters / LETTERS_PER_LINE);
  return rows.reduce((sum, { cells }) => sum + linesOf(cells.map(textOf).join('').length), header.length);
}

/** As with Pandoc's own, a table stays where it is written, unless the spec or a page of two columns has it float. */
export function layoutInText(table: Table, hasCaption: boolean, asked: Layout, host: Host): Layout {
  const { float, placement, wide, sideways } = asked;
  if (host.place === 'slide' || (float ?? placement ?? (wide || sideways))) return asked;
  if (hasCaption && hasTwoColumns(host)) return { placement: 'htbp', ...asked };
  const mayBreak = siteFor(asked, host).continuation === 'longtable' && !asked.resize && !asked.resizeHeight;
  const environment = mayBreak && linesIn(table) > MOST_UNBROKEN_LINES ? 'longtable' : undefined;
  return { align: 'center', ...asked, environment: asked.environment ?? environment, float: false };
}
