import type { Report } from '../../base/diagnostics.js';
import type { Grid, GridCell, GridNote, GridStyle } from '../../compose/grid.js';
import { paragraphsOf } from '../../compose/notes.js';
import type { Fitted } from '../../fit/fitted.js';
import { asCell, colSpanOf } from '../../table/model.js';
import type { Run } from '../../text/tex-runs.js';
import type { FontStyle } from '../../theme/resolved.js';
import { captionLead, indentOf } from '../common.js';
import { type Emitted, type Emitter, PAGELESS, signatureFor } from '../emitted.js';
import { Losses } from '../losses.js';
import { warnOfSpans } from './flat.js';

const MARKERS: Partial<Record<FontStyle, string>> = { bold: '**', italic: '*', strike: '~~' };
const WIDEST_ALIGNED = 40;

function escapeMarkdown(text: string): string {
  return text
    .replace(/[\\*`|<[\]~$]|&(?=#?\w{1,30};)|(?<![\p{L}\d])_|_(?![\p{L}\d])/gu, '\\$&')
    .replaceAll('\n', '<br>');
}

function inFonts(text: string, fonts: readonly FontStyle[]): string {
  const core = text.trim();
  const marked = fonts.reduce((inner, font) => `${MARKERS[font] ?? ''}${inner}${MARKERS[font] ?? ''}`, core);
  return core ? text.replace(core, () => marked) : text;
}

function writeText(cell: GridCell, losses: Losses): string {
  const { text, markup, marks = [] } = asCell(cell ?? '');
  const formula = (source: string): string =>
    `$${source.replace(/\\\||[|<\n]/g, (token) => ({ '\\|': '\\Vert ', '|': '\\vert ', '<': '\\lt ' })[token] ?? ' ').trim()}$`;
  const write = (run: Run): string =>
    inFonts(run.kind === 'math' ? formula(run.text) : escapeMarkdown(run.text), run.fonts);
  const raised =
    marks.length > 0
      ? `<sup>${marks.map((mark) => writeText({ text: mark, markup: 'math' }, losses)).join(',')}</sup>`
      : '';
  return losses.runs({ text, markup }).map(write).join('') + raised;
}

/** A pipe table has one header row, so each title is joined with the headings above it and its unit. */
function titlesOf({ head, columns }: Grid, losses: Losses): string[] {
  if (head.filter(({ role }) => role === 'header').length > 1)
    losses.warn('header', 'a header of several rows', 'the rows are joined');
  const titles = columns.map((): string[] => []);
  for (const { cells } of head) {
    cells.forEach((cell, column) => {
      for (const title of titles.slice(column, column + colSpanOf(cell))) title.push(writeText(cell, losses));
    });
  }
  return titles.map((parts) => parts.filter(Boolean).join(' '));
}

function emitTable({ grid }: Fitted, _: undefined, report: Report): Emitted {
  const losses = new Losses('Markdown', grid, report);
  warnOfSpans({ ...grid, head: [] }, losses);
  const body = losses.rows(grid.body).map(({ cells, styles }) =>
    cells.map((cell, column) => {
      const style = styles[column] as GridStyle;
      const { fonts } = style;
      const text = writeText(cell, losses);
      if (text && asCell(cell ?? '').styles && !fonts.some((font) => MARKERS[font]))
        losses.warn('styles', 'highlights by colour or underlining', 'they are left out');
      return '&emsp;'.repeat(text ? indentOf(asCell(cell ?? ''), style) : 0) + inFonts(text, fonts);
    }),
  );
  const titles = titlesOf(grid, losses);
  const widths = titles.map((title, column) =>
    body.reduce(
      (most, cells) => Math.max(most, Math.min(WIDEST_ALIGNED, cells[column]?.length ?? 0)),
      Math.max(3, title.length),
    ),
  );
  const line = (cells: string[]): string =>
    `| ${cells.map((cell, i) => cell[grid.columns[i]?.align === 'right' ? 'padStart' : 'padEnd'](widths[i] ?? 0)).join(' | ')} |`;
  const dashes = grid.columns.map(
    ({ align }, i) =>
      `${align === 'right' ? '-' : ':'}${'-'.repeat((widths[i] ?? 3) - 2)}${align === 'left' ? '-' : ':'}`,
  );
  const { caption } = grid;
  const captionParts = caption
    ? [captionLead({ ...caption, form: undefined }), caption.text].flatMap((part) =>
        part ? [writeText(part, losses)] : [],
      )
    : [];
  // A note opens a paragraph, where these would start a heading, a quote or a list.
  const asParagraph = (text: string): string => text.replace(/^(\d{0,9})([#>+=.):-])/, '$1\\$2');
  const writeNote = ({ lead, mark, ...note }: GridNote): string =>
    [
      lead
        ? inFonts(escapeMarkdown(lead.text), lead.fonts)
        : writeText({ text: '', marks: mark ? [mark] : [] }, losses),
      writeText(note, losses),
    ]
      .join(' ')
      .trim();
  const notes = paragraphsOf(grid.notes).map((own) => asParagraph(own.map(writeNote).join(' ')));
  const blocks = [
    [titles, dashes, ...body].map(line).join('\n'),
    ...(captionParts.length > 0 ? [`Table: ${captionParts.join(' ')}`] : []),
    ...notes,
  ];
  return { source: grid.source, body: blocks.join('\n\n') };
}

export const markdown: Emitter = {
  abilities: PAGELESS,
  table: emitTable,
  file: (tables) => `<!-- ${signatureFor(tables)} -->\n\n${tables.map(({ body }) => body).join('\n\n')}\n`,
};
