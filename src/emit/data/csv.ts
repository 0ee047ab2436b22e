import { count, quote } from '../../base/diagnostics.js';
import type { SpecKeys } from '../../generated/types.js';
import { isNumber } from '../../number/number-text.js';
import { type Emitter, PAGELESS } from '../emitted.js';
import { Losses } from '../losses.js';
import { onlyTable, plainRows } from './flat.js';

/** Whether a spreadsheet would run the text. Numbers and a dash for a missing value are safe. */
function isFormula(text: string): boolean {
  if (!/^(?:\s*[=+\-@＝＋－＠]|[\t\r])/.test(text) || /^[-+]{1,3}$/.test(text)) return false;
  return !isNumber(text);
}

/** Semicolons and tabs are quoted too, since a spreadsheet in another locale splits at those. */
function field(text: string): string {
  return /[",;\t\n\r]|^ | $/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
}

export const csv: Emitter<NonNullable<SpecKeys['csv']>> = {
  abilities: PAGELESS,
  table({ grid }, options, report) {
    const formulas: string[] = [];
    const neutral = (text: string): string =>
      options.formulas !== 'keep' && isFormula(text) && formulas.push(text) ? `'${text}` : text;
    const lines = plainRows(grid, new Losses('CSV', grid, report)).map(
      (cells) => cells.map((text) => field(neutral(text))).join(',') || '""',
    );
    if (formulas[0]) {
      const message = `an apostrophe now opens ${count(formulas.length, 'cell')} that a spreadsheet would run, such as ${quote(formulas[0])}`;
      report({ severity: 'note', message, hint: '--keep-formulas leaves them as they are', file: grid.source });
    }
    return { source: grid.source, body: lines.join('\n') };
  },
  file: (tables) => onlyTable('CSV', tables),
};
