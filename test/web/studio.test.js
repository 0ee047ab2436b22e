import { cpSync, readFileSync } from 'node:fs';
import { pathToFileURL } from 'node:url';
import * as XLSX from '@e965/xlsx';
import axe from 'axe-core';
import { describe, expect, test } from 'vitest';
import { parse } from 'yaml';
import { toFragment } from '../../src/web/studio/model/link.ts';
import { becomes, css, MARKUP, serve, useBrowser } from '../support/browser.js';
import { has, packFiles, project, STOCK } from '../support/project.js';
import { compile, expectText, typeset } from '../support/tex.js';

const CELLS = 'Fruit\tCrates\tPrice\nApple & pear\t1200\t3.50\nFig\t85\t12.25\nPlum_2\t430\t0.90\n';
const DESKTOP = { viewport: { width: 1440, height: 900 } };
const PHONE = { viewport: { width: 360, height: 740 }, hasTouch: true };

/** The things that a user does in the page, and sees there. */
function studioIn(page) {
  const table = page.locator('.paper table');
  const design = page.getByRole('region', { name: 'Design' });
  const editor = page.getByRole('textbox', { name: 'The theme as YAML' });
  const button = (name) => page.getByRole('button', { name, exact: true });
  const yaml = async () => (await editor.locator('.cm-line').allTextContents()).join('\n');
  return {
    ...{ page, table, design, editor, button, yaml },
    keys: async () => parse(await yaml()),
    fill: () => css(table.getByRole('columnheader').first(), 'backgroundColor'),
    part: async () => (await design.getByRole('heading', { level: 3 }).innerText()).replaceAll('\n', ' '),
    said: (name) => page.getByRole('region', { name }).innerText(),
    choose: (name) => page.getByRole('radio', { name, exact: true }).check(),
    clipboard: () => page.evaluate(() => navigator.clipboard.readText()),
    async enter(label, text, within = page) {
      await within.getByRole('textbox', { name: label, exact: true }).fill(text);
      await page.keyboard.press('Enter');
    },
    async write(text) {
      await editor.press('Control+a');
      await page.keyboard.insertText(text);
    },
    async paste(text, html) {
      await page.evaluate(
        (kinds) => navigator.clipboard.write([new ClipboardItem(kinds)]),
        html ? { 'text/plain': text, 'text/html': html } : { 'text/plain': text },
      );
      await page.keyboard.press('Control+v');
    },
    async drop(name, bytes) {
      const dataTransfer = await page.evaluateHandle(
        ([file, content]) => {
          const transfer = new DataTransfer();
          transfer.items.add(new File([new Uint8Array(content)], file));
          return transfer;
        },
        [name, [...Buffer.from(bytes)]],
      );
      await page.dispatchEvent('main', 'drop', { dataTransfer });
    },
    async download(what, box) {
      const [file] = await Promise.all([page.waitForEvent('download'), button(`Download ${what}`).click()]);
      box.write(file.suggestedFilename(), readFileSync(await file.path()));
      return file.suggestedFilename();
    },
    async violations() {
      await page.evaluate(axe.source);
      const { violations } = await page.evaluate(() =>
        // The tables are the user's design, which the theme's own check judges.
        window.axe.run({ exclude: ['.paper table', '.thumbnail'] }, { rules: { 'target-size': { enabled: true } } }),
      );
      return violations.map(({ id, nodes }) => `${id}: ${nodes.map(({ html }) => html.slice(0, 120))}`);
    },
  };
}

