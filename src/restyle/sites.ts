// Follows a document through its files, and finds where its tables stand.
import { SIGNATURE } from '../base/signature.js';
import { LOOK_PREFIX } from '../text/restyle-marks.js';
import { type Extent, maskOf, Scanner, textIn } from '../text/tex-mask.js';
import { signatures } from '../text/tex-vocabulary.js';
import { DEFINING, type Definitions, takeDefinition } from './definitions.js';

/** A file of the document. */
export interface SourceFile {
  path: string;
  text: string;
  /** Where it looks for its own inputs. */
  folder: string;
}

/** What an \input or its like asks for. */
export interface Request {
  name: string;
  /** Of \import and \subimport. */
  folder?: string;
  command: string;
}

/** Gives nothing for a file that is not there. */
export type Open = (request: Request, from: SourceFile) => SourceFile | undefined;

export interface Place {
  file: SourceFile;
  offset: number;
}

/** An environment around a table. */
export interface Scope extends Place {
  name: string;
  labels: string[];
  /** Whether it has a \captionof{table}, and so stands for a float. */
  isCaptioned?: boolean;
  /** At its \end. */
  end?: Place;
}

export interface Site extends Extent {
  file: SourceFile;
  /** Such as `tabularx`. */
  environment: string;
  /** Outermost first. */
  scopes: Scope[];
  /** Set where the author has switched restyling off. */
  isOff: boolean;
  /** Set for an environment that has no \end in its file. */
  isOpen?: boolean;
  /** For a table that is saved in a box first: the float that shows the box. */
  shownIn?: Scope;
}

export interface Survey {
  files: Map<string, SourceFile>;
  sites: Site[];
  definitions: Definitions;
  /** At \begin{document}. */
  preambleEnd?: Place;
  /** At each \usepackage, by the package's name. */
  packages: Map<string, Place>;
  /** Inputs that could not be followed. */
  unread: (Place & { name: string })[];
}

/** The arguments of the environments that can be restyled. The last is the column specification. */
export const TABULARS = signatures(
  'tabular=om tabular*=omom tabularx=omom tabulary=omom longtable=om longtable*=om xltabular=omom tabu=m longtabu=m',
);
/** Tables that a class or a package draws in its own way. */
const FOREIGN =
  /^(?:(?:split)?deluxetable\*?|planotable|(?:mp)?(?:super|x)tabular\*?|(?:long|tall)?(?:tblr|tabs)|booktabs|NiceTabular[*X]?|ctable)$/;

export const isLong = (environment: string): boolean => /long|xltab|xtab|supertab|deluxe/.test(environment);
const isFloat = ({ name, isCaptioned }: Scope): boolean =>
  isCaptioned === true ||
  (/table\*?$/i.test(name) && !/^(?:threeparttable|subtable)$/i.test(name) && !FOREIGN.test(name));

export const floatOf = ({ scopes }: Site): Scope | undefined => scopes.find(isFloat);
export const isGenerated = ({ text }: SourceFile): boolean => text.slice(0, 40).includes(`% ${SIGNATURE}`);

export const INPUT =
  '(?<command>input|include|subfile|InputIfFileExists|(?:sub)?(?:import|inputfrom|includefrom))(?![a-zA-Z@])';

const EVENT = new RegExp(
  String.raw`\\(?:(?<edge>begin|end)\s*\{(?<name>[^{}\\]{1,60})\}|${INPUT}|(?<other>${DEFINING}|usepackage|RequirePackage|label|caption(?:of)?|ctable|endinput|s(?:ave)?box|usebox)(?![a-zA-Z@])|[^a-zA-Z])`,
  'g',
);
const SWITCH = /(?<!\\)%[ \t]*tabtheme:[ \t]*(off|on)\b/g;
/** A file that inputs itself would never end. */
const DEEPEST = 30;
/** TeX has room for no more open groups. Beyond that, the outermost are such as a macro has closed, or nothing will. */
const MOST_SCOPES = 255;
const RULED_TABLE =
  /\\begin\s*\{(?:tabular[*xy]?|subtable)\}(?:(?!\\end\b)[\s\S]){0,400}?\\(?:hline|toprule|midrule|TTtoprule|caption)\b/g;

