import type { KeyPath } from '../base/diagnostics.js';
import { type Source, subSource } from '../schema/source.js';

/** Settings that can name themes. */
export interface Referrer extends Source {
  /** The folder that its paths and packs are looked up from. */
  folder?: string;
  /** Set for settings that were merged from files in several folders. */
  folderOf?(key: KeyPath): string | undefined;
}

/** The part of the settings under `prefix`, with the folder of the file that holds it. */
export function partOf<T extends Referrer>(whole: T, ...prefix: KeyPath): Referrer & Pick<T, 'folder'> {
  const folderOf = (key: KeyPath): string | undefined => whole.folderOf?.([...prefix, ...key]);
  return { ...subSource(whole, ...prefix), folder: folderOf([]) ?? whole.folder, folderOf };
}

export interface ThemeSource extends Referrer {
  /** The same for the same file. Unset for a theme given inline, which needs no name. */
  id?: string;
  isBuiltIn?: boolean;
  /** The npm package that it belongs to. */
  pack?: { name: string; folder: string };
}
