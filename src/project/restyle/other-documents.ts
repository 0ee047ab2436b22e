// A restyled table needs its theme's set-up in every document that inputs it, such as the slides for the paper.

import { accessSync, constants, realpathSync } from 'node:fs';
import { dirname, relative, sep } from 'node:path';
import type { Diagnostic } from '../../base/diagnostics.js';
import type { Listener } from '../../base/listener.js';
import { isInside, resolvedPath, shownPath } from '../../disk/files.js';
import { documentsNear, isPrecursor, isUsersOwn } from '../../document/find.js';
import { isUsable, openerFor, realPathOf, sourceFileAt } from '../../document/opener.js';
import { type Outline, outlineOf } from '../../document/outline.js';
import { mayInput } from '../../document/probing.js';
import { Paper, type PaperTable } from '../../restyle/paper.js';
import type { SourceFile } from '../../source/files.js';
import { changesBy, type FileChange } from './changes.js';

export interface OtherDocumentOptions {
  verify: boolean;
  /** Whether the changes go into a copy of the paper's folder, so that nothing outside that is touched. */
  isCopy?: boolean;
}

/** What is done about one other document. */
interface Remedy {
  changes?: FileChange[];
  message?: Diagnostic;
  /** The tables of the paper that have to stay as they are, and why. */
  refusal?: { tables: PaperTable[]; obstacle: string };
}

function mayChange({ path }: { path: string }): boolean {
  try {
    for (const own of [path, dirname(realpathSync(path))]) accessSync(own, constants.W_OK);
    return isUsersOwn(path);
  } catch {
    return false;
  }
}

function namesOf(files: readonly { path: string }[]): string {
  const [first, ...others] = new Set(files.map(({ path }) => shownPath(path)));
  return others.length === 0 ? String(first) : `${first} and ${others.length} more`;
}

/** Another paper may have a table of the same name, but then it does not name each folder on the way to this one. */
function spellsWayTo({ main, sources, inputs }: Outline, file: string): boolean {
  const folders = relative(dirname(main), dirname(file)).split(sep);
  const texts = [...sources.values()];
  const isNamed = (folder: string): boolean => texts.some((text) => text.includes(folder));
  return inputs.has(file) || folders.every((folder) => isNamed(Buffer.from(folder).toString('latin1')));
}

function breaks(document: string, problem: string): Remedy {
  const message = `this document ${problem}, and will not compile without the theme's set-up`;
  const hint =
    'copy the lines from `% tabtheme: begin set-up` into its preamble, or keep the table as it is with `% tabtheme: off`';
  return { message: { severity: 'warning', message, hint, file: shownPath(document) } };
}

/** Looks at the other documents as they would be after one set of changes to the paper. */
class Review {
  /** The new texts, by real paths. */
  private readonly changed: Map<string, string>;
  /** The real paths of the files that no further document may change. */
  private readonly claimed: Set<string>;

  constructor(
    private readonly paper: Paper,
    private readonly main: string,
    changes: readonly FileChange[],
  ) {
    this.changed = new Map(changes.map((change) => [realPathOf(change), change.after]));
    this.claimed = new Set([...paper.files.values()].map(realPathOf));
  }

