// Runs the samples of the manual's page "In your workflow", section by section.
import { cpSync, mkdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { resolve } from 'node:path';
import { describe, expect, test } from 'vitest';
import { quartoCommand } from '../scripts/conda-tools.js';
import { SYSTEM_PYTHON } from '../scripts/system-tools.js';
import { FILTER } from './support/pandoc.js';
import { CLI, has, project } from './support/project.js';
import { compile, expectLines, expectText, inspect, typeset } from './support/tex.js';

const SECTIONS = readFileSync('docs/workflow.md', 'utf8').split(/^## /m);
const DATA = readFileSync('examples/rainfall.csv', 'utf8');
const HARBOR_HEAD = '17476B';

const REPORT = '\\documentclass{article}\\usepackage{booktabs}\\begin{document}\n\\input{data}\n\\end{document}';
const CONFIG = 'exports: [house.sty]\ntables: [{ source: data.csv, output: data.tex }]';

/** A folder with the files that the section shows, each named in its opening comment. */
function workplace(title, files = {}) {
  const section = SECTIONS.find((text) => text.startsWith(`${title}\n`));
  const samples = [...section.matchAll(/^(`{3,})(\w+)\n([\s\S]*?)^\1$/gm)];
  const box = project({ 'data.csv': DATA, ...files });
  for (const [, , language, code] of samples) {
    const name = /^[#%] (\S+)$/m.exec(code)?.[1];
    if (language !== 'sh' && name) box.write(name, code);
  }
  mkdirSync(box.path('bin'));
  symlinkSync(CLI, box.path('bin/tabtheme'));
  symlinkSync(FILTER, box.path('bin/tabtheme-pandoc'));

  const attempt = (script, path = process.env.PATH) =>
    box.exec('/bin/sh', ['-ec', script], { env: { PATH: `${box.path('bin')}:${path}` } });
  const sh = (script) => {
    const { status, stdout, stderr } = attempt(script);
    expect(status, stdout + stderr).toBe(0);
    expect(stderr).not.toContain('warning:');
  };
  const commands = samples.flatMap(([, , language, code]) => (language === 'sh' ? code : [])).join('');
  return { box, attempt, sh, commands };
}

describe.skipIf(!has.tex)('In your workflow', () => {
  test('Overleaf', () => {
    const { box, sh, commands } = workplace('Overleaf');
    sh(commands);
    const page = compile(box, 'paper');
    expectLines(page, ['Weather', 'Site Rain Days', 'Coast', 'Alder 12.5 204', 'Total 12.5 204']);
    expect(page.hasFill(HARBOR_HEAD)).toBe(true);
  });

  test.skipIf(!has.pandoc)('Pandoc', () => {
    const { box, sh, commands } = workplace('Pandoc');
    sh(commands);
    const page = inspect(box, 'paper.pdf');
    expectText(page, ['Table 1: Two models', 'Spline 3.25', 'Table 2: Rainfall', 'Dune Inland 47.9 9', 'Root mean']);
    expect(page.hasFill(HARBOR_HEAD)).toBe(true);
    expect(box.read('paper.html')).toMatch(new RegExp(`${HARBOR_HEAD}[\\s\\S]*id="tbl:models"[\\s\\S]*Dune`, 'i'));
  });

  test.skipIf(!has.quarto)('Quarto', () => {
    const { box, sh, commands } = workplace('Quarto');
    mkdirSync(box.path('node_modules/tabtheme'), { recursive: true });
    symlinkSync(resolve('dist'), box.path('node_modules/tabtheme/dist'));
    cpSync('_extensions', box.path('node_modules/tabtheme/_extensions'), { recursive: true });
    const { program, env } = quartoCommand();
    const exports = Object.entries(env).map(([name, value]) => `export ${name}='${value}'\n`);
    sh(exports.join('') + commands.replace(/^quarto/gm, `'${program}'`));
    const text = box.read('report.html').replaceAll('&nbsp;', ' ');
    expect(text).toMatch(
      new RegExp(`Table 2</a>.*Table 1: Two models.*4E82BE.*Table 2: Rainfall.*${HARBOR_HEAD}`, 'is'),
    );
  });

  test.skipIf(!has.workflow).each(['latexmk', 'make'])('%s follows the data, and else rests', (program) => {
    const files = { 'report.tex': REPORT, ...(program === 'make' && { '.tabthemerc.yaml': CONFIG }) };
    const { box, sh, commands } = workplace('latexmk and make', files);
    if (program === 'make') sh('rm latexmkrc');
    const run = () => sh(program === 'make' ? 'make' : commands);
    run();
    expectText(inspect(box, 'report.pdf'), ['Dune Inland 47.9 9']);
    box.write('data.csv', DATA.replace('47.9', '58.25'));
    run();
    expectText(inspect(box, 'report.pdf'), ['Dune Inland 58.25 9']);
    const { mtimeMs } = statSync(box.path('report.pdf'));
    run();
    expect(statSync(box.path('report.pdf')).mtimeMs).toBe(mtimeMs);
  });

  test.skipIf(!has.workflow || !has.python).each([`${SYSTEM_PYTHON} rain.py`, 'Rscript rain.R'])('%s', (command) => {
    const { box, sh } = workplace('From pandas and R');
    sh(command);
    expectLines(typeset(box.read('means.tex')), ['Coast 1051.6', 'Inland 206.1']);
  });

  test('CI needs no TeX, and fails on a stale table', () => {
    const { box, attempt, sh, commands } = workplace('In CI', { 'report.tex': REPORT, '.tabthemerc.yaml': CONFIG });
    sh('tabtheme build');
    symlinkSync(process.execPath, box.path('bin/node'));
    const check = () => attempt(`TABTHEME_CACHE=empty ${commands}`, box.path('bin'));
    expect(check().status).toBe(0);
    box.write('data.csv', DATA.replace('47.9', '58.25'));
    expect(check()).toMatchObject({ status: 1, stderr: expect.stringContaining('data.tex: error: stale') });
  });
});
