import { Cursor, commandName, isMark, sourceOf, type TexNode } from '../../text/tex-nodes.js';

import { signatures } from '../../text/tex-vocabulary.js';

export interface SourceRow {
  cells: TexNode[][];
  start: number;
  /** The number of full rules above it. */
  rulesAbove: number;
  /** Whether a rule of any length, or extra space, stands above it. */
  isSetApart?: boolean;
}

/** The rows between two of longtable's \end... commands, and the rules after the last. */
export interface Block {
  rows: SourceRow[];
  rulesBelow: number;
  endedBy?: string;
}

export interface Body {
  blocks: Block[];
  /** \caption and \label among the rows, with their arguments. */
  front: TexNode[];
}

const FULL_RULES = signatures(
  'hline= Hline=o toprule=o midrule=o bottomrule=o specialrule=mmm tableline= Xhline=m hdashline=o hhline=m FL= ML= LL= colrule= botrule=',
);
/** What else can stand between rows. */
const BETWEEN_ROWS =
  signatures(`cline=m cmidrule=opm cdashline=m morecmidrules= addlinespace=o noalign=m rowcolor=omoo rowcolors=ommm
arrayrulecolor=om doublerulesepcolor=om shrinkheight=m pagebreak=o nopagebreak=o newpage= hiderowcolors= showrowcolors= SetRow=m
SetHline=om RowStyle=om rowfont=om tablebreak= relax= par= ttrunning=m ttagain=`);
/** Documents define rules of their own, such as \thickhline. */
const isOwnRule = (name: string): boolean =>
  /.(?:hline|rule)$/i.test(name) && !BETWEEN_ROWS.has(name) && name !== 'vrule';
const ROW_ENDS = new Set(['\\', 'tabularnewline', 'cr', 'crcr', 'NN', 'nl', 'kill']);
const BLOCK_ENDS = new Set(['endfirsthead', 'endhead', 'endfoot', 'endlastfoot']);
const SECTIONS = new Set(['cutinhead', 'sidehead']);

/** `[2pt]` after \\ or a rule is an argument, but `[1]` is the text of a cell. */
function skipOption(cursor: Cursor, pattern: RegExp): void {
  const before = cursor.index;
  const [option] = cursor.take('o');
  if (option && !pattern.test(sourceOf(option))) cursor.index = before;
}

const LENGTH = /^\s*[-+]?[\d.]*\s*(?:(?:pt|mm|cm|in|em|ex|bp)\s*$|\\)/;

/** Splits a tabular's content at its own & and \\, which groups and inner environments hide. */
export function splitRows(nodes: readonly TexNode[]): Body {
  const cursor = new Cursor(nodes);
  const body: Body = { blocks: [{ rows: [], rulesBelow: 0 }], front: [] };
  let row: SourceRow | undefined;
  let hasGap = false;
  const block = (): Block => body.blocks.at(-1) as Block;
  const openRow = (start: number): SourceRow => {
    row ??= { cells: [[]], start, rulesAbove: block().rulesBelow, isSetApart: hasGap || block().rulesBelow > 0 };
    hasGap = false;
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
  for (let node = cursor.next(); node; node = cursor.next()) {
    const name = commandName(node);
    if (ROW_ENDS.has(name)) {
      if (name === 'kill') row = undefined;
      if (isMark(cursor.peek(), '*')) cursor.next();
      skipOption(cursor, LENGTH);
      closeRow();
    } else if (BLOCK_ENDS.has(name)) {
      closeRow();
      block().endedBy = name;
      body.blocks.push({ rows: [], rulesBelow: 0 });
    } else if (FULL_RULES.has(name) || (!row && isOwnRule(name))) {
      closeRow();
      if (name === 'hline') skipOption(cursor, /\d ?pt|dashed|dotted/);
      else cursor.take(FULL_RULES.get(name) ?? '');
      block().rulesBelow++;
    } else if (!row && (name === 'caption' || name === 'label')) {
      const start = cursor.index - 1;
      cursor.take(name === 'label' ? 'm' : 'som');
      body.front.push(...nodes.slice(start, cursor.index));
    } else if (!row && SECTIONS.has(name)) {
      const group = (children: TexNode[]): TexNode => ({ kind: 'group', start: node.start, children });
      const width = group([{ kind: 'text', start: node.start, text: '999' }]);
      openRow(node.start).cells = [
        [{ ...node, name: 'multicolumn' } as TexNode, width, group([]), group(cursor.take('m')[0] ?? [])],
      ];
      closeRow();
    } else if (!row && BETWEEN_ROWS.has(name)) {
      cursor.take(BETWEEN_ROWS.get(name) ?? '');
      hasGap ||= /^(?:cline|cmidrule|cdashline|addlinespace)$/.test(name);
    } else if (isMark(node, '&')) openRow(node.start).cells.push([]);
    else if (row || node.kind !== 'space') openRow(node.start).cells.at(-1)?.push(node);
  }
  closeRow();
  return body;
}
