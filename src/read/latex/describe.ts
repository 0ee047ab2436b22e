// Takes a table's parts from its environment, and its caption and notes from what stands around it.

import { hasBareWidth, TABLE_ENVIRONMENTS, type TableEnvironment } from '../../source/environments.js';
import { Cursor, commandName, commandNode, sourceOf, type TexNode } from '../../source/nodes.js';

import { signatures } from '../../source/vocabulary.js';

export interface TexNote {
  mark?: TexNode[];
  text: TexNode[];
}

/** One table of a document, before its rows are read. */
export interface TexTable {
  start: number;
  columnSpec: string;
  body: TexNode[];
  /** Header rows that are given apart from the body. */
  head?: TexNode[];
  caption?: TexNode[];
  shortCaption?: TexNode[];
  label?: string;
  notes: TexNote[];
  /** The outermost environment around it that a new table replaces too. */
  float?: TexNode & { kind: 'environment' };
  isDeluxe?: boolean;
  /** Whether the columns that a span covers keep their &, as in tabularray. */
  keepsCoveredCells?: boolean;
  /** The number of rows of titles, where an option gives it. */
  titleRows?: number;
}

export const CAPTIONS = signatures(
  'caption=som tablecaption=som topcaption=som bottomcaption=som subcaption=som captionof=smom tbl=om',
);

export const isTable = (node: TexNode): boolean => node.kind === 'environment' && TABLE_ENVIRONMENTS.has(node.name);

/** The arguments of every use of some commands, in groups too but not in environments. */
function uses(nodes: readonly TexNode[], wanted: ReadonlyMap<string, string>): (TexNode[] | undefined)[][] {
  const cursor = new Cursor(nodes);
  const found: (TexNode[] | undefined)[][] = [];
  for (let node = cursor.next(); node; node = cursor.next()) {
    const signature = wanted.get(commandName(node));
    if (signature !== undefined) found.push(cursor.take(signature));
    else if (node.kind === 'group') for (const inner of uses(node.children, wanted)) found.push(inner);
  }
  return found;
}

const usesOf = (nodes: readonly TexNode[], name: string, signature: string): (TexNode[] | undefined)[][] =>
  uses(nodes, new Map([[name, signature]]));

/** Gives tables that have none the captions and labels among `nodes`, paired in order if there are as many. */
export function takeCaptions(tables: readonly TexTable[], nodes: readonly TexNode[]): void {
  const [captions, labels] = [uses(nodes, CAPTIONS), usesOf(nodes, 'label', 'm')];
  const pick = <T>(list: T[], i: number): T | undefined => list[list.length === tables.length ? i : 0];
  tables.forEach((table, i) => {
    const [short, caption] = pick(captions, i)?.slice(-2) ?? [];
    if (!table.caption) Object.assign(table, { caption, shortCaption: short });
    table.label ??= sourceOf(pick(labels, i)?.[0] ?? []) || undefined;
  });
}

/** The values of a key-value list, as ctable and tabularray have. */
function keyValues(nodes: readonly TexNode[] = []): Map<string, TexNode[]> {
  const values = new Map<string, TexNode[]>();
  let open: TexNode[] | undefined;
  for (const node of nodes) {
    if (node.kind !== 'text') {
      open?.push(...(node.kind === 'group' && open.every(({ kind }) => kind === 'space') ? node.children : [node]));
      continue;
    }
    node.text.split(',').forEach((part, i) => {
      if (i > 0) open = undefined;
      const [, key, value = ''] = /^([^=]*)=(.*)$/.exec(part) ?? [];
      if (open && part !== '=') open.push({ ...node, text: part.replace(/^=/, '') });
      else if (!open && part) {
        open = value ? [{ ...node, text: value }] : [];
        values.set(key ?? part, open);
      }
    });
  }
  return values;
}

function withOptions(table: TexTable, options: Map<string, TexNode[]>): TexTable {
  const label = sourceOf(options.get('label') ?? []).trim();
  return {
    ...table,
    caption: options.get('caption'),
    shortCaption: options.get('cap') ?? options.get('entry'),
    label: label && label !== 'none' ? label : undefined,
  };
}

function readDeluxe(table: TexTable): TexTable {
  const { body: all } = table;
  const indexOf = (name: string): number => all.findIndex((node) => commandName(node) === name);
  const [start, end] = [indexOf('startdata'), indexOf('enddata')];
  const around = [...all.slice(0, Math.max(0, start)), ...(end < 0 ? [] : all.slice(end))];
  const notes = [
    ...usesOf(around, 'tablenotetext', 'mm').map(([mark, text = []]) => ({ mark, text })),
    ...['tablecomments', 'tablerefs'].flatMap((name) => usesOf(around, name, 'm').map(([text = []]) => ({ text }))),
  ];
  const deluxe = {
    ...table,
    // A B says where a splitdeluxetable breaks.
    columnSpec: table.columnSpec.replaceAll('B', ''),
    isDeluxe: true,
    notes,
    body: all.slice(start + 1, end < 0 ? undefined : end),
    head: usesOf(around, 'tablehead', 'm')[0]?.[0],
  };
  takeCaptions([deluxe], around);
  return deluxe;
}

const COMMA: TexNode = { kind: 'text', text: ',', start: 0 };

