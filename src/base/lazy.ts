import type { SchemaName, Validator } from '../schema/lookup.js';

/**
 * Heavy code loads on first use, even from synchronous callers. In Node this is the usual function; in the browser
 * build the bundler inlines each call as a module that is run when first asked for.
 */
declare const require: (name: string) => unknown;

export const loadValidators = () => require('../generated/validators.cjs') as Record<SchemaName, Validator>;
export const loadCsvParse = () => require('csv-parse/sync') as typeof import('csv-parse/sync');
export const loadYaml = () => require('yaml') as typeof import('yaml');
export const loadTemml = () => require('temml') as typeof import('temml').default;
export const loadTex2Typst = () => require('tex2typst') as typeof import('tex2typst');
