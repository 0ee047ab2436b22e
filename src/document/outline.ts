// Follows a document through its files, without TeX, and notes what is in force wherever it inputs one.
import { dirname, extname, resolve } from 'node:path';
import { latexmkInputFolders } from './latexmk.js';
import { fileNameIn, isGeneratedSource, liveText, readTexSource } from './source-text.js';

export interface Scope {
  /** The environment's name; empty for the document itself. */
  name: string;
  /** Its arguments, then each command in it so far that may change the look of a table. */
  settings: string[];
}

/** A place in the body of the document. */
export interface Spot {
  file: string;
  offset: number;
  /** Outermost first. */
  scopes: Scope[];
}

export interface Outline {
  main: string;
  /** The document's own files, by their absolute paths. */
  sources: Map<string, string>;
  /** Without comments, and with its inputs and the author's own classes and packages after it. */
  preamble: string;
  /** Just before \begin{document}. */
  preambleEnd?: Spot;
  /** By every path that an \input may mean, whether it exists or not. The preamble's have no scopes. */
  inputs: Map<string, Spot>;
  /** Where running text stands: after the first heading, else at the end. Front matter is often set differently. */
  runningText?: Spot;
}

const ARGUMENT = String.raw`\[[^\]]{0,200}\]|\{(?:[^{}]|\{(?:[^{}]|\{[^{}]{0,400}\}){0,400}\}){0,400}\}`;
const ARGUMENTS = new RegExp(String.raw`(?:[ \t]*(?:${ARGUMENT}|\\[a-zA-Z]+(?=\s*\{))){0,4}`, 'y');
const HEADING_ARGUMENTS = new RegExp(String.raw`(?:\s*\[[^\]]{0,400}\])?\s*(?:${ARGUMENT})`, 'y');

const SETTINGS =
  '(?:one|two)column(?:grid)?|maketitle|appendix|(?:new|restore)geometry|(?:set|addto)length|linespread|setstretch|' +
  '(?:single|onehalf|double)spacing|tiny|(?:script|footnote|normal)size|small|[lL]arge|fontsize|(?:rm|sf|tt)family|' +
  'rowcolors|selectlanguage|shorthando(?:n|ff)|renewcommand|newcolumntype|captionsetup|column|parbox|resizebox|subfloat';

const COMMAND = new RegExp(
  [
    String.raw`\\(?<edge>begin|end)\s*\{(?<environment>[^{}]{1,60})\}`,
    String.raw`\\(?:input|include|subfile|InputIfFileExists)(?:\s*\{(?<braced>[^{}]{1,300})\}|[ \t]+(?<bare>[\w./-]+))`,
    String.raw`\\(?<sub>sub)?(?:import|inputfrom|includefrom)\*?\s*\{(?<folder>[^{}]{0,300})\}\s*\{(?<imported>[^{}]{1,300})\}`,
    String.raw`\\(?<loader>usepackage|RequirePackage|documentclass|LoadClass)\s*(?:\[[^\]]{0,2000}\])?\s*\{(?<loaded>[^{}]{1,600})\}`,
    String.raw`\\(?<heading>section|chapter)\*?(?=\s*[[{])`,
    // A command on a line of its own is likely to be a switch, be it the class's or the author's.
    String.raw`\\(?<setting>(?:${SETTINGS})(?![a-zA-Z])|(?<=(?:^|\n)\\)[a-zA-Z]+(?=[ \t\r]*\n))`,
  ].join('|'),
  'g',
);

const FRAME_EDGE = /\\(begin|end)\{frame\}/g;

/** An \input of itself would never end. */
const DEEPEST = 30;

function matchAt(pattern: RegExp, text: string, offset: number): string {
  pattern.lastIndex = offset;
  return pattern.exec(text)?.[0] ?? '';
}

