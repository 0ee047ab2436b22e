// Cuts one cell into its parts, and takes off what an earlier theme has put on.

import { enforce } from '../base/limits.js';
import { type Definition, type Definitions, expand } from '../source/definitions.js';
import { type Extent, spliced, textIn } from '../source/extent.js';
import { ALIGN_MARK, CELL_MARKS, INSIDE_MARK, SPAN_MARK, TEXT_MARKS } from '../source/restyle-marks.js';
import { Scanner, trimmed } from '../source/scanner.js';
import { maskWithoutSeams } from './inlined.js';
import { Obstacle, type SourceCell, type Span } from './model.js';

const SWITCH = new RegExp(String.raw`\\(?:${[...CELL_MARKS.keys()].join('|')})(?![a-zA-Z]) ?`, 'g');
const AROUND_TEXT = new RegExp(String.raw`\\(?:${[...TEXT_MARKS.keys()].join('|')})(?=\{)`, 'g');

function undressed(content: string): string {
  if (!content.includes('\\TT')) return content;
  const bare = content.replace(SWITCH, '');
  let scanner: Scanner | undefined;
  const cuts = [...bare.matchAll(AROUND_TEXT)].flatMap(({ index, 0: mark }): (Extent & { text: string })[] => {
    scanner ??= new Scanner(maskWithoutSeams(bare));
    scanner.at = index + mark.length;
    const [inner] = scanner.take('m');
    if (!inner || scanner.mask[index] !== '\\') return [];
    return [
      { start: index, end: inner.start, text: '' },
      { start: inner.end, end: inner.end + 1, text: '' },
    ];
  });
  return spliced(
    bare,
    cuts.sort((a, b) => a.start - b.start),
  );
}

function columnsFrom(code: string): number {
  const columns = Number(code);
  if (!Number.isInteger(columns) || columns < 1)
    throw new Obstacle(`a \\multicolumn spans ${code.trim()} columns, which is no plain number`);
  enforce('columns', columns);
  return columns;
}

type Parts = { span: Span; content: string };

function around(text: string, columns: number, content: Extent | undefined, spec?: Extent): Parts {
  const isBraced = (extent: Extent | undefined): extent is Extent => text[(extent?.start ?? 0) - 1] === '{';
  if (!isBraced(content))
    return { span: { columns, opening: '', middle: '', closing: '', isSealed: true }, content: text };
  const closing = text.slice(content.end);
  const span = isBraced(spec)
    ? { opening: text.slice(0, spec.start), spec: textIn(text, spec), middle: text.slice(spec.end, content.start) }
    : { opening: text.slice(0, content.start), middle: '' };
  return { span: { columns, ...span, closing }, content: textIn(text, content) };
}

