// Each case in cases/ runs the command on a file, and then reads the result back from the PDF.
// A case either `refuses` with a pattern, or lists in `says` every warning and note that it expects.
import { readdirSync, readFileSync } from 'node:fs';
import { parse } from 'csv-parse/sync';
import iconv from 'iconv-lite';
import { describe, expect, test } from 'vitest';
import { has, project } from './support/project.js';
import { numbered } from './support/tables.js';
import { expectLines, expectText, hostFor, squeeze, typeset } from './support/tex.js';

/** Without their places and hints. A note has its hint in brackets at the end of its line. */
function messagesIn(stderr) {
  const lines = Array.from(stderr.matchAll(/^(?:\S.*?: )?((?:warning|note): .*)$/gm), ([, line]) => line);
  return lines.map((line) => (line.startsWith('note') ? line.replace(/ \((?:[^()]|\([^()]*\))*\)$/, '') : line));
}

const isTypeset = ({ refuses, csv, shows, lacks }) => !(refuses ?? csv ?? shows ?? lacks);

function checkPage(own, output, engine) {
  const page = typeset(output, { ...own, engine, documentClass: own.class, files: {} });
  expectLines(page, own.lines ?? []);
  expectText(page, own.text ?? []);
  for (const part of own.absent ?? []) expect(page.text()).not.toContain(squeeze(part));
  for (const fill of own.fills ?? []) expect(page.hasFill(fill), fill).toBe(true);
  for (const fill of own.noFills ?? []) expect(page.hasFill(fill), fill).toBe(false);
}

describe.each(readdirSync('test/cases'))('%s', (group) => {
  for (const own of JSON.parse(readFileSync(`test/cases/${group}`, 'utf8'))) {
    test.skipIf(!has.tex && isTypeset(own))(own.name, () => {
      const { file = 'table.csv', args = [], encoding = 'utf-8' } = own;
      const input = own.input ?? numbered(own.numberedRows).join('\n');
      const paper = own.document && { 'host.tex': hostFor('', { ...own, documentClass: own.class }) };
      const box = project({ ...own.files, ...paper, [file]: iconv.encode(input, encoding) });
      const { status, stdout, stderr } = box.run([file, ...args, ...(paper ? ['--document', 'host.tex'] : [])]);
      if (own.refuses) expect(stderr.replace(/\s+/g, ' ')).toMatch(new RegExp(own.refuses, 'i'));
      else expect(messagesIn(stderr)).toEqual(own.says);
      expect({ isAccepted: status === 0, prints: stdout !== '' }, stderr).toEqual({
        isAccepted: !own.refuses,
        prints: !own.refuses,
      });
      for (const pattern of own.shows ?? []) expect(stdout).toMatch(new RegExp(pattern));
      for (const pattern of own.lacks ?? []) expect(stdout).not.toMatch(new RegExp(pattern));
      if (own.csv) expect(parse(stdout)).toEqual(own.csv);
      if (isTypeset(own)) for (const engine of own.engines ?? ['pdflatex']) checkPage(own, stdout, engine);
    });
  }
});
