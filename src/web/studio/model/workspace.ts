// What the command hands to the page, and what the two say to each other. All of it is plain data.
import type { Diagnostic, Position } from '../../../base/diagnostics.js';
import type { InputOptions } from '../../../generated/types.js';
import type { TableSpec } from '../../../shape/spec.js';
import type { Table } from '../../../table/model.js';

/** What a reference leads to: a place in the catalog's `files`, a built-in theme's name, or the reasons for nothing. */
export type Link = { file: number } | { builtIn: string } | { faults: Diagnostic[] };
export type Links = Record<string, Link>;

export interface ThemeFile {
  file: string;
  text: string;
  /** The npm package that it belongs to. */
  pack?: string;
  /** For the references in its `extends`. */
  links: Links;
}

export interface ThemeChoice {
  reference: string;
  description: string;
  group: string;
  isMixin: boolean;
}

/** The project's themes, looked up beforehand, so that a page needs no disk. The first file stands for the draft. */
export interface Catalog {
  files: ThemeFile[];
  choices: ThemeChoice[];
  /** What a mixin is shown on. */
  base: string[];
  /** From the config, the spec and --set, weakest first. */
  overrides: { file: string; value: unknown; links: Links }[];
}

/** The theme that the studio opens on. */
export interface Opened {
  text: string;
  /** Where it is saved. `version` tells one state of that file from another. */
  home?: { file: string; version: string; exists: boolean };
}

/** A table to show. After a fault there are only its messages. */
export interface Subject {
  title: string;
  table?: Table;
  spec: TableSpec;
  messages: Diagnostic[];
  /** Where the spec's keys were written, by their paths. */
  places?: Record<string, Position>;
  /** The command that renders it, but for the theme. */
  words?: string[];
  /** Whether a config gives it functions, which only the server can run. */
  hasFunctions?: boolean;
}

export interface Workspace {
  catalog: Catalog;
  opened: Opened;
  specimen: Subject;
  /** The data that the command was given. */
  given?: Subject;
  /** For pasted data: the config's defaults. */
  defaults: Pick<Subject, 'spec' | 'places' | 'hasFunctions'>;
  messages: Diagnostic[];
  /** Unset in a page that stands alone. */
  server?: { hasTex: boolean };
}

/** What the user has pasted or dropped. */
export interface Pasted {
  file: string;
  bytes: Uint8Array;
  input: InputOptions;
  caption: string;
}

/** Asks the server for one table in one theme. */
export interface Order {
  text: string;
  isShared: boolean;
  data: 'specimen' | 'given' | (Omit<Pasted, 'bytes'> & { base64: string });
}

/** Both in base64. The picture is of the first page, and needs poppler. */
export interface Typeset {
  pdf: string;
  png?: string;
  messages: Diagnostic[];
}

export const TOKEN_HEADER = 'x-tabtheme-token';
