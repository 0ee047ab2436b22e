import type { Diagnostic, KeyPath, Position } from '../base/diagnostics.js';

/** Settings (a theme, a spec, a config) that remember where they were written. */
export interface Source {
  value: unknown;
  /** The position of the value at `path`, or of its key, or of the nearest thing above it that exists. */
  locate(path: KeyPath, part?: 'key'): Position;
  /** What the file's syntax got wrong without stopping it from being read. */
  faults?: Diagnostic[];
}

/** Settings with no file: `origin` says where they come from, such as `--set`. */
export function inlineSource(value: unknown, origin?: string): Source {
  return { value, locate: () => (origin === undefined ? {} : { file: origin }) };
}

export function isMap(value: unknown): value is Record<string, unknown> {
  return typeof value === 'object' && value !== null && !Array.isArray(value);
}

export function valueAt(root: unknown, path: KeyPath): unknown {
  let value = root;
  for (const key of path) {
    if (typeof value !== 'object' || value === null || !Object.hasOwn(value, key)) return undefined;
    value = (value as Record<string, unknown>)[key];
  }
  return value;
}

/** The part of a source under `prefix`. */
export function subSource(source: Source, ...prefix: KeyPath): Source {
  return { value: valueAt(source.value, prefix), locate: (path, part) => source.locate([...prefix, ...path], part) };
}

/** `{ a: { b: value } }` for the path a, b. */
export function nest(path: KeyPath, value: unknown): unknown {
  return path.reduceRight((inner, key) => ({ [key]: inner }), value);
}

export function toList<T>(value: T | T[] | undefined | null): T[] {
  if (value === undefined || value === null) return [];
  return Array.isArray(value) ? value : [value];
}

export function formatPath(path: KeyPath): string {
  return path.map((key, i) => (typeof key === 'number' ? `[${key + 1}]` : `${i > 0 ? '.' : ''}${key}`)).join('');
}
