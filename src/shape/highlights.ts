// The spec's `styles`: which cells each entry selects.

import { fail, type KeyPath } from '../base/diagnostics.js';
import type { DecimalMark } from '../base/vocabulary.js';
import type { StyleRule } from '../generated/types.js';
import { hasDigit, infinityIn } from '../number/content.js';
import { compare, type Decimal, toNumber, ZERO } from '../number/decimal.js';
import { applyScale } from '../number/format-number.js';
import { fullValue, parseWithEitherMark } from '../number/number-text.js';
import { toList } from '../schema/source.js';
import { asCell, type CellStyle, type CellValue, type Row, textOf } from '../table/model.js';
import type { Request } from './account/account.js';
import { DONE, NO_CHANGE, OUTCOMES, type Outcome, sparedAs } from './account/outcomes.js';
import { amountOf, contentIn, estimateIn, shownText } from './cell-content.js';
import { restsOnGuess } from './kinds/decimal-mark.js';
import { findGroups, type Groups } from './kinds/groups.js';
import { isTotal } from './kinds/own-totals.js';
import { isQuantity } from './kinds/verdict.js';
import { type Candidate, fractionsIn, oddUnitIn, placed, RANKS, sideOf } from './ranks.js';
import { compilePattern, findRows } from './references.js';
import type { Shaping } from './shaping.js';

const ORDERS: Record<string, number[]> = {
  '<': [-1],
  '<=': [-1, 0],
  '>': [1],
  '>=': [0, 1],
  '=': [0],
  '==': [0],
  '!=': [-1, 1],
};

function comparing(condition: string, key: KeyPath): (candidate: Candidate) => boolean {
  const [, operator = '=', rest = ''] = /^([<>=!]=?)(.*)$/s.exec(condition) ?? [];
  const operand = rest.trim();
  const number = parseWithEitherMark(operand);
  if (!number && /[<>]/.test(operator))
    fail(`\`${operator}\` needs a number after it`, { key, hint: `for example '${operator} 0.05'` });
  const bound = number && fullValue(number);
  const accepted = ORDERS[operator] ?? [];
  return (candidate) => {
    const { text, value } = candidate;
    if (bound && value) return accepted.includes(compare(value, bound) || sideOf(candidate));
    return operator === '!=' ? text !== operand : !/[<>]/.test(operator) && text === operand;
  };
}

/** Gives the place of a value on the pool's heat scale. */
function heatScale(pool: Candidate[], rule: StyleRule): (value: Decimal) => CellStyle['heat'] {
  const values = pool.flatMap(({ value }) => (value ? [toNumber(value)] : [])).sort((a, b) => a - b);
  const [low = 0, high = 0] = rule.domain ?? [values[0], values.at(-1)];
  const colors = Array.isArray(rule.heat) ? rule.heat : undefined;
  return (value) => {
    const position = (toNumber(value) - low) / (high - low);
    return { colors, position: Number.isNaN(position) ? 0.5 : Math.min(1, Math.max(0, position)) };
  };
}

function addStyle(row: Row, column: number, style: CellStyle): void {
  const cell = asCell(row.cells[column]);
  row.cells[column] = { ...cell, styles: [...(cell.styles ?? []), style] };
}

/** The factor by which the formats have multiplied a cell. */
export type ScaleAt = (row: Row, column: number) => Parameters<typeof applyScale>[1];

/**
 * One entry of `styles`. It reads its cells before they are formatted, since 0.049 is below 0.05 even where it prints
 * as 0.05. It marks them afterwards, since a rank follows what is printed.
 */
export class Highlight {
  readonly groups: Groups | undefined;
  private readonly key: KeyPath;
  private readonly request: Request;
  private readonly needsNumbers: boolean;
  private readonly candidates: Candidate[] = [];

