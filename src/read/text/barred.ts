import { count, fail } from '../../base/diagnostics.js';
import { enforce } from '../../base/limits.js';
import { groupRuns } from '../../base/lists.js';
import { isNumber } from '../../number/number-text.js';
import { asCell, type CellValue, colSpanOf, type Row, rowSpanOf, textOf } from '../../table/model.js';
import { isRowCount } from '../note-text.js';
import { extensionOf, type ReadContext, type Sheet } from '../sheet.js';
import { holdsSeveralRecords, joinLines } from './bands.js';
import { withoutColumnTypes } from './column-types.js';
import { type Drawn, type Line, MEASURES, onScreen, toPlaces, wordsOf } from './lines.js';
import { readSpacedCells } from './spaced-cells.js';

const BAR = /[|│┃║┆┊]/;
const JOINT = /[+|│┃┆┊\u250c-\u254b\u2551-\u2570]/;
const DASHES = /^[-=:─━═]+$/;
/** Above a rule that comes later than this, the lines are data and the rule sets off a total. */
const MOST_HEADER_LINES = 4;

/** A line across the table. A row of cells that each hold a dash has spaces beside its bars, and is none. */
function isRule({ text }: Line): boolean {
  const drawn = text.trimStart();
  return /^[-=:+|\u2500-\u257f]{3,}$/.test(drawn) && /[-=─━═]/.test(drawn);
}

const isDouble = ({ text }: Line): boolean => /[=═]/.test(text);
/** A rule that stops at a cell which spans rows. */
const isPartialRule = ({ text }: Line): boolean => /[+├][-=─]{2,}[+┼┤┬┴]/.test(text);

/** The places of the bars, with -1 and infinity for the edges of a table that has no frame. */
function findEdges(rules: readonly Line[]): number[] {
  const edges = new Set<number>();
  for (const text of new Set(rules.map((rule) => rule.text))) {
    for (let place = 0; place < text.length; place++) if (JOINT.test(text.charAt(place))) edges.add(place);
    if (!JOINT.test(text.trimStart().charAt(0))) edges.add(-1);
    if (!JOINT.test(text.slice(-1))) edges.add(Number.POSITIVE_INFINITY);
  }
  return [...edges].sort((a, b) => a - b);
}

/** Cuts at the rule's joints, so that a bar elsewhere is text. Only in a closed frame does a missing bar mean a span. */
function cutAtEdges(places: readonly string[], edges: readonly number[], maySpan: boolean): CellValue[] | undefined {
  const isEdge = (place: number): boolean => place < 0 || !Number.isFinite(place) || JOINT.test(places[place] ?? '');
  const last = edges.at(-1) ?? 0;
  if (!isEdge(edges[0] ?? 0) || !isEdge(last) || places.length > last + 1) return undefined;
  const cells: CellValue[] = edges.slice(1).map(() => '');
  for (let from = 0, to = 1; to < edges.length; to++) {
    if (!isEdge(edges[to] as number)) {
      if (!maySpan) return undefined;
      continue;
    }
    const text = places
      .slice((edges[from] as number) + 1, edges[to])
      .join('')
      .trim();
    if (to - from > 1 && BAR.test(text)) return undefined;
    cells[from] = to - from > 1 ? { text, colSpan: to - from } : text;
    from = to;
  }
  return cells;
}

function cutAtBars(text: string, isFramed: boolean): string[] {
  const cells = text.trim().split(/[│┃║┆┊]/.test(text) ? /[│┃║┆┊]/ : '|');
  if (isFramed && cells[0] === '') cells.shift();
  if (isFramed && cells.at(-1) === '') cells.pop();
  return cells.map((cell) => cell.trim());
}

class BarredTable {
  private readonly edges: number[];
  private readonly isFramed: boolean;
  /** Whether it has corners. Org and psql have none, and never wrap or span a cell between rules. */
  private readonly isGrid: boolean;
  /** Whether it has a rule under every row, as in reStructuredText. */
  private readonly isStrictGrid: boolean;

  constructor(
    private readonly lines: readonly Line[],
    private readonly context: ReadContext,
  ) {
    this.edges = findEdges(lines.filter(isRule));
    this.isFramed = lines.every(({ text }) => JOINT.test(text.trimStart().charAt(0)));
    this.isGrid = this.isFramed && !BAR.test(lines[0]?.text.trimStart().charAt(0) ?? '');
    this.isStrictGrid = extensionOf(context.file) === 'rst' || lines.some(({ text }) => /^ *\+[=:]{2}/.test(text));
    enforce('columns', this.edges.length - 1, { file: context.file, line: lines[0]?.number });
    enforce('cells', this.edges.length * lines.length, { file: context.file });
  }

