import type { Markup, Text } from '../generated/types.js';
import { asCell, type CellValue, textOf } from '../table/model.js';
import { toRichText } from '../text/markup.js';

/** The cell read in another markup, unless it has its own. It stays a plain string where that changes nothing. */
export function withMarkup(cell: CellValue, markup: Markup | undefined): CellValue {
  if (markup === undefined || markup === 'text' || (typeof cell === 'object' && cell.markup)) return cell;
  const special = markup === 'math' ? /\$/ : /[\\$%&#_{}~^`'"<>|]|--/;
  return special.test(textOf(cell)) ? { ...asCell(cell), markup } : cell;
}

export function toCell(value: Text): CellValue {
  const { text, markup } = toRichText(value);
  return withMarkup(text, markup);
}
