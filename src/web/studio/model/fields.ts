// Turns a schema into the fields of a form, so that a new key gets its control, and its completion, unasked.
import type { KeyPath } from '../../../base/diagnostics.js';
import { DESCRIBED_SCHEMAS } from '../../../generated/described-schemas.js';
import type { Schema } from '../../../schema/lookup.js';
import { isMap } from '../../../schema/source.js';
import { isUpperCaseKey } from '../../../theme/upper-case.js';

type Described = Schema & { description?: string };

export interface Field {
  key: string;
  description: string;
  example?: unknown;
  /** `yaml` is for what no other control fits, such as a list. */
  control: 'group' | 'names' | 'color' | 'length' | 'choice' | 'toggles' | 'number' | 'text' | 'yaml';
  choices: unknown[];
  range?: { min?: number; max?: number; isWhole: boolean };
  /** Of a group. */
  fields: Field[];
  /** What each of the names holds. */
  entry?: Field;
}

const SCHEMAS: Record<'theme' | 'table', Described> = JSON.parse(DESCRIBED_SCHEMAS);
/** These definitions have controls of their own. */
const WHOLE = ['color', 'length'];
const MOST_NUMBERS_TO_CHOOSE = 6;

const nameOf = ({ $ref }: Schema): string => $ref?.split('/').at(-1) ?? '';
const isOf = (form: Schema, ...types: string[]): boolean =>
  [form.type].flat().some((type) => types.includes(`${type}`));

function formsOf(schema: Schema): Schema[] {
  const name = nameOf(schema);
  if (name && !WHOLE.includes(name))
    return formsOf(SCHEMAS.theme.definitions?.[name] ?? SCHEMAS.table.definitions?.[name] ?? {});
  return (schema.anyOf ?? schema.allOf)?.flatMap(formsOf) ?? (schema.type === 'null' ? [] : [schema]);
}

function choicesOf(form: Schema): unknown[] {
  if (isOf(form, 'boolean')) return [true, false];
  const { minimum = 0, maximum = Number.POSITIVE_INFINITY } = form;
  if (isOf(form, 'integer') && maximum - minimum < MOST_NUMBERS_TO_CHOOSE)
    return Array.from({ length: maximum - minimum + 1 }, (_, i) => minimum + i);
  return form.enum?.filter((choice) => choice !== null) ?? [];
}

function toField(key: string, schema: Described): Field {
  const forms = formsOf(schema);
  const choices = forms.flatMap(choicesOf);
  const field = { key, description: schema.description ?? '', example: schema.examples?.[0], choices, fields: [] };
  const properties = forms.find((form) => form.properties)?.properties;
  if (properties) {
    const own = Object.entries(properties).filter(([name]) => name !== '$schema' && !isUpperCaseKey(name));
    return { ...field, control: 'group', fields: own.map(([name, inner]) => toField(name, inner)) };
  }
  const entry = forms.map((form) => form.additionalProperties).find(isMap);
  if (entry) return { ...field, control: 'names', entry: toField('', entry) };
  const whole = forms.map(nameOf).find(Boolean);
  if (whole) return { ...field, control: whole as Field['control'] };
  if (choices.length > 0) return { ...field, control: forms.some((form) => form.items) ? 'toggles' : 'choice' };
  const [only] = forms.length === 1 ? forms : [];
  if (!only || !isOf(only, 'number', 'integer'))
    return { ...field, control: only && isOf(only, 'string') ? 'text' : 'yaml' };
  return {
    ...field,
    control: 'number',
    range: { min: only.minimum, max: only.maximum, isWhole: isOf(only, 'integer') },
  };
}

export const THEME_FIELD: Field = toField('', SCHEMAS.theme);
export const INPUT_FIELD: Field = toField('input', { $ref: 'inputOptions' });

export const holdsFields = ({ control }: Field): boolean => control === 'group' || control === 'names';

export function fieldAt(path: KeyPath): Field | undefined {
  return path.reduce<Field | undefined>(
    (field, key) =>
      field?.entry ? { ...field.entry, key: String(key) } : field?.fields.find((own) => own.key === key),
    THEME_FIELD,
  );
}

/** `extraRowHeight` as "Extra row height". */
export function titleOf(key: string | number): string {
  const words = String(key).replace(/(?<=[a-z])[A-Z]/g, (letter) => ` ${letter.toLowerCase()}`);
  return words.charAt(0).toUpperCase() + words.slice(1);
}
