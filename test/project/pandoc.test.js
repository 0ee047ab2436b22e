import { execFileSync } from 'node:child_process';
import { NodeCompiler } from '@myriaddreamin/typst-ts-node-compiler';
import { chromium } from 'playwright-core';
import { describe, expect, onTestFinished, test } from 'vitest';
import { FILTER, pandoc2, pandoc3 } from '../support/pandoc.js';
import { has, project, STOCK } from '../support/project.js';
import { THEMES } from '../support/tables.js';
import { compile, ENGINES, expectLines, expectText, inspect } from '../support/tex.js';

const NYC_HEAD = '4E82BE';
const HARBOR_HEAD = '17476B';

const FILES = {
  'stock.csv': STOCK,
  'refs.bib': `@book{knuth, author={Knuth, Donald}, title={The TeXbook}, year=1984}
    @book{lamport, author={Lamport, Leslie}, title={LaTeX}, year=1994}`,
};

const front = (...lines) => `---\n${lines.join('\n')}\n---\n\n`;
const pipes = (...rows) =>
  `${rows
    .toSpliced(
      1,
      0,
      rows[0].map(() => '---'),
    )
    .map((cells) => `| ${cells.join(' | ')} |`)
    .join('\n')}\n\n`;
const stations = (length) => Array.from({ length }, (_, i) => [`Site *${i + 1}*`, i * 3]);
const SMALL = pipes(['Item', 'Qty'], ['bolt', 4], ['nut', 12]);

const PAPER = `${front('bibliography: refs.bib', 'lot: true', 'tabtheme: NYC')}
Before.[^text] See [the table](#tbl:main), \`\\ref{tbl:long}\`{=latex}.

| Method | Source | $x^2$ score[^head] |
|---|---|---|
| *Baseline* | @knuth | 12.5 |
| [Linked](https://example.org/a_b#c) \`x_y\` | [@lamport] | **113.25**[^number] |
| \\* 5% & \\<b\\> *it* | (a) "quoted" | $-1.5$ |
| one<br>*two* | 1. ~~not~~ | 7 |

: Results on $[0,1]$, in a caption so long that TeX sets it twice to find that it takes two lines.[^caption] {#tbl:main}

After.[^after]

${pipes(['Station[^long]', 'Rain'], ...stations(70))}: All stations {#tbl:long}

[^text]: Note in the text.
[^caption]: Note in the caption.
[^head]: Note in the head.
[^number]: Note on a number, after @knuth.

    Its second paragraph.
[^after]: Note after the table.
[^long]: Note in a repeated head.
`;

const PAPER_TEXT = [
  'Baseline Knuth (1984) 12.5',
  'Linked x_y (Lamport 1994) 113.25',
  '* 5% & <b> it (a) “quoted” -1.5',
  'Note on a number, after Knuth (1984). Its second paragraph.',
  'Site 70 207',
];
const FOOTNOTES = ['text', 'caption', 'head'].map((place, i) => `${i + 1} Note in the ${place}.`);

const occurrences = (text, part) => text.split(part).length - 1;

function typesetWith(box, { status, output, said }, engine) {
  expect(status, said).toBe(0);
  box.write('paper.tex', output);
  return compile(box, 'paper', engine);
}

function toPdf(source, { to = 'latex', engine, files, ...options } = {}) {
  const box = project({ ...FILES, ...files });
  const result = pandoc2(box, source, to, options);
  return { ...typesetWith(box, result, engine), ...result };
}

const convert = (source, to = 'latex', { files, ...options } = {}) =>
  pandoc2(project({ ...FILES, ...files }), source, to, options);

function expectPaper(page) {
  expectText(page, [...PAPER_TEXT, ...FOOTNOTES, '5 Note after the table.', '6 Note in a repeated head.']);
  expectText(page, ['two lines.2', 'score3', '113.25 4', 'See the table, 2.', 'Table 2: All stations (continued)']);
  expect(page.text().match(/Note(?:in|on|after)/g)).toHaveLength(6);
  expect(page.hasFill(NYC_HEAD)).toBe(true);
  expect(page.box.read('paper.log')).not.toMatch(/undefined|same identifier|does not exist/);
  expect(page.box.read('paper.lot').match(/numberline/g)).toHaveLength(2);
}

