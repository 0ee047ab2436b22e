import type { GridRow, GridStyle, Rule } from '../../compose/grid.js';
import type { Panel } from '../../fit/fitted.js';
import { asCell, type Cell, colSpanOf, rowSpanOf, textOf } from '../../table/model.js';
import { type Color, colorId } from '../../theme/color.js';
import { CellWriter } from './cells.js';
import { type Code, flush } from './code.js';
import type { Collectors } from './collectors.js';
import type { Columns, LatexColumn } from './columns.js';
import type { Neighbours } from './drawn-rules.js';
import type { Struts } from './slot.js';
import { type RowCode, SourceLines } from './source-lines.js';
import { strutsFor } from './struts.js';

/** Rows that have been measured, with the code of those that are not simple. A large table would not have room for all. */
export interface Draft {
  rows: readonly GridRow[];
  kept: Map<GridRow, RowCode>;
}

interface RowPlan {
  rowColor: Color | undefined;
  command: string;
  /** For each column, whether its cells need no more than escaping. */
  isPlain: boolean[];
  isAllPlain: boolean;
}

const COLOR_USES: Record<string, string> = { header: 'Head', units: 'Head', section: 'Section' };
/** Joining lines in batches lets their pieces die young, which halves the time spent collecting garbage. */
const BATCH = 500;
/** Nobody edits a longer table by hand, and padding would double its size. */
const MOST_ALIGNED_ROWS = 1000;

const IS_SAFE = Uint8Array.from({ length: 128 }, (_, code) =>
  Number(/[ ()*+,\-./0-9=@A-Z[\]a-z]/.test(String.fromCharCode(code))),
);

/** Whether the text is its own LaTeX. Doubled spaces, commas and hyphens are not. */
function isSimple(text: string): boolean {
  let previous = 0;
  for (let i = 0; i < text.length; i++) {
    const code = text.charCodeAt(i);
    if (code > 127 || IS_SAFE[code] === 0 || (code === previous && code < 46)) return false;
    previous = code;
  }
  return true;
}

export class RowWriter {
  private readonly cellWriter: CellWriter;
  private readonly source: SourceLines;
  private readonly plans = new Map<readonly GridStyle[], RowPlan>();
  /** The code of plain cells that needed work, by column. Real columns repeat themselves, and no warning comes twice. */
  private readonly written: Map<string, string>[];
  /** For each column, how many columns a span from above covers from there, and for how many more rows. */
  private readonly openSpans = new Map<number, { colSpan: number; rows: number }>();

  constructor(
    panel: Panel,
    private readonly collectors: Collectors,
    private readonly columns: Columns,
    private readonly isSeamless: boolean,
  ) {
    this.cellWriter = new CellWriter(panel, collectors, columns);
    this.source = new SourceLines(columns.list.length);
    this.written = columns.list.map(() => new Map());
  }

  /** `above` and `below` are the rules around the whole run of rows. */
  draft(rows: readonly GridRow[], above: Rule | undefined, below: Rule | undefined, opensFragment: boolean): Draft {
    const { isSeamless } = this;
    const kept = new Map<GridRow, RowCode>();
    rows.forEach((row, r) => {
      if (row.role === 'latex') return;
      const space = {
        above: isSeamless && (row.ruleAbove ?? (r === 0 ? above : undefined))?.padded === true,
        below: isSeamless && (r + 1 < rows.length ? rows[r + 1]?.ruleAbove : below)?.padded === true,
      };
      const struts = strutsFor(row, space, this.collectors);
      const hasOwnHeight = struts !== undefined || row.hasSpaceAbove;
      const isSimpleRow = row.isPlain && row.role === 'data' && !hasOwnHeight && r > 0 && this.planFor(row).isAllPlain;
      if (isSimpleRow && rows.length > MOST_ALIGNED_ROWS) return;
      const code = isSimpleRow ? this.simpleRow(row) : this.fullRow(row, struts, opensFragment && r === 0);
      if (!isSimpleRow) kept.set(row, code);
      this.source.measure(code);
    });
    return { rows, kept };
  }

  /** The drafted rows, each after the rule above it. */
  write(
    { rows, kept }: Draft,
    rule: (rule: Rule, holds: boolean, rows: Neighbours) => string[],
    ending: (row: GridRow, index: number, code: RowCode) => string,
  ): Code {
    const batches: string[] = [];
    let lines: string[] = [];
    rows.forEach((row, r) => {
      if (row.ruleAbove) lines.push(...rule(row.ruleAbove, rows[r - 1]?.keepWithNext === true, [rows[r - 1], row]));
      if (row.role === 'latex') lines.push(this.collectors.packages.scan(textOf(row.cells[0])));
      else {
        const full = kept.get(row);
        const code = full ?? this.simpleRow(row);
        if (full || rows.length <= MOST_ALIGNED_ROWS) this.source.write(code, ending(row, r, code), lines);
        else lines.push(this.source.plain(code, ending(row, r, code)));
      }
      if (lines.length < BATCH && r < rows.length - 1) return;
      batches.push(lines.join('\n'));
      lines = [];
    });
    return rows.length > MOST_ALIGNED_ROWS ? flush(batches) : batches;
  }

