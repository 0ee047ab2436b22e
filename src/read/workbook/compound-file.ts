import { Fields } from './binary.js';
import { Damage } from './stored.js';

/** Numbers from here on end a chain, or mark a free place. */
const NO_SECTOR = 0xfffffffa;
const ENTRY_SIZE = 128;
const SMALL = { sectorSize: 64, streamSize: 4096 };

interface Entry {
  name: string;
  /** The entries of one folder form a tree. */
  siblings: number[];
  child: number;
  start: number;
  size: number;
}

function numbersIn(bytes: Uint8Array): number[] {
  const fields = new Fields(bytes);
  return Array.from({ length: bytes.length >> 2 }, () => fields.whole(4));
}

/** Equal blocks of bytes. */
class Sectors {
  readonly count: number;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly size: number,
  ) {
    this.count = Math.ceil(bytes.length / size);
  }

  join(sectors: readonly number[]): Uint8Array {
    if (sectors.length > this.count || sectors.some((sector) => sector >= this.count))
      throw new Damage('it is cut short');
    const joined = new Uint8Array(sectors.length * this.size);
    for (const [i, sector] of sectors.entries())
      joined.set(this.bytes.subarray(sector * this.size, (sector + 1) * this.size), i * this.size);
    return joined;
  }

  /** The sectors from `start` on, where `next` gives the one after each. */
  chain(start: number, next: (sector: number) => number | undefined): number[] {
    const sectors: number[] = [];
    for (let sector = start; sector < NO_SECTOR; sector = next(sector) ?? NO_SECTOR)
      if (sectors.push(sector) > this.count) throw new Damage('its sectors run in a circle');
    return sectors;
  }

  read(start: number, table: readonly number[]): Uint8Array {
    return this.join(this.chain(start, (sector) => table[sector]));
  }
}

function readEntry(directory: Uint8Array, index: number): Entry {
  const fields = new Fields(directory).skip(index * ENTRY_SIZE);
  const [name = ''] = fields.characters(32, true).split('\0');
  const siblings = [fields.skip(4).whole(4), fields.whole(4)];
  return { name, siblings, child: fields.whole(4), start: fields.skip(36).whole(4), size: fields.whole(4) };
}

/** The streams at the top of Microsoft's compound file, by their names in lower case. */
export function streamsOf(bytes: Uint8Array): Map<string, () => Uint8Array> {
  const header = (offset: number): number => new Fields(bytes).skip(offset).whole(4);
  const size = (header(30) & 0xffff) === 12 ? 4096 : 512;
  const sectors = new Sectors(bytes.subarray(size), size);

  // The table of sectors lies in sectors itself. The header lists the first of those, and a chain lists the others.
  const listIn = (sector: number): number[] => numbersIn(sectors.join([sector]));
  const lists = header(72) > 0 ? sectors.chain(header(68), (sector) => listIn(sector).at(-1)) : [];
  const listed = [...numbersIn(bytes.subarray(76, 512)), ...lists.flatMap((sector) => listIn(sector).slice(0, -1))];
  const table = numbersIn(sectors.join(listed.slice(0, header(44)).filter((sector) => sector < NO_SECTOR)));

  const directory = sectors.read(header(48), table);
  const root = readEntry(directory, 0);
  const readSmall = (start: number): Uint8Array =>
    new Sectors(sectors.read(root.start, table), SMALL.sectorSize).read(
      start,
      numbersIn(sectors.read(header(60), table)),
    );
  const streams = new Map<string, () => Uint8Array>();
  // A set visits what is added to it meanwhile, and nothing twice.
  const indices = new Set([root.child]);
  for (const index of indices) {
    if (index >= NO_SECTOR) continue;
    const { name, siblings, start, size: length } = readEntry(directory, index);
    for (const sibling of siblings) indices.add(sibling);
    streams.set(name.toLowerCase(), () =>
      (length < SMALL.streamSize ? readSmall(start) : sectors.read(start, table)).subarray(0, length),
    );
  }
  return streams;
}
