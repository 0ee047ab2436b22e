import { writeFileSync } from 'node:fs';
import { NodeCompiler } from '@myriaddreamin/typst-ts-node-compiler';
import { expect } from 'vitest';
import { project } from './project.js';
import { inspect } from './tex.js';

/** It must compile with no warning. `pdfStandard` is one such as `ua-1`. */
export function compileTypst(source, { pdfStandard } = {}) {
  const compiler = NodeCompiler.create();
  const compiled = compiler.compile({ mainFileContent: source });
  expect(compiled.result ? [] : compiler.fetchDiagnostics(compiled.takeDiagnostics())).toEqual([]);
  const warnings = compiled.takeWarnings();
  expect(warnings ? compiler.fetchDiagnostics(warnings).map(({ message }) => message) : []).toEqual([]);
  const box = project();
  writeFileSync(box.path('a.pdf'), compiler.pdf(compiled.result, { pdfStandard }));
  return { ...inspect(box, 'a.pdf'), box, fonts: () => box.exec('pdffonts', ['a.pdf']).stdout };
}
