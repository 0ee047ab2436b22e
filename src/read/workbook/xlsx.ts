import type { Archive } from './archive.js';
import { partPath, relationsOf } from './relations.js';
import { Damage, emptyContent, type Workbook, type Worksheet } from './stored.js';
import { readNewerErrors } from './xlsx-errors.js';
import { readSheetXml, readString, type Shared } from './xlsx-sheet.js';
import { readCellXfs } from './xlsx-styles.js';
import { elementsOf, isTrue, type XmlElement } from './xml.js';

function readStrings(xml: string): Shared['strings'] {
  const strings: Shared['strings'] = [];
  for (const item of elementsOf(xml, ['si'])) if (item.name === 'si') strings.push(readString(item));
  return strings;
}

/** Opens a workbook whose main part is at `main`. SheetJS would drop its raised text, indents and newer errors. */
export function openXlsx(archive: Archive, main: string): Workbook {
  const elements = [...elementsOf(archive.text(main))];
  const relations = relationsOf(archive, main);
  const partOf = (kind: string): string => archive.text(partPath(relations, kind, 'xml'));
  const shared: Shared = {
    strings: readStrings(partOf('sharedStrings')),
    cellXfs: readCellXfs(partOf('styles')),
    newerErrors: readNewerErrors(archive),
    isFrom1904: elements.some(({ name, attributes }) => name === 'workbookPr' && isTrue(attributes.date1904)),
    awaitsCalculation: elements.some(({ name, attributes }) => name === 'calcPr' && isTrue(attributes.fullCalcOnLoad)),
  };
  const toSheet = ({ attributes: { name = '', state, id } }: XmlElement, index: number): Worksheet => {
    const { kind, path = `xl/worksheets/sheet${index + 1}.xml` } = relations.find((own) => own.id === id) ?? {};
    return {
      name,
      isHidden: state === 'hidden' || state === 'veryHidden',
      seemsFilled: () => /<(?:\w+:)?(?:v|is)[\s>]/.test(archive.text(path)),
      read: () => {
        if (kind === 'chartsheet' || id === '') return emptyContent();
        if (!archive.has(path)) throw new Damage(`its sheet "${name}" is missing`);
        return readSheetXml(archive.text(path), shared);
      },
    };
  };
  return { sheets: elements.filter(({ name }) => name === 'sheet').map(toSheet), isFrom1904: shared.isFrom1904 };
}
