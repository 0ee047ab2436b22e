// Apart from the code, so that the package's declarations do not need Node's.
import type { Diagnostic } from '../base/diagnostics.js';
import type { ConfigKeys, Host } from '../generated/types.js';
import type { TableSpec } from '../shape/spec.js';

/** What a config file holds. A JavaScript config can give its tables functions. */
export interface Config extends Omit<ConfigKeys, 'defaults' | 'tables'> {
  defaults?: TableSpec;
  tables?: (string | TableSpec)[];
}

export interface FileOptions {
  /** Paths are relative to this folder, and the config and packs are searched from it. The working folder by default. */
  cwd?: string;
  /** The path of a config, or false for none. */
  config?: string | false;
}

export interface MeasureOptions {
  /** Paths are relative to this folder. The working folder by default. */
  cwd?: string;
  /** A file that the document inputs, to measure at that place. Unset, running text is measured. */
  table?: string;
  /** By default the one that the document's source calls for. */
  engine?: Host['engine'];
  /** Hears why a document could not be measured in full. */
  onNote?(note: Diagnostic): void;
}

export interface ThemeInfo {
  name: string;
  /** What selects it: its name, after that of its pack. */
  reference: string;
  description: string;
  mixin: boolean;
  /** `built-in`, the path of its file, or the name of its npm package. */
  source: string;
}
