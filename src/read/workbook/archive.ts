import { unzipSync } from 'fflate';
import { TabthemeError } from '../../base/diagnostics.js';
import { enforce } from '../../base/limits.js';
import { Damage } from './stored.js';

/** The unpacked parts of a workbook, without its pictures. */
export class Archive {
  /** Programs disagree about case and about the direction of slashes. */
  private readonly byPath = new Map<string, Uint8Array>();

  constructor(bytes: Uint8Array, file: string) {
    let unpacked = 0;
    let entries: Record<string, Uint8Array>;
    try {
      // fflate never unpacks more than an entry declares, so the declared sizes bound the work.
      entries = unzipSync(bytes, {
        filter: ({ originalSize, name }) => {
          unpacked += originalSize;
          enforce('workbookBytes', unpacked, { file });
          return !/(?:^|\/)(?:media|Pictures)\//.test(name);
        },
      });
    } catch (error) {
      throw error instanceof TabthemeError ? error : new Damage('it does not unpack');
    }
    for (const [name, content] of Object.entries(entries))
      this.byPath.set(name.replaceAll('\\', '/').replace(/^\//, '').toLowerCase(), content);
  }

  has(path: string): boolean {
    return this.byPath.has(path.toLowerCase());
  }

  /** Empty for a part that is not there. */
  bytes(path: string | undefined): Uint8Array {
    return this.byPath.get(path?.toLowerCase() ?? '') ?? new Uint8Array();
  }

  text(path: string | undefined): string {
    const bytes = this.bytes(path);
    const encoding = bytes[0] === 0xff ? 'utf-16le' : bytes[0] === 0xfe ? 'utf-16be' : 'utf-8';
    return new TextDecoder(encoding).decode(bytes);
  }
}
