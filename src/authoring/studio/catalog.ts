// Looks up every theme that the page could ask for.

import { basename, dirname, isAbsolute } from 'node:path';
import type { Report } from '../../base/diagnostics.js';
import { resolvedPath, shownPath } from '../../disk/files.js';
import type { Project, SpecLayer } from '../../project/project.js';
import { readSettingsText } from '../../project/settings-file.js';
import { packAround } from '../../project/themes/packs.js';
import { parseSettings } from '../../schema/parse-settings.js';
import { inlineSource, toList, valueAt } from '../../schema/source.js';
import { partOf, type ThemeSource } from '../../theme/source.js';
import { attempt } from '../../web/studio/model/attempt.js';
import { withoutSchemaLine } from '../../web/studio/model/schema-line.js';
import type { Catalog, Link, Links, ThemeChoice, ThemeFile } from '../../web/studio/model/workspace.js';
import { exhibitsOf } from '../exhibits.js';
import { baseOf } from './opening.js';

const parentsOf = (theme: unknown): string[] =>
  toList(valueAt(theme, ['extends'])).filter((parent) => typeof parent === 'string');

class FileGatherer {
  readonly files: ThemeFile[];
  private readonly places = new Map<string | undefined, number>();

  constructor(
    private readonly project: Project,
    draft: ThemeSource,
  ) {
    this.files = [{ file: '', text: '', pack: draft.pack?.name, links: {} }];
    this.places.set(draft.id, 0);
  }

  links(references: readonly string[], from: ThemeSource): Links {
    const linkFor = (reference: string): Link => {
      const { value, faults } = attempt(() => this.add(this.project.themes.find(reference, from)));
      return value ?? { faults };
    };
    return Object.fromEntries(references.map((reference) => [reference, linkFor(reference)]));
  }

  private add(theme: ThemeSource): Link {
    const { id = '', isBuiltIn, pack } = theme;
    if (isBuiltIn) return { builtIn: id };
    const known = this.places.get(id);
    if (known !== undefined) return { file: known };
    // The page may be published, and should not tell where things lie on this machine.
    const file = isAbsolute(shownPath(id)) ? basename(id) : shownPath(id);
    const text = withoutSchemaLine(readSettingsText(this.project.disk, id));
    const own: ThemeFile = { file, text, pack: pack?.name, links: {} };
    const place = this.files.push(own) - 1;
    this.places.set(id, place);
    own.links = this.links(parentsOf(theme.value), theme);
    return { file: place };
  }
}

function listChoices(project: Project, report: Report): ThemeChoice[] {
  const mixins = new Set(project.themes.list(report).flatMap(({ reference, mixin }) => (mixin ? [reference] : [])));
  return exhibitsOf(project, undefined, () => {})
    .filter(({ choice }) => choice !== undefined)
    .map(({ name, description, group }) => ({ reference: name, description, group, isMixin: mixins.has(name) }));
}

/** References mean what they would in the draft's own file, at `path`. */
export function gatherCatalog(
  project: Project,
  layers: readonly SpecLayer[],
  { text, path }: { text: string; path?: string },
  report: Report,
): Catalog {
  const id = path && resolvedPath(path);
  const folder = id ? dirname(id) : project.cwd;
  const pack = id === undefined ? undefined : packAround(project.disk, folder);
  const draft = { ...inlineSource({}), id: id ?? 'draft', folder, pack };
  const gatherer = new FileGatherer(project, draft);
  const listed = listChoices(project, report);
  const base = attempt(() => baseOf(project, folder)).value ?? [];
  const written = parentsOf(attempt(() => parseSettings(text, '')).value?.value);
  // A pack's theme also answers to its name alone.
  const names = listed.flatMap(({ reference }) => [reference, reference.split('/').at(-1) ?? '']);
  const links = gatherer.links([...names, ...base, ...written], draft);
  (gatherer.files[0] as ThemeFile).links = links;
  const canBeParent = (reference: string): boolean =>
    valueAt(links, [reference, 'faults']) === undefined && valueAt(links, [reference, 'file']) !== 0;
  const overrides = [project.configLayer(), project.configLayer('defaults'), ...layers]
    .map((layer) => partOf(layer, 'overrides'))
    .filter(({ value }) => value !== undefined)
    .map((own) => ({
      file: own.locate([]).file ?? 'the config',
      value: own.value,
      links: gatherer.links(parentsOf(own.value), own),
    }));
  return {
    files: gatherer.files,
    choices: listed.filter(({ reference }) => canBeParent(reference)),
    base: base.every(canBeParent) ? base : [],
    overrides,
  };
}
