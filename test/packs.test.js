import { existsSync, symlinkSync } from 'node:fs';
import { dirname } from 'node:path';
import { describe, expect, test } from 'vitest';
import { parse, parseAllDocuments } from 'yaml';
import { listThemes, render, renderFile } from '../dist/index.mjs';
import { has, packFiles, project, STOCK } from './support/project.js';
import { EVERYTHING, RESULTS } from './support/tables.js';

const REPORT = { 'report.yaml': "name: Report\nextends: NYC\npalette: { accent: '#884400' }" };
const withPack = (themes, more = {}) =>
  project({ 'a.csv': STOCK, ...packFiles('tabtheme-pack-acme', themes), ...more });

describe('finding packs', () => {
  test.each([
    ['tabtheme-pack-acme', 'tabtheme-pack-acme/report'],
    ['@lab/tabtheme-pack', '@lab/tabtheme-pack/Report'],
    ['@lab/tabtheme-pack-acme', '@lab/acme/Report'],
    ['@lab/tabtheme-pack-acme', '@lab/tabtheme-pack-acme/Report'],
  ])('%s as %s, from a folder below', (name, reference) => {
    expect(
      project({ 'deep/a.csv': STOCK, ...packFiles(name, REPORT) }).ok(`a.csv -t ${reference},striped`, { cwd: 'deep' }),
    ).toContain('884400');
  });

  test("through pnpm's links, a pack finds its own dependency", async () => {
    const store = 'node_modules/.pnpm/kid/node_modules';
    const box = project({
      'a.csv': STOCK,
      ...packFiles(
        'tabtheme-pack-kid',
        {
          'slim.yaml': 'name: Slim\nextends: [Base, ./parts/rules.yaml]',
          'base.yaml': 'name: Base\nextends: acme/Report',
          'parts/rules.yaml': 'name: R',
        },
        `${store}/tabtheme-pack-kid`,
      ),
      ...packFiles('tabtheme-pack-acme', REPORT, 'node_modules/.pnpm/acme/node_modules/tabtheme-pack-acme'),
    });
    symlinkSync(box.path(`${store}/tabtheme-pack-kid`), box.path('node_modules/tabtheme-pack-kid'));
    symlinkSync(
      box.path('node_modules/.pnpm/acme/node_modules/tabtheme-pack-acme'),
      box.path(`${store}/tabtheme-pack-acme`),
    );
    expect((await renderFile('a.csv', { cwd: box.folder, theme: 'kid/Slim' })).output).toContain('884400');
  });

  test('a broken or missing pack stops no other theme, and the list says where each is from', async () => {
    const box = withPack(
      { ...REPORT, 'bad.yaml': 'name: [' },
      { '.tabthemerc.yaml': 'packs: [gone, acme]\nthemePaths: [mine]', 'mine/own.yaml': 'name: Own' },
    );
    expect(box.ok('a.csv -t report')).toContain('884400');
    expect(box.run('a.csv -t NYC')).toMatchObject({ status: 0, stderr: '' });
    expect(box.refused('a.csv -t acme/bad')).toContain('bad.yaml:1');
    const { stdout, stderr } = box.run('themes');
    expect(stdout).toMatch(/^Own +mine\/own\.yaml[\s\S]*^NYC +built-in[\s\S]*^acme\/Report +tabtheme-pack-acme/m);
    expect(stderr).toMatch(/warning: .*tabtheme-pack-gone[\s\S]*bad\.yaml:1:\d+: warning/);
    expect(JSON.parse(box.ok('themes --json'))).toEqual(
      await listThemes({ cwd: box.folder }).then((themes) =>
        themes.map((theme) => ({ ...theme, source: theme.source.replace(/.*(?=mine)/, '') })),
      ),
    );
  });
});

