// Our LaTeX beside a document's own packages, encodings and languages.
import { describe, expect, test } from 'vitest';
import { render } from '../../dist/index.mjs';
import { inPaper, numbers } from '../support/paper.js';
import { has } from '../support/project.js';
import { EVERYTHING, EVERYTHING_TEXT, RESULTS, THEMES } from '../support/tables.js';
import { expectLines, expectText, T1, typeset } from '../support/tex.js';

const tex = String.raw;
const CITIES = [
  ['Город', 'Число'],
  ['Москва', '-1.5'],
];
const packagesOf = ({ code }) => [...code.matchAll(/^% \\usepackage.*\{(.*)\}/gm)].map(([, name]) => name);

describe.skipIf(!has.tex)('a known document', () => {
  test('is told the packages that it lacks, and only those', () => {
    const page = inPaper(numbers(2, 2), {
      preamble: tex`\usepackage{booktabs,array}`,
      spec: { theme: 'Zurich,striped' },
    });
    expect(packagesOf(page)).toEqual(['xcolor', 'colortbl']);
    expect(page.said).toMatch(/\\usepackage\{xcolor.*colortbl\}/);
  });

  test('gets no guard that it does not need', () => {
    expect(inPaper(RESULTS, { spec: { ...EVERYTHING, theme: 'Harbor' } }).code).not.toMatch(/\\csname|\\makeatletter/);
  });

  test.each([
    ['Slovak', tex`\usepackage[slovak]{babel}`],
    ['Turkish', tex`\usepackage[turkish]{babel}`],
    ['French', tex`\usepackage[french]{babel}`],
    ['its own column types', tex`\usepackage{array}\newcolumntype{b}{>{\bfseries}c}\newcolumntype{p}{c}`],
    ['arydshln', tex`\usepackage{xcolor,colortbl,booktabs,longtable,arydshln}`],
  ])('with %s takes every structure, scaled too', (_, preamble) => {
    const spec = { ...EVERYTHING, theme: 'Harbor', layout: { sideways: false } };
    const page = inPaper(RESULTS, { preamble: tex`${T1}\usepackage[textwidth=9.5cm]{geometry}${preamble}`, spec });
    expect(page.code).toContain(tex`\resizebox`);
    expectText(page, EVERYTHING_TEXT);
  });

  test.each([
    ['before', tex`\usepackage{array,longtable,arydshln}`],
    ['after', tex`\usepackage{array,longtable,xcolor,colortbl,arydshln}`],
  ])('keeps our fills with arydshln %s colortbl', (_, preamble) => {
    for (const rows of [3, 70])
      expect(inPaper(numbers(rows, 2), { preamble, spec: { theme: 'Harbor' } }).hasFill('17476B')).toBe(true);
  });

  test('in T1 gets its sans serif in outlines, and keeps its own for the text', () => {
    const after = tex`\typeout{SANS \sfdefault}`;
    const page = inPaper(numbers(2, 2), { preamble: tex`\usepackage[T1]{fontenc}`, spec: { theme: 'Harbor' }, after });
    expect(page.box.exec('pdffonts', ['host.pdf']).stdout).toMatch(/LMSans10-Bold[\s\S]*LMSans9-Regular/);
    expect(page.box.read('host.log')).toContain('SANS cmss');
  });

  test('in a font that lacks them gets arrows, check marks and the rupee, and no bitmap font', () => {
    const rows = [
      ['Model', 'Score ↑', 'Loss ↓', 'Open', 'Price'],
      ['a → b', '1', '2', '✅ ☑', '₹5'],
      ['c ← d', '3', '4', '❌ ☒', '₹6'],
    ];
    const page = inPaper(rows, { preamble: tex`\usepackage[T1]{fontenc}\usepackage{mathptmx}` });
    expectText(page, ['Score ↑ Loss ↓', 'a → b']);
    expect(page.box.exec('pdffonts', ['host.pdf']).stdout).not.toMatch(/Type 3|SFRM/);
  });

  test('in Latin-1 gets its letters, and those beyond', () => {
    const rows = [
      ['Größe', 'x'],
      ['Łódź café', '5 €'],
      ['α ≥ 2', '3'],
    ];
    const paper = { preamble: tex`${T1}\usepackage[latin1]{inputenc}`, before: 'Übersicht', encoding: 'latin1' };
    const page = inPaper(rows, paper);
    expect(page.code).toMatch(/^[\n -~]*$/);
    expectText(page, ['Übersicht', 'Größe', 'Łódź café', '5 €', 'α ≥ 2']);
  });

  test.each([
    ['lualatex', tex`\usepackage{fontspec}\setmainfont{DejaVu Serif}`],
    ['pdflatex', tex`\usepackage[T2A]{fontenc}\usepackage[russian]{babel}`],
  ])('prints Cyrillic under %s with no flag', (engine, preamble) => {
    const page = inPaper(CITIES, { engine, preamble, spec: { theme: 'plain' } });
    expect(page.said).not.toMatch(/warning/);
    expectLines(page, ['Город Число', 'Москва -1.5']);
  });

  test('in right-to-left text keeps the sign in front of its number', () => {
    const preamble = tex`\usepackage[bidi=basic]{babel}\babelprovide[import,main]{hebrew}\babelfont{rm}{DejaVu Sans}`;
    const rows = [
      ['עיר', 'ערך'],
      ['חיפה', '-12.5'],
      ['אילת', '+3.25'],
    ];
    const { box } = inPaper(rows, { engine: 'lualatex', preamble });
    const words = box.exec('pdftotext', ['-bbox', 'host.pdf', '-']).stdout.replace(/<[^>]*>|\s/g, '');
    expect(words).toMatch(/−12\.5.*\+3\.25/);
  });
});