/** The folders that a source adds to LaTeX's own list. */
export function inputPathIn(text: string, root: string): string[] {
  const listed = /\\input@path\s*\{\{(.{0,400}?)\}\}/.exec(text)?.[1]?.split('}{') ?? [];
  return listed.map((folder) => resolve(root, fileNameIn(folder)));
}

/** One file as it is being read. `folder` is where \import has it look for its own inputs. */
interface Reading {
  file: string;
  text: string;
  folder: string;
  depth: number;
}

/** An environment that is open, or was. Its settings only grow, so a number tells which of them were in force at a place. */
interface OpenScope extends Scope {
  outer: OpenScope | undefined;
  /** How many settings the outer one had when this began. */
  outerSettings: number;
}

function scopesAt(innermost: OpenScope | undefined, settings: number): Scope[] {
  const scopes: Scope[] = [];
  for (let [scope, count] = [innermost, settings]; scope; [scope, count] = [scope.outer, scope.outerSettings])
    scopes.push({ name: scope.name, settings: [...new Set(scope.settings.slice(0, count).reverse())].reverse() });
  return scopes.reverse();
}

class Walker {
  readonly outline: Outline;
  private readonly root: string;
  private readonly leftOut: ReadonlySet<string>;
  /** Where a file is looked for after the folder of the one that asks. */
  private readonly searched: string[];
  /** The innermost; unset in the preamble. */
  private scope: OpenScope | undefined;
  /** How many environments of each name are open. */
  private readonly depths = new Map<string, number>();

  constructor(main: string, leftOut: ReadonlySet<string>) {
    this.outline = { main, sources: new Map(), preamble: '', inputs: new Map() };
    this.root = dirname(main);
    this.leftOut = leftOut;
    this.searched = [this.root, ...latexmkInputFolders(main)];
  }

  /** Gives false if there is no such file. */
  read(file: string, folder: string, depth: number): boolean {
    const { sources } = this.outline;
    if (sources.has(file) || this.leftOut.has(file) || depth > DEEPEST) return true;
    const source = readTexSource(file);
    if (source === undefined) return false;
    // Another table of ours changes nothing for this one, and may well be long.
    const isTable = isGeneratedSource(source) && this.scope !== undefined;
    sources.set(file, isTable ? '' : source);
    if (isTable) return true;
    const text = liveText(source);
    if (!this.scope) {
      const [preamble = ''] = text.split(/\\begin\s*\{document\}/, 1);
      this.outline.preamble += `${preamble}\n`;
      this.searched.push(...inputPathIn(preamble, this.root));
    }
    for (const match of text.matchAll(COMMAND)) {
      if (this.follow(match, { file, text, folder, depth }) === 'ended') break;
    }
    return true;
  }

  private follow(match: RegExpExecArray, reading: Reading): 'ended' | undefined {
    const {
      edge,
      environment = '',
      braced,
      bare,
      sub,
      folder,
      imported,
      loader,
      loaded = '',
      heading,
      setting,
    } = match.groups ?? {};
    const [start, end] = [match.index, match.index + match[0].length];
    const input = braced ?? bare;
    if (environment === 'document') return this.passDocumentEdge(edge === 'begin', reading, start);
    if (edge === 'begin') this.open(environment, reading.text, end);
    else if (edge) this.close(environment);
    else if (input) this.input(input, match[0].startsWith('\\subfile'), reading, start);
    else if (imported) {
      const inner = resolve(sub ? reading.folder : this.root, fileNameIn(folder ?? ''));
      this.input(imported, false, { ...reading, folder: inner }, start);
    } else if (loader) this.load(loaded, /class/i.test(loader) ? '.cls' : '.sty', reading);
    else if (heading) this.passHeading(reading, end);
    else if (setting) this.scope?.settings.push(match[0] + matchAt(ARGUMENTS, reading.text, end));
    return undefined;
  }

  /** Few spots are ever asked for their scopes, and a copy for each would take quadratic time. */
  private spot({ file }: Reading, offset: number): Spot {
    const [innermost, settings] = [this.scope, this.scope?.settings.length ?? 0];
    return {
      file,
      offset,
      get scopes() {
        return scopesAt(innermost, settings);
      },
    };
  }

