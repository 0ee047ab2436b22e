import { type Cell, colSpanOf, holdsOnlyStrings, type Row, rowSpanOf } from '../table/model.js';
import type { PartialStyle } from '../theme/resolved.js';
import type { GridCell, GridRow, GridStyle, Role, Rule } from './grid.js';
import { avoidingSpans } from './rules.js';
import type { StyleBook } from './styles.js';

/** A page may end inside a longer row span; keeping it whole would leave too much of the page empty. */
const LONGEST_KEPT_SPAN = 8;

type RowNames = Pick<GridRow, 'role'> & Partial<Pick<GridRow, 'edge' | 'ruleAbove' | 'stripe'>>;

/** A row span that reaches down from a row above. */
interface OpenSpan {
  rowsLeft: number;
  height: number;
  style: GridStyle;
}

/** A cell over several columns is centred, unless it names its row or section. */
function spanAlignment(cell: Cell, column: number, role: Role): PartialStyle | undefined {
  const isLabel = role === 'section' || (column === 0 && role !== 'header');
  return colSpanOf(cell) > 1 && !isLabel ? { align: 'center' } : undefined;
}

/** Lays rows into the grid one after the other, and follows the row spans that reach from one into the next. */
export class RowPlacer {
  /** By column. */
  private readonly open = new Map<number, OpenSpan>();

  constructor(private readonly book: StyleBook) {}

  place({ cells, line }: Row, base: readonly GridStyle[], { role, edge, ruleAbove: rule, stripe }: RowNames): GridRow {
    if (this.open.size === 0 && holdsOnlyStrings(cells)) {
      return { role, cells, isPlain: true, styles: base, edge, ruleAbove: rule, stripe, keepWithNext: false, line };
    }
    const ruleAbove = this.aroundOpenSpans(rule, cells.length);
    const placed: GridCell[] = cells.map((cell, column) => (this.open.has(column) ? null : cell));
    const styles = base.map((style, column) => this.open.get(column)?.style ?? style);
    this.moveDown();
    placed.forEach((cell, column) => {
      if (cell === null || typeof cell === 'string') return;
      const own = this.book.resolve(cell.styles ?? []);
      const style = this.book.settle(base[column] ?? {}, spanAlignment(cell, column, role), ...own);
      placed.fill(null, column + 1, column + colSpanOf(cell));
      styles.fill(style, column, column + colSpanOf(cell));
      this.openSpan(cell, column, style);
    });
    const keepWithNext = [...this.open.values()].some(({ height }) => height <= LONGEST_KEPT_SPAN);
    const isUsual = styles.every((style, column) => style === base[column]);
    return {
      role,
      cells: placed,
      isPlain: false,
      styles: isUsual ? base : styles,
      edge,
      ruleAbove,
      stripe,
      keepWithNext,
      line,
    };
  }

  private aroundOpenSpans(rule: Rule | undefined, width: number): Rule | undefined {
    if (!rule || rule.ranges || this.open.size === 0) return rule;
    return avoidingSpans(
      rule,
      Array.from({ length: width }, (_, column) => this.open.has(column)),
    );
  }

  private moveDown(): void {
    for (const [column, span] of this.open) if (--span.rowsLeft === 0) this.open.delete(column);
  }

  private openSpan(cell: Cell, first: number, style: GridStyle): void {
    const height = rowSpanOf(cell);
    if (height === 1) return;
    for (let column = first; column < first + colSpanOf(cell); column++)
      this.open.set(column, { rowsLeft: height - 1, height, style });
  }
}
