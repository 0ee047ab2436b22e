import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fail } from '../base/diagnostics.js';
import { SIGNATURE } from '../base/signature.js';
import { finished, runProgram } from './run.js';

type Picture = 'pdf' | keyof typeof CONVERTERS;

/** pdftocairo could make the PNG too, but shows hairlines between filled cells. */
const CONVERTERS = {
  png: ['pdftoppm', '-png', '-singlefile', '-r', '300', 'table.pdf', 'table'],
  svg: ['pdftocairo', '-svg', 'table.pdf', 'table.svg'],
} as const;

function crc32(bytes: Uint8Array): number {
  let crc = -1;
  for (const byte of bytes) {
    crc ^= byte;
    for (let bit = 0; bit < 8; bit++) crc = (crc >>> 1) ^ (crc & 1 ? 0xedb88320 : 0);
  }
  return ~crc >>> 0;
}

/** Puts the signature where the format has room for a comment, so that a later run may replace the file. */
function signed(bytes: Buffer, format: Picture): Buffer {
  if (format === 'pdf') return Buffer.concat([bytes, Buffer.from(`%${SIGNATURE}\n`)]);
  if (format === 'svg') return Buffer.from(bytes.toString().replace(/^(?:<\?xml.*\n)?/, `$&<!-- ${SIGNATURE} -->\n`));
  const text = Buffer.from(`tEXtComment\0${SIGNATURE}`);
  const chunk = Buffer.concat([Buffer.alloc(4), text, Buffer.alloc(4)]);
  chunk.writeUInt32BE(text.length - 4);
  chunk.writeUInt32BE(crc32(text), chunk.length - 4);
  const afterHeader = 33;
  return Buffer.concat([bytes.subarray(0, afterHeader), chunk, bytes.subarray(afterHeader)]);
}

/** Smoothed edges would show as hairlines between filled cells. The glyphs, which stand in <defs>, keep theirs. */
function withCrispFills(svg: Buffer): Buffer {
  const text = svg.toString();
  const start = text.indexOf('</defs>') + 1;
  return Buffer.from(
    text.slice(0, start) + text.slice(start).replaceAll('<path ', '<path shape-rendering="crispEdges" '),
  );
}

/** The folder's `table.pdf` as a picture in this format. */
export async function pictureIn(folder: string, format: Picture): Promise<Uint8Array> {
  if (format !== 'pdf') {
    const [program, ...args] = CONVERTERS[format];
    const status = await finished(program, (seconds) => runProgram(program, args, { folder, seconds }));
    if (status !== 0) {
      fail(`${program} ${status === undefined ? 'is not installed' : 'cannot convert the table'}`, {
        hint: 'it comes with poppler (poppler-utils); PDF and HTML output do not need it',
      });
    }
  }
  const bytes = readFileSync(join(folder, `table.${format}`));
  return signed(format === 'svg' ? withCrispFills(bytes) : bytes, format);
}
