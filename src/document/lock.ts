import { dirname, join, relative } from 'node:path';
import { diagnosticsOf } from '../base/diagnostics.js';
import { SIGNATURE } from '../base/signature.js';
import { type Disk, shownPath, statOf } from '../disk/files.js';
import type { Host } from '../generated/types.js';
import { parseSettings } from '../schema/parse-settings.js';
import { inlineSource, isMap, valueAt } from '../schema/source.js';
import { findFaults } from '../schema/validate.js';
import { toYaml } from '../schema/write-settings.js';
import { readTexSource } from './source-text.js';

export interface Locked {
  host: Host;
  /** Of the parts of the document that the measurement depends on. */
  fingerprint: string;
}

const FORMAT = 1;
const OPENING = `# ${SIGNATURE}: what TeX measured in your documents, in points. Commit it, so that\n# \`tabtheme build\` needs no TeX elsewhere. Delete it to have them measured again.\n`;

const isSame = (a: unknown, b: unknown): boolean => JSON.stringify(a) === JSON.stringify(b);

/** A document has one whole host, and each of its tables only what differs from that. */
function toEntry(tables: ReadonlyMap<string, Locked>): unknown {
  const [first] = tables.values();
  const differences = ({ host, fingerprint }: Locked): unknown => ({
    fingerprint,
    ...Object.fromEntries(Object.entries(host).filter(([key, value]) => !isSame(value, valueAt(first?.host, [key])))),
  });
  return {
    tables: Object.fromEntries([...tables].map(([name, locked]) => [name, differences(locked)])),
    host: first?.host,
  };
}

/** `tabtheme.lock`, beside the config. */
export class Lock {
  readonly path: string;
  /** Whether a table has got another host than the file holds for it. A new fingerprint alone changes no output. */
  isOutdated = false;
  private stored: unknown;
  private readonly used = new Map<string, Map<string, Locked>>();
  private readonly soundHosts = new Map<string, boolean>();

  constructor(
    folder: string,
    private readonly disk: Disk,
  ) {
    this.path = join(folder, 'tabtheme.lock');
  }

  get(document: string, output: string): Locked | undefined {
    this.stored ??= (statOf(this.path) && this.read()) ?? {};
    const entry = valueAt(this.stored, ['documents', this.nameOf(document)]);
    const [shared, own] = [valueAt(entry, ['host']), valueAt(entry, ['tables', this.nameOf(output)])];
    if (!isMap(shared) || !isMap(own)) return undefined;
    const { fingerprint, ...differences } = own;
    const host = { ...shared, ...differences };
    const id = document + JSON.stringify(differences);
    const isSound = this.soundHosts.get(id) ?? findFaults('host', inlineSource(host)).length === 0;
    this.soundHosts.set(id, isSound);
    return isSound ? { host: host as unknown as Host, fingerprint: String(fingerprint) } : undefined;
  }

  set(document: string, output: string, locked: Locked): void {
    this.isOutdated ||= !isSame(this.get(document, output)?.host, locked.host);
    const tables = this.used.get(this.nameOf(document)) ?? new Map();
    this.used.set(this.nameOf(document), tables.set(this.nameOf(output), locked));
  }

  /** What the file is to hold, for the hosts that were set. Nothing if there is no file, and no need of one. */
  text(): string | undefined {
    if (this.used.size === 0 && !statOf(this.path)) return undefined;
    const documents = Object.fromEntries([...this.used].map(([name, tables]) => [name, toEntry(tables)]));
    // A copy through JSON shares no objects, which YAML would write as aliases.
    return OPENING + toYaml(JSON.parse(JSON.stringify({ format: FORMAT, documents })));
  }

  private nameOf(path: string): string {
    return relative(dirname(this.path), path).replaceAll('\\', '/');
  }

  private read(): unknown {
    const file = shownPath(this.path);
    const passOver = (reason: string): undefined =>
      void this.disk.report({
        severity: 'note',
        message: `the lock is not used: ${reason}`,
        hint: 'tabtheme build writes it anew',
        file,
      });
    try {
      const { value } = parseSettings(Buffer.from(readTexSource(this.path) ?? '', 'latin1').toString(), file);
      return valueAt(value, ['format']) === FORMAT ? value : passOver('it is of another format');
    } catch (error) {
      return passOver(diagnosticsOf(error)[0]?.message ?? '');
    }
  }
}
