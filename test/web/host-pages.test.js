import { describe, expect, test } from 'vitest';
import { render } from '../../dist/index.mjs';
import { CURRENT_PANDOC } from '../../scripts/conda-tools.js';
import { everyTheme, fragmentsOfEveryTheme, useHostPages } from '../support/contrast.js';
import { FILTER, pandoc2 } from '../support/pandoc.js';
import { has, project } from '../support/project.js';
import { readText } from '../support/tables.js';

const ROWS = [
  ['Name', 'Score'],
  ['plain', '1.5'],
  ['slanted', '22.25'],
  ['lined', '3.125'],
];
const STYLED = render(ROWS, {
  theme: 'Harbor',
  to: 'html',
  latex: { fragment: true },
  caption: { latex: String.raw`A \underline{mixed} \emph{title}` },
  styles: [
    { rows: 'slanted', font: 'italic' },
    { rows: 'lined', font: 'underline' },
  ],
}).output;

describe.skipIf(!has.browser)('in a page of others', () => {
  const { open, expectReadable } = useHostPages();

  test.each([
    ['<body style="background:#111;color:#eee">', true],
    ['<meta name="color-scheme" content="dark">', true],
    ['<body style="background:#f7f3de;color:#333">', false],
  ])('every theme can be read after %s', async (opening, isDark) => {
    const box = project({ 'a.html': `<!doctype html><meta charset="utf-8">${opening}${fragmentsOfEveryTheme()}` });
    await expectReadable(await open(box.path('a.html'), isDark ? 'dark' : 'light'), { isDark });
  });

  test.skipIf(!has.currentPandoc)("so it can in Pandoc's page, which follows the reader's mode", async () => {
    const box = project();
    const args = ['-s', '-M', 'title=T', '--filter', FILTER, '-o', 'a.html'];
    expect(box.exec(CURRENT_PANDOC, args, { input: everyTheme() })).toMatchObject({ status: 0, stderr: '' });
    for (const mode of ['light', 'dark'])
      await expectReadable(await open(box.path('a.html'), mode), { isDark: mode === 'dark' });
  });

  test.skipIf(!has.pandoc)("and in Pandoc 2's", async () => {
    const box = project();
    box.write('a.html', pandoc2(box, everyTheme(), 'html').output);
    await expectReadable(await open(box.path('a.html')), { isDark: false });
  });

  test.skipIf(!has.pandoc)("the tables in Pandoc's page are counted through", async () => {
    const box = project();
    const table = '::: {theme=APA}\n| a |\n|---|\n| 1 |\n\n: Rain\n:::\n\n';
    box.write('a.html', pandoc2(box, table.repeat(2), 'html').output);
    const page = await open(box.path('a.html'));
    // Only a picture shows what a counter has come to.
    const [first, second] = await page.locator('caption').all();
    await page.addStyleTag({ content: 'table{position:fixed;inset:0 auto auto 0;background:#fff}' });
    const pictureOf = async (shown, hidden) => {
      await hidden.evaluate((own) => own.style.setProperty('visibility', 'hidden'));
      await shown.evaluate((own) => own.style.setProperty('visibility', 'visible'));
      return shown.screenshot();
    };
    expect((await pictureOf(first, second)).equals(await pictureOf(second, first))).toBe(false);
  });

  test('pale text with no fill gets dark paper, even on a white page', async () => {
    const theme = { name: 'Chalk', data: { color: '#F0E8C0' } };
    const box = project({ 'a.html': render(ROWS, { theme, to: 'html' }).output });
    const table = (await open(box.path('a.html'))).locator('table');
    expect(await table.evaluate((own) => getComputedStyle(own).backgroundColor)).toBe('rgb(16, 21, 29)');
  });

  test('bold, italic and underline need no style sheet, which editors drop from what is pasted', async () => {
    const page = await open(project({ 'a.html': STYLED.replace(/<style>.*<\/style>/s, '') }).path('a.html'));
    const styleOf = (text, key) => page.getByText(text).evaluate((own, name) => getComputedStyle(own)[name], key);
    expect(await styleOf('22', 'fontStyle')).toBe('italic');
    expect(await styleOf('lined', 'textDecorationLine')).toBe('underline');
    expect(await styleOf('plain', 'fontStyle')).toBe('normal');
  });
});

test('bold, italic and underline survive Pandoc, and our own reader', async () => {
  const { convert } = await import('pandoc-wasm');
  const { stdout } = await convert({ from: 'html', to: 'markdown' }, STYLED, {});
  for (const part of ['**Name**', '*slanted*', '[lined]{.underline}', '[mixed]{.underline} *title*'])
    expect(stdout).toContain(part);
  const { rows } = await readText(STYLED);
  expect(rows.map(({ cells }) => cells[1].styles?.[0].font)).toEqual([undefined, ['italic'], ['underline']]);
});
