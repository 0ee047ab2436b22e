// Writes docs/reference.md from the schemas, the table of routes and the command's help. With --print, prints it instead.
import { execFileSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { buildSync } from 'esbuild';
import { stringify } from 'yaml';

const files = Object.fromEntries(
  ['theme', 'table', 'config'].map((name) => [name, JSON.parse(readFileSync(`schemas/${name}.schema.json`, 'utf8'))]),
);
const definitions = { ...files.theme.definitions, ...files.table.definitions };

/** Their keys are listed once, or are part of a value and not keys of their own. */
const NOT_EXPANDED = new Set([
  'style',
  'roleStyle',
  'horizontalLine',
  'verticalLine',
  'spannerLine',
  'themeKeys',
  'themeChoice',
  'color',
  'text',
  'table.schema.json',
  'host.schema.json',
]);

function keysOf(schema, path = '') {
  const name = schema.$ref?.split('/').pop();
  if (name) return NOT_EXPANDED.has(name) ? [] : keysOf(definitions[name], path);
  if (schema.items) return keysOf(schema.items, `${path}[]`);
  if (schema.anyOf) return schema.anyOf.flatMap((form) => keysOf(form, path));
  return Object.entries(schema.properties ?? {}).flatMap(([key, own]) => {
    const full = path ? `${path}.${key}` : key;
    return key === '$schema' ? [] : [[full, own], ...keysOf(own, full)];
  });
}

function section(title, keys) {
  const example = (value) => stringify(value, { collectionStyle: 'flow', lineWidth: 0, singleQuote: true }).trim();
  const prose = (text) => text.replace(/[\\|*$<]/g, '\\$&');
  const rows = keys.map(
    ([key, { description, examples }]) => `| \`${key}\` | ${prose(description)} | \`${example(examples[0])}\` |`,
  );
  return [`## ${title}`, '', '| Key | Meaning | Example |', '|---|---|---|', ...rows, ''].join('\n');
}

/** The table is written in TypeScript and the package does not export it, so it is bundled here. */
async function loadRoutes() {
  const options = { entryPoints: ['src/compose/routes.ts'], bundle: true, format: 'esm', write: false };
  return import(`data:text/javascript,${encodeURIComponent(buildSync(options).outputFiles[0].text)}`);
}

/** Keys that fare alike share a row, and a group of which all keys do stands for them. */
function routesSection({ ROUTES, rowsIn }) {
  const carriedBy = (route, { routes, partly }) =>
    partly?.routes.includes(route) ? 'partly' : routes.includes(route) ? 'yes' : 'no';
  const cellsOf = (carriage) => [...ROUTES.map((route) => carriedBy(route, carriage)), carriage.partly?.lack ?? ''];
  const cells = new Map(rowsIn().map(([key, carriage]) => [key, cellsOf(carriage).join(' | ')]));
  const isAlike = (group, row) => [...cells].every(([key, own]) => !key.startsWith(`${group}.`) || own === row);
  const keysByRow = new Map();
  for (const [key, row] of cells) {
    const groups = key.split('.').map((_, i, names) => names.slice(0, i + 1).join('.'));
    const widest = groups.find((group) => isAlike(group, row));
    if (/no|partly/.test(row)) keysByRow.set(row, (keysByRow.get(row) ?? new Set()).add(`\`${widest}\``));
  }
  return [
    '## Which route carries which key',
    '',
    'LaTeX, HTML and Typst are the tables that tabtheme makes from data, also through Pandoc. `restyle` changes the tables',
    'of a paper in place, and the package is what `theme export` writes. Every route carries the keys that are not listed.',
    'Where a theme sets a key that its route does not carry, the command says so.',
    '',
    '| Keys | LaTeX | HTML | Typst | `restyle` | Package | Lost where it says partly |',
    '|---|---|---|---|---|---|---|',
    ...[...keysByRow].map(([row, keys]) => `| ${[...keys].join(', ')} | ${row} |`),
    '',
  ].join('\n');
}

const help = (...words) => execFileSync(process.execPath, ['dist/cli.js', ...words, '--help'], { encoding: 'utf8' });
const roleKeys = keysOf(definitions.roleStyle);
const isOfEveryRole = ([key, { description }]) =>
  roleKeys.some(([name, own]) => key.split('.').slice(1).join() === name && own.description === description);
const themeKeys = keysOf(definitions.themeKeys).filter((entry) => !isOfEveryRole(entry));
const isUpperCase = ([key]) => /^[A-Z]/.test(key);

const text = [
  '# Reference',
  '',
  'Written by `npm run docs` from the schemas in `schemas/`, from `src/compose/routes.ts` and from `tabtheme --help`.',
  '',
  section(
    'Theme',
    themeKeys.filter((entry) => !isUpperCase(entry)),
  ),
  section('Keys of a role', roleKeys),
  section('Keys of a named style', keysOf(definitions.style)),
  section('Keys of a line', [...new Map([...keysOf(definitions.verticalLine), ...keysOf(definitions.spannerLine)])]),
  section("LaTeX::Table's keys in a theme", themeKeys.filter(isUpperCase)),
  routesSection(await loadRoutes()),
  section('Table spec', keysOf(files.table)),
  section('Config', keysOf(files.config)),
  `## Command\n\nEach command has its own \`--help\`.\n\n\`\`\`text\n${help()}\`\`\`\n`,
].join('\n');

if (process.argv.includes('--print')) process.stdout.write(text);
else writeFileSync('docs/reference.md', text);
