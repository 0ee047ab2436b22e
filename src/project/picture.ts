import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { fail, type Report } from '../diagnostics.js';
import { SIGNATURE } from '../emit/emitted.js';
import type { PictureFormat } from '../emit/index.js';
import { croppedDocument } from '../emit/latex/document.js';
import { emitFile, emitTable } from '../render.js';
import type { Table } from '../table/model.js';
import type { TableSpec } from '../table/spec.js';
import type { Job } from './project.js';
import { compileIn, inTemporaryFolder, runTool } from './tex.js';

type Look = Pick<Job, 'spec' | 'theme'>;

/** More rows than this come near the tallest box that TeX can make, so the PDF gets pages. */
const MOST_CROPPED_ROWS = 400;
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
export function signed(bytes: Buffer, format: PictureFormat): Buffer {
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

function croppedSource(table: Table, { spec, theme }: Look, report: Report): string {
  const { environment = 'auto', placement, wide, sideways, landscape, ...layout } = spec.layout ?? {};
  const isOneBox = !/^(?:longtable|xltabular|xtab|xtabular|ctable)$/.test(environment);
  const boxed: TableSpec = {
    ...spec,
    to: 'latex',
    latex: { ...spec.latex, document: true, fragment: false },
    layout: {
      page: 'a4',
      fit: 'wrap',
      ...layout,
      environment: isOneBox ? environment : 'auto',
      float: false,
      align: undefined,
    },
  };
  // A picture has no page to fit, and no number or label in a document.
  const relevant: Report = (diagnostic) => diagnostic.key?.join() === 'layout,fit' || report(diagnostic);
  const withCaption = (keep: boolean): TableSpec => ({
    ...boxed,
    transform(shaped) {
      const own = spec.transform?.(shaped) ?? shaped;
      return {
        ...own,
        label: undefined,
        caption: keep ? own.caption && { numbered: false, ...own.caption } : undefined,
      };
    },
  });
  const whole = emitTable(table, withCaption(true), theme, relevant);
  const source = croppedDocument(
    whole,
    emitTable(table, withCaption(false), theme, () => {}),
    boxed,
  );
  return spec.finalize?.(source) ?? source;
}

function pagedSource(tables: readonly Table[], { spec, theme }: Look, report: Report): string {
  const paged: TableSpec = {
    ...spec,
    to: 'latex',
    label: undefined,
    latex: { ...spec.latex, document: true, fragment: false },
    layout: { page: 'a4', ...spec.layout },
  };
  return emitFile(
    tables.map((table) => emitTable(table, paged, theme, report)),
    paged,
  );
}

/** One table, cropped. Several tables, a very long one, or a whole document make a PDF of ordinary pages. */
export function drawPicture(
  tables: readonly Table[],
  job: Look,
  format: PictureFormat,
  report: Report,
): Promise<Uint8Array> {
  const [first] = tables;
  const canCrop = first && tables.length === 1 && first.rows.length <= MOST_CROPPED_ROWS;
  if (!canCrop && format !== 'pdf') {
    fail(`a ${format} shows one table of at most ${MOST_CROPPED_ROWS} rows`, {
      hint: 'write a PDF, or with -oo a picture for each input',
    });
  }
  const source =
    canCrop && !(format === 'pdf' && job.spec.latex?.document)
      ? croppedSource(first, job, report)
      : pagedSource(tables, job, report);
  return inTemporaryFolder(async (folder) => {
    await compileIn(folder, source, job.spec, report);
    if (format !== 'pdf') {
      const [program, ...args] = CONVERTERS[format];
      const status = await runTool(program, args, folder);
      if (status !== 0) {
        fail(`${program} ${status === undefined ? 'is not installed' : 'cannot convert the table'}`, {
          hint: 'it comes with poppler (poppler-utils); PDF and HTML output do not need it',
        });
      }
    }
    const bytes = readFileSync(join(folder, `table.${format}`));
    return signed(format === 'svg' ? withCrispFills(bytes) : bytes, format);
  });
}
