// `tabtheme old.tex -t X`: where only the look is to change, the float stays as its author wrote it.

import { isUtf8 } from 'node:buffer';
import { type Diagnostic, diagnosticsOf } from '../../base/diagnostics.js';
import type { Listener } from '../../base/listener.js';
import { SIZE_NAMES } from '../../base/type-sizes.js';
import { compose } from '../../compose/compose.js';
import { shownPath } from '../../disk/files.js';
import { engineOf } from '../../document/engine.js';
import { isUsable, openerFor, sourceFileAt } from '../../document/opener.js';
import { outlineOf } from '../../document/outline.js';
import { readTexSource } from '../../document/source-text.js';
import { signatureFor } from '../../emit/emitted.js';
import { inAscii } from '../../emit/latex/ascii.js';
import { latex } from '../../emit/latex/index.js';
import { PACKAGE_NAMES } from '../../emit/latex/packages.js';
import { fitToPage } from '../../fit/fit.js';
import type { Host } from '../../generated/types.js';
import { decodeInput } from '../../read/decode.js';
import { excerptOf, extentOf } from '../../restyle/excerpt.js';
import { describeFit } from '../../restyle/fit-options.js';
import { Paper, type PaperTable } from '../../restyle/paper.js';
import { shape } from '../../shape/shape.js';
import type { TableSpec } from '../../shape/spec.js';
import { familyOf, isLong } from '../../source/environments.js';
import { textIn } from '../../source/extent.js';
import { isGenerated } from '../../source/files.js';
import { maskOf } from '../../source/lexer.js';
import { LOOK_PREFIX } from '../../source/restyle-marks.js';
import { floatOf, foremostOf, type TableSite, tablesNamed } from '../../source/tables.js';
import { toPoints } from '../../theme/length.js';
import { COLUMN_SEP } from '../../theme/rule-commands.js';
import { hostsIn } from '../hosts.js';
import { readSource } from '../output.js';
import type { Job, Project, SpecLayer } from '../project.js';
import { lookFor, noteNotApplied } from './plan.js';

