import { diagnosticsOf, fail, type Report } from '../base/diagnostics.js';
import { shownPath } from '../disk/files.js';
import { copyOf } from '../document/copy.js';
import { type Cropped, croppedDocument, croppedInDocument } from '../emit/latex/cropped.js';
import { latexOptions, type PictureFormat } from '../formats.js';
import type { Host } from '../generated/types.js';
import { emitFile, emitTable } from '../render.js';
import type { TableSpec } from '../shape/spec.js';
import type { Table } from '../table/model.js';
import { compileIn } from '../tex/compile.js';
import { Mirror } from '../tex/mirror.js';
import { pictureIn } from '../tex/picture.js';
import { inTemporaryFolder } from '../tex/run.js';
import type { Job } from './project.js';

type PictureJob = Pick<Job, 'spec' | 'theme' | 'document'>;

/** More rows than this come near the tallest box that TeX can make, so the PDF gets pages. */
const MOST_CROPPED_ROWS = 400;
/** In points. */
const TALLEST_BOX = 16_000;

/** The table as one box, with its caption and without. */
function drawCropped(table: Table, { spec, theme }: PictureJob, report: Report): Cropped {
  const { environment = 'auto', placement, wide, sideways, landscape, ...layout } = spec.layout ?? {};
  const isOneBox = !/^(?:longtable|xltabular|xtab|xtabular|ctable)$/.test(environment);
  const boxed: TableSpec = {
    ...spec,
    to: 'latex',
    latex: { ...spec.latex, document: !spec.host, fragment: false },
    layout: {
      ...(!spec.host && { page: 'a4', fit: 'wrap' }),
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
  return {
    whole: emitTable(table, withCaption(true), theme, relevant),
    bare: emitTable(table, withCaption(false), theme, () => {}),
    options: latexOptions(boxed),
  };
}

function croppedSource(table: Table, look: PictureJob, report: Report): string {
  const source = croppedDocument(drawCropped(table, look, report));
  return look.spec.finalize?.(source) ?? source;
}

/** A box of any height, as wide as the line that the table would get in the document, and with the type of its floats. */
function boxLike(host: Host, table: Table, { spec, theme }: PictureJob): Host {
  const { lineWidth = host.lineWidth } = emitTable(table, { ...spec, to: 'latex' }, theme, () => {});
  const traits = host.traits.filter((trait) => !trait.includes('frame'));
  return {
    ...host,
    place: 'box',
    lineWidth,
    columnWidth: lineWidth,
    textWidth: lineWidth,
    textHeight: TALLEST_BOX,
    text: host.float,
    traits,
  };
}

/** Typesets the table after the preamble of the user's document. Gives nothing if that preamble does not compile. */
async function drawInDocument(
  table: Table,
  look: PictureJob,
  format: PictureFormat,
  report: Report,
): Promise<Uint8Array | undefined> {
  const { document, spec } = look;
  if (!document?.preambleEnd || !spec.host?.isMeasured) return undefined;
  const host = boxLike(spec.host, table, look);
  const code = Buffer.from(
    croppedInDocument(drawCropped(table, { ...look, spec: { ...spec, host } }, report), host),
  ).toString('latin1');
  const copy = copyOf(document, [{ ...document.preambleEnd, code }], new Map());
  return inTemporaryFolder(async (temporary) => {
    const mirror = new Mirror(temporary, copy, host.engine);
    try {
      await compileIn(mirror, copy.files.get(copy.main) ?? '', host, report);
    } catch (error) {
      for (const fault of diagnosticsOf(error))
        report({ ...fault, severity: 'note', hint: undefined, file: shownPath(document.main) });
      return undefined;
    }
    return pictureIn(mirror.folder, format);
  });
}

function pagedSource(tables: readonly Table[], { spec, theme }: PictureJob, report: Report): string {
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
export async function drawPicture(
  tables: readonly Table[],
  look: PictureJob,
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
  const inDocument = canCrop ? await drawInDocument(first, look, format, report) : undefined;
  if (inDocument) return inDocument;
  if (look.document) {
    const hint = canCrop ? "mend the document's preamble" : `that takes one table of at most ${MOST_CROPPED_ROWS} rows`;
    report({ severity: 'warning', message: "the picture is not in the document's fonts and width", hint });
  }
  const job = { ...look, spec: { ...look.spec, host: undefined } };
  const source =
    canCrop && !(format === 'pdf' && job.spec.latex?.document)
      ? croppedSource(first, job, report)
      : pagedSource(tables, job, report);
  return inTemporaryFolder(async (folder) => {
    await compileIn({ folder }, source, job.spec.latex ?? {}, report);
    return pictureIn(folder, format);
  });
}
