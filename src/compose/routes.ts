// Which route carries which key of a theme. The table allows: a key is reported as lost by every route that its row
// does not name, and the type checker asks for the row of a new key. The messages and the manual's table come from here.

import { count, quote } from '../base/diagnostics.js';
import type { ThemeKeys } from '../generated/types.js';
import { toList } from '../schema/source.js';
import { type Length, toPoints } from '../theme/length.js';
import { expand } from '../theme/merge.js';
import { DOUBLE_RULE_GAP, uninterpretedPart } from '../theme/rule-commands.js';
import type { Rule, Stroke } from './grid.js';

export const ROUTES = ['latex', 'html', 'typst', 'restyle', 'package'] as const;
export type Route = (typeof ROUTES)[number];

/** What a route draws with the theme. */
export interface Drawn {
  rules: readonly ((Stroke & Pick<Rule, 'command'>) | undefined)[];
  gap?: Length;
  /** Whether there are fills or vertical rules. */
  isSolid?: boolean;
}

export interface Carriage {
  routes: readonly Route[];
  /** A value that every route shows, since it is what happens anyway. */
  usual?: unknown;
  /** Set if some of those routes carry only a part of it. */
  partly?: {
    routes: readonly Route[];
    /** What they lack, for the manual. */
    lack: string;
    /** The part of this value that is lost. It is empty if none is. */
    lostOf(value: unknown, drawn: Drawn, route: Route): string;
    /** Whether the table still looks much the same. */
    isSlight?: boolean;
  };
}

type GroupOf<Value> = Exclude<Extract<Value, object>, unknown[] | { document: string }>;
type RowsFor<Keys> = {
  [Key in keyof Keys]-?: [GroupOf<Keys[Key]>] extends [never] ? Carriage : RowsFor<GroupOf<Keys[Key]>>;
};
/** The others are about the theme itself, or are LaTeX::Table's names for these. */
type KeysOfLook = Omit<
  ThemeKeys,
  '$schema' | 'name' | 'description' | 'extends' | 'mixin' | 'check' | Uppercase<string>
>;

const ALL: Carriage = { routes: ROUTES };
/** The routes that make a table from data, and so may change its words and what stands around it. */
const GENERATED: Carriage = { routes: ['latex', 'html', 'typst'] };
const NOT_RESTYLE: Carriage = { routes: [...GENERATED.routes, 'package'] };

const FONT: Carriage = {
  ...ALL,
  partly: {
    routes: ['restyle'],
    lack: 'underline and strike',
    lostOf: (fonts) =>
      toList(fonts)
        .filter((font) => font === 'underline' || font === 'strike')
        .join(' and '),
  },
};

/** restyle runs a theme's commands, except among fills and vertical rules, which their space would cut through. */
const COMMANDS: Carriage = {
  ...ALL,
  partly: {
    routes: ['html', 'typst', 'restyle', 'package'],
    lack: 'all but one plain line for each rule (restyle only among fills or vertical rules)',
    lostOf(_, { rules, isSolid }, route) {
      const lost = rules.map((rule) => uninterpretedPart(rule?.command ?? '')).find(Boolean);
      return lost && (isSolid || route !== 'restyle') ? quote(lost) : '';
    },
  },
};

/** CSS draws a double line with a narrow gap that has no colour. A gap of up to `widest` points loses nothing by that. */
const ofGaps = (lack: string, widest: number): Carriage => {
  const lostOf = (_: unknown, { rules, gap = DOUBLE_RULE_GAP }: Drawn): string =>
    toPoints(gap) > widest && rules.some((rule) => rule && rule.count > 1) ? lack : '';
  return { ...ALL, partly: { routes: ['html'], lack, lostOf, isSlight: true } };
};

/** Typst has no double lines. Between two columns, a gutter can have one on each side. */
const verticalCount = (most: number): Carriage => {
  const lack = `more than ${count(most, 'line')}`;
  return { ...ALL, partly: { routes: ['typst'], lack, lostOf: (lines) => (Number(lines) > most ? lack : '') } };
};

const each = <Key extends string>(carriage: Carriage, ...keys: Key[]): Record<Key, Carriage> =>
  Object.fromEntries(keys.map((key) => [key, carriage])) as Record<Key, Carriage>;

const ROLE = { font: FONT, ...each(ALL, 'color', 'background', 'align', 'size', 'case', 'padding') };
/** A typed table keeps the alignment of its column letters. */
const VALUES = { ...ROLE, align: { ...GENERATED, usual: 'left' } };
const AROUND = each(GENERATED, 'font', 'color', 'background', 'align', 'size', 'case', 'padding');
const line = (carriage: Carriage) => each(carriage, 'count', 'width', 'color', 'style');
const vertical = (most: number) => ({
  ...each(ALL, 'width', 'color', 'rows'),
  count: verticalCount(most),
  style: { ...GENERATED, usual: 'solid' },
});

