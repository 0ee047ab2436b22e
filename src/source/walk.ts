// Follows a document through its files as TeX would, but without running it. Reading, restyling and measuring all use this.

import { type Definitions, isDefining, takeDefinition } from './definitions.js';
import { TABLE_ENVIRONMENTS } from './environments.js';
import type { Extent } from './extent.js';
import { isGenerated, isInput, type Lookup, type Open, type Place, type SourceFile, takeRequest } from './files.js';
import { inertSpansIn, liveText } from './lexer.js';
import { Scanner } from './scanner.js';
import { type Scope, ScopeStack, type Spot } from './scopes.js';
import { inNumberOrder, isFloat, TableFinder, type TableSite } from './tables.js';

/**
 * What a stretch of source is to the document. Tables are listed only in its `text`, and not in the cells of a `table`.
 * A `package` of the author's may define macros for them. `dormant` code may never run, as that of a definition or a class.
 */
type Zone = 'text' | 'table' | 'package' | 'dormant';

/** An \input or its like, with its arguments. */
export interface Input extends Extent, Lookup {
  command: string;
  name: string;
  spot: Spot;
  zone: Zone;
  isInBody: boolean;
  isInFloat: boolean;
}

export interface DocumentMap {
  main: SourceFile;
  /** Every file that was reached, by its path: classes, packages and files of rows too. */
  sources: Map<string, SourceFile>;
  /** Those of them that hold the document's text. */
  textFiles: Map<string, SourceFile>;
  /** In the order of their numbers, which start at 1. */
  tables: TableSite[];
  /** In the order of the document. */
  inputs: Input[];
  definitions: Definitions;
  /** Where the text has each package loaded, be it through a package of the author's. */
  packages: Map<string, Place>;
  /** Its live text, followed by that of the files that it reads. */
  preamble: string;
  /** At \begin{document}. */
  preambleEnd?: Place;
  /** After the first heading, or else at the end. Front matter is often set differently. */
  runningText?: Spot;
}

export interface WalkOptions {
  /** Whether to take our own tables in the body for empty files. They set nothing, and may be very long. */
  skipsGenerated?: boolean;
  /**
   * Replaces the lexer, to walk as release 0.1.0 did for its locks (see `document/older-locks.ts`). Definitions then
   * count as text, and no macro in a file's name is followed.
   */
  olderLexer?: (source: string) => string;
}

/** One file as it is being read. */
interface Visit {
  file: SourceFile;
  scanner: Scanner;
  depth: number;
  zone: Zone;
  /** The table that the place is inside. */
  table?: TableSite;
  /** `% tabtheme: off` holds to the end of its file, and in the files that are read from there. */
  isOff: boolean;
  /** For a package: the \usepackage in the text that has led to it. */
  loadedAt?: Place;
  /** Where the argument of \author ends. */
  authorsEnd?: number;
  resume?: Resumption;
}

/** While a table or a definition changes the zone: where that ends, and what holds again there. */
interface Resumption extends Pick<Visit, 'zone' | 'table'> {
  offset: number;
  scopes?: Scope[];
}

const COMMAND = /\\(?:(?<edge>begin|end)\s*\{(?<environment>[^{}\\]{1,60})\}|(?<name>[a-zA-Z@]+)|[^a-zA-Z@])/g;
const SWITCH = /%[ \t]*tabtheme:[ \t]*(off|on)\b/;
const LOADER = /^(?:usepackage|RequirePackage|documentclass|LoadClass)$/;
/** xtab and supertabular keep the argument of these for later. */
const STORED_ROWS = /^table(?:first|last)?(?:head|tail)$/;
/** A file that inputs itself would never end. */
const DEEPEST = 30;

/** The last comes first. */
function switchesIn({ text }: SourceFile): { offset: number; isOff: boolean }[] {
  const comments = SWITCH.test(text) ? inertSpansIn(text).filter(({ kind }) => kind === 'comment') : [];
  return comments.reverse().flatMap(({ start, end }) => {
    const state = SWITCH.exec(text.slice(start, end))?.[1];
    return state ? [{ offset: start, isOff: state === 'off' }] : [];
  });
}

class Walker {
  readonly map: DocumentMap;
  private readonly scopes = new ScopeStack();
  private readonly finder = new TableFinder(this.scopes);
  private readonly visited = new Set<string>();
  private readonly inputPath: string[] = [];
  /** Macros that were defined in two ways, as in the branches of a conditional. */
  private readonly doubtful = new Set<string>();

