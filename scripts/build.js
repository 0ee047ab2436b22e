// Builds dist/ from src/, schemas/ and themes/.
import { execFileSync } from 'node:child_process';
import { chmodSync, copyFileSync, mkdirSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { createRequire } from 'node:module';
import { dirname, join } from 'node:path';
import { build } from 'esbuild';
import { buildCommands } from './build-commands.js';
import { buildStudio } from './build-studio.js';
import { generate } from './generate.js';

const { bin, dependencies } = JSON.parse(readFileSync('package.json', 'utf8'));

/** Leaves imports to files of their own in dist/, which are not even read until they are needed. */
function apart(files) {
  const redirect = ({ path }) => files[path] && { path: files[path], external: true };
  return { name: 'apart', setup: (builder) => builder.onResolve({ filter: /./ }, redirect) };
}

// tex2typst ships only as an ES module, which synchronous code cannot load before Node 20.19.
const APART = {
  tex2typst: './tex2typst.cjs',
  './import-file.js': './import-file.cjs',
  '../generated/validators.cjs': './validators.cjs',
};
const BUNDLED = ['csv-parse', 'yaml'];

const forNode = {
  bundle: true,
  platform: 'node',
  target: 'node20',
  external: Object.keys(dependencies),
  // V8 checks a literal with \p{...} as it parses the file, at up to a millisecond each; new RegExp waits until it is used.
  supported: { 'regexp-unicode-property-escapes': false },
};

const forCommands = {
  ...forNode,
  external: forNode.external.filter((name) => !BUNDLED.includes(name)),
  plugins: [apart({ ...APART, yaml: './yaml.cjs', 'csv-parse/sync': './csv-parse.cjs' })],
};

rmSync('dist', { recursive: true, force: true });
mkdirSync('dist');
await generate();
await Promise.all([
  build({ ...forNode, entryPoints: ['src/cli/bin.ts'], outfile: 'dist/cli.js', external: ['./command.js'] }),
  build({ ...forNode, entryPoints: ['src/project/config/import-file.ts'], outfile: 'dist/import-file.cjs' }),
  buildCommands(forCommands),
  build({
    ...forNode,
    entryPoints: ['src/index.ts', 'src/core.ts'],
    outdir: 'dist',
    outExtension: { '.js': '.mjs' },
    format: 'esm',
    splitting: true,
    plugins: [apart(APART)],
    banner: {
      js: "import { createRequire as requireFrom } from 'node:module'; const require = requireFrom(import.meta.url);",
    },
  }),
  build({ entryPoints: ['src/core.ts'], outfile: 'dist/core.browser.mjs', bundle: true, format: 'esm', minify: true }),
  ...['tex2typst', 'yaml', 'csv-parse/sync'].map((name) =>
    build({
      entryPoints: [name],
      outfile: `dist/${name.split('/')[0]}.cjs`,
      bundle: true,
      platform: 'node',
      minify: true,
    }),
  ),
]);
await buildStudio();
copyFileSync('src/generated/validators.cjs', 'dist/validators.cjs');
for (const command of Object.values(bin)) chmodSync(command, 0o755);

const licenseOf = (name) => `${name}\n\n${readFileSync(`node_modules/${name}/LICENSE`, 'utf8')}`;
writeFileSync('dist/BUNDLED-LICENSES.txt', ['ajv', 'temml', 'tex2typst', ...BUNDLED].map(licenseOf).join('\n\n'));

const typescript = dirname(createRequire(import.meta.url).resolve('typescript/package.json'));
execFileSync(process.execPath, [join(typescript, 'bin', 'tsc'), '--emitDeclarationOnly'], { stdio: 'inherit' });
writeFileSync('dist/package.json', '{ "type": "commonjs" }\n');
writeFileSync('dist/types/package.json', '{ "type": "module" }\n');
