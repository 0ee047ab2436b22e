import { fail, quote, suggest } from '../base/diagnostics.js';
import type { CellStyle } from '../table/model.js';
import { BLACK, type Color, colorId, mix, readableOn, WHITE } from '../theme/color.js';
import { lightOrDark, toPartialStyle } from '../theme/resolve.js';
import type { PartialStyle, ResolvedTheme } from '../theme/resolved.js';
import type { GridStyle } from './grid.js';

/** More shades than an eye can rank, and few enough to define each once. */
const HEAT_STEPS = 32;

/** Works out what cells look like, and keeps one object for each look. */
export class StyleBook {
  hasFills = false;
  private readonly settled = new Map<string, GridStyle>();
  private readonly resolved = new WeakMap<CellStyle, PartialStyle[]>();

  constructor(private readonly theme: ResolvedTheme) {}

  /** The table's own styles with their names and colours looked up. */
  resolve(styles: readonly CellStyle[]): PartialStyle[] {
    return styles.flatMap((style) => {
      const layers = this.resolved.get(style) ?? this.resolveOne(style);
      this.resolved.set(style, layers);
      return layers;
    });
  }

  /** Stacks styles, weakest first. Fonts add up, unless a style gives an empty list. */
  settle(base: PartialStyle, ...layers: (PartialStyle | undefined)[]): GridStyle {
    let { fonts = [], align = 'left', color, size } = base;
    let background = base.background ?? undefined;
    if (!color && readableOn(background, color) === WHITE) color = WHITE;
    for (const layer of layers) {
      if (!layer) continue;
      if (layer.fonts) fonts = layer.fonts.length === 0 ? [] : [...new Set([...fonts, ...layer.fonts])];
      // A new fill does not inherit a text colour that cannot be read on it.
      const isEmptied = layer.background === null && background !== undefined;
      color = layer.color ?? readableOn(isEmptied ? WHITE : (layer.background ?? undefined), color);
      background = isEmptied ? undefined : (layer.background ?? background);
      align = layer.align ?? align;
      size = layer.size ?? size;
    }
    const id = `${fonts}|${align}|${colorId(color)}|${colorId(background)}|${size}`;
    const style = this.settled.get(id) ?? { fonts, align, color, background, size };
    this.settled.set(id, style);
    this.hasFills ||= background !== undefined;
    return style;
  }

  private resolveOne(style: CellStyle): PartialStyle[] {
    const { palette, styles } = this.theme;
    const keyOf = (name: string): CellStyle['key'] => style.key && [...style.key, name];
    const colorOf = (name: 'color' | 'background'): Color | undefined =>
      style[name] ? palette.resolve(style[name], keyOf(name)) : undefined;
    const named = style.style === undefined ? {} : styles.get(style.style);
    if (!named) {
      const name = style.style ?? '';
      fail(`the theme has no style ${quote(name)}`, {
        key: keyOf('style'),
        hint: suggest(name, [...styles.keys()], 'styles'),
      });
    }
    const heat = style.heat ? { background: this.heatColor(style.heat, keyOf('heat')) } : {};
    const fill = palette.isNone(style.background) ? null : colorOf('background');
    return [heat, named, toPartialStyle(style, colorOf('color'), fill)];
  }

  private heatColor({ position, colors }: NonNullable<CellStyle['heat']>, key: CellStyle['key']): Color {
    const { palette, stripes } = this.theme;
    const accent = palette.entry('accent') ?? BLACK;
    const ground = lightOrDark(stripes.odd && stripes.even);
    // The scale stops short of the middle tones, on which neither black nor white text reads well.
    const stops = colors?.map((color) => palette.resolve(color ?? 'white', key)) ?? [
      mix(accent, 4, ground),
      mix(accent, 55, ground),
    ];
    const along = (Math.round(position * HEAT_STEPS) / HEAT_STEPS) * (stops.length - 1);
    const below = Math.min(Math.floor(along), stops.length - 2);
    return mix(stops[below + 1] ?? accent, Math.round((along - below) * 100), stops[below]);
  }
}
