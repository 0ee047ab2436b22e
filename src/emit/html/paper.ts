// What a table is shown on, so that it can be read on a page of any colour.
import type { GridStyle } from '../../compose/grid.js';
import { BLACK, type Color, contrast, READABLE, WHITE } from '../../theme/color.js';

const DARK: Color = { hex: '10151D' };

/** In pixels: the paper around a table. */
export const MARGIN = 6;

/** WCAG's least contrast for any text. What has less on white, and enough on DARK, was meant for a dark page. */
const LEGIBLE = 3;

const leastContrast = (inks: readonly Color[], paper: Color): number =>
  inks.reduce((least, ink) => Math.min(least, contrast(ink, paper)), Number.POSITIVE_INFINITY);

/**
 * A table with no colours takes those of the page. One with colours brings along the paper that they were chosen for,
 * unless its fills cover all of that.
 */
export class Paper {
  /** The colours of text that has no fill under it. */
  private readonly inks: Color[] = [];
  private hasColors = false;
  private hasBareCells = false;

  addText({ color, background }: Pick<GridStyle, 'color' | 'background'>): void {
    this.hasColors ||= Boolean(color ?? background);
    if (color && !background) this.inks.push(color);
  }

  addCell({ background }: GridStyle): void {
    this.hasBareCells ||= !background;
  }

  addColoredRule(): void {
    this.hasColors = true;
  }

  /** For the table and its caption. `--tabtheme-ink` is for rules with no colour, since a cell's text may have another. */
  rules(isCaptionOnTop: boolean): string[] {
    const { inks, hasColors, hasBareCells } = this;
    if (!hasColors || (!hasBareCells && inks.length === 0))
      return [
        `{--tabtheme-ink:${hasColors ? '#000' : 'currentColor'};color:inherit}`,
        ' :where(caption){color:inherit}',
      ];
    const isDark = leastContrast(inks, WHITE) < LEGIBLE && leastContrast(inks, DARK) >= READABLE;
    const [paper, ink] = isDark ? [DARK, WHITE] : [WHITE, BLACK];
    const sheet = `color:#${ink.hex};background:#${paper.hex}`;
    // Shadows take no room. The caption's lie away from the table, so that they cover no row.
    const away = isCaptionOnTop ? -MARGIN : MARGIN;
    const beside = [-MARGIN, MARGIN].map((x) => `${x}px ${away}px #${paper.hex}`).join();
    return [
      `{--tabtheme-ink:#${ink.hex};${sheet};box-shadow:0 0 0 ${MARGIN}px #${paper.hex}}`,
      ` :where(caption){${sheet};box-shadow:${beside}}`,
    ];
  }
}
