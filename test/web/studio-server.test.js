import { existsSync, readdirSync, readFileSync } from 'node:fs';
import { request } from 'node:http';
import { expect, test } from 'vitest';
import { becomes, serve } from '../support/browser.js';
import { packFiles, project, STOCK } from '../support/project.js';

const THEME = 'name: T\nextends: NYC\n';

/** The studio's server, as its own page would address it, unless the headers say otherwise. */
async function connect(box, command) {
  const { port, origin, searchParams } = new URL(await serve(box, command));
  const ask = (path, { body, headers } = {}) =>
    new Promise((done) => {
      const own = { origin: body !== undefined && origin, 'x-tabtheme-token': searchParams.get('token') };
      const sent = Object.fromEntries(Object.entries({ ...own, ...headers }).filter(([, value]) => value));
      const options = { host: '127.0.0.1', port, path, method: body === undefined ? 'GET' : 'POST', headers: sent };
      request(options, async (response) =>
        done({ status: response.statusCode, text: Buffer.concat(await response.toArray()).toString() }),
      ).end(typeof body === 'object' ? JSON.stringify(body) : body);
    });
  const workspace = async () => JSON.parse((await ask('/workspace')).text);
  return { port, ask, workspace, token: searchParams.get('token') };
}

test('it serves its own page and nothing else, under its own name, and never tells its token', async () => {
  const box = project({ 'a.csv': STOCK, 'private.yaml': "name: P\nheader: { color: '#123456' }" });
  const { port, ask, token } = await connect(box, 'preview a.csv');
  for (const path of ['/', '/workspace']) {
    const { status, text } = await ask(path);
    expect([status, text.includes('washer'), text.includes(token)]).toEqual([200, true, false]);
  }
  for (const path of ['/a.csv', '/../a.csv', '/%2e%2e/a.csv', '//', '/save'])
    expect((await ask(path)).status).toBe(404);
  const order = { text: 'name: X\nextends: ./private.yaml', isShared: false, data: 'given' };
  expect(await ask('/latex', { body: order })).toEqual({ status: 422, text: expect.stringContaining('unknown theme') });
  expect(await ask('/workspace', { headers: { host: `other.example:${port}` } })).toEqual({
    status: 403,
    text: expect.not.stringContaining('washer'),
  });
  expect((await ask('/save', { body: { text: THEME, version: 'absent' } })).text).toContain('no theme file is open');
  expect(box.refused(`studio a.csv --port ${port}`)).toContain('in use');
});

test('without its token it gives out nothing of the project', async () => {
  const box = project({
    'a.csv': STOCK,
    'themes/own.yaml': 'name: Unpublished',
    '.tabthemerc.yaml': 'themePaths: [themes]\ntheme: Unpublished\ndefaults: { caption: Embargoed }\npacks: [acme]',
    ...packFiles('tabtheme-pack-acme', { 'theirs.yaml': 'name: Licensed' }),
  });
  const { ask, token } = await connect(box, 'studio a.csv');
  const secrets = ['washer', 'Unpublished', 'Embargoed', 'Licensed', box.folder, token];
  const told = async (path, own) => {
    const { status, text } = await ask(path, { headers: { 'x-tabtheme-token': own } });
    return [status, secrets.filter((secret) => text.includes(secret))];
  };
  expect(await told(`/?token=${token}`)).toEqual([200, secrets.slice(0, 4)]);
  for (const wrong of [undefined, '0'.repeat(32)]) {
    for (const query of ['', '?token=', `?token=${token.slice(1)}`]) {
      expect(await told(`/${query}`, wrong)).toEqual([200, []]);
      for (const path of ['/workspace', '/events', '/other'])
        expect(await told(path + query, wrong)).toEqual([403, []]);
    }
  }
});

test('saving needs the right host, origin and token, and writes only the file that is open', async () => {
  const box = project({ 't.yaml': THEME.replaceAll('\n', '\r\n') });
  const { port, ask, workspace } = await connect(box, 'studio t.yaml');
  const body = { text: 'name: U\n', version: (await workspace()).opened.home.version, file: 'other.yaml' };
  const wrong = [
    { host: `other.example:${port}`, origin: `http://other.example:${port}` },
    { origin: 'http://other.example' },
    { origin: 'null' },
    { origin: undefined },
    { 'x-tabtheme-token': '0'.repeat(32) },
    { 'x-tabtheme-token': undefined },
  ];
  for (const headers of wrong) expect((await ask('/save', { body, headers })).status).toBe(403);
  for (const bad of ['{', '[]', { version: body.version }, { ...body, text: '#'.repeat(2_000_000) }])
    expect((await ask('/save', { body: bad })).status).toBe(422);
  expect(box.read('t.yaml')).toContain('NYC');
  const { version } = JSON.parse((await ask('/save', { body })).text);
  expect([box.read('t.yaml'), existsSync(box.path('other.yaml'))]).toEqual(['name: U\r\n', false]);
  expect((await ask('/save', { body: { text: 'name: V\n', version } })).status).toBe(200);
});

test('saving never overwrites a change on the disk, even one that the watcher has not seen yet', async () => {
  const box = project({ 't.yaml': THEME });
  const { ask, workspace } = await connect(box, 'studio -t ./t.yaml');
  const { version } = (await workspace()).opened.home;
  box.write('t.yaml', 'name: Theirs\n');
  expect((await ask('/save', { body: { text: 'name: Mine\n', version } })).text).toContain('has changed on the disk');
  expect(box.read('t.yaml')).toBe('name: Theirs\n');
});

