import type { KeyPath, Position } from '../base/diagnostics.js';
import type { ThemeKeys } from '../generated/types.js';
import { isMap, type Source, valueAt } from '../schema/source.js';

/** One valid theme, or set of overrides, in native keys. */
export interface Layer extends Source {
  value: ThemeKeys;
  isBuiltIn?: boolean;
}

type Keys = Record<string, unknown>;

/** `{ document: brand }` is one value, not a map to merge. */
function isBranch(value: unknown): value is Keys {
  return isMap(value) && typeof value.document !== 'string';
}

const EDGES = /^rules\.(?:horizontal|vertical)$/;
const EDGE = /^rules\.(?:horizontal|vertical)\.\w+$/;

/** The map that a short form stands for, so that one of its keys can be overridden. */
export function expand(path: string, value: unknown): Keys {
  if (isBranch(value)) return value;
  if (value === undefined || value === null) return {};
  if (path === 'data.background') return { odd: value, even: value };
  if (EDGE.test(path)) return { count: value };
  const [outer, first, inner] = Array.isArray(value) ? value : [];
  if (path === 'rules.horizontal') return { top: outer, header: first, inner, bottom: outer };
  return path === 'rules.vertical' ? { left: outer, stub: first, inner, right: outer } : {};
}

/** A bare number sets the count of lines and keeps their look. Setting a look drops an inherited count of 0. */
function mergeEdge(path: string, weak: unknown, strong: unknown, keepNulls: boolean): unknown {
  if (!isBranch(strong)) return isBranch(weak) && typeof strong === 'number' ? { ...weak, count: strong } : strong;
  const { count, ...look } = expand(path, weak);
  const describes = Object.values(strong).some((value) => value !== null && value !== undefined);
  const merged = mergeMaps(count === 0 && describes ? look : { count, ...look }, strong, `${path}.`, keepNulls);
  // A line whose whole look is reset is still a line.
  return Object.keys(merged).length === 0 && isBranch(weak) ? 1 : merged;
}

function mergeValue(path: string, weak: unknown, strong: unknown, keepNulls: boolean): unknown {
  if (EDGE.test(path)) return mergeEdge(path, weak, strong, keepNulls);
  if (isBranch(strong)) return mergeMaps(expand(path, weak), strong, `${path}.`, keepNulls);
  if (!EDGES.test(path) || !Array.isArray(strong) || !isBranch(weak)) return strong;
  // A list such as [1, 1, 0] replaces the inherited map, but the edges that it covers keep their look.
  const counts = expand(path, strong);
  const lines = Object.entries(weak).filter(([edge, line]) => edge in counts && isBranch(line));
  return lines.length > 0 ? mergeMaps(Object.fromEntries(lines), counts, `${path}.`, keepNulls) : strong;
}

function mergeMaps(weak: Keys, strong: Keys, prefix: string, keepNulls: boolean): Keys {
  const merged = new Map(Object.entries(weak).filter(([, value]) => value !== undefined));
  // `booktabs` is short for four commands, so it replaces inherited ones.
  if (prefix === 'rules.' && strong.booktabs !== undefined && !keepNulls) merged.delete('commands');
  // These are two ways to round, so each replaces the other.
  if (prefix === 'numbers.p.' && strong.significant) merged.delete('decimals');
  if (prefix === 'numbers.p.' && strong.decimals) merged.delete('significant');
  for (const [key, value] of Object.entries(strong)) {
    if (value === null && !keepNulls) merged.delete(key);
    else if (value !== undefined) merged.set(key, mergeValue(prefix + key, merged.get(key), value, keepNulls));
  }
  return Object.fromEntries(
    [...merged].filter(([, value]) => keepNulls || !isMap(value) || Object.keys(value).length > 0),
  );
}

/** Maps merge, lists replace, null resets. Within one layer `keepNulls` saves the resets for the layers below. */
export function mergeKeys(weak: ThemeKeys, strong: ThemeKeys, keepNulls = false): ThemeKeys {
  return mergeMaps(weak as Keys, strong as Keys, '', keepNulls);
}

/** The keys that make up the look: those that say what a theme file is do not carry over. */
export function mergeLayers(layers: readonly Layer[], keepNulls = false): ThemeKeys {
  return layers.reduce<ThemeKeys>((merged, { value }) => {
    const { $schema, name, description, extends: parents, mixin, check, ...look } = value;
    return mergeKeys(merged, look, keepNulls);
  }, {});
}

/** Where the merged value at `path` was written. */
export function originOf(layers: readonly Layer[], path: KeyPath): Position {
  // A count says nothing of how its line looks.
  const isLook = path.length > 3 && path[3] !== 'count' && EDGE.test(path.slice(0, 3).join('.'));
  for (const layer of layers.toReversed()) {
    for (let depth = path.length; depth > 0; depth--) {
      const value = valueAt(layer.value, path.slice(0, depth));
      if (value === undefined) continue;
      if (depth === path.length || !(isBranch(value) || (isLook && depth < 4)))
        return layer.locate(path.slice(0, depth));
      break;
    }
  }
  return {};
}
