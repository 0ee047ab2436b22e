import { cpSync, mkdirSync, symlinkSync } from 'node:fs';
import { resolve } from 'node:path';
import { expect } from 'vitest';
import { quartoCommand } from '../../scripts/conda-tools.js';
import { SYSTEM_PYTHON } from '../../scripts/system-tools.js';
import { project } from './project.js';

/** Nothing is fetched, and the fastest engine typesets. */
const SETTINGS =
  'latex-auto-install: false\npdf-engine: pdflatex\nhtml-math-method: mathml\nexecute: { daemon: false, echo: false, warning: false }';

/** A Quarto project with tabtheme installed in it, and the extension where `quarto add` puts it. */
export function quartoProject(files, settings = 'filters: [tabtheme]\ntabtheme: Harbor') {
  const box = project({ '_quarto.yml': `project: { type: default }\n${SETTINGS}\n${settings}\n`, ...files });
  mkdirSync(box.path('node_modules/tabtheme'), { recursive: true });
  symlinkSync(resolve('dist'), box.path('node_modules/tabtheme/dist'));
  for (const folder of ['.', 'node_modules/tabtheme'])
    cpSync('_extensions', box.path(`${folder}/_extensions`), { recursive: true });
  const { program, env } = quartoCommand();
  const quarto = (args, options = {}) => {
    const own = { ...env, QUARTO_PYTHON: SYSTEM_PYTHON, NO_COLOR: '1', ...options.env };
    const { status, stdout, stderr } = box.exec(program, args, { ...options, env: own });
    return { status, said: stdout + stderr };
  };
  /** Gives the warnings and notes of Quarto, of Typst and of the filter. */
  const render = (file, to, options) => {
    const { status, said } = quarto(['render', file, '--to', to], options);
    expect(status, said).toBe(0);
    return said.match(/^.*(?:warning:|note:|WARN(?:ING)? ?[:(]).*/gm) ?? [];
  };
  return { ...box, quarto, render };
}
