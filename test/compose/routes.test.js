// Sets every key of a theme by every route. Each key changes the page, or the route says that it is lost, and never both.
import { createHash } from 'node:crypto';
import { readdirSync, readFileSync } from 'node:fs';
import { describe, expect, test } from 'vitest';
import { render } from '../../dist/index.mjs';
import { describeLook } from '../../src/compose/look.ts';
import { describeLoss, rowsIn } from '../../src/compose/routes.ts';
import { notCarried, writePackage } from '../../src/emit/sty/index.ts';
import { STY_ENGINE } from '../../src/generated/sty-engine.ts';
import { excerptOf } from '../../src/restyle/excerpt.ts';
import { notApplied } from '../../src/restyle/look.ts';
import { useBrowser } from '../support/browser.js';
import { has, project } from '../support/project.js';
import { paperIn, resolved } from '../support/restyle.js';
import { compile, T1 } from '../support/tex.js';
import { compileTypst } from '../support/typst.js';

const tex = String.raw;
const { definitions } = JSON.parse(readFileSync('schemas/theme.schema.json', 'utf8'));
const NO_PART_OF_A_LOOK = /^(?:\$schema|name|description|extends|mixin|check|[A-Z_]+)$/;

function formsOf(schema) {
  const name = schema.$ref?.split('/').pop();
  if (name) return name === 'color' ? [] : formsOf(definitions[name]);
  return (schema.anyOf ?? schema.allOf)?.flatMap(formsOf) ?? [schema];
}

/** Each key of the schema that holds no further keys, with its first example. */
function examplesIn(schema, path = []) {
  const inner = formsOf(schema).flatMap(({ properties = {}, additionalProperties }) =>
    additionalProperties ? [['*', additionalProperties]] : Object.entries(properties),
  );
  if (inner.length === 0) return [[path.join('.'), schema.examples?.[0]]];
  const own = inner.filter(([key]) => path.length > 0 || !NO_PART_OF_A_LOOK.test(key));
  return own.flatMap(([key, child]) => examplesIn(child, [...path, key]));
}

const EXAMPLES = examplesIn(definitions.themeKeys);

/** For the keys whose example is what a theme has anyway, or is too close to it for a screen to show. */
const INSTEAD = {
  'palette.*': 'red',
  'spanner.align': 'left',
  'total.font': 'italic',
  'caption.position': 'bottom',
  'caption.align': 'left',
  'rules.width': '1.5pt',
  'rules.innerWidth': '1.5pt',
  'rules.gap': '5pt',
  'numbers.align': 'center',
  'numbers.leadingZero': false,
  'numbers.interval': '{low}/{high}',
  'numbers.groupFrom': 6,
  'numbers.p.decimals': 2,
  'numbers.p.maxDecimals': 2,
  'numbers.p.floor': 0.05,
  'numbers.p.stars': [0.1],
  'numbers.p.note': '{stars} is under {level}',
};

/** What else a theme has to set, for a key to have something to act on. */
function contextOf(key) {
  const [edge] = /^rules\.(?:horizontal|vertical)\.\w+/.exec(key) ?? [];
  if (edge) return { [`${edge}.count`]: 1, ...(edge.endsWith('notes') && { 'notes.inside': true }) };
  const contexts = [
    [/^palette/, { 'header.color': 'muted', 'palette.muted': 'blue' }],
    [/^data\.background\.by/, { 'data.background.odd': 'yellow' }],
    [/^caption\.label/, { 'caption.label.separator': 'period' }],
    [/^notes\.labelFont/, { 'notes.label': 'Note.' }],
    [/^rules\.inner/, { 'rules.horizontal.inner.count': 1 }],
    [/^rules\.gap/, { 'rules.horizontal.top.count': 2 }],
    [/^numbers\.groupFrom/, { 'numbers.grouping': ',' }],
    [/^numbers\.p\.maxDecimals/, { 'numbers.p.significant': 2 }],
    [/^styles/, { 'styles.muted.font': 'italic' }],
  ];
  return contexts.find(([pattern]) => pattern.test(key))?.[1];
}

function themeWith(settings) {
  const theme = { name: 'Trial', rules: { horizontal: { top: 1, header: 1, bottom: 1 } } };
  for (const [key, value] of Object.entries(settings ?? {})) {
    const path = key.replace('*', 'muted').split('.');
    const parent = path.slice(0, -1).reduce((group, name) => {
      if (typeof group[name] !== 'object') group[name] = {};
      return group[name];
    }, theme);
    parent[path.at(-1)] = value;
  }
  return JSON.stringify(theme);
}

