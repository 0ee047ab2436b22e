import { CFB, utils, write } from '@e965/xlsx';
import fc from 'fast-check';
import { strToU8, unzipSync, zipSync } from 'fflate';
import { describe, expect, test } from 'vitest';
import { readTable, render } from '../../dist/index.mjs';
import { has, project } from '../support/project.js';
import { cellsOf, faultsOf } from '../support/tables.js';
import { expectText, typeset } from '../support/tex.js';

const ACCOUNTING = '_("$"* #,##0.00_);_("$"* \\(#,##0.00\\);_("$"* "-"??_);_(@_)';
const FROM_1904 = { Workbook: { WBProps: { date1904: true } } };
const messagesOf = ({ warnings }) => warnings.map(({ message }) => message).join('\n');
const number = (v, z, f) => ({ t: 'n', v, z, f });
const merged = (...ranges) => ({ '!merges': ranges.map(utils.decode_range) });
const archive = (parts) =>
  zipSync(Object.fromEntries(Object.entries(parts).map(([name, text]) => [name, strToU8(text)])));

function workbook(sheets, settings = {}, bookType = 'xlsx') {
  const book = Object.assign(utils.book_new(), settings);
  for (const [name, [rows, extras]] of Object.entries(sheets))
    utils.book_append_sheet(book, Object.assign(utils.aoa_to_sheet(rows), extras), name);
  return write(book, { type: 'buffer', bookType, cellStyles: true });
}

/** A table of names and one column `v`, with the values in one format. */
function column(values, format, settings) {
  const rows = values.map((v, i) => [`row ${i}`, { t: typeof v === 'number' ? 'n' : 's', v, z: format }]);
  return readTable(workbook({ S: [[['k', 'v'], ...rows]] }, settings));
}
const printed = (table, spec) =>
  cellsOf(table, spec)
    .slice(1)
    .map((cells) => cells[1]);

/** An .xlsx with these `<c>` elements in its second column, for what SheetJS cannot write. */
function byHand(cells, { styles = '', ...parts } = {}) {
  const text = (words) => `<c t="inlineStr"><is><t>${words}</t></is></c>`;
  const rows = [text('v'), ...cells].map((cell) => `<row>${text('k')}${cell}</row>`);
  return archive({
    'xl/workbook.xml': '<workbook><sheets><sheet name="S" r:id="r1"/></sheets></workbook>',
    'xl/worksheets/sheet1.xml': `<worksheet><sheetData>${rows.join('')}</sheetData></worksheet>`,
    'xl/styles.xml': `<styleSheet>${styles}</styleSheet>`,
    ...parts,
  });
}
const cellIn = async (bytes) => (await readTable(bytes)).rows[0].cells[1];

