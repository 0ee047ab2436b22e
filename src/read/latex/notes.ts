import { isDefining } from '../../source/definitions.js';
import { Cursor, commandName, commandNode, type TexNode, trimNodes } from '../../source/nodes.js';
import { LAYOUT, signatures } from '../../source/vocabulary.js';
import { letterMark } from '../../text/marks.js';
import { plainOf, runsOfNodes } from '../../text/tex-runs.js';
import { CAPTIONS, isTable, type TexNote, type TexTable } from './describe.js';
import type { TexRow } from './rows.js';

/** Commands whose last argument is a note, and whose first of two is its mark. */
const NOTES = signatures(`floatfoot=m tablefoot=m tablebib=m tabnote=m tablecomments=m source=m note=m footnotetext=om
tablefoottext=mm tablenotetext=mm`);
/** What ends a paragraph in a float and prints nothing. */
const BREAKS = signatures(`par= endgraf= \\=o newline= smallskip= medskip= bigskip= vspace=sm vskip=m centering= label=m
captionsetup=om sisetup=m shorthandoff=m linespread=m tagpdfsetup=m definecolor=mmm colorlet=mm rowcolors=ommm arrayrulecolor=om doublerulesepcolor=om addtocounter=mm
tablefirsthead=m tablehead=m tablelasthead=m tabletail=m tablelasttail=m let=mm setlength=mm addtolength=mm begingroup= endgroup= fi= raggedright= footnotesize= scriptsize= small=`);
const BOXES = signatures('multicolumn=mmm makebox=oom parbox=ooomm');

function holdsTable(node: TexNode): boolean {
  return isTable(node) || ('children' in node && node.children.some(holdsTable));
}

/** Assignments such as `\tabcolsep=3pt` leave text too, but no words. */
function hasWords(nodes: readonly TexNode[]): boolean {
  const text = runsOfNodes(nodes).map((run) => (run.kind === 'text' ? run.text : ' '));
  return /\p{L}{2}|\*/u.test(text.join('').replace(/[\d.] ?(?:pt|em|ex|mm|cm|in)\b|\b(?:plus|minus)\b/g, ''));
}

function skipDefinition(command: string, cursor: Cursor): void {
  if (command.endsWith('def')) while (cursor.peek() && cursor.next()?.kind !== 'group');
  else cursor.take(`sm${command.includes('Document') ? 'm' : 'oo'}${/environment$/i.test(command) ? 'mm' : 'm'}`);
}

/** The text that stands beside the table in its float: sources, notes, and captions other than the table's. */
export function notesAround({ float, caption }: TexTable): TexNote[] {
  const notes: TexNote[] = [];
  const read = (nodes: readonly TexNode[], mark?: TexNode[]): void => {
    const cursor = new Cursor(nodes);
    let open: TexNote = { mark, text: [] };
    const close = (): void => {
      if (open.mark || hasWords(open.text)) notes.push(open);
      open = { text: [] };
    };
    for (let node = cursor.next(); node; node = cursor.next()) {
      const name = commandName(node);
      const signature = NOTES.get(name) ?? BOXES.get(name) ?? CAPTIONS.get(name) ?? BREAKS.get(name);
      if (name === 'csname' || name === 'ifcsname') while (cursor.peek() && commandName(cursor.next()) !== 'endcsname');
      else if (signature !== undefined) {
        close();
        const parts = cursor.take(signature);
        const isExtraCaption = name === 'caption' && parts[0] !== undefined && parts.at(-1) !== caption;
        if (NOTES.has(name) || BOXES.has(name) || isExtraCaption)
          read(parts.at(-1) ?? [], NOTES.has(name) ? parts.at(-2) : undefined);
      } else if (node.kind === 'environment') {
        close();
        const inner = new Cursor(node.children);
        const takesWidth = /^(?:minipage|adjustbox|subtable|spacing)$/.test(node.name);
        inner.take(takesWidth ? 'ooom' : 'o');
        if (!isTable(node) && node.name !== 'tablenotes') read(inner.rest());
      } else if (node.kind === 'group' && (holdsTable(node) || trimNodes(open.text).length === 0) && isBlock(node)) {
        close();
        read(node.children);
      } else if (isDefining(name)) skipDefinition(name, cursor);
      else open.text.push(node);
    }
    close();
  };
  const cursor = new Cursor(float?.children ?? []);
  cursor.take(float?.name === 'wraptable' ? 'omom' : 'o');
  read(cursor.rest());
  return notes;
}

