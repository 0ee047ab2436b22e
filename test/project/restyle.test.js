// The command `restyle`, and an old float as the input of an ordinary run.
import { chmodSync, existsSync, readdirSync, readFileSync } from 'node:fs';
import { applyPatch } from 'diff';
import { describe, expect, test } from 'vitest';
import { has, project } from '../support/project.js';
import { documentWith, floating, OLD_PACKAGES, OLD_PAPER, PLAIN, tabular } from '../support/restyle.js';
import { compile, expectLines, expectText, typeset } from '../support/tex.js';

const tex = String.raw;
const PAPER = documentWith(floating(PLAIN));
const UNCHECKED = 'restyle main.tex -t NYC --no-verify';
const LOOK = tex`\begin{tabtheme-NYC`;

const reportOf = (box, args = UNCHECKED, options = {}) => JSON.parse(box.ok(`${args} --json`, options));
const statusesOf = (box, args) => reportOf(box, args).tables.map(({ status }) => status);
const filesIn = (box) => readdirSync(box.folder, { recursive: true }).sort();

describe("a paper's files", () => {
  test('are followed through \\input, \\include, \\subfile and \\import', () => {
    const box = project({
      'main.tex': documentWith(tex`\input{a}\include{ch/b}\subfile{ch/c.tex}\import{app/}{d}% \input{e}`),
      'a.tex': floating(PLAIN),
      'ch/b.tex': floating(tex`\input{ch/tabular}`),
      'ch/tabular.tex': PLAIN,
      'ch/c.tex': documentWith(floating(PLAIN), '', '[../main]{subfiles}'),
      'app/d.tex': tex`\input{inner}`,
      'app/inner.tex': floating(PLAIN),
      'e.tex': floating(PLAIN),
    });
    const { tables, files } = reportOf(box);
    expect(tables.map(({ file, status }) => `${file} ${status}`)).toEqual(
      ['a.tex', 'ch/tabular.tex', 'ch/c.tex', 'app/inner.tex'].map((file) => `${file} restyled`),
    );
    expect(files.filter(({ diff }) => diff.includes('begin set-up')).map(({ file }) => file)).toEqual(['main.tex']);
  });

  test.skipIf(!has.tex)('may hold only the rows of a tabular', () => {
    const box = project({
      'main.tex': documentWith(floating(tabular('lr', tex`\hline Plot & Yield \\ \hline \input{rows} \\ \hline`))),
      'rows.tex': 'North & 12 \\\\\nSouth & 14\n',
    });
    box.ok('restyle main.tex -t NYC --write --strict');
    expect(box.read('rows.tex')).toBe('\\TTodd North & 12 \\\\\n\\TTeven South & 14\n');
    expectLines(compile(box, 'main'), ['Plot Yield', 'North 12', 'South 14']);
    box.ok('restyle main.tex -t NYC --check');
  });

  test.each(['latin1', 'utf8'])('keep their bytes in %s, and their line ends', (encoding) => {
    const text = `${encoding === 'utf8' ? '\ufeff' : ''}${PAPER.replace('North', 'Pré à').replaceAll('\n', '\r\n')}`;
    const box = project({ 'main.tex': Buffer.from(text, encoding) });
    box.ok(`${UNCHECKED} --write`);
    const after = readFileSync(box.path('main.tex'), encoding);
    expect(after).toContain('\\TTodd Pré à & 12');
    expect(after.slice(0, 20)).toBe(text.slice(0, 20));
    expect(after).not.toMatch(/(?<!\r)\n/);
  });

  test('that cannot be read are named', () => {
    const box = project({ 'main.tex': documentWith(tex`\input{gone}`) });
    expect(box.run(UNCHECKED).stderr).toContain('main.tex:4: note: cannot read "gone"');
  });
});

