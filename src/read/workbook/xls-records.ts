import { type BinaryStyles, Fields } from './binary.js';
import { Damage, type TextRun } from './stored.js';

const [BOF, EOF, CONTINUE] = [0x809, 0x0a, 0x3c];

/** A record of an .xls file. A long one goes on in Continue records, and a string may run from one into the next. */
export class XlsRecord {
  private index = 0;

  constructor(
    readonly type: number,
    private readonly parts: Fields[],
  ) {}

  /** The part that holds the next field. */
  get fields(): Fields {
    while (this.parts[this.index]?.left === 0) this.index++;
    return this.parts[this.index] ?? new Fields(new Uint8Array());
  }

  /** An XLUnicodeRichExtendedString, or a simpler kind of string. Its length takes `lengthSize` bytes. */
  unicodeString(styles: BinaryStyles, lengthSize: 1 | 2 = 2): string | TextRun[] {
    const length = this.fields.uint(lengthSize);
    if (length === 0 && this.fields.left === 0) return '';
    const flags = this.fields.uint(1);
    const runs = flags & 8 ? this.fields.uint(2) : 0;
    const phonetics = flags & 4 ? this.fields.uint(4) : 0;
    const content = styles.runs(this.characters(length, flags), runs, () => this.fields);
    for (let left = phonetics; left > 0; ) left -= this.fields.take(Math.min(left, this.fields.left || 1)).length;
    return content;
  }

  /** Each Continue record says anew, in fHighByte, how wide its characters are. */
  private characters(length: number, firstFlags: number): string {
    let [text, flags] = ['', firstFlags];
    for (let left = length; ; flags = this.fields.uint(1)) {
      const part = this.parts[this.index] ?? this.fields;
      const isWide = (flags & 1) === 1;
      const taken = Math.min(left, part.left >> (isWide ? 1 : 0));
      text += part.characters(taken, isWide);
      left -= taken;
      if (left === 0) return text;
    }
  }
}

/** The records of the substream at `start`, be it the globals or a sheet, without those of the charts inside it. */
export function* recordsFrom(stream: Uint8Array, start: number): Generator<XlsRecord> {
  const fields = new Fields(stream).skip(start);
  const body = (): Fields => new Fields(fields.take(fields.uint(2)));
  let type = fields.uint(2);
  if (type !== BOF) throw new Damage('a sheet is missing');
  for (let depth = 0; type !== EOF || depth > 1; ) {
    const record = { type, parts: [body()] };
    for (type = fields.uint(2); type === CONTINUE; type = fields.uint(2)) record.parts.push(body());
    if (record.type === BOF) depth++;
    else if (record.type === EOF) depth--;
    else if (depth === 1) yield new XlsRecord(record.type, record.parts);
  }
}
