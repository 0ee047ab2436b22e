import { describe, expect, test } from 'vitest';
import { render } from '../../dist/index.mjs';
import { longTrial, TRIAL_SPEC } from '../support/house-styles.js';
import { has } from '../support/project.js';
import { EVERYTHING, EVERYTHING_TEXT, numbered, RESULTS, THEMES } from '../support/tables.js';
import { expectLines, expectText } from '../support/tex.js';
import { compileTypst } from '../support/typst.js';

const NASTY = ['#let x = "a" \\ $b$', '*c* _d_ `e` ~f~', '<b>@g</b> &amp;', '[h](i) | // j', '= k -- ...'];
describe('Typst', () => {
  const typst = (rows, spec) => render(rows, { ...spec, to: 'typst' });

  test.skipIf(!has.tex)('every structure compiles in every theme under PDF/UA, with its fills', () => {
    const page = compileTypst(
      `#set document(title: "Themes")\n${THEMES.map((theme) => typst(RESULTS, { ...EVERYTHING, theme }).output).join('#pagebreak()\n')}`,
      { pdfStandard: 'ua-1' },
    );
    expect(page.pages()).toHaveLength(THEMES.length);
    expectText(page, EVERYTHING_TEXT);
    expect(['4E82BE', '5D7F72', 'FFF0B3'].filter((fill) => !page.hasFill(fill))).toEqual([]);
  });

  test.skipIf(!has.tex)('a sans-serif theme gets an installed font, and the text after it does not', () => {
    const { output } = typst(numbered(2), { theme: 'Harbor' });
    expect(compileTypst(output).fonts()).not.toContain('Libertinus');
    expect(compileTypst(`${output}After.`).fonts()).toContain('Libertinus');
  });

  test.skipIf(!has.tex)('a fragment with no caption is no figure', () => {
    const { output } = typst(numbered(90), { latex: { fragment: true } });
    expectText(compileTypst(`${output}#context query(figure).len() figures`), ['row90x 90', '0 figures']);
  });

  test.skipIf(!has.tex)('text stays text, the header repeats, and the label can be referred to', () => {
    const { output } = typst([...numbered(90), ...NASTY.map((text) => [text, 0])], {
      caption: { plain: NASTY[0] },
      label: 'tab:x',
      notes: [{ plain: NASTY[1] }],
    });
    const page = compileTypst(`${output}See @tab:x.`);
    expectText(page, [...NASTY, `Table 1: ${NASTY[0]}`, 'See Table 1.']);
    expect(
      page
        .pages()
        .slice(0, 2)
        .map((lines) => lines.includes('idvalue')),
    ).toEqual([true, true]);
  });

  test.skipIf(!has.tex)('only a numbered caption takes a number, and a continued one can be referred to', () => {
    const tables = [
      {},
      { label: 'tab:bare' },
      { caption: 'First' },
      { caption: { text: 'More', continued: true }, label: 'tab:more' },
      { caption: { text: 'Aside', numbered: false }, label: 'tab:aside' },
      { caption: 'Second' },
    ].map((spec) => typst(numbered(1), spec).output);
    const page = compileTypst(`${tables.join('')}See @tab:more, and @tab:bare.`);
    expectLines(page, [
      'Table 1: First',
      'Table 1: More (continued)',
      'Aside',
      'Table 2: Second',
      'See Table 1, and Table .',
    ]);
  });

  test.skipIf(!has.tex).each([
    [4, 'top', 'row1x1'],
    [4, 'bottom', 'row4x4'],
    [70, 'top', 'row1x1'],
    [30, 'bottom', 'row30x30'],
  ])('a table of %i rows never parts from its caption at the %s', (count, position, nearest) => {
    const { output } = typst(numbered(count), { caption: { text: 'Stock', position } });
    const gaps = Array.from({ length: 100 }, (_, i) => 7 * i);
    const pages = compileTypst(gaps.map((gap) => `#block(height: ${gap}pt)\n${output}`).join('#pagebreak()\n')).pages();
    const captioned = pages.filter((lines) => lines.some((line) => line.endsWith('Stock')));
    expect(captioned).toHaveLength(gaps.length);
    expect(captioned.filter((lines) => !lines.includes(nearest))).toEqual([]);
  });

  test.skipIf(!has.tex)('a wide table stays on the page', () => {
    const rows = [0, 1].map((r) => Array.from({ length: 30 }, (_, c) => `${r}${100 + c}.25`.replace(/^0/, 'c')));
    const page = compileTypst(typst(rows).output);
    expectText(page, rows.flat());
    expect(Math.max(...page.words().map(({ right }) => right))).toBeLessThan(595 - 70);
  });

  test.each([
    '\\frac{a}{b} \\le \\alpha^2',
    '\\text{a"b} 5%',
    '\\mathrm{m}\\,\\mathrm{s}^{-1}',
    '\\nosuch{x}',
    '\\text{a" #panic() "}',
    'a // b',
    '\\hat{\\beta}_{1}',
    'x^',
    '\\left(a',
  ])('the formula %s compiles, or is a warning', (formula) => {
    const { output, warnings } = typst([['a']], { caption: `$${formula}$` });
    compileTypst(output);
    expect(warnings.length > 0).toBe(output.includes('"$'));
  });

  test('maths is converted', () =>
    expect(typst([['a']], { caption: '$\\frac{a}{b} \\le \\alpha$' }).output).toMatch(/\$a\/b <= alpha\$/));
});

test('Typst keeps the comma of thousands tight, and reports quotes in a formula', () => {
  const typst = (formula) => render([['a'], [formula]], { markup: 'math', to: 'typst' });
  expect(typst('$1{,}000$').output).toContain('$"1,000"$');
  expect(typst('$\\text{a "b"}$').warnings).toHaveLength(1);
});

test.skipIf(!has.tex)('no page ends after a heading, nor opens with the total or the notes', () => {
  const { output } = render(longTrial(24), { ...TRIAL_SPEC, to: 'typst' });
  // Over these heights, a page ends at each row in turn.
  const heights = Array.from({ length: 30 }, (_, i) => 170 + 7 * i);
  const pages = compileTypst(
    heights.map((height) => `#set page(height: ${height}pt, margin: 10pt)\n${output}`).join(''),
  ).pages();
  expect(pages.flat().filter((line) => /^row\d+x/.test(line))).toHaveLength(24 * heights.length);
  expect(pages.filter((lines) => /Inland/.test(lines.at(-1)) || !/row\d+x/.test(lines.join()))).toEqual([]);
});