/** A group that is a part of the float, and not a word in another font. */
function isBlock(group: TexNode & { kind: 'group' }): boolean {
  return holdsTable(group) || group.children.some((node) => BREAKS.has(commandName(node)));
}

/** The notes in a row under the bottom rule: its paragraphs, each perhaps after a raised mark. */
export function notesInRow({ cells }: TexRow): TexNote[] {
  const cursor = new Cursor(cells.flatMap((cell, i) => [...(i > 0 ? [SPACE] : []), ...unboxed(cell)]));
  const notes: TexNote[] = [{ text: [] }];
  for (let node = cursor.next(); node; node = cursor.next()) {
    const note = notes.at(-1) as TexNote;
    const mayBeMark = commandName(node) === 'textsuperscript' && !note.mark && note.text.length < 30;
    if (['par', 'endgraf'].includes(commandName(node))) notes.push({ text: [] });
    else if (mayBeMark && plainOf(note.text) === '') [note.mark] = cursor.take('m');
    else note.text.push(node);
  }
  return notes;
}

const SPACE: TexNode = { kind: 'space', start: 0 };

function unboxed(nodes: readonly TexNode[]): TexNode[] {
  const index = nodes.findIndex((node) => BOXES.has(commandName(node)));
  if (index < 0) return trimNodes(nodes);
  const signature = BOXES.get(commandName(nodes[index])) ?? '';
  return unboxed(new Cursor(nodes.slice(index + 1)).take(signature).at(-1) ?? []);
}

/** The note without the sizes and struts that it opens with, which are the theme's business. */
export function withoutSetup(nodes: readonly TexNode[]): TexNode[] {
  const cursor = new Cursor(nodes);
  while (cursor.peek()?.kind === 'space' || LAYOUT.has(commandName(cursor.peek())))
    cursor.take(LAYOUT.get(commandName(cursor.next())) ?? '');
  return cursor.rest();
}

/** Whether the row is one cell across the table. */
export function isWide({ cells }: TexRow): boolean {
  return cells.length === 1 && cells[0]?.some((node) => commandName(node) === 'multicolumn') === true;
}

/** Whether the row is in a box that keeps it from widening the table, as our own notes are. */
export function isBoxed(row: TexRow | undefined): boolean {
  return row?.cells[0]?.some((node) => node.kind === 'group' && commandName(node.children[0]) === 'makebox') === true;
}

/** Where the notes start among rows that no rule closes: esttab's wide rows, stargazer's `Note:`, or our own. */
export function firstNoteRow(rows: readonly TexRow[]): number {
  const lastRuled = rows.findLastIndex(({ rulesAbove }) => rulesAbove > 0);
  const isLabelled = /^(?:Notes?|Sources?)[:.]?$/.test(plainOf(rows[lastRuled]?.cells[0]));
  if (lastRuled > 1 && isLabelled && rows.slice(lastRuled + 1).every(({ cells }) => plainOf(cells[0]) === ''))
    return lastRuled;
  const first = rows.findLastIndex((row) => !isWide(row)) + 1;
  return first > 1 && (rows[first]?.rulesAbove || isBoxed(rows[first])) ? first : rows.length;
}

/** Turns footnotes into marks and adds their text to `notes`, since LaTeX drops a footnote that stands in a float. */
export function withoutFootnotes(nodes: readonly TexNode[], notes: TexNote[]): TexNode[] {
  const cursor = new Cursor(nodes);
  const kept: TexNode[] = [];
  for (let node = cursor.next(); node; node = cursor.next()) {
    const { start } = node;
    if (['footnote', 'tablefootnote', 'tabularnote'].includes(commandName(node))) {
      const mark: TexNode[] = [{ kind: 'text', text: letterMark(notes.filter((note) => note.mark).length), start }];
      notes.push({ mark, text: cursor.take('om')[1] ?? [] });
      kept.push(commandNode('textsuperscript', start), { kind: 'group', children: mark, start });
    } else kept.push('children' in node ? { ...node, children: withoutFootnotes(node.children, notes) } : node);
  }
  return kept;
}
