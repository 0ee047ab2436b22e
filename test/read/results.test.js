// Cells in several looks, and the printouts of statistics programs.
import { describe, expect, test } from 'vitest';
import { readText } from '../support/tables.js';

const rowsOf = ({ header, rows }) =>
  [...header, ...rows.map(({ cells }) => cells)].map((cells) => cells.map((cell) => cell.text ?? cell).join('|'));

const WRAPPERS = {
  latex: (cell) => `\\begin{tabular}{lr}\\hline a & b\\\\\\hline x & ${cell}\\\\\\hline\\end{tabular}`,
  html: (cell) => `<table><tr><th>a<th>b<tr><td>x<td>${cell}</table>`,
  markdown: (cell) => `| a | b |\n|---|---|\n| x | ${cell} |`,
};

test.each([
  ['latex', '\\textbf{84.31} $\\pm$ 0.22', '84.31 ± 0.22', 'bold'],
  ['latex', '$\\mathbf{84.31}\\pm0.22$', '84.31 ± 0.22', 'bold'],
  ['latex', '$81.24_{\\pm 0.31}$', '81.24 ± 0.31'],
  ['latex', '80.11{\\scriptsize$\\pm$0.15}', '80.11 ± 0.15'],
  ['latex', '79.55$_{0.44}$', '79.55 (0.44)'],
  ['latex', '84{\\tiny 12}', '84 (12)'],
  ['latex', '84 {\\tiny 123}', '84 (123)'],
  ['latex', '3.14\\textcolor{red}{159}', '3.14\u2002159'],
  ['latex', '{\\color{white}0}5', '5'],
  ['latex', '\\color{white}1\\color{black}2.25', '2.25'],
  ['latex', '0.41\\textcolor{white}{**}', '0.41'],
  ['latex', '\\textcolor{white}{-1,0}25.5', '25.5'],
  ['latex', '\\cellcolor{black}\\textcolor{white}{15}', '15'],
  ['latex', '$\\phantom{0}4.45$', '4.45'],
  ['latex', '-0.024$^{}$', '-0.024'],
  ['latex', '$76.55^{\\dagger}$', '76.55†'],
  ['latex', '$2^{a}$', '$2^{a}$'],
  ['latex', '$[0,1]$', '$[0,1]$'],
  ['html', '<b>84.31</b> ± 0.22', '84.31 ± 0.22', 'bold'],
  ['html', '84<small>12</small>', '84 (12)'],
  ['html', '<span style="color:#fff">0</span>5', '5'],
  ['html', '81.25<sub>±0.35</sub>', '81.25 ± 0.35'],
  ['markdown', '**84.31** $\\pm$ 0.22', '84.31 ± 0.22', 'bold'],
  ['markdown', '<u>83.36</u><sub>±0.27</sub>', '83.36 ± 0.27', 'underline'],
  ['markdown', '84<span style="font-size:70%">12</span>', '84 (12)'],
  ['markdown', 'List<T> and <s> token', 'List<T> and <s> token'],
])('in %s, %s is %s', async (format, written, text, font) => {
  const cell = (await readText(WRAPPERS[format](written), { format })).rows[0].cells[1];
  expect([cell.text ?? cell, cell.styles?.[0].font.join()]).toEqual([text, font]);
});

