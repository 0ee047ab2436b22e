// Reads the options of classes and of the geometry package.
import { parseLength, toPoints } from '../theme/length.js';

/** In points. */
export interface TextArea {
  width: number;
  height: number;
}

type Options = ReadonlyMap<string, string>;

const PAPERS: Record<string, TextArea> = {
  a3: { width: 845, height: 1195 },
  a4: { width: 597.5, height: 845 },
  a5: { width: 421.1, height: 597.5 },
  b5: { width: 500.8, height: 711.3 },
  letter: { width: 614.3, height: 795 },
  legal: { width: 614.3, height: 1011.8 },
  executive: { width: 524, height: 758.8 },
};

/** The share of the paper that geometry gives the text unless it is told otherwise. */
const USUAL_SHARE = 0.7;
const HEAD_AND_FOOT = { includehead: 37, includefoot: 30, includeheadfoot: 67 };

const AXES = [
  {
    size: 'width',
    both: 'hmargin',
    scale: 'hscale',
    near: ['left', 'lmargin', 'inner'],
    far: ['right', 'rmargin', 'outer'],
  },
  { size: 'height', both: 'vmargin', scale: 'vscale', near: ['top', 'tmargin'], far: ['bottom', 'bmargin'] },
] as const;

/** `a4paper, margin={1in,2in}` as a map. A key with no value has an empty one. */
export function parseOptions(written: string): Map<string, string> {
  const options = written.replace(/\s/g, '').matchAll(/([^,={}]+)(?:=(?:\{([^{}]*)\}|([^,]*)))?/g);
  return new Map([...options].map(([, key = '', braced, plain]) => [key, braced ?? plain ?? '']));
}

/** Nothing unless it is a plain length, or a part of the line. */
export function pointsIn(written: string | undefined, lineWidth: number): number | undefined {
  const plain = written?.replace(/\s|true/g, '') ?? '';
  const isLength = /^(?:[\d.]+(?:pt|bp|pc|mm|cm|in|em)|[\d.]*\\(?:line|text|column)width)$/.test(plain);
  return (isLength && toPoints(parseLength(plain), lineWidth)) || undefined;
}

export function paperIn(options: Options, usual: string): TextArea {
  const names = [...options].map(([key, value]) => (key === 'paper' ? value : key).replace(/paper$/, '').toLowerCase());
  const named = PAPERS[names.findLast((name) => Object.hasOwn(PAPERS, name)) ?? usual] as TextArea;
  const width = pointsIn(options.get('paperwidth'), 0) ?? named.width;
  const height = pointsIn(options.get('paperheight'), 0) ?? named.height;
  return options.has('landscape') ? { width: height, height: width } : { width, height };
}

function extentAlong(options: Options, axis: 0 | 1, paper: number): number {
  const { size, both, scale, near, far } = AXES[axis];
  const ofPair = (key: string, position: number): string | undefined => {
    const values = options.get(key)?.split(',');
    return values?.[position] ?? values?.[0];
  };
  const firstLength = (...candidates: (string | undefined)[]): number | undefined =>
    candidates.map((written) => pointsIn(written, paper)).find((points) => points !== undefined);
  const given = firstLength(
    options.get(`text${size}`),
    options.get(size),
    ...['text', 'body', 'total'].map((key) => ofPair(key, axis)),
  );
  const [before, after] = [near, far].map((keys, side) =>
    firstLength(...keys.map((key) => options.get(key)), ofPair(both, side), ofPair('margin', axis)),
  );
  const oneMargin = before ?? after;
  if (given !== undefined) return given;
  if (oneMargin !== undefined) return paper - (before ?? oneMargin) - (after ?? oneMargin);
  return paper * (Number(options.get(scale) ?? ofPair('scale', axis)) || USUAL_SHARE);
}

/** `options` are the class's, then geometry's own. */
export function areaOfGeometry(options: Options, usualPaper: string): TextArea {
  const paper = paperIn(options, usualPaper);
  const furniture = Object.entries(HEAD_AND_FOOT).reduce(
    (total, [key, points]) => total + (options.has(key) ? points : 0),
    0,
  );
  return {
    width: extentAlong(options, 0, paper.width - (pointsIn(options.get('bindingoffset'), 0) ?? 0)),
    height: extentAlong(options, 1, paper.height) - furniture,
  };
}
