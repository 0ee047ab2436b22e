import { parse } from 'csv-parse/sync';
import { listThemes, readTable, render } from '../../dist/index.mjs';

export const THEMES = (await listThemes({ config: false }))
  .filter(({ source }) => source === 'built-in')
  .map(({ name }) => name);
export const ENVIRONMENTS = ['tabular', 'tabular*', 'tabularx', 'tabulary', 'longtable', 'xltabular', 'xtab', 'ctable'];
export const PROSE =
  'The pump was replaced after the seal failed and the readings from that week should be read with some care';

export const RESULTS = [
  ['Family', 'Kind', 'Model', 'Mass', 'Err', 'Acc', 'F1', 'Cost', 'Remark'],
  ['Linear', 'plain', 'Ridge', '16.7983', '1.36', '0.8123', '71.5', '1,200.50', 'fast'],
  ['Linear', 'plain', 'Lasso', '28.6244', '0.118', '0.8451', '-3.25', '310.00', 'two\nlines'],
  ['Linear', 'kernel', 'SVM', '1234.5', '27', '0.9', '88', '12,000.75', '[slow]'],
  ['Trees', 'boosted', 'XGB', '5.123', '0.001', '0.9312', '90.125', '', 'R&D 5%'],
  ['Trees', 'boosted', 'LGBM', '7.5', '0.25', '0.9277', 'NA', '45.10', 'α ≥ 2'],
  ['Trees', 'bagged', 'Forest', '9.99', '0.096', '0.7', '12.5', '7.00', 'ok'],
];

/** A spec for RESULTS that uses every structure. */
export const EVERYTHING = {
  caption: { main: 'Results', text: 'Mean of $n=5$ runs.' },
  columns: [
    { from: 'Kind', mergeRepeats: true },
    { from: 'Model', likeHeader: true },
    { from: 'Mass', error: 'Err', unit: 'kg' },
    { from: 'Acc', scale: 100, decimals: 1, unit: '%', rotate: 90 },
    { from: 'F1', missing: '–' },
    'Cost',
    'Remark',
  ],
  spanners: [
    { title: 'Scores', columns: ['Acc', 'F1'] },
    { title: 'Measured', columns: ['Mass', 'Acc', 'F1'] },
  ],
  groupBy: 'Family',
  totals: { columns: ['Cost'], groups: 'Subtotal' },
  styles: [
    { columns: ['Acc'], heat: true },
    { columns: ['F1'], where: 'max', style: 'best' },
    { columns: ['F1'], where: 'secondMax', style: 'second' },
    { columns: ['Remark'], where: { matches: 'lines' }, style: 'highlight' },
  ],
  notes: ['Errors are one standard deviation.', { text: 'Includes tax.', columns: ['Cost'] }],
};

/** What every rendering of EVERYTHING has to show. */
export const EVERYTHING_TEXT = [
  'Measured',
  'Scores',
  'Acc',
  '[kg]',
  'Linear',
  'boosted',
  '1230±30',
  '93.1',
  '-3.25',
  '90.125',
  '13,511.25',
  '13,563.35',
  'R&D 5%',
  'α ≥ 2',
  '[slow]',
  'Includes tax.',
];

export const numbered = (count) => [
  ['id', 'value'],
  ...Array.from({ length: count }, (_, i) => [`row${i + 1}x`, i + 1]),
];

/** The cells of a table after a spec, as rows of text. */
export function cellsOf(data, spec = {}) {
  return parse(render(data, { ...spec, to: 'csv', csv: { formulas: 'keep' } }).output);
}

export const readText = (text, input) => readTable(Buffer.from(text), input);

/** The messages and hints of the faults that a call fails with. */
export async function faultsOf(call) {
  try {
    await call();
  } catch (error) {
    if (error.name === 'TabthemeError') return error.message;
    throw error;
  }
  throw new Error('it was accepted');
}
