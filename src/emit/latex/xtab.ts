import { type CaptionCode, captionArguments, continuing, writeLabel } from './caption.js';
import { inBox, takeOverPackageCaption } from './caption-form.js';
import { type Code, explained, indented } from './code.js';
import { DECLARATIONS } from './columns.js';
import { mayBe } from './guards.js';
import type { ContinuedWords } from './options.js';
import { aside, pageFoot } from './page-foot.js';
import { type Parts, shrinkHeight } from './parts.js';
import { labelChangesInXtab } from './running-labels.js';

/** In rows: for those that are held together, and for a heading that is said again. */
const RESERVE = { held: 2, repeated: 1 };

const REFUSAL = explained(
  '\\ifdefined\\onecolumngrid\\PackageError{tabtheme}{xtab loses rows in this class}{Use a longtable.}\\fi',
  'REVTeX and AASTeX would drop rows in silence',
);

function headsAndTails(parts: Parts, caption: CaptionCode | undefined, words: ContinuedWords, repeats: boolean): Code {
  const { grid } = parts.panel;
  const define = (command: string, ...code: Code[]): Code => [`\\${command}{%`, indented(code), '}'];
  const isUnderCaption = caption?.isOnTop && caption.kind !== 'unnumbered';
  const laterTitle =
    (caption ?? words.continuedHead) !== undefined && aside(grid, parts.collectors.text.continued(), 'c');
  return [
    define('tablefirsthead', isUnderCaption && '\\noalign{\\vskip5pt}', shrinkHeight(RESERVE.held), parts.head()),
    define(
      'tablehead',
      shrinkHeight(RESERVE.held + (repeats ? RESERVE.repeated : 0)),
      laterTitle,
      parts.head(),
      repeats && '\\ttagain',
    ),
    define('tabletail', pageFoot(parts, words)),
    define('tablelasttail', parts.foot()),
  ];
}

export function writeXtab(parts: Parts, caption: CaptionCode | undefined, words: ContinuedWords): Code {
  const { panel, host } = parts;
  const { grid, frame } = panel;
  const hasNumber = caption && caption.kind !== 'unnumbered';
  const heading =
    caption &&
    !hasNumber &&
    inBox(caption.look, `{${caption.look.opening ? `${caption.look.opening} ` : ''}${caption.text}\\par}`);
  const changes = labelChangesInXtab(parts);
  const furniture = headsAndTails(parts, caption, words, changes.size > 0);
  const table = [parts.opening('xtabular'), indented(parts.body(false, changes)), '\\end{xtabular}'];
  const settings = [
    parts.settings(),
    explained('\\expandafter\\def\\csname ST@next\\endcsname{}', 'xtab lacks this if its first row overflows the page'),
    `\\xentrystretch{${grid.spacing.extraRowHeight ? 0.08 : 0.02}}`,
    changes.size > 0 && explained('\\gdef\\ttagain{}', 'the heading to say again on a new page'),
  ];
  const ruleColor = parts.ruleColor();
  return [
    '\\par\\begingroup',
    indented(
      [
        mayBe('column-grid', host) && REFUSAL,
        DECLARATIONS[frame.align ?? 'center'],
        parts.preliminaries(),
        ruleColor.open,
      ],
      caption?.kind === 'continued' && continuing(grid, host),
      hasNumber && takeOverPackageCaption(caption.look, caption.isOnTop ? '' : '\\medskip'),
      [
        hasNumber && `\\${caption.isOnTop ? 'top' : 'bottom'}caption${captionArguments(caption)}`,
        writeLabel(grid),
        caption?.isOnTop && heading,
      ],
      [settings, furniture, table, '\\par', !caption?.isOnTop && heading, parts.hook('tableFoot')],
      [explained('\\tablehead{}\\tabletail{}\\tablelasttail{}', 'these are global'), ruleColor.close],
    ),
    '\\endgroup',
  ];
}