  private planFor(row: GridRow): RowPlan {
    let plan = this.plans.get(row.styles);
    if (!plan) {
      plan = this.plan(row, true);
      this.plans.set(row.styles, plan);
    }
    return plan;
  }

  private plan({ styles, role }: GridRow, mayColorRow: boolean): RowPlan {
    const fills = styles.map(({ background }) => background);
    const share = (fill: Color | undefined): number => fills.filter((other) => colorId(other) === colorId(fill)).length;
    // \rowcolor serves only if no cell is to stay unfilled.
    const candidates = mayColorRow && !fills.includes(undefined) ? [fills[0], fills.at(-1), fills[1]] : [];
    const rowColor = candidates.sort((a, b) => share(b) - share(a))[0];
    const command = rowColor ? `\\rowcolor${this.collectors.colors.argument(rowColor, COLOR_USES[role] ?? 'Row')}` : '';
    const isPlain = styles.map((style, column) => this.cellWriter.isPlain(style, column, rowColor));
    return { rowColor, command: this.collectors.packages.scan(command), isPlain, isAllPlain: !isPlain.includes(false) };
  }

  /** The path that nearly every row of a large table takes. */
  private simpleRow(row: GridRow): RowCode {
    const plan = this.planFor(row);
    const cells = row.cells.map((cell, column) => this.plainCell(cell as string, column, row, plan));
    return { color: plan.command, cells: guardFirst(cells), isHead: false };
  }

  private fullRow(row: GridRow, struts: Struts | undefined, opensFragment: boolean): RowCode {
    // After \input, \rowcolor would come too late, inside the first cell.
    const plan = opensFragment ? this.plan(row, false) : this.planFor(row);
    const isHead = row.role === 'header' || row.role === 'units';
    const canCarry = ({ isSiunitx }: LatexColumn, i: number): boolean => !isSiunitx && row.cells[i] !== null;
    const carrier = struts || row.hasSpaceAbove ? Math.max(0, this.columns.list.findIndex(canCarry)) : -1;
    const cells: (string | null)[] = [];
    while (cells.length < row.cells.length) {
      const column = cells.length;
      const value = row.cells[column] ?? null;
      const mayCarry =
        column === carrier || (struts && (this.columns.list[column]?.isParagraph || textOf(value).includes('\n')));
      if (typeof value === 'string' && plan.isPlain[column] && !mayCarry && !isHead) {
        cells.push(this.plainCell(value, column, row, plan));
        continue;
      }
      const cell: Cell = value === null ? { text: '', colSpan: this.coveredWidth(column) } : asCell(value);
      if (rowSpanOf(cell) > 1 && !isHead)
        this.openSpans.set(column, { colSpan: colSpanOf(cell), rows: rowSpanOf(cell) - 1 });
      const code = this.cellWriter.write({
        cell,
        column,
        row,
        rowColor: plan.rowColor,
        struts,
        isCarrier: column === carrier,
        mayRealign: !opensFragment || column > 0,
      });
      cells.push(code, ...Array<null>(colSpanOf(cell) - 1).fill(null));
    }
    return { color: plan.command, cells: guardFirst(cells), isHead };
  }

  private coveredWidth(column: number): number {
    const span = this.openSpans.get(column);
    if (span && --span.rows === 0) this.openSpans.delete(column);
    return span?.colSpan ?? 1;
  }

  private plainCell(text: string, column: number, row: GridRow, { rowColor }: RowPlan): string {
    const { numbers, isParagraph } = this.columns.list[column] as LatexColumn;
    if (numbers?.isUniform && numbers.mark !== '·' && !this.collectors.text.isRightToLeft)
      return text.charCodeAt(0) === 45 ? `$-$${text.slice(1)}` : text;
    // In a paragraph, a long word may need places to break.
    if (!numbers && (!isParagraph || text.length < 9) && isSimple(text)) return text;
    const known = this.written[column] as Map<string, string>;
    let code = known.get(text);
    if (code === undefined) {
      code = this.cellWriter.write({ cell: { text }, column, row, rowColor, mayRealign: true });
      known.set(text, code);
    }
    return code;
  }
}

/** TeX would take a [, * or ( that opens a row for an argument of the command before it. */
function guardFirst(cells: (string | null)[]): (string | null)[] {
  const first = cells[0]?.charAt(0);
  if (first === '[' || first === '*' || first === '(') cells[0] = `{}${cells[0]}`;
  return cells;
}
