import { spawn, spawnSync } from 'node:child_process';
import { mkdirSync, mkdtempSync, readFileSync, realpathSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { dirname, join, resolve } from 'node:path';
import { expect, inject, onTestFinished } from 'vitest';

export const CLI = resolve('dist/cli.js');
export const STOCK = 'item,qty\nbolt,4\nnut,12\nwasher,7\n';

/** Which groups of system tools `npm test` found. The readers' second run, in a page, is a quick one. */
export const has = inject('readsInPage')
  ? { quick: true }
  : JSON.parse(readFileSync('src/generated/tools.json', 'utf8'));

/** How much work a test that searches for faults does: a tenth under `npm run test:quick`. */
export const effort = (full) => (has.quick ? Math.ceil(full / 10) : full);

// vitest sets MODE, which METAFONT would take for the name of a printer.
const { NODE_EXTRA_CA_CERTS, MODE, ...ENV } = process.env;

/** A folder with these files, removed when the test ends, and the means to work in it. */
export function project(files = {}) {
  const folder = realpathSync(mkdtempSync(join(tmpdir(), 'tabtheme-test-')));
  const cache = `${folder}-cache`;
  onTestFinished(() => {
    for (const own of [folder, cache]) rmSync(own, { recursive: true, force: true });
  });
  const path = (name) => join(folder, name);
  const write = (name, content) => {
    mkdirSync(dirname(path(name)), { recursive: true });
    writeFileSync(path(name), content);
  };
  for (const [name, content] of Object.entries(files)) write(name, content);

  const exec = (program, args, { cwd = '.', env, ...options } = {}) =>
    spawnSync(program, args, {
      cwd: path(cwd),
      env: { ...ENV, TABTHEME_CACHE: cache, ...env },
      encoding: 'utf8',
      maxBuffer: 2 ** 28,
      timeout: 200_000,
      stdio: [options.input === undefined ? 'ignore' : 'pipe', 'pipe', 'pipe'],
      ...options,
    });
  /** Arguments as a list, or as one string to split at spaces. */
  const run = (args, options) =>
    exec(process.execPath, [CLI, ...(Array.isArray(args) ? args : args.split(' '))], options);
  return {
    folder,
    path,
    write,
    exec,
    run,
    read: (name) => readFileSync(path(name), 'utf8'),
    /** Runs the command, which must succeed, and gives its output. */
    ok(args, options) {
      const { status, stdout, stderr } = run(args, options);
      expect(status, stderr).toBe(0);
      return stdout;
    },
    /** Runs the command, which must fail cleanly, and gives its message. */
    refused(args, expected = 1, options = {}) {
      const { status, stdout, stderr } = run(args, options);
      expect({ status, stdout }, stderr).toEqual({ status: expected, stdout: '' });
      expect(stderr).not.toMatch(/^\s+at .*:\d+|TABTHEME_DEBUG/m);
      return stderr;
    },
    /** Starts a command that goes on running; `said()` is all that it has printed. */
    start(args, env = {}) {
      const child = spawn(process.execPath, [CLI, ...args.split(' ')], {
        cwd: folder,
        env: { ...ENV, TABTHEME_CACHE: cache, ...env },
        stdio: ['ignore', 'pipe', 'pipe'],
      });
      onTestFinished(() => child.kill('SIGKILL'));
      let said = '';
      for (const stream of [child.stdout, child.stderr]) {
        stream.on('data', (chunk) => {
          said += chunk;
        });
      }
      return { child, said: () => said };
    },
  };
}

export const PATIENCE = { timeout: 60_000, interval: 50 };

/** The files of an installed pack. */
export function packFiles(name, themes, folder = `node_modules/${name}`) {
  const files = Object.entries(themes).map(([file, text]) => [`${folder}/themes/${file}`, text]);
  return { [`${folder}/package.json`]: JSON.stringify({ name, version: '1.0.0' }), ...Object.fromEntries(files) };
}