describe('a pack is data', () => {
  const withCommand = (command) =>
    withPack({ 't.yaml': `name: T\nRULES_CMD: ['${command}', '\\hline', '\\hline', '\\hline']` });

  test.each([
    '\\toprule[1.5pt]\\addlinespace',
    '\\specialrule{.1em}{0pt}{2\\aboverulesep}',
    '\\hline\\noalign{\\vskip 2pt}',
  ])('it may use %s', (command) => {
    expect(withCommand(command).ok('a.csv -t acme/T')).toContain(command);
  });

  test.each([
    '\\hline\\input{x}',
    '\\toprule[\\input{x}]',
    '\\noalign{\\write18{x}}',
    '\\hlinex',
    '^^5cinput',
    '\\midrule[1pt]}',
  ])('it may not use %s, however it is named', (command) => {
    const box = withCommand(command);
    for (const reference of ['acme/T', './node_modules/tabtheme-pack-acme/themes/t.yaml'])
      expect(box.refused(`a.csv -t ${reference}`)).toMatch(/t\.yaml:2:\d+: .*may not use/);
  });

  test('its paths cannot leave it', () => {
    const box = withPack(
      { 'up.yaml': 'name: Up\nextends: ../../../mine.yaml', 'via.yaml': 'name: Via\nextends: ./link.yaml' },
      { 'mine.yaml': 'name: Mine' },
    );
    symlinkSync(box.path('mine.yaml'), box.path('node_modules/tabtheme-pack-acme/themes/link.yaml'));
    for (const name of ['Up', 'Via', 'link'])
      expect(box.refused(`a.csv -t acme/${name}`)).toContain('outside the pack');
    expect(box.refused('a.csv -t acme/../../x')).toContain('not the name of a pack');
  });
});

describe('theme check', () => {
  const check = (body, flags = '') => project({ 't.yaml': `name: T\n${body}` }).run(`theme check t.yaml${flags}`);

  test('our own themes pass, with every palette too', () => {
    const own = ['Journal', 'APA', 'Harbor', 'Ledger', 'Appendix', 'Midnight', 'Linen'];
    const palettes = ['ocean', 'forest', 'crimson', 'plum', 'graphite'];
    const { stdout, stderr } = project().run([
      'theme',
      'check',
      '--strict',
      ...own,
      ...own.flatMap((name) => palettes.map((palette) => `${name},${palette}`)),
    ]);
    expect([stdout.match(/: ok$/gm).length, stderr]).toEqual([42, '']);
  });

  test('a palette recolours every coloured theme', async () => {
    for (const theme of [
      'NYC',
      'Paris',
      'Muenchen',
      'Redmond',
      'Duisburg',
      'Journal',
      'Harbor',
      'Ledger',
      'Appendix',
      'Midnight',
      'Linen',
    ]) {
      const spec = { ...EVERYTHING, styles: [] };
      expect(render(RESULTS, { ...spec, theme: [theme, 'plum'] }).output, theme).not.toBe(
        render(RESULTS, { ...spec, theme }).output,
      );
    }
  });

  test.each([
    ["header: { color: '#777', background: white }", 1, /t\.yaml:2:\d+: error: .*4\.47:1, below/],
    ['data: { color: gray, background: { odd: lightgray } }', 1, /contrast/],
    ['extends: NYC', 0, /warning: .*contrast/],
    ['palette: { spare: red }', 0, /t\.yaml:2:\d+: warning: .*`spare` is unused/],
    ["data: { background: { odd: '#FFFF00' } }", 0, /#FFFF00 .* vanishes .* greyscale/],
    ['heder: {}', 1, /`header`/],
  ])('%s', (body, status, message) => {
    expect(check(body)).toMatchObject({ status, stderr: expect.stringMatching(message) });
    expect(check(body, ' --strict').status).toBe(1);
    expect(JSON.parse(check(body, ' --json').stdout)).toMatchObject([{ theme: 't.yaml', ok: status === 0 }]);
  });

  test('a folder is checked file by file', () => {
    expect(project({ 'd/a.yaml': 'name: [', 'd/b.json': '{"name": "B"}' }).run('theme check d')).toMatchObject({
      status: 1,
      stdout: 'd/a.yaml: failed\nd/b.json: ok\n',
    });
  });

  test.skipIf(!has.tex)('--compile finds what only TeX can', () => {
    const body = "rules: { commands: ['\\nosuchrule', '\\hline', '\\hline', '\\hline'] }";
    expect([check(body).status, check('extends: Harbor', ' --compile').status]).toEqual([0, 0]);
    expect(check(body, ' --compile')).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/Undefined control sequence[\s\S]*nosuchrule/),
    });
  });
});