  constructor(
    private readonly shaping: Shaping,
    private readonly rule: StyleRule,
    index: number,
  ) {
    const { table, selection } = shaping;
    const { columns: references, rows, where, per, wholeRow, heat, domain, ...look } = rule;
    this.key = ['styles', index];
    if (!heat && Object.keys(look).length === 0)
      fail('this entry of `styles` changes nothing', {
        key: this.key,
        hint: 'add `style: best`, or a key such as `font: bold`',
      });
    const name = RANKS.has(where) ? 'the rank' : heat ? 'the heat scale' : 'the comparison';
    this.request = { name, detail: typeof where === 'string' ? where : 'heat' };
    this.needsNumbers = Boolean(heat) || RANKS.has(where) || (typeof where === 'string' && /^[<>]/.test(where));
    const merged = selection.choices.flatMap(({ spec }, i) => (spec.mergeRepeats ? [i] : []));
    this.groups = per === 'group' ? findGroups(table.rows, merged) : undefined;
    const columns =
      references === undefined ? [...table.columns.keys()] : selection.find(references, [...this.key, 'columns']);
    const chosen = this.chosenRows();
    for (const column of new Set(columns)) this.gather(chosen, column);
  }

  /** `mainValues` has the printed values inside patterns. */
  apply(scaleAt: ScaleAt, mainValues: ReadonlyMap<Row, string[]>): void {
    const { columns, rows, where, per, wholeRow, heat, domain, ...look } = this.rule;
    const style: CellStyle = { ...look, key: this.key };
    const isRank = RANKS.has(where);
    for (const candidate of this.candidates) {
      const { row, column, value } = candidate;
      const printed = value && isRank ? this.printedValue(row, column, mainValues) : undefined;
      Object.assign(candidate, printed ?? { value: value && applyScale(value, scaleAt(row, column)) });
    }
    for (const pool of this.pools()) {
      const heatOf = heat ? heatScale(pool, this.rule) : undefined;
      for (const { row, column, value } of this.matching(pool)) {
        const own = heatOf ? value && { ...style, heat: heatOf(value) } : style;
        if (own) for (const target of wholeRow ? row.cells.keys() : [column]) addStyle(row, target, own);
      }
    }
  }

  private chosenRows(): Row[] {
    const { table } = this.shaping;
    if (this.rule.rows === undefined) return table.rows.filter((row) => row.kind === undefined);
    const references = toList(this.rule.rows);
    const header = references.includes('header') ? table.header.map((cells) => ({ cells })) : [];
    const others = references.filter((row) => row !== 'header');
    return [...header, ...findRows(table.rows, others, [...this.key, 'rows'])];
  }

  private gather(rows: readonly Row[], column: number): void {
    const { account, survey } = this.shaping;
    const take = (row: Row): Outcome => {
      const candidate: Candidate = { row, column, text: textOf(row.cells[column]) };
      const spared = this.needsNumbers ? this.reasonToSpare(row, column) : undefined;
      if (spared) {
        const { verdict, decimal } = survey.column(column);
        const isName = /words|code/.test(contentIn(row.cells[column], decimal.mark).type);
        return isName && !spared.isOfRow && !verdict.isDoubtful ? NO_CHANGE : spared;
      }
      this.candidates.push(candidate);
      return this.read(candidate);
    };
    if (!this.needsNumbers) {
      for (const row of rows) take(row);
      return;
    }
    account.settle(this.request, column, rows, take);
    const worded = this.rule.columns === undefined ? undefined : rows.find(({ cells }) => textOf(cells[column]) !== '');
    const hasFigure = ({ cells }: Row): boolean => hasDigit(textOf(cells[column]));
    if (worded && !rows.some(hasFigure) && survey.column(column).tally.numbers === 0)
      account.add(this.request, column, worded, OUTCOMES.noNumbers, textOf(worded.cells[column]));
  }

  /** A column or a row that the entry names is compared, whatever it was taken for. */
  private reasonToSpare(row: Row, column: number): Outcome | undefined {
    const { survey, table } = this.shaping;
    const { columns, rows, per, where, heat } = this.rule;
    const { verdict, tally, holdsTotals } = survey.column(column);
    const isAmongOthers = RANKS.has(where) || Boolean(heat);
    if (columns === undefined) {
      if (column === 0 && table.columns.length > 1) return OUTCOMES.firstColumn;
      if (verdict.kind === 'id' || verdict.kind === 'text') return sparedAs(verdict);
      const isAcross = isAmongOthers && (per === 'row' || per === 'table');
      const hasAmounts = (): boolean =>
        table.columns.some((_, i) => i > 0 && survey.column(i).verdict.kind === 'amount');
      if (isAcross && holdsTotals) return OUTCOMES.totalColumn;
      if (tally.ranges > 0 && tally.ranges === tally.numbers) return OUTCOMES.intervals;
      if (isAcross && verdict.kind !== 'amount' && hasAmounts()) return sparedAs(verdict);
    }
    if (rows !== undefined || !isAmongOthers || per === 'row') return undefined;
    const own = survey.rowKinds.get(row);
    if (own && !row.isAttached && !isQuantity(own)) return sparedAs(own);
    return isTotal(survey.ownTotals.get(row)) ? OUTCOMES.unrankedTotal : undefined;
  }

