// Takes the old look out of a column specification, and puts a theme's vertical rules and edges in. Types stay.

import { enforce } from '../base/limits.js';
import { parseColumnSpec, type SpecifiedColumn } from '../source/column-spec.js';
import { type Definitions, expand } from '../source/definitions.js';
import { textIn } from '../source/extent.js';
import { maskOf } from '../source/lexer.js';
import { GAP_MARK } from '../source/restyle-marks.js';
import { Scanner } from '../source/scanner.js';
import { withBareJoints } from './joints.js';
import { Obstacle } from './model.js';

/** A column type with its >{} and <{}. */
interface Unit {
  /** Spaces, comments and >{}. */
  lead: string;
  type: string;
  /** The @{} and !{} after it. */
  joint: string;
  /** More than one for a type of the author's such as r@{.}l. */
  columns: SpecifiedColumn[];
}

/** Units that are said once, or `times` times with a star. */
interface Run {
  lead: string;
  times?: number;
  units: Unit[];
}

export interface Columns {
  /** What stands before the first column. */
  opening: string;
  runs: Run[];
  closing: string;
  /** How many vertical rules there were, at each edge that had any. */
  ruled: Map<number, number>;
  /** The edges that are marked as parting groups of columns. */
  gaps: Set<number>;
}

export const GAP = `!{\\${GAP_MARK}}`;

const SPACING =
  /^[@!]\s*\{(?:\s|~|\\[,:;! ]|\\q?quad|\\hspace\*?\{[^{}]*\}|\\(?:hskip|kern)[^\\{}]*(?:\\tabcolsep)?)*\}$/;
