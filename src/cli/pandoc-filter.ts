#!/usr/bin/env node
// The Pandoc filter. Pandoc gives it the output format as an argument, and the document on stdin.
import { text } from 'node:stream/consumers';
import { type Diagnostic, formatDiagnostic, TabthemeError, UsageError, usageError } from '../base/diagnostics.js';
import { VERSION } from '../generated/data.js';
import { runFilter } from '../pandoc/run.js';
import { hasPipedInput, print, Terminal } from './terminal.js';

const EXAMPLE = 'pandoc paper.md --filter tabtheme-pandoc -M tabtheme=harbor -o paper.pdf';
const HELP = `Themes the tables of a document that Pandoc turns into LaTeX, Beamer, HTML or Typst.

  ${EXAMPLE}

The theme and the spec come from the config, from \`tabtheme\` in the metadata, or from the attributes
theme, spec, widths and tabtheme of a table or a div. A code block of class tabtheme holds a spec with a source.
`;

const terminal = new Terminal();
const said = new Set<string>();

/** A fault in what all tables share is said once. */
function report(diagnostic: Diagnostic): void {
  const message = formatDiagnostic(diagnostic);
  if (!said.has(message)) terminal.report(diagnostic);
  said.add(message);
}

async function main([format]: string[]): Promise<void> {
  if (format === '--help' || format === '-h') return print(HELP);
  if (format === '--version') return print(`${VERSION}\n`);
  if (format === undefined || !hasPipedInput()) usageError('this is a filter, for Pandoc to run', `try ${EXAMPLE}`);
  print(await runFilter(await text(process.stdin), format, { report, progress: (step) => terminal.progress(step) }));
}

main(process.argv.slice(2)).catch((error: unknown) => {
  if (process.env.TABTHEME_DEBUG) throw error;
  const hint = 'a function in your config has failed, or this is a bug in tabtheme; TABTHEME_DEBUG=1 shows where';
  if (error instanceof TabthemeError) error.diagnostics.forEach(report);
  else report({ severity: 'error', message: String(error), hint });
  process.exitCode = error instanceof UsageError ? 2 : 1;
});
