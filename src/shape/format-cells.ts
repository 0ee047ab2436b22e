// Applies the formats, the notation and the text for missing values to one column, and accounts for each cell.

import type { NumberFormat } from '../generated/types.js';
import { hasDigit } from '../number/content.js';
import { isMissing } from '../number/missing.js';
import { asCell, type CellValue, type Column, holdsValues, type Row, textOf, withText } from '../table/model.js';
import { withFigures } from '../text/marked-figures.js';
import { toRichText } from '../text/markup.js';
import type { Request } from './account/account.js';
import { DONE, NO_CHANGE, OUTCOMES, type Outcome } from './account/outcomes.js';
import { shownText } from './cell-content.js';
import { type CellRequest, type Formatted, formatCell, formatPValue, notationFor } from './cell-format.js';
import { outcomesOf } from './format-outcomes.js';
import { type Plan, planFor } from './format-plan.js';
import {
  asksForFormat,
  changesNotation,
  checkFormat,
  describeFormat,
  type Format,
  type HouseStyle,
  overlaid,
} from './formats.js';
import { ColumnJoiner, withMinusSigns } from './join-columns.js';
import { namesFit } from './kinds/titles.js';
import type { ColumnFacts, Verdict } from './kinds/verdict.js';
import { fieldsOf } from './pattern.js';
import type { Choice } from './select.js';
import type { Shaping } from './shaping.js';
import { type Vanished, vanishes } from './vanished.js';

/** What all columns of a table are formatted with. */
export interface Formatting extends Shaping {
  rowFormats: ReadonlyMap<Row, NumberFormat>;
  /** Gets the further lines of patterns, by row and column. */
  linesBelow: Map<Row, string[][]>;
  /** Gets the main value of each cell that a pattern fills, by row and column. */
  mainValues: Map<Row, string[]>;
  /** Gets the numbers that are rounded to zero. */
  vanished: Vanished[];
}

