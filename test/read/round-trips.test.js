// Random tables are written in each format, as other programs write it, and must be read back cell for cell.
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { effort } from '../support/project.js';
import { readText } from '../support/tables.js';

const SEEDED = { seed: 20261224, numRuns: effort(400) };

const number = fc
  .tuple(fc.integer({ min: -9999, max: 9999 }), fc.integer({ min: 0, max: 3 }))
  .map(([n, places]) => (n / 10 ** places).toFixed(places));
const wordsOf = (characters) =>
  fc
    .array(fc.string({ unit: fc.constantFrom(...characters), maxLength: 5 }), { minLength: 1, maxLength: 3 })
    .map((words) => words.map((word) => `x${word}y`).join(' '));

/** A header, names in the first column, and numbers in the second. The other cells are of any kind. */
const tablesOf = (characters, hasGaps = true) =>
  fc.integer({ min: 0, max: 3 }).chain((more) => {
    const words = wordsOf(characters);
    const others = (cell) => fc.array(cell, { minLength: more, maxLength: more });
    const row = fc.tuple(words, number, others(fc.oneof(number, words, ...(hasGaps ? [fc.constant('')] : []))));
    const titles = fc
      .tuple(words, words, others(words))
      .map((own) => own.flat().map((title, i) => `${title}${'abcde'[i]}`));
    return fc
      .tuple(titles, fc.array(row, { minLength: 2, maxLength: 6 }))
      .map(([head, rows]) => [head, ...rows.map((own) => own.flat())]);
  });

const PLAIN = 'abcXYZ019é';
const SPECIAL = `${PLAIN}&<>"'\\|*_\`[]$~#%{}/,;:`;

const widthsOf = (rows) => rows[0].map((_, c) => Math.max(...rows.map((cells) => cells[c].length)));
const padded = (rows, pad = 'padEnd') =>
  rows.map((cells) => cells.map((cell, c) => cell[c === 0 ? 'padEnd' : pad](widthsOf(rows)[c])));

function framed(rows, [left, joint, right, dash], bar, innerBar = bar) {
  const rule = (ends) =>
    ends[0] +
    widthsOf(rows)
      .map((width) => dash.repeat(width + 2))
      .join(ends[1]) +
    ends[2];
  const [head, ...body] = padded(rows).map((cells) => `${bar} ${cells.join(` ${innerBar} `)} ${bar}`);
  return [
    rule([left[0], joint[0], right[0]]),
    head,
    rule([left[1], joint[1], right[1]]),
    ...body,
    rule([left[2], joint[2], right[2]]),
  ].join('\n');
}

function psql(rows) {
  const [head, ...body] = padded(rows).map((cells) => ` ${cells.join(' | ')}`);
  return [
    head,
    widthsOf(rows)
      .map((width) => '-'.repeat(width + 2))
      .join('+'),
    ...body,
    `(${body.length} rows)`,
  ].join('\n');
}

function underlined(rows) {
  const [head, ...body] = padded(rows).map((cells) => cells.join('  '));
  return [
    head,
    widthsOf(rows)
      .map((width) => '-'.repeat(width))
      .join('  '),
    ...body,
  ].join('\n');
}

function ruled(rows) {
  const [head, ...body] = padded(rows, 'padStart').map((cells) => `   ${cells.join('    ')}`);
  const rule = ` ${'─'.repeat(head.length + 2)}`;
  return [rule, head, rule, ...body, rule].join('\n');
}

const inHtml = (text) => text.replaceAll('&', '&amp;').replaceAll('<', '&lt;');
const html = (rows) =>
  `<table>${rows.map((cells, r) => `<tr>${cells.map((cell) => (r === 0 ? `<th>${inHtml(cell)}</th>` : `<td>${inHtml(cell)}</td>`)).join('')}</tr>`).join('\n')}</table>`;

function markdown(rows) {
  const [head, ...body] = rows.map(
    (cells) => `| ${cells.map((cell) => cell.replace(/[^\w é.-]|_/g, '\\$&')).join(' | ')} |`,
  );
  return [head, `|${'---|'.repeat(rows[0].length)}`, ...body].join('\n');
}

/** Numbers are written bare, so their trailing zeros must survive. */
const inJson = (cell) => (cell === '' ? 'null' : /^-?\d/.test(cell) ? cell : JSON.stringify(cell));
const records = ([head, ...rows]) =>
  rows.map((cells) => `{${cells.map((cell, c) => `${JSON.stringify(head[c])}: ${inJson(cell)}`).join(', ')}}`);
const lists = (rows) => `[${rows.map((cells) => `[${cells.map(inJson).join(', ')}]`).join(',\n')}]`;

test.each([
  ['a frame of ASCII', (rows) => framed(rows, ['+++', '+++', '+++', '-'], '|'), SPECIAL],
  ['a frame of lines', (rows) => framed(rows, ['┌├└', '┬┼┴', '┐┤┘', '─'], '│', '┆'), SPECIAL],
  ["psql's table", psql, SPECIAL],
  ['underlined titles', underlined, PLAIN],
  ['three rules', ruled, PLAIN, false],
  ['HTML', html, SPECIAL],
  ['Markdown', markdown, SPECIAL],
  ['JSON records', (rows) => `[${records(rows).join(',\n')}]`, SPECIAL],
  ['JSON lines', (rows) => records(rows).join('\n'), SPECIAL],
  ['JSON rows', lists, SPECIAL],
])('%s', async (name, write, characters, hasGaps) => {
  const format = name === 'JSON rows' ? 'json' : undefined;
  const isReadBack = async (rows) => {
    const table = await readText(`${write(rows)}\n`, { format });
    expect(
      [...table.header, ...table.rows.map(({ cells }) => cells)].map((cells) => cells.map((cell) => cell.text ?? cell)),
    ).toEqual(rows);
  };
  await fc.assert(fc.asyncProperty(tablesOf(characters, hasGaps), isReadBack), SEEDED);
});
