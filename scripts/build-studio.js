// Bundles the studio's page into dist/studio.js and dist/studio.css, which only the studio command reads.
import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { resolve } from 'node:path';
import { build } from 'esbuild';

/** The schemas that the command carries have no descriptions, which the page shows. */
function writeDescribedSchemas() {
  const schemas = ['theme', 'table'].map((name) => [name, JSON.parse(readFileSync(`schemas/${name}.schema.json`))]);
  const literal = JSON.stringify(JSON.stringify(Object.fromEntries(schemas)));
  writeFileSync('src/generated/described-schemas.ts', `export const DESCRIBED_SCHEMAS: string = ${literal};\n`);
}

/** jsonc-parser's build for bundlers lacks the default export that Node gives it. */
const jsoncAsInNode = {
  name: 'jsonc',
  setup(builder) {
    builder.onResolve({ filter: /^jsonc-parser$/ }, ({ path }) => ({ path, namespace: 'jsonc' }));
    builder.onLoad({ filter: /./, namespace: 'jsonc' }, () => ({
      contents: "export * as default from 'jsonc-parser/lib/esm/main.js';",
      resolveDir: '.',
    }));
  },
};

/** How the source is bundled for the page. The tests bundle the readers in the same way. */
export const FOR_PAGE = {
  bundle: true,
  minify: true,
  target: 'es2023',
  alias: {
    'iconv-lite': resolve('src/web/studio/rare-encodings.ts'),
    // The usual build needs Node's Buffer.
    'csv-parse/sync': 'csv-parse/browser/esm/sync',
  },
  // The page writes no Typst, and gives sax strings only.
  external: ['tex2typst', 'stream', 'string_decoder'],
  plugins: [jsoncAsInNode],
  write: false,
};

function noticesFor(inputs) {
  const folders = Object.keys(inputs).flatMap((path) => /^.*node_modules\/(?:@[^/]+\/)?[^/]+/.exec(path) ?? []);
  const notices = [...new Set(['node_modules/ajv', ...folders])].sort().map((folder) => {
    const license = readdirSync(folder).find((file) => /^licen[cs]e/i.test(file));
    if (!license) throw new Error(`${folder} has no licence file`);
    return `${folder.split('node_modules/').at(-1)}\n\n${readFileSync(`${folder}/${license}`, 'utf8').trim()}`;
  });
  return `/*! The libraries and the font in this page:\n\n${notices.join('\n\n\n').replaceAll('*/', '* /')}\n*/\n`;
}

export async function buildStudio() {
  writeDescribedSchemas();
  const { outputFiles, metafile } = await build({
    ...FOR_PAGE,
    entryPoints: { studio: 'src/web/studio/main.tsx' },
    outdir: 'dist',
    lineLimit: 500,
    loader: { '.woff2': 'dataurl' },
    legalComments: 'none',
    metafile: true,
  });
  for (const { path, text } of outputFiles) {
    // The script stands inside a page, whose parser would take `<script` for markup, and would change line ends.
    const inPage = () => (text + noticesFor(metafile.inputs)).replace(/<(?=script)/gi, '\\x3c').replaceAll('\r', '');
    writeFileSync(path, path.endsWith('.js') ? inPage() : text);
  }
}