  read(): Sheet {
    const bands = groupRuns(this.lines, (line, previous) => !this.divides(line) && !this.divides(previous));
    const contents = bands.filter(([first]) => first && !this.divides(first));
    const headerBands = this.countHeaderBands(bands, contents);
    if (!this.isFramed && this.hasValuesBetweenBars(contents.slice(headerBands).flat()))
      return this.readSpaced(headerBands);
    const wraps = this.isGrid && (this.isStrictGrid || contents.length > 2);
    const rows: Row[] = [];
    let [headerRows, seen] = [0, 0];
    let open: Row | undefined;
    const owners: (Row | undefined)[] = [];
    for (const band of bands) {
      const [first] = band;
      if (!first || this.divides(first)) {
        open = first && !isRule(first) ? this.cut(first) : undefined;
        continue;
      }
      const made = this.rowsOf(band, wraps || (this.isGrid && seen < headerBands));
      for (const row of made) {
        this.extendSpans(row, row === made[0] ? open : undefined, owners);
        rows.push(row);
      }
      if (++seen <= headerBands) headerRows = rows.length;
    }
    for (const row of rows.slice(headerRows))
      if (row.cells.length > 1 && colSpanOf(row.cells[0]) === row.cells.length) row.kind = 'section';
    return { rows, headerRows: headerRows || undefined };
  }

  /** Stata draws a bar after the row names, and holds the other columns apart with spaces. */
  private hasValuesBetweenBars(body: readonly Line[]): boolean {
    const isSeveral = (cell: CellValue): boolean => textOf(cell).split(/ {2,}/).filter(isNumber).length > 1;
    const filled = body.map((line) => this.cut(line).cells).filter((cells) => cells.slice(1).some(Boolean));
    return filled.length > 0 && filled.filter((cells) => cells.some(isSeveral)).length * 2 >= filled.length;
  }

  private readSpaced(headerBands: number): Sheet {
    const blanked = this.lines.map((line) => {
      const places = toPlaces(line.text, onScreen);
      const text = places.map((place, i) => (this.edges.includes(i) && BAR.test(place) ? ' ' : place)).join('');
      return { ...line, text: isRule(line) ? '---' : text };
    });
    const rule = headerBands > 0 ? this.lines.findIndex(isRule) : -1;
    const bays = wordsOf(this.lines[rule]?.text.replace(/[^-=─]/g, ' ') ?? '', onScreen);
    const sheet = readSpacedCells(blanked.slice(0, Math.max(0, rule)), blanked.slice(rule + 1), bays);
    return { ...sheet, headerRows: sheet.headerRows || undefined };
  }

  private divides(line: Line): boolean {
    return isRule(line) || (this.isGrid && isPartialRule(line));
  }

  private countHeaderBands(bands: readonly Line[][], contents: readonly Line[][]): number {
    const inner = bands.slice(1, -1).flatMap(([line]) => (line && isRule(line) ? [line] : []));
    const rule = inner.find(isDouble) ?? inner[0];
    const above = contents.filter(([line]) => (line?.number ?? 0) < (rule?.number ?? 0));
    const height = above.reduce((total, { length }) => total + length, 0);
    const isHeader = rule && isDouble(rule) ? above.length <= MOST_HEADER_LINES : height <= MOST_HEADER_LINES;
    const holdsData = above.some((band) => holdsSeveralRecords(band.map((line) => this.cut(line))));
    return isHeader && !holdsData ? above.length : 0;
  }

  private cut({ text, number: line }: Line): Row {
    for (const maySpan of this.isGrid ? [false, true] : [false]) {
      for (const measure of MEASURES) {
        const cells = this.edges.length > 1 && cutAtEdges(toPlaces(text, measure), this.edges, maySpan);
        if (cells && (this.isGrid || !this.isFramed || cells.length >= cutAtBars(text, true).length))
          return { cells, line };
      }
    }
    const cells = cutAtBars(text, this.isFramed);
    const { file, options } = this.context;
    enforce('columns', cells.length, { file, line });
    const width = this.edges.length - 1;
    if (this.isGrid && cells.length !== width && !options.ragged)
      fail(`this row has ${count(cells.length, 'cell')}, but the frame has ${width}`, {
        file,
        line,
        hint: 'line its bars up with the frame, or take the cells as they come with --ragged',
      });
    return { cells, line };
  }