describe.skipIf(!has.browser)('the studio', () => {
  const open = useBrowser();
  const served = async (box, command, options = DESKTOP) => studioIn(await open(await serve(box, command), options));
  async function offline(box = project(), { flags = '', fragment = '', options = DESKTOP } = {}) {
    box.ok(`studio -o studio.html${flags}`);
    return studioIn(await open(pathToFileURL(box.path('studio.html')).href + fragment, { ...options, offline: true }));
  }

  test.skipIf(!has.tex)('takes a newcomer from a pasted table to an installed pack of their own design', async () => {
    const { page, table, button, ...user } = await offline();
    await user.paste(CELLS);
    await becomes(() => table.innerText()).toContain('Apple & pear');
    await user.choose('NYC');
    await page.getByRole('button', { name: '#5B2C6F' }).click();
    await table.getByText('Crates').click();
    await user.choose('upper');
    await table.getByText('430').click();
    await user.enter('Odd', '#F3D9A4');
    await user.enter('Theme name', 'Orchard');
    await becomes(() => user.said('Check')).toContain('passes');
    await button('Export').click();

    const box = project({ 'package.json': '{ "private": true }', 'data.csv': CELLS });
    await user.download('the pack', box);
    // The commands are those that the page shows.
    const [install, use] = (await page.getByRole('region', { name: 'A pack' }).locator('pre').innerText()).split('\n');
    expect(box.exec('npm', [...install.split(' ').slice(1), '--offline', '--no-audit']).status).toBe(0);
    const latex = box.ok(use.replace('tabtheme ', ''));
    const printed = typeset(latex);
    expectText(printed, ['CRATES', 'Apple & pear', 'Plum_2', '12.25']);
    expect([printed.hasFill('5B2C6F'), printed.hasFill('F3D9A4')]).toEqual([true, true]);
    box.ok('theme check orchard --strict');

    const withoutOpening = (code) => code.slice(code.indexOf('\n'));
    expect(withoutOpening(box.read(await user.download('the LaTeX', box)))).toBe(withoutOpening(latex));
    expect(box.ok(['data.csv', '-t', await user.download('the theme', box)])).toBe(latex);
    const sty = box.read(await user.download('the .sty', box));
    expect(box.read('node_modules/tabtheme-pack-orchard/orchard.sty')).toBe(sty);
    const typed = '\\begin{themedtabular}{lr}Site & Rain \\\\ Alder & 12 \\\\\\end{themedtabular}';
    box.write('a.tex', `\\documentclass{article}\\usepackage{orchard}\\begin{document}${typed}\\end{document}`);
    expect(compile(box, 'a').hasFill('5B2C6F')).toBe(true);
  });

  test('opens the controls of the part that is clicked', async () => {
    const { page, table, part } = await offline(undefined, { flags: ' -t NYC' });
    const cells = {
      'By station': 'Caption',
      Observed: 'Spanner',
      'Wet days': 'Header',
      '[mm]': 'Units',
      Inland: 'Section',
      'Gull Rock': 'Stub',
      158: 'Data',
      11: 'Styles Best',
      578: 'Total',
      'Gauge moved': 'Notes',
    };
    for (const [text, name] of Object.entries(cells)) {
      await table.locator('caption, th, td', { hasText: text }).click();
      await becomes(part).toBe(name);
    }
    const edges = [
      ['Observed', 0.5, 0, 'Horizontal Top'],
      ['Observed', 0.5, 1, 'Horizontal Spanner'],
      ['[mm]', 0.5, 1, 'Horizontal Header'],
      ['158', 0.5, 0, 'Horizontal Inner'],
      ['Inland', 0.5, 0, 'Horizontal Section'],
      ['578', 0.5, 0, 'Horizontal Total'],
      ['578', 0.5, 1, 'Horizontal Bottom'],
      ['Gull Rock', 0, 0.5, 'Vertical Left'],
      ['Gull Rock', 1, 0.5, 'Vertical Stub'],
    ];
    for (const [text, across, down, name] of edges) {
      const { x, y, width, height } = await table.locator('th, td', { hasText: text }).boundingBox();
      await page.mouse.click(x + 1 + across * (width - 2), y + 1 + down * (height - 2));
      await becomes(part).toBe(`Rules ${name}`);
    }
  });

  test('keeps controls and YAML in step, stacks mixins, and undoes both in one history', async () => {
    const { page, button, yaml, keys, fill, ...user } = await offline();
    await user.write('name: T # ours\nextends: NYC\nheader: { background: navy }\n');
    await becomes(fill).toBe('rgb(0, 0, 128)');
    await button('Header').click();
    expect(await page.getByRole('textbox', { name: 'Background', exact: true }).inputValue()).toBe('navy');
    await page.getByRole('checkbox', { name: 'italic' }).check();
    await becomes(yaml).toBe('name: T # ours\nextends: NYC\nheader: { background: navy, font: [bold, italic] }\n');
    await button('Reset Background').click();
    await page.getByRole('checkbox', { name: 'striped' }).check();
    await page.getByRole('checkbox', { name: 'ocean' }).check();
    await user.choose('Harbor');
    await becomes(fill).toBe('rgb(11, 95, 138)');
    expect((await keys()).extends).toEqual(['Harbor', 'striped', 'ocean']);
    for (let i = 0; i < 4; i++) await page.keyboard.press('Control+z');
    await becomes(fill).toBe('rgb(0, 0, 128)');
    await button('Redo').click();
    await becomes(keys).toEqual({ name: 'T', extends: 'NYC', header: { font: ['bold', 'italic'] } });

    await page.getByLabel('Pick Background').evaluate((input) => {
      for (const value of ['#110000', '#220000', '#330000']) {
        input.value = value;
        input.dispatchEvent(new Event('input'));
      }
    });
    await becomes(fill).toBe('rgb(51, 0, 0)');
    await button('Undo').click();
    await becomes(fill).toBe('rgb(78, 130, 190)');
  });

  test('completes keys and values, marks faults where they are, and checks as it goes', async () => {
    const { page, editor, button, keys, said, ...user } = await offline();
    const offered = () => page.locator('.cm-tooltip-autocomplete li').allTextContents();
    await user.write('name: T\nextends: Harbor\nrules:\n  horizontal:\n    ');
    await page.keyboard.type('afterSe');
    await becomes(offered).toEqual(['afterSection']);
    await user.write('name: T\n');
    await page.keyboard.type('notes: { marks: sy');
    await becomes(offered).toEqual(['symbols']);
    await page.locator('.cm-tooltip-autocomplete li').click();
    await becomes(keys).toEqual({ name: 'T', notes: { marks: 'symbols' } });

    await user.write('name: T\nextends: Harbor\nheader: { colr: red }\n');
    await becomes(() => said('Check')).toMatch(/:3:11 unknown key `?colr[\s\S]*did you mean color/);
    await becomes(() => editor.locator('.cm-lintRange-error').allTextContents()).toEqual(['colr']);
    expect(await page.locator('.paper.stale table').count()).toBe(1);

    await user.write("name: T\nextends: Harbor\nheader: { background: '#DDDDDD' }\n");
    await becomes(() => said('Check')).toContain('contrast of 1.35:1');
    await button('Export').click();
    expect(await button('Download the pack').isDisabled()).toBe(true);
    const waive = page.getByRole('dialog').getByRole('button', { name: /^Waive/ });
    while (await waive.count()) await waive.first().click();
    expect((await keys()).check.waive).toContain('header.contrast');
    expect(await button('Download the pack').isEnabled()).toBe(true);
  });

  test("reads what is pasted or dropped, with the readers' warnings, and keeps text as text", async () => {
    const box = project({
      'themes/a.yaml': `name: A\ndescription: '${MARKUP}'`,
      '.tabthemerc': 'themePaths: [themes]',
    });
    const { page, table, button, said, ...user } = await offline(box);
    const shown = () => table.innerText();
    await user.paste('"Wrapped\ntitle"\tb\n"a 5"" nail"\t2\n');
    await becomes(shown).toMatch(/Wrapped\ntitle[\s\S]*a 5" nail/);

    await user.paste(`${MARKUP}\tb\n${MARKUP}\t2\n`);
    await becomes(shown).toContain(MARKUP);
    expect(await page.locator('img').count()).toBe(0);
    const merged = '<table><tr><th><th colspan=2>Both<tr><th>k<th>a<th>b<tr><td>x<td>1<td>2</table>';
    await user.paste('\tBoth\t\nk\ta\tb\nx\t1\t2', merged);
    await becomes(() => table.locator('th[colspan="2"]').allTextContents()).toEqual(['Both']);

    await user.drop('old.csv', Buffer.from('item,cost\ncaf\xe9,3\n', 'latin1'));
    await becomes(shown).toContain('café');
    expect(await said('Messages on the table')).toContain('old.csv:2 this is not UTF-8');
    await user.drop('a.json', '[{"k": "from JSON"}]');
    await becomes(shown).toContain('from JSON');
    await user.drop('a.png', Buffer.from('\x89PNG\r\n', 'latin1'));
    await becomes(() => said('Messages on the table')).toContain('this is a picture');
    const book = XLSX.utils.book_new();
    for (const name of ['First', 'Second'])
      XLSX.utils.book_append_sheet(book, XLSX.utils.aoa_to_sheet([['in'], [`the ${name}`]]), name);
    await user.drop('b.xlsx', XLSX.write(book, { type: 'buffer' }));
    await becomes(shown).toContain('the First');
    await button('Your data').click();
    await page.getByText('How to read it').click();
    await user.enter('Sheet', '2');
    await user.enter('Caption', '5% & more');
    await becomes(shown).toMatch(/5% & more[\s\S]*the Second/);
    await button('Done').click();
    await user.drop('t.yaml', 'name: Dropped\nextends: Redmond');
    await becomes(user.fill).toBe('rgb(0, 0, 0)');
  });

  test('shows the first rows of a long table, and copies them all', async () => {
    const rows = Array.from({ length: 700 }, (_, i) => `row${i},${i}`);
    const { table, button, said, ...user } = await served(
      project({ 'a.csv': `k,v\n${rows.join('\n')}` }),
      'studio a.csv',
    );
    await becomes(() => table.locator('tbody tr').count()).toBe(500);
    expect(await said('Messages on the table')).toContain('first 500 of 700');
    await user.choose('LaTeX');
    await button('Copy the LaTeX').click();
    await becomes(user.clipboard).toContain('row699');
    await button('Copy the package lines').click();
    await becomes(user.clipboard).toMatch(/^\\usepackage\{longtable\}$/m);
  });

  test("offline, has the project's and the packs' themes, and shares one without its parents or the data", async () => {
    const box = project({
      '.tabthemerc.yaml': 'themePaths: [themes]\npacks: [acme]',
      'themes/lab.yaml': 'name: Lab\nextends: ../base.yaml',
      'base.yaml': "name: Base\nextends: acme/Deep\nheader: { background: '#102030' }",
      ...packFiles('tabtheme-pack-acme', { 'deep.yaml': "name: Deep\nextends: NYC\npalette: { accent: '#003300' }" }),
    });
    const { page, button, ...user } = await offline(box);
    await user.choose('acme/Deep');
    await becomes(user.fill).toBe('rgb(0, 51, 0)');
    await user.choose('Lab');
    await becomes(user.fill).toBe('rgb(16, 32, 48)');
    await user.paste(CELLS);
    await button('Export').click();
    await button('Copy the link').click();
    await becomes(user.clipboard).toContain('#theme=');
    const link = await user.clipboard();

    const other = await offline(project(), { fragment: new URL(link).hash });
    await becomes(other.fill).toBe('rgb(16, 32, 48)');
    expect(await other.page.locator('body').innerText()).not.toContain('Apple');
    const third = await served(project({ 't.yaml': 'name: Mine' }), 'studio t.yaml');
    await third.paste(link);
    await becomes(third.fill).toBe('rgb(16, 32, 48)');
    expect(await third.button('Save').count()).toBe(0);
    await third.page.keyboard.press('Control+z');
    await becomes(third.yaml).toBe('name: Mine');
    await becomes(() => third.button('Save').count()).toBe(1);
    await third.page.keyboard.press('Control+Shift+z');
    await becomes(() => third.button('Save').count()).toBe(0);
  });

  test('opens a link to the running studio, which has no token, without the data', async () => {
    const url = await serve(project({ 'a.csv': STOCK }), 'studio a.csv');
    const theme = toFragment("name: T\nextends: NYC\nheader: { background: '#102030' }");
    const { page, fill } = studioIn(await open(url.replace(/\?.*/, '') + theme, DESKTOP));
    await becomes(fill).toBe('rgb(16, 32, 48)');
    expect(await page.content()).not.toContain('washer');
    expect(await page.locator('body').innerText()).toContain('lacks the token');
  });

  test('reads a wrapped title and a doubled quote, as a spreadsheet copies them', async () => {
    const { table, ...user } = await offline(project());
    await user.paste('Part\t"Length\n(mm)"\n"3"" nail"\t76\n');
    await becomes(() => table.locator('tr').allInnerTexts()).toEqual(['Part\tLength\n(mm)', '3" nail\t76']);
  });

  test('keeps the table when one line is pasted, and indents under a key', async () => {
    const { page, table, editor, ...user } = await offline(project());
    await user.paste(CELLS);
    await becomes(() => table.innerText()).toContain('Apple');
    await user.paste('oops');
    await becomes(() => page.getByRole('alert').innerText()).toContain('no table');
    expect(await table.innerText()).toContain('Apple');
    await user.write('name: T\nheader:');
    await editor.press('Enter');
    await page.keyboard.insertText('case: upper');
    await becomes(user.keys).toEqual({ name: 'T', header: { case: 'upper' } });
  });

  test("holds a theme from a link to a pack's limits", async () => {
    const box = project({ '.tabthemerc.yaml': 'themePaths: [themes]', 'themes/lab.yaml': 'name: Lab' });
    const raw = "name: X\nrules: { commands: ['\\input{notes}', '', '', ''] }";
    const { page, button, said, ...user } = await offline(box, { fragment: toFragment(raw) });
    await becomes(() => said('Check')).toContain('may not use the LaTeX "\\input{notes}"');
    await button('Export').click();
    for (const what of ['LaTeX', '.sty', 'pack']) expect(await button(`Download the ${what}`).isDisabled()).toBe(true);
    await button('Close').click();
    await user.write('name: X\nextends: Lab');
    await becomes(() => said('Check')).toContain('only built-in themes and installed packs');
    await page.goto(page.url().slice(0, -9));
    await becomes(() => page.getByRole('alert').innerText()).toContain('damaged');
  });

  test('follows its files, and outlives their faults', async () => {
    const box = project({
      'a.csv': STOCK,
      's.yaml': '{}',
      't.yaml': 'name: T\nextends: ./p.yaml',
      'p.yaml': 'name: P',
    });
    const { page, table, fill, said, button } = await served(box, 'preview a.csv --spec s.yaml -t ./t.yaml');
    box.write('p.yaml', 'name: P\nheder: 1');
    await becomes(() => said('Check')).toContain('p.yaml:2:1');
    box.write('t.yaml', 'name: T\nextends: CentralPark');
    await becomes(fill).toBe('rgb(93, 127, 114)');
    box.write('a.csv', `${STOCK}screw,9\n`);
    await becomes(() => table.innerText()).toContain('screw');
    box.write('s.yaml', 'caption: Hardware\ncolumns: [item, qyt]');
    await becomes(() => said('Messages on the table')).toMatch(/s\.yaml:2:17[\s\S]*did you mean qty/);
    box.write('s.yaml', 'captoin: Hardware');
    await becomes(() => said('Messages on the table')).toContain('s.yaml:1:1');
    box.write('s.yaml', 'caption: Hardware');
    box.write('.tabthemerc.yaml', 'overrides: { palette: { accent: blue } }');
    await becomes(fill).toBe('rgb(0, 0, 255)');
    expect(await said('Design')).toContain('.tabthemerc.yaml overrides this');
    await button('Export').click();
    expect(await page.getByRole('dialog').innerText()).toContain('tabtheme a.csv --spec s.yaml -t t.yaml');
  });

  test.each(['paper/results', 'regression/models', 'trial/baseline'])(
    'gives the LaTeX that the command gives for the example %s',
    async (name) => {
      const box = project();
      cpSync('examples', box.folder, { recursive: true });
      const flags = `--spec ${name}.yaml --no-config`;
      const { button, ...user } = await offline(box, { flags: ` ${flags}` });
      await user.choose('LaTeX');
      await button('Copy the LaTeX').click();
      box.ok(`${flags} --no-document -o out.tex`);
      await becomes(user.clipboard).toBe(box.read('out.tex'));
    },
  );

  test("runs a config's functions, as the command does", async () => {
    const config = "export default { defaults: { formatCell: (t) => t.toUpperCase(), finalize: (t) => t + '%end' } };";
    const box = project({ 'a.csv': STOCK, 'tabtheme.config.mjs': config });
    const { table, button, ...user } = await served(box, 'preview a.csv');
    await becomes(() => table.innerText()).toContain('WASHER');
    await user.choose('LaTeX');
    await button('Copy the LaTeX').click();
    await becomes(user.clipboard).toBe(box.ok('a.csv'));
    expect(box.run('studio -o s.html').stderr).toContain("cannot run the config's functions");
  });

  test('saves the difference with its comments, and loses neither side when the file has changed', async () => {
    const box = project();
    box.ok('theme new Lab --extends Harbor');
    const starter = box.read('lab.yaml');
    const { page, button, yaml, ...user } = await served(box, 'studio lab.yaml');
    await user.enter('accent', 'maroon');
    await page.keyboard.press('Control+s');
    await becomes(() => box.read('lab.yaml')).toBe(starter.replace('Harbor\n', 'Harbor\npalette:\n  accent: maroon\n'));
    await becomes(() => page.getByRole('banner').innerText()).toContain('lab.yaml: saved');

    await user.enter('accent', 'navy');
    box.write('lab.yaml', 'name: Theirs\n');
    await button('Save').click();
    await becomes(() => page.getByRole('alert').innerText()).toContain('so it was not saved');
    expect(box.read('lab.yaml')).toBe('name: Theirs\n');
    await button('Load the file').click();
    await becomes(yaml).toBe('name: Theirs\n');
    await button('Undo').click();
    await button('Save').click();
    await becomes(() => box.read('lab.yaml')).toContain('accent: navy');
  });

  test.skipIf(!has.tex)('shows the real PDF of pasted data, and what TeX says against it', async () => {
    const box = project();
    const { page, said, ...user } = await served(box, 'studio -t Harbor,crimson');
    await user.paste(CELLS);
    await becomes(() => user.table.innerText()).toContain('Fig');
    await user.choose('PDF');
    const pdf = await user.download('the PDF', box);
    expect(box.exec('pdftotext', [pdf, '-']).stdout).toContain('Apple & pear');
    await becomes(() => page.getByRole('img', { name: /TeX/ }).evaluate((img) => img.width)).toBeGreaterThan(100);
    await user.write("name: T\nrules: { commands: ['\\toprul', '', '', ''] }");
    await becomes(() => said('Messages on the table')).toContain('Undefined control sequence');
  });

  test('can be worked by keyboard alone', async () => {
    const { page, keys, ...user } = await offline();
    const tabTo = async (locator) => {
      const hasFocus = () => locator.evaluate((element) => element === document.activeElement);
      for (let presses = 0; presses < 60 && !(await hasFocus()); presses++) await page.keyboard.press('Tab');
      expect(await hasFocus()).toBe(true);
    };
    await tabTo(page.getByRole('radio', { name: 'Harbor' }));
    await page.keyboard.press('ArrowDown');
    await tabTo(user.button('Spacing'));
    await page.keyboard.press('Enter');
    await tabTo(page.getByRole('textbox', { name: 'Extra row height' }));
    for (const key of ['Control+a', '3', 'Enter', 'ArrowUp']) await page.keyboard.press(key);
    await becomes(keys).toEqual({ name: 'House', extends: 'Ledger', spacing: { extraRowHeight: '3.5pt' } });
    await tabTo(user.editor);
    await page.keyboard.press('Tab');
    expect(await user.editor.evaluate((element) => element === document.activeElement)).toBe(false);
    await page.keyboard.press('Control+s');
    await tabTo(user.button('Copy the theme'));
    await page.keyboard.press('Enter');
    await becomes(user.clipboard).toContain('extends: Ledger');
    await page.keyboard.press('Escape');
    await becomes(() => page.getByRole('dialog').count()).toBe(0);
  });

  test.each([
    ['a desktop', DESKTOP],
    ['a phone', PHONE],
  ])('on %s, passes the accessibility check and fits the screen', async (_, options) => {
    const box = project({ 't.yaml': "name: T # ours\nextends: Harbor\ntotal: { color: '#999999' }", 'a.csv': STOCK });
    const { page, table, button, violations, ...user } = await served(box, 'studio a.csv -t t.yaml', options);
    const inspect = async () => {
      expect(await violations()).toEqual([]);
      const widths = await page.evaluate(() =>
        [document.documentElement, document.querySelector('dialog') ?? document.body].map(
          (own) => own.scrollWidth - own.clientWidth,
        ),
      );
      expect(widths).toEqual([0, 0]);
    };
    await inspect();
    await table.getByText('12')[options.hasTouch ? 'tap' : 'click']();
    await becomes(user.part).toBe('Data');
    await inspect();
    for (const part of ['Rules', 'Numbers', 'About']) {
      await user.design.getByRole('navigation').getByRole('button', { name: part }).click();
      await inspect();
    }
    if (options.hasTouch) await user.choose('YAML');
    await user.choose('LaTeX');
    await button('Copy the LaTeX').waitFor();
    await inspect();
    await button('Export').click();
    await inspect();
    await button('Close').click();
    await button('Your data').click();
    await user.paste(CELLS);
    await page.getByText('How to read it').click();
    await inspect();
  });
});
