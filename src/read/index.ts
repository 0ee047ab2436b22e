import { fail } from '../base/diagnostics.js';
import { enforce } from '../base/limits.js';
import type { InputOptions } from '../generated/types.js';
import type { Table } from '../table/model.js';
import { assemble } from './assemble.js';
import { crop } from './crop.js';
import { readCsv } from './csv.js';
import { decodeInput, startsWith } from './decode.js';
import { blankLines } from './position.js';
import { extensionOf, type ReadContext, type Sheet } from './sheet.js';
import { isXmlSpreadsheet, settleFormat, type TextFormat } from './sniff.js';

type Format = NonNullable<InputOptions['format']>;
type TextReader = (text: string, context: ReadContext) => Sheet | Promise<Sheet>;

const EXTENSIONS: Record<string, Format> = {
  ...{ tex: 'latex', ltx: 'latex', xlsx: 'xlsx', xlsm: 'xlsx', json: 'json', jsonl: 'jsonl', ndjson: 'jsonl' },
  ...{ md: 'markdown', markdown: 'markdown', csv: 'csv', tsv: 'csv', dat: 'csv' },
  ...{ html: 'html', htm: 'html', xhtml: 'html', org: 'text', rst: 'text' },
};

const TEXT_READERS: Record<Exclude<TextFormat, 'csv'>, () => Promise<TextReader>> = {
  latex: async () => (await import('./latex/index.js')).readLatex,
  json: async () => (await import('./json.js')).readJson,
  jsonl: async () => (await import('./json.js')).readJsonLines,
  markdown: async () => (await import('./markdown.js')).readMarkdown,
  html: async () => (await import('./html/index.js')).readHtml,
  text: async () => (await import('./text/index.js')).readText,
};

async function readFormat(format: TextFormat, text: string, context: ReadContext): Promise<Sheet> {
  if (format === 'csv') return readCsv(text, context);
  return (await TEXT_READERS[format]())(blankLines(text, context.options.skip), context);
}

/** knitr and reprex put `##` or `#>` before each line that R prints. */
function withoutEcho(text: string): string {
  const isEchoed = /^\s*#[#>] /.test(text) && !/^(?!#[#>](?: |$)|$)/m.test(text);
  return isEchoed ? text.replace(/^#[#>] ?/gm, '') : text;
}

async function readSheet(bytes: Uint8Array, context: ReadContext): Promise<Sheet> {
  const extension = extensionOf(context.file);
  const named = context.options.format ?? (Object.hasOwn(EXTENSIONS, extension) ? EXTENSIONS[extension] : undefined);
  if (named === undefined && /^ya?ml$/.test(extension))
    fail('this is a settings file, and holds no table', {
      file: context.file,
      hint: 'name a spec with --spec and a theme with -t; --from csv reads it as data all the same',
    });
  const isWorkbook = startsWith(bytes, 'PK\x03\x04') || startsWith(bytes, '\xd0\xcf\x11\xe0');
  if (named === 'xlsx' || (named === undefined && (isWorkbook || isXmlSpreadsheet(bytes))))
    return (await import('./workbook/index.js')).readWorkbook(bytes, context);
  const decoded = await decodeInput(bytes, context);
  const text = named === undefined || named === 'text' ? withoutEcho(decoded) : decoded;
  const sheet = await readFormat(settleFormat(named, text, context), text, context);
  return context.options.range === undefined ? sheet : crop(sheet, context.options.range);
}

export async function readBytes(bytes: Uint8Array, context: ReadContext): Promise<Table> {
  enforce('inputBytes', bytes.length, { file: context.file });
  const sheet = await readSheet(bytes, context);
  return assemble(sheet, { ...context, file: sheet.file ?? context.file });
}
