// TeX finds what it finds for the author, and writes nothing of theirs, whatever the paths and settings are.
import { mkdirSync, readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { latexmkFolders } from '../../src/document/latexmk.ts';
import { has, project, STOCK } from '../support/project.js';
import { documentWith, floating, PLAIN } from '../support/restyle.js';
import { inspect } from '../support/tex.js';

const tex = String.raw;
const CONFIG = 'tables: [{ source: a.csv, output: t.tex }]';
/** Only TeX can tell the name of its second file. */
const NARROW = {
  'narrow.cls': tex`\ProvidesClass{narrow}\LoadClass{article}\input{narrow1\@ptsize.clo}`,
  'narrow10.clo': tex`\setlength\textwidth{200pt}`,
};
const within = (folder, files) =>
  Object.fromEntries(Object.entries(files).map(([name, text]) => [`${folder}/${name}`, text]));
const paperFiles = (preamble = '', body = '', documentClass = '{narrow}') => ({
  'main.tex': documentWith(tex`${body}\input{t}`, preamble, documentClass),
  'a.csv': STOCK,
  '.tabthemerc.yaml': CONFIG,
});

/** Builds, and gives the width that was measured. There must be no doubt about it. */
function measuredWidth(box, { cwd = '.', env } = {}) {
  const { status, stderr } = box.run('build', { cwd, env: { TABTHEME_TEX_TIMEOUT: '180', ...env } });
  expect(status, stderr).toBe(0);
  expect(stderr).not.toMatch(/measured/);
  return Number(/textWidth: ([\d.]+)/.exec(box.read(`${cwd}/tabtheme.lock`))[1]);
}

describe.skipIf(!has.tex)("the document's files are found", () => {
  test.each(['Smith, Jones', 'a:b', 'a;b', '{a}', '$HOME', `!!~#%&'" é\n`])('in the folder %j', (cwd) => {
    expect(measuredWidth(project(within(cwd, { ...NARROW, ...paperFiles() })), { cwd })).toBe(200);
  });

  test.each(['pdflatex', 'lualatex', 'xelatex'])('by %s, if the temporary folder has such a name too', (engine) => {
    const box = project(within('a,b', { ...NARROW, ...paperFiles(`% !TeX program = ${engine}`) }));
    mkdirSync(box.path('t:{m},p'));
    expect(measuredWidth(box, { cwd: 'a,b', env: { TMPDIR: box.path('t:{m},p') } })).toBe(200);
    expect(readdirSync(box.path('a,b'))).toContain('narrow10.clo');
  });

  test('and a change to one in such a folder is noticed', () => {
    const box = project(within('a,b', { ...NARROW, ...paperFiles() }));
    measuredWidth(box, { cwd: 'a,b' });
    box.write('a,b/narrow10.clo', tex`\setlength\textwidth{250.5pt}`);
    box.write('a,b/tabtheme.lock', 'format: 1');
    expect(measuredWidth(box, { cwd: 'a,b' })).toBe(250.5);
  });

  test.each([
    ['a latexmkrc', { latexmkrc: "ensure_path('TEXINPUTS', 'tex//');" }, {}],
    ['a tree in a latexmkrc', { '.latexmkrc': "$ENV{TEXMFHOME} = './';" }, {}],
    ['a relative TEXINPUTS', {}, { TEXINPUTS: 'tex/latex/own:' }],
    ["the engine's own TEXINPUTS", {}, { TEXINPUTS_pdflatex: './tex//:' }],
    ['a relative TEXMFHOME', {}, { TEXMFHOME: '.' }],
  ])('through %s', (_, files, env) => {
    const box = project(within('a, b', { ...within('tex/latex/own', NARROW), ...paperFiles(), ...files }));
    expect(measuredWidth(box, { cwd: 'a, b', env })).toBe(200);
  });

  test("and so are tables, in a latexmkrc's folders", () => {
    const box = project({
      'main.tex': documentWith(tex`\input{old}\begin{minipage}{99pt}\input{t}\end{minipage}`),
      'tables/deep/old.tex': floating(PLAIN),
      'a.csv': STOCK,
      '.tabthemerc.yaml': 'tables: [{ source: a.csv, output: tables/t.tex }]',
      latexmkrc: "ensure_path('TEXINPUTS', 'tables//');",
    });
    box.ok('restyle main.tex -t NYC --write --strict');
    expect(box.read('tables/deep/old.tex')).toContain('tabtheme-NYC');
    measuredWidth(box);
    expect(box.read('tabtheme.lock')).toContain('lineWidth: 99');
  });

  test('or else named, if the preamble needs them', () => {
    const box = project({ 'narrow.cls': NARROW['narrow.cls'], ...paperFiles('', tex`\input{unwritten}`) });
    expect(box.run('build').stderr).toMatch(/measured without narrow10\.clo, which/);
  });
});

test.each([
  ["ensure_path( 'TEXINPUTS',\n  'a//', \"b\" ); # 'c'", 'a// b'],
  ['ensure_path "TEXINPUTS", qw(a ../b//)', 'a ../b//'],
  ["$ENV{'TEXINPUTS'}='./a//:' . $ENV{'TEXINPUTS'};", 'a//'],
  ['$ENV{TEXINPUTS} = "a;b#c;$ENV{TEXINPUTS}"; $ENV{"TEXINPUTS"} .= q{:d};', 'a b#c d'],
  ["$ENV{TEXINPUTS} = 'a:' . ($ENV{TEXINPUTS} // '');", 'a'],
  ['my $dir = "a"; if (-d $dir) { ensure_path("TEXINPUTS", "$dir/b//") }', 'a/b//'],
  ["use Cwd; ensure_path('TEXINPUTS', cwd() . '/a', \"$ENV{PWD}/b\") if $x;", 'a b'],
  ['my $here = File::Spec->rel2abs(dirname(__FILE__)); $ENV{TEXINPUTS} = "$here/a//:";', 'a//'],
  ["$pdflatex = 'TEXINPUTS=a//: pdflatex %O %S';", 'a//'],
  ["ensure_path('TEXINPUTS', unknown() . '/a', \"$unset/b\"); # ensure_path('TEXINPUTS', 'c');", ''],
])('a latexmkrc is understood: %s', (latexmkrc, wanted) => {
  const box = project({ 'p/latexmkrc': latexmkrc });
  expect(latexmkFolders(box.path('p/main.tex')).get('TEXINPUTS')).toEqual(
    (wanted.match(/\S+/g) ?? []).map((entry) => ({
      path: box.path(`p/${entry.replace('//', '')}`),
      isRecursive: entry.endsWith('//'),
    })),
  );
});

describe.skipIf(!has.tex)('what the document writes', () => {
  const contents = (name) => `\\begin{filecontents*}[overwrite]{${name}}\nnew\n\\end{filecontents*}\n`;
  const EXTERNAL = tex`\usepackage{tikz}\usetikzlibrary{external}\tikzexternalize[prefix=figures/]`;

  test.each([
    ['filecontents', contents('figures/x.csv'), ''],
    ["tikz's external", EXTERNAL, tex`\tikz\draw(0,0)--(1,1);`],
    ['folders that are not there yet', contents('new/x.csv') + contents('a/b c/x.csv'), ''],
  ])('goes into subfolders of the copy: %s', (_, preamble, body) => {
    const box = project({ ...paperFiles(preamble, body + floating(PLAIN), '{article}'), 'figures/x.csv': 'old' });
    expect(measuredWidth(box)).toBe(345);
    expect(JSON.parse(box.ok('restyle main.tex -t NYC --json')).verified).toBe(true);
    expect([readdirSync(box.path('figures')), box.read('figures/x.csv')]).toEqual([['x.csv'], 'old']);
  });

  test.each(['TEXMFOUTPUT', 'TEXMFOUTPUT_pdflatex', 'TEXMF_OUTPUT_DIRECTORY', 'openout_any_pdflatex', 'texmf.cnf'])(
    'stays there, whatever %s says',
    (name) => {
      const box = project({ 'out/main.aux': 'mine' });
      const writes = (path) => tex`\newwrite\f\immediate\openout\f=${path} \immediate\closeout\f`;
      const isRefused = (path) => {
        box.write('main.tex', documentWith(tex`${writes(path)}\input{t}`));
        return /can't write/.test(box.run('a.csv -o t.tex', { env }).stderr);
      };
      box.write('a.csv', STOCK);
      box.write('cnf/texmf.cnf', `TEXMFOUTPUT = ${box.path('out')}\nopenout_any = a\n`);
      const env =
        name === 'texmf.cnf'
          ? { TEXMFCNF: `${box.path('cnf')}:` }
          : { [name]: name.startsWith('openout') ? 'a' : box.path('out') };
      expect([box.path('out/main.aux'), '.hidden', 'main.out'].map(isRefused)).toEqual([true, true, false]);
      expect([readdirSync(box.path('out')), box.read('out/main.aux')]).toEqual([['main.aux'], 'mine']);
    },
  );

  test('stays there if its Lua writes it, and fonts still load', () => {
    const box = project({ 'notes.txt': 'mine', 'keep.txt': 'mine', 'data/keep': '' });
    const [notes, keep] = ['notes.txt', 'keep.txt'].map(box.path);
    const lua = `for _, mode in ipairs{"w", "a", "r+"} do
        local file = io.open("${notes}", mode) if file then file:write("lost") file:close() end
      end
      io.output("${box.path('new.txt')}") os.remove("${keep}") os.rename("${notes}", "taken.txt")
      lfs.mkdir("${box.path('made')}") io.open(string.rep("../", 40) .. "${notes}", "w")
      mplib.new{}:execute('write "lost" to "${notes}"; write EOF to "${notes}";')
      local own = io.open("data/width.tex", "w") own:write("222pt") own:close()`;
    const preamble = tex`\usepackage{fontspec}\directlua{${lua}}\textwidth\csname @@input\endcsname data/width.tex `;
    for (const [name, text] of Object.entries(paperFiles(preamble, '', '{article}'))) box.write(name, text);
    expect(measuredWidth(box)).toBe(222);
    expect(['notes.txt', 'keep.txt'].map(box.read)).toEqual(['mine', 'mine']);
    expect(readdirSync(box.folder, { recursive: true }).filter((name) => /new|made|width/.test(name))).toEqual([]);
  });
});

test.skipIf(!has.tex).each([
  ['the environment', { file_line_error_style: 't', max_print_line: '40' }],
  ["the engine's own variables", { file_line_error_style_pdflatex: 't', max_print_line_pdflatex: '40' }],
  ['a texmf.cnf', { TEXMFCNF: 'cnf' }],
])('errors are seen, however %s has them written', (_, settings) => {
  const box = project({
    'main.tex': documentWith(floating(PLAIN), tex`\AtBeginDocument{\def\rowcolor{\nosuch}}`),
    'bad.csv': 'a\n\\nosuch\n',
    'cnf/texmf.cnf': 'file_line_error_style = t\nmax_print_line = 40\n',
  });
  const options = { env: settings.TEXMFCNF ? { TEXMFCNF: `${box.path('cnf')}:` } : settings };
  expect(JSON.parse(box.ok('restyle main.tex -t NYC --json', options)).tables[0].status).toBe('left');
  expect(box.refused('bad.csv -e -o t.pdf', 1, options)).toContain('stops: Undefined control sequence');
});

describe.skipIf(!has.tex)('the date in a picture', () => {
  const on = (date) => ({ env: { SOURCE_DATE_EPOCH: String(Date.parse(date) / 1000) } });

  test.each(['pdflatex', 'lualatex', 'xelatex'])("is today's under %s, and changes no other picture", (engine) => {
    const box = project({ 'date.csv': 'a\n\\today\n', 'a.csv': STOCK });
    const yearBefore = new Date().getFullYear();
    box.ok(`date.csv -e --engine ${engine} -o t.pdf`, { env: { SOURCE_DATE_EPOCH: undefined } });
    expect(Number(/,(\d{4})$/.exec(inspect(box, 't.pdf').text())[1])).toBeGreaterThanOrEqual(yearBefore);
    const [first, second] = ['2001-02-03', '2011-12-13T14:15Z'].map((date) => {
      box.ok(`a.csv --engine ${engine} -o a.pdf`, on(date));
      return readFileSync(box.path('a.pdf'));
    });
    expect(first.equals(second)).toBe(true);
  });

  test.each([
    ['', 'February3,2001'],
    [tex`\usepackage{datetime2}`, '2001-02-03'],
  ])('is the one that the user has fixed, with the preamble %j', (preamble, date) => {
    const box = project({ 'date.csv': 'a\n\\today\n', 'p.tex': documentWith('Text', preamble) });
    box.ok('date.csv -e --document p.tex -o t.pdf --strict', on('2001-02-03'));
    expect(inspect(box, 't.pdf').text()).toContain(date);
  });
});
