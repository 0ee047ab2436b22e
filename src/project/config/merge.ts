import type { KeyPath } from '../../base/diagnostics.js';
import { isMap, type Source, toList, valueAt } from '../../schema/source.js';
import type { ConfigFile } from './files.js';

/** A value as one file has it. */
interface Origin {
  file: ConfigFile;
  path: KeyPath;
}

const valueFrom = ({ file, path }: Origin): unknown => valueAt(file.value, path);
const inside = ({ file, path }: Origin, ...keys: KeyPath): Origin => ({ file, path: [...path, ...keys] });

const canJoin = (weak: unknown, strong: unknown): boolean =>
  (isMap(weak) && isMap(strong)) || (Array.isArray(weak) && Array.isArray(strong));

/** As cosmiconfig defines `$import`: maps merge, lists are joined, and anything else replaces. */
function join(weak: unknown, strong: unknown): unknown {
  if (strong === undefined) return weak;
  if (!canJoin(weak, strong)) return strong;
  if (Array.isArray(weak)) return weak.concat(strong);
  const keys = new Set([weak, strong].flatMap((map) => Object.keys(map as object)));
  return Object.fromEntries([...keys].map((key) => [key, join(valueAt(weak, [key]), valueAt(strong, [key]))]));
}

/** The origins whose values no later one has replaced. */
function surviving(origins: Origin[]): Origin[] {
  const last = origins.at(-1);
  const replaced = origins.findLastIndex(
    (origin) => last && origin !== last && !canJoin(valueFrom(origin), valueFrom(last)),
  );
  return origins.slice(replaced + 1);
}

function originsUnder(origins: Origin[], key: string | number): Origin[] {
  if (typeof key === 'string')
    return surviving(origins.map((origin) => inside(origin, key)).filter((origin) => valueFrom(origin) !== undefined));
  const items = origins.flatMap((origin) => toList(valueFrom(origin)).map((_, i) => inside(origin, i)));
  return items.slice(key, key + 1);
}

/** The file that a key of the merged config comes from, and its path in that file. */
function trace(files: readonly ConfigFile[], path: KeyPath): Origin {
  let origins = surviving(files.map((file) => ({ file, path: [] })));
  for (const [depth, key] of path.entries()) {
    const inner = originsUnder(origins, key);
    if (inner.length === 0) return inside(origins.at(-1) as Origin, ...path.slice(depth));
    origins = inner;
  }
  return origins.at(-1) as Origin;
}

/** One config of several files, weakest first, in which each key still knows its own file. */
export function mergeConfigs(files: readonly ConfigFile[]): Source & { folderOf(key: KeyPath): string } {
  const [only] = files;
  if (only && files.length === 1) return { ...only, folderOf: () => only.folder };
  return {
    // A file that is no map is shown as the fault that it is, and not passed over.
    value: files.find(({ value }) => !isMap(value))?.value ?? files.map(({ value }) => value).reduce(join),
    faults: files.flatMap(({ faults = [] }) => faults),
    folderOf: (key) => trace(files, key).file.folder,
    locate(key, part) {
      const { file, path } = trace(files, key);
      return (files.find(({ value }) => !isMap(value)) ?? file).locate(path, part);
    },
  };
}