/** The keys of a spec that leave a table's content and layout alone. */
const NEUTRAL_KEYS = /^(?:source|output|document|host|to|input\.(?:table|format|encoding)|latex\.engine)$/;
/** With any of these the author has sized the table, for a page that the file does not tell. */
const OWN_SIZING =
  /\\(?:tiny|scriptsize|footnotesize|small|tabcolsep|resizebox|scalebox|adjustbox)\b|\\begin\{(?:adjustbox|sideways|landscape|table\*|tabular[*xy]|xltabular|subtable|minipage)|[pmb]\{[\d.]/;

function changesOnlyTheLook(spec: TableSpec): boolean {
  const keysOf = ([key, value]: [string, unknown]): string[] =>
    value === undefined
      ? []
      : key === 'input' || key === 'latex'
        ? Object.keys(value as object).map((own) => `${key}.${own}`)
        : [key];
  return Object.entries(spec)
    .flatMap(keysOf)
    .every((key) => NEUTRAL_KEYS.test(key));
}

/** The tables of the one float that is meant. Where that is in doubt there are none, and the reader lists the choices. */
function chosenTables({ document, tables }: Paper, { input: { table: choice } = {} }: TableSpec): PaperTable[] {
  const meant =
    choice === undefined ? foremostOf(document.tables, document.main) : tablesNamed(document.tables, String(choice));
  const [first] = meant;
  const float = first && floatOf(first);
  const belongs = (site: TableSite): boolean =>
    (site.holder ?? site) === first || site === first || (float !== undefined && floatOf(site) === float);
  if (!first || (choice === undefined && !meant.every(belongs))) return [];
  // A float and its tabular that stand in two files can become one text only by way of the data.
  return (float?.file ?? first.file) === first.file
    ? tables.filter(({ site }) => site.file === first.file && belongs(site))
    : [];
}

/** Where no document can be typeset, the estimates of fitting decide. Gives false if it takes more than tighter type. */
async function fitByEstimate(project: Project, job: Job, source: string, table: PaperTable): Promise<boolean> {
  const steps: Diagnostic[] = [];
  const { host } = job.spec;
  try {
    const grid = compose(
      shape(await readSource(project, job, source, () => {}), job.spec, () => {}),
      job.theme,
    );
    const { panels } = fitToPage(grid, { host }, latex.abilities, (step) => steps.push(step));
    const [{ setting, widths, frame, mayNeedScaling }] = panels;
    if (panels.length > 1 || widths.some(({ wraps }) => wraps) || frame.wide || frame.sideways || frame.landscape)
      return false;
    if (frame.environment.isLong && !floatOf(table.site) && !isLong(table.site.environment)) return false;
    if (steps.length === 0 || frame.environment.isLong) return true;
    const [own, taken] = [grid.font.size ?? host?.float.size ?? 'normalsize', setting.size].map((size) =>
      SIZE_NAMES.indexOf(size),
    );
    const isCloser = setting.columnSep < toPoints(grid.spacing.columnSep ?? COLUMN_SEP);
    table.fit = {
      smaller: Math.max(0, (own ?? 0) - (taken ?? 0)),
      columnSep: isCloser ? setting.columnSep : undefined,
    };
    return !mayNeedScaling;
  } catch (error) {
    // What the reader cannot make sense of may still be good LaTeX.
    return diagnosticsOf(error).length > 0;
  }
}

/** The job with the place that the file's own \documentclass gives, unless the user has named another. */
async function inOwnDocument(job: Job, source: string, listener: Listener): Promise<Job> {
  const { spec } = job;
  const outline = outlineOf(source, new Set());
  if (spec.host || spec.document === false || spec.layout?.page || spec.latex?.document || !outline.preambleEnd)
    return job;
  const [found] = (await hostsIn(outline, [undefined], {
    listener,
    engine: spec.latex?.engine ?? engineOf(outline),
    written: new Set(),
  })) as [Host];
  // The table may go into another document, and so still names all its packages.
  const packages = found.packages.filter((name) => name === 'hyperref' || !PACKAGE_NAMES.includes(name));
  return { ...job, spec: { ...spec, host: { ...found, packages } } };
}

/** Gives the output if the float could be kept, and else the job with which to build the table anew from its data. */
export async function restyleOldFloat(
  project: Project,
  job: Job,
  layers: readonly SpecLayer[],
  source: string,
  listener: Listener,
): Promise<string | Job> {
  const written = readTexSource(source);
  if (written === undefined || !isUsable(written)) return job;
  // It is an input, which the output must not replace.
  project.disk.track(source);
  const main = sourceFileAt(source, written);
  const isOurData = isGenerated(main) && !written.includes(`{${LOOK_PREFIX}`);
  if (isOurData) return job;
  const rebuilt = (): Promise<Job> => inOwnDocument(job, source, listener);
  if (!changesOnlyTheLook(job.spec)) return rebuilt();

  const paper = new Paper(main, openerFor(main), lookFor(project, layers));
  const tables = chosenTables(paper, job.spec);
  const [first] = tables;
  if (!first) return rebuilt();
  const home = first.site.file;
  project.disk.track(home.path);
  const file = shownPath(home.path);
  for (const { site } of tables) site.isOff = false;
  paper.restyle({}, tables);
  const say = (message: string, severity: 'note' | 'warning' = 'note', hint?: string): void =>
    listener.report({ severity, message, hint, file, line: first.line });

  const isOwnDocument = paper.document.preambleEnd !== undefined && job.spec.document === undefined && !job.spec.host;
  const { verify } = await import('./verify.js');
  const verification =
    isOwnDocument && tables.some(({ restyled }) => restyled)
      ? await verify(paper, source, job.spec.latex?.engine, listener)
      : undefined;
  const extent = extentOf(paper, tables);
  const isChecked = verification !== undefined && !verification.problem && verification.unreached.length === 0;
  const isSized = tables.length > 1 || OWN_SIZING.test(maskOf(textIn(home.text, extent)));
  if (first.restyled && !isChecked && !isSized && !(await fitByEstimate(project, await rebuilt(), source, first))) {
    if (!floatOf(first.site)) return rebuilt();
    say(
      'this table may be too wide for its line',
      'warning',
      '--set layout.fit=auto builds it anew, with wrapped text or in parts',
    );
  }
  if (!tables.some(({ restyled }) => restyled?.rowFiles.length === 0)) {
    if (floatOf(first.site) && familyOf(first.site.environment) === 'plain')
      say(
        `the table is built anew from its data, since ${first.obstacle ?? first.skipped ?? 'its rows are in another file'}`,
      );
    return rebuilt();
  }
  for (const { obstacle, number } of tables)
    if (obstacle) say(`table ${number} is left as it was: ${obstacle}`, 'warning');
  noteNotApplied(paper.look, listener.report);
  const steps = new Set(tables.flatMap(({ fit }) => describeFit(fit)));
  if (steps.size > 0) say(`to fit its line, the table has ${[...steps].join(' and ')}`);

  const excerpt = Buffer.from(excerptOf(paper, home, extent, job.spec.host?.packages), 'latin1');
  const text = await decodeInput(excerpt, { file, options: job.spec.input ?? {}, report: () => {} });
  // The document that a file in an old encoding comes from would misread UTF-8.
  const isUnicode = isUtf8(Buffer.from(home.text, 'latin1'));
  const body = isUnicode && (job.spec.host?.inputEncoding.startsWith('utf8') ?? true) ? text : inAscii(text);
  return `% ${signatureFor([{ body, source }])}\n${body.replace(/\n*$/, '\n')}`;
}
