// Quarto narrows the text of a PDF once anything stands in its margin, and does so after the filter has run.
import { type Attr, type Document, type Meta, type Node, someNode } from './ast.js';
import { paperOf, textsOf } from './metadata.js';

const LOCATION = /^(?:(?:\w+-)?cap|reference|citation)-location$/;
/** In points: what Quarto leaves free of a LaTeX page. The text gets two thirds of the rest. */
const LATEX_SIDES = 166;
/** Of the paper's width, in Typst. */
const TYPST_MARGINS = { left: 0.21, right: 0.305 };

/** Quarto keeps some of the document's options out of its metadata. */
function quartoOptions(): [string, unknown][] {
  try {
    return Object.entries(JSON.parse(Buffer.from(process.env.QUARTO_FILTER_PARAMS ?? '', 'base64').toString()));
  } catch {
    return [];
  }
}

const asksForMargin = ([key, value]: [string, unknown]): boolean =>
  LOCATION.test(key) ? value === 'margin' : /^(?:fig|tbl)-column$/.test(key);

function isOutsideText({ t, c }: Node): boolean {
  if (!['Div', 'Span', 'CodeBlock', 'Figure', 'Image', 'Table'].includes(t)) return false;
  const [, classes, pairs] = (c as [Attr])[0];
  return (
    classes.some((name) => /^(?:(?:fig-|tbl-)?column-|aside$|margin-caption$)/.test(name)) || pairs.some(asksForMargin)
  );
}

function optionsOf(meta: Meta): [string, unknown][] {
  const own = Object.entries(meta).map(([key, value]): [string, unknown] => [key, textsOf(value)[0]]);
  return [...own, ...quartoOptions()];
}

const usesMargin = ({ meta, blocks }: Document): boolean =>
  optionsOf(meta).some(asksForMargin) || someNode(blocks, isOutsideText);

export const hasSidenotes = (meta: Meta): boolean =>
  optionsOf(meta).some(([key, value]) => key === 'reference-location' && value === 'margin');

const metaText = (text: string): Node => ({ t: 'MetaString', c: text });

/** The metadata with the page that Quarto will give the document. Nothing if Quarto leaves the page as it is. */
export function withNarrowedText(document: Document, format: string): Meta | undefined {
  const { meta } = document;
  const isKoma = textsOf(meta.documentclass)[0]?.startsWith('scr');
  if (!(format === 'typst' || (format === 'latex' && isKoma && !meta.geometry)) || !usesMargin(document))
    return undefined;
  const { width } = paperOf(meta);
  const inPoints = (length: number): string => `${Math.round(length)}pt`;
  if (format === 'latex')
    return { ...meta, geometry: metaText(`textwidth=${inPoints(((width - LATEX_SIDES) * 2) / 3)}`) };
  const given = meta.margin?.t === 'MetaMap' ? (meta.margin.c as Meta) : {};
  const sides = Object.entries(TYPST_MARGINS).map(([side, part]) => [side, metaText(inPoints(width * part))]);
  return { ...meta, margin: { t: 'MetaMap', c: { ...given, ...Object.fromEntries(sides) } } };
}
