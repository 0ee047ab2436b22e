import { SIZE_NAMES } from '../../base/type-sizes.js';
import type { Grid } from '../../compose/grid.js';
import type { Host } from '../../generated/types.js';
import { type CaptionCode, captionArguments, gapUnderCaption, ownAnchor, writeLabel } from './caption.js';
import { takeOverLongCaption } from './caption-form.js';
import { type Code, explained, folded, indented, writeCode } from './code.js';
import type { ColorList } from './colors.js';
import { LETTERS } from './columns.js';
import { dashedRulesGuard, mayBe, oneColumnGuard } from './guards.js';
import type { ContinuedWords } from './options.js';
import { aside, pageFoot } from './page-foot.js';
import type { Parts } from './parts.js';
import { labelChangesInLongtable } from './running-labels.js';

function longCaption(caption: CaptionCode, label: string): string {
  if (caption.kind === 'unnumbered') return `\\caption*{${caption.text}}${label} \\\\`;
  return `\\caption${caption.kind === 'continued' ? `[]{${caption.text}}` : captionArguments(caption)}${label} \\\\`;
}

/** longtable has a caption of its own making, where a float has the class's. The code needs \makeatletter. */
function captionLikeFloats(host: Host | undefined): Code {
  if (!mayBe('own-captions', host) || host?.traits.includes('tagged')) return false;
  const size = host?.isMeasured ? SIZE_NAMES[host.typeSizes.lastIndexOf(host.caption.points)] : undefined;
  const definition = [
    `\\def\\LT@makecaption#1#2#3{\\LT@mcol\\LT@cols c{\\makebox[0pt]{\\parbox[t]{\\linewidth}{%`,
    `  \\normalfont\\${size ?? 'normalsize'}\\def\\@captype{table}\\@makecaption{#2}{#3}\\endgraf${gapUnderCaption(host) || ''}}}}}`,
  ];
  const reason = '% The caption as the class sets it in a float.';
  return host?.isMeasured
    ? [reason, definition]
    : [
        reason,
        '\\ifdefined\\captionsetup\\else\\ifcsname ver@latex-lab-testphase-table.sty\\endcsname\\else',
        indented(definition),
        '\\fi\\fi',
      ];
}

function captionSettings({ panel, host }: Parts, caption: CaptionCode): Code {
  const { look, isOnTop } = caption;
  if (look.opening ?? look.box) return takeOverLongCaption(look, panel.frame, isOnTop);
  const isSmall = panel.setting.size !== 'normalsize';
  return [
    isSmall && explained('\\def\\reset@font{\\normalfont\\normalsize}', 'the caption keeps its size'),
    caption.kind !== 'unnumbered' && captionLikeFloats(host),
  ];
}

/** From about this many rows, the time that TeX saves is worth six cryptic lines. */
const MANY_ROWS = 1000;

/** colortbl has xcolor parse a colour's name anew for every cell, which is a third of the time that TeX takes. */
function fastColors(grid: Grid, colors: ColorList): Code {
  return (
    grid.body.length > MANY_ROWS &&
    colors.definedNames.length > 0 && [
      '% Look up each colour once, and not for every cell.',
      `\\@for\\tt@name:=${colors.definedNames.join()}\\do{\\sbox0{\\color{\\tt@name}\\global\\let\\@gtempa\\current@color}%`,
      '  \\expandafter\\let\\csname tt@\\tt@name\\endcsname\\@gtempa}\\let\\tt@color\\@declaredcolor',
      '\\def\\@declaredcolor#1{\\ifcsname tt@\\detokenize{#1}\\endcsname\\expandafter\\let\\expandafter\\current@color',
      '  \\csname tt@#1\\endcsname\\set@color\\else\\tt@color{#1}\\fi\\ignorespaces}',
    ]
  );
}

/** When a longtable steps the counter depends on whether xltabular is loaded, so the counter is put back by value. */
function numbering({ panel, host }: Parts, caption: CaptionCode | undefined): { open: Code; close: Code } {
  if (caption?.kind === 'numbered') return { open: false, close: false };
  return {
    open: [
      explained('\\edef\\ttnumber{\\the\\value{table}}', 'this table takes no new number'),
      caption?.kind === 'continued' && '\\csname protected@edef\\endcsname\\thetable{\\thetable}',
      ownAnchor(panel.grid, host),
    ],
    close: '\\setcounter{table}{\\ttnumber}',
  };
}

function longRows(
  parts: Parts,
  caption: CaptionCode | undefined,
  words: ContinuedWords,
  changes: ReadonlyMap<number, string>,
): Code {
  const { grid } = parts.panel;
  const label = writeLabel(grid);
  const onTop = caption?.isOnTop ? caption : undefined;
  const below = caption && !onTop ? caption : undefined;
  const laterTitle = onTop
    ? folded(`\\caption${onTop.kind === 'unnumbered' ? '*' : '[]'}{${onTop.repeated}} \\\\`)
    : words.continuedHead !== undefined && aside(grid, parts.collectors.text.continued(), 'c');
  // A tall last foot can cost the last page its head, so notes and a caption below are ordinary rows.
  const hasTail = grid.notes.length > 0 || below !== undefined;
  return [
    laterTitle && [onTop && longCaption(onTop, label), parts.head(), '\\endfirsthead', laterTitle],
    [parts.head(), '\\endhead'],
    [pageFoot(parts, words), '\\endfoot'],
    [!hasTail && parts.foot(), '\\endlastfoot'],
    parts.body(hasTail, changes),
    hasTail && parts.foot(below ? '\\\\*' : '\\\\', true),
    below && [`\\noalign{\\nobreak${below.look.adjoins ? '' : '\\medskip'}}`, longCaption(below, label)],
  ];
}

function withInternals(code: Code): Code {
  return writeCode(code, '') !== '' && ['\\makeatletter', indented(code), '\\makeatother'];
}

export function writeLongtable(parts: Parts, caption: CaptionCode | undefined, words: ContinuedWords): Code {
  const { panel, collectors, host } = parts;
  const { grid, frame } = panel;
  const { name } = frame.environment;
  const labels = labelChangesInLongtable(parts);
  const position = frame.align && frame.align !== 'center' ? `[${LETTERS[frame.align]}]` : '';
  const table = [
    parts.opening(name, position),
    indented(longRows(parts, caption, words, labels.changes)),
    `\\end{${name}}`,
  ];
  const [number, settings, ruleColor] = [numbering(parts, caption), parts.settings(), parts.ruleColor()];
  const internals = withInternals([
    fastColors(grid, collectors.colors),
    caption && captionSettings(parts, caption),
    labels.setup,
  ]);
  return [
    '\\par\\begingroup',
    indented(
      [!frame.landscape && oneColumnGuard(host), parts.preliminaries(), internals, ruleColor.open, number.open],
      [caption && '\\setlength\\LTcapwidth{\\linewidth}', settings],
      parts.rules.hasSwitchedColor && dashedRulesGuard(host),
      [!caption && writeLabel(grid), table, parts.hook('tableFoot')],
      [number.close, ruleColor.close],
    ),
    '\\endgroup',
  ];
}
