import { type Diagnostic, type KeyPath, unlessFaulty } from '../base/diagnostics.js';
import { BLACK, type Color, colorId, contrast, isKnown, READABLE, readableOn, WHITE } from './color.js';
import type { ThemeStack } from './layers.js';
import { type Layer, mergeLayers, originOf } from './merge.js';
import { resolveTheme } from './resolve.js';
import type { PartialStyle, ResolvedTheme } from './resolved.js';

/** Two fills closer than this print as one grey. Yellow on white is 1.07. */
const DISTINCT = 1.1;

interface Finding {
  kind: 'contrast' | 'greyscale' | 'font' | 'unused';
  /** What it is about, as a waiver names it. */
  subject: KeyPath;
  /** The same for the same fault, whichever key shows it. */
  id: string;
  message: string;
  hint: string;
  /** Where the fault may have been written, the likeliest first. */
  keys: KeyPath[];
}

const shown = (ratio: number): string => `${(Math.floor(ratio * 100) / 100).toFixed(2)}:1`;

/** Each style that the theme gives to cells, with the fills that can lie under it. */
function stylesOf(
  theme: ResolvedTheme,
  named: string[],
): { key: KeyPath; style: PartialStyle; grounds: Color[]; text?: Color }[] {
  const { roles, stripes, styles } = theme;
  const inBody = { grounds: [stripes.odd ?? WHITE, stripes.even ?? WHITE], text: roles.data.color };
  return [
    ...(['header', 'spanner', 'units', 'section', 'caption', 'notes'] as const).map((role) => ({
      key: [role],
      style: roles[role],
      grounds: [WHITE],
    })),
    ...(['data', 'stub', 'total'] as const).map((role) => ({ key: [role], style: roles[role], ...inBody })),
    ...(['label', 'text'] as const).flatMap((part) => {
      const color = theme.captionForm?.[part]?.color;
      return color ? [{ key: ['caption', part], style: { color }, grounds: [roles.caption.background ?? WHITE] }] : [];
    }),
    ...named.map((name) => ({ key: ['styles', name], style: styles.get(name) ?? {}, ...inBody })),
  ];
}

function findingsOf(theme: ResolvedTheme, named: string[]): Finding[] {
  const findings: Finding[] = [];
  const vanishes = (fill: Color, ground: Color, key: KeyPath): void => {
    const ratio = contrast(fill, ground);
    if (!isKnown(fill) || !isKnown(ground) || colorId(fill) === colorId(ground) || ratio >= DISTINCT) return;
    const message = `the fill #${fill.hex} of \`${key.join('.')}\` vanishes beside #${ground.hex} in greyscale (${shown(ratio)})`;
    findings.push({
      kind: 'greyscale',
      subject: key,
      id: `grey ${fill.hex}`,
      message,
      hint: 'make one of them darker, for readers who print in black and white',
      keys: [[...key, 'background']],
    });
  };
  for (const { key, style, grounds, text: inherited } of stylesOf(theme, named).reverse()) {
    for (const fill of style.background === undefined ? grounds : [style.background ?? WHITE]) {
      const text =
        style.color ??
        (style.background !== undefined || !inherited ? readableOn(fill, inherited) : inherited) ??
        BLACK;
      const ratio = contrast(text, fill);
      if (!isKnown(text) || !isKnown(fill) || ratio >= READABLE) continue;
      const message = `the text of \`${key.join('.')}\`, #${text.hex} on #${fill.hex}, has a contrast of ${shown(ratio)}, below WCAG's 4.5:1`;
      findings.push({
        kind: 'contrast',
        subject: key,
        id: `${text.hex} ${fill.hex}`,
        message,
        hint: 'darken one of the two colours, or lighten the other',
        keys: [
          [...key, 'color'],
          [...key, 'background'],
          ['palette', 'accent'],
        ],
      });
    }
    // A fill shows if it differs from either stripe. Units and spanners adjoin the header, and are covered by its check.
    const { background } = style;
    const beside =
      key[0] === 'header' || key[0] === 'section' ? [theme.stripes.odd ?? WHITE, theme.stripes.even ?? WHITE] : grounds;
    if (
      background &&
      key[0] !== 'units' &&
      key[0] !== 'spanner' &&
      beside.every((ground) => contrast(background, ground) < DISTINCT)
    )
      vanishes(background, beside[0] ?? WHITE, key);
  }
  const { odd, even } = theme.stripes;
  vanishes(odd ?? even ?? WHITE, (odd && even) ?? WHITE, ['data']);
  return [...findings, ...lostSmallCapitals(theme, named)];
}

