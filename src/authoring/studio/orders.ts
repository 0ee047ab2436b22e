// What the page cannot do by itself: run TeX, and run the functions of a config.
import { writeFileSync } from 'node:fs';
import { delimiter, join } from 'node:path';
import { type Diagnostic, diagnosticsOf, fail, TabthemeError } from '../../base/diagnostics.js';
import { statOf } from '../../disk/files.js';
import { drawPicture } from '../../project/picture.js';
import { isMap } from '../../schema/source.js';
import { pictureIn } from '../../tex/picture.js';
import { inTemporaryFolder } from '../../tex/run.js';
import type { ResolvedTheme } from '../../theme/resolved.js';
import { ThemeLibrary } from '../../web/studio/model/catalog.js';
import { readDraft, UNSAVED } from '../../web/studio/model/draft.js';
import type { Readable } from '../../web/studio/model/drawing.js';
import { readPasted } from '../../web/studio/model/pasted.js';
import type { Order, Subject, Typeset, Workspace } from '../../web/studio/model/workspace.js';
import type { Loaded } from './workspace.js';

export function hasTex(): boolean {
  const programs = ['pdflatex', 'lualatex', 'xelatex'].flatMap((name) => [name, `${name}.exe`]);
  const folders = process.env.PATH?.split(delimiter) ?? [];
  return folders.some((folder) => programs.some((program) => statOf(join(folder, program))));
}

async function subjectFor(workspace: Workspace, data: Order['data']): Promise<Subject | undefined> {
  if (data === 'specimen' || data === 'given') return workspace[data];
  if (!isMap(data) || typeof data.file !== 'string' || typeof data.base64 !== 'string') return undefined;
  return readPasted({ ...data, bytes: Buffer.from(data.base64, 'base64') }, workspace.defaults);
}

/** Themes are looked up in the catalog, so that an order can name no file. */
export async function readOrder({ workspace }: Loaded, order: Order): Promise<[Readable, ResolvedTheme]> {
  const subject = await subjectFor(workspace, order.data);
  if (!subject || typeof order.text !== 'string') fail('this request names no table or no theme');
  const file = workspace.opened.home?.file ?? UNSAVED;
  const { theme, findings } = readDraft(
    order.text,
    file,
    new ThemeLibrary(workspace.catalog),
    order.isShared !== false,
  );
  if (!theme) throw new TabthemeError(findings);
  if (!subject.table) throw new TabthemeError(subject.messages);
  return [subject as Readable, theme];
}

/** Not every browser shows a PDF inside a page. With no poppler, the page has to try. */
function firstPageOf(pdf: Uint8Array): Promise<Uint8Array | undefined> {
  return inTemporaryFolder(async (folder) => {
    writeFileSync(join(folder, 'table.pdf'), pdf);
    return pictureIn(folder, 'png').catch((error) => void diagnosticsOf(error));
  });
}

export async function typeset(loaded: Loaded, order: Order): Promise<Typeset> {
  const [{ table, spec }, theme] = await readOrder(loaded, order);
  const messages: Diagnostic[] = [];
  const look = { spec, theme, document: order.data === 'given' ? loaded.document : undefined };
  const pdf = await drawPicture([table], look, 'pdf', (message) => messages.push(message));
  const png = await firstPageOf(pdf);
  return { pdf: Buffer.from(pdf).toString('base64'), png: png && Buffer.from(png).toString('base64'), messages };
}
