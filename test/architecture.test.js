import { readdirSync, readFileSync } from 'node:fs';
import { dirname, join, relative } from 'node:path';
import { runInNewContext } from 'node:vm';
import { buildSync } from 'esbuild';
import { expect, test } from 'vitest';

const SHARED = ['diagnostics.js', 'limits.js', 'lazy.js', 'schema', 'generated'];
const PURE = { table: [], read: ['table'], theme: [], compose: ['table', 'theme'], emit: ['compose'], schema: [] };
const files = readdirSync('src', { recursive: true }).filter(
  (file) => file.endsWith('.ts') && !file.startsWith('generated'),
);

function importsOf(file) {
  const source = readFileSync(join('src', file), 'utf8');
  const targets = [...source.matchAll(/(?:from |import\()'([^']+)'/g)].map(([, target]) => target);
  return targets.map((target) => (target.startsWith('.') ? `./${relative('.', join(dirname(file), target))}` : target));
}

test.each(Object.entries(PURE))('%s imports only what lies upstream, and nothing of Node', (folder, upstream) => {
  const own = files.filter((file) => file.startsWith(`${folder}/`));
  const allowed = [folder, ...upstream, ...SHARED];
  const isForbidden = (target) =>
    target.startsWith('node:') || (target.startsWith('./') && !allowed.includes(target.split('/')[1]));
  expect(own.length).toBeGreaterThan(0);
  expect(
    own.flatMap((file) =>
      importsOf(file)
        .filter(isForbidden)
        .map((target) => `${file}: ${target}`),
    ),
  ).toEqual([]);
});

test('emitters see the compositor through its index alone', () => {
  const targets = files.filter((file) => file.startsWith('emit/')).flatMap(importsOf);
  expect(new Set(targets.filter((target) => target.startsWith('./compose')))).toEqual(new Set(['./compose/index.js']));
});

test('the command reaches the engine through project/ alone', () => {
  const engine = /^\.\/(?:table|read|theme|compose|emit)\//;
  const found = files
    .filter((file) => file.startsWith('cli/'))
    .flatMap((file) =>
      importsOf(file)
        .filter((target) => engine.test(target))
        .map((target) => `${file}: ${target}`),
    );
  expect(found).toEqual([]);
});

test('nothing imports the command', () => {
  expect(
    files.filter((file) => !file.startsWith('cli/') && importsOf(file).some((target) => target.startsWith('./cli'))),
  ).toEqual([]);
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