/** Takes the arguments of an \input or its like, whose name the scanner has just passed. */
export function takeRequest(command: string, scanner: Scanner): Request {
  const bare = command.endsWith('input') ? scanner.match(/[ \t]+[^\s{}\\]+/y).trim() : '';
  if (bare) return { command, name: bare };
  const values = scanner.take(/import|from/.test(command) ? 'smm' : 'm').map((extent) => textIn(scanner.mask, extent));
  return { command, name: values.at(-1) ?? '', folder: values.at(-2) };
}

/** What a \savebox or an lrbox holds: the sites from `firstSite` on, for as long as they pass the test. */
interface SavedBox {
  firstSite: number;
  holds(site: Site): boolean;
}

class Walker {
  readonly survey: Survey = {
    files: new Map(),
    sites: [],
    definitions: { macros: new Map(), columnTypes: new Map() },
    packages: new Map(),
    unread: [],
  };
  private readonly open: Open;
  private readonly scopes: Scope[] = [];
  /** What each box was last filled with, by its name. */
  private readonly boxes = new Map<string, SavedBox>();
  private readonly ruledTables = new Map<Scanner, number>();

  constructor(open: Open) {
    this.open = open;
  }

  /** `% tabtheme: off` holds to the end of its file, and in the files that are read from there. */
  walk(file: SourceFile, depth: number, startsOff: boolean): void {
    if (this.survey.files.has(file.path) || depth > DEEPEST) return;
    this.survey.files.set(file.path, file);
    const scanner = new Scanner(maskOf(file.text));
    const switches = [...file.text.matchAll(SWITCH)].filter(({ index }) => scanner.mask[index] === ' ').reverse();
    let isOff = startsOff;
    for (;;) {
      EVENT.lastIndex = scanner.at;
      const event = EVENT.exec(scanner.mask);
      if (!event) return;
      scanner.at = EVENT.lastIndex;
      while ((switches.at(-1)?.index ?? event.index) < event.index) isOff = switches.pop()?.[1] === 'off';
      const { edge, name = '', command, other } = event.groups ?? {};
      const place = { file, offset: event.index };
      if (
        (edge === 'end' && name === 'document') ||
        (other === 'endinput' && /^$|\n/.test(file.text.charAt(event.index - 1)))
      )
        return;
      if (edge === 'begin') this.begin(name, place, scanner, isOff);
      else if (edge) this.end(name, place);
      else if (command) this.input(takeRequest(command, scanner), place, depth, isOff);
      else if (other) this.command(other, place, scanner, isOff);
    }
  }

  private begin(name: string, place: Place, scanner: Scanner, isOff: boolean): void {
    if (name === 'document') this.survey.preambleEnd ??= place;
    else if (TABULARS.has(name) || FOREIGN.test(name)) this.table(name, place, scanner, isOff);
    else {
      const scope = { ...place, name, labels: [] };
      if (this.scopes.push(scope) > MOST_SCOPES) this.scopes.shift();
      if (name === 'lrbox') this.saveBox(scanner, ({ scopes }) => scopes.includes(scope));
    }
  }

  private saveBox(scanner: Scanner, holds: SavedBox['holds']): void {
    const name = textIn(scanner.mask, scanner.take('m')[0]).trim();
    this.boxes.set(name, { firstSite: this.survey.sites.length, holds });
  }

  /** Authors save a table in a box to give its caption and notes its width. */
  private useBox(name: string): void {
    const [box, float] = [this.boxes.get(name), this.scopes.find(isFloat)];
    if (!box || !float) return;
    const { sites } = this.survey;
    for (; sites[box.firstSite] && box.holds(sites[box.firstSite] as Site); box.firstSite++)
      (sites[box.firstSite] as Site).shownIn ??= float;
  }

