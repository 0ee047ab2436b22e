import type { Report } from '../../base/diagnostics.js';
import type { Grid, GridNote, GridRow, GridStyle, Rule } from '../../compose/grid.js';
import { paragraphsOf } from '../../compose/notes.js';
import type { SetNumber } from '../../compose/number-layout.js';
import { edgeAbove, verticalIn } from '../../compose/rules.js';
import type { Fitted, Panel } from '../../fit/fitted.js';
import { type ColumnMeasure, measureColumns } from '../../fit/measure.js';
import { overhangsOf, roomFor } from '../../fit/overhang.js';
import { asCell, type Cell, colSpanOf, rowSpanOf } from '../../table/model.js';
import { toPoints } from '../../theme/length.js';
import { cellMargins, changesDigitWidth, indentOf, numberIn, placeOf, rounded, sizeFactor } from '../common.js';
import { type Emitted, type Emitter, PAGELESS, shortHash, signatureFor } from '../emitted.js';
import { Losses } from '../losses.js';
import { counting, writeCaption } from './caption.js';
import { StyleSheet } from './style-sheet.js';
import { escapeHtml, inFontElements, inFonts, writeRuns } from './text.js';

const covers = (rule: Rule | undefined, column: number): rule is Rule =>
  rule !== undefined && (rule.ranges?.some(({ first, last }) => first <= column && column <= last) ?? true);

/** Padding is drawn by CSS, so that it is neither read aloud nor copied. */
function writeNumber({ head, tail }: SetNumber, style: GridStyle, marks: string): string {
  const pad = (text: string): string => `<span data-pad="${escapeHtml(text)}"></span>`;
  const shown = tail.findLastIndex(({ isPadding }) => !isPadding) + 1;
  const pieces = tail.map(({ text, isPadding }) => (isPadding ? pad(text) : escapeHtml(text)));
  const digits = pieces.slice(0, shown).join('');
  const hangs = tail.length > 0 && changesDigitWidth(style);
  if (hangs || (marks && style.align === 'right')) {
    return `${escapeHtml(head)}<span class="hang">${digits}${marks}</span>${pad(tail.map(({ text }) => text).join(''))}`;
  }
  return escapeHtml(head) + digits + marks + pieces.slice(shown).join('');
}

class TableWriter {
  readonly sheet: StyleSheet;
  private readonly grid: Grid;
  private readonly rows: GridRow[];
  /** In ems: the margin of a cell, and what each column adds to it for marks that hang out. */
  private readonly margin: number;
  private readonly rooms: number[];
  /** Empty unless some numbers stand as a block. */
  private readonly measures: ColumnMeasure[];

  constructor(
    { grid, ruler }: Panel,
    private readonly losses: Losses,
  ) {
    this.margin = cellMargins(grid).side;
    this.rooms = overhangsOf(grid, ruler).map((overhang) => roomFor(overhang, this.margin));
    this.measures = grid.columns.some(({ place }) => place) ? measureColumns(grid, ruler, []) : [];
    this.grid = grid;
    this.sheet = new StyleSheet(grid, losses);
    this.rows = [...grid.head, ...losses.rows(grid.body)];
  }

  /** The head, and a body for each section. */
  groups(): string[] {
    const lines: string[] = [];
    let open: string | undefined;
    this.rows.forEach((row, r) => {
      const tag = r < this.grid.head.length ? 'thead' : 'tbody';
      if (tag !== open || row.role === 'section') lines.push(`${open ? `</${open}>\n` : ''}<${tag}>`);
      open = tag;
      lines.push(
        `<tr>${row.cells.map((cell, column) => (cell === null ? '' : this.cell(asCell(cell), r, column))).join('')}</tr>`,
      );
    });
    return [...lines, `</${open}>`];
  }

