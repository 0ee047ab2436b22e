// What the tests need and Debian lacks: Quarto, and a current Pandoc. They are installed from conda-forge.
import { spawnSync } from 'node:child_process';
import { existsSync } from 'node:fs';
import { resolve } from 'node:path';

const inCache = (...parts) => resolve('node_modules/.cache', ...parts);

/** The program, and the variables that activating its environment would set. */
export function quartoCommand() {
  const own = (path) => inCache('quarto', path);
  if (!existsSync(own('bin/quarto'))) return { program: 'quarto', env: {} };
  const env = {
    QUARTO_DENO: own('bin/deno'),
    QUARTO_DENO_DOM: own(`lib/deno_dom.${process.platform === 'darwin' ? 'dylib' : 'so'}`),
    QUARTO_PANDOC: own('bin/pandoc'),
    QUARTO_ESBUILD: own('bin/esbuild'),
    QUARTO_TYPST: own('bin/typst'),
    QUARTO_DART_SASS: own('bin/sass'),
    QUARTO_SHARE_PATH: own('share/quarto'),
  };
  return { program: own('bin/quarto'), env };
}

/** Its pages follow the reader's dark mode, which those of Quarto's own Pandoc do not. */
export const CURRENT_PANDOC = inCache('pandoc/bin/pandoc');

function runs({ program, env }, ...args) {
  return spawnSync(program, args, { env: { ...process.env, ...env }, stdio: 'ignore' }).status === 0;
}

function ensure(name, version, works) {
  if (works()) return true;
  if (runs({ program: 'micromamba' }, '--version')) {
    console.log(`Installing ${name} for the tests, with micromamba`);
    const args = ['create', '--yes', '--prefix', inCache(name), '--channel', 'conda-forge', `${name}>=${version}`];
    spawnSync('micromamba', args, { stdio: ['ignore', 'ignore', 'inherit'] });
    if (works()) return true;
  }
  console.error(`The tests that need ${name} ${version} are SKIPPED. With micromamba on the PATH, it is installed.\n`);
  return false;
}

/** Which of them there are afterwards. */
export function ensureCondaTools() {
  return {
    quarto: ensure('quarto', '1.9', () => runs(quartoCommand(), 'pandoc', '--version')),
    currentPandoc: ensure('pandoc', '3.12', () => runs({ program: CURRENT_PANDOC }, '--version')),
  };
}
