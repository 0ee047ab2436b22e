import type { Report } from '../base/diagnostics.js';
import { describeExplanation, type Explanation, explain } from '../shape/explain.js';
import { formatOf, readSource } from './output.js';
import { type Job, type Project, within } from './project.js';
import type { Task } from './tasks.js';

/** What --explain prints. As JSON, one source gives an object, and several give a list. No file is written. */
export async function explainTasks(
  project: Project,
  job: Job,
  tasks: readonly Task[],
  form: 'text' | 'json',
  report: Report,
): Promise<string> {
  const explanations: Explanation[] = [];
  for (const { sources, output } of tasks) {
    const spec = { ...job.spec, to: formatOf(job.spec, output) };
    for (const source of sources) {
      const table = await readSource(project, job, source, report);
      explanations.push(
        await within(job, () => explain(table, spec, job.theme.numbers, (message) => report(job.place(message)))),
      );
    }
  }
  if (form === 'text') return explanations.map(describeExplanation).join('\n');
  return `${JSON.stringify(explanations.length === 1 ? explanations[0] : explanations, undefined, 2)}\n`;
}
