import { enforce } from '../../base/limits.js';
import type { RichText } from '../../base/vocabulary.js';
import type { FontStyle } from '../../generated/types.js';
import type { SpecifiedColumn } from '../../source/column-spec.js';
import { Cursor, commandName, isMark, sourceOf, type TexNode, trimNodes } from '../../source/nodes.js';
import { FONT_COMMANDS, fontSwitchOf, LAYOUT, WRAPPERS } from '../../source/vocabulary.js';
import type { Cell } from '../../table/model.js';
import { splitMath } from '../../text/markup.js';
import { type Run, runsOfNodes } from '../../text/tex-runs.js';
import { asOneNumber } from '../inline.js';

/** A text colour is emphasis only if it is one that every document knows, and not one that suits a fill. */
const EMPHATIC_COLOR =
  /^(?:red|green|blue|orange|purple|teal|violet|brown|olive|magenta|gray|darkgray)(?:!\d\d(?:!black)?)?$/;

interface Peeled {
  nodes: TexNode[];
  fonts: FontStyle[];
  color?: string;
  /** The name in a \ttstyle. */
  style?: string;
  colSpan?: number;
  /** Negative for a span that reaches up. */
  rowSpan?: number;
  rotate?: number;
}

const numberIn = (nodes: TexNode[] | undefined): number => Math.trunc(Number(sourceOf(nodes ?? []))) || 1;

/** Takes one command off the front of a cell, if it says how the whole cell is placed or styled. */
function peelOnce(cell: Peeled): TexNode[] | undefined {
  const cursor = new Cursor(cell.nodes);
  const first = cursor.next();
  const name = commandName(first);
  const isLast = (): boolean =>
    runsOfNodes(cursor.nodes.slice(cursor.index, cursor.index + 20)).every(({ text }) => text.trim() === '') &&
    cursor.nodes.length <= cursor.index + 20;
  const keepColor = (nodes: TexNode[] | undefined): void => {
    if (EMPHATIC_COLOR.test(sourceOf(nodes ?? []))) cell.color = sourceOf(nodes ?? []);
  };
  if (first?.kind === 'group') {
    if (first.children.length === 0) return cursor.rest();
    return isLast() && !first.children.some((node) => commandName(node) === '\\') ? first.children : undefined;
  }
  if (first?.kind === 'environment' && first.name === 'minipage' && isLast()) {
    const inner = new Cursor(first.children);
    inner.take('ooom');
    return [{ kind: 'group', start: first.start, children: inner.rest() }];
  }
  if (first?.kind === 'environment' && /^(?:sideways|turn|rotate)$/.test(first.name) && isLast()) {
    const inner = new Cursor(first.children);
    cell.rotate = first.name === 'sideways' ? 90 : Math.min(90, Math.max(0, numberIn(inner.take('m')[0])));
    return inner.rest();
  }
  if (name === 'multicolumn' || name === 'multirow' || name === 'twocolhead' || name === 'ttspanner') {
    const parts = cursor.take({ multicolumn: 'mmm', multirow: 'omomom', twocolhead: 'm', ttspanner: 'mm' }[name]);
    if (name === 'multirow') cell.rowSpan = numberIn(parts[1]);
    else cell.colSpan = name === 'twocolhead' ? 2 : Math.max(1, numberIn(parts[0]));
    enforce('columns', cell.colSpan ?? 1);
    return [...(parts.at(-1) ?? []), ...cursor.rest()];
  }
  if (name === 'Block') {
    const [, size = []] = cursor.take('om');
    // A star or nothing stands for all that are left. What stands between < and > is code for the block's font.
    const [rows = 1, columns = 1] = sourceOf(size).includes('-')
      ? sourceOf(size)
          .split('-')
          .map((part) => Number(part) || 999)
      : [];
    [cell.rowSpan, cell.colSpan] = [rows, Math.min(columns, 999)];
    if (sourceOf([cursor.peek() ?? first] as TexNode[]).startsWith('<'))
      for (let node = cursor.next(); node && !sourceOf([node]).endsWith('>'); ) node = cursor.next();
    return cursor.rest();
  }
  if (name === 'SetCell') {
    const options = sourceOf(cursor.take('om')[0] ?? []);
    [cell.colSpan, cell.rowSpan] = ['c', 'r'].map(
      (key) => Number(new RegExp(`${key} ?= ?(\\d{1,3})`).exec(options)?.[1] ?? 1) || 1,
    );
    return cursor.rest();
  }
  // A colour that another follows is not that of the whole cell.
  if (name === 'color' && cursor.rest().some((node) => commandName(node) === 'color')) return undefined;
  const declared = fontSwitchOf(first);
  if (declared) cell.fonts.push(declared);
  if (declared || LAYOUT.has(name)) {
    const parts = cursor.take(LAYOUT.get(name) ?? '');
    if (name === 'color') keepColor(parts[1]);
    return cursor.rest();
  }
  const font = FONT_COMMANDS.get(name);
  const parts = cursor.take(font ? 'm' : (WRAPPERS.get(name) ?? ''));
  if (parts.length === 0 || !isLast()) return undefined;
  if (font) cell.fonts.push(font);
  if (name === 'textcolor') keepColor(parts[1]);
  if (name === 'ttstyle') cell.style = sourceOf(parts[0] ?? []).trim();
  if (name === 'colhead') cell.colSpan = 1;
  if (name === 'rotatebox') cell.rotate = Math.min(90, Math.max(0, numberIn(parts[1])));
  const inner = parts.at(-1) ?? [];
  return inner.some((node) => commandName(node) === '\\') ? [{ kind: 'group', start: 0, children: inner }] : inner;
}

