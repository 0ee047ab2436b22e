import type { Panel } from '../../fit/fitted.js';
import { type CaptionCode, continuing } from './caption.js';
import { inBox, takeOverPackageCaption } from './caption-form.js';
import { type Code, indented, withoutSpaces } from './code.js';
import { LETTERS } from './columns.js';
import type { Parts } from './parts.js';

/** ctable numbers every caption, so one without a number is a row. */
function headingRow({ text, look }: CaptionCode, { grid, frame }: Panel): Code {
  const side = LETTERS[frame.align ?? 'center'];
  const open = `\\multicolumn{${grid.columns.length}}{@{}${side}@{}}{\\makebox[0pt][${side}]{\\parbox{\\linewidth}{`;
  const words = `${look.opening ?? '\\centering'}\\strut ${text}\\strut`;
  return look.box ? [`${open}%`, indented(inBox(look, words)), '}}} \\\\'] : `${open}${words}}}} \\\\`;
}

export function writeCtable(parts: Parts, caption: CaptionCode | undefined): Code {
  const {
    panel: { grid, frame },
  } = parts;
  const { spec } = parts.columns;
  const hasNumber = caption && caption.kind !== 'unnumbered';
  const heading = caption && !hasNumber && headingRow(caption, parts.panel);
  const rows = [caption?.isOnTop && heading, parts.head(), parts.body(), parts.foot(), !caption?.isOnTop && heading];
  const options = [
    hasNumber && `caption={${caption.text}}`,
    hasNumber && caption.short !== undefined && `cap={${caption.short}}`,
    hasNumber && !caption.isOnTop && 'botcap',
    // ctable's own default is the width of the table, which turns the caption of a narrow one into a ribbon.
    hasNumber && 'mincapwidth=\\linewidth, captionskip=3pt',
    grid.label && `label={${grid.label}}`,
    frame.placement && `pos=${frame.placement}`,
    frame.wide && 'star',
    frame.sideways && 'sideways',
    frame.align,
  ].filter(Boolean);
  const settings = parts.settings();
  const guard = parts.ruleColor();
  const table = [
    '\\ctable[',
    indented(
      options.map((option) => `${option},`),
      settings.length > 0 && ['doinside={%', indented(withoutSpaces(settings)), '},'],
    ),
    `]{${spec.join('')}}{${parts.hook('tableFoot') ? `\\tnote[]{${parts.hook('tableFoot')}}` : ''}}{`,
    indented(rows),
    '}',
  ];
  return [
    '\\begingroup',
    indented(
      parts.preliminaries(),
      guard.open,
      caption?.kind === 'continued' && continuing(grid, parts.host),
      hasNumber && takeOverPackageCaption(caption.look, ''),
      table,
      guard.close,
    ),
    '\\endgroup',
  ];
}
