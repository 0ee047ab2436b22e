// The container of .xls files. Its parts have their names from Microsoft's [MS-CFB].
import { Fields } from './binary.js';
import { Damage } from './stored.js';

/** Numbers from here on end a chain, or mark a free place. */
const MAXREGSECT = 0xfffffffa;
const ENTRY_SIZE = 128;
const MINI = { sectorSize: 64, streamCutoff: 4096 };

interface DirectoryEntry {
  name: string;
  /** The entries of one folder form a tree. */
  siblings: number[];
  child: number;
  start: number;
  size: number;
}

function numbersIn(bytes: Uint8Array): number[] {
  const fields = new Fields(bytes);
  return Array.from({ length: bytes.length >> 2 }, () => fields.uint(4));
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
    for (let sector = start; sector < MAXREGSECT; sector = next(sector) ?? MAXREGSECT)
      if (sectors.push(sector) > this.count) throw new Damage('its sectors run in a circle');
    return sectors;
  }

  read(start: number, fat: readonly number[]): Uint8Array {
    return this.join(this.chain(start, (sector) => fat[sector]));
  }
}

function readEntry(directory: Uint8Array, index: number): DirectoryEntry {
  const fields = new Fields(directory).skip(index * ENTRY_SIZE);
  const [name = ''] = fields.characters(32, true).split('\0');
  const siblings = [fields.skip(4).uint(4), fields.uint(4)];
  return { name, siblings, child: fields.uint(4), start: fields.skip(36).uint(4), size: fields.uint(4) };
}

/** The streams at the top of Microsoft's compound file, by their names in lower case. */
export function streamsOf(bytes: Uint8Array): Map<string, () => Uint8Array> {
  const header = (offset: number): number => new Fields(bytes).skip(offset).uint(4);
  const size = (header(30) & 0xffff) === 12 ? 4096 : 512;
  const sectors = new Sectors(bytes.subarray(size), size);

  // The FAT lies in sectors itself, which the DIFAT lists. That starts in the header, and goes on in a chain.
  const listIn = (sector: number): number[] => numbersIn(sectors.join([sector]));
  const difatSectors = header(72) > 0 ? sectors.chain(header(68), (sector) => listIn(sector).at(-1)) : [];
  const difat = [
    ...numbersIn(bytes.subarray(76, 512)),
    ...difatSectors.flatMap((sector) => listIn(sector).slice(0, -1)),
  ];
  const fat = numbersIn(sectors.join(difat.slice(0, header(44)).filter((sector) => sector < MAXREGSECT)));

  const directory = sectors.read(header(48), fat);
  const root = readEntry(directory, 0);
  const readMiniStream = (start: number): Uint8Array =>
    new Sectors(sectors.read(root.start, fat), MINI.sectorSize).read(start, numbersIn(sectors.read(header(60), fat)));
  const streams = new Map<string, () => Uint8Array>();
  // A set visits what is added to it meanwhile, and nothing twice.
  const indices = new Set([root.child]);
  for (const index of indices) {
    if (index >= MAXREGSECT) continue;
    const { name, siblings, start, size: length } = readEntry(directory, index);
    for (const sibling of siblings) indices.add(sibling);
    streams.set(name.toLowerCase(), () =>
      (length < MINI.streamCutoff ? readMiniStream(start) : sectors.read(start, fat)).subarray(0, length),
    );
  }
  return streams;
}