  /** A subfile has edges of its own, which are not the document's. */
  private passDocumentEdge(isBegin: boolean, reading: Reading, offset: number): 'ended' | undefined {
    if (!isBegin && reading.depth === 0) this.outline.runningText ??= this.spot(reading, offset);
    if (isBegin && !this.scope) {
      this.outline.preambleEnd = this.spot(reading, offset);
      this.scope = { name: '', settings: [], outer: undefined, outerSettings: 0 };
    }
    return isBegin ? undefined : 'ended';
  }

  private passHeading(reading: Reading, offset: number): void {
    if (this.outline.runningText || !this.scope) return;
    const title = matchAt(HEADING_ARGUMENTS, reading.text, offset);
    if (title) this.outline.runningText = this.spot(reading, offset + title.length);
  }

  /** All of a frame counts, since the table gets the room that the rest leaves. */
  private open(name: string, text: string, offset: number): void {
    const outer = this.scope;
    if (!outer) return;
    FRAME_EDGE.lastIndex = offset;
    const edge = name === 'frame' ? FRAME_EDGE.exec(text) : null;
    const settings = [edge?.[1] === 'end' ? text.slice(offset, edge.index) : matchAt(ARGUMENTS, text, offset)];
    this.scope = { name, settings, outer, outerSettings: outer.settings.length };
    this.depths.set(name, (this.depths.get(name) ?? 0) + 1);
  }

  /** It closes those inside it too. */
  private close(name: string): void {
    const depth = this.depths.get(name) ?? 0;
    while (this.scope?.outer && depth > 0 && this.depths.get(name) === depth) {
      this.depths.set(this.scope.name, (this.depths.get(this.scope.name) ?? 1) - 1);
      this.scope = this.scope.outer;
    }
  }

  private input(written: string, isSubfile: boolean, reading: Reading, offset: number): void {
    const name = fileNameIn(written);
    if (/[\\#]/.test(name)) return;
    const folders = new Set([reading.folder, ...this.searched]);
    const names = extname(name) === '.tex' ? [name] : [`${name}.tex`, name];
    const spot = this.spot(reading, offset);
    for (const path of [...folders].flatMap((folder) => names.map((own) => resolve(folder, own)))) {
      if (!this.outline.inputs.has(path)) this.outline.inputs.set(path, spot);
      if (this.read(path, isSubfile ? dirname(path) : reading.folder, reading.depth + 1)) return;
    }
  }

  private load(names: string, extension: string, { depth }: Reading): void {
    if (this.scope) return;
    for (const name of names.split(','))
      this.searched.some((folder) => this.read(resolve(folder, fileNameIn(name) + extension), this.root, depth + 1));
  }
}

/** `leftOut` are files that are about to be written, whose present content must not count. */
export function outlineOf(main: string, leftOut: ReadonlySet<string>): Outline {
  const walker = new Walker(main, new Set([...leftOut].filter((path) => path !== main)));
  walker.read(main, dirname(main), 0);
  return walker.outline;
}

/** The class as the source names it, with its options. */
export function classOf({ preamble }: Pick<Outline, 'preamble'>): { name: string; options: string } {
  const [, options = '', name = ''] = /\\documentclass\s*(?:\[([^\]]*)\])?\s*\{([^{}]*)\}/.exec(preamble) ?? [];
  return { name: name.trim().replace(/.*\//, ''), options };
}

/** The packages that the source names, with their options. */
export function packagesIn(preamble: string): Map<string, string> {
  const lines = preamble.matchAll(/\\(?:usepackage|RequirePackage)\s*(?:\[([^\]]{0,2000})\])?\s*\{([^{}]{1,600})\}/g);
  return new Map(
    [...lines].flatMap(([, options = '', names = '']) =>
      names.split(',').map((name): [string, string] => [name.trim(), options]),
    ),
  );
}
