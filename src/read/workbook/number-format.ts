import { format, getFormatDateInfo, isValidFormat, type Token, tokenize } from 'numfmt';

/** Days between the epochs of old Mac workbooks and of all others. */
const DAYS_FROM_1904 = 1462;

const signed = (digits: string, color: string): string => `${digits}_);${color}(${digits})`;
const accounting = (sign: string, digits: string): string =>
  `_(${sign}* ${digits}_);_(${sign}* (${digits});_(${sign}* "-"_);_(@_)`;
const numberedFrom = (first: number, codes: string[]): [number, string][] => codes.map((code, i) => [first + i, code]);
const bracketed = (sign: string): string[] =>
  ['#,##0', '#,##0.00'].flatMap((digits) => [signed(sign + digits, ''), signed(sign + digits, '[Red]')]);

/** As US Excel shows them. The standard's own list has two-digit years for 14 and 22, and no colon in 47. */
const IMPLIED_FORMATS = new Map([
  ...numberedFrom(0, ['General', '0', '0.00', '#,##0', '#,##0.00', ...bracketed('"$"')]),
  ...numberedFrom(9, ['0%', '0.00%', '0.00E+00', '# ?/?', '# ??/??', 'm/d/yyyy', 'd-mmm-yy', 'd-mmm', 'mmm-yy']),
  ...numberedFrom(18, ['h:mm AM/PM', 'h:mm:ss AM/PM', 'h:mm', 'h:mm:ss', 'm/d/yyyy h:mm']),
  ...numberedFrom(37, bracketed('')),
  ...numberedFrom(
    41,
    ['#,##0', '#,##0.00'].flatMap((digits) => [accounting('', digits), accounting('"$"', digits)]),
  ),
  ...numberedFrom(45, ['mm:ss', '[h]:mm:ss', 'mm:ss.0', '##0.0E+0', '@']),
  // East Asian dates and times, whose wording depends on the reader's locale.
  ...[27, 28, 29, 30, 31, 36, 50, 51, 52, 53, 54, 57, 58].map((id): [number, string] => [id, 'yyyy-mm-dd']),
  ...numberedFrom(32, ['h:mm', 'h:mm:ss']),
  // These are times in China, and dates in Japan.
  ...[34, 35, 55, 56].map((id): [number, string] => [id, '[<1]h:mm:ss;yyyy-mm-dd']),
]);

/** The format with this number, which a workbook need not spell out if it is built in. */
export function formatById(id: number, spelled: string | undefined): string | undefined {
  // Some files spell the default date with a short year, and Excel shows the century all the same.
  const isDefaultDate = (id === 14 || id === 22) && !/yyyy/i.test(spelled ?? '');
  return (isDefaultDate ? undefined : spelled) ?? IMPLIED_FORMATS.get(id);
}

/** One of the parts of a format, between its semicolons. */
export interface Section {
  /** Without its condition. */
  code: string;
  condition?: (value: number) => boolean;
  /** `time` is a time of day or a duration, which no epoch changes. */
  kind: 'number' | 'date' | 'time';
  /** How many times it divides by a thousand, and multiplies by a hundred. */
  thousands: number;
  percents: number;
  hasPoint: boolean;
  hasGroups: boolean;
}

function conditionOf(written: string): Section['condition'] {
  const [, operator = '', operand] = /^([<>=]+)(.*)$/.exec(written) ?? [];
  return (value) => operator.includes(value < Number(operand) ? '<' : value > Number(operand) ? '>' : '=');
}

function toSection(tokens: Token[]): Section {
  const all = (type: Token['type']): Token[] => tokens.filter((token) => token.type === type);
  const length = (type: Token['type']): number => all(type).reduce((sum, { raw }) => sum + raw.length, 0);
  const code = tokens.map(({ type, raw }) => (type === 'CONDITION' ? '' : raw)).join('');
  const [condition] = all('CONDITION');
  const clock =
    length('DATETIME') + length('DURATION') > 0 || /^\[\$-(?:F[48]00|x-sys)/i.test(code)
      ? getFormatDateInfo(code)
      : undefined;
  const isDate = clock && (clock.year || clock.month || clock.day) && length('DURATION') === 0;
  return {
    code,
    condition: condition && conditionOf(condition.value),
    kind: isDate ? 'date' : clock ? 'time' : 'number',
    thousands: length('SCALE'),
    percents: length('PERCENT'),
    hasPoint: length('POINT') > 0,
    hasGroups: length('GROUP') > 0,
  };
}

function splitSections(code: string): Section[] {
  const parts: Token[][] = [[]];
  for (const token of tokenize(code)) {
    if (token.type === 'BREAK') parts.push([]);
    else parts.at(-1)?.push(token);
  }
  return parts.map(toSection);
}

/** Stands for a cell's text while a format is applied to it. */
const TEXT = '\ufffc';

/** A spreadsheet's number format. numfmt applies it, since SheetJS would show 1.005 as 1.00. */
export class NumberFormat {
  /** False where General stands in for a format that cannot be read. */
  readonly isValid: boolean;
  /** What it prints around text, which goes between each two of these. */
  readonly aroundText: string[];
  private readonly code: string;
  private readonly sections: Section[];

  constructor(
    written: string | undefined,
    private readonly isFrom1904: boolean,
  ) {
    this.isValid = written !== undefined && isValidFormat(written);
    const code = (this.isValid && written) || 'General';
    this.sections = splitSections(code);
    // The locale in [$€-407] belongs to the symbol. Excel does not take its separators, but numfmt would.
    const isNumeric = this.sections.every(({ kind }) => kind === 'number');
    this.code = isNumeric ? code.replace(/\[\$([^\]-]*)-[^\]]*\]/g, '"$1"') : code;
    this.aroundText = format(this.code, TEXT, { throws: false, invalid: TEXT }).split(TEXT);
  }

  sectionFor(value: number): Section {
    const [first, second, third] = this.sections.filter(({ code }, i) => i === 0 || !/^[^"]*@/.test(code)) as [
      Section,
      ...Section[],
    ];
    if (!first.condition && !second?.condition) return (value < 0 ? second : value === 0 ? third : first) ?? first;
    if (first.condition ? first.condition(value) : value > 0) return first;
    const takesSecond = second?.condition ? second.condition(value) : !third || value < 0;
    return (takesSecond ? second : third) ?? first;
  }

  /** The text that Excel displays, without the padding of Accounting formats. */
  apply(value: number): string {
    const { code, kind, hasPoint } = this.sectionFor(value);
    const options = { throws: false, invalid: String(value), overflow: String(value) };
    // numfmt would count a negative time back from midnight. The caller restores the sign.
    const serial = kind === 'time' ? Math.abs(value) : value + (this.isFrom1904 ? DAYS_FROM_1904 : 0);
    const text = kind === 'number' ? format(this.code, value, options) : format(code, serial, options);
    const tidy = text.replace(/\s+/g, ' ').trim();
    // #.## leaves a point after a whole number.
    return hasPoint ? tidy.replace(/(?<=\d)\.(?=[%)]*$)/, '') : tidy;
  }
}
