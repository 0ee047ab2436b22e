import { basename, dirname, extname, join } from 'node:path';
import { fail, type Report } from '../base/diagnostics.js';
import { type Disk, readStream, shownPath } from '../disk/files.js';
import type { Emitted } from '../emit/emitted.js';
import { lackingPackages } from '../emit/latex/document.js';
import { usePackage } from '../emit/latex/packages.js';
import { EXTENSIONS, type Format, isPicture } from '../formats.js';
import { readBytes } from '../read/index.js';
import { extensionOf, type TexFiles } from '../read/sheet.js';
import { emitFile, emitTable } from '../render.js';
import type { TableSpec } from '../shape/spec.js';
import type { Table } from '../table/model.js';
import { type Job, type Project, within } from './project.js';

export const STANDARD_INPUT = '-';

const OTHER_EXTENSIONS: Record<string, Format> = { htm: 'html', markdown: 'markdown' };

/** LaTeX source under one of these names would be a file that nothing opens. */
const FOREIGN_EXTENSIONS = /^(?:xlsx?|od[st]|docx?|pptx?|rtf|jpe?g|gif|tiff?|webp|e?ps|tsv|jsonl|ndjson|xml)$/;

/** The format that is asked for, else the one that the output's extension names, else LaTeX. */
export function formatOf({ to }: TableSpec, output: string | undefined): Format {
  const extension = extensionOf(output ?? '');
  if (!to && FOREIGN_EXTENSIONS.test(extension)) {
    const hint = `end the name in .${Object.values(EXTENSIONS).join(', .')}, or name the format with --to`;
    fail(`tabtheme does not write .${extension} files`, { file: shownPath(output ?? ''), hint });
  }
  const named = (Object.keys(EXTENSIONS) as Format[]).find((format) => EXTENSIONS[format] === extension);
  return (
    to ?? named ?? (Object.hasOwn(OTHER_EXTENSIONS, extension) ? (OTHER_EXTENSIONS[extension] as Format) : 'latex')
  );
}

/** Where a source's table goes: the spec's file or folder, else beside the source. */
export function outputFor(source: string, spec: TableSpec): string {
  const name = basename(source, extname(source));
  const { output = `${dirname(source)}/` } = spec;
  return output.endsWith('/')
    ? join(output, `${name}.${EXTENSIONS[spec.to ?? 'latex']}`)
    : output.replaceAll('{name}', () => name);
}

/** Most sources are no LaTeX, and need none of that code. */
export const texFilesFor = (path: string, disk: Disk) => async (): Promise<TexFiles> =>
  (await import('../document/opener.js')).texFilesOf(path, disk);

export function readSource(project: Project, job: Job, path: string, report: Report): Promise<Table> {
  const file = path === STANDARD_INPUT ? 'stdin' : shownPath(path);
  return within(job, async () => {
    const bytes =
      path === STANDARD_INPUT ? await readStream(process.stdin, file) : project.disk.read(path, 'inputBytes');
    const texFiles = path === STANDARD_INPUT ? undefined : texFilesFor(path, project.disk);
    return readBytes(bytes, { file, options: job.spec.input ?? {}, report, texFiles });
  });
}

export interface Output {
  content: string | Uint8Array;
  emitted: Emitted[];
}

export function reportLackingPackages(emitted: readonly Emitted[], { document, spec }: Job, report: Report): void {
  const lacking = lackingPackages(emitted, spec.host);
  if (!document || lacking.length === 0) return;
  const message = `the preamble lacks ${lacking.map(usePackage).join(' ')}`;
  const place = spec.host?.packages.includes('arydshln') ? 'arydshln is loaded, if you can' : '\\begin{document}';
  report({ severity: 'note', message, hint: `add that before ${place}`, file: shownPath(document.main) });
}

/** One output of one or more tables. Several tables share a job, so each gets a label of its own. */
export function produce(job: Job, tables: readonly Table[], format: Format, reportUnplaced: Report): Promise<Output> {
  const report: Report = (diagnostic) => reportUnplaced(job.place(diagnostic));
  const spec = { ...job.spec, to: format };
  return within(job, async () => {
    if (isPicture(format))
      return {
        emitted: [],
        content: await (await import('./picture.js')).drawPicture(tables, { ...job, spec }, format, report),
      };
    const emitted = tables.map((table, i) =>
      emitTable(table, tables.length > 1 ? withNumberedLabel(spec, i) : spec, job.theme, report),
    );
    reportLackingPackages(emitted, job, report);
    return { emitted, content: emitFile(emitted, spec) };
  });
}

export function withNumberedLabel(spec: TableSpec, index: number): TableSpec {
  return spec.label === undefined ? spec : { ...spec, label: `${spec.label}-${index + 1}` };
}
