// Sets each table that the walk has found, by the settings that are in force there.
import { type Diagnostic, diagnosticsOf, fail, quote, type Report, throwIfAny } from '../base/diagnostics.js';
import type { Listener } from '../base/listener.js';
import { readSource } from '../project/output.js';
import { type Project, within } from '../project/project.js';
import { readBytes } from '../read/index.js';
import type { TableSpec } from '../shape/spec.js';
import type { Table } from '../table/model.js';
import { type AstTable, type Attr, literalOf, type Meta, NO_ATTR, type Node } from './ast.js';
import { captionBlocksOf, hasText, recaptioning } from './captions.js';
import type { Dialect } from './dialect.js';
import { Holder } from './holder.js';
import { plainText } from './inline-text.js';
import { linesIn } from './latex-page.js';
import { hasChanceWidths, hasOwnLook, layoutOf, plainTabularOf } from './quarto.js';
import { captionOf, readPandocTable } from './read-table.js';
import { type Order, setTable } from './set-table.js';
import { type Settings, withAttributes, withCaptionAttributes, withCode, withoutOurAttributes } from './settings.js';
import type { Find } from './walk.js';
import { withGivenWidths } from './widths.js';

export const USE_EXTENSION = 'run `quarto add node_modules/tabtheme`, and write `filters: [tabtheme]`';

/** A table as messages name it, since Pandoc tells a filter no file and no line. */
function nameOf({ node: { t, c }, float }: Find, index: number): string {
  const [[own], caption] = t === 'Table' ? withCaptionAttributes(c as AstTable) : (c as AstTable);
  // Quarto makes up a long label for a cell that has a caption alone.
  const id = float?.attr?.[0].replace(/^tbl-[\da-f]{32}-.*/, '') || own;
  const [first] = t === 'Table' ? caption[1] : [];
  const title = id ? `#${id}` : first?.t === 'Plain' && quote(plainText(first.c as Node[]));
  return `table ${index + 1}${title ? ` (${title})` : ''}`;
}

/** What all tables of a document share. */
export interface Run {
  project: Project;
  settings: Settings;
  dialect: Dialect;
  listener: Listener;
  meta: Meta;
  isQuarto: boolean;
}

function orderFor(settings: Settings, attr: Attr, find: Find, name: string, run: Run): Order {
  const { project, dialect, listener } = run;
  const unplaced = project.job(settings.layers);
  const { float, position } = find;
  const { label, layout } = unplaced.spec;
  const spec = {
    ...unplaced.spec,
    label: float?.attr ? undefined : label,
    layout: float?.attr && float.isDissolved ? { ...layoutOf(float.attr), ...layout } : layout,
  };
  const job = { ...unplaced, spec: dialect.placed(spec, position) };
  const report: Report = (diagnostic) => {
    const placed = job.place(diagnostic);
    listener.report({ ...placed, file: placed.file ?? name });
  };
  const holder = new Holder(job.spec.to === 'latex');
  const isLatex = job.spec.to === 'latex';
  // pandoc-crossref is known by the settings that it puts into the metadata.
  const isCountedByOthers = !isLatex && (run.isQuarto || run.meta.tableTemplate !== undefined);
  const recaption = run.isQuarto || isCountedByOthers ? recaptioning(find, isLatex, run.meta) : undefined;
  const own = withoutOurAttributes(labelled(find, attr));
  return { job, dialect, holder, attr: own, position, isCountedByOthers, recaption, report };
}

/** The attributes of a table, with the label of its float where it has to carry that itself. */
function labelled({ float }: Find, [id, classes, pairs]: Attr): Attr {
  return [float?.attr ? (float.isDissolved ? float.attr[0] : '') : id, classes, pairs];
}

/** Without our extension, a filter can neither see a float's label nor get a table out of the float. */
function refuseIfTrapped(table: Table, { float }: Find, { host }: TableSpec): void {
  if (float && !float.attr && host && linesIn(table) * host.caption.baseline > host.textHeight)
    fail("it is too long for Quarto's float", { hint: USE_EXTENSION });
}

function settingsAt({ divs, folder }: Find, attr: Attr, name: string, { project, settings, meta }: Run): Settings {
  const keepsWidths = settings.keepsWidths && !hasChanceWidths([...divs, attr], meta);
  const usual: Settings = { ...settings, folder, keepsWidths, isOff: settings.isOff || hasOwnLook(attr) };
  const around = divs.reduce((outer, own) => withAttributes(outer, own, `the div around ${name}`, project), usual);
  return withAttributes(around, attr, name, project);
}

