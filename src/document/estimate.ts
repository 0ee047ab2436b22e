// What can be told of a document from its source alone.

import { NORMAL_SIZE, SIZE_NAMES } from '../base/type-sizes.js';
import type { Host, HostType, Trait } from '../generated/types.js';
import type { InForce, Spot } from '../source/scopes.js';
import { type ClassPage, pageOfArticle, pageOfClass } from './classes.js';
import { areaOfGeometry, parseOptions, pointsIn, type TextArea } from './geometry.js';
import { classOf, type Outline, packagesIn } from './outline.js';

type Packages = ReadonlyMap<string, string>;

const SHORTHANDS: [language: RegExp, characters: string][] = [
  [/turkish/, '!:='],
  [/czech|slovak/, '"-'],
  [/spanish/, '"<>'],
];

function textArea(preamble: string, page: ClassPage, packages: Packages): TextArea {
  const { name, options } = classOf({ preamble });
  const calls = [...preamble.matchAll(/\\geometry\s*\{((?:[^{}]|\{[^{}]*\})*)\}/g)].map(([, keys]) => keys);
  const geometry = packages.has('fullpage') ? 'margin=1in' : packages.get('geometry');
  const isOwn = geometry !== undefined && name !== 'beamer';
  const area = isOwn
    ? areaOfGeometry(parseOptions([options, geometry, ...calls].join()), name.startsWith('scr') ? 'a4' : 'letter')
    : page;
  const assigned = (register: string): number | undefined => {
    const assignments = preamble.matchAll(
      new RegExp(
        String.raw`(?:\\setlength\s*\{?\\${register}\}?\s*\{|\n[ \t]*\\${register}[\s=]*)([\d.]+ ?[a-z]+)`,
        'g',
      ),
    );
    return pointsIn([...assignments].at(-1)?.[1], 0);
  };
  return { width: assigned('textwidth') ?? area.width, height: assigned('textheight') ?? area.height };
}

/** The last \onecolumn or \twocolumn decides, be it in the body or in a conference's package. */
function gutterAt(preamble: string, scopes: InForce[], page: ClassPage): number | undefined {
  const switches = [preamble.match(/\\twocolumn\b/)?.[0] ?? '', ...scopes.flatMap(({ settings }) => settings)];
  const last = switches.findLast((setting) => /^\\(?:one|two)column/.test(setting));
  if (last === undefined) return page.gutter;
  return last.startsWith('\\two') ? (page.gutter ?? 20) : undefined;
}

function narrowedBy(
  { name, settings }: InForce,
  { place, lineWidth }: Pick<Host, 'place' | 'lineWidth'>,
): Pick<Host, 'place' | 'lineWidth'> {
  const column = name === 'columns' ? settings.findLast((setting) => setting.startsWith('\\column')) : undefined;
  const argument = /\{([^{}]*)\}/.exec(column ?? settings[0] ?? '')?.[1];
  if (/^(?:sideways)?table\*?$/.test(name)) return { place: 'float', lineWidth };
  if (/^multicols\*?$/.test(name))
    return { place: 'multicols', lineWidth: (lineWidth + 10) / (Number(argument) || 2) - 10 };
  if (!column && !/^(?:minipage|column|subtable)$/.test(name)) return { place, lineWidth };
  return {
    place: place === 'page' || place === 'multicols' ? 'box' : place,
    lineWidth: pointsIn(argument, lineWidth) ?? lineWidth,
  };
}

function traitsOf(className: string, packages: Packages, scopes: InForce[], columnTypes: string): Trait[] {
  const frame = scopes.find(({ name }) => name === 'frame')?.settings[0];
  const holding: [Trait, boolean][] = [
    ['column-grid', /^(?:revtex4|aastex)/.test(className)],
    ['counts-columns', className.startsWith('aastex')],
    ['delays-floats', packages.has('endfloat')],
    ['frame-breaks', /^\s*\[[^\]]*allowframebreaks/.test(frame ?? '')],
    ['no-placement', className === 'mnras'],
    ['own-s-column', columnTypes.includes('S')],
    ['own-w-column', columnTypes.includes('w')],
    ['zero-rules', /^revtex4(?:-1)?$/.test(className)],
  ];
  return holding.flatMap(([trait, holds]) => (holds ? [trait] : []));
}

/** `isKnown` is false for a class whose page is only assumed to be that of article. */
export function estimateHost(
  { preamble }: Outline,
  spot: Spot | undefined,
  engine: Host['engine'],
): { host: Host; isKnown: boolean } {
  const { name, options } = classOf({ preamble });
  const parent = /\\LoadClass\w*\s*(?:\[([^\]]*)\])?\s*\{([^{}]*)\}/.exec(preamble);
  const allOptions = parseOptions(`${parent?.[1] ?? ''},${options}`);
  const known = pageOfClass(name, allOptions) ?? pageOfClass(parent?.[2] ?? '', allOptions);
  const page = known ?? pageOfArticle(allOptions);
  const [packages, scopes] = [packagesIn(preamble), spot?.scopes ?? []];

  const area = textArea(preamble, page, packages);
  const gutter = gutterAt(preamble, scopes, page);
  const columnWidth = gutter === undefined ? area.width : (area.width - gutter) / 2;
  const outermost = { place: name === 'beamer' ? ('slide' as const) : ('page' as const), lineWidth: columnWidth };
  const { place, lineWidth } = scopes.reduce<Pick<Host, 'place' | 'lineWidth'>>(
    (outer, scope) => narrowedBy(scope, outer),
    outermost,
  );

  const typeOf = (size: NonNullable<HostType['size']>): HostType => ({
    size,
    points: page.typeSizes[SIZE_NAMES.indexOf(size)] ?? 10,
    spacing: 1,
    family: name === 'beamer' ? 'sans' : 'serif',
  });
  const [text, baseline] = [typeOf('normalsize'), page.baselines[NORMAL_SIZE] ?? 12];
  const languages = `${options},${packages.get('babel')}`;
  const defined = (preamble.match(/(?<=\\newcolumntype\s{0,9}\{?)[A-Za-z]/g) ?? []).join('');
  const columnTypes = defined + (name.startsWith('aastex') ? 'LCR' : '');
  const host: Host = {
    documentClass: name,
    engine,
    isMeasured: false,
    place,
    lineWidth,
    columnWidth: place === 'page' ? columnWidth : lineWidth,
    textWidth: place === 'page' || place === 'multicols' ? area.width : lineWidth,
    textHeight: area.height,
    typeSizes: page.typeSizes,
    baselines: page.baselines,
    text,
    float: typeOf(page.floatSize ?? 'normalsize'),
    caption: { height: 20 + baseline, gapBelow: 0, points: text.points, baseline },
    tabular: { columnSep: 6, stretch: 1, extraRowHeight: 0 },
    inputEncoding: packages.get('inputenc')?.split(',').at(-1)?.trim() || 'utf8',
    fontEncodings: packages
      .get('fontenc')
      ?.split(',')
      .map((encoding) => encoding.trim())
      .reverse() ?? ['OT1'],
    lackingScripts: [],
    activeCharacters: packages.has('babel')
      ? (SHORTHANDS.find(([language]) => language.test(languages))?.[1] ?? '')
      : '',
    columnTypes,
    traits: traitsOf(name, packages, scopes, columnTypes),
    packages: [...packages.keys()].sort(),
  };
  return { host, isKnown: known !== undefined };
}
