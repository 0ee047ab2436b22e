// What the controls do to a theme's text. It keeps only what differs from the parents.
import { fail, type KeyPath } from '../../../base/diagnostics.js';
import { inlineSource, isMap, toList, valueAt } from '../../../schema/source.js';
import { expand } from '../../../theme/merge.js';
import { toNativeKeys } from '../../../theme/upper-case.js';
import type { Draft } from './draft.js';
import { isSameAt, keyAt, mergedWith } from './keys.js';
import { YamlText } from './yaml-text.js';

/** The keys that say what a theme is, and that no child inherits. */
export const IDENTITY = ['$schema', 'name', 'description', 'extends', 'mixin', 'check'];

function opened({ own, text }: Draft): YamlText {
  return own ? new YamlText(text) : fail('the YAML has a fault', { hint: 'mend it, or undo the last change' });
}

/**
 * Writes the short forms above a key as maps, with the same effect. A short form or a null replaces what is
 * inherited, whereas a map merges with it, so the map has to take those keys back.
 */
function spellOut(yaml: YamlText, { inherited }: Draft, path: KeyPath): void {
  for (let depth = 1; depth < path.length; depth++) {
    const above = path.slice(0, depth);
    const [written, name] = [valueAt(toNativeKeys(inlineSource(yaml.value)).value, above), above.join('.')];
    if (written === undefined || (isMap(written) && !('document' in written))) continue;
    const kept = expand(name, keyAt(mergedWith(inherited, yaml.value), above));
    const dropped = Object.keys(expand(name, keyAt(inherited, above))).filter((key) => !(key in kept));
    yaml.set(above, { ...expand(name, written), ...Object.fromEntries(dropped.map((key) => [key, null])) });
  }
}

/** `booktabs` alone implies three rules, which naming any one edge would lose. */
function keepImpliedRules(yaml: YamlText, { inherited }: Draft, path: KeyPath): void {
  const { rules } = mergedWith(inherited, yaml.value);
  if (path[0] === 'rules' && path[1] === 'horizontal' && !rules?.horizontal && (rules?.booktabs || rules?.commands))
    yaml.set(['rules', 'horizontal'], [1, 1, 0]);
}

/** A null takes back what is inherited. */
export function withValue(draft: Draft, path: KeyPath, value: unknown): string {
  const yaml = opened(draft);
  if (IDENTITY.includes(String(path[0]))) {
    if (value === null) yaml.remove(path);
    else yaml.set(path, value);
    return yaml.toString();
  }
  keepImpliedRules(yaml, draft, path);
  spellOut(yaml, draft, path);
  yaml.set(path, value);
  const look = mergedWith(draft.inherited, yaml.value);
  const shortenings = [
    (shorter: YamlText) => shorter.remove(path),
    (shorter: YamlText) => path.at(-1) === 'count' && value !== null && shorter.set(path.slice(0, -1), value),
  ];
  const full = yaml.toString();
  for (const shorten of shortenings) {
    const shorter = new YamlText(full);
    shorten(shorter);
    if (isSameAt(mergedWith(draft.inherited, shorter.value), look)) return shorter.toString();
  }
  return full;
}

export function withInherited(draft: Draft, path: KeyPath): string {
  return withValue(draft, path, keyAt(draft.inherited, path) ?? null);
}

export function withParents(draft: Draft, parents: string[]): string {
  return withValue(draft, ['extends'], parents.length > 1 ? parents : (parents[0] ?? null));
}

export function withWaiver(draft: Draft, waiver: string): string {
  return withValue(draft, ['check', 'waive'], [...toList(valueAt(draft.own, ['check', 'waive'])), waiver]);
}

export function withoutChanges(draft: Draft): string {
  const yaml = opened(draft);
  for (const key of Object.keys(yaml.value)) if (!IDENTITY.includes(key)) yaml.remove([key]);
  return yaml.toString();
}
