import { resolve } from 'node:path';
import { count, usageError } from '../../base/diagnostics.js';
import { STANDARD_INPUT } from '../../project/output.js';
import type { Project, SpecLayer } from '../../project/project.js';
import { type Plan, planRestyle } from '../../project/restyle/plan.js';
import { type Arguments, lastValue } from '../arguments.js';
import type { Run } from '../command.js';
import { asJson, listTables, summaryOf } from '../restyle-report.js';
import { openProject, specLayers } from '../spec-from-flags.js';
import { print, type Terminal } from '../terminal.js';

const MODES = { write: '--write', check: '--check', outfile: '-o' };

/** Only the theme's keys act here: a spec's would change the data. */
function themeLayers(args: Arguments, project: Project): SpecLayer[] {
  const layers = specLayers({ ...args, flags: new Map([...args.flags].filter(([name]) => name !== 'table')) }, project);
  const isForTheme = (key: string): boolean => key === 'theme' || key === 'overrides';
  const other = layers
    .flatMap(({ value }) => Object.keys(value as object))
    .find((key) => !isForTheme(key) && !(key === 'latex' && args.flags.has('engine')));
  if (other)
    usageError(
      `restyle changes only the look, and \`${other}\` is no key of a theme`,
      'to reshape a table, use tabtheme FILE --table N',
    );
  return layers;
}

/** An editor puts whatever comes out in the place of the selection, so a failure gives the selection back. */
async function filter(args: Arguments, terminal: Terminal): Promise<boolean> {
  const { readSelection, restyleSelection } = await import('../../project/restyle/filter.js');
  const selection = await readSelection();
  let result = selection;
  try {
    const project = await openProject(args, terminal);
    const choice = { table: lastValue(args, 'table'), all: args.flags.has('all') };
    const restyled = restyleSelection(project, themeLayers(args, project), selection, choice, terminal.report);
    terminal.failIfStrict();
    result = restyled;
  } finally {
    print(result);
  }
  return true;
}

async function save(plan: Plan, args: Arguments, terminal: Terminal): Promise<string[]> {
  const { saveCopy, saveInPlace } = await import('../../project/restyle/save.js');
  const folder = lastValue(args, 'outfile');
  terminal.failIfStrict();
  if (folder === undefined) return saveInPlace(plan);
  await saveCopy(plan, resolve(folder), args.flags.has('replace'), terminal.report);
  return [];
}

async function diffsOf({ changes }: Plan): Promise<Buffer[]> {
  const { diffOf } = await import('../../project/restyle/diff.js');
  return changes.map((change) => Buffer.from(diffOf(change), 'latin1'));
}

export const run: Run = async (args, terminal) => {
  const { flags, positionals } = args;
  const [mode, other] = (['write', 'check', 'outfile'] as const).filter((name) => flags.has(name));
  if (mode && other) usageError(`${MODES[mode]} and ${MODES[other]} contradict each other`, 'keep one of them');
  if (positionals[0] === STANDARD_INPUT && (mode || flags.has('json')))
    usageError(
      `the filter prints its result, and takes no ${mode ? MODES[mode] : '--json'}`,
      "name the paper's main file in place of -",
    );
  if (positionals[0] === STANDARD_INPUT) return filter(args, terminal);

  const project = await openProject(args, terminal);
  const layers = themeLayers(args, project);
  const options = {
    table: lastValue(args, 'table'),
    all: flags.has('all'),
    verify: !flags.has('no-verify'),
    isCopy: mode === 'outfile',
    engine: project.merge(layers).latex?.engine,
  };
  const plan = await planRestyle(project, resolve(positionals[0] ?? ''), layers, options, terminal);
  const isWritten = mode === 'write' || mode === 'outfile';
  const backups = isWritten ? await save(plan, args, terminal) : [];

  if (flags.has('json')) print(asJson(plan, { isWritten, backups, diffs: await diffsOf(plan) }));
  else if (mode === undefined) print(Buffer.concat([Buffer.from(listTables(plan)), ...(await diffsOf(plan))]));
  else if (isWritten) terminal.say(listTables(plan).trimEnd());
  if (mode === 'check') {
    for (const { file } of plan.changes)
      terminal.report({ severity: 'error', message: 'tabtheme restyle would change this file', file });
  }
  const outcome = {
    write: 'written',
    check: 'would change',
    outfile: `changed in the copy in ${lastValue(args, 'outfile')}`,
  };
  const files = `${count(plan.changes.length, 'file')} ${mode ? outcome[mode] : 'would change; nothing is written without --write or -o DIR'}`;
  terminal.say(
    `${summaryOf(plan)}; ${files}${backups.length > 0 ? `, ${count(backups.length, 'original')} kept as .orig` : ''}`,
  );
  terminal.failIfStrict();
  return mode !== 'check' || plan.changes.length === 0;
};