describe('.xlsx', () => {
  test('cells are what Excel displays', async () => {
    const row = [
      number(1.005, '0.00'),
      number(0.256, '0.0%'),
      number(45306, 'yyyy-mm-dd'),
      number(-1234.5, '#,##0.00;(#,##0.00)'),
      number(0.1 + 0.2),
      number(3, '000', 'A2*3'),
      true,
      { t: 'e', v: 7 },
      number(0.5, 'h:mm'),
    ];
    const [, shown] = cellsOf(await readTable(workbook({ S: [[[...'abcdefghi'], row]] })));
    expect(shown).toEqual(['1.01', '25.6%', '2024-01-15', '(1,234.50)', '0.3', '003', 'TRUE', '#DIV/0!', '12:00']);
    const mac = workbook({ S: [[['d'], [number(0, 'yyyy-mm-dd')]]] }, { Workbook: { WBProps: { date1904: true } } });
    expect(cellsOf(await readTable(mac))[1]).toEqual(['1904-01-01']);
  });

  test('raised text, locales and formats that go by number alone keep the value', async () => {
    const row = ['RICH', number(1234.5, '[$€-407]#,##0.00'), number(1234.5, '0.00'), number(45000, '0.00%')];
    const parts = unzipSync(workbook({ S: [[[...'abcd'], row]] }));
    const edit = (name, change) =>
      Object.assign(parts, { [name]: Buffer.from(change(Buffer.from(parts[name]).toString())) });
    const runs = '<is><r><t>a&amp;10</t></r><r><rPr><vertAlign val="superscript"/></rPr><t>3</t></r></is>';
    edit('xl/worksheets/sheet1.xml', (xml) => xml.replace('t="str"><v>RICH</v>', `t="inlineStr">${runs}`));
    edit('xl/styles.xml', (xml) =>
      xml.replace('xf numFmtId="2"', 'xf numFmtId="7"').replace('xf numFmtId="10"', 'xf numFmtId="31"'),
    );
    expect(cellsOf(await readTable(zipSync(parts)))[1]).toEqual(['a&10³', '€1,234.50', '$1,234.50', '2023-03-15']);
  });

  test('merged cells are spans, and a merged title is a title', async () => {
    const rows = [['Report'], ['Name', 'Scores'], [null, 'P', 'R'], ['A', 1, 2], [null, 3, 4], ['More'], ['B', 5, 6]];
    const table = await readTable(
      workbook({ S: [rows, { '!merges': ['A1:C1', 'A2:A3', 'B2:C2', 'A4:A5', 'A6:C6'].map(utils.decode_range) }] }),
    );
    expect(table.header).toEqual([
      [{ text: 'Name', rowSpan: 2 }, { text: 'Scores', colSpan: 2 }, ''],
      ['', 'P', 'R'],
    ]);
    expect(table.rows.map(({ cells, kind }) => kind ?? cells[0])).toEqual([
      { text: 'A', rowSpan: 2 },
      '',
      'section',
      'B',
    ]);
    expect(messagesOf(table)).toMatch(/"Report" looks like a title/);
  });

  test('what is hidden is left out with a note; --sheet chooses', async () => {
    const bytes = workbook({
      One: [
        [
          ['a', 'b', 'c'],
          [1, 2, 3],
          [4, 5, 6],
        ],
        { '!rows': [{}, { hidden: true }], '!cols': [{}, { hidden: true }] },
      ],
      Two: [[[], [null, 'x'], [null, 7]]],
    });
    const table = await readTable(bytes);
    expect(cellsOf(table)).toEqual([
      ['a', 'c'],
      ['4', '6'],
    ]);
    expect(messagesOf(table)).toMatch(/sheet "One"\n1 hidden row and 1 hidden column/);
    const box = project({ 'a.xlsx': bytes });
    expect(['two', '2'].map((sheet) => box.ok(`a.xlsx --sheet ${sheet} --to csv`))).toEqual(['x\n7\n', 'x\n7\n']);
    expect(box.refused('a.xlsx --sheet Tow')).toContain('`Two`');
  });

  test('a formula with no saved value is reported', async () => {
    expect(
      messagesOf(
        await readTable(
          workbook({
            S: [
              [
                ['a', 'b'],
                [1, { t: 'n', f: 'A2+1' }],
              ],
            ],
          }),
        ),
      ),
    ).toMatch(/1 formula without a saved value, such as B2/);
  });

  test('a damaged workbook, and one that unpacks past the limit, are refused', async () => {
    const bytes = workbook({ S: [[['a']]] });
    expect(await faultsOf(() => readTable(bytes.subarray(0, 900)))).toMatch(
      /cannot read this workbook: it does not unpack/,
    );
    const huge = zipSync({ ...unzipSync(bytes), 'xl/pad.xml': new Uint8Array(270 * 2 ** 20) }, { level: 1 });
    expect(await faultsOf(() => readTable(huge))).toMatch(/limit of .* unpacked workbook/);
  });
});

