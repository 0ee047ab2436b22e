// A whole document: which of its tables are restyled, and the edits that this takes.

import { fail, quote, suggest, TabthemeError } from '../base/diagnostics.js';
import { LineIndex } from '../base/line-index.js';
import { familyOf, isLong } from '../source/environments.js';
import { spliced, textIn } from '../source/extent.js';
import { isGenerated, type Open, type Place, type SourceFile } from '../source/files.js';
import { InputIndex } from '../source/inputs.js';
import { maskOf } from '../source/lexer.js';
import { EXCERPT_INFIX } from '../source/restyle-marks.js';
import { floatOf, labelsOf, type TableSite, tablesNamed } from '../source/tables.js';
import { type DocumentMap, mapDocument } from '../source/walk.js';
import { type Fit, LOOSE, readFit } from './fit-options.js';
import type { PaperLook } from './look.js';
import { Obstacle } from './model.js';
import {
  asBlock,
  blocksIn,
  definitionsFor,
  loadingLines,
  looksIn,
  packagesFor,
  type SetupNeeds,
  USUAL_SEP,
} from './setup.js';
import { byFile, type Edit, inLineEndsOf } from './splice.js';
import { type Restyled, restyleTabular, type Wrapping, wrappingOf } from './tabular.js';

export interface PaperTable {
  number: number;
  site: TableSite;
  wrapping: Wrapping;
  line: number;
  /** Unset for a table that stays as it is. */
  restyled?: Restyled;
  fit: Fit;
  /** Why it was not chosen. */
  skipped?: string;
  /** Why it stays as it is, though it was chosen. */
  obstacle?: string;
}

export interface Choice {
  /** A number or a label. */
  table?: string;
  /** Whether tabulars outside floats count too. */
  all?: boolean;
}

/** Code for TeX to run around each table, and at the end of its float. */
export interface Probes {
  before(table: PaperTable): string;
  inside(table: PaperTable): string;
  after(table: PaperTable): string;
  atFloatEnd: string;
}

const LOADED_BY: Record<string, string[]> = {
  array: ['colortbl', 'tabularx', 'tabulary', 'dcolumn', 'makecell', 'siunitx'],
  xcolor: ['tikz', 'pgfplots'],
};

const insertion = ({ file, offset }: Place, text: string): Edit => ({
  path: file.path,
  start: offset,
  end: offset,
  text,
});

export class Paper {
  readonly document: DocumentMap;
  /** Without the tabulars that only hold others. */
  readonly tables: PaperTable[];
  readonly inputs: InputIndex;

  constructor(
    main: SourceFile,
    open: Open,
    readonly look: PaperLook,
  ) {
    this.document = mapDocument(main, open);
    this.inputs = new InputIndex(this.document.inputs);
    const lines = new Map<SourceFile, LineIndex>();
    this.tables = this.document.tables.flatMap((site, i): PaperTable[] => {
      if (site.holdsTables) return [];
      const index = lines.get(site.file) ?? new LineIndex(site.file.text, site.file.path);
      lines.set(site.file, index);
      const wrapping = wrappingOf(site);
      // A table that has this look already keeps its fit, so a second run finds no change and needs no TeX.
      const hasLook = wrapping.look === look.name || wrapping.look?.startsWith(look.name + EXCERPT_INFIX);
      const fit = hasLook ? readFit(wrapping.options) : LOOSE;
      return [{ number: i + 1, site, wrapping, line: index.lineAt(site.start), fit }];
    });
  }

  /** The tables that a number or a label means. */
  named(choice: string, file: string): PaperTable[] {
    const sites = new Set(tablesNamed(this.document.tables, choice));
    const tables = this.tables.filter(({ site }) => sites.has(site) || (site.holder && sites.has(site.holder)));
    if (tables.length > 0) return tables;
    const labels = [...new Set(this.document.tables.flatMap(labelsOf))];
    const hint = /^\d+$/.test(choice)
      ? `it has ${this.document.tables.length}; leave out --table to list them`
      : suggest(choice, labels, 'labels');
    return fail(`this document has no table ${quote(choice)}`, { file, hint });
  }

  /** Restyles the chosen tables; with no choice, all in floats and all long ones. */
  restyle({ all }: Choice, only?: readonly PaperTable[]): void {
    const chosen = only && new Set(only);
    for (const table of this.tables) {
      const { site, wrapping } = table;
      const isTable =
        all ||
        floatOf(site) ||
        site.shownIn ||
        isLong(site.environment) ||
        site.environment === 'ctable' ||
        wrapping.look;
      if (chosen && !chosen.has(table)) table.skipped = 'not chosen';
      else if (site.isOff) table.skipped = 'after % tabtheme: off';
      else if (!chosen && !isTable) table.skipped = 'not in a table float';
      else if (!chosen && familyOf(site.environment) === 'themed') table.skipped = "a theme's package draws it";
      else if (isGenerated(site.file) && site.file !== this.document.main) table.skipped = 'tabtheme writes this file';
      else this.attempt(table);
    }
    this.leaveThoseSharingRows();
  }

  leave(table: PaperTable, obstacle: string): void {
    table.obstacle = obstacle;
    table.restyled = undefined;
  }

  isChanged({ restyled, wrapping, site, fit }: PaperTable): boolean {
    if (!restyled) return false;
    return (
      restyled.write(fit) !== textIn(site.file.text, wrapping) ||
      restyled.rowFiles.some(({ file, text }) => text !== file.text)
    );
  }

  /** Every file that an edit may concern. */
  get files(): Map<string, SourceFile> {
    const rowFiles = this.tables.flatMap(({ restyled }) => restyled?.rowFiles ?? []);
    return new Map([
      ...this.document.textFiles,
      ...rowFiles.map(({ file }): [string, SourceFile] => [file.path, file]),
    ]);
  }

