// Gets the hosts of one document: from the lock, from the cache, from TeX, or else from its source.

import { diagnosticsOf } from '../base/diagnostics.js';
import type { Listener } from '../base/listener.js';
import { shownPath } from '../disk/files.js';
import type { Host } from '../generated/types.js';
import type { Spot } from '../source/scopes.js';
import { type Measurement, measuringSeconds } from '../tex/measure.js';
import { type Finding, MeasurementCache } from './cache.js';
import { estimateHost } from './estimate.js';
import type { Lock } from './lock.js';
import { textOfOlderLocks } from './older-locks.js';
import { classOf, type Outline, outlineOf } from './outline.js';
import { mayInput, probeDocument } from './probing.js';
import { fingerprintOf } from './source-text.js';

export interface SurveyOptions {
  engine: Host['engine'];
  /** All files that this run writes. */
  written: ReadonlySet<string>;
  lock?: Lock;
  /** Whether the lock wins over this machine's cache, and is brought up to date. */
  isBuild?: boolean;
  listener: Listener;
}

/** The place of one table. */
interface TablePlace {
  /** Unset for a table that goes to no file. */
  output: string | undefined;
  /** Whether the document inputs it. If not, it is taken to stand in running text. */
  isInput: boolean;
  spot: Spot | undefined;
  fingerprint: string;
}

/** A document that was too slow is tried again only with more time. */
function fromCacheOf(cache: MeasurementCache, { fingerprint }: TablePlace): Finding | undefined {
  const finding = cache.get(fingerprint);
  return (finding?.seconds ?? Number.POSITIVE_INFINITY) >= measuringSeconds() ? finding : undefined;
}

export class HostSurvey {
  private readonly preamble: string;
  /** By fingerprint: tables in like places share a finding. */
  private readonly findings = new Map<string, Finding>();
  private olderOutline: Outline | undefined;
  private readonly said = new Set<string>();

  constructor(
    private readonly outline: Outline,
    private readonly options: SurveyOptions,
  ) {
    this.preamble = fingerprintOf(outline.preamble);
  }

  /** The host of each output, after one run of TeX at most. */
  async hostsAt(outputs: readonly (string | undefined)[]): Promise<Host[]> {
    const tables = outputs.map((output) => this.placeOf(output));
    const places = [...new Map(tables.map((table) => [table.fingerprint, table])).values()];
    const cache = new MeasurementCache(this.outline.main);
    const [fromLock, fromCache] = [
      (table: TablePlace) => this.fromLock(table),
      (table: TablePlace) => fromCacheOf(cache, table),
    ];
    // The cache is quicker to read, but a build has to give the same bytes on every machine.
    for (const recall of this.options.isBuild ? [fromLock, fromCache] : [fromCache, fromLock]) {
      for (const table of tables) {
        const finding = this.findings.get(table.fingerprint) ?? recall(table);
        if (finding) this.findings.set(table.fingerprint, finding);
      }
    }
    const unknown = places.filter(({ fingerprint }) => !this.findings.has(fingerprint));
    if (unknown.length > 0) await this.measure(unknown, cache);
    return tables.map((table) => this.hostAt(table));
  }

  private placeOf(output: string | undefined, outline = this.outline): TablePlace {
    const isInput = output !== undefined && mayInput(outline, output);
    const own = output === undefined ? undefined : outline.inputs.get(output);
    const spot = own ?? outline.runningText;
    // If a macro inputs the file, its place is unknown. Its name then keeps its fingerprint apart from others.
    const place = isInput && !own ? output.split(/[\\/]/).at(-1) : isInput;
    const preamble = outline === this.outline ? this.preamble : fingerprintOf(outline.preamble);
    const facts = JSON.stringify([this.options.engine, preamble, place, spot?.scopes]);
    return { output, isInput, spot, fingerprint: fingerprintOf(facts.replace(/(?:\\[rnt]| )+/g, ' ')) };
  }

