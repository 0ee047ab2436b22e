// `--append`: beside other runs, and to files in other encodings.
import { chmodSync, chownSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { has, project, STOCK } from '../support/project.js';
import { compile, expectText } from '../support/tex.js';

const tex = String.raw;
const statusOf = ({ child }) => new Promise((done) => child.on('close', done));
const latin1 = (text) => Buffer.from(text, 'latin1');

describe('runs at once', () => {
  test.each([
    ['holds text', { 'out/all.tex': '% mine\n' }],
    ['is not there yet', {}],
  ])('lose no table in a file that %s, under any of its names', async (_, files) => {
    const names = Array.from({ length: 8 }, (_, i) => `row${i}x`);
    const box = project({ ...files, ...Object.fromEntries(names.map((name) => [`${name}.csv`, `a,b\n${name},1`])) });
    symlinkSync('out/all.tex', box.path('link.tex'));
    const runs = names.map((name, i) => box.start(`${name}.csv -o ${i % 2 ? 'link' : 'out/all'}.tex --append`));
    expect(await Promise.all(runs.map(statusOf))).toEqual(names.map(() => 0));
    expect(
      box
        .read('out/all.tex')
        .match(/row\dx(?= &)/g)
        .sort(),
    ).toEqual(names);
    expect(readdirSync(box.path('out'))).toEqual(['all.tex']);
  });

  test('wait for the one whose turn it is, but not for ever for one that was killed', () => {
    const box = project({ 'a.csv': STOCK, 'all.tex': '% mine\n', '.all.tex.tabtheme-turn': '' });
    expect(box.run('a.csv -o all.tex --append', { timeout: 3000 }).signal).toBe('SIGTERM');
    expect(box.read('all.tex')).toBe('% mine\n');
    box.ok('a.csv -o all.tex --append');
    expect(box.read('all.tex')).toContain('washer');
    expect(readdirSync(box.folder).sort()).toEqual(['a.csv', 'all.tex']);
  });
});

describe('a file in another encoding', () => {
  const DATA = { 'süß 数.csv': 'a,b\nGrüße,5 €\n' };
  const appended = (name, before, ...flags) => {
    const box = project({ ...DATA, [name]: before });
    box.ok(['süß 数.csv', '-o', name, '--append', '--no-document', ...flags]);
    const bytes = readFileSync(box.path(name));
    expect(bytes.subarray(0, before.length)).toEqual(before);
    return { box, added: bytes.subarray(before.length).toString() };
  };

  test.skipIf(!has.tex)('gets LaTeX in ASCII, which prints the same', () => {
    const { box, added } = appended('t.tex', latin1('Köln\n'));
    expect(added).toMatch(/^[\n -~]*$/);
    const packages = tex`\usepackage[latin1]{inputenc}\usepackage[T1]{fontenc}\usepackage{lmodern,booktabs}`;
    box.write('p.tex', tex`\documentclass{article}${packages}\begin{document}\input{t}\end{document}`);
    expectText(compile(box, 'p'), ['Köln', 'Grüße', '5 €']);
  });

  test.each([tex`\usepackage[latin9]{inputenc}`, '% !TeX encoding = ISO-8859-1'])('may only say so: %s', (line) => {
    expect(appended('t.tex', latin1(`${line}\n`)).added).toContain(tex`Gr\"{u}\ss{}e`);
  });

  test('gets HTML and Markdown with character references', () => {
    expect(appended('t.html', latin1('<p>Köln</p>\n'), '-f').added).toContain('Gr&#252;&#223;e');
    expect(appended('t.md', latin1('Köln\n')).added).toContain('Gr&#252;&#223;e');
  });

  test.each(['Köln\n', 'Bonn\n', '% \\usepackage[latin1]{inputenc}\n'])('is not assumed for %j in UTF-8', (text) => {
    expect(appended('t.tex', Buffer.from(text)).added).toContain('Grüße');
  });

  test.each([
    ['t.csv', latin1('Köln\n'), /not in UTF-8, so "ü"/],
    ['t.typ', latin1('Köln\n'), /not in UTF-8, so "ü"/],
    ['t.tex', Buffer.from('\ufeffBonn\n', 'utf16le'), /UTF-16/],
  ])('is left alone where that cannot be done: %s', (name, before, message) => {
    const box = project({ ...DATA, [name]: before });
    expect(box.refused(['süß 数.csv', '-o', name, '--append'])).toMatch(message);
    expect(readFileSync(box.path(name))).toEqual(before);
  });
});

test.skipIf(process.getuid?.() !== 0)('a file keeps its owner and group', () => {
  const box = project({ 'a.csv': STOCK, 't.tex': '% mine\n' });
  chownSync(box.path('t.tex'), 1234, 4321);
  chmodSync(box.path('t.tex'), 0o660);
  box.ok('a.csv -o t.tex --append');
  expect(statSync(box.path('t.tex'))).toMatchObject({ uid: 1234, gid: 4321, mode: 0o100660 });
});
