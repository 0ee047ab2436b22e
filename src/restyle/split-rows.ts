// Cuts the body of a tabular into blocks, rows and cells.

import { enforce } from '../base/limits.js';
import type { Definitions } from '../source/definitions.js';
import { textIn } from '../source/extent.js';
import { Scanner } from '../source/scanner.js';
import { pointsIn, takePiece } from './between-rows.js';
import { isBlank, rowSpanIn } from './cell-facts.js';
import { has } from './edges.js';
import { maskWithoutSeams } from './inlined.js';
import { type Block, type EdgePiece, Obstacle, type SourceCell, type SourceRow, widthOf } from './model.js';
import { splitCell } from './split-cell.js';

const ROW_END = /^(?:\\|tabularnewline|cr|crcr|kill)$/;
const BLOCK_END = /\\end(?:firsthead|head|foot|lastfoot)(?![a-zA-Z])/y;
const ORDINARY = /[^\\{}&]+/y;
const RAGGED = /\\(?:centering|raggedright|raggedleft)\b/;

/** Whether \\ only breaks a line in a column of paragraphs whose own declarations and cell are this code. */
export const breaksLines = (code: string): boolean => RAGGED.test(code) && !/\\arraybackslash|\\let\s*\\\\/.test(code);

/** The declarations of a column of paragraphs; nothing for any other. */
export type ParagraphCode = (column: number) => string | undefined;

class Splitter {
  private readonly scanner: Scanner;
  private readonly paragraphCode: ParagraphCode;

  constructor(
    private readonly text: string,
    private readonly definitions: Definitions,
    paragraphCode: ParagraphCode,
  ) {
    this.scanner = new Scanner(maskWithoutSeams(text));
    // If \\ breaks lines in cells, rows end in \tabularnewline. In a table without that, every \\ ends a row.
    this.paragraphCode = text.includes('\\tabularnewline') ? paragraphCode : () => undefined;
  }

  blocks(): Block[] {
    const blocks: Block[] = [];
    let [rows, pieces]: [SourceRow[], EdgePiece[]] = [[], []];
    for (;;) {
      pieces = pieces.concat(this.pieces());
      const endedBy = this.scanner.match(BLOCK_END);
      if (endedBy || this.scanner.isDone) {
        blocks.push(withoutSpacerRows({ rows, below: pieces, endedBy }));
        if (!endedBy) return blocks;
        [rows, pieces] = [[], []];
        continue;
      }
      const row = this.row(pieces);
      rows.push(row);
      pieces = row.end ? this.skip() : [];
    }
  }

  private blank(): EdgePiece[] {
    const start = this.scanner.at;
    this.scanner.skipSpace();
    return this.scanner.at > start ? [{ kind: 'blank', text: this.text.slice(start, this.scanner.at) }] : [];
  }

  private pieces(): EdgePiece[] {
    const pieces = this.blank();
    const next = (): EdgePiece | undefined => takePiece(this.scanner, this.text, this.definitions);
    for (let piece = next(); piece; piece = next()) pieces.push(piece, ...this.blank());
    return pieces;
  }

  /** The length in brackets after a \\, which LaTeX looks for on the next line too. */
  private skip(): EdgePiece[] {
    const pieces = this.blank();
    const start = this.scanner.at;
    if (this.scanner.take('o')[0]) pieces.push({ kind: 'skip', text: this.text.slice(start, this.scanner.at) });
    return pieces;
  }

  private row(above: EdgePiece[]): SourceRow {
    const { scanner, text } = this;
    const cells: SourceCell[] = [];
    for (let column = 0; ; ) {
      const start = scanner.at;
      const end = this.passCell(column);
      const cell = splitCell(text, scanner.mask, { start, end }, column, this.definitions);
      cells.push(cell);
      column += widthOf(cell);
      enforce('columns', column);
      if (text[end] !== '&') return { above, cells, end: text.slice(end, scanner.at), role: 'data' };
    }
  }

  /** Goes past a cell and the & or \\ after it, and gives the offset at which the cell ends. */
  private passCell(column: number): number {
    const { scanner } = this;
    const start = scanner.at;
    while (!scanner.isDone) {
      scanner.match(ORDINARY);
      const at = scanner.at;
      if (scanner.match(/&/y)) return at;
      if (scanner.match(BLOCK_END)) {
        scanner.at = at;
        return at;
      }
      const name = scanner.command();
      if (this.endsRow(name, column, scanner.mask.slice(start, at))) {
        if (name === '\\') scanner.match(/\*/y);
        return at;
      }
      if (name === 'begin') this.passEnvironment();
      else if (/^(?:colrule|botrule)$/.test(name) && at > start) {
        // REVTeX's own rules end the row before them.
        scanner.at = at;
        return at;
      } else if (!name && !scanner.isDone) this.passGroup();
    }
    return scanner.at;
  }

  private endsRow(name: string, column: number, cell: string): boolean {
    const paragraph = name === '\\' ? this.paragraphCode(column) : undefined;
    if (paragraph !== undefined && breaksLines(`${paragraph} ${cell}`)) return false;
    const macro = this.definitions.macros.get(name);
    if (macro && /^\s*(?:\\\\|\\tabularnewline)/.test(macro.body)) {
      if (macro.signature || /rule|line\b/.test(macro.body.replace('\\tabularnewline', '')))
        throw new Obstacle(`\\${name} both ends its rows and draws its rules`);
      return true;
    }
    return ROW_END.test(name);
  }

  private passEnvironment(): void {
    const name = textIn(this.scanner.mask, this.scanner.take('m')[0]);
    if (this.scanner.skipEnvironment() === undefined) throw new Obstacle(`a ${name} in one of its cells has no end`);
  }

  private passGroup(): void {
    if (this.scanner.mask[this.scanner.at] === '}' || !this.scanner.take('m')[0])
      throw new Obstacle('its braces do not balance');
  }
}

/** An empty row as the space that it makes. Its comments stay. */
function spacerPieces({ cells, end }: SourceRow, next: EdgePiece[]): EdgePiece[] {
  const skip = next.find(({ kind }) => kind === 'skip');
  // stargazer takes back most of the row's height, to leave a little room beside a rule.
  const kind = (pointsIn(skip?.text ?? '') ?? 0) < 0 ? 'look' : 'space';
  if (skip) skip.kind = 'look';
  const comments = cells.flatMap(({ lead, trail }) => [lead, trail]).filter((text) => /[^ \t\r\n]/.test(text));
  return [...comments.map((text): EdgePiece => ({ kind: 'blank', text })), { kind, text: end }];
}

/** An empty row stays where a \multirow needs its height, and where it stands between rules to be filled in. */
function withoutSpacerRows(block: Block): Block {
  const rows: SourceRow[] = [];
  let [carried, covered]: [EdgePiece[], number] = [[], 0];
  block.rows.forEach((row, r) => {
    const next = block.rows[r + 1]?.above ?? block.below;
    const isForm = row.cells.length > 1 && has(row.above, 'rule') && has(next, 'rule');
    if (covered <= 0 && !isForm && row.cells.every(isBlank)) {
      for (const piece of [...row.above, ...spacerPieces(row, next)]) carried.push(piece);
    } else {
      rows.push({ ...row, above: [...carried, ...row.above] });
      carried = [];
    }
    covered = Math.max(covered, ...row.cells.map(rowSpanIn)) - 1;
  });
  return { ...block, rows, below: [...carried, ...block.below] };
}

export function splitRows(body: string, definitions: Definitions, paragraphCode: ParagraphCode): Block[] {
  return new Splitter(body, definitions, paragraphCode).blocks();
}
