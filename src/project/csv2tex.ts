import { type Diagnostic, quote, suggest, throwIfAny } from '../base/diagnostics.js';
import type { ColumnSpec, SpecKeys } from '../generated/types.js';
import type { Source } from '../schema/source.js';

/** csv2tex's keys, with ours for them and the form of their values. */
const KEYS: Record<string, [native: string, pattern: RegExp, example: string]> = {
  title: ['title', /^/, 'Mass / kg'],
  column: ['from', /^[1-9]\d*$/, '2'],
  error: ['error', /^[1-9]\d*$/, '3'],
  precision: ['decimals', /^-?\d+$/, '1'],
  scale: ['scale', /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i, '1e-3'],
  error_scale: ['errorScale', /^[-+]?(?:\d+\.?\d*|\.\d+)(?:e[-+]?\d+)?$/i, '1e-3'],
  alignment: ['align', /^[| ]*[lcr][| ]*$/, 'r|'],
};

interface Section {
  name: string;
  line: number;
  entries: Map<string, { value: string; line: number }>;
}

/** `\degree` needs gensymb, which clashes with other packages, so it becomes what plain LaTeX has. */
function withoutDegree(title: string): string {
  let isMath = false;
  return title.replace(/(?:\^\s*)?\\degree(?![a-zA-Z])\s*|\^\{\\degree\}|\\.|\$/g, (token) => {
    if (['$', '\\(', '\\)'].includes(token)) isMath = !isMath;
    if (!token.includes('degree')) return token;
    return isMath ? '^{\\circ}' : '\\textdegree{}';
  });
}

/** The lines that say something. As in Python's INI reader, one that is indented deeper than a key continues its value. */
function logicalLines(lines: readonly string[]): { content: string; line: number }[] {
  const found: { content: string; line: number; indent: number }[] = [];
  for (const [i, raw] of lines.entries()) {
    // A bare # is an error in LaTeX, so even in a title it can only start a comment.
    const [content, indent] = [raw.replace(/\s#\s.*/s, '').trim(), raw.search(/\S/)];
    if (content === '' || /^[#;]/.test(content)) continue;
    const above = found.at(-1);
    // csv2tex would take a stray indented key for more of the value, which nobody means.
    const isKey = Object.hasOwn(KEYS, /^(\w+)\s*[:=]/.exec(content)?.[1]?.toLowerCase() ?? '');
    if (above && indent > above.indent && !above.content.startsWith('[') && !isKey) above.content += ` ${content}`;
    else found.push({ content, line: i + 1, indent });
  }
  return found;
}

function toColumn(name: string, entries: Section['entries']): ColumnSpec {
  const get = (key: string): string | undefined => entries.get(key)?.value;
  const factor = (key: string): string | undefined =>
    get(key)
      ?.replace(/^\+/, '')
      .replace(/^(-?)\./, '$10.')
      .replace(/\.(?!\d)/, '');
  const [error, precision] = [get('error'), get('precision')];
  return {
    from: Number(get('column')),
    // Other INI files write a per cent sign as %%, which in LaTeX would hide the rest of the row.
    title: { latex: withoutDegree((get('title') ?? name).replaceAll('%%', '%')) },
    notation: 'plain',
    error: error === undefined ? undefined : Number(error),
    decimals: precision === undefined ? (error === undefined ? 0 : undefined) : Number(precision),
    scale: factor('scale'),
    errorScale: factor('error_scale'),
  };
}

/** Reads csv2tex's INI format, a section for each printed column, as a table spec. */
export function parseCsv2tex(text: string, file: string): Source {
  const lines = text.split('\n');
  const at = (line: number): Pick<Diagnostic, 'file' | 'line' | 'excerpt'> => ({
    file,
    line,
    excerpt: lines[line - 1],
  });
  const faults: Diagnostic[] = [];
  const fault = (line: number, message: string, hint: string): void =>
    void faults.push({ severity: 'error', message, hint, ...at(line) });
  const all: Section[] = [];
  for (const { content, line } of logicalLines(lines)) {
    const name = /^\[(.+)\]$/.exec(content)?.[1];
    const [, written = '', rest = ''] = /^([^:=]+)[:=](.*)$/.exec(content) ?? [];
    const key = written.trim().toLowerCase();
    const value = (key === 'title' ? rest : rest.replace(/\s;.*/, '')).trim();
    const known = Object.hasOwn(KEYS, key) ? KEYS[key] : undefined;
    const section = all.at(-1);
    if (name) all.push({ name, line, entries: new Map() });
    else if (!key || !section)
      fault(
        line,
        'this is neither a [section] nor a `key: value` inside one',
        'start each column with a line such as [Mass]',
      );
    else if (!known) fault(line, `unknown key \`${key}\``, suggest(key, Object.keys(KEYS), 'keys'));
    else {
      if (!known[1].test(value))
        fault(line, `${quote(value)} cannot be the \`${key}\``, `for example \`${key}: ${known[2]}\``);
      section.entries.set(key, { value, line });
    }
  }
  const defaults = all.find(({ name }) => name === 'DEFAULT')?.entries ?? [];
  const sections = all
    .filter(({ name }) => name !== 'DEFAULT')
    .map((section) => ({ ...section, entries: new Map([...defaults, ...section.entries]) }));
  for (const { name, line, entries } of sections)
    if (!entries.has('column')) fault(line, `[${name}] has no \`column\``, 'add one, counting from 1: `column: 2`');
  if (sections.length === 0) fault(1, 'there is no [section] in this file', 'write one for each printed column');
  throwIfAny(faults);

  const value: SpecKeys = {
    input: { headerRows: 0, comment: '#' },
    columns: sections.map(({ name, entries }) => toColumn(name, entries)),
    align: sections.map(({ entries }) => entries.get('alignment')?.value.replaceAll(' ', '') ?? 'c').join(''),
  };
  const locate: Source['locate'] = ([, index, native]) => {
    const section = sections[Number(index)];
    const key = Object.keys(KEYS).find((own) => KEYS[own]?.[0] === native) ?? '';
    return at(section?.entries.get(key)?.line ?? section?.line ?? 1);
  };
  return { value, locate };
}