/** LaTeX's default fonts have small capitals only in the regular serif and the typewriter, and fall back in silence. */
function lostSmallCapitals({ roles, styles, font, captionForm }: ResolvedTheme, named: string[]): Finding[] {
  const { data, stub } = roles;
  const beneath: Record<string, PartialStyle[]> = { stub: [data], total: [data, stub], styles: [data] };
  const uses: [KeyPath, PartialStyle | undefined][] = [
    ...Object.entries(roles).map(([role, style]): [KeyPath, PartialStyle] => [[role], style]),
    [['caption', 'label'], captionForm?.label],
    [['caption', 'text'], captionForm?.text],
    ...named.map((name): [KeyPath, PartialStyle | undefined] => [['styles', name], styles.get(name)]),
  ];
  return uses.flatMap(([key, style]): Finding[] => {
    const own = style?.fonts ?? [];
    const fonts =
      own.length > 0 ? [...(beneath[String(key[0])] ?? []).flatMap((under) => under.fonts ?? []), ...own] : [];
    const isSans = (key[0] === 'caption' ? captionForm?.family : font.family) === 'sans' && own.includes('smallcaps');
    const isBold = fonts.includes('smallcaps') && fonts.includes('bold');
    // What spanners and sections take from the header is said of the header.
    if (!(isSans || isBold) || (key[0] !== 'header' && own === roles.header.fonts)) return [];
    const outcome = isBold
      ? 'no bold small capitals, and print it in bold lower case'
      : 'no sans-serif small capitals, and print it with serifs';
    return [
      {
        kind: 'font',
        subject: key,
        id: `${key} ${outcome}`,
        message: `\`${key.join('.')}\` is in small capitals, but LaTeX's default fonts have ${outcome}`,
        hint: 'use `case: upper` with a smaller `size`, unless your document has a font with them',
        keys: [
          [...key, 'font'],
          ['font', 'family'],
        ],
      },
    ];
  });
}

/** A mixin's colours are for the themes that it goes on top of. */
function unusedColors({ value: { palette, mixin } }: Layer, theme: ResolvedTheme): Finding[] {
  const names = Object.keys((!mixin && palette) || {});
  return names
    .filter((name) => palette?.[name] && !theme.palette.used.has(name))
    .map((name) => ({
      kind: 'unused',
      subject: ['palette', name],
      id: `unused ${name}`,
      message: `the palette colour \`${name}\` is unused`,
      hint: 'use it or remove it',
      keys: [['palette', name]],
    }));
}

const waiverOf = ({ subject, kind }: Finding): string => [...subject, kind].join('.');

function isCoveredBy(waiver: string, { subject, kind }: Finding): boolean {
  const keys = waiver.split('.');
  return keys.pop() === kind && keys.every((key, i) => key === subject[i]);
}

/** The findings for the theme that `layers` make. Only the last layer is checked for unused colours. */
function findingsIn(stack: ThemeStack, layers: Layer[]): Finding[] {
  const theme = resolveTheme({ ...stack, layers });
  const named = Object.keys(mergeLayers(layers).styles ?? {});
  return [...findingsOf(theme, named), ...layers.slice(-1).flatMap((own) => unusedColors(own, theme))];
}

/** A waiver holds for what its own theme shows. A fault that a later theme brings is still that one's to answer for. */
function waivedIds(stack: ThemeStack, findings: Finding[]): Set<string> {
  const waived = stack.layers.flatMap(({ value }, i) => {
    const waivers = value.check?.waive ?? [];
    if (waivers.length === 0) return [];
    const covered = (own: Finding[]): Finding[] =>
      own.filter((finding) => waivers.some((waiver) => isCoveredBy(waiver, finding)));
    // A base that leaves its colours to its children shows nothing by itself.
    return covered(unlessFaulty(() => findingsIn(stack, stack.layers.slice(0, i + 1))) ?? findings);
  });
  return new Set(waived.map(({ id }) => id));
}

/**
 * What a theme's author should know beyond its faults. Poor contrast fails the check, unless it comes unchanged from
 * a built-in theme: some of LaTeX::Table's keep their look at its cost.
 */
export function checkTheme(stack: ThemeStack): Diagnostic[] {
  const own = stack.layers.slice(-1);
  const findings = findingsIn(stack, stack.layers);
  const builtIn = stack.layers.filter((layer) => layer.isBuiltIn);
  const inherited = new Set(findingsIn(stack, builtIn).map(({ message }) => message));
  const waived = waivedIds(stack, findings);
  return [...new Map(findings.map((finding) => [finding.id, finding])).values()]
    .filter(({ id }) => !waived.has(id))
    .map((finding) => ({
      severity: finding.kind === 'contrast' && !inherited.has(finding.message) ? 'error' : 'warning',
      message: finding.message,
      hint: `${finding.hint}; if it is meant, add \`check: { waive: [${waiverOf(finding)}] }\``,
      ...(finding.keys.map((key) => originOf(own, key)).find(({ file }) => file) ?? { file: own[0]?.locate([]).file }),
    }));
}
