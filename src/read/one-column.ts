import { quote } from '../base/diagnostics.js';
import { type Row, textOf } from '../table/model.js';
import type { ReadContext } from './sheet.js';

const SAMPLE_ROWS = 30;
const SAMPLE_WIDTH = 500;
const RARE_SEPARATORS = [...'\t;,|:~^¦，；\x1f\x01'];

interface Cause {
  looksLike: string;
  hint: string;
}

const MARKUPS: [sign: RegExp, cause: Cause][] = [
  [/<(?:html|table|t[rdh])[\s>]/i, { looksLike: 'HTML', hint: 'read it with --from html' }],
  [/^<[?\w][^<>]*>/, { looksLike: 'XML', hint: 'XML is not read: export the table as CSV' }],
  [/&[^&]*\\\\|^\\begin\{/, { looksLike: 'LaTeX', hint: 'read it with --from latex' }],
  [/^[[{]$|^\{"/, { looksLike: 'JSON', hint: 'read it with --from json' }],
  [/^(?:- )?[\w ]+: \S/, { looksLike: 'YAML or a list of keys', hint: 'convert it to JSON or CSV, or try --sep :' }],
];

function separatorCause(lines: string[], isSeparatorGiven: boolean): Cause | undefined {
  const separator = RARE_SEPARATORS.find((candidate) => {
    const [width = 0, ...others] = lines.map((line) => line.split(candidate).length);
    return width > 1 && others.filter((other) => other === width).length >= others.length * 0.8;
  });
  if (separator === undefined || lines.every((line) => /^[\d:., -]+$/.test(line) && !isSeparatorGiven))
    return undefined;
  const name = separator === '\t' ? 'tab' : separator < ' ' ? `U+${separator.charCodeAt(0).toString(16)}` : separator;
  const looksLike = `cells with ${quote(name)} between them`;
  const isQuotedWhole = !isSeparatorGiven && '\t;,|'.includes(separator);
  return { looksLike, hint: isQuotedWhole ? 'remove the quotes around whole lines' : 'name the separator with --sep' };
}

function spacingCause(lines: string[]): Cause | undefined {
  if (lines.some((line) => /[-=]{2}[+ ]{1,3}[-=]{2}|[─│]/.test(line)))
    return { looksLike: 'a table drawn in text', hint: 'read it with --from text' };
  const isMostly = (pattern: RegExp): boolean => lines.filter((line) => pattern.test(line)).length > lines.length / 2;
  if (isMostly(/\S {2,}\S/))
    return {
      looksLike: 'columns that are padded with spaces',
      hint: 'line them up and use --from text, or use --sep space',
    };
  return lines[0]?.includes(' ') && isMostly(/ [-+]?\d[\d.,]*(?: |$)/) && isMostly(/^\S+ [-+]?\d/)
    ? { looksLike: 'cells with spaces between them', hint: 'use --sep space' }
    : undefined;
}

/** A list of names is one column, and fine. Lines with a structure of their own mean that the format was missed. */
export function warnOfOneColumn(rows: readonly Row[], { file, options, report }: ReadContext): void {
  const top = rows.findIndex(({ cells }) => cells.some(Boolean));
  const sample = rows.slice(top, top + SAMPLE_ROWS).filter(({ cells }) => cells.some(Boolean));
  if (sample.length < 2 || sample.some(({ cells }) => cells.length > 1)) return;
  const lines = sample.map(({ cells }) => textOf(cells[0]).slice(0, SAMPLE_WIDTH));
  const isShown = (sign: RegExp): boolean =>
    lines.filter((line) => sign.test(line)).length > lines.length / 2 || sign.test(lines[0] ?? '');
  const cause =
    MARKUPS.find(([sign]) => isShown(sign))?.[1] ??
    separatorCause(lines, options.separator !== undefined) ??
    spacingCause(lines);
  if (!cause) return;
  const message = `this is read as one column, but looks like ${cause.looksLike}`;
  report({ severity: 'warning', message, hint: cause.hint, file, line: sample[0]?.line });
}