  private rowsOf(band: readonly Line[], wraps: boolean): Row[] {
    const lines = band.map((line) => this.cut(line));
    if (!this.isFramed) return this.joinContinued(lines, band);
    const isList = !this.isStrictGrid && lines.every(({ cells }) => textOf(cells[0]) !== '');
    return wraps && !isList && !holdsSeveralRecords(lines) ? [joinLines(lines)] : lines;
  }

  /** psql marks a cell that goes on in the next line with a plus, in the place of the space before its bar. */
  private joinContinued(lines: Row[], band: readonly Line[]): Row[] {
    const goesOn = new Set<Row>();
    const fullWidth = this.lines.find(isRule)?.text.length ?? 0;
    lines.forEach((row, r) => {
      const text = band[r]?.text ?? '';
      if (r === lines.length - 1 || !text.includes('+')) return;
      const places = toPlaces(text, onScreen);
      row.cells = row.cells.map((cell, c) => {
        if (!text.startsWith(' ') || places[Math.min(this.edges[c + 1] ?? 0, fullWidth) - 1] !== '+') return cell;
        goesOn.add(row);
        return textOf(cell).slice(0, -1).trimEnd();
      });
    });
    return groupRuns(lines, (_, previous) => goesOn.has(previous)).map((group) => joinLines(group, '\n'));
  }

  /** Where the rule above a row is open, the cell above goes on. `owners` holds the row of each column's last cell. */
  private extendSpans(row: Row, rule: Row | undefined, owners: (Row | undefined)[]): void {
    for (let c = 0; c < row.cells.length; ) {
      const [owner, width] = [owners[c], colSpanOf(row.cells[c])];
      if (rule && owner && !DASHES.test(textOf(rule.cells[c]))) {
        const above = owner.cells[c];
        const text = [above, rule.cells[c], row.cells[c]].map(textOf).filter(Boolean).join(' ');
        owner.cells[c] = { ...asCell(above), text, rowSpan: rowSpanOf(above) + 1 };
        row.cells[c] = '';
      } else {
        for (let covered = c; covered < c + width; covered++) owners[covered] = covered === c ? row : undefined;
      }
      c += width;
    }
  }
}

/** psql draws no bar in a table of one column, so only its count of rows tells. */
function singleColumnEnd(lines: readonly Line[], start: number): number | undefined {
  if (!/^-{3,}$/.test(lines[start + 1]?.text ?? '') || !lines[start]?.text.startsWith(' ')) return undefined;
  let end = start + 2;
  while (lines[end]?.text.startsWith(' ')) end++;
  return isRowCount(lines[end]?.text ?? '') ? end : undefined;
}

/** The table with bars between its cells that starts at this line: psql, MySQL, sqlite, Org or a reST grid. */
export function barredTableAt(lines: readonly Line[], start: number, context: ReadContext): Drawn | undefined {
  const first = lines[start] as Line;
  const opensFrame = (line: Line | undefined): boolean =>
    line !== undefined &&
    JOINT.test(line.text.trimStart().charAt(0)) &&
    (isRule(line) || isPartialRule(line) || BAR.test(line.text));
  // Without a frame, a table opens with its titles. Stata's take several lines, and the first may be blank up to its bar.
  const top = lines.slice(start, start + MOST_HEADER_LINES + 1);
  const height = top.findIndex(isRule);
  const rule = top[height];
  const isOpen =
    height > 0 &&
    rule !== undefined &&
    !opensFrame(rule) &&
    JOINT.test(rule.text) &&
    top.slice(0, height).every(({ text }) => BAR.test(text) && (height === 1 || text[rule.text.search(JOINT)] === '|'));
  const belongs = (line: Line | undefined): boolean =>
    isOpen ? line !== undefined && (isRule(line) || BAR.test(line.text)) : opensFrame(line);
  if (!isOpen && opensFrame(lines[start - 1])) return undefined;
  let end = start;
  while (belongs(lines[end])) end++;
  if (end === start) end = singleColumnEnd(lines, start) ?? start;
  const block = lines.slice(start, end);
  // In reStructuredText, lines that only start with a bar are verse.
  const isTable =
    block.some(isRule) || extensionOf(context.file) === 'org' || block.every(({ text }) => /.\|$/.test(text));
  if (block.length < 2 || !isTable || block.every(isRule)) return undefined;
  const hasTopRule = isOpen && /^-{10,}$/.test(lines[start - 1]?.text ?? '');
  const read = (): Sheet => new BarredTable(isOpen ? block : withoutColumnTypes(block, context), context).read();
  return { line: first.number, start: hasTopRule ? start - 1 : start, end, read };
}
