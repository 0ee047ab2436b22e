import { spawn } from 'node:child_process';
import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fail, type Report } from '../diagnostics.js';
import type { TableSpec } from '../table/spec.js';
import { statOf } from './files.js';

const MOST_RUNS = 4;
const DEFAULT_SECONDS = 60;
const RERUN = /Table widths have changed|Label\(s\) may have changed|Rerun to get/;

/** Runs a program in a folder, without a shell. Gives its exit status, or undefined if it is not installed. */
export function runTool(program: string, args: string[], folder: string): Promise<number | undefined> {
  const seconds = Number(process.env.TABTHEME_TEX_TIMEOUT) || DEFAULT_SECONDS;
  // A fixed date makes the same table give the same bytes, so an unchanged picture is not written again.
  const env = {
    ...process.env,
    SOURCE_DATE_EPOCH: '0',
    FORCE_SOURCE_DATE: '1',
    openout_any: 'p',
    max_print_line: '1000',
  };
  const child = spawn(program, args, { cwd: folder, env, stdio: 'ignore' });
  const timer = setTimeout(() => child.kill('SIGKILL'), seconds * 1000);
  return new Promise<number | null | undefined>((settle) => {
    child.once('error', () => settle(undefined)).once('close', settle);
  }).then((status) => {
    clearTimeout(timer);
    if (status === null)
      fail(`${program} did not finish in ${seconds} seconds`, {
        hint: 'look for a loop in raw LaTeX; TABTHEME_TEX_TIMEOUT sets the seconds',
      });
    return status;
  });
}

export async function inTemporaryFolder<T>(work: (folder: string) => Promise<T>): Promise<T> {
  const folder = mkdtempSync(join(tmpdir(), 'tabtheme-'));
  try {
    return await work(folder);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

function refuse(engine: string, log: string): never {
  const missing = /File `([^']+)' not found/.exec(log)?.[1];
  if (missing)
    fail(`${engine} cannot find ${missing}`, {
      hint: 'install it with your TeX distribution, or write HTML, which needs no TeX: -o table.html',
    });
  const problem = /^! (.*)/m.exec(log)?.[1] ?? 'it wrote no PDF';
  const context = /^l\.\d+ (.*)/m.exec(log)?.[1];
  return fail(`${engine} stops: ${problem}`, {
    excerpt: context,
    hint: 'check raw LaTeX and formulas in the table; --preamble -o table.tex gives the source',
  });
}

/** Compiles a document to `table.pdf` in the folder, without shell escape, as often as it needs. */
export async function compileIn(
  folder: string,
  document: string,
  { latex = {} }: TableSpec,
  report: Report,
): Promise<string> {
  const engine = latex.engine ?? (latex.font ? 'lualatex' : 'pdflatex');
  const [pdf, logFile] = [join(folder, 'table.pdf'), join(folder, 'table.log')];
  // Without an identifier, which would depend on the folder's name.
  writeFileSync(
    join(folder, 'table.tex'),
    `\\ifdefined\\pdftrailerid\\pdftrailerid{}\\fi\\ifdefined\\pdfvariable\\pdfvariable suppressoptionalinfo 512\\fi\n${document}`,
  );
  let log = '';
  for (let run = 0; run === 0 || (run < MOST_RUNS && RERUN.test(log)); run++) {
    const status = await runTool(
      engine,
      ['-interaction=batchmode', '-halt-on-error', '-no-shell-escape', 'table.tex'],
      folder,
    );
    if (status === undefined)
      fail(`${engine} is not installed`, {
        hint: 'install TeX Live or MiKTeX, or write HTML, which needs no TeX: -o table.html',
      });
    log = statOf(logFile) ? readFileSync(logFile, 'utf8') : '';
    if (status !== 0 || !statOf(pdf)) refuse(engine, log);
  }
  const lost = /^Missing character: There is no (\S+)/m.exec(log)?.[1];
  if (lost)
    report({
      severity: 'warning',
      message: `the font lacks ${lost}, which is missing from the page`,
      hint: 'choose a font that has it with --font',
    });
  return pdf;
}
