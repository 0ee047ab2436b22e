import { basename, dirname, join, relative } from 'node:path';
import { fail } from '../base/diagnostics.js';
import { shownPath, statOf, upwardFrom } from '../disk/files.js';
import { commitWrite, planWrite } from '../disk/write.js';
import { ownFolder } from '../project/themes/packs.js';

export const THEME_SCHEMA = join('schemas', 'theme.schema.json');

/** The line that makes editors complete and explain the keys. It prefers a schema inside the project, whose path others share. */
export function schemaLine(themePath: string): string {
  const candidates = (folder: string): string[] => [
    join(folder, 'node_modules', 'tabtheme', THEME_SCHEMA),
    join(folder, basename(THEME_SCHEMA)),
  ];
  const installed = upwardFrom(dirname(themePath)).flatMap(candidates).find(statOf);
  const path = installed ? relative(dirname(themePath), installed) : join(ownFolder(), THEME_SCHEMA);
  return `# yaml-language-server: $schema=${path.replaceAll('\\', '/')}`;
}

/** It sets nothing, so that it looks like its parent and follows that one's changes until it is edited. */
export function starterTheme(name: string, parent: string): string {
  const quoted = (text: string): string =>
    /^[A-Za-z.][\w./ -]*$/.test(text) && !/^(?:true|false|null)$/i.test(text)
      ? text
      : `'${text.replaceAll("'", "''")}'`;
  return `name: ${quoted(name)}
description: Our house style.

# All that is not set here comes from this theme. \`tabtheme theme show NAME\` prints one in full.
extends: ${quoted(parent)}

# Other keys refer to these colours by name, so one line recolours the theme. Hex colours need quotes.
# palette:
#   accent: '#1F5673'

# Roles take font, color, background, align and size. A value of null takes back what the parent has set.
# header: { font: bold, color: white, background: accent }
# data:
#   background: { odd: accent!10, even: null }   # accent!10 is a tint of 10%
# stub: { font: italic }
# section: { font: smallcaps }
# total: { font: bold }
# caption: { font: bold, position: top }
# notes: { size: footnotesize }

# Tables ask for these by name.
# styles:
#   best: { font: bold, color: accent }

# rules:
#   horizontal: [1, 1, 0]   # outer, after the header, between rows
#   vertical: [0, 0, 0]     # outer, after the first column, between columns
#   booktabs: true
#   color: accent

# spacing: { stretch: 1.2, columnSep: 8pt }
# font: { family: sans, size: small }
`;
}

/** Writes files that people go on to edit, so none is ever replaced unasked. Either all are written, or none. */
export async function writeNewFiles(files: [path: string, content: string][], replace: boolean): Promise<void> {
  const taken = files.find(([path]) => statOf(path) && !replace);
  if (taken)
    fail('this file exists already', { file: shownPath(taken[0]), hint: 'choose another name, or use --replace' });
  const plans = files.map(([path, content]) => planWrite(path, content, { existing: 'replace', isInput: () => false }));
  for (const plan of plans) await commitWrite(plan);
}
