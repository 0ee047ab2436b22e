// Lines that keep a table safe from the document around it. A measured document gets only those that it needs.

import type { Grid } from '../../compose/grid.js';
import type { Frame, Panel } from '../../fit/fitted.js';
import { hasTwoColumns } from '../../fit/site.js';
import type { Host, Trait } from '../../generated/types.js';
import { BOOKTABS } from '../../theme/rule-commands.js';
import { explained } from './code.js';
import type { Collectors } from './collectors.js';
import { CLOSED_FILLS, GAP_COLOR, letInternal, NO_ROW_COLORS, RULE_COLOR, saveInternal } from './internals.js';

/** Those that stop column specifications, lengths and partial rules. */
const HARMFUL_SHORTHANDS = '-=<>';
const BUILT_IN_COLUMNS = 'lcrpmb';
/** tabulary builds these in, and a document's own of these names would come first. */
const TABULARY_COLUMNS = 'LCR';
/** Of the column types that packages define, those that we write. */
const OUR_COLUMNS: [letter: string, isUsed: RegExp][] = [
  ['w', /(?<![a-zA-Z])w\{/],
  ['S', /S\[/],
  ['X', /\}X/],
];

const BOOKTABS_LENGTHS = [
  `\\heavyrulewidth.08em \\lightrulewidth.05em \\cmidrulewidth.03em \\cmidrulekern${BOOKTABS.trim}`,
  `\\aboverulesep${BOOKTABS.above} \\belowrulesep${BOOKTABS.below} \\defaultaddspace.5em`,
].join('\n');

/** Whether the document has the trait, or may have it for all that is known. */
export function mayBe(trait: Trait, host: Host | undefined): boolean {
  return !host?.isMeasured || host.traits.includes(trait);
}

export function mayLoad(name: string, host: Host | undefined): boolean {
  return !host?.isMeasured || host.packages.includes(name);
}

function shorthandGuard(host: Host | undefined): string | false {
  const active = [...HARMFUL_SHORTHANDS].filter((character) => host?.activeCharacters.includes(character));
  if (active.length === 0) return false;
  const code = host?.packages.includes('babel')
    ? `\\shorthandoff{${active.join('')}}`
    : active.map((character) => `\\catcode\`\\${character}12 `).join('');
  return explained(code, `the document makes a command of ${active.join(' and ')}`);
}

function columnGuard(columnSpec: string, { environment }: Frame, host: Host | undefined): string | false {
  const builtIn = BUILT_IN_COLUMNS + (environment.stretches === 'L' ? TABULARY_COLUMNS : '');
  const redefined = [...builtIn].filter((letter) => host?.columnTypes.includes(letter));
  if (redefined.length === 0) return false;
  const kept = OUR_COLUMNS.filter(([, isUsed]) => isUsed.test(columnSpec)).map(
    ([letter]) => `\\csname NC@do\\endcsname ${letter}`,
  );
  return explained(
    `\\csname NC@list\\endcsname{${kept.join('')}}`,
    `the document has its own column type ${redefined.join(' and ')}`,
  );
}

export function ifTagging(setting: string): string {
  return `\\ifcsname ver@latex-lab-testphase-table.sty\\endcsname\\tagpdfsetup{${setting}}\\fi`;
}

function headerTags({ head }: Grid, host: Host | undefined): string | false {
  if (head.length === 0 || !mayBe('tagged', host)) return false;
  const rows = head.map((_, i) => i + 1).join();
  return explained(ifTagging(`table/header-rows={${rows}}`), 'for tagged PDF');
}

/** They come before the caption. Ask for them last: they depend on what the table has used. */
export function guardsFor({ grid, frame }: Panel, columnSpec: string, { text, packages, host }: Collectors): string[] {
  const lines = [
    shorthandGuard(host),
    text.hasPunctuation &&
      mayBe('french-spacing', host) &&
      explained('\\ifdefined\\NoAutoSpacing\\NoAutoSpacing\\fi', 'French babel would print 12:30 as 12 :30'),
    mayBe('stripes', host) && explained(NO_ROW_COLORS, 'no \\rowcolors here'),
    frame.columnSpec === undefined && columnGuard(columnSpec, frame, host),
    host?.traits.includes('counts-columns') &&
      explained('\\csname breaktabtrue\\endcsname', 'AASTeX would count the columns, and print a space for each'),
    host?.traits.includes('zero-rules') &&
      packages.has('booktabs') &&
      explained(BOOKTABS_LENGTHS, "this class leaves all of booktabs' lengths at 0"),
    host?.traits.includes('bitmap-sans') &&
      [grid.font.family, grid.caption?.form?.family].includes('sans') &&
      explained('\\def\\sfdefault{lmss}', 'the same sans serif, but never as bitmaps'),
    headerTags(grid, host),
  ];
  return lines.filter((line) => typeof line === 'string');
}

/** They come after \tabcolsep is set. */
export function fillGuards({ hasFills }: Grid, host: Host | undefined): string[] {
  if (!hasFills) return [];
  const lines = [
    mayBe('column-grid', host) && explained(CLOSED_FILLS, 'REVTeX would leave gaps in the fills'),
    host?.packages.includes('arydshln') &&
      explained(
        '\\expandafter\\let\\csname adl@act@classz\\expandafter\\endcsname\\csname @classz\\endcsname',
        'arydshln would lose the fills, if it is loaded before colortbl',
      ),
  ];
  return lines.filter((line) => typeof line === 'string');
}

/** A tabular takes back the rule colour that is set inside it, but its vertical rules have the colour from before. */
export function containsRuleColor({ grid, frame }: Panel, host: Host | undefined): boolean {
  const isPlainTabular =
    /^tabular[*xy]?$/.test(frame.environment.name) && !mayBe('column-grid', host) && !mayLoad('arydshln', host);
  return isPlainTabular && !grid.verticals.some(Boolean) && frame.columnSpec === undefined && !grid.rules.gapColor;
}

/** colortbl sets rule colours globally, so the document's own are saved first and put back last. */
export function ruleColorGuard(
  panel: Panel,
  { colors, packages, host }: Collectors,
): { open: string[]; close: string[] } {
  const { color, gapColor } = panel.grid.rules;
  const parts = [
    {
      color: containsRuleColor(panel, host) ? undefined : color,
      command: '\\arrayrulecolor',
      internal: RULE_COLOR,
      saved: '\\ttsavedrule',
    },
    { color: gapColor, command: '\\doublerulesepcolor', internal: GAP_COLOR, saved: '\\ttsavedgap' },
  ].flatMap((part) => (part.color ? [{ ...part, color: part.color }] : []));
  return {
    open: parts.flatMap(({ color: own, command, internal, saved }) => [
      explained(saveInternal(internal, saved), 'this colour is global'),
      packages.scan(command + colors.argument(own, 'Rule')),
    ]),
    close: parts.map(({ internal, saved }) =>
      explained(`\\global${letInternal(internal, saved)}`, "the document's colour again"),
    ),
  };
}

/** In two columns a longtable is an error, and a landscape page has one. */
export function oneColumnGuard(host: Host | undefined): string | false {
  const isNeeded = !host?.isMeasured || (hasTwoColumns(host) && !host.traits.includes('column-grid'));
  return (
    isNeeded &&
    explained(
      '\\csname if@twocolumn\\endcsname\\onecolumn\\aftergroup\\twocolumn\\fi',
      'this needs pages of one column',
    )
  );
}

/** Once pdflscape is loaded, REVTeX turns every page of the paper. A document that is known gets a turned float instead. */
export function landscapeGuard(host: Host | undefined): string | false {
  return (
    mayBe('column-grid', host) &&
    explained(
      '\\ifdefined\\onecolumngrid\\PackageError{tabtheme}{pdflscape fails in this class}{Use --document.}\\fi',
      'REVTeX would turn all pages',
    )
  );
}

/** arydshln's \arrayrulecolor does not notice that it stands in a longtable, and would open a row. */
export function dashedRulesGuard(host: Host | undefined): string | false {
  return (
    mayLoad('arydshln', host) &&
    explained(letInternal('adl@noalign', '\\noalign'), 'rule colours, in spite of arydshln')
  );
}