describe.skipIf(!has.pandoc || !has.tex)('to LaTeX', () => {
  test.each(ENGINES)('a paper keeps its markup, citations, footnotes and references under %s', (engine) => {
    const page = toPdf(PAPER, { engine, options: ['--citeproc'] });
    expect(page.said).toBe('');
    expectPaper(page);
  });

  test('--citeproc may come first, and Pandoc 3 gives the same', async () => {
    expectPaper(toPdf(PAPER, { before: ['--citeproc'] }));
    const box = project();
    expectPaper(typesetWith(box, await pandoc3(box, PAPER, 'latex', { citeproc: true, files: FILES })));
  });

  test('a citation that becomes a footnote after the filter is not lost', () => {
    const style = `<style xmlns="http://purl.org/net/xbiblio/csl" class="note" version="1.0"><info><title>N</title><id>n</id>
      </info><citation><layout><text variable="title" prefix="Cited: "/></layout></citation></style>`;
    const table = (key, caption) => pipes(['A', 'B'], [`x [@${key}]`, 1]) + caption;
    const source = `${front('bibliography: refs.bib', 'csl: note.csl')}${table('knuth', ': Captioned\n\n')}${table('lamport', '')}`;
    expectText(toPdf(source, { options: ['--citeproc'], files: { 'note.csl': style } }), [
      '1 Cited: The TeXbook',
      '2 Cited: LaTeX',
    ]);
  });

  test('every theme sets marked-up cells', () => {
    const table = pipes(['*Name*', '$n$'], ['\\* [a](u)[^n]', '**1.5**[^n]'], ['(`b`)', 22]);
    const source = `${THEMES.map((theme) => `::: {theme=${theme}}\n${table}:::\n\n`).join('')}[^n]: A note.`;
    const page = toPdf(source);
    expect(page.said).toBe('');
    for (const part of ['*a', '(b)22', 'Anote.']) expect(occurrences(page.text(), part), part).toBe(THEMES.length);
  });

  test('numbers line up, be they bold, maths or footnoted', () => {
    const rows = [
      ['a', '**111.5**'],
      ['b', '$22.25$'],
      ['c', '3[^n]'],
      ['d', '*4.125*'],
    ];
    const words = toPdf(`${pipes(['K', 'V'], ...rows)}[^n]: Note.`).words();
    const left = (number) => words.find(({ word }) => word.startsWith(number)).left;
    const digit = 4.98;
    expect(left('3') - left('22.25')).toBeCloseTo(digit, 0);
    expect(left('4.125') - left('3')).toBeCloseTo(0, 0);
    expect(left('3') - left('111.5')).toBeGreaterThan(2 * digit - 0.5);
  });

  test('spans, sections, a foot and alignment are kept', () => {
    const row = (...cells) =>
      `<tr>${cells.map((cell) => `<td${cell.includes('>') ? ' ' : '>'}${cell}</td>`).join('')}</tr>`;
    const head = row('rowspan=2>Site', 'colspan=2><em>Rain</em>') + row('May', 'June');
    const body = [
      row('colspan=3>Coast'),
      row('rowspan=2><a href="u">Alder</a>', '1', '2'),
      row('3', '4'),
      row('align=right>R', 'colspan=2>no data'),
    ];
    const html = `<table><thead>${head}</thead><tbody>${body.join('')}</tbody><tfoot>${row('All', '4', '6')}</tfoot></table>`;
    const page = toPdf(html, { from: 'html', options: ['-M', 'tabtheme=ledger'] });
    expectText(page, ['May June Coast', 'Alder 1 2 3 4 R no data All 4 6']);
    const at = (text) => page.words().find(({ word }) => word === text);
    expect(at('Rain').left).toBeGreaterThan(at('May').left + 5);
    expect(at('3').left).toBeCloseTo(at('1').left, 0);
    expect(at('R').left).toBeGreaterThan(at('Alder').left + 10);
    expect(page.output).toMatch(/\\rowcolor\{\w+\}\s+\\textbf\{All\}/);
  });

  test('given widths are kept, unless a word would stand out of its column', () => {
    const words = 'many words '.repeat(8);
    const table = (rule, first) => `| A | B |\n|${rule}|\n| ${first} | ${words} |\n\n`;
    const page = toPdf(table('------|--', 'x'));
    const [a, b] = ['A', 'B'].map((title) => page.words().find(({ word }) => word === title).left);
    expect((b - a) / 345).toBeCloseTo(0.75, 1);
    const narrow = toPdf(table(`-|${'-'.repeat(30)}`, 'Thermodynamics'));
    expect(narrow.said).toContain('column "A" is too narrow for "Thermodynamics"');
    const digits = `3.${'1415926535'.repeat(4)}`;
    expect(toPdf(table('--|----', digits)).said).toContain('is too narrow for "3.14159');
    const auto = convert(`::: {widths=auto}\n${table('------|--', 'x')}:::`);
    expect(auto.output).toMatch(/begin\{tabular\}\{[%\s]*l/);
  });

  test('lists hang behind their bullets, and paragraphs and code are lines', () => {
    const lines = ['- first item, which', '  is long enough to', '  wrap', '', '(iv) fourth', '', '```', 'a  b', '```'];
    const rule = (line) => `+${line.repeat(7)}+${line.repeat(22)}+\n`;
    const row = (a, b) => `| ${a.padEnd(6)}| ${b.padEnd(21)}|\n`;
    const page = toPdf(rule('-') + row('K', 'V') + rule('=') + lines.map((line) => row('', line)).join('') + rule('-'));
    expectText(page, ['• first item, which is long enough to wrap (iv) fourth a b']);
    const words = page.words();
    const first = words.find(({ word }) => word === 'first');
    expect(words.find(({ top }) => top > first.top + 5).left).toBeCloseTo(first.left, 0);
  });

  test('tables stay where they are written, and the page is that of the metadata', () => {
    const wide = pipes(...['Heading', 123456].map((cell) => Array(9).fill(cell)));
    const body = `One.\n\n${SMALL}: Small\n\nTwo.\n\n::: {widths=auto}\n${wide}:::`;
    const usual = toPdf(body);
    expectLines(usual, ['One.', 'Table 1: Small', 'Two.']);
    expect(usual.said).toContain('too wide');
    expect(toPdf(front('geometry: [landscape, margin=1cm]') + body).said).toBe('');
    expect(convert(front('documentclass: mine') + SMALL).said).toContain('the class mine is not known');
    expect(convert(front('tabtheme: {layout: {placement: t}}') + SMALL).output).toContain('\\begin{table}[t]');
  });

  test('a document that the spec names is measured', () => {
    const files = { 'main.tex': '\\documentclass{article}\\textwidth=100pt\\begin{document}x\\end{document}' };
    const source = front('tabtheme: {document: main.tex}') + pipes(['A', 'B'], [1234567890123, 1234567890123]);
    expect(convert(source, 'latex', { files }).said).toContain('the document has 100 ×');
  });

  test('in two columns, where Pandoc has no tables, a long one goes on in parts', () => {
    const source = `${front('classoption: twocolumn')}Text.\n\n${pipes(['Station[^n]', 'Rain'], ...stations(70))}: All\n\n[^n]: A note.`;
    expectText(toPdf(source), ['Site 1 0', 'Site 70 207', 'Table 1: All (continued)', '1 A note.']);
  });

  test.each([2, 3])('slides of Pandoc %i have notes, columns and frame breaks', async (version) => {
    const source = `${front('tabtheme: NYC')}# One\n\n${pipes(['A', 'B'], ['`x` [l](a#b)[^n]', 1])}: Cap\n\n[^n]: A note.\n
# Two\n\n:::: columns\n::: {.column width=40%}\n${pipes(['A', 'B'], ['some words '.repeat(5), 1])}:::\n::::\n
# Three {.allowframebreaks}\n\n${pipes(['Station', 'Rain'], ...stations(30))}`;
    const box = project();
    const page = typesetWith(box, await (version === 2 ? pandoc2 : pandoc3)(box, source, 'beamer'));
    expectText(page, ['x l1 1', '1 A note.', 'Site 30 87']);
    expect(page.pages().length).toBeGreaterThan(3);
    expect(page.hasFill(NYC_HEAD)).toBe(true);
  });

  test("a footnote's mark on a slide has the colour of its cell", () => {
    const { box } = toPdf(`${front('tabtheme: harbor')}${pipes(['Title[^n]'], ['x'])}[^n]: A note.`, { to: 'beamer' });
    const xml = box.exec('pdftohtml', ['-xml', '-stdout', '-i', 'paper.pdf']).stdout;
    const [, font] = /font="(\d+)">(?:<b>)?1</.exec(xml);
    expect(xml).toMatch(new RegExp(`<fontspec id="${font}".*color="#ffffff"`));
  });

  test("the author's header stays, and -H, which displaces ours, does no harm or is explained", () => {
    const own = front('tabtheme: NYC', 'classoption: a4paper', 'header-includes: \\newcommand{\\mine}{Kept}');
    const page = toPdf(`${own}\`\\mine\`{=latex}\n\n${SMALL}`);
    expectText(page, ['Kept']);
    expect(page.output).toMatch(/\\documentclass\[\s*a4paper/);

    const withHeader = { files: { 'head.tex': '% mine' }, options: ['-H', 'head.tex'] };
    for (const to of ['latex', 'beamer'])
      expect(toPdf(front('tabtheme: NYC') + SMALL, { ...withHeader, to }).hasFill(NYC_HEAD)).toBe(true);
    const box = project(withHeader.files);
    box.write('paper.tex', pandoc2(box, pipes(['A'], ['✓']), 'latex', withHeader).output);
    box.exec('pdflatex', ['-interaction=batchmode', '-halt-on-error', 'paper']);
    expect(box.read('paper.log')).toContain('Add \\usepackage{pifont} to your header');
  });

  test("a theme's capitals, section labels and caption form reach cells with markup", () => {
    const theme = "{extends: APA, header: {case: upper}, section: {label: '`Panel {A}: {text}`'}}";
    const table = pipes(['*Site* $x$', '*Power* (mW) `id`'], ['*Coast*', ''], ['a', 1]);
    const page = toPdf(
      `${front(`tabtheme: {sections: true, theme: ${theme}}`)}${table}: A *title*[^n]\n\n[^n]: A note.`,
    );
    expectText(page, ['Table 1 A title1', 'SITE x POWER (mW) id', 'Panel A: Coast', '1 A note.']);
  });

  test('a code block becomes its table', () => {
    const block = '```{#tbl:stock .tabtheme}\nsource: stock.csv\ntheme: NYC\ncaption: 100% stock\ntotals: true\n```';
    const page = toPdf(`${block}\n\nSee \\ref{tbl:stock}.`);
    expectLines(page, ['Table 1: 100% stock', 'item qty', 'Total 23', 'See 1.']);
    expect(page.hasFill(NYC_HEAD)).toBe(true);
  });

  test('a footnote of a table in a figure is not lost', async () => {
    const figure =
      '<figure><table><tr><td>x<a href="#n" role="doc-noteref">1</a></td></tr></table><figcaption>F</figcaption></figure>';
    const note = '<section role="doc-endnotes"><ol><li id="n"><p>A note.</p></li></ol></section>';
    const box = project();
    expectText(typesetWith(box, await pandoc3(box, figure + note, 'latex', { from: 'html' })), ['x1', '1 A note.']);
  });

  test('a long table in a float of raw LaTeX keeps all its rows', () => {
    const raw = (code) => `\`\`\`{=latex}\n${code}\n\`\`\`\n\n`;
    const page = toPdf(raw('\\begin{table}') + pipes(['Station', 'Rain'], ...stations(70)) + raw('\\end{table}'));
    expectText(page, ['Site 70 207']);
    expect(page.said).toContain('warning');
  });

  test("a caption's own label, as pandoc-crossref writes it, is defined once", () => {
    const page = toPdf(`${pipes(['Station', 'Rain'], ...stations(70))}: \\label{tbl:x}All\n\nSee \\ref{tbl:x}.`);
    expectText(page, ['Table 1: All (continued)', 'See 1.']);
  });
});

describe.skipIf(!has.pandoc)('settings', () => {
  const fillsOf = ({ output }) => output.match(new RegExp(`${NYC_HEAD}|${HARBOR_HEAD}`, 'g')) ?? [];

  test('the config, the metadata, a div and a table each win over the one before', () => {
    const files = { '.tabthemerc.yaml': 'theme: harbor' };
    expect(fillsOf(convert(SMALL, 'latex', { files }))).toEqual([HARBOR_HEAD]);
    const source = `${front('tabtheme: NYC')}${SMALL}::: {theme=harbor}\n${SMALL}Text\n\n${SMALL}: Cap {theme="NYC"}\n:::`;
    const result = convert(source, 'latex', { files });
    expect(fillsOf(result)).toEqual([NYC_HEAD, HARBOR_HEAD, NYC_HEAD]);
    expect(result.output).not.toContain('theme=');
  });

  test.each(['html', 'typst'])(
    'in %s, a caption that pandoc-crossref has numbered gets no second number',
    async (to) => {
      const source = (...lines) => `${front('tabtheme: APA', ...lines)}${SMALL}: Table 1: Stock {#tbl:a}`;
      const isNumbered = async (text) => {
        const { output, said } = await pandoc3(project(), text, to);
        expect([said, output]).toEqual(['', expect.stringContaining('tbl:a')]);
        return output.includes(to === 'html' ? 'counter(' : 'it.counter');
      };
      expect([await isNumbered(source()), await isNumbered(source('tableTemplate: t'))]).toEqual([true, false]);
    },
  );

  test('a spec comes from the metadata, a file or an attribute, and sees the text under the markup', () => {
    const table = pipes(['*Item*', '`Qty`'], ['[bolt](u)', '**4**'], ['*nut*', 12]);
    const spec =
      "{columns: [Item, {from: Qty, decimals: 1}], styles: [{where: '> 5', color: red}, {rows: nut, font: mono}]}";
    const outputs = [
      convert(front(`tabtheme: ${spec}`) + table),
      convert(`::: {spec=s.yaml}\n${table}:::`, 'latex', { files: { 's.yaml': spec } }),
      convert(`::: {tabtheme="${spec}"}\n${table}:::`),
    ];
    for (const { output, said } of outputs) {
      expect(said).toBe('');
      expect(output).toMatch(/\\href\{u\}\{bolt\}\s+& .*4\.0/);
      expect(output).toMatch(/\\texttt\{.*\\emph\{nut\}\}\s+&\s+\\textcolor.*12/);
    }
  });

  test('markup that changes a value keeps it out of a sum, and a link that a format drops is reported', () => {
    for (const [cell, seen] of [
      ['~~100~~', '~~100~~'],
      ['2^3^', '2³'],
      ['$2^n$', '$2^n$'],
    ]) {
      const { said } = convert(front('tabtheme: {totals: {columns: V}}') + pipes(['K', 'V'], ['a', 1], ['b', cell]));
      expect(said).toContain(`"${seen}" is not a number`);
    }
    const rounded = convert(front('tabtheme: {numbers: {decimals: 1}}') + pipes(['K', 'V'], ['a', '[1.26](u)']));
    expect(rounded.said).toContain('the spec replaces "1.26" with "1.3"');
  });

  test('false turns it off, and the class turns it on again', () => {
    const { output } = convert(`${front('tabtheme: false')}${SMALL}::: {.tabtheme theme=NYC}\n${SMALL}:::`);
    expect([occurrences(output, '\\begin{longtable}[]'), occurrences(output, NYC_HEAD)]).toEqual([1, 1]);
  });

  test('braces that are no attributes stay in the caption', () => {
    expect(convert(`${SMALL}: Sample {n=30}`).output).toContain('Sample \\{n=30\\}');
  });

  test.each([
    [pipes(['A', 'B'], ['\\rowcolor{red} x', 1]), 'a cell has the LaTeX "\\rowcolor"'],
    [front('tabtheme: {columns: [Other]}') + SMALL, '"Other"'],
    ['<table><tr><td><table><tr><td>x</td></tr></table></td></tr></table>', 'a cell holds a table', 'html'],
  ])('a table that cannot be set is left as it is: %#', (source, reason, from = 'markdown') => {
    const { status, output, said } = convert(source, 'latex', { from });
    expect(status).toBe(0);
    expect(said).toMatch(/warning: .* is left as Pandoc sets it/);
    expect(said).toContain(reason);
    expect(output).toContain(execFileSync('pandoc', ['-f', from, '-t', 'latex'], { input: source, encoding: 'utf8' }));
  });

  test.each([
    [front('tabtheme: Harbour') + SMALL, /the metadata: error: .*Harbour[\s\S]*did you mean `Harbor`/],
    [front('tabtheme: {totls: true}') + SMALL, /the metadata: error: [\s\S]*did you mean `totals`/],
    [front("tabtheme: {caption: '*a*'}") + SMALL, /read `tabtheme.caption` as Markdown[\s\S]*backticks/],
    [`::: {.tabtheme them=NYC}\n${SMALL}:::`, /the div around table 1: error: unknown attribute `them`/],
    [`::: {spec=none.yaml}\n${SMALL}:::`, /none\.yaml/],
    [`::: {widths=no}\n${SMALL}:::`, /use keep or auto/],
    ['```tabtheme\ntheme: NYC\n```', /table 1: error: the code block has no `source`/],
    ['```tabtheme\nsource: stock.csv\ncolumns: [qtty]\n```', /table 1:2:11: error: [\s\S]*`qty`/],
  ])('bad settings stop the run: %#', (source, message) => {
    const { status, said } = convert(source);
    expect(status).not.toBe(0);
    expect(said).toMatch(message);
    expect(said).not.toMatch(/^\s+at |TABTHEME_DEBUG/m);
  });
});

describe('the command', () => {
  const run = (args, input) => project().exec(process.execPath, [FILTER, ...args], { input });
  const document = (blocks, version = [1, 23]) => JSON.stringify({ 'pandoc-api-version': version, meta: {}, blocks });

  test('explains itself to one who runs it by hand', () => {
    expect(run(['--help']).stdout).toContain('--filter tabtheme-pandoc');
    expect(run([])).toMatchObject({ status: 2, stderr: expect.stringContaining('for Pandoc to run') });
    expect(run(['latex'], '# Title')).toMatchObject({ status: 1, stderr: expect.stringContaining("Pandoc's JSON") });
  });

  test('leaves other formats and unknown versions alone', async () => {
    const { convert: wasm } = await import('pandoc-wasm');
    const { stdout: input } = await wasm(
      { to: 'json' },
      `${SMALL}: Cap {theme=NYC}\n\n\`\`\`tabtheme\nsource: a.csv\n\`\`\``,
      {},
    );
    const { stdout, stderr } = run(['docx'], input);
    expect(JSON.parse(stdout)).toEqual(JSON.parse(input));
    expect(stderr).toContain('shows 1 tabtheme block as code');
    const future = document([], [2, 0]);
    expect(run(['latex'], future)).toMatchObject({ stdout: future, stderr: expect.stringContaining('version 2.0') });
  });
});

test.skipIf(!has.pandoc || !has.browser).each([2, 3])('HTML of Pandoc %i, in Chromium', async (version) => {
  const box = project(FILES);
  const options = { options: ['--citeproc'], citeproc: true, files: FILES };
  const { output, said } = await (version === 2 ? pandoc2 : pandoc3)(box, PAPER, 'html', options);
  expect(said).not.toContain('warning:');
  const browser = await chromium.launch({
    executablePath: execFileSync('sh', ['-c', 'command -v chromium']).toString().trim(),
  });
  onTestFinished(() => browser.close());
  const page = await browser.newPage();
  await page.setContent(output);
  const table = page.locator('table[id="tbl:main"]');
  const styleOf = (part, key) => part.first().evaluate((element, own) => getComputedStyle(element)[own], key);
  expect(await styleOf(table.locator('th'), 'backgroundColor')).toBe('rgb(78, 130, 190)');
  expect(await styleOf(table.locator('th a'), 'color')).toBe('rgb(255, 255, 255)');
  expect([await styleOf(table, 'display'), await styleOf(table.locator('tbody'), 'borderTopWidth')]).toEqual([
    'table',
    '0px',
  ]);
  expect(await table.locator('tbody tr').allInnerTexts()).toEqual([
    'Baseline\tKnuth (1984)\t12.5',
    'Linked x_y\t(Lamport 1994)\t113.254',
    '* 5% & <b> it\t(a) “quoted”\t−1.5',
    'one\ntwo\t1. not\t7',
  ]);
  expect([await table.locator('a.footnote-ref').count(), await table.locator('sup sup').count()]).toEqual([3, 0]);
  expect(await page.locator('.footnotes li').count()).toBe(6);
});

test.skipIf(!has.tex)('Typst of Pandoc 3 compiles, with all that the cells hold', async () => {
  const box = project();
  const source = `${PAPER}\n\`@tbl:long\`{=typst} is long.\n\n${pipes(['"*a*"', 'B'], ['- *b* \\\\', '*c* ]#'])}`;
  const { output, said } = await pandoc3(box, source, 'typst', { citeproc: true, files: FILES });
  expect(said).toBe('');
  const compiler = NodeCompiler.create();
  const compiled = compiler.compile({ mainFileContent: output });
  expect(compiled.result ? [] : compiler.fetchDiagnostics(compiled.takeDiagnostics())).toEqual([]);
  box.write('paper.pdf', compiler.pdf(compiled.result));
  const page = inspect(box, 'paper.pdf');
  expectText(page, [...PAPER_TEXT, ...FOOTNOTES, '1. not 7', 'Table 2 is long.', '- b \\ c ]#']);
  expect(page.hasFill(NYC_HEAD)).toBe(true);
});
