export { type Diagnostic, TabthemeError } from './base/diagnostics.js';
export type { Host, Theme } from './generated/types.js';
export { type RenderResult, render, validateTheme } from './render.js';
export type { TableSpec } from './shape/spec.js';
export type { Cell, Table } from './table/model.js';
export type { TableData } from './table/normalize.js';
