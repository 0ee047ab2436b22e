import type { Grid, GridStyle, Rule, Stroke } from '../../compose/grid.js';
import type { Color } from '../../theme/color.js';
import { isRelative, type Length, parseLength, toPoints } from '../../theme/length.js';
import { BOOKTABS, DOUBLE_RULE_GAP, RULE_PADDING } from '../../theme/rule-commands.js';
import { cellMargins, hasMidlineMark, inEms, rounded, SIZE_FACTORS, sizeFactor } from '../common.js';
import type { Losses } from '../losses.js';
import { Paper } from './paper.js';
import { FONT_CSS } from './text.js';

const FAMILIES = {
  serif: '"Latin Modern Roman","CMU Serif",Cambria,"Times New Roman",serif',
  sans: '"Latin Modern Sans","CMU Sans Serif","Segoe UI",Helvetica,Arial,sans-serif',
  mono: '"Latin Modern Mono","CMU Typewriter Text",monospace',
};

/** Takes the centred dot alone from a font in which it is narrow. */
const NARROW_DOTS =
  '@font-face{font-family:tabtheme-dot;unicode-range:U+B7;src:local("Arial"),local("Helvetica"),local("Liberation Sans"),local("DejaVu Sans")}';

/** Pixels to the point, with 10pt type shown at 16px. */
const ZOOM = 1.6;
/** In points: a browser draws no border thinner than a pixel, so a rule that is finer than this is made paler. */
const FINEST = 0.4;

/** Rounds up, or a heavy rule would be as thin as a light one. */
const toPixels = (points: number): number => (points > 0 ? Math.max(1, Math.ceil(points * ZOOM - 0.1)) : 0);

function cssWidth(written: string): string {
  const width = parseLength(written);
  return isRelative(width) ? `${rounded(width.value * 100)}%` : `${rounded(toPoints(width) * ZOOM)}px`;
}

/** Collects one class for each look that the table has. */
export class StyleSheet {
  private readonly classes = new Map<string, string>();
  private readonly byStyle = new Map<GridStyle, string>();
  private readonly paper = new Paper();
  private hasDashes = false;

  constructor(
    private readonly grid: Grid,
    private readonly losses: Losses,
  ) {}

  /** `suffix` makes the declarations those of a pseudo-element. */
  classFor(declarations: string, suffix = ''): string {
    const rule = `${suffix}{${declarations}}`;
    const name = this.classes.get(rule) ?? `c${this.classes.size}`;
    this.classes.set(rule, name);
    return name;
  }

  /** For a part of some text in `around`. */
  textColor(color: Color, around: GridStyle): string {
    this.paper.addText({ color, background: around.background });
    return `color:${this.losses.hex(color)}`;
  }

  forCell(style: GridStyle): string {
    this.paper.addCell(style);
    return this.forStyle(style);
  }

  forStyle(style: GridStyle): string {
    const known = this.byStyle.get(style);
    if (known) return known;
    const { fonts, color, background, align, size } = style;
    this.paper.addText(style);
    const declarations = [
      `text-align:${align}`,
      ...fonts.map((font) => FONT_CSS[font]),
      // The page's own colour might not show on the fill.
      color ? `color:${this.losses.hex(color)}` : background && 'color:#000',
      background && `background:${this.losses.hex(background)}`,
      size && `font-size:${sizeFactor(size, this.grid)}em`,
    ];
    const name = this.classFor(declarations.filter(Boolean).join(';'));
    this.byStyle.set(style, name);
    return name;
  }

  forBorder(stroke: Stroke, side: 'top' | 'bottom' | 'left' | 'right'): string {
    if (stroke.dash && stroke.count > 1)
      this.losses.warn('dashes', `a double ${stroke.dash} rule`, 'it draws one line');
    this.hasDashes ||= stroke.dash !== undefined;
    return this.classFor(`border-${side}:${this.border(stroke)}`);
  }

  /** A rule that stops short of the edges of the cell that it underlines. */
  forTrimmedRule(rule: Rule): string {
    const line = this.classFor(
      `content:"";position:absolute;inset:auto ${BOOKTABS.trim} 0;border-top:${this.border(rule)}`,
      '::after',
    );
    return `${line} ${this.classFor('position:relative')}`;
  }

