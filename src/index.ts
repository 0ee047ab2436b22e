export * from './core.js';
export { listThemes, loadTheme, readTable, renderFile } from './project/library.js';
export type { Config, FileOptions, ThemeInfo } from './project/public-types.js';
