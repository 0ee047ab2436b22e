/**
 * Heavy libraries load on first use, even from synchronous code. In Node this is createRequire's function; in the
 * browser build the bundler inlines each call as a module that is run when first asked for.
 */
declare const require: (name: string) => unknown;

export const loadYaml = () => require('yaml') as typeof import('yaml');
export const loadTemml = () => require('temml') as typeof import('temml').default;
export const loadTex2Typst = () => require('tex2typst') as typeof import('tex2typst');