  /** The room at a cell's top or bottom: its row's padding, and the distance that it keeps from a padded rule. */
  forPadding(side: 'top' | 'bottom', isAtPaddedRule: boolean, padding: Length | undefined, style: GridStyle): string {
    const usual = Math.max(0, cellMargins(this.grid)[side]) + (side === 'top' ? 0 : 0.1);
    const fromRule = isAtPaddedRule ? RULE_PADDING[side === 'top' ? 'below' : 'above'] : 0;
    const own = inEms(padding, this.grid) / sizeFactor(style.size, this.grid);
    return this.classFor(`padding-${side}:${rounded(usual + fromRule + own)}em`);
  }

  /** The rules, all inside `scope`, so that they leave the rest of a page alone. */
  toCss(scope: string): string {
    const { font, caption, spacing } = this.grid;
    const { top, bottom, side } = cellMargins(this.grid);
    const size = SIZE_FACTORS[font.size ?? 'normalsize'];
    // Fills have to reach under the gaps between dashes.
    const ground = this.hasDashes ? '' : ';position:relative;background-clip:padding-box!important';
    const places = new Set(this.grid.columns.flatMap(({ place }) => place ?? []));
    const hasDots = hasMidlineMark(this.grid);
    const families = (hasDots ? 'tabtheme-dot,' : '') + FAMILIES[font.family ?? 'serif'];
    const rules = [
      `{border-collapse:collapse;margin:0 auto;${spacing.width ? `width:${cssWidth(spacing.width)};` : ''}font:${size}em/1.2 ${families};font-variant-numeric:lining-nums tabular-nums}`,
      ...this.paper.rules(caption?.position !== 'bottom'),
      ` :where(th,td){padding:${Math.max(0, top)}em ${side}em ${rounded(Math.max(0, bottom) + 0.1)}em;border:0;font-weight:normal;vertical-align:baseline${ground}}`,
      ' :where(thead th,thead td){vertical-align:bottom}',
      ` caption{caption-side:${caption?.position ?? 'top'};padding:.5em 0;font-size:${rounded(1 / size)}em;font-family:${FAMILIES[caption?.form?.family ?? 'serif']}}`,
      ' b{font-weight:bold}',
      ' .number{white-space:nowrap}',
      ' .hang{position:relative;z-index:1;display:inline-block;width:0;text-align:left;text-decoration:inherit}',
      ' [data-pad]::before{content:attr(data-pad);visibility:hidden;font-weight:normal;font-style:normal}',
      ' sup{line-height:0;font-size:.7em;font-weight:normal;font-style:normal;font-variant-caps:normal}',
      ' tr:has([scope=rowgroup]){break-after:avoid}',
      // The notes wrap at the width of the table, and do not widen it.
      ' tfoot div{width:0;min-width:max(100%,12em);padding:.4em 0 .2em}',
      ' tfoot p{margin:0}',
      ...[...this.classes].map(([rule, name]) => ` .${name}${rule}`),
      ...[...places].map((place) => ` .block-${place}{text-align:${place}}`),
    ];
    return [...(hasDots ? [NARROW_DOTS] : []), ...rules.map((rule) => `.${scope}${rule}`)].join('\n');
  }

  private border({ count, width, color, dash }: Stroke): string {
    const points = toPoints(width);
    const gap = toPoints(this.grid.rules.gap ?? DOUBLE_RULE_GAP);
    const isDouble = count > 1 && gap > 0 && !dash;
    // CSS divides a double border into equal thirds.
    const thickness = isDouble ? Math.max(3 * toPixels(points), 4) : toPixels(points * (dash ? 1 : count));
    if (color) this.paper.addColoredRule();
    const ink = color ? this.losses.hex(color) : 'var(--tabtheme-rule,var(--tabtheme-ink))';
    const paint =
      points < FINEST && count === 1 ? `color-mix(in srgb,${ink} ${Math.round(points * 200)}%,transparent)` : ink;
    return `${thickness}px ${dash ?? (isDouble ? 'double' : 'solid')} ${paint}`;
  }
}