/** A specification that is itself a macro cannot be read, and is left as it is. */
function withHiddenSpec({ span, content }: Parts, spec: string | undefined): Parts {
  const isTold = span.spec === undefined && spec !== undefined && /^\s*[^\s\\{]/.test(spec);
  return { span: isTold ? { ...span, hiddenSpec: spec } : span, content };
}

/** The span of a macro such as `\mc{2}{text}`, whose text is the argument that goes last into its \multicolumn. */
function spanOfMacro(text: string, scanner: Scanner, macro: Definition): Parts {
  const inner = new Scanner(macro.body);
  inner.take('m');
  const [count = '', spec, printed] = inner.take('mmm').map((extent) => extent && textIn(macro.body, extent));
  const given = scanner.take(macro.signature);
  const values = given.map((extent) => textIn(scanner.mask, extent));
  // The macro gives \multicolumn fewer than its three arguments, so the others follow it in the cell.
  if (printed === undefined) {
    const rest = scanner.take(count === '' ? 'mmm' : /\}\s*\{/.test(macro.body) ? 'm' : 'mm');
    const parts = around(text, columnsFrom(count || textIn(text, rest[0])), rest.at(-1), rest.at(-2));
    return withHiddenSpec(parts, spec ?? textIn(text, rest.at(-2)));
  }
  const parameter = /#(\d)[^#]*$/.exec(printed)?.[1];
  const isMath = /\$|\\ensuremath|\\\(/.test(printed);
  const expanded = (body: string): string => expand({ ...macro, body }, values);
  const parts = around(text, columnsFrom(expanded(count)), isMath ? undefined : given[Number(parameter) - 1]);
  // What an optional argument stands for when it is left out is not known here.
  return withHiddenSpec(parts, macro.signature.includes('o') && spec?.includes('#') ? undefined : expanded(spec ?? ''));
}

function partsOf(text: string, mask: string, definitions: Definitions, depth = 0): Partial<Parts> {
  const scanner = new Scanner(mask);
  const name = scanner.command();
  const macro = definitions.macros.get(name);
  if (name === 'multicolumn') {
    const [count, spec, content] = scanner.take('mmm');
    return withHiddenSpec(around(text, columnsFrom(textIn(mask, count)), content, spec), textIn(text, spec));
  }
  if (name === SPAN_MARK) {
    const inner = textIn(text, scanner.take('mmm')[2]).replace(`\\${INSIDE_MARK} `, '');
    enforce('nesting', depth);
    enforce('cellLength', text.length);
    const own = undressed(inner) + text.slice(scanner.at);
    return partsOf(own, maskWithoutSeams(own), definitions, depth + 1);
  }
  if (name === ALIGN_MARK) return { content: textIn(text, scanner.take('mm')[1]) + text.slice(scanner.at) };
  return macro && /^\s*\\multicolumn\b/.test(macro.body) ? spanOfMacro(text, scanner, macro) : {};
}

/** Whether a group or a macro in the code may make cells or rows of its own, which we would then count wrongly. */
function hidesCells(mask: string): boolean {
  if (!mask.includes('&') || /\\(?:[a-zA-Z]*matrix|cases)\b/.test(mask)) return false;
  const scanner = new Scanner(mask);
  while (!scanner.isDone) {
    scanner.match(/[^\\&]*/y);
    if (scanner.match(/&/y)) return true;
    const name = scanner.command();
    if (name === 'begin' && scanner.take('m')[0]) scanner.skipEnvironment();
    else if (!name) scanner.at++;
  }
  return false;
}

function refuseHiddenStructure(mask: string, { macros }: Definitions): void {
  if (!/[\\&]/.test(mask)) return;
  if (hidesCells(mask)) throw new Obstacle('some of its cells are inside the argument of a command');
  if (/\\(?:fi|else)\b/.test(mask) !== /\\if[a-zA-Z@]/.test(mask) && /\\(?:fi|else)\b/.test(mask))
    throw new Obstacle('a conditional reaches over several of its cells');
  for (const [, name = ''] of mask.matchAll(/\\([a-zA-Z@]+)/g)) {
    if (/^(?:omit|span|multispan|csvreader|DTLforeach)$/.test(name) || hidesCells(macros.get(name)?.body ?? ''))
      throw new Obstacle(`\\${name} makes some of its cells`);
  }
}

export function splitCell(
  text: string,
  mask: string,
  extent: Extent,
  column: number,
  definitions: Definitions,
): SourceCell {
  const inner = trimmed(mask, extent);
  const [written, live] = [textIn(text, inner), textIn(mask, inner)];
  refuseHiddenStructure(live, definitions);
  const { span, content = written } = live.startsWith('\\') ? partsOf(written, live, definitions) : {};
  const [lead, trail] = [text.slice(extent.start, inner.start), text.slice(inner.end, extent.end)];
  const bare = undressed(content);
  // This cell held only our marks. The space after them was written with them, so it goes too.
  if (!span && bare === '' && written !== '')
    return { lead: lead + trail.replace(/^ /, ''), content: '', trail: '', column };
  return { lead, content: bare, trail, span, column };
}
