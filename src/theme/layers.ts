import {
  type Diagnostic,
  diagnosticsOf,
  fail,
  type Position,
  quote,
  suggest,
  throwIfAny,
} from '../base/diagnostics.js';
import { enforce } from '../base/limits.js';
import type { Theme, ThemeKeys } from '../generated/types.js';
import { isMap, toList, valueAt } from '../schema/source.js';
import { findFaults } from '../schema/validate.js';
import { builtInThemes, DEFAULT_THEME, findBuiltIn } from './built-in.js';
import type { Layer } from './merge.js';
import { ALLOWED_COMMANDS, disallowedPart } from './rule-commands.js';
import { partOf, type Referrer, type ThemeSource } from './source.js';
import { toNativeKeys } from './upper-case.js';

/** Gives the theme that `from` means by `reference`, or fails. */
export type FindTheme = (reference: string, from: ThemeSource) => ThemeSource;

export interface ThemeRequest {
  /** A name, a theme object or a list of those. */
  choice?: Referrer;
  /** The project's choice: the default, and the base for a mixin that stands first. */
  projectChoice?: Referrer;
  /** Weakest first. */
  overrides?: Referrer[];
}

export const NEEDS_DISK = 'theme files and packs need renderFile or loadTheme';

export const findAmongBuiltIns: FindTheme = (reference) => {
  const names = builtInThemes.map(({ name }) => name);
  const hint = /[/.]/.test(reference) ? NEEDS_DISK : suggest(reference, names, 'themes');
  return findBuiltIn(reference) ?? fail(`unknown theme ${quote(reference)}`, { hint });
};

function packFaults(layer: Layer, pack: string): Diagnostic[] {
  return (layer.value.rules?.commands ?? []).flatMap((command, i): Diagnostic[] => {
    const rest = disallowedPart(command);
    if (!rest) return [];
    const message = `the pack ${pack} may not use the LaTeX ${quote(rest)}`;
    return [
      {
        severity: 'error',
        message,
        hint: `packs may use ${ALLOWED_COMMANDS}`,
        ...layer.locate(['rules', 'commands', i]),
      },
    ];
  });
}

/** The theme without the keys at fault, so that the rest can still be checked. */
function withoutFaultyKeys(value: unknown, faults: Diagnostic[]): unknown {
  const prune = (node: unknown, path: string): unknown => {
    if (!isMap(node)) return node;
    const isSound = ([key, child]: [string, unknown]): boolean =>
      !faults.some(({ key: at = [] }) => {
        const faulty = `${at.join('.')}.`;
        return isMap(child) && !('document' in child)
          ? faulty === `${path}${key}.`
          : faulty.startsWith(`${path}${key}.`);
      });
    const kept = Object.entries(node).filter(isSound);
    return Object.fromEntries(kept.map(([key, child]) => [key, prune(child, `${path}${key}.`)]));
  };
  return isMap(value) ? prune(value, '') : {};
}

class LayerCollector {
  readonly layers: Layer[] = [];
  readonly faults: Diagnostic[] = [];
  /** False once a theme is missing, after which faults in the merged values would only mislead. */
  isComplete = true;

  constructor(private readonly find: FindTheme) {}

  /** The themes that a choice names. */
  chosen(choice: Referrer): ThemeSource[] {
    return toList(choice.value).flatMap((item, i): ThemeSource[] => {
      const at = Array.isArray(choice.value) ? partOf(choice, i) : choice;
      if (typeof item !== 'string') return [at];
      const references =
        /\.(ya?ml|json)$/i.test(item) && !/\.(ya?ml|json),|^[\w-]+,/i.test(item) ? [item] : item.split(',');
      return references.flatMap((reference) => this.lookUp(reference.trim(), at, () => at.locate([])));
    });
  }

