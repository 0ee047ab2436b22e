import { type Diagnostic, TabthemeError } from '../../../base/diagnostics.js';

export interface Attempt<T> {
  value?: T;
  faults: Diagnostic[];
}

/** A page has to stay up whatever is thrown, or the work in it would be lost. */
export function faultsOf(error: unknown): Diagnostic[] {
  if (error instanceof TabthemeError) return error.diagnostics;
  const hint = 'a function in your config has failed, or this is a bug in tabtheme';
  return [{ severity: 'error', message: String(error), hint }];
}

export function attempt<T>(work: () => T): Attempt<T> {
  try {
    return { value: work(), faults: [] };
  } catch (error) {
    return { faults: faultsOf(error) };
  }
}

export const isError = ({ severity }: Diagnostic): boolean => severity === 'error';