describe('number formats', () => {
  test.each([
    [-300, '#,##0.00;[Red]#,##0.00', '-300.00'],
    [-300, '"$"#,##0;[Red]"$"#,##0', '-$300'],
    [-0.2, '0.0%;0.0%', '-20.0%'],
    [-3, '[<0][Red]0.0;0.00', '-3.0'],
    [-3000, '[>=1000]0,"K";[<=-1000]0,"K";0', '-3K'],
    [-0.002, '0.0E+00;0.0E+00', '-2.0E-03'],
    [-3, '0" (est)";[Red]0" (est)"', '-3 (est)'],
    [-3, '0;(0)', '(3)'],
    [-3, '0;0-', '3-'],
    [-0.001, '0.00;[Red]0.00', '0.00'],
    [-1.5, '[h]:mm', '-36:00'],
    [5, '#.##', '5'],
    [17168, 'm/d/yy', '1/1/1947'],
    [17168.5, 'm/d/yy h:mm', '1/1/1947 12:00'],
    [0.01, 'mmss.0', '14:24.0'],
    ['secret', ';;;', ''],
    [7, ';;;', ''],
    ['North', '@" side"', 'North side'],
    ['North', '0;0;0;"see "@', 'see North'],
    ['North', '0.00', 'North'],
  ])('%s in %s is %j', async (value, format, shown) => expect(printed(await column([value], format))).toEqual([shown]));

  test.each([
    [1.5, '[Red][h]:mm', '36:00'],
    [1.5, '[h]" hours today"', '36 hours today'],
    [-0.25, 'h:mm', '-6:00'],
    [31, 'mmmm', 'February'],
    [0, 'dddd', 'Friday'],
  ])('in a 1904 workbook, %s in %s is %s', async (value, format, shown) =>
    expect(printed(await column([value], format, FROM_1904))).toEqual([shown]),
  );

  test('an added sign and a hidden cell are reported', async () => {
    expect(messagesOf(await column([1, -2], '0;0'))).toMatch(/1 negative number .* such as B3, given a minus/);
    expect(messagesOf(await column([1, 2], ';;;'))).toMatch(/2 cells that the format hides, such as B2/);
  });
});

describe('stored values', () => {
  test.each([
    [[1300, -300], '#,##0.00;[Red]#,##0.00', '1,000.00'],
    [[0.4, 0.4, 0.4], '0', '1'],
    [[1 / 3, 1 / 3, 1 / 3], '0.0%', '100.0%'],
    [[1400, 1400, 1_000_400], '#,##0,', '1,003'],
    [[1_240_000, 340_000, 900], '[>=1000000]0.0,,"M";[>=1000]0,"K";0', '1.6M'],
    [[1.24, 1.24], '0.0" kg"', '2.5 kg'],
    [[1200, -1500.5], '[$CHF] #,##0.00', '-CHF 300.50'],
    [[1200, -1500, 0], ACCOUNTING, '($300.00)'],
    [[0, 0], ACCOUNTING, '$-'],
    [[5, -8], '0;0-', '-3'],
    [[12_449, 12_449], '0.00E+00', '2.49E+04'],
  ])('%j in %s add up to %s', async (values, format, total) =>
    expect(printed(await column(values, format), { totals: true }).at(-1)).toBe(total),
  );

  test.each([
    [[1.449, 1.449], '0.00', { decimals: 1 }, ['1.4', '1.4', '2.9']],
    [[1.2344, -0.001], '0.00', { decimals: 3 }, ['1.234', '-0.001', '1.233']],
    [[0.12345], '0%', { decimals: 1 }, ['12.3%', '12.3%']],
    [[0.12345], '0.00', { scale: 100, decimals: 1 }, ['12.3', '12.3']],
    [[1234.56], '0.0', { grouping: ',' }, ['1,234.6', '1,234.6']],
    [[1_234_567], '#,##0,', { decimals: 1 }, ['1,234.6', '1,234.6']],
    [[-1.449, 0], ACCOUNTING, { decimals: 1, missing: 'NA' }, ['$(1.4)', '$-', '($1.4)']],
  ])('%j in %s are rounded once by %j', async (values, format, numbers, shown) =>
    expect(printed(await column(values, format), { numbers, totals: true })).toEqual(shown),
  );

  test('decide ranks as far as they are printed', async () => {
    const styles = [{ where: 'max', font: 'bold' }];
    const table = await column([1.21, 1.24], '0.0');
    const marked = (spec) => render(table, { ...spec, styles, to: 'markdown' }).output.match(/\*\*.+?\*\*/g);
    expect(marked({})).toEqual(['**1.2**', '**1.2**']);
    expect(marked({ numbers: { decimals: 2 } })).toEqual(['**1.24**']);
  });

  test('are kept only where the text has lost them', async () => {
    const { rows } = await column([0.25, 0.1 + 0.2, 0.12345], '0.0%');
    expect(rows.map(({ cells }) => cells[1])).toEqual(['25.0%', '30.0%', { text: '12.3%', value: '12.345' }]);
  });

  test('give way to a text that a program has changed', async () => {
    const table = await column([1.24, 1.24], '0.0');
    table.rows[0].cells[1].text = '7.0';
    expect(printed(table, { totals: true }).at(-1)).toBe('8.2');
    expect(await faultsOf(() => render([['a'], [{ text: '1', value: 'x' }]]))).toMatch(/`value` is not/);
  });
});

