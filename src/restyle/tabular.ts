// Restyles the tabular at one site.

import { count } from '../base/diagnostics.js';
import type { Definitions } from '../source/definitions.js';
import { familyOf, hasBareWidth, TABLE_ENVIRONMENTS } from '../source/environments.js';
import { type Extent, spliced, textIn } from '../source/extent.js';
import { isGenerated, type SourceFile } from '../source/files.js';
import { holdsRows, type InputIndex } from '../source/inputs.js';
import { maskOf } from '../source/lexer.js';
import { LOOK_PREFIX } from '../source/restyle-marks.js';
import { isAllBold } from '../source/row-facts.js';
import { Scanner } from '../source/scanner.js';
import type { TableSite } from '../source/tables.js';
import { type BareTable, bareTable, isParagraph } from './bare-table.js';
import { factsOf } from './cell-facts.js';
import { isStretched } from './columns.js';
import { dress } from './dress.js';
import { has } from './edges.js';
import { isMarked } from './fills.js';
import { type Fit, withoutOurOptions, writeFit } from './fit-options.js';
import { inlined, separated } from './inlined.js';
import { hasDashes, type PaperLook } from './look.js';
import { edgesOf, isHeadRole, Obstacle } from './model.js';
import { cellMarksOf } from './write-look.js';

/** The environment of an earlier run around a tabular; or, with no name, the bare tabular. */
export interface Wrapping extends Extent {
  look?: string;
  /** What stands between the two \begin commands, and between the two \end commands. */
  options: string;
  ending: string;
}

export interface Restyled {
  /** The tabular in its new look. `probe` stands just before it, inside the look. */
  write(fit: Fit, probe?: string): string;
  /** The files that hold some of its rows, with their new text. */
  rowFiles: { file: SourceFile; text: string }[];
  columns: number;
  /** In words: what was found and kept, and what is gone or not applied. */
  findings: string[];
  losses: string[];
  omissions: string[];
}

const TALL = /\\(?:begin|makecell|thead|shortstack|parbox|rotatebox|includegraphics|[dt]?frac|rule|newline)\b/;

export function wrappingOf(site: TableSite): Wrapping {
  const { file, start, end } = site;
  const scope = site.scopes.at(-1);
  if (!scope?.name.startsWith(LOOK_PREFIX) || scope.file !== file || scope.end?.file !== file)
    return { start, end, options: '', ending: '' };
  return {
    look: scope.name.slice(LOOK_PREFIX.length),
    start: scope.offset,
    end: file.text.indexOf('}', scope.end.offset) + 1,
    options: file.text.slice(file.text.indexOf('}', scope.offset) + 1, start),
    ending: file.text.slice(end, scope.end.offset),
  };
}

/** The text with the files that hold rows put in. A file that holds only the text of a cell is that cell's business. */
function withRowFiles(from: SourceFile, extent: Extent, inputs: InputIndex, opened: SourceFile[]): string {
  const text = textIn(from.text, extent);
  const edits: (Extent & { text: string })[] = [];
  let mask: string | undefined;
  for (const { start, end, name, file } of inputs.within(from, extent)) {
    mask ??= maskOf(text);
    const [at, after] = [start - extent.start, end - extent.start];
    const opensRow = /(?:^|\\\\|rule|hline)\s*$/.test(mask.slice(Math.max(0, at - 200), at));
    if (!file && opensRow && !/^\s*&/.test(mask.slice(after, after + 200)))
      throw new Obstacle(`its rows are in ${name}, which cannot be read`);
    if (!file || !holdsRows(file)) continue;
    if (isGenerated(file)) throw new Obstacle(`tabtheme writes its rows into ${name}; give them their theme there`);
    if (opened.includes(file)) throw new Obstacle(`it reads ${name} more than once`);
    opened.push(file);
    const rows = withRowFiles(file, { start: 0, end: file.text.length }, inputs, opened);
    edits.push({ start: at, end: after, text: inlined(from.text.slice(start, end), rows) });
  }
  return spliced(text, edits);
}

function findingsIn({ blocks, list, gaps, isHeaderGuessed }: BareTable): string[] {
  const rows = blocks.flatMap((block) => block.rows);
  const head = blocks.map((block) => block.rows.filter(({ role }) => isHeadRole(role)).length).find(Boolean) ?? 0;
  const marks = (pattern: RegExp): number =>
    blocks
      .flatMap(edgesOf)
      .flat()
      .filter(({ name }) => pattern.test(name ?? '')).length;
  const counted: [number, string][] = [
    [rows.filter(({ role }) => role === 'section').length, 'heading'],
    [marks(/^TT(?:grouprule|midrule|space)$/), 'group break'],
    [gaps.size, 'column gap'],
    [rows.filter(({ role }) => role === 'total').length, 'total'],
    [marks(/^TT(?:span|part)rule$/), 'partial rule'],
    [rows.filter(isMarked).length, 'shaded row'],
  ];
  return [
    count(list.length, 'column'),
    head === 0 ? 'no header' : count(head, 'header row') + (isHeaderGuessed ? ' (a guess: no rule is under it)' : ''),
    ...counted.flatMap(([amount, noun]) => (amount > 0 ? [count(amount, noun)] : [])),
  ];
}

