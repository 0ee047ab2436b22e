import type { Diagnostic, KeyPath } from '../../../base/diagnostics.js';
import type { Color, ThemeKeys } from '../../../generated/types.js';
import { inlineSource, isMap, valueAt } from '../../../schema/source.js';
import { Palette } from '../../../theme/palette.js';
import { toNativeKeys } from '../../../theme/upper-case.js';
import { attempt } from './attempt.js';
import type { Draft } from './draft.js';
import { IDENTITY } from './edit.js';
import { derivedAt, isSameAt, keyAt, mergedWith, namesAt } from './keys.js';
import type { Catalog } from './workspace.js';

const TINTS = ['accent', 'accent!25', 'accent!10'];
/** Dark enough to carry white text. */
const ACCENTS = ['#17476B', '#0F6466', '#2F6138', '#8A4B14', '#9B1B30', '#5B2C6F', '#33383F'];
const MOST_PAINTS = 7;

/** What the controls show of a draft. */
export class ThemeForm {
  private readonly overrides: Catalog['overrides'];
  private readonly merged: ThemeKeys;
  private readonly palette: Palette;

  constructor(
    private readonly draft: Draft,
    { overrides }: Catalog,
  ) {
    this.overrides = overrides;
    this.merged = attempt(() => mergedWith(draft.inherited, draft.own ?? {})).value ?? draft.inherited;
    const palette = isMap(this.merged.palette) ? this.merged.palette : {};
    this.palette = new Palette({ accent: this.derivedAt(['palette', 'accent']) as string, ...palette });
  }

  valueAt(path: KeyPath): unknown {
    return keyAt(IDENTITY.includes(String(path[0])) ? this.draft.own : this.merged, path);
  }

  derivedAt(path: KeyPath): unknown {
    return this.draft.theme && derivedAt(this.draft.theme, path);
  }

  namesAt(path: KeyPath): string[] {
    return namesAt(this.draft.theme, this.merged, path);
  }

  /** Whether the draft differs from its parents here. */
  isOwn(path: KeyPath): boolean {
    if (IDENTITY.includes(String(path[0]))) return valueAt(this.draft.own, path) !== undefined;
    return !isSameAt(this.merged, this.draft.inherited, path);
  }

  messagesAt(path: KeyPath): Diagnostic[] {
    const faults = this.draft.findings.filter(({ key }) => key?.join() === path.join());
    const setsIt = ({ value }: Catalog['overrides'][number]): boolean =>
      attempt(() => keyAt(toNativeKeys(inlineSource(value)).value, path)).value !== undefined;
    const origin = this.overrides.findLast(setsIt)?.file;
    const overridden: Diagnostic[] = origin ? [{ severity: 'note', message: `${origin} overrides this` }] : [];
    return [...faults.map(({ file, ...fault }) => fault), ...overridden];
  }

  /** The colours to offer at a key. The palette gets fixed ones, since its names would only refer to each other. */
  paintsAt(path: KeyPath): string[] {
    if (path[0] === 'palette') return ACCENTS;
    const paints = [...new Set([...TINTS, ...this.namesAt(['palette'])])].slice(0, MOST_PAINTS - 3);
    return [...paints, 'black', 'white', ...(path.includes('background') ? ['none'] : [])];
  }

  readonly hexOf = (color: unknown): string | undefined => {
    const resolved = color
      ? attempt(() => this.palette.resolve(color as NonNullable<Color>, undefined)).value
      : undefined;
    return resolved && `#${resolved.hex}`;
  };
}
