import { fail, quote, suggest } from '../../base/diagnostics.js';
import type { ReadContext } from '../sheet.js';
import { isFilled, type SheetContent, type Worksheet } from './stored.js';

const hasCells = ({ rows }: SheetContent): boolean =>
  rows.some((cells) => cells.some((cell) => isFilled(cell) || cell?.fault));

function readNamed(sheets: readonly Worksheet[], choice: string, file: string): SheetContent {
  const sheet = sheets.find(({ name }) => name.toLowerCase() === choice.toLowerCase()) ?? sheets[Number(choice) - 1];
  const names = sheets.map(({ name }) => name);
  if (!sheet) fail(`there is no sheet ${quote(choice)}`, { file, hint: suggest(choice, names, 'sheets') });
  const content = sheet.read();
  if (!hasCells(content))
    fail(`the sheet ${quote(sheet.name)} is empty`, { file, hint: `--sheet chooses among ${names.join(', ')}` });
  return content;
}

/** The sheet that was asked for, or else the first that is visible and has cells. */
export function chooseSheet(sheets: readonly Worksheet[], { file, options, report }: ReadContext): SheetContent {
  if (options.sheet !== undefined) return readNamed(sheets, String(options.sheet), file);
  const visible = sheets.filter(({ isHidden }) => !isHidden);
  for (const [index, sheet] of visible.entries()) {
    const content = sheet.read();
    if (!hasCells(content)) continue;
    const names = [sheet, ...visible.slice(index + 1).filter((later) => later.seemsFilled())].map(({ name }) => name);
    if (index > 0 || names.length > 1) {
      const message = `reading the sheet ${quote(sheet.name)}${index > 0 ? ', the first that has cells' : ''}`;
      const hint = names.length > 1 ? `--sheet chooses among ${names.join(', ')}` : '--sheet confirms that';
      report({ severity: 'note', message, hint, file });
    }
    return content;
  }
  const hidden = sheets.filter((sheet) => sheet.isHidden && sheet.seemsFilled()).map(({ name }) => name);
  return fail('the workbook is empty: no visible sheet has cells', {
    file,
    hint: hidden.length > 0 ? `--sheet also reads the hidden ${hidden.join(', ')}` : 'check that it was saved',
  });
}