const STRETCH = /\\extracolsep\s*(?:\{[^{}]*\}|\\fill)/;
const OUR_PADDING = '\\hspace{\\tabcolsep}';
const DRAWN_RULE = /^\s*(?:\||[@!]\s*\{[^$]*\\(?:vrule|vline|TT[a-z]+rule)\b)/;

const unitsOf = ({ runs }: Pick<Columns, 'runs'>): Unit[] =>
  runs.flatMap(({ times = 1, units }) => Array<Unit[]>(times).fill(units).flat());

export const listOf = (columns: Pick<Columns, 'runs'>): SpecifiedColumn[] =>
  unitsOf(columns).flatMap((unit) => unit.columns);

/** The code of a type with the author's own types replaced by what they stand for. */
function resolved(code: string, { columnTypes }: Definitions, depth = 0): string {
  const scanner = new Scanner(code);
  let result = '';
  while (!scanner.isDone) {
    const start = scanner.at;
    const own = depth < 5 ? columnTypes.get(code.charAt(start)) : undefined;
    scanner.skipToken();
    if (!own) result += code.slice(start, scanner.at);
    else {
      const values = scanner.take(own.signature).map((extent) => textIn(code, extent));
      result += resolved(expand(own, values), { columnTypes, macros: new Map() }, depth + 1);
      enforce('cellLength', result.length);
    }
  }
  return result;
}

class SpecReader {
  readonly columns: Columns = { opening: '', runs: [], closing: '', ruled: new Map(), gaps: new Set() };
  private readonly scanner: Scanner;
  private count = 0;
  /** What has been passed since the last column, and belongs to the next. */
  private pending = '';

  constructor(
    private readonly text: string,
    private readonly definitions: Definitions,
    /** How many *{}{} are around it. */
    private readonly depth = 0,
  ) {
    enforce('nesting', depth);
    enforce('cellLength', text.length);
    this.scanner = new Scanner(maskOf(text));
    while (!this.scanner.isDone) this.item();
    this.columns.closing = this.pending;
  }

  private item(): void {
    const { scanner, text, columns } = this;
    const from = scanner.at;
    scanner.skipSpace();
    const [blank, start] = [text.slice(from, scanner.at), scanner.at];
    if (scanner.isDone) {
      this.pending += blank;
      return;
    }
    if (/[\\{]/.test(text.charAt(start))) throw new Obstacle('a macro stands for some of its columns');
    const letter = text.charAt(scanner.at++);
    if (letter === '*') {
      this.repeat(blank);
      return;
    }
    if (/[@!<>;]/.test(letter)) scanner.take('m');
    else if (letter !== '|')
      while (
        /^\s*[[{]/.test(scanner.mask.slice(scanner.at, scanner.at + 20)) &&
        (scanner.take('o')[0] ?? scanner.take('m')[0])
      );
    const code = text.slice(start, scanner.at);
    const meaning = resolved(scanner.mask.slice(start, scanner.at), this.definitions);
    const own = parseColumnSpec(meaning);
    const last = columns.runs.at(-1)?.times === undefined ? columns.runs.at(-1)?.units.at(-1) : undefined;
    if (own.length > 0 && !/^[V]$/.test(this.definitions.columnTypes.has(letter) || /[a-z]\}/.test(code) ? '' : letter))
      this.column(blank, code, meaning);
    else if (/[:;V]/.test(letter) || DRAWN_RULE.test(meaning) || code === GAP) {
      if (code === GAP) columns.gaps.add(this.count);
      else this.addRules(this.count, 1);
      if (/[^ \t\r\n]/.test(blank)) this.pending += blank;
    } else if (/[@!]/.test(letter) && this.count === 0) columns.opening += this.taken(blank + code);
    else if (letter === '<' && last) {
      last.type += this.taken(blank + code);
      for (const column of last.columns.slice(-1)) column.after += code;
    } else if (/[@!]/.test(letter) && last) last.joint += this.taken(blank + code);
    else this.pending += blank + code;
  }

  private addRules(edge: number, amount: number): void {
    this.columns.ruled.set(edge, (this.columns.ruled.get(edge) ?? 0) + amount);
  }

  private taken(code: string): string {
    const text = this.pending + code;
    this.pending = '';
    return text;
  }

  private column(blank: string, type: string, meaning: string): void {
    const lead = this.taken(blank);
    const columns = parseColumnSpec(resolved(maskOf(lead), this.definitions) + meaning);
    this.columns.runs.push({ lead: '', units: [{ lead, type, joint: '', columns }] });
    this.count += columns.length;
    enforce('columns', this.count);
  }

  private repeat(blank: string): void {
    const [count = '', body = ''] = this.scanner.take('mm').map((extent) => textIn(this.text, extent));
    const times = Number(count);
    if (!Number.isInteger(times) || times < 0)
      throw new Obstacle(`it repeats a column ${count} times, which is no plain number`);
    const inner = new SpecReader(body, this.definitions, this.depth + 1).columns;
    const units = unitsOf(inner).map((unit, i, { length }) => ({
      ...unit,
      lead: (i === 0 ? inner.opening : '') + unit.lead,
      joint: unit.joint + (i === length - 1 && inner.closing.trim() ? inner.closing : ''),
    }));
    const width = listOf(inner).length;
    enforce('columns', this.count + times * Math.max(1, width));
    for (let i = 0; i < times; i++) {
      for (const [edge, amount] of inner.ruled) this.addRules(this.count + i * width + edge, amount);
      for (const edge of inner.gaps) this.columns.gaps.add(this.count + i * width + edge);
    }
    this.count += times * width;
    const [lead, last] = [this.taken(blank), this.columns.runs.at(-1)];
    // A theme may have cut a run in two, to give its last column another rule.
    if (last?.times && lead === '' && writeUnits(last.units) === writeUnits(units)) last.times += times;
    else if (times > 0 && width > 0) this.columns.runs.push({ lead, times, units });
  }
}

const writeUnits = (units: readonly Unit[]): string =>
  units.map(({ lead, type, joint }) => lead + type + joint).join('');

/** The padding at an outer edge is the theme's to decide. What stretches the gaps of a tabular* is not. */
function withoutPadding(code: string, keepsStretch: boolean): string {
  const rest = code.trim().replace(new RegExp(STRETCH, 'g'), '');
  if (!SPACING.test(rest)) return code;
  const stretch = keepsStretch && STRETCH.exec(code)?.[0];
  return stretch ? `@{${stretch}}` : '';
}

/** The specification without its vertical rules. */
export function readColumns(spec: string, definitions: Definitions): Columns {
  return new SpecReader(withBareJoints(spec), definitions).columns;
}

/** Takes away the padding on those sides that are edges of the table. */
export function bareEdges(columns: Columns, { left, right }: { left: boolean; right: boolean }): void {
  if (left) columns.opening = withoutPadding(columns.opening, true);
  const run = columns.runs.at(-1);
  const last = run?.times === undefined ? run?.units.at(-1) : undefined;
  if (right && last) last.joint = withoutPadding(last.joint, false);
  if (right) columns.closing = withoutPadding(columns.closing, false);
}

/** Drops columns at the end that no row reaches: a frame after them would never be drawn. */
export function dropUnused(columns: Columns, used: number): void {
  let spare = listOf(columns).length - used;
  for (let run = columns.runs.at(-1); run; run = columns.runs.at(-1)) {
    const width = listOf({ runs: [{ ...run, times: 1 }] }).length;
    if (width > spare) return;
    spare -= width;
    if (run.times && run.times > 1) run.times--;
    else columns.runs.pop();
  }
}

/** The inner edges at which the author has put something in place of the usual padding. */
export function joinedEdges(columns: Columns): Set<number> {
  const joined = new Set<number>();
  let edge = 0;
  for (const { lead, joint, columns: own } of unitsOf(columns)) {
    if (/(?:^|\})\s*[@!]/.test(maskOf(lead))) joined.add(edge);
    for (const column of own) if (++edge && column.joint) joined.add(edge);
    if (joint || own.at(-1)?.after.includes('\\egroup')) joined.add(edge);
  }
  return joined;
}

export const isStretched = (spec: string): boolean => /\\extracolsep\s*\{?[^{}]*fil/.test(spec);

/** `edge` gives what the theme has at an edge, counted from the left of the first column: a rule, `@{}` or nothing. */
export function writeColumns(columns: Columns, edge: (at: number) => string): string {
  const [joined, width] = [joinedEdges(columns), listOf(columns).length];
  let at = 0;
  const writeUnit = (unit: Unit): string => {
    at += unit.columns.length;
    const isKept = at === width ? edge(at) !== '@{}' || !joined.has(at) : !joined.has(at);
    return unit.lead + unit.type + unit.joint + (isKept ? edge(at) : '');
  };
  const writeRun = ({ lead, times, units }: Run): string => {
    const bodies = Array.from({ length: times ?? 1 }, () => units.map(writeUnit).join(''));
    if (times === undefined) return bodies.join('');
    // The last @{} is written after the *{n}{...}, since the next theme could not remove it from inside.
    const flush = at === width && edge(at) === '@{}' && !joined.has(at) ? '@{}' : '';
    if (flush) bodies.push((bodies.pop() ?? '').slice(0, -flush.length));
    const starts = [...bodies.keys()].filter((i) => bodies[i] !== bodies[i - 1]);
    return lead + starts.map((start, i) => `*{${(starts[i + 1] ?? times) - start}}{${bodies[start]}}`).join('') + flush;
  };
  return leftEdge(columns.opening, edge(0)) + columns.runs.map(writeRun).join('') + columns.closing;
}

function leftEdge(opening: string, wanted: string): string {
  if (wanted === '@{}') return opening || wanted;
  const stretches = opening === `@{${STRETCH.exec(opening)?.[0]}}`;
  return wanted + (stretches ? `${opening.slice(0, -1)}${OUR_PADDING}}` : opening);
}
