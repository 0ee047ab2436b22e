// Typesets a paper before and after, and fits tighter or leaves as it was each table that would come out worse.

import { count, diagnosticsOf } from '../../base/diagnostics.js';
import type { Listener } from '../../base/listener.js';
import { shownPath } from '../../disk/files.js';
import { BYTE_ORDER_MARK, contentsOf, copyOf, pathsNamedIn } from '../../document/copy.js';
import { engineOf } from '../../document/engine.js';
import { type Outline, outlineOf } from '../../document/outline.js';
import { readTexSource } from '../../document/source-text.js';
import type { Host } from '../../generated/types.js';
import { type Circumstances, judge, lacking, overflowsOf } from '../../restyle/judge.js';
import type { Paper, PaperTable, Probes } from '../../restyle/paper.js';
import { byFile, type Edit } from '../../restyle/splice.js';
import { isLong } from '../../source/environments.js';
import { spliced, textIn } from '../../source/extent.js';
import { floatOf } from '../../source/tables.js';
import type { DocumentCopy } from '../../tex/mirror.js';
import { PROBE, REHEARSAL_OPENING, rehearsalSeconds, rehearse } from '../../tex/rehearsal.js';
import type { Findings } from '../../tex/rehearsal-log.js';
import { inTemporaryFolder } from '../../tex/run.js';
import type { FileChange } from './changes.js';

export interface Verification {
  /** Why nothing could be checked. */
  problem?: string;
  /** The tables that would change, but that TeX did not reach. */
  unreached: PaperTable[];
  /** What TeX stopped at in the paper as it was. */
  stop?: string;
}

/** Two type sizes with two spacings each, and some rounds for faults that show only once a table is left. */
const MOST_ROUNDS = 10;

const placeOf = ({ site }: PaperTable): 'long' | 'float' | 'text' =>
  isLong(site.environment) ? 'long' : floatOf(site) ? 'float' : 'text';

const PROBES: Probes = {
  before: (table) => PROBE.before(table.number, placeOf(table) === 'long'),
  inside: () => PROBE.inside,
  after: (table) => PROBE.after(placeOf(table)),
  atFloatEnd: PROBE.atFloatEnd,
};

/** The size of a picture may decide whether its table fits. */
function picturesOf(paper: Paper, main: string): [string, Uint8Array][] {
  const named = pathsNamedIn(paper.tables.map(({ site }) => textIn(site.file.text, site)).join(), main);
  return contentsOf(named.flatMap((path) => ['', '.pdf', '.png', '.jpg', '.tex'].map((extension) => path + extension)));
}

type Texts = Iterable<readonly [path: string, text: string]>;

const textsOf = ({ files }: Paper): Texts => [...files.values()].map(({ path, text }) => [path, text]);

/** The copy with these texts in its files. A new text for the main file opens with the probes. */
function withTexts(copy: DocumentCopy, texts: Texts): DocumentCopy {
  const files = new Map(copy.files);
  for (const [path, text] of texts) {
    const opened = path === copy.main ? REHEARSAL_OPENING + text.replace(new RegExp(`^${BYTE_ORDER_MARK}`), '') : text;
    files.set(path, Buffer.from(opened, 'latin1'));
  }
  return { ...copy, files };
}

class Verifier {
  private readonly base: DocumentCopy;
  private readonly lastOverflows = new Map<PaperTable, number>();

  constructor(
    private readonly paper: Paper,
    outline: Outline,
    private readonly listener: Listener,
  ) {
    const copy = copyOf(outline, [], new Map());
    const pictures = picturesOf(paper, outline.main);
    // The files of rows are among the paper's only while their tables are to be restyled.
    this.base = withTexts({ ...copy, files: new Map([...copy.files, ...pictures]) }, textsOf(paper));
  }

  async run(temporary: string, engines: Host['engine'][]): Promise<Verification> {
    const [engine, ...others] = engines as [Host['engine'], ...Host['engine'][]];
    const typeset = (edits: Edit[], step: string): ReturnType<typeof rehearse> => {
      this.listener.progress(`typesetting the paper ${step}...`);
      return rehearse(temporary, this.copyWith(edits), engine);
    };
    const original = this.paper.tableEdits(PROBES, true);
    // A citation is as wide as it will be only once a run has written the references.
    const cites = this.changed().some(({ site }) =>
      /\\[a-zA-Z]*(?:cite|ref|gls|ac[sl]?\b)/.test(site.file.text.slice(site.start, site.end)),
    );
    let before = await typeset(original, 'as it is');
    if (cites && typeof before !== 'string' && !before.stop)
      before = await typeset(original, 'as it is, for its references');
    const isUseless = typeof before === 'string' || before.tables.size === 0;
    if (isUseless && before !== 'timed out' && others.length > 0) return this.run(temporary, others);
    if (typeof before === 'string') return { problem: describe(before, engine), unreached: [] };
    if (isUseless)
      return {
        problem: `${engine} ${before.stop ? `stops before the first table (${before.stop})` : 'sets none of its tables'}`,
        unreached: [],
      };

    for (let round = 1; this.changed().length > 0; round++) {
      const after = await typeset(this.paper.edits(PROBES), round === 1 ? 'restyled' : `restyled, try ${round}`);
      if (typeof after === 'string') this.leaveAll(`with the theme, ${describe(after, engine)}`);
      else if (!this.amend(before, after, round >= MOST_ROUNDS)) break;
    }
    const { tables, stop } = before;
    return { unreached: this.changed().filter(({ number }) => !tables.has(number)), stop };
  }

