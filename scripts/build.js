// Builds dist/ from src/, schemas/ and themes/.
import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync, readFileSync, rmSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { build } from 'esbuild';
import { generate } from './generate.js';

const require = createRequire(import.meta.url);
const { dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

const forNode = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  format: 'esm',
  splitting: true,
  outdir: 'dist',
  chunkNames: 'chunk-[hash]',
  external: Object.keys(dependencies),
  banner: {
    js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
  },
  plugins: [
    {
      // tex2typst ships only as an ES module, which synchronous code cannot load lazily before Node 20.19.
      name: 'tex2typst as CommonJS',
      setup: (builder) =>
        builder.onResolve({ filter: /^tex2typst$/ }, () => ({ path: './tex2typst.cjs', external: true })),
    },
  ],
};

rmSync('dist', { recursive: true, force: true });
await generate();
await Promise.all([
  build({ ...forNode, entryPoints: { cli: 'src/cli/main.ts' } }),
  build({ ...forNode, entryPoints: { index: 'src/index.ts' } }),
  build({
    entryPoints: ['src/core.ts'],
    bundle: true,
    format: 'esm',
    platform: 'browser',
    minify: true,
    outfile: 'dist/core.js',
  }),
  build({ entryPoints: ['tex2typst'], bundle: true, format: 'cjs', minify: true, outfile: 'dist/tex2typst.cjs' }),
]);
copyFileSync('node_modules/tex2typst/LICENSE', 'dist/tex2typst.LICENSE');
chmodSync('dist/cli.js', 0o755);
const tsc = join(dirname(require.resolve('typescript/package.json')), 'bin', 'tsc');
execFileSync(process.execPath, [tsc, '--emitDeclarationOnly'], { stdio: 'inherit' });