/** Among words, `None`, `null` and `-` may well be values. */
const MISSING_WORD = /^(?:NA|#?N\/A|NaN|<NA>|)$/;

const isHeading = ({ cells }: Row): boolean =>
  cells.length > 2 && cells.every((cell, i) => i === 0 || textOf(cell) === '');

export class ColumnFormatter {
  private readonly facts: ColumnFacts;
  private readonly shared: Format;
  private readonly own: Format;
  private readonly house: HouseStyle;
  private readonly request: Request;
  private readonly plans = new Map<Verdict, Plan>();
  private hasNumber = false;

  constructor(
    private readonly context: Formatting,
    private readonly index: number,
    private readonly choice: Choice,
  ) {
    const { spec, survey, house, rowFormats } = context;
    this.facts = survey.column(index);
    // A format on '*' counts as one for the whole table, so it too skips columns such as years and codes.
    this.shared = overlaid<Format>(spec.numbers ?? {}, choice.isRest ? choice.spec : {});
    this.own = choice.isRest ? { missing: choice.spec.missing } : choice.spec;
    const format = overlaid(this.shared, this.own);
    checkFormat(format, asksForFormat(choice.spec) ? choice.key : ['numbers']);
    this.house = house.negative === 'parentheses' && this.hasErrors() ? { ...house, negative: undefined } : house;
    const detail = describeFormat(format) || (rowFormats.size > 0 ? 'the formats of `rows`' : '');
    this.request = detail
      ? { name: 'the format', detail }
      : { name: "the theme's notation", detail: "the theme's notation" };
  }

  apply(): void {
    const { context, index, choice, request, own } = this;
    const { table, account } = context;
    const isAsked = request.name === 'the format' || (own.missing ?? this.shared.missing) !== undefined;
    if (!isAsked && !changesNotation(context.house)) return;

    const joiner = this.joiner();
    const hasNumbers =
      this.facts.isNumeric || asksForFormat(own) || table.rows.every(({ cells }) => isMissing(textOf(cells[index])));
    const rows = table.rows.filter(holdsValues);
    account.settle(request, index, rows, (row) => {
      const [plan, text] = [this.planAt(row), textOf(row.cells[index])];
      if (hasNumbers ? isMissing(text) : MISSING_WORD.test(text)) return this.setMissing(row, plan);
      const isJoined = joiner && context.origins.has(row) && (hasDigit(text) || !hasNumbers);
      return isJoined ? this.setJoined(row, plan, joiner) : this.setValue(row, plan);
    });
    const worded = rows.find(({ cells }) => !isMissing(textOf(cells[index])));
    if (asksForFormat(own) && !choice.template && !this.hasNumber && worded)
      account.add(request, index, worded, OUTCOMES.noNumbers, textOf(worded.cells[index]));
  }

  /** The factor that a cell is multiplied by. */
  scaleAt(row: Row): Format['scale'] {
    return this.planAt(row).format.scale;
  }

  private hasErrors(): boolean {
    return this.context.table.rows.some((row) => row.isAttached || /\d.*[([]/.test(textOf(row.cells[this.index])));
  }

  private joiner(): ColumnJoiner | undefined {
    const { template, source } = this.choice;
    const { house, factsOfSource, account } = this.context;
    const tell = (row: Row, outcome: Outcome, text: string): void =>
      account.add(this.request, this.index, row, outcome, text);
    return template && new ColumnJoiner({ template, source, factsOfSource, house, tell });
  }

  private planAt(row: Row): Plan {
    const { survey, rowFormats, table } = this.context;
    const { shared, own: column, house, index } = this;
    const verdict = survey.verdictAt(row, index);
    const ofRow = index === 0 && table.columns.length > 1 ? undefined : rowFormats.get(row);
    if (ofRow) return planFor(verdict, { shared, column, row: ofRow, house });
    const plan = this.plans.get(verdict) ?? planFor(verdict, { shared, column, house });
    this.plans.set(verdict, plan);
    return plan;
  }

  private requestFor(row: Row, { format, house, as }: Plan): CellRequest {
    const { table, origins, survey } = this.context;
    const { decimal, tally } = this.facts;
    const { errorSource } = this.choice;
    return {
      format,
      mark: decimal.mark,
      notation: notationFor(format, house, decimal.mark),
      counts: as === 'count',
      isError: survey.bracketsMeanError(row, this.index),
      inLakhs: tally.inLakhs > 0 && format.grouping === undefined,
      error: errorSource === undefined ? undefined : origins.get(row)?.cells[errorSource],
      position: { file: table.source, line: row.line },
    };
  }

  private setMissing(row: Row, plan: Plan): Outcome {
    if (row.kind !== undefined) return NO_CHANGE;
    const { index, choice, context } = this;
    const [cell, origin] = [row.cells[index], context.origins.get(row)];
    const tell = (outcome: Outcome, sources: number[]): void => {
      const orphan = sources.map((source) => textOf(origin?.cells[source])).find((part) => !isMissing(part));
      if (orphan !== undefined) context.account.add(this.request, index, row, outcome, orphan);
    };
    if (choice.errorSource !== undefined) tell(OUTCOMES.orphanError, [choice.errorSource]);
    if (choice.template)
      tell(
        OUTCOMES.orphanPart,
        fieldsOf(choice.template.pieces).map(({ source }) => source),
      );
    if (row.isAttached && textOf(cell) === '') return NO_CHANGE;
    const { format, house } = plan;
    const takesThemes = house.missing !== undefined && MISSING_WORD.test(textOf(cell)) && !isHeading(row);
    if (format.missing !== undefined) row.cells[index] = { ...asCell(cell), ...toRichText(format.missing) };
    else if (takesThemes) row.cells[index] = withText(cell ?? '', house.missing ?? '');
    return DONE;
  }

  private carryOut(row: Row, plan: Plan): Formatted {
    const cell = row.cells[this.index] ?? '';
    if (plan.as === 'typed') return { text: shownText(cell) };
    const request = this.requestFor(row, plan);
    return plan.as === 'p' ? formatPValue(cell, request, plan.house) : formatCell(cell, request);
  }

  /** Leaves a cell as typed if its decimal mark is in doubt. Only a format of the spec may act on a guess. */
  private withDoubtHeeded(plan: Plan): Plan {
    const { decimal, verdict } = this.facts;
    const isConfirmed = verdict.isDeclared || asksForFormat(this.own);
    if (!decimal.doubt || plan.as === 'typed' || (decimal.doubt === 'foreign' && isConfirmed)) return plan;
    const isAsked = asksForFormat(plan.format);
    if (isAsked && decimal.doubt === 'guessed') return plan;
    const outcome = isAsked ? OUTCOMES.foreignMark : OUTCOMES.markInDoubt;
    return { as: 'typed', format: plan.format, house: {}, outcome: DONE, withheld: { plan, outcome } };
  }

  private setValue(row: Row, wanted: Plan): Outcome | Outcome[] {
    const cell = row.cells[this.index] ?? '';
    if (!hasDigit(textOf(cell)) && this.choice.errorSource === undefined) return NO_CHANGE;
    const plan = this.withDoubtHeeded(wanted);
    const typed = shownText(cell);
    const result = this.carryOut(row, plan);
    const { survey, house, vanished } = this.context;
    const verdict = survey.verdictAt(row, this.index);
    const outcomes = outcomesOf({
      row,
      typed,
      plan,
      result,
      verdict,
      decimal: this.facts.decimal,
      isNamed: asksForFormat(this.own) || asksForFormat(this.context.rowFormats.get(row) ?? {}),
      themeNegative: house.negative,
      resultOf: (other) => this.carryOut(row, other),
    });
    if (plan.as === 'typed') return outcomes;
    if (verdict.kind !== 'p' && vanishes(typed, result.text))
      vanished.push({ request: this.request, row, column: this.index, text: typed });
    this.hasNumber ||= hasDigit(typed);
    const text = result.text + this.looseError(row, result);
    const { markup = 'text' } = asCell(cell);
    const code =
      markup === 'text' || typed === textOf(cell) ? text : withFigures({ text: textOf(cell), markup }, typed, text);
    if (code === undefined) return asksForFormat(plan.format) ? OUTCOMES.markup : OUTCOMES.notANumber;
    row.cells[this.index] = withText(cell, code);
    if (!result.obstacle || result.obstacle === 'form') this.noteMark(plan);
    return outcomes;
  }

  /** An error that is no plain number follows its value as typed. */
  private looseError(row: Row, { hasError, obstacle }: Formatted): string {
    const { errorSource } = this.choice;
    const text = errorSource === undefined ? '' : textOf(this.context.origins.get(row)?.cells[errorSource]);
    if (hasError || isMissing(text)) return '';
    if (!obstacle) this.context.account.add(this.request, this.index, row, OUTCOMES.unreadable, text);
    return ` ± ${text}`;
  }

  private setJoined(row: Row, plan: Plan, joiner: ColumnJoiner): Outcome {
    const { origins, linesBelow, mainValues, spec, survey, vanished } = this.context;
    // Whatever its own values are, a pattern gives the column's format to those that it takes in.
    const joined = plan.as === 'typed' ? { ...plan, format: overlaid(this.shared, this.own), house: this.house } : plan;
    const request = this.requestFor(row, joined);
    const { missing } = request.format;
    const texts = { missing: missing === undefined ? undefined : toRichText(missing).text, usual: this.house.missing };
    const isSummary = plan.as === 'count' || namesFit(textOf(row.cells[0]));
    const role = survey.isTally(row) ? 'tally' : isSummary ? 'summary' : 'estimate';
    const typed = textOf(row.cells[this.index]);
    const { lines, main } = joiner.fill(origins.get(row)?.cells ?? [], { ...request, row, role, as: plan.as }, texts);
    const isData = spec.to === 'csv' || spec.to === 'json';
    const [first = '', ...below] = isData ? lines : lines.map((line) => withMinusSigns(line, request));
    row.cells[this.index] = withText(row.cells[this.index] as CellValue, first);
    const put = <T>(byRow: Map<Row, T[]>, value: T): void => {
      byRow.set(row, Object.assign(byRow.get(row) ?? [], { [this.index]: value }));
    };
    put(mainValues, main);
    if (below.some((line) => line !== '')) put(linesBelow, below);
    if (vanishes(typed, main)) vanished.push({ request: this.request, row, column: this.index, text: typed });
    if (this.facts.isNumeric) this.noteMark(joined);
    return plan.withheld && plan.as === 'typed' ? DONE : plan.outcome;
  }

  private noteMark({ format, house, as }: Plan): void {
    const column = this.context.table.columns[this.index] as Column;
    if (column.decimal || asksForFormat(this.own) || as === 'p')
      column.decimal = notationFor(format, house, this.facts.decimal.mark).decimalMark;
  }
}
