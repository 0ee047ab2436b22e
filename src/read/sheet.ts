import { fail, quote, type Report } from '../base/diagnostics.js';
import type { InputOptions } from '../generated/types.js';
import type { Open } from '../source/files.js';
import type { Column, Row, Table } from '../table/model.js';

/** The files that a LaTeX document inputs. Their paths are as messages show them, and their texts are in Latin-1. */
export interface TexFiles {
  open: Open;
  /** Hears of each that the table is read from. */
  onRead(path: string): void;
}

export interface ReadContext {
  /** The file's name, for messages. */
  file: string;
  options: InputOptions;
  report: Report;
  /** Unset where the input is no file on a disk. */
  texFiles?: () => Promise<TexFiles>;
}

export interface SheetRow extends Row {
  /** Those that were trimmed from its first cell. */
  leadingSpaces?: number;
}

/** What a reader finds. `assemble` makes a Table of it, in the same way for every format. */
export interface Sheet extends Pick<Table, 'caption' | 'label' | 'notes' | 'decimal' | 'units'> {
  /** Header rows and empty rows too, trimmed, of any length. The reader has applied `options.skip`. */
  rows: SheetRow[];
  /** Set by formats that mark their header. Otherwise the first row after any title is the header. */
  headerRows?: number;
  /** Whether the last of those header rows holds units. */
  hasUnits?: boolean;
  /** Whether a row that is longer than the header is a sign of a misread file. */
  isDelimited?: boolean;
  /** What split the cells, and so any note under the table that has no quotes around it. */
  separator?: string;
  /** How much of `options.skipFooter` the reader has used up on lines under the table. */
  skippedFooter?: number;
  aligns?: Column['align'][];
  /** Set if the table stands in another file than the one that was named. */
  file?: string;
}

export function extensionOf(file: string): string {
  return /\.(\w+)$/.exec(file)?.[1]?.toLowerCase() ?? '';
}

export interface Listed {
  label?: string;
  title?: string;
  /** Set if it stands in another file. */
  file?: string;
  line: number;
}

/** The table that `options.table` means among those of a document. With several and no choice, they are listed. */
export function chooseTable<T extends Listed>(tables: T[], { file, options: { table: choice } }: ReadContext): T {
  const byNumber = /^\d+$/.test(String(choice)) ? tables[Number(choice) - 1] : undefined;
  const chosen =
    choice === undefined
      ? tables.length === 1
        ? tables[0]
        : undefined
      : (tables.find(({ label }) => label === choice) ?? byNumber);
  if (chosen) return chosen;
  const list = tables.map(
    ({ label, title, file: own, line }, i) =>
      `  ${i + 1}: ${own ? `${own}, ` : ''}line ${line}${label ? `, ${label}` : ''}${title ? `, ${quote(title)}` : ''}`,
  );
  const message =
    choice === undefined ? `this file has ${tables.length} tables` : `this file has no table ${quote(String(choice))}`;
  return fail(message, { file, hint: ['choose one with --table, by number or label:', ...list].join('\n') });
}