  async remedyFor(document: string, verify: boolean, listener: Listener): Promise<Remedy> {
    if (isPrecursor(document)) return this.suspicionOf(document, [], 'as raw LaTeX');
    const isChanged = (file: { path: string }): boolean => this.changed.has(realPathOf(file));
    const source = sourceFileAt(document);
    if (!isUsable(source.text)) return {};
    if (isChanged(source) && this.tablesIn([source]).length > 0) return breaks(document, 'is a part of the paper too');
    if (isChanged(source)) return {};
    const other = new Paper(
      source,
      openerFor(source, (path) => this.changed.get(realPathOf({ path }))),
      this.paper.look,
    );

    const ownTables = other.tables.filter(({ site }) => !this.claimed.has(realPathOf(site.file)));
    const rows = ownTables.flatMap((table) => other.filesReadBy(table)).filter(isChanged);
    const readers = this.tablesIn(rows);
    if (readers.length > 0)
      return { refusal: { tables: readers, obstacle: `${shownPath(document)} reads the same file of rows` } };
    const shared = other.tables.filter(
      (table) =>
        table.wrapping.look === other.look.name && [table.site.file, ...other.filesReadBy(table)].some(isChanged),
    );
    if (shared.length === 0) return this.suspicionOf(document, [...other.files.values()], 'through a macro');

    const files = shared.map(({ site }) => site.file);
    const sharing = `inputs ${namesOf(files)} too`;
    other.restyle({}, shared);
    const changes = changesBy(other.setup(), other);
    if (changes.some((change) => this.claimed.has(realPathOf(change)))) return breaks(document, sharing);
    if (![source, ...changes].every(mayChange)) return breaks(document, `${sharing}, is not yours to change`);

    const check = verify ? await (await import('./verify.js')).verifyOther(other, document, changes, listener) : {};
    if (check.error !== undefined) {
      const obstacle = `${shownPath(document)} inputs it too, and TeX would stop there (${check.error})`;
      return { ...breaks(document, sharing), refusal: { tables: this.tablesIn(files), obstacle } };
    }
    for (const change of changes) {
      this.changed.set(realPathOf(change), change.after);
      this.claimed.add(realPathOf(change));
    }
    const message = `this document ${sharing}, and gets the theme's set-up, so that it still compiles`;
    const hint = `${check.problem ? `could not check that: ${check.problem}; ` : ''}look at how the table fits there`;
    return { changes, message: { severity: 'note', message, hint, file: shownPath(document) } };
  }

  /** The restyled tables of the paper that stand in these files, or read their rows from one. */
  private tablesIn(files: readonly SourceFile[]): PaperTable[] {
    const paths = new Set(files.map(realPathOf));
    if (paths.size === 0) return [];
    return this.paper.tables.filter(
      ({ site, restyled }) =>
        restyled &&
        [site.file, ...restyled.rowFiles.map(({ file }) => file)].some((file) => paths.has(realPathOf(file))),
    );
  }

  /** Names a document whose inputs cannot be followed for certain. `way` says why. */
  private suspicionOf(document: string, followed: readonly SourceFile[], way: string): Remedy {
    const outline = outlineOf(document, new Set());
    const known = new Set(followed.map(realPathOf));
    const suspects = [...this.paper.files.values()].filter(
      (file) =>
        file.path !== this.main &&
        this.changed.has(realPathOf(file)) &&
        !known.has(realPathOf(file)) &&
        mayInput(outline, file.path) &&
        spellsWayTo(outline, file.path),
    );
    return suspects.length === 0 ? {} : breaks(document, `seems to input ${namesOf(suspects)} ${way}`);
  }
}

/** Gives the changes that keep the documents near the paper compiling. A table that would break one stays as it is. */
export async function changesToOthers(
  paper: Paper,
  main: string,
  { verify, isCopy }: OtherDocumentOptions,
  listener: Listener,
): Promise<FileChange[]> {
  let changes = changesBy(paper.edits(), paper);
  if (changes.length === 0) return [];
  // The \begin{document} of the paper itself may stand in another file than its main one.
  const own = [main, paper.document.preambleEnd?.file.path ?? main].map(resolvedPath);
  const documents = documentsNear([main, ...changes.map(({ path }) => path)]).filter(
    (path) => !own.includes(resolvedPath(path)) && (!isCopy || isInside(dirname(main), path)),
  );
  for (;;) {
    const review = new Review(paper, main, changes);
    const remedies: Remedy[] = [];
    for (const document of documents) remedies.push(await review.remedyFor(document, verify, listener));
    const refusals = remedies.flatMap(({ refusal }) => (refusal?.tables.length ? [refusal] : []));
    if (refusals.length === 0) {
      for (const { message } of remedies) if (message) listener.report(message);
      return remedies.flatMap((remedy) => remedy.changes ?? []);
    }
    for (const { tables, obstacle } of refusals) for (const table of tables) paper.leave(table, obstacle);
    changes = changesBy(paper.edits(), paper);
  }
}
