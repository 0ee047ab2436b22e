// Restyles a selection for an editor. What comes out replaces it, so nothing of it may be missing.

import { join } from 'node:path';
import { fail, type Report } from '../../base/diagnostics.js';
import { readStream } from '../../disk/files.js';
import { excerptOf } from '../../restyle/excerpt.js';
import { fromLazyRows } from '../../restyle/lazy-rows.js';
import { Paper } from '../../restyle/paper.js';
import { byFile, inLineEndsOf } from '../../restyle/splice.js';
import { familyOf } from '../../source/environments.js';
import { spliced } from '../../source/extent.js';
import { OPEN_NOTHING } from '../../source/files.js';
import { maskOf } from '../../source/lexer.js';
import type { Project, SpecLayer } from '../project.js';
import { lookFor, noteNotApplied, reportOf, warnOfLeft } from './plan.js';

const NAME = 'stdin';

export async function readSelection(): Promise<Buffer> {
  return Buffer.from(await readStream(process.stdin, NAME));
}

export function restyleSelection(
  project: Project,
  layers: readonly SpecLayer[],
  selection: Buffer,
  choice: { table?: string; all?: boolean },
  report: Report,
): Buffer {
  const written = selection.toString('latin1');
  const mask = maskOf(written);
  const isBareRows = !/\\(?:begin|end)\s*\{[^{}]*tab|\\ctable/i.test(mask) && /(?<!\\)&/.test(mask);
  const lazy = isBareRows ? fromLazyRows(written) : undefined;
  // The line of options stands nearer to the table than a flag in the editor's key binding does.
  const look = lookFor(project, lazy?.theme ? [...layers, project.inlineLayer({ theme: lazy.theme }, NAME)] : layers);
  const text = lazy ? inLineEndsOf(written, lazy.code) : written;
  const file = { path: join(project.cwd, NAME), text, folder: project.cwd };
  const paper = new Paper(file, OPEN_NOTHING, look);
  if (paper.tables.every(({ site }) => familyOf(site.environment) === 'themed'))
    fail('there is no table in this selection', {
      file: NAME,
      hint: 'select a whole tabular, or rows with & between their cells',
    });
  const isDocument = paper.document.preambleEnd !== undefined;
  paper.restyle(
    { all: choice.all || !isDocument },
    choice.table === undefined ? undefined : paper.named(choice.table, NAME),
  );
  for (const table of paper.tables) warnOfLeft(reportOf(paper, table), { report });
  if (!paper.tables.some(({ restyled }) => restyled)) return selection;
  noteNotApplied(look, report);
  const result = isDocument
    ? spliced(text, byFile(paper.edits()).get(file.path) ?? [])
    : excerptOf(paper, file, { start: 0, end: text.length });
  return Buffer.from(result, 'latin1');
}