  private locked({ output }: TablePlace): ReturnType<Lock['get']> {
    return output === undefined ? undefined : this.options.lock?.get(this.outline.main, output);
  }

  private fromLock(table: TablePlace): Finding | undefined {
    const locked = this.locked(table);
    const isCurrent =
      locked && (locked.fingerprint === table.fingerprint || this.wasLockedAs(table, locked.fingerprint));
    return isCurrent ? { host: locked.host } : undefined;
  }

  /** Whether an older release gave the table this fingerprint. If that missed its \input, it measured the wrong place. */
  private wasLockedAs({ output, isInput }: TablePlace, fingerprint: string): boolean {
    this.olderOutline ??= outlineOf(this.outline.main, this.options.written, { olderLexer: textOfOlderLocks });
    const older = this.placeOf(output, this.olderOutline);
    return older.fingerprint === fingerprint && older.isInput === isInput;
  }

  private async measure(tables: TablePlace[], cache: MeasurementCache): Promise<void> {
    const { engine, written, listener } = this.options;
    const probed = tables.filter(({ isInput }) => isInput);
    const wanted = {
      outputs: probed.map(({ output }) => output ?? ''),
      blanked: written,
      needsRunningText: probed.length < tables.length,
    };
    listener.progress(`measuring ${shownPath(this.outline.main)} with ${engine}...`);
    const measurement: Partial<Measurement> | undefined = await probeDocument(this.outline, engine, wanted).catch(
      (error) => ({ problem: diagnosticsOf(error)[0]?.message }),
    );
    listener.progress('');
    const {
      hosts = [],
      problem = `${engine} is not installed`,
      isTimedOut = false,
      missingFiles = [],
      dependencies = [],
    } = measurement ?? {};

    // Failures are not cached, since any edit may mend them. Time-outs are, or they would delay every run.
    const lasting = new Map<string, Finding>();
    for (const table of tables) {
      const host = hosts[probed.indexOf(table) + 1];
      const finding = host ? { host } : { host: hosts[0], problem, seconds: measuringSeconds() };
      this.findings.set(table.fingerprint, finding);
      if (isTimedOut || (host && missingFiles.length === 0)) lasting.set(table.fingerprint, finding);
    }
    if (lasting.size > 0) cache.add(lasting, dependencies);
    if (missingFiles.length > 0 && hosts.some(Boolean))
      this.note(
        `measured without ${missingFiles.join(', ')}, which ${engine} cannot find`,
        'install what is missing, or name its folder in TEXINPUTS or a latexmkrc',
      );
  }

  private hostAt(table: TablePlace): Host {
    const { output, fingerprint, spot } = table;
    const { host, problem } = this.findings.get(fingerprint) ?? {};
    const locked = host && !problem ? { host, fingerprint } : this.locked(table);
    if (locked) {
      if (output !== undefined && this.options.isBuild) this.options.lock?.set(this.outline.main, output, locked);
      if (problem)
        this.note(
          `it has changed since it was measured, but ${problem}, so tabtheme.lock is used as it is`,
          'run tabtheme build where the document compiles',
        );
      return locked.host;
    }
    const estimate = estimateHost(this.outline, spot, this.options.engine);
    const hint = '--no-document turns this off, and TABTHEME_TEX_TIMEOUT sets the seconds that TeX may take';
    if (host) {
      this.note(`${problem} before the table, so the start of the text is measured in its place`, hint);
      const { place, lineWidth, columnWidth, textWidth } = estimate.host;
      return place === host.place ? host : { ...host, place, lineWidth, columnWidth, textWidth };
    }
    const assumption = estimate.isKnown
      ? ''
      : `, taking the class ${classOf(this.outline).name || 'it lacks'} for article`;
    this.note(`not measured, because ${problem}; its page is read from the source${assumption}`, hint);
    return estimate.host;
  }

  private note(message: string, hint: string): void {
    if (!this.said.has(message))
      this.options.listener.report({ severity: 'note', message, hint, file: shownPath(this.outline.main) });
    this.said.add(message);
  }
}
