// The library, but for `readTable`, which reads in Chromium with the readers as the studio bundles them.
import { readFileSync } from 'node:fs';
import { build } from 'esbuild';
// The query keeps this import from the alias that leads the tests here.
import { readTable as readInNode, render, TabthemeError } from '../../dist/index.mjs?own';
import { FOR_PAGE } from '../../scripts/build-studio.js';
import { launchChromium } from '../../scripts/chromium.js';
import { shownPath } from '../../src/disk/files.ts';

export * from '../../dist/index.mjs?own';

const ENTRY = `
  import { readBytes } from './src/read/index.ts';
  import { fromBase64 } from './src/web/studio/model/base64.ts';
  globalThis.read = async ({ base64, file, options }) => {
    const warnings = [];
    try {
      const table = await readBytes(fromBase64(base64), { file, options, report: (warning) => warnings.push(warning) });
      return JSON.stringify({ table: { ...table, warnings } });
    } catch (error) {
      if (error.diagnostics) return JSON.stringify({ faults: error.diagnostics });
      throw error;
    }
  };`;

let opened;

async function openPage() {
  const { outputFiles } = await build({ ...FOR_PAGE, stdin: { contents: ENTRY, resolveDir: '.' } });
  const browser = await launchChromium();
  const page = await browser.newPage();
  await page.addScriptTag({ content: outputFiles[0].text });
  // Playwright's own `evaluate` takes several times as long, and there are thousands of calls.
  return { browser, session: await page.context().newCDPSession(page) };
}

export async function closePage() {
  await (await opened)?.browser.close();
  opened = undefined;
}

export async function readTable(source, options = {}) {
  // The library checks the options before it reads, and so does the studio.
  render([['a']], { input: { ...options, headerRows: undefined } });
  const isPath = typeof source === 'string';
  const base64 = Buffer.from(isPath ? readFileSync(source) : source).toString('base64');
  opened ??= openPage();
  const { session } = await opened;
  const order = { base64, file: isPath ? shownPath(source) : 'input', options };
  const call = { expression: `read(${JSON.stringify(order)})`, awaitPromise: true };
  const { result, exceptionDetails } = await session.send('Runtime.evaluate', call);
  if (exceptionDetails) throw new Error(result.description);
  const { table, faults } = JSON.parse(result.value);
  if (table) return table;
  // The page knows only the browser's encodings, and says so.
  if (faults[0].message.startsWith('the page cannot read this as')) return readInNode(source, options);
  throw new TabthemeError(faults);
}
