// Turns what probe.tex has written into a Host.

import { NORMAL_SIZE, SIZE_NAMES } from '../base/type-sizes.js';
import type { Host, HostFont, HostType, Trait } from '../generated/types.js';

const FIRST_CHARACTER = 32;
const DIGITS = [...'0123456789'];
/** Where the default font encoding has other glyphs, with the character whose width stands in. */
const STAND_INS: Record<string, string> = { '<': '+', '>': '+', _: 'H', '\\': '0', '{': '0', '}': '0', '"': '0' };

const rounded = (value: number): number => Math.round(value * 100) / 100;
const indexOf = (character: string): number => character.charCodeAt(0) - FIRST_CHARACTER;

/** The lines of one probe, each a key and its words. */
class Readings {
  private readonly lines = new Map<string, string[]>();

  constructor(text: string) {
    for (const [, key = '', value = ''] of text.matchAll(/^([\w.]+)=(.*?)\r?$/gm))
      this.lines.set(key, [...this.all(key), value.trim()]);
  }

  all(key: string): string[] {
    return this.lines.get(key) ?? [];
  }

  words(key: string): string[] {
    return this.all(key)[0]?.split(/\s+/) ?? [];
  }

  numbers(key: string): number[] {
    return this.words(key).map(Number);
  }

  /** One of the numbers that are given for each size. */
  perSize(prefix: string, position: number): number[] {
    return SIZE_NAMES.map((size) => this.numbers(`${prefix}.${size}`)[position] ?? Number.NaN);
  }
}

function widthsIn(readings: Readings, key: string, em: number): number[] {
  const widths = readings.numbers(key);
  const at = (character: string): number => widths[indexOf(character)] ?? 0;
  const widen = (character: string, least: number): void => {
    widths[indexOf(character)] = Math.max(at(character), least);
  };
  // The plus stands in for the minus and other signs, which come from the maths font.
  widen('+', readings.numbers('minus')[0] ?? 0);
  const widestDigit = Math.max(...DIGITS.map(at));
  for (const digit of DIGITS) widen(digit, widestDigit);
  for (const [character, standIn] of Object.entries(STAND_INS)) widen(character, at(standIn));
  return widths.map((width) => Math.round((100 * width) / em));
}

/** Small sizes of some fonts are drawn wider, so the unit of the widths follows the length of the alphabet. */
function fontIn(readings: Readings, family: HostType['family']): HostFont {
  const [alphabets, quad] = [readings.perSize(family, 0), readings.perSize(family, 1)];
  const normalEm = quad[NORMAL_SIZE] ?? 0;
  const em = alphabets.map((length) => rounded((normalEm * length) / (alphabets[NORMAL_SIZE] ?? 0)));
  const units = { em, quad: quad.map(rounded) };
  const widthsOf = (shape: string): string => widthsIn(readings, `${family}.${shape}`, normalEm).join(' ');
  if (family === 'mono') return { ...units, regular: widthsOf('regular').split(' ')[indexOf('m')] ?? '' };
  return {
    ...units,
    regular: widthsOf('regular'),
    bold: widthsOf('bold'),
    italic: widthsOf('italic'),
    smallcaps: widthsOf('smallcaps'),
  };
}

function typeIn(readings: Readings, key: string): HostType {
  const [points = 0, baseline = 0] = readings.numbers(key);
  const [sans, mono] = readings.words('families');
  const family = readings.words(key)[2];
  const [sizes, baselines] = [readings.perSize('size', 0), readings.perSize('size', 1)];
  const index = sizes[NORMAL_SIZE] === points ? NORMAL_SIZE : sizes.lastIndexOf(points);
  return {
    ...(index >= 0 && { size: SIZE_NAMES[index] }),
    points,
    spacing: rounded(baseline / (baselines[index] ?? 1.2 * points)),
    family: family === sans ? 'sans' : family === mono ? 'mono' : 'serif',
  };
}

function captionIn(readings: Readings, float: HostType): Host['caption'] {
  const [points = float.points, baseline = 1.2 * points] = readings.numbers('captionType');
  return {
    height: rounded(Math.max(baseline, readings.numbers('captionHeight')[0] ?? 0)),
    gapBelow: rounded(Math.max(0, ...readings.all('captionGap').map(Number))),
    points,
    baseline: rounded(baseline),
  };
}

function tabularIn(readings: Readings): Host['tabular'] {
  const [columnSep = 6, stretch, extraRowHeight = 0] = readings.numbers('tabular').map(rounded);
  return { columnSep: Math.max(0, columnSep), stretch: stretch || 1, extraRowHeight: Math.max(0, extraRowHeight) };
}

function loadedIn(readings: Readings, extension: string): string[] {
  const files = readings.all('files').flatMap((list) => list.split(','));
  return files
    .filter((file) => file.endsWith(extension))
    .map((file) => file.slice(0, -extension.length).replace(/.*\//, ''));
}

/** Nothing if TeX was stopped before it had written all. */
export function hostFrom(text: string, engine: Host['engine']): Host | undefined {
  const readings = new Readings(text);
  if (readings.all('end').length === 0) return undefined;
  const [lineWidth = 0, columnWidth = 0, textWidth = 0, textHeight = 0] = readings.numbers('room').map(rounded);
  const float = typeIn(readings, readings.all('floatType').length > 0 ? 'floatType' : 'textType');
  return {
    documentClass: loadedIn(readings, '.cls')[0] ?? '',
    engine,
    isMeasured: true,
    place: readings.words('place')[0] as Host['place'],
    lineWidth,
    columnWidth,
    textWidth,
    textHeight,
    typeSizes: readings.perSize('size', 0),
    baselines: readings.perSize('size', 1).map(rounded),
    text: typeIn(readings, 'textType'),
    float,
    caption: captionIn(readings, float),
    tabular: tabularIn(readings),
    inputEncoding: readings.words('inputEncoding')[0] ?? 'utf8',
    fontEncodings: [...new Set(readings.all('fontEncoding'))],
    lackingScripts: readings.all('lacks') as Host['lackingScripts'],
    activeCharacters: String.fromCharCode(...readings.all('active').map(Number)),
    columnTypes: (readings.all('columnTypes')[0]?.match(/(?<=\\NC@do )[A-Za-z]/g) ?? []).join(''),
    traits: [...new Set(readings.all('trait'))].sort() as Trait[],
    packages: [...new Set([...loadedIn(readings, '.sty'), ...readings.all('package')])].sort(),
    fonts: { serif: fontIn(readings, 'serif'), sans: fontIn(readings, 'sans'), mono: fontIn(readings, 'mono') },
  };
}
