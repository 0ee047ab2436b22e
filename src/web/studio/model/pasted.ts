import { type Diagnostic, throwIfAny } from '../../../base/diagnostics.js';
import { readBytes } from '../../../read/index.js';
import { inlineSource } from '../../../schema/source.js';
import { findFaults } from '../../../schema/validate.js';
import { faultsOf } from './attempt.js';
import type { Pasted, Subject, Workspace } from './workspace.js';

/** What messages call data that has no file. With no extension, its format is told from its content. */
export const PASTED = 'pasted cells';

export async function readPasted(pasted: Pasted, defaults: Workspace['defaults']): Promise<Subject> {
  const { file, bytes, input, caption } = pasted;
  const spec = { ...defaults.spec, input: { ...defaults.spec.input, ...input }, ...(caption && { caption }) };
  const messages: Diagnostic[] = [];
  const subject = { ...defaults, title: file, spec, messages };
  try {
    throwIfAny(findFaults('table', inlineSource({ input, caption })));
    const report = (message: Diagnostic): void => void messages.push(message);
    return { ...subject, table: await readBytes(bytes, { file, options: spec.input, report }) };
  } catch (error) {
    return { ...subject, messages: [...messages, ...faultsOf(error)] };
  }
}
