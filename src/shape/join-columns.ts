// Fills a column's template from the file's other columns.

import { contentOf, hasDigit } from '../number/content.js';
import { isMissing } from '../number/missing.js';
import { starsFor } from '../number/p-value.js';
import { type CellValue, type Row, textOf } from '../table/model.js';
import { DONE, OUTCOMES, type Outcome } from './account/outcomes.js';
import { type CellRequest, type Formatted, formatCell, formatPValue, probabilityIn } from './cell-format.js';
import { type Plan, planFor } from './format-plan.js';
import { asksForFormat, type HouseStyle, overlaid } from './formats.js';
import { type ColumnFacts, declared } from './kinds/verdict.js';
import { type Field, fieldsOf, type PatternPart, type Template } from './pattern.js';

export interface Joining {
  template: Template;
  /** The file's column that the printed one is from. */
  source: number;
  factsOfSource(source: number): ColumnFacts;
  house: HouseStyle;
  /** Puts into the account what became of one of a cell's parts. */
  tell(row: Row, outcome: Outcome, text: string): void;
}

interface JoinRequest extends CellRequest {
  row: Row;
  /** A tally is a count with its share. A summary, such as N or R², is expected to stand alone. */
  role: 'estimate' | 'tally' | 'summary';
  /** How the main value is set. */
  as: Plan['as'];
}

export interface Joined {
  lines: string[];
  /** The main value as it is printed among the others. */
  main: string;
}

/** Unicode's private use: the place of a value, and of one that is missing. */
const [VALUE, ABSENT] = ['\ue000', '\ue001'];
const EMPTY_BRACKETS = / ?[([][^()[\]\n\ue000]*\ue001[^()[\]\n\ue000]*[)\]]/g;

export class ColumnJoiner {
  private readonly counts: Set<number>;
  /** Whether the pattern has a per cent sign in brackets, as `{n} ({share}%)` has. */
  private readonly hasShare: boolean;
  /** The interval's text before, between and after its bounds. */
  private readonly form: string[];