describe.skipIf(!has.tex)('known or not, a document', () => {
  const both = (rows, spec, paper) => [inPaper(rows, { ...paper, spec }), typeset(render(rows, spec).output, paper)];

  test('does not stripe our table with its \\rowcolors, and goes on striping its own', () => {
    const preamble = tex`${T1}\usepackage[table]{xcolor}\definecolor{own}{HTML}{FFAA00}\rowcolors{1}{own}{own}`;
    for (const page of both(numbers(4, 2), {}, { preamble })) expect(page.hasFill('FFAA00')).toBe(false);
    const after = tex`\begin{tabular}{l}a long enough row\end{tabular}`;
    for (const page of both(numbers(4, 2), {}, { preamble, after })) expect(page.hasFill('FFAA00')).toBe(true);
  });

  test('keeps the colour of its own rules', () => {
    const preamble = tex`${T1}\usepackage{xcolor,colortbl}\definecolor{own}{HTML}{FFAA00}\arrayrulecolor{own}`;
    const after = tex`\arrayrulewidth5pt\begin{tabular}{l}\hline a long enough row\end{tabular}`;
    for (const page of both(numbers(4, 2), { theme: 'Harbor' }, { preamble, after }))
      expect(page.hasFill('FFAA00')).toBe(true);
  });
});

test.skipIf(!has.tex)('in an unknown REVTeX paper, xtab stops with a message instead of losing rows', () => {
  const { output } = render(numbers(130, 1), { layout: { environment: 'xtab' } });
  expect(() => typeset(output, { documentClass: '[reprint]{revtex4-2}' })).toThrow(/Package tabtheme Error/);
});

test.skipIf(!has.tex)('in an unknown REVTeX paper, landscape stops with a message instead of turning all pages', () => {
  const { output } = render(numbers(3, 2), { layout: { landscape: true } });
  expect(() => typeset(output, { documentClass: '[reprint]{revtex4-2}' })).toThrow(/Package tabtheme Error/);
});

test('a co-author can read it: short lines, and colours named after the palette', () => {
  for (const theme of THEMES) {
    const lines = render(numbers(3, 2), { theme, caption: 'Yields', totals: true }).output.split('\n');
    expect(
      lines.filter((line) => line.length > 140),
      theme,
    ).toEqual([]);
  }
  expect(render(numbers(2, 1), { theme: 'NYC' }).output).toMatch(/definecolor\{ttAccent\}.*definecolor\{ttAccent25\}/s);
});

test('header rows are declared for tagging, and drawn rules are no rows', () => {
  const { output } = render(RESULTS, { ...EVERYTHING, theme: 'Harbor' });
  expect(output).toContain(tex`\tagpdfsetup{table/header-rows={1,2,3,4}}`);
  expect(output).toContain('tbl_gdecr_row_count:');
});
