// What `restyle` does to the files around a paper.
import { chmodSync, chownSync, existsSync, mkdirSync, readdirSync, statSync, symlinkSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { has, project } from '../support/project.js';
import { documentWith, floating, PLAIN, tabular } from '../support/restyle.js';
import { compile, expectLines } from '../support/tex.js';

const tex = String.raw;
const SETUP = '% tabtheme: begin set-up';
const UNCHECKED = 'restyle main.tex -t NYC --no-verify';
const SHARED = { 'main.tex': documentWith(floating(tex`\input{tables/t}`)), 'tables/t.tex': PLAIN };
const slides = (path, preamble = '') =>
  documentWith(tex`\begin{frame}{Yields}\input{${path}}\end{frame}`, preamble, '{beamer}');
const said = (box, args, options) => {
  const { status, stderr } = box.run(args, options);
  expect(status, stderr).toBe(0);
  return stderr;
};

describe('another document that inputs a table', () => {
  test.skipIf(!has.tex)('gets the set-up of each theme in turn, keeps its own tables, and compiles', () => {
    const own = floating(PLAIN.replace('North', 'East'));
    const box = project({
      ...SHARED,
      'talk.tex': slides('tables/t'),
      'poster.tex': documentWith(tex`\input{tables/t}${own}`),
    });
    for (const theme of ['NYC', 'Journal']) {
      const messages = said(box, `restyle main.tex -t ${theme} --write --strict`);
      expect(messages).toMatch(/talk\.tex: note: this document inputs tables\/t\.tex too/);
      expect(box.read('tables/t.tex')).toContain(`tabtheme-${theme}`);
      for (const name of ['main', 'talk', 'poster']) expectLines(compile(box, name), ['North 12 30']);
    }
    expect(box.read('poster.tex')).toContain(own);
    expect(box.read('talk.tex.orig')).toBe(slides('tables/t'));
    box.ok('restyle main.tex -t Journal --check');
  });

  test('is found below, above and beside the paper, and all through its repository', () => {
    const takers = {
      'papers/one/talk/a.tex': '../tables/t',
      'papers/thesis.tex': 'one/tables/t.tex',
      'papers/two/a.tex': '../one/tables/t',
      'talks/2024/a.tex': 'linked/t',
    };
    const box = project({
      '.git/keep': '',
      'papers/one/main.tex': SHARED['main.tex'],
      'papers/one/tables/t.tex': PLAIN,
      'papers/two/main.tex': SHARED['main.tex'],
      'papers/two/tables/t.tex': PLAIN,
      'papers/one/unused.tex': documentWith(tex`% \input{tables/t}`),
      ...Object.fromEntries(Object.entries(takers).map(([name, path]) => [name, slides(path)])),
    });
    symlinkSync('../../papers/one/tables', box.path('talks/2024/linked'));
    const { files } = JSON.parse(box.ok('restyle papers/one/main.tex -t NYC --no-verify --json'));
    expect(files.map(({ file }) => file).sort()).toEqual(
      ['papers/one/main.tex', 'papers/one/tables/t.tex', ...Object.keys(takers)].sort(),
    );
    expect(box.read('papers/thesis.tex')).not.toContain(SETUP);
  });

  test('is changed only in the copy, under -o', () => {
    const box = project({ ...SHARED, 'talk.tex': slides('tables/t') });
    box.ok(`${UNCHECKED} -o copy`);
    expect(['talk.tex', 'copy/talk.tex'].map((name) => box.read(name).includes(SETUP))).toEqual([false, true]);
  });

  test('needs nothing if it shares the preamble too', () => {
    const body = tex`\begin{document}${floating(PLAIN)}\end{document}`;
    const box = project({
      'main.tex': tex`\documentclass{article}\input{body}`,
      'blind.tex': tex`\def\blind{}\input{main}`,
      'body.tex': body,
    });
    expect(said(box, `${UNCHECKED} --write --strict`)).not.toContain('blind');
  });

  test('keeps a file of rows as it is', () => {
    const table = (spec) => documentWith(floating(tabular(spec, tex`\hline A & B \\ \hline \input{rows} \\ \hline`)));
    const box = project({ 'main.tex': table('lr'), 'talk.tex': table('ll'), 'rows.tex': 'N & 1 \\\\\nS & 2\n' });
    expect(said(box, `${UNCHECKED} --write`)).toMatch(/left as it was: talk\.tex reads the same file of rows/);
    expect(box.read('rows.tex')).not.toContain('TT');
  });

  test.skipIf(!has.tex)('keeps the table as it is, if the theme would stop TeX there', () => {
    const talk = documentWith(tex`\input{tables/t}`, tex`\AtBeginDocument{\def\rowcolor{\nosuch}}`);
    const box = project({ ...SHARED, 'talk.tex': talk });
    expect(said(box, 'restyle main.tex -t NYC --write')).toMatch(/left as it was: talk\.tex inputs it too, and TeX/);
    expect(['tables/t.tex', 'talk.tex'].map(box.read)).toEqual([PLAIN, talk]);
  });

  test.each([
    ['talk.tex', documentWith(tex`\tab{t}`, tex`\newcommand\tab[1]{\input{tables/#1}}`), /through a macro/],
    ['talk/a.tex', documentWith(tex`\tab{t}`, tex`\newcommand\tab[1]{\input{../tables/#1}}`), /through a macro/],
    ['talk/a.tex', documentWith(tex`\yields`, tex`\newcommand\yields{\input{../tables/t}}`), /through a macro/],
    ['talk/a.Rnw', slides('../tables/t'), /as raw LaTeX/],
    ['talk.qmd', '# Yields\n\n\\input{tables/t}\n', /as raw LaTeX/],
    ['tables/t.tex', documentWith(PLAIN, '', '{standalone}'), /is a part of the paper too/],
    ['thesis.tex', documentWith(tex`\input{main}`, tex`\usepackage{docmute}`), /inputs tables\/t\.tex too/],
  ])('is named before anything is written, where it cannot be helped: %s', (name, text, problem) => {
    const box = project({ ...SHARED, [name]: text });
    const messages = box.refused(`${UNCHECKED} --write --strict`);
    expect(messages).toContain(`${name}: warning: this document`);
    expect(messages).toMatch(problem);
    expect(box.read('main.tex')).toBe(SHARED['main.tex']);
  });

  test('is not suspected for a table of the same name', () => {
    const box = project({
      ...SHARED,
      'other/a.tex': documentWith(tex`\tab{t}`, tex`\newcommand\tab[1]{\input{tables/#1}}`),
      'other/b.qmd': tex`\input{tables/t}`,
      'other/tables/t.tex': PLAIN,
    });
    expect(said(box, `${UNCHECKED} --write --strict`)).not.toContain('other/');
  });

  test.skipIf(process.getuid?.() !== 0)("is only named if it is another user's", () => {
    const box = project({ ...SHARED, 'talk.tex': slides('tables/t') });
    chownSync(box.path('talk.tex'), 1234, 1234);
    expect(said(box, `${UNCHECKED} --write`)).toMatch(/talk\.tex: warning: .*not yours to change/);
    expect(box.read('talk.tex')).toBe(slides('tables/t'));
  });
});

describe('copies', () => {
  test('have the rights of their originals, be they backups, files or folders', () => {
    const modes = { 'main.tex': 0o600, 'make.sh': 0o755, 'fixed.bib': 0o444, private: 0o700, empty: 0o750 };
    const box = project({ 'main.tex': documentWith(floating(PLAIN)), 'make.sh': '', 'fixed.bib': '', 'private/a': '' });
    mkdirSync(box.path('empty'));
    for (const [name, mode] of Object.entries(modes)) chmodSync(box.path(name), mode);
    const modeOf = (name) => statSync(box.path(name)).mode & 0o777;
    box.ok(`${UNCHECKED} -o copy`);
    expect(Object.keys(modes).map((name) => modeOf(`copy/${name}`))).toEqual(Object.values(modes));
    chmodSync(box.path('copy/main.tex'), 0o644);
    box.ok(`${UNCHECKED} -o copy`);
    box.ok(`${UNCHECKED} --write`);
    expect(['copy/main.tex', 'main.tex', 'main.tex.orig'].map(modeOf)).toEqual([0o600, 0o600, 0o600]);
  });

  test('hold no earlier copy, nor the paper again through a link', () => {
    const box = project({ ...SHARED, 'draft/main.tex': documentWith('An older text') });
    symlinkSync('..', box.path('tables/up'));
    for (const target of ['NYC', 'out/a', 'out/b']) box.ok(`${UNCHECKED} -o ${target}`);
    expect(readdirSync(box.path('out/b'), { recursive: true }).sort()).toEqual([
      'draft',
      'draft/main.tex',
      'main.tex',
      'tables',
      'tables/t.tex',
    ]);
    expect(existsSync(box.path('out/a/NYC'))).toBe(false);
  });
});