describe('text', () => {
  const run = (place) => (text) => `<r><rPr><vertAlign val="${place}"/></rPr><t>${text}</t></r>`;
  const [plain, up, down] = ['baseline', 'superscript', 'subscript'].map(run);
  const rich = (...runs) => `<c t="inlineStr"><is>${runs.join('')}</is></c>`;

  test.each([
    [['<t>Net</t>', plain(' income'), '<rPh><t>x</t></rPh>'], 'Net income'],
    [['<t><![CDATA[a<b]]>&#233;_x000D_\nc</t>'], 'a<bé\nc'],
    [[plain('10'), up('3')], '10³'],
    [[plain('1.5 × 10'), up('-'), up('12')], '1.5 × 10⁻¹²'],
    [[plain('Area, km'), up('2')], 'Area, km²'],
    [[plain('CO'), down('2')], 'CO₂'],
    [[up('a '), plain('Estimated')], 'ᵃ Estimated'],
    [[plain('Total'), up('1, 2'), plain(' ')], { text: 'Total', marks: ['1', '2'] }],
    [[plain('12.5'), up('E')], { text: '12.5', marks: ['E'] }],
    [[plain('$ per C'), down('org')], { text: ['\\$ per C', '{}_{\\text{org}}', ''].join('$'), markup: 'math' }],
  ])('the runs %j are %j', async (runs, cell) => expect(await cellIn(byHand([rich(...runs)]))).toEqual(cell));

  test('a backslash beside raised or lowered text makes no command', async () => {
    const cells = [
      rich(plain('a\\'), down('org'), plain('\\input{a}'), down('org')),
      rich(plain('Sum'), up('\\$\\input{a}\\$')),
    ];
    expect(render(await readTable(byHand(cells))).output).not.toContain('\\input');
  });

  test.skipIf(!has.tex)('what Unicode cannot raise is typeset', async () => {
    const cells = [rich(plain('5% of C'), down('org'), plain('2 &amp; $3')), rich(plain('Sum'), up('Q&amp;R'))];
    expectText(typeset(render(await readTable(byHand(cells))).output), ['5% of C', 'org', '& $3', 'Q&R']);
  });

  test('a raised font raises the whole cell, and indents are levels', async () => {
    const styles = `<fonts><font/><font><vertAlign val="superscript"/></font></fonts><cellXfs><xf/><xf fontId="1"/>
      <xf><alignment horizontal="left" indent="2"/></xf><xf><alignment horizontal="right" indent="1"/></xf></cellXfs>`;
    const cells = [1, 2, 3].map((style) => `<c s="${style}"><v>3</v></c>`);
    const { rows } = await readTable(byHand(cells, { styles }));
    expect(rows.map((row) => row.cells[1])).toEqual(['³', { text: '3', indent: 2 }, '3']);
  });

  test('a 0 that only holds the place of a result is reported', async () => {
    const main = '<workbook><sheets><sheet name="S"/></sheets><calcPr fullCalcOnLoad="1"/></workbook>';
    const table = await readTable(byHand(['<c><f>1+1</f><v>0</v></c>'], { 'xl/workbook.xml': main }));
    expect(messagesOf(table)).toMatch(/1 formula that may not have been calculated, such as B2/);
  });

  test('every error value prints as itself', async () => {
    const errors = ['#NUM!', '#SPILL!', '#GETTING_DATA'].map((error) => `<c t="e"><v>${error}</v></c>`);
    const table = await readTable(
      byHand([...errors, '<c t="e" vm="1"><v>#VALUE!</v></c>'], {
        'xl/metadata.xml': `<metadata><futureMetadata name="XLRICHVALUE"><bk><extLst><ext><x:rvb i="0"/></ext></extLst></bk>
          </futureMetadata><valueMetadata><bk><rc t="1" v="0"/></bk></valueMetadata></metadata>`,
        'xl/richData/rdrichvalue.xml': '<rvData><rv s="0"><v>13</v><v>3</v></rv></rvData>',
        'xl/richData/rdrichvaluestructure.xml': '<all><s t="_error"><k n="errorType"/><k n="subType"/></s></all>',
      }),
    );
    expect(printed(table)).toEqual(['#NUM!', '#SPILL!', '#GETTING_DATA', '#CALC!']);
    expect(messagesOf(table)).toMatch(/4 error values, such as B2/);
  });
});