const TRIALS = EXAMPLES.map(([key, example]) => ({
  key,
  before: themeWith(contextOf(key)),
  after: themeWith({ ...contextOf(key), [key]: INSTEAD[key] ?? example }),
}));
const THEMES = [...new Set(TRIALS.flatMap(({ before, after }) => [before, after]))];

const row = (kind, ...cells) => ({ kind, cells: [...cells, '', '', '', '', ''].slice(0, 6) });
const TABLE = {
  columns: ['Site', 'Rain', 'Wind', 'Low', 'High', 'p'].map((name) => ({ name })),
  header: [
    ['', { text: 'Weather', colSpan: 2 }, '', '', '', ''],
    ['Site', 'Rain in a year', 'Wind', 'Low', 'High', 'p'],
  ],
  units: ['', '[mm]', 'by day', '', '', ''],
  rows: [
    row('section', 'Coast'),
    row(undefined, 'Alder wood', '12500.5', { text: 'west', styles: [{ style: 'muted' }] }, '1.5', '2.5', '0.00012345'),
    row(undefined, 'Cedar', '-0.25', 'north by east', '0.5', '3.5', '0.01234'),
    row('subtotal', 'Both', '12500.25', 'any'),
    row(undefined, 'Elm', '', 'calm', '2.5', '4.5', '0.99612'),
    row('section', 'Inland'),
    row(undefined, 'Birch', '3', 'south', '1.0', '2.0', '0.5'),
    row('total', 'Total', '12503.25', 'all'),
  ],
};
const SPEC = {
  caption: { main: 'Rain', text: 'By site.' },
  notes: ['Read daily.', { text: 'From one gauge.', columns: ['Rain'] }],
  columns: ['Site', 'Rain', 'Wind', { from: 'Low', interval: ['Low', 'High'], stars: 'p' }, { from: 'p', kind: 'p' }],
};

const typed = (marks) => tex`${marks.top} & ${marks.spanner}{Weather} & \\ ${marks.underSpanner}
Site & Rain in a year & Wind & Range \\ ${marks.units} & [mm] & (days) & \\ ${marks.rule}
${marks.section}{Coast}${marks.afterSection} Alder wood & 12500.5 & ${marks.style}{west} & [1.5, 2.5] \\
Cedar & -0.25 & north by east & [0.5, 3.5] \\ ${marks.subtotal} Subtotal & 12500.25 & any & \\ ${marks.afterTotal}
Elm & & calm & [2.5, 4.5] \\ ${marks.section}{Inland}${marks.afterSection} Birch & 3 & south & [1.0, 2.0] \\
${marks.total} Total & 12503.25 & all & \\ ${marks.top}`;
const floated = (table) => tex`\begin{table}[h]\centering\caption{Rain}${table}\par Read daily.\end{table}`;

const IN_A_PAPER = floated(
  tex`\begin{tabular}{lrll}${typed({
    ...{ top: '\\hline', rule: '\\hline', subtotal: '\\hline', total: '\\hline', afterTotal: '\\hline' },
    ...{ spanner: '\\multicolumn{2}{c}', underSpanner: '\\cline{2-3}', units: '', style: '\\mbox' },
    ...{ section: '\\multicolumn{4}{l}', afterSection: '\\\\' },
  })}\end{tabular}`,
);
const FOR_THE_PACKAGE = floated(
  tex`\begin{themedtabular}[header=2]{lrll}${typed({
    ...{ top: '', rule: '', subtotal: '\\ttsubtotal', total: '\\tttotal', afterTotal: '' },
    ...{ spanner: '\\ttspanner{2}', underSpanner: '', units: '\\ttunits', style: '\\ttstyle{muted}' },
    ...{ section: '\\ttsection', afterSection: '' },
  }).replace('(days)', 'by day')}\end{themedtabular}`,
);

const hashOf = (bytes) => createHash('sha1').update(bytes).digest('hex');

/** What each page of a PDF in the folder looks like. */
function pagesOf(box, file) {
  box.exec('pdftoppm', ['-r', '200', file, 'page']);
  const names = readdirSync(box.folder).filter((name) => name.startsWith('page-'));
  return names.sort().map((name) => hashOf(readFileSync(box.path(name))));
}

