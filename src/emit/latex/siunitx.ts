import type { Grid } from '../../compose/grid.js';
import { type NumberLayout, PLUS_MINUS } from '../../compose/number-layout.js';
import { parseNumber } from '../../number/number-text.js';
import { colSpanOf, textOf } from '../../table/model.js';

const OWN_SETUP = [
  '\\sisetup{mode=text, reset-text-family=false, reset-text-series=false, reset-text-shape=false,',
  '  group-digits=none, separate-uncertainty, table-number-alignment=right,',
  '  table-align-text-before=false, table-align-text-after=false}',
];

const AGAINST_DOCUMENT = [
  "% The digits as they are, whatever the document's own \\sisetup says.",
  '\\sisetup{round-mode=none, table-auto-round=false, exponent-mode=input, drop-zero-decimal=false,',
  '  drop-uncertainty=false, minimum-integer-digits=0, minimum-decimal-digits=0, bracket-negative-numbers=false,',
  '  parse-numbers, input-ignore={}, input-decimal-markers={.}, output-decimal-marker={.}}',
];

/** Keeps the digits as typed, and the font as it is. */
export function siunitxSetup(documentMaySetUp: boolean): string[] {
  return documentMaySetUp ? [...OWN_SETUP, ...AGAINST_DOCUMENT] : OWN_SETUP;
}

const NUMBER = /^([<([]?)([-−]?)(\d{1,15})(?:[.,](\d{1,15}))?(?: ± (\d{1,15})(?:[.,](\d{1,15}))?)?([%)\]]?\*{0,4}|\+)$/;

/** A number as an S column reads it, with any text around it in braces. Undefined if siunitx would change it. */
export function forSiunitx(text: string, { mark }: NumberLayout): string | undefined {
  const [, before, sign, whole, fraction = '', errorWhole, errorFraction = '', after] = NUMBER.exec(text) ?? [];
  if (whole === undefined || text.includes(mark === ',' ? '.' : ',') || (sign && !/[1-9]/.test(whole + fraction)))
    return undefined;
  if (errorWhole && (errorFraction.length !== fraction.length || !/[1-9]/.test(errorWhole + errorFraction)))
    return undefined;
  const digits = (integer: string, decimals: string): string => (decimals ? `${integer}.${decimals}` : integer);
  const error = errorWhole ? ` \\pm ${digits(errorWhole, errorFraction)}` : '';
  return `${before ? `{${before.replace('<', '\\textless')}}` : ''}${sign ? '-' : ''}${digits(whole, fraction)}${error}${after ? `{${after.replace('%', '\\%')}}` : ''}`;
}

/** The S column for a column of numbers; undefined if siunitx would change one of them, so that padding must do. */
export function siunitxColumn(grid: Grid, column: number, layout: NumberLayout): string | undefined {
  if (layout.intervals.length > 0 || layout.values.some(({ joint }) => joint !== '' && joint !== PLUS_MINUS))
    return undefined;
  const longest = ['', '', '', '', '', '', ''];
  for (const { cells, role } of grid.body) {
    const text = textOf(cells[column]);
    if (role === 'latex' || colSpanOf(cells[column]) > 1 || !parseNumber(text, layout.mark)) continue;
    if (forSiunitx(text, layout) === undefined) return undefined;
    NUMBER.exec(text)
      ?.slice(1)
      .forEach((part = '', i) => {
        if (part.length > (longest[i]?.length ?? 0)) longest[i] = part;
      });
  }
  const [before = '', sign, whole = '', fraction = '', errorWhole = '', , after = ''] = longest;
  const error = errorWhole ? `(${errorWhole.length + fraction.length})` : '';
  const braced = (text: string): string => (text ? `{${text.replace('%', '\\%').replace('<', '\\textless')}}` : '');
  const format = `${braced(before)}${sign ? '-' : ''}${whole.length}.${fraction.length}${error}${braced(after)}`;
  return `S[table-format=${format}${layout.mark === ',' ? ', output-decimal-marker={,}' : ''}]`;
}