  constructor(private readonly job: Joining) {
    const { template, factsOfSource, house } = job;
    const sources = [...new Set(fieldsOf(template.pieces).map(({ source }) => source))];
    const plain = template.pieces.flatMap((piece) =>
      typeof piece === 'object' && 'source' in piece ? [piece.source] : [],
    );
    const isWhole = ({ tally, verdict }: ColumnFacts): boolean => tally.wholes === tally.numbers && !verdict.isDeclared;
    this.counts = new Set(sources.length > 1 ? plain.filter((source) => isWhole(factsOfSource(source))) : []);
    this.hasShare = template.pieces.some((piece) => typeof piece === 'string' && /^ ?%[)\]]/.test(piece));
    const [before = '', between = '', after = ''] = (house.interval ?? '{low} to {high}').split(/\{low\}|\{high\}/);
    // A dash between two bounds cannot be told from a minus sign.
    const isConfusing =
      /^ ?[-–—] ?$/.test(between) && sources.some((source) => factsOfSource(source).tally.withMinus > 0);
    this.form = [before, isConfusing ? ' to ' : between, after];
  }

  /** `cells` are the file's; `missing` is the spec's text for a missing value, and `usual` the theme's. */
  fill(
    cells: readonly CellValue[],
    request: JoinRequest,
    { missing, usual }: { missing?: string; usual?: string },
  ): Joined {
    const { template, source, tell } = this.job;
    const pieces = template.pieces.flatMap((piece, i) => this.spelledOut(piece, template.pieces[i - 1], request));
    const values: string[] = [];
    let main = '';
    const skeleton = pieces.map((piece) => {
      if (typeof piece === 'string') return piece;
      const typed = textOf(cells[piece.source]);
      if (typed === '' && missing === undefined) return ABSENT;
      const value = isMissing(typed) ? (missing ?? usual ?? typed) : this.value(piece, cells, request);
      if (piece.source === source) main = value;
      values.push(piece.source === source && !isMissing(typed) ? value + this.stars(cells, request) : value);
      return VALUE;
    });
    const kept = skeleton
      .join('')
      .replace(EMPTY_BRACKETS, '')
      .split('\n')
      .map((line) => (line.includes(ABSENT) && !line.includes(VALUE) ? '' : line));
    if (kept.some((line) => line.includes(ABSENT))) tell(request.row, OUTCOMES.missingPart, textOf(cells[source]));
    else if (skeleton.includes(ABSENT) && request.role !== 'summary')
      tell(request.row, OUTCOMES.emptyBrackets, textOf(cells[source]));
    const isDebt = request.notation.negative === 'parentheses' && /^[-−]/.test(main);
    // Only around a single value can brackets stand for its sign, and then they take in its currency or unit.
    const isBracketed = isDebt && values.length === 1 && kept.length === 1 && !/[([]/.test(kept.join());
    if (isBracketed) values[0] = values[0]?.slice(1) ?? '';
    else if (isDebt) tell(request.row, request.format.negative ? OUTCOMES.sign : OUTCOMES.bracketsTaken, main);
    const lines = kept.map((line) =>
      line.replace(/[\ue000\ue001]/g, (place) => (place === VALUE ? (values.shift() ?? '') : (usual ?? '–'))),
    );
    return { lines: isBracketed ? lines.map((line) => line.replace(/^(.*?)(\**)$/, '($1)$2')) : lines, main };
  }

  /** An interval gets brackets, unless the pattern or the theme gives it some. */
  private spelledOut(
    piece: PatternPart,
    previous: PatternPart | undefined,
    { notation }: CellRequest,
  ): (string | Field)[] {
    if (typeof piece === 'string' || 'source' in piece) return [piece];
    const [before = '', between = '', after = ''] = this.form;
    const joint = notation.decimalMark === ',' ? between.replace(',', ';') : between;
    const isInBrackets = typeof previous === 'string' && /[([][^)\]]*$/.test(previous);
    if (isInBrackets) return [before.replace(/[([]/, ''), piece.low, joint, piece.high, after.replace(/[)\]]/, '')];
    const hasOwn = /[([]/.test(before);
    const isAlone = this.job.template.pieces.length === 1;
    return hasOwn || isAlone
      ? [before, piece.low, joint, piece.high, after]
      : [`(${before}`, piece.low, joint, piece.high, `${after})`];
  }

  /** Each value is set by the kind of its own column, unless the pattern gives it a format. */
  private planOf({ source, format: own }: Field, request: JoinRequest): Pick<Plan, 'as' | 'format' | 'outcome'> {
    const { factsOfSource, template, house } = this.job;
    const isMain = source === this.job.source;
    const { kind, ...format } = request.format;
    if (typeof own === 'number') return { as: 'amount', format: overlaid(format, { decimals: own }), outcome: DONE };
    if (isMain && own === undefined) {
      const counts = request.as === 'amount' && (request.role === 'tally' || this.hasShare || this.counts.has(source));
      return { as: counts ? 'count' : request.as, format, outcome: DONE };
    }
    const verdict = own === 'p' || source === template.stars ? declared('p') : factsOfSource(source).verdict;
    // A column that was only guessed to hold years is formatted here, since it may hold the value's bounds.
    const isAmount = verdict.kind === 'amount' || !(verdict.isObvious || verdict.kind === 'p');
    if (!isAmount) return planFor(verdict, { shared: format, column: {}, house });
    return { as: request.counts || this.counts.has(source) ? 'count' : 'amount', format, outcome: DONE };
  }

  private value(field: Field, cells: readonly CellValue[], request: JoinRequest): string {
    const { house, tell, factsOfSource } = this.job;
    const cell = cells[field.source] ?? '';
    const { as, format, outcome } = this.planOf(field, request);
    const own = {
      ...request,
      format,
      mark: factsOfSource(field.source).decimal.mark,
      // Brackets around a part would turn a negative number in parentheses into nonsense.
      notation: { ...request.notation, negative: undefined },
      counts: as === 'count',
      error: field.source === this.job.source ? request.error : undefined,
    };
    const { text, obstacle }: Formatted =
      as === 'typed' ? { text: textOf(cell) } : as === 'p' ? formatPValue(cell, own, house) : formatCell(cell, own);
    if (obstacle === 'form' || obstacle === 'probability') tell(request.row, OUTCOMES[obstacle], text);
    else if (obstacle && hasDigit(text) && asksForFormat(format)) tell(request.row, OUTCOMES.unreadable, text);
    else if (outcome.severity) tell(request.row, outcome, textOf(cell));
    return text;
  }

  private stars(cells: readonly CellValue[], { mark, position, row }: JoinRequest): string {
    const { template, house, tell } = this.job;
    const cell = cells[template.stars ?? -1] ?? '';
    if (isMissing(textOf(cell))) return '';
    const probability = probabilityIn(cell, mark, position);
    if (!probability) tell(row, OUTCOMES.stars, textOf(cell));
    return probability ? starsFor(probability, house.p ?? {}) : '';
  }
}

/** The emitters give a true minus only to cells that they know as numbers. */
export function withMinusSigns(line: string, { notation: { decimalMark = '.' } }: CellRequest): string {
  const { type } = contentOf(line, decimalMark);
  return type === 'number' || type === 'compound' ? line : line.replace(/(?<=^|[\s([=])-(?=[.,·]?\d)/g, '−');
}
