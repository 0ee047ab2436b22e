import { rmSync } from 'node:fs';
import { expect, test, vi } from 'vitest';
import { openerFor, sourceFileAt } from '../../src/document/opener.ts';
import { changesToOthers } from '../../src/project/restyle/other-documents.ts';
import { paperLookOf } from '../../src/restyle/look.ts';
import { Paper } from '../../src/restyle/paper.ts';
import { project } from '../support/project.js';
import { documentWith, floating, PLAIN, resolved } from '../support/restyle.js';

// Another program removes the slides just after the search has found them.
vi.mock('../../src/document/find.ts', async (original) => {
  const find = await original();
  const documentsNear = (files) => {
    const found = find.documentsNear(files);
    rmSync(found.find((path) => path.endsWith('slides.tex')));
    return found;
  };
  return { ...find, documentsNear };
});

test('a document nearby that vanishes during the search is passed over', async () => {
  const box = project({ 'main.tex': documentWith(floating(PLAIN)), 'slides.tex': documentWith('Hello') });
  const main = sourceFileAt(box.path('main.tex'));
  const paper = new Paper(main, openerFor(main), paperLookOf('NYC', resolved('NYC')));
  paper.restyle({});
  const report = vi.fn();
  expect(await changesToOthers(paper, main.path, { verify: false }, { report })).toEqual([]);
  expect(report).not.toHaveBeenCalled();
});
