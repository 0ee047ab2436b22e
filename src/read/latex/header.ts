import { coversAll } from '../../source/between-rows.js';
import { findHeader, isInDoubt, withUnits } from '../../source/header.js';
import { type CellFacts, filledIn, holdsUnits, type RowFacts } from '../../source/row-facts.js';
import { asCell, type Row } from '../../table/model.js';
import { headerDepth } from '../header-depth.js';
import type { ReadContext, Sheet } from '../sheet.js';
import type { TexRow } from './rows.js';

function factsOf({ cells }: Row, { rulesAbove, partialRules, fill }: TexRow, width: number): RowFacts {
  const facts: CellFacts[] = [];
  for (let column = 0; column < cells.length; column += facts.at(-1)?.colSpan ?? 1) {
    const { text: words, colSpan = 1, rowSpan = 1, styles = [] } = asCell(cells[column]);
    const isBold = styles.some(({ font }) => font?.includes('bold'));
    facts.push({ column, colSpan, rowSpan, words, isBold, isEmpty: words === '' });
  }
  const isWhole = coversAll(partialRules, width);
  return {
    cells: facts,
    rulesAbove: rulesAbove + Number(isWhole),
    hasPartialRule: !isWhole && partialRules.length > 0,
    fill,
  };
}

/** An empty row only makes space, so the rules above it count for the next. */
function foundDepth(all: readonly RowFacts[], width: number): { depth: number; isInDoubt: boolean } | undefined {
  const kept = [...all.keys()].filter((r) => filledIn(all[r] as RowFacts).length > 0);
  const rows = kept.map((r, i): RowFacts => {
    const own = all.slice((kept[i - 1] ?? -1) + 1, r + 1);
    const rulesAbove = own.reduce((total, row) => total + row.rulesAbove, 0);
    return { ...(all[r] as RowFacts), rulesAbove, hasPartialRule: own.some((row) => row.hasPartialRule) };
  });
  const found = findHeader(rows, width);
  if (found === undefined) return undefined;
  // The reader drops the empty rows at the top before it counts.
  return { depth: found && (kept[found - 1] ?? 0) + 1 - (kept[0] ?? 0), isInDoubt: isInDoubt(rows, found, width) };
}

/** `given` is the number of rows of titles, where the environment has them apart or an option says it. */
export function headerOf(
  rows: readonly Row[],
  sources: readonly TexRow[],
  given: number | undefined,
  { file, options, report }: ReadContext,
): Required<Pick<Sheet, 'headerRows' | 'hasUnits'>> {
  if (given !== undefined && sources[given]?.kind === 'units') return { headerRows: given + 1, hasUnits: true };
  const width = rows.reduce((most, { cells }) => Math.max(most, cells.length), 0);
  const facts = rows.map((row, r) => factsOf(row, sources[r] as TexRow, width));
  const marked = sources.findIndex(({ isUnderHeadMark }) => isUnderHeadMark);
  const told = given ?? (marked > 0 ? marked : undefined);
  const found = told === undefined ? foundDepth(facts, width) : undefined;
  // Data needs names for its columns. So where nothing tells, the first row has them, as in any other format.
  const headerRows = told ?? found?.depth ?? withUnits(facts, headerDepth(rows));
  if (found?.isInDoubt && options.headerRows === undefined) {
    const message = `the ${headerRows} rows above the first rule are taken for the header`;
    report({
      severity: 'note',
      message,
      hint: '--header-rows 1 makes data of all but the first',
      file,
      line: rows[0]?.line,
    });
  }
  const [above, last] = [facts[headerRows - 2], facts[headerRows - 1]];
  // Under a row in which every column has its title, a further row can hold only units.
  const isComplete = above?.cells.every(({ isEmpty, colSpan, rowSpan }) => !isEmpty && colSpan * rowSpan === 1);
  const hasUnits = above && last && (sources[headerRows - 1]?.kind === 'units' || holdsUnits(last) || isComplete);
  return { headerRows, hasUnits: hasUnits === true };
}
