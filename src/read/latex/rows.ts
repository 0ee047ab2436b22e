import { BETWEEN_ROWS, columnsUnder, type EdgeCommand } from '../../source/between-rows.js';
import { Cursor, commandName, commandNode, isMark, sourceOf, type TexNode, textGroup } from '../../source/nodes.js';

import { signatures } from '../../source/vocabulary.js';

export interface TexRow {
  cells: TexNode[][];
  start: number;
  /** The number of full rules above it. */
  rulesAbove: number;
  /** Whether a rule of any length, or extra space, stands above it. */
  isSetApart?: boolean;
  /** The columns of the partial rules above it. */
  partialRules: ReturnType<typeof columnsUnder>;
  /** The code of its \rowcolor. */
  fill?: string;
  /** Whether `restyle` has marked the end of the header above it. */
  isUnderHeadMark?: boolean;
  /** What a command of the theme's package says it is. */
  kind?: 'total' | 'subtotal' | 'units';
}

/** The rows between two of longtable's \end... commands, and the rules after the last. */
export interface RowBlock {
  rows: TexRow[];
  rulesBelow: number;
  endedBy?: string;
}

export interface Body {
  blocks: RowBlock[];
  /** \caption and \label among the rows, with their arguments. */
  front: TexNode[];
}

/** What can open a row and prints nothing, besides the commands that every tabular has. */
const SILENT = signatures('SetRow=m SetHline=om RowStyle=om tablebreak= relax= par= ttrunning=m ttagain=');
const KINDS: Partial<Record<string, TexRow['kind']>> = { tttotal: 'total', ttsubtotal: 'subtotal', ttunits: 'units' };
const ROW_ENDS = new Set(['\\', 'tabularnewline', 'cr', 'crcr', 'NN', 'nl', 'kill']);
const BLOCK_ENDS = new Set(['endfirsthead', 'endhead', 'endfoot', 'endlastfoot']);
const SECTIONS = new Set(['cutinhead', 'sidehead', 'ttsection']);

/** `[2pt]` after \\ or a rule is an argument, but `[1]` is the text of a cell. */
function skipOption(cursor: Cursor, pattern: RegExp): void {
  const before = cursor.index;
  const [option] = cursor.take('o');
  if (option && !pattern.test(sourceOf(option))) cursor.index = before;
}

const LENGTH = /^\s*[-+]?[\d.]*\s*(?:(?:pt|mm|cm|in|em|ex|bp)\s*$|\\)/;

/** A rule ends the row before it, as REVTeX's and ctable's do. All else stands between rows only if no row is open. */
function edgeCommandOf(name: string, next: TexNode | undefined, isInRow: boolean): EdgeCommand | undefined {
  const known = BETWEEN_ROWS.get(name);
  // Short names such as \mr are a class's rules in one paper and the author's macros in another.
  if (/^[a-z]{2}$/.test(name) && (isInRow || next?.kind === 'group')) return undefined;
  if (isInRow) return known?.kind === 'rule' || name === 'hhline' ? known : undefined;
  if (SILENT.has(name)) return { kind: 'other', signature: SILENT.get(name) ?? '' };
  // Documents define rules of their own, such as \thickhline.
  return known ?? (/.(?:hline|rule)$/i.test(name) && name !== 'vrule' ? { kind: 'rule', signature: '' } : undefined);
}

/** Splits a tabular's content at its own & and \\, which groups and inner environments hide. */
export function splitRows(nodes: readonly TexNode[]): Body {
  const cursor = new Cursor(nodes);
  const body: Body = { blocks: [{ rows: [], rulesBelow: 0 }], front: [] };
  let row: TexRow | undefined;
  /** What has come since the last row, for the next. */
  let above: Omit<TexRow, 'cells' | 'start' | 'rulesAbove'> = { partialRules: [] };
  const block = (): RowBlock => body.blocks.at(-1) as RowBlock;
  const openRow = (start: number): TexRow => {
    if (row) return row;
    const rulesAbove = block().rulesBelow;
    row = { ...above, cells: [[]], start, rulesAbove, isSetApart: above.isSetApart || rulesAbove > 0 };
    above = { partialRules: [] };
    return row;
  };
  const closeRow = (): void => {
    // \omit and \multispan draw a rule as a row of its own.
    const drawn = row?.cells[0]?.find((node) => ['omit', 'multispan'].includes(commandName(node)));
    if (row && drawn)
      block().rulesBelow += Number(row.cells.length === 1 && !sourceOf(row.cells[0] ?? []).includes('\\kern'));
    else if (row) [block().rulesBelow] = [0, block().rows.push(row)];
    row = undefined;
  };
  const takeEdge = (name: string, { kind, signature }: EdgeCommand): void => {
    const start = cursor.index - 1;
    if (/^[hH]line$/.test(name)) skipOption(cursor, /\d ?pt|dashed|dotted|tikz|color/);
    else cursor.take(signature);
    const code = sourceOf(nodes.slice(start, cursor.index));
    const isRule = kind === 'rule' || (name === 'noalign' && code.includes('\\hrule'));
    if (isRule || (name === 'hhline' && !code.includes('~'))) block().rulesBelow++;
    else if (kind === 'part') above.partialRules.push(...columnsUnder(code));
    else if (kind === 'fill') above.fill = code;
    above.isSetApart ||= kind === 'part' || kind === 'space';
    above.isUnderHeadMark ||= name === 'TTheadrule';
  };
  for (let node = cursor.next(); node; node = cursor.next()) {
    const name = commandName(node);
    const edge = edgeCommandOf(name, cursor.peek(), row !== undefined);
    if (ROW_ENDS.has(name)) {
      if (name === 'kill') row = undefined;
      if (isMark(cursor.peek(), '*')) cursor.next();
      skipOption(cursor, LENGTH);
      closeRow();
    } else if (BLOCK_ENDS.has(name)) {
      closeRow();
      block().endedBy = name;
      body.blocks.push({ rows: [], rulesBelow: 0 });
    } else if (edge) {
      closeRow();
      takeEdge(name, edge);
    } else if (!row && Object.hasOwn(KINDS, name)) {
      above.kind = KINDS[name];
    } else if (!row && (name === 'caption' || name === 'label')) {
      const start = cursor.index - 1;
      cursor.take(name === 'label' ? 'm' : 'som');
      body.front.push(...nodes.slice(start, cursor.index));
    } else if (!row && SECTIONS.has(name)) {
      const { start } = node;
      const heading: TexNode = { kind: 'group', start, children: cursor.take('m')[0] ?? [] };
      openRow(start).cells = [
        [commandNode('multicolumn', start), textGroup('999', start), textGroup('l', start), heading],
      ];
      closeRow();
    } else if (isMark(node, '&')) openRow(node.start).cells.push([]);
    else if (row || node.kind !== 'space') openRow(node.start).cells.at(-1)?.push(node);
  }
  closeRow();
  return body;
}
