import type { InputOptions } from '../generated/types.js';
import { blankLines } from './position.js';
import { extensionOf, type ReadContext } from './sheet.js';

export type TextFormat = Exclude<NonNullable<InputOptions['format']>, 'xlsx'>;

/** A line of dashes with a corner or a crossing in it. */
const FRAME_RULE = /^ {0,20}(?:\+[-=:]{2}|\|?[-=]{2,500}\+[-=]|[┌┏╒╓╔╭├][─━═]|─{2,500}┼)[-=:+|\u2500-\u257f ]*$/m;
/** Dashes under each title, psql's count of rows, or the start of its expanded display. */
const COLUMN_RULE = /^ {0,20}[-=─]{1,500}(?: {1,20}[-=─]{1,500}){1,200} *$|^\(\d+ rows?\)$|^-\[ RECORD 1 \]/m;
/** Three solid rules of one length, as statistics programs draw them. */
function hasThreeRules(text: string): boolean {
  const lengths = (text.match(/^ {0,3}[-=─]{10,500}(?= *$)/gm) ?? []).map((rule) => rule.trimStart().length);
  return lengths.some((length) => lengths.filter((other) => other === length).length >= 3);
}

const MARKDOWN_RULE = /\|.{0,2000}\n\|? ?:?-+:? ?\|[-:| ]*$/m;

/** For input whose name says nothing, as on a pipe. Only what no CSV has counts. */
function sniff(text: string, { options }: ReadContext): TextFormat {
  const start = text.slice(0, 2000).trimStart();
  if (/^\[\s*(?:\{\s*"|\[)/.test(start)) return 'json';
  if (/^\{\s*"(?:[^"\\]|\\.)*"\s*:/.test(start)) return /\}\s*\n\s*\{/.test(start) ? 'jsonl' : 'json';
  if (/^(?:%.*\n\s*)*\\(?:begin\b|documentclass|begingroup|par\\)/.test(start)) return 'latex';
  if (/^\|.*\n\|? ?:?-+:? ?\|/.test(start)) return 'markdown';
  if (/^<(?:!doctype html|html[\s>]|table[\s>])/i.test(start)) return 'html';
  if (/^<[!?a-z]/i.test(start) && /<table[\s>]/i.test(text)) return 'html';
  if (options.separator !== undefined || start.startsWith('# %ECSV')) return 'csv';
  const rest = blankLines(text, options.skip).trimStart().slice(0, 8000);
  if (FRAME_RULE.test(rest) || /^\|.*\|\n\|.*\|$/m.test(start)) return MARKDOWN_RULE.test(rest) ? 'markdown' : 'text';
  if (MARKDOWN_RULE.test(rest)) return 'markdown';
  return /--|==|──|- {2}-|rows?\)|RECORD/.test(rest) && (COLUMN_RULE.test(rest) || hasThreeRules(rest))
    ? 'text'
    : 'csv';
}

/** Excel's XML Spreadsheet 2003 is text, but a workbook. Its web pages name the same namespace, and are HTML. */
export function isXmlSpreadsheet(bytes: Uint8Array): boolean {
  if (!bytes.subarray(0, 8).includes('<'.charCodeAt(0))) return false;
  const start = String.fromCharCode(...bytes.subarray(0, 2000)).replaceAll('\0', '');
  return /<(?:\w+:)?Workbook\b[^>]*urn:schemas-microsoft-com:office:spreadsheet/.test(start);
}

/** `named` is what the user or the extension says. A query's result is often saved as .csv or .dat, frame and all. */
export function settleFormat(named: TextFormat | undefined, text: string, context: ReadContext): TextFormat {
  if (named === undefined) return sniff(text, context);
  const { format, separator } = context.options;
  if (named !== 'csv' || format !== undefined || separator !== undefined) return named;
  const top = text.slice(0, 4000).split('\n', 2).join('\n');
  if (!/--|──|==/.test(top)) return 'csv';
  return FRAME_RULE.test(top) || (extensionOf(context.file) === 'dat' && COLUMN_RULE.test(top)) ? 'text' : 'csv';
}