  private changed(): PaperTable[] {
    return this.paper.tables.filter((table) => this.paper.isChanged(table));
  }

  private copyWith(edits: readonly Edit[]): DocumentCopy {
    const sources = this.paper.files;
    const texts = [...byFile(edits)].map(([path, own]) => [path, spliced(sources.get(path)?.text ?? '', own)] as const);
    return withTexts(this.base, texts);
  }

  private leaveAll(obstacle: string): void {
    for (const table of this.paper.tables) if (table.restyled) this.paper.leave(table, obstacle);
  }

  private circumstances(table: PaperTable): Circumstances {
    const { site, fit, restyled } = table;
    const float = floatOf(site);
    const around = float?.file === site.file ? site.file.text.slice(float.offset, site.start) : '';
    return {
      fit,
      columns: restyled?.columns ?? 1,
      isUnbounded:
        /^[^%\n]*\\(?:makebox|centerline)\b/m.test(around) && !/resizebox|adjustbox|scalebox|rotatebox/.test(around),
      isInText: placeOf(table) === 'text',
      hadLook: table.wrapping.look !== undefined,
      lastOverflow: this.lastOverflows.get(table),
    };
  }

  /** Gives whether anything had to change. */
  private amend(before: Findings, after: Findings, isLastTry: boolean): boolean {
    let hasAmended = false;
    for (const table of this.changed()) {
      const [old, now] = [before.tables.get(table.number), after.tables.get(table.number)];
      const circumstances = this.circumstances(table);
      const verdict = old && now && judge(old, now, circumstances);
      if (!verdict || !now) continue;
      hasAmended = true;
      if ('obstacle' in verdict || isLastTry)
        this.paper.leave(
          table,
          'obstacle' in verdict ? verdict.obstacle : `it does not fit after ${count(MOST_ROUNDS, 'attempt')}`,
        );
      else {
        if (verdict.fit.smaller > table.fit.smaller) this.lastOverflows.delete(table);
        else if (verdict.fit.columnSep !== table.fit.columnSep)
          this.lastOverflows.set(table, overflowsOf(now, circumstances)[0] ?? 0);
        table.fit = verdict.fit;
      }
    }
    return hasAmended || this.blameForStrayErrors(before, after);
  }

  /** An error outside the restyled tables comes from the one before it, or else from the packages. */
  private blameForStrayErrors(before: Findings, after: Findings): boolean {
    const errorsIn = ({ errors, tables }: Findings): string[] => [
      ...errors,
      ...[...tables.values()].flatMap((own) => [...own.errors, ...own.laterErrors]),
    ];
    const [error = before.stop ? undefined : after.stop] = lacking(errorsIn(after), errorsIn(before));
    if (error === undefined) return false;
    const culprit = this.changed().find(({ number }) => after.tables.get(number)?.laterErrors.includes(error));
    if (culprit && !after.errors.includes(error)) this.paper.leave(culprit, `TeX would stop after it (${error})`);
    else this.leaveAll(`the theme's packages do not suit this paper (${error})`);
    return true;
  }
}

function describe(ending: 'not installed' | 'timed out', engine: string): string {
  return ending === 'timed out' ? `${engine} takes over ${rehearsalSeconds()} seconds` : `${engine} is not installed`;
}

export async function verify(
  paper: Paper,
  main: string,
  asked: Host['engine'] | undefined,
  listener: Listener,
): Promise<Verification> {
  const outline = outlineOf(main, new Set());
  const engine = asked ?? engineOf(outline);
  // Most papers that need one of these two do not say which.
  const engines: Host['engine'][] = !asked && engine === 'lualatex' ? [engine, 'xelatex'] : [engine];
  try {
    return await inTemporaryFolder((temporary) => new Verifier(paper, outline, listener).run(temporary, engines));
  } catch (error) {
    return { problem: diagnosticsOf(error)[0]?.message, unreached: [] };
  } finally {
    listener.progress('');
  }
}

/**
 * Typesets another document that inputs restyled tables, whose new text `other` holds. Gives the first error that it
 * would gain, or why it could not be checked.
 */
export async function verifyOther(
  other: Paper,
  main: string,
  changes: readonly FileChange[],
  listener: Listener,
): Promise<{ error?: string; problem?: string }> {
  const outline = outlineOf(main, new Set());
  const [engine, copy] = [engineOf(outline), copyOf(outline, [], new Map())];
  const typeset = (texts: Texts): ReturnType<typeof rehearse> =>
    inTemporaryFolder((temporary) => rehearse(temporary, withTexts(copy, texts), engine));
  listener.progress(`typesetting ${shownPath(main)}...`);
  try {
    const after = await typeset([...textsOf(other), ...changes.map(({ path, after: text }) => [path, text] as const)]);
    if (typeof after === 'string') return { problem: describe(after, engine) };
    if (after.errors.length === 0) return {};
    const before = await typeset([...other.files.keys()].map((path) => [path, readTexSource(path) ?? '']));
    if (typeof before === 'string') return { problem: describe(before, engine) };
    const [error] = lacking(after.errors, before.errors);
    return { error, problem: before.stop && `${engine} stops there already (${before.stop})` };
  } catch (error) {
    return { problem: diagnosticsOf(error)[0]?.message };
  } finally {
    listener.progress('');
  }
}
