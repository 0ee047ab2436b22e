import { existsSync, mkdirSync, readdirSync, renameSync, rmSync } from 'node:fs';
import { delimiter } from 'node:path';
import { describe, expect, test } from 'vitest';
import { everyTheme, useHostPages } from '../support/contrast.js';
import { FILTER } from '../support/pandoc.js';
import { has, STOCK } from '../support/project.js';
import { quartoProject } from '../support/quarto.js';
import { numbered } from '../support/tables.js';
import { expectLines, expectText, inspect } from '../support/tex.js';

const [NYC_HEAD, HARBOR_HEAD] = ['4E82BE', '17476B'];

const small = (cell = 'bolt') => `| Item | Qty |\n|---|---|\n| ${cell} | 4 |\n| nut | 12 |\n\n`;
const sites = Array.from({ length: 80 }, (_, i) => `Site ${i + 1} | ${1000 + i}`);
const LONG = `| Station[^head] | Rain |\n|---|---|\n${sites.map((row) => `| ${row} |\n`).join('')}\n`;
const fenced = (opening, ...lines) => `\`\`\`{${opening}}\n${lines.join('\n')}\n\`\`\`\n\n`;
const notes = (...names) => names.map((name) => `[^${name}]: Note in the ${name}.\n`).join('');

const PAPER = `See @tbl-first, @tbl-off, @tbl-long, @tbl-code, @tbl-options, @tbl-div and @tbl-right.

Before.

${small('first[^cell]')}: First *one*[^caption] {#tbl-first theme=NYC tbl-colwidths="[75,25]"}

After.

${small('unthemed')}: Second {#tbl-off tabtheme=false}

${LONG}: Long {#tbl-long}

${fenced('#tbl-code .tabtheme', 'source: stock.csv', 'caption: 100% of stock', 'totals: true')}
${fenced('.tabtheme', '#| label: tbl-options', '#| tbl-cap: "By *options*"', 'source: stock.csv')}
::: {#tbl-div}
${fenced('.tabtheme', 'source: long.csv')}Long code
:::

::: {#tbl-both layout-ncol=2}
${small('left[^panel]')}: Left {#tbl-left}

${small()}: Right {#tbl-right}

Both
:::

::: {.callout-note icon=false}
${small('called[^callout]')}: Called out {#tbl-callout}
:::

${notes('cell', 'caption', 'head', 'panel', 'callout')}`;

const FILES = {
  'sub/paper.qmd': PAPER,
  'sub/stock.csv': STOCK,
  'sub/long.csv': numbered(70).join('\n'),
  // Quarto loads this for any callout, and Debian has it only in a very large package.
  'sub/fontawesome5.sty': '',
};

const CAPTIONS = [
  '1: First one',
  '2: Second',
  '3: Long',
  '4: 100% of stock',
  '5: By options',
  '6: Long code',
  '7: Both',
  '8: Called out',
].map((caption) => `Table ${caption}`);
const NOTES = ['cell', 'caption', 'head', 'panel', 'callout'].map((name) => `Note in the ${name}.`);
const ROWS = [
  ...sites.map((row) => row.replace('|', '')),
  ...numbered(70)
    .slice(1)
    .map((cells) => cells.join('')),
];

function expectPaper(page) {
  expectText(page, ['See Table 1, Table 2, Table 3, Table 4, Table 5, Table 6 and Table 7b.', '(b) Right', 'Total 23']);
  expectText(page, [...CAPTIONS, ...NOTES, ...ROWS]);
  expectLines(page, ['Before.', 'Item Qty', 'After.']);
  expect([NYC_HEAD, HARBOR_HEAD].filter((fill) => !page.hasFill(fill))).toEqual([]);
  const words = page.words();
  const at = (text) => words.find(({ word }) => word.startsWith(text));
  const heightOf = (text) => at(text).bottom - at(text).top;
  for (const text of ['1079', 'row70x']) expect(heightOf(text) / heightOf('Before')).toBeGreaterThan(0.7);
  expect(at('Qty').left - at('first').left).toBeGreaterThan(280);
}

