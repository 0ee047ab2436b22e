// Works out what restyling a paper would change, and writes nothing.

import { count, fail, quote, type Report } from '../../base/diagnostics.js';
import { LineIndex } from '../../base/line-index.js';
import type { Listener } from '../../base/listener.js';
import { describeLoss } from '../../compose/routes.js';
import { shownPath } from '../../disk/files.js';
import { openerFor, readMain } from '../../document/opener.js';
import { shortHash } from '../../emit/emitted.js';
import type { Host } from '../../generated/types.js';
import { describeFit } from '../../restyle/fit-options.js';
import { notApplied, type PaperLook, paperLookOf } from '../../restyle/look.js';
import { type Choice, Paper, type PaperTable } from '../../restyle/paper.js';
import { asTyped } from '../../source/files.js';
import { labelsOf } from '../../source/tables.js';
import type { Input } from '../../source/walk.js';
import type { Project, SpecLayer } from '../project.js';
import { changesBy, type FileChange } from './changes.js';
import { changesToOthers, type OtherDocumentOptions } from './other-documents.js';

export interface RestyleOptions extends Choice, OtherDocumentOptions {
  engine?: Host['engine'];
}

/** A table, as the list and --json show it. */
export interface TableReport {
  number: number;
  file: string;
  line: number;
  label?: string;
  environment: string;
  /** `skipped` was not chosen; `left` was, but stays as it is. */
  status: 'restyled' | 'unchanged' | 'left' | 'skipped';
  reason?: string;
  found: string[];
  /** Of the old look. */
  lost: string[];
  /** Of the theme. */
  notApplied: string[];
  fitted: string[];
}

export interface Plan {
  main: string;
  theme: string;
  tables: TableReport[];
  /** Of the paper's files, and then of other documents that input its tables. */
  changes: FileChange[];
  /** All of the paper's sources. */
  sources: string[];
  /** Whether TeX has set every table that changes. */
  isVerified: boolean;
  /** What the theme asks for that no restyled table gets. */
  notApplied: string[];
}

/** Overrides give a look a name of its own, so that tables with and without them can share a paper. */
export function lookFor(project: Project, layers: readonly SpecLayer[]): PaperLook {
  const { theme } = project.job(layers);
  const overrides = layers.flatMap(({ value }) => (value as { overrides?: unknown } | undefined)?.overrides ?? []);
  const name = project.themeStack(layers).about.name ?? 'theme';
  return paperLookOf(
    overrides.length > 0 ? `${name.slice(0, 30)}-${shortHash(JSON.stringify(overrides)).slice(0, 4)}` : name,
    theme,
  );
}

export function reportOf(paper: Paper, table: PaperTable): TableReport {
  const { number, site, line, restyled, skipped, obstacle, fit } = table;
  const reason = skipped ?? obstacle;
  const status = skipped ? 'skipped' : obstacle ? 'left' : paper.isChanged(table) ? 'restyled' : 'unchanged';
  return {
    number,
    file: shownPath(site.file.path),
    line,
    label: labelsOf(site)[0],
    environment: site.environment,
    status,
    reason,
    found: restyled?.findings ?? [],
    lost: restyled?.losses ?? [],
    notApplied: restyled?.omissions ?? [],
    fitted: restyled ? describeFit(fit) : [],
  };
}

export function warnOfLeft(
  { status, number, label, reason, file, line }: TableReport,
  { report }: Pick<Listener, 'report'>,
): void {
  if (status === 'left')
    report({
      severity: 'warning',
      message: `table ${label ? quote(label) : number} is left as it was: ${reason}`,
      file,
      line,
    });
}

/**
 * For a selection or a float, which has no list of tables to say so in. Whole groups such as `caption` go unnamed:
 * these commands promise to keep the author's words, and would otherwise have a note for nearly every theme.
 */
export function noteNotApplied(look: PaperLook, report: Report): void {
  const keys = notApplied(look)
    .flatMap((lost) => (lost.inner ? [] : describeLoss(lost)))
    .join(', ');
  if (keys) report({ severity: 'note', message: `these parts of ${look.name} are not applied: ${keys}` });
}

/** Gives whether every table that changes has been checked. */
async function verifyOrSay(paper: Paper, main: string, options: RestyleOptions, listener: Listener): Promise<boolean> {
  if (!paper.tables.some((table) => paper.isChanged(table))) return true;
  const { report } = listener;
  const hint = 'typeset it yourself, and look at the tables';
  if (!options.verify) {
    report({ severity: 'note', message: 'could not check the result, since --no-verify is set', hint });
    return false;
  }
  const { problem, unreached, stop } = await (await import('./verify.js')).verify(
    paper,
    main,
    options.engine,
    listener,
  );
  if (problem)
    report({ severity: 'warning', message: `could not check the result: ${problem}`, hint, file: shownPath(main) });
  for (const { number, site, line } of unreached) {
    const message = `could not check table ${number}: TeX ${stop ? `stops before it (${stop})` : 'does not set it'}`;
    report({ severity: 'warning', message, hint, file: shownPath(site.file.path), line });
  }
  return !problem && unreached.length === 0;
}

function warnOfUnread({ document }: Paper, { report }: Listener): void {
  const isUnread = ({ file, zone, isInBody, command }: Input): boolean =>
    !file && zone === 'text' && isInBody && command !== 'InputIfFileExists';
  for (const { name, spot } of document.inputs.filter(isUnread).slice(0, 20)) {
    const { file, offset } = spot;
    const line = new LineIndex(file.text, file.path).lineAt(offset);
    report({
      severity: 'note',
      message: `cannot read ${quote(asTyped(name))}, so any table in it stays as it is`,
      file: shownPath(file.path),
      line,
    });
  }
}

export async function planRestyle(
  project: Project,
  main: string,
  layers: readonly SpecLayer[],
  options: RestyleOptions,
  listener: Listener,
): Promise<Plan> {
  const look = lookFor(project, layers);
  const source = readMain(project.disk, main);
  const paper = new Paper(source, openerFor(source), look);
  const file = shownPath(main);
  if (!paper.document.preambleEnd)
    fail('this file has no \\begin{document}, before which the theme would be set up', {
      file,
      hint: `name the paper's main file; or filter this one alone: tabtheme restyle - < ${file}`,
    });
  warnOfUnread(paper, listener);
  paper.restyle(options, options.table === undefined ? undefined : paper.named(options.table, file));
  const isVerified = await verifyOrSay(paper, main, options, listener);
  const elsewhere = await changesToOthers(paper, main, options, listener);
  const tables = paper.tables.map((table) => reportOf(paper, table));
  for (const table of tables) warnOfLeft(table, listener);
  const loose = tables.filter(({ reason }) => reason === 'not in a table float').length;
  if (loose > 0 && loose === tables.length)
    listener.report({
      severity: 'note',
      message: `this paper has ${count(loose, 'tabular')}, but none in a table float`,
      hint: '--all restyles those too',
      file,
    });

  return {
    main,
    theme: look.name,
    tables,
    changes: [...changesBy(paper.edits(), paper), ...elsewhere],
    sources: [...paper.files.keys()],
    isVerified,
    notApplied: notApplied(look).map(describeLoss),
  };
}
