import { describe, expect, test } from 'vitest';
import { outline, remarksOf } from '../support/outline.js';
import { project } from '../support/project.js';
import { faultsOf, readText } from '../support/tables.js';

const readLines = (lines, input) => readText(`${lines.join('\n')}\n`, input);
const read = async (lines, input) => outline(await readLines(lines, input));

test.each(
  Object.entries({
    'aligned columns': ['town      rain mm     n', 'Old Ham       0.3 1,200', 'Hill              3,400'],
    psql: [
      ' town    | rain mm |   n',
      '---------+---------+-------',
      ' Old Ham |     0.3 | 1,200',
      ' Hill    |         | 3,400',
      '(2 rows)',
    ],
    MySQL: [
      'mysql> select 1;',
      '+---------+---------+-------+',
      '| town    | rain mm | n     |',
      '+---------+---------+-------+',
      '| Old Ham |     0.3 | 1,200 |',
      '| Hill    |         | 3,400 |',
      '+---------+---------+-------+',
      '2 rows in set (0.00 sec)',
    ],
    'a box': [
      '┌─────────┬─────────┬───────┐',
      '│  town   │ rain mm │   n   │',
      '├─────────┼─────────┼───────┤',
      '│ Old Ham │ 0.3     │ 1,200 │',
      '│ Hill    │         │ 3,400 │',
      '└─────────┴─────────┴───────┘',
    ],
    'underlined titles': [
      'town     rain mm  n',
      '-------  -------  -----',
      'Old Ham  0.3      1,200',
      'Hill              3,400',
    ],
    'Org that is not lined up': [
      '| town | rain mm | n |',
      '|--+--+--|',
      '| <l> | | <r> |',
      '| Old Ham | 0.3 | 1,200 |',
      '| Hill | | 3,400 |',
      '#+TBLFM: $3=$2',
    ],
    'simple reST': [
      '=======  =======  =====',
      'town     rain mm  n',
      '=======  =======  =====',
      'Old Ham  0.3      1,200',
      'Hill              3,400',
      '=======  =======  =====',
    ],
    Stata: [
      '    town |  rain mm      n',
      '---------+----------------',
      ' Old Ham |      0.3  1,200',
      '    Hill |        .  3,400',
    ],
  }),
)('%s', async (name, lines) => {
  const table = await readLines(lines);
  expect(outline(table)).toBe(`town|rain mm|n == Old Ham|0.3|1,200 / Hill|${name === 'Stata' ? '.' : ''}|3,400`);
  expect(remarksOf(table)).toBe('');
});

describe('printed frames', () => {
  test('have row names, though every line has three words', async () => {
    const table = await readLines(['       Mean  Std dev', 'alder   1.5      0.2', 'birch   2.5      0.3']);
    expect(outline(table)).toBe('|Mean|Std dev == alder|1.5|0.2 / birch|2.5|0.3');
    expect(remarksOf(table)).toMatch(/row names/);
  });

  test('are joined where they wrap', async () => {
    const lines = [
      '         mpg cyl',
      'Fiat X1 21.0   6',
      'Volvo   22.8   4',
      '          wt',
      'Fiat X1 2.62',
      'Volvo   2.32',
    ];
    expect(await read(lines)).toBe('|mpg|cyl|wt == Fiat X1|21.0|6|2.62 / Volvo|22.8|4|2.32');
  });

  test("keep pandas' levels and the name of its index", async () => {
    const lines = ['     mass     cost', '       lo hi    lo', 'site', 'N       1  2     3'];
    expect(await read(lines)).toBe('|mass>2||cost / site|lo|hi|lo == N|1|2|3');
  });

  test.each(['##', '#>'])('lose the %s that knitr puts before each line', async (mark) => {
    const lines = ['         mpg cyl', 'Fiat X1 21.0   6', 'Volvo   22.8   4'];
    expect(await read(lines.map((line) => `${mark} ${line}`))).toBe('|mpg|cyl == Fiat X1|21.0|6 / Volvo|22.8|4');
  });

  test('say when they are cut short', async () => {
    const table = await readLines([
      '# A tibble: 9 × 2',
      '    len name',
      '  <dbl> <chr>',
      '1   5.1 big one',
      '2   4.9 small',
      '# ℹ 7 more rows',
    ]);
    expect(outline(table)).toBe('len|name == 5.1|big one / 4.9|small');
    expect(remarksOf(table)).toMatch(/only a part/);
  });
});

test('a grid has spans and cells that wrap', async () => {
  const lines = [
    '+-----+-----------+',
    '| a   | b         |',
    '|     +-----+-----+',
    '|     | c   | d   |',
    '+=====+=====+=====+',
    '| Old | 1   | x|y |',
    '| Ham |     |     |',
    '+     +-----+-----+',
    '|     | 3   | 東  |',
    '+-----+-----+-----+',
  ];
  expect(await read(lines)).toBe('av2|b>2| / |c|d == Old Hamv2|1|x|y / |3|東');
});

test('no-break spaces pad too', async () =>
  expect(await read(['a__n', 'xy_1'].map((line) => line.replaceAll('_', '\u00a0')))).toBe('a|n == xy|1'));

test('rows above a total stay rows', async () => {
  const rule = '+---+---+';
  expect(await read([rule, '| a | n |', rule, '| x | 1 |', '| y | 2 |', rule, '| t | 3 |', rule])).toBe(
    'a|n == x|1 / y|2 / t|3',
  );
  expect(await read(['a       n', 'x       1', 'y       2', '----  ---', 'Sum     3'])).toBe(
    'a|n == x|1 / y|2 / Sum|3',
  );
});

test('dashes for missing values are no rule', async () =>
  expect(await read(['a b', '1 2', '-- --', '3 4'])).toBe('a|b == 1|2 / --|-- / 3|4'));

test("psql's continued cells and single columns", async () => {
  expect(await read([' n | note', '---+------', ' 1 | one +', '   | two', ' 2 | C++', '(2 rows)'])).toBe(
    'n|note == 1|one\ntwo / 2|C++',
  );
  expect(await read([' count', '-------', '    42', '(1 row)'])).toBe('count == 42');
});

test('a document gives the table that is chosen, with its caption and without markup', () => {
  const org = 'Prose.\n\n| x |\n| 1 |\n\n#+CAPTION: Rain\n#+NAME: rain\n| a | b |\n|---+---|\n| *x* | [[u][y]] |\n';
  const rst =
    'Title\n=====\n\n.. table:: Rain\n\n   =====  ======\n   a      b\n   =====  ======\n   **x**  ``y``\n   =====  ======\n';
  const folder = project({ 'a.org': org, 'a.rst': rst });
  for (const command of ['a.org --table rain', 'a.rst'])
    expect(folder.ok(command)).toMatch(/\\caption\{Rain\}[\s\S]*\\textbf\{x\} +& (?:\\texttt\{)?y/);
});

test('what cannot be read is refused with its line', async () => {
  expect(await faultsOf(() => read(['+---+---+', '| a | b |', '+---+---+', '| 1 | 2 | 3 |', '+---+---+']))).toMatch(
    /input:4: .*3 cells/,
  );
  expect(await faultsOf(() => read(['-[ RECORD 1 ]', 'a | 1']))).toMatch(/input:1: .*expanded/);
});
