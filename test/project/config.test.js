import { chownSync, existsSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { project, STOCK } from '../support/project.js';

const NYC_BLUE = '4E82BE';
const LEAVES_TRACE = "require('node:fs').writeFileSync(__dirname + '/ran', ''); module.exports = { theme: 'NYC' };";

describe("other tools' files", () => {
  test.each(['a.csv', 'a.csv --config .tabthemerc.yaml'])('%s runs no .config/config.js', (command) => {
    const box = project({ 'a.csv': STOCK, '.tabthemerc.yaml': 'theme: NYC', '.config/config.js': LEAVES_TRACE });
    expect(box.ok(command)).toContain(NYC_BLUE);
    expect(existsSync(box.path('.config/ran'))).toBe(false);
  });

  test.each([
    ['.config/config.yaml', 'a: [b'],
    ['.config/config.json', '{"cosmiconfig": {"loaders": {}}, "tabtheme": {"theme": "Paris"}}'],
    ['package.json', '{ broken'],
  ])('%s is not read', (name, content) => {
    expect(project({ 'a.csv': STOCK, '.tabthemerc.yaml': 'theme: NYC', [name]: content }).ok('a.csv')).toContain(
      NYC_BLUE,
    );
  });
});

describe.runIf(process.getuid?.() === 0)('a config of another user', () => {
  const NOBODY = 65_534;

  test.each([
    ['tabtheme.config.cjs', { 'tabtheme.config.cjs': LEAVES_TRACE }],
    ['.', { 'tabtheme.config.cjs': LEAVES_TRACE }],
    ['.tabthemerc', { '.tabthemerc': '$import: ./base.cjs', 'base.cjs': LEAVES_TRACE }],
  ])('is not run from a folder above, if they own %s', (owned, files) => {
    const box = project({ 'mine/a.csv': STOCK, ...files });
    chownSync(box.path(owned), NOBODY, NOBODY);
    expect(box.refused('a.csv', 1, { cwd: 'mine' })).toMatch(/another user owns[\s\S]*--config/);
    expect(existsSync(box.path('ran'))).toBe(false);
    expect(box.ok(`a.csv --config ../${Object.keys(files)[0]}`, { cwd: 'mine' })).toContain(NYC_BLUE);
  });

  test('is read if it is data', () => {
    const box = project({ 'mine/a.csv': STOCK, '.tabthemerc': 'theme: NYC' });
    chownSync(box.path('.tabthemerc'), NOBODY, NOBODY);
    expect(box.ok('a.csv', { cwd: 'mine' })).toContain(NYC_BLUE);
  });
});

test.runIf(process.platform === 'linux')("the user's own config serves where a project has none", () => {
  const box = project({ 'work/a.csv': STOCK, 'home/tabtheme/config.yaml': 'theme: NYC' });
  const options = { cwd: 'work', env: { XDG_CONFIG_HOME: box.path('home') } };
  expect(box.ok('a.csv', options)).toContain(NYC_BLUE);
  box.write('work/.tabthemerc', 'theme: Meyrin');
  expect(box.ok('a.csv', options)).not.toContain(NYC_BLUE);
});

describe('$import', () => {
  const LAB = {
    'lab/base.yaml':
      'theme: [./house.yaml]\nthemePaths: [more]\npreamble: packages.tex\ndefaults: { caption: Stock }\ntables: [{ source: a.csv, output: a.tex }]',
    'lab/house.yaml': 'name: House\nextends: NYC',
    'lab/more/tint.yaml': "name: Tint\nmixin: true\nheader: { color: '#123456' }",
    'lab/a.csv': STOCK,
    'paper/b.csv': STOCK,
    'paper/own.yaml': "name: Own\nmixin: true\nstub: { color: '#654321' }",
    'paper/.tabthemerc.yaml': '$import: ../lab/base.yaml\ntheme: [Tint, ./own.yaml]\ntables: [{ source: b.csv }]',
  };

  test('each path is relative to its own file, and lists are joined', () => {
    const box = project(LAB);
    box.ok('build', { cwd: 'paper' });
    for (const part of [NYC_BLUE, '123456', '654321', 'Stock']) {
      expect(box.read('lab/a.tex')).toContain(part);
      expect(box.read('paper/b.tex')).toContain(part);
    }
    expect(box.read('lab/packages.tex')).toContain('colortbl');
  });

  test.each([
    ['lab/base.yaml', 'packs: []\ntheem: NYC', /base\.yaml:2:1: error: unknown key/],
    ['lab/base.yaml', '\ntables: [{ source: a.csv, label: a b }]', /base\.yaml:2:34: error/],
    ['lab/base.yaml', 'overrides: { header: { color: bleu } }', /base\.yaml:1:31: error: unknown colour/],
    ['lab/base.yaml', '- a list', /base\.yaml:1:1: error: a config must be/],
    ['lab/base.yaml', '$import: [gone.yaml]', /base\.yaml:1:11: error: cannot read/],
    ['lab/base.yaml', '$import: ../paper/.tabthemerc.yaml', /base\.yaml:1:10: error: configs import each other/],
    [
      'paper/.tabthemerc.yaml',
      '$import: ../lab/base.yaml\ntables: [{ label: a b }]',
      /^\.tabthemerc\.yaml:2:19: error/,
    ],
  ])('a fault in %s is shown there: %j', (file, content, message) => {
    const box = project({ ...LAB, 'paper/.tabthemerc.yaml': '$import: ../lab/base.yaml', [file]: content });
    expect(box.refused('b.csv', 1, { cwd: 'paper' })).toMatch(message);
  });
});

test('a config of nothing but spaces does not hide the one above it', () => {
  const box = project({
    '.tabthemerc.yaml': 'defaults: { to: csv }',
    'in/.tabthemerc.yaml': ' '.repeat(40),
    'in/a.csv': 'a,b\n1,2\n',
  });
  expect(box.ok('a.csv', { cwd: 'in' })).toMatch(/^a,b/);
});
