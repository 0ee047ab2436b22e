import { fail, quote } from '../base/diagnostics.js';
import type { ReadContext } from './sheet.js';

type DecodeContext = Pick<ReadContext, 'file' | 'report'>;

const SIGNATURES: [start: string, what: string][] = [
  ['PK\x03\x04', 'a zip archive or a workbook'],
  ['\xd0\xcf\x11\xe0', 'an old or encrypted Office file'],
  ['%PDF-', 'a PDF'],
  ['\x89PNG', 'a picture'],
  ['\xff\xd8\xff', 'a picture'],
  ['\x1f\x8b', 'a gzip archive'],
  ['PAR1\x15', 'a Parquet file'],
];

export function startsWith(bytes: Uint8Array, start: string): boolean {
  return bytes[0] === start.charCodeAt(0) && String.fromCharCode(...bytes.subarray(0, start.length)) === start;
}

function markedEncoding(bytes: Uint8Array): string | undefined {
  if (startsWith(bytes, '\xff\xfe\0\0')) return 'utf-32le';
  if (startsWith(bytes, '\0\0\xfe\xff')) return 'utf-32be';
  if (startsWith(bytes, '\xff\xfe')) return 'utf-16le';
  return startsWith(bytes, '\xfe\xff') ? 'utf-16be' : undefined;
}

/** UTF-16 without a mark shows in its Latin letters, of which every other byte is zero. */
function unmarkedUtf16(sample: Uint8Array): string | undefined {
  if (!sample.includes(0)) return undefined;
  const [even = 0, odd = 0] = [0, 1].map((parity) => sample.filter((byte, i) => byte === 0 && i % 2 === parity).length);
  if (Math.max(even, odd) < Math.max(2, sample.length / 8) || Math.min(even, odd) > Math.max(even, odd) / 10)
    return undefined;
  return odd > even ? 'utf-16le' : 'utf-16be';
}

function decodeAs(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    // Without `stream`, Node 20 reads Windows-1252 as Latin-1, and loses the euro sign.
    return encoding === 'utf-8' ? decoder.decode(bytes) : decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    return undefined;
  }
}

function refuseBinary(bytes: Uint8Array, isUtf8: boolean, file: string): void {
  const sample = bytes.subarray(0, 8192);
  const controls = (): number => sample.filter((byte) => byte < 9 || (byte > 13 && byte < 27)).length;
  const looksBinary = (!isUtf8 || sample.includes(0)) && controls() >= Math.max(3, sample.length / 50);
  const known = SIGNATURES.find(([start]) => startsWith(bytes, start))?.[1];
  if (!known && !looksBinary) return;
  fail(`this is ${known ? `${known}, and so binary` : 'a binary file'}, not text`, {
    file,
    line: 1,
    hint: 'save it as CSV or .xlsx; for a workbook use --from xlsx, and for text in a rare encoding --encoding',
  });
}

function tidy(text: string): string {
  const lines = text.includes('\r') ? text.replace(/\r\r?\n|\r/g, '\n') : text;
  const end = lines.endsWith('\x1a') ? -1 : undefined;
  return lines.slice(lines.startsWith('\ufeff') ? 1 : 0, end);
}

/** Text with \n line ends. The order is a byte-order mark, strict UTF-8, then Windows-1252: guessing more does harm. */
export function decode(bytes: Uint8Array, { file, report }: DecodeContext): string {
  const wide = markedEncoding(bytes) ?? unmarkedUtf16(bytes.subarray(0, 4096));
  const unicode = decodeAs(bytes, wide ?? 'utf-8');
  if (wide && unicode === undefined)
    fail(`cannot read this as ${wide.toUpperCase()}`, { file, hint: `save it as UTF-8, or try --encoding ${wide}` });
  if (!wide) refuseBinary(bytes, unicode !== undefined, file);
  if (unicode !== undefined) return tidy(unicode);
  const lossy = tidy(new TextDecoder().decode(bytes));
  const damaged = lossy.split('\ufffd').length - 1;
  // Where most of it is UTF-8, as in files that were pasted together, only the rest is read the old way.
  const isMixed = lossy.replace(/[^\u0080-\ufffc]+/g, '').length >= damaged;
  report({
    severity: 'warning',
    message: isMixed
      ? 'some bytes here are not UTF-8, so they are read as Windows-1252'
      : 'this is not UTF-8, so it is read as Windows-1252',
    hint: 'if letters come out wrong, save it as UTF-8; for data, --encoding names another, such as windows-1250',
    file,
    line: lossy.slice(0, lossy.indexOf('\ufffd')).split('\n').length,
  });
  const body = bytes.subarray(startsWith(bytes, '\xef\xbb\xbf') ? 3 : 0);
  const western = decodeAs(body, 'windows-1252') ?? lossy;
  const mend = (run: string, at: number): string => decodeAs(body.subarray(at, at + run.length), 'utf-8') ?? run;
  return tidy(isMixed ? western.replace(/[\u0080-\uffff]+/g, mend) : western);
}

/** A web page in the encoding that it names. Valid UTF-8 wins, since pages that were converted keep their old label. */
function decodeAsDeclared(bytes: Uint8Array): string | undefined {
  if (bytes.subarray(0, 100).find((byte) => byte > 32) !== '<'.charCodeAt(0)) return undefined;
  const head = String.fromCharCode(...bytes.subarray(0, 4096));
  const label = /<(?:meta|\?xml)\s[^<>]*?(?:charset|encoding) ?= ?["']?([\w-]+)/i.exec(head)?.[1];
  if (label === undefined || /^utf/i.test(label)) return undefined;
  const text = decodeAs(bytes, 'utf-8') ?? decodeAs(bytes, label);
  return text && tidy(text);
}

/** For the further files of a document, which are opened in the middle of reading it and so cannot wait for iconv. */
export function decodeAtOnce(bytes: Uint8Array, context: ReadContext): string {
  const text = context.options.encoding && decodeAs(bytes, context.options.encoding);
  return text ? tidy(text) : decode(bytes, context);
}

/** Decodes with the encoding that the user has named, if any. */
export async function decodeInput(bytes: Uint8Array, context: ReadContext): Promise<string> {
  const marked = markedEncoding(bytes);
  const asked = context.options.encoding
    ?.toLowerCase()
    .replace(/^(utf-?8).sig$/, '$1')
    .replace(/^latin-1$/, 'latin1');
  const encoding = marked && (asked === undefined || asked.startsWith('utf')) ? marked : asked;
  if (encoding === undefined) return decodeAsDeclared(bytes) ?? decode(bytes, context);
  const text = decodeAs(bytes, encoding);
  if (text !== undefined) return tidy(text);
  const { default: iconv } = await import('iconv-lite');
  if (!iconv.encodingExists(encoding)) {
    fail(`unknown encoding ${quote(encoding)}`, {
      key: ['input', 'encoding'],
      hint: 'try utf-8, utf-16, windows-1252, latin2, macintosh, cp850 or shift_jis',
    });
  }
  const decoded = tidy(iconv.decode(bytes as Parameters<typeof iconv.decode>[0], encoding));
  const damage = decoded.indexOf('\ufffd');
  if (damage < 0) return decoded;
  const line = decoded.slice(0, damage).split('\n').length;
  return fail(`this is not valid ${encoding}`, {
    file: context.file,
    line,
    hint: 'name another --encoding, or leave it out',
  });
}
