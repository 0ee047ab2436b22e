import { resolve } from 'node:path';
import { GALLERY_ROWS, galleryAsHtml, galleryAsPdf } from '../../authoring/gallery.js';
import { SPECIMEN_SPEC, specimenTable } from '../../authoring/specimen.js';
import { usageError } from '../../base/diagnostics.js';
import { formatOf, readSource, STANDARD_INPUT } from '../../project/output.js';
import { saveOutputs } from '../../project/save.js';
import { lastValue, wordsOf } from '../arguments.js';
import type { Run } from '../command.js';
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
    choices: args.flags.get('theme'),
    layers: source ? own : [project.inlineLayer(SPECIMEN_SPEC), ...own],
    words: source ? wordsOf(args, ['outfile', 'replace', 'theme']) : ['data.csv'],
    subject: source
      ? `${table.rows.length > GALLERY_ROWS ? `the first ${GALLERY_ROWS} rows of ` : ''}${table.source}`
      : 'a specimen',
  };
  const content = await (format === 'pdf' ? galleryAsPdf : galleryAsHtml)(project, request, terminal.report);
  terminal.failIfStrict();
  const [written] = await saveOutputs(project, [{ path: output, content }], {
    existing: () => (args.flags.has('replace') ? 'replace' : undefined),
  });
  terminal.say(`wrote ${written?.file}`);
  return true;
};
