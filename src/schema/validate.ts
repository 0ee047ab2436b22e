import { closest, type Diagnostic, type KeyPath, quote, suggest } from '../base/diagnostics.js';
import { loadValidators } from '../base/lazy.js';
import { type AjvError, formsOf, homesOf, keysAt, type Schema, type SchemaName, schemasAlong } from './lookup.js';
import { formatPath, isMap, type Source, valueAt } from './source.js';

const TYPE_NAMES: Record<string, string> = {
  string: 'text',
  number: 'a number',
  integer: 'a whole number',
  boolean: 'true or false',
  array: 'a list',
  object: 'a map of keys',
};

function describeForm(form: Schema): string[] {
  if (form.title && !form.properties && !form.allOf) return [form.title];
  if (form.enum) return form.enum.filter((value) => value !== null).map((value) => `\`${value}\``);
  if (form.const !== undefined) return [String(form.const)];
  if (form.minItems) return [`a list of at least ${form.minItems}`];
  const from = form.minimum === undefined ? '' : ` from ${form.minimum}`;
  const to = form.maximum === undefined ? '' : ` to ${form.maximum}`;
  return [form.type ?? 'object'].flat().flatMap((type) => (TYPE_NAMES[type] ? [TYPE_NAMES[type] + from + to] : []));
}

function describeSchema(schema: Schema): string {
  const forms = [...new Set(formsOf(schema, false).flatMap(describeForm))];
  return forms.length > 1 ? `${forms.slice(0, -1).join(', ')} or ${forms.at(-1)}` : (forms[0] ?? 'something else');
}

function describeValue(value: unknown): string {
  if (value === null || value === undefined) return 'empty';
  if (Array.isArray(value)) return `a list of ${value.length}`;
  if (isMap(value)) return 'a map';
  return typeof value === 'string' ? quote(value) : typeof value === 'function' ? 'a function' : String(value);
}

function showExample(value: unknown): string {
  if (Array.isArray(value)) return `[${value.map(showExample).join(', ')}]`;
  if (isMap(value)) {
    const entries = Object.entries(value).map(([key, inner]) => `${key}: ${showExample(inner)}`);
    return `{ ${entries.join(', ')} }`;
  }
  return typeof value === 'string' && !/^[\w.][\w ./!-]*$/.test(value) ? `'${value}'` : String(value);
}

function exampleHint(name: SchemaName, path: KeyPath): string {
  const chain = schemasAlong(name, path);
  const depth = chain.findLastIndex((schema) => schema.examples);
  if (depth < 1) return 'write one `key: value` per line';
  return `for example \`${path[depth - 1]}: ${showExample(chain[depth]?.examples?.[0])}\``;
}

/** A hint for the slips that people make most, if the value looks like one. */
function slipHint(schema: Schema, expected: string, value: unknown, written: string): string | undefined {
  if (expected.startsWith('a length') && /^[\d.]+$/.test(String(value))) return `add a unit: \`${value}pt\``;
  if (expected.startsWith('a length') && /^\d{5,}[\d.]*[a-z]{2}$/.test(String(value)))
    return 'that is more than TeX can measure: use at most four digits';
  if (expected.startsWith('a colour') && isMap(value) && ('odd' in value || 'even' in value))
    return 'only `data.background` takes stripes; give one colour here';
  if (expected.startsWith('a colour') && typeof value === 'number') {
    return `YAML reads digits as a number; write a hex colour in quotes, with a hash: '#${written}'`;
  }
  const choices = formsOf(schema).flatMap((form) => form.enum ?? (form.type === 'boolean' ? [true, false] : []));
  const likely = typeof value === 'string' ? closest(value, choices.map(String)) : undefined;
  if (likely === value) return 'leave out the quotes';
  if (likely !== undefined) return `did you mean \`${likely}\`?`;
  return expected === 'text' && typeof value !== 'object' ? `put it in quotes: '${value}'` : undefined;
}

function wrongValue(name: SchemaName, source: Source, path: KeyPath): Diagnostic {
  const schema = schemasAlong(name, path).at(-1) ?? {};
  const value = valueAt(source.value, path);
  const position = source.locate(path);
  const written = /^\w+/.exec(position.excerpt?.slice((position.column ?? 1) - 1) ?? '')?.[0] ?? String(value);
  const expected = describeSchema(schema);
  const subject =
    path.length > 0 ? `\`${formatPath(path)}\`` : `a ${name === 'table' ? 'spec' : name.replace('Keys', '')}`;
  return {
    severity: 'error',
    message: `${subject} must be ${expected}, not ${describeValue(value)}`,
    hint: slipHint(schema, expected, value, written) ?? exampleHint(name, path),
    key: path,
    ...position,
  };
}

