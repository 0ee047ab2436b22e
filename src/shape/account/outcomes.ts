// Every way in which a request can end for a cell, with what the user is told of it.

import type { Verdict } from '../kinds/verdict.js';

/** The words of a message, which the account fills in. */
export interface Wording {
  /** Such as "the format". */
  request: string;
  /** Such as `column "a"` or `columns "a" and "b"`. */
  columns: string;
  /** Such as `2 cells such as "x"`. */
  cells: string;
  /** The first of those cells, in quotes. */
  example: string;
}

export interface Outcome {
  status: 'done' | 'spared' | 'impossible';
  /** The reason, for messages and for --explain. */
  why?: string;
  /** Unset only where anyone would see the reason. */
  severity?: 'note' | 'warning';
  /** Without one, what is spared joins the request's one note, and what is impossible gets the usual words. */
  message?(wording: Wording): string;
  hint?: string;
  /** Whether it is said of the cell's row, and not of its column. */
  isOfRow?: boolean;
}

export const DONE: Outcome = { status: 'done' };
/** The request would have left the cell as it is anyway. */
export const NO_CHANGE: Outcome = { status: 'done', why: 'nothing to change' };

const impossible = (why: string, hint: string, message?: Outcome['message']): Outcome => ({
  status: 'impossible',
  severity: 'warning',
  why,
  hint,
  message,
});

const remark = (severity: Outcome['severity'], why: string, hint: string, message: Outcome['message']): Outcome => ({
  ...{ status: 'done', severity, why, hint, message },
});

const sparings = new WeakMap<Verdict, Outcome>();

/** A request passes over a column or a row because of its kind. */
export function sparedAs(verdict: Verdict): Outcome {
  const { reason: why, isObvious, isDoubtful, isOfRow } = verdict;
  const outcome = sparings.get(verdict) ?? {
    status: 'spared',
    why,
    isOfRow,
    severity: isObvious ? undefined : isDoubtful ? 'warning' : 'note',
  };
  sparings.set(verdict, outcome);
  return outcome;
}

/** Gives each outcome one twin, since the account tells outcomes apart by their identity. */
function twinWith(change: Partial<Outcome>): (outcome: Outcome) => Outcome {
  const twins = new WeakMap<Outcome, Outcome>();
  return (outcome) => {
    const twin = twins.get(outcome) ?? { ...outcome, ...change };
    twins.set(outcome, twin);
    return twin;
  };
}

/** The same outcome for --explain, but without a message. */
export const unremarked = twinWith({ severity: undefined });
/** The same outcome, said of a row. */
export const ofRow = twinWith({ isOfRow: true });

const SET_THE_MARK = 'confirm or change that with --decimal . or --decimal ,';
const LIST_THE_COLUMNS = 'correct the cell, or list the columns to add in `totals.columns`';

const MARK_OR_KEEP = '`totals.match` marks a row as a total, and `kind: amount` in `rows` as data';

const noTotal = (why: string): Outcome =>
  impossible(why, LIST_THE_COLUMNS, ({ columns, example }) => `there is no total for ${columns}: ${example} ${why}`);