/** `*` stands for any name. */
export const CARRIAGES: RowsFor<KeysOfLook> = {
  palette: { '*': ALL },
  header: ROLE,
  spanner: { ...ROLE, align: { ...NOT_RESTYLE, usual: 'center' } },
  units: { ...ROLE, form: GENERATED, place: { ...GENERATED, usual: 'row' } },
  stub: VALUES,
  data: { ...VALUES, background: each(ALL, 'odd', 'even', 'by') },
  section: { ...ROLE, align: { ...NOT_RESTYLE, usual: 'left' }, indent: ALL, label: NOT_RESTYLE },
  total: VALUES,
  caption: {
    ...AROUND,
    ...each(GENERATED, 'position', 'family'),
    label: each(GENERATED, 'font', 'color', 'case', 'separator'),
    text: each(GENERATED, 'place', 'font', 'color', 'size'),
  },
  notes: { ...AROUND, ...each(GENERATED, 'label', 'labelFont', 'marks', 'markForm', 'flow', 'inside') },
  styles: { '*': { ...each(NOT_RESTYLE, 'font', 'color', 'background', 'size'), align: GENERATED } },
  rules: {
    horizontal: {
      top: line(ALL),
      spanner: { ...line(ALL), extent: ALL },
      header: line(ALL),
      inner: line(ALL),
      section: line(ALL),
      afterSection: line(ALL),
      subtotal: line(NOT_RESTYLE),
      total: line(ALL),
      afterTotal: line(ALL),
      notes: line(GENERATED),
      bottom: line(ALL),
    },
    vertical: { left: vertical(1), stub: vertical(2), inner: vertical(2), right: vertical(1) },
    commands: COMMANDS,
    gap: ofGaps('a wide gap', DOUBLE_RULE_GAP.value),
    gapColor: ofGaps('the colour', 0),
    ...each(ALL, 'booktabs', 'color', 'innerColor', 'width', 'outerWidth', 'innerWidth'),
  },
  spacing: { ...each(ALL, 'extraRowHeight', 'columnSep', 'stretch', 'flushEdges'), width: GENERATED },
  font: each(ALL, 'family', 'size'),
  numbers: {
    ...each(GENERATED, 'align', 'place', 'decimalMark', 'grouping', 'groupFrom', 'missing', 'leadingZero'),
    ...each(GENERATED, 'negative', 'interval'),
    p: each(GENERATED, 'decimals', 'significant', 'maxDecimals', 'ceiling', 'floor', 'leadingZero', 'stars', 'note'),
  },
};

type Rows = Carriage | { [key: string]: Rows };

const isRow = (rows: Rows): rows is Carriage => Array.isArray(rows.routes);

/** Each key under `rows`, with its row. */
export function rowsIn(rows: Rows = CARRIAGES, path: string[] = []): [key: string, Carriage][] {
  if (isRow(rows)) return [[path.join('.'), rows]];
  return Object.entries(rows).flatMap(([key, own]) => rowsIn(own, [...path, key]));
}

export interface LostKey {
  /** The widest group of which the route carries nothing, such as `caption`; or else the key itself. */
  key: string;
  /** For a group: those of its keys that the theme sets. */
  inner?: string[];
  /** Set where only a part of the value is lost. */
  part?: string;
  isSlight?: boolean;
}

/** The keys that a theme sets, and that a route does not carry. */
export function lostKeys(route: Route, written: ThemeKeys, drawn: Drawn): LostKey[] {
  const lostIn = (rows: Rows, value: unknown, key: string): LostKey[] => {
    if (isRow(rows)) {
      if (!rows.routes.includes(route)) return value === rows.usual ? [] : [{ key }];
      const part = rows.partly?.routes.includes(route) && rows.partly.lostOf(value, drawn, route);
      return part ? [{ key, part, isSlight: rows.partly?.isSlight }] : [];
    }
    const lost = Object.entries(expand(key, value)).flatMap(([name, own]) => {
      const inner = Object.hasOwn(rows, name) ? rows[name] : rows['*'];
      return inner && own !== null && own !== undefined ? lostIn(inner, own, key ? `${key}.${name}` : name) : [];
    });
    const isWhole = lost.length > 0 && rowsIn(rows).every(([, { routes }]) => !routes.includes(route));
    return isWhole ? [{ key, inner: lost.map((own) => own.key.slice(key.length + 1)) }] : lost;
  };
  // What changes a table most comes first: whole groups, then single keys, and last the alignments.
  const rankOf = ({ key }: LostKey): number => Number(key.includes('.')) + Number(key.endsWith('.align'));
  return lostIn(CARRIAGES, written, '').sort((a, b) => rankOf(a) - rankOf(b));
}

export const describeLoss = ({ key, part }: LostKey): string => (part ? `${part} in ${key}` : key);
