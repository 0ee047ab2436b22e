import { groupRuns } from '../base/lists.js';
import { asCell, type CellValue, type Note, type Table, textOf } from '../table/model.js';
import { inCase } from '../text/letter-case.js';
import { letterMark, symbolMark } from '../text/marks.js';
import type { ResolvedTheme } from '../theme/resolved.js';
import type { GridNote } from './grid.js';

/** The marks that already mean something else: the table's own, and stars or daggers after its values. */
function takenMarks({ notes = [], rows }: Table, lettered: readonly string[]): (mark: string) => boolean {
  const taken = new Set(notes.flatMap(({ mark }) => mark ?? []));
  const symbols = new Set<string>();
  for (const { cells } of rows) {
    for (const cell of cells) {
      const own = typeof cell === 'string' ? [] : (cell.marks ?? []);
      for (const text of [textOf(cell), ...own]) if (/[*†‡]$/.test(text)) symbols.add(text.slice(-1));
      for (const mark of own) taken.add(mark);
    }
  }
  for (const letter of lettered) taken.delete(letter);
  return (mark) => taken.has(mark) || symbols.has(mark.charAt(0));
}

const NTH_MARK = { letters: letterMark, numbers: (index: number): string => String(index + 1), symbols: symbolMark };

/** Gives the notes that were lettered for want of a mark the theme's kind and form of mark. */
export function withThemeMarks(table: Table, { marks: kind, markForm }: ResolvedTheme['notes']): Table {
  const lettered = table.notes?.flatMap(({ mark, isLettered }) => (isLettered && mark ? [mark] : [])) ?? [];
  if ((kind === 'letters' && !markForm) || lettered.length === 0) return table;
  const isTaken = takenMarks(table, lettered);
  const marks = new Map<string, string>();
  for (let index = 0; marks.size < new Set(lettered).size; index++) {
    const bare = NTH_MARK[kind](index);
    const mark = markForm?.replace('{mark}', bare) ?? bare;
    if (!isTaken(bare) && !isTaken(mark)) marks.set(lettered[marks.size] as string, mark);
  }
  const remarked = (cell: CellValue): CellValue =>
    asCell(cell).marks ? { ...asCell(cell), marks: asCell(cell).marks?.map((mark) => marks.get(mark) ?? mark) } : cell;
  return {
    ...table,
    header: table.header.map((cells) => cells.map(remarked)),
    units: table.units?.map(remarked),
    rows: table.rows.map((row) => ({ ...row, cells: row.cells.map(remarked) })),
    notes: table.notes?.map((note) => (note.mark ? { ...note, mark: marks.get(note.mark) ?? note.mark } : note)),
  };
}

/** In the order in which style guides want them. */
const KINDS = ['general', 'marked', 'probability'] as const;

function kindOf({ mark, text }: Note): (typeof KINDS)[number] {
  if (/^[\s${}^]*[*†+]/.test(mark ?? text) && /^.{0,30}(?:<|≤|\\le|\\textless)/.test(text)) return 'probability';
  return mark ? 'marked' : 'general';
}

/** A lead word that the table brings along gives way to the theme's. */
const OWN_LABEL = /^Notes?[.:]\s+/;

export function composeNotes(notes: readonly Note[], { notes: form, roles }: ResolvedTheme): GridNote[] {
  const { label, labelFonts, flow } = form;
  const { letterCase = 'none' } = roles.notes;
  const keepsOrder = label === undefined && flow === 'lines';
  const ordered = keepsOrder ? notes : KINDS.flatMap((kind) => notes.filter((note) => kindOf(note) === kind));
  return ordered.map((note, i): GridNote => {
    const before = ordered[i - 1];
    const isLed = label !== undefined && i === 0 && kindOf(note) === 'general';
    const text = isLed ? note.text.replace(OWN_LABEL, '') : note.text;
    return {
      ...note,
      text: letterCase === 'none' ? text : inCase({ ...note, text }, letterCase),
      ...(isLed && { lead: { text: label, fonts: labelFonts } }),
      runsOn: before !== undefined && (flow === 'paragraph' || (flow === 'kinds' && kindOf(before) === kindOf(note))),
    };
  });
}

export function paragraphsOf(notes: readonly GridNote[]): GridNote[][] {
  return groupRuns(notes, ({ runsOn }) => runsOn);
}
