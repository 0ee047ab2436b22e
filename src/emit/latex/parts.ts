import { asCell, type GridRow, type Rule, rowSpanOf, textOf } from '../../compose/index.js';
import { type Columns, planColumns } from './columns.js';
import { type Code, type Context, indented } from './context.js';
import { notesRow } from './notes.js';
import { type Draft, RowWriter } from './rows.js';
import { RuleWriter } from './rules.js';
import { targetWidth } from './settings.js';

/**
 * xtab ends a page by its own sum of the rows' heights, in which it lacks rules and the lines of a stack. It ignores
 * \\*, and looks for the end of the page after each \\, so a row that has no `ending` is closed without one.
 */
function xtabEnding({ ruleAbove, cells, hasSpaceAbove }: GridRow, ending: string | undefined, reserve = 0): string {
  const lines = Math.max(...cells.map((cell) => textOf(cell).split('\n').length)) - (ending ? 1 : 0);
  const extra = reserve + lines + (ruleAbove?.padded || hasSpaceAbove ? 0.5 : 0);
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
  private readonly context: Context;
  private readonly rows: RowWriter;
  private readonly headDraft: Draft;
  private readonly bodyDraft: Draft;
  private readonly topRule: Rule | undefined;

  constructor(context: Context) {
    const { grid, spec } = context;
    this.context = context;
    this.columns = planColumns(context);
    this.rules = new RuleWriter(context);
    this.rows = new RowWriter(context, this.columns);
    this.topRule = (grid.head[0] ?? grid.body[0])?.ruleAbove;
    // The top rule is part of the head, which later pages repeat even if it has no rows.
    const withoutTopRule = (rows: readonly GridRow[]): readonly GridRow[] =>
      rows[0] ? rows.with(0, { ...rows[0], ruleAbove: undefined }) : rows;
    const hasHead = grid.head.length > 0;
    const isFragment = spec.latex?.fragment === true;
    const head = withoutTopRule(withSpansAtBottom(grid.head));
    this.headDraft = this.rows.draft(
      head,
      this.topRule,
      grid.body.length > 0 ? grid.headRule : grid.bottomRule,
      isFragment,
    );
    this.bodyDraft = this.rows.draft(
      withoutTopRule(grid.body),
      hasHead ? grid.headRule : this.topRule,
      grid.bottomRule,
      isFragment && !hasHead,
    );
  }

  /** `\begin{name}` with its arguments. */
  opening(name: string, option = ''): Code {
    const width = this.context.environment.stretches ? `{${targetWidth(this.context)}}` : '';
    const { spec } = this.columns;
    const start = `\\begin{${name}}${option}${width}{`;
    return spec.length === 1
      ? `${start}${spec[0]}}`
      : [`${start}%`, indented(indented(spec.with(-1, `${spec.at(-1)}}`)))];
  }

  head(): Code {
    const { grid, spec, environment } = this.context;
    const top = spec.latex?.fragment ? [] : this.rules.write(this.topRule);
    const rows = this.rows.write(
      this.headDraft,
      (rule) => this.rules.write(rule),
      (row) => (environment.name === 'xtab' ? xtabEnding(row, undefined) : '\\\\'),
    );
    return [top, this.hook('headerStart'), rows, this.hook('headerEnd'), this.rules.write(grid.headRule)];
  }

  /** `holdsEnd` keeps the last row with what follows it. */
  body(holdsEnd = false): Code {
    const { spec, environment, packages, grid } = this.context;
    const usual = packages.scan(spec.hooks?.rowEnd ?? '\\\\');
    const held = usual.replace(/^\\\\(?!\*)/, '\\\\*');
    const last = this.bodyDraft.rows.length - 1;
    const ending = (row: GridRow, i: number): string => {
      // xtab sees the notes only once the page is full, so the last rows claim their room, a line at a time.
      const forNotes = Number(i < last - 1 && i >= last - 1 - 2 * grid.notes.length);
      if (environment.name === 'xtab')
        return xtabEnding(row, row.keepWithNext || i === last ? undefined : usual, forNotes);
      return environment.isLong && (row.keepWithNext || (i === last && holdsEnd)) ? held : usual;
    };
    return [
      this.hook('dataStart'),
      this.rows.write(this.bodyDraft, (rule, holds) => this.rules.write(rule, holds), ending),
      this.hook('dataEnd'),
    ];
  }

  /** The bottom rule and the notes. `ending` closes the notes' row. */
  foot(ending = '\\\\', holds = false): Code {
    const notes = notesRow(this.context);
    return [
      this.rules.write(this.context.grid.bottomRule, holds),
      notes.length > 0 && notes.with(-1, `${notes.at(-1)} ${ending}`),
    ];
  }

  hook(name: Exclude<keyof NonNullable<Context['spec']['hooks']>, 'rowEnd'>): Code {
    const code = this.context.spec.hooks?.[name];
    return code && this.context.packages.scan(code);
  }
}
