import type { CellObject } from '@e965/xlsx';
import { format, isDateFormat } from 'numfmt';
import { asScript } from '../table/tex-runs.js';

/** Days between the epochs of old Mac workbooks and of all others. */
const DAYS_FROM_1904 = 1462;
const ERRORS: Record<number, string> = {
  0: '#NULL!',
  7: '#DIV/0!',
  15: '#VALUE!',
  23: '#REF!',
  29: '#NAME?',
  36: '#NUM!',
  42: '#N/A',
};

const dollars = (digits: string, color: string): string => `"$"${digits}_);${color}("$"${digits})`;
const accounting = (sign: string, digits: string): string =>
  `_(${sign}* ${digits}_);_(${sign}* (${digits});_(${sign}* "-"_);_(@_)`;
const between = (first: number, last: number): number[] =>
  Array.from({ length: last - first + 1 }, (_, i) => first + i);

/** Formats that a workbook may use by number without spelling them out, and that SheetJS lacks. */
const IMPLIED_FORMATS: [id: number, code: string][] = [
  [5, dollars('#,##0', '')],
  [6, dollars('#,##0', '[Red]')],
  [7, dollars('#,##0.00', '')],
  [8, dollars('#,##0.00', '[Red]')],
  [41, accounting('', '#,##0')],
  [42, accounting('"$"', '#,##0')],
  [43, accounting('', '#,##0.00')],
  [44, accounting('"$"', '#,##0.00')],
  // East Asian dates and times, whose wording depends on the reader's locale.
  ...[...between(27, 31), 36, ...between(50, 54), 57, 58].map((id): [number, string] => [id, 'yyyy-mm-dd']),
  ...between(32, 35).map((id): [number, string] => [id, 'h:mm:ss']),
];

/** A workbook's styles.xml with those formats spelled out, ahead of its own. */
export function withImpliedFormats(styles: string): string {
  const added = IMPLIED_FORMATS.map(
    ([id, code]) => `<numFmt numFmtId="${id}" formatCode="${code.replaceAll('"', '&quot;')}"/>`,
  ).join('');
  const list = /<(?:\w+:)?numFmts\b[^<>]*(?<!\/)>/;
  if (list.test(styles)) return styles.replace(list, (tag) => tag + added);
  return styles
    .replace(/<numFmts\b[^<>]*>/, '')
    .replace(/<(?:\w+:)?fonts\b/, (tag) => `<numFmts>${added}</numFmts>${tag}`);
}

/** XML with its raised and lowered runs in Unicode, or as ^(x) and _(x) where that lacks them. Flat, 10³ would be 103. */
export function withScripts(xml: string): string {
  const run =
    /(vertAlign val="(super|sub)script"[^<>]{0,20}>(?:\s{0,99}<[^<>]{0,200}>){1,20}?)([^<]+)(?=<\/(?:\w+:)?t>)/g;
  return xml.replace(run, (whole, opening: string, place: string, text: string) => {
    if (/<\/(?:\w+:)?r>/.test(opening) || text.trim() === '') return whole;
    const isRaised = place === 'super';
    return opening + (asScript(text, isRaised ? 'raised' : 'lowered') ?? `${isRaised ? '^' : '_'}(${text})`);
  });
}

/** The cell as Excel displays it. SheetJS would show 1.005 as 1.00, so numfmt does the formatting. */
export function displayed({ t: type, v: value, z: pattern }: CellObject, isFrom1904: boolean): string {
  if (value === undefined || type === 'z') return '';
  if (type === 'e') return ERRORS[Number(value)] ?? '#N/A';
  if (type === 'b') return value ? 'TRUE' : 'FALSE';
  if (typeof value !== 'number') return String(value).replace(/\r\n?/g, '\n').trim();
  const written = typeof pattern === 'string' ? pattern : 'General';
  const isDate = isDateFormat(written);
  // The locale in [$€-407] belongs to the symbol. Excel does not take its separators, but numfmt would.
  const code = isDate ? written : written.replace(/\[\$([^\]-]*)-[^\]]*\]/g, '"$1"');
  const isShifted = isFrom1904 && isDate && /[dy]/i.test(code);
  const text = format(code, isShifted ? value + DAYS_FROM_1904 : value, {
    throws: false,
    invalid: String(value),
    overflow: String(value),
  });
  // Accounting formats pad with spaces.
  return text.replace(/\s+/g, ' ').trim();
}
