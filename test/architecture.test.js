import { readdirSync, readFileSync } from 'node:fs';
import { isBuiltin } from 'node:module';
import { join, posix } from 'node:path';
import { runInNewContext } from 'node:vm';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';

const PURE_STAGES = ['table', 'source', 'text', 'number', 'theme', 'read', 'shape', 'compose', 'fit', 'emit'];
const BELOW_COMPOSE = ['table', 'text', 'number', 'theme'];

/** The table of docs/architecture.md. */
const MAY_IMPORT = {
  base: [],
  schema: [],
  table: [],
  source: ['number'],
  text: ['source'],
  number: [],
  theme: [],
  read: ['table', 'source', 'text', 'number'],
  shape: ['table', 'text', 'number'],
  compose: BELOW_COMPOSE,
  fit: [...BELOW_COMPOSE, 'source', 'compose'],
  emit: [...BELOW_COMPOSE, 'source', 'compose', 'fit'],
  restyle: PURE_STAGES,
  disk: [],
  tex: ['disk'],
  document: ['source', 'theme', 'disk', 'tex'],
  project: [...PURE_STAGES, 'restyle', 'disk', 'tex', 'document', 'render.ts', 'formats.ts'],
  pandoc: [...PURE_STAGES, 'disk', 'document', 'project', 'render.ts', 'formats.ts'],
  authoring: [...PURE_STAGES, 'disk', 'tex', 'render.ts', 'formats.ts', 'project', 'web'],
  web: [...PURE_STAGES, 'render.ts'],
  cli: ['project', 'pandoc', 'authoring', 'core.ts'],
};
const ENTRIES = {
  'formats.ts': PURE_STAGES,
  'render.ts': [...PURE_STAGES, 'formats.ts'],
  'core.ts': [...PURE_STAGES, 'render.ts'],
  'index.ts': ['core.ts', 'project'],
};
const USES_NODE = ['disk', 'tex', 'document', 'project', 'pandoc', 'authoring', 'cli'];

const files = readdirSync('src', { recursive: true })
  .map((file) => file.replaceAll('\\', '/'))
  .filter((file) => /(?<!\.d)\.tsx?$/.test(file) && !file.startsWith('generated'));
const sourceOf = (file) => readFileSync(join('src', file), 'utf8');
const partOf = (file) => file.split('/')[0];
const isShared = (part) => ['base', 'schema', 'generated'].includes(part);

function importsOf(file) {
  const targets = [...sourceOf(file).matchAll(/(?:from |import\()'([^']+)'/g)].map(([, target]) => target);
  const own = targets.filter((target) => target.startsWith('.'));
  return {
    own: own
      .map((target) => posix.join(posix.dirname(file), target).replace(/\.js$/, '.ts'))
      .map((target) => (files.includes(`${target}x`) ? `${target}x` : target)),
    ofNode: targets.filter((target) => isBuiltin(target)),
  };
}

test('every folder has its rule, in the test and in the manual', () => {
  const folders = [...new Set(files.map(partOf))].filter((part) => !part.endsWith('.ts'));
  expect(folders.sort()).toEqual(Object.keys(MAY_IMPORT).sort());
  const manual = readFileSync('docs/architecture.md', 'utf8');
  expect(folders.filter((folder) => !manual.includes(`\`${folder}/\``))).toEqual([]);
});

test('only the entries stand at the top', () => {
  expect(files.filter((file) => !file.includes('/')).sort()).toEqual(Object.keys(ENTRIES).sort());
});

test('a file imports only what its folder may, and the pure stages nothing of Node', () => {
  const breaches = files.flatMap((file) => {
    const part = partOf(file);
    const allowed = [part, ...(MAY_IMPORT[part] ?? ENTRIES[part] ?? [])];
    const { own, ofNode } = importsOf(file);
    const forbidden = own.filter((target) => !allowed.includes(partOf(target)) && !isShared(partOf(target)));
    return [...forbidden, ...(USES_NODE.includes(part) ? [] : ofNode)].map((target) => `${file}: ${target}`);
  });
  expect(breaches).toEqual([]);
});

test('no files import each other, be it through others or only for types', () => {
  const circles = [];
  const done = new Set();
  const visit = (file, trail) => {
    if (trail.includes(file)) circles.push([...trail.slice(trail.indexOf(file)), file].join(' -> '));
    if (trail.includes(file) || done.has(file) || !files.includes(file)) return;
    for (const target of importsOf(file).own) visit(target, [...trail, file]);
    done.add(file);
  };
  for (const file of files) visit(file, []);
  expect(circles).toEqual([]);
});

test('only the entries of the package export what another file has written', () => {
  const passesOn = (file) => /^export (?:type )?(?:\*|\{)/m.test(sourceOf(file));
  expect(files.filter(passesOn).sort()).toEqual(['core.ts', 'index.ts']);
});

test('no emitter sees a spec', () => {
  expect(files.filter((file) => file.startsWith('emit/') && /\bTableSpec\b/.test(sourceOf(file)))).toEqual([]);
});

test('the browser build runs with no globals of Node', () => {
  const [{ text }] = buildSync({
    entryPoints: ['dist/core.browser.mjs'],
    format: 'iife',
    globalName: 'core',
    write: false,
  }).outputFiles;
  const outputs = runInNewContext(
    `${text}; ['latex', 'html', 'typst'].map((to) => core.render([['a'], [1]], { to, theme: 'NYC', caption: '$x^2$' }).output)`,
  );
  expect(outputs.join()).toMatch(/\\rowcolor[\s\S]*<msup>[\s\S]*\$x\^2\$/);
});

test('the exports are these, and no more', async () => {
  expect(Object.keys(await import('../dist/core.mjs')).sort()).toEqual(['TabthemeError', 'render', 'validateTheme']);
  expect(Object.keys(await import('../dist/index.mjs')).sort()).toEqual([
    'TabthemeError',
    'listThemes',
    'loadTheme',
    'measureDocument',
    'readTable',
    'render',
    'renderFile',
    'validateTheme',
  ]);
});

test.each(readdirSync('schemas'))('every key of %s has a description and an example', (file) => {
  const lacking = [];
  JSON.parse(readFileSync(`schemas/${file}`, 'utf8'), (key, value) => {
    if (key === 'properties')
      lacking.push(...Object.keys(value).filter((name) => !value[name].description || !value[name].examples?.length));
    return value;
  });
  expect(lacking).toEqual([]);
});
