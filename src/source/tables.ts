// The list of a document's tables. Every command takes its numbers and labels from here.
import { TABLE_ENVIRONMENTS } from './environments.js';
import type { Extent } from './extent.js';
import { asTyped, type Place, type SourceFile } from './files.js';
import { matchAt } from './nodes.js';
import { LOOK_PREFIX } from './restyle-marks.js';
import type { Scanner } from './scanner.js';
import type { Scope, ScopeStack } from './scopes.js';

/** Where a table stands. */
export interface TableSite extends Extent {
  file: SourceFile;
  /** Such as `tabularx`. */
  environment: string;
  /** The environments around it that are no tables themselves, outermost first. */
  scopes: Scope[];
  /** Those between its \begin and its \end. */
  ownLabels: string[];
  /** Set where the author has switched restyling off. */
  isOff: boolean;
  /** Set for an environment that has no \end in its file. */
  isOpen?: boolean;
  /** For a table that is saved in a box first: the float that shows the box. */
  shownIn?: Scope;
  /** Set for a tabular that has tables with rules in its cells, and so probably only sets those side by side. */
  holdsTables?: boolean;
  /** The tabular that holds it in that way. */
  holder?: TableSite;
  isInAuthors?: boolean;
}

const isPartOfTable = (name: string): boolean => name.startsWith(LOOK_PREFIX) || TABLE_ENVIRONMENTS.has(name);

export const isFloat = ({ name, isCaptioned }: Scope): boolean =>
  isCaptioned === true ||
  (/table\*?$/i.test(name) && !/^(?:threeparttable|subtable)$/i.test(name) && !isPartOfTable(name));

export const floatOf = ({ scopes }: TableSite): Scope | undefined => scopes.find(isFloat);

/** Every table of a float has all its labels, which without a bound would take quadratic time. */
const MOST_LABELS = 100;

/** Its own first, then those of the float around it, from the inside out. */
export function labelsOf(site: TableSite): string[] {
  const float = floatOf(site);
  const around = float ? site.scopes.slice(site.scopes.indexOf(float)).reverse() : site.shownIn ? [site.shownIn] : [];
  return [...site.ownLabels, ...around.flatMap(({ labels }) => labels.slice(0, MOST_LABELS))];
}

/** 0 for a table of the main file, 1 for one of a file that it inputs, and 2 for a tabular in another or in \author. */
function rankOf({ file, holder, isInAuthors }: TableSite, main: SourceFile): number {
  return holder || isInAuthors ? 2 : Number(file !== main);
}

/**
 * The tables in the order of their numbers. The main file's own come first, so that their numbers are the same
 * whether or not the other files are at hand.
 */
export function inNumberOrder(sites: readonly TableSite[], main: SourceFile): TableSite[] {
  return sites.toSorted((a, b) => rankOf(a, main) - rankOf(b, main));
}

/** The tables that are meant when none is named: the main file's own, or else those of the files that it inputs. */
export function foremostOf(tables: readonly TableSite[], main: SourceFile): TableSite[] {
  const rank = tables[0] ? Math.min(1, rankOf(tables[0], main)) : 0;
  return tables.filter((site) => rankOf(site, main) === rank);
}

/** The tables that have this label, or else the one with this number. */
export function tablesNamed(tables: readonly TableSite[], choice: string): TableSite[] {
  const labelled = tables.filter((site) => labelsOf(site).includes(choice));
  return labelled.length > 0 || !/^\d+$/.test(choice) ? labelled : tables.filter((_, i) => i + 1 === Number(choice));
}

const RULED_TABLE =
  /\\begin\s*\{(?:tabular[*xy]?|subtable)\}(?:(?!\\end\b)[\s\S]){0,400}?\\(?:hline|toprule|midrule|TTtoprule|caption)\b/g;

/** What a \savebox or an lrbox holds: the sites from `firstSite` on, for as long as they pass the test. */
interface SavedBox {
  firstSite: number;
  holds(site: TableSite): boolean;
}

/** Gathers the tables that the walk comes upon, with their labels and their floats. */
export class TableFinder {
  /** In the order of the document. */
  readonly sites: TableSite[] = [];
  /** What each box was last filled with, by its name. */
  private readonly boxes = new Map<string, SavedBox>();
  private readonly ruledTables = new Map<Scanner, number>();
  private holder: TableSite | undefined;

  constructor(private readonly scopes: ScopeStack) {}

  /** The scanner stands after the \begin and its name, or after \ctable, and stays there. */
  add(environment: string, { file, offset }: Place, scanner: Scanner, isOff: boolean): TableSite {
    const from = scanner.at;
    const isCommand = environment === 'ctable';
    const [isClosed, end] = scanner.peek(() => [
      (isCommand ? scanner.take('ommm') : scanner.skipEnvironment()) !== undefined,
      scanner.at,
    ]);
    const site: TableSite = {
      file,
      start: offset,
      end,
      environment,
      scopes: this.scopes.open.filter(({ name }) => !TABLE_ENVIRONMENTS.has(name)),
      ownLabels: [],
      isOff,
      isOpen: !isClosed,
      holdsTables: !isCommand && this.nextRuledTable(scanner, from) < end,
      holder: this.holder?.file === file && offset < this.holder.end ? this.holder : undefined,
    };
    if (site.holdsTables && !site.holder) this.holder = site;
    this.sites.push(site);
    return site;
  }

  /** The scanner stands after the `\begin{lrbox}` that has opened the scope. */
  noteBox(scope: Scope, scanner: Scanner): void {
    this.saveBox(scanner, ({ scopes }) => scopes.includes(scope));
  }

  /** Notes a command that ties a table to a label or to a float. The scanner stands after its name. */
  noteCommand(name: string, { file }: Place, scanner: Scanner, inside: TableSite | undefined): void {
    const last = (signature: string): string => scanner.peek(() => scanner.takeTexts(signature).at(-1) ?? '');
    if (name === 'label') (inside?.ownLabels ?? this.owner()?.labels)?.push(asTyped(last('m')));
    if (inside) return;
    if (name === 'captionof' && last('sm') === 'table') Object.assign(this.owner() ?? {}, { isCaptioned: true });
    else if (name === 'usebox') this.useBox(last('m').trim());
    else if (name === 'sbox' || name === 'savebox') {
      const content = scanner.peek(() => scanner.take('moom').at(-1));
      this.saveBox(scanner, (site) => site.file === file && site.start < (content?.end ?? 0));
    }
  }

  /** The environment that a label or a caption here belongs to. */
  private owner(): Scope | undefined {
    return this.scopes.open.findLast(({ name }) => !isPartOfTable(name));
  }

  private saveBox(scanner: Scanner, holds: SavedBox['holds']): void {
    const [name = ''] = scanner.peek(() => scanner.takeTexts('m'));
    this.boxes.set(name.trim(), { firstSite: this.sites.length, holds });
  }

  /** Authors save a table in a box to give its caption and notes its width. */
  private useBox(name: string): void {
    const [box, float] = [this.boxes.get(name), this.scopes.open.find(isFloat)];
    if (!box || !float) return;
    for (let site = this.sites[box.firstSite]; site && box.holds(site); site = this.sites[++box.firstSite])
      site.shownIn ??= float;
  }

  /** The offset of the first tabular from there on that has rules. Tables inside each other share one search. */
  private nextRuledTable(scanner: Scanner, from: number): number {
    let found = this.ruledTables.get(scanner) ?? -1;
    if (found < from) {
      found = matchAt(RULED_TABLE, scanner.mask, from)?.index ?? Infinity;
      this.ruledTables.set(scanner, found);
    }
    return found;
  }
}