describe('choosing', () => {
  const files = { 'main.tex': documentWith([PLAIN, floating(PLAIN, 'first'), floating(PLAIN, 'second')].join('\n')) };

  test.each([
    ['', ['skipped', 'restyled', 'restyled']],
    [' --all', ['restyled', 'restyled', 'restyled']],
    [' --table second', ['skipped', 'skipped', 'restyled']],
    [' --table 1', ['restyled', 'skipped', 'skipped']],
  ])('restyle%s', (flags, statuses) => {
    expect(statusesOf(project(files), UNCHECKED + flags)).toEqual(statuses);
  });

  test.skipIf(!has.tex)('two themes share a paper', () => {
    const box = project(files);
    box.ok(`${UNCHECKED} --write`);
    box.ok('restyle main.tex -t Journal --table first --no-verify --write');
    expect(box.read('main.tex').match(/(?<=\\begin\{tabtheme-)\w+/g)).toEqual(['Journal', 'NYC']);
    expect(compile(box, 'main').hasFill('4E82BE')).toBe(true);
  });

  test.each([
    ['restyle main.tex --table frist', 1, /no table "frist".*first/s],
    ['restyle main.tex --write --check', 2, /contradict/],
    ['restyle main.tex --set totals=true', 2, /changes only the look/],
    ['restyle float.tex', 1, /no \\begin\{document\}.*main file/s],
    ['restyle wide.tex', 1, /UTF-16/],
    ['restyle mac.tex', 1, /end in CR alone.*LF/s],
    ['restyle gone.tex', 1, /gone\.tex/],
  ])('%s is refused', (args, status, message) => {
    const box = project({
      ...files,
      'float.tex': PLAIN,
      'mac.tex': PAPER.replaceAll('\n', '\r'),
      'wide.tex': Buffer.from(PAPER, 'utf16le'),
    });
    expect(box.refused(args, status)).toMatch(message);
  });
});

describe('writing', () => {
  test('with no flag it lists the tables, shows a diff that applies, and writes nothing', () => {
    const box = project({ 'main.tex': OLD_PAPER });
    const output = box.ok(UNCHECKED);
    expect(output).toMatch(
      /1 {2}main\.tex:9 {2}sections {2}restyled: 3 columns, 2 header rows.*\n +drops the vertical rules/,
    );
    expect([filesIn(box), box.read('main.tex')]).toEqual([['main.tex'], OLD_PAPER]);
    box.ok(`${UNCHECKED} --write`);
    expect(applyPatch(OLD_PAPER, output.slice(output.indexOf('--- ')))).toBe(box.read('main.tex'));
  });

  test('it names the keys of the theme that it does not apply', () => {
    const box = project({ 'main.tex': PAPER });
    expect(box.ok('restyle main.tex -t APS --no-verify')).toContain(
      'caption, numbers, units.form, spacing.width, section.align',
    );
  });

  test('--check fails until --write has run, and a second run changes nothing', () => {
    const box = project({ 'main.tex': PAPER });
    expect(box.refused(`${UNCHECKED} --check`)).toContain('main.tex: error: tabtheme restyle would change this file');
    box.ok(`${UNCHECKED} --write`);
    box.ok(`${UNCHECKED} --check`);
    expect(reportOf(box, `${UNCHECKED} --write`)).toMatchObject({
      tables: [{ status: 'unchanged' }],
      files: [],
      backups: [],
    });
  });

  test('an earlier backup is never replaced', () => {
    const box = project({ 'main.tex': PAPER });
    box.ok(`${UNCHECKED} --write`);
    const first = box.read('main.tex');
    box.ok('restyle main.tex -t Journal --no-verify --write');
    expect([box.read('main.tex.orig'), box.read('main.tex.2.orig')]).toEqual([PAPER, first]);
  });

  test('only a file that git does not hold as it is gets a backup', () => {
    const float = floating(PLAIN);
    const box = project({ 'main.tex': documentWith(tex`\input{edited}\input{new}`), 'edited.tex': float });
    const git = (...args) => box.exec('git', ['-c', 'user.name=A', '-c', 'user.email=a@example.org', ...args]);
    for (const args of [['init'], ['add', '.'], ['commit', '-m', 'Start']]) expect(git(...args).status).toBe(0);
    box.write('edited.tex', `Words. ${float}`);
    box.write('new.tex', float);
    expect(reportOf(box, `${UNCHECKED} --write`).backups).toEqual(['edited.tex.orig', 'new.tex.orig']);
  });

  test('if one file cannot be written, none is', () => {
    const name = `${'long'.repeat(62)}.tex`;
    const main = documentWith(`${floating(PLAIN)}\\input{${name}}`);
    // The name of its backup would be too long for the disk.
    const box = project({ 'main.tex': main, [name]: floating(PLAIN) });
    expect(box.refused(`${UNCHECKED} --write`)).toContain('long');
    expect([filesIn(box), box.read('main.tex'), box.read(name)]).toEqual([[name, 'main.tex'], main, floating(PLAIN)]);
  });

  test.skipIf(process.getuid?.() === 0)('a file that is read-only stops it', () => {
    const box = project({ 'main.tex': PAPER });
    chmodSync(box.path('main.tex'), 0o444);
    box.refused(`${UNCHECKED} --write`);
    expect(box.read('main.tex')).toBe(PAPER);
  });

  test('-o writes a whole copy, and overwrites nothing unasked', () => {
    const box = project({ 'main.tex': PAPER, 'art/a.png': 'picture' });
    box.ok(`${UNCHECKED} -o copy`);
    expect([box.read('main.tex'), box.read('copy/art/a.png')]).toEqual([PAPER, 'picture']);
    expect(box.read('copy/main.tex')).toContain(LOOK);
    expect(box.refused('restyle main.tex -t Journal --no-verify -o copy')).toContain('--replace');
    expect(box.refused(`${UNCHECKED} -o . --replace`)).toContain('overwrite the paper itself');
  });

  test('without TeX, or with --no-verify, it says that it could not check', () => {
    const box = project({ 'main.tex': PAPER });
    expect(box.run(UNCHECKED).stderr).toContain('could not check the result, since --no-verify');
    const { status, stdout, stderr } = box.run('restyle main.tex -t NYC --write --json', { env: { PATH: box.folder } });
    expect(stderr).toContain('could not check the result: pdflatex is not installed');
    expect([status, JSON.parse(stdout)]).toMatchObject([0, { verified: false, written: true }]);
  });
});

describe.skipIf(!has.tex)('checked by TeX', () => {
  const WRITE = 'restyle main.tex -t NYC --write';
  const withSecond = (code, preamble) =>
    project({ 'main.tex': documentWith(floating(PLAIN, 'sound') + floating(code), preamble) });

  test('sound tables all pass, and no file of the run is left beside the paper', () => {
    const box = project({ 'main.tex': OLD_PAPER.replace('North', 'mm / s') });
    const { verified, tables } = reportOf(box, `${WRITE} --strict`);
    expect([verified, new Set(tables.map(({ status }) => status))]).toEqual([true, new Set(['restyled'])]);
    expect(filesIn(box)).toEqual(['main.tex', 'main.tex.orig']);
  });

  test('words that are hyphenated in other places are not taken for lost', () => {
    const words = 'Quarterly performance differences of overripe strawberry varieties. '.repeat(4);
    const box = withSecond(
      tabular('lp{4cm}', tex`\hline a & b \\ \hline c & ${words} \\ \hline`),
      tex`\usepackage{times}`,
    );
    expect(statusesOf(box, 'restyle main.tex -t AMA')).toEqual(['restyled', 'restyled']);
  });

  test('a table that would overflow is fitted tighter, and stays so in a second run', () => {
    const cells = (text) => Array(7).fill(text).join(' & ');
    const box = withSecond(tabular('*{7}{r}', tex`\hline ${cells('Harvest')} \\ \hline ${cells('1')} \\ \hline`));
    expect(reportOf(box, WRITE).tables.map(({ fitted }) => fitted)).toEqual([
      [],
      [expect.stringMatching(/beside each cell/)],
    ]);
    expectText(compile(box, 'main'), ['Harvest'.repeat(7)]);
    box.ok('restyle main.tex -t NYC --check');
  });

  test('a table that would outgrow its page gets lower rows', () => {
    const box = project({
      'main.tex': documentWith(floating(tabular('lr', tex`\hline a & b \\ \hline ${'c & 1 \\\\\n'.repeat(41)}\hline`))),
    });
    expect(reportOf(box, 'restyle main.tex -t Journal --write').tables[0].fitted).toEqual(['lower rows']);
    compile(box, 'main');
  });

  test.each([
    ['add an error', tex`\ifdefined\TTtoprule\missing\fi`, /TeX would stop at it \(Undefined control sequence/],
    ['lose a word', tex`\ifdefined\TTtoprule\else Gone\fi`, /would lose some of its text/],
    ['gain a number', tex`\ifdefined\TTtoprule 7\fi`, /would print text that it does not have \(7\)/],
    ['overflow', tex`\ifdefined\TTtoprule\hspace{20cm}\fi x`, /would stick out/],
  ])('a table that would %s is left, with a warning', (_, cell, reason) => {
    const code = PLAIN.replace('North', tex`\odd`);
    const box = withSecond(code, tex`\newcommand\odd{${cell}}`);
    const { status, stderr } = box.run(WRITE);
    expect([status, stderr]).toEqual([0, expect.stringMatching(reason)]);
    expect(stderr).toMatch(/main\.tex:\d+: warning: table "yields" is left as it was/);
    expect(box.read('main.tex')).toContain(`{yields}\n${code}`);
    expect(box.read('main.tex')).toContain(`{sound}\n${LOOK}`);
  });

  test('--strict writes nothing then', () => {
    const box = withSecond(tabular('lr', tex`\hline a & 1 & 2 \\`));
    box.refused(`${WRITE} --strict`);
    expect(filesIn(box)).toEqual(['main.tex']);
  });

  test('a paper that has errors already is restyled', () => {
    const box = project({
      'main.tex': documentWith(tex`\unknown\input{gone}${floating(PLAIN.replace('North', tex`\nameless`))}`),
    });
    expect(reportOf(box, WRITE)).toMatchObject({ verified: true, tables: [{ status: 'restyled' }] });
  });

  test('the paper can run no command, and write no file beside itself', () => {
    const box = project();
    const code = tex`\immediate\write18{touch ${box.path('ran')}}\newwrite\out\immediate\openout\out=left.txt \immediate\closeout\out`;
    box.write('main.tex', documentWith(code + floating(PLAIN)));
    expect(reportOf(box, 'restyle main.tex -t NYC').verified).toBe(true);
    expect(['ran', 'left.txt'].filter((name) => existsSync(box.path(name)))).toEqual([]);
  });
});

describe('the filter', () => {
  const filtered = (input, theme = 'NYC') => project().ok(`restyle - -t ${theme}`, { input });

  test.skipIf(!has.tex)('gives back the whole selection, which then compiles, on a slide too', () => {
    const output = filtered(`Before.\n${PLAIN}\nAfter.\n`);
    expectLines(typeset(output), ['Plot Apples Pears']);
    expect(output).toMatch(/Before\.\n\\begin\{tabtheme-NYC-own\w{4}\}.*\nAfter\.\n$/s);
    const slide = documentWith(
      `\\begin{frame}\n${output}\\end{frame}`,
      tex`\usepackage{booktabs,colortbl}`,
      '{beamer}',
    );
    expect(compile(project({ 'a.tex': slide }), 'a').hasFill('4E82BE')).toBe(true);
  });

  test.skipIf(!has.tex)('leaves whole the set-up of a paper that has the same theme', () => {
    const box = project({ 'main.tex': OLD_PAPER });
    box.ok(`${UNCHECKED} --write`);
    box.write(
      'main.tex',
      box.read('main.tex').replace('\\begin{document}\n', (line) => line + filtered(floating(PLAIN))),
    );
    expectText(compile(box, 'main'), ['South 14 28', 'Total 28 69']);
    box.ok(`${UNCHECKED} --write`);
    expect(box.read('main.tex').match(/begin set-up|-own/g)).toEqual(['begin set-up']);
  });

  test('can be run on its own output', () => {
    expect(filtered(filtered(PLAIN), 'Journal')).toBe(filtered(PLAIN, 'Journal'));
  });

  test.skipIf(!has.tex)("takes bare rows, with ltpretty's spans and options", () => {
    const output = filtered(
      'theme=Zurich;caption=Prices;label=prices\nItem:2c & Price\nGnat & per gram & 13.65\n\nEmu & stuffed & 33.33\n',
    );
    expect(output).toMatch(
      /\{tabtheme-Zurich-\w+\}\\begin\{tabular\}\{llr\}.*\\multicolumn\{2\}\{c\}\{\\TThead Item\}.*\\label\{prices\}/s,
    );
    expectLines(typeset(output), ['Item Price', 'Gnat per gram 13.65', 'Emu stuffed 33.33', 'Table 1: Prices']);
  });

  test.each([
    ['restyle - -t NYC', 'Only words.\n', /no table in this selection/],
    ['restyle - -t Nowhere', PLAIN, /Nowhere/],
  ])('%s fails, and loses nothing', (args, input, message) => {
    expect(project().run(args, { input })).toMatchObject({
      status: 1,
      stdout: input,
      stderr: expect.stringMatching(message),
    });
  });
});

describe('an old float as input', () => {
  const FLOAT = tex`\begin{table*}[!b]\small % wide
\caption{Yields}\label{yields}
${PLAIN}
\end{table*}`;

  test('keeps all but its look', () => {
    const output = project({ 'old.tex': FLOAT }).ok('old.tex -t NYC');
    expect(output).toContain(`${FLOAT.split('\\begin{tabular}')[0]}${LOOK}`);
  });

  test('is built anew from its data when an option reshapes it', () => {
    const output = project({ 'old.tex': documentWith(FLOAT, OLD_PACKAGES) }).ok(
      'old.tex -t NYC --no-document --set totals=true',
    );
    expect(output).toMatch(/Total.*26.*58/);
    expect(output).not.toContain(LOOK);
  });
});

test("a theme's rule for subtotals is named as not applied, and that under totals is not", () => {
  const keys = ['rules.horizontal.subtotal', 'rules.horizontal.afterTotal'];
  const args = `${UNCHECKED} ${keys.map((key) => `--set ${key}=2`).join(' ')}`;
  expect(reportOf(project({ 'main.tex': PAPER }), args).notApplied).toEqual(['rules.horizontal.subtotal']);
});

test.skipIf(!has.tex)('a filtered table whose packages were never loaded is mended by a run on the paper', () => {
  const filtered = project({}).ok('restyle - -t NYC', { input: PLAIN });
  const stale = project({ 'main.tex': documentWith(floating(filtered)) });
  stale.ok('restyle main.tex -t Zurich --write --strict');
  expectLines(compile(stale, 'main'), ['Plot Apples Pears', 'North 12 30']);
});

test('an old float may hold a tabu', () => {
  const box = project({ 'old.tex': floating(PLAIN.replaceAll('{tabular}', '{tabu}')) });
  expect(box.ok('old.tex -t Zurich')).toContain('\\begin{tabu}{lrr}\n\\TTtoprule');
});

test('one float and a selection have a note for what their look lacks, and none for the caption that they keep', () => {
  const box = project({
    'main.tex': PAPER,
    'lined.yaml': 'name: Lined\nextends: Journal\nheader: { font: underline }',
  });
  for (const [command, options] of [['main.tex --table 1'], ['restyle -', { input: PAPER }]]) {
    const said = (theme) => box.run(`${command} -t ${theme}`, options).stderr;
    expect(said('./lined.yaml')).toMatch(/these parts of Lined are not applied: underline in header.font$/m);
    expect(said('Journal')).not.toContain('not applied');
  }
});
