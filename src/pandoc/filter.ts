import { count, type Report } from '../base/diagnostics.js';
import type { Listener } from '../base/listener.js';
import type { Host } from '../generated/types.js';
import { inTheirDocuments } from '../project/hosts.js';
import { type Job, Project } from '../project/project.js';
import type { Attr, Document, Meta, Node } from './ast.js';
import { htmlDialect } from './html.js';
import { LatexDialect } from './latex.js';
import { hostOfMetadata } from './latex-page.js';
import { captionLocation } from './quarto.js';
import { withNarrowedText } from './quarto-margin.js';
import { type Run, setFinds, USE_EXTENSION } from './set-finds.js';
import { DEFAULT_SETTINGS, withMetadata } from './settings.js';
import { typstDialect } from './typst.js';
import { type Find, replaceTables } from './walk.js';

const THEMED_FORMATS = /^(?:latex|beamer|html[45]?|revealjs|typst)$/;

/** A LaTeX file that the settings name is measured, unless the metadata says that Pandoc makes a document of its own. */
async function pageFor(meta: Meta, isSlides: boolean, job: Job, run: Omit<Run, 'dialect'>): Promise<Host> {
  const { project, listener } = run;
  if (job.spec.document && !isSlides && !meta.documentclass) {
    const [placed] = await inTheirDocuments(project, [{ job, output: undefined, format: 'latex' }], { listener });
    if (placed?.spec.host) return placed.spec.host;
  }
  const { host, isKnown } = hostOfMetadata(meta, isSlides);
  const message = `the page of the class ${host.documentClass} is not known, and is taken for that of article`;
  if (!isKnown && !meta.geometry && !job.spec.layout?.page && !job.spec.host)
    listener.report({ severity: 'note', message, hint: 'give its size in `layout.page`', file: 'the metadata' });
  return host;
}

function warnOfCode(finds: readonly Find[], format: string, report: Report): void {
  const { length } = finds.filter(({ node }) => node.t === 'CodeBlock');
  if (length === 0) return;
  const message = `${format} output gets no themes, and shows ${count(length, 'tabtheme block')} as code`;
  report({ severity: 'warning', message, hint: '`tabtheme FILE --to markdown` writes a table that any format takes' });
}

/** The document with its tables themed for this format of Pandoc's. Other formats get it back as it is. */
export async function filterDocument(document: Document, format: string, listener: Listener): Promise<Document> {
  const { meta, blocks } = document;
  const isQuarto = process.env.QUARTO_FILTER_PARAMS !== undefined;
  const finds: Find[] = [];
  const isLatex = format === 'latex' || format === 'beamer';
  const narrowed = isQuarto ? withNarrowedText(document, format) : undefined;
  // A float of LaTeX's would let a table neither stay in its place nor run over pages. Only Quarto can use the margin.
  const dissolves = (attr: Attr): boolean => isLatex && captionLocation(attr, meta) !== 'margin';
  const walk = { isQuarto, isNarrowed: narrowed !== undefined, dissolves };
  const collect = (find: Find): Node[] => {
    finds.push(find);
    return [];
  };
  replaceTables(blocks, { ...walk, replace: collect, enclose: () => [] });
  if (!THEMED_FORMATS.test(format)) warnOfCode(finds, format, listener.report);
  if (!THEMED_FORMATS.test(format) || finds.length === 0) return document;

  if (finds.some(({ float }) => float && !float.attr)) {
    const message = "without tabtheme's extension, Quarto hides the attributes of a table with a label, and floats it";
    listener.report({ severity: 'warning', message, hint: USE_EXTENSION, file: 'the metadata' });
  }
  const project = await Project.open({}, listener.report);
  const settings = withMetadata(DEFAULT_SETTINGS, meta, project);
  const job = project.job(settings.layers);
  const shared = { project, settings, listener, meta, isQuarto };
  let dialect = format === 'typst' ? typstDialect(narrowed ?? meta) : htmlDialect(isQuarto);
  if (isLatex)
    dialect = new LatexDialect(document, await pageFor(narrowed ?? meta, format === 'beamer', job, shared), isQuarto);
  const outcomes = await setFinds(finds, { ...shared, dialect });
  const leftAlone = new Set(finds.filter((_, i) => outcomes[i]?.isLeftAlone).map(({ node }) => node));
  const themed = replaceTables(blocks, {
    ...walk,
    dissolves: (attr, table) => dissolves(attr) && !leftAlone.has(table),
    replace: () => outcomes.shift()?.blocks ?? [],
    enclose: (enclosure) => dialect.enclose?.(enclosure) ?? [enclosure.node],
  });
  return { ...document, meta: dialect.finish?.() ?? meta, blocks: themed };
}
