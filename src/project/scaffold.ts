import { readFileSync } from 'node:fs';
import { basename, dirname, join, relative } from 'node:path';
import { fail, quote } from '../diagnostics.js';
import { VERSION } from '../generated/data.js';
import { listFolder, shownPath, statOf, upwardFrom } from './files.js';
import { isPackName, ownFolder, packageNameOf, shortNameOf } from './packs.js';
import { commitWrite, planWrite } from './write.js';

const SCHEMA = join('schemas', 'theme.schema.json');

/** The line that makes editors complete and explain the keys. It prefers a schema inside the project, whose path others share. */
export function schemaLine(themePath: string): string {
  const candidates = (folder: string): string[] => [
    join(folder, 'node_modules', 'tabtheme', SCHEMA),
    join(folder, basename(SCHEMA)),
  ];
  const installed = upwardFrom(dirname(themePath)).flatMap(candidates).find(statOf);
  const path = installed ? relative(dirname(themePath), installed) : join(ownFolder(), SCHEMA);
  return `# yaml-language-server: $schema=${path.replaceAll('\\', '/')}`;
}

export function fileNameFor(theme: string): string {
  return `${theme.toLowerCase().replaceAll(' ', '-')}.yaml`;
}

/** `usesAccent` says whether the parent has a colour to change; if not, the starter gives it one. */
export function starterTheme(name: string, parent: string, usesAccent: boolean): string {
  const quoted = (text: string): string =>
    /^[A-Za-z.][\w./ -]*$/.test(text) && !/^(?:true|false|null)$/i.test(text)
      ? text
      : `'${text.replaceAll("'", "''")}'`;
  return `name: ${quoted(name)}
description: Our house style.

# All that is not set here comes from this theme. \`tabtheme theme show NAME\` prints one in full.
extends: ${quoted(parent)}

# Other keys refer to these colours by name, so one line recolours the theme. Hex colours need quotes.
palette:
  accent: '#1F5673'

# Roles take font, color, background, align and size. A value of null takes back what the parent has set.
${usesAccent ? '# header: { font: bold, color: white, background: accent }' : 'header: { font: bold, color: accent }'}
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

function packReadme(name: string, reference: string): string {
  return `# ${name}

Table themes for tabtheme.

\`\`\`sh
npm install --save-dev tabtheme ${name}
npx tabtheme data.csv --theme ${reference}
\`\`\`

## Working on the themes

Each file in \`themes/\` is one theme. With tabtheme installed globally, or after \`npm install\`:

| Command | What it does |
|---|---|
| \`npx tabtheme gallery -o gallery.html\` | shows them beside the built-in themes |
| \`npm test\` | checks keys, colours and contrast |
| \`npm publish\` | shares them |
`;
}

/** Makes a package that is ready for `npm publish`. Gives its name, and the reference to its theme. */
export async function createPack(
  folder: string,
  wantedName: string | undefined,
): Promise<{ name: string; reference: string }> {
  const [scope, base] = [
    basename(dirname(folder)),
    basename(folder)
      .toLowerCase()
      .replace(/[^a-z0-9._-]+/g, '-'),
  ];
  const short = wantedName ?? (scope.startsWith('@') ? `${scope}/${base}` : base);
  const name = isPackName(short) ? short : packageNameOf(short);
  if (listFolder(folder).some((entry) => entry !== '.git'))
    fail(`${quote(shownPath(folder))} is not empty`, { hint: 'name a new folder' });
  const reference = `${shortNameOf(name)}/House`;
  const manifest = {
    name,
    version: '0.1.0',
    description: 'Table themes for tabtheme',
    keywords: ['tabtheme-pack', 'latex', 'table'],
    license: 'MIT',
    files: ['themes'],
    scripts: { test: 'tabtheme theme check themes --strict' },
    devDependencies: { tabtheme: `^${VERSION}` },
    ...(name.startsWith('@') && { publishConfig: { access: 'public' } }),
  };
  await writeNewFiles(
    [
      [join(folder, 'package.json'), `${JSON.stringify(manifest, null, 2)}\n`],
      [join(folder, 'README.md'), packReadme(name, reference)],
      // A copy, so that editors can explain the keys before anything is installed. It is not published.
      [join(folder, basename(SCHEMA)), readFileSync(join(ownFolder(), SCHEMA), 'utf8')],
      [join(folder, '.gitignore'), 'node_modules\ngallery.html\n*.tgz\n'],
      [
        join(folder, 'themes', 'house.yaml'),
        `# yaml-language-server: $schema=../${basename(SCHEMA)}\n${starterTheme('House', 'Harbor', true)}`,
      ],
    ],
    false,
  );
  return { name, reference };
}