function tidy(text: string): string {
  return text
    .split('\n')
    .map((line) => line.trim())
    .join('\n')
    .trim();
}

/** The simplest markup that says what the LaTeX says; the LaTeX itself if there is none. */
function simplest(nodes: readonly TexNode[], runs: Run[]): RichText & { fonts: readonly FontStyle[] } {
  const inked = runs.filter(({ text }) => text.trim() !== '');
  const fonts = inked[0]?.fonts ?? [];
  const isEven = inked.every((run) => run.kind !== 'code' && run.fonts.join() === fonts.join());
  if (runs.every(({ kind }) => kind === 'text')) {
    const text = tidy(runs.map((run) => run.text).join(''));
    const number = text.includes('\n') ? undefined : asOneNumber(runs);
    if (number || isEven) return { text, fonts, ...number, markup: 'text' };
  }
  const text = tidy(
    runs.map((run) => (run.kind === 'math' ? `$${run.text}$` : run.text.replaceAll('$', '\\$'))).join(''),
  );
  const formulas = runs.filter(({ kind }) => kind === 'math').length;
  if (isEven && splitMath(text).filter(({ isMath }) => isMath).length === formulas)
    return { text, markup: 'math', fonts };
  const cursor = new Cursor(nodes);
  const kept: TexNode[] = [];
  for (let node = cursor.next(); node; node = cursor.next()) {
    const name = commandName(node);
    if (['ttup', 'ttdown', 'label', 'cellcolor'].includes(name)) cursor.take(LAYOUT.get(name) ?? '');
    else kept.push(node);
  }
  const code = sourceOf(trimNodes(kept)).replace(/\\(?:tnote|tablenotemark|tablefootmark)\{/g, '\\textsuperscript{');
  // The box around these lines was removed, so their \\ would end the row. \shortstack encloses them again.
  const isStack = kept.length === 1 && kept[0]?.kind === 'group' && code.includes('\\\\');
  return { text: isStack ? `\\shortstack[l]${code}` : code, markup: 'latex', fonts: [] };
}

export function readText(nodes: readonly TexNode[]): RichText {
  const runs = runsOfNodes(nodes);
  const { text, markup, fonts } = simplest(nodes, runs);
  return fonts.length > 0
    ? { text: sourceOf(trimNodes(nodes)).replace(/\\label\{[^{}]*\}/, ''), markup: 'latex' }
    : { text, markup };
}

/** In a maths column or an S column, a cell is a formula unless it says otherwise. */
function inColumn(nodes: TexNode[], column: SpecifiedColumn | undefined): TexNode[] {
  const isNumberColumn = column?.type === 'S' && nodes.some((node) => commandName(node) === 'pm');
  const needsMath = ({ kind, text }: Run): boolean => kind === 'code' || /[\^_]/.test(text);
  const isMath = column?.isMath || (column?.allowsMath && runsOfNodes(nodes).some(needsMath));
  if (!isNumberColumn && (!isMath || nodes.length === 0 || nodes.some((node) => isMark(node, '$')))) return nodes;
  const dollar: TexNode = { kind: 'mark', text: '$', start: 0 };
  return [dollar, ...nodes.flatMap((node) => (isNumberColumn && node.kind === 'group' ? node.children : node)), dollar];
}

/** `onParted` hears of digits that had to be set apart. */
export function readCell(source: readonly TexNode[], column: SpecifiedColumn | undefined, onParted: () => void): Cell {
  const peeled: Peeled = { nodes: trimNodes(source), fonts: [] };
  // The bound keeps a cell of nothing but declarations from taking quadratic time.
  for (
    let layers = 0, inner = peelOnce(peeled);
    inner && layers < 50;
    inner = ++layers < 50 ? peelOnce(peeled) : undefined
  )
    peeled.nodes = trimNodes(inner);
  const nodes = peeled.colSpan ? peeled.nodes : inColumn(peeled.nodes, column);
  const runs = runsOfNodes(nodes);
  if (runs.some(({ isParted }) => isParted)) onParted();
  const { text, markup, fonts } = simplest(nodes, runs);
  const font = [...new Set([...peeled.fonts, ...fonts])];
  const { color, style, colSpan = 1, rowSpan = 1, rotate } = peeled;
  const look = { ...(style && { style }), ...(font.length > 0 && { font }), ...(color && { color }) };
  return {
    text: column?.hasDecimalComma && !peeled.colSpan ? text.replace(/(?<=\d)\.(?=\d)/g, ',') : text,
    ...(markup !== 'text' && { markup }),
    ...(colSpan > 1 && { colSpan }),
    ...(rowSpan !== 1 && { rowSpan }),
    ...(rotate && { rotate }),
    ...(text !== '' && Object.keys(look).length > 0 && { styles: [look] }),
  };
}