describe('a printout keeps its columns', () => {
  test.each([
    [
      "Stata's regress",
      `------------------------------------------------------------------------------
             |               Robust
       yield | Coefficient  std. err.      t    P>|t|     [95% conf. interval]
-------------+----------------------------------------------------------------
        rain |   .3880125   .0490031     7.92   0.000     .2909645    .4850605
        soil |
       Clay  |          0  (base)
       _cons |  -1.204113   .5110245    -2.36   0.020    -2.216171   -.1920552
------------------------------------------------------------------------------`,
      [
        'yield|Coefficient|Robust std. err.|t|P>|t||[95% conf. interval]|',
        'rain|.3880125|.0490031|7.92|0.000|.2909645|.4850605',
        'soil||||||',
        'Clay|0|(base)||||',
        '_cons|-1.204113|.5110245|-2.36|0.020|-2.216171|-.1920552',
      ],
    ],
    [
      "Stata's tabulate",
      `      Soil |        Region
      type |     Coast     Inland |     Total
-----------+----------------------+----------
      Clay |         2          0 |         2
      Sand |        27          3 |        30`,
      ['|Region||', 'Soil type|Coast|Inland|Total', 'Clay|2|0|2', 'Sand|27|3|30'],
    ],
    [
      'jamovi',
      ` Model Coefficients - yield
 ──────────────────────────────────────────────────
   Predictor    Estimate     t            p
 ──────────────────────────────────────────────────
   Intercept     37.2273      23.2847     < .001
   1 – 0          2.0837       1.5139      0.141
 ──────────────────────────────────────────────────`,
      ['Predictor|Estimate|t|p', 'Intercept|37.2273|23.2847|< .001', '1 – 0|2.0837|1.5139|0.141'],
    ],
    [
      'stargazer',
      `===================================================
                          Dependent variable:
                    -------------------------------
                          (1)             (2)
---------------------------------------------------
rain                   -5.344***       -3.878***
                        (0.559)         (0.633)

---------------------------------------------------
Residual Std. Error 3.046 (df = 30) 2.593 (df = 29)
===================================================`,
      [
        '|Dependent variable:|',
        '|(1)|(2)',
        'rain|-5.344***|-3.878***',
        '|(0.559)|(0.633)',
        'Residual Std. Error|3.046 (df = 30)|2.593 (df = 29)',
      ],
    ],
    [
      'DuckDB',
      '┌─────────┬────────┐\n│  site   │ depth  │\n│ varchar │ double │\n├─────────┼────────┤\n│ North   │   12.5 │\n└─────────┴────────┘',
      ['site|depth', 'North|12.5'],
    ],
  ])('%s', async (_, text, rows) => expect(rowsOf(await readText(text))).toEqual(rows));
});

test('the numbers and names of models are a header in any format', async () => {
  const { header, rows } = await readText(',(1),(2)\nVARIABLES,wage,hours\nrain,0.4,0.3\n,(0.1),(0.2)');
  expect([header.length, rows.length]).toEqual([2, 2]);
});

test("nicematrix's blocks are spans, and its code is no data", async () => {
  const table =
    await readText(String.raw`\begin{NiceTabular}{lrr}[hvlines, caption=Rain]\CodeBefore\rowcolor{red}{1}\Body
\Block{2-1}{Site} & \Block{1-2}<\bfseries>{Range} & \\ & min & max \\ \Hline North\tabularnote{Cold.} & 1.5 & 12.5 \\
\multicolumn{2}{l}{All} & 3 \\ \CodeAfter\line{1-1}{2-2}\end{NiceTabular}`);
  expect(rowsOf(table)).toEqual(['Site|Range|', '|min|max', 'Northᵃ|1.5|12.5', 'All||3']);
  expect(table).toMatchObject({ caption: { text: { text: 'Rain' } }, notes: [{ text: 'Cold.' }] });
  expect([table.header[0][0].rowSpan, table.header[0][1].colSpan]).toEqual([2, 2]);
});

test('an XML Spreadsheet has formats, merges, skipped cells and dates', async () => {
  const cell = (type, value, attributes = '') => `<Cell ${attributes}><Data ss:Type="${type}">${value}</Data></Cell>`;
  const table = await readText(`<?xml version="1.0"?><Workbook xmlns="urn:schemas-microsoft-com:office:spreadsheet"
xmlns:ss="urn:schemas-microsoft-com:office:spreadsheet"><Styles><Style ss:ID="p"><NumberFormat ss:Format="Percent"/></Style></Styles>
<Worksheet ss:Name="A"><Table><Row>${['k', 'share', 'day'].map((title) => cell('String', title)).join('')}</Row>
<Row>${cell('String', 'x')}${cell('Number', '0.12345', 'ss:StyleID="p"')}${cell('DateTime', '2024-03-01T00:00:00.000')}</Row>
<Row>${cell('String', 'y')}${cell('Number', '7', 'ss:Index="3"')}</Row>
<Row>${cell('String', 'z', 'ss:MergeAcross="1"')}${cell('Number', '8')}</Row></Table></Worksheet></Workbook>`);
  expect(rowsOf(table)).toEqual(['k|share|day', 'x|12.35%|2024-03-01', 'y||7', 'z||8']);
  expect(table.rows[2].cells[0].colSpan).toBe(2);
});

test.each([
  ['k,v\nNa,140\nCl,101\n4,not done', 3],
  ['k,v,w\nA,1.5,ok\nB,2.5,ok\nSource: B,0.4 (0.1 to 0.9),x', 3],
  ['k,v\nNa,140\nCl,101\na,Measured twice in the morning.', 2],
])('in %j, %i rows are data', async (text, length) => expect((await readText(text)).rows).toHaveLength(length));
