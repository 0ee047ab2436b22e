// A theme as a LaTeX package, for tables that are typed by hand.

import { printable, quote, type Report } from '../../base/diagnostics.js';
import { SIGNATURE } from '../../base/signature.js';
import type { ThemeLook } from '../../compose/look.js';
import { describeLoss, type LostKey, lostKeys } from '../../compose/routes.js';
import { STY_ENGINE } from '../../generated/sty-engine.js';
import { COLUMN_SEP } from '../../theme/rule-commands.js';
import { type Code, indented, writeCode } from '../latex/code.js';
import { ColorList } from '../latex/colors.js';
import { FAMILIES } from '../latex/fonts.js';
import { CLOSED_FILLS, NO_ROW_COLORS } from '../latex/internals.js';
import { writeLength } from '../latex/lengths.js';
import { PackageList, usePackage } from '../latex/packages.js';
import { TextWriter } from '../latex/text.js';
import { isExportable, writeLooks } from './looks.js';
import { writeRowSpacing, writeRules } from './rules.js';

const USAGE = String.raw`%
%   \begin{themedtabular}[header=2]{lrr}    % or themedlongtable; by default one row is the header
%          & \ttspanner{2}{Weather} \\
%     Site & Rain & Days \\
%     \ttsection{Coast}
%     Alder & \ttstyle{best}{12.5} & 204 \\
%     \tttotal Total & 12.5 & 204 \\
%   \end{themedtabular}
%
% \ttunits and \ttsubtotal open a row as \tttotal does. \hline adds a rule.
%`;

const PLACES: Record<string, string> = {
  '{text}': '#2',
  '{1}': '#1',
  '{A}': '\\@Alph{#1}',
  '{a}': '\\@alph{#1}',
  '{I}': '\\@Roman{#1}',
  '{i}': '\\@roman{#1}',
};

function writeSetup({ font, spacing }: ThemeLook): Code {
  const { columnSep, extraRowHeight, stretch } = spacing;
  const settings = [
    font.size && `\\${font.size}`,
    font.family && FAMILIES[font.family],
    `\\setlength\\tabcolsep{${writeLength(columnSep ?? COLUMN_SEP)}}`,
    extraRowHeight && `\\setlength\\extrarowheight{${writeLength(extraRowHeight)}}`,
    stretch !== undefined && `\\def\\arraystretch{${stretch}}`,
  ];
  const lines = [
    `${settings.filter(Boolean).join('')}%`,
    `${CLOSED_FILLS} % REVTeX would leave gaps in the fills.`,
    `${NO_ROW_COLORS}% The document's \\rowcolors are not for this table.`,
  ];
  return ['\\newcommand\\tt@setup{%', indented(lines), '}'];
}

/** The theme's words are text, whatever they hold. */
function writeSectionLabel({ sections: { label = '{text}' } }: ThemeLook, text: TextWriter): Code {
  const parts = label
    .split(/(\{\w+\})/)
    .map((part) => PLACES[part] ?? text.paragraph({ text: part, markup: 'text' }, "the theme's section label"));
  return `\\newcommand\\tt@sectionlabel[2]{${parts.join('')}}`;
}

/** A package that the document has loaded stays as it is. */
const required = (name: string): string =>
  name === 'ulem'
    ? `\\@ifpackageloaded{ulem}{}{${usePackage(name).replace('\\usepackage', '\\RequirePackage')}}`
    : `\\RequirePackage{${name}}`;

/** What tabtheme does for a table that it writes, and the package does not. The first three hold for any theme. */
export function notCarried({ written, rules, named, spacing }: ThemeLook): string[] {
  const keys = lostKeys('package', written, { rules: Object.values(rules) });
  const detailOf = ({ key, inner }: LostKey): string =>
    inner ? ` (${inner.join(', ')})` : key === 'spacing.width' ? ` of ${spacing.width}` : '';
  return [
    'fitting to the page: choose the columns, and themedlongtable for a long table',
    'number notation and decimal alignment: type numbers as they are to print, in r or S columns',
    "notes under the table, and the caption's look and position: the class sets those",
    ...keys.map((lost) => `the theme's ${describeLoss(lost)}${detailOf(lost)}`),
    ...[...named.keys()]
      .filter((name) => !isExportable(name))
      .map((name) => `the style ${quote(name)}: its name needs letters, digits and hyphens alone`),
  ];
}

const inComment = (text: string): string => printable(text).replace(/[\n^]|[^ -~]/gu, '?');

/** `name` is that of the file without .sty, and `title` the theme's. */
export function writePackage(look: ThemeLook, names: { name: string; title: string }, report: Report): string {
  const [colors, packages] = [new ColorList(true), new PackageList()];
  const label = writeSectionLabel(look, new TextWriter({}, packages, report));
  const settings = packages.scan(
    writeCode([writeLooks(look, colors), writeRules(look, colors), writeRowSpacing(look)], ''),
  );
  for (const name of ['array', 'xcolor', 'colortbl', 'longtable']) packages.add(name);
  const code = [
    `% ${SIGNATURE} from the theme ${inComment(names.title)}. Edits here are lost when it runs again.`,
    USAGE,
    '% What tabtheme does, and this package does not:',
    notCarried(look).map((item) => `% - ${inComment(item)}`),
    '\\NeedsTeXFormat{LaTeX2e}[2021/06/01]',
    `\\ProvidesPackage{${names.name}}`,
    packages.toArray().map(required),
    // A colour may be a mix of the document's own, which are all known only then.
    colors.definitions.length > 0 && [
      '\\AtBeginDocument{%',
      indented(colors.definitions.map((line) => `${line}%`)),
      '}',
    ],
    writeSetup(look),
    label,
    ['\\newcommand\\tt@theme{', indented(settings), '}'],
  ];
  return `${writeCode(code, '  ')}\n\n${STY_ENGINE}`;
}