  constructor(
    main: SourceFile,
    private readonly open: Open,
    private readonly options: WalkOptions,
  ) {
    this.map = {
      main,
      sources: new Map(),
      textFiles: new Map(),
      tables: [],
      inputs: [],
      definitions: { macros: new Map(), columnTypes: new Map() },
      packages: new Map(),
      preamble: '',
    };
    this.visit(main, { depth: 0, zone: 'text', isOff: false });
    this.map.tables = inNumberOrder(this.finder.sites, main);
  }

  private visit(file: SourceFile, how: Omit<Visit, 'file' | 'scanner'>): void {
    const { map, options, visited } = this;
    // A file is read once for each zone, since one that a definition names may later be input by the text.
    const id = `${how.zone} ${file.path}`;
    if (visited.has(id) || how.depth > DEEPEST || (how.zone === 'dormant' && map.sources.has(file.path))) return;
    visited.add(id);
    const isSkipped = options.skipsGenerated && map.preambleEnd && isGenerated(file);
    const text = isSkipped ? '' : (options.olderLexer ?? liveText)(file.text);
    if (!map.preambleEnd && !map.sources.has(file.path))
      map.preamble += `${text.split(/\\begin\s*\{document\}/, 1)[0]}\n`;
    map.sources.set(file.path, isSkipped ? { ...file, text } : file);
    if (how.zone === 'text') map.textFiles.set(file.path, file);
    this.read({ ...how, file, scanner: new Scanner(text) });
  }

  private read(visit: Visit): void {
    const { file, scanner } = visit;
    const switches = switchesIn(file);
    for (;;) {
      COMMAND.lastIndex = scanner.at;
      const match = COMMAND.exec(scanner.mask);
      const offset = match?.index ?? scanner.mask.length;
      if (visit.resume && offset >= visit.resume.offset) this.resume(visit, visit.resume);
      if (!match) return;
      scanner.at = COMMAND.lastIndex;
      while ((switches.at(-1)?.offset ?? offset) < offset) visit.isOff = switches.pop()?.isOff === true;
      const { edge, environment = '', name = '' } = match.groups ?? {};
      const place = { file, offset };
      const mayEnd = visit.zone !== 'dormant' && !this.options.olderLexer;
      // A subfile has its own \end{document}, which ends only that file.
      if (edge === 'end' && environment === 'document' && visit.zone === 'text') {
        if (visit.depth === 0) this.map.runningText ??= this.scopes.spotAt(place);
        return;
      }
      if (name === 'endinput' && mayEnd && /^$|\n/.test(file.text.charAt(offset - 1))) return;
      if (edge === 'begin') this.begin(environment, place, visit);
      else if (edge) this.scopes.end(environment, place);
      else if (isInput(name)) this.input(name, place, visit);
      else if (LOADER.test(name)) this.load(name, place, visit);
      else if (name === 'input@path') this.addToInputPath(scanner);
      else if (name) this.command(name, place, visit);
    }
  }

  /** Changes the zone up to an offset. The environments that dormant code opens or closes are not the document's. */
  private suspend(visit: Visit, zone: Zone, offset: number, table?: TableSite): void {
    if (this.options.olderLexer) return;
    const scopes = zone === 'dormant' ? this.scopes.open : undefined;
    if (scopes) this.scopes.open = scopes.map((scope) => ({ ...scope }));
    Object.assign(visit, { resume: { zone: visit.zone, table: visit.table, offset, scopes }, zone, table });
  }

  private resume(visit: Visit, { zone, table, scopes = this.scopes.open }: Resumption): void {
    this.scopes.open = scopes;
    Object.assign(visit, { zone, table, resume: undefined });
  }

  private begin(name: string, place: Place, visit: Visit): void {
    const { scanner, zone } = visit;
    if (name === 'document') {
      if (zone !== 'text' || this.map.preambleEnd) return;
      this.map.preambleEnd = place;
      this.scopes.beginDocument(place);
      return;
    }
    if (zone === 'text' && TABLE_ENVIRONMENTS.has(name)) this.table(name, place, visit);
    const scope = this.scopes.begin(name, place, scanner.mask, scanner.at);
    if (zone === 'text' && name === 'lrbox') this.finder.noteBox(scope, scanner);
  }

  private table(environment: string, place: Place, visit: Visit): void {
    const site = this.finder.add(environment, place, visit.scanner, visit.isOff);
    site.isInAuthors = place.offset < (visit.authorsEnd ?? 0);
    if (!site.holdsTables) this.suspend(visit, 'table', site.end, site);
  }