function typesetEach(tables, preamble = '') {
  const box = project({
    'a.tex': tex`\documentclass{article}${T1}\usepackage[paperwidth=15cm,paperheight=12cm,margin=5mm]{geometry}
\usepackage{array,booktabs,xcolor,colortbl,graphicx,longtable,tabularx,siunitx}\usepackage[normalem]{ulem}\pagestyle{empty}
${preamble}\begin{document}
${tables.map((table) => `{\\setcounter{table}{0}\n${table}\n\\clearpage}`).join('\n')}\end{document}`,
  });
  return pagesOf(compile(box, 'a').box, 'a.pdf');
}

/** Renders the table in each theme. Gives the outputs, and the keys that each one's warnings name. */
function generate(spec) {
  const results = THEMES.map((theme) => render(TABLE, { ...SPEC, ...spec, theme: JSON.parse(theme) }));
  const keysIn = ({ warnings }) => warnings.flatMap(({ message }) => /the theme's `([\w.]+)`/.exec(message)?.[1] ?? []);
  return { outputs: results.map(({ output }) => output), lost: results.map(keysIn) };
}

/** `pages` and `lost` have an entry for each theme. */
function expectShownOrLost(pages, lost) {
  expect(pages).toHaveLength(THEMES.length);
  const faults = TRIALS.flatMap(({ key, before, after }) => {
    const shows = pages[THEMES.indexOf(before)] !== pages[THEMES.indexOf(after)];
    const isReported = lost[THEMES.indexOf(after)].some((name) =>
      `${key.replace('*', 'muted')}.`.startsWith(`${name}.`),
    );
    return shows === isReported ? [`${key} ${shows ? 'shows, but is reported as lost' : 'is lost in silence'}`] : [];
  });
  expect(faults.join('\n')).toBe('');
}

test('the table of routes has a row for each key of the schema, and no other', () => {
  expect(
    rowsIn()
      .map(([key]) => key)
      .sort(),
  ).toEqual(EXAMPLES.map(([key]) => key).sort());
});

describe.runIf(has.tex)('each key shows or is reported as lost', () => {
  test('in generated LaTeX', () => {
    const { outputs, lost } = generate({ layout: { placement: 'h', page: { width: '14cm', height: '11cm' } } });
    expectShownOrLost(typesetEach(outputs), lost);
  });

  test('in a restyled paper', () => {
    const papers = THEMES.map((theme) => paperIn(IN_A_PAPER, JSON.parse(theme)));
    const extent = { start: 0, end: IN_A_PAPER.length };
    const tables = papers.map((paper) => excerptOf(paper, paper.document.main, extent));
    expectShownOrLost(
      typesetEach(tables),
      papers.map(({ look }) => notApplied(look).map(describeLoss)),
    );
  });

  test('in a table that is typed for the package', () => {
    const looks = THEMES.map((theme) => describeLook(resolved(JSON.parse(theme))));
    // One run of TeX serves all themes: the engine is loaded once, and each page has its theme's settings in a group.
    const settingsOf = (look) =>
      writePackage(look, { name: 'house', title: 'Trial' }, () => {})
        .replace(STY_ENGINE, '')
        .replace(/^\\(?:NeedsTeXFormat|ProvidesPackage|RequirePackage).*/gm, '')
        .replace('\\AtBeginDocument', '\\@firstofone');
    const tables = looks.map((look) => `\\makeatletter${settingsOf(look)}\\tt@theme\\makeatother${FOR_THE_PACKAGE}`);
    const engine = `\\makeatletter${STY_ENGINE.replace(/\\tt@theme\s*$/, '')}\\makeatother`;
    const keysIn = (look) => notCarried(look).flatMap((item) => /^the theme's ([\w.]+)/.exec(item)?.[1] ?? []);
    expectShownOrLost(typesetEach(tables, engine), looks.map(keysIn));
  });

  test('in Typst', () => {
    const { outputs, lost } = generate({ to: 'typst' });
    const pages = outputs.map((output) => `#counter(figure.where(kind: table)).update(0)\n${output}`);
    const { box } = compileTypst(`#set page(width: 15cm, height: 12cm, margin: 5mm)\n${pages.join('#pagebreak()\n')}`);
    expectShownOrLost(pagesOf(box, 'a.pdf'), lost);
  });
});

describe.runIf(has.browser)('in a browser, each key shows or is reported as lost', () => {
  const open = useBrowser();

  test('in HTML', async () => {
    const { outputs, lost } = generate({ to: 'html' });
    const page = await open('about:blank', { viewport: { width: 700, height: 500 } });
    const pages = [];
    for (const output of outputs) {
      await page.setContent(output);
      pages.push(hashOf(await page.screenshot()));
    }
    expectShownOrLost(pages, lost);
  });
});
