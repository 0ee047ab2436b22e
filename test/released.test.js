// What release 0.1.0 wrote for its users still works. The files in released/ are its own output, and must not be edited.
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { join } from 'node:path';
import { describe, expect, test } from 'vitest';
import { ALL_MARKS } from '../src/source/restyle-marks.ts';
import { themeIn } from '../src/web/studio/model/link.ts';
import { HOUSE_STYLES, UNUSUAL_STYLES } from './support/house-styles.js';
import { has, project } from './support/project.js';
import { OLD_PAPER, restyled } from './support/restyle.js';
import { THEMES } from './support/tables.js';
import { compile } from './support/tex.js';

function frozen(name) {
  const folder = join('test/released', name);
  const files = readdirSync(folder, { recursive: true }).filter((file) => statSync(join(folder, file)).isFile());
  return project(Object.fromEntries(files.map((file) => [file, readFileSync(join(folder, file))])));
}

describe('a restyled paper', () => {
  const bodyOf = (box) => box.read('main.tex').split('\\begin{document}')[1];
  const lettersOf = (box) => [...compile(box, 'main').text()].sort().join('');

  test('takes another theme as its original does', () => {
    const [old, original] = [frozen('restyled'), project({ 'main.tex': OLD_PAPER })];
    for (const box of [old, original]) box.ok('restyle main.tex -t Zurich --no-verify --write --strict');
    expect(bodyOf(old)).toBe(bodyOf(original));
  });

  test('holds only marks that are on the list, as does one in any theme today', () => {
    const own = Object.entries({ ...HOUSE_STYLES, ...UNUSUAL_STYLES }).map(([name, keys]) => ({ name, ...keys }));
    const papers = [
      frozen('restyled').read('main.tex'),
      ...[...THEMES, ...own].map((theme) => restyled(OLD_PAPER, theme)),
    ];
    const marks = papers.flatMap((text) => text.split('\\begin{document}')[1].match(/(?<=\\)TT[a-zA-Z]+/g));
    expect([...new Set(marks)].filter((name) => !ALL_MARKS.has(name))).toEqual([]);
  });

  test('is read as its original is', () => {
    const [old, original] = [frozen('restyled'), project({ 'main.tex': OLD_PAPER })];
    for (const table of ['sections', 'rowSpans', 'regression', 'decimals', '13'])
      expect(old.ok(`main.tex --table ${table} --to csv`)).toBe(original.ok(`main.tex --table ${table} --to csv`));
  });

  test.runIf(has.tex)('prints the same when one of its tables is restyled again', () => {
    const box = frozen('restyled');
    const before = lettersOf(box);
    box.ok('restyle main.tex -t Harbor --table sections --write --strict');
    box.ok('restyle main.tex -t NYC --table 13 --write --strict');
    expect(lettersOf(box)).toBe(before);
  });
});

test.runIf(has.tex)("tables typed for the package look the same with today's package", () => {
  const [old, now] = [frozen('package'), frozen('package')];
  now.ok('theme export Harbor -o house.sty');
  expect(now.read('house.sty').length).toBeGreaterThan(10_000);
  const [[before], [after]] = [old, now].map((box) => compile(box, 'main').inked(150));
  expect(after.data.equals(before.data)).toBe(true);
});

test('a lock serves on a machine with no TeX', () => {
  const box = frozen('lock');
  const widths = () => box.read('tabtheme.lock').match(/lineWidth: .*/g);
  const before = widths();
  const { status, stderr } = box.run('build', { env: { PATH: '' } });
  expect(status, stderr).toBe(0);
  expect(stderr).not.toMatch(/note|warning/);
  expect(before).toContain('lineWidth: 123');
  expect(widths()).toEqual(before);
  box.ok('build --check', { env: { PATH: '' } });
});

test("a studio's link opens", () => {
  expect(themeIn(readFileSync('test/released/studio-link.txt', 'utf8'))).toBe(
    "# Für den Bericht\nname: Orchard\nextends: Harbor\npalette: { accent: '#7A3E9D' }\n",
  );
});
