import { fail } from '../../base/diagnostics.js';
import { decodeInput, startsWith } from '../decode.js';
import type { ReadContext } from '../sheet.js';
import { isXmlSpreadsheet } from '../sniff.js';
import { Archive } from './archive.js';
import { openOds } from './ods.js';
import { mainPartOf } from './relations.js';
import { refuseEncrypted, type Workbook } from './stored.js';
import { openXls } from './xls.js';
import { openXlsb } from './xlsb.js';
import { openXlsx } from './xlsx.js';
import { openXmlSpreadsheet } from './xml-spreadsheet.js';

/** Goes by what is in the file, since workbooks are often misnamed. */
export async function openWorkbook(bytes: Uint8Array, context: ReadContext): Promise<Workbook> {
  const { file } = context;
  if (isXmlSpreadsheet(bytes)) return openXmlSpreadsheet((await decodeInput(bytes, context)).trimStart(), file);
  if (startsWith(bytes, '\xd0\xcf\x11\xe0')) return openXls(bytes, file);
  if (!startsWith(bytes, 'PK'))
    fail('this is not a workbook', { file, hint: 'if it is text, name its format with --from, as in --from csv' });
  const archive = new Archive(bytes, file);
  if (archive.text('META-INF/manifest.xml').includes('encryption-data')) refuseEncrypted(file);
  if (archive.text('mimetype').includes('opendocument.spreadsheet')) return openOds(archive, file);
  const main = mainPartOf(archive);
  const workbook = (main.endsWith('.bin') ? openXlsb : openXlsx)(archive, main);
  if (workbook.sheets.length > 0) return workbook;
  return fail('this is a zip archive, but not an .xlsx, .xlsb or .ods workbook', {
    file,
    hint: 'unpack it, or save the table as CSV or .xlsx',
  });
}
