// The marks inside cells: fonts, colours, alignment, letter case, and the edges of spans.

import type { Stripe } from '../compose/grid.js';
import type { CellLook } from '../compose/look.js';
import { LETTERS } from '../emit/latex/columns.js';
import type { SpecifiedColumn } from '../source/column-spec.js';
import { ALIGN_MARK, INSIDE_MARK, SPAN_MARK } from '../source/restyle-marks.js';
import type { Align } from '../theme/resolved.js';
import { isParagraph } from './bare-table.js';
import { CELL_FILL, holdsNumber, isEmpty } from './cell-facts.js';
import { listOf } from './columns.js';
import { has } from './edges.js';
import { withCaseMarked } from './letter-case.js';
import { rowFillOf } from './look.js';
import { isHeadRole, Obstacle, type SourceCell, type SourceRow, type Span, widthOf } from './model.js';
import type { Outfit } from './outfit.js';
import { breaksLines } from './split-rows.js';
import { cellMarksOf } from './write-look.js';

const CELL_MARK: Partial<Record<SourceRow['role'], string>> = {
  header: 'TThead',
  spanner: 'TTspanner',
  units: 'TTunits',
  section: 'TTsection',
  total: 'TTtotal',
  aside: 'TTnote',
};

const STUB_MARK: typeof CELL_MARK = { data: 'TTstub', total: 'TTtotalstub' };

/** A cell of one column among spanners is a title that reaches up. */
const roleOf = (cell: SourceCell, { role }: SourceRow): SourceRow['role'] =>
  role === 'spanner' && widthOf(cell) === 1 ? 'header' : role;

/** What a cell opens with if the author has indented it. */
const OWN_INDENT = /^(?:\{\})?(?:~|\\(?:[ ,;:]|q?quad|hspace|hskip|h?phantom|enspace|indent))/;

/** A column whose cells print nothing but their own text, so that a \multicolumn in its place loses nothing. */
function isBare({ type, before, after }: SpecifiedColumn): boolean {
  return /[lcrSDd]/.test(type) && before + after === '';
}

const asSwitches = (marks: readonly (string | false | undefined)[]): string =>
  marks.map((mark) => (mark ? `\\${mark} ` : '')).join('');

/** What the rows around a cell decide. */
export interface Surroundings {
  /** Set where it has a stripe apart from its row's. */
  stripe?: Stripe;
  isInSection: boolean;
}

export class CellDresser {
  private readonly cellMarks: Map<string, string>;
  private readonly indents: boolean;

  constructor(private readonly outfit: Outfit) {
    this.cellMarks = cellMarksOf(outfit.look);
    this.indents =
      this.cellMarks.has('TTindent') && !outfit.body.some(({ cells }) => OWN_INDENT.test(cells[0]?.content ?? ''));
  }

  dress(cell: SourceCell, row: SourceRow, { stripe, isInSection }: Surroundings): void {
    const column = this.outfit.table.list[cell.column] as SpecifiedColumn;
    // Such a column hands its cells to a macro, which would take a mark for a part of the number.
    if (!cell.span && !isHeadRole(row.role) && column.before.includes('\\collectcell')) return;
    const isIndented = isInSection && this.indents && cell.column === 0 && column.align === 'left' && !isEmpty(cell);
    const fill = stripe && this.cellMarks.has(`TT${stripe}cell`) && `TT${stripe}cell`;
    const name = this.markFor(cell, row);
    const isFormula = column.isMath || (!isHeadRole(row.role) && (column.allowsMath || column.type === 'S'));
    if (isFormula && !cell.span && holdsNumber(cell) && this.cellMarks.get(name ?? '')?.includes('\\ifmmode'))
      this.outfit.omissions.add("the theme's fonts for the numbers in its S, D and maths columns");
    if (!cell.span && column.allowsMath) this.dressMath(cell, row, asSwitches([fill]), name);
    else if (cell.span) this.dressSpan(cell, cell.span, row, asSwitches([fill, name, isIndented && 'TTindent']));
    else this.dressText(cell, row, asSwitches([fill, name, isIndented && 'TTindent']));
  }

  /** What a \multicolumn in the cell's place has at its left, for an `at` of 0, or at its right. */
  private edgeOf(cell: SourceCell, row: SourceRow, at: number): string {
    const { edge, joined, width } = this.outfit;
    const place = at > 0 ? cell.column + widthOf(cell) : 0;
    if (at === 0 && cell.column > 0) return '';
    if (row.role === 'aside') return edge(place).replace(/^[|!].*/, '');
    return joined.has(place) && place < width ? '' : edge(place);
  }

  private mayRealign({ column, content }: SourceCell): boolean {
    const { table, joined } = this.outfit;
    const isFree = !joined.has(column) && !joined.has(column + 1);
    return isFree && isBare(table.list[column] as SpecifiedColumn) && !/\\verb|\\lstinline/.test(content);
  }

