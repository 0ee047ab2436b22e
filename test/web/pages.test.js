import { pathToFileURL } from 'node:url';
import { describe, expect, test } from 'vitest';
import { render } from '../../dist/index.mjs';
import { css, MARKUP, useBrowser } from '../support/browser.js';
import { has, PATIENCE, packFiles, project, STOCK } from '../support/project.js';
import { EVERYTHING, RESULTS, THEMES } from '../support/tables.js';

describe.skipIf(!has.browser)('in Chromium', () => {
  const open = useBrowser();
  const openHtml = (html) => open(pathToFileURL(project({ 'a.html': html }).path('a.html')).href);

  test('a table is semantic, and looks as its theme says', async () => {
    const page = await openHtml(render(RESULTS, { ...EVERYTHING, to: 'html', theme: 'NYC3' }).output);
    const table = page.getByRole('table', { name: /^Results\./ });
    expect(await table.locator('caption math mi').textContent()).toBe('n');
    expect(await table.getByRole('columnheader', { name: 'Measured' }).getAttribute('colspan')).toBe('3');
    expect(await table.getByRole('rowheader', { name: 'boosted' }).getAttribute('rowspan')).toBe('2');
    expect(await table.locator('tbody').count()).toBe(2);
    expect(await css(table.getByRole('columnheader', { name: 'Remark' }), 'backgroundColor')).toBe('rgb(78, 130, 190)');
    expect(await css(table.getByRole('cell', { name: 'fast' }), 'borderRightColor')).toBe('rgb(255, 255, 255)');
    expect(await table.locator('tfoot').innerText()).toContain('Includes tax.');
  });

  test('heavy, light and dashed rules differ, and small capitals spare the marks', async () => {
    const overrides = { rules: { horizontal: { inner: { style: 'dashed', color: 'red' } } } };
    const page = await openHtml(render(RESULTS, { ...EVERYTHING, to: 'html', theme: 'Journal', overrides }).output);
    const cellWith = (text) => page.locator('th,td').filter({ hasText: text });
    const [top, header, inner] = [/^Measured/, /^Linear$/, /^Lasso$/].map(cellWith);
    expect([await css(top, 'borderTopWidth'), await css(header, 'borderTopWidth')]).toEqual(['2px', '1px']);
    expect(await css(inner, 'borderTopStyle')).toBe('dashed');
    expect(await css(top, 'fontVariantCaps')).toBe('small-caps');
    expect(await css(page.locator('thead sup'), 'fontVariantCaps')).toBe('normal');
  });

  test('marks after a number stay inside their filled cell', async () => {
    const notes = [{ text: 'p', mark: '****', rows: 1, columns: 'Acc' }];
    const page = await openHtml(render(RESULTS, { notes, to: 'html', theme: 'Zurich,striped' }).output);
    const cell = page.locator('tbody td:has(sup)');
    const [outer, marks] = [await cell.boundingBox(), await cell.locator('sup').boundingBox()];
    expect(marks.x + marks.width).toBeLessThan(outer.x + outer.width);
  });

  test("a theme's caption has its label, and its notes stand inside the bottom rule", async () => {
    const page = await openHtml(render(RESULTS, { ...EVERYTHING, to: 'html', theme: 'Lancet' }).output);
    const label = await page.locator('caption').evaluate((element) => getComputedStyle(element, '::before').content);
    expect(label).toMatch(/^"Table " counter/);
    expect(await css(page.locator('tfoot td'), 'borderBottomWidth')).toBe('1px');
    expect(await css(page.locator('caption'), 'backgroundColor')).toBe(
      await css(page.locator('tfoot td'), 'backgroundColor'),
    );
  });

  test('numbers line up on the point, bold ones too', async () => {
    const page = await openHtml(
      render(
        [
          ['k', 'v'],
          ['a', '1.5'],
          ['b', '-22.25'],
          ['c', '333.125'],
        ],
        { to: 'html', styles: [{ where: 'max', style: 'best' }] },
      ).output,
    );
    const points = await page.locator('td').evaluateAll((cells) =>
      cells.map((cell) => {
        const text = [cell, ...cell.querySelectorAll('*')]
          .flatMap((element) => [...element.childNodes])
          .find((node) => node.data?.includes('.'));
        const range = new Range();
        range.setStart(text, text.data.indexOf('.'));
        range.setEnd(text, text.data.length);
        return range.getBoundingClientRect().left;
      }),
    );
    expect(Math.max(...points) - Math.min(...points)).toBeLessThan(0.6);
  });

  test('text stays text', async () => {
    const page = await openHtml(
      render([[MARKUP], [MARKUP]], {
        to: 'html',
        caption: `${MARKUP} $\\href{javascript:x}{y}$`,
        notes: [MARKUP],
        units: [MARKUP],
      }).output,
    );
    expect(await page.locator('img, a, [href]').count()).toBe(0);
    expect((await page.locator('table').innerText()).split(MARKUP)).toHaveLength(6);
  });

  test('the gallery filters, copies its commands, and shows YAML and LaTeX', async () => {
    const themes = { 'a.yaml': `name: Ours\ndescription: '${MARKUP}'`, 'b.yaml': 'name: Broken\nheder: 1' };
    const box = project({
      "it's.csv": STOCK,
      '.tabthemerc.yaml': 'packs: [acme]',
      ...packFiles('tabtheme-pack-acme', themes),
    });
    expect(box.run(['gallery', "it's.csv", '-o', 'g.html'])).toMatchObject({
      status: 0,
      stderr: expect.stringContaining('acme/Broken is left out'),
    });
    const page = await open(pathToFileURL(box.path('g.html')).href);
    expect(await page.getByRole('table').count()).toBe(THEMES.length + 1);
    expect(await page.locator('img').count()).toBe(0);
    await page.getByLabel('Compact').uncheck();
    await page.getByLabel('Filter by name').fill('centralp');
    const card = page.locator('article:visible');
    expect(await card.getByRole('heading').allTextContents()).toEqual(['CentralPark']);
    await card.getByRole('button').click();
    await expect
      .poll(() => page.evaluate(() => navigator.clipboard.readText()), PATIENCE)
      .toBe("tabtheme 'it'\\''s.csv' -t CentralPark");
    for (const title of ['YAML', 'LaTeX']) await card.getByText(title, { exact: true }).click();
    expect(await card.innerText()).toMatch(/accent: '#5D7F72'[\s\S]*\\rowcolor/);
  });
});
