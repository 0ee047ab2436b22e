import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { fail, type Report } from '../base/diagnostics.js';
import { statOf } from '../disk/files.js';
import type { SpecKeys } from '../generated/types.js';
import { runTex } from './engine.js';
import { finished, type Workplace } from './run.js';

const MOST_RUNS = 4;
const RERUN = /Table widths have changed|Label\(s\) may have changed|Rerun to get/;

/** A PDF's identifier would depend on the folder's name. */
const NO_IDENTIFIER =
  '\\ifdefined\\pdftrailerid\\pdftrailerid{}\\fi\\ifdefined\\pdfvariable\\pdfvariable suppressoptionalinfo 512\\fi\n';

/** A fixed date in the PDF makes the same table give the same bytes, so an unchanged picture is not written again. */
const FIXED_DATE = { SOURCE_DATE_EPOCH: '0', FORCE_SOURCE_DATE: '1' };

/** What the page prints is still today's date, or the one that the user has fixed. datetime2 would ask for the PDF's. */
function settingOfDate(): string {
  const fixed = process.env.SOURCE_DATE_EPOCH?.match(/^\d{1,11}$/);
  const now = fixed
    ? new Date(Number(fixed[0]) * 1000)
    : new Date(Date.now() - new Date().getTimezoneOffset() * 60_000);
  const [year, month, day] = [now.getUTCFullYear(), now.getUTCMonth() + 1, now.getUTCDate()];
  const stamp = `D:${now.toISOString().replace(/\D/g, '').slice(0, 14)}Z`;
  return [
    `\\year${year} \\month${month} \\day${day} \\time${now.getUTCHours() * 60 + now.getUTCMinutes()} `,
    '\\ifdefined\\AddToHook',
    `\\AddToHook{package/datetime2/before}{\\let\\ttpdfdate\\pdfcreationdate\\def\\pdfcreationdate{${stamp}}}`,
    '\\AddToHook{package/datetime2/after}{\\let\\pdfcreationdate\\ttpdfdate}\\fi\n',
  ].join('');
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
  workplace: Workplace,
  document: string | Uint8Array,
  latex: Pick<NonNullable<SpecKeys['latex']>, 'engine' | 'font'>,
  report: Report,
): Promise<void> {
  const { folder } = workplace;
  const engine = latex.engine ?? (latex.font ? 'lualatex' : 'pdflatex');
  const opening = Buffer.from(NO_IDENTIFIER + settingOfDate());
  writeFileSync(join(folder, 'tabtheme-main.tex'), Buffer.concat([opening, Buffer.from(document)]));
  // XeTeX would write the date of the page into the PDF's comment.
  const flags = ['-halt-on-error', ...(engine === 'xelatex' ? ['-output-comment=XeTeX'] : [])];
  const dated = { folder, environment: { ...workplace.environment, ...FIXED_DATE } };
  let log = '';
  for (let run = 0; run === 0 || (run < MOST_RUNS && RERUN.test(log)); run++) {
    const status = await finished(engine, async (seconds) => {
      const result = await runTex({ engine, source: 'tabtheme-main.tex', job: 'table', flags, seconds }, dated);
      log = result.log;
      return result.ending;
    });
    if (status === undefined)
      fail(`${engine} is not installed`, {
        hint: 'install TeX Live or MiKTeX, or write HTML, which needs no TeX: -o table.html',
      });
    if (status !== 0 || !statOf(join(folder, 'table.pdf'))) refuse(engine, log);
  }
  const lost = /^Missing character: There is no (\S+)/m.exec(log)?.[1];
  if (lost)
    report({
      severity: 'warning',
      message: `the font lacks ${lost}, which is missing from the page`,
      hint: 'choose a font that has it with --font',
    });
}