describe('the cells that are read', () => {
  const _ = null;
  test.each([
    [
      'a label merged in every row',
      [
        ['Group', _, 'n'],
        ['A', _, 3],
        ['B', _, 4],
        ['C', _, 5],
      ],
      ['A1:B1', 'A2:B2', 'A3:B3', 'A4:B4'],
      1,
    ],
    [
      'one title over two labels',
      [
        ['Name', _, 'n'],
        ['Ann', 'Lee', 3],
        ['Bo', 'Ek', 4],
      ],
      ['A1:B1'],
      1,
    ],
    [
      'one title over words',
      [
        ['Name', _, 'City'],
        ['Ann', 'Lee', 'Rome'],
        ['Bo', 'Ek', 'Oslo'],
      ],
      ['A1:B1'],
      1,
    ],
    ['a section under the titles', [['Name', _, 'n'], ['Part one'], ['Ann', 'Lee', 3]], ['A1:B1', 'A2:C2'], 1],
    [
      'a heading over years',
      [
        ['Town', 'Rain', _],
        [_, 2020, 2021],
        ['A', 1, 2],
      ],
      ['B1:C1'],
      2,
    ],
    [
      'a heading over doses',
      [
        [_, 'Dose', _],
        ['Drug', 10, 20],
        ['A', 1, 2],
      ],
      ['B1:C1'],
      2,
    ],
    [
      'a heading beside merged labels',
      [
        ['Group', _, 'Score', _],
        [_, _, 'P', 'R'],
        ['A', _, 1, 2],
        ['B', _, 3, 4],
      ],
      ['A1:B1', 'C1:D1', 'A2:B2', 'A3:B3', 'A4:B4'],
      2,
    ],
    [
      'the titles of row names in a row of their own, which join the other titles',
      [
        [_, _, 'sold', _],
        [_, _, 'mean', 'max'],
        ['shop', 'year'],
        ['A', 2020, 1, 2],
      ],
      ['C1:D1'],
      2,
    ],
  ])('the header is found with %s', async (_name, rows, merges, depth) =>
    expect((await readTable(workbook({ S: [rows, merged(...merges)] }))).header).toHaveLength(depth),
  );

  test('empty sheets are passed over, with a note', async () => {
    const bytes = workbook({ Cover: [[[' ']]], Data: [[['a'], [1]]] });
    const table = await readTable(bytes);
    expect(cellsOf(table)).toEqual([['a'], ['1']]);
    expect(messagesOf(table)).toMatch(/"Data", the first that has cells/);
    expect(await faultsOf(() => readTable(bytes, { sheet: 1 }))).toMatch(/"Cover" is empty/);
  });

  test("a range has the sheet's coordinates, and cuts merges to fit", async () => {
    const rows = [[], [_, 'junk'], [_, 'k', 'v', 'w'], [_, 'A', 1, 2], [_, _, 3, 4], [_, _, 5, 6]];
    const bytes = workbook({ S: [rows, { ...merged('B4:B6'), '!rows': [{ hidden: true }] }] });
    const table = await readTable(bytes, { range: 'B3:C5' });
    expect(table.rows.map(({ cells }) => cells)).toEqual([
      [{ text: 'A', rowSpan: 2 }, '1'],
      ['', '3'],
    ]);
    expect(table.warnings).toEqual([]);
    expect(await faultsOf(() => readTable(bytes, { range: 'F1:G9' }))).toMatch(/nothing in the range "F1:G9"/);
  });
});