  /** The offset of the first tabular from there on that has rules. Tables inside each other share one search. */
  private nextRuledTable(scanner: Scanner, from: number): number {
    let found = this.ruledTables.get(scanner) ?? -1;
    if (found < from) {
      RULED_TABLE.lastIndex = from;
      found = RULED_TABLE.exec(scanner.mask)?.index ?? Infinity;
      this.ruledTables.set(scanner, found);
    }
    return found;
  }

  private table(environment: string, { file, offset }: Place, scanner: Scanner, isOff: boolean): void {
    const from = scanner.at;
    const end = scanner.skipEnvironment();
    // A tabular that only sets others side by side is no table itself, but they are.
    if (end !== undefined && this.nextRuledTable(scanner, from) < end) scanner.at = from;
    else
      this.survey.sites.push({
        file,
        start: offset,
        end: scanner.at,
        environment,
        scopes: [...this.scopes],
        isOff,
        isOpen: end === undefined,
      });
  }

  private end(name: string, place: Place): void {
    const depth = this.scopes.findLastIndex((scope) => scope.name === name);
    const [closed] = depth < 0 ? [] : this.scopes.splice(depth);
    if (closed) closed.end = place;
  }

  private input(request: Request, place: Place, depth: number, isOff: boolean): void {
    const file = this.open(request, place.file);
    if (file) this.walk(file, depth + 1, isOff);
    else if (this.survey.preambleEnd && request.command !== 'InputIfFileExists')
      this.survey.unread.push({ ...place, name: request.name });
  }

  private command(name: string, place: Place, scanner: Scanner, isOff: boolean): void {
    const last = (signature: string): string => textIn(scanner.mask, scanner.take(signature).at(-1));
    const scope = this.scopes.findLast((own) => !own.name.startsWith(LOOK_PREFIX));
    if (name === 'label') scope?.labels.push(last('m'));
    else if (name === 'caption' || name === 'captionof') {
      if (name === 'captionof' && last('sm') === 'table' && scope) scope.isCaptioned = true;
      for (const [, label = ''] of last('som').matchAll(/\\label\s*\{([^{}]*)\}/g)) scope?.labels.push(label);
    } else if (name === 'ctable') {
      scanner.take('ommm');
      this.survey.sites.push({
        file: place.file,
        start: place.offset,
        end: scanner.at,
        environment: name,
        scopes: [...this.scopes],
        isOff,
      });
    } else if (name === 'sbox' || name === 'savebox') {
      const start = scanner.at;
      const content = scanner.take('moom').at(-1);
      scanner.at = start;
      this.saveBox(scanner, ({ file, start }) => file === place.file && start < (content?.end ?? 0));
    } else if (name === 'usebox') {
      this.useBox(last('m').trim());
    } else if (name === 'usepackage' || name === 'RequirePackage') {
      for (const own of last('om').split(',')) this.load(own.trim(), place);
    } else if (name !== 'endinput') takeDefinition(name, scanner, this.survey.definitions);
  }

  /** A package of the author's own may define macros for tables. It is read, but never changed. */
  private load(name: string, place: Place): void {
    if (this.survey.packages.has(name)) return;
    this.survey.packages.set(name, place);
    const file = this.open({ command: 'usepackage', name: `${name}.sty` }, place.file);
    const own = file && new Walker(() => undefined);
    if (!file || !own) return;
    own.walk(file, 0, true);
    for (const kind of ['macros', 'columnTypes'] as const)
      for (const [key, definition] of own.survey.definitions[kind]) this.survey.definitions[kind].set(key, definition);
    for (const inner of own.survey.packages.keys())
      if (!this.survey.packages.has(inner)) this.survey.packages.set(inner, place);
  }
}

export function surveyOf(main: SourceFile, open: Open): Survey {
  const walker = new Walker(open);
  walker.walk(main, 0, false);
  return walker.survey;
}
