import type { GridRow, Rule } from '../../compose/grid.js';
import { ruleUnderBody } from '../../compose/rules.js';
import type { Panel } from '../../fit/fitted.js';
import { heightOf } from '../../fit/height.js';
import type { Host } from '../../generated/types.js';
import { asCell, rowSpanOf, textOf } from '../../table/model.js';
import { type Code, indented } from './code.js';
import type { Collectors } from './collectors.js';
import { type Columns, fragmentColumns, planColumns } from './columns.js';
import type { Neighbours } from './drawn-rules.js';
import { guardsFor, ruleColorGuard } from './guards.js';
import { targetWidth } from './lengths.js';
import { notesRow } from './notes.js';
import type { Hooks, LatexOptions } from './options.js';
import { type Draft, RowWriter } from './rows.js';
import { RuleWriter } from './rules.js';
import { localSettings } from './settings.js';
import type { RowCode } from './source-lines.js';

/**
 * xtab ends a page by its own sum of the rows' heights, in which it lacks rules and the lines of a stack. It ignores
 * \\*, and looks for the end of the page after each \\, so a row that has no `ending` is closed without one.
 */
function xtabEnding(
  { ruleAbove, cells, hasSpaceAbove, padding }: GridRow,
  ending: string | undefined,
  reserve = 0,
): string {
  const lines = Math.max(...cells.map((cell) => textOf(cell).split('\n').length)) - (ending ? 1 : 0);
  const extra =
    reserve + lines + Math.ceil(heightOf(padding) / 2.5) / 4 + (ruleAbove?.padded || hasSpaceAbove ? 0.5 : 0);
  return `${ending ?? '\\cr'}${extra > 0 ? shrinkHeight(extra) : ''}`;
}

export function shrinkHeight(rows: number): string {
  return `\\shrinkheight{\\arraystretch\\dimexpr${rows}\\normalbaselineskip\\relax}`;
}

/** A head's row spans move to their last row, since a later row's fill would paint over their text. */
function withSpansAtBottom(head: readonly GridRow[]): GridRow[] {
  const rows = head.map((row) => ({ ...row, cells: [...row.cells] }));
  head.forEach(({ cells }, r) => {
    cells.forEach((cell, column) => {
      const [top, bottom] = [rows[r], rows[r + rowSpanOf(cell) - 1]];
      if (!top || !bottom || top === bottom) return;
      bottom.cells[column] = cell;
      top.cells[column] = { text: '', colSpan: asCell(cell ?? '').colSpan };
    });
  });
  return rows;
}

/** The pieces that every environment is made of. Ask for them in the order in which they stand in the source. */
export class Parts {
  readonly columns: Columns;
  readonly rules: RuleWriter;
  readonly host: Host | undefined;
  private readonly hooks: Hooks;
  private readonly isFragment: boolean;
  private readonly rows: RowWriter;
  private readonly headDraft: Draft;
  private readonly bodyDraft: Draft;
  private readonly topRule: Rule | undefined;

  constructor(
    readonly panel: Panel,
    readonly collectors: Collectors,
    options: LatexOptions,
  ) {
    const { hooks = {}, fragment: isFragment = false } = options;
    this.host = options.host;
    const { grid } = panel;
    this.hooks = hooks;
    this.isFragment = isFragment;
    this.columns = isFragment ? fragmentColumns(grid) : planColumns(panel, collectors);
    this.rules = new RuleWriter(panel, collectors, this.columns.verticals, options);
    this.rows = new RowWriter(panel, collectors, this.columns, this.rules.isSeamless);
    this.topRule = (grid.head[0] ?? grid.body[0])?.ruleAbove;
    // The top rule is part of the head, which later pages repeat even if it has no rows.
    const withoutTopRule = (rows: readonly GridRow[]): readonly GridRow[] =>
      rows[0] ? rows.with(0, { ...rows[0], ruleAbove: undefined }) : rows;
    const hasHead = grid.head.length > 0;
    const head = withoutTopRule(withSpansAtBottom(grid.head));
    this.headDraft = this.rows.draft(
      head,
      this.topRule,
      grid.body.length > 0 ? grid.headRule : ruleUnderBody(grid),
      isFragment,
    );
    this.bodyDraft = this.rows.draft(
      withoutTopRule(grid.body),
      hasHead ? grid.headRule : this.topRule,
      ruleUnderBody(grid),
      isFragment && !hasHead,
    );
  }

  /** The fonts and lengths to set before the table. */
  settings(): string[] {
    const lines = [...localSettings(this.panel, this.columns, this.host), this.hooks.beforeTabular ?? ''];
    return lines.filter(Boolean).map((line) => this.collectors.packages.scan(line));
  }

