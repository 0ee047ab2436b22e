import { existsSync, readdirSync, renameSync, statSync, utimesSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { has, PATIENCE, project, STOCK } from '../support/project.js';
import { numbered } from '../support/tables.js';
import { compile } from '../support/tex.js';

const CONFIG = `theme: ./house.yaml
preamble: tables/preamble.tex
defaults: { layout: { placement: tb } }
tables:
  - { source: 'data/*.csv', output: 'tables/{name}.tex', caption: Stock, label: 'tab:' }
  - specs/long.yaml
  - { source: data/a.csv, output: web/a.html, theme: Ledger }
`;
const thesis = () =>
  project({
    '.tabthemerc.yaml': CONFIG,
    'house.yaml': 'name: House\nextends: NYC',
    'data/a.csv': STOCK,
    'data/b.csv': 'x,y\n1,2\n',
    'specs/long.csv': numbered(70).join('\n'),
    'specs/long.yaml': 'source: long.csv\noutput: ../tables/long.tex',
  });

describe('build', () => {
  test('renders every table, from any folder, and then only what has changed', () => {
    const box = thesis();
    box.ok('build', { cwd: 'data' });
    expect(readdirSync(box.path('tables'))).toEqual(['a.tex', 'b.tex', 'long.tex', 'preamble.tex']);
    expect(box.read('tables/b.tex')).toMatch(/\\begin\{table\}\[tb\][\s\S]*4E82BE[\s\S]*\\label\{tab:b\}/);
    utimesSync(box.path('tables/a.tex'), 1000, 1000);
    box.write('data/b.csv', 'x,y\n3,4\n');
    expect(box.run('build').stderr).toMatch(/wrote tables\/b\.tex\n1 file written, 4 up to date/);
    expect(statSync(box.path('tables/a.tex')).mtimeMs).toBe(1_000_000);
  });

  test.skipIf(!has.tex)('its preamble is all that the tables need', () => {
    const box = thesis();
    box.ok('build');
    box.write(
      'main.tex',
      '\\documentclass{article}\\input{tables/preamble}\\begin{document}\\input{tables/a}\\input{tables/long}\\end{document}',
    );
    expect(compile(box, 'main').lines()).toEqual(expect.arrayContaining(['washer7', 'row70x70']));
  });

  test('--check names the stale files, and writes nothing', () => {
    const box = thesis();
    expect(box.refused('build --check')).toContain('5 files stale');
    expect(existsSync(box.path('tables'))).toBe(false);
    box.ok('build');
    box.ok('build --check');
    box.write('house.yaml', 'name: House\nextends: CentralPark');
    expect(box.refused('build --check').match(/^\S+(?=: error: stale)/gm)).toEqual([
      'tables/a.tex',
      'tables/b.tex',
      'tables/long.tex',
    ]);
  });

  test('reports every failing table, keeps its old output, and builds the others', () => {
    const box = thesis();
    box.ok('build');
    const before = [box.read('tables/b.tex'), box.read('tables/preamble.tex')];
    box.write('data/b.csv', 'x\n"open');
    box.write('specs/long.yaml', 'source: long.csv\ncolumns: [nope]');
    box.write('data/a.csv', 'new\n1\n');
    expect(box.refused('build')).toMatch(/data\/b\.csv:2[\s\S]*specs\/long\.yaml:2[\s\S]*2 failed/);
    expect([box.read('tables/b.tex'), box.read('tables/preamble.tex')]).toEqual(before);
    expect(box.read('tables/a.tex')).toContain('new');
  });

  test.each([
    ["tables: [{ source: '*.csv', output: one.tex }]", /also the output of a\.csv/],
    ["tables: [{ source: '*.tsv' }]", /no file matches/],
    ['tables: [{ output: x.tex }]', /no `source`/],
    ['tables: [{ source: a.csv, output: b.csv }, { source: b.csv }]', /is an input/],
    ['tables: [{ source: a.csv, output: mine.tex }]', /--replace/],
    ['theme: NYC', /lists no tables/],
  ])('refuses %s', (config, message) => {
    const box = project({ '.tabthemerc.yaml': config, 'a.csv': STOCK, 'b.csv': 'b\n', 'mine.tex': 'mine' });
    expect(box.refused('build')).toMatch(message);
    expect([box.read('b.csv'), box.read('mine.tex')]).toEqual(['b\n', 'mine']);
  });

  test('--watch follows data, new files, specs, themes and the config, through faults', async () => {
    const box = thesis();
    const { said } = box.start('build --watch');
    const shows = (file, text) =>
      expect.poll(() => (existsSync(box.path(file)) ? box.read(file) : ''), PATIENCE).toContain(text);
    await expect.poll(said, PATIENCE).toContain('watching');
    box.write('saved.tmp', 'x,y\nrenamed,2\n');
    renameSync(box.path('saved.tmp'), box.path('data/b.csv'));
    await shows('tables/b.tex', 'renamed');
    box.write('data/c.csv', 'fresh\n1\n');
    await shows('tables/c.tex', 'fresh');
    box.write('specs/long.yaml', 'source: long.csv\noutput: ../tables/long.tex\ncaption: Added');
    await shows('tables/long.tex', 'Added');
    box.write('house.yaml', 'name: House\nextends: CentralPark');
    await shows('tables/a.tex', '5D7F72');
    box.write('.tabthemerc.yaml', 'tables: [');
    await expect.poll(said, PATIENCE).toContain('.tabthemerc.yaml:1');
    box.write('.tabthemerc.yaml', CONFIG.replace('Stock', 'Mended'));
    await shows('tables/a.tex', 'Mended');
  });
});

test('a package.json without our key does not hide the config, or stop the search', () => {
  const box = project({
    'package.json': '{}',
    'sub/package.json': '{"name": "x"}',
    '.tabthemerc.yaml': 'theme: NYC',
    'sub/a.csv': STOCK,
  });
  expect(box.ok('a.csv', { cwd: 'sub' })).toContain('4E82BE');
});

test('a glob leaves out its own outputs', () => {
  const box = project({
    'a.csv': STOCK,
    '.tabthemerc.yaml': "tables: [{ source: '*.csv', output: '{name}-out.csv' }]",
  });
  box.ok('build');
  box.ok('build');
  expect(readdirSync(box.folder).filter((name) => name.endsWith('.csv'))).toEqual(['a-out.csv', 'a.csv']);
});

test.skipIf(!has.tex)('the first build is not stale, though the document loads what it writes', () => {
  const preamble = '\\usepackage{house}\\input{packages}\\usepackage{mathptmx}';
  const box = project({
    'a.csv': STOCK,
    'p.tex': `\\documentclass{article}${preamble}\\begin{document}\\input{t}\\end{document}`,
    '.tabthemerc.yaml': `theme: Harbor\nexports: [house.sty]\npreamble: packages.tex
tables: [{ source: a.csv, output: t.pdf, document: p.tex }, { source: a.csv, output: t.tex }]`,
  });
  expect(box.run('build')).toMatchObject({ status: 0, stderr: expect.not.stringMatching(/measured|picture/) });
  box.ok('build --check');
  box.write('.tabthemerc.yaml', box.read('.tabthemerc.yaml').replace('Harbor', 'Journal'));
  box.ok('build');
  box.ok('build --check', { env: { TABTHEME_CACHE: box.path('other-cache') } });
});