  notes(): string[] {
    const { grid, sheet } = this;
    const { notes, notesStyle, notesInside, notesPadding, columns, bottomRule } = grid;
    if (notes.length === 0) return [];
    const writeNote = (note: GridNote): string =>
      (note.lead ? `${inFonts(escapeHtml(note.lead.text), note.lead.fonts)} ` : '') +
      (note.mark ? `${this.marks([note.mark])}\u2009` : '') +
      inFontElements(this.text(note), notesStyle.fonts);
    const paragraphs = paragraphsOf(notes).map((own) => `<p>${own.map(writeNote).join(' ')}</p>`);
    const [left, right] = [0, columns.length].map((edge) => notesInside && verticalIn(grid, edge, 'body'));
    const isInset = notesStyle.background || (notesInside && !grid.spacing.flushEdges);
    const classes = [
      sheet.forCell(notesStyle),
      !isInset && sheet.classFor('padding-inline:0'),
      notesPadding && sheet.forPadding('top', false, notesPadding.above, notesStyle),
      notesPadding && sheet.forPadding('bottom', false, notesPadding.below, notesStyle),
      notesInside && bottomRule && sheet.forBorder(bottomRule, 'bottom'),
      left && sheet.forBorder(left, 'left'),
      right && sheet.forBorder(right, 'right'),
    ].filter(Boolean);
    return [
      `<tfoot><tr><td colspan="${columns.length}" class="${classes.join(' ')}"><div>${paragraphs.join('')}</div></td></tr></tfoot>`,
    ];
  }

  private text(text: Parameters<Losses['runs']>[0]): string {
    return writeRuns(this.losses.runs(text), this.losses);
  }

  private marks(marks: string[] = []): string {
    return marks.length > 0 ? `<sup>${marks.map((text) => this.text({ text, markup: 'math' })).join(',')}</sup>` : '';
  }

  private edges(cell: Cell, r: number, column: number): (string | false | 0 | undefined)[] {
    const { sheet, grid } = this;
    const end = column + colSpanOf(cell);
    const [above, below] = [r, r + rowSpanOf(cell)].map((at) => edgeAbove(grid, this.rows, at).ruleAbove);
    const isLastRow = r + rowSpanOf(cell) === this.rows.length;
    const width = grid.columns[column]?.width;
    const { padding, hasSpaceAbove, styles } = this.rows[r] as GridRow;
    const style = styles[column] as GridStyle;
    const [left, right] = [column, end].map((edge) => verticalIn(grid, edge, r < grid.head.length ? 'header' : 'body'));
    const room = end === column + 1 && this.rooms[column];
    return [
      covers(above, column) && !above.trimmed && sheet.forBorder(above, 'top'),
      covers(below, column) &&
        (below.trimmed ? sheet.forTrimmedRule(below) : isLastRow && sheet.forBorder(below, 'bottom')),
      (above?.padded || padding) &&
        !hasSpaceAbove &&
        sheet.forPadding('top', above?.padded === true, padding?.above, style),
      hasSpaceAbove && sheet.classFor('padding-top:.75em'),
      (below?.padded || padding) && sheet.forPadding('bottom', below?.padded === true, padding?.below, style),
      column === 0 && left && sheet.forBorder(left, 'left'),
      right && sheet.forBorder(right, 'right'),
      room && sheet.classFor(`padding-right:${rounded((room + this.margin) / sizeFactor(style.size, grid))}em`),
      grid.spacing.flushEdges && column === 0 && sheet.classFor('padding-left:0'),
      grid.spacing.flushEdges && end === grid.columns.length && sheet.classFor('padding-right:0'),
      width && end === column + 1 && sheet.classFor(`width:${(toPoints(width) / 10).toFixed(1)}em`),
    ];
  }

  /** A number flush right in a box of its column's widest. One that is wider than estimated reaches out to the left. */
  private inBlock(number: string, column: number, { size }: GridStyle): string {
    const width = rounded((this.measures[column]?.body.natural ?? 0) / sizeFactor(size, this.grid));
    const box = this.sheet.classFor(`display:inline-flex;justify-content:flex-end;width:${width}em`);
    return `<span class="${box}"><span>${number}</span></span>`;
  }