  add(theme: ThemeSource, trail: ThemeSource[] = []): void {
    const layer = this.toLayer(theme);
    const parents = layer.value.extends;
    toList(parents).forEach((reference, i) => {
      const key = Array.isArray(parents) ? ['extends', i] : ['extends'];
      // Finding a line in a built-in theme means reading its file, which only a fault is worth.
      const position = (): Position => layer.locate(key);
      const chain = [...trail, theme];
      enforce('extendsDepth', chain.length, position);
      for (const parent of this.lookUp(reference, { ...theme, folder: partOf(theme, ...key).folder }, position)) {
        if (chain.some(({ id }) => id === parent.id)) {
          const files = [...chain, parent].map((link) => link.locate([]).file).join(' -> ');
          fail(`themes extend each other in a circle: ${files}`, {
            ...position(),
            hint: 'remove one of these `extends`',
          });
        }
        this.add(parent, chain);
      }
    });
    enforce('themeLayers', this.layers.push(layer), () => theme.locate([]));
  }

  private toLayer(theme: ThemeSource): Layer {
    if (theme.isBuiltIn) return theme as Layer;
    const faults = findFaults(theme.id === undefined ? 'themeKeys' : 'theme', theme);
    const value = faults.length > 0 ? withoutFaultyKeys(theme.value, faults) : theme.value;
    const layer = toNativeKeys({ value, locate: theme.locate });
    this.faults.push(...faults, ...(layer.faults ?? []), ...(theme.pack ? packFaults(layer, theme.pack.name) : []));
    const dropsColors = faults.some(({ key = [] }) => /^(palette|extends|DEFINE_COLORS)$/.test(String(key[0])));
    if (dropsColors || layer.faults?.length) this.isComplete = false;
    return layer;
  }

  private lookUp(reference: string, from: ThemeSource, position: () => Position): ThemeSource[] {
    try {
      return [this.find(reference, from)];
    } catch (error) {
      this.faults.push(...diagnosticsOf(error).map((fault) => (fault.file ? fault : { ...fault, ...position() })));
      this.isComplete = false;
      return [];
    }
  }
}

export interface ThemeStack {
  /** The chosen themes' names, joined, and the description if there is just one theme. */
  about: Pick<Theme, 'name' | 'description'>;
  /** Weakest first. */
  layers: Layer[];
  /** Faults found so far. The layers leave out the keys at fault. */
  faults: Diagnostic[];
  /** If only mixins were chosen, their names and layers without the theme that they were put on. */
  mixins?: { name: string; layers: Layer[] };
}

export function collectLayers({ choice, projectChoice, overrides = [] }: ThemeRequest, find: FindTheme): ThemeStack {
  const collector = new LayerCollector(find);
  const chosen = choice?.value === undefined ? [] : collector.chosen(choice);
  const themes = [...chosen];
  const lacksBase = (): boolean => themes.length === 0 || (themes[0]?.value as ThemeKeys | undefined)?.mixin === true;
  if (projectChoice?.value !== undefined && lacksBase()) themes.unshift(...collector.chosen(projectChoice));
  if (lacksBase()) themes.unshift(find(DEFAULT_THEME, findBuiltIn(DEFAULT_THEME) as ThemeSource));
  const base = themes.slice(0, themes.length - chosen.length);
  for (const theme of base) collector.add(theme);
  const baseLayers = collector.layers.length;
  for (const theme of [...chosen, ...overrides.filter(({ value }) => value !== undefined)]) collector.add(theme);
  if (!collector.isComplete) throwIfAny(collector.faults);
  const nameOf = (own: ThemeSource[]): string =>
    own.flatMap(({ value }) => toList(valueAt(value, ['name']))).join(' ') || 'custom';
  const description = themes.length === 1 ? valueAt(themes[0]?.value, ['description']) : undefined;
  return {
    about: { name: nameOf(themes), ...(typeof description === 'string' && { description }) },
    layers: collector.layers,
    faults: collector.faults,
    mixins:
      base.length > 0 && chosen.length > 0
        ? { name: nameOf(chosen), layers: collector.layers.slice(baseLayers) }
        : undefined,
  };
}
