import type { Frame, Panel } from '../../fit/fitted.js';
import { toRichText } from '../../text/markup.js';
import { parseLength } from '../../theme/length.js';
import { type CaptionCode, captionArguments, continuing, gapUnderCaption, writeLabel } from './caption.js';
import { inBox, takeOverCaption } from './caption-form.js';
import { type Code, explained, folded, indented, withoutSpaces } from './code.js';
import type { Collectors } from './collectors.js';
import { DECLARATIONS } from './columns.js';
import { targetWidth, writeLength } from './lengths.js';
import type { ContinuedWords } from './options.js';
import { aside } from './page-foot.js';
import type { Parts } from './parts.js';

/** `\resizebox` with its sizes: those that the spec asks for, or ones that shrink a table only if it is too large. */
function scalings({ frame, mayNeedScaling }: Panel): { opening: string; reason?: string }[] {
  const { resize, resizeHeight, mostHeight } = frame;
  if (resize ?? resizeHeight) {
    const sizes = [resize, resizeHeight].map((size) => `{${size ? writeLength(parseLength(size)) : '!'}}`);
    return [{ opening: `\\resizebox${sizes.join('')}{` }];
  }
  const atMost = (size: string, limit: string): string => `{\\ifdim${size}>${limit}${limit}\\else${size}\\fi}`;
  return [
    ...(mostHeight
      ? [{ opening: `\\resizebox*{!}${atMost('\\totalheight', `${mostHeight}pt`)}{`, reason: 'shrinks if too tall' }]
      : []),
    ...(mayNeedScaling
      ? [{ opening: `\\resizebox${atMost('\\width', targetWidth(frame))}{!}{`, reason: 'shrinks if too wide' }]
      : []),
  ];
}

function tabular(parts: Parts, continuedFoot: Code): { start: Code; end: string } {
  const { name } = parts.panel.frame.environment;
  const boxes = scalings(parts.panel);
  const code = [parts.opening(name), indented(parts.head(), parts.body(), parts.foot(), continuedFoot)];
  const end = `\\end{${name}}${'}'.repeat(boxes.length)}`;
  if (boxes.length === 0) return { start: code, end };
  parts.collectors.packages.add('graphicx');
  return { start: [boxes.map(({ opening, reason }) => `${opening}%${reason ? ` ${reason}` : ''}`), code], end };
}

function captionLines({ panel: { grid }, host, collectors }: Parts, caption: CaptionCode | undefined): Code {
  const label = writeLabel(grid);
  if (!caption) return label;
  const { look } = caption;
  if (caption.kind === 'unnumbered')
    return [
      inBox(
        look,
        folded(`{${look.opening ?? (look.box ? '\\normalsize\\centering' : '\\normalsize')} ${caption.text}\\par}`),
      ),
      label,
    ];
  return [
    caption.kind === 'continued' && continuing(grid, host),
    takeOverCaption(look, collectors),
    inBox(look, `\\caption${captionArguments(caption)}`, label),
  ];
}

/** The lines that open and close the table's group: a float, a box that keeps it with its caption, or a plain group. */
function wrapper(frame: Frame, { packages, host }: Collectors, hasCaption: boolean): [open: Code, close: string] {
  const { float = true, sideways, wide, placement, isInFloat } = frame;
  if (float === false) {
    if (!hasCaption || isInFloat) return ['\\begingroup', frame.align || hasCaption ? '\\par\\endgroup' : '\\endgroup'];
    const asTable = explained('\\expandafter\\def\\csname @captype\\endcsname{table}', 'a caption without a float');
    return [['\\par\\noindent\\begin{minipage}{\\linewidth}', indented(asTable)], '\\end{minipage}\\par'];
  }
  if (sideways && host?.traits.includes('column-grid')) {
    // The rotating package does not work with REVTeX's columns. The box claims less height, since AASTeX adds some.
    packages.add('graphicx');
    const upright = `${typeof float === 'string' ? float : 'table'}${wide ? '*' : ''}`;
    return [
      `\\begin{${upright}}[p]\\centering\\begin{lrbox}{0}\\begin{minipage}{\\textheight}`,
      `\\end{minipage}\\end{lrbox}\\raisebox{-6pt}[\\dimexpr\\height-12pt][0pt]{\\rotatebox{90}{\\usebox0}}\\end{${upright}}`,
    ];
  }
  if (sideways) packages.add('rotating');
  if (placement === 'H') packages.add('float');
  const name = `${typeof float === 'string' ? float : sideways ? 'sidewaystable' : 'table'}${wide ? '*' : ''}`;
  return [`\\begin{${name}}${placement ? `[${placement}]` : ''}`, `\\end{${name}}`];
}

function withCaption(table: Code, parts: Parts, caption: CaptionCode | undefined): Code {
  const lines = captionLines(parts, caption);
  if (!caption) return [table, lines];
  const { opening, box, adjoins } = caption.look;
  const hasClassSpace = caption.kind !== 'unnumbered' && !opening && !box;
  const gap = (own: string): string => (adjoins ? '\\nointerlineskip\\setlength\\parskip{0pt}' : own);
  if (caption.isOnTop) return [lines, hasClassSpace ? gapUnderCaption(parts.host) : gap('\\vspace{5pt}'), table];
  return ['\\begingroup', indented(table), '\\par\\endgroup', !hasClassSpace && gap('\\medskip'), lines];
}

/** A table that is one box. Its last line is given apart, since the next panel may have to share it. */
export function writeFloating(
  parts: Parts,
  caption: CaptionCode | undefined,
  { continuedFoot }: ContinuedWords,
): { start: Code; end: string } {
  const { panel, collectors } = parts;
  const { frame, grid } = panel;
  const [open, end] = wrapper(frame, collectors, caption !== undefined);
  // Alone in a group, the tabular may stand in a line of text, where each line end would be a space.
  const isBare = frame.float === false && !caption && !frame.align && !panel.isLater && !panel.isCutShort;
  const inLine = (code: Code): Code => (isBare ? withoutSpaces(code) : code);
  const foot =
    panel.isCutShort &&
    continuedFoot !== undefined &&
    aside(grid, collectors.text.paragraph(toRichText(continuedFoot), 'the continued text'), 'r');
  const settings = inLine(parts.settings());
  const rows = tabular(parts, foot);
  const table = [settings, rows.start, inLine([rows.end, parts.hook('tableFoot')])];
  const ruleColor = parts.ruleColor();
  const content = withCaption(table, parts, caption);
  const opening = [!isBare && DECLARATIONS[frame.align ?? 'center'], parts.preliminaries(), ruleColor.open];
  const closes = frame.float === false && !isBare && end === '\\endgroup' ? '\\par\\endgroup' : end;
  return {
    start: [open, indented(inLine(opening), isBare ? [table, inLine(writeLabel(grid))] : content, ruleColor.close)],
    end: closes,
  };
}
