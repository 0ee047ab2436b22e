import { diagnosticsOf, TabthemeError } from '../base/diagnostics.js';
import { Disk, shownPath, statOf } from '../disk/files.js';
import { engineOf } from '../document/engine.js';
import { DocumentFinder } from '../document/find.js';
import type { Outline } from '../document/outline.js';
import { HostSurvey, type SurveyOptions } from '../document/survey.js';
import { PACKAGE_NAMES } from '../emit/latex/packages.js';
import { type Format, isPicture } from '../formats.js';
import type { Host } from '../generated/types.js';
import { type Job, type Project, within } from './project.js';

/** A table's job, and where its result goes. */
export interface Destination {
  job: Job;
  /** Unset for standard output. */
  output: string | undefined;
  format: Format;
}

export interface HostOptions extends Pick<SurveyOptions, 'listener' | 'lock' | 'isBuild'> {
  /** The file into which this run writes the packages of all its tables. */
  preambleFile?: string;
}

/** A whole document of our own has no other around it, and a picture has one only if that is asked for. */
function documentFor({ job: { spec }, output, format }: Destination, finder: DocumentFinder): string | undefined {
  const isForLatex = format === 'latex' || isPicture(format);
  if (spec.host || spec.document === false || spec.latex?.document || !isForLatex) return undefined;
  // An output that is a folder is refused when it is written, so nothing is measured for it.
  if (output !== undefined && statOf(output)?.isDirectory()) return undefined;
  return spec.document ?? (format === 'latex' && output !== undefined ? finder.find(output) : undefined);
}

/** The older ways to ask for tagging count too, and so does a request that the local TeX is too old to follow. */
function withTagging(host: Host, { preamble }: Outline): Host {
  const isAsked = /\\DocumentMetadata\s*\{[\s\S]{0,600}?(?:tagging\s*=\s*on|tagging-setup|testphase)/.test(preamble);
  return isAsked && !host.traits.includes('tagged') ? { ...host, traits: [...host.traits, 'tagged'] } : host;
}

/** The hosts of a document's tables. A table that goes to no file is taken to stand in running text. */
export async function hostsIn(
  outline: Outline,
  outputs: readonly (string | undefined)[],
  options: SurveyOptions,
): Promise<Host[]> {
  return (await new HostSurvey(outline, options).hostsAt(outputs)).map((host) => withTagging(host, outline));
}

export function refuseUnreadable(document: string): void {
  try {
    new Disk().read(document, 'documentBytes');
  } catch (error) {
    throw new TabthemeError(diagnosticsOf(error).map((fault) => ({ ...fault, key: ['document'] })));
  }
}

/** The jobs, each with the host of its table where a document is known. One run of TeX serves all tables of a document. */
export async function inTheirDocuments(
  project: Project,
  destinations: readonly Destination[],
  { preambleFile, ...options }: HostOptions,
): Promise<Job[]> {
  const { listener } = options;
  const written = new Set(
    [preambleFile, ...destinations.map(({ output }) => output)].filter((path) => path !== undefined),
  );
  const finder = new DocumentFinder(project.cwd, written, listener.report);
  const byDocument = new Map<string, Destination[]>();
  for (const destination of destinations) {
    const document = documentFor(destination, finder);
    if (document !== undefined) byDocument.set(document, [...(byDocument.get(document) ?? []), destination]);
  }

  const placed = new Map<Destination, Job>();
  for (const [document, own] of byDocument) {
    const [{ job: first }] = own as [Destination];
    await within(first, () => refuseUnreadable(document));
    const outline = finder.outline(document);
    for (const path of outline.sources.keys()) if (!written.has(path)) project.disk.follow(path);
    if (own.some(({ job }) => job.spec.document === undefined))
      listener.report({
        severity: 'note',
        message: `fitting to the document ${shownPath(document)}`,
        hint: '--document names another, and --no-document none',
      });

    const engine = first.spec.latex?.engine ?? engineOf(outline);
    const outputs = own.map(({ output, format }) => (format === 'latex' ? output : undefined));
    const hosts = await hostsIn(outline, outputs, { ...options, engine, written });
    const getsAllPackages = preambleFile !== undefined && outline.inputs.has(preambleFile);
    own.forEach((destination, i) => {
      const found = hosts[i] as Host;
      const host =
        getsAllPackages && destination.format === 'latex'
          ? { ...found, packages: [...found.packages, ...PACKAGE_NAMES] }
          : found;
      placed.set(destination, { ...destination.job, spec: { ...destination.job.spec, host }, document: outline });
    });
  }
  return destinations.map((destination) => placed.get(destination) ?? destination.job);
}
