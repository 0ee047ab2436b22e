import { type Diagnostic, diagnosticsOf, type KeyPath, throwIfAny } from '../base/diagnostics.js';
import type { STANDARD_STYLES } from '../base/vocabulary.js';
import type * as Written from '../generated/types.js';
import { toList, valueAt } from '../schema/source.js';
import { BLACK, type Color, luminance, mix, readableOn, WHITE } from './color.js';
import type { ThemeStack } from './layers.js';
import { lengthOf, parseLength } from './length.js';
import { mergeLayers, originOf } from './merge.js';
import { Palette } from './palette.js';
import { type ColorAt, resolveRules } from './resolve-rules.js';
import type {
  CaptionForm,
  NumberNotation,
  Padding,
  PartialStyle,
  ResolvedTheme,
  RoleName,
  RoleStyle,
} from './resolved.js';
import { ROLES } from './resolved.js';

/** For themes without colour, so that highlights and heat scales have one. */
const DEFAULT_ACCENT = '#4E82BE';

/** A written style with its unset keys left out, so that it can be spread over a weaker one. */
export function toPartialStyle(
  written: Pick<NonNullable<Written.Style>, 'font' | 'align' | 'size'>,
  color: Color | undefined,
  background: PartialStyle['background'],
): PartialStyle {
  const style = {
    fonts: written.font && toList(written.font),
    align: written.align,
    size: written.size,
    color,
    background,
  };
  return Object.fromEntries(
    Object.entries(style).filter(([key, value]) => value || (key === 'background' && value === null)),
  );
}

function paddingOf(written: Written.Padding | undefined): Padding | undefined {
  if (written === undefined || written === null) return undefined;
  const [above, below] = Array.isArray(written) ? written : [written, written];
  return { above: parseLength(above ?? 0), below: parseLength(below ?? 0) };
}

/** A role that follows the header keeps its text colour only where that can be read. */
function following(header: RoleStyle, own: RoleStyle, isRefilled: boolean): RoleStyle {
  const color = isRefilled ? readableOn(own.background ?? WHITE, header.color) : header.color;
  return { ...header, ...(color && { color }), ...own };
}

/** Gives the roles that the theme leaves unset a look that goes with its header and data. */
function deriveRoles(own: ResolvedTheme['roles'], ground: Color | undefined): ResolvedTheme['roles'] {
  const { header, data } = own;
  const tint =
    header.background && mix(header.background, luminance(header.background) < 0.03 ? 25 : 45, lightOrDark(ground));
  const isOnPaper = own.section.background === null && data.color;
  const color = isOnPaper ? readableOn(WHITE, data.color) : data.color;
  const fill = tint ?? ground;
  // Capitals would make another unit of mW, and a unit shares the padding of its title.
  const { letterCase, padding, ...plainHeader } = header;
  return {
    ...own,
    spanner: following({ ...header, align: 'center' }, own.spanner, own.spanner.background !== undefined),
    units: following({ ...plainHeader, fonts: [] }, own.units, own.units.background === null),
    section: {
      ...(color && { color }),
      ...(data.size && { size: data.size }),
      fonts: header.fonts?.length ? header.fonts : ['italic'],
      align: 'left',
      ...(fill && { background: fill }),
      ...own.section,
    },
    total: { fonts: ['bold'], ...(data.padding && { padding: data.padding }), ...own.total },
    notes: { size: 'footnotesize', align: 'left', ...own.notes },
  };
}

function captionFormOf({ caption }: Written.ThemeKeys, colorAt: ColorAt): CaptionForm | undefined {
  const { align, family, label, text } = caption ?? {};
  if (!(align || family || label || text)) return undefined;
  return {
    family: family ?? undefined,
    label: label
      ? {
          fonts: toList(label.font ?? []),
          color: colorAt('caption', 'label', 'color'),
          letterCase: label.case === 'none' ? undefined : (label.case ?? undefined),
          separator: label.separator ?? 'colon',
        }
      : undefined,
    text: text
      ? {
          isOwnLine: text.place === 'line',
          fonts: toList(text.font ?? []),
          color: colorAt('caption', 'text', 'color'),
          size: text.size ?? undefined,
        }
      : undefined,
  };
}

function wordingOf({ units, section, notes }: Written.ThemeKeys): Pick<ResolvedTheme, 'units' | 'sections' | 'notes'> {
  return {
    units: { form: units?.form ?? undefined, place: units?.place ?? 'row' },
    sections: { label: section?.label ?? undefined, indent: lengthOf(section?.indent) },
    notes: {
      label: notes?.label?.trim() || undefined,
      labelFonts: toList(notes?.labelFont ?? 'italic'),
      marks: notes?.marks ?? 'letters',
      markForm: notes?.markForm ?? undefined,
      flow: notes?.flow ?? 'lines',
      isInside: notes?.inside === true,
    },
  };
}

/** What tints are mixed with: white, except in a dark table. */
export function lightOrDark(ground: Color | undefined): Color {
  return ground && luminance(ground) < 0.2 ? ground : WHITE;
}

