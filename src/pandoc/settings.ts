// Where a document says how its tables are to be set: its metadata, attributes, and code blocks.
import { resolve } from 'node:path';
import { closest, fail, quote, throwIfAny } from '../base/diagnostics.js';
import { statOf } from '../disk/files.js';
import type { Project, SpecLayer } from '../project/project.js';
import { parseSettings } from '../schema/parse-settings.js';
import { inlineSource, isMap, type Source } from '../schema/source.js';
import { findFaults } from '../schema/validate.js';
import type { AstTable, Attr, Meta, Node } from './ast.js';
import { plainText } from './inline-text.js';
import { trimmed } from './lines.js';
import { typedValue } from './metadata.js';

export interface Settings {
  /** Weakest first. */
  layers: SpecLayer[];
  isOff: boolean;
  /** Whether the columns keep the widths that Pandoc gives them. */
  keepsWidths: boolean;
  /** Where paths start, if not at the working folder. */
  folder?: string;
}

export const DEFAULT_SETTINGS: Settings = { layers: [], isOff: false, keepsWidths: true };

export const OUR_CLASS = 'tabtheme';
const OUR_ATTRIBUTES = ['spec', 'theme', 'widths', 'tabtheme'];

/** A chapter may also name a file as the book's own folder has it. */
function folderFor(names: unknown[], { folder = '.' }: Settings, { cwd }: Project): string {
  const own = resolve(cwd, folder);
  const isOnlyInBook = (name: unknown): boolean =>
    typeof name === 'string' && !statOf(resolve(own, name)) && statOf(resolve(cwd, name)) !== undefined;
  return names.some(isOnlyInBook) ? cwd : own;
}

/** A switch, a theme, a stack of themes, or a spec that may also have the keys `spec` and `widths`. */
function withSource(outer: Settings, source: Source, project: Project): Settings {
  const { value } = source;
  if (typeof value === 'boolean') return { ...outer, isOff: !value };
  const stack = typeof value === 'string' ? value.split(',').map((name) => name.trim()) : value;
  const { spec, widths, ...rest } = isMap(value) ? value : ({ theme: stack } as Record<string, unknown>);
  if (widths !== undefined && widths !== 'auto' && widths !== 'keep')
    fail(`\`widths\` cannot be ${quote(String(widths))}`, { ...source.locate(['widths']), hint: 'use keep or auto' });
  if (spec !== undefined && typeof spec !== 'string')
    fail('`spec` must be the name of a file', { ...source.locate(['spec']), hint: 'for example results.yaml' });
  const folder = folderFor([spec, rest.source, rest.theme].flat(), outer, project);
  const own = { ...source, value: rest, folder };
  throwIfAny(findFaults('table', own));
  const named = spec === undefined ? [] : [project.readSpec(resolve(folder, spec))];
  const keepsWidths = widths === undefined ? outer.keepsWidths : widths === 'keep';
  return { ...outer, layers: [...outer.layers, ...named, own], isOff: false, keepsWidths };
}

export function withMetadata(outer: Settings, { tabtheme }: Meta, project: Project): Settings {
  return tabtheme
    ? withSource(outer, inlineSource(typedValue(tabtheme, ['tabtheme']), 'the metadata'), project)
    : outer;
}

export function withCode(outer: Settings, code: string, origin: string, project: Project): Settings {
  return withSource(outer, parseSettings(code, origin), project);
}

export function withAttributes(outer: Settings, [, classes, pairs]: Attr, origin: string, project: Project): Settings {
  const isOurs = classes.includes(OUR_CLASS);
  for (const [key] of isOurs ? pairs : []) {
    const likely = OUR_ATTRIBUTES.includes(key) ? undefined : closest(key, OUR_ATTRIBUTES);
    if (likely && key !== 'width')
      fail(`unknown attribute \`${key}\``, { file: origin, hint: `did you mean \`${likely}\`?` });
  }
  const given = new Map(pairs);
  return OUR_ATTRIBUTES.reduce(
    (settings, key) => {
      const text = given.get(key);
      if (text === undefined) return settings;
      if (key === 'tabtheme') return withCode(settings, text, origin, project);
      return withSource(settings, inlineSource(key === 'theme' ? text : { [key]: text }, origin), project);
    },
    isOurs ? { ...outer, isOff: false } : outer,
  );
}

export function withoutOurAttributes([id, classes, pairs]: Attr): Attr {
  return [id, classes, pairs.filter(([key]) => !OUR_ATTRIBUTES.includes(key))];
}

const ATTRIBUTE =
  /\s*(?:#([^\s{}]+)|\.([a-zA-Z][\w-]*)|([a-zA-Z][\w-]*)=(?:["“]([^"”]*)["”]|['‘]([^'’]*)['’]|([^\s{}]+)))/gy;

function parseAttributes(text: string): Attr | undefined {
  const matches = [...text.trim().matchAll(ATTRIBUTE)];
  if (matches.length === 0 || matches.map(([whole]) => whole).join('') !== text.trim()) return undefined;
  const attr: Attr = ['', [], []];
  for (const [, id, name, key, ...values] of matches) {
    if (id) attr[0] = id;
    if (name) attr[1].push(name);
    if (key) attr[2].push([key, values.find((value) => value !== undefined) ?? '']);
  }
  // Braces such as {n=30} are part of the caption.
  const isMeant = attr[0] !== '' || attr[1].length > 0 || attr[2].some(([key]) => OUR_ATTRIBUTES.includes(key));
  return isMeant ? attr : undefined;
}

/** Older Pandocs leave `{#id theme=NAME}` at the end of a caption as text. */
export function withCaptionAttributes(table: AstTable): AstTable {
  const [[id, classes, pairs], [short, blocks], ...rest] = table;
  const last = blocks.at(-1);
  const inlines = last?.t === 'Plain' || last?.t === 'Para' ? (last.c as Node[]) : [];
  const start = inlines.findLastIndex(({ t, c }) => t === 'Str' && /^\{(?:[#.]|[\w-]+=)/.test(c as string));
  const written = start < 0 ? undefined : /^\{(.*)\}$/s.exec(plainText(inlines.slice(start)))?.[1];
  const attr = written === undefined ? undefined : parseAttributes(written);
  if (!attr) return table;
  const text = { t: 'Plain', c: trimmed(inlines.slice(0, start)) };
  return [[attr[0] || id, [...classes, ...attr[1]], [...pairs, ...attr[2]]], [short, blocks.with(-1, text)], ...rest];
}