test('a config that names another theme does not move where it saves', async () => {
  const box = project({ 'a.yaml': THEME, 'b.yaml': THEME, '.tabthemerc.yaml': 'theme: ./a.yaml' });
  const { ask, workspace } = await connect(box, 'studio');
  const { version, file } = (await workspace()).opened.home;
  expect(file).toBe('a.yaml');
  box.write('.tabthemerc.yaml', 'theme: ./b.yaml');
  await becomes(async () => (await workspace()).opened).toEqual({ text: 'name: House\nextends: ./b.yaml\n' });
  expect((await ask('/save', { body: { text: 'name: Mine\n', version } })).status).toBe(422);
  expect(box.read('b.yaml')).toBe(THEME);
});

test('it starts on a faulty config, keeps the theme file fresh meanwhile, and recovers', async () => {
  const box = project({ 'a.csv': STOCK, 't.yaml': THEME, '.tabthemerc.yaml': 'thme: NYC' });
  const { workspace } = await connect(box, 'studio t.yaml');
  expect((await workspace()).messages).toMatchObject([{ file: '.tabthemerc.yaml', line: 1 }]);
  box.write('t.yaml', 'name: Newer');
  box.write('.tabthemerc.yaml', '\nthem: NYC');
  await becomes(workspace).toMatchObject({ messages: [{ line: 2 }], opened: { text: 'name: Newer' } });
  box.write('.tabthemerc.yaml', 'theme: NYC');
  await becomes(async () => (await workspace()).messages).toEqual([]);
});

test("the server holds a shared theme to a pack's limits too", async () => {
  const { ask } = await connect(project(), 'studio');
  const text = "name: X\nrules: { commands: ['\\relax', '', '', ''] }";
  expect((await ask('/pdf', { body: { text, isShared: true, data: 'specimen' } })).text).toContain('may not use');
  expect((await ask('/latex', { body: { text, isShared: false, data: 'specimen' } })).text).toContain('\\\\relax');
});

test.each([
  ['studio', undefined, 'extends: Harbor', undefined],
  ['preview a.csv', 'a.csv', 'extends: Meyrin', undefined],
  ['preview --spec sub/s.yaml', 'a.csv', 'extends: [./t.yaml, plum]', undefined],
  ['studio sub/s.yaml -t striped', 'a.csv', 'extends: [Meyrin, striped]', undefined],
  ['studio inline.yaml', 'a.csv', 'color: red', undefined],
  ['studio names.json', 'names.json', 'extends: Meyrin', undefined],
  ['studio t.json', undefined, '"name"', 't.json'],
  ['studio t.yaml', undefined, 'extends: NYC', 't.yaml'],
  ['studio a.csv -t Own', 'a.csv', 'name: Own', 'themes/own.yaml'],
  ['studio -t acme/Theirs', undefined, 'extends: acme/Theirs', undefined],
  ['studio sub/new.yaml -t ./t.yaml', undefined, 'name: New\nextends: ../t.yaml', 'sub/new.yaml'],
])('`%s` opens what it names', async (command, data, text, file) => {
  const box = project({
    'a.csv': STOCK,
    't.yaml': THEME,
    't.json': '{ "name": "J" }',
    'names.json': '{ "name": ["a", "b"], "font": ["x", "y"] }',
    'sub/s.yaml': 'source: ../a.csv\ntheme: [../t.yaml, plum]',
    'inline.yaml': 'source: a.csv\ntheme: [NYC, { stub: { color: red } }]',
    'themes/own.yaml': 'name: Own',
    '.tabthemerc.yaml': 'themePaths: [themes]\npacks: [acme]',
    ...packFiles('tabtheme-pack-acme', { 'theirs.yaml': 'name: Theirs' }),
  });
  const { given, opened, messages } = await (await connect(box, command)).workspace();
  expect([given?.table && given.title, opened.home?.file]).toEqual([data, file]);
  expect(messages.map(({ severity }) => severity)).toEqual(command.includes('new.yaml') ? ['note'] : []);
  expect(opened.text).toContain(text);
});

test('mistakes on the command line are told, and -o replaces only its own file', () => {
  const box = project({ 'mine.html': '<p>mine', 'a.csv': STOCK });
  expect(box.refused('studio -', 2)).toContain('paste the table');
  expect(box.refused('studio --port x', 2)).toContain('--port');
  expect(box.refused('studio a.csv --skip x', 2)).toContain('--skip');
  expect(box.refused('studio -o studio.pdf', 2)).toContain('-o studio.html');
  expect(box.refused('studio -t Harbour -o s.html')).toContain('did you mean `Harbor`');
  expect(box.refused('studio b.csv -o s.html')).toContain('no such file');
  expect(box.refused('studio -o mine.html')).toContain('--replace');
  box.ok('theme new Lab');
  expect(box.refused('studio lab.yaml -t NYC', 2)).toContain('names another');
  box.ok('studio lab.yaml -o s.html');
  expect(box.read('s.html')).not.toContain('$schema=');
  expect(box.run('studio a.csv -o s.html')).toMatchObject({ status: 0, stderr: expect.stringContaining('holds all') });
  expect(box.read('s.html')).not.toContain(box.folder);
});

test("the page's libraries are in its own bundle, with their licences, and in no command", () => {
  const bundle = readFileSync('dist/studio.js', 'utf8');
  for (const name of ['preact', '@codemirror/view', '@fontsource-variable/inter', 'nanotar', 'yaml'])
    expect(bundle).toMatch(new RegExp(`\\n${name}\\n\\n[^]{0,200}Copyright`));
  const holdsEditor = (file) => /\.[cm]?js$/.test(file) && readFileSync(`dist/${file}`, 'utf8').includes('cm-editor');
  expect(readdirSync('dist').filter(holdsEditor)).toEqual(['studio.js']);
  const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));
  expect(Object.keys(dependencies).filter((name) => /preact|codemirror/.test(name))).toEqual([]);
});