  /** Sets the colour of rules for the table, and afterwards the document's again. */
  ruleColor(): { open: string[]; close: string[] } {
    return ruleColorGuard(this.panel, this.collectors);
  }

  /** What the table's group opens with. Ask for it last: it defines the colours and names that the rest has used. */
  preliminaries(): string[] {
    const { colors, macros, packages } = this.collectors;
    const definitions = [...colors.definitions, ...(macros?.definitions ?? [])].map((line) => packages.scan(line));
    return [...guardsFor(this.panel, this.columns.spec.join(''), this.collectors), ...definitions];
  }

  /** `\begin{name}` with its arguments. */
  opening(name: string, option = ''): Code {
    const { frame } = this.panel;
    const width = frame.environment.stretches ? `{${targetWidth(frame)}}` : '';
    const { spec } = this.columns;
    const start = `\\begin{${name}}${option}${width}{`;
    return spec.length === 1
      ? `${start}${spec[0]}}`
      : [`${start}%`, indented(indented(spec.with(-1, `${spec.at(-1)}}`)))];
  }

  head(): Code {
    const {
      grid,
      frame: { environment },
    } = this.panel;
    const top = this.isFragment ? [] : this.rules.write(this.topRule, false, [undefined, grid.head[0] ?? grid.body[0]]);
    const rows = this.rows.write(
      this.headDraft,
      (rule, _, around) => this.rules.write(rule, false, around),
      (row, _, { cells }) =>
        environment.name === 'xtab' ? xtabEnding(row, undefined) : this.withDashes('\\\\', cells, 'header'),
    );
    const rule = this.rules.write(grid.headRule, false, [grid.head.at(-1), grid.body[0]]);
    return [top, this.hook('headerStart'), rows, this.hook('headerEnd'), rule];
  }

  /** `holdsEnd` keeps the last row with what follows it. `after` has code to follow some rows, by their indices. */
  body(holdsEnd = false, after?: ReadonlyMap<number, string>): Code {
    const {
      grid,
      frame: { environment },
    } = this.panel;
    const usual = this.collectors.packages.scan(this.hooks.rowEnd ?? '\\\\');
    const held = usual.replace(/^\\\\(?!\*)/, '\\\\*');
    const last = this.bodyDraft.rows.length - 1;
    const ending = (row: GridRow, i: number, { cells }: RowCode): string => {
      // xtab sees the notes only once the page is full, so the last rows claim their room, a line at a time.
      const forNotes = Number(i < last - 1 && i >= last - 1 - 2 * grid.notes.length);
      if (environment.name === 'xtab')
        return xtabEnding(row, row.keepWithNext || i === last ? undefined : usual, forNotes);
      const isHeld = environment.isLong && (row.keepWithNext || (i === last && holdsEnd));
      return this.withDashes(isHeld ? held : usual, cells, 'body');
    };
    return [
      this.hook('dataStart'),
      this.rows.write(
        this.bodyDraft,
        (rule, holds, around) => this.rules.write(rule, holds, around),
        after?.size ? (row, i, code) => ending(row, i, code) + (after.has(i) ? `\n${after.get(i)}` : '') : ending,
      ),
      this.hook('dataEnd'),
    ];
  }

  /** The bottom rule and the notes, in their order. `ending` closes the last row that they have. */
  foot(ending = '\\\\', holds = false): Code {
    const { grid, frame } = this.panel;
    const rows: Neighbours = [grid.body.at(-1) ?? grid.head.at(-1), undefined];
    const notes = notesRow(this.panel, this.columns, this.collectors);
    const above = this.rules.write(ruleUnderBody(grid), holds, rows);
    if (notes.length === 0) return above;
    if (!grid.notesInside) return [above, notes.with(-1, `${notes.at(-1)} ${ending}`)];
    const cells = grid.columns.map((_, i) => (i === 0 ? '' : null));
    const closed = this.withDashes(holds && frame.environment.isLong ? '\\\\*' : '\\\\', cells, 'body');
    return [
      above,
      notes.with(-1, `${notes.at(-1)} ${closed}`),
      this.rules.write(grid.bottomRule, ending.endsWith('*')),
    ];
  }

  /** A row's ending, and the dashed rules beside it. */
  private withDashes(ending: string, cells: readonly unknown[], part: 'header' | 'body'): string {
    const dashes = this.columns.verticals?.dashesAfter(cells, part);
    return dashes ? `${ending} ${dashes}${ending.includes('*') ? '\\noalign{\\nobreak}' : ''}` : ending;
  }

  hook(name: Exclude<keyof Hooks, 'rowEnd'>): Code {
    const code = this.hooks[name];
    return code && this.collectors.packages.scan(code);
  }
}
