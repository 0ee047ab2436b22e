import { dirname, resolve } from 'node:path';
import type { Report } from '../base/diagnostics.js';
import {
  closest,
  type Diagnostic,
  type KeyPath,
  type Position,
  TabthemeError,
  throwIfAny,
} from '../base/diagnostics.js';
import { Disk, shownPath } from '../disk/files.js';
import { watch } from '../disk/watch.js';
import type { Outline } from '../document/outline.js';
import { parseSettings } from '../schema/parse-settings.js';
import { inlineSource, isMap, valueAt } from '../schema/source.js';
import { findFaults } from '../schema/validate.js';
import type { TableSpec } from '../shape/spec.js';
import { collectLayers, type ThemeRequest, type ThemeStack } from '../theme/layers.js';
import { resolveTheme } from '../theme/resolve.js';
import type { ResolvedTheme } from '../theme/resolved.js';
import { partOf, type Referrer } from '../theme/source.js';
import { type LoadedConfig, loadConfig } from './config/load.js';
import { parseCsv2tex } from './csv2tex.js';
import type { FileOptions } from './public-types.js';
import { readSettingsText } from './settings-file.js';
import { ThemeFinder } from './themes/finder.js';

/** A valid table spec from one place: the config, a spec file, or a flag. */
export interface SpecLayer extends Referrer {
  folder: string;
}

/** All that is needed to render a table, but for its data. */
export interface Job {
  spec: TableSpec;
  theme: ResolvedTheme;
  /** The document that the spec's host is in. */
  document?: Outline;
  /** Adds to a fault in the spec the place where that key was written. */
  place(diagnostic: Diagnostic): Diagnostic;
}

/** A text such as `{ latex: ... }` is one value. The spec's own `latex` key holds a map. */
const isText = (value: unknown): boolean =>
  !isMap(value) || ['latex', 'plain', 'math'].some((markup) => typeof value[markup] === 'string');

/** Maps merge and lists replace. A caption's text joins the settings that a weaker layer has for captions. */
function mergeSpecs(weak: unknown, strong: unknown, key: string): unknown {
  if (strong === undefined) return weak;
  if (key === 'caption' && weak !== undefined && strong !== '' && isText(weak) !== isText(strong)) {
    return isText(strong)
      ? { ...(weak as object), main: undefined, short: undefined, text: strong }
      : { text: weak, ...(strong as object) };
  }
  if (isText(weak) || isText(strong)) return strong;
  const names = new Set([weak, strong].flatMap((map) => Object.keys(map as object)));
  return Object.fromEntries(
    [...names].map((name) => [name, mergeSpecs(valueAt(weak, [name]), valueAt(strong, [name]), name)]),
  );
}

function locateKey(layers: readonly SpecLayer[], key: KeyPath): Position {
  for (let depth = key.length; depth > 0; depth--) {
    const layer = layers.findLast(({ value }) => valueAt(value, key.slice(0, depth)) !== undefined);
    if (layer) return layer.locate(key);
  }
  return {};
}

/** A working folder with its config: turns specs into jobs. */
export class Project {
  readonly themes: ThemeFinder;
  private readonly resolved = new Map<string, ResolvedTheme>();

  private constructor(
    readonly disk: Disk,
    readonly config: LoadedConfig,
    readonly cwd: string,
  ) {
    this.themes = new ThemeFinder(disk, config, cwd);
  }

  /** `report` gets the warnings about settings files. */
  static open(options: FileOptions, report?: Report): Promise<Project> {
    return Project.openOn(new Disk(report), options);
  }

  /** Runs `work` now and after every change. It opens the project itself, and so sees the faults of the config. */
  static watch(
    options: FileOptions,
    report: Report,
    work: (open: () => Promise<Project>) => Promise<void>,
  ): Promise<never> {
    return watch(report, (disk) => work(() => Project.openOn(disk, options)));
  }

  private static async openOn(disk: Disk, options: FileOptions): Promise<Project> {
    const cwd = resolve(options.cwd ?? '.');
    return new Project(disk, await loadConfig(disk, cwd, options.config), cwd);
  }

  /** A part of the config, such as one of its tables. */
  configLayer(...path: KeyPath): SpecLayer {
    return partOf(this.config, ...path);
  }