/** nicematrix draws before \Body and after \CodeAfter. Its options may add a column at each side, outside the spec. */
function readNice(table: TexTable, options: Map<string, TexNode[]>): TexTable {
  const indexOf = (name: string): number => table.body.findIndex((node) => commandName(node) === name);
  const body = table.body.slice(indexOf('Body') + 1, indexOf('CodeAfter') < 0 ? undefined : indexOf('CodeAfter'));
  const [before, after] = ['first-col', 'last-col'].map((key) => (options.has(key) ? 'l' : ''));
  const notes = options.has('tabularnote') ? [{ text: options.get('tabularnote') ?? [] }] : [];
  const nice = withOptions({ ...table, columnSpec: before + table.columnSpec + after, body, notes }, options);
  return { ...nice, shortCaption: options.get('short-caption'), keepsCoveredCells: true };
}

function readEnvironment(node: TexNode & { kind: 'environment' }, preceding: () => TexNode[]): TexTable {
  const cursor = new Cursor(node.children);
  const { family, signature } = TABLE_ENVIRONMENTS.get(node.name) as TableEnvironment;
  while (hasBareWidth(node.name) && cursor.peek() && cursor.peek()?.kind !== 'group') cursor.next();
  const parts = cursor.take(signature);
  const table: TexTable = {
    start: node.start,
    columnSpec: sourceOf(parts[signature.lastIndexOf('m')] ?? []),
    body: cursor.rest(),
    notes: [],
  };
  if (family === 'themed')
    return { ...table, titleRows: Number(/header\s*=\s*(\d+)/.exec(sourceOf(parts[0] ?? []))?.[1] ?? 1) };
  if (family === 'deluxe') return readDeluxe(table);
  if (family === 'nice') return readNice(table, keyValues([...(parts.at(-3) ?? []), COMMA, ...(parts.at(-1) ?? [])]));
  if (family === 'tabularray') {
    const spec = /=|lines/.test(table.columnSpec.replace(/\[[^[\]]*\]/g, ''))
      ? sourceOf(keyValues(parts[1]).get('colspec') ?? [])
      : table.columnSpec;
    return withOptions({ ...table, columnSpec: spec, keepsCoveredCells: true }, keyValues(parts[0]));
  }
  if (family !== 'xtab') return table;
  // xtab's caption and heads stand before the environment.
  const before = preceding();
  const opening = before.findIndex((own) => /^table(?:first)?head$|.caption$/.test(commandName(own)));
  const setup = before.slice(opening < 0 ? before.length : opening);
  const [first, other, tail] = ['tablefirsthead', 'tablehead', 'tablelasttail'].map(
    (name) => usesOf(setup, name, 'm').at(-1)?.[0],
  );
  const xtab = {
    ...table,
    head: first ?? other,
    body: [...table.body, commandNode('cr', node.start), ...(tail ?? [])],
  };
  takeCaptions([xtab], setup);
  return xtab;
}

function readCtable(cursor: Cursor, start: number): TexTable {
  const [options, spec = [], foot = [], body = []] = cursor.take('ommm');
  const letterA: TexNode[] = [{ kind: 'text', text: 'a', start }];
  const notes = usesOf(foot, 'tnote', 'om').map(([mark = letterA, text = []]) => ({ mark, text }));
  return withOptions({ start, columnSpec: sourceOf(spec), body, notes }, keyValues(options));
}

function readTableNotes(children: readonly TexNode[]): TexNote[] {
  const cursor = new Cursor(children);
  const notes: TexNote[] = [{ text: [] }];
  cursor.take('o');
  for (let node = cursor.next(); node; node = cursor.next()) {
    if (commandName(node) === 'item') notes.push({ mark: cursor.take('o')[0], text: [] });
    else notes.at(-1)?.text.push(node);
  }
  return notes;
}

/**
 * The tables that start at these offsets, each with the caption of the nearest environment around it that has one.
 * `outside` gives what stands between the last table and these nodes.
 */
export function describeTables(
  nodes: readonly TexNode[],
  starts: ReadonlySet<number>,
  outside = (): TexNode[] => [],
): TexTable[] {
  const cursor = new Cursor(nodes);
  const tables: TexTable[] = [];
  let afterLast = 0;
  const before = (): TexNode[] => [...(afterLast === 0 ? outside() : []), ...nodes.slice(afterLast, cursor.index - 1)];
  const inside = (node: TexNode & { kind: 'group' | 'environment' }): TexTable[] => {
    const inner = describeTables(node.children, starts, before);
    if (inner.length === 0 || node.kind === 'group' || node.name === 'document') return inner;
    if (/table/.test(node.name) || uses(node.children, CAPTIONS).length > 0) takeCaptions(inner, node.children);
    if (/table\*?$/.test(node.name)) for (const table of inner) table.float = node;
    return inner;
  };
  for (let node = cursor.next(); node; node = cursor.next()) {
    const [isListed, known] = [starts.has(node.start), tables.length];
    if (isListed && commandName(node) === 'ctable') tables.push(readCtable(cursor, node.start));
    else if (isListed && node.kind === 'environment') tables.push(readEnvironment(node, before));
    else if (node.kind === 'environment' && node.name === 'tablenotes')
      tables.at(-1)?.notes.push(...readTableNotes(node.children));
    else if (node.kind === 'group' || node.kind === 'environment') tables.push(...inside(node));
    if (tables.length > known) afterLast = cursor.index;
  }
  return tables;
}
