import { quote } from '../../base/diagnostics.js';
import type { ResolvedTheme } from '../../theme/resolved.js';
import { isExportable } from './looks.js';

const isSet = (keys: object): boolean => Object.values(keys).some((value) => value !== undefined);

/** A rule that only draws a line, as opposed to one with space of its own. */
const PLAIN_COMMAND = /^(?:\\hline|\\(?:top|mid|bottom)rule(?:\[[^\]]*\])?)$/;

/** What tabtheme's own tables have of the theme, and those of its package lack. The first three hold for any theme. */
export function notCarried(theme: ResolvedTheme): string[] {
  const { roles, captionForm, captionPosition, units, numbers, spacing, rules, styles } = theme;
  const notation = Object.entries(numbers).flatMap(([key, value]) => (value === undefined ? [] : [key]));
  const hasOwnCaption = isSet(roles.caption) || captionForm !== undefined || captionPosition !== 'top';
  const items = [
    'fitting to the page: choose the columns, and themedlongtable for a long table',
    `number notation${notation.length > 0 ? ` (${notation.join(', ')})` : ''} and decimal alignment: type numbers as they are to print, in r or S columns`,
    'notes under the table',
    hasOwnCaption && "the caption's look and position: the class sets it",
    (roles.data.align ?? roles.stub.align ?? 'left') !== 'left' && 'the alignment of data: the column letters decide',
    (units.form !== undefined || units.place !== 'row') && 'the form and place of units',
    spacing.width !== undefined && `the width of ${spacing.width}: a table is as wide as its columns`,
    Object.values(rules.vertical).some(({ dash, count }) => dash && count > 0) &&
      'dashes in vertical rules: they are solid',
    rules.commands?.some((command) => !PLAIN_COMMAND.test(command.trim())) && 'the spacing in `rules.commands`',
    ...[...styles].map(([name, { align }]) =>
      isExportable(name)
        ? align && `the alignment of the style ${name}`
        : `the style ${quote(name)}: its name needs letters, digits and hyphens alone`,
    ),
  ];
  return items.filter((item) => typeof item === 'string');
}
