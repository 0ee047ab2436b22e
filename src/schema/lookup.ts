import type { KeyPath } from '../base/diagnostics.js';
import { SCHEMAS_JSON } from '../generated/data.js';
import { isMap, valueAt } from './source.js';

export interface Schema {
  $ref?: string;
  title?: string;
  type?: string | string[];
  enum?: unknown[];
  const?: unknown;
  anyOf?: Schema[];
  allOf?: Schema[];
  properties?: Record<string, Schema>;
  additionalProperties?: Schema | false;
  items?: Schema;
  minimum?: number;
  maximum?: number;
  minItems?: number;
  examples?: unknown[];
  definitions?: Record<string, Schema>;
}

export type SchemaName = 'theme' | 'themeKeys' | 'table' | 'config' | 'host';

export interface AjvError {
  instancePath: string;
  keyword: string;
  params: { additionalProperty?: string; missingProperty?: string; propertyName?: string };
  propertyName?: string;
}

export type Validator = ((value: unknown) => boolean) & { errors?: AjvError[] | null };

let files: Record<string, Schema> | undefined;

function schemaFiles(): Record<string, Schema> {
  files ??= JSON.parse(SCHEMAS_JSON) as Record<string, Schema>;
  return files;
}

/** Definitions have different names in all files, so a reference's last word is enough. */
function follow(reference: string): Schema {
  const name = reference.split('/').pop() ?? '';
  const definitions = Object.values(schemaFiles()).map((file) => file.definitions?.[name]);
  return schemaFiles()[reference] ?? definitions.find(Boolean) ?? {};
}

/** The forms that a value may take. A titled schema counts as one form unless `all` is set. */
export function formsOf(schema: Schema, all = true): Schema[] {
  if (schema.title && !all) return [schema];
  if (schema.$ref) return formsOf(follow(schema.$ref), all);
  return (schema.anyOf ?? schema.allOf)?.flatMap((form) => formsOf(form, all)) ?? [schema];
}

function childOf(schema: Schema, key: string | number): Schema | undefined {
  for (const form of formsOf(schema)) {
    const property = valueAt(form.properties, [key]) as Schema | undefined;
    const child = typeof key === 'number' ? form.items : (property ?? form.additionalProperties);
    if (isMap(child)) return child;
  }
  return undefined;
}

/** The schemas from the root down to `path`. */
export function schemasAlong(name: SchemaName, path: KeyPath): Schema[] {
  const chain: Schema[] = [{ $ref: name === 'themeKeys' ? name : `${name}.schema.json` }];
  for (const key of path) chain.push(childOf(chain.at(-1) ?? {}, key) ?? {});
  return chain;
}

export function keysOf(schema: Schema): string[] {
  return formsOf(schema).flatMap((form) => Object.keys(form.properties ?? {}).filter((key) => key !== '$schema'));
}

export function keysAt(name: SchemaName, path: KeyPath): string[] {
  return keysOf(schemasAlong(name, path).at(-1) ?? {});
}

/** Where else in the schema a key of this name belongs, at most two levels down. */
export function homesOf(name: SchemaName, key: string): string[] {
  const top = keysAt(name, []);
  if (top.includes(key)) return [key];
  return top.filter((parent) => keysAt(name, [parent]).includes(key)).map((parent) => `${parent}.${key}`);
}
