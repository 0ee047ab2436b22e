import {
  asCell,
  type Color,
  colorId,
  colSpanOf,
  type GridRow,
  type GridStyle,
  type Rule,
  rowSpanOf,
  textOf,
} from '../../compose/index.js';
import { CellWriter, type Slot } from './cells.js';
import type { Columns, LatexColumn } from './columns.js';
import type { Context } from './context.js';
import type { RuleWriter } from './rules.js';

/** A row's code before its ampersands are aligned. A span has null for the other columns that it covers. */
export interface Draft {
  row: GridRow;
  color: string;
  cells: readonly (string | null)[];
}

interface RowPlan {
  rowColor: Color | undefined;
  command: string;
  isPlain: boolean[];
}

/** A longer cell would push all other rows' ampersands off the screen. */
const WIDEST_ALIGNED = 64;
/** A header with a longer cell is written one cell to a line. */
const WIDEST_TITLE = 40;

/** Text that is its own LaTeX, and that a paragraph has no need to break. */
const SIMPLE_TEXT = /^(?!.*(?:--|,,| {2}))[ ()*+,\-./0-9=@A-Z[\]a-z]*$/;
const COLOR_USES: Record<string, string> = { header: 'Head', units: 'Head', section: 'Section' };

export class RowWriter {
  private readonly context: Context;
  private readonly columns: Columns;
  private readonly cellWriter: CellWriter;
  private readonly plans = new Map<readonly GridStyle[], RowPlan>();
  /** Code for texts that have been written before, by column: real columns repeat themselves. */
  private readonly written: Map<string, string>[];
  /** For each column, how many columns a span from above covers from there, and for how many more rows. */
  private readonly openSpans = new Map<number, { colSpan: number; rows: number }>();
  private readonly widths: number[];
  private colorWidth = 0;

  constructor(context: Context, columns: Columns) {
    this.context = context;
    this.columns = columns;
    this.cellWriter = new CellWriter(context, columns);
    this.written = columns.list.map(() => new Map());
    this.widths = columns.list.map(() => 0);
  }

  /** `above` and `below` are the rules around the whole run of rows. */
  draft(rows: readonly GridRow[], above: Rule | undefined, below: Rule | undefined, opensFragment = false): Draft[] {
    const { isSeamless } = this.context;
    return rows.map((row, r) => {
      if (row.role === 'latex') return { row, color: '', cells: [] };
      const next = rows[r + 1];
      const up = isSeamless && (row.ruleAbove ?? (r === 0 ? above : undefined))?.padded === true;
      const down = isSeamless && (next ? next.ruleAbove : below)?.padded === true;
      const draft = this.draftRow(row, up, down, opensFragment && r === 0);
      this.measure(draft);
      return draft;
    });
  }

  /** The lines of drafted rows, each after the rule above it. */
  write(
    drafts: readonly Draft[],
    rules: Pick<RuleWriter, 'write'>,
    ending: (row: GridRow, index: number) => string,
  ): string[] {
    const lines: string[] = [];
    drafts.forEach((draft, i) => {
      const { row } = draft;
      if (row.ruleAbove) lines.push(...rules.write(row.ruleAbove, drafts[i - 1]?.row.keepWithNext));
      if (row.role === 'latex') lines.push(this.context.packages.scan(textOf(row.cells[0])));
      else this.writeRow(draft, ending(row, i), lines);
    });
    return lines;
  }

  private writeRow({ row, color, cells }: Draft, ending: string, lines: string[]): void {
    if ((row.role === 'header' || row.role === 'units') && cells.some((cell) => cell && cell.length > WIDEST_TITLE)) {
      const shown = cells.filter((cell) => cell !== null);
      if (color) lines.push(color);
      lines.push(...shown.map((cell, i) => `${cell} ${i < shown.length - 1 ? '&' : ending}`.trimStart()));
      return;
    }
    const parts = [this.colorWidth > 0 ? color.padEnd(this.colorWidth + 1) : ''];
    let owed = 0;
    for (let column = 0; column < cells.length; column++) {
      const cell = cells[column] ?? null;
      if (cell === null) owed += 3;
      else {
        if (column > 0) {
          parts.push(separator(owed));
          owed = Math.min(0, owed);
        }
        parts.push(cell);
        owed -= cell.length;
      }
      owed += this.widths[column] ?? 0;
    }
    parts.push(spaces(Math.max(0, owed) + 1), ending);
    lines.push(parts.join(''));
  }