export const OUTCOMES = {
  // Any request.
  unreadable: impossible(
    'not read as a number',
    'correct the data, or set `input.decimal` if it has another decimal mark',
  ),
  noNumbers: impossible(
    'holds no numbers',
    'check that this is the right column',
    ({ request, columns }) => `${request} finds no number in ${columns}`,
  ),
  guessedMark: remark(
    'warning',
    'the decimal mark is a guess',
    SET_THE_MARK,
    ({ columns, example }) =>
      `numbers such as ${example} in ${columns} can be read two ways, and the decimal mark is a guess`,
  ),
  foreignMark: impossible(
    'the decimal mark is not that of the rest of the table',
    'if these are numbers, give their column `kind: amount`; if not, `kind: text`',
  ),

  // Formats.
  form: impossible(
    'its uncertainty or power of ten would no longer be true',
    'give value and error as plain numbers in two columns, and name the second in `error`',
  ),
  markup: impossible(
    'its digits cannot be changed inside its LaTeX',
    'write the number plainly, and style it with `styles`',
  ),
  sign: impossible(
    'a sign cannot be told from the brackets of an error there',
    'write all negative numbers of the column in one way, and errors in a column of their own',
  ),
  orphanError: impossible(
    'an error without a value',
    'fill in the value, or print the errors as a column of their own',
  ),
  probability: impossible('not a p-value between 0 and 1', 'correct the data, or give it another `kind`'),
  unscaledP: { status: 'spared', severity: 'note', why: 'p-values are not scaled' },
  roundedAsP: remark(
    'note',
    'rounded as p-values',
    '`kind: p` confirms that, and `kind: amount` rounds them as any number',
    ({ columns, example }) =>
      `numbers such as ${example} in ${columns} are rounded as p-values: never to zero, nor across a level`,
  ),
  scaledCount: remark(
    'note',
    'scaled, though it counts things',
    '`kind: count` confirms that; to spare it, give `scale` to the other columns alone',
    ({ columns }) => `\`scale\` also applies to the counts in ${columns}`,
  ),
  scaledShare: remark(
    'note',
    'scaled, though it is a per cent',
    'to spare them, give `scale` to the other columns or rows alone',
    ({ columns, example }) => `\`scale\` also applies to per cents such as ${example} in ${columns}`,
  ),
  someZero: remark(
    'note',
    'rounded to zero',
    'give it `significant` or more `decimals` of its own in `columns`',
    ({ request, columns, cells }) => `${request} rounds ${cells} in ${columns} to zero`,
  ),
  allZero: remark(
    'warning',
    'rounded to zero',
    'give it `significant` or more `decimals` of its own in `columns`',
    ({ columns, example }) => `all numbers in ${columns}, such as ${example}, are rounded to zero`,
  ),
  zeroRow: ofRow(
    remark(
      'note',
      'rounded to zero',
      'give it `significant` or more `decimals` in `rows`',
      ({ columns, example }) => `all numbers in ${columns}, such as ${example}, are rounded to zero`,
    ),
  ),
  zeroP: remark(
    'warning',
    'a p-value is rounded to zero',
    'add `kind: p`, which prints <0.001 instead',
    ({ columns, cells }) => `in ${columns}, which seems to hold p-values, the format rounds ${cells} to zero`,
  ),

  // The theme's notation, which nobody asked for cell by cell. What it leaves as typed is never a warning.
  grouped: remark(
    'note',
    'grouped on a guess',
    'in `columns`, `kind: id` keeps a code as typed, and `kind: amount` confirms the rest',
    ({ columns }) => `the theme groups the digits of ${columns} as amounts`,
  ),
  markInDoubt: { status: 'spared', severity: 'note', why: 'the decimal mark is in doubt, which --decimal settles' },
  notANumber: { status: 'spared', severity: 'note', why: 'some cells are not read as numbers' },
  bracketsTaken: {
    status: 'spared',
    severity: 'note',
    why: 'minus signs stay, since errors have the brackets',
  },

  // Patterns.
  stars: impossible(
    'not a p-value between 0 and 1',
    '`stars` names the column of p-values',
    ({ columns, cells }) => `${columns} gets no stars from ${cells}: not a p-value between 0 and 1`,
  ),
  missingPart: impossible(
    'a part of the pattern is missing',
    'fill it in, or say with `missing` what stands for it',
    ({ columns, cells }) => `in ${columns}, a part of the pattern is missing for ${cells}`,
  ),
  emptyBrackets: remark(
    'note',
    'a part that has no values is left out',
    '`missing` prints a text in their place',
    ({ columns, cells }) => `in ${columns}, a part that has no values is left out for ${cells}`,
  ),
  orphanPart: impossible(
    'there is no value for it to go with',
    'fill in the value, or print that part as a column of its own',
    ({ columns, cells }) => `${columns} leaves out ${cells}: there is no value for it to go with`,
  ),

  // Sums.
  firstColumn: { status: 'spared', why: 'it names the rows' },
  firstAmounts: { status: 'spared', severity: 'note', why: 'the first column is taken for the names of the rows' },
  errors: { status: 'spared', severity: 'note', why: 'unnamed rows in brackets are taken for errors' },
  notSummable: noTotal('is not a number'),
  inexact: noTotal('is not an exact number'),
  otherUnit: noTotal('has another unit than the cells above'),
  noAmounts: impossible(
    'not read as amounts',
    'write them as plain numbers, or list the columns to add in `totals.columns`',
    ({ columns, example }) => `there is no total for ${columns}: cells such as ${example} are not read as numbers`,
  ),
  ownTotal: {
    status: 'spared',
    severity: 'note',
    why: 'it is a total already',
    message: ({ columns }) => `the file's own totals in ${columns} are not added again`,
    hint: MARK_OR_KEEP,
    isOfRow: true,
  },
  unnamedTotal: {
    status: 'spared',
    severity: 'warning',
    why: 'it equals the sum above it',
    message: ({ columns }) =>
      `the numbers in ${columns} equal the sums above them, so they are taken for totals and not added again`,
    hint: MARK_OR_KEEP,
    isOfRow: true,
  },
  namedLikeTotal: ofRow(
    remark(
      'warning',
      'added as data, though named like a total',
      MARK_OR_KEEP,
      ({ columns }) =>
        `the numbers in ${columns} are added up as data: the name is that of a total or an average, but they are not the sums above them`,
    ),
  ),
  equalsSum: ofRow(
    remark(
      'note',
      'added as data, though it equals the sum above it',
      MARK_OR_KEEP,
      ({ columns }) =>
        `the numbers in ${columns} are added up as data: they equal the sums above them, but the name is not that of a total`,
    ),
  ),
  withoutTotal: { status: 'spared', why: 'its column has no total' },
  withheld: impossible(
    'withheld',
    'say so in a note, or list the other columns in `totals.columns`',
    ({ columns, cells }) => `the total of ${columns} leaves out ${cells}`,
  ),
  asPerCent: remark(
    'warning',
    'taken as per cent',
    'write all its cells in the same way',
    ({ request, columns, example }) => `${request} of ${columns} takes ${example} as per cent`,
  ),
  asNegative: remark(
    'warning',
    'taken as negative',
    'write all negative numbers of the column in one way',
    ({ columns, example }) =>
      `the total of ${columns} takes ${example} as negative, though other cells have a minus sign`,
  ),

  // Ranks, comparisons and heat scales.
  error: { status: 'spared', why: 'it is an error or an interval under an estimate' },
  bracketed: {
    status: 'spared',
    severity: 'note',
    why: 'beside minus signs, numbers in brackets are taken for errors',
  },
  unrankedTotal: { status: 'spared', severity: 'note', why: 'totals do not compete', isOfRow: true },
  totalColumn: { status: 'spared', severity: 'note', why: 'totals do not compete' },
  intervals: { status: 'spared', severity: 'note', why: 'an interval has no one value' },
  noGroups: remark(
    'warning',
    'compared in the whole column, for want of groups',
    'groups need `groupBy`, headings, `mergeRepeats` or rules between them',
    ({ request, columns }) => `the rows fall into no groups, so ${request} compares all of ${columns}`,
  ),
  guessedGroups: remark(
    'note',
    'compared within each run of one label',
    '`mergeRepeats` on that column confirms it',
    ({ request }) => `${request} takes each run of one label in the first column for a group`,
  ),
  interval: impossible('an interval has no one value', 'choose the column of the estimates with `columns`'),
  mixedUnits: impossible(
    'the cells have different units',
    'give them all in one unit',
    ({ request, columns, example }) =>
      `${request} marks nothing in ${columns}: ${example} has another unit than the rest`,
  ),
  openBound: remark(
    'warning',
    'a bound, which may hide the winner',
    'give the exact value, or mark the cell by its row',
    ({ request, columns, example }) => `${request} of ${columns} may be wrong, since ${example} is only a bound`,
  ),
} satisfies Record<string, Outcome>;
