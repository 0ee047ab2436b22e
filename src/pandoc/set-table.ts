import type { Report } from '../base/diagnostics.js';
import { SIGNATURE } from '../base/signature.js';
import type { Job } from '../project/project.js';
import { emitFile, emitTable } from '../render.js';
import type { TableSpec } from '../shape/spec.js';
import type { Caption, CellValue, Table } from '../table/model.js';
import { checkTable } from '../table/normalize.js';
import type { Attr, Node } from './ast.js';
import type { Dialect, Position } from './dialect.js';
import type { Holder } from './holder.js';
import { withStandIn } from './read-cell.js';

/** One table on its way into the document. The job's spec is placed. */
export interface Order {
  job: Job;
  dialect: Dialect;
  holder: Holder;
  attr: Attr;
  position: Position;
  /** Whether another program numbers the table, and resolves the references to it. */
  isCountedByOthers: boolean;
  /** Has the last word on the caption, after the spec. */
  recaption?(caption: Caption | undefined): Caption | undefined;
  report: Report;
}

/** A file's first comments. The signature would tell `build` that the whole document is ours to replace. */
const FILE_OPENING = new RegExp(String.raw`^.*${SIGNATURE}.*\n(?:% \\usepackage.*\n)*`);

function withStandIns(table: Table, { holder, report, recaption }: Order): Table {
  const replaced = (cells: CellValue[]): CellValue[] => cells.map((cell) => withStandIn(cell, holder, report));
  const rows = table.rows.map((row) => ({ ...row, cells: replaced(row.cells) }));
  const caption = recaption ? recaption(table.caption) : table.caption;
  return { ...table, caption, header: table.header.map(replaced), rows };
}

export function setTable(table: Table, order: Order): Node[] {
  const { job, dialect, holder, attr, position, report } = order;
  const { transform, ...own } = dialect.suitedTo?.(table, job.spec, position, report) ?? job.spec;
  // Without a caption there is no number to refer to, and Pandoc makes the identifier an anchor.
  const hasNumber = (table.caption ?? own.caption) !== undefined && !order.isCountedByOthers;
  const takesId = attr[0] !== '' && hasNumber && own.label === undefined;
  const label = takesId ? dialect.labelFor(attr[0]) : (own.label ?? table.label);
  const spec: TableSpec = {
    ...own,
    label,
    transform: (shaped) =>
      withStandIns(transform ? checkTable(transform(shaped), '`transform` must return a table') : shaped, order),
  };
  const emitted = emitTable(table, spec, job.theme, report);
  const output = emitFile([emitted], spec).replace(FILE_OPENING, '');
  const pieces = holder.release(output.trimEnd());
  return dialect.write({ pieces, emitted, label, position, attr: [takesId ? '' : attr[0], attr[1], attr[2]] });
}