  private measure({ row, color, cells }: Draft): void {
    if (row.role !== 'data' && row.role !== 'total' && cells.some((cell) => cell && cell.length > WIDEST_TITLE)) return;
    if (color.length > this.colorWidth) this.colorWidth = color.length;
    for (let column = 0; column < cells.length; column++) {
      const length = cells[column]?.length ?? 0;
      if (length > (this.widths[column] ?? 0) && length <= WIDEST_ALIGNED && cells[column + 1] !== null)
        this.widths[column] = length;
    }
  }

  private planFor({ styles, role }: GridRow, isFirstOfFragment: boolean): RowPlan {
    const known = isFirstOfFragment ? undefined : this.plans.get(styles);
    if (known) return known;
    const fills = styles.map(({ background }) => background);
    const share = (fill: Color | undefined): number => fills.filter((other) => colorId(other) === colorId(fill)).length;
    // \rowcolor serves only if no cell is to stay unfilled. After \input it would come too late, inside the first cell.
    const candidates = fills.includes(undefined) || isFirstOfFragment ? [] : [fills[0], fills.at(-1), fills[1]];
    const rowColor = candidates.sort((a, b) => share(b) - share(a))[0];
    const command = rowColor
      ? this.context.packages.scan(`\\rowcolor${this.context.colors.argument(rowColor, COLOR_USES[role] ?? 'Row')}`)
      : '';
    const plan = {
      rowColor,
      command,
      isPlain: styles.map((style, column) => this.cellWriter.isPlain(style, column, rowColor)),
    };
    if (!isFirstOfFragment) this.plans.set(styles, plan);
    return plan;
  }

  private draftRow(row: GridRow, up: boolean, down: boolean, isFirstOfFragment: boolean): Draft {
    const { rowColor, command, isPlain } = this.planFor(row, isFirstOfFragment);
    const isHead = row.role === 'header' || row.role === 'units';
    const carrier =
      up || down
        ? Math.max(
            0,
            this.columns.list.findIndex(({ isSiunitx }, i) => !isSiunitx && row.cells[i] !== null),
          )
        : -1;
    const writeCell = (cell: Slot['cell'], column: number): string => {
      const struts = { up, down, isCarrier: column === carrier };
      const mayRealign = !(isFirstOfFragment && column === 0);
      return this.cellWriter.write({
        cell,
        column,
        row,
        rowColor,
        struts,
        mayRealign,
        style: row.styles[column] as GridStyle,
      });
    };
    const cells: (string | null)[] = [];
    while (cells.length < row.cells.length) {
      const column = cells.length;
      const value = row.cells[column] ?? null;
      if (typeof value === 'string' && isPlain[column] && carrier < 0 && !isHead) {
        cells.push(this.plainCell(value, column, writeCell));
        continue;
      }
      const cell = value === null ? { text: '', colSpan: this.coveredWidth(column) } : asCell(value);
      if (rowSpanOf(cell) > 1 && !isHead)
        this.openSpans.set(column, { colSpan: colSpanOf(cell), rows: rowSpanOf(cell) - 1 });
      cells.push(writeCell(cell, column), ...Array<null>(colSpanOf(cell) - 1).fill(null));
    }
    // TeX would take these for an argument of the command before them.
    const first = cells[0]?.charAt(0);
    if (first === '[' || first === '*' || first === '(') cells[0] = `{}${cells[0]}`;
    return { row, color: command, cells };
  }

  private coveredWidth(column: number): number {
    const span = this.openSpans.get(column);
    if (span && --span.rows === 0) this.openSpans.delete(column);
    return span?.colSpan ?? 1;
  }

  /** The path that nearly every cell of a large table takes. */
  private plainCell(text: string, column: number, writeCell: (cell: Slot['cell'], column: number) => string): string {
    const { numbers, isParagraph } = this.columns.list[column] as LatexColumn;
    if (numbers?.isUniform) return text.startsWith('-') ? `$-$${text.slice(1)}` : text;
    if (!numbers && (!isParagraph || text.length < 9) && SIMPLE_TEXT.test(text)) return text;
    const known = this.written[column] as Map<string, string>;
    const code = known.get(text) ?? writeCell({ text }, column);
    if (known.size < 1000) known.set(text, code);
    return code;
  }
}

const SPACES = Array.from({ length: WIDEST_ALIGNED + 2 }, (_, length) => ' '.repeat(length));
const SEPARATORS = SPACES.map((padding) => `${padding} & `);
const spaces = (length: number): string => SPACES[length] ?? ' '.repeat(length);
const separator = (padding: number): string => SEPARATORS[Math.max(0, padding)] ?? `${spaces(padding)} & `;
