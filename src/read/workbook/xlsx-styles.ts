import { formatById } from './number-format.js';
import type { CellXf, VertAlign } from './stored.js';
import { childOf, childrenOf, elementsOf, type XmlElement } from './xml.js';

/** Whether a font, of a cell or of a run of text, is raised or lowered. */
export function placeOf(font: XmlElement | undefined): VertAlign | undefined {
  const place = childOf(font, 'vertAlign')?.attributes.val;
  return place === 'superscript' ? 'raised' : place === 'subscript' ? 'lowered' : undefined;
}

/** In a cell that is aligned right, the indent is a margin on the right, and marks no level. */
function indentOf(style: XmlElement): number | undefined {
  const { horizontal, indent } = childOf(style, 'alignment')?.attributes ?? {};
  return horizontal !== 'right' && /^[1-9]\d{0,2}$/.test(indent ?? '') ? Number(indent) : undefined;
}

/** The cellXfs of styles.xml, by the numbers that cells give. */
export function readCellXfs(xml: string): CellXf[] {
  const lists = [...elementsOf(xml, ['numFmts', 'fonts', 'cellXfs'])];
  const items = (list: string, item: string): XmlElement[] =>
    childrenOf(
      lists.find(({ name }) => name === list),
      item,
    );
  const formats = new Map(
    items('numFmts', 'numFmt').map(({ attributes }) => [Number(attributes.numFmtId), attributes.formatCode]),
  );
  const fonts = items('fonts', 'font');
  return items('cellXfs', 'xf').map((style) => {
    const { numFmtId = 0, fontId = 0 } = style.attributes;
    return {
      format: formatById(Number(numFmtId), formats.get(Number(numFmtId))),
      indent: indentOf(style),
      place: placeOf(fonts[Number(fontId)]),
    };
  });
}