  private realign(cell: SourceCell, row: SourceRow, align: Align): void {
    const spec = this.edgeOf(cell, row, 0) + LETTERS[align] + this.edgeOf(cell, row, 1);
    cell.content = `\\${ALIGN_MARK}{${spec}}{${cell.content}}`;
  }

  /** dcolumn sets a cell in two boxes, of which a switch would reach only the first. So only titles get one. */
  private dressMath(cell: SourceCell, row: SourceRow, fill: string, name: string | undefined): void {
    const isTitle = name !== undefined && isHeadRole(row.role) && this.mayRealign(cell);
    cell.content = isTitle ? `\\${name} \\TTmath{${cell.content}}` : fill + cell.content;
    if (isTitle) this.realign(cell, row, 'center');
  }

  private dressText(cell: SourceCell, row: SourceRow, marks: string): void {
    const { table, edge } = this.outfit;
    const column = table.list[cell.column] as SpecifiedColumn;
    const wanted = this.alignmentFor(cell, row);
    const isFramedNote = row.role === 'aside' && /^[|!]/.test(edge(cell.column + 1) || edge(0));
    const align = isFramedNote && column.align !== 'decimal' ? column.align : wanted;
    const mayRealign = this.mayRealign(cell);
    // The switch would make the end of a row out of a \\ that only breaks a line.
    const hasBreak = cell.content.includes('\\\\') && breaksLines(`${column.before} ${cell.content}`);
    const switches = marks + asSwitches([wanted && isParagraph(column) && !hasBreak && `TT${wanted}`]);
    const text = column.isMath ? cell.content : this.inLetterCase(cell, row);
    // siunitx takes for text only what is all in braces.
    const isBraced = column.type === 'S' && /^\{[\s\S]*\}$/.test(text);
    cell.content = isBraced ? `{${switches}${text.slice(1)}` : switches + text;
    if (align && mayRealign) this.realign(cell, row, align);
  }

  private dressSpan(cell: SourceCell, span: Span, row: SourceRow, marks: string): void {
    const { table, look, joined, marksJoints } = this.outfit;
    const header = look.head.header.other;
    const own = table.spanColumns.get(span);
    const spec = own && this.outfit.writeSpec(own, (at) => this.edgeOf(cell, row, at));
    // A \multicolumn has its padding on the left, whatever stands before it.
    const switches = asSwitches([marksJoints && joined.has(cell.column) && !own?.opening && 'TTapart']) + marks;
    if (span.spec !== undefined) span.spec = spec;
    const holdsText = own !== undefined && listOf(own).every(({ isMath, allowsMath }) => !isMath && !allowsMath);
    if (!span.isSealed) cell.content = switches + (holdsText ? this.inLetterCase(cell, row) : cell.content);
    const outside = span.isSealed ? switches : '';
    if (span.hiddenSpec !== undefined && (spec !== span.hiddenSpec || outside)) {
      span.opening = `\\${SPAN_MARK}{${span.columns}}{${spec}}{\\${INSIDE_MARK} ${outside}${span.opening}`;
      span.closing += '}';
    } else if (outside && isHeadRole(row.role) && header.background && header.color)
      throw new Obstacle("a macro hides a title that would have to take the header's colour");
  }

  private markFor(cell: SourceCell, row: SourceRow): string | undefined {
    const isOnOwnFill = has(row.above, 'fill') || CELL_FILL.test(cell.content);
    if (isOnOwnFill && this.cellMarks.has('TTmarked') && !isEmpty(cell)) return 'TTmarked';
    const role = roleOf(cell, row);
    const ofStub = cell.column === 0 && this.outfit.width > 1 ? STUB_MARK[role] : undefined;
    const name = ofStub && this.cellMarks.has(ofStub) ? ofStub : CELL_MARK[role];
    const code = this.cellMarks.get(name ?? '');
    if (isHeadRole(row.role) && CELL_FILL.test(cell.content) && rowFillOf(this.outfit.look, 'header')) return undefined;
    return code && (!isEmpty(cell) || code.includes('\\cellcolor')) ? name : undefined;
  }

  /** Nothing for a cell that is not of the table. */
  private lookOf(cell: SourceCell, row: SourceRow): CellLook | undefined {
    const [{ head, section, body }, role] = [this.outfit.look, roleOf(cell, row)];
    if (role === 'aside' || role === 'caption') return undefined;
    if (role === 'section') return section;
    return (role === 'data' || role === 'total' ? body[role].odd : head[role])[cell.column === 0 ? 'stub' : 'other'];
  }

  /** The alignment that the theme wants for a title, where its column has another. */
  private alignmentFor(cell: SourceCell, row: SourceRow): Align | undefined {
    const wanted = isHeadRole(row.role) ? this.lookOf(cell, row)?.align : undefined;
    const own = this.outfit.table.list[cell.column]?.align;
    return isEmpty(cell) || own === wanted || own === 'decimal' ? undefined : wanted;
  }

  private inLetterCase(cell: SourceCell, row: SourceRow): string {
    const wanted = this.lookOf(cell, row)?.letterCase;
    return wanted ? withCaseMarked(cell.content, wanted) : cell.content;
  }
}