  /** The edits of the tables alone. With `isOriginal`, there are none but the probes. */
  tableEdits(probes?: Probes, isOriginal = false): Edit[] {
    const edits = this.tables.flatMap((table): Edit[] => {
      const { site, wrapping, fit } = table;
      const restyled = isOriginal ? undefined : table.restyled;
      if (!restyled && (!probes || site.isOpen)) return [];
      const code = restyled?.write(fit, probes?.inside(table)) ?? textIn(site.file.text, wrapping);
      const text = probes ? probes.before(table) + code + probes.after(table) : code;
      const rows = restyled?.rowFiles.map(({ file, text: own }) => ({
        path: file.path,
        start: 0,
        end: file.text.length,
        text: own,
      }));
      return [{ path: site.file.path, start: wrapping.start, end: wrapping.end, text }, ...(rows ?? [])];
    });
    const floatEnds = new Set(probes ? this.tables.flatMap(({ site }) => floatOf(site)?.end ?? []) : []);
    return [...edits, ...[...floatEnds].map((place) => insertion(place, probes?.atFloatEnd ?? ''))];
  }

  /** What the set-up has to define, for these tables or for all. */
  needs(tables: readonly PaperTable[] = this.tables): SetupNeeds {
    const code = new Map<string, string>();
    for (const { restyled, wrapping, site, fit } of tables) {
      const name = restyled ? this.look.name : wrapping.look;
      const own = restyled
        ? restyled.write(fit) + restyled.rowFiles.map(({ text }) => text).join()
        : textIn(site.file.text, wrapping);
      if (name !== undefined) code.set(name, (code.get(name) ?? '') + own);
    }
    const earlier = new Map([...this.document.textFiles.values()].flatMap(({ text }) => looksIn(text)));
    return { look: this.look, tables: code, earlier, macros: this.document.definitions.macros };
  }

  /** All edits, for a document that has a preamble. */
  edits(probes?: Probes): Edit[] {
    const tables = this.tableEdits(probes);
    return this.tables.some(({ restyled }) => restyled) ? [...tables, ...this.setup()] : tables;
  }

  /** The edits that take all earlier set-ups away, and write one for the looks that the tables have. */
  setup(): Edit[] {
    const { preambleEnd, textFiles: files } = this.document;
    if (!preambleEnd) return [];
    const editable = [...files.values()].filter((file) => !isGenerated(file));
    const removals = editable.flatMap(({ path, text }) =>
      blocksIn(text).map((block): Edit => ({ path, ...block, text: '' })),
    );
    return [...removals, ...this.setupEdits(preambleEnd, removals)];
  }

  /** The files that are input inside a table. */
  filesReadBy({ site }: PaperTable): SourceFile[] {
    return this.inputs.filesWithin(site.file, site);
  }

  private setupEdits(preambleEnd: Place, removals: readonly Edit[]): Edit[] {
    const { packages, textFiles: files } = this.document;
    const isOurs = ({ file, offset }: Place): boolean =>
      removals.some(({ path, start, end }) => path === file.path && start <= offset && offset < end);
    const loads = (name: string): boolean => packages.has(name) && !isOurs(packages.get(name) as Place);
    const definitions = definitionsFor(this.needs(), false);
    const missing = packagesFor(definitions.join()).filter((name) => ![name, ...(LOADED_BY[name] ?? [])].some(loads));
    const edited = byFile([...this.tableEdits(), ...removals]);
    const isUsed = (command: string): boolean =>
      [...files.values()].some(
        ({ path, text }) =>
          text.includes(`\\${command}`) && maskOf(spliced(text, edited.get(path) ?? [])).includes(`\\${command}`),
      );
    // arydshln redefines what these two define, and so has to come after them.
    const dashes = packages.get('arydshln');
    const early: string[] = dashes ? missing.filter((name) => name === 'array' || name === 'colortbl') : [];
    const block = (place: Place, lines: string[]): Edit =>
      insertion(place, inLineEndsOf(place.file.text, asBlock(lines)));
    const late = loadingLines(
      missing.filter((name) => !early.includes(name)),
      isUsed,
    );
    return [
      ...(dashes && early.length > 0 ? [block(startOfLine(dashes), loadingLines(early, isUsed))] : []),
      block(startOfLine(preambleEnd), [...late, USUAL_SEP, ...definitions]),
    ];
  }

  private attempt(table: PaperTable): void {
    try {
      table.restyled = restyleTabular(table.site, this.look, this.document.definitions, this.inputs);
    } catch (error) {
      if (error instanceof TabthemeError) table.obstacle = `it is ${error.diagnostics[0]?.message}`;
      else if (error instanceof Obstacle) table.obstacle = error.message;
      else throw error;
    }
  }

  /** A file of rows cannot have the marks of one table and serve another too. */
  private leaveThoseSharingRows(): void {
    const readers = new Map<string, number>();
    for (const { path } of this.tables.flatMap((table) => this.filesReadBy(table)))
      readers.set(path, (readers.get(path) ?? 0) + 1);
    for (const table of this.tables)
      if (table.restyled?.rowFiles.some(({ file, text }) => (readers.get(file.path) ?? 0) > 1 && text !== file.text))
        this.leave(table, 'another table reads the same file of rows');
  }
}

/** The start of the line, if only spaces come before the place. */
function startOfLine({ file, offset }: Place): Place {
  return {
    file,
    offset: offset - (/(?<=^|\n)[ \t]*$/.exec(file.text.slice(Math.max(0, offset - 80), offset))?.[0].length ?? 0),
  };
}