  /** Reads a spec in YAML or JSON, or in csv2tex's INI format. */
  readSpec(path: string): SpecLayer {
    const text = readSettingsText(this.disk, path);
    const source = (/\.(?:conf|ini|cfg)$/i.test(path) ? parseCsv2tex : parseSettings)(text, shownPath(path));
    throwIfAny(findFaults('table', source));
    return { ...source, folder: dirname(path) };
  }

  /** A spec that comes from no file. */
  inlineLayer(spec: TableSpec, origin?: string): SpecLayer {
    return { ...inlineSource(spec, origin), folder: this.cwd };
  }

  /** The layers of the theme that these specs ask for. */
  themeStack(layers: readonly SpecLayer[]): ThemeStack {
    return collectLayers(this.themeRequest(layers), this.themes.find);
  }

  /** The layers of a theme, without the config's overrides. */
  themeAlone(theme: TableSpec['theme']): ThemeStack {
    return collectLayers({ ...this.themeRequest([this.inlineLayer({ theme })]), overrides: [] }, this.themes.find);
  }

  /** The config's defaults with the layers on top, weakest first. Paths become absolute. */
  merge(own: readonly SpecLayer[]): TableSpec {
    return this.withDefaults(own).reduce<TableSpec>((merged, layer) => {
      const { theme, overrides, source, output, document, ...rest } = (layer.value ?? {}) as TableSpec;
      const paths = {
        document: document && resolve(partOf(layer, 'document').folder, document),
        source: source && resolve(partOf(layer, 'source').folder, source),
        output: output && resolve(partOf(layer, 'output').folder, output) + (/[\\/]$/.test(output) ? '/' : ''),
      };
      return mergeSpecs(merged, { ...rest, ...paths }, '') as TableSpec;
    }, {});
  }

  job(own: readonly SpecLayer[]): Job {
    const request = this.themeRequest(own);
    const id = JSON.stringify(
      [request.choice, ...(request.overrides ?? [])].map((part) => [part?.value, part?.folder]),
    );
    const theme = this.resolved.get(id) ?? this.resolve(request);
    this.resolved.set(id, theme);
    const layers = this.withDefaults(own);
    const place = (diagnostic: Diagnostic): Diagnostic =>
      diagnostic.key && !diagnostic.file ? { ...diagnostic, ...locateKey(layers, diagnostic.key) } : diagnostic;
    return { spec: this.merge(own), theme, place };
  }

  /** Of the config's own keys, `document` is one that a spec has too. */
  private withDefaults(own: readonly SpecLayer[]): SpecLayer[] {
    return [
      { ...this.configLayer(), value: { document: this.config.value.document } },
      this.configLayer('defaults'),
      ...own,
    ];
  }

  /** A palette takes any name, so a misspelt override would do nothing, and say nothing. */
  private resolve(request: ThemeRequest): ResolvedTheme {
    const theme = resolveTheme(collectLayers(request, this.themes.find));
    const { used } = theme.palette;
    for (const source of request.overrides ?? []) {
      for (const name of Object.keys(valueAt(source.value, ['palette']) ?? {})) {
        const likely = used.has(name) || name === 'accent' ? undefined : closest(name, ['accent', ...used]);
        if (likely === undefined || /\d$/.test(name)) continue;
        const message = `the palette colour \`${name}\` is unused`;
        this.disk.report({
          severity: 'warning',
          message,
          hint: `did you mean \`${likely}\`?`,
          ...source.locate(['palette', name], 'key'),
        });
      }
    }
    return theme;
  }

  private themeRequest(own: readonly SpecLayer[]): ThemeRequest {
    const parts = (layers: readonly SpecLayer[], key: string): Referrer[] =>
      layers.map((layer) => partOf(layer, key)).filter(({ value }) => value !== undefined);
    const shared = [this.configLayer(), this.configLayer('defaults')];
    return {
      choice: parts(own, 'theme').at(-1),
      projectChoice: parts(shared, 'theme').at(-1),
      overrides: parts([...shared, ...own], 'overrides'),
    };
  }
}

/** Runs a step of a job, so that the faults it finds in the spec point at their lines. */
export async function within<T>(job: Job, step: () => T | Promise<T>): Promise<T> {
  try {
    return await step();
  } catch (error) {
    throw error instanceof TabthemeError ? new TabthemeError(error.diagnostics.map(job.place)) : error;
  }
}
