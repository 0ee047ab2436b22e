import { NORMAL_SIZE, SIZE_NAMES, STANDARD_SIZES } from '../base/type-sizes.js';
import type { Host, HostFont } from '../generated/types.js';
import type { Family, FontStyle, Size } from '../theme/resolved.js';
import { latinModern } from './latin-modern.js';
import { type Metrics, widthOf } from './text-width.js';

/** Type of one size, in points. */
export interface Type {
  points: number;
  /** The unit of the widths that fitting works with. */
  em: number;
  /** What TeX takes 1em for. */
  quad: number;
  baseline: number;
}

const SPACE = 32;
/** Where a font has no figures for a second style on top of the first. */
const SLANT_ON_BOLD = 1.04;
const BOLD_ON_CAPITALS = 1.15;

export const isSmaller = (a: Size, b: Size): boolean => SIZE_NAMES.indexOf(a) < SIZE_NAMES.indexOf(b);

function shapeFor(
  { regular, bold, italic, smallcaps }: HostFont,
  fonts: readonly FontStyle[],
): [widths: string, factor: number] {
  if (!bold || !italic || !smallcaps) return [regular, 1];
  if (fonts.includes('smallcaps')) return [smallcaps, fonts.includes('bold') ? BOLD_ON_CAPITALS : 1];
  if (fonts.includes('bold')) return [bold, fonts.includes('italic') ? SLANT_ON_BOLD : 1];
  return [fonts.includes('italic') ? italic : regular, 1];
}

/** By scale and written widths. The tables of a build share a few fonts. */
const knownMetrics = new Map<string, Metrics>();

function metricsOf(written: string, scale: number): Metrics {
  const key = `${scale} ${written}`;
  let metrics = knownMetrics.get(key);
  if (!metrics) {
    const widths = written.split(/\s/).map(Number);
    metrics = new Float64Array(128).map((_, code) => (widths[widths.length > 1 ? code - SPACE : 0] ?? 100) * scale);
    knownMetrics.set(key, metrics);
  }
  return metrics;
}

/** The sizes and character widths of a table's font: the document's, or else Latin Modern's at 10pt. */
export class Typography {
  readonly isMeasured: boolean;
  private readonly font: HostFont;
  private readonly typewriter: HostFont;
  private readonly types: Type[];

  constructor(host: Host | undefined, family: Family, lineSpacing: number) {
    const { typeSizes, baselines } = host ?? STANDARD_SIZES[10];
    const fonts = host?.fonts ?? latinModern(typeSizes);
    this.isMeasured = host?.fonts !== undefined;
    this.font = fonts[family];
    this.typewriter = fonts.mono;
    this.types = typeSizes.map((points, i) => ({
      points,
      em: this.font.em[i] ?? points,
      quad: this.font.quad[i] ?? points,
      baseline: (baselines[i] ?? points) * lineSpacing,
    }));
  }

  at(size: Size): Type {
    return this.types[SIZE_NAMES.indexOf(size)] as Type;
  }

  metrics(fonts: readonly FontStyle[], enlargement = 1): Metrics {
    const font = fonts.includes('mono') ? this.typewriter : this.font;
    const [written, factor] = shapeFor(font, fonts);
    const scale = (enlargement * factor * (font.em[NORMAL_SIZE] ?? 0)) / this.at('normalsize').em / 100;
    return metricsOf(written, scale);
  }

  /** Whether the text is of another width in these fonts than it is upright, or may be in a font that is not known. */
  shifts(text: string, fonts: readonly FontStyle[]): boolean {
    return !this.isMeasured || widthOf(text, this.metrics(fonts)) !== widthOf(text, this.metrics([]));
  }
}