interface OwnOptions {
  options: string;
  omissions: string[];
  /** Whether the gaps between its columns stretch, so that no cell can fill them. */
  stretches: boolean;
}

/** What the look has to do for this table alone, and what it then cannot do. */
function optionsFor(site: TableSite, table: BareTable, spec: string, look: PaperLook): OwnOptions {
  const rows = table.blocks.flatMap((block) => block.rows).filter(({ role }) => role !== 'aside' && role !== 'caption');
  const isRuled = site.scopes.some(({ name }) => name === 'ruledtabular');
  const isWide = isRuled || site.environment === 'tabular*';
  const isTall =
    table.list.some(isParagraph) ||
    rows.some(({ above, cells }) => has(above, 'skip') || cells.some(({ content }) => TALL.test(content)));
  const fillsColumns = look.stripesBy === 'column' || look.ownFills.stub;
  // A strip behind a row is one line high and of one colour, and a vertical rule would stand at one side of a stretched gap.
  const isNatural =
    isWide &&
    look.isSolid &&
    ((look.hasFills && isTall) || fillsColumns || Boolean(look.verticals.stub ?? look.verticals.inner));
  const stretches = !isNatural && (isWide || isStretched(spec));
  const head = rows.filter(({ role }) => role === 'header' || role === 'spanner');
  const unbolds =
    head.length > 0 &&
    head.map(factsOf).every(isAllBold) &&
    cellMarksOf(look).has('TThead') &&
    !look.head.header.other.fonts.includes('bold');
  const options = [
    isRuled && '\\TTunruled',
    isNatural && '\\TTnatural',
    isNatural && !site.scopes.some(({ name }) => name === 'threeparttable') && '\\TTcentered',
    stretches && look.hasFills && '\\TTbands',
    unbolds && '\\TTunbold',
    hasDashes(look) && `\\TTcolumns{${table.list.length}}`,
  ];
  const omissions = isNatural
    ? ["its full width, since the theme's fills or vertical rules cannot span stretched gaps"]
    : [];
  return { options: options.filter(Boolean).join(''), omissions, stretches };
}

function refuseForeign({ environment, isOpen, file, start, end }: TableSite): void {
  if (familyOf(environment) !== 'plain') throw new Obstacle(`${environment} draws its tables in a way of its own`);
  if (isOpen) throw new Obstacle(`its \\end{${environment}} is not in the same file`);
  if (/\\tt(?:[A-Z]|up\b|down\b|point\b)|\{tt[A-Z]/.test(file.text.slice(start, end)))
    throw new Obstacle('tabtheme wrote it from data; give it its theme there');
}

export function restyleTabular(
  site: TableSite,
  look: PaperLook,
  definitions: Definitions,
  inputs: InputIndex,
): Restyled {
  refuseForeign(site);
  const text = textIn(site.file.text, site);
  const scanner = new Scanner(maskOf(text), text.indexOf('}') + 1);
  if (hasBareWidth(site.environment)) scanner.match(/[^{]*/y);
  const spec = scanner.take(TABLE_ENVIRONMENTS.get(site.environment)?.signature ?? '').at(-1);
  if (!spec || text[spec.start - 1] !== '{') throw new Obstacle('a macro stands for its columns');
  const bodyEnd = scanner.mask.lastIndexOf('\\end');
  const opened: SourceFile[] = [];
  const table = bareTable(
    textIn(text, spec),
    withRowFiles(site.file, { start: site.start + scanner.at, end: site.start + bodyEnd }, inputs, opened),
    definitions,
  );
  const rowCount = table.blocks.reduce((total, { rows }) => total + rows.length, 0);
  if (!/\\(?:hline|TT|[a-z]*rule)/.test(text) && opened.length === 0 && (rowCount < 2 || table.list.length < 2))
    throw new Obstacle('it has no rules and a single row or column, so it only places text');

  const findings = findingsIn(table);
  const own = optionsFor(site, table, textIn(text, spec), look);
  const dressed = dress(table, look, look.hasFills && !own.stretches);
  const { own: body, files } = separated(dressed.body);
  const code = `${text.slice(0, spec.start)}${dressed.spec}}${body}${text.slice(bodyEnd)}`;
  const { options, ending } = wrappingOf(site);
  const readsRows = opened.length > 0 && /\\input\b/.test(body) ? '\\TTinput' : '';
  const environment = LOOK_PREFIX + look.name;
  return {
    write: (fit, probe = '') =>
      `\\begin{${environment}}${own.options}${readsRows}${writeFit(fit)}${withoutOurOptions(options)}${probe}${code}${ending}\\end{${environment}}`,
    rowFiles: opened.map((file, i) => ({ file, text: files[i] ?? '' })),
    columns: table.list.length,
    findings,
    losses: table.losses,
    omissions: [...own.omissions, ...dressed.omissions],
  };
}
