import type { CellRange } from '../range.js';
import { formatById } from './number-format.js';
import { type CellXf, Damage, type StoredCell, type TextRun, type VertAlign } from './stored.js';

/** By their BErr codes. */
const ERRORS: Record<number, string> = {
  0: '#NULL!',
  7: '#DIV/0!',
  15: '#VALUE!',
  23: '#REF!',
  29: '#NAME?',
  36: '#NUM!',
  42: '#N/A',
  43: '#GETTING_DATA',
};
const ALIGNED_RIGHT = 3;
const UTF_16 = new TextDecoder('utf-16le');

/** Reads little-endian fields one after the other, and never past the end. */
export class Fields {
  private at = 0;

  constructor(private readonly bytes: Uint8Array) {}

  get left(): number {
    return this.bytes.length - this.at;
  }

  skip(size: number): this {
    if (size > this.left) throw new Damage('a record is cut short');
    this.at += size;
    return this;
  }

  take(size: number): Uint8Array {
    this.skip(size);
    return this.bytes.subarray(this.at - size, this.at);
  }

  /** An unsigned number of `size` bytes. */
  uint(size: 1 | 2 | 3 | 4): number {
    this.skip(size);
    let value = 0;
    for (let i = 1; i <= size; i++) value = value * 256 + (this.bytes[this.at - i] ?? 0);
    return value;
  }

  xnum(): number {
    const { buffer, byteOffset } = this.take(8);
    return new DataView(buffer, byteOffset, 8).getFloat64(0, true);
  }

  /** An RkNumber has four bytes: a whole number (fInt) or the top of a double, which may count hundredths (fX100). */
  rkNumber(): number {
    const [low = 0, ...high] = this.take(4);
    const bytes = Uint8Array.of(0, 0, 0, 0, low & ~3, ...high);
    const value = low & 2 ? new DataView(bytes.buffer).getInt32(4, true) >> 2 : new Fields(bytes).xnum();
    return low & 1 ? value / 100 : value;
  }

  /** A Ref8 in .xls, and an RfX in .xlsb. */
  range(size: 2 | 4): CellRange {
    return { top: this.uint(size), bottom: this.uint(size), left: this.uint(size), right: this.uint(size) };
  }

  /** Narrow characters are the first 256 of Unicode. */
  characters(length: number, isWide: boolean): string {
    return UTF_16.decode(isWide ? this.take(2 * length) : Uint16Array.from(this.take(length)));
  }
}

export function errorCell(code: number, xf: CellXf): StoredCell {
  return { content: ERRORS[code] ?? '#UNKNOWN!', xf, fault: 'error' };
}

export const boolText = (flag: number): string => (flag ? 'TRUE' : 'FALSE');

export interface WorkbookGlobals {
  styles: BinaryStyles;
  /** The shared string table (SST). */
  strings: StoredCell['content'][];
}

/** The formats, fonts and cell styles of a binary workbook, added in the order of its records. */
export class BinaryStyles {
  readonly formats = new Map<number, string>();
  readonly cellXfs: CellXf[] = [];
  readonly fonts: (VertAlign | undefined)[] = [];

  addFont(sss: number): void {
    this.fonts.push(sss === 1 ? 'raised' : sss === 2 ? 'lowered' : undefined);
  }

  addXf({ format, font, alignment, indent }: Record<'format' | 'font' | 'alignment' | 'indent', number>): void {
    this.cellXfs.push({
      format: formatById(format, this.formats.get(format)),
      place: this.fonts[font],
      indent: (alignment & 7) === ALIGNED_RIGHT ? undefined : indent,
    });
  }

  /** Splits text by `count` FormatRuns, each of which says where another font starts. */
  runs(text: string, count: number, next: () => Fields): string | TextRun[] {
    const starts: { start: number; place?: VertAlign }[] = [];
    while (starts.length < count) {
      const fields = next();
      const start = Math.max(fields.uint(2), starts.at(-1)?.start ?? 0);
      starts.push({ start, place: this.fonts[fields.uint(2)] });
    }
    if (!starts[0]) return text;
    const runs = starts.map(({ start, place }, i) => ({ text: text.slice(start, starts[i + 1]?.start), place }));
    return [{ text: text.slice(0, starts[0].start) }, ...runs];
  }
}
