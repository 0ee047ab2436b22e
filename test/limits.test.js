import { truncateSync } from 'node:fs';
import { expect, test } from 'vitest';
import { render } from '../dist/index.mjs';
import { effort, project, STOCK } from './support/project.js';
import { cellsOf, faultsOf, readText } from './support/tables.js';

test('input bytes', () => {
  const box = project({ 'a.csv': '' });
  truncateSync(box.path('a.csv'), 300 * 2 ** 20);
  expect(box.refused('a.csv')).toMatch(/a\.csv: error: over the limit of 268,435,456 bytes/);
});

test.each([
  ['columns', `${'a,'.repeat(2500)}a`, /2,000 columns/],
  ['cell length', `a\n${'x'.repeat(100_001)}`, /input:2: .*100,000 characters/],
  ['cells', `${'a,'.repeat(1999)}a\n${'1\n'.repeat(11_000)}`, /20,000,000 cells/],
])('%s', async (_, text, message) => expect(await faultsOf(() => readText(text, { separator: ',' }))).toMatch(message));

test("a number's exponent, but only where it is computed with", async () => {
  expect(cellsOf([['a'], ['1e999999999']])[1]).toEqual(['1e999999999']);
  expect(await faultsOf(() => render([['a'], ['1e999999999']], { numbers: { decimals: 1 } }))).toMatch(
    /input:2: .*1,000 as a number's exponent/,
  );
});

const chain = (length, extend) =>
  Object.fromEntries(
    Array.from({ length }, (_, i) => [
      `${i || 't'}.yaml`,
      `name: T\n${i < length - 1 ? extend(`./${i + 1}.yaml`) : ''}`,
    ]),
  );
const aliases = Array.from({ length: 12 }, (_, i) => `k${i}: &a${i} [${Array(9).fill(i ? `*a${i - 1}` : 'x')}]`).join(
  '\n',
);

test.each([
  ['theme size', { 't.yaml': `name: T\n#${'x'.repeat(2 ** 20)}` }, /1,048,576 bytes/],
  ['aliases', { 't.yaml': `name: T\n${aliases}` }, /YAML aliases/],
  ['an alias in itself', { 't.yaml': 'name: T\nstyles: &a { b: *a }' }, /its own anchor/],
  ['extends depth', chain(40, (next) => `extends: ${next}`), /32 levels/],
  ['extends breadth', chain(25, (next) => `extends: [${next}, ${next}]`), /500 themes/],
  ['nesting', { 't.yaml': `name: ${'['.repeat(5000)}` }, /200 levels/],
  ['rule counts', { 't.yaml': 'name: T\nrules: { vertical: [1e9, 0, 0] }' }, /from 0 to 5/],
])('%s', (_, files, message) =>
  expect(project({ 'a.csv': STOCK, ...files }).refused('a.csv -t ./t.yaml')).toMatch(message),
);

// Quadratic work on these would take hours, so it is the end of the run that is checked here, and not its speed.
const RUNS = [
  ' ',
  'a',
  '1',
  '1,',
  '1 ',
  '$',
  '$a',
  '\\',
  '\\a',
  '{}',
  '[',
  '(',
  '-',
  "'",
  '"',
  '""',
  '*',
  '_',
  'aB',
  'a\u0301',
  '\u0301',
  '%',
  '<',
  '\t',
  '\n',
  '&',
  '`',
  '\\cite{',
  '.',
  '¹',
  '\\relax ',
  '#',
];

test.each(RUNS)('the longest cell of %j goes through every reader and writer', async (run) => {
  const text = `x${run.repeat(Math.floor(effort(99_000) / run.length))}1x`;
  const styles = [{ where: 'max', style: 'best' }];
  for (const markup of ['text', 'math', 'latex']) {
    for (const to of ['latex', 'html', 'typst', 'markdown', 'csv']) {
      const cell = to === 'latex' ? text : text.slice(1, -1);
      expect(
        render(
          [
            ['a', 'b'],
            ['x', cell],
            ['y', 1],
          ],
          { markup, to, styles },
        ).output,
      ).toContain('y');
    }
  }
  expect(render([['y']], { caption: text }).output).toContain('y');
  const files = {
    csv: `a,b\n${text},1`,
    markdown: `|a|\n|-|\n|${text}|`,
    latex: `a & b \\\\ ${text} & 1`,
    json: `[["${text}"]]`,
  };
  for (const [format, content] of Object.entries(files)) {
    expect(
      await readText(content, { format }).then(
        () => 'read',
        ({ name }) => name,
      ),
    ).toMatch(/^(read|TabthemeError)$/);
  }
});

const TABULAR = '\\begin{tabular}{lr}\\hline a & b\\\\ \\hline c & 1\\\\ \\hline\\end{tabular}';
const repeated = (unit) => unit.repeat(effort(1_500_000) / unit.length);
const nested = (opening, closing) => repeated(opening) + closing.repeat(repeated(opening).length / opening.length);
const inTabular = (spec, rows) => `\\begin{table}\\begin{tabular}{${spec}}\\hline ${rows}\\end{tabular}\\end{table}`;

// As above: with quadratic work, these would run out of memory, or of the time that any command of a test has.
test.each([
  ['unclosed tables', repeated('\\begin{table}\\begin{tabular}{l} a\n')],
  ['ends that close nothing', repeated('\\begin{a}\\end{b}')],
  ['unclosed arguments', repeated('\\caption{\\def\\a{')],
  ['unclosed conditionals', repeated('\\iffalse a ')],
  ['unclosed frames', repeated('\\begin{frame}\\small\\input{t}\n')],
  ['unclosed set-ups', repeated('% tabtheme: begin set-up\n')],
  ['one long comment', repeated('%')],
  ['inputs through a macro', repeated('\\input{\\a/x}')],
  ['tables in each other', nested('\\begin{tabular}{l}', '\\end{tabular}')],
  ['boxes in each other', nested('\\sbox\\a{', '}')],
  ['rules', inTabular('l', repeated('\\hline\n'))],
  ['cells', inTabular('l', repeated('a&'))],
  ['spans in each other', inTabular('l', nested('\\TTspan{1}{c}{', '}'))],
  ['repeated columns in each other', inTabular(nested('*{1}{', '}'), 'a')],
  ['a column that stands for itself', `\\newcolumntype{A}{${'A'.repeat(60)}}${inTabular('A', 'a')}`],
])('a document full of %s is restyled and outlined in little memory', (_, body) => {
  const source = `\\documentclass{article}\\begin{document}\\begin{table}${TABULAR}\\end{table}\n${body}`;
  const box = project({ 'p.tex': source, 'a.csv': STOCK });
  const options = { env: { NODE_OPTIONS: '--max-old-space-size=512', PATH: '' } };
  expect(box.ok('restyle p.tex -t NYC --no-verify -q', options)).toMatch(/^ +1 +p\.tex:1 +restyled/);
  box.ok('a.csv -o t.tex', options);
});