describe('other kinds of workbook', () => {
  const ods = (table) =>
    archive({
      mimetype: 'application/vnd.oasis.opendocument.spreadsheet',
      'content.xml': `<office:document-content><style:style style:name="up"><style:text-properties
        style:text-position="super 58%"/></style:style><table:table table:name="S">${table}</table:table></office:document-content>`,
    });
  const odsRow = (cells, attributes = '') => `<table:table-row ${attributes}>${cells.join('')}</table:table-row>`;
  const odsCell = (text, value) =>
    `<table:table-cell ${value ? `office:value-type="float" office:value="${value}"` : ''}><text:p>${text}</text:p></table:table-cell>`;

  test.each(['xls', 'xlsb'])('.%s is read like .xlsx', (type) => {
    const rows = [
      ['k', 'v', 'd'],
      ['é', number(1.44, '0.0;0.0'), number(17168, 'm/d/yy')],
      ['b', number(-0.26, '0.0;0.0')],
    ];
    const box = project({ [`a.${type}`]: workbook({ S: [rows] }, {}, type) });
    expect(box.ok(`a.${type} --set totals=true --to csv`)).toBe('k,v,d\né,1.4,1/1/1947\nb,-0.3,\nTotal,1.2,\n');
  });

  test(".ods keeps its author's decimal mark, its signs and its raised text, and hides hidden rows", async () => {
    const table = await readTable(
      ods(
        odsRow([odsCell('k'), odsCell('m<text:span text:style-name="up">2</text:span>')]) +
          odsRow([odsCell('a'), odsCell('1.200', 1200.4)], 'table:number-rows-repeated="2"') +
          odsRow([odsCell('b'), odsCell('9', 9)], 'table:visibility="collapse"') +
          odsRow([odsCell('c'), odsCell('300', -300)]) +
          odsRow(['<table:table-cell table:number-columns-repeated="16384"/>'], 'table:number-rows-repeated="1048000"'),
      ),
    );
    expect(cellsOf(table, { totals: true }).map((cells) => cells[1])).toEqual([
      'm²',
      '1.200',
      '1.200',
      '-300',
      '2.101',
    ]);
  });

  test('.xls keeps raised text, and strings that run over several records', async () => {
    const long = Array.from({ length: 90 }, (_, i) => [`${i} ${(i % 2 ? 'é' : 'α').repeat(200)}`]);
    const book = utils.book_new(utils.aoa_to_sheet(long));
    expect(cellsOf(await readTable(write(book, { type: 'buffer', bookType: 'xls', bookSST: true })))).toEqual(long);

    const container = CFB.read(workbook({ S: [[['3']]] }, {}, 'xls'), { type: 'buffer' });
    const { content } = CFB.find(container, '/Workbook');
    const [FONT, PLACE] = [0x31, 12];
    let at = 0;
    while (content.readUInt16LE(at) !== FONT) at += 4 + content.readUInt16LE(at + 2);
    content[at + PLACE] = 1;
    expect(cellsOf(await readTable(CFB.write(container, { type: 'buffer' })))).toEqual([['³']]);
  });

  test.each(['xls', 'xlsb', 'xlsx', 'ods'])('a damaged .%s is read or refused, and never a crash', async (type) => {
    const bytes = workbook(
      {
        S: [
          [
            ['k', 'v'],
            ['a', number(1.25, '0.0')],
          ],
          merged('A1:B1'),
        ],
      },
      {},
      type,
    );
    const survives = async (changes) => {
      const damaged = Uint8Array.from(bytes);
      for (const [at, byte] of changes) damaged[at] = byte;
      await readTable(damaged, { format: 'xlsx' }).catch((error) => expect(error.name).toBe('TabthemeError'));
    };
    const changes = fc.array(fc.tuple(fc.nat(bytes.length - 1), fc.nat(255)), { minLength: 4 });
    await fc.assert(fc.asyncProperty(changes, survives), { seed: 1, numRuns: 200 });
  });

  function compound(stream) {
    const container = CFB.utils.cfb_new();
    CFB.utils.cfb_add(container, `/${stream}`, Buffer.alloc(20));
    return CFB.write(container, { type: 'buffer' });
  }
  const manyCells = odsRow(
    ['<table:table-cell table:number-columns-repeated="999"><text:p>x</text:p></table:table-cell>'],
    'table:number-rows-repeated="999999"',
  );

  test.each([
    [/Excel 95/, () => workbook({ S: [[['a']]] }, {}, 'biff5')],
    [/is encrypted/, () => compound('EncryptedPackage')],
    [/Office file, but not a workbook/, () => compound('WordDocument')],
    [/zip archive, but not/, () => archive({ 'a.csv': 'a\n1\n' })],
    [/XML is cut short/, () => byHand([], { 'xl/worksheets/sheet1.xml': '<worksheet><row><c><v>1</v></c></row>' })],
    [/limit of 20,000,000 cells/, () => ods(manyCells)],
  ])('what cannot be read is refused: %s', async (message, bytes) =>
    expect(await faultsOf(() => readTable(bytes()))).toMatch(message),
  );
});
