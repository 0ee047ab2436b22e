import fc from 'fast-check';
import temml from 'temml';
import { expect, test } from 'vitest';
import { render } from '../../dist/index.mjs';
import { effort, has } from '../support/project.js';
import { readText } from '../support/tables.js';
import { expectText, typeset } from '../support/tex.js';

const tex = String.raw;
const annotated = (shown, hidden) =>
  `<math><semantics><mrow>${shown}</mrow><annotation encoding="application/x-tex">${hidden}</annotation></semantics></math>`;
const tableOf = (...cells) => readText(`<table><tr><th>h${cells.map((cell) => `<tr><td>${cell}`).join('')}</table>`);
const textOf = async (cell) => (await tableOf(cell)).rows[0].cells[0].text;

const HONEST = [
  tex`\hat\beta_1 \pm 1.96\,\sigma`,
  tex`\mathbb{R}^{n \times m}`,
  tex`\left(\frac{a}{b}\right)^2 \leq 5\%`,
  tex`\sum_{i=1}^n \log x_i`,
  tex`\operatorname{Var}(\bar x) \text{ if } \sqrt[3]{y}`,
];

test.each(HONEST)('the source %s is kept, since it is what the page shows', async (source) => {
  expect(await textOf(temml.renderToString(source, { annotate: true }))).toBe(`$${source}$`);
});

test("so is one beside another converter's MathML", async () => {
  const shown =
    '<mstyle><mover><mi>x</mi><mo>&#xAF;</mo></mover><mo>&#x2208;</mo><mi mathvariant="double-struck">R</mi></mstyle>';
  const source = tex`{\displaystyle {\bar {x}}\in \mathbb {R} }`;
  expect(await textOf(annotated(shown, source))).toBe(`$${source}$`);
});

test('and one whose sign that converter spells in another way', async () => {
  const source = tex`a \ast b \setminus c`;
  expect(await textOf(annotated('<mi>a</mi><mo>*</mo><mi>b</mi><mo>\\</mo><mi>c</mi>', source))).toBe(`$${source}$`);
});

test.each([
  tex`\typeout{MARK}`,
  tex`x\input{notes}`,
  tex`\text{\csname x\endcsname}`,
  tex`\def\a{x}\a`,
  tex`x^^5cinput`,
  tex`x$ \relax $`,
  tex`x}{`,
  tex`x\\`,
  'x\\',
  'x&amp;',
  'x% \\input{notes}',
  tex`x\iffalse\input{notes}\fi`,
  tex`x\begin{filecontents}{a}b\end{filecontents}`,
  tex`x\phantom{y}`,
  tex`\left( x`,
  'y',
  '-x',
  'x^2',
])('the hidden %s gives way to what the page shows', async (hidden) => {
  expect(await textOf(annotated('<mi>x</mi>', hidden))).toBe('$x$');
});

test.each([
  [tex`x \in A`, tex`x \notin A`],
  [tex`a \to b`, tex`a \gets b`],
  [tex`\sum x`, tex`\prod x`],
  [tex`\frac{1}{23}`, tex`\frac{12}{3}`],
  ['x^2 y', 'x^{2y}'],
  ['x2', 'x_2'],
  ['n!', 'n'],
])('a page that shows %s is not read as its hidden %s', async (shown, hidden) => {
  const markup = temml.renderToString(shown);
  expect(await textOf(annotated(markup.replace(/<\/?math.*?>/g, ''), hidden))).toBe(await textOf(markup));
});

test('an annotation is no part of the formula, wherever it stands', async () => {
  expect(await textOf('<math><mi>x</mi><annotation encoding="text/plain">2</annotation></math>')).toBe('$x$');
});

test('no mixture of text and formulas makes a command', async () => {
  const pieces = fc.constantFrom(
    ...['\\', '$', '\\$', '1', '&#x200b;', ' ', '<br>', '{', '}', 'input', tex`\input{a}`, '<sub>\\input</sub>'],
    ...['<mi>x</mi>', '<mo>\\</mo>', '<mtext>\\input</mtext>', '<mi>input</mi>'].map((own) => `<math>${own}</math>`),
    annotated('<mo>∈</mo>', tex`\in`),
    annotated('<mi>put</mi>', 'put'),
    annotated('<mi>x</mi>', 'x\\ '),
  );
  const hasNoCommand = async (parts) => {
    const { output } = render(await tableOf(parts.join(''), 'z'));
    expect(output).not.toMatch(/(?<!\\)(?:\\\\)*\\input/);
  };
  await fc.assert(fc.asyncProperty(fc.array(pieces, { maxLength: 7 }), hasNoCommand), { numRuns: effort(1500) });
});

test.each([
  ['the mark of a note', (text) => `<tfoot><tr><td colspan=4><sup>${text}</sup> Read daily.`],
  ['a note with a formula in another cell', (text) => `<tr><td>Note: ${text} is it<td><math><mi>x</mi></math><td><td>`],
])('dollars in %s are text', async (_, foot) => {
  const rows = `<tr><th>a<th>b<th>c<th>d${'<tr><td>x<td>2<td>3<td>4'.repeat(2)}`;
  const table = await readText(`<table>${rows}${foot('$\\input{a}$')}</table>`);
  expect(table.notes).toHaveLength(1);
  expect(render(table).output).not.toContain('\\input');
});

test.skipIf(!has.tex)('what is kept and what is rebuilt both compile', async () => {
  const matrix = temml.renderToString(tex`\begin{matrix}11&22\\33&44\end{matrix}`, { annotate: true });
  const table = await tableOf(
    ...HONEST.map((source) => temml.renderToString(source, { annotate: true })),
    matrix,
    tex`<math><mtext>a\b</mtext></math> C:\dir \$5`,
  );
  const page = typeset(render(table).output);
  expectText(page, ['1.96', 'Var(', tex`a\b C:\dir \$5`]);
  expect(page.spacedText()).toMatch(/11 +22\n+ *33 +44/);
});