function defaultStyles(accent: Color, ground: Color): [(typeof STANDARD_STYLES)[number], PartialStyle][] {
  const isDark = ground !== WHITE;
  return [
    ['best', { fonts: ['bold'] }],
    ['second', { fonts: ['underline'] }],
    ['muted', { color: { hex: isDark ? 'A8AFB8' : '5C5C5C' } }],
    ['highlight', { background: isDark ? mix(accent, 35, ground) : { hex: 'FFF0B3' } }],
    ['good', { color: { hex: isDark ? '7FD99A' : '14632B' } }],
    ['bad', { color: { hex: isDark ? 'FF9B93' : 'A8201A' } }],
  ];
}

/** The layers as one theme that extends nothing, once they have proved sound. */
export function flattenTheme(stack: ThemeStack): Written.Theme {
  resolveTheme(stack);
  const waive = [...new Set(stack.layers.flatMap(({ value }) => value.check?.waive ?? []))];
  return structuredClone({
    ...stack.about,
    ...mergeLayers(stack.layers),
    ...(waive.length > 0 && { check: { waive } }),
  });
}

/** Merges the layers, then resolves names, so that one override recolours a whole theme. Fails with all faults at once. */
export function resolveTheme({ layers, faults: earlier }: ThemeStack): ResolvedTheme {
  const keys = mergeLayers(layers);
  const palette = new Palette({ accent: DEFAULT_ACCENT, ...keys.palette });
  const faults = new Map<string, Diagnostic>();
  const attempt = (path: KeyPath, resolve: () => Color | undefined): Color | undefined => {
    try {
      return resolve();
    } catch (error) {
      for (const fault of diagnosticsOf(error)) {
        faults.set(`${fault.key ?? path}`, { ...fault, ...originOf(layers, fault.key ?? path) });
      }
      return undefined;
    }
  };
  const colorAt: ColorAt = (...path) => {
    const written = valueAt(keys, path) as Written.Color | undefined;
    return written || written === '' ? attempt(path, () => palette.resolve(written, path)) : undefined;
  };
  const fillAt = (...path: KeyPath): PartialStyle['background'] =>
    palette.isNone(valueAt(keys, path)) ? null : colorAt(...path);
  const styleAt = (...path: KeyPath): PartialStyle =>
    toPartialStyle(
      valueAt(keys, path) ?? {},
      colorAt(...path, 'color'),
      path[0] === 'data' ? undefined : fillAt(...path, 'background'),
    );
  const roleAt = (role: RoleName): RoleStyle => {
    const [letterCase, padding] = [keys[role]?.case, paddingOf(keys[role]?.padding)];
    return { ...styleAt(role), ...(letterCase && { letterCase }), ...(padding && { padding }) };
  };

  for (const entry of Object.keys(keys.palette ?? {})) attempt(['palette', entry], () => palette.entry(entry));
  const fill = keys.data?.background;
  const isSolid = typeof fill === 'string' || valueAt(fill, ['document']) !== undefined;
  const [odd, even] = ['odd', 'even'].map(
    (parity) => fillAt('data', 'background', ...(isSolid ? [] : [parity])) ?? undefined,
  );
  const ground = odd && even;
  const own = Object.fromEntries(ROLES.map((role) => [role, roleAt(role)])) as ResolvedTheme['roles'];
  const named = Object.keys(keys.styles ?? {}).map((style): [string, PartialStyle] => [
    style,
    styleAt('styles', style),
  ]);
  const rules = resolveRules(keys, colorAt);
  const captionForm = captionFormOf(keys, colorAt);
  const { align: numberAlign, place: numberPlace, ...notation } = keys.numbers ?? {};
  throwIfAny([...earlier, ...faults.values()]);

  return {
    written: keys,
    palette,
    roles: deriveRoles(own, ground),
    stripes: { odd, even, by: (valueAt(fill, ['by']) as ResolvedTheme['stripes']['by'] | undefined) ?? 'row' },
    styles: new Map([...defaultStyles(palette.entry('accent') ?? BLACK, lightOrDark(ground)), ...named]),
    captionPosition: keys.caption?.position ?? 'top',
    captionForm,
    ...wordingOf(keys),
    rules,
    spacing: {
      extraRowHeight: lengthOf(keys.spacing?.extraRowHeight),
      columnSep: lengthOf(keys.spacing?.columnSep),
      stretch: keys.spacing?.stretch ?? undefined,
      flushEdges: keys.spacing?.flushEdges === true,
      width: keys.spacing?.width ?? undefined,
    },
    font: { family: keys.font?.family ?? undefined, size: keys.font?.size ?? undefined },
    numberAlign: numberAlign ?? 'decimal',
    // In a stretched column, numbers that stay flush right would be far from their title.
    numberPlace: numberPlace ?? (keys.spacing?.width ? own.header.align : undefined) ?? 'right',
    numbers: notation as NumberNotation,
  };
}