describe.skipIf(!has.quarto)('Quarto', () => {
  describe.skipIf(!has.tex)('to PDF', () => {
    test('a paper in a subfolder keeps its notes, rows, places, attributes and references', () => {
      const margin = `${small()}: Beside {#tbl-margin .column-margin}\n`;
      const front = '---\ngeometry: [left=1in, textwidth=5.5in, marginparwidth=1.6in]\n---\n\n';
      const box = quartoProject({ ...FILES, 'sub/paper.qmd': `${front}${PAPER}\n${margin}` });
      expect(box.render('sub/paper.qmd', 'pdf')).toEqual([]);
      const page = inspect(box, 'sub/paper.pdf');
      expectPaper(page);
      expectText(page, ['Table 3: Long (continued)', 'Table 9: Beside']);
      expect(page.text().match(/Noteinthe/g)).toHaveLength(NOTES.length);
    });

    test('so it does through Typst, under PDF/UA', () => {
      // PDF/UA allows no link in a head that is repeated, with us or without.
      const paper = PAPER.replace('Station[^head]', 'Station').replace('After.', 'After.\n\nText.[^head]');
      const box = quartoProject({ ...FILES, 'sub/paper.qmd': `---\ntitle: Rain\npdf-standard: ua-1\n---\n\n${paper}` });
      expect(box.render('sub/paper.qmd', 'typst').filter((line) => !/verapdf/i.test(line))).toEqual([]);
      expectPaper(inspect(box, 'sub/paper.pdf'));
    });

    test('without the extension nothing is lost or shrunk, and the filter names it', () => {
      const source = `${small('a[^cell]')}: One {#tbl-a}\n\n${LONG}: Long {#tbl-long}\n\n${notes('cell', 'head')}`;
      const box = quartoProject({ 'a.qmd': source }, `filters: [${FILTER}]\ntabtheme: Harbor`);
      expect(box.render('a.qmd', 'pdf').join('\n')).toMatch(
        /without tabtheme's extension.*\n.*too long for Quarto's float/,
      );
      const page = inspect(box, 'a.pdf');
      expectText(page, ['Note in the cell.', 'Note in the head.', 'Table 2: Long', 'Site 80 1079']);
      expect([page.hasFill(HARBOR_HEAD), page.pages().length > 1]).toEqual([true, true]);
    });

    test.each(['pdf', 'typst'])('in %s, a table fits the text that a note in the margin has narrowed', (to) => {
      const titles = Array.from({ length: 7 }, (_, i) => `Title${i}`);
      const wide = [['Place', ...titles], Array(8).fill('---'), ['Alder Bay', ...titles.map((_, i) => `${i}.125`)]];
      const source = `${'Text '.repeat(30)}[Aside]{.aside}\n\n${wide.map((row) => `|${row.join('|')}|\n`).join('')}`;
      const box = quartoProject({ 'a.qmd': source });
      expect(box.render('a.qmd', to).filter((line) => !/note: .*too wide/.test(line))).toEqual([]);
      const words = inspect(box, 'a.pdf').words();
      const rightOf = (start) =>
        Math.max(...words.filter(({ word }) => word.startsWith(start)).map((own) => own.right));
      expect(rightOf('Title')).toBeLessThan(rightOf('Text') + 1);
      expect(words.filter(({ word }) => /^(?:Alder|Title\d|\d\.125)$/.test(word))).toHaveLength(15);
    });

    test("a table that is too long for Typst's margin is a warning", () => {
      const box = quartoProject({ 'a.qmd': `${LONG.replace('[^head]', '')}: Long {#tbl-a .column-margin}` });
      expect(box.render('a.qmd', 'typst').join()).toMatch(/#tbl-a.*warning.*too long for the margin/);
    });

    test("so is one that is too long for Typst's callout", () => {
      const box = quartoProject({ 'a.qmd': `::: {.callout-tip}\n${LONG.replace('[^head]', '')}: Long {#tbl-a}\n:::` });
      expect(box.render('a.qmd', 'typst').join()).toMatch(/#tbl-a.*warning.*too long for a callout/);
    });

    test('tables under each other in one float share its page', () => {
      const part = (id, rows) => `| Station | Rain |\n|---|---|\n${rows.join('\n')}\n\n: Part {#tbl-${id}}\n\n`;
      const source = `::: {#tbl-both}\n${part('a', sites.slice(0, 30))}${part('b', sites.slice(30, 48))}Both\n:::`;
      const box = quartoProject({ 'a.qmd': source });
      expect(box.render('a.qmd', 'pdf').join()).toContain('too tall');
      const words = inspect(box, 'a.pdf').words();
      const [last, pageNumber] = ['1047', '1'].map((text) => words.findLast(({ word }) => word === text));
      expect(last.bottom).toBeLessThan(pageNumber.top);
    });

    test("a table's notes stand in the margin with the others, and are counted with them", () => {
      const text = `Before.[^start]\n\n${small('bolt[^cell]')}: One {#tbl-a}\n\nAfter.[^end]\n\n`;
      const box = quartoProject({
        'a.qmd': `---\nreference-location: margin\n---\n\n${text}${notes('start', 'cell', 'end')}`,
      });
      expect(box.render('a.qmd', 'pdf')).toEqual([]);
      const page = inspect(box, 'a.pdf');
      const leftsOf = (text) => page.words().flatMap(({ word, left }) => (word.endsWith(text) ? [left] : []));
      expect(leftsOf('Note').map((left) => left > leftsOf('Qty')[0])).toEqual([true, true, true]);
      expect(page.text()).toMatch(/After\.3|3After\./);
    });

    test('a labelled table may be visible on a condition', () => {
      const source = `See @tbl-a.\n\n::: {#tbl-a .content-visible unless-format="html"}\n${small()}Stock\n:::`;
      const box = quartoProject({ 'a.qmd': source });
      expect(box.render('a.qmd', 'typst')).toEqual([]);
      expectText(inspect(box, 'a.pdf'), ['See Table 1.', 'Table 1: Stock', 'bolt 4']);
    });

    test("a code block's options may be folded, quoted or commented", () => {
      const blocks = [
        ['#| label: tbl-a # first', '#| tbl-cap: >', '#|   Stock of', '#|   {{< meta who >}}', '#| theme: NYC'],
        ["label: 'tbl-b' # second", String.raw`#| tbl-cap: "No. \"2\" # b"`],
      ].map((lines) => fenced('.tabtheme', ...lines, 'source: stock.csv'));
      const source = `---\nwho: Ann\n---\n\nSee @tbl-a and @tbl-b.\n\n${blocks.join('')}`;
      const box = quartoProject({ 'a.qmd': source, 'stock.csv': STOCK });
      expect(box.render('a.qmd', 'typst')).toEqual([]);
      const page = inspect(box, 'a.pdf');
      expectText(page, ['See Table 1 and Table 2.', 'Table 1: Stock of Ann', 'Table 2: No. “2” # b']);
      expect(page.hasFill(NYC_HEAD)).toBe(true);
    });

    test.skipIf(!has.cells)("the dashes of a cell's output ask for no widths", () => {
      const box = quartoProject({ 'a.qmd': fenced('r', 'knitr::kable(head(mtcars))') });
      expect(box.render('a.qmd', 'latex').join()).not.toContain('dashes');
    });

    const CELLS = {
      r: 'knitr::kable(data.frame(site = paste0("s_", 1:50), rain = 1:50))',
      python: 'import pandas\npandas.DataFrame({"site": [f"s_{i}" for i in range(1, 51)], "rain": range(1, 51)})',
    };
    test.skipIf(!has.cells).each(Object.keys(CELLS))('a table from a cell of %s runs over pages', (language) => {
      const options = ['label: tbl-rain', 'tbl-cap: Rain', 'theme: NYC', 'tabtheme: "{totals: {columns: rain}}"'];
      const cell = fenced(language, ...options.map((option) => `#| ${option}`), CELLS[language]);
      const box = quartoProject({ 'a.qmd': `See @tbl-rain.\n\n${cell}` });
      expect(box.render('a.qmd', 'pdf')).toEqual([]);
      const page = inspect(box, 'a.pdf');
      expectText(page, ['See Table 1.', 'Table 1: Rain (continued)', 's_50 50', 'Total 1275']);
      expect(page.hasFill(NYC_HEAD)).toBe(true);
    });
  });

  describe.skipIf(!has.browser)('to pages', () => {
    const { open, expectReadable } = useHostPages();
    const fillOf = (page, id) =>
      page
        .locator(`#${id} th`)
        .first()
        .evaluate((own) => getComputedStyle(own).backgroundColor);

    test('HTML has its references, and every theme can be read in a light and a dark look', async () => {
      const styled = fenced('=html', '<table class="gt_table"><tr><td style="color:red">own look</td></tr></table>');
      const front = '---\ntheme: { light: default, dark: darkly }\nrespect-user-color-scheme: true\n---\n\n';
      const box = quartoProject({ ...FILES, 'sub/paper.qmd': `${front}${PAPER}\n${styled}${everyTheme()}` });
      expect(box.render('sub/paper.qmd', 'html')).toEqual([]);
      const page = await open(box.path('sub/paper.html'));
      const text = (await page.locator('main').innerText()).replaceAll('\u00a0', ' ');
      expect([...CAPTIONS, ...NOTES, 'Table 6 and Table 7 (b).'].filter((part) => !text.includes(part))).toEqual([]);
      expect([await fillOf(page, 'tbl-first'), await fillOf(page, 'tbl-code')]).toEqual([
        'rgb(78, 130, 190)',
        'rgb(23, 71, 107)',
      ]);
      const counts = ['#tbl-off .tabtheme-frame', '#tbl-off table', '[id=tbl-code]', '.gt_table [style*=red]'];
      expect(await Promise.all(counts.map((own) => page.locator(own).count()))).toEqual([0, 1, 1, 1]);
      await expectReadable(page, { isDark: false });
      await expectReadable(await open(box.path('sub/paper.html'), 'dark'), { isDark: true });
    });

    test.each(['default', 'dark'])('revealjs gets every theme, on its %s slides', async (look) => {
      const first = `## One\n\nSee @tbl-a.\n\n${small()}: Stock {#tbl-a theme=NYC}\n\n`;
      const box = quartoProject({ 'a.qmd': `---\ntheme: ${look}\n---\n\n${first}${everyTheme('## Next')}` });
      expect(box.render('a.qmd', 'revealjs')).toEqual([]);
      const page = await open(box.path('a.html'));
      await page.locator('.reveal.ready').waitFor();
      expect(await fillOf(page, 'tbl-a')).toBe('rgb(78, 130, 190)');
      await expectReadable(page, { isDark: look === 'dark' });
    });
  });

  test("in a book that becomes one document, a path starts at its chapter's folder", () => {
    const block = (source) => fenced('.tabtheme', `source: ${source}`);
    const box = quartoProject({
      '_quarto.yml':
        'project: {type: book}\nbook: {title: B, chapters: [index.qmd, a/a.qmd, z.qmd]}\nfilters: [tabtheme]',
      'index.qmd': '# Preface',
      'a/a.qmd': `# A\n\n${block('d.csv')}${block('a/e.csv')}`,
      'z.qmd': `# Z\n\n${block('d.csv')}`,
      'a/d.csv': 'k,v\nfromChapter,1',
      'a/e.csv': 'k,v\nfromBook,1',
      'd.csv': 'k,v\nfromRoot,1',
    });
    expect(box.quarto(['render', '--to', 'latex']).status).toBe(0);
    expect(box.read('_book/book-latex/B.tex').match(/from[A-Z]\w+/g)).toEqual(['fromChapter', 'fromBook', 'fromRoot']);
  });

  test('`quarto add` installs the extension, which finds a global tabtheme too, and tells of faults', () => {
    const box = quartoProject({ 'a.qmd': small(), 'b.qmd': `${small()}: Stock {#tbl-b theme=Harbour}` });
    rmSync(box.path('_extensions'), { recursive: true });
    expect(box.quarto(['add', 'node_modules/tabtheme', '--no-prompt']).status).toBe(0);
    expect(readdirSync(box.path('_extensions/tabtheme'))).toEqual(readdirSync('_extensions/tabtheme'));
    const failed = (file) => box.quarto(['render', file, '--to', 'latex']);
    expect(failed('b.qmd')).toEqual({
      status: 1,
      said: expect.stringMatching(/#tbl-b.*Harbour[\s\S]*did you mean `Harbor`/),
    });

    // As npm lays out a global package on Windows.
    mkdirSync(box.path('npm'));
    renameSync(box.path('node_modules'), box.path('npm/node_modules'));
    const onPath = (...folders) => ({
      env: {
        PATH: [
          ...folders.map(box.path),
          ...process.env.PATH.split(delimiter).filter((own) => !existsSync(`${own}/tabtheme-pandoc`)),
        ].join(delimiter),
      },
    });
    box.render('a.qmd', 'latex', onPath('npm'));
    expect(box.read('a.tex')).toContain(HARBOR_HEAD);
    expect(box.quarto(['render', 'a.qmd', '--to', 'latex'], onPath()).said).toContain('install it with npm');
  });
});
