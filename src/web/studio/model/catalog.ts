import { fail, quote, suggest, TabthemeError } from '../../../base/diagnostics.js';
import { parseSettings } from '../../../schema/parse-settings.js';
import { inlineSource, type Source, valueAt } from '../../../schema/source.js';
import { findBuiltIn } from '../../../theme/built-in.js';
import { collectLayers, type FindTheme, type ThemeStack } from '../../../theme/layers.js';
import type { ThemeSource } from '../../../theme/source.js';
import type { Catalog, Link, Links, ThemeFile } from './workspace.js';

const DRAFT = '0';
const SHARED = { name: 'in this link', folder: '' };

/** Looks themes up in a catalog, as the command does on a disk. */
export class ThemeLibrary {
  private readonly parsed = new Map<number, ThemeSource>();

  constructor(readonly catalog: Catalog) {}

  /** A theme that came in a link is a stranger's, and so may do only what a pack's may. */
  stackOf(source: Source, { isShared = false, hasOverrides = false } = {}): ThemeStack {
    const { base, files, overrides } = this.catalog;
    const pack = files[0]?.pack;
    const draft = { ...source, id: DRAFT, pack: isShared ? SHARED : pack ? { name: pack, folder: '' } : undefined };
    const find: FindTheme = (reference, from) =>
      from.id === undefined && reference === DRAFT ? draft : this.find(reference, from, draft);
    const onTop = overrides.map(({ file, value }, i) => ({ ...inlineSource(value, file), folder: String(i) }));
    const projectChoice = inlineSource(base.length > 0 ? base : undefined);
    return collectLayers({ choice: inlineSource(DRAFT), projectChoice, overrides: hasOverrides ? onTop : [] }, find);
  }

  private find(reference: string, from: ThemeSource, draft: ThemeSource): ThemeSource {
    const link = this.linkFor(reference, from);
    if (link && 'faults' in link) throw new TabthemeError(link.faults);
    if (link && 'file' in link) return link.file === 0 ? draft : this.read(link.file);
    return findBuiltIn(link?.builtIn ?? reference) ?? this.refuse(reference, from);
  }

  private linkFor(reference: string, from: ThemeSource): Link | undefined {
    if (from.isBuiltIn) return undefined;
    const { files, overrides } = this.catalog;
    const isOfOverrides = from.id === undefined && from.folder !== undefined;
    const links: Links = (isOfOverrides ? overrides[Number(from.folder)] : files[Number(from.id ?? 0)])?.links ?? {};
    const known = Object.keys(links).find((own) => own.toLowerCase() === reference.toLowerCase());
    const link = (valueAt(links, [reference]) as Link | undefined) ?? (known ? links[known] : undefined);
    const isOfPack = link && 'file' in link && files[link.file]?.pack && /^[@\w][^.]*\//.test(reference);
    return from.pack === SHARED && !isOfPack ? undefined : link;
  }

  private refuse(reference: string, from: ThemeSource): never {
    const names = this.catalog.choices.map((choice) => choice.reference);
    const hint =
      from.pack === SHARED
        ? 'a theme from a link can extend only built-in themes and installed packs'
        : /[/.]/.test(reference)
          ? 'the page has only the themes that were there when it loaded; save, or start the studio again'
          : suggest(reference, names, 'themes');
    return fail(`unknown theme ${quote(reference)}`, { hint });
  }

  private read(index: number): ThemeSource {
    const { file, text, pack } = this.catalog.files[index] as ThemeFile;
    const theme = this.parsed.get(index) ?? {
      ...parseSettings(text, file),
      id: String(index),
      pack: pack === undefined ? undefined : { name: pack, folder: '' },
    };
    this.parsed.set(index, theme);
    return theme;
  }
}