  private cell(cell: Cell, r: number, column: number): string {
    const { role, styles } = this.rows[r] as GridRow;
    const style = styles[column] as GridStyle;
    const isHead = r < this.grid.head.length;
    const number =
      isHead || cell.markup === 'latex' ? undefined : numberIn(cell.text, this.grid.columns[column]?.numbers, style);
    let content = number
      ? writeNumber(number, style, this.marks(cell.marks))
      : this.text(cell) + this.marks(cell.marks);
    content = inFontElements(content, style.fonts);
    const place = isHead ? undefined : placeOf(cell, this.grid.columns[column], style);
    if (place && number) content = this.inBlock(content, column, style);
    if (cell.rotate)
      content = `<span class="${this.sheet.classFor(`display:inline-block;writing-mode:vertical-rl;white-space:nowrap;padding:.2em 0;rotate:${270 - cell.rotate}deg`)}">${content}</span>`;
    const indent = indentOf(cell, style);
    if (indent > 0) content = `<div class="${this.sheet.classFor(`margin-left:${indent}em`)}">${content}</div>`;
    const scope =
      role === 'header'
        ? 'col'
        : role === 'section'
          ? 'rowgroup'
          : column === 0 && !isHead && this.grid.hasStub
            ? 'row'
            : undefined;
    const tag = scope && cell.text !== '' ? 'th' : 'td';
    const classes = [
      this.sheet.forCell(style),
      place && `block-${place}`,
      number && 'number',
      ...this.edges(cell, r, column),
    ].filter(Boolean);
    const spans =
      (colSpanOf(cell) > 1 ? ` colspan="${cell.colSpan}"` : '') +
      (rowSpanOf(cell) > 1 ? ` rowspan="${cell.rowSpan}"` : '');
    return `<${tag}${tag === 'th' ? ` scope="${scope}"` : ''}${spans} class="${classes.join(' ')}">${content}</${tag}>`;
  }
}

interface HtmlOptions {
  /** The table alone, without a page. */
  fragment?: boolean;
}

function emitTable({ grid, panels: [panel] }: Fitted, _: HtmlOptions, report: Report): Emitted {
  const losses = new Losses('HTML', grid, report);
  losses.themeKeys('html', grid);
  const writer = new TableWriter(panel, losses);
  const caption = grid.caption ? [writeCaption(grid.caption, writer.sheet, losses)] : [];
  const content = [...caption, ...writer.groups(), ...writer.notes()].join('\n');
  const scope = `tabtheme-${shortHash(writer.sheet.toCss(''))}`;
  const id = grid.label ? ` id="${escapeHtml(grid.label)}"` : '';
  return {
    source: grid.source,
    body: `<style>\n${writer.sheet.toCss(scope)}\n</style>\n<table class="${scope}"${id}${counting(grid.caption)}>\n${content}\n</table>`,
  };
}

/** `title` is text; the other parts are HTML. */
export function htmlPage(title: string, head: string, body: string): string {
  const meta = '<meta charset="utf-8">\n<meta name="viewport" content="width=device-width, initial-scale=1">';
  return `<!doctype html>\n<html lang="en">\n<head>\n${meta}\n<title>${escapeHtml(title)}</title>\n${head}\n</head>\n<body>\n${body}\n</body>\n</html>\n`;
}

function writeFile(tables: readonly Emitted[], { fragment }: HtmlOptions): string {
  const bodies = tables.map(({ body }) => body).join('\n<br>\n');
  const title = tables[0]?.source?.split(/[\\/]/).at(-1) ?? 'Table';
  const page = fragment
    ? `${bodies}\n`
    : htmlPage(
        title,
        '<style>body{margin:2em auto;padding:0 1em;max-width:60em;color:#000;background:#fff}</style>',
        bodies,
      );
  return `<!-- ${signatureFor(tables)} -->\n${page}`;
}

export const html: Emitter<HtmlOptions> = { abilities: PAGELESS, table: emitTable, file: writeFile };
