import { resolve } from 'node:path';
import { type Report, usageError } from '../../base/diagnostics.js';
import type { TableSpec } from '../../core.js';
import { formatOf, outputFor, STANDARD_INPUT } from '../../project/output.js';
import type { Job, Project, SpecLayer } from '../../project/project.js';
import { saveOutputs } from '../../project/save.js';
import { jobsFor, runTask, separateTasks, sourcesNamedBy, type Task } from '../../project/tasks.js';
import { type Arguments, lastValue } from '../arguments.js';
import type { Run } from '../command.js';
import { openProject, specLayers } from '../spec-from-flags.js';
import { hasPipedInput, print, printsToTerminal, type Terminal } from '../terminal.js';

async function sourcesOf({ positionals, flags }: Arguments, spec: TableSpec): Promise<string[]> {
  if (positionals.filter((path) => path === STANDARD_INPUT).length > 1)
    usageError('standard input can be read only once');
  if (positionals.length > 0) return sourcesNamedBy(positionals);
  if (spec.source) return [spec.source];
  if (hasPipedInput() && !flags.has('separate-outfiles')) return [STANDARD_INPUT];
  const takesAll = flags.has('units') || flags.has('separate-outfiles');
  return usageError(
    'no input file',
    takesAll
      ? 'put files before -u and -oo, which take all the words after them'
      : 'for example: tabtheme data.csv -t Journal; see tabtheme --help',
  );
}

async function tasksOf(args: Arguments, spec: TableSpec, report: Report): Promise<Task[]> {
  const sources = await sourcesOf(args, spec);
  const [outfile, separate] = [lastValue(args, 'outfile'), args.flags.get('separate-outfiles')];
  if (outfile !== undefined && separate) usageError('-o and -oo contradict each other', 'keep one of them');
  if (args.flags.has('append') && args.flags.has('replace'))
    usageError('--append and --replace contradict each other', 'keep one of them');
  if (separate) return separateTasks(sources, separate, spec, report);
  if (outfile !== undefined) return [{ sources, output: outfile === '-' ? undefined : resolve(outfile) }];
  // A spec's output belongs to its own source.
  return [
    { sources, output: spec.output && args.positionals.length === 0 ? outputFor(sources[0] ?? '', spec) : undefined },
  ];
}

async function policyFor(
  args: Arguments,
  project: Project,
  output: string,
  spec: TableSpec,
): Promise<'append' | 'replace' | undefined> {
  const format = formatOf(spec, output);
  if (args.flags.has('replace')) return 'replace';
  if (args.flags.has('append') && format === 'html' && !spec.latex?.fragment)
    usageError('a whole HTML page cannot be appended', 'add -f for the table alone, or name all inputs in one run');
  if (args.flags.has('append'))
    return ['pdf', 'png', 'svg', 'json'].includes(format)
      ? usageError(`a ${format} file cannot be appended to`, 'use --replace')
      : 'append';
  const mayBeListed = (format === 'csv' || format === 'json') && project.config.value.tables;
  return mayBeListed && (await (await import('../../project/targets.js')).isListedOutput(project, output))
    ? 'replace'
    : undefined;
}

function preferFragment({ spec }: Job, report: Report): void {
  if (!spec.latex?.fragment || !spec.latex.document) return;
  const message = 'a fragment cannot be a whole document, so --preamble is left out';
  report({ severity: 'warning', message, hint: 'keep one of the two' });
  spec.latex = { ...spec.latex, document: false };
}

function refuseBinaryOnTerminal({ to }: TableSpec): void {
  if ((to === 'pdf' || to === 'png') && printsToTerminal())
    usageError(`a ${to} cannot be printed to a terminal`, `use -o table.${to}`);
}

function warnIfAfterDocument(file: string, content: Uint8Array, report: Report): void {
  if (!/^\\end\{document\}\s[\s\S]/m.test(Buffer.from(content).toString('latin1'))) return;
  report({
    severity: 'warning',
    message: 'the table now stands after \\end{document}, where LaTeX does not see it',
    hint: 'move it up, or write it to a file of its own and \\input that',
    file,
  });
}

/** From LaTeX to LaTeX, a table keeps all but its look, unless the spec asks for more. */
async function contentFor(
  project: Project,
  job: Job,
  layers: readonly SpecLayer[],
  task: Task,
  terminal: Terminal,
): Promise<string | Uint8Array> {
  const [source = '', ...others] = task.sources;
  const isLatex = (job.spec.input?.format ?? (/\.(?:tex|ltx)$/i.test(source) && 'latex')) === 'latex';
  if (!isLatex || others.length > 0 || source === STANDARD_INPUT || formatOf(job.spec, task.output) !== 'latex')
    return runTask(project, job, task, terminal);
  const kept = await (await import('../../project/restyle/old-float.js')).restyleOldFloat(
    project,
    job,
    layers,
    source,
    terminal,
  );
  return typeof kept === 'string' ? kept : runTask(project, kept, task, terminal);
}

export const run: Run = async (args, terminal) => {
  const project = await openProject(args, terminal);
  const layers = specLayers(args, project);
  const job = project.job(layers);
  preferFragment(job, terminal.report);
  const tasks = await tasksOf(args, job.spec, terminal.report);
  if (args.flags.has('explain')) {
    const { explainTasks } = await import('../../project/explain.js');
    print(await explainTasks(project, job, tasks, args.flags.has('json') ? 'json' : 'text', terminal.report));
    terminal.failIfStrict();
    return true;
  }
  if (args.flags.has('json')) usageError('--json goes with --explain', 'for the table itself as JSON, use --to json');
  const isPrinted = tasks[0]?.output === undefined;
  if (isPrinted) refuseBinaryOnTerminal(job.spec);

  const jobs = await jobsFor(project, job, tasks, terminal);
  const outputs: { path: string; content: string | Uint8Array }[] = [];
  for (const [i, task] of tasks.entries()) {
    outputs.push({
      path: task.output ?? '',
      content: await contentFor(project, jobs[i] ?? job, layers, task, terminal),
    });
  }
  terminal.failIfStrict();
  if (isPrinted) {
    print(outputs[0]?.content ?? '');
    return true;
  }

  const saved = await saveOutputs(project, outputs, {
    existing: (path) => policyFor(args, project, path, job.spec),
    otherInputs: tasks[0]?.sources.includes(STANDARD_INPUT) ? ['/dev/stdin'] : [],
  });
  if (args.flags.has('append'))
    for (const { file, content } of saved) warnIfAfterDocument(file, content, terminal.report);
  return true;
};
