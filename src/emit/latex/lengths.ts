import type { Range } from '../../compose/grid.js';
import type { Frame, Panel } from '../../fit/fitted.js';
import { type ColumnWidth, gapsWithin } from '../../fit/widths.js';
import { isRelative, type Length, parseLength, toPoints } from '../../theme/length.js';

const SPARE = '\\ttspare';

/** The part of a column's free room that follows its numbers. Some is kept back, in case they are wider than estimated. */
const AFTER_BLOCK = { center: 0.5, left: 0.85 };

const round = (value: number, decimals = 2): number => Number(value.toFixed(decimals));

export function writeLength(length: Length): string {
  if (!isRelative(length)) return `${round(length.value, 4)}${length.unit}`;
  return `${length.value === 1 ? '' : round(length.value, 4)}\\${length.unit === 'line' ? 'linewidth' : length.unit}`;
}

/** The width that the table is to keep within, or to fill. */
export function targetWidth({ width }: Frame): string {
  return width ? writeLength(parseLength(width)) : '\\linewidth';
}

function expression(terms: (string | false | 0)[]): string {
  const present = terms.filter(Boolean);
  return present.length === 1 && !String(present[0]).includes('*')
    ? String(present[0])
    : `\\dimexpr${present.join('+')}\\relax`;
}

/** Writes the widths that fitting has planned as LaTeX lengths. */
export class WidthWriter {
  /** Thousandths of the spare room, which add up exactly. All zero where the environment shares it out itself. */
  private readonly shares: number[];

  constructor(private readonly panel: Panel) {
    const { stretches } = panel.frame.environment;
    const usesSpare = stretches !== 'X' && stretches !== 'L';
    let [exact, given] = [0, 0];
    this.shares = panel.widths.map(({ share }) => {
      exact += usesSpare ? share * 1000 : 0;
      const own = Math.round(exact) - given;
      given += own;
      return own;
    });
  }

  get hasShares(): boolean {
    return this.shares.some(Boolean);
  }

  /** The width of the text in some columns. `factor` takes back the reserve that is in the estimates. */
  of(range: Range, factor = 1): string {
    const share = this.shares.slice(range.first, range.last + 1).reduce((total, own) => total + own, 0);
    const spare = share === 1000 ? SPARE : share > 0 && `${SPARE}*${share}/1000`;
    return expression([...this.terms(range, gapsWithin(this.panel.grid, range), factor), spare]);
  }

  /** What stays free after the numbers of a column, if they stand as a block away from its right edge. */
  afterBlock(column: number): string | undefined {
    const { grid, widths, setting } = this.panel;
    const place = grid.columns[column]?.place;
    const { em, bodyEm, hangingRoom, fixed } = widths[column] as ColumnWidth;
    const { em: unit, quad } = setting.type;
    const free = (fixed ? toPoints(fixed, this.panel.width) / unit : em) - bodyEm - hangingRoom;
    if (!place || free < -0.01) return undefined;
    const inQuads = (ems: number): string => `${round((ems * unit) / quad)}em`;
    const part = AFTER_BLOCK[place];
    if (fixed)
      return `${part}\\dimexpr${writeLength(fixed)}-${inQuads(bodyEm + hangingRoom - hangingRoom / part)}\\relax`;
    const share = Math.floor((this.shares[column] ?? 0) * part);
    if (share === 0 && free < 0.1) return undefined;
    return expression([inQuads(hangingRoom + Math.max(0, free) * part), share > 0 && `${SPARE}*${share}/1000`]);
  }

  /** The width of the table's rules, if no column has a share. */
  whole(factor: number): string {
    return expression(this.terms(this.all(), gapsWithin(this.panel.grid), factor));
  }

  /** Defines the room that is left in `target` once every column has the least that it needs. */
  defineSpare(target: string): string[] {
    if (!this.hasShares) return [];
    const needed = this.terms(this.all(), gapsWithin(this.panel.grid), 1).filter(Boolean);
    return [
      `% ${SPARE} is the room that the line has left for the columns that wrap.`,
      `\\edef${SPARE}{\\the\\dimexpr${[target, ...needed].join('-')}\\relax}`,
      `\\ifdim${SPARE}<0pt \\def${SPARE}{0pt}\\fi`,
    ];
  }

  private all(): Range {
    return { first: 0, last: this.shares.length - 1 };
  }

  private terms(
    range: Range,
    { seps, rules }: { seps: number; rules: number },
    factor: number,
  ): (string | false | 0)[] {
    const widths: ColumnWidth[] = this.panel.widths.slice(range.first, range.last + 1);
    const { em: unit, quad } = this.panel.setting.type;
    const ems = widths.reduce((total, { em, fixed }) => total + (fixed ? 0 : round((em * unit) / quad)), 0);
    const byUnit = new Map<Length['unit'], number>();
    for (const { fixed: own } of widths) if (own) byUnit.set(own.unit, (byUnit.get(own.unit) ?? 0) + own.value);
    const fixed = [...byUnit].map(([name, value]) => writeLength({ value, unit: name }));
    return [
      (ems > 0 || fixed.length === 0) && `${round(ems * factor)}em`,
      ...fixed,
      seps && `${seps}\\tabcolsep`,
      rules && `${round(rules)}pt`,
    ];
  }
}
