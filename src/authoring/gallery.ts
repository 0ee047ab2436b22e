import { commandLine } from '../base/command-line.js';
import { type Diagnostic, diagnosticsOf, type Report, TabthemeError } from '../base/diagnostics.js';
import { latexOptions } from '../formats.js';
import type { Job, Project, SpecLayer } from '../project/project.js';
import { emitTable } from '../render.js';
import { toYaml } from '../schema/write-settings.js';
import { firstRows } from '../shape/first-rows.js';
import type { TableSpec } from '../shape/spec.js';
import type { Table } from '../table/model.js';
import { compileIn } from '../tex/compile.js';
import { pictureIn } from '../tex/picture.js';
import { inTemporaryFolder } from '../tex/run.js';
import { flattenTheme } from '../theme/resolve.js';
import { type Exhibit, exhibitsOf } from './exhibits.js';
import { galleryDocument } from './gallery-document.js';
import { galleryPage } from './gallery-page.js';
import { showcase } from './showcase.js';

export interface GalleryRequest {
  table: Table;
  layers: SpecLayer[];
  /** What stands in each card's command before the theme. */
  words: string[];
  subject: string;
  /** The themes or stacks to show, in place of all. */
  choices?: string[];
}

export const GALLERY_ROWS = 12;

/** Runs `show` for each theme. One that is broken is left out with a warning; a fault in the table stops all. */
function forEachTheme<T>(
  project: Project,
  { layers, choices }: GalleryRequest,
  report: Report,
  show: (exhibit: Exhibit, job: Job) => T,
): T[] {
  const failures: TabthemeError[] = [];
  const shown = exhibitsOf(project, choices, report).flatMap((exhibit) => {
    try {
      const job = project.job([...layers, project.inlineLayer({ theme: exhibit.choice }, '--theme')]);
      return [show(exhibit, { ...job, spec: firstRows(job.spec, GALLERY_ROWS) })];
    } catch (error) {
      if (choices) throw error;
      const leftOut = (fault: Diagnostic): Diagnostic => ({
        ...fault,
        message: `${exhibit.name} is left out: ${fault.message}`,
      });
      failures.push(new TabthemeError(diagnosticsOf(error).map(leftOut)));
      return [];
    }
  });
  if (shown.length === 0) throw failures[0];
  for (const fault of failures.flatMap(({ diagnostics }) => diagnostics)) report({ ...fault, severity: 'warning' });
  return shown;
}

const commandFor = ({ words }: GalleryRequest, { choice }: Exhibit): string =>
  commandLine(choice === undefined ? words : [...words, '-t', choice]);

export function galleryAsHtml(project: Project, request: GalleryRequest, report: Report): string {
  const { table, subject } = request;
  const cards = forEachTheme(project, request, report, (exhibit, job) => ({
    ...showcase(table, job, () => {}),
    ...exhibit,
    command: commandFor(request, exhibit),
    yaml: toYaml(flattenTheme(project.themeAlone(exhibit.choice))),
  }));
  return galleryPage(cards, subject, table.columns.length);
}

export function galleryAsPdf(project: Project, request: GalleryRequest, report: Report): Promise<Uint8Array> {
  const { table, layers } = request;
  const shared = project.merge(layers);
  const entries = forEachTheme(project, request, report, (exhibit, { spec, theme }) => {
    const own: TableSpec = {
      ...spec,
      to: 'latex',
      label: undefined,
      latex: { ...spec.latex, fragment: false },
      layout: { page: 'a4', float: false, align: 'center' },
    };
    return { ...exhibit, command: commandFor(request, exhibit), table: emitTable(table, own, theme, () => {}) };
  });
  const document = galleryDocument(entries, latexOptions(shared));
  return inTemporaryFolder(async (folder) => {
    await compileIn({ folder }, document, shared.latex ?? {}, report);
    return pictureIn(folder, 'pdf');
  });
}
