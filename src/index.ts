export * from './core.js';
export type { Config } from './project/config.js';
export { type FileOptions, listThemes, loadTheme, readTable, renderFile } from './project/library.js';
export type { ThemeInfo } from './project/theme-finder.js';
