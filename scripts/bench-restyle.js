// Times `restyle` without TeX on theses of growing length, beside the cold start of one small table.
import { spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join, resolve } from 'node:path';

const RUNS = 7;
const [ROWS, COLUMNS] = [20, 6];
const TABLES_IN_A_CHAPTER = 10;
const PROSE = 'Plain words with $x_i$ and a \\cite{source} stand around the table. % and a remark\n'.repeat(60);

const folder = mkdtempSync(join(tmpdir(), 'tabtheme-bench-'));
const { NODE_EXTRA_CA_CERTS, ...env } = process.env;

const numbersOf = (r) => Array.from({ length: COLUMNS - 1 }, (_, c) => `${(r * 37 + c * 11) % 1000}.5`);

function float(number) {
  const rows = Array.from({ length: ROWS }, (_, r) => `Plot ${r} & ${numbersOf(r + number).join(' & ')} \\\\`);
  return [
    `\\begin{table}\\centering\\caption{Yields}\\label{tab:${number}}`,
    `\\begin{tabular}{|l|*{${COLUMNS - 1}}{r|}}\\hline`,
    `& \\multicolumn{${COLUMNS - 1}}{c|}{Harvest} \\\\ \\cline{2-${COLUMNS}}`,
    `Plot${' & Crates'.repeat(COLUMNS - 1)} \\\\ \\hline`,
    ...rows,
    '\\hline\\end{tabular}\\end{table}\n',
  ].join('\n');
}

/** Gives the name of the main file. `restyle` reads the documents nearby too, so each lies apart from the others. */
function writeThesis(tables, perChapter) {
  const name = `thesis-${tables}-${perChapter}`;
  const home = join(folder, name, 'thesis');
  mkdirSync(home, { recursive: true });
  const inputs = Array.from({ length: tables / perChapter }, (_, chapter) => {
    const parts = Array.from({ length: perChapter }, (_, i) => PROSE + float(chapter * perChapter + i));
    writeFileSync(join(home, `${name}-${chapter}.tex`), parts.join(''));
    return `\\include{${name}-${chapter}}`;
  });
  writeFileSync(
    join(home, `${name}.tex`),
    ['\\documentclass{report}', '\\begin{document}', ...inputs, '\\end{document}'].join('\n'),
  );
  return join(home, `${name}.tex`);
}

function millisecondsFor(args) {
  const start = performance.now();
  const { status, stderr } = spawnSync(process.execPath, [resolve('dist/cli.js'), ...args, '-t', 'NYC'], {
    cwd: folder,
    env,
    stdio: ['ignore', 'ignore', 'pipe'],
  });
  if (status !== 0) throw new Error(`tabtheme ${args.join(' ')} fails: ${stderr}`);
  return performance.now() - start;
}

writeFileSync(join(folder, 'small.csv'), Array.from({ length: 11 }, (_, r) => numbersOf(r).join()).join('\n'));
const restyling = (tables, perChapter) => ['restyle', writeThesis(tables, perChapter), '--no-verify'];
const contenders = [
  ['cold start of 10 rows', ['small.csv']],
  ...[60, 240, 960].map((tables) => [`${tables} tables`, restyling(tables, TABLES_IN_A_CHAPTER)]),
  ['960 tables in one file', restyling(960, 960)],
];

// They take turns, so that a busy moment slows all alike.
const rounds = Array.from({ length: RUNS }, () => contenders.map(([, args]) => millisecondsFor(args)));
const medians = contenders.map((_, i) => rounds.map((round) => round[i]).sort((a, b) => a - b)[(RUNS - 1) / 2]);
for (const [i, [name]] of contenders.entries())
  console.log(`${name}: ${medians[i].toFixed(0)} ms, ${(medians[i] / medians[0]).toFixed(1)} cold starts`);
rmSync(folder, { recursive: true });
