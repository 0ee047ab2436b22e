// Reads a theme's keys through their short forms, such as `[1, 1, 0]` for a map of rules.
import type { KeyPath } from '../../../base/diagnostics.js';
import type { ThemeKeys } from '../../../generated/types.js';
import { inlineSource, isMap, toList, valueAt } from '../../../schema/source.js';
import { expand, mergeLayers } from '../../../theme/merge.js';
import type { ResolvedTheme } from '../../../theme/resolved.js';
import { toNativeKeys } from '../../../theme/upper-case.js';

export function keyAt(keys: unknown, path: KeyPath): unknown {
  return path.reduce((value, key, depth) => valueAt(expand(path.slice(0, depth).join('.'), value), [key]), keys);
}

export function mergedWith(inherited: ThemeKeys, own: unknown): ThemeKeys {
  return mergeLayers([{ ...inlineSource(inherited), value: inherited }, toNativeKeys(inlineSource(own))]);
}

/** One spelling for all the ways to write a value. */
function canonical(value: unknown, path: KeyPath): unknown {
  if (/font$/i.test(String(path.at(-1))) && path.length > 1 && !isMap(value)) return toList(value).toSorted();
  const entries = Object.entries(expand(path.join('.'), value)).toSorted(([a], [b]) => (a < b ? -1 : 1));
  if (entries.length > 0) return entries.map(([key, inner]) => [key, canonical(inner, [...path, key])]);
  return typeof value === 'string' && /^#[\da-f]+$/i.test(value) ? value.toUpperCase() : value;
}

export function isSameAt(a: unknown, b: unknown, path: KeyPath = []): boolean {
  const [one, other] = [keyAt(a, path), keyAt(b, path)];
  if (one === undefined || other === undefined) return one === other;
  return JSON.stringify(canonical(one, path)) === JSON.stringify(canonical(other, path));
}

/** What a key that no theme sets comes to, such as the bold of a total. */
export function derivedAt(theme: ResolvedTheme, path: KeyPath): unknown {
  const [first, second, third, fourth] = path.map(String);
  const asColor = (color: unknown): string | undefined => (isMap(color) ? `#${color.hex}` : undefined);
  if (first === 'palette') return second && asColor(theme.palette.entry(second));
  if (first === 'rules') return fourth === 'count' ? valueAt(theme, path) : undefined;
  const [style, key] =
    first === 'styles' ? [theme.styles.get(second ?? ''), third] : [valueAt(theme.roles, [first ?? '']), second];
  if (path.length !== (first === 'styles' ? 3 : 2)) return undefined;
  if (key === 'color' || key === 'background') return asColor(valueAt(style, [key]));
  return valueAt(style, [key === 'font' ? 'fonts' : key === 'padding' ? '' : (key ?? '')]);
}

/** The names under a key that takes any, with those that every theme has. */
export function namesAt(theme: ResolvedTheme | undefined, merged: ThemeKeys, path: KeyPath): string[] {
  const given = { palette: ['accent'], styles: [...(theme?.styles.keys() ?? [])] }[path.join('.')] ?? [];
  return [...new Set([...given, ...Object.keys(expand('', keyAt(merged, path)))])];
}
