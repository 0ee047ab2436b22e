// Neither TeX nor the copy of a paper outlives the command.
import { spawnSync } from 'node:child_process';
import { chmodSync, existsSync, mkdirSync, readdirSync } from 'node:fs';
import { delimiter, resolve } from 'node:path';
import { pathToFileURL } from 'node:url';
import { describe, expect, onTestFinished, test, vi } from 'vitest';
import { has, PATIENCE, project, STOCK } from '../support/project.js';
import { documentWith, floating, PLAIN } from '../support/restyle.js';

const LOOP = String.raw`\def\x{\x}\x`;

/** The first letter of a process's state; empty once it has ended. */
const stateOf = (pid) =>
  spawnSync('ps', ['-o', 'stat=', '-p', pid], { encoding: 'utf8' }).stdout.trim().slice(0, 1).replace('Z', '');

/** A paper that never ends, and a pdflatex that runs the real one as its own child, as some installations do. */
function endless() {
  const real = spawnSync('which', ['pdflatex'], { encoding: 'utf8' }).stdout.trim();
  const box = project({
    'main.tex': documentWith(floating(PLAIN), LOOP),
    'a.csv': STOCK,
    'loop.csv': `a\n${LOOP}\n`,
    'bin/pdflatex': `#!/bin/sh\n${real} "$@" &\necho $! > "$0.new"; mv "$0.new" "$0.pid"\nwait\n`,
  });
  chmodSync(box.path('bin/pdflatex'), 0o755);
  mkdirSync(box.path('tmp'));
  const env = { PATH: box.path('bin') + delimiter + process.env.PATH, TMPDIR: box.path('tmp') };
  const pidOfTex = async () => {
    await vi.waitUntil(() => existsSync(box.path('bin/pdflatex.pid')), PATIENCE);
    const pid = box.read('bin/pdflatex.pid').trim();
    onTestFinished(() => void (stateOf(pid) && process.kill(Number(pid), 'SIGKILL')));
    return pid;
  };
  const expectNothingLeft = (pid) =>
    vi.waitFor(() => {
      const folders = readdirSync(box.path('tmp')).filter((name) => name.startsWith('tabtheme'));
      expect([stateOf(pid), folders]).toEqual(['', []]);
    }, PATIENCE);
  return { box, env, pidOfTex, expectNothingLeft };
}

describe.skipIf(!has.tex)('nothing is left', () => {
  test.each([
    ['SIGINT', 'restyle main.tex -t NYC --write'],
    ['SIGTERM', 'a.csv -o t.tex'],
    ['SIGHUP', 'loop.csv -e -o t.pdf'],
    ['SIGUSR2', 'a.csv -o t.tex'],
    ['SIGKILL', 'restyle main.tex -t NYC --write'],
  ])('after %s to `%s`', async (signal, command) => {
    const { box, env, pidOfTex, expectNothingLeft } = endless();
    const { child } = box.start(command, env);
    const pid = await pidOfTex();
    child.kill(signal);
    expect(await new Promise((done) => child.on('close', (_, name) => done(name)))).toBe(signal);
    await expectNothingLeft(pid);
    expect(readdirSync(box.folder).sort()).toEqual(['a.csv', 'bin', 'loop.csv', 'main.tex', 'tmp']);
  });

  test('when the time is up', async () => {
    const { box, env, pidOfTex, expectNothingLeft } = endless();
    box.ok('a.csv -o t.tex', { env: { ...env, TABTHEME_TEX_TIMEOUT: '2' } });
    await expectNothingLeft(await pidOfTex());
  });

  test('running while the command is suspended', async () => {
    const { box, env, pidOfTex } = endless();
    const { child } = box.start('restyle main.tex -t NYC', env);
    const pid = await pidOfTex();
    child.kill('SIGTSTP');
    await vi.waitFor(() => expect([stateOf(pid), stateOf(String(child.pid))]).toEqual(['T', 'T']), PATIENCE);
    child.kill('SIGCONT');
    await vi.waitFor(() => expect(stateOf(pid)).toMatch(/[RSD]/), PATIENCE);
  });

  test('by a program that uses the library, whose own handler decides when it ends', async () => {
    const { box, env, pidOfTex, expectNothingLeft } = endless();
    const script = `import { existsSync } from 'node:fs';
      import { measureDocument } from '${pathToFileURL(resolve('dist/index.mjs'))}';
      process.once('SIGTERM', () => setTimeout(() => process.exit(7), 100));
      const timer = setInterval(() => {
        if (!existsSync('bin/pdflatex.pid')) return;
        clearInterval(timer);
        process.kill(process.pid, 'SIGTERM');
      }, 20);
      await measureDocument('main.tex');`;
    expect(box.exec(process.execPath, ['--input-type=module', '-e', script], { env }).status).toBe(7);
    await expectNothingLeft(await pidOfTex());
  });
});

test('with no temporary folder, all is done that needs no TeX', () => {
  const box = project({ 'main.tex': documentWith(`${floating(PLAIN)}\\input{t}`), 'a.csv': STOCK });
  const options = { env: { TMPDIR: box.path('a.csv/none') } };
  for (const [command, message] of [
    ['a.csv -o t.tex', /not measured, because the temporary folder/],
    ['restyle main.tex -t NYC --write', /could not check the result: the temporary folder/],
  ])
    expect(box.run(command, options)).toMatchObject({ status: 0, stderr: expect.stringMatching(message) });
  expect(box.refused('a.csv -o t.pdf', 1, options)).toMatch(/temporary folder[\s\S]*TMPDIR/);
});
