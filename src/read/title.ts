import { isDataNumber } from '../number/content.js';
import { colSpanOf, type Row, textOf } from '../table/model.js';
import { isLabelledNote, isSentence, opensWithMark } from './note-text.js';

const LONGEST_PREAMBLE = 30;

const filled = ({ cells }: Row): string[] => cells.map(textOf).filter(Boolean);

function looksLikeHeader(row: Row): boolean {
  const texts = filled(row);
  return texts.length > 1 && texts.filter(isDataNumber).length <= (texts.length - 1) / 2;
}

/** A note with commas in it can be the first row of several words. Unlike a header, it has no numbers under it. */
function isNoteUnderTable(row: Row, below: readonly Row[]): boolean {
  const text = filled(row).join(', ');
  const isNote = isLabelledNote(text) || isSentence(text) || opensWithMark(text);
  return isNote && !below.some((next) => filled(next).some(isDataNumber));
}

/** Whether a first row with gaps seems to hold headings over the titles in the second. */
export function looksLikeTwoHeaderRows([first, second, ...rest]: readonly Row[]): boolean {
  if (!first || !second || filled(first).length >= filled(second).length - 1 || filled(second).some(isDataNumber))
    return false;
  return rest.slice(0, 5).some((row) => filled(row).some(isDataNumber));
}

/** How many rows at the top are a title or remarks, and not the header. */
export function countTitleRows(rows: readonly Row[]): number {
  const top = rows.slice(0, LONGEST_PREAMBLE + 5);
  for (const [index, header] of top.slice(0, LONGEST_PREAMBLE).entries()) {
    const above = top.slice(0, index).filter((row) => filled(row).length > 0);
    if (above.length === 0 || !looksLikeHeader(header) || textOf(header.cells[0]).startsWith('# ')) continue;
    if (isNoteUnderTable(header, top.slice(index + 1))) return 0;
    const width = filled(header).length;
    const isSetApart = filled(top[index - 1] as Row).length === 0;
    const headsNumbers =
      !filled(header).some(isDataNumber) && top.slice(index + 1).some((row) => filled(row).some(isDataNumber));
    const isTitle = (row: Row): boolean => {
      const isShorter = row.cells.length < header.cells.length;
      if (textOf(row.cells[0]).startsWith('#') && row.cells.length !== header.cells.length) return true;
      if (filled(row).length > 1) return isSetApart && (isShorter || filled(row).length <= width / 2);
      // A spreadsheet pads a title with empty cells, which makes it look like a header with empty titles.
      const isMerged = colSpanOf(row.cells[0]) >= width;
      return isShorter || isSetApart || isMerged || (textOf(row.cells[0]) !== '' && (width > 2 || headsNumbers));
    };
    return above.every(isTitle) ? index : 0;
  }
  return 0;
}
