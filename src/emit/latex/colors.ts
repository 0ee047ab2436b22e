import { type Color, colorId } from '../../theme/color.js';
import { asName } from './macros.js';

const STANDARD: Record<string, string> = { FFFFFF: 'white', '000000': 'black' };

/** Gives each colour one private name. TeX is several times slower with values or mixes written in every row. */
export class ColorList {
  definitions: string[] = [];
  readonly documentColors = new Set<string>();
  private readonly names = new Map<string, string>();
  private readonly counts = new Map<string, number>();

  /** A fragment has no place for definitions, so there `canDefine` is false. */
  constructor(private readonly canDefine: boolean) {}

  /** Definitions are local, so each panel makes its own. */
  startGroup(): void {
    this.definitions = [];
    this.names.clear();
    this.counts.clear();
  }

  get definedNames(): string[] {
    return [...this.names.values()];
  }

  /** What follows \color or \rowcolor. `use` names a colour that the theme has no name for. */
  argument(color: Color, use: string): string {
    const isLiteral = !this.canDefine && !color.document && !color.mix && !STANDARD[colorId(color)];
    if (isLiteral) return color.cmyk ? `[cmyk]{${color.cmyk.join()}}` : `[HTML]{${color.hex}}`;
    return `{${this.name(color, use)}}`;
  }

  private name(color: Color, use: string): string {
    const id = colorId(color);
    if (color.document) this.documentColors.add(color.document);
    const known = color.document ?? STANDARD[id] ?? this.names.get(id);
    if (known) return known;
    const mixed =
      color.mix && `${this.name(color.mix.first, use)}!${color.mix.percent}!${this.name(color.mix.second, use)}`;
    if (!this.canDefine) return mixed ?? extendedExpression(color);
    const stem = `tt${asName(color.name ?? use)}`;
    const number = (this.counts.get(stem) ?? 0) + 1;
    const name = number > 1 ? `${stem}No${number}` : stem;
    this.counts.set(stem, number);
    this.names.set(id, name);
    const value = color.cmyk ? `{cmyk}{${color.cmyk.join()}}` : `{HTML}{${color.hex}}`;
    this.definitions.push(mixed ? `\\colorlet{${name}}{${mixed}}` : `\\definecolor{${name}}${value}`);
    return name;
  }
}

/** A colour by value, where xcolor takes only a name: inside a mix. */
function extendedExpression({ hex }: Color): string {
  const [red, green, blue] = [0, 2, 4].map((start) => Number.parseInt(hex.slice(start, start + 2), 16));
  return `{rgb,255:red,${red};green,${green};blue,${blue}}`;
}
