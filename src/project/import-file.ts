// Built as a file of its own: the command runs from cached bytecode, in which `import()` does not work.
import { statSync } from 'node:fs';
import { createRequire } from 'node:module';
import { pathToFileURL } from 'node:url';

/** Runs a module past both of Node's caches, which would hide an edit from a watcher. */
export function importAnew(path: string): Promise<{ default?: unknown }> {
  delete createRequire(path).cache[path];
  return import(`${pathToFileURL(path)}?${statSync(path).mtimeMs}`);
}