/** What takes the place of a find. */
export interface Outcome {
  blocks: Node[];
  isLeftAlone?: boolean;
}

/** A fault in the settings stops the run. One that comes of setting this very table leaves it to Pandoc. */
async function orElse(
  untouched: Node,
  name: string,
  { job, report }: Order,
  set: () => Node[] | Promise<Node[]>,
): Promise<Outcome> {
  try {
    return { blocks: await set() };
  } catch (error) {
    for (const fault of diagnosticsOf(error)) {
      const { message, hint = '`tabtheme=false` on the table, or on a div around it, confirms that' } = fault;
      const subject = (job.place(fault).file ?? name) === name ? 'it' : name;
      report({ ...fault, severity: 'warning', message: `${subject} is left as Pandoc sets it: ${message}`, hint });
    }
    return { blocks: [untouched], isLeftAlone: true };
  }
}

/** The table with the caption of the float that gives way to it. An empty one does not displace the table's own. */
function captioned(table: Table, { float }: Find, holder: Holder): Table {
  if (!float?.isDissolved || (table.caption && !hasText(float.caption))) return table;
  return { ...table, caption: captionOf([null, captionBlocksOf(float)], holder) };
}

async function fromTable(find: Find, name: string, run: Run): Promise<Outcome> {
  const source = withCaptionAttributes(find.node.c as AstTable);
  const [attr] = source;
  const settings = settingsAt(find, attr, name, run);
  const untouched = { t: 'Table', c: source.with(0, withoutOurAttributes(attr)) };
  if (settings.isOff) return { blocks: [untouched], isLeftAlone: true };
  const order = orderFor(settings, attr, find, name, run);
  const { job, dialect, holder } = order;
  return orElse(untouched, name, order, () => {
    dialect.check?.(find.node);
    const read = { ...readPandocTable(source, { holder, takesBlocks: dialect.takesBlocks }), source: name };
    refuseIfTrapped(read, find, job.spec);
    const table = settings.keepsWidths ? withGivenWidths(read, source, job, order.report) : read;
    // Pandoc has read the cells' markup, and what is left is text.
    const spec = { ...job.spec, markup: undefined };
    return setTable(captioned(table, find, holder), { ...order, job: { ...job, spec } });
  });
}

async function fromTabular(find: Find, tabular: string, name: string, run: Run): Promise<Outcome> {
  const settings = settingsAt(find, NO_ATTR, name, run);
  if (settings.isOff) return { blocks: [find.node], isLeftAlone: true };
  const order = orderFor(settings, NO_ATTR, find, name, run);
  return orElse(find.node, name, order, async () => {
    const context = { file: name, options: { format: 'latex' }, report: order.report } as const;
    const table = await readBytes(new TextEncoder().encode(tabular), context);
    refuseIfTrapped(table, find, order.job.spec);
    return setTable(captioned(table, find, order.holder), order);
  });
}

async function fromCode(find: Find, name: string, run: Run): Promise<Outcome> {
  const [attr] = find.node.c as [Attr];
  const settings = withCode(settingsAt(find, attr, name, run), literalOf(find.node), name, run.project);
  const order = orderFor(settings, attr, find, name, run);
  const { job, holder, report } = order;
  const { source } = job.spec;
  if (!source) fail('the code block has no `source`', { file: name, hint: 'add a line such as `source: results.csv`' });
  const table = await readSource(run.project, job, source, report);
  return { blocks: await within(job, () => setTable(captioned(table, find, holder), order)) };
}

function setFind(find: Find, name: string, run: Run): Promise<Outcome> {
  const tabular = plainTabularOf(find.node);
  if (tabular !== undefined) return fromTabular(find, tabular, name, run);
  return (find.node.t === 'Table' ? fromTable : fromCode)(find, name, run);
}

export async function setFinds(finds: readonly Find[], run: Run): Promise<Outcome[]> {
  const [outcomes, faults]: [Outcome[], Diagnostic[]] = [[], []];
  for (const [i, find] of finds.entries()) {
    const name = nameOf(find, i);
    try {
      outcomes.push(await setFind(find, name, run));
    } catch (error) {
      faults.push(...diagnosticsOf(error).map((fault) => ({ ...fault, file: fault.file ?? name })));
    }
  }
  throwIfAny(faults);
  return outcomes;
}