  private read(candidate: Candidate): Outcome {
    const { survey, table } = this.shaping;
    const { row, column } = candidate;
    const [cell, { decimal }] = [row.cells[column], survey.column(column)];
    const position = { file: table.source, line: row.line };
    const content = contentIn(cell, decimal.mark, position);
    if (content.type === 'zero') candidate.value = ZERO;
    // A heat scale has no colour for it.
    if (!this.rule.heat) candidate.value ??= infinityIn(shownText(cell));
    if (!hasDigit(candidate.text)) return NO_CHANGE;
    if (row.isAttached && this.rule.rows === undefined) return OUTCOMES.error;
    const estimate = estimateIn(content, decimal.mark);
    if (!estimate) return content.type === 'compound' ? OUTCOMES.interval : OUTCOMES.unreadable;
    const { number } = estimate;
    const isSize = number.negative === 'brackets' && survey.bracketsMeanError(row, column);
    if (isSize && this.rule.rows === undefined) return OUTCOMES.bracketed;
    candidate.number = isSize ? { ...number, negative: undefined } : number;
    candidate.value = amountOf(cell, { ...estimate, number: candidate.number }, position);
    return restsOnGuess(shownText(cell), decimal) ? OUTCOMES.guessedMark : DONE;
  }

  /** Undefined where the printed text can no longer be read, as with a unit of a workbook's own. */
  private printedValue(
    row: Row,
    column: number,
    mainValues: ReadonlyMap<Row, string[]>,
  ): Partial<Candidate> | undefined {
    const { table, survey } = this.shaping;
    const mark: DecimalMark = table.columns[column]?.decimal ?? survey.column(column).decimal.mark;
    const cell: CellValue = mainValues.get(row)?.[column] ?? shownText(row.cells[column]);
    const printed = estimateIn(contentIn(cell, mark), mark)?.number;
    const number =
      printed && row.isAttached && printed.negative === 'brackets' ? { ...printed, negative: undefined } : printed;
    return number && { number, value: fullValue(number) };
  }

  /** The sets of cells that compete with each other. */
  private pools(): Candidate[][] {
    const { per } = this.rule;
    const pools = new Map<unknown, Candidate[]>();
    for (const candidate of this.candidates) {
      const { row, column } = candidate;
      const id = per === 'table' ? '' : per === 'row' ? row : `${column} ${this.groups?.of.get(row)}`;
      const pool = pools.get(id) ?? [];
      pools.set(id, pool);
      pool.push(candidate);
      if (per === 'group' && candidate.value && pool.length === 1) this.tellOfGroups(candidate);
    }
    return [...pools.values()];
  }

  private tellOfGroups(candidate: Candidate): void {
    if (!this.groups) this.tell(candidate, OUTCOMES.noGroups);
    else if (this.groups.by === 'the labels in the first column') this.tell(candidate, OUTCOMES.guessedGroups);
  }

  private tell({ row, column, text }: Candidate, outcome: Outcome): void {
    this.shaping.account.add(this.request, column, row, outcome, text);
  }

  private matching(pool: Candidate[]): Candidate[] {
    const { where } = this.rule;
    const key = [...this.key, 'where'];
    if (typeof where === 'object') {
      const pattern = compilePattern(where.matches, [...key, 'matches']);
      return pool.filter(({ text }) => pattern.test(text));
    }
    const odd = this.needsNumbers ? oddUnitIn(pool) : undefined;
    if (odd) {
      this.tell(odd, OUTCOMES.mixedUnits);
      return [];
    }
    if (this.needsNumbers) for (const fraction of fractionsIn(pool)) this.tell(fraction, OUTCOMES.asPerCent);
    const rank = RANKS.get(where);
    if (!rank) return where === undefined ? pool : pool.filter(comparing(where, key));
    const { winners, open } = placed(pool, rank);
    for (const bound of open) this.tell(bound, OUTCOMES.openBound);
    return winners;
  }
}
