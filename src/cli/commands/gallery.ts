import { resolve } from 'node:path';
import { shownPath } from '../../project/files.js';
import { GALLERY_ROWS, galleryAsHtml, galleryAsPdf } from '../../project/gallery.js';
import { formatOf, readSource, STANDARD_INPUT } from '../../project/output.js';
import { SPECIMEN_SPEC, specimenTable } from '../../project/specimen.js';
import { amongFiles, commitWrite, planWrite } from '../../project/write.js';
import { lastValue, usageError, wordsOf } from '../arguments.js';
import type { Run } from '../command-table.js';
import { openProject, specLayers } from '../spec-from-flags.js';

export const run: Run = async (args, terminal) => {
  const output = resolve(lastValue(args, 'outfile') ?? 'gallery.html');
  const format = formatOf({}, output);
  if (format !== 'html' && format !== 'pdf')
    usageError('a gallery is HTML or PDF', 'write -o gallery.html or -o gallery.pdf');
  const project = await openProject(args, terminal);
  const own = specLayers(args, project);
  const job = project.job(own);
  const [file] = args.positionals;
  const source = file === undefined ? job.spec.source : file === STANDARD_INPUT ? file : resolve(file);
  const table = source ? await readSource(project, job, source, terminal.report) : specimenTable();
  const request = {
    table,
    layers: source ? own : [project.inlineLayer(SPECIMEN_SPEC), ...own],
    words: source ? wordsOf(args, ['outfile', 'replace']) : ['data.csv'],
    subject: source
      ? `${table.rows.length > GALLERY_ROWS ? `the first ${GALLERY_ROWS} rows of ` : ''}${table.source}`
      : 'a specimen',
  };
  const content = await (format === 'pdf' ? galleryAsPdf : galleryAsHtml)(project, request, terminal.report);
  terminal.failIfStrict();
  await commitWrite(
    planWrite(output, content, {
      isInput: amongFiles(project.disk.paths),
      existing: args.flags.has('replace') ? 'replace' : undefined,
    }),
  );
  terminal.say(`wrote ${shownPath(output)}`);
  return true;
};
