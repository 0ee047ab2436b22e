import { closest, fail, type KeyPath, quote } from '../base/diagnostics.js';
import { enforce } from '../base/limits.js';
import type { Color as WrittenColor } from '../generated/types.js';
import { type Color, fromCmyk, fromDocument, fromGray, fromRgb, mix } from './color.js';
import { NAMED_COLORS } from './color-names.js';

const FORMS = "write '#rrggbb', rgb(r, g, b), a name such as SteelBlue, or a mix such as accent!25";

function parseLiteral(written: string): Color | undefined {
  const hex = /^#([\da-f]{3}|[\da-f]{6})$/i.exec(written)?.[1];
  if (hex) return { hex: (hex.length === 3 ? hex.replace(/./g, '$&$&') : hex).toUpperCase() };
  const [, model, list = ''] = /^(rgb|cmyk)\(([\d.,\s]+)\)$/.exec(written) ?? [];
  const values = list.split(',').map((value) => (value.trim() ? Number(value) : Number.NaN));
  if (model === 'rgb' && values.length === 3 && values.every((value) => value <= 255)) return fromRgb(values);
  if (model === 'cmyk' && values.length === 4 && values.every((value) => value <= 1)) return fromCmyk(values);
  return undefined;
}

function namedColor(name: string): Color | undefined {
  const value = NAMED_COLORS.get(name) ?? NAMED_COLORS.get(name.toLowerCase());
  if (value === undefined) return undefined;
  if (value.endsWith('%')) return fromGray(Number.parseInt(value, 10) / 100);
  return value.includes(',')
    ? fromCmyk(value.split(',').map((percent) => Number(percent) / 100))
    : { hex: value.toUpperCase() };
}

/** Resolves written colours against a theme's named ones. Faults carry the key at which they were written. */
export class Palette {
  /** The names that some colour has referred to. */
  readonly used = new Set<string>();
  private readonly entries: Map<string, WrittenColor>;
  private readonly resolved = new Map<string, Color>();

  constructor(entries: Record<string, WrittenColor>) {
    this.entries = new Map(Object.entries(entries));
  }

  resolve(written: NonNullable<WrittenColor>, key: KeyPath | undefined, trail: string[] = []): Color {
    if (typeof written !== 'string') return fromDocument(written.document);
    const [first = '', ...rest] = written.split('!').map((part) => part.trim());
    enforce('nesting', rest.length + trail.length);
    let color = this.resolveOne(first, key, trail);
    for (let i = 0; i < rest.length; i += 2) {
      const [percent = '', other] = rest.slice(i, i + 2);
      if (!/^\d{1,3}(\.\d+)?$/.test(percent) || Number(percent) > 100) {
        fail(`${quote(written)} is not a colour mix`, {
          key,
          hint: 'after ! comes a percentage from 0 to 100, as in red!50!blue',
        });
      }
      color = mix(color, Number(percent), other ? this.resolveOne(other, key, trail) : undefined);
    }
    return rest.length > 0 && /^[\w!. -]+$/.test(written) ? { ...color, name: written } : color;
  }

  /** Whether a fill that is written so is no fill. A palette may have a colour of that name, though. */
  isNone(written: unknown): boolean {
    return written === 'none' && !this.entries.has(written);
  }

  /** A palette colour, without counting it as used. */
  entry(name: string, trail: string[] = []): Color | undefined {
    const written = this.entries.get(name);
    if (!written) return undefined;
    const color = this.resolved.get(name) ?? { ...this.resolve(written, ['palette', name], [...trail, name]), name };
    this.resolved.set(name, color);
    return color;
  }

  private resolveOne(name: string, key: KeyPath | undefined, trail: string[]): Color {
    const named = namedColor(name);
    const standard = parseLiteral(name) ?? (named && { ...named, name });
    // `red: red!80` means the standard red.
    if (trail.at(-1) === name && standard) return standard;
    if (trail.includes(name)) {
      fail(`palette colours refer to each other: ${[...trail, name].join(' -> ')}`, {
        key,
        hint: 'give one of them a value of its own',
      });
    }
    this.used.add(name);
    return (
      this.entry(name, trail) ?? standard ?? fail(`unknown colour ${quote(name)}`, { key, hint: this.hintFor(name) })
    );
  }

  private hintFor(name: string): string {
    if (name === 'none') return 'only a `background` can be `none`; for no rule, give the count 0';
    if (/^([\da-f]{3}){1,2}$/i.test(name)) return `a hex colour needs a hash and quotes: '#${name}'`;
    const likely = closest(name, this.entries.keys()) ?? closest(name, [...NAMED_COLORS.keys()].reverse());
    if (likely !== undefined) return `did you mean \`${likely}\`?`;
    return /^\w+$/.test(name) ? `${FORMS}; for a colour of your document, { document: ${name} }` : FORMS;
  }
}