  private command(name: string, place: Place, visit: Visit): void {
    const { scanner, zone } = visit;
    const endOf = (signature: string): number => scanner.peek(() => scanner.take(signature) && scanner.at);
    const isHeading = /^(?:section|chapter)$/.test(name) && scanner.peek(() => scanner.match(/\*?\s*[[{]/y)) !== '';
    if (!isHeading) this.scopes.noteSetting(name, scanner.mask, place.offset);
    if (isDefining(name) && (zone === 'text' || zone === 'package')) this.define(name, visit);
    else if (zone === 'table') this.finder.noteCommand(name, place, scanner, visit.table);
    else if (zone !== 'text') return;
    else if (isHeading && this.map.preambleEnd)
      this.map.runningText ??= this.scopes.spotAt({ ...place, offset: endOf('som') });
    else if (name === 'ctable') this.table(name, place, visit);
    else if (name === 'author') visit.authorsEnd = endOf('om');
    else if (STORED_ROWS.test(name)) this.suspend(visit, 'dormant', endOf('m'));
    else this.finder.noteCommand(name, place, scanner, undefined);
  }

  private define(command: string, visit: Visit): void {
    const { scanner } = visit;
    const [{ name, kind, definition }, end] = scanner.peek(
      () => [takeDefinition(command, scanner), scanner.at] as const,
    );
    const known = kind && this.map.definitions[kind];
    const earlier = known?.get(name);
    if (!earlier || !/^provide/i.test(command)) known?.set(name, definition);
    if (earlier && earlier.body !== definition.body && !/^(?:renew|provide)/i.test(command)) this.doubtful.add(name);
    this.suspend(visit, 'dormant', end);
  }

  /** The scanner stands after \input@path, in a definition of it or an addition to it. */
  private addToInputPath(scanner: Scanner): void {
    const listed = scanner.peek(() => scanner.match(/\}?\s*\{(?:\s*\{[^{}]{0,400}\}){1,50}/y));
    for (const [, folder = ''] of listed.matchAll(/\{([^{}]*)\}/g)) this.inputPath.push(folder);
  }

  /** A macro without arguments may hold a part of a path, as in \input{\tables/one}. */
  private expanded(path: string, depth = 0): string {
    if (this.options.olderLexer || depth > 3) return path;
    return path.replace(/\\([a-zA-Z]+) ?(?:\{\})?/g, (written, name: string) => {
      const macro = this.map.definitions.macros.get(name);
      const isPlain = macro?.signature === '' && macro.body.length < 200 && !this.doubtful.has(name);
      return isPlain ? this.expanded(macro.body, depth + 1) : written;
    });
  }

  private input(command: string, place: Place, { scanner, depth, zone, table, isOff, loadedAt }: Visit): void {
    const [{ name, folder }, end] = scanner.peek(() => [takeRequest(command, scanner), scanner.at] as const);
    const [expandedName = '', expandedFolder] = [name, folder].map((own) => own && this.expanded(own.slice(0, 500)));
    const request = { command, name: expandedName, folder: expandedFolder, inputPath: this.inputPath };
    const lookup = this.open(request, place.file);
    const spot = this.scopes.spotAt(place);
    const [isInBody, isInFloat] = [this.map.preambleEnd !== undefined, this.scopes.open.some(isFloat)];
    this.map.inputs.push({ ...lookup, command, name, spot, zone, isInBody, isInFloat, start: place.offset, end });
    if (lookup.file) this.visit(lookup.file, { depth: depth + 1, zone, table, isOff, loadedAt });
  }

  /** A class may load a package only under some option, so its own are not counted on. */
  private load(command: string, place: Place, { scanner, depth, zone, loadedAt = place }: Visit): void {
    const isClass = /class/i.test(command);
    const isCertain = !isClass && zone !== 'dormant';
    const [, names = ''] = scanner.peek(() => scanner.takeTexts('om'));
    const scopes = this.scopes.open;
    this.scopes.open = [];
    for (const written of names.split(',')) {
      const name = written.trim();
      if (isCertain && !this.map.packages.has(name)) this.map.packages.set(name, loadedAt);
      if (this.map.preambleEnd) continue;
      const request = { command, name: `${name}.${isClass ? 'cls' : 'sty'}`, inputPath: this.inputPath };
      const { file } = this.open(request, this.map.main);
      if (file) this.visit(file, { depth: depth + 1, zone: isCertain ? 'package' : 'dormant', isOff: true, loadedAt });
    }
    this.scopes.open = scopes;
  }
}

export function mapDocument(main: SourceFile, open: Open, options: WalkOptions = {}): DocumentMap {
  return new Walker(main, open, options).map;
}
