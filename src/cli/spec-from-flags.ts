import { resolve } from 'node:path';
import { closest, quote, UsageError, usageError } from '../base/diagnostics.js';
import type { TableSpec } from '../core.js';
import { Project, type SpecLayer } from '../project/project.js';
import type { FileOptions } from '../project/public-types.js';
import { keysAt } from '../schema/lookup.js';
import { parseSettings } from '../schema/parse-settings.js';
import { inlineSource, isMap, nest } from '../schema/source.js';
import { findFaults } from '../schema/validate.js';
import { type Arguments, lastValue } from './arguments.js';
import { INPUT_FLAGS, OUTPUT_FLAGS, TABLE_FLAGS } from './flags.js';
import type { Terminal } from './terminal.js';

export function fileOptions(args: Arguments): FileOptions {
  return { config: args.flags.has('no-config') ? false : lastValue(args, 'config') };
}

export function openProject(args: Arguments, terminal: Terminal): Promise<Project> {
  return Project.open(fileOptions(args), terminal.report);
}

/** A value of --set. It is not YAML, where #B03060 would be a comment, unless it is a list or a map. */
function parseValue(text: string, origin: string): unknown {
  if (/^[[{]/.test(text)) return parseSettings(text.replace(/(?<=[\s,:[])#[\da-f]{3,6}\b/gi, "'$&'"), origin).value;
  if (/^(?:true|false|null|-?(?:0|[1-9]\d*)(?:\.\d+)?)$/.test(text)) return JSON.parse(text);
  return text.replace(/^(['"])(.*)\1$/s, '$2');
}

/** How well a schema takes an assignment. One that knows more of a faulty key has the better message for it. */
function fitnessOf(schema: 'themeKeys' | 'table', path: string[], value: unknown): number {
  if (findFaults(schema, inlineSource(nest(path, value))).length === 0) return Number.MAX_SAFE_INTEGER;
  const unknown = path.findIndex((key, i) => !keysAt(schema, path.slice(0, i)).includes(key));
  return unknown < 0
    ? path.length
    : unknown + (closest(path[unknown] ?? '', keysAt(schema, path.slice(0, unknown))) ? 0.5 : 0);
}

/** A key goes to the schema that takes its value. Both have `styles`, `notes`, `caption` and `numbers`. */
function isSpecKey(path: string[], value: unknown): boolean {
  const lead = fitnessOf('table', path, value) - fitnessOf('themeKeys', path, value);
  if (lead !== 0) return lead > 0;
  // A theme has only maps at its top, and its `numbers` are only defaults for the spec's. Null resets a theme's key.
  return (
    value !== null &&
    (path.length === 1 ? !isMap(value) && keysAt('table', []).includes(path[0] ?? '') : path[0] === 'numbers')
  );
}

/** What an assignment sets in the spec, and in the theme. A map such as `caption` can hold keys of both. */
function divide(path: string[], value: unknown): { spec?: unknown; theme?: unknown } {
  // A table without a caption has no use for the theme's look of one.
  if (path.join() === 'caption' && value === null) return { spec: { caption: '' } };
  if (isSpecKey(path, value)) return { spec: nest(path, value) };
  const entries = path.length === 1 && isMap(value) ? Object.entries(value) : [];
  if (!entries.some(([key, inner]) => isSpecKey([...path, key], inner))) return { theme: nest(path, value) };
  const isThemes = ([key, inner]: [string, unknown]): boolean =>
    fitnessOf('themeKeys', [...path, key], inner) > fitnessOf('table', [...path, key], inner);
  const themes = entries.filter(isThemes);
  return {
    spec: nest(path, Object.fromEntries(entries.filter((entry) => !isThemes(entry)))),
    theme: themes.length > 0 ? nest(path, Object.fromEntries(themes)) : undefined,
  };
}

/** The layers that the flags stand for, weakest first: the spec file, each flag, and each --set. */
export function specLayers(args: Arguments, project: Project): SpecLayer[] {
  const { flags } = args;
  const layers = (flags.get('spec') ?? []).map((path) => project.readSpec(resolve(path)));
  const add = (origin: string, value: unknown): void => {
    const layer = project.inlineLayer(value as TableSpec, origin);
    const faults = findFaults('table', layer);
    if (faults.length > 0) throw new UsageError(faults);
    layers.push(layer);
  };

  if (flags.has('fragment-skip-header')) add('-ff', { latex: { fragment: true }, input: { skip: 1, headerRows: 0 } });
  for (const { name, key, value, sets = true, isNumber } of [...INPUT_FLAGS, ...TABLE_FLAGS, ...OUTPUT_FLAGS]) {
    if (!key || !flags.has(name)) continue;
    const text = lastValue(args, name) ?? '';
    const given =
      name === 'to' || name === 'from'
        ? ({ tex: 'latex', md: 'markdown', typ: 'typst', tsv: 'csv' }[text] ?? text)
        : text;
    add(`--${name}`, nest(key.split('.'), value ? (isNumber && /^-?\d+$/.test(text) ? Number(text) : given) : sets));
  }
  if (flags.has('theme')) layers.push(project.inlineLayer({ theme: flags.get('theme') }, '--theme'));
  if (flags.has('columns')) add('--columns', { columns: flags.get('columns')?.flatMap((list) => list.split(',')) });
  if (flags.get('units')?.length === 0)
    usageError('--units needs a unit for each column', 'write -u / kg m, with / for none');
  if (flags.has('units') && !flags.has('no-header') && !flags.has('fragment-skip-header'))
    add('--units', { units: flags.get('units') });

  for (const assignment of flags.get('set') ?? []) {
    const [, key, text] = /^([^=]+)=(.*)$/s.exec(assignment) ?? [];
    if (key === undefined || text === undefined)
      usageError(`--set needs KEY=VALUE, not ${quote(assignment)}`, 'for example --set palette.accent=teal');
    const [path, origin] = [key.trim().split('.'), `--set ${key}`];
    const { spec, theme } = divide(path, parseValue(text.trim(), origin));
    if (spec) add(origin, spec);
    if (theme) layers.push(project.inlineLayer({ overrides: theme } as TableSpec, origin));
  }
  return layers;
}
