import { isDevice, shownPath } from '../disk/files.js';
import { amongFiles, commitWrite, type PlannedWrite, planWrite, type WriteOptions, writeNow } from '../disk/write.js';
import type { Project } from './project.js';

interface Output {
  path: string;
  content: string | Uint8Array;
}

export interface SaveOptions {
  /** What to do with a file at this path that tabtheme did not write. */
  existing(path: string): WriteOptions['existing'] | Promise<WriteOptions['existing']>;
  /** Inputs that the project has not read as files. */
  otherInputs?: string[];
}

/** Another run may have added to a file since it was checked, so each is read again when this run has its turn. */
async function appendAll(outputs: readonly Output[], isInput: WriteOptions['isInput']): Promise<PlannedWrite[]> {
  const [{ exclusively }, { inEncodingOf }] = await Promise.all([
    import('../disk/exclusive.js'),
    import('./append.js'),
  ]);
  const paths = outputs.map(({ path }) => path);
  return exclusively(paths, () => {
    const options = { isInput, existing: 'append', adapt: inEncodingOf } as const;
    const plans = outputs.map(({ path, content }) => planWrite(path, content, options));
    for (const plan of plans) writeNow(plan);
    return plans;
  });
}

/** Checks every write before it makes the first. Gives each file, as messages show it, with all that it now holds. */
export async function saveOutputs(
  project: Project,
  outputs: readonly Output[],
  { existing, otherInputs = [] }: SaveOptions,
): Promise<{ file: string; content: Uint8Array }[]> {
  const isInput = amongFiles([...project.disk.paths, ...otherInputs]);
  const plans: PlannedWrite[] = [];
  const appendices: Output[] = [];
  for (const output of outputs) {
    const policy = await existing(output.path);
    if (policy === 'append' && !isDevice(output.path)) appendices.push(output);
    else plans.push(planWrite(output.path, output.content, { isInput, existing: policy }));
  }
  const appended = appendices.length > 0 ? await appendAll(appendices, isInput) : [];
  for (const plan of plans) await commitWrite(plan);
  return [...appended, ...plans].map(({ path, content }) => ({ file: shownPath(path), content }));
}