test('theme new writes a starter that passes, whose comments are valid and whose schema exists', () => {
  const box = project({ 'a.csv': STOCK });
  for (const [name, parent] of [
    ['Lab', ''],
    ['Blue', ' --extends NYC'],
    ['Child', ' --extends ./lab.yaml'],
  ]) {
    box.ok(`theme new ${name}${parent}`);
    box.ok(`theme check ${name.toLowerCase()}.yaml --strict`);
  }
  expect(existsSync(/\$schema=(.*)/.exec(box.read('lab.yaml'))[1])).toBe(true);
  box.write('all.yaml', box.read('blue.yaml').replace(/^# (?= *[a-z]+:(?! \$))/gm, ''));
  expect(Object.keys(parse(box.read('all.yaml')))).toContain('rules');
  box.ok('a.csv -t ./all.yaml');
  expect(box.refused('theme new Lab')).toContain('exists already');
});

test('pack new names the package after its folder, and spares a folder that has files', () => {
  const box = project({ 'full/x': '' });
  const nameOf = (args, folder) => box.ok(`pack new ${args}`) || JSON.parse(box.read(`${folder}/package.json`)).name;
  expect([nameOf('Acme', 'Acme'), nameOf('tabtheme-pack-b', 'tabtheme-pack-b'), nameOf('x --name @lab', 'x')]).toEqual([
    'tabtheme-pack-acme',
    'tabtheme-pack-b',
    '@lab/tabtheme-pack',
  ]);
  expect(box.ok('themes', { cwd: 'Acme' })).toContain('acme/House');
  expect(box.refused('pack new full')).toContain('not empty');
});

describe('theme import', () => {
  test.skipIf(!has.perl)("LaTeX::Table's four modules give the built-in themes", () => {
    const box = project();
    const folder = dirname(box.exec('perl', ['-MLaTeX::Table', '-e', 'print $INC{"LaTeX/Table.pm"}']).stdout);
    const themes = ['Beamer', 'Booktabs', 'Classic', 'Modern'].flatMap((name) =>
      parseAllDocuments(box.ok(['theme', 'import', `${folder}/Table/Themes/${name}.pm`])).map((document) =>
        document.toJS(),
      ),
    );
    expect(themes).toHaveLength(16);
    for (const theme of themes) {
      expect(JSON.stringify(theme)).not.toMatch(/[A-Z]_[A-Z]|latextbl/);
      for (const spec of [{}, EVERYTHING])
        expect(render(RESULTS, { ...spec, theme }).output, theme.name).toBe(
          render(RESULTS, { ...spec, theme: theme.name }).output,
        );
    }
  });

  test('parses, and never runs', () => {
    const module = `package My::Theme;\nsystem('touch ran');\n=pod\n\nOld => { BOOKTABS => 1 }\n\n=cut\nsub _definition { return { "Mine" => {\n  HEADER_BG_COLOR => q{my} . 'red', # a } here\n  DEFINE_COLORS => "\\\\definecolor{myred}{RGB}{200,0,0}",\n  VERTICAL_RULES => [qw(1 0 0)], STUB_ALIGN => undef } } }`;
    const box = project({ 'T.pm': module, 'V.pm': module.replace("'red'", '$colour'), 'E.pm': '1;' });
    box.ok('theme import T.pm -o out');
    expect(parse(box.read('out/mine.yaml'))).toEqual({
      name: 'Mine',
      palette: { accent: '#C80000' },
      header: { background: 'accent' },
      rules: { vertical: [1, 0, 0] },
    });
    expect(box.refused('theme import V.pm')).toMatch(/V\.pm:9:\d+: .*"\$colour" without running Perl/);
    expect(box.refused('theme import E.pm')).toContain('no LaTeX::Table theme');
    expect(existsSync(box.path('ran'))).toBe(false);
  });
});