function unknownKeyHint(name: SchemaName, path: KeyPath, key: string): string {
  const siblings = keysAt(name, path).filter((sibling) => /^[A-Z]/.test(sibling) === /^[A-Z_]+$/.test(key));
  if (closest(key, siblings) === undefined) {
    const homes = homesOf(name, key)
      .filter((home) => !/^(?:theme|overrides|defaults)\./.test(home))
      .slice(0, 3);
    if (homes.length > 0) return `it belongs at \`${homes.join('` or `')}\`; check the indentation`;
    if (path.length === 0 && !name.startsWith('theme')) {
      if (keysAt('theme', []).includes(key)) return 'that is a theme key: put it under `overrides:`';
      if (keysAt('table', []).includes(key)) return "that is a table's key: put it under `defaults:` or `tables:`";
    }
  }
  return suggest(key, siblings, 'keys');
}

function keyFault(name: SchemaName, source: Source, path: KeyPath, error: AjvError): Diagnostic | undefined {
  const { additionalProperty, missingProperty, propertyName } = error.params;
  const within = path.length > 0 ? ` in \`${formatPath(path)}\`` : '';
  const at = (key: string, message: string, hint: string): Diagnostic => ({
    severity: 'error',
    message,
    hint,
    key: [...path, key],
    ...source.locate([...path, key], 'key'),
  });
  if (additionalProperty !== undefined) {
    const hint = unknownKeyHint(name, path, additionalProperty);
    return at(additionalProperty, `unknown key \`${additionalProperty}\`${within}`, hint);
  }
  if (missingProperty !== undefined) {
    return at(
      missingProperty,
      `\`${missingProperty}\` is missing${within}`,
      exampleHint(name, [...path, missingProperty]),
    );
  }
  if (propertyName === undefined) return undefined;
  return at(
    propertyName,
    `${quote(propertyName)} cannot be a name${within}`,
    'start with a letter; use letters, digits, - and _',
  );
}

function toPath(root: unknown, pointer: string): KeyPath {
  const path: (string | number)[] = [];
  for (const part of pointer.split('/').slice(1)) {
    path.push(Array.isArray(valueAt(root, path)) ? Number(part) : part.replaceAll('~1', '/').replaceAll('~0', '~'));
  }
  return path;
}

/** A colour is a map only as `{ document: name }`. Any other map is a wrong value, whatever its keys are. */
function isMeantAsOtherValue(name: SchemaName, path: KeyPath, value: Record<string, unknown>): boolean {
  return keysAt(name, path).join() === 'document' && closest('document', Object.keys(value)) === undefined;
}

/** ajv tries every form of a value, so it also faults a map of stripes for not being `{ document }`. */
function isOfOtherForm(name: SchemaName, source: Source, path: KeyPath, { params }: AjvError): boolean {
  const value = valueAt(source.value, path);
  const key = params.additionalProperty;
  if (isMap(value) && isMeantAsOtherValue(name, path, value)) return true;
  if (key !== undefined) return keysAt(name, path).includes(key);
  if (params.missingProperty === undefined || !isMap(value)) return false;
  const maps = formsOf(schemasAlong(name, path).at(-1) ?? {}).filter((form) => form.properties);
  return maps.length > 1 || closest(params.missingProperty, Object.keys(value)) !== undefined;
}

/** Every fault of the source, in the order of its file, in our own words. */
export function findFaults(name: SchemaName, source: Source): Diagnostic[] {
  const validate = loadValidators()[name];
  const faults = new Map((source.faults ?? []).map((fault, i) => [`syntax ${i}`, fault]));
  const errors = validate(source.value) ? [] : (validate.errors ?? []).slice(0, 2000);
  const explained = new Set<string>();
  // Deepest first: once a key is at fault, the maps around it need no message of their own.
  for (const error of errors.toSorted((a, b) => b.instancePath.length - a.instancePath.length)) {
    const path = toPath(source.value, error.instancePath);
    const fault = isOfOtherForm(name, source, path, error) ? undefined : keyFault(name, source, path, error);
    if (fault) faults.set(formatPath(fault.key ?? []), fault);
    for (let depth = 0; depth < path.length + (fault ? 1 : 0); depth++) explained.add(formatPath(path.slice(0, depth)));
  }
  for (const { instancePath } of errors) {
    const path = toPath(source.value, instancePath);
    if (!explained.has(formatPath(path))) faults.set(formatPath(path), wrongValue(name, source, path));
  }
  return [...faults.values()].sort((a, b) => (a.line ?? 0) - (b.line ?? 0) || (a.column ?? 0) - (b.column ?? 0));
}
