// The theme that is being edited. Its text is the only state; all else is worked out from that.
import type { Diagnostic } from '../../../base/diagnostics.js';
import { enforce } from '../../../base/limits.js';
import type { ThemeKeys } from '../../../generated/types.js';
import { parseSettings } from '../../../schema/parse-settings.js';
import { inlineSource, isMap, toList, valueAt } from '../../../schema/source.js';
import { checkTheme } from '../../../theme/check.js';
import type { ThemeStack } from '../../../theme/layers.js';
import { mergeLayers } from '../../../theme/merge.js';
import { resolveTheme } from '../../../theme/resolve.js';
import type { ResolvedTheme } from '../../../theme/resolved.js';
import { attempt } from './attempt.js';
import type { ThemeLibrary } from './catalog.js';

/** What messages call a theme that has no file. */
export const UNSAVED = 'your theme';

export interface Draft {
  text: string;
  file: string;
  name: string;
  parents: string[];
  /** What the text says. Unset while it is no YAML map, when the controls cannot edit it. */
  own?: Record<string, unknown>;
  /** What its parents say, merged. */
  inherited: ThemeKeys;
  /** Both unset after a fault. The theme has the project's overrides on top, as a table gets it; the stack has not. */
  stack?: ThemeStack;
  theme?: ResolvedTheme;
  /** Its faults, or else what `theme check` finds. */
  findings: Diagnostic[];
}

export function readDraft(text: string, file: string, library: ThemeLibrary, isShared: boolean): Draft {
  const parsed = attempt(() => {
    enforce('settingsBytes', text.length, { file });
    return parseSettings(text, file);
  });
  const source = parsed.value;
  const own = isMap(source?.value) ? source.value : undefined;
  const parents = toList(own?.extends).filter((parent) => typeof parent === 'string');
  const bare = inlineSource({ name: 'Bare', extends: parents, mixin: own?.mixin === true });
  const inherited = attempt(() => mergeLayers(library.stackOf(bare, { isShared }).layers)).value ?? {};
  const name = valueAt(own, ['name']);
  const draft = { text, file, name: typeof name === 'string' ? name : '', parents, own, inherited };
  if (!source) return { ...draft, findings: parsed.faults };
  const { value, faults } = attempt(() => {
    const stack = library.stackOf(source, { isShared });
    const theme = resolveTheme(library.stackOf(source, { isShared, hasOverrides: true }));
    return { stack, theme, findings: checkTheme(stack) };
  });
  return { ...draft, findings: faults, ...value };
}
