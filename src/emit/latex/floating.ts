import { parseLength } from '../../compose/index.js';
import { type CaptionCode, captionArguments, continuing } from './caption.js';
import { DECLARATIONS } from './columns.js';
import { type Code, type Context, indented } from './context.js';
import { writeLength } from './lengths.js';
import type { Parts } from './parts.js';
import { localSettings, preliminaries, ruleColorGuard, targetWidth } from './settings.js';

/** The arguments of \resizebox: those that the spec asks for, or ones that shrink a table only if it is too wide. */
function scaling(context: Context): string | undefined {
  const { resize, resizeHeight } = context.layout;
  const limit = targetWidth(context);
  if (resize ?? resizeHeight)
    return [resize, resizeHeight].map((size) => `{${size ? writeLength(parseLength(size)) : '!'}}`).join('');
  return context.panel.mayNeedScaling ? `{\\ifdim\\width>${limit}${limit}\\else\\width\\fi}{!}` : undefined;
}

function tabular(context: Context, parts: Parts): Code {
  const { name } = context.environment;
  const size = scaling(context);
  const code = [parts.opening(name), indented(parts.head(), parts.body(), parts.foot())];
  if (!size) return [code, `\\end{${name}}`];
  context.packages.add('graphicx');
  return [`\\resizebox${size}{%`, indented(code, `\\end{${name}}}`)];
}

function captionLines(context: Context, caption: CaptionCode | undefined, label: string): Code {
  if (!caption) return label;
  if (caption.kind === 'unnumbered') return [`{\\normalsize ${caption.text}\\par}`, label];
  return [caption.kind === 'continued' && continuing(context), `\\caption${captionArguments(caption)}`, label];
}

/** The lines that open and close the table's group: a float, a box that keeps it with its caption, or a plain group. */
function wrapper({ layout, packages }: Context, hasCaption: boolean): [open: Code, close: Code] {
  const { float = true, sideways, wide, placement } = layout;
  if (float === false) {
    if (!hasCaption) return ['\\begingroup', layout.align ? '\\par\\endgroup' : '\\endgroup'];
    return [
      [
        '\\par\\noindent\\begin{minipage}{\\linewidth}',
        indented('\\expandafter\\def\\csname @captype\\endcsname{table}'),
      ],
      '\\end{minipage}\\par',
    ];
  }
  if (sideways) packages.add('rotating');
  if (placement === 'H') packages.add('float');
  const name = `${typeof float === 'string' ? float : sideways ? 'sidewaystable' : 'table'}${wide ? '*' : ''}`;
  return [`\\begin{${name}}${placement ? `[${placement}]` : ''}`, `\\end{${name}}`];
}

/** A table that is one box. */
export function writeFloating(context: Context, parts: Parts, caption: CaptionCode | undefined, label: string): Code {
  const { layout } = context;
  const [open, close] = wrapper(context, caption !== undefined);
  const table = [localSettings(context, parts.columns), tabular(context, parts), parts.hook('tableFoot')];
  const guard = ruleColorGuard(context);
  const captioned = captionLines(context, caption, label);
  // Most classes leave no space between a caption and what follows it.
  const content = caption?.isOnTop
    ? [captioned, '\\vspace{5pt}', table]
    : [
        caption
          ? ['\\begingroup', indented(table), '\\par\\endgroup', caption.kind === 'unnumbered' && '\\medskip']
          : table,
        captioned,
      ];
  const isBare = layout.float === false && !caption && !layout.align;
  return [
    open,
    indented(
      !isBare && DECLARATIONS[layout.align ?? 'center'],
      preliminaries(context),
      guard.open,
      content,
      guard.close,
    ),
    close,
  ];
}

export function writeCtable(context: Context, parts: Parts, caption: CaptionCode | undefined): Code {
  const { layout, grid } = context;
  const { spec } = parts.columns;
  const hasNumber = caption && caption.kind !== 'unnumbered';
  // ctable numbers every caption, so one without a number is a row.
  const heading =
    caption &&
    !hasNumber &&
    `\\multicolumn{${grid.columns.length}}{c}{\\makebox[0pt]{\\parbox{\\linewidth}{\\centering\\strut ${caption.text}\\strut}}} \\\\`;
  const rows = [caption?.isOnTop && heading, parts.head(), parts.body(), parts.foot(), !caption?.isOnTop && heading];
  const options = [
    hasNumber && `caption={${caption.text}}`,
    hasNumber && caption.short !== undefined && `cap={${caption.short}}`,
    hasNumber && !caption.isOnTop && 'botcap',
    // ctable's own default is the width of the table, which turns the caption of a narrow one into a ribbon.
    hasNumber && 'mincapwidth=\\linewidth, captionskip=3pt',
    grid.label && `label={${grid.label}}`,
    layout.placement && `pos=${layout.placement}`,
    layout.wide && 'star',
    layout.sideways && 'sideways',
    layout.align,
  ].filter(Boolean);
  const settings = localSettings(context, parts.columns);
  const guard = ruleColorGuard(context);
  const table = [
    '\\ctable[',
    indented(
      options.map((option) => `${option},`),
      settings.length > 0 && ['doinside={%', indented(settings.map((line) => `${line}%`)), '},'],
    ),
    `]{${spec.join('')}}{${context.spec.hooks?.tableFoot ? `\\tnote[]{${parts.hook('tableFoot')}}` : ''}}{`,
    indented(rows),
    '}',
  ];
  return [
    '\\begingroup',
    indented(
      preliminaries(context),
      guard.open,
      caption?.kind === 'continued' && continuing(context),
      table,
      guard.close,
    ),
    '\\endgroup',
  ];
}
